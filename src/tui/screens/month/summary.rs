//! The month as a whole: what to be wary of, and each service's totals.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::analysis::Statement;
use crate::department::Revision;
use crate::model::Staffing;
use crate::model::format::{self, Currency};
use crate::present::plan::{KEY_TO_MONEY, LEGEND, rooms_missing};
use crate::present::{Column, Table, people, revision, row, statement};
use crate::solve::{MonthPlan, PlannedDay, RosterCost};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::Page;

/// One line, which counts the warnings and begins the weightiest. Where there are none, it says
/// if rooms are missing.
pub fn alert(plan: &MonthPlan, width: u16) -> Page {
    let mut page = Page::new(width);
    let Some(first) = plan.warnings.first() else {
        if let Some(missing) = rooms_missing(plan) {
            page.line(Line::styled(missing, theme::MUTED));
        }
        return page;
    };
    let lead = if plan.shifts.is_empty() {
        first.clone()
    } else {
        let shifts = plan
            .shifts
            .iter()
            .map(|(service, shift)| format!("{service} {}", shift.describe()));
        format!("Booked hours have shifted: {}", format::commas(shifts))
    };
    page.line(counted(plan.warnings.len(), lead));
    page
}

pub fn counted(warnings: usize, lead: String) -> Line<'static> {
    let count = format::count(warnings, "warning");
    Line::from_iter([
        Span::styled(format!("{count} (press !) "), theme::CAUTION.bold()),
        Span::styled(lead, theme::CAUTION),
    ])
}

pub fn revising(revision: Option<&Revision>, currency: &Currency, width: u16) -> Page {
    let mut page = Page::new(width);
    if let Some(revision) = revision.filter(|revision| !revision.changes.is_empty()) {
        let saving = revision::summary(revision, currency);
        let mut line = Line::from_iter([
            Span::styled("Revise (press v) ", theme::HEADING),
            Span::raw(format!("{saving}.")),
        ]);
        let keys = [" ↑ more people, ↓ fewer.", " See ↑ ↓."].map(Span::raw);
        let room = usize::from(width).saturating_sub(line.width());
        line.extend(keys.into_iter().find(|key| key.width() <= room));
        page.line(line);
    }
    page
}

pub fn page(plan: &MonthPlan, context: &Context, area: Rect) -> Page {
    let mut page = Page::new(area.width.saturating_sub(1));
    page.note(&LEGEND.replace("   ", " · "));
    if let Some(cost) = &plan.roster {
        let is_open = plan.month.last() >= context.state.today;
        page.text(&rules_summary(cost, is_open, context.currency()));
    }
    if let Some(missing) = rooms_missing(plan).filter(|_| !plan.warnings.is_empty()) {
        page.note(&missing);
    }
    page.gap();
    let totals = totals(plan, context.currency());
    if usize::from(page.room_in(area)) > totals.rows.len() {
        page.table(&totals).note(KEY_TO_MONEY).gap();
    }
    page.warnings_within(page.room_in(area), &plan.warnings);
    page
}

pub fn outcome(statement: &Statement, currency: &Currency, width: u16) -> Page {
    let words = statement::paid_out(statement, currency);
    let mut page = Page::new(width);
    page.line(Line::from_iter([
        Span::styled("Statement (press $) ", theme::HEADING),
        Span::raw(words),
    ]));
    page
}

/// Below the calendar of a month that is over: what happened beside what was published.
pub fn of_the_past(statement: &Statement, currency: &Currency, area: Rect) -> Page {
    let mut page = Page::new(area.width.saturating_sub(1));
    page.note(&LEGEND.replace("   ", " · "));
    page.text(&statement::headline(statement, currency)).gap();
    let services = statement::services(statement, currency);
    if usize::from(page.room_in(area)) > services.rows.len() {
        page.table(&services).note(statement::KEY_TO_SERVICES);
    }
    page
}

fn rules_summary(cost: &RosterCost, is_open: bool, currency: &Currency) -> String {
    let paid = cost
        .paid()
        .map(|rule| format!("{} ({})", rule.words, currency.amount(rule.cost)));
    let mut sentence = match format::full_list(paid).as_str() {
        "" => "The rules cost nothing.".to_owned(),
        paid => format!("The rules cost {paid}."),
    };
    if is_open {
        sentence += &format!(" {}", people::closeness(cost, currency));
    }
    sentence
}

fn totals(plan: &MonthPlan, currency: &Currency) -> Table {
    let columns = [
        Column::text("The month"),
        Column::figure("Duty days"),
        Column::figure("On call"),
        Column::figure("Likely calls").optional(),
        Column::figure("Cash"),
        Column::figure("Weighed"),
    ];
    let rows = plan.services().map(|service| {
        let days = plan.days.iter().filter(|day| day.service_id == *service);
        let total = Staffing::total(days.clone().map(|day| day.staffing));
        let calls = days.clone().map(PlannedDay::expected_calls).sum();
        let cash: f64 = days.clone().map(|day| day.cost_split.explicit()).sum();
        let cost: f64 = days.map(|day| day.expected_cost).sum();
        row![
            service,
            total.regular,
            total.on_call,
            format::whole(calls),
            currency.amount(cash),
            currency.amount(cost - cash)
        ]
    });
    Table::new(columns, rows)
}
