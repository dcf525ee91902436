//! A first look at an OpenDocument workbook, whose few bytes can repeat a cell billions of times.

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::extent::check_extent;
use super::row::{Merge, SheetMarkup};
use crate::import::message::FileError;

/// Checks each sheet's size before it is expanded, and gives each one's markup.
pub fn survey(content: impl BufRead) -> Result<Vec<SheetMarkup>, FileError> {
    let mut reader = Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut survey = OdsSurvey::default();
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        let tag = match event.map_err(FileError::bad_workbook)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(survey.sheets),
            _ => continue,
        };
        match tag.name().as_ref() {
            "table:table" => survey.start_sheet(),
            "table:table-row" => survey.start_row(&tag),
            "table:table-cell" | "table:covered-table-cell" => survey.add_cell(&tag)?,
            _ => {}
        }
    }
}

#[derive(Default)]
struct OdsSurvey {
    sheets: Vec<SheetMarkup>,
    rows: u64,
    /// The columns up to the sheet's last cell with a value.
    widest: u64,
    /// The line on which the present row starts.
    line: u64,
    columns: u64,
}

impl OdsSurvey {
    fn start_sheet(&mut self) {
        self.sheets.push(SheetMarkup::default());
        self.rows = 0;
        self.widest = 0;
    }

    fn start_row(&mut self, tag: &BytesStart) {
        self.line = self.rows + 1;
        self.rows += count(tag, "table:number-rows-repeated");
        self.columns = 0;
        if let Ok(Some(visibility)) = tag.try_get_attribute("table:visibility")
            && visibility.value != "visible"
            && let Some(sheet) = self.sheets.last_mut()
        {
            let last_line = u32::try_from(self.rows).unwrap_or(u32::MAX);
            sheet.hidden.runs.push(self.line as u32..=last_line);
            sheet.hidden.is_filtered |= visibility.value == "filter";
        }
    }

    fn add_cell(&mut self, tag: &BytesStart) -> Result<(), FileError> {
        let first_column = self.columns as usize;
        self.columns += count(tag, "table:number-columns-repeated");
        // Sheets are padded with empty cells, which are never expanded.
        let has_value = matches!(tag.try_get_attribute("office:value-type"), Ok(Some(_)));
        if !has_value {
            return Ok(());
        }
        self.widest = self.widest.max(self.columns);
        check_extent(self.rows, self.widest)?;

        let down = count(tag, "table:number-rows-spanned");
        let across = count(tag, "table:number-columns-spanned");
        if (down > 1 || across > 1)
            && let Some(sheet) = self.sheets.last_mut()
        {
            let last_line = u32::try_from(self.line + down - 1).unwrap_or(u32::MAX);
            let last_column = first_column + across as usize - 1;
            sheet.merges.push(Merge {
                lines: self.line as u32..=last_line,
                columns: first_column..=last_column,
            });
        }
        Ok(())
    }
}

/// At least one. A count that cannot be read is taken for the worst.
fn count(tag: &BytesStart, attribute: &str) -> u64 {
    let Ok(Some(attribute)) = tag.try_get_attribute(attribute) else {
        return 1;
    };
    let count = attribute.value.parse().unwrap_or(u32::MAX);
    count.max(1).into()
}
