//! The monthly review: plan, override, and mark days.

use std::collections::BTreeSet;
use std::sync::Arc;

use derive_more::Display;
use serde::Serialize;

use super::{Proposal, Snapshot};
use crate::demand::month_warnings;
use crate::error::{Result, refuse};
use crate::model::{
    Date, Fact, HolidayMark, Month, Override, Reach, Refusal, ServiceId, Staffing, Warning, format,
    text,
};
use crate::solve::{Method, MonthPlan, PlannedDay, compare_with_hours_alone, plan_month};

/// One service-day that a change moves.
#[derive(Clone, Debug, PartialEq, Serialize, Display)]
#[display("{}, {service}: {from} → {to}", format::day(*date))]
pub struct Move {
    pub date: Date,
    pub service: ServiceId,
    pub from: Staffing,
    pub to: Staffing,
}

impl Move {
    /// `None` where the day has those numbers already.
    pub(super) fn of(day: &PlannedDay, to: Staffing) -> Option<Self> {
        (to != day.staffing).then(|| Self {
            date: day.date,
            service: day.service_id.clone(),
            from: day.staffing,
            to,
        })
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
        compare_with_hours_alone(&mut plan, rules, demand);
        let mut general = Vec::from_iter(self.drafts_warning(&plan));
        general.extend(self.settings.warning());
        general.extend(rules.supervision_warning());
        let of_forecast = month_warnings(rules, demand, month);
        general.extend(of_forecast.into_iter().map(Warning::Forecast));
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
        let day = format::date(date);
        // A mark is kept only where it differs from the built-in calendar.
        let built_in = self.rules().calendar().built_in(date);
        if name.is_empty() {
            let mark = built_in.map(|_| HolidayMark::WorkingDay);
            return self.propose(
                format!("Marked {day} as a working day"),
                [Fact::Holiday(date, mark)],
            );
        }
        let mark = (built_in.as_ref() != Some(&name)).then_some(HolidayMark::Named(name));
        self.propose(
            format!("Marked {day} as a holiday"),
            [Fact::Holiday(date, mark)],
        )
    }
}
