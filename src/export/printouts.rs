//! A month's plan and roster as doctors read them, printed or on a phone.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::model::{
    Assignment, Date, DateRange, ForecastWarning, PersonId, PlanningContext, Role, RosterWarning,
    ServiceId, format,
};
use crate::roster::{PersonMonth, RosterDay, RosterReport};
use crate::solve::{MonthPlan, PlannedDay};

pub struct PlanPrintout<'a> {
    pub ctx: PlanningContext<'a>,
    pub plan: Arc<MonthPlan>,
    pub workload_changes: Vec<ForecastWarning>,
    /// An override's reason may name an illness.
    pub with_reasons: bool,
}

pub struct RosterPrintout<'a> {
    pub ctx: PlanningContext<'a>,
    pub roster: Arc<RosterReport>,
    pub only: Option<PersonId>,
}

#[derive(Clone, Copy)]
pub enum DayMark<'a> {
    Off,
    /// On leave or sick. Colleagues are not told which.
    Away,
    AtHome(Role),
    Lent(Role, &'a ServiceId),
}

impl PlanPrintout<'_> {
    pub(super) const LEGEND: &'static str = "Each day has on duty/on call. * was set by hand.";

    /// Holidays, drafts in a published month, and any reasons for overrides that were asked for.
    pub(super) fn notes(&self, range: DateRange) -> Vec<String> {
        let days = || range.days().flat_map(|date| self.plan.on(date));
        let mut notes = holidays(self.ctx, range);
        let is_draft =
            |day: &&PlannedDay| !day.published && !day.is_closed() && day.date >= self.ctx.today;
        let drafts = days().filter(|day| self.plan.published && is_draft(day));
        notes.extend(still_drafts(drafts.map(|day| (&day.service_id, day.date))));
        for day in days().filter(|_| self.with_reasons) {
            if let Some(reason) = &day.reason {
                let date = format::day(day.date);
                notes.push(format!(
                    "* {date}, {}: {} in place of {}. {reason}",
                    day.service, day.staffing, day.best
                ));
            }
        }
        notes
    }
}

impl RosterPrintout<'_> {
    pub(super) fn people(&self) -> Vec<&PersonMonth> {
        let everyone = self.roster.people.iter();
        everyone.filter(|person| self.shows(&person.name)).collect()
    }

    pub(super) fn shows(&self, name: &PersonId) -> bool {
        self.only.as_ref().is_none_or(|only| only == name)
    }

    /// Those that have staff or shifts, or that borrow someone.
    pub(super) fn services(&self) -> BTreeSet<&ServiceId> {
        let home = self.roster.people.iter().map(|person| &person.service);
        let staffed = self.roster.days.iter().filter(|day| day.has_shifts());
        let dates = self.roster.month.days();
        let loans = dates.flat_map(|date| self.ctx.records.loans_on(date));
        let others = staffed.map(|day| &day.service);
        home.chain(others)
            .chain(loans.map(|(_, loan)| &loan.to))
            .collect()
    }

    pub(super) fn day_of<'a>(&'a self, person: &'a PersonMonth, date: Date) -> DayMark<'a> {
        match person.assignment_on(date) {
            Assignment::Work { service, role } => {
                match self.works_in(&person.name, service, date) {
                    service if *service == person.service => DayMark::AtHome(*role),
                    service => DayMark::Lent(*role, service),
                }
            }
            Assignment::Off if self.ctx.records.on_leave(&person.name, date) => DayMark::Away,
            Assignment::Off => DayMark::Off,
        }
    }

    /// The assigned `service`, unless a saved call moves the person.
    pub(super) fn works_in<'a>(
        &'a self,
        name: &PersonId,
        service: &'a ServiceId,
        date: Date,
    ) -> &'a ServiceId {
        self.ctx.records.moved_to(name, date).unwrap_or(service)
    }

    pub(super) fn is_draft_in_published(&self, day: &RosterDay) -> bool {
        self.roster.published && !day.published && day.crew.came.is_none()
    }

    /// Holidays, drafts in a published month, and why names are missing.
    pub(super) fn notes(&self, range: DateRange) -> Vec<String> {
        let mut notes = holidays(self.ctx, range);
        let days = range.days().flat_map(|date| self.roster.on(date));
        let drafts = days.filter(|day| {
            self.is_draft_in_published(day) && day.crew.names().any(|name| self.shows(name))
        });
        notes.extend(still_drafts(drafts.map(|day| (&day.service, day.date))));
        let explains_blanks = |warning: &&RosterWarning| match warning {
            RosterWarning::NoStaff(_) => self.only.is_none(),
            RosterWarning::PastWithoutNames { .. } => range.from < self.ctx.today,
            _ => false,
        };
        let warnings = self.roster.warnings.iter();
        notes.extend(format::strings(warnings.filter(explains_blanks)));
        notes
    }
}

impl RosterDay {
    pub(super) fn has_shifts(&self) -> bool {
        self.unfilled > 0 || self.crew.names().next().is_some()
    }
}

pub fn workload(person: &PersonMonth) -> String {
    let duty = format::count(person.duty_days as usize, "day");
    format!("{duty} on duty and {} on call", person.on_call_days)
}

pub fn holiday_mark(ctx: PlanningContext, date: Date) -> &'static str {
    if ctx.calendar().is_holiday(date) {
        "†"
    } else {
        ""
    }
}

fn holidays(ctx: PlanningContext, range: DateRange) -> Vec<String> {
    let note = |date| {
        let holiday = ctx.calendar().holiday(date)?;
        Some(format!("† {}: {holiday}", format::day(date)))
    };
    range.days().filter_map(note).collect()
}

fn still_drafts<'a>(days: impl Iterator<Item = (&'a ServiceId, Date)>) -> Vec<String> {
    let mut dates: BTreeMap<&ServiceId, Vec<Date>> = BTreeMap::new();
    for (service, date) in days {
        dates.entry(service).or_default().push(date);
    }
    let note = |(service, dates): (&ServiceId, Vec<Date>)| {
        let dates = format::days_of_one_month(&dates);
        format!("{service} is still a draft on {dates}.")
    };
    dates.into_iter().map(note).collect()
}
