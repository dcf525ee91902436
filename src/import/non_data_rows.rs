//! The rows of a report that are not data: totals, notes, rules of dashes and the header again.

use super::cell::Cell;
use super::choices::FileKind;
use super::field::Field;
use super::headers::HeaderPhrase;
use super::layout::SheetLayout;
use super::source::RawRow;
use super::written_time::WrittenTime;
use crate::model::Weekdays;

const TOTAL_WORDS: [&str; 10] = [
    "total", "totals", "subtotal", "sum", "summe", "gesamt", "totalt", "average", "avg", "mean",
];
/// What may stand beside one of those, as in "Grand total for all services".
const FILLER_WORDS: [&str; 10] = [
    "grand", "sub", "daily", "day", "week", "all", "services", "for", "of", "staff",
];

pub struct NonDataRows {
    /// The columns that date a row.
    dated: Vec<usize>,
    essential: Vec<usize>,
}

pub struct DateBand<'a> {
    pub column: usize,
    pub date: Cell<&'a str>,
}

impl NonDataRows {
    pub fn of(layout: &SheetLayout) -> Self {
        let dated = [Field::Date, Field::Start, Field::StartDate];
        Self {
            dated: dated
                .iter()
                .filter_map(|field| layout.columns.get(field))
                .copied()
                .collect(),
            essential: layout.essential_columns(),
        }
    }

    pub fn includes(&self, layout: &SheetLayout, row: &RawRow) -> bool {
        let known = |column: &usize| row.cell(*column).known();
        // Nearly every row ends here.
        if self.dated.iter().map(known).any(looks_dated) {
            return false;
        }
        let cells = row.cells.iter().map(|cell| cell.known());
        let mut filled = cells.filter(|cell| !cell.is_blank());
        let Some(first) = filled.next() else {
            return true;
        };
        // Under a grid's dates there may be a row of their weekdays.
        let is_no_data = layout.grid.is_none() || is_weekday(first);
        if repeats_header(layout, row)
            || (is_no_data && self.essential.iter().map(known).all(Cell::is_blank))
        {
            return true;
        }
        let Some(label) = first.as_text() else {
            return false;
        };
        let has_figures = matches!(
            layout.kind,
            FileKind::History | FileKind::Cases | FileKind::Availability | FileKind::Bookings
        );
        // A row that also lacks its date needs less to be taken for a total.
        let lacks_its_date = !self.dated.is_empty() && !layout.is_banded;
        let is_sum = if has_figures && lacks_its_date {
            mentions_total(label)
        } else {
            is_total(label)
        };
        let is_note = has_figures && filled.next().is_none();
        is_sum || is_note
    }
}

/// The date of a row that has nothing else but its weekday, or the word for a date.
pub fn band_in<'a>(cells: impl Iterator<Item = Cell<&'a str>>) -> Option<DateBand<'a>> {
    let is_label = |text: &str| text.trim_end_matches(':').eq_ignore_ascii_case("date");
    let mut filled = cells.enumerate().filter(|(_, cell)| {
        !cell.is_blank() && !is_weekday(*cell) && !cell.as_text().is_some_and(is_label)
    });
    let (column, cell) = filled.next()?;
    if filled.next().is_some() || cell.small_number().is_some() {
        return None;
    }
    let date = match cell.as_text().and_then(|text| text.split_once(": ")) {
        Some((label, date)) if HeaderPhrase::of(label).proposes(Field::Date).is_some() => {
            Cell::text(date)
        }
        _ => cell,
    };
    let is_a_date = WrittenTime::of(date)?.has_date();
    is_a_date.then_some(DateBand { column, date })
}

fn is_weekday(cell: Cell<&str>) -> bool {
    /// As in "Wednesday".
    const LONGEST: usize = 10;
    let short = cell
        .as_text()
        .filter(|text| text.len() <= LONGEST && text.starts_with(char::is_alphabetic));
    short.and_then(Weekdays::parse_day).is_some()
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
    let has_words = !text.bytes().all(|byte| byte < b'A');
    (starts_with_digit && !(has_words && mentions_total(text)))
        || WrittenTime::parse(text).is_some()
}

fn repeats_header(layout: &SheetLayout, row: &RawRow) -> bool {
    let repeats = |&column: &usize| row.cell(column).known() == Cell::text(&layout.names[column]);
    let joined = layout.joined.iter().flat_map(|joined| &joined.columns);
    let mut used = layout.columns.values().chain(joined).peekable();
    used.peek().is_some() && used.all(repeats)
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
