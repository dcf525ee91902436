//! The paper's two benchmarks, which see only money paid out.

use super::rule_of_thumb::KindAverages;
use crate::demand::Forecast;
use crate::model::{MAX_PEOPLE, Staffing};
use crate::solve::{
    CostModel, CostTable, DistinctForecasts, Kernel, PricedDay, PricedService, TIE,
};

/// Overtime is taken to be time and a half, which gives a regular hour its price.
const OVERTIME_PREMIUM: f64 = 1.5;

// With idle time free, more people can pay than in any other plan. So the tables can staff a
// very busy day that runs very long, with a margin.
const VERY_BUSY: f64 = 0.999;
const VERY_LONG: f64 = 0.01;
const MARGIN: f64 = 1.2;
const SPARE_PEOPLE: u32 = 3;

/// One service's days, priced without the hidden costs.
pub struct BillsOnly<'a> {
    /// One for each distinct forecast under each law of rooms.
    prices: Vec<BilledTable<'a>>,
}

struct BilledTable<'a> {
    model: CostModel,
    forecast: &'a Forecast,
    table: CostTable,
    /// [`Kernel::call_chances`].
    call_chances: Vec<f64>,
}

#[derive(Default)]
pub struct BillsOnlyPlans {
    /// With no more backups than on days of its kind, and called no less often.
    pub capped: Staffing,
    /// With a charge on the spread of the calls.
    pub steady: Staffing,
}

impl<'a> BillsOnly<'a> {
    pub fn new(priced: &'a PricedService) -> Self {
        let mut bills = Self { prices: Vec::new() };
        for day in &priced.days {
            if day.forecast.is_some() && bills.table_of(day).is_none() {
                bills.add_days_like(day, priced);
            }
        }
        bills
    }

    fn table_of(&self, day: &PricedDay) -> Option<&BilledTable<'a>> {
        self.prices.iter().find(|prices| {
            Some(prices.forecast) == day.forecast.as_ref()
                && prices.model.rooms == day.cost_model.rooms
        })
    }

    fn add_days_like(&mut self, first: &PricedDay, priced: &'a PricedService) {
        let model = paid_only(&first.cost_model);
        let is_alike =
            |day: &&PricedDay| day.forecast.is_some() && day.cost_model == first.cost_model;
        let open_days = || priced.days.iter().filter(is_alike);
        let distinct = DistinctForecasts::among(open_days().flat_map(|day| &day.forecast));
        let forecasts = &distinct.forecasts;
        let very_busy = |forecast: &&Forecast| people_when_very_busy(&model, forecast);
        let very_busy: Vec<u32> = forecasts.iter().map(very_busy).collect();
        let mut most = 0;
        for (day, people) in open_days().zip(distinct.for_each_day(&very_busy)) {
            most = most.max(people + day.limits.min_people() + SPARE_PEOPLE);
        }
        let kernel = Kernel::new(&model, forecasts, most);
        let prices = |(table, &forecast)| BilledTable {
            model,
            forecast,
            table,
            call_chances: kernel.call_chances(forecast),
        };
        let tables = kernel.tables(forecasts).into_iter();
        self.prices.extend(tables.zip(forecasts).map(prices));
    }

    /// Each has the least expected pay, in money, with a regular shift at h·overtime/1.5. The
    /// steady plan adds call·√Var\[z\].
    pub fn plans(&self, day: &PricedDay, averages: KindAverages) -> BillsOnlyPlans {
        let Some(prices) = self.table_of(day) else {
            return BillsOnlyPlans::default();
        };
        let costs = &prices.model.costs;
        let table = &prices.table;
        let chances = &prices.call_chances;
        let floor = day.limits.floor();
        let most = table.most().min(day.limits.available.unwrap_or(u32::MAX));
        let mut capped = Cheapest::starting_at(floor);
        let mut steady = Cheapest::starting_at(floor);
        for regular in floor.regular..=most {
            let salaries = costs.capacity(regular) * costs.overtime / OVERTIME_PREMIUM;
            let mut calls = CallMoments::default();
            for on_call in 0..=most - regular {
                if on_call > 0 {
                    calls.add(on_call, chances[(regular + on_call - 1) as usize]);
                }
                if on_call < floor.on_call || regular + on_call < day.limits.min_people() {
                    continue;
                }
                let staffing = Staffing::new(regular, on_call);
                let paid = table.cost(staffing).unwrap_or(f64::INFINITY) + salaries;
                let is_used_as_before = calls.mean >= averages.call_rate * f64::from(on_call);
                if on_call == floor.on_call || (on_call <= averages.backups && is_used_as_before) {
                    capped.consider(staffing, paid);
                }
                // The charge only adds, so most staffings need no square root.
                if paid < steady.cost {
                    steady.consider(staffing, paid + costs.call * calls.deviation());
                }
            }
        }
        BillsOnlyPlans {
            capped: capped.staffing,
            steady: steady.staffing,
        }
    }
}

pub fn paid_only(model: &CostModel) -> CostModel {
    CostModel {
        costs: model.costs.paid_only(),
        ..*model
    }
}

fn people_when_very_busy(model: &CostModel, forecast: &Forecast) -> u32 {
    let booked_hours = forecast.quantile(VERY_BUSY);
    let work = model.work().given(booked_hours).exceeded_with(VERY_LONG);
    let people = (MARGIN * model.people_for_work(work, booked_hours)) as u32;
    people.min(MAX_PEOPLE)
}

/// The moments of the number called, z. With pᵢ the chance of calling at least i, E\[z\] = Σ pᵢ and
/// E\[z²\] = Σ (2i − 1)·pᵢ.
#[derive(Default)]
struct CallMoments {
    mean: f64,
    mean_square: f64,
}

impl CallMoments {
    fn add(&mut self, nth: u32, chance: f64) {
        self.mean += chance;
        self.mean_square += f64::from(2 * nth - 1) * chance;
    }

    fn deviation(&self) -> f64 {
        (self.mean_square - self.mean * self.mean).max(0.0).sqrt()
    }
}

struct Cheapest {
    staffing: Staffing,
    cost: f64,
}

impl Cheapest {
    fn starting_at(staffing: Staffing) -> Self {
        Self {
            staffing,
            cost: f64::INFINITY,
        }
    }

    fn consider(&mut self, staffing: Staffing, cost: f64) {
        if cost < self.cost - TIE {
            *self = Self { staffing, cost };
        }
    }
}
