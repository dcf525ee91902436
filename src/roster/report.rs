//! A month's roster as it is shown: the days, each person's load, and what to be wary of.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use super::rules::{self as roster_rules, presence};
use super::schedule::Role;
use super::team::Team;
use super::{CallTallies, fill, stored};
use crate::model::{
    Crew, Date, Days, Month, PersonId, RosterWarning, Rules, ServiceDay, ServiceId, Staffing,
    format,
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
    pub warnings: Vec<RosterWarning>,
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
        let (staffed, unstaffed): (Vec<_>, Vec<_>) = plan.services().partition(has_names);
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
        let passed_unnamed = unnamed_past(rules, plan.month, &staffed);
        roster.warnings.extend(passed_unnamed);
        if !unstaffed.is_empty() {
            let services = unstaffed.into_iter().cloned().collect();
            roster
                .warnings
                .push(RosterWarning::NoPeopleListed(services));
        }
        roster
    }

    /// `Roster for January 2027, draft`.
    pub fn title(&self) -> String {
        let status = format::publication(self.published);
        format!("Roster for {}, {status}", self.month.name())
    }

    pub fn crew(&self, service: &ServiceId, date: Date) -> Option<&Crew> {
        let first = self.days.partition_point(|day| day.date < date);
        self.days[first..]
            .iter()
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
        let crews = stored_or_drafted(rules, service, plan.month, &wanted);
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
            roster.warnings.extend(broken_rules(&team, &crews));
            roster.people = person_months(rules, service, &team, &crews, &tallies);
        }
        roster
    }
}

impl RosterDay {
    fn warnings(&self, rules: Rules) -> Vec<RosterWarning> {
        let day = ServiceDay::new(&self.service, self.date);
        let mut warnings = Vec::new();
        if self.unfilled > 0 {
            warnings.push(RosterWarning::Unfilled {
                day: day.clone(),
                places: self.unfilled as usize,
            });
        }
        warnings.extend(presence::warnings(rules.records, &day, &self.crew));
        warnings
    }
}

/// The stored names, and a draft of the coming days that have none.
fn stored_or_drafted(
    rules: Rules,
    service: &ServiceId,
    month: Month,
    wanted: &Days<Staffing>,
) -> Days<Crew> {
    let mut crews = stored(rules.records, service, month);
    let mut open = wanted.clone();
    open.retain(|date, _| *date >= rules.today && !crews.contains_key(date));
    if !open.is_empty() {
        crews.extend(fill(rules, service, month, &open, &crews));
    }
    crews
}

/// Names are never made up for a day that has passed.
fn unnamed_past(rules: Rules, month: Month, services: &[&ServiceId]) -> Option<RosterWarning> {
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
    (days > 0).then_some(RosterWarning::PassedUnnamed { month, days })
}

fn broken_rules(team: &Team, crews: &Days<Crew>) -> Vec<RosterWarning> {
    let mut warnings = Vec::new();
    for (person, schedule) in team.schedules_in(crews).into_iter().enumerate() {
        warnings.extend(roster_rules::warnings(team.workload(person, schedule)));
    }
    warnings
}

/// The month of each member, and of everyone else who has a place in it, such as someone who has
/// since moved.
fn person_months(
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
    let mut people = BTreeMap::new();
    for member in &team.members {
        people.insert(&member.name, unplaced(&member.name));
    }
    for (date, crew) in crews {
        let is_weekend_day = rules.calendar().is_weekend_or_holiday(*date);
        for role in Role::BOTH {
            for name in role.names_in(crew) {
                let month = people.entry(name).or_insert_with(|| unplaced(name));
                match role {
                    Role::Duty => month.duty_days += 1,
                    Role::Call => month.on_call_days += 1,
                }
                month.weekend_days += u32::from(is_weekend_day);
            }
        }
    }
    people.into_values().collect()
}
