//! The published days that a revision looks at, and why it leaves some of them alone.

use std::collections::{BTreeMap, BTreeSet};

use super::day::RevisableDay;
use super::warnings;
use crate::demand::{SnapshotVerdict, bookings_warnings};
use crate::model::calendar::add_days;
use crate::model::{
    DateRange, MIN_LEAD_DAYS, Month, PlanningContext, RevisionWarning, ServiceDay, Staffing,
    Warning,
};
use crate::solve::PricedService;

pub struct RevisionWindow {
    pub span: DateRange,
    pub warnings: Vec<Warning>,
    is_any_published: bool,
    /// Its published days that have bookings so far.
    booked: Vec<ServiceDay>,
    skipped: BTreeMap<SkipReason, Vec<ServiceDay>>,
    /// What overridden days would get, by numbers alone, where that is not what they have.
    against_overrides: Vec<(ServiceDay, Staffing)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum SkipReason {
    Called,
    Vacancies,
    SaysLittle,
}

impl RevisionWindow {
    pub fn of(ctx: PlanningContext, days: i64) -> Self {
        let PlanningContext { records, today, .. } = ctx;
        let range = DateRange {
            from: add_days(today, MIN_LEAD_DAYS),
            to: add_days(today, days.max(MIN_LEAD_DAYS)),
        };
        let mut window = Self {
            span: range,
            warnings: Vec::new(),
            is_any_published: false,
            booked: Vec::new(),
            skipped: BTreeMap::new(),
            against_overrides: Vec::new(),
        };
        for (service, published) in records.published.by_service() {
            for (&date, _) in published.range(range.from..=range.to) {
                window.is_any_published = true;
                if ctx.planning_snapshot(service, date).is_some() {
                    window.booked.push(ServiceDay::new(service, date));
                }
            }
        }
        window.booked.sort();
        window
    }

    pub fn months(&self) -> BTreeSet<Month> {
        self.booked.iter().map(|day| Month::of(day.date)).collect()
    }

    pub fn revisable_days<'a>(
        &mut self,
        ctx: PlanningContext,
        priced: &'a BTreeMap<Month, Vec<PricedService<'a>>>,
    ) -> Vec<RevisableDay<'a>> {
        let mut revisable: Vec<RevisableDay> = self
            .booked
            .iter()
            .filter_map(|key| RevisableDay::find(ctx, key, priced))
            .collect();
        let verdicts = revisable
            .iter()
            .map(|day| (day.key.clone(), day.snapshot_use.verdict));
        self.warnings = bookings_warnings(verdicts);
        self.warnings.extend(warnings::of(ctx, &revisable));
        revisable.retain(|day| self.admits(ctx, day));
        revisable
    }

    fn admits(&mut self, ctx: PlanningContext, day: &RevisableDay) -> bool {
        let ServiceDay { service, date } = &day.key;
        let by_numbers = day
            .service
            .revised(day.day, day.staffed, ctx.settings.staff.change);
        let why_not = if !day.snapshot_use.verdict.is_used() {
            // That weekends and holidays are mostly booked late is no news.
            let is_worth_saying = day.snapshot_use.verdict == SnapshotVerdict::SaysLittle
                && day.day.forecast.is_some()
                && !ctx.is_weekend_or_holiday(*date);
            is_worth_saying.then_some(SkipReason::SaysLittle)
        } else if !ctx.can_republish(service, *date) {
            Some(SkipReason::Called)
        } else if ctx.records.overrides.get(service, *date).is_some() {
            if by_numbers != day.staffed {
                self.against_overrides.push((day.key.clone(), by_numbers));
            }
            None
        } else if day.staffed != day.published && by_numbers.at_least(day.staffed) != day.staffed {
            // Who covers a vacancy is the planner's choice.
            Some(SkipReason::Vacancies)
        } else {
            return true;
        };
        if let Some(why) = why_not {
            self.skipped.entry(why).or_default().push(day.key.clone());
        }
        false
    }

    pub fn notes(&self) -> Vec<RevisionWarning> {
        if self.booked.is_empty() {
            return vec![if self.is_any_published {
                RevisionWarning::NoBookings
            } else {
                RevisionWarning::NothingPublished
            }];
        }
        let mut notes = Vec::new();
        for (why, days) in self.skipped.clone() {
            notes.push(match why {
                SkipReason::Called => RevisionWarning::Called(days),
                SkipReason::Vacancies => RevisionWarning::Vacancies(days),
                SkipReason::SaysLittle => RevisionWarning::Uninformative(days),
            });
        }
        if !self.against_overrides.is_empty() {
            notes.push(RevisionWarning::Overridden(self.against_overrides.clone()));
        }
        notes
    }
}
