//! What was learned, in figures and in sentences.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Interval;
use super::decisions::Decisions;
use super::fit::Fit;
use super::validation::{self, Anchoring, Validation};
use crate::demand::{Demand, Usage};
use crate::model::format::{self, Currency};
use crate::model::{Key, NewSetting, Rules, ServiceId, Warning};

/// With fewer resamples, fewer than five lie beyond each end of a 95% interval.
const FEWEST_REPLICATES: usize = 200;

#[derive(Clone, Debug, Serialize)]
pub struct Estimate {
    pub decisions: usize,
    pub left_out_overcalled: usize,
    pub left_out_advised: usize,
    pub replicates: usize,
    pub usage: BTreeMap<ServiceId, Usage>,
    /// With the planner's noise estimated too, where it can be.
    #[serde(flatten)]
    pub own: Estimator,
    /// With the noise fixed at the call fee.
    pub paper: Estimator,
    pub noise_test: Option<NoiseTest>,
    pub thresholds: Vec<ThresholdFit>,
    pub validation: Option<Validation>,
    pub anchoring: Option<Anchoring>,
    pub stability: Vec<Group>,
    /// idle × shift hours × shifts a month × 12 (the paper's section 4.3).
    pub implied_yearly_pay: Option<f64>,
    /// What the figures mean, for someone who has never heard of a likelihood.
    pub meaning: Vec<String>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Estimator {
    pub threshold: u32,
    pub log_likelihood: Option<f64>,
    pub not_called: Interval,
    pub idle: Interval,
    pub noise: Interval,
}

/// The likelihood-ratio test of the paper's noise.
#[derive(Clone, Debug, Serialize)]
pub struct NoiseTest {
    pub statistic: f64,
    pub p_value: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct ThresholdFit {
    pub threshold: u32,
    pub log_likelihood: f64,
    /// The ten-fold error, for thresholds near the likeliest.
    pub rmse: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Grouping {
    Service,
    Weekday,
    Half,
}

#[derive(Clone, Debug, Serialize)]
pub struct Group {
    pub by: Grouping,
    pub name: String,
    pub decisions: usize,
    #[serde(flatten)]
    pub estimator: Estimator,
}

impl Estimator {
    pub(super) fn unknown(threshold: u32) -> Self {
        let unknown = Interval::default;
        Self {
            threshold,
            log_likelihood: None,
            not_called: unknown(),
            idle: unknown(),
            noise: unknown(),
        }
    }

    /// The settings to adopt: each cost whose interval has both ends, and the threshold with
    /// `not_called`.
    pub fn settings(&self) -> Vec<NewSetting> {
        let not_called = self.not_called.trusted();
        let threshold = not_called.map(|_| self.threshold.into());
        let values = [
            (Key::NotCalled, not_called),
            (Key::Idle, self.idle.trusted()),
            (Key::Threshold, threshold),
        ];
        values
            .into_iter()
            .filter_map(|(key, value)| Some(NewSetting::new(key, format!("{:.0}", value?))))
            .collect()
    }
}

impl Interval {
    /// `$240 to $320`.
    pub fn range(&self, currency: &Currency) -> Option<String> {
        let low = currency.amount(self.low?);
        Some(self.high.map_or(format!("{low} or more"), |high| {
            format!("{low} to {}", currency.amount(high))
        }))
    }

    /// `$280 ($240 to $320)`.
    pub fn describe(&self, currency: &Currency) -> String {
        let range = self
            .range(currency)
            .map(|range| format!(" ({range})"))
            .unwrap_or_default();
        self.estimate
            .map_or("cannot be told".to_owned(), |estimate| {
                currency.amount(estimate) + &range
            })
    }

    /// `about $280 (likely $240 to $320)`.
    fn in_words(&self, currency: &Currency) -> Option<String> {
        let round = |money: f64| {
            if money < 100.0 {
                money
            } else {
                (money / 10.0).round() * 10.0
            }
        };
        let rounded = Self {
            low: self.low.map(round),
            high: self.high.map(round),
            ..Self::default()
        };
        let range = rounded
            .range(currency)
            .map(|range| format!(" (likely {range})"))
            .unwrap_or_default();
        Some(format!(
            "about {}{range}",
            currency.amount(round(self.estimate?))
        ))
    }
}

impl ThresholdFit {
    pub(super) fn new(decisions: &Decisions, fit: &Fit, likeliest: &Fit) -> Self {
        let near = fit.threshold.abs_diff(likeliest.threshold) <= 4;
        let rmse =
            near.then(|| validation::rmse(decisions, &validation::held_out_calls(decisions, fit)));
        Self {
            threshold: fit.threshold,
            log_likelihood: fit.log_likelihood,
            rmse,
        }
    }
}

impl Estimate {
    pub(super) fn empty(
        rules: Rules,
        demand: &Demand,
        decisions: &Decisions,
        replicates: usize,
    ) -> Self {
        let mut warnings = Vec::new();
        if decisions.overcalled > 0 {
            warnings.push(Warning::LeftOutOvercalled {
                calls: decisions.overcalled,
            });
        }
        if decisions.advised > 0 {
            warnings.push(Warning::LeftOutAdvised {
                calls: decisions.advised,
            });
        }
        let unknown = Estimator::unknown(rules.settings.costs.threshold);
        Self {
            decisions: decisions.len(),
            left_out_overcalled: decisions.overcalled,
            left_out_advised: decisions.advised,
            replicates,
            usage: demand
                .iter()
                .map(|(service, model)| (service.clone(), model.usage))
                .collect(),
            own: unknown.clone(),
            paper: unknown,
            noise_test: None,
            thresholds: Vec::new(),
            validation: None,
            anchoring: None,
            stability: Vec::new(),
            implied_yearly_pay: None,
            meaning: Vec::new(),
            warnings,
        }
    }

    /// Adds the sentences, and withdraws what the decisions cannot support.
    pub(super) fn explain(&mut self, rules: Rules, decisions: &Decisions, fit: &Fit) {
        let costs = &rules.settings.costs;
        let currency = &rules.settings.currency;
        if decisions.lists_are_single() {
            (self.own.not_called, self.paper.not_called) = Default::default();
            self.warnings.push(Warning::SingleLists);
        } else if !fit.is_finite() && self.own.noise.estimate.is_none() {
            self.warnings.push(Warning::CallsNeverStray);
        } else {
            for (key, cost) in [
                (Key::NotCalled, &self.own.not_called),
                (Key::Idle, &self.own.idle),
            ] {
                if cost.estimate.is_none() || (cost.high.is_none() && self.replicates > 0) {
                    self.warnings.push(Warning::Unbounded(key));
                }
            }
        }
        if (1..FEWEST_REPLICATES).contains(&self.replicates) {
            self.warnings.push(Warning::FewResamples {
                resamples: self.replicates,
                fewest: FEWEST_REPLICATES,
            });
        }
        let compared = |cost: Option<f64>, price: f64, what: &str| {
            cost.filter(|_| price > 0.0)
                .map(|cost| format!(", {:.1} times {what}", cost / price))
                .unwrap_or_default()
        };
        if let Some(idle) = self.own.idle.in_words(currency) {
            let times = compared(self.own.idle.estimate, costs.overtime, "an overtime hour");
            self.meaning.push(format!(
                "Your past calls weigh an idle hour at {idle}{times}."
            ));
        }
        if let Some(not_called) = self.own.not_called.in_words(currency) {
            let beyond = match self.own.threshold {
                0 => String::new(),
                1 => ", after the first,".to_owned(),
                free => format!(", after the first {free},"),
            };
            let times = compared(self.own.not_called.estimate, costs.call, "the call fee");
            self.meaning.push(format!(
                "Each person listed but not called{beyond} weighs {not_called}{times}."
            ));
        }
        let yearly_hours = costs.shift_hours * f64::from(12 * rules.settings.shifts_per_month);
        self.implied_yearly_pay = self.own.idle.estimate.map(|idle| idle * yearly_hours);
        if let Some(pay) = self.implied_yearly_pay {
            let pay = currency.amount((pay / 1000.0).round() * 1000.0);
            self.meaning.push(format!(
                "A check you can judge: at that hourly rate a full-time doctor earns {pay} a year."
            ));
        }
    }

    /// How far the estimate can be trusted, in sentences.
    pub fn evidence(&self) -> Vec<String> {
        let validation = self.validation.iter().map(|checked| {
            format!(
                "On calls it was not shown, it names the exact number {} of the time and misses by {:.2} people \
                 (RMSE); a straight-line rule manages {} and {:.2}.",
                format::percent(checked.accuracy),
                checked.rmse,
                format::percent(checked.linear_accuracy),
                checked.linear_rmse,
            )
        });
        let hours = self
            .validation
            .iter()
            .filter_map(|checked| checked.overtime_hours_rmse.zip(checked.idle_hours_rmse));
        let hours = hours.map(|(overtime, idle)| {
            format!(
                "Its calls would differ from yours by {overtime:.1} overtime and {idle:.1} idle hours a day (RMSE)."
            )
        });
        let noise = self.noise_test.iter().map(|test| {
            let verdict =
                if test.p_value < 0.05 { "does not fit your calls, so prefer ours" } else { "fits your calls as well" };
            let p_value = if test.p_value < 0.001 { "< 0.001".to_owned() } else { format!("= {:.3}", test.p_value) };
            format!("The paper assumes that calls stray by just the call fee. That {verdict} (p {p_value}).")
        });
        let anchoring = self.anchoring.iter().map(|anchoring| {
            let pull = anchoring.slope - anchoring.slope_from_noise;
            let margin = 1.96 * anchoring.standard_error;
            if pull > margin {
                format!(
                    "Your calls lean towards just covering the expected hours, by {pull:.2} ± {margin:.2} more \
                     than their own scatter explains, where 1 is all the way."
                )
            } else {
                "Your calls lean no more towards just covering the expected hours than their own scatter explains."
                    .to_owned()
            }
        });
        validation
            .chain(noise)
            .chain(hours)
            .chain(anchoring)
            .collect()
    }
}
