//! A month solved again under trial settings.

use rayon::prelude::*;

use super::{Move, Snapshot};
use crate::error::Result;
use crate::model::{Date, Days, Month, NewSetting, ServiceId, SettingKey, Staffing};
use crate::progress::Progress;
use crate::solve::{Method, PlannedDay, PricedDay, PricedService, choose, price_month};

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
    /// The service-days on which even the whole list is expected to be too few.
    pub days_short: f64,
    pub places: Days<Staffing>,
}

/// What the best plan costs with one setting at `value`.
#[derive(Clone, Copy, Debug)]
pub struct CurvePoint {
    pub value: f64,
    pub cost: f64,
}

impl WhatIf {
    fn empty(month: Month) -> Self {
        Self {
            month,
            now: Totals::default(),
            trial: Totals::default(),
            kept_cost: 0.0,
            kept_short: 0,
            moves: Vec::new(),
        }
    }

    /// Counts one service-day: as it is `planned` now, and as it is `priced` under the trial.
    fn add(
        &mut self,
        planned: &PlannedDay,
        priced: &PricedService,
        day: &PricedDay,
        best: Staffing,
    ) {
        let kept = planned.staffing;
        let tried = if planned.overridden { kept } else { best };
        self.now.add(
            day.date,
            kept,
            planned.expected_cost,
            planned.uncovered_chance,
        );
        self.trial.add(
            day.date,
            tried,
            priced.cost(day, tried),
            day.uncovered_chance(tried),
        );
        self.kept_cost += priced.cost(day, kept);
        self.kept_short += usize::from(day.is_short_of_people(kept));
        self.moves.extend(Move::of(planned, tried));
    }
}

impl Totals {
    /// The month's places on duty and on call.
    pub fn all_places(&self) -> Staffing {
        Staffing::total(self.places.values().copied())
    }

    fn add(&mut self, date: Date, staffing: Staffing, cost: f64, uncovered_chance: f64) {
        self.cost += cost;
        self.days_short += uncovered_chance;
        let places = self.places.entry(date).or_default();
        *places = Staffing::total([*places, staffing]);
    }
}

impl Snapshot {
    pub fn what_if(&self, month: Month, settings: &[NewSetting]) -> Result<WhatIf> {
        let present = self.plan(month)?;
        let trial = self.with(settings)?;
        let kept = |service: &ServiceId, date| present.day(service, date).map(|day| day.staffing);
        // One pricing serves the present numbers and the best. Totals need no report of each day.
        let services = price_month(trial.rules(), trial.demand()?, month, kept);
        let choices = choose(&services, Method::Exact);

        let mut what_if = WhatIf::empty(month);
        for priced in &services {
            for day in &priced.days {
                if let Some(planned) = present.day(priced.service, day.date) {
                    what_if.add(planned, priced, day, choices.of(priced.service, day.date));
                }
            }
        }
        what_if.moves.sort_by_key(|moved| moved.date);
        Ok(what_if)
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
}
