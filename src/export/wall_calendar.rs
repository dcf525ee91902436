//! How the sheet for the wall is laid out: a block for each week, with a row for each service.

use rust_xlsxwriter::{
    ColNum, Color, Format, FormatAlign, FormatBorder, RowNum, Worksheet, XlsxError,
};

use super::xlsx::{ANY_NUMBER_OF_PAGES, heading};
use crate::model::{Date, Month, Rules, format};

const TITLE_ROW: RowNum = 0;
const LEGEND_ROW: RowNum = 1;
const FIRST_WEEK_ROW: RowNum = 3;
const LABEL_COLUMN: ColNum = 0;
const FIRST_DAY_COLUMN: ColNum = 1;
const LAST_DAY_COLUMN: ColNum = 7;

/// In characters: enough for a long service's name.
const LABEL_WIDTH: u8 = 24;
const TITLE_POINTS: u8 = 16;
/// The height of a line of text.
const LINE_POINTS: f64 = 15.0;
/// Excel's limit.
const TALLEST_ROW_POINTS: f64 = 409.0;
/// With more rows to a week, a month is too small to read on one page.
const MOST_ROWS_ON_ONE_PAGE: usize = 6;
const PALE_YELLOW: Color = Color::RGB(0xFF_F2CC);

pub struct WallCalendar<'a> {
    pub rules: Rules<'a>,
    pub month: Month,
    pub title: String,
    /// Under the title.
    pub legend: String,
    pub rows: Vec<ServiceRow<'a>>,
    /// Of a day's column, in characters.
    pub day_width: u8,
    /// Below the last week.
    pub notes: Vec<String>,
}

/// A row that every week has.
pub struct ServiceRow<'a> {
    pub label: String,
    pub entry: Box<dyn Fn(Date) -> Entry + 'a>,
}

/// What one row says of one day.
pub enum Entry {
    Plain(String),
    Highlighted(String),
}

/// A day of the month, and where it stands in its week.
struct DayColumn {
    column: ColNum,
    date: Date,
}

struct Formats {
    label: Format,
    plain: Format,
    highlighted: Format,
    date: Format,
    holiday: Format,
}

impl WallCalendar<'_> {
    pub fn write(&self) -> Result<Worksheet, XlsxError> {
        let formats = Formats::new();
        let mut sheet = Worksheet::new();
        self.write_top(&mut sheet)?;

        let mut row = FIRST_WEEK_ROW;
        let mut week_starts = Vec::new();
        for week in self.month.weeks(self.rules.settings.week_start) {
            let days = day_columns(week);
            week_starts.push(row);
            self.write_dates(&mut sheet, row, &days, &formats)?;
            for service in &self.rows {
                row += 1;
                service.write(&mut sheet, row, &days, &formats)?;
            }
            // A blank row parts the weeks.
            row += 2;
        }
        sheet.write_column(row, LABEL_COLUMN, self.footnotes())?;
        self.set_up_printing(&mut sheet, &week_starts)?;
        Ok(sheet)
    }

    fn write_top(&self, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let title = Format::new().set_bold().set_font_size(TITLE_POINTS);
        sheet.set_name("Calendar")?;
        sheet.set_column_width(LABEL_COLUMN, LABEL_WIDTH)?;
        sheet.set_column_range_width(FIRST_DAY_COLUMN, LAST_DAY_COLUMN, self.day_width)?;
        sheet.write_string_with_format(TITLE_ROW, LABEL_COLUMN, &self.title, &title)?;
        sheet.write_string(LEGEND_ROW, LABEL_COLUMN, self.legend.trim())?;
        Ok(())
    }

    fn write_dates(
        &self,
        sheet: &mut Worksheet,
        row: RowNum,
        days: &[DayColumn],
        formats: &Formats,
    ) -> Result<(), XlsxError> {
        // The band runs the whole width, even where the week lies partly in another month.
        let band = (LABEL_COLUMN..=LAST_DAY_COLUMN).map(|_| "");
        sheet.write_row_with_format(row, LABEL_COLUMN, band, &heading())?;
        for day in days {
            let format = if self.rules.calendar().is_holiday(day.date) {
                &formats.holiday
            } else {
                &formats.date
            };
            sheet.write_datetime_with_format(row, day.column, day.date, format)?;
        }
        Ok(())
    }

    fn footnotes(&self) -> Vec<String> {
        let mut footnotes = Vec::new();
        for date in self.month.days() {
            if let Some(holiday) = self.rules.calendar().holiday(date) {
                footnotes.push(format!("† {}: {holiday}", format::day(date)));
            }
        }
        footnotes.extend_from_slice(&self.notes);
        footnotes
    }

    /// The whole month on one page if it fits, and else a page for each week.
    fn set_up_printing(
        &self,
        sheet: &mut Worksheet,
        week_starts: &[RowNum],
    ) -> Result<(), XlsxError> {
        let has_tall_rows = self.rows.iter().any(|row| row.label.contains('\n'));
        if self.rows.len() <= MOST_ROWS_ON_ONE_PAGE && !has_tall_rows {
            sheet.set_print_fit_to_pages(1, 1);
        } else {
            sheet.set_page_breaks(&week_starts[1..])?;
            sheet.set_print_fit_to_pages(1, ANY_NUMBER_OF_PAGES);
        }
        sheet.set_landscape().set_screen_gridlines(false);
        Ok(())
    }
}

impl ServiceRow<'_> {
    fn write(
        &self,
        sheet: &mut Worksheet,
        row: RowNum,
        days: &[DayColumn],
        formats: &Formats,
    ) -> Result<(), XlsxError> {
        sheet.write_string_with_format(row, LABEL_COLUMN, &self.label, &formats.label)?;
        let mut lines = self.label.lines().count();
        for day in days {
            let (text, format) = match (self.entry)(day.date) {
                Entry::Plain(text) => (text, &formats.plain),
                Entry::Highlighted(text) => (text, &formats.highlighted),
            };
            lines = lines.max(text.lines().count());
            sheet.write_string_with_format(row, day.column, text, format)?;
        }
        if lines > 1 {
            let height = LINE_POINTS * lines as f64;
            sheet.set_row_height(row, height.min(TALLEST_ROW_POINTS))?;
        }
        Ok(())
    }
}

impl Formats {
    fn new() -> Self {
        let label = Format::new()
            .set_border(FormatBorder::Hair)
            .set_align(FormatAlign::Top)
            .set_text_wrap();
        let plain = label.clone().set_align(FormatAlign::Center);
        let highlighted = plain.clone().set_bold().set_background_color(PALE_YELLOW);
        let centred_heading = heading().set_align(FormatAlign::Center);
        Self {
            label,
            plain,
            highlighted,
            date: centred_heading.clone().set_num_format("ddd d mmm"),
            holiday: centred_heading.set_num_format("ddd d mmm\" †\""),
        }
    }
}

/// The days of a week that lie in the month.
fn day_columns(week: impl IntoIterator<Item = Option<Date>>) -> Vec<DayColumn> {
    let mut days = Vec::new();
    for (column, date) in (FIRST_DAY_COLUMN..).zip(week) {
        if let Some(date) = date {
            days.push(DayColumn { column, date });
        }
    }
    days
}
