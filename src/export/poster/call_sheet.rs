//! One day: a row for each person, under the service in which she works.

use super::{Block, Cell, Look, Orientation, Poster, Row};
use crate::export::call_sheet::{CallSheet, Part, SheetLine};

/// Of the name, her part, and where she comes from.
const WIDTHS: [f64; 3] = [4.0, 3.0, 3.0];

pub fn poster(sheet: &CallSheet) -> Poster {
    let mut block = Block::default();
    for section in sheet.staffed() {
        let title = format!("{}: {}", section.service, section.summary());
        let band = Cell::new(title, Look::Band).across(WIDTHS.len());
        block.rows.push(vec![band]);
        block.rows.extend(section.lines.iter().map(row));
    }
    if block.rows.is_empty() {
        block.notes.push(CallSheet::NOBODY.to_owned());
    }
    Poster {
        name: "Call sheet",
        orientation: Orientation::Portrait,
        widths: WIDTHS.into(),
        legend: String::new(),
        blocks: vec![block],
    }
}

fn row(line: &SheetLine) -> Row {
    let cells = [line.who(), line.part.to_string(), line.origin()];
    cells.map(|words| Cell::new(words, line.look())).into()
}

impl SheetLine {
    /// Whatever differs from the roster stands out.
    pub(in crate::export) fn look(&self) -> Look {
        match self.part {
            Part::OnDuty if self.moved_from.is_none() => Look::Plain,
            Part::OnDuty | Part::Called | Part::FromOutside | Part::Open => Look::Marked,
            Part::Listed => Look::OnCall,
            Part::Declined => Look::Muted,
        }
    }
}
