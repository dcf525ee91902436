use serde::Serialize;

use super::Context;
use super::output::{caveats, table, told, warn, wrapped};
use crate::department::{Department, Move, Outcome, Snapshot};
use crate::error::Result;
use crate::model::{Month, format};
use crate::present::plan::{LEGEND, cell, heading};
use crate::solve::{Method, MonthPlan};

/// Show a month's numbers on duty and on call
#[derive(Default, clap::Args)]
#[command(after_help = "\
Examples:
  callboard plan
  callboard plan 2027-01 --publish
  callboard plan --with call=1200 --json")]
pub struct Args {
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
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum MethodName {
    /// The optimum
    #[default]
    Exact,
    /// The paper's sampling heuristic
    Saa,
}

#[derive(Serialize)]
struct Planned {
    #[serde(flatten)]
    plan: MonthPlan,
    #[serde(skip_serializing_if = "Option::is_none")]
    stored: Option<Outcome>,
    /// What publishing again moved.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    moved: Vec<Move>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        self.run_on(context.open()?, context)
    }

    fn run_on(self, mut department: Department, context: &Context) -> Result<()> {
        let month = self.month.unwrap_or(department.snapshot().next_month());
        let method = if self.method == MethodName::Saa {
            Method::Saa { seed: self.seed }
        } else {
            Method::Exact
        };
        let stored = self
            .publish
            .then(|| department.change(|now| now.publish(month, method)))
            .transpose()?;
        let planned = Planned {
            plan: department.snapshot().plan_by(month, method)?,
            moved: stored
                .as_ref()
                .map(|outcome| outcome.moved.clone())
                .unwrap_or_default(),
            stored,
        };
        warn(planned.stored.iter().flat_map(|outcome| &outcome.warnings));
        warn(&planned.plan.warnings);
        context.print(department.snapshot(), &planned, || {
            let moved = wrapped(planned.moved.iter().map(ToString::to_string));
            let stored = planned.stored.as_ref().map(told).unwrap_or_default();
            [
                calendar(department.snapshot(), &planned.plan),
                vec![moved, stored],
            ]
            .concat()
        })
    }
}

/// What a bare `callboard` gives where there is no terminal.
pub fn print_next_month(department: Department, context: &Context) -> Result<()> {
    Args::default().run_on(department, context)
}

fn calendar(snapshot: &Snapshot, plan: &MonthPlan) -> Vec<String> {
    let currency = &snapshot.settings.currency;
    let calendar = snapshot.rules().calendar();
    let mut rows = Vec::new();
    for week in plan.month.weeks(snapshot.settings.week_start) {
        let row = |label: &str, text: &dyn Fn(_) -> String| {
            [label.to_owned()]
                .into_iter()
                .chain(week.map(|date| date.map(text).unwrap_or_default()))
                .collect()
        };
        rows.push(row("", &|date| {
            format!(
                "{}{}",
                date.format("%a %-d"),
                if calendar.is_holiday(date) {
                    "†"
                } else {
                    " "
                }
            )
        }));
        rows.extend(plan.services().map(|service| {
            row(service, &|date| {
                plan.day(service, date).map(cell).unwrap_or_default()
            })
        }));
        rows.push(vec![String::new()]);
    }
    rows.pop();
    let overrides = plan.days.iter().filter_map(|day| {
        let reason = day.reason.as_ref()?;
        let extra = currency.change(day.cost_over_best());
        Some(format!(
            "* {}, {}: {} in place of {}, {extra}. {reason}",
            format::day(day.date),
            day.service,
            day.staffing,
            day.best
        ))
    });
    let heuristic = plan.saa.iter().map(|saa| {
        format!(
            "The paper's heuristic took {} subgradient steps, from {} samples a day. Its lower bound is {}, and its \
             integrality gap {}. It missed the exact optimum on {}, by {} in all.",
            format::whole(saa.iterations as f64),
            saa.samples,
            currency.amount(saa.lower_bound),
            currency.amount(saa.integrality_gap),
            format::count(saa.days_missed, "service-day"),
            currency.amount(saa.above_optimum),
        )
    });
    let title = format!("{}{}", heading(plan, currency), caveats(snapshot));
    vec![
        title,
        table(rows),
        wrapped([LEGEND.to_owned()].into_iter().chain(overrides)),
        wrapped(heuristic),
    ]
}
