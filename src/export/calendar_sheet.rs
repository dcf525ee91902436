//! The sheet for the wall: a block for each week, with a row for each service.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Worksheet, XlsxError};

use super::unwritable;
use super::xlsx::heading;
use crate::error::Result;
use crate::model::{Date, Month, Rules, ServiceId, Warning, format};
use crate::roster::Roster;
use crate::solve::MonthPlan;

const OVERRIDDEN: Color = Color::RGB(0xFF_F2CC);
const LINE_POINTS: f64 = 15.0;

/// `caveats` go under the title, and `news` below the calendar.
pub fn plan(rules: Rules, plan: &MonthPlan, caveats: &str, news: &[Warning]) -> Result<Worksheet> {
    let news = format::words(news);
    let cell = |service: &ServiceId, date| {
        plan.day(service, date)
            .map_or_else(Default::default, |day| {
                match (day.is_closed(), day.overridden) {
                    (_, true) => (format!("{}*", day.staffing), true),
                    (true, _) => ("closed".to_owned(), false),
                    _ => (day.staffing.to_string(), false),
                }
            })
    };
    let overrides = plan.days.iter().filter_map(|day| {
        Some(format!(
            "* {}, {}: {} in place of {}. {}",
            format::day(day.date),
            day.service,
            day.staffing,
            day.best,
            day.reason.as_ref()?
        ))
    });
    let calendar = CalendarSheet {
        rules,
        month: plan.month,
        title: format!(
            "Staffing for {}, {}",
            plan.month.name(),
            if plan.published { "published" } else { "draft" }
        ),
        key: format!("On duty/on call. A star marks an override. {caveats}"),
        rows: plan
            .services()
            .map(|service| (service.to_string(), service))
            .collect(),
        width: 13,
        notes: news.into_iter().chain(overrides).collect(),
    };
    calendar
        .write(|service, date| cell(service, date))
        .map_err(unwritable)
}

pub fn roster(rules: Rules, roster: &Roster, caveats: &str) -> Result<Worksheet> {
    let mut services: Vec<&ServiceId> =
        roster.people.iter().map(|person| &person.service).collect();
    services.dedup();
    let rows = services.into_iter().flat_map(|service| {
        [
            (format!("{service}\non duty"), (service, true)),
            (format!("{service}\non call"), (service, false)),
        ]
    });
    let calendar = CalendarSheet {
        rules,
        month: roster.month,
        title: roster.title(),
        key: format!("Each call list is in calling order. {caveats}"),
        rows: rows.collect(),
        width: 22,
        notes: format::words(&roster.warnings),
    };
    let names = |&(service, on_duty): &(&ServiceId, bool), date| {
        let names = roster.crew(service, date).map(|crew| {
            if on_duty {
                &crew.regular
            } else {
                &crew.on_call
            }
        });
        (
            names.map(|names| names.join("\n")).unwrap_or_default(),
            false,
        )
    };
    calendar.write(names).map_err(unwritable)
}

struct CalendarSheet<'a, Key> {
    rules: Rules<'a>,
    month: Month,
    title: String,
    key: String,
    rows: Vec<(String, Key)>,
    /// Of a day's column, in characters.
    width: u8,
    notes: Vec<String>,
}

impl<Key> CalendarSheet<'_, Key> {
    /// `cell` gives each entry's text, and whether to highlight it.
    fn write(&self, cell: impl Fn(&Key, Date) -> (String, bool)) -> Result<Worksheet, XlsxError> {
        let boxed = Format::new()
            .set_border(FormatBorder::Hair)
            .set_align(FormatAlign::Top)
            .set_text_wrap();
        let plain = boxed.clone().set_align(FormatAlign::Center);
        let marked = plain.clone().set_bold().set_background_color(OVERRIDDEN);
        let date_format = heading()
            .set_align(FormatAlign::Center)
            .set_num_format("ddd d mmm");
        let mut sheet = Worksheet::new();
        sheet
            .set_name("Calendar")?
            .set_column_width(0, 24)?
            .set_column_range_width(1, 7, self.width)?;
        sheet.write_string_with_format(
            0,
            0,
            &self.title,
            &Format::new().set_bold().set_font_size(16),
        )?;
        sheet.write_string(1, 0, self.key.trim())?;

        let mut row = 3;
        let mut page_starts = Vec::new();
        for week in self.month.weeks(self.rules.settings.week_start) {
            let days = || {
                (1..)
                    .zip(week)
                    .filter_map(|(column, date)| Some((column, date?)))
            };
            page_starts.push(row);
            sheet.write_row_with_format(row, 0, [""; 8], &heading())?;
            for (column, date) in days() {
                let holiday = self
                    .rules
                    .calendar()
                    .is_holiday(date)
                    .then(|| date_format.clone().set_num_format("ddd d mmm\" †\""));
                sheet.write_datetime_with_format(
                    row,
                    column,
                    date,
                    holiday.as_ref().unwrap_or(&date_format),
                )?;
            }
            for (label, key) in &self.rows {
                row += 1;
                let mut lines = label.lines().count();
                sheet.write_string_with_format(row, 0, label, &boxed)?;
                for (column, date) in days() {
                    let (text, highlighted) = cell(key, date);
                    lines = lines.max(text.lines().count());
                    sheet.write_string_with_format(
                        row,
                        column,
                        text,
                        if highlighted { &marked } else { &plain },
                    )?;
                }
                if lines > 1 {
                    sheet.set_row_height(row, (LINE_POINTS * lines as f64).min(409.0))?;
                }
            }
            row += 2;
        }
        let holidays = self.month.days().filter_map(|date| {
            Some(format!(
                "† {}: {}",
                format::day(date),
                self.rules.calendar().holiday(date)?
            ))
        });
        sheet.write_column(row, 0, holidays.chain(self.notes.iter().cloned()))?;

        let fits_one_page =
            self.rows.len() <= 6 && self.rows.iter().all(|(label, _)| !label.contains('\n'));
        if !fits_one_page {
            sheet.set_page_breaks(&page_starts[1..])?;
        }
        sheet
            .set_landscape()
            .set_screen_gridlines(false)
            .set_print_fit_to_pages(1, fits_one_page.into());
        Ok(sheet)
    }
}
