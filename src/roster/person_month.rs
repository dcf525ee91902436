//! One person's month, as it is shown.

use chrono::Datelike;
use serde::Serialize;

use super::CallHistory;
use super::month_roster::{MonthRoster, rule_costs};
use super::person_roster::{PersonRoster, masks_in};
use super::team::MemberContext;
use super::workload::{SpecialDays, Workload};
use crate::model::{Assignment, Date, Key, Month, PersonId, PlanningContext, ServiceId, Wish};
use crate::solve::RuleCost;

#[derive(Clone, Debug, Serialize)]
pub struct PersonMonth {
    pub name: PersonId,
    pub service: ServiceId,
    /// Without those that are paid as calls.
    pub duty_days: u32,
    /// The contracted duty days, less leave.
    pub owed: u32,
    pub on_call_days: u32,
    /// Weekend days and holidays, on duty or as a backup.
    pub weekend_days: u32,
    pub places_lent: u32,
    pub wishes: Vec<WishMet>,
    /// Times called over times as a backup, in all calls recorded so far.
    pub share_called: Option<f64>,
    /// From January to the end of this month, as far as the days have names.
    pub year_to_date: YearToDate,
    #[serde(skip)]
    assignments: Vec<Assignment>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct WishMet {
    pub date: Date,
    pub wish: Wish,
    pub granted: bool,
}

/// In days, on duty or as a backup.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct YearToDate {
    pub weekend_days: u32,
    pub holidays: u32,
    pub on_call_days: u32,
}

impl PersonMonth {
    /// `date` is one of the month's.
    pub fn assignment_on(&self, date: Date) -> &Assignment {
        self.assignments
            .get(date.day0() as usize)
            .unwrap_or(&Assignment::Off)
    }

    pub fn wish_on(&self, date: Date) -> Option<WishMet> {
        self.wishes.iter().copied().find(|wish| wish.date == date)
    }

    pub fn wishes_granted(&self) -> String {
        let granted = self.wishes.iter().filter(|wish| wish.granted).count();
        match self.wishes.len() {
            0 => String::new(),
            all => format!("{granted}/{all}"),
        }
    }

    fn new(ctx: MemberContext, roster: &PersonRoster, calls: &CallHistory) -> Self {
        let MemberContext { team, member } = ctx;
        let masks = roster.masks();
        let wish = |day: usize| {
            let wish = member.days[day].wish?;
            Some(WishMet {
                date: team.date_of(day),
                wish,
                granted: wish.is_granted_by(roster.on(day).role()),
            })
        };
        let SpecialDays { weekends, holidays } = team.special_days;
        let costs = rule_costs([(ctx, roster)].into_iter());
        Self {
            name: member.name.clone(),
            service: team.services[member.home].id.clone(),
            duty_days: member.contract_days(masks),
            owed: member.contracted,
            on_call_days: masks.backup.count(),
            weekend_days: (masks.busy() & (weekends | holidays)).count(),
            places_lent: RuleCost::count_among(&costs, Key::Lend),
            wishes: (0..team.days).filter_map(wish).collect(),
            share_called: calls.share(&member.name),
            year_to_date: YearToDate::default(),
            assignments: (0..team.days)
                .map(|day| team.assignment(roster.on(day)))
                .collect(),
        }
    }
}

/// Sorted by home service, and then by name.
pub fn all(
    ctx: PlanningContext,
    month: Month,
    names: &MonthRoster,
    calls: &CallHistory,
) -> Vec<PersonMonth> {
    let mut people = Vec::new();
    for solution in &names.solutions {
        let months = solution.team.everyone().zip(&solution.rosters);
        people.extend(months.map(|(ctx, roster)| PersonMonth::new(ctx, roster, calls)));
    }
    people.sort_by(|one, other| one.service.cmp(&other.service));

    for back in 0..month.first().month() as i32 {
        let earlier = month.plus(-back);
        let crews = if back == 0 {
            &names.crews
        } else {
            &ctx.records.crews
        };
        let by_person = masks_in(crews, earlier);
        let special_days = SpecialDays::of(ctx, earlier);
        for person in &mut people {
            let masks = by_person.get(&person.name).copied().unwrap_or_default();
            let count = |kind: Workload| kind.count(masks, special_days);
            person.year_to_date.weekend_days += count(Workload::Weekends);
            person.year_to_date.holidays += count(Workload::Holidays);
            person.year_to_date.on_call_days += count(Workload::Backups);
        }
    }
    people
}
