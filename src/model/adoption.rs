//! The hidden costs that were adopted from an estimate, and those that the estimate leaned on.

use serde::{Deserialize, Serialize};

use super::{Costs, Rules};

/// The three settings that past calls can teach.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LearnedCosts {
    /// In money, for a person.
    pub not_called: f64,
    /// In money, for an hour.
    pub idle: f64,
    pub threshold: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Adoption {
    pub prior: LearnedCosts,
    pub adopted: LearnedCosts,
}

impl From<&Costs> for LearnedCosts {
    fn from(costs: &Costs) -> Self {
        Self {
            not_called: costs.not_called,
            idle: costs.idle,
            threshold: costs.threshold,
        }
    }
}

impl Rules<'_> {
    /// Each cost as it was last set by hand, or its default. Leaning on an adopted cost would count
    /// the same calls again, and each adoption would go further towards the bare estimate.
    pub fn prior_costs(self) -> LearnedCosts {
        fn prior<T: PartialEq>(now: T, adopted: T, prior: T) -> T {
            if now == adopted { prior } else { now }
        }
        let now = LearnedCosts::from(&self.settings.costs);
        let Some(Adoption {
            prior: then,
            adopted,
        }) = self.records.adoption
        else {
            return now;
        };
        LearnedCosts {
            not_called: prior(now.not_called, adopted.not_called, then.not_called),
            idle: prior(now.idle, adopted.idle, then.idle),
            threshold: prior(now.threshold, adopted.threshold, then.threshold),
        }
    }
}
