//! What one policy saves over another, and how sure that is.

use std::collections::BTreeMap;
use std::ops::Add;

use chrono::{Datelike, IsoWeek};
use derive_more::Add;
use rand::RngExt;
use serde::Serialize;

use super::Policy;
use super::replay::ReplayedDay;
use crate::model::Costs;
use crate::numerics::{seeded, stats};

const RESAMPLES: usize = 1000;
/// With fewer weeks than this, resampling them says nothing.
const MIN_WEEKS: usize = 4;
/// The share of resamples beyond each end of a 95% interval.
const TAIL: f64 = 0.025;

/// (baseline − own) / baseline, over the days that both decided. Negative for a loss.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Saving {
    pub amount: f64,
    pub share: Option<f64>,
    /// The 95% interval of the share, from resampling weeks.
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// The same of call fees, standby and estimated overtime alone, without the weighed costs.
    pub cash: f64,
    pub cash_share: Option<f64>,
    /// The baseline's days on duty, less the policy's own. Their salaries are in neither sum.
    pub duty_days: i64,
}

/// In money.
#[derive(Clone, Copy, Default, Add)]
struct SavingTotals {
    saved: f64,
    /// By the baseline.
    spent: f64,
}

impl SavingTotals {
    fn count(&mut self, theirs: f64, ours: f64) {
        self.saved = self.saved + theirs - ours;
        self.spent += theirs;
    }
    fn share(self) -> Option<f64> {
        stats::ratio(self.saved, self.spent)
    }
}

impl Saving {
    pub(super) fn of<'a>(
        policy: Policy,
        baseline: Policy,
        costs: &Costs,
        days: impl Iterator<Item = &'a ReplayedDay>,
    ) -> Option<Self> {
        let mut weeks: BTreeMap<IsoWeek, SavingTotals> = BTreeMap::new();
        let mut cash = SavingTotals::default();
        let mut duty_days = 0;
        for day in days {
            let Some(counts) = day.counts[baseline].zip(day.counts[policy]) else {
                continue;
            };
            let [theirs, ours] =
                [counts.0, counts.1].map(|head_counts| day.cost_with(head_counts, costs));
            let week = weeks.entry(day.date.iso_week()).or_default();
            week.count(
                theirs.total() + day.change_cost(baseline),
                ours.total() + day.change_cost(policy),
            );
            cash.count(theirs.explicit(), ours.explicit());
            duty_days +=
                i64::from(counts.0.staffing.regular) - i64::from(counts.1.staffing.regular);
        }
        let weeks: Vec<SavingTotals> = weeks.into_values().collect();
        let all = weeks.iter().copied().reduce(SavingTotals::add)?;
        let mut shares = resampled_shares(&weeks);
        Some(Self {
            amount: all.saved,
            cash: cash.saved,
            cash_share: cash.share(),
            duty_days,
            share: all.share(),
            low: stats::percentile(&mut shares, TAIL),
            high: stats::percentile(&mut shares, 1.0 - TAIL),
        })
    }

    pub fn is_clear(&self) -> bool {
        self.low.is_some_and(|low| low > 0.0) || self.high.is_some_and(|high| high < 0.0)
    }
}

fn resampled_shares(weeks: &[SavingTotals]) -> Vec<f64> {
    if weeks.len() < MIN_WEEKS {
        return Vec::new();
    }
    let mut rng = seeded(1, 0);
    let mut shares = Vec::with_capacity(RESAMPLES);
    for _ in 0..RESAMPLES {
        let drawn = weeks
            .iter()
            .map(|_| weeks[rng.random_range(0..weeks.len() as u32) as usize]);
        shares.extend(
            drawn
                .fold(SavingTotals::default(), SavingTotals::add)
                .share(),
        );
    }
    shares
}
