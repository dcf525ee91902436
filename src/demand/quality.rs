//! How well each service's model holds on months that it has not seen.

use std::ops::RangeInclusive;

use rayon::prelude::*;
use serde::Serialize;

use super::{Demand, Forecast, ServiceModel, Shift, StaffingEffect, Usage, holiday_warning};
use crate::error::Result;
use crate::model::{Date, DayRecord, Days, Month, Rules, ServiceId, Warning, Weekdays};
use crate::numerics::stats;
use crate::progress::Progress;

const TESTED_MONTHS: usize = 12;

#[derive(Clone, Debug, Serialize)]
pub struct FitReport {
    pub services: Vec<ServiceFit>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct ServiceFit {
    pub service: ServiceId,
    pub model: String,
    pub days: usize,
    pub open_days: Weekdays,
    pub usage: Usage,
    /// Total actual hours over total booked hours.
    pub actual_per_booked: Option<f64>,
    /// The share of tested days within their 80% range.
    pub coverage: Option<f64>,
    /// The mean absolute error of the median, in hours.
    pub mean_error: Option<f64>,
    pub tested_days: usize,
    pub shift: Option<Shift>,
    pub staffing_effect: Option<StaffingEffect>,
    #[serde(skip)]
    pub warnings: Vec<Warning>,
    #[serde(skip)]
    pub tested: Vec<TestedDay>,
}

/// A day beside the forecast that earlier months gave for it.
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
    fn held(&self) -> f64 {
        if self.booked_hours > 0.0 {
            return f64::from(self.likely.contains(&self.booked_hours));
        }
        let empty = 1.0 - self.forecast.chance_above(0.0);
        stats::ratio(empty.clamp(0.1, 0.9) - 0.1, empty).unwrap_or(0.0)
    }
}

impl FitReport {
    /// Tests each service on its last twelve months, each forecast from the months before it.
    pub fn new(rules: Rules, demand: &Demand, progress: &Progress) -> Result<Self> {
        progress.expect(demand.len());
        let services = demand.par_iter().map(|(service, model)| {
            let fit = ServiceFit::new(
                rules,
                service,
                model,
                &rules.records.history.by_service()[service],
            );
            progress.step().map(|()| fit)
        });
        let services: Vec<ServiceFit> = services.collect::<Result<_>>()?;
        let own_warnings = services.iter().flat_map(|fit| fit.warnings.clone());
        let warnings = holiday_warning(rules)
            .into_iter()
            .chain(own_warnings)
            .collect();
        Ok(Self { services, warnings })
    }
}

impl ServiceFit {
    fn new(
        rules: Rules,
        service: &ServiceId,
        model: &ServiceModel,
        history: &Days<DayRecord>,
    ) -> Self {
        let last_day = model.last_day.unwrap_or(Date::MIN);
        let mut months: Vec<Month> = history
            .range(..=last_day)
            .map(|(date, _)| Month::of(*date))
            .collect();
        months.dedup();
        let mut tested = Vec::new();
        for month in months
            .iter()
            .skip(months.len().saturating_sub(TESTED_MONTHS).max(2))
        {
            let earlier = ServiceModel::fit(rules, service, history, month.first());
            tested.extend(
                history
                    .range(month.first()..=month.last().min(last_day))
                    .filter_map(|(&date, record)| {
                        let booked_hours = record.booked_hours?;
                        let forecast = earlier.forecast(date, rules.calendar())?;
                        Some(TestedDay {
                            date,
                            booked_hours,
                            median: forecast.quantile(0.5),
                            likely: forecast.likely(),
                            forecast,
                        })
                    }),
            );
        }
        let pairs = history.values().filter_map(DayRecord::hours);
        let (booked, actual) = pairs.fold((0.0, 0.0), |sum, day| {
            (sum.0 + day.booked, sum.1 + day.actual)
        });
        let staffing_effect = StaffingEffect::of(history);
        let mut warnings = model.warnings.clone();
        warnings.extend(staffing_effect.and_then(|effect| effect.warning(service)));
        Self {
            service: service.clone(),
            model: model.description(),
            days: history.len(),
            open_days: model.open_days,
            usage: model.usage,
            actual_per_booked: stats::ratio(actual, booked),
            coverage: stats::mean(tested.iter().map(TestedDay::held)),
            mean_error: stats::mean(
                tested
                    .iter()
                    .map(|day| (day.booked_hours - day.median).abs()),
            ),
            tested_days: tested.len(),
            shift: model.shift,
            staffing_effect,
            warnings,
            tested,
        }
    }
}
