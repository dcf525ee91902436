//! The ways of staffing that the backtest compares.

use enum_map::Enum;
use serde::Serialize;
use strum::VariantArray;

use crate::model::Costs;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Enum, VariantArray)]
#[serde(rename_all = "snake_case")]
pub enum Policy {
    Callboard,
    Revised,
    Recorded,
    RuleOfThumb,
    Simple,
    ExplicitCapped,
    ExplicitSteady,
    Hindsight,
}

impl Policy {
    pub fn name(self) -> &'static str {
        match self {
            Self::Callboard => "Callboard",
            Self::Revised => "Callboard, revised",
            Self::Recorded => "Recorded",
            Self::RuleOfThumb => "Rule of thumb",
            Self::Simple => "Simple",
            Self::ExplicitCapped => "Bills only, same lists",
            Self::ExplicitSteady => "Bills only, even calls",
            Self::Hindsight => "Hindsight",
        }
    }

    /// The `costs` as it sees them.
    pub fn weighs(self, costs: &Costs) -> Costs {
        match self {
            Self::ExplicitCapped | Self::ExplicitSteady => costs.paid_only(),
            Self::Hindsight => Costs {
                call: 0.0,
                not_called: 0.0,
                ..*costs
            },
            _ => *costs,
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Callboard => "the cheapest plan, then the best call each day",
            Self::Revised => "the same plan, with each day revised once as its bookings arrive",
            Self::Recorded => "what the history says was done",
            Self::RuleOfThumb => {
                "on duty for an average such day, with a list long enough for almost any"
            }
            Self::Simple => "on duty for an average such day, with only the free places listed",
            Self::ExplicitCapped => {
                "ignores the hidden costs, and keeps the lists as short and as busy as they were"
            }
            Self::ExplicitSteady => {
                "ignores the hidden costs, and keeps the number called much the same each day"
            }
            Self::Hindsight => "the best number on duty had the actual hours been known: a floor",
        }
    }
}
