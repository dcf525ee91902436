//! One person's month, as it is shown.

use chrono::Datelike;
use serde::Serialize;

use super::CallTallies;
use super::burden::{Burden, SpecialDays};
use super::names::{Names, rule_costs};
use super::schedule::{Rota, schedules_in};
use super::team::Who;
use crate::model::{Assignment, Date, Key, Month, PersonId, PlanningContext, ServiceId, Wish};
use crate::solve::RuleCost;

#[derive(Clone, Debug, Serialize)]
pub struct PersonMonth {
    pub name: PersonId,
    /// Her own.
    pub service: ServiceId,
    /// Without those that are paid as calls.
    pub duty_days: u32,
    /// The duty days of her contract, less her leave.
    pub owed: u32,
    pub on_call_days: u32,
    /// Weekend days and holidays, on duty or on call.
    pub weekend_days: u32,
    pub places_lent: u32,
    pub wishes: Vec<WishMet>,
    /// Times called over times listed, in all calls recorded so far.
    pub share_called: Option<f64>,
    /// From January to the end of this month, as far as the days have names.
    pub year_to_date: YearToDate,
    /// For each day of the month.
    #[serde(skip)]
    places: Vec<Assignment>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct WishMet {
    pub date: Date,
    pub wish: Wish,
    pub granted: bool,
}

/// In days, on duty or on call.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct YearToDate {
    pub weekend_days: u32,
    pub holidays: u32,
    pub on_call_days: u32,
}

impl PersonMonth {
    /// `date` is one of the month's.
    pub fn place_on(&self, date: Date) -> &Assignment {
        self.places
            .get(date.day0() as usize)
            .unwrap_or(&Assignment::Off)
    }

    pub fn wish_on(&self, date: Date) -> Option<WishMet> {
        self.wishes.iter().copied().find(|wish| wish.date == date)
    }

    /// `2/3`, or nothing without wishes.
    pub fn wishes_granted(&self) -> String {
        let granted = self.wishes.iter().filter(|wish| wish.granted).count();
        match self.wishes.len() {
            0 => String::new(),
            all => format!("{granted}/{all}"),
        }
    }

    fn new(who: Who, rota: &Rota, tallies: &CallTallies) -> Self {
        let Who { team, member } = who;
        let schedule = rota.schedule();
        let wish = |day: usize| {
            let wish = member.days[day].wish?;
            Some(WishMet {
                date: team.date_of(day),
                wish,
                granted: wish.is_granted_by(rota.on(day).role()),
            })
        };
        let SpecialDays { weekends, holidays } = team.special_days;
        let costs = rule_costs([(who, rota)].into_iter());
        Self {
            name: member.name.clone(),
            service: team.services[member.home].id.clone(),
            duty_days: member.contract_days(schedule),
            owed: member.owed,
            on_call_days: schedule.listed.count(),
            weekend_days: (schedule.busy() & (weekends | holidays)).count(),
            places_lent: RuleCost::count_among(&costs, Key::Lend),
            wishes: (0..team.days).filter_map(wish).collect(),
            share_called: tallies.share(&member.name),
            year_to_date: YearToDate::default(),
            places: (0..team.days).map(|day| team.place(rota.on(day))).collect(),
        }
    }
}

/// By their own service, and then by name.
pub fn all(
    rules: PlanningContext,
    month: Month,
    names: &Names,
    tallies: &CallTallies,
) -> Vec<PersonMonth> {
    let mut people = Vec::new();
    for lineup in &names.lineups {
        let months = lineup.team.everyone().zip(&lineup.rotas);
        people.extend(months.map(|(who, rota)| PersonMonth::new(who, rota, tallies)));
    }
    people.sort_by(|one, other| one.service.cmp(&other.service));

    for back in 0..month.first().month() as i32 {
        let earlier = month.plus(-back);
        let crews = if back == 0 {
            &names.crews
        } else {
            &rules.records.crews
        };
        let schedules = schedules_in(crews, earlier);
        let special_days = SpecialDays::of(rules, earlier);
        for person in &mut people {
            let schedule = schedules.get(&person.name).copied().unwrap_or_default();
            let count = |burden: Burden| burden.count(schedule, special_days);
            person.year_to_date.weekend_days += count(Burden::Weekends);
            person.year_to_date.holidays += count(Burden::Holidays);
            person.year_to_date.on_call_days += count(Burden::Lists);
        }
    }
    people
}
