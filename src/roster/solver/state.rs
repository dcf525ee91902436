//! The roster during a search, which knows what each change to it would cost.

use super::problem::{ByCell, Problem, head_counts};
use crate::model::Staffing;
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{DayMasks, PersonRoster, Slot};
use crate::roster::rules::{soft, tie_breaks};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DaySlot {
    pub day: usize,
    pub slot: Slot,
}

/// Two people exchange whatever they have on some days, so that no head count changes.
#[derive(Clone, Copy)]
pub struct Trade {
    pub one: usize,
    pub other: usize,
    pub days: DaySet,
}

/// Costs are in money, with the penalty for a shortfall, and are infinite for what is infeasible.
#[derive(Clone)]
pub struct SearchState<'a> {
    pub problem: &'a Problem<'a>,
    rosters: Vec<PersonRoster>,
    staffings: ByCell<Staffing>,
    /// Each person's [`soft::of_month`].
    month_prices: Vec<f64>,
}

impl<'a> SearchState<'a> {
    pub fn new(problem: &'a Problem, rosters: Vec<PersonRoster>) -> Self {
        let months = problem.team.everyone().zip(&rosters);
        let month_prices = months.map(|(ctx, roster)| soft::of_month(ctx, roster.masks()));
        Self {
            problem,
            staffings: head_counts(problem.team, &rosters),
            month_prices: month_prices.collect(),
            rosters,
        }
    }

    pub fn rosters(&self) -> &[PersonRoster] {
        &self.rosters
    }

    pub fn into_rosters(self) -> Vec<PersonRoster> {
        self.rosters
    }

    pub fn slot(&self, person: usize, day: usize) -> Slot {
        self.rosters[person].on(day)
    }

    pub fn masks(&self, person: usize) -> DayMasks {
        self.rosters[person].masks()
    }

    pub fn staffing(&self, service: usize, day: usize) -> Staffing {
        self.staffings[service][day]
    }

    /// Of `changes` to different days.
    pub fn cost_of(&self, person: usize, changes: &[DaySlot]) -> f64 {
        let own = self.rule_cost_of(person, changes);
        if own.is_infinite() {
            return own;
        }
        let of_day = |change: &DaySlot| self.cost_to_services(person, *change);
        own + changes.iter().map(of_day).sum::<f64>()
    }

    /// The part of [`Self::cost_of`] that the person's soft rules charge.
    pub fn rule_cost_of(&self, person: usize, changes: &[DaySlot]) -> f64 {
        let mut masks = self.masks(person);
        let mut cost = 0.0;
        for &DaySlot { day, slot } in changes {
            masks = masks.with(day, slot);
            cost += self.cost_of_day(person, day, slot);
        }
        cost + self.cost_of_month(person, masks)
    }

    /// How many [`tie_breaks::points`] `changes` add to the person's month.
    pub fn unfairness_of(&self, person: usize, changes: &[DaySlot]) -> f64 {
        let ctx = self.problem.team.context(person);
        let before = self.masks(person);
        let mut after = before;
        for &DaySlot { day, slot } in changes {
            after = after.with(day, slot);
        }
        tie_breaks::points(ctx, after) - tie_breaks::points(ctx, before)
    }

    pub fn apply(&mut self, person: usize, changes: &[DaySlot]) {
        for &DaySlot { day, slot } in changes {
            if let Some(position) = self.slot(person, day).position() {
                *self.staffings[position.service][day].in_role_mut(position.role) -= 1;
            }
            if let Some(position) = slot.position() {
                *self.staffings[position.service][day].in_role_mut(position.role) += 1;
            }
            self.rosters[person].set(day, slot);
        }
        self.reprice(person);
    }

    /// What each would have after `trade`.
    pub fn traded(&self, trade: Trade) -> [DayMasks; 2] {
        let one = self.masks(trade.one);
        let other = self.masks(trade.other);
        [one.taking(trade.days, other), other.taking(trade.days, one)]
    }

    pub fn cost_of_trade(&self, trade: Trade) -> f64 {
        let Trade { one, other, days } = trade;
        let mut cost = 0.0;
        for day in days.iter() {
            cost += self.cost_of_day(one, day, self.slot(other, day));
            cost += self.cost_of_day(other, day, self.slot(one, day));
        }
        for (person, masks) in [one, other].into_iter().zip(self.traded(trade)) {
            if cost.is_finite() {
                cost += self.cost_of_month(person, masks);
            }
        }
        cost
    }

    pub fn trade(&mut self, trade: Trade) {
        let Trade { one, other, days } = trade;
        for day in days.iter() {
            let given_up = self.slot(one, day);
            let taken = self.slot(other, day);
            self.rosters[one].set(day, taken);
            self.rosters[other].set(day, given_up);
        }
        self.reprice(one);
        self.reprice(other);
    }

    /// What one change does to the costs of the services that the person leaves and joins.
    pub fn cost_to_services(&self, person: usize, change: DaySlot) -> f64 {
        let DaySlot { day, slot } = change;
        let left = self.slot(person, day).position();
        let mut cost = 0.0;
        let mut lowered = None;
        if let Some(position) = left {
            let cell = &self.problem.cells[position.service][day];
            let mut staffing = self.staffing(position.service, day);
            cost -= cell.cost(staffing);
            *staffing.in_role_mut(position.role) -= 1;
            cost += cell.cost(staffing);
            lowered = (Some(position.service) == slot.service()).then_some(staffing);
        }
        if let Some(position) = slot.position() {
            let cell = &self.problem.cells[position.service][day];
            let mut staffing = lowered.unwrap_or(self.staffing(position.service, day));
            cost -= cell.cost(staffing);
            *staffing.in_role_mut(position.role) += 1;
            cost += cell.cost(staffing);
        }
        cost
    }

    fn cost_of_day(&self, person: usize, day: usize, slot: Slot) -> f64 {
        let price = |slot| self.problem.day_price(person, day, slot);
        price(slot) - price(self.slot(person, day))
    }

    fn cost_of_month(&self, person: usize, masks: DayMasks) -> f64 {
        if !self.problem.allows(person, masks) {
            return f64::INFINITY;
        }
        soft::of_month(self.problem.team.context(person), masks) - self.month_prices[person]
    }

    fn reprice(&mut self, person: usize) {
        let ctx = self.problem.team.context(person);
        self.month_prices[person] = soft::of_month(ctx, self.masks(person));
    }
}
