//! The chance that nothing is booked: a penalised logistic regression.

use enum_map::{Enum, enum_len};

use super::outliers::less_outliers;
use super::series::{DayFeatures, Observation, SEASONS, season};
use super::shift::ANNOUNCE_BELIEF;
use super::stoppage::Stoppage;
use crate::model::{ByKind, DayKind, ForecastWarning, MoreOrFewer, ServiceId};
use crate::numerics::regression::{LeastSquares, Term, predict};
use crate::numerics::stats;

/// The index of January's coefficient, after those of the kinds of day.
const FIRST_SEASON: usize = enum_len::<DayKind>();
/// Slight, but enough to keep the fit finite for a kind of day that is always or never empty.
const KIND_PENALTY: f64 = 0.05;
const RECENT_DAYS: i64 = 91;
/// A change in their share of empty days is ignored below the first of these z-scores, and certain
/// from the second.
const DOUBTFUL_Z: f64 = 3.5;
const CERTAIN_Z: f64 = 5.0;
const WEEKS_IN_A_MONTH: f64 = 4.35;
/// A kind of day mostly has work if at most one in this many is empty.
const SELDOM_EMPTY: usize = 3;

#[derive(Clone, Copy)]
struct Weighting {
    /// The weight that a day keeps for each month that it ages.
    memory: f64,
    month_penalty: f64,
}

const PAPER: Weighting = Weighting {
    memory: 1.0,
    month_penalty: 0.5,
};
const LASTING: Weighting = Weighting {
    memory: 1.0,
    month_penalty: 1.0,
};
/// With so little history in effect, months are shrunk further.
const FADING: Weighting = Weighting {
    memory: 0.6,
    month_penalty: 3.0,
};

#[derive(Clone, Debug)]
pub struct ZeroModel {
    lasting: ZeroLogit,
    change: Option<RecentChange>,
    stop: Option<Stoppage>,
}

#[derive(Clone, Debug)]
struct RecentChange {
    /// From 0 to 1. It rises smoothly, so that no single day switches the forecast over.
    belief: f64,
    has_more_empty_days: bool,
    faded: ZeroLogit,
}

impl ZeroModel {
    /// Every day counts alike, as in the paper's equations 15 to 17.
    pub fn paper(series: &[Observation]) -> Self {
        Self {
            lasting: ZeroLogit::fit(series, PAPER),
            change: None,
            stop: None,
        }
    }

    /// Month effects are shrunk, and old days fade as far as the latest are unlike them.
    pub fn auto(series: &[Observation]) -> Self {
        let lasting = ZeroLogit::fit(series, LASTING);
        let score = lasting.recent_excess(series);
        let belief = stats::ramp(score.abs(), DOUBTFUL_Z..CERTAIN_Z);
        let change = (belief > 0.0).then(|| RecentChange {
            belief,
            has_more_empty_days: score > 0.0,
            faded: ZeroLogit::fit(series, FADING),
        });
        Self {
            lasting,
            change,
            stop: Stoppage::at_end_of(series),
        }
    }

    pub fn chance(&self, day: DayFeatures) -> f64 {
        let lasting = self.lasting.chance(day);
        let while_working = match &self.change {
            Some(change) => lasting + change.belief * (change.faded.chance(day) - lasting),
            None => lasting,
        };
        let has_stopped = self.stop.map_or(0.0, |stop| stop.belief);
        has_stopped + (1.0 - has_stopped) * while_working
    }

    /// A warning that the work has stopped, or that empty days have become more or less common.
    pub fn changes(&self, service: &ServiceId) -> Option<ForecastWarning> {
        if let Some(stop) = self.stop
            && stop.belief >= ANNOUNCE_BELIEF
        {
            return Some(stop.warning(service));
        }
        let change = self.change.as_ref()?;
        if change.belief < ANNOUNCE_BELIEF {
            return None;
        }
        let trend = if change.has_more_empty_days {
            MoreOrFewer::More
        } else {
            MoreOrFewer::Fewer
        };
        Some(ForecastWarning::EmptyDaysChanged {
            service: service.clone(),
            trend,
        })
    }
}

/// logit P(B = 0) = kind of day + month of the year.
#[derive(Clone, Debug)]
struct ZeroLogit {
    coefficients: Vec<f64>,
}

#[derive(Clone, Copy, Default)]
struct EmptyCount {
    days: f64,
    empty: f64,
}

/// By kind of day, and then by month of the year.
type EmptyCounts = ByKind<[EmptyCount; SEASONS]>;

impl ZeroLogit {
    /// Iteratively reweighted least squares, on days grouped by their covariates.
    fn fit(series: &[Observation], weighting: Weighting) -> Self {
        const MAX_ROUNDS: usize = 30;
        /// The fit has settled when every coefficient moves by less than this.
        const TOLERANCE: f64 = 1e-4;
        let counts = count_empty_days(series, weighting.memory);
        let mut penalties = vec![KIND_PENALTY; FIRST_SEASON];
        penalties.extend([weighting.month_penalty; SEASONS]);
        let mut coefficients = vec![0.0; penalties.len()];
        for _ in 0..MAX_ROUNDS {
            let next = newton_step(&counts, &penalties, &coefficients);
            let mut changes = coefficients.iter().zip(&next).map(|(old, new)| old - new);
            let has_settled = changes.all(|change| change.abs() < TOLERANCE);
            coefficients = next;
            if has_settled {
                break;
            }
        }
        Self { coefficients }
    }

    fn chance(&self, day: DayFeatures) -> f64 {
        let x = covariates(day.kind(), season(day.month));
        logistic(predict(&self.coefficients, &x))
    }

    /// The z-score of the recent empty days: Σ(empty − p) / √(1 + Σ p(1 − p)).
    fn recent_excess(&self, series: &[Observation]) -> f64 {
        let Some(last) = series.last() else {
            return 0.0;
        };
        let is_recent =
            |obs: &&Observation| (last.day.date - obs.day.date).num_days() < RECENT_DAYS;
        let discount = OutlierWeights::of(series);
        let mut excess = 0.0;
        let mut variance = 1.0;
        for obs in series.iter().rev().take_while(is_recent) {
            let chance = self.chance(obs.day);
            excess += discount.weight(obs) * (f64::from(obs.is_empty()) - chance);
            variance += chance * (1.0 - chance);
        }
        excess / f64::sqrt(variance)
    }
}

/// The next coefficients: logit + (empty − days·p)/w regressed with weights w = days·p·(1 − p).
fn newton_step(counts: &EmptyCounts, penalties: &[f64], coefficients: &[f64]) -> Vec<f64> {
    /// A lighter tally is left out, since its weight is divided by.
    const MIN_WEIGHT: f64 = 1e-12;
    let mut squares = LeastSquares::new(penalties);
    for (kind, by_season) in counts {
        for (season, count) in by_season.iter().enumerate() {
            let x = covariates(kind, season);
            let logit = predict(coefficients, &x);
            let expected_empty = count.days * logistic(logit);
            let weight = expected_empty * logistic(-logit);
            if weight > MIN_WEIGHT {
                let miss = count.empty - expected_empty;
                squares.add(&x, logit + miss / weight, weight);
            }
        }
    }
    squares.solve()
}

/// A kind of day ages only when it is seen, so rare holidays are not forgotten.
fn count_empty_days(series: &[Observation], memory: f64) -> EmptyCounts {
    let weekly_memory = memory.powf(1.0 / WEEKS_IN_A_MONTH);
    let mut counts = EmptyCounts::default();
    let mut freshness = ByKind::from_fn(|_| 1.0);
    let discount = OutlierWeights::of(series);
    for obs in series.iter().rev() {
        let kind = obs.day.kind();
        let count = &mut counts[kind][season(obs.day.month)];
        let weight = freshness[kind] * discount.weight(obs);
        count.days += weight;
        count.empty += weight * f64::from(obs.is_empty());
        freshness[kind] *= match kind {
            DayKind::Holiday => memory,
            _ => weekly_memory,
        };
    }
    counts
}

/// What an empty day of each kind counts for. Of n empty days on the kinds that mostly have work,
/// three may be outliers such as a storm, so each counts for (n − 3)/n.
struct OutlierWeights {
    by_kind: ByKind<f64>,
}

impl OutlierWeights {
    fn of(series: &[Observation]) -> Self {
        let mut days = ByKind::<usize>::default();
        let mut empty = ByKind::<usize>::default();
        for obs in series {
            days[obs.day.kind()] += 1;
            empty[obs.day.kind()] += usize::from(obs.is_empty());
        }
        let mostly_working = DayKind::WEEK
            .into_iter()
            .filter(|&kind| SELDOM_EMPTY * empty[kind] <= days[kind]);
        let unusual: usize = mostly_working.clone().map(|kind| empty[kind]).sum();
        let mut by_kind = ByKind::from_fn(|_| 1.0);
        for kind in mostly_working {
            by_kind[kind] = less_outliers(unusual) as f64 / unusual.max(1) as f64;
        }
        Self { by_kind }
    }

    fn weight(&self, obs: &Observation) -> f64 {
        if obs.is_empty() {
            self.by_kind[obs.day.kind()]
        } else {
            1.0
        }
    }
}

fn covariates(kind: DayKind, season: usize) -> [Term; 2] {
    [
        Term::one(kind.into_usize()),
        Term::one(FIRST_SEASON + season),
    ]
}

fn logistic(logit: f64) -> f64 {
    1.0 / (1.0 + (-logit).exp())
}
