//! How many hours will be booked on a date, and how many hours those bookings will really take.

mod auto;
mod days;
mod forecast;
mod kalman;
mod paper;
mod quality;
mod series;
mod service;
mod usage;
mod usage_fit;
mod zeros;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub use forecast::{Component, Forecast, Shape};
pub use quality::{FitReport, ServiceFit, TestedDay};
pub use service::ServiceModel;
pub use usage::{ActualHours, Unbooked, Usage};
pub use usage_fit::fit_usage;

use crate::model::{Date, Rules};

/// The fitted model of each service.
pub type Demand = BTreeMap<String, ServiceModel>;

/// Fits every service on its history before `end`. A service with none is left out.
pub fn fit(rules: Rules, end: Date) -> Demand {
    let services = rules.records.history.by_service().par_iter();
    services
        .filter(|(_, days)| days.range(..end).next().is_some())
        .map(|(service, days)| {
            (
                service.clone(),
                ServiceModel::fit(rules, service, days, end),
            )
        })
        .collect()
}
