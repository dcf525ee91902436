//! The exact cost tables of one service's days.

use super::CostModel;
use super::distinct::DistinctForecasts;
use super::kernel::Kernel;
use super::table::CostTable;
use crate::demand::{Forecast, Usage};
use crate::error::{Result, refuse};
use crate::model::{Costs, MAX_PEOPLE, Refusal, Staffing, StaffingLimits};

/// The first tables hold this many times the people that an average day needs.
const FIRST_MARGIN: f64 = 1.3;
/// And this many more, which small services need.
const SPARE_PEOPLE: u32 = 4;

#[derive(Clone, Copy)]
pub struct DayProblem<'a> {
    pub forecast: &'a Forecast,
    pub limits: StaffingLimits,
    /// Staffings of up to this many people must be priced, whether or not they could be best.
    pub priced: u32,
}

impl DayProblem<'_> {
    /// A day that is almost surely empty gets no backups, unless the minimum or the risk asks for
    /// them.
    pub fn max_backups(&self) -> u32 {
        if self.forecast.is_nearly_empty() {
            self.limits.min_people() - self.limits.floor().regular
        } else {
            u32::MAX
        }
    }

    pub fn cheapest(&self, table: &CostTable) -> Staffing {
        table.best_within(self.limits, self.max_backups())
    }

    /// For the hours of an average day, or for its rooms where they take more.
    pub fn usual_people(&self, model: &CostModel) -> f64 {
        let booked_hours = self.forecast.mean();
        let work = model.work().given(booked_hours).mean;
        model.people_for_work(work, booked_hours)
    }

    fn likely_people(&self, model: &CostModel) -> u32 {
        let needed = (FIRST_MARGIN * self.usual_people(model)).min(MAX_PEOPLE.into()) as u32;
        let ample = needed + model.costs.threshold + SPARE_PEOPLE;
        let possible = ample.min(self.limits.available.unwrap_or(MAX_PEOPLE));
        let required = self.priced.max(self.limits.floor().people() + 1);
        possible.max(required)
    }
}

pub struct PricedTables {
    pub kernel: Kernel,
    /// In the order asked.
    pub tables: Vec<CostTable>,
}

impl PricedTables {
    fn up_to(most: u32, model: &CostModel, forecasts: &[&Forecast]) -> Self {
        let kernel = Kernel::new(model, forecasts, most);
        Self {
            tables: kernel.tables(forecasts),
            kernel,
        }
    }
}

/// [`CostModel::cost_tables`] for people who work alone, with nothing known of rooms.
///
/// # Errors
/// If a cost, the usage law or a forecast is out of range, or `most_people` is over 2,000.
pub fn cost_tables(
    costs: &Costs,
    usage: &Usage,
    forecasts: &[Forecast],
    most_people: u32,
) -> Result<Vec<CostTable>> {
    CostModel::new(*costs, *usage).cost_tables(forecasts, most_people)
}

impl CostModel {
    /// Prices every staffing of up to `most_people`, for each of one service's days. Nothing is
    /// sampled: costs are right to a cent or one part in a million. Days that are priced together
    /// share most of the work.
    ///
    /// # Errors
    /// If the model or a forecast is out of range, or `most_people` is over 2,000.
    pub fn cost_tables(&self, forecasts: &[Forecast], most_people: u32) -> Result<Vec<CostTable>> {
        self.check()?;
        if let Some(forecast) = forecasts.iter().find(|forecast| !forecast.is_valid()) {
            refuse!(Refusal::ForecastOutOfRange(format!("{forecast:?}")));
        }
        if most_people > MAX_PEOPLE {
            refuse!(Refusal::PeopleOutOfRange(most_people));
        }
        let forecasts: Vec<&Forecast> = forecasts.iter().collect();
        Ok(PricedTables::up_to(most_people, self, &forecasts).tables)
    }
}

/// Prices each day, with tables that grow until more people cannot help, and until they hold
/// enough for the `risk`.
pub fn price_days(model: &CostModel, days: &[DayProblem], risk: Option<f64>) -> PricedTables {
    let distinct = DistinctForecasts::among(days.iter().map(|day| day.forecast));
    let likely = days.iter().map(|day| day.likely_people(model));
    let mut most = likely.max().unwrap_or(0);
    loop {
        let mut prices = PricedTables::up_to(most, model, &distinct.forecasts);
        prices.tables = distinct.for_each_day(&prices.tables).cloned().collect();
        let mut tables = prices.tables.iter().zip(days);
        let is_too_small = |(table, day): (&CostTable, &DayProblem)| {
            table.is_too_small(table.with_risk(day.limits, risk))
        };
        if most >= MAX_PEOPLE || !tables.any(is_too_small) {
            return prices;
        }
        most = (2 * most).min(MAX_PEOPLE);
    }
}

#[cfg(test)]
mod tests;
