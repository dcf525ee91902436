//! How a sheet is to be read: its kind, and where each field is.

use std::collections::{BTreeMap, BTreeSet};

use super::cell::Cell;
use super::choices::FileKind;
use super::field::Field::{self, *};
use super::source::RawRow;
use crate::import::message::Resemblance;
use crate::model::format;

#[derive(Clone, Debug)]
pub struct SheetLayout {
    pub kind: FileKind,
    /// The header's last line.
    pub line: u32,
    pub names: Vec<String>,
    pub columns: BTreeMap<Field, usize>,
    pub mapped: Vec<Field>,
    pub grid: Option<GridLayout>,
    pub joined: Option<JoinedColumns>,
    /// The room's times, for the cases that have none for their anesthesia.
    pub spare_times: Option<TimePair>,
    /// Whether each date stands on a row of its own, above the rows that it is for.
    pub is_banded: bool,
    pub leftovers: Vec<UnusedColumn>,
}

/// Columns whose headers are data: a service, a date or a person each.
#[derive(Clone, Debug)]
pub struct GridLayout {
    pub across: Field,
    pub groups: Vec<GridGroup>,
    fields: BTreeSet<Field>,
    columns: BTreeSet<usize>,
}

/// The columns under one such header. Each row has a row of its own for them.
#[derive(Clone, Debug)]
pub struct GridGroup {
    pub label: String,
    pub columns: BTreeMap<Field, usize>,
}

/// A field that is written over several columns: a name, or a year, a month and a day.
#[derive(Clone, Debug)]
pub struct JoinedColumns {
    pub field: Field,
    pub columns: Vec<usize>,
    pub mark: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub struct TimePair {
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct UnusedColumn {
    pub column: usize,
    pub looks_like: Resemblance,
}

impl SheetLayout {
    /// Blank where no column holds the field.
    pub fn cell<'a>(&self, row: &RawRow<'a>, field: Field) -> Cell<&'a str> {
        match self.columns.get(&field) {
            Some(&column) => row.cell(column),
            None => Cell::Blank,
        }
    }

    /// Those of its columns, and those that it has in any other way.
    pub fn fields(&self) -> impl Iterator<Item = Field> {
        let grid = self.grid.iter().flat_map(GridLayout::fields);
        let joined = self.joined.iter().map(|joined| joined.field);
        let banded = self.is_banded.then_some(Date);
        self.columns
            .keys()
            .copied()
            .chain(grid)
            .chain(joined)
            .chain(banded)
    }

    pub fn has(&self, field: Field) -> bool {
        self.fields().any(|held| held == field)
    }

    /// The used columns, less those that a row can do without.
    pub fn essential_columns(&self) -> Vec<usize> {
        let rests_on_schedule = self.rests_on_schedule();
        let is_essential = |field: Field| match field {
            ScheduledStart | ScheduledEnd => rests_on_schedule,
            Case | Room | BookedOn | Status | Reason | Length | Region => false,
            _ => true,
        };
        let essential = self
            .columns
            .iter()
            .filter(|(field, _)| is_essential(**field));
        let joined = self.joined.iter().flat_map(|joined| &joined.columns);
        essential
            .map(|(_, column)| column)
            .chain(joined)
            .copied()
            .collect()
    }

    /// Whether scheduled times are all that a log has for its dates, or for its hours. Only then
    /// does one that cannot be read make a bad row: schedules also hold words such as "to follow".
    pub fn rests_on_schedule(&self) -> bool {
        let lacks = |fields: &[Field]| !fields.iter().any(|&field| self.has(field));
        let lacks_dates = lacks(&[Date, Start, StartDate]);
        self.kind == FileKind::Cases && (lacks_dates || lacks(&[Booked, Actual, End]))
    }
}

impl JoinedColumns {
    pub fn text_in(&self, row: &RawRow) -> String {
        let parts = self.columns.iter().map(|&column| row.cell(column).known());
        format::strings(parts.filter(|cell| !cell.is_blank())).join(self.mark)
    }
}

impl GridLayout {
    /// `None` without any columns.
    pub fn new(across: Field, groups: Vec<GridGroup>) -> Option<Self> {
        let cells = || groups.iter().flat_map(|group| &group.columns);
        let fields = cells().map(|(&field, _)| field).chain([across]).collect();
        let columns: BTreeSet<usize> = cells().map(|(_, &column)| column).collect();
        (!columns.is_empty()).then_some(Self {
            across,
            groups,
            fields,
            columns,
        })
    }

    pub fn fields(&self) -> impl Iterator<Item = Field> {
        self.fields.iter().copied()
    }

    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().copied()
    }

    pub fn has_column(&self, column: usize) -> bool {
        self.columns.contains(&column)
    }
}

pub fn letters(column: usize) -> String {
    const ALPHABET: usize = 26;
    let last = char::from(b'A' + (column % ALPHABET) as u8);
    match column / ALPHABET {
        0 => last.into(),
        rounds => format!("{}{last}", letters(rounds - 1)),
    }
}
