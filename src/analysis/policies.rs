//! The ways of staffing that the backtest compares.

use enum_map::Enum;
use serde::Serialize;
use strum::VariantArray;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Enum, VariantArray)]
#[serde(rename_all = "snake_case")]
pub enum Policy {
    Callboard,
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
            Self::Recorded => "Recorded",
            Self::RuleOfThumb => "Rule of thumb",
            Self::Simple => "Simple",
            Self::ExplicitCapped => "Paid, capped",
            Self::ExplicitSteady => "Paid, steady",
            Self::Hindsight => "Hindsight",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Callboard => "the cheapest plan, then the best call each day",
            Self::Recorded => "what the history says was done",
            Self::RuleOfThumb => "on duty for the mean of like days, listed for three deviations",
            Self::Simple => "on duty for the mean of like days, with only the free places listed",
            Self::ExplicitCapped => {
                "least money paid out, with lists no longer and no less used than before"
            }
            Self::ExplicitSteady => {
                "least money paid out, with a charge on how much the calls vary"
            }
            Self::Hindsight => "the best number on duty had the actual hours been known: a floor",
        }
    }
}
