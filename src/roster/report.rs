//! A month's roster as it is shown: the days, each person's load, and what to be wary of.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use super::polish::{LONGEST_RUN, overlong_days};
use super::team::{Role, Team, has_day};
use super::{CallTallies, fill, stored};
use crate::model::{
    Crew, Date, Days, Month, PersonId, Rules, ServiceDay, ServiceId, Staffing, Warning,
};
use crate::solve::MonthPlan;

#[derive(Clone, Debug, Serialize)]
pub struct Roster {
    pub month: Month,
    pub published: bool,
    /// By date, and then by service.
    pub days: Vec<RosterDay>,
    /// By service, and then by name.
    pub people: Vec<PersonMonth>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct RosterDay {
    pub date: Date,
    pub service: ServiceId,
    /// The list is in calling order.
    #[serde(flatten)]
    pub crew: Crew,
    pub unfilled: u32,
    /// A published month may hold draft days, such as those of a service that was added since.
    pub published: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct PersonMonth {
    pub name: PersonId,
    pub service: ServiceId,
    pub duty_days: u32,
    pub on_call_days: u32,
    /// Weekend days and holidays, on duty or on call.
    pub weekend_days: u32,
    /// Times called over times listed, in all calls recorded so far.
    pub share_called: Option<f64>,
}

impl Roster {
    /// The stored names, and a draft of the coming days that have none. Services with no names are
    /// left out.
    pub fn new(rules: Rules, plan: &MonthPlan) -> Self {
        let has_names = |service: &&ServiceId| {
            let is_listed = rules.records.has_staff(service);
            is_listed || !stored(rules.records, service, plan.month).is_empty()
        };
        let staffed: Vec<_> = plan.services().filter(has_names).collect();
        let parts: Vec<Self> = staffed
            .par_iter()
            .map(|service| Self::of_service(rules, plan, service))
            .collect();
        let mut roster = Self::empty(plan);
        for part in parts {
            roster.days.extend(part.days);
            roster.people.extend(part.people);
            roster.warnings.extend(part.warnings);
        }
        roster.days.sort_by_key(|day| day.date);
        roster
            .warnings
            .extend(unnamed_past(rules, plan.month, &staffed));
        let unstaffed: Vec<_> = plan
            .services()
            .filter(|service| !staffed.contains(service))
            .cloned()
            .collect();
        if !unstaffed.is_empty() {
            roster.warnings.push(Warning::NoPeopleListed(unstaffed));
        }
        roster
    }

    /// `Roster for January 2027, draft`.
    pub fn title(&self) -> String {
        let status = if self.published { "published" } else { "draft" };
        format!("Roster for {}, {status}", self.month.name())
    }

    pub fn crew(&self, service: &ServiceId, date: Date) -> Option<&Crew> {
        let from_date = self.days[self.days.partition_point(|day| day.date < date)..].iter();
        from_date
            .take_while(|day| day.date == date)
            .find(|day| day.service == *service)
            .map(|day| &day.crew)
    }

    /// Leaves one person's days alone in the roster.
    pub fn keep_only(&mut self, name: &PersonId) {
        self.people.retain(|person| person.name == *name);
        self.warnings.clear();
        for day in &mut self.days {
            day.crew.regular.retain(|own| own == name);
            day.crew.on_call.retain(|own| own == name);
        }
    }

    fn empty(plan: &MonthPlan) -> Self {
        Self {
            month: plan.month,
            published: plan.published,
            days: Vec::new(),
            people: Vec::new(),
            warnings: Vec::new(),
        }
    }

    fn of_service(rules: Rules, plan: &MonthPlan, service: &ServiceId) -> Self {
        let own_days = plan.days.iter().filter(|day| day.service_id == *service);
        let wanted: Days<Staffing> = own_days.map(|day| (day.date, day.staffing)).collect();
        let mut crews = stored(rules.records, service, plan.month);
        let mut open = wanted.clone();
        open.retain(|date, _| *date >= rules.today && !crews.contains_key(date));
        if !open.is_empty() {
            crews.extend(fill(rules, service, plan.month, &open, &crews));
        }
        let mut roster = Self::empty(plan);
        let mut tallies = CallTallies::before(rules.records, service, plan.month.first());
        for (&date, staffing) in &wanted {
            let mut crew = crews.get(&date).cloned().unwrap_or_default();
            if crew.came.is_none() {
                tallies.order(&mut crew.on_call);
            }
            tallies.count(&crew);
            let places = if crews.contains_key(&date) {
                staffing.people()
            } else {
                0
            };
            let day = RosterDay {
                date,
                service: service.clone(),
                unfilled: places.saturating_sub(crew.staffing().people()),
                published: rules.records.published.get(service, date).is_some(),
                crew,
            };
            roster.warnings.extend(day.warnings(rules));
            roster.days.push(day);
        }
        if !crews.is_empty() {
            let team = Team::new(rules, service, plan.month);
            roster.warnings.extend(overwork(rules, &team, &crews));
            roster.people = loads(rules, service, &team, &crews, &tallies);
        }
        roster
    }
}

impl RosterDay {
    fn warnings(&self, rules: Rules) -> Vec<Warning> {
        let Self { service, date, .. } = self;
        let day = || ServiceDay::new(service, *date);
        let mut warnings = Vec::new();
        if self.unfilled > 0 {
            warnings.push(Warning::Unfilled {
                day: day(),
                places: self.unfilled as usize,
            });
        }
        for name in self
            .crew
            .names()
            .filter(|name| rules.records.on_leave(name, *date))
        {
            warnings.push(Warning::PlacedOnLeave {
                day: day(),
                name: name.clone(),
            });
        }
        warnings
    }
}

/// Names are never made up for a day that has passed.
fn unnamed_past(rules: Rules, month: Month, services: &[&ServiceId]) -> Option<Warning> {
    let is_unnamed = |date: &Date| {
        services
            .iter()
            .any(|service| rules.records.crews.get(service, *date).is_none())
    };
    let days = month
        .days()
        .filter(|date| *date < rules.today)
        .filter(is_unnamed)
        .count();
    (days > 0).then_some(Warning::PassedUnnamed { month, days })
}

/// Who has more than her share of duty, or too many days running.
fn overwork(rules: Rules, team: &Team, crews: &Days<Crew>) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (member, shifts) in team.members.iter().zip(team.shifts_in(crews)) {
        let name = &member.name;
        let duty_days = shifts.days(Role::Duty).count_ones();
        let share = (rules.records.people[name].fte * f64::from(rules.settings.shifts_per_month))
            .round() as u32;
        if duty_days > share {
            warnings.push(Warning::OverShare {
                name: name.clone(),
                duty_days,
                share,
            });
        }
        let overlong = overlong_days(member, shifts);
        if let Some((_, date)) = team
            .month
            .days()
            .enumerate()
            .find(|(day, _)| has_day(overlong, *day))
        {
            warnings.push(Warning::LongRun {
                name: name.clone(),
                most: LONGEST_RUN,
                date,
            });
        }
    }
    warnings
}

/// The month of each member, and of everyone else who has a place in it, such as someone who has
/// since moved.
fn loads(
    rules: Rules,
    service: &ServiceId,
    team: &Team,
    crews: &Days<Crew>,
    tallies: &CallTallies,
) -> Vec<PersonMonth> {
    let unplaced = |name: &PersonId| PersonMonth {
        name: name.clone(),
        service: service.clone(),
        duty_days: 0,
        on_call_days: 0,
        weekend_days: 0,
        share_called: tallies.share(name),
    };
    let members = team
        .members
        .iter()
        .map(|member| (&member.name, unplaced(&member.name)));
    let mut people: BTreeMap<&PersonId, PersonMonth> = members.collect();
    for (date, crew) in crews {
        let is_unsocial = rules.calendar().is_weekend_or_holiday(*date);
        for role in Role::BOTH {
            for name in role.of(crew) {
                let load = people.entry(name).or_insert_with(|| unplaced(name));
                load.duty_days += u32::from(role == Role::Duty);
                load.on_call_days += u32::from(role == Role::Call);
                load.weekend_days += u32::from(is_unsocial);
            }
        }
    }
    people.into_values().collect()
}
