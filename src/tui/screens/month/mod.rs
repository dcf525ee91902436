//! Month: the calendar of on duty and on call, and the reasons for one day of it.

mod calendar;
mod changes;
mod detail;
mod why;

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::titled;
use crate::department::{Export, Subject};
use crate::error::{Result, refuse};
use crate::model::Month;
use crate::model::calendar::shifted;
use crate::present;
use crate::solve::{MonthPlan, PlannedDay};
use crate::tui::context::{Context, View};
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::widgets::{Canvas, Page, columns, rows};
use crate::tui::{dialogs, theme};

/// The narrowest that the day's details can be.
const DETAIL_WIDTH: u16 = 21;

#[derive(Default)]
pub struct MonthScreen {
    plan: Task<(u64, Month), Arc<MonthPlan>>,
    service: usize,
}

impl MonthScreen {
    fn shown(&self, context: &Context) -> Option<&Arc<MonthPlan>> {
        self.plan
            .latest()
            .filter(|plan| plan.month == context.month())
    }

    /// Down from a week's last service is the next week's first.
    fn move_vertically(&mut self, step: isize, context: &mut Context) {
        let services = context.snapshot.records.history.services().count().max(1) as isize;
        let row = self.service as isize + step;
        let date = shifted(context.date, 7 * row.div_euclid(services) as i64);
        let month = context.month();
        let weeks = context.month().weeks(context.snapshot.settings.week_start);
        // The first and last weeks may be short, and then the nearest day of them is taken.
        let nearest = date.clamp(month.first(), month.last());
        let is_same_week = weeks
            .iter()
            .any(|week| week.contains(&Some(nearest)) && week.contains(&Some(context.date)));
        if month.contains(date) || !is_same_week {
            (self.service, context.date) = (row.rem_euclid(services) as usize, nearest);
        }
    }

    fn act_on(
        plan: &Arc<MonthPlan>,
        day: &PlannedDay,
        action: Action,
        context: &mut Context,
    ) -> Result<()> {
        let snapshot = context.snapshot.clone();
        match action {
            Action::Edit => context.open(changes::override_form(snapshot, day.clone())),
            Action::Reset if !day.overridden => refuse!("This day has no override to clear."),
            Action::Reset => {
                let day = day.clone();
                context.propose(&snapshot, move |now| {
                    now.clear_override(&day.service_id, day.date)
                })?;
            }
            Action::Availability => context.open(changes::availability_form(snapshot, day)),
            Action::Holiday => context.open(changes::holiday_form(snapshot, day.date)),
            Action::Publish => context.open(changes::publish_question(snapshot, plan)?),
            Action::Explain => context.open(why::notice(snapshot, day.clone())),
            Action::Export => {
                let export = Export {
                    subject: Subject::Plan,
                    month: Some(plan.month),
                    person: None,
                };
                dialogs::export_to(export, &format!("plan-{}.xlsx", plan.month), context)?;
            }
            _ => {}
        }
        Ok(())
    }
}

impl View for MonthScreen {
    fn scope(&self) -> Scope {
        Scope::Month
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        let month = context.month();
        self.service = self.service.min(
            snapshot
                .records
                .history
                .services()
                .count()
                .saturating_sub(1),
        );
        self.plan
            .want((context.version, month), &context.mailbox, move |_| {
                snapshot.plan(month)
            });
    }

    fn is_catching_up(&self) -> bool {
        self.plan.is_running()
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let services = context.snapshot.records.history.services().count() as isize;
        match action {
            _ if context.move_date(action) => {}
            Action::Up => self.move_vertically(-1, context),
            Action::Down => self.move_vertically(1, context),
            Action::PageUp => self.move_vertically(-services, context),
            Action::PageDown => self.move_vertically(services, context),
            Action::Pick(service, day) => {
                (self.service, context.date) = (service, context.month().day(day as u32))
            }
            _ => {
                if let Some(plan) = self.plan.current()
                    && let Some(day) = plan.on(context.date).get(self.service)
                {
                    Self::act_on(plan, day, action, context)?;
                }
            }
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let Some(plan) = self.shown(context) else {
            let body = titled(canvas, area, &context.month().name());
            let mut page = Page::new(area.width);
            page.awaiting(self.plan.state(), "Solving");
            return canvas.lines(body, page.lines);
        };
        let body = titled(
            canvas,
            area,
            &present::plan::heading(plan, context.currency()),
        );
        let body = announce_shifts(canvas, body, plan);
        let detail_width = (body.width * 3 / 10)
            .clamp(DETAIL_WIDTH, 44)
            .min(body.width.saturating_sub(57).max(DETAIL_WIDTH));
        let gap = if body.width > 100 { 3 } else { 2 };
        let room = body.width.saturating_sub(detail_width + gap);
        if room < calendar::least_width(plan) {
            return calendar::draw(canvas, body, plan, self.service, context);
        }
        let (left, right) = columns(body, room, gap);
        canvas.lines(
            Rect {
                x: left.right(),
                width: 1,
                ..left
            },
            std::iter::repeat(Line::styled("│", theme::MUTED)),
        );
        calendar::draw(canvas, left, plan, self.service, context);
        if let Some(day) = plan.on(context.date).get(self.service) {
            canvas.lines(right, detail::page(day, context, right).lines);
        }
    }
}

/// Draws a line on the services whose work has shifted, if any has, and gives the area below it.
fn announce_shifts(canvas: &mut Canvas, area: Rect, plan: &MonthPlan) -> Rect {
    let shifts = plan
        .shifts
        .iter()
        .map(|(service, shift)| format!("{service} {}", shift.in_brief()));
    let shifts: Vec<String> = shifts.collect();
    if shifts.is_empty() {
        return area;
    }
    let news = format!("! Booked hours have shifted: {}", shifts.join(", "));
    canvas.line(area, Line::styled(news, theme::CAUTION));
    rows(area, 1, area.height)
}
