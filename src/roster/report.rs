//! A month's roster as it is shown: the days, each person's load, and the warnings.

use serde::Serialize;

use super::CallHistory;
use super::day_set::DaySet;
use super::month_roster::MonthRoster;
use super::person_month::{self, PersonMonth};
use super::rules::{hard, tie_breaks};
use super::team_solution::TeamSolution;
use crate::model::{
    Assignment, Crew, Date, Month, PersonId, PlanningContext, RosterWarning, ServiceDay, ServiceId,
    format,
};

#[derive(Clone, Debug, Serialize)]
pub struct RosterReport {
    pub month: Month,
    pub published: bool,
    pub kept: bool,
    /// By date, and then by service.
    pub days: Vec<RosterDay>,
    /// Sorted by home service, and then by name.
    pub people: Vec<PersonMonth>,
    pub warnings: Vec<RosterWarning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct RosterDay {
    pub date: Date,
    pub service: ServiceId,
    /// The backups are in calling order.
    #[serde(flatten)]
    pub crew: Crew,
    pub unfilled: u32,
    /// A published month may hold draft days, such as those of a service that was added since.
    pub published: bool,
}

impl RosterReport {
    /// Services with no names are left out.
    pub fn new(
        ctx: PlanningContext,
        month: Month,
        names: &MonthRoster,
        shortages: &[RosterWarning],
    ) -> Self {
        let mut roster = Self {
            month,
            published: ctx.records.is_published(month),
            kept: ctx.has_kept_draft(month),
            days: Vec::new(),
            people: Vec::new(),
            warnings: shortages.to_vec(),
        };
        let teams = names.solutions.iter().map(|solution| &solution.team);
        let services = teams.flat_map(|team| &team.services);
        let mut staffed: Vec<&ServiceId> = services.map(|service| &service.id).collect();
        staffed.sort();
        let mut all_calls = CallHistory::default();
        for service in &staffed {
            all_calls.add(roster.add_days(ctx, names, service));
        }
        roster.days.sort_by_key(|day| day.date);
        if !names.crews.is_empty() {
            roster.people = person_month::all(ctx, month, names, &all_calls);
        }
        roster.warnings.extend(
            names
                .solutions
                .iter()
                .flat_map(|solution| broken_rules(ctx, solution)),
        );
        roster.warnings.extend(unnamed_past(ctx, month, &staffed));
        let mut unstaffed = Vec::from_iter(ctx.records.services_in(month).cloned());
        unstaffed.retain(|service| !staffed.contains(&service));
        if !unstaffed.is_empty() {
            roster.warnings.push(RosterWarning::NoStaff(unstaffed));
        }
        roster
    }

    pub fn title(&self) -> String {
        let status = format::publication(self.published);
        format!("Roster for {}, {status}", self.month.name())
    }

    pub fn on(&self, date: Date) -> &[RosterDay] {
        let first = self.days.partition_point(|day| day.date < date);
        let end = self.days.partition_point(|day| day.date <= date);
        &self.days[first..end]
    }

    pub fn crew(&self, service: &ServiceId, date: Date) -> Option<&Crew> {
        let day = self.on(date).iter().find(|day| day.service == *service);
        day.map(|day| &day.crew)
    }

    pub fn person(&self, name: &PersonId) -> Option<&PersonMonth> {
        self.people.iter().find(|person| person.name == *name)
    }

    /// `date` is one of the month's.
    pub fn assignment_of(&self, name: &PersonId, date: Date) -> Assignment {
        let person = self.person(name);
        person.map_or(Assignment::Off, |person| person.assignment_on(date).clone())
    }

    fn add_days(
        &mut self,
        ctx: PlanningContext,
        names: &MonthRoster,
        service: &ServiceId,
    ) -> CallHistory {
        let mut calls = CallHistory::before(ctx.records, service, self.month.first());
        for date in self.month.days() {
            let named = names.crews.get(service, date);
            let mut crew = named.cloned().unwrap_or_default();
            if crew.came.is_none() {
                calls.order(&mut crew.on_call);
            }
            calls.count(&crew);
            let drafted = names.staffings.get(service, date).copied();
            let count = named.and(ctx.fixed_staffing(service, date).or(drafted));
            let count = count.unwrap_or_default().people();
            let day = RosterDay {
                date,
                service: service.clone(),
                unfilled: count.saturating_sub(crew.staffing().people() + crew.promoted_backups()),
                published: ctx.records.published.get(service, date).is_some(),
                crew,
            };
            self.warnings.extend(day.warnings(ctx));
            self.days.push(day);
        }
        calls
    }
}

impl RosterDay {
    fn warnings(&self, ctx: PlanningContext) -> Vec<RosterWarning> {
        let day = ServiceDay::new(&self.service, self.date);
        let mut warnings = Vec::new();
        for name in self.crew.names() {
            if ctx.records.on_leave(name, self.date) {
                warnings.push(RosterWarning::AssignedOnLeave {
                    day: day.clone(),
                    name: name.clone(),
                });
            }
        }
        if self.date >= ctx.today {
            let waiting = self.crew.left_open.iter().cloned();
            warnings.extend(waiting.map(|vacancy| RosterWarning::LeftOpen {
                day: day.clone(),
                vacancy,
            }));
        }
        warnings
    }
}

/// Names are never made up for a day that has passed.
fn unnamed_past(
    ctx: PlanningContext,
    month: Month,
    services: &[&ServiceId],
) -> Option<RosterWarning> {
    let is_unnamed = |date: &Date| {
        let crews = &ctx.records.crews;
        services
            .iter()
            .all(|service| crews.get(service, *date).is_none())
    };
    let past = month.days().filter(|date| *date < ctx.today);
    let days = past.filter(is_unnamed).count();
    (days > 0 && !services.is_empty()).then_some(RosterWarning::PastWithoutNames { month, days })
}

/// Only what is stored or pinned can break a hard rule.
fn broken_rules(ctx: PlanningContext, solution: &TeamSolution) -> Vec<RosterWarning> {
    let coming = DaySet::from_fn(solution.team.month, |date| date >= ctx.today);
    let mut warnings = Vec::new();
    for (ctx, roster) in solution.team.everyone().zip(&solution.rosters) {
        let name = &ctx.member.name;
        let broken = hard::broken(ctx, roster, coming).into_iter();
        warnings.extend(broken.map(|words| RosterWarning::Breach {
            name: name.clone(),
            words,
        }));
    }
    let too_often_backup = tie_breaks::too_often_backup(&solution.team, &solution.rosters);
    if !too_often_backup.is_empty() && !coming.is_empty() {
        warnings.push(RosterWarning::TooOftenBackup(too_often_backup));
    }
    warnings
}
