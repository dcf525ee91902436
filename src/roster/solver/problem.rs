//! A team's month, with all that does not change during a search worked out once.

use std::ops::Range;

use super::cell::Cell;
use crate::model::Staffing;
use crate::roster::day_set::{DAYS, DaySet};
use crate::roster::rules::limits::{self, Limit, Tolerance};
use crate::roster::rules::prices;
use crate::roster::schedule::{Post, Rota, Schedule, Seat};
use crate::roster::team::{Team, Who};

/// A place that comes before money may cost this many other places to fill.
const PLACES_GIVEN_UP: f64 = 3.0;

/// A value for each service and day.
pub type ByCell<T> = Vec<[T; DAYS]>;

pub struct Problem<'a> {
    pub team: &'a Team,
    /// With the penalty for a shortfall in their costs.
    pub cells: ByCell<Cell>,
    /// In money, for each unit of shortfall.
    pub penalty: f64,
    /// The money that one person's day can make a difference of. Steps and temperatures are shares
    /// of it, so that the currency does not matter.
    pub scale: f64,
    /// For each member, the days on which she has a choice.
    pub open_days: Vec<DaySet>,
    /// For each member, all of her own service.
    pub colleagues: Vec<Range<usize>>,
    tolerances: Vec<Tolerance>,
    /// By member, day and post.
    day_prices: Vec<f64>,
}

impl<'a> Problem<'a> {
    pub fn new(team: &'a Team, cells: ByCell<Cell>) -> Self {
        Self::with_penalty(team, cells, 0.0)
    }

    /// With a penalty of at least `least`, in money.
    pub fn with_penalty(team: &'a Team, mut cells: ByCell<Cell>, least: f64) -> Self {
        let rates: f64 = prices::ALL.iter().map(|price| price.rate(team)).sum();
        let scale = team.shift_at_stake.max(rates / 2.0).max(1.0);
        let steepest = cells.iter().flatten().map(Cell::steepest);
        let usual = PLACES_GIVEN_UP * (steepest.fold(scale, f64::max) + rates);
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
            tolerances: team.everyone().map(Tolerance::of).collect(),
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

    /// Her [`prices::weight_of_day`], which is infinite where the post is ruled out.
    pub fn day_price(&self, person: usize, day: usize, post: Post) -> f64 {
        let posts = self.team.posts().len();
        self.day_prices[(person * self.team.days + day) * posts + post.index()]
    }

    /// Her open days that are not pinned.
    pub fn movable_days(&self, person: usize) -> DaySet {
        self.open_days[person].without(self.team.members[person].pinned)
    }

    /// The posts that she may have on a day, off first.
    pub fn choices(&self, person: usize, day: usize) -> impl Iterator<Item = Post> {
        let posts = self.team.posts();
        posts.filter(move |&post| self.day_price(person, day, post).is_finite())
    }

    /// Whether `rotas` hold no place that is ruled out.
    pub fn has_only_choices(&self, rotas: &[Rota]) -> bool {
        rotas.iter().enumerate().all(|(person, rota)| {
            (0..self.team.days).all(|day| self.day_price(person, day, rota.on(day)).is_finite())
        })
    }

    /// Whether her month as a whole is lawful.
    pub fn allows(&self, person: usize, schedule: Schedule) -> bool {
        self.tolerances[person].allows(self.team.who(person), schedule)
    }

    /// The limits that stand in the way of `rota`, whose `day` is new.
    pub fn in_the_way(&self, person: usize, rota: &Rota, day: usize) -> Vec<&'static dyn Limit> {
        self.tolerances[person].in_the_way(self.team.who(person), rota, day)
    }

    /// What is given, less any place that is now ruled out.
    pub fn start(&self) -> Vec<Rota> {
        let mut rotas = self.team.given();
        for (person, rota) in rotas.iter_mut().enumerate() {
            for day in 0..self.team.days {
                if self.day_price(person, day, rota.on(day)).is_infinite() {
                    rota.set(day, Post::OFF);
                }
            }
        }
        rotas
    }

    /// In money, with the penalty for the shortfall and the price of leaving a kept draft. It is
    /// infinite above a ceiling.
    pub fn total(&self, rotas: &[Rota]) -> f64 {
        let months = self.team.everyone().zip(rotas);
        let of_moving: f64 = months
            .map(|(who, rota)| prices::kept::of_rota(who, rota))
            .sum();
        self.of_days_and_rules(rotas) + of_moving
    }

    fn of_days_and_rules(&self, rotas: &[Rota]) -> f64 {
        let of_services: f64 = self.of_each_cell(rotas, Cell::cost).sum();
        let months = self.team.everyone().zip(rotas);
        let of_people: f64 = months.map(|(who, rota)| prices::of_rota(who, rota)).sum();
        of_services + of_people
    }

    /// Without either.
    pub fn money(&self, rotas: &[Rota]) -> f64 {
        self.of_days_and_rules(rotas) - self.penalty * f64::from(self.shortfall(rotas))
    }

    pub fn shortfall(&self, rotas: &[Rota]) -> u32 {
        self.of_each_cell(rotas, |cell, staffing| cell.floor.shortfall(staffing))
            .sum()
    }

    /// The places of overrides and minimums that nobody has.
    pub fn open_places(&self, rotas: &[Rota]) -> u32 {
        let open = |cell: &Cell, named: Staffing| {
            named.at_least(cell.floor.staffing).people() - named.people()
        };
        self.of_each_cell(rotas, open).sum()
    }

    fn of_each_cell<T>(
        &self,
        rotas: &[Rota],
        measure: impl Fn(&Cell, Staffing) -> T,
    ) -> impl Iterator<Item = T> {
        let staffings = head_counts(self.team, rotas).into_iter().flatten();
        let cells = self.cells.iter().flatten().zip(staffings);
        cells.map(move |(cell, staffing)| measure(cell, staffing))
    }
}

pub fn head_counts(team: &Team, rotas: &[Rota]) -> ByCell<Staffing> {
    let mut staffings = vec![[Staffing::default(); DAYS]; team.services.len()];
    for rota in rotas {
        for day in rota.schedule().busy().iter() {
            if let Some(Seat { service, role }) = rota.on(day).seat() {
                *staffings[service][day].in_role_mut(role) += 1;
            }
        }
    }
    staffings
}

fn colleagues(who: Who) -> Range<usize> {
    let members = &who.team.members;
    let home = who.member.home;
    members.partition_point(|other| other.home < home)
        ..members.partition_point(|other| other.home <= home)
}

fn day_prices(team: &Team, cells: &ByCell<Cell>) -> Vec<f64> {
    let held = head_counts(team, &team.fixed());
    let mut prices = Vec::new();
    for who in team.everyone() {
        for day in 0..team.days {
            let has_room =
                |Seat { service, role }| cells[service][day].has_room(held[service][day], role);
            let is_allowed = |post: Post| {
                if who.member.fixed.contains(day) {
                    return post == who.member.given.on(day);
                }
                post.seat().is_none_or(has_room) && !limits::is_barred(who, day, post)
            };
            prices.extend(team.posts().map(|post| match is_allowed(post) {
                true => {
                    prices::weight_of_day(who, day, post) + prices::kept::of_day(who, day, post)
                }
                false => f64::INFINITY,
            }));
        }
    }
    prices
}
