//! Twelve filters that differ in how much they let the workload move, and the weight of each.
//!
//! A penalty is the log score that a setting must gain to count as much as the plainest.

use super::blocks::MonthBlock;
use super::kalman::{Dynamics, Filter};

struct Seasonality {
    /// [`Dynamics::season`].
    spread: f64,
    penalty: f64,
}

/// Faint effects are easily noise, while a shutdown that is missed is costly.
const SEASONALITIES: [Seasonality; 3] = [NO_SEASONS, SHRUNK_SEASONS, FREE_SEASONS];
const NO_SEASONS: Seasonality = Seasonality {
    spread: 0.0,
    penalty: 0.0,
};
const SHRUNK_SEASONS: Seasonality = Seasonality {
    spread: 0.08,
    penalty: 1.0,
};
const FREE_SEASONS: Seasonality = Seasonality {
    spread: 0.25,
    penalty: 0.0,
};

/// How the level may move, in the terms of [`Dynamics`].
#[derive(PartialEq)]
struct LevelModel {
    drift: f64,
    trend: f64,
    may_jump: bool,
    penalty: f64,
}

const LEVEL_MODELS: [LevelModel; 4] = [STEADY, JUMPING, DRIFTING, GROWING];
const STEADY: LevelModel = LevelModel {
    drift: 0.0,
    trend: 0.0,
    may_jump: false,
    penalty: 0.0,
};
const JUMPING: LevelModel = LevelModel {
    drift: 0.0,
    trend: 0.0,
    may_jump: true,
    penalty: 1.0,
};
const DRIFTING: LevelModel = LevelModel {
    drift: 0.015,
    trend: 0.0,
    may_jump: true,
    penalty: 2.0,
};
const GROWING: LevelModel = LevelModel {
    drift: 0.01,
    trend: 0.02,
    may_jump: true,
    penalty: 3.0,
};

#[derive(Clone, Debug)]
pub struct WeightedFilter {
    pub filter: Box<Filter>,
    /// The weights of all candidates add up to 1.
    pub weight: f64,
}

struct ScoredFilter {
    filter: Box<Filter>,
    /// Its log score less its penalties.
    score: f64,
}

/// Runs every filter through `blocks`, and weighs each by exp(log score − penalties). The likeliest
/// comes first.
///
/// Taking the best alone would let one day switch between two that are nearly level.
pub fn weigh_candidates(
    blocks: &[MonthBlock],
    start: impl Fn(Dynamics) -> Filter,
) -> Vec<WeightedFilter> {
    let run = |dynamics: Dynamics| {
        let mut filter = start(dynamics);
        for (index, block) in blocks.iter().enumerate() {
            filter.absorb(block, blocks.get(index + 1));
        }
        Box::new(filter)
    };
    let mut scored = Vec::new();
    for seasonality in SEASONALITIES {
        let dynamics = |level: &LevelModel| Dynamics {
            season: seasonality.spread,
            drift: level.drift,
            trend: level.trend,
            may_jump: level.may_jump,
        };
        let jumping = run(dynamics(&JUMPING));
        for level in LEVEL_MODELS {
            let dynamics = dynamics(&level);
            // A filter that never jumped equals one that cannot jump.
            let is_same =
                dynamics == jumping.dynamics || (level == STEADY && jumping.shifted.is_none());
            let mut filter = if is_same {
                jumping.clone()
            } else {
                run(dynamics)
            };
            filter.dynamics = dynamics;
            let score = filter.log_score - seasonality.penalty - level.penalty;
            scored.push(ScoredFilter { filter, score });
        }
    }
    scored.sort_by(|one, other| other.score.total_cmp(&one.score));

    let best_score = scored[0].score;
    let odds = |scored: &ScoredFilter| (scored.score - best_score).exp();
    let total_odds: f64 = scored.iter().map(odds).sum();
    let weighed = |scored: ScoredFilter| WeightedFilter {
        weight: odds(&scored) / total_odds,
        filter: scored.filter,
    };
    scored.into_iter().map(weighed).collect()
}
