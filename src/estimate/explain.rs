//! What an estimate means, and where the decisions cannot support it.

use super::decisions::PastCalls;
use super::fit::LogitFit;
use super::{CostInterval, Estimate};
use crate::model::format::Currency;
use crate::model::{EstimateWarning, Key, PlanningContext, Settings};

/// With fewer resamples, fewer than five lie beyond each end of a 95% interval.
const MIN_REPLICATES: usize = 200;
const MONTHS_IN_A_YEAR: u32 = 12;
/// In a sentence, a cost from `LARGE_COST` up is rounded to `COST_STEP`, and pay to `PAY_STEP`.
const LARGE_COST: f64 = 100.0;
const COST_STEP: f64 = 10.0;
const PAY_STEP: f64 = 1000.0;

impl Estimate {
    /// Adds the sentences, and withdraws what the decisions cannot support.
    pub(super) fn explain(&mut self, ctx: PlanningContext, decisions: &PastCalls, fit: &LogitFit) {
        self.add_warnings(decisions, fit);

        let settings = ctx.settings;
        let yearly_shifts = MONTHS_IN_A_YEAR * settings.shifts_per_month;
        let yearly_hours = settings.costs.shift_hours * f64::from(yearly_shifts);
        self.implied_yearly_pay = self.main.idle.estimate.map(|idle| idle * yearly_hours);

        self.meaning.extend(self.meaning_of_idle(settings));
        self.meaning.extend(self.meaning_of_not_called(settings));
        self.meaning.extend(self.meaning_of_pay(settings));
    }

    fn add_warnings(&mut self, decisions: &PastCalls, fit: &LogitFit) {
        if decisions.has_single_backups() {
            self.main.not_called = CostInterval::default();
            self.paper.not_called = CostInterval::default();
            self.warnings.push(EstimateWarning::SingleBackups);
        } else if !fit.is_finite() && self.main.noise.estimate.is_none() {
            self.warnings.push(EstimateWarning::NoNoise);
        } else {
            if self.is_unbounded(&self.main.not_called) {
                self.warnings
                    .push(EstimateWarning::Unbounded(Key::NotCalled));
            }
            if self.is_unbounded(&self.main.idle) {
                self.warnings.push(EstimateWarning::Unbounded(Key::Idle));
            }
        }
        if (1..MIN_REPLICATES).contains(&self.replicates) {
            self.warnings.push(EstimateWarning::FewResamples {
                resamples: self.replicates,
                fewest: MIN_REPLICATES,
            });
        }
    }

    fn is_unbounded(&self, cost: &CostInterval) -> bool {
        let has_open_interval = self.replicates > 0 && cost.high.is_none();
        cost.estimate.is_none() || has_open_interval
    }

    fn meaning_of_idle(&self, settings: &Settings) -> Option<String> {
        let cost = &self.main.idle;
        let idle = describe_cost(cost, &settings.currency)?;
        let times = compared(cost.estimate?, settings.costs.overtime, "an overtime hour");
        Some(format!(
            "Your past calls weigh an idle hour at {idle}{times}."
        ))
    }

    fn meaning_of_not_called(&self, settings: &Settings) -> Option<String> {
        let cost = &self.main.not_called;
        let not_called = describe_cost(cost, &settings.currency)?;
        let times = compared(cost.estimate?, settings.costs.call, "the call fee");
        let beyond = match self.main.threshold {
            0 => String::new(),
            1 => ", after the first,".to_owned(),
            free => format!(", after the first {free},"),
        };
        Some(format!(
            "Each person listed but not called{beyond} weighs {not_called}{times}."
        ))
    }

    fn meaning_of_pay(&self, settings: &Settings) -> Option<String> {
        let pay = rounded(self.implied_yearly_pay?, PAY_STEP);
        let pay = settings.currency.amount(pay);
        Some(format!(
            "A check you can judge: at that hourly rate a full-time doctor earns {pay} a year."
        ))
    }
}

fn describe_cost(cost: &CostInterval, currency: &Currency) -> Option<String> {
    let estimate = currency.amount(rounded_cost(cost.estimate?));
    let ends = CostInterval {
        low: cost.low.map(rounded_cost),
        high: cost.high.map(rounded_cost),
        ..CostInterval::default()
    };
    match ends.range(currency) {
        Some(range) => Some(format!("about {estimate} (likely {range})")),
        None => Some(format!("about {estimate}")),
    }
}

fn compared(cost: f64, price: f64, what: &str) -> String {
    if price <= 0.0 {
        return String::new();
    }
    let times = cost / price;
    format!(", {times:.1} times {what}")
}

fn rounded_cost(money: f64) -> f64 {
    if money < LARGE_COST {
        money
    } else {
        rounded(money, COST_STEP)
    }
}

fn rounded(money: f64, step: f64) -> f64 {
    (money / step).round() * step
}
