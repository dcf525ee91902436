//! The grid: a block for each week, with a row for each service and one for their total.

mod looks;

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
use crate::tui::widgets::{Columns, Surface, Viewport, cells, fit, right, widest, width, window};

const CORNER: &str = "duty/call";
const TOTAL: &str = "All";
const NARROWEST_NAMES: u16 = 7;
const WIDEST_NAMES: u16 = 28;
const NARROWEST_DAY: u16 = 5;
const WIDEST_DAY: u16 = 12;

pub struct Calendar<'a> {
    pub plan: &'a MonthPlan,
    revision: Option<&'a Revision>,
    services: Vec<&'a ServiceId>,
    weeks: Vec<Week>,
    /// What each day of the week needs, with a space before its widest cell.
    day_widths: Vec<u16>,
    selected: usize,
    context: &'a Context,
}

/// What one row of a week's block holds.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Dates,
    Service(usize),
    Total,
}

impl<'a> Calendar<'a> {
    pub fn new(
        plan: &'a MonthPlan,
        revision: Option<&'a Revision>,
        selected: usize,
        context: &'a Context,
    ) -> Self {
        let weeks = plan.month.weeks(context.snapshot.settings.week_start);
        let mut day_widths = vec![NARROWEST_DAY; 7];
        for week in &weeks {
            for (date, room) in week.iter().zip(&mut day_widths) {
                let days = date.map_or(&[][..], |date| plan.on(date));
                let own = days
                    .iter()
                    .map(|day| looks::service_day(plan, day, change_to(revision, day), context));
                for cell in own.chain([looks::total(days, context)]) {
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

    /// With the services' names in full.
    pub fn easy_width(&self) -> u16 {
        self.names_width() + self.days_width()
    }

    /// Gives the area that is left below it.
    pub fn draw(&self, surface: &mut Surface, area: Rect) -> Rect {
        let parts = self.parts();
        let length = self.weeks.len() * parts.len();
        let [grid, below] =
            Layout::vertical([Constraint::Max(cells(1 + length)), Constraint::Fill(1)]).areas(area);
        let viewport = Viewport::new(grid, 1, length);
        let first = self.first_row(parts.len(), viewport.room());
        let viewport = viewport.starting_at(first);
        let widths = self.widths(area.width);
        let columns = Columns::new(widths.iter().copied(), 0, area.width);

        let mut rows = Vec::new();
        for (index, line) in viewport.rows() {
            let week = self.weeks[index / parts.len()];
            // A week's dates stay in view while its services scroll.
            let part = if index == first {
                Part::Dates
            } else {
                parts[index % parts.len()]
            };
            rows.push(self.row(week, part, &widths));
            let Part::Service(row) = part else { continue };
            for (date, &cell) in week.into_iter().zip(columns.areas(line).iter().skip(1)) {
                if let Some(date) = date {
                    surface.on_click(cell, Action::SelectDay { row, date });
                }
            }
        }
        viewport.draw(surface, columns.table(rows).header(self.heading()));
        below
    }

    fn parts(&self) -> Vec<Part> {
        let mut parts = vec![Part::Dates];
        parts.extend((0..self.services.len()).map(Part::Service));
        if self.services.len() > 1 {
            parts.push(Part::Total);
        }
        parts
    }

    /// The top of the earliest week from which the week in hand still shows whole. A week that is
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
        let days = week_from(self.context.snapshot.settings.week_start);
        let names = days.map(|day| right(Span::styled(format!("{day} "), theme::STRONG)));
        iter::once(Line::styled(CORNER, theme::MUTED))
            .chain(names)
            .collect()
    }

    fn row(&self, week: Week, part: Part, widths: &[u16]) -> Row<'static> {
        let names = widths[0];
        let name = match part {
            Part::Dates => looks::ruled(Span::default(), names),
            Part::Service(index) => {
                let is_in_hand = index == self.selected && week.contains(&Some(self.context.date));
                Line::styled(fit(self.services[index], names), theme::of_row(is_in_hand))
            }
            Part::Total => Line::styled(TOTAL, theme::STRONG),
        };
        let days = week.into_iter().zip(&widths[1..]).map(|(date, &room)| {
            let cell = date.map(|date| self.cell(date, part)).unwrap_or_default();
            match part {
                Part::Dates => looks::ruled(cell, room),
                _ => right(cell),
            }
        });
        iter::once(name).chain(days).collect()
    }

    fn cell(&self, date: Date, part: Part) -> Span<'static> {
        let days = self.plan.on(date);
        match part {
            Part::Dates => looks::date(date, self.context),
            Part::Total => looks::total(days, self.context),
            Part::Service(index) => {
                let day = &days[index];
                let cell = looks::service_day(self.plan, day, self.change_to(day), self.context);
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
