//! A team's month, with all that does not change during a search worked out once.

use std::ops::Range;

use super::cell::CostCell;
use crate::model::Staffing;
use crate::roster::day_set::{DAYS, DaySet};
use crate::roster::person_roster::{DayMasks, PersonRoster, ServiceRole, Slot};
use crate::roster::rules::hard::{self, HardRule, KnownViolations};
use crate::roster::rules::soft;
use crate::roster::team::{MemberContext, Team};

/// A required slot may cost this many other slots to fill.
const SLOTS_GIVEN_UP: f64 = 3.0;

/// A value for each service and day.
pub type ByCell<T> = Vec<[T; DAYS]>;

pub struct Problem<'a> {
    pub team: &'a Team,
    /// With the penalty for a shortfall in their costs.
    pub cells: ByCell<CostCell>,
    /// In money, for each unit of shortfall.
    pub penalty: f64,
    /// The money that one person's day can make a difference of. Steps and temperatures are shares
    /// of it, so that the currency does not matter.
    pub scale: f64,
    /// For each member, the days on which they have a choice.
    pub open_days: Vec<DaySet>,
    /// For each member, everyone of the same home service.
    pub colleagues: Vec<Range<usize>>,
    tolerances: Vec<KnownViolations>,
    /// By member, day and slot.
    day_prices: Vec<f64>,
}

impl<'a> Problem<'a> {
    pub fn new(team: &'a Team, cells: ByCell<CostCell>) -> Self {
        Self::with_penalty(team, cells, 0.0)
    }

    /// With a penalty of at least `least`, in money.
    pub fn with_penalty(team: &'a Team, mut cells: ByCell<CostCell>, least: f64) -> Self {
        let rates: f64 = soft::ALL.iter().map(|rule| rule.rate(team)).sum();
        let scale = team.shift_at_stake.max(rates / 2.0).max(1.0);
        let steepest = cells.iter().flatten().map(CostCell::steepest);
        let usual = SLOTS_GIVEN_UP * (steepest.fold(scale, f64::max) + rates);
        let penalty = usual.max(least);

        for cell in cells.iter_mut().flatten() {
            cell.penalise(penalty);
        }
        let mut problem = Self {
            team,
            penalty,
            scale,
            open_days: Vec::new(),
            colleagues: team.everyone().map(colleagues).collect(),
            tolerances: team.everyone().map(KnownViolations::of).collect(),
            day_prices: day_prices(team, &cells),
            cells,
        };
        let open_days = (0..problem.people()).map(|person| {
            let has_choice = |&day: &usize| problem.choices(person, day).nth(1).is_some();
            (0..team.days).filter(has_choice).collect()
        });
        problem.open_days = open_days.collect();
        problem
    }

    pub fn people(&self) -> usize {
        self.team.members.len()
    }

    /// All people's open days together.
    pub fn size(&self) -> usize {
        self.open_days
            .iter()
            .map(|days| days.count() as usize)
            .sum()
    }

    /// The tries that make one sweep of a search: one for each open day, and more for a small team,
    /// whose few good moves are rarer.
    pub fn sweep(&self) -> usize {
        const SHORTEST: usize = 300;
        match self.size() {
            0 => 0,
            size => size.max(SHORTEST),
        }
    }

    /// [`soft::weight_of_day`], or infinity where the slot is ruled out.
    pub fn day_price(&self, person: usize, day: usize, slot: Slot) -> f64 {
        let slots = self.team.slots().len();
        self.day_prices[(person * self.team.days + day) * slots + slot.index()]
    }

    /// The person's open days that are not pinned.
    pub fn movable_days(&self, person: usize) -> DaySet {
        self.open_days[person].without(self.team.members[person].pinned)
    }

    /// The slots that the person may have on a day, off first.
    pub fn choices(&self, person: usize, day: usize) -> impl Iterator<Item = Slot> {
        let slots = self.team.slots();
        slots.filter(move |&slot| self.day_price(person, day, slot).is_finite())
    }

    /// Whether `rosters` hold no slot that is ruled out.
    pub fn has_only_choices(&self, rosters: &[PersonRoster]) -> bool {
        rosters.iter().enumerate().all(|(person, roster)| {
            (0..self.team.days).all(|day| self.day_price(person, day, roster.on(day)).is_finite())
        })
    }

    /// Whether the person's month as a whole is feasible.
    pub fn allows(&self, person: usize, masks: DayMasks) -> bool {
        self.tolerances[person].allows(self.team.context(person), masks)
    }

    /// The rules that block `roster`, whose `day` is new.
    pub fn blocking(
        &self,
        person: usize,
        roster: &PersonRoster,
        day: usize,
    ) -> Vec<&'static dyn HardRule> {
        self.tolerances[person].blocking(self.team.context(person), roster, day)
    }

    /// What is stored or pinned, less any slot that is now ruled out.
    pub fn start(&self) -> Vec<PersonRoster> {
        let mut rosters = self.team.initial();
        for (person, roster) in rosters.iter_mut().enumerate() {
            for day in 0..self.team.days {
                if self.day_price(person, day, roster.on(day)).is_infinite() {
                    roster.set(day, Slot::OFF);
                }
            }
        }
        rosters
    }

    /// In money, with the penalty for the shortfall and the price of leaving a kept draft. It is
    /// infinite above a ceiling.
    pub fn total(&self, rosters: &[PersonRoster]) -> f64 {
        let months = self.team.everyone().zip(rosters);
        let of_moving: f64 = months
            .map(|(ctx, roster)| soft::kept::of_roster(ctx, roster))
            .sum();
        self.of_days_and_rules(rosters) + of_moving
    }

    fn of_days_and_rules(&self, rosters: &[PersonRoster]) -> f64 {
        let of_services: f64 = self.of_each_cell(rosters, CostCell::cost).sum();
        let months = self.team.everyone().zip(rosters);
        let of_people: f64 = months
            .map(|(ctx, roster)| soft::of_roster(ctx, roster))
            .sum();
        of_services + of_people
    }

    /// [`Self::total`] without the penalty and the price of leaving a kept draft.
    pub fn money(&self, rosters: &[PersonRoster]) -> f64 {
        self.of_days_and_rules(rosters) - self.penalty * f64::from(self.shortfall(rosters))
    }

    pub fn shortfall(&self, rosters: &[PersonRoster]) -> u32 {
        self.of_each_cell(rosters, |cell, staffing| cell.floor.shortfall(staffing))
            .sum()
    }

    /// The unfilled slots of overrides and minimums.
    pub fn vacancies(&self, rosters: &[PersonRoster]) -> u32 {
        let open = |cell: &CostCell, named: Staffing| {
            named.at_least(cell.floor.staffing).people() - named.people()
        };
        self.of_each_cell(rosters, open).sum()
    }

    fn of_each_cell<T>(
        &self,
        rosters: &[PersonRoster],
        measure: impl Fn(&CostCell, Staffing) -> T,
    ) -> impl Iterator<Item = T> {
        let staffings = head_counts(self.team, rosters).into_iter().flatten();
        let cells = self.cells.iter().flatten().zip(staffings);
        cells.map(move |(cell, staffing)| measure(cell, staffing))
    }
}

pub fn head_counts(team: &Team, rosters: &[PersonRoster]) -> ByCell<Staffing> {
    let mut staffings = vec![[Staffing::default(); DAYS]; team.services.len()];
    for roster in rosters {
        for day in roster.masks().busy().iter() {
            if let Some(ServiceRole { service, role }) = roster.on(day).position() {
                *staffings[service][day].in_role_mut(role) += 1;
            }
        }
    }
    staffings
}

fn colleagues(ctx: MemberContext) -> Range<usize> {
    let members = &ctx.team.members;
    let home = ctx.member.home;
    members.partition_point(|other| other.home < home)
        ..members.partition_point(|other| other.home <= home)
}

fn day_prices(team: &Team, cells: &ByCell<CostCell>) -> Vec<f64> {
    let held = head_counts(team, &team.fixed());
    let mut prices = Vec::new();
    for ctx in team.everyone() {
        for day in 0..team.days {
            let has_room = |ServiceRole { service, role }| {
                cells[service][day].has_room(held[service][day], role)
            };
            let is_allowed = |slot: Slot| {
                if ctx.member.fixed.contains(day) {
                    return slot == ctx.member.initial.on(day);
                }
                slot.position().is_none_or(has_room) && !hard::is_barred(ctx, day, slot)
            };
            prices.extend(team.slots().map(|slot| match is_allowed(slot) {
                true => soft::weight_of_day(ctx, day, slot) + soft::kept::of_day(ctx, day, slot),
                false => f64::INFINITY,
            }));
        }
    }
    prices
}
