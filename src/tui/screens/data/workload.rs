//! Each service's booked hours week by week, in which a gap, a shift or a wrong unit shows at once.

use std::iter;

use chrono::TimeDelta;
use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::{Sparkline, Widget};

use crate::analysis::HistorySummary;
use crate::model::{Date, format};
use crate::tui::theme;
use crate::tui::widgets::{Page, cells, fit, histogram, widest};

const NARROWEST_NAMES: u16 = 14;
const WIDEST_NAMES: u16 = 24;
/// Room for the first date and the last.
const NARROWEST_DATES: u16 = 32;
const GAP: u16 = 2;
// The rows of one service's chart.
const LOWEST: u16 = 2;
const TALLEST: u16 = 6;
const WIDEST_WEEK: usize = 4;

struct Captioned<W> {
    name: Text<'static>,
    name_width: u16,
    contents: W,
}

struct Weeks {
    mondays: Vec<Date>,
    /// In columns.
    width: usize,
}

pub fn write(page: &mut Page, summaries: &[HistorySummary], area: Rect) {
    let names = widest(summaries.iter().map(|summary| &summary.service));
    let name_width = names.clamp(NARROWEST_NAMES, WIDEST_NAMES);
    let Some(weeks) = Weeks::latest(summaries, page.width().saturating_sub(name_width + GAP))
    else {
        return;
    };
    page.heading("Booked hours, week by week");
    // Each chart has one row below it: a gap, or at last the dates.
    let share = page.room_in(area) / cells(summaries.len());
    let height = share.saturating_sub(1).clamp(LOWEST, TALLEST);
    for (index, summary) in summaries.iter().enumerate() {
        if index > 0 {
            page.gap();
        }
        page.widget(height, weeks.chart(summary, name_width));
    }
    page.widget(
        1,
        Captioned {
            name: Text::default(),
            name_width,
            contents: weeks.dates(),
        },
    );
}

impl Weeks {
    fn latest(summaries: &[HistorySummary], room: u16) -> Option<Self> {
        let known = summaries
            .iter()
            .flat_map(|summary| summary.booked_by_week.keys().copied());
        let first = known.clone().min()?;
        let last = known.max()?;
        let room = usize::from(room.max(1));
        let count = ((last - first).num_weeks() as usize + 1).min(room);
        let mondays = (0..count)
            .rev()
            .map(|back| last - TimeDelta::weeks(back as i64));
        Some(Self {
            mondays: mondays.collect(),
            width: (room / count).min(WIDEST_WEEK),
        })
    }

    fn chart(&self, summary: &HistorySummary, name_width: u16) -> Captioned<Sparkline<'static>> {
        let mut columns = Vec::new();
        for monday in &self.mondays {
            let hours = summary.booked_by_week.get(monday).copied().unwrap_or(0.0);
            columns.extend(iter::repeat_n(hours, self.width));
        }
        let most = format::whole(columns.iter().copied().fold(0.0, f64::max));
        let mut name = Text::from(fit(&summary.service, name_width));
        name.push_line(Line::styled(format!("up to {most} h"), theme::MUTED));
        Captioned {
            name,
            name_width,
            contents: histogram(&columns, |_| true),
        }
    }

    fn dates(&self) -> Page {
        let mut page = Page::new(cells(self.mondays.len() * self.width).max(NARROWEST_DATES));
        if let Some((&first, &last)) = self.mondays.first().zip(self.mondays.last()) {
            page.entry(&format::date(first), &format::date(last), theme::MUTED);
        }
        page
    }
}

impl<W: Widget> Widget for Captioned<W> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let [name, contents] =
            Layout::horizontal([Constraint::Length(self.name_width), Constraint::Fill(1)])
                .spacing(GAP)
                .areas(area);
        self.name.render(name, buffer);
        self.contents.render(contents, buffer);
    }
}
