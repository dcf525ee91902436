//! A month solved again under trial settings.

use rayon::prelude::*;

use super::{Move, Snapshot};
use crate::error::Result;
use crate::model::{Date, Days, Month, NewSetting, ServiceId, SettingKey, Staffing};
use crate::progress::Progress;
use crate::solve::{Method, MonthPlan, plan_month};

#[derive(Clone, Debug)]
pub struct WhatIf {
    pub month: Month,
    pub now: Totals,
    /// The best plan under the trial, with overrides kept.
    pub trial: Totals,
    /// The present plan, priced under the trial.
    pub kept_cost: f64,
    /// Service-days on which the present plan would lack the people.
    pub kept_short: usize,
    /// By date, and then by service.
    pub moves: Vec<Move>,
}

/// One plan, summed over its services.
#[derive(Clone, Debug, Default)]
pub struct Totals {
    /// Expected, for the whole month.
    pub cost: f64,
    pub places: Days<Staffing>,
}

/// What the best plan costs with one setting at `value`.
#[derive(Clone, Copy, Debug)]
pub struct CurvePoint {
    pub value: f64,
    pub cost: f64,
}

impl Totals {
    /// The month's places on duty and on call.
    pub fn all_places(&self) -> Staffing {
        Staffing::total(self.places.values().copied())
    }

    fn add(&mut self, date: Date, staffing: Staffing, cost: f64) {
        self.cost += cost;
        let places = self.places.entry(date).or_default();
        *places = Staffing::total([*places, staffing]);
    }
}

impl Snapshot {
    pub fn what_if(&self, month: Month, settings: &[NewSetting]) -> Result<WhatIf> {
        let present = self.plan(month)?;
        let kept = self.with(settings)?.priced_anew(&present)?;
        let mut now = Totals::default();
        let mut trial = Totals::default();
        let mut moves = Vec::new();
        for (before, day) in present.days.iter().zip(&kept.days) {
            let staffing = if day.overridden {
                day.staffing
            } else {
                day.best
            };
            let cost = if day.overridden {
                day.expected_cost
            } else {
                day.best_cost
            };
            now.add(day.date, before.staffing, before.expected_cost);
            trial.add(day.date, staffing, cost);
            moves.extend(Move::of(before, staffing));
        }
        Ok(WhatIf {
            month,
            now,
            trial,
            kept_cost: kept.expected_cost,
            kept_short: kept.days.iter().filter(|day| day.short_of_people).count(),
            moves,
        })
    }

    /// The trial's cost with `key` at each of `values`, on top of the `other` trial settings.
    pub fn cost_curve(
        &self,
        month: Month,
        other: &[NewSetting],
        key: &SettingKey,
        values: &[f64],
        progress: &Progress,
    ) -> Result<Vec<CurvePoint>> {
        // Fitted and solved once, before the threads would each begin to.
        self.plan(month)?;
        progress.expect(values.len());
        let point = |&value: &f64| {
            progress.step()?;
            let mut settings = other.to_vec();
            settings.push(NewSetting::new(key.clone(), value));
            let cost = self.what_if(month, &settings)?.trial.cost;
            Ok(CurvePoint { value, cost })
        };
        values.par_iter().map(point).collect()
    }

    /// One solve prices the numbers of `plan` under these settings, and finds the best.
    fn priced_anew(&self, plan: &MonthPlan) -> Result<MonthPlan> {
        let kept = |service: &ServiceId, date| plan.day(service, date).map(|day| day.staffing);
        Ok(plan_month(
            self.rules(),
            self.demand()?,
            plan.month,
            Method::Exact,
            kept,
        ))
    }
}
