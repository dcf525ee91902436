//! Twelve filters that differ in how much they let the workload move, and the weight of each.
//!
//! A handicap is the log score that a setting must gain to count as much as the plainest.

use super::blocks::Block;
use super::kalman::{Dynamics, Filter};

/// How large the month effects may be.
struct Seasonality {
    /// [`Dynamics::season`].
    spread: f64,
    handicap: f64,
}

/// Faint effects are easily noise, while a shutdown that is missed is dear.
const SEASONALITIES: [Seasonality; 3] = [NO_SEASONS, SHRUNK_SEASONS, FREE_SEASONS];
const NO_SEASONS: Seasonality = Seasonality {
    spread: 0.0,
    handicap: 0.0,
};
const SHRUNK_SEASONS: Seasonality = Seasonality {
    spread: 0.08,
    handicap: 1.0,
};
const FREE_SEASONS: Seasonality = Seasonality {
    spread: 0.25,
    handicap: 0.0,
};

/// How the level may move, in the terms of [`Dynamics`].
#[derive(PartialEq)]
struct Movement {
    drift: f64,
    trend: f64,
    may_jump: bool,
    handicap: f64,
}

const MOVEMENTS: [Movement; 4] = [STEADY, JUMPING, DRIFTING, GROWING];
const STEADY: Movement = Movement {
    drift: 0.0,
    trend: 0.0,
    may_jump: false,
    handicap: 0.0,
};
const JUMPING: Movement = Movement {
    drift: 0.0,
    trend: 0.0,
    may_jump: true,
    handicap: 1.0,
};
const DRIFTING: Movement = Movement {
    drift: 0.015,
    trend: 0.0,
    may_jump: true,
    handicap: 2.0,
};
const GROWING: Movement = Movement {
    drift: 0.01,
    trend: 0.02,
    may_jump: true,
    handicap: 3.0,
};

#[derive(Clone, Debug)]
pub struct Candidate {
    pub filter: Box<Filter>,
    /// The weights of all candidates add up to 1.
    pub weight: f64,
}

struct Scored {
    filter: Box<Filter>,
    /// Its log score less its handicaps.
    score: f64,
}

/// Runs every filter through `blocks`, and weighs each by exp(log score − handicaps). The likeliest
/// comes first.
///
/// Taking the best alone would let one day switch between two that are nearly level.
pub fn weigh_candidates(blocks: &[Block], start: impl Fn(Dynamics) -> Filter) -> Vec<Candidate> {
    let run = |dynamics: Dynamics| {
        let mut filter = start(dynamics);
        for (index, block) in blocks.iter().enumerate() {
            filter.absorb(block, blocks.get(index + 1));
        }
        Box::new(filter)
    };
    let mut scored = Vec::new();
    for seasonality in SEASONALITIES {
        let dynamics = |movement: &Movement| Dynamics {
            season: seasonality.spread,
            drift: movement.drift,
            trend: movement.trend,
            may_jump: movement.may_jump,
        };
        let jumping = run(dynamics(&JUMPING));
        for movement in MOVEMENTS {
            let dynamics = dynamics(&movement);
            // A filter that never jumped has gone just as one that may not.
            let is_same =
                dynamics == jumping.dynamics || (movement == STEADY && jumping.shifted.is_none());
            let mut filter = if is_same {
                jumping.clone()
            } else {
                run(dynamics)
            };
            filter.dynamics = dynamics;
            let score = filter.log_score - seasonality.handicap - movement.handicap;
            scored.push(Scored { filter, score });
        }
    }
    scored.sort_by(|one, other| other.score.total_cmp(&one.score));

    let best_score = scored[0].score;
    let odds = |scored: &Scored| (scored.score - best_score).exp();
    let total_odds: f64 = scored.iter().map(odds).sum();
    let weighed = |scored: Scored| Candidate {
        weight: odds(&scored) / total_odds,
        filter: scored.filter,
    };
    scored.into_iter().map(weighed).collect()
}
