//! A total that no roster can go below.
//!
//! Put a price on each slot and on each inequality, and drop the constraints that they stand for.
//! Each service-day then chooses its counts alone, and each person each of their days alone. The
//! sum of their least costs is a lower bound at any prices, so it is true however far the
//! relaxation has come.

use std::array;

use enum_map::EnumMap;
use fearless_simd::Simd;

use super::cell::{CostCell, Count};
use super::problem::{ByCell, Problem, head_counts};
use super::relaxation::{CellPrices, PricedInequality, Relaxation};
use crate::model::Role;
use crate::roster::day_set::DAYS;
use crate::roster::person_roster::{ServiceRole, Slot};
use crate::roster::rules::Track;
use crate::roster::rules::soft::{kept, of_day};

/// What some priced inequalities charge one person, in money.
struct Charges {
    tracks: EnumMap<Track, [f64; DAYS]>,
    /// Σ price·most, which is paid back.
    allowance: f64,
}

impl Charges {
    fn of(inequalities: impl Iterator<Item = PricedInequality>) -> Self {
        let mut charges = Self {
            tracks: EnumMap::default(),
            allowance: 0.0,
        };
        for PricedInequality { inequality, price } in inequalities {
            charges.allowance += price * inequality.most;
            for (sum, price) in [(inequality.plus, price), (inequality.minus, -price)] {
                for charge in &mut charges.tracks[sum.track][sum.from..sum.to] {
                    *charge += price;
                }
            }
        }
        charges
    }

    fn of_slot(&self, day: usize, role: Role) -> f64 {
        self.tracks[Track::of(role)][day] + self.tracks[Track::Busy][day]
    }
}

/// In money, with the penalty for any shortfall.
pub fn lower_bound(problem: &Problem, relaxation: &Relaxation<impl Simd>) -> f64 {
    let of_service = |service| array::from_fn(|day| relaxation.cell_prices(service, day));
    let prices: ByCell<CellPrices> = (0..problem.cells.len()).map(of_service).collect();
    let mut bound = 0.0;
    for person in 0..problem.people() {
        let charges = Charges::of(relaxation.inequalities(person));
        bound += least_of_person(problem, person, &prices, &charges);
    }
    let given = head_counts(problem.team, &problem.team.fixed());
    for (service, days) in problem.cells.iter().enumerate() {
        for (day, cell) in days.iter().enumerate() {
            bound += if relaxation.is_open(service, day) {
                least_of_cell(cell, prices[service][day])
            } else {
                cell.cost(given[service][day])
            };
        }
    }
    bound
}

fn least_of_person(
    problem: &Problem,
    person: usize,
    prices: &ByCell<CellPrices>,
    charges: &Charges,
) -> f64 {
    let ctx = problem.team.context(person);
    let mut least = -charges.allowance;
    for day in problem.team.all_days().iter() {
        let of_role = |ServiceRole { service, role }| {
            prices[service][day].of_slot(role) + charges.of_slot(day, role)
        };
        let cost = |slot: Slot| {
            of_day(ctx, day, slot)
                + kept::of_day(ctx, day, slot)
                + slot.position().map_or(0.0, of_role)
        };
        let costs = problem.choices(person, day).map(cost);
        least += costs.fold(f64::INFINITY, f64::min);
    }
    let weekends = charges.tracks[Track::Weekend].iter();
    least + weekends.map(|charge| charge.min(0.0)).sum::<f64>()
}

/// Σ min over k of (curve(k) − price·k), and the least that m can cost.
fn least_of_cell(cell: &CostCell, prices: CellPrices) -> f64 {
    let of_eager = cell.not_called + prices.counts[Count::Eager] - prices.threshold;
    let most_eager = cell.most(Count::Backup).saturating_sub(cell.threshold);
    let mut least = of_eager.min(0.0) * f64::from(most_eager);
    least -= prices.threshold * f64::from(cell.threshold);
    for (count, curve) in &cell.curves {
        let net = |(people, cost): (u32, &f64)| cost - prices.counts[count] * f64::from(people);
        least += (0..).zip(curve).map(net).fold(f64::INFINITY, f64::min);
    }
    least
}
