//! The changes that each study tries.

use rayon::prelude::*;

use super::report::StudyRow;
use crate::analysis::pooling::PooledServices;
use crate::demand::{self, Demand};
use crate::model::{Key, Month, PlanningContext, ServiceId, Settings};
use crate::numerics::stats;
use crate::progress::{Progress, Result};
use crate::solve::{MonthPlan, PlannedDay, plan_month};

/// Pairs grow with the square of the services, so only this many of the busiest are paired.
const MAX_PAIRED: usize = 40;
/// Each cost is tried from this many tenths below its value to as many above.
const TENTHS: i32 = 5;
/// The relative changes that are tried in the spread of booked hours.
const SPREADS: [f64; 6] = [-0.75, -0.5, -0.25, 0.0, 0.25, 0.5];
const MAX_HIRES: i32 = 3;
const VARIED_COSTS: [Key; 5] = [
    Key::Call,
    Key::Overtime,
    Key::NotCalled,
    Key::Idle,
    Key::Standby,
];

/// A month that is solved again and again, and compared with its plan as things stand.
pub struct StudyRunner<'a> {
    ctx: PlanningContext<'a>,
    demand: &'a Demand,
    progress: &'a Progress,
    pub base: MonthPlan,
}

impl<'a> StudyRunner<'a> {
    pub fn new(
        ctx: PlanningContext<'a>,
        demand: &'a Demand,
        month: Month,
        progress: &'a Progress,
    ) -> Self {
        Self {
            ctx,
            demand,
            progress,
            base: plan_month(ctx, demand, month),
        }
    }

    pub fn costs(&self) -> Result<Vec<StudyRow>> {
        let mut trials = Vec::new();
        for key in VARIED_COSTS {
            for tenths in -TENTHS..=TENTHS {
                trials.push((key, f64::from(tenths) / 10.0));
            }
        }
        let rows = self.each(trials, |(key, change)| {
            let mut settings = self.ctx.settings.clone();
            let price = settings.price_mut(key).filter(|price| **price > 0.0)?;
            *price *= 1.0 + change;
            let plan = self.plan_under(&settings, self.demand);
            Some(self.row(&key.to_string(), change, &plan, |_| true))
        })?;
        Ok(rows.into_iter().flatten().collect())
    }

    pub fn variability(&self) -> Result<Vec<StudyRow>> {
        self.each(SPREADS.to_vec(), |change| {
            let mut demand = self.demand.clone();
            for model in demand.values_mut() {
                model.spread = 1.0 + change;
            }
            let plan = self.plan_under(self.ctx.settings, &demand);
            self.row("spread", change, &plan, |_| true)
        })
    }

    pub fn hiring(&self) -> Result<Vec<StudyRow>> {
        let mut trials = Vec::new();
        for service in self.base.services() {
            trials.extend((1..=MAX_HIRES).map(|hires| (service, hires)));
        }
        self.each(trials, |(service, hires)| {
            let mut settings = self.ctx.settings.clone();
            settings.of_mut(service).extra += hires;
            let alone = Demand::from([(service.clone(), self.demand[service].clone())]);
            let plan = self.plan_under(&settings, &alone);
            self.row(service, hires.into(), &plan, |replaced| replaced == service)
        })
    }

    pub fn cross_training(&self) -> Result<Vec<StudyRow>> {
        let rows = self.each(self.groups(), |services| self.pooled_row(&services))?;
        let mut rows: Vec<StudyRow> = rows.into_iter().flatten().collect();
        rows.sort_by(|one, other| other.saving.total_cmp(&one.saving));
        Ok(rows)
    }

    /// Every pair of the busiest services, and then all services together.
    fn groups(&self) -> Vec<Vec<&ServiceId>> {
        let all: Vec<&ServiceId> = self.base.services().collect();
        let busiest = |service: &ServiceId| self.demand[service].busiest;
        let mut paired = all.clone();
        paired.sort_by(|one, other| busiest(other).total_cmp(&busiest(one)));
        paired.truncate(MAX_PAIRED);
        paired.sort();
        let mut groups = Vec::new();
        for (index, &one) in paired.iter().enumerate() {
            for &other in &paired[index + 1..] {
                groups.push(vec![one, other]);
            }
        }
        if all.len() > 2 {
            groups.push(all);
        }
        groups
    }

    fn pooled_row(&self, services: &[&ServiceId]) -> Option<StudyRow> {
        let month = self.base.month;
        let pool = PooledServices::of(self.ctx, self.demand, services, month);
        let ctx = PlanningContext {
            records: &pool.records,
            settings: &pool.settings,
            ..self.ctx
        };
        let merged = demand::fit(ctx);
        // Services with no days in common cannot be summed, and an empty sum would seem to save
        // everything.
        if merged.values().all(|model| model.busiest <= 0.0) {
            return None;
        }
        let name = match services {
            [one, other] => format!("{one} + {other}"),
            _ => "All services".to_owned(),
        };
        let plan = plan_month(ctx, &merged, month);
        let is_pooled = |service: &ServiceId| services.contains(&service);
        Some(self.row(&name, services.len() as f64, &plan, is_pooled))
    }

    fn plan_under(&self, settings: &Settings, demand: &Demand) -> MonthPlan {
        let ctx = PlanningContext {
            settings,
            ..self.ctx
        };
        plan_month(ctx, demand, self.base.month)
    }

    fn each<T: Send, Row: Send>(
        &self,
        trials: Vec<T>,
        row: impl Fn(T) -> Row + Sync,
    ) -> Result<Vec<Row>> {
        self.progress.add_steps(trials.len());
        trials
            .into_par_iter()
            .map(|trial| self.progress.step().map(|()| row(trial)))
            .collect()
    }

    /// `plan` stands in for the services that are `replaced`.
    fn row(
        &self,
        subject: &str,
        change: f64,
        plan: &MonthPlan,
        replaced: impl Fn(&ServiceId) -> bool,
    ) -> StudyRow {
        let old_days = self
            .base
            .days
            .iter()
            .filter(|day| replaced(&day.service_id));
        let before: f64 = old_days.map(|day| day.expected_cost).sum();
        let open = || plan.days.iter().filter(|day| day.forecast.is_some());
        let mean = |of: fn(&PlannedDay) -> f64| stats::mean(open().map(of)).unwrap_or(0.0);
        StudyRow {
            subject: subject.to_owned(),
            change,
            expected_cost: self.base.expected_cost - before + plan.expected_cost,
            saving: before - plan.expected_cost,
            mean_regular: mean(|day| day.staffing.regular.into()),
            mean_on_call: mean(|day| day.staffing.on_call.into()),
            mean_called: mean(PlannedDay::expected_calls),
        }
    }
}
