//! The search for the threshold: how many of a list go uncalled at no cost.

use rayon::prelude::*;

use super::decisions::Decisions;
use super::fit::{Fit, Noise};
use super::logit::{Logit, START};

/// Thresholds are tried this many at a time, for as long as the likeliest is among the latest.
const BATCH: u32 = 24;
/// A higher threshold is preferred only if it gains more log-likelihood than this.
const TIE: f64 = 1e-6;

/// One fit for each threshold that was tried, from 0 up.
#[derive(Default)]
pub struct Search {
    /// With the noise estimated, where it can be.
    pub own: Vec<Fit>,
    /// With the paper's noise.
    pub paper: Vec<Fit>,
}

impl Search {
    pub fn with(&self, noise: Noise) -> &[Fit] {
        match noise {
            Noise::Estimated => &self.own,
            Noise::Paper => &self.paper,
        }
    }
}

struct AtThreshold {
    own: Fit,
    paper: Fit,
}

pub fn search(decisions: &Decisions) -> Search {
    let end = decisions.most_passed_over();
    let mut search = Search::default();
    let mut best = f64::MIN;
    for first in (0..end).step_by(BATCH as usize) {
        let batch: Vec<AtThreshold> = (first..end.min(first + BATCH))
            .into_par_iter()
            .map(|threshold| fit_at(decisions, threshold))
            .collect();
        let best_before = best;
        for AtThreshold { own, paper } in batch {
            best = best.max(own.log_likelihood);
            search.own.push(own);
            search.paper.push(paper);
        }
        if best <= best_before {
            break;
        }
    }
    search
}

fn fit_at(decisions: &Decisions, threshold: u32) -> AtThreshold {
    let logit = Logit::new(decisions, threshold);
    let paper = logit.fit(Noise::Paper, START);
    let start = if paper.is_finite() {
        paper.weights
    } else {
        START
    };
    let own = if logit.identifies_noise() {
        logit.fit(Noise::Estimated, start)
    } else {
        paper.clone()
    };
    AtThreshold { own, paper }
}

/// The lowest threshold on a tie.
pub fn likeliest(fits: &[Fit]) -> Option<&Fit> {
    let mut best = fits.first()?;
    for fit in fits {
        if fit.log_likelihood > best.log_likelihood + TIE {
            best = fit;
        }
    }
    Some(best)
}
