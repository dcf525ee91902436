//! The rows of a report that are not data: totals, notes, rules of dashes and the header again.

use super::cell::Cell;
use super::choices::Kind;
use super::field::Field;
use super::layout::Layout;
use super::source::Row;
use super::written_time::WrittenTime;

const TOTAL_WORDS: [&str; 10] = [
    "total", "totals", "subtotal", "sum", "summe", "gesamt", "totalt", "average", "avg", "mean",
];
/// What may stand beside one of those, as in "Grand total for all services".
const FILLER_WORDS: [&str; 10] = [
    "grand", "sub", "daily", "day", "week", "all", "services", "for", "of", "staff",
];

pub fn is_aside(layout: &Layout, row: &Row) -> bool {
    let known = |field| layout.cell(row, field).known();
    // Nearly every row ends here.
    if looks_dated(known(Field::Date)) || looks_dated(known(Field::Start)) {
        return false;
    }
    let cells = row.cells.iter().map(|cell| cell.known());
    let mut filled = cells.filter(|cell| !cell.is_blank());
    let Some(first) = filled.next() else {
        return true;
    };
    if repeats_header(layout, row) || fills_no_used_column(layout, row) {
        return true;
    }
    let Some(label) = first.as_text() else {
        return false;
    };
    let has_figures = matches!(
        layout.kind,
        Kind::History | Kind::Cases | Kind::Availability | Kind::Bookings
    );
    // A row that also lacks its date needs less to be taken for a total.
    let lacks_its_date = layout.has(Field::Date) || layout.has(Field::Start);
    let is_sum = if has_figures && lacks_its_date {
        mentions_total(label)
    } else {
        is_total(label)
    };
    let is_note = has_figures && filled.next().is_none();
    is_sum || is_note
}

/// Whether a label says nothing but "total", unlike a service called Total Joint.
pub fn is_total(text: &str) -> bool {
    let belongs = |word| is_one_of(word, &TOTAL_WORDS) || is_one_of(word, &FILLER_WORDS);
    mentions_total(text) && words(text).all(belongs)
}

/// A mistyped date counts too, so that its row is reported and not passed over.
fn looks_dated(cell: Cell<&str>) -> bool {
    let Cell::Text(text) = cell else {
        return !cell.is_blank();
    };
    let starts_with_digit = text.starts_with(|c: char| c.is_ascii_digit());
    (starts_with_digit && !mentions_total(text)) || WrittenTime::parse(text).is_some()
}

fn repeats_header(layout: &Layout, row: &Row) -> bool {
    let repeats = |&column: &usize| row.cell(column).known() == Cell::text(&layout.names[column]);
    layout.columns.values().all(repeats)
}

fn fills_no_used_column(layout: &Layout, row: &Row) -> bool {
    let is_empty = |column: usize| row.cell(column).known().is_blank();
    layout.grid.is_none() && layout.essential_columns().all(is_empty)
}

fn mentions_total(text: &str) -> bool {
    words(text).any(|word| is_one_of(word, &TOTAL_WORDS))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}

fn is_one_of(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| word.eq_ignore_ascii_case(known))
}
