//! The monthly review: plan, override, mark days, and publish.

use std::sync::Arc;

use serde::Serialize;

use super::{Proposal, Snapshot};
use crate::demand::month_warnings;
use crate::error::{Result, refuse};
use crate::model::{Date, DayRecord, Fact, HolidayMark, Month, Override, Staffing, format, text};
use crate::solve::{Method, MonthPlan, plan_month};

/// One service-day that a change moves.
#[derive(Clone, Debug, Serialize)]
pub struct Move {
    pub date: Date,
    pub service: String,
    pub from: Staffing,
    pub to: Staffing,
}

impl std::fmt::Display for Move {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "{}, {}: {} → {}",
            format::day(self.date),
            self.service,
            self.from,
            self.to
        )
    }
}

impl Snapshot {
    pub fn plan(&self, month: Month) -> Result<Arc<MonthPlan>> {
        self.plans
            .get_or(month, || self.plan_by(month, Method::Exact))
    }

    pub fn plan_by(&self, month: Month, method: Method) -> Result<MonthPlan> {
        let fixed = |service: &str, date| self.records.fixed_staffing(service, date);
        let mut plan = plan_month(self.rules(), self.demand()?, month, method, fixed);
        plan.warnings
            .splice(..0, month_warnings(self.rules(), self.demand()?, month));
        plan.warnings.splice(..0, self.settings.warning());
        Ok(plan)
    }

    /// Freezes the solver's numbers, and lists the published ones that this moves. Days already past stay as they were
    /// when the current month is published again.
    pub fn publish(&self, plan: &MonthPlan) -> (Proposal, Vec<Move>) {
        let published = |service, date| self.records.published.get(service, date).copied();
        let is_over = |service, date| {
            plan.month.contains(self.today)
                && date < self.today
                && published(service, date).is_some()
        };
        let days = plan
            .days
            .iter()
            .filter(|day| !is_over(&day.service, day.date));
        let moves = days
            .clone()
            .filter(|day| !day.overridden && day.staffing != day.best);
        let moves: Vec<Move> = moves
            .map(|day| Move {
                date: day.date,
                service: day.service.clone(),
                from: day.staffing,
                to: day.best,
            })
            .collect();
        let summary = match plan.published {
            true => {
                format!(
                    "Published {} again, moving {}",
                    plan.month.name(),
                    format::count(moves.len(), "service-day")
                )
            }
            false => format!("Published {}", plan.month.name()),
        };
        (
            self.propose(
                summary,
                days.map(|day| Fact::Published(day.service.clone(), day.date, Some(day.best))),
            ),
            moves,
        )
    }

    pub fn override_day(
        &self,
        service: &str,
        date: Date,
        staffing: Staffing,
        reason: &str,
    ) -> Result<Proposal> {
        let (service, day) = (self.records.service_named(service)?, format::date(date));
        let limits = self.rules().of(&service).limits(date);
        if let Some(available) = limits
            .available
            .filter(|_| !limits.has_people_for(staffing))
        {
            let needed = format::count(staffing.people() as usize, "person");
            refuse!(
                "{staffing} needs {needed}, but {service} has {available} available on {day}. \
                 Choose fewer, or raise that day's availability first."
            );
        }
        let below = (limits.clamp(staffing) != staffing).then(|| {
            format!(
                "{staffing} is below {service}'s minimum of {}.",
                limits.minimum
            )
        });
        let saved = self
            .records
            .history
            .get(&service, date)
            .filter(|_| date >= self.today)
            .and_then(DayRecord::staffing);
        let stale = saved
            .filter(|saved| *saved != staffing)
            .map(|saved| format!("That day's call was saved for {saved}. Decide it again."));
        let fact = Fact::Override(
            service.clone(),
            date,
            Some(Override {
                staffing,
                reason: text::clean(reason),
            }),
        );
        Ok(self
            .propose(format!("Set {service} to {staffing} on {day}"), [fact])
            .because(reason)
            .warning(below)
            .warning(stale))
    }

    pub fn clear_override(&self, service: &str, date: Date) -> Result<Proposal> {
        let service = self.records.service_named(service)?;
        let summary = format!(
            "Cleared the override of {service} on {}",
            format::date(date)
        );
        Ok(self.propose(summary, [Fact::Override(service, date, None)]))
    }

    /// `None` goes back to the staff list or the setting.
    pub fn set_available(&self, service: &str, date: Date, people: Option<u32>) -> Proposal {
        let figure = people.map_or("the usual number".to_owned(), |people| people.to_string());
        let summary = format!(
            "Set {service}'s availability to {figure} on {}",
            format::date(date)
        );
        self.propose(summary, [Fact::Available(service.to_owned(), date, people)])
    }

    /// An empty name makes the date a working day.
    pub fn mark_holiday(&self, date: Date, name: &str) -> Proposal {
        let (name, built_in, day) = (
            text::clean(name),
            self.rules().calendar().built_in(date),
            format::date(date),
        );
        let (summary, mark) = match name.is_empty() {
            true => (
                format!("Marked {day} as a working day"),
                built_in.map(|_| HolidayMark::WorkingDay),
            ),
            false => (
                format!("Marked {day} as a holiday"),
                (built_in.as_ref() != Some(&name)).then_some(HolidayMark::Named(name)),
            ),
        };
        self.propose(summary, [Fact::Holiday(date, mark)])
    }
}
