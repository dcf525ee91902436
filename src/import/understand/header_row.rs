//! Which of a sheet's first rows is its header: the one whose cells have known words, and differ in
//! sort from those below.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::labelled::labelled;
use crate::import::cell::Cell;
use crate::import::field::{Field, key};
use crate::import::headers::{HeaderPhrase, TimeHeader};
use crate::import::options::ImportOptions;
use crate::import::source::{Merge, Sample, SampleRow};
use crate::import::written_time::WrittenTime;
use crate::model::duration::{DecimalMark, TypedDuration};
use crate::model::{format, text};

/// The rows among which a header is looked for.
const HEAD_ROWS: usize = 60;
/// How far below a cell the next value is looked for.
const ROWS_BELOW: usize = 10;
/// One known word alone is as likely a value, such as a service called Theatre.
const MIN_KNOWN: usize = 2;

/// A row, or two, read as the names of columns.
#[derive(Clone, Debug)]
pub struct Header {
    /// Its last line.
    pub line: u32,
    pub names: Vec<String>,
    /// The different names that are known, or that the planner gave.
    pub known: usize,
    /// How much speaks for its being the header.
    score: usize,
    /// Whether it has a number above a number, or a date above a date.
    has_likeness: bool,
    has_date_above_date: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Words,
    Date,
    Figure,
}

/// `None` for an empty sheet.
pub fn find(sample: &Sample, options: &ImportOptions) -> Option<Header> {
    let rows = &sample.rows;
    let head = &rows[..rows.len().min(HEAD_ROWS)];
    let below = |index: usize| &rows[index + 1..rows.len().min(index + 1 + ROWS_BELOW)];
    let mut candidates = Vec::new();
    for (index, row) in head.iter().enumerate() {
        let names = format::strings(row.cells.iter());
        candidates.push(Header::new(row.line, names, below(index), options));
    }
    for (index, pair) in head.windows(2).enumerate() {
        if let [top, bottom] = pair
            && may_be_one_header(top, bottom)
        {
            let names = stack(top, bottom, &sample.markup.merges);
            candidates.push(Header::new(bottom.line, names, below(index + 1), options));
        }
    }
    // Of equals, the first.
    candidates
        .into_iter()
        .min_by_key(|header| Reverse((header.score, header.width(), header.known)))
}

impl Header {
    fn new(line: u32, names: Vec<String>, below: &[SampleRow], options: &ImportOptions) -> Self {
        let is_known = |name: &&String| {
            let is_given = || {
                options
                    .named_columns()
                    .any(|(_, typed)| key(typed) == key(name))
            };
            let is_words = sort_of(Cell::text(name)) == Some(Sort::Words);
            is_words
                && (proposes_something(&HeaderPhrase::of(name))
                    || labelled(name).is_some()
                    || is_given())
        };
        let known = BTreeSet::from_iter(names.iter().filter(is_known)).len();
        // The names of another sort than the value below them, such as words above dates.
        let mut contrasts = 0;
        let mut likenesses = 0;
        let mut has_date_above_date = false;
        for (column, name) in names.iter().enumerate() {
            let next = below.iter().find_map(|row| sort_of(row.cells.get(column)));
            match sort_of(Cell::text(name)).zip(next) {
                None | Some((Sort::Words, Sort::Words)) => {}
                Some((own, next)) if own == next => {
                    likenesses += 1;
                    has_date_above_date |= own == Sort::Date;
                }
                Some(_) => contrasts += 1,
            }
        }
        let telling = if known < MIN_KNOWN { 0 } else { known };
        let has_unit = |name: &&String| HeaderPhrase::of(name).unit().is_some();
        let units = names.iter().filter(has_unit).count();
        let in_favour = 2 * telling + contrasts + units.min(telling);
        Self {
            line,
            names,
            known,
            score: in_favour.saturating_sub(3 * likenesses),
            has_likeness: likenesses > 0,
            has_date_above_date,
        }
    }

    /// How many columns have a name.
    pub fn width(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    pub fn is_row_of_data(&self) -> bool {
        self.has_date_above_date && self.score == 0
    }

    /// A column's name, unless the row may be a patient's data.
    pub fn shown(&self, column: usize) -> String {
        let is_doubtful = self.score == 0 && self.known == 0 && self.has_likeness;
        if is_doubtful || self.is_row_of_data() {
            return String::new();
        }
        text::clean(&self.names[column])
    }

    /// What answers are kept by. A grid's dates are left out, since each export has others.
    pub fn key(&self) -> String {
        let lasting = self.names.iter().filter(|name| !WrittenTime::is_date(name));
        format::commas(lasting.map(|name| text::fold(name)))
    }
}

fn sort_of(cell: Cell<&str>) -> Option<Sort> {
    let cell = cell.known();
    let written = WrittenTime::of(cell);
    match cell {
        Cell::Blank | Cell::Uncomputed => None,
        _ if written.is_some_and(WrittenTime::has_date) => Some(Sort::Date),
        Cell::Text(text) if written.is_none() && !is_figure(text) => Some(Sort::Words),
        _ => Some(Sort::Figure),
    }
}

fn is_figure(text: &str) -> bool {
    let reads_with = |mark| TypedDuration::parse(text, mark).is_some();
    DecimalMark::BOTH.into_iter().any(reads_with)
}

fn proposes_something(phrase: &HeaderPhrase) -> bool {
    let proposes = |field| phrase.proposes(field).is_some();
    phrase.is_known() && (Field::all().any(proposes) || TimeHeader::of(phrase).is_some())
}

fn may_be_one_header(top: &SampleRow, bottom: &SampleRow) -> bool {
    let names = || bottom.cells.iter().filter(|cell| !cell.is_blank());
    let is_words = |cell| sort_of(cell) == Some(Sort::Words);
    bottom.line == top.line + 1
        && names().all(is_words)
        && names().any(|cell| HeaderPhrase::of(&cell.to_string()).is_known())
}

/// Two header rows as one: `Hours` merged over `Booked` and `Actual` gives `Hours Booked` and
/// `Hours Actual`. A name that comes twice below is told apart by the nearest above.
fn stack(top: &SampleRow, bottom: &SampleRow, merges: &[Merge]) -> Vec<String> {
    let lower = format::strings(bottom.cells.iter());
    let mut seen = BTreeSet::new();
    let repeated = BTreeSet::from_iter(lower.iter().filter(|name| !seen.insert(*name)));
    let mut names = Vec::new();
    let mut nearest = Cell::Blank;
    for column in 0..top.cells.len().max(lower.len()) {
        let merge = merges.iter().find(|merge| merge.covers(top.line, column));
        let above = top
            .cells
            .get(merge.map_or(column, |merge| *merge.columns.start()));
        if !above.is_blank() {
            nearest = above;
        }
        let below = bottom.cells.get(column).to_string();
        let both = format!("{above} {below}").trim().to_owned();
        let is_whole = |name: &str| proposes_something(&HeaderPhrase::of(name));
        names.push(if !below.is_empty() && repeated.contains(&below) {
            format!("{nearest} {below}")
        } else if is_whole(&below) && !is_whole(&both) {
            below
        } else {
            both
        });
    }
    names
}
