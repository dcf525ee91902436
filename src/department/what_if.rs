//! A month solved again under trial settings.

use super::Snapshot;
use super::planning::Move;
use crate::error::Result;
use crate::model::{Month, NewSetting, ServiceId, Staffing};
use crate::solve::{Method, plan_month};

#[derive(Clone, Debug)]
pub struct WhatIf {
    pub now: Totals,
    /// The best plan under the trial, with overrides kept.
    pub trial: Totals,
    /// The present plan, priced under the trial.
    pub kept_cost: f64,
    /// Service-days on which the present plan would lack the people.
    pub kept_short: usize,
    pub moves: Vec<Move>,
}

/// A month's expected cost, and its places on duty and on call.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub cost: f64,
    pub regular: u32,
    pub on_call: u32,
}

impl Totals {
    fn add(&mut self, staffing: Staffing, cost: f64) {
        *self = Self {
            cost: self.cost + cost,
            regular: self.regular + staffing.regular,
            on_call: self.on_call + staffing.on_call,
        };
    }
}

impl Snapshot {
    pub fn what_if(&self, month: Month, settings: &[NewSetting]) -> Result<WhatIf> {
        let present = self.plan(month)?;
        let trial = self.with(settings)?;
        // One solve prices the present numbers and finds the best.
        let keep = |service: &ServiceId, date| present.day(service, date).map(|day| day.staffing);
        let kept = plan_month(trial.rules(), trial.demand()?, month, Method::Exact, keep);
        let mut now = Totals::default();
        let mut trial = Totals::default();
        let mut moves = Vec::new();
        for (before, day) in present.days.iter().zip(&kept.days) {
            let (staffing, cost) = if day.overridden {
                (day.staffing, day.expected_cost)
            } else {
                (day.best, day.best_cost)
            };
            now.add(before.staffing, before.expected_cost);
            trial.add(staffing, cost);
            if staffing != before.staffing {
                moves.push(Move {
                    date: day.date,
                    service: day.service_id.clone(),
                    from: before.staffing,
                    to: staffing,
                });
            }
        }
        let kept_short = kept.days.iter().filter(|day| day.short_of_people).count();
        Ok(WhatIf {
            now,
            trial,
            kept_cost: kept.expected_cost,
            kept_short,
            moves,
        })
    }
}
