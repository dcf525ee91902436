//! A month's roster as it is shown: the days, each person's load, and what to be wary of.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use super::polish::{LONGEST_RUN, overlong_days};
use super::team::{Role, Team, has_day};
use super::{CallTallies, fill, stored};
use crate::model::{Crew, Date, Days, Month, Rules, Staffing, format};
use crate::solve::MonthPlan;

#[derive(Clone, Debug, Serialize)]
pub struct Roster {
    pub month: Month,
    pub published: bool,
    /// By date, and then by service.
    pub days: Vec<RosterDay>,
    /// By service, and then by name.
    pub people: Vec<PersonMonth>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct RosterDay {
    pub date: Date,
    pub service: String,
    /// The list is in calling order.
    #[serde(flatten)]
    pub crew: Crew,
    pub unfilled: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct PersonMonth {
    pub name: String,
    pub service: String,
    pub duty_days: u32,
    pub on_call_days: u32,
    /// Weekend days and holidays, on duty or on call.
    pub weekend_days: u32,
    /// Times called over times listed, in all calls recorded so far.
    pub share_called: Option<f64>,
}

impl Roster {
    /// The stored names of a published month, or a draft. Services with no staff list are left out.
    pub fn new(rules: Rules, plan: &MonthPlan) -> Self {
        let staffed: Vec<_> = plan
            .services()
            .filter(|service| rules.records.staff_of(service).next().is_some())
            .collect();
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
        let unstaffed: Vec<_> = plan
            .services()
            .filter(|service| !staffed.contains(service))
            .collect();
        if !unstaffed.is_empty() {
            roster.warnings.push(format!(
                "No people are listed for {}, so their places have no names.",
                format::list(&unstaffed)
            ));
        }
        roster
    }

    pub fn crew(&self, service: &str, date: Date) -> Option<&Crew> {
        let from_date = self.days[self.days.partition_point(|day| day.date < date)..].iter();
        from_date
            .take_while(|day| day.date == date)
            .find(|day| day.service == service)
            .map(|day| &day.crew)
    }

    /// Leaves one person's days alone in the roster.
    pub fn keep_only(&mut self, name: &str) {
        self.people.retain(|person| person.name == name);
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

    fn of_service(rules: Rules, plan: &MonthPlan, service: &str) -> Self {
        let own_days = plan.days.iter().filter(|day| day.service == service);
        let wanted: Days<Staffing> = own_days.map(|day| (day.date, day.staffing)).collect();
        let mut crews = stored(rules.records, service, plan.month);
        if rules
            .records
            .published
            .get(service, plan.month.first())
            .is_none()
            || crews.len() < wanted.len()
        {
            crews = fill(rules, service, plan.month, &wanted, &crews, Date::MIN);
        }
        let mut roster = Self::empty(plan);
        let mut tallies = CallTallies::before(rules.records, service, plan.month.first());
        for (&date, crew) in &mut crews {
            if crew.came.is_none() {
                tallies.order(&mut crew.on_call);
            }
            tallies.count(crew);
            let unfilled = wanted[&date]
                .people()
                .saturating_sub(crew.staffing().people());
            if unfilled > 0 {
                let places = format::count(unfilled as usize, "place");
                roster.warnings.push(format!(
                    "{service} on {} ({date}): nobody is free for {places}.",
                    format::day(date)
                ));
            }
            roster.days.push(RosterDay {
                date,
                service: service.to_owned(),
                crew: crew.clone(),
                unfilled,
            });
        }
        roster.add_people(rules, service, &crews, &tallies);
        roster
    }

    fn add_people(
        &mut self,
        rules: Rules,
        service: &str,
        crews: &Days<Crew>,
        tallies: &CallTallies,
    ) {
        let team = Team::new(rules, service, self.month);
        for (member, shifts) in team.members.iter().zip(team.shifts_in(crews)) {
            let (name, duty_days) = (&member.name, shifts.days(Role::Duty).count_ones());
            let share = (rules.records.people[name].fte
                * f64::from(rules.settings.shifts_per_month))
            .round() as u32;
            if duty_days > share {
                self.warnings.push(format!(
                    "{name} has {duty_days} duty days, over a share of {share}."
                ));
            }
            let overlong = overlong_days(member, shifts);
            if let Some((_, date)) = self
                .month
                .days()
                .enumerate()
                .find(|(day, _)| has_day(overlong, *day))
            {
                self.warnings.push(format!(
                    "{name} works more than {LONGEST_RUN} days running on {}.",
                    format::day(date)
                ));
            }
            self.people.push(PersonMonth {
                name: name.clone(),
                service: service.to_owned(),
                duty_days,
                on_call_days: shifts.days(Role::Call).count_ones(),
                weekend_days: (shifts.any() & team.unsocial).count_ones(),
                share_called: tallies.share(name),
            });
        }
    }
}

/// By person, the changes that she must be told of.
pub type News = BTreeMap<String, Vec<String>>;

/// Adds to `news` what each person must be told when a day's names go from `old` to `new`.
pub fn changed_days(date: Date, old: &Crew, new: &Crew, news: &mut News) {
    for name in old.names().chain(
        new.names()
            .filter(|name| !old.names().any(|known| known == *name)),
    ) {
        if old.place_of(name) != new.place_of(name) {
            news.entry(name.clone()).or_default().push(format!(
                "{} {}",
                new.place_of(name),
                format::day(date)
            ));
        }
    }
}
