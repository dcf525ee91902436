//! Hours as the filters see them: relative to the usual hours of their kind of day.

use super::series::{Observation, mean_hours};
use super::{Component, Shape};
use crate::model::{ByKind, DayKind};

/// The bounds on the spread of a fitted component, as a share of the hours.
pub const MIN_SPREAD: f64 = 0.02;
pub const MAX_SPREAD: f64 = 1.5;
/// The spread that is assumed until the days show their own.
pub const TYPICAL_SPREAD: f64 = 0.3;

/// The bounds on a normal component's centre, as a share of the usual hours.
const MIN_SHARE: f64 = 0.02;
const MAX_SHARE: f64 = 12.0;
/// The bounds on a lognormal component's centre, as the logarithm of that share.
const MIN_LOG_SHARE: f64 = -5.0;
const MAX_LOG_SHARE: f64 = 2.5;

/// A day's value is its share of the usual hours, or for a lognormal the logarithm of that.
#[derive(Clone, Debug)]
pub struct Scale {
    pub shape: Shape,
    /// The mean hours of each kind of day.
    usual: ByKind<f64>,
}

impl Scale {
    pub fn of(series: &[Observation], shape: Shape) -> Self {
        let usual = mean_hours(series).map(|_, mean| mean.unwrap_or(1.0));
        Self { shape, usual }
    }

    pub fn value(&self, obs: &Observation) -> f64 {
        self.value_of_share(obs.hours / self.usual[obs.day.kind()])
    }

    /// The value of a day with just the usual hours.
    pub fn usual_value(&self) -> f64 {
        self.value_of_share(1.0)
    }

    pub fn value_of_share(&self, share: f64) -> f64 {
        match self.shape {
            Shape::Lognormal => share.ln(),
            Shape::Normal => share,
        }
    }

    /// The distribution of a day whose value has that mean and variance.
    pub fn in_hours(&self, kind: DayKind, mean: f64, variance: f64) -> Component {
        let spread = variance.sqrt().clamp(MIN_SPREAD, MAX_SPREAD);
        let usual = self.usual[kind];
        match self.shape {
            Shape::Lognormal => {
                let log_share = mean.clamp(MIN_LOG_SHARE, MAX_LOG_SHARE);
                Component::whole(self.shape, usual.ln() + log_share, spread)
            }
            Shape::Normal => {
                let share = mean.clamp(MIN_SHARE, MAX_SHARE);
                Component::whole(self.shape, usual * share, usual * spread)
            }
        }
    }

    /// Whether its kind of day usually has at least half the hours of the busiest kind.
    pub fn is_working_day(&self, obs: &Observation) -> bool {
        let hours = self.usual[obs.day.kind()];
        self.usual.values().all(|&other| 2.0 * hours >= other)
    }
}
