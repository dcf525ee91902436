//! The hidden costs as one estimator gives them, each with its interval.

use serde::Serialize;

use crate::model::format::Currency;
use crate::model::{Key, NewSetting};

#[derive(Clone, Debug, Serialize)]
pub struct CostEstimates {
    pub threshold: u32,
    pub log_likelihood: Option<f64>,
    pub not_called: CostInterval,
    pub idle: CostInterval,
    pub noise: CostInterval,
}

/// A cost in money. Any of its three numbers is `None` where the data set no bound.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct CostInterval {
    pub estimate: Option<f64>,
    pub low: Option<f64>,
    pub high: Option<f64>,
    #[serde(skip)]
    pub replicates: Vec<f64>,
}

impl CostEstimates {
    pub(super) fn unknown(threshold: u32) -> Self {
        let unknown = CostInterval::default;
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
        let setting = |key: Key, value: f64| NewSetting::new(key, format!("{value:.0}"));
        let not_called = self.not_called.bounded();
        let mut settings = Vec::new();
        if let Some(not_called) = not_called {
            settings.push(setting(Key::NotCalled, not_called));
        }
        if let Some(idle) = self.idle.bounded() {
            settings.push(setting(Key::Idle, idle));
        }
        if not_called.is_some() {
            settings.push(setting(Key::Threshold, self.threshold.into()));
        }
        settings
    }
}

impl CostInterval {
    pub fn range(&self, currency: &Currency) -> Option<String> {
        let low = currency.amount(self.low?);
        let Some(high) = self.high else {
            return Some(format!("{low} or more"));
        };
        let high = currency.amount(high);
        Some(format!("{low} to {high}"))
    }

    pub fn describe(&self, currency: &Currency) -> String {
        let Some(estimate) = self.estimate else {
            return "cannot be told".to_owned();
        };
        let estimate = currency.amount(estimate);
        match self.range(currency) {
            Some(range) => format!("{estimate} ({range})"),
            None => estimate,
        }
    }
}
