//! A table's used columns, by field, without its title, blank, total and note rows.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::Path;

use super::cell::{Cell, Column};
use super::layout::Layout;
use super::source::{MAX_BYTES, Merge, Row, Source, too_large};
use super::written_time::WrittenTime;
use super::{Field, Kind};
use crate::model::text;

pub struct Table {
    pub file: String,
    pub sheet: Option<String>,
    /// The encoding and separator of a text file.
    pub spelling: Option<String>,
    pub layout: Layout,
    /// Each row's line in the file.
    pub lines: Vec<u32>,
    pub columns: BTreeMap<Field, Column>,
    /// Rows whose cells do not line up with the header, and why. None of their values is kept.
    pub flaws: Vec<(u32, &'static str)>,
    /// Rows of a text file that stop short of the last used column.
    pub short_lines: Vec<u32>,
    /// Totals, notes and repeated headers.
    pub skipped: usize,
}

impl Table {
    pub fn read(
        source: &mut Source,
        path: &Path,
        sheet: &str,
        merges: &[Merge],
        layout: Layout,
    ) -> Result<Self, String> {
        let melted = layout
            .grid
            .iter()
            .flat_map(|(across, _)| [*across, Field::Available]);
        let mut table = Self {
            file: path.display().to_string(),
            sheet: (!sheet.is_empty()).then(|| sheet.to_owned()),
            spelling: source.spelling(),
            lines: Vec::new(),
            columns: layout
                .columns
                .keys()
                .copied()
                .chain(melted)
                .map(|field| (field, Column::default()))
                .collect(),
            flaws: Vec::new(),
            short_lines: Vec::new(),
            skipped: 0,
            layout: layout.clone(),
        };
        let mut labels = MergedLabels::new(merges, &layout);
        let mut fits = true;
        source.scan(sheet, &mut |row| {
            if row.line > layout.line {
                let cells = labels.fill(&row);
                table.take(
                    &layout,
                    &Row {
                        cells: cells.as_deref().unwrap_or(row.cells),
                        ..row
                    },
                );
                fits =
                    table.columns.values().map(Column::size).sum::<usize>() as u64 <= 2 * MAX_BYTES;
            }
            if fits {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        if fits { Ok(table) } else { Err(too_large()) }
    }

    pub fn has_rows(&self) -> bool {
        !self.lines.is_empty() || !self.flaws.is_empty()
    }

    /// The file, and the sheet where there is one.
    pub fn place(&self) -> String {
        self.sheet.as_ref().map_or_else(
            || self.file.clone(),
            |sheet| format!("{}, sheet \"{sheet}\"", self.file),
        )
    }

    /// What the file calls a field.
    pub fn header(&self, field: Field) -> String {
        let name = self
            .layout
            .columns
            .get(&field)
            .map(|&column| text::clean(&self.layout.names[column]));
        name.filter(|name| !name.is_empty())
            .unwrap_or_else(|| field.to_string())
    }

    fn take(&mut self, layout: &Layout, row: &Row) {
        let cell = |column: usize| row.cells.get(column).copied().unwrap_or(Cell::Blank);
        let is_text_file = self.spelling.is_some();
        if row.runs_on {
            return self.flaws.push((
                row.line,
                "a quote opens here and does not close, which swallows the rows after it",
            ));
        }
        if is_aside(layout, row) {
            self.skipped += 1;
            return;
        }
        if is_text_file
            && row
                .cells
                .iter()
                .skip(layout.names.len())
                .any(|cell| *cell != Cell::Blank)
        {
            return self.flaws.push((
                row.line,
                "it has more fields than the header; put quotes around any value that holds the separator",
            ));
        }
        if is_text_file
            && layout
                .columns
                .values()
                .any(|&column| column >= row.cells.len())
        {
            self.short_lines.push(row.line);
        }
        let mut push = |melted: &[(Field, Cell<&str>)]| {
            self.lines.push(row.line);
            for (field, column) in &mut self.columns {
                let own = melted
                    .iter()
                    .find(|(own, _)| own == field)
                    .map(|(_, cell)| *cell);
                column.push(
                    own.or_else(|| layout.columns.get(field).map(|&index| cell(index)))
                        .unwrap_or(Cell::Blank),
                );
            }
        };
        match &layout.grid {
            None => push(&[]),
            Some((across, columns)) => {
                for &column in columns.iter().filter(|&&column| {
                    cell(column) != Cell::Blank && !is_total(&layout.names[column])
                }) {
                    push(&[
                        (*across, Cell::text(&layout.names[column])),
                        (Field::Available, cell(column)),
                    ]);
                }
            }
        }
    }
}

/// Whether a row is a total, a note, a rule of dashes or the header again.
fn is_aside(layout: &Layout, row: &Row) -> bool {
    let cell = |column: &usize| {
        row.cells
            .get(*column)
            .map_or(Cell::Blank, |cell| cell.known())
    };
    let keys = || {
        [Field::Date, Field::Start]
            .into_iter()
            .filter_map(|field| layout.columns.get(&field))
    };
    let is_dated = |cell: Cell<&str>| match cell {
        Cell::Text(text) => {
            text.starts_with(|c: char| c.is_ascii_digit()) && !mentions_total(text)
                || WrittenTime::parse(text).is_some()
        }
        other => other != Cell::Blank,
    };
    if keys().map(cell).any(is_dated) {
        return false;
    }
    let filled: Vec<Cell<&str>> = row
        .cells
        .iter()
        .map(|cell| cell.known())
        .filter(|cell| *cell != Cell::Blank)
        .collect();
    let label = if let Some(Cell::Text(label)) = filled.first() {
        label
    } else {
        ""
    };
    let is_header = layout
        .columns
        .values()
        .all(|column| cell(column) == Cell::text(&layout.names[*column]));
    let is_unused = layout.grid.is_none()
        && layout
            .columns
            .values()
            .all(|column| cell(column) == Cell::Blank);
    let has_figures = matches!(
        layout.kind,
        Kind::History | Kind::Cases | Kind::Availability | Kind::Bookings
    );
    let is_sum = if has_figures && keys().count() > 0 {
        mentions_total(label)
    } else {
        is_total(label)
    };
    filled.is_empty()
        || is_header
        || is_unused
        || is_sum
        || (has_figures && filled.len() == 1 && !label.is_empty())
}

const TOTAL_WORDS: [&str; 10] = [
    "total", "totals", "subtotal", "sum", "summe", "gesamt", "totalt", "average", "avg", "mean",
];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}

fn is_one_of(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| word.eq_ignore_ascii_case(known))
}

fn mentions_total(text: &str) -> bool {
    words(text).any(|word| is_one_of(word, &TOTAL_WORDS))
}

/// Whether a label says nothing but "total", unlike a service called Total Joint.
pub fn is_total(text: &str) -> bool {
    let is_filler = |word| {
        is_one_of(
            word,
            &[
                "grand", "sub", "daily", "day", "week", "all", "services", "for", "of", "staff",
            ],
        )
    };
    mentions_total(text) && words(text).all(|word| is_one_of(word, &TOTAL_WORDS) || is_filler(word))
}

/// Repeats a date or a name down the cells that are merged with it. A figure is not repeated: it
/// would count twice.
struct MergedLabels {
    /// By first line and column, the last line.
    merges: BTreeMap<(u32, usize), u32>,
    /// For each column of labels: the last line of its present merge, and the value.
    held: Vec<(usize, u32, Column)>,
}

impl MergedLabels {
    fn new(merges: &[Merge], layout: &Layout) -> Self {
        let labels = [
            Field::Date,
            Field::Service,
            Field::Name,
            Field::Holiday,
            Field::Weekday,
        ];
        let columns = labels
            .iter()
            .filter_map(|field| layout.columns.get(field))
            .filter(|_| !merges.is_empty());
        Self {
            merges: merges
                .iter()
                .map(|merge| {
                    (
                        (*merge.lines.start(), *merge.columns.start()),
                        *merge.lines.end(),
                    )
                })
                .collect(),
            held: columns
                .map(|&column| (column, 0, Column::default()))
                .collect(),
        }
    }

    /// The row with its merged labels, or `None` if the sheet has none.
    fn fill<'a>(&'a mut self, row: &Row<'a>) -> Option<Vec<Cell<&'a str>>> {
        let width = self.held.iter().map(|(column, ..)| column + 1).max()?;
        let mut cells = row.cells.to_vec();
        cells.resize(cells.len().max(width), Cell::Blank);
        for (column, last_line, value) in &mut self.held {
            if let Some(&end) = self.merges.get(&(row.line, *column)) {
                (*last_line, *value) = (end, Column::default());
                value.push(cells[*column]);
            } else if row.line <= *last_line {
                cells[*column] = value.get(0);
            }
        }
        Some(cells)
    }
}
