//! The search for the threshold: how many backups go uncalled at no cost.

use rayon::prelude::*;

use super::decisions::PastCalls;
use super::fit::{LogitFit, Noise};
use super::logit::{Logit, START};

/// Thresholds are tried this many at a time, for as long as the likeliest is among the latest.
const BATCH: u32 = 24;
/// A higher threshold is preferred only if it gains more log-likelihood than this.
const TIE: f64 = 1e-6;

#[derive(Default)]
pub struct ThresholdSearch {
    pub estimated: Vec<LogitFit>,
    pub paper: Vec<LogitFit>,
}

impl ThresholdSearch {
    pub fn with(&self, noise: Noise) -> &[LogitFit] {
        match noise {
            Noise::Estimated => &self.estimated,
            Noise::Paper => &self.paper,
        }
    }
}

struct AtThreshold {
    estimated: LogitFit,
    paper: LogitFit,
}

pub fn search(decisions: &PastCalls) -> ThresholdSearch {
    let end = decisions.max_uncalled();
    let mut search = ThresholdSearch::default();
    let mut best = f64::MIN;
    for first in (0..end).step_by(BATCH as usize) {
        let batch: Vec<AtThreshold> = (first..end.min(first + BATCH))
            .into_par_iter()
            .map(|threshold| fit_at(decisions, threshold))
            .collect();
        let best_before = best;
        for AtThreshold {
            estimated: fit,
            paper,
        } in batch
        {
            best = best.max(fit.log_likelihood);
            search.estimated.push(fit);
            search.paper.push(paper);
        }
        if best <= best_before {
            break;
        }
    }
    search
}

fn fit_at(decisions: &PastCalls, threshold: u32) -> AtThreshold {
    let logit = Logit::new(decisions, threshold);
    let paper = logit.fit(Noise::Paper, START);
    let start = if paper.is_finite() {
        paper.weights
    } else {
        START
    };
    let fit = if logit.identifies_noise() {
        logit.fit(Noise::Estimated, start)
    } else {
        paper.clone()
    };
    AtThreshold {
        estimated: fit,
        paper,
    }
}

/// The lowest threshold on a tie.
pub fn likeliest(fits: &[LogitFit]) -> Option<&LogitFit> {
    let mut best = fits.first()?;
    for fit in fits {
        if fit.log_likelihood > best.log_likelihood + TIE {
            best = fit;
        }
    }
    Some(best)
}
