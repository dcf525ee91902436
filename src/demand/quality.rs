//! How well each service's model holds on months that it has not seen.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use rayon::prelude::*;
use serde::Serialize;

use super::forecast::{LIKELY_FROM, LIKELY_TO};
use super::inputs::FitInputs;
use super::{
    Demand, Forecast, LevelShift, RoomLaw, ServiceModel, StaffingEffect, Usage, holiday_warning,
};
use crate::model::{
    ByDate, Date, DayRecord, ForecastWarning, Month, PlanningContext, ServiceId, Weekdays,
};
use crate::numerics::stats;
use crate::progress::{Progress, Result};

const TESTED_MONTHS: usize = 12;
/// A month is tested only with this many months before it to learn from.
const MIN_EARLIER_MONTHS: usize = 2;

#[derive(Clone, Debug, Serialize)]
pub struct FitReport {
    pub services: Vec<ServiceFit>,
    pub warnings: Vec<ForecastWarning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct ServiceFit {
    pub service: ServiceId,
    pub model: String,
    pub days: usize,
    pub open_days: Weekdays,
    pub usage: Usage,
    pub rooms: Option<RoomLaw>,
    /// The kinds of day whose rooms follow a law of their own.
    pub rooms_by_day: BTreeMap<String, RoomLaw>,
    /// Total actual hours over total booked hours.
    pub actual_per_booked: Option<f64>,
    /// The share of tested days within their 80% range.
    pub coverage: Option<f64>,
    /// The mean absolute error of the median, in hours.
    pub mean_error: Option<f64>,
    pub tested_days: usize,
    pub shift: Option<LevelShift>,
    pub staffing_effect: Option<StaffingEffect>,
    #[serde(skip)]
    pub warnings: Vec<ForecastWarning>,
    #[serde(skip)]
    pub tested: Vec<TestedDay>,
}

#[derive(Clone, Debug)]
pub struct TestedDay {
    pub date: Date,
    pub booked_hours: f64,
    pub forecast: Forecast,
    pub median: f64,
    pub likely: RangeInclusive<f64>,
}

impl TestedDay {
    /// 1 inside the 80% range and 0 outside. An empty day counts for the share of P(B = 0) that
    /// lies inside, or a range that starts at zero would seem to hold too often.
    fn coverage(&self) -> f64 {
        if self.booked_hours > 0.0 {
            return f64::from(self.likely.contains(&self.booked_hours));
        }
        let empty = self.forecast.chance_of_none();
        let inside = empty.clamp(LIKELY_FROM, LIKELY_TO) - LIKELY_FROM;
        stats::ratio(inside, empty).unwrap_or(0.0)
    }

    /// In hours.
    fn error(&self) -> f64 {
        (self.booked_hours - self.median).abs()
    }
}

impl FitReport {
    /// Tests each service on its last twelve months, each forecast from the months before it.
    pub fn new(ctx: PlanningContext, demand: &Demand, progress: &Progress) -> Result<Self> {
        progress.add_steps(demand.len());
        let services = demand.par_iter().map(|(service, model)| {
            let fit = ServiceFit::new(ctx, service, model);
            progress.step()?;
            Ok(fit)
        });
        let services: Vec<ServiceFit> = services.collect::<Result<_>>()?;
        let mut warnings = Vec::from_iter(holiday_warning(ctx));
        for fit in &services {
            warnings.extend_from_slice(&fit.warnings);
        }
        Ok(Self { services, warnings })
    }
}

impl ServiceFit {
    fn new(ctx: PlanningContext, service: &ServiceId, model: &ServiceModel) -> Self {
        let inputs = FitInputs::of(ctx, service);
        let history = inputs.history;
        let last_day = model.last_day.unwrap_or(Date::MIN);
        let tested = tested_days(&inputs, last_day);
        let mut unmoved = history.clone();
        unmoved.retain(|&date, _| {
            let counts = ctx.records.head_counts(service, date);
            counts.is_none_or(|counts| counts.lent == counts.borrowed)
        });
        let staffing_effect = StaffingEffect::of(&unmoved);
        let mut warnings = model.warnings.clone();
        warnings.extend(staffing_effect.and_then(|effect| effect.warning(service)));
        Self {
            service: service.clone(),
            model: model.description(),
            days: history.len(),
            open_days: model.open_days,
            usage: model.usage,
            rooms: model.rooms.common,
            rooms_by_day: model
                .rooms
                .by_kind
                .iter()
                .filter_map(|(kind, law)| Some((kind.to_string(), (*law)?)))
                .collect(),
            actual_per_booked: actual_per_booked(history),
            coverage: stats::mean(tested.iter().map(TestedDay::coverage)),
            mean_error: stats::mean(tested.iter().map(TestedDay::error)),
            tested_days: tested.len(),
            shift: model.shift,
            staffing_effect,
            warnings,
            tested,
        }
    }
}

/// The open days of the latest months, up to `last_day`, whose booked hours are known.
fn tested_days(inputs: &FitInputs, last_day: Date) -> Vec<TestedDay> {
    let known = inputs.history.range(..=last_day);
    let mut months: Vec<Month> = known.map(|(date, _)| Month::of(*date)).collect();
    months.dedup();
    let too_old = months.len().saturating_sub(TESTED_MONTHS);
    let untested = too_old.max(MIN_EARLIER_MONTHS);

    let mut tested = Vec::new();
    for month in months.iter().skip(untested) {
        let earlier = ServiceModel::fit(inputs, Date::MIN..month.first());
        let end = month.last().min(last_day);
        for (&date, record) in inputs.history.range(month.first()..=end) {
            if let Some(booked_hours) = record.booked_hours
                && let Some(forecast) = earlier.forecast(date, inputs.calendar)
            {
                tested.push(TestedDay {
                    date,
                    booked_hours,
                    median: forecast.quantile(0.5),
                    likely: forecast.likely(),
                    forecast,
                });
            }
        }
    }
    tested
}

fn actual_per_booked(history: &ByDate<DayRecord>) -> Option<f64> {
    let mut booked = 0.0;
    let mut actual = 0.0;
    for hours in history.values().filter_map(DayRecord::hours) {
        booked += hours.booked;
        actual += hours.actual;
    }
    stats::ratio(actual, booked)
}
