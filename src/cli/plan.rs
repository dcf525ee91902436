use std::iter;
use std::sync::Arc;

use serde::Serialize;

use super::GlobalArgs;
use super::output::{caveats, outcome_text, table, warn, wrapped};
use crate::department::{ChangeOutcome, Department, DepartmentState, Result, StaffingChange};
use crate::model::format::Currency;
use crate::model::{Date, Month, Week, format};
use crate::present::plan::{KEY_TO_MONEY, LEGEND, cell, heading, rooms, rooms_missing};
use crate::present::{Column, Table, people, row};
use crate::solve::{MonthPlan, PlannedDay, SaaReport, SolveMethod};

/// Show a month's numbers on duty and on call
#[derive(Default, clap::Args)]
#[command(after_help = "\
Examples:
  callboard plan
  callboard plan 2027-01 --publish
  callboard plan --with call=1200 --json")]
pub struct PlanArgs {
    /// [default: next month]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
    #[arg(long, value_enum, default_value_t)]
    method: MethodName,
    /// The seed of the heuristic's samples
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Freeze the days that are still to come, and store their roster
    #[arg(long)]
    publish: bool,
    /// Drop the draft that was kept since you changed it by hand, and solve the month freely
    #[arg(long)]
    afresh: bool,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum MethodName {
    /// The optimum, with names where there is a staff list
    #[default]
    Exact,
    /// The paper's sampling heuristic, by numbers alone
    Saa,
}

#[derive(Serialize)]
struct PlanOutput {
    #[serde(flatten)]
    plan: Arc<MonthPlan>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stored: Option<ChangeOutcome>,
    /// What publishing again moved.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    moved: Vec<StaffingChange>,
}

impl PlanArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        self.run_on(globals.open()?, globals)
    }

    fn run_on(self, mut department: Department, globals: &GlobalArgs) -> Result<()> {
        let month = self.month.unwrap_or(department.state().next_month());
        let method = match self.method {
            MethodName::Exact => SolveMethod::Exact,
            MethodName::Saa => SolveMethod::Saa { seed: self.seed },
        };
        let mut stored = None;
        if self.afresh {
            stored = Some(department.change(|now| Ok(now.publishing().start_afresh(month)))?);
        }
        if self.publish {
            let mut published = department.change(|now| now.publishing().publish(month, method))?;
            // Dropping the draft may have moved today's or tomorrow's names.
            published
                .tell
                .extend(stored.into_iter().flat_map(|dropped| dropped.tell));
            stored = Some(published);
        }
        let planned = PlanOutput {
            plan: department.state().plans().plan_by(month, method)?,
            moved: stored
                .as_ref()
                .map(|outcome| outcome.moved.clone())
                .unwrap_or_default(),
            stored,
        };
        warn(planned.stored.iter().flat_map(|outcome| &outcome.warnings));
        warn(&planned.plan.warnings);
        globals.print(department.state(), &planned, || {
            let mut paragraphs = describe(department.state(), &planned.plan);
            paragraphs.push(wrapped(format::strings(&planned.moved)));
            paragraphs.extend(planned.stored.as_ref().map(outcome_text));
            paragraphs
        })
    }
}

/// What a bare `callboard` gives where there is no terminal.
pub fn print_next_month(department: Department, globals: &GlobalArgs) -> Result<()> {
    PlanArgs::default().run_on(department, globals)
}

fn describe(state: &DepartmentState, plan: &MonthPlan) -> Vec<String> {
    let currency = &state.settings.currency;
    let mut notes = vec![LEGEND.to_owned(), KEY_TO_MONEY.to_owned()];
    for day in &plan.days {
        if let Some(reason) = &day.reason {
            let PlannedDay {
                service,
                staffing,
                best,
                ..
            } = day;
            let date = format::day(day.date);
            let extra = currency.change(day.cost_over_best());
            notes.push(format!(
                "* {date}, {service}: {staffing} in place of {best}, {extra}. {reason}"
            ));
        }
    }
    vec![
        heading(plan, currency) + &caveats(state),
        table(calendar(state, plan)),
        wrapped(notes),
        with_names(state, plan).unwrap_or_default(),
        rooms(plan).map(table).unwrap_or_default(),
        wrapped(rooms_missing(plan)),
        wrapped(plan.saa.map(|report| heuristic(report, currency))),
    ]
}

/// What the rules cost, and how close to the best the month is.
fn with_names(state: &DepartmentState, plan: &MonthPlan) -> Option<String> {
    let currency = &state.settings.currency;
    let cost = plan.roster.as_ref()?;
    let mut lines = vec![table(people::rule_costs(cost, currency))];
    if plan.month.last() >= state.today {
        lines.push(wrapped([people::closeness(cost, currency)]));
    }
    Some(lines.join("\n"))
}

/// For each week, a row of dates and a row for each service.
fn calendar(state: &DepartmentState, plan: &MonthPlan) -> Table {
    let holidays = state.holidays();
    let mut table = Table::new([Column::text("")], []);
    table.columns.extend(iter::repeat_n(Column::figure(""), 7));
    for week in plan.month.weeks(state.settings.week_start) {
        if !table.rows.is_empty() {
            table.rows.push(row![""]);
        }
        table.rows.push(week_row("", week, |date| {
            let mark = if holidays.is_holiday(date) {
                '†'
            } else {
                ' '
            };
            format!("{}{mark}", date.format("%a %-d"))
        }));
        for service in plan.services() {
            table.rows.push(week_row(service, week, |date| {
                plan.day(service, date).map(cell).unwrap_or_default()
            }));
        }
    }
    table
}

fn week_row(label: &str, week: Week, text: impl Fn(Date) -> String) -> Vec<String> {
    let mut row = row![label];
    row.extend(week.map(|date| date.map(&text).unwrap_or_default()));
    row
}

fn heuristic(report: SaaReport, currency: &Currency) -> String {
    format!(
        "The paper's heuristic took {} subgradient steps, from {} samples a day. Its lower bound \
         is {}, and its integrality gap {}. It missed the exact optimum on {}, by {} in all.",
        format::whole(report.iterations as f64),
        report.samples,
        currency.amount(report.lower_bound),
        currency.amount(report.integrality_gap),
        format::count(report.days_missed, "service-day"),
        currency.amount(report.above_optimum)
    )
}
