//! Where a table's header is, and which column holds which field.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::field::Field;
use super::meaning::{self, Meaning};
use super::options::Options;
use super::source::{Head, HeadRow, Merge};

/// What a known column adds to a header's score. A unit in its name adds one more.
const SCORE_PER_FIELD: usize = 2;

/// A row, or two, read as the names of columns.
#[derive(Clone, Debug)]
pub struct Header {
    /// Its last line.
    pub line: u32,
    pub names: Vec<String>,
    pub claims: BTreeMap<Field, Claim>,
    /// The fields whose columns the planner named.
    pub mapped: Vec<Field>,
    pub contest: Option<Contest>,
}

/// A column, and a way to read its name.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub column: usize,
    pub meaning: Meaning,
}

/// A field that two columns claim equally.
#[derive(Clone, Copy, Debug)]
pub struct Contest {
    pub field: Field,
    pub first: usize,
    pub second: usize,
}

/// A column, and the field that it is read as.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnGuess {
    pub letters: String,
    pub header: String,
    pub field: Option<Field>,
}

/// The likeliest header among the first rows, and of equals the first; `None` for an empty sheet.
pub fn find_header(head: &Head, options: &Options) -> Option<Header> {
    let mut candidates = Vec::new();
    for row in &head.rows {
        candidates.push(Header::new(row.line, row.cells.clone(), options));
    }
    for (top, bottom) in head.rows.iter().zip(head.rows.iter().skip(1)) {
        if may_be_one_header(top, bottom) {
            let names = stack(top, bottom, &head.merges);
            candidates.push(Header::new(bottom.line, names, options));
        }
    }
    if candidates.iter().any(|header| header.score() > 0) {
        candidates
            .into_iter()
            .min_by_key(|header| Reverse(header.score()))
    } else {
        candidates
            .into_iter()
            .min_by_key(|header| Reverse(header.width()))
    }
}

fn may_be_one_header(top: &HeadRow, bottom: &HeadRow) -> bool {
    let says_something =
        |name: &String| !meaning::meanings(name).is_empty() || meaning::unit(name).is_some();
    bottom.line == top.line + 1
        && !has_digits(&bottom.cells)
        && bottom.cells.iter().any(says_something)
}

/// Two header rows as one: `Hours` merged over `Booked` and `Actual` gives `Hours Booked` and
/// `Hours Actual`.
fn stack(top: &HeadRow, bottom: &HeadRow, merges: &[Merge]) -> Vec<String> {
    let mut names = Vec::new();
    for column in 0..top.cells.len().max(bottom.cells.len()) {
        let merge = merges.iter().find(|merge| merge.covers(top.line, column));
        let above = top.cell(merge.map_or(column, |merge| *merge.columns.start()));
        let below = bottom.cell(column);
        let both = format!("{above} {below}").trim().to_owned();
        if meaning::meanings(&both).is_empty() && !meaning::meanings(below).is_empty() {
            names.push(below.to_owned());
        } else {
            names.push(both);
        }
    }
    names
}

fn has_digits(names: &[String]) -> bool {
    names
        .iter()
        .any(|name| name.contains(|c: char| c.is_ascii_digit()))
}

/// A column's letters in a spreadsheet.
pub fn letters(column: usize) -> String {
    const ALPHABET: usize = 26;
    let last = char::from(b'A' + (column % ALPHABET) as u8);
    match column / ALPHABET {
        0 => last.into(),
        rounds => format!("{}{last}", letters(rounds - 1)),
    }
}

impl Header {
    fn new(line: u32, names: Vec<String>, options: &Options) -> Self {
        let mut header = Self {
            line,
            names,
            claims: BTreeMap::new(),
            mapped: Vec::new(),
            contest: None,
        };
        header.take_named_columns(options);
        header.guess_other_columns(options);
        header
    }

    fn take_named_columns(&mut self, options: &Options) {
        for (field, typed) in options.named_columns() {
            if let Some(column) = self.column_called(typed) {
                let meaning = Meaning {
                    field,
                    rank: 0,
                    times_the_room: true,
                };
                self.claims.insert(field, Claim { column, meaning });
                self.mapped.push(field);
            }
        }
    }

    /// By its very name, by a like one, or by its letters.
    fn column_called(&self, typed: &str) -> Option<usize> {
        let is_alike =
            |name: &String| !name.is_empty() && meaning::key(name) == meaning::key(typed);
        let exact = self.names.iter().position(|name| name == typed);
        exact
            .or_else(|| self.names.iter().position(is_alike))
            .or_else(|| (0..self.names.len()).find(|&column| letters(column) == typed))
    }

    /// Grants the surest claims first. A column holds one field at most.
    fn guess_other_columns(&mut self, options: &Options) {
        let mut claims = Vec::new();
        for (column, name) in self.names.iter().enumerate() {
            for meaning in meaning::meanings(name) {
                if !options.ignores(meaning.field) && !self.mapped.contains(&meaning.field) {
                    claims.push(Claim { column, meaning });
                }
            }
        }
        // "Day" is the day of the week only where another column is the date.
        claims.sort_by_key(|claim| (claim.meaning.field == Field::Weekday, claim.meaning.rank));
        for claim in claims {
            if self.field_in(claim.column).is_some() {
                continue;
            }
            let field = claim.meaning.field;
            let holder = *self.claims.entry(field).or_insert(claim);
            let is_tie = holder.column != claim.column && holder.meaning.rank == claim.meaning.rank;
            if is_tie && !field.places_a_case() {
                self.contest = Some(Contest {
                    field,
                    first: holder.column,
                    second: claim.column,
                });
            }
        }
    }

    /// How much of it was understood.
    pub fn score(&self) -> usize {
        let names_a_unit = |claim: &&Claim| meaning::unit(&self.names[claim.column]).is_some();
        let units = self.claims.values().filter(names_a_unit).count();
        SCORE_PER_FIELD * self.claims.len() + units
    }

    /// Each column's letters, name and field. A first row with digits in it may be patients' data,
    /// and is not shown.
    pub fn describe(&self) -> Vec<ColumnGuess> {
        let is_safe_to_show = self.score() > SCORE_PER_FIELD || !has_digits(&self.names);
        let mut guesses = Vec::new();
        for (column, name) in self.names.iter().enumerate() {
            let shown = if is_safe_to_show { name.as_str() } else { "" };
            guesses.push(ColumnGuess {
                letters: letters(column),
                header: shown.to_owned(),
                field: self.field_in(column),
            });
        }
        guesses
    }

    pub fn has(&self, field: Field) -> bool {
        self.claims.contains_key(&field)
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|field| self.has(*field))
    }

    /// The columns with a name that could be a service's: one that was not understood, or one such
    /// as "Theatre".
    pub fn unknown_columns(&self) -> Vec<usize> {
        let is_unknown = |column: usize| self.field_in(column).is_none_or(Field::places_a_case);
        (0..self.names.len())
            .filter(|&column| !self.names[column].is_empty() && is_unknown(column))
            .collect()
    }

    /// Whether the name of a start or an end speaks of days, and not of times.
    pub fn holds_dates(&self, field: Field) -> bool {
        const WORDS_FOR_DAYS: [&str; 5] = ["from", "until", "date", "day", "leave"];
        let Some(claim) = self.claims.get(&field) else {
            return false;
        };
        let key = meaning::key(&self.names[claim.column]);
        WORDS_FOR_DAYS.iter().any(|word| key.contains(word))
    }

    fn field_in(&self, column: usize) -> Option<Field> {
        let (field, _) = self
            .claims
            .iter()
            .find(|(_, claim)| claim.column == column)?;
        Some(*field)
    }

    /// How many columns have a name.
    fn width(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }
}
