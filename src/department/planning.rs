//! The monthly review: plan, override, mark days, and publish.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::Serialize;

use super::{Proposal, Snapshot};
use crate::demand::month_warnings;
use crate::error::{Result, refuse};
use crate::model::{
    Date, Fact, HolidayMark, Month, Override, Published, Reach, Refusal, ServiceId, Staffing,
    Standing, Warning, format, text,
};
use crate::solve::{Method, MonthPlan, PlannedDay, plan_month};

/// One service-day that a change moves.
#[derive(Clone, Debug, Serialize)]
pub struct Move {
    pub date: Date,
    pub service: ServiceId,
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
        let rules = self.rules();
        let demand = self.demand()?;
        let fixed = |service: &ServiceId, date| rules.fixed_staffing(service, date);
        let mut plan = plan_month(rules, demand, month, method, fixed);
        let mut general = Vec::from_iter(self.drafts_warning(&plan));
        general.extend(self.settings.warning());
        general.extend(month_warnings(rules, demand, month));
        plan.warnings.splice(..0, format::words(general));
        Ok(plan)
    }

    /// Names the services whose coming days were left out of a published month.
    fn drafts_warning(&self, plan: &MonthPlan) -> Option<Warning> {
        let is_left_out =
            |day: &&PlannedDay| plan.published && !day.published && day.date >= self.today;
        let drafts = plan.days.iter().filter(is_left_out);
        let services: BTreeSet<ServiceId> = drafts.map(|day| day.service_id.clone()).collect();
        (!services.is_empty()).then(|| Warning::StillDraft(Vec::from_iter(services)))
    }

    /// Freezes the solver's numbers for the days that are still to come.
    pub fn publish(&self, month: Month, method: Method) -> Result<Proposal> {
        let plan = match method {
            Method::Exact => self.plan(month)?,
            Method::Saa { .. } => Arc::new(self.plan_by(month, method)?),
        };
        let mut summary = format!("Published {}", month.name());
        if plan.published {
            summary += &format!(
                " again, moving {}",
                format::count(self.moves_of_publishing(&plan).len(), "service-day")
            );
        } else if month.first() < self.today {
            summary += &format!(" from {}", format::day(self.today));
        }
        if method != Method::Exact {
            summary += ", by the paper's heuristic";
        }
        let facts = plan.days.iter().filter_map(|day| {
            let published = self.as_published(day)?;
            Some(Fact::Published(
                day.service_id.clone(),
                day.date,
                Some(published),
            ))
        });
        let is_over = month.last() < self.today;
        let over = is_over.then_some(Warning::MonthIsOver(month));
        Ok(self
            .propose(summary + &self.trial_note(), facts)
            .following_the_data()
            .warning(over))
    }

    /// The published numbers that publishing `plan` again would move.
    pub fn moves_of_publishing(&self, plan: &MonthPlan) -> Vec<Move> {
        let moved = |day: &PlannedDay| {
            let to = self.as_published(day)?.staffing;
            (to != day.staffing).then(|| Move {
                date: day.date,
                service: day.service_id.clone(),
                from: day.staffing,
                to,
            })
        };
        plan.days
            .iter()
            .filter(|day| day.published && !day.overridden)
            .filter_map(moved)
            .collect()
    }

    /// `None` for a day that publishing leaves alone: one that is past, or promised and already
    /// under way.
    fn as_published(&self, day: &PlannedDay) -> Option<Published> {
        let record = self.records.day(&day.service_id, day.date);
        let is_under_way = day.date == self.today || record.called.is_some();
        let keeps_recorded = match self.rules().standing(&day.service_id, day.date) {
            Standing::Happened => return None,
            Standing::Promised if is_under_way => return None,
            Standing::Promised => false,
            Standing::Advised => record.staffing().is_some() && !day.overridden,
        };
        Some(Published {
            staffing: if keeps_recorded {
                day.staffing
            } else {
                day.best
            },
            expected_cost: Some(if keeps_recorded || day.overridden {
                day.expected_cost
            } else {
                day.best_cost
            }),
        })
    }

    pub fn override_day(
        &self,
        service: &ServiceId,
        date: Date,
        staffing: Staffing,
        reason: &str,
    ) -> Result<Proposal> {
        let service = self.records.service_named(service)?;
        let limits = self.rules().of(&service).limits(date);
        if let Some(available) = limits.available
            && staffing.people() > available
        {
            refuse!(Refusal::TooFewAvailable {
                service,
                date,
                staffing,
                available
            });
        }
        let below = (limits.clamp(staffing) != staffing).then(|| Warning::BelowMinimum {
            service: service.clone(),
            staffing,
            minimum: limits.minimum,
        });
        let summary = format!("Set {service} to {staffing} on {}", format::date(date));
        let set = Override {
            staffing,
            reason: text::clean(reason),
        };
        Ok(self
            .propose(summary, [Fact::Override(service, date, Some(set))])
            .because(reason)
            .warning(below)
            .warning(self.question_about_year(date))
            .reaching(Reach::Dates(vec![date])))
    }

    pub fn clear_override(&self, service: &ServiceId, date: Date) -> Result<Proposal> {
        let service = self.records.service_named(service)?;
        let summary = format!(
            "Cleared the override of {service} on {}",
            format::date(date)
        );
        let is_set = self.records.overrides.get(&service, date).is_some();
        let lasting = (is_set && date < self.today).then_some(Warning::PastOverrideCleared);
        Ok(self
            .propose(summary, [Fact::Override(service, date, None)])
            .warning(lasting)
            .reaching(Reach::Dates(vec![date])))
    }

    /// `None` goes back to the staff list or the setting.
    pub fn set_available(&self, service: &ServiceId, date: Date, people: Option<u32>) -> Proposal {
        let figure = people.map_or("the usual number".to_owned(), |people| people.to_string());
        let summary = format!(
            "Set {service}'s availability to {figure} on {}",
            format::date(date)
        );
        self.propose(summary, [Fact::Available(service.clone(), date, people)])
    }

    /// An empty name makes the date a working day.
    pub fn mark_holiday(&self, date: Date, name: &str) -> Proposal {
        let name = text::clean(name);
        let built_in = self.rules().calendar().built_in(date);
        let day = format::date(date);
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
