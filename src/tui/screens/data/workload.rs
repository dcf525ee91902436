//! Each service's booked hours week by week, in which a gap, a shift or a wrong unit shows at once.

use std::iter;

use chrono::TimeDelta;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::Widget;

use crate::analysis::HistorySummary;
use crate::model::{Date, format};
use crate::tui::theme;
use crate::tui::widgets::{Entry, Page, cells, fit, histogram, widest};

const NARROWEST_NAMES: u16 = 14;
const WIDEST_NAMES: u16 = 24;
/// Room for the first date and the last.
const NARROWEST_DATES: u16 = 32;
const GAP: u16 = 2;
// The rows of one service's chart.
const LOWEST: u16 = 2;
const TALLEST: u16 = 6;
/// The most columns for one week of a short history.
const WIDEST_WEEK: usize = 4;

/// `contents` at the right of a column of names.
struct Named<W> {
    name: Text<'static>,
    name_width: u16,
    contents: W,
}

pub fn write(page: &mut Page, summaries: &[HistorySummary], area: Rect) {
    let mondays = summaries
        .iter()
        .flat_map(|own| own.booked_by_week.keys().copied());
    let Some((first, last)) = mondays.clone().min().zip(mondays.max()) else {
        return;
    };
    let name_width =
        widest(summaries.iter().map(|own| &own.service)).clamp(NARROWEST_NAMES, WIDEST_NAMES);
    let room = usize::from(page.width().saturating_sub(name_width + GAP)).max(1);
    let count = ((last - first).num_weeks() as usize + 1).min(room);
    let weeks: Vec<Date> = (0..count)
        .rev()
        .map(|back| last - TimeDelta::weeks(back as i64))
        .collect();
    let week_width = (room / count).min(WIDEST_WEEK);

    page.heading("Booked hours, week by week");
    // Each chart has one row below it: a gap, or at last the dates.
    let share = page.room_in(area) / cells(summaries.len());
    let height = share.saturating_sub(1).clamp(LOWEST, TALLEST);
    for (index, own) in summaries.iter().enumerate() {
        let hours = weeks
            .iter()
            .map(|monday| own.booked_by_week.get(monday).copied().unwrap_or(0.0));
        let most = format::whole(hours.clone().fold(0.0, f64::max));
        let name = Text::from(vec![
            Line::from(fit(&own.service, name_width)),
            Line::styled(format!("up to {most} h"), theme::MUTED),
        ]);
        let columns: Vec<f64> = hours
            .flat_map(|hours| iter::repeat_n(hours, week_width))
            .collect();
        let contents = histogram(&columns, |_| true);
        if index > 0 {
            page.gap();
        }
        page.widget(
            height,
            Named {
                name,
                name_width,
                contents,
            },
        );
    }
    let date = |date| Line::styled(format::date(date), theme::MUTED);
    let mut dates = Page::new(cells(count * week_width).max(NARROWEST_DATES));
    dates.widget(
        1,
        Entry {
            label: date(weeks[0]),
            figure: date(last),
        },
    );
    page.widget(
        1,
        Named {
            name: Text::default(),
            name_width,
            contents: dates,
        },
    );
}

impl<W: Widget> Widget for Named<W> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let [name, contents] =
            Layout::horizontal([Constraint::Length(self.name_width), Constraint::Fill(1)])
                .spacing(GAP)
                .areas(area);
        self.name.render(name, buffer);
        self.contents.render(contents, buffer);
    }
}
