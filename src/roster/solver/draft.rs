//! A roster in the making, which knows what each change to it would cost.

use super::problem::{ByCell, Problem, head_counts};
use crate::model::Staffing;
use crate::roster::day_set::DaySet;
use crate::roster::rules::{aims, prices};
use crate::roster::schedule::{Post, Rota, Schedule};

/// One person's new post on one day.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Change {
    pub day: usize,
    pub post: Post,
}

/// Two people exchange whatever they have on some days, so that no head count changes.
#[derive(Clone, Copy)]
pub struct Trade {
    pub one: usize,
    pub other: usize,
    pub days: DaySet,
}

/// Costs are in money, with the penalty for a shortfall, and are infinite for what is not lawful.
#[derive(Clone)]
pub struct Draft<'a> {
    pub problem: &'a Problem<'a>,
    rotas: Vec<Rota>,
    staffings: ByCell<Staffing>,
    /// Each person's [`prices::of_month`].
    month_prices: Vec<f64>,
}

impl<'a> Draft<'a> {
    pub fn new(problem: &'a Problem, rotas: Vec<Rota>) -> Self {
        let months = problem.team.everyone().zip(&rotas);
        let month_prices = months.map(|(who, rota)| prices::of_month(who, rota.schedule()));
        Self {
            problem,
            staffings: head_counts(problem.team, &rotas),
            month_prices: month_prices.collect(),
            rotas,
        }
    }

    pub fn rotas(&self) -> &[Rota] {
        &self.rotas
    }

    pub fn into_rotas(self) -> Vec<Rota> {
        self.rotas
    }

    pub fn post(&self, person: usize, day: usize) -> Post {
        self.rotas[person].on(day)
    }

    pub fn schedule(&self, person: usize) -> Schedule {
        self.rotas[person].schedule()
    }

    pub fn staffing(&self, service: usize, day: usize) -> Staffing {
        self.staffings[service][day]
    }

    /// Of `changes` to different days.
    pub fn cost_of(&self, person: usize, changes: &[Change]) -> f64 {
        let own = self.own_cost_of(person, changes);
        if own.is_infinite() {
            return own;
        }
        let of_day = |change: &Change| self.cost_to_services(person, *change);
        own + changes.iter().map(of_day).sum::<f64>()
    }

    /// The part of [`Self::cost_of`] that the rules put on her.
    pub fn own_cost_of(&self, person: usize, changes: &[Change]) -> f64 {
        let mut schedule = self.schedule(person);
        let mut cost = 0.0;
        for &Change { day, post } in changes {
            schedule = schedule.with(day, post);
            cost += self.cost_of_day(person, day, post);
        }
        cost + self.cost_of_month(person, schedule)
    }

    /// How many [`aims::points`] `changes` add to her month.
    pub fn unfairness_of(&self, person: usize, changes: &[Change]) -> f64 {
        let who = self.problem.team.who(person);
        let before = self.schedule(person);
        let mut after = before;
        for &Change { day, post } in changes {
            after = after.with(day, post);
        }
        aims::points(who, after) - aims::points(who, before)
    }

    pub fn apply(&mut self, person: usize, changes: &[Change]) {
        for &Change { day, post } in changes {
            if let Some(seat) = self.post(person, day).seat() {
                *self.staffings[seat.service][day].in_role_mut(seat.role) -= 1;
            }
            if let Some(seat) = post.seat() {
                *self.staffings[seat.service][day].in_role_mut(seat.role) += 1;
            }
            self.rotas[person].set(day, post);
        }
        self.reprice(person);
    }

    /// What each would have after `trade`.
    pub fn traded(&self, trade: Trade) -> [Schedule; 2] {
        let one = self.schedule(trade.one);
        let other = self.schedule(trade.other);
        [one.taking(trade.days, other), other.taking(trade.days, one)]
    }

    pub fn cost_of_trade(&self, trade: Trade) -> f64 {
        let Trade { one, other, days } = trade;
        let mut cost = 0.0;
        for day in days.iter() {
            cost += self.cost_of_day(one, day, self.post(other, day));
            cost += self.cost_of_day(other, day, self.post(one, day));
        }
        for (person, schedule) in [one, other].into_iter().zip(self.traded(trade)) {
            if cost.is_finite() {
                cost += self.cost_of_month(person, schedule);
            }
        }
        cost
    }

    pub fn trade(&mut self, trade: Trade) {
        let Trade { one, other, days } = trade;
        for day in days.iter() {
            let given_up = self.post(one, day);
            let taken = self.post(other, day);
            self.rotas[one].set(day, taken);
            self.rotas[other].set(day, given_up);
        }
        self.reprice(one);
        self.reprice(other);
    }

    /// What one change does to the costs of the services that she leaves and joins.
    pub fn cost_to_services(&self, person: usize, change: Change) -> f64 {
        let Change { day, post } = change;
        let left = self.post(person, day).seat();
        let mut cost = 0.0;
        let mut lowered = None;
        if let Some(seat) = left {
            let cell = &self.problem.cells[seat.service][day];
            let mut staffing = self.staffing(seat.service, day);
            cost -= cell.cost(staffing);
            *staffing.in_role_mut(seat.role) -= 1;
            cost += cell.cost(staffing);
            lowered = (Some(seat.service) == post.service()).then_some(staffing);
        }
        if let Some(seat) = post.seat() {
            let cell = &self.problem.cells[seat.service][day];
            let mut staffing = lowered.unwrap_or(self.staffing(seat.service, day));
            cost -= cell.cost(staffing);
            *staffing.in_role_mut(seat.role) += 1;
            cost += cell.cost(staffing);
        }
        cost
    }

    fn cost_of_day(&self, person: usize, day: usize, post: Post) -> f64 {
        let price = |post| self.problem.day_price(person, day, post);
        price(post) - price(self.post(person, day))
    }

    fn cost_of_month(&self, person: usize, schedule: Schedule) -> f64 {
        if !self.problem.allows(person, schedule) {
            return f64::INFINITY;
        }
        prices::of_month(self.problem.team.who(person), schedule) - self.month_prices[person]
    }

    fn reprice(&mut self, person: usize) {
        let who = self.problem.team.who(person);
        self.month_prices[person] = prices::of_month(who, self.schedule(person));
    }
}
