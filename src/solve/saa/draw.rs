//! One sampled day, on which any fraction of a person can be in.

use rand::Rng;

use crate::demand::{ActualHours, Forecast};
use crate::model::{Booking, Costs};
use crate::solve::CostModel;

pub struct Scenario {
    pub booking: Booking,
    /// In hours of people.
    actual: ActualHours,
    /// The people that it needs.
    cover: f64,
}

impl Scenario {
    pub fn new(model: &CostModel, forecast: &Forecast, rng: &mut impl Rng) -> Self {
        let booked_hours = forecast.sample(rng);
        let rooms = model.rooms.map(|law| law.sample(booked_hours, rng));
        let booking = Booking {
            booked_hours,
            rooms,
        };
        Self {
            booking,
            actual: model.work().given(booked_hours),
            cover: model.need(booking).least().into(),
        }
    }

    /// `fees` + G(k, B, R), in money.
    pub fn cost(&self, costs: &Costs, people: f64, fees: f64) -> f64 {
        let imbalance = self.actual.imbalance(costs.shift_hours * people);
        let short = (self.cover - people).max(0.0);
        fees + costs.overtime * imbalance.overtime_hours
            + costs.idle * imbalance.idle_hours
            + costs.uncovered * short
    }

    /// G′(k) = h·(idle − (overtime + idle)·P(D > hk)) − uncovered·\[k < cover\], in money per
    /// person.
    pub fn slope(&self, costs: &Costs, people: f64) -> f64 {
        let busy = self.actual.chance_above(costs.shift_hours * people);
        let penalty = if people < self.cover {
            costs.uncovered
        } else {
            0.0
        };
        costs.shift_hours * (costs.idle - (costs.overtime + costs.idle) * busy) - penalty
    }

    /// The head count at which fee + G′(k) reaches 0.
    pub fn best_people(&self, costs: &Costs, fee: f64) -> f64 {
        let for_the_hours = self.newsvendor(costs, fee);
        let for_cover = self.newsvendor(costs, fee - costs.uncovered);
        for_the_hours.max(self.cover.min(for_cover))
    }

    /// The k at which P(D > hk) = (fee/h + idle) / (overtime + idle).
    fn newsvendor(&self, costs: &Costs, fee: f64) -> f64 {
        let at_stake = (costs.overtime + costs.idle).max(f64::MIN_POSITIVE);
        let chance = (fee / costs.shift_hours + costs.idle) / at_stake;
        self.actual.exceeded_with(chance) / costs.shift_hours
    }
}
