//! A month's plan against what happened, and each person's pay at the rates in force on each day.
//!
//! It is worked out from the record alone. What the record lacks is listed, and counts for nothing.

mod days;
mod pay;
mod rates;
mod services;

use serde::Serialize;

pub use days::{MissingFigure, StatementDay, incurred};
pub use pay::{PayItem, PersonPay};
pub use rates::RatePeriod;
pub use services::ServiceMonth;

use crate::demand::Demand;
use crate::model::{Date, Key, Month, PlanningContext, ServiceDay, StatementWarning};
use rates::MonthRates;

/// What every statement says of its own rules.
const NOTES: [&str; 5] = [
    "The rates are the same for every day and service. Weekend days and holidays are counted \
     apart, so that payroll can add a premium; a holiday on a weekend counts as a holiday.",
    "Pay is call fees, standby and extra shifts. Overtime is an estimate, from each day's hours \
     beyond the shifts of those who were in. It is in nobody's pay, and in no paid total.",
    "Whoever covers an absence at short notice earns the call fee once, and no contract day. A \
     backup who does so keeps that day's standby.",
    "Extra shifts are her last duty days of the month, beyond those that she owes.",
    "Someone who declined a call was still listed, and keeps that day's standby.",
];

#[derive(Clone, Debug, Serialize)]
pub struct Statement {
    pub month: Month,
    /// The last day that is counted: the month's last, or else today.
    pub through: Date,
    /// Whether the month is over, and nothing in it is missing or in doubt.
    pub is_final: bool,
    pub services: Vec<ServiceMonth>,
    pub people: Vec<PersonPay>,
    /// By date, and then by service. A day without people or work is left out.
    pub days: Vec<StatementDay>,
    pub rates: Vec<RatePeriod>,
    pub notes: Vec<&'static str>,
    pub warnings: Vec<StatementWarning>,
}

impl Statement {
    /// `month` has begun.
    pub fn new(ctx: PlanningContext, demand: &Demand, month: Month) -> Self {
        let through = month.last().min(ctx.today);
        let rates = MonthRates::of(ctx.records, month, through);
        let mut days = Vec::new();
        let mut services = Vec::new();
        for service in ctx.records.services_in(month) {
            let items_so_far = days::of_service(ctx, service, &demand[service], &rates);
            services.push(ServiceMonth::of(ctx.records, service, month, &items_so_far));
            days.extend(items_so_far);
        }
        days.sort_by_key(|day| day.date);
        let people = pay::of_everyone(ctx, month, &days, &rates);

        let mut statement = Self {
            month,
            through,
            is_final: false,
            services,
            people,
            days,
            rates: rates.periods(),
            notes: NOTES.to_vec(),
            warnings: Vec::new(),
        };
        statement.warnings = statement.warnings_of(ctx);
        let is_missing = StatementWarning::is_missing_data;
        statement.is_final = !statement.warnings.iter().any(is_missing);
        statement
    }

    /// `Statement for December 2026, provisional`.
    pub fn title(&self) -> String {
        format!("Statement for {}, {}", self.month.name(), self.status())
    }

    pub fn status(&self) -> &'static str {
        if self.is_final {
            "final"
        } else {
            "provisional"
        }
    }

    fn warnings_of(&self, ctx: PlanningContext) -> Vec<StatementWarning> {
        let month = self.month;
        let records = ctx.records;
        let mut warnings = Vec::new();
        if month.last() >= ctx.today {
            let through = self.through;
            warnings.push(StatementWarning::NotOver { month, through });
        }
        if self.days.is_empty() {
            warnings.push(StatementWarning::NothingRecorded(month));
        } else if self.services.iter().all(|row| row.planned_cost.is_none()) {
            warnings.push(StatementWarning::NoPublishedCost(month));
        }
        let is_default = |key: &Key| records.setting_on(&(*key).into(), self.through).is_none();
        let keys = Vec::from_iter([Key::Call, Key::Overtime].into_iter().filter(is_default));
        if !keys.is_empty() {
            warnings.push(StatementWarning::DefaultRates { keys, month });
        }
        let days: usize = self.services.iter().map(|row| row.days_missing).sum();
        if days > 0 {
            warnings.push(StatementWarning::DaysMissing { days });
        }
        let unsure = self
            .people
            .iter()
            .filter(|one| !one.days_unknown.is_empty());
        match unsure.count() {
            _ if self.people.is_empty() && !records.people.is_empty() => {
                warnings.push(StatementWarning::NoNames(month));
            }
            0 => {}
            people => warnings.push(StatementWarning::PayUnsure { people }),
        }
        warnings.extend(pay::disagreements(records, &self.days));
        let changed = self
            .days
            .iter()
            .filter(|day| records.is_call_stale(&day.service, day.date));
        let changed = Vec::from_iter(changed.map(|day| ServiceDay::new(&day.service, day.date)));
        if !changed.is_empty() {
            warnings.push(StatementWarning::NotDecidedAgain(changed));
        }
        warnings
    }
}

/// Each amount is rounded where it arises, so that every total is the sum of what is shown.
fn to_the_cent(money: f64) -> f64 {
    (100.0 * money).round() / 100.0
}

/// 0 for no amounts, and never −0.
fn total(amounts: impl Iterator<Item = f64>) -> f64 {
    to_the_cent(amounts.fold(0.0, |sum, amount| sum + amount))
}
