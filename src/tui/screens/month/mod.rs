//! Month: the calendar of on duty and on call, and the reasons for one day of it.

mod bookings;
mod calendar;
mod detail;
mod forms;
mod nearby_costs;
mod publish;
mod revise;
mod summary;
mod why;

use std::iter;
use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::{Block, Borders, Padding};

use super::{DOT, NUMBERS_ALONE, on_top, titled};
use crate::analysis::Statement;
use crate::department::{DEFAULT_DAYS, Result, Revision};
use crate::error::refuse;
use crate::model::calendar::add_days;
use crate::model::{Date, Month, ServiceDay};
use crate::present;
use crate::solve::{MonthPlan, PlannedDay};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::{Notice, StatementView, drop_kept_draft};
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};
use calendar::MonthCalendar;
use revise::RevisionView;

/// The width of the day's details with their border. They get what the calendar can spare.
const NARROWEST_DETAIL: u16 = 23;
const WIDEST_DETAIL: u16 = 46;

#[derive(Default)]
pub struct MonthScreen {
    /// It answers at once, and stands in until `with_names` has.
    numbers: Task<Month, Arc<MonthPlan>>,
    with_names: Task<Month, Arc<MonthPlan>>,
    /// Of a month that is over.
    statement: Task<Month, Statement>,
    /// Of the coming days, whichever month is selected.
    revision: Task<(), Revision>,
    service: usize,
    /// The month in which the cursor was last put on an open day.
    entered: Option<Month>,
}

impl MonthScreen {
    fn plan(&self, context: &Context) -> Option<&Arc<MonthPlan>> {
        let named = self.with_names.current();
        let plan = named.or(self.numbers.latest());
        plan.filter(|plan| plan.month == context.month())
    }

    fn title(&self, plan: &MonthPlan, context: &Context) -> String {
        let heading = present::plan::heading(plan, context.currency());
        if context.state.plans().has_staff_list() && self.with_names.current().is_none() {
            return heading.replacen(DOT, &format!("{DOT}{NUMBERS_ALONE}{DOT}"), 1);
        }
        heading
    }

    fn draw_calendar(
        &self,
        surface: &mut Surface,
        area: Rect,
        calendar: &MonthCalendar,
        context: &Context,
    ) {
        let below = calendar.draw(surface, area);
        let page = match self.statement.current() {
            Some(statement) => summary::of_the_past(statement, context.currency(), below),
            None => summary::page(calendar.plan, context, below),
        };
        surface.render(below, page);
    }

    /// Down from a week's last service is the next week's first.
    fn move_by_rows(&mut self, rows: isize, context: &mut Context) {
        let services = service_count(context).max(1) as isize;
        let row = self.service as isize + rows;
        let date = add_days(context.date, 7 * row.div_euclid(services) as i64);
        // The first and last weeks may be short, and then the nearest day of them is taken.
        let month = context.month();
        let nearest = date.clamp(month.first(), month.last());
        let week = context.date.week(context.state.settings.week_start);
        if month.contains(date) || !week.days().contains(&nearest) {
            self.service = row.rem_euclid(services) as usize;
            context.date = nearest;
        }
    }

    /// A month opens on a day that has something to show: the service's next open one, or else any.
    fn enter_month(&mut self, context: &mut Context) {
        let Some(plan) = self.numbers.current() else {
            return;
        };
        if self.entered.replace(plan.month) == Some(plan.month) {
            return;
        }
        let later = plan.month.days().filter(|&date| date >= context.date);
        let earlier = plan.month.days().filter(|&date| date < context.date);
        let dates = later.chain(earlier);
        let services = iter::once(self.service).chain(0..plan.services().len());
        for service in services {
            let is_open = |&date: &Date| {
                plan.on(date)
                    .get(service)
                    .is_some_and(|day| !day.is_closed())
            };
            if let Some(date) = dates.clone().find(is_open) {
                self.service = service;
                context.date = date;
                return;
            }
        }
    }
}

impl View for MonthScreen {
    fn scope(&self) -> Scope {
        Scope::Month
    }

    fn sync(&mut self, context: &mut Context) {
        self.service = self.service.min(service_count(context).saturating_sub(1));
        let month = context.month();
        self.numbers
            .request(month, context.task_env(), |state, month, _| {
                state.plans().numbers(month)
            });
        // Names wait for the numbers, so that the models are fitted once, and the first frame
        // first.
        if context.state.plans().has_staff_list() && !self.numbers.is_running() {
            self.with_names
                .request_slow(month, context.task_env(), |state, month, progress| {
                    state.plans().plan_unless_cancelled(month, progress)
                });
        } else {
            self.with_names.clear();
        }
        if month.last() < context.state.today && !self.numbers.is_running() {
            self.statement
                .request(month, context.task_env(), |state, month, _| {
                    state.reports().statement(month)
                });
        } else {
            self.statement.clear();
        }
        if !self.numbers.is_running() {
            self.revision
                .request((), context.task_env(), |state, (), _| {
                    state.revising().revision(DEFAULT_DAYS)
                });
        }
        self.enter_month(context);
    }

    fn is_loading(&self) -> bool {
        self.numbers.is_running()
    }

    fn offers(&self, action: Action, context: &Context) -> bool {
        let plan = self.plan(context);
        let day = plan.and_then(|plan| plan.on(context.date).get(self.service));
        match action {
            Action::Reset => day.is_some_and(|day| day.overridden),
            Action::Afresh => plan.is_some_and(|plan| plan.kept),
            Action::Revise => context.state.revising().has_snapshots(),
            Action::Publish => context.month().last() >= context.state.today,
            _ => true,
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let week = service_count(context) as isize;
        match action {
            Action::Statement => context.open(StatementView::new(context.month(), &context.state)),
            Action::Revise => {
                let selected = context
                    .state
                    .services()
                    .open_in(context.month())
                    .nth(self.service);
                let selected = selected.map(|service| ServiceDay::new(service, context.date));
                context.open(RevisionView::new(selected));
            }
            Action::Earlier | Action::Later => context.move_date(action),
            Action::Left | Action::Right | Action::Today => {
                context.move_date(action);
                // This very day was asked for, open or not.
                self.entered = Some(context.month());
            }
            Action::SelectDay { row, date } => {
                self.service = row;
                context.date = date;
            }
            Action::Up => self.move_by_rows(-1, context),
            Action::Down => self.move_by_rows(1, context),
            Action::PageUp => self.move_by_rows(-week, context),
            Action::PageDown => self.move_by_rows(week, context),
            _ => {
                if let Some(plan) = self.plan(context).cloned()
                    && let Some(day) = plan.on(context.date).get(self.service)
                {
                    act_on(&plan, day, action, context)?;
                }
            }
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let Some(plan) = self.plan(context) else {
            let body = titled(surface, area, &context.month().name());
            let mut page = Page::new(body.width);
            page.status(self.numbers.status(), "Solving");
            return surface.render(body, page);
        };
        let body = titled(surface, area, &self.title(plan, context));
        let alert = match self.statement.current() {
            Some(statement) => summary::outcome(statement, context.currency(), body.width),
            None => summary::alert(plan, body.width),
        };
        let body = on_top(surface, body, alert);
        let revision = self.revision.latest();
        let body = on_top(
            surface,
            body,
            summary::revising(revision, context.currency(), body.width),
        );
        let calendar = MonthCalendar::new(plan, revision, self.service, context);
        if body.width < calendar.least_width() + NARROWEST_DETAIL {
            return self.draw_calendar(surface, body, &calendar, context);
        }
        let spare = body.width.saturating_sub(calendar.preferred_width());
        let detail_width = spare
            .min(body.width / 3)
            .clamp(NARROWEST_DETAIL, WIDEST_DETAIL);
        let [left, right] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(detail_width)]).areas(body);
        let border = Block::new()
            .borders(Borders::LEFT)
            .border_style(theme::MUTED)
            .padding(Padding::left(1));
        let inside = border.inner(right);
        surface.render(right, border);
        self.draw_calendar(surface, left, &calendar, context);
        if let Some(day) = plan.on(context.date).get(self.service) {
            let change = calendar.change_to(day);
            surface.render(inside, detail::page(day, change, context, inside));
        }
    }
}

fn service_count(context: &Context) -> usize {
    context.state.services().open_in(context.month()).count()
}

fn act_on(plan: &MonthPlan, day: &PlannedDay, action: Action, context: &mut Context) -> Result<()> {
    let state = context.state.clone();
    let day = day.clone();
    match action {
        Action::Edit => context.open(forms::override_day(state, day)),
        Action::Reset if !day.overridden => refuse!(UiRefusal::NoOverride),
        Action::Reset => {
            context.propose(&state, move |now| {
                now.overrides().clear_override(&day.service_id, day.date)
            })?;
        }
        Action::Availability => context.open(forms::availability(state, day)),
        Action::Holiday => context.open(forms::holiday(state, day.date)),
        Action::Publish => context.open(publish::PublishDialog::new(state, plan.month)?),
        Action::Explain => context.open(why::notice(state, day)),
        Action::Afresh => drop_kept_draft(plan.month, context)?,
        Action::Warnings => context.open(Notice::warnings(&plan.warnings)),
        Action::Export => context.open(forms::export(plan)),
        _ => {}
    }
    Ok(())
}
