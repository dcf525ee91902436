//! How many hours will be booked on a date, in how many rooms, and how long they will really take.

mod auto;
mod blocks;
mod booking_curve;
mod candidates;
mod forecast;
mod gaussian;
mod holidays;
mod inputs;
mod kalman;
mod open_days;
mod outliers;
mod quality;
mod regressions;
mod residuals;
mod rooms;
mod rooms_by_kind;
mod rooms_fit;
mod rooms_shift;
mod rooms_training;
mod scale;
mod series;
mod service;
mod shift;
mod shift_search;
mod staffing_effect;
mod stoppage;
mod tracker;
mod training;
mod typical;
mod usage;
mod usage_fit;
mod zeros;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub use booking_curve::{SnapshotUse, SnapshotVerdict, bookings_warnings, day_warnings};
pub use forecast::{Component, Forecast, Shape};
pub use holidays::holiday_warning;
pub use inputs::FitInputs;
pub use open_days::TWELVE_WEEKS;
pub use quality::{FitReport, ServiceFit, TestedDay};
pub use rooms::{RoomLaw, log_edge_above};
pub use rooms_by_kind::RoomLaws;
pub use service::ServiceModel;
pub use shift::LevelShift;
pub use staffing_effect::StaffingEffect;
pub use usage::{ActualHours, Unbooked, Usage};
pub use usage_fit::fit_usage;

use crate::model::{Date, ForecastWarning, Month, PlanningContext, ServiceId};

pub type Demand = BTreeMap<ServiceId, ServiceModel>;

pub fn fit(ctx: PlanningContext) -> Demand {
    let fit = |inputs: FitInputs| {
        (
            inputs.service.clone(),
            ServiceModel::fit(&inputs, Date::MIN..Date::MAX),
        )
    };
    FitInputs::all(ctx).into_par_iter().map(fit).collect()
}

pub fn warnings(demand: &Demand) -> Vec<ForecastWarning> {
    demand
        .values()
        .flat_map(|model| model.warnings.clone())
        .collect()
}

/// A forecast for more months ahead than this rests on little.
const FAR_AHEAD_MONTHS: i32 = 6;

pub fn month_warnings(ctx: PlanningContext, demand: &Demand, month: Month) -> Vec<ForecastWarning> {
    let mut warnings = Vec::new();
    let last_day = demand.values().filter_map(|model| model.last_day).max();
    if let Some(last_day) = last_day
        && month.since(Month::of(last_day)) > FAR_AHEAD_MONTHS
    {
        warnings.push(ForecastWarning::FarAhead { month, last_day });
    }
    warnings.extend(holiday_warning(ctx));
    warnings
}
