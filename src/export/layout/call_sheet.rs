//! One day: a row for each person, under the service in which they work.

use super::{CellStyle, Orientation, PrintBlock, PrintCell, PrintLayout, PrintRow};
use crate::export::call_sheet::{CallSheet, SheetLine, SheetRole};

/// Of the name, the role and the service moved from.
const WIDTHS: [f64; 3] = [4.0, 3.0, 3.0];

pub fn layout(sheet: &CallSheet) -> PrintLayout {
    let mut block = PrintBlock::default();
    for section in sheet.staffed() {
        let title = format!("{}: {}", section.service, section.summary());
        let band = PrintCell::new(title, CellStyle::Band).across(WIDTHS.len());
        block.rows.push(vec![band]);
        block.rows.extend(section.lines.iter().map(row));
    }
    if block.rows.is_empty() {
        block.notes.push(CallSheet::NOBODY.to_owned());
    }
    PrintLayout {
        name: "Call sheet",
        orientation: Orientation::Portrait,
        widths: WIDTHS.into(),
        legend: String::new(),
        blocks: vec![block],
    }
}

fn row(line: &SheetLine) -> PrintRow {
    let cells = [line.who(), line.role.to_string(), line.origin()];
    cells
        .map(|words| PrintCell::new(words, line.style()))
        .into()
}

impl SheetLine {
    /// Whatever differs from the roster stands out.
    pub(in crate::export) fn style(&self) -> CellStyle {
        match self.role {
            SheetRole::OnDuty if self.moved_from.is_none() => CellStyle::Plain,
            SheetRole::OnDuty | SheetRole::Called | SheetRole::FromOutside | SheetRole::Open => {
                CellStyle::Marked
            }
            SheetRole::Backup => CellStyle::OnCall,
            SheetRole::Declined => CellStyle::Muted,
        }
    }
}
