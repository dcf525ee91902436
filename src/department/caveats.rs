//! What a figure rests on, where that is less than it should be.

use std::fmt;

use super::Reports;
use crate::model::{Key, format};

/// The prices that decide every plan, and their names in a caveat.
const MAIN_COSTS: [(Key, &str); 4] = [
    (Key::Call, "call"),
    (Key::Overtime, "overtime"),
    (Key::Idle, "idle"),
    (Key::NotCalled, "not-called"),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Caveat {
    Simulated,
    DefaultCosts(Vec<&'static str>),
    ThinHistory,
    ChangedWorkload,
}

impl Reports<'_> {
    /// For anything that is shown, as far as the models are fitted yet.
    pub fn caveats(&self) -> Vec<Caveat> {
        let mut caveats = Vec::new();
        if self.simulated {
            caveats.push(Caveat::Simulated);
        }
        if self.fitted_models().any(|model| model.thin) {
            caveats.push(Caveat::ThinHistory);
        }
        if self.fitted_models().any(|model| !model.changes.is_empty()) {
            caveats.push(Caveat::ChangedWorkload);
        }
        caveats
    }

    pub fn caveats_on_money(&self) -> Vec<Caveat> {
        let unset = MAIN_COSTS
            .into_iter()
            .filter(|&(key, _)| self.config().is_default(&key.into()));
        let names: Vec<&str> = unset.map(|(_, name)| name).collect();
        let mut caveats = self.caveats();
        if !names.is_empty() {
            caveats.push(Caveat::DefaultCosts(names));
        }
        caveats
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Simulated => f.write_str("simulated sample"),
            Self::ThinHistory => f.write_str("thin history"),
            Self::ChangedWorkload => f.write_str("changed workload"),
            Self::DefaultCosts(names) => match &names[..] {
                [name] => write!(f, "default {name} cost"),
                all if all.len() == MAIN_COSTS.len() => f.write_str("default costs"),
                _ => write!(f, "default {} costs", format::list(names)),
            },
        }
    }
}
