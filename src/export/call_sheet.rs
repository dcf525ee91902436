//! The call sheet: who is where on one day.

use derive_more::Display;
use rust_xlsxwriter::{ColNum, Format, FormatBorder, RowNum, Worksheet, XlsxError};

use super::tables::{Table, Value, number, text};
use super::unwritable;
use super::xlsx::{ANY_NUMBER_OF_PAGES, heading};
use crate::error::Result;
use crate::model::{Booking, Date, PersonId, ServiceId, format};

const TITLE_POINTS: u8 = 16;
const FIRST_SERVICE_ROW: RowNum = 3;
/// In characters: of the name, the part, and where she comes from.
const WIDTHS: [u8; 3] = [34, 30, 26];
const LAST_COLUMN: ColNum = WIDTHS.len() as ColNum - 1;

pub struct CallSheet {
    pub date: Date,
    pub services: Vec<Section>,
}

pub struct Section {
    pub service: ServiceId,
    pub booking: Option<Booking>,
    pub status: Status,
    /// Those who work come first.
    pub lines: Vec<SheetLine>,
}

#[derive(Clone, Copy, PartialEq, Display)]
pub enum Status {
    #[display("call saved")]
    Saved,
    #[display("call not saved")]
    NotSaved,
    #[display("call out of date")]
    OutOfDate,
}

/// One person, or several who have no names.
pub struct SheetLine {
    pub name: Option<PersonId>,
    pub people: u32,
    pub part: Part,
    pub moved_from: Option<ServiceId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum Part {
    #[display("on duty")]
    OnDuty,
    #[display("called in")]
    Called,
    #[display("called in from outside the list")]
    FromOutside,
    #[display("on call")]
    Listed,
    #[display("declined")]
    Declined,
    #[display("place open")]
    Open,
}

impl CallSheet {
    pub fn table(&self) -> Table {
        let headers = [
            "date",
            "service",
            "name",
            "role",
            "moved_from",
            "people",
            "booked_hours",
            "rooms",
            "status",
        ];
        let mut rows = Vec::new();
        for section in &self.services {
            for line in &section.lines {
                rows.push([
                    Value::Date(self.date),
                    text(&section.service),
                    text(line.name.as_deref().unwrap_or_default()),
                    text(&line.part.to_string()),
                    text(line.moved_from.as_deref().unwrap_or_default()),
                    Value::Number(line.people.into()),
                    number(section.booking.map(|booking| booking.booked_hours)),
                    number(section.booking.and_then(|booking| booking.rooms)),
                    text(&section.status.to_string()),
                ]);
            }
        }
        Table::new("Names", headers, rows)
    }

    /// A page to pin up. The `caveats` go under its title.
    pub fn page(&self, caveats: &str) -> Result<Worksheet> {
        self.write(caveats).map_err(unwritable)
    }

    fn write(&self, caveats: &str) -> Result<Worksheet, XlsxError> {
        let mut sheet = Worksheet::new();
        sheet.set_name("Call sheet")?;
        for (column, width) in (0..).zip(WIDTHS) {
            sheet.set_column_width(column, width)?;
        }
        let title = format!("Call sheet for {}", format::date(self.date));
        let large = Format::new().set_bold().set_font_size(TITLE_POINTS);
        sheet.write_string_with_format(0, 0, title, &large)?;
        sheet.write_string(1, 0, caveats)?;

        let at_work = Format::new().set_border_bottom(FormatBorder::Hair);
        let at_home = at_work.clone().set_italic();
        let mut row = FIRST_SERVICE_ROW;
        for section in self.services.iter().filter(|own| !own.lines.is_empty()) {
            sheet.merge_range(row, 0, row, LAST_COLUMN, &section.title(), &heading())?;
            for line in &section.lines {
                row += 1;
                let format = if line.works() { &at_work } else { &at_home };
                sheet.write_row_with_format(row, 0, line.cells(), format)?;
            }
            row += 2;
        }
        sheet.set_repeat_rows(0, 1)?;
        sheet.set_print_fit_to_pages(1, ANY_NUMBER_OF_PAGES);
        sheet.set_screen_gridlines(false);
        Ok(sheet)
    }
}

impl Section {
    /// `General: 15 in, 131.0 h in 15 rooms, call saved`.
    fn title(&self) -> String {
        let working = self.lines.iter().filter(|line| line.works());
        let people_in: u32 = working.map(|line| line.people).sum();
        let mut parts = vec![format!("{people_in} in")];
        parts.extend(format::words(self.booking));
        parts.push(self.status.to_string());
        format!("{}: {}", self.service, format::commas(parts))
    }
}

impl SheetLine {
    fn works(&self) -> bool {
        self.part <= Part::FromOutside
    }

    fn cells(&self) -> [String; 3] {
        let from = self.moved_from.as_ref();
        [
            format::people(&self.name, self.people as usize).concat(),
            self.part.to_string(),
            from.map_or(String::new(), |from| format!("moved from {from}")),
        ]
    }
}
