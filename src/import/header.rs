//! Where a table's header is, and which column holds which field.

use std::collections::BTreeMap;

use super::Options;
use super::field::Field;
use super::meaning::{self, Meaning};
use super::source::Head;

/// A row, or two, read as the names of columns.
#[derive(Clone, Debug)]
pub struct Header {
    /// Its last line.
    pub line: u32,
    pub names: Vec<String>,
    pub(super) columns: BTreeMap<Field, (usize, Meaning)>,
    pub(super) mapped: Vec<Field>,
    /// A field that two columns claim equally.
    pub(super) contested: Option<(Field, usize, usize)>,
}

/// A column, and the field that it is read as.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnGuess {
    pub letters: String,
    pub header: String,
    pub field: Option<Field>,
}

/// The likeliest header among the first rows; `None` for an empty sheet.
pub fn find_header(head: &Head, options: &Options) -> Option<Header> {
    let singles = head
        .rows
        .iter()
        .map(|(line, names)| Header::new(*line, names.clone(), options));
    let stacked = head.rows.windows(2).filter_map(|pair| {
        let (top_line, top) = &pair[0];
        let (line, bottom) = &pair[1];
        let is_words = !bottom
            .iter()
            .any(|name| name.contains(|c: char| c.is_ascii_digit()));
        let has_meaning = bottom
            .iter()
            .any(|name| !meaning::meanings(name).is_empty() || meaning::unit(name).is_some());
        (*line == top_line + 1 && is_words && has_meaning)
            .then(|| Header::new(*line, stack(head, *top_line, top, bottom), options))
    });
    let headers: Vec<Header> = singles.chain(stacked).collect();
    let width = |header: &Header| header.names.iter().filter(|name| !name.is_empty()).count();
    headers.into_iter().rev().max_by_key(|header| {
        (
            header.score(),
            if header.score() == 0 {
                width(header)
            } else {
                0
            },
        )
    })
}

/// Two header rows as one: `Hours` merged over `Booked` and `Actual` gives `Hours Booked` and
/// `Hours Actual`.
fn stack(head: &Head, top_line: u32, top: &[String], bottom: &[String]) -> Vec<String> {
    let name = |column: usize| {
        let merged = head
            .merges
            .iter()
            .find(|merge| merge.lines.contains(&top_line) && merge.columns.contains(&column));
        let above = top
            .get(merged.map_or(column, |merge| *merge.columns.start()))
            .cloned()
            .unwrap_or_default();
        let below = bottom.get(column).cloned().unwrap_or_default();
        let both = format!("{above} {below}").trim().to_owned();
        if meaning::meanings(&both).is_empty() && !meaning::meanings(&below).is_empty() {
            below
        } else {
            both
        }
    };
    (0..top.len().max(bottom.len())).map(name).collect()
}

/// A column's letters in a spreadsheet.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}

impl Header {
    fn new(line: u32, names: Vec<String>, options: &Options) -> Self {
        let mut header = Self {
            line,
            names,
            columns: BTreeMap::new(),
            mapped: Vec::new(),
            contested: None,
        };
        for (field, wanted) in options.map.iter().filter(|(_, wanted)| !wanted.is_empty()) {
            let exact = header.names.iter().position(|name| name == wanted);
            let similar = || {
                header
                    .names
                    .iter()
                    .position(|name| !name.is_empty() && meaning::key(name) == meaning::key(wanted))
            };
            let lettered = || (0..header.names.len()).find(|&column| letters(column) == *wanted);
            if let Some(column) = exact.or_else(similar).or_else(lettered) {
                header.columns.insert(
                    *field,
                    (
                        column,
                        Meaning {
                            field: *field,
                            rank: 0,
                            times_the_room: true,
                        },
                    ),
                );
                header.mapped.push(*field);
            }
        }
        let claims = header.names.iter().enumerate().flat_map(|(column, name)| {
            meaning::meanings(name)
                .into_iter()
                .map(move |meaning| (column, meaning))
        });
        let is_ignored = |field: Field| {
            options.map.contains(&(field, String::new())) || header.mapped.contains(&field)
        };
        let mut claims: Vec<(usize, Meaning)> = claims
            .filter(|(_, meaning)| !is_ignored(meaning.field))
            .collect();
        claims.sort_by_key(|(_, meaning)| (meaning.field == Field::Weekday, meaning.rank));
        for (column, meaning) in claims {
            match header.columns.get(&meaning.field) {
                _ if header.columns.values().any(|(taken, _)| *taken == column) => {}
                None => _ = header.columns.insert(meaning.field, (column, meaning)),
                Some((first, held)) if held.rank == meaning.rank => {
                    header.contested = Some((meaning.field, *first, column))
                }
                Some(_) => {}
            }
        }
        header
    }

    /// How much of it was understood.
    pub fn score(&self) -> usize {
        let units = self
            .columns
            .values()
            .filter(|(column, _)| meaning::unit(&self.names[*column]).is_some());
        2 * self.columns.len() + units.count()
    }

    /// Each column's letters, name and field. A first row with digits in it may be patients' data,
    /// and is not shown.
    pub fn describe(&self) -> Vec<ColumnGuess> {
        let is_header = self.score() > 2
            || !self
                .names
                .iter()
                .any(|name| name.contains(|c: char| c.is_ascii_digit()));
        let column = |(column, name): (usize, &String)| {
            let field = self
                .columns
                .iter()
                .find(|(_, (own, _))| *own == column)
                .map(|(field, _)| *field);
            ColumnGuess {
                letters: letters(column),
                header: if is_header {
                    name.clone()
                } else {
                    String::new()
                },
                field,
            }
        };
        self.names.iter().enumerate().map(column).collect()
    }

    pub(super) fn has(&self, fields: &[Field]) -> bool {
        fields.iter().any(|field| self.columns.contains_key(field))
    }

    /// The columns with a name that was not understood.
    pub(super) fn others(&self) -> Vec<usize> {
        let is_taken = |column: usize| self.columns.values().any(|(taken, _)| *taken == column);
        (0..self.names.len())
            .filter(|&column| !self.names[column].is_empty() && !is_taken(column))
            .collect()
    }
}
