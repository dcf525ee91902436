//! The grid: a block for each week, with a row for each service and one for their total.

mod styles;

use std::iter;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Row;

use crate::department::{DayChange, Revision};
use crate::model::{Date, ServiceId, Week, week_from};
use crate::solve::{MonthPlan, PlannedDay};
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{
    ColumnLayout, Surface, Viewport, cells, fit, right, widest, width, window,
};

const CORNER: &str = "duty/call";
const TOTAL: &str = "All";
const NARROWEST_NAMES: u16 = 7;
const WIDEST_NAMES: u16 = 28;
const NARROWEST_DAY: u16 = 5;
const WIDEST_DAY: u16 = 12;

pub struct MonthCalendar<'a> {
    pub plan: &'a MonthPlan,
    revision: Option<&'a Revision>,
    services: Vec<&'a ServiceId>,
    weeks: Vec<Week>,
    /// What each day of the week needs, with a space before its widest cell.
    day_widths: Vec<u16>,
    selected: usize,
    context: &'a Context,
}

#[derive(Clone, Copy, PartialEq)]
enum CalendarRow {
    Dates,
    Service(usize),
    Total,
}

impl<'a> MonthCalendar<'a> {
    pub fn new(
        plan: &'a MonthPlan,
        revision: Option<&'a Revision>,
        selected: usize,
        context: &'a Context,
    ) -> Self {
        let weeks = plan.month.weeks(context.state.settings.week_start);
        let mut day_widths = vec![NARROWEST_DAY; 7];
        for week in &weeks {
            for (date, room) in week.iter().zip(&mut day_widths) {
                let days = date.map_or(&[][..], |date| plan.on(date));
                let services = days
                    .iter()
                    .map(|day| styles::service_day(plan, day, change_to(revision, day), context));
                for cell in services.chain([styles::total(days, context)]) {
                    *room = (*room).max(cells(cell.width()) + 1);
                }
            }
        }
        Self {
            plan,
            revision,
            services: plan.services().collect(),
            weeks,
            day_widths,
            selected,
            context,
        }
    }

    pub fn change_to(&self, day: &PlannedDay) -> Option<&'a DayChange> {
        change_to(self.revision, day)
    }

    pub fn least_width(&self) -> u16 {
        NARROWEST_NAMES + self.days_width()
    }

    pub fn preferred_width(&self) -> u16 {
        self.names_width() + self.days_width()
    }

    /// Gives the area that is left below it.
    pub fn draw(&self, surface: &mut Surface, area: Rect) -> Rect {
        let block = self.block();
        let length = self.weeks.len() * block.len();
        let [grid, below] =
            Layout::vertical([Constraint::Max(cells(1 + length)), Constraint::Fill(1)]).areas(area);
        let viewport = Viewport::new(grid, 1, length);
        let first = self.first_row(block.len(), viewport.room());
        let viewport = viewport.starting_at(first);
        let widths = self.widths(area.width);
        let columns = ColumnLayout::new(widths.iter().copied(), 0, area.width);

        let mut rows = Vec::new();
        for (index, line) in viewport.rows() {
            let week = self.weeks[index / block.len()];
            // A week's dates stay in view while its services scroll.
            let row_kind = if index == first {
                CalendarRow::Dates
            } else {
                block[index % block.len()]
            };
            rows.push(self.row(week, row_kind, &widths));
            let CalendarRow::Service(row) = row_kind else {
                continue;
            };
            for (date, &cell) in week.into_iter().zip(columns.areas(line).iter().skip(1)) {
                if let Some(date) = date {
                    surface.on_click(cell, Action::SelectDay { row, date });
                }
            }
        }
        viewport.draw(surface, columns.table(rows).header(self.heading()));
        below
    }

    fn block(&self) -> Vec<CalendarRow> {
        let mut block = vec![CalendarRow::Dates];
        block.extend((0..self.services.len()).map(CalendarRow::Service));
        if self.services.len() > 1 {
            block.push(CalendarRow::Total);
        }
        block
    }

    /// The top of the earliest week from which the selected week still shows whole. A week that is
    /// too long for that scrolls by itself.
    fn first_row(&self, block: usize, room: usize) -> usize {
        let has_cursor = |week: &Week| week.contains(&Some(self.context.date));
        let week = self.weeks.iter().position(has_cursor).unwrap_or(0);
        match room / block {
            0 => week * block + window(1 + self.selected, block, room).start,
            whole_weeks => (week + 1).saturating_sub(whole_weeks) * block,
        }
    }

    fn names_width(&self) -> u16 {
        widest(&self.services).clamp(width(CORNER), WIDEST_NAMES)
    }

    fn days_width(&self) -> u16 {
        self.day_widths.iter().sum()
    }

    /// Of the names, and then of each day of the week. Days are equally wide where there is room.
    fn widths(&self, room: u16) -> Vec<u16> {
        let names = self
            .names_width()
            .min(room.saturating_sub(self.days_width()));
        let even = ((room - names) / 7).min(WIDEST_DAY);
        let is_enough = self.day_widths.iter().all(|&needed| needed <= even);
        let days = self
            .day_widths
            .iter()
            .map(|&needed| if is_enough { even } else { needed });
        iter::once(names).chain(days).collect()
    }

    fn heading(&self) -> Row<'static> {
        let days = week_from(self.context.state.settings.week_start);
        let names = days.map(|day| right(Span::styled(format!("{day} "), theme::STRONG)));
        iter::once(Line::styled(CORNER, theme::MUTED))
            .chain(names)
            .collect()
    }

    fn row(&self, week: Week, row_kind: CalendarRow, widths: &[u16]) -> Row<'static> {
        let names = widths[0];
        let name = match row_kind {
            CalendarRow::Dates => styles::ruled(Span::default(), names),
            CalendarRow::Service(index) => {
                let is_selected = index == self.selected && week.contains(&Some(self.context.date));
                Line::styled(fit(self.services[index], names), theme::of_row(is_selected))
            }
            CalendarRow::Total => Line::styled(TOTAL, theme::STRONG),
        };
        let days = week.into_iter().zip(&widths[1..]).map(|(date, &room)| {
            let cell = date
                .map(|date| self.cell(date, row_kind))
                .unwrap_or_default();
            match row_kind {
                CalendarRow::Dates => styles::ruled(cell, room),
                _ => right(cell),
            }
        });
        iter::once(name).chain(days).collect()
    }

    fn cell(&self, date: Date, row_kind: CalendarRow) -> Span<'static> {
        let days = self.plan.on(date);
        match row_kind {
            CalendarRow::Dates => styles::date(date, self.context),
            CalendarRow::Total => styles::total(days, self.context),
            CalendarRow::Service(index) => {
                let day = &days[index];
                let cell = styles::service_day(self.plan, day, self.change_to(day), self.context);
                if index == self.selected && date == self.context.date {
                    Span::styled(format!(" {}", cell.content), theme::SELECTED)
                } else {
                    cell
                }
            }
        }
    }
}

fn change_to<'a>(revision: Option<&'a Revision>, day: &PlannedDay) -> Option<&'a DayChange> {
    revision?.change(&day.service_id, day.date)
}
