//! Hidden costs adopted from an estimate, and the prior that the estimate used.

use serde::{Deserialize, Serialize};

use super::{Costs, PlanningContext};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct HiddenCosts {
    /// In money, for a person.
    pub not_called: f64,
    /// In money, for an hour.
    pub idle: f64,
    pub threshold: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Adoption {
    pub prior: HiddenCosts,
    pub adopted: HiddenCosts,
}

impl From<&Costs> for HiddenCosts {
    fn from(costs: &Costs) -> Self {
        Self {
            not_called: costs.not_called,
            idle: costs.idle,
            threshold: costs.threshold,
        }
    }
}

impl PlanningContext<'_> {
    /// The prior for an estimate: each cost as last set by hand, or its default. Using an adopted
    /// cost would count the same calls twice, and drift further with each adoption.
    pub fn prior_costs(self) -> HiddenCosts {
        fn prior<T: PartialEq>(now: T, adopted: T, prior: T) -> T {
            if now == adopted { prior } else { now }
        }
        let now = HiddenCosts::from(&self.settings.costs);
        let Some(Adoption {
            prior: then,
            adopted,
        }) = self.records.adoption
        else {
            return now;
        };
        HiddenCosts {
            not_called: prior(now.not_called, adopted.not_called, then.not_called),
            idle: prior(now.idle, adopted.idle, then.idle),
            threshold: prior(now.threshold, adopted.threshold, then.threshold),
        }
    }
}
