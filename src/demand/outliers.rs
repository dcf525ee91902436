//! Outliers: the few days far from all the rest, such as a typo, a storm or a strike. They say
//! little about next month.

use super::series::Observation;
use crate::model::{ByKind, DayKind};
use crate::numerics::{normal, stats};

/// At each end of a sample, at most this many values and one in [`ONE_MORE_PER`] are outliers. More
/// are a pattern.
pub const MAX_OUTLIERS: usize = 3;
const ONE_MORE_PER: usize = 200;
/// Nothing within this many standard deviations of the centre is an outlier.
const ORDINARY_DEVIATIONS: f64 = 2.5;
/// A smaller sample cannot tell what is ordinary.
const MIN_VALUES: usize = 10;
/// Ten days that agree are the majority of this many, so a shift is not taken for ten outliers.
const NEIGHBOURS: usize = 19;
/// The least spread of log hours, so that a kind of day that never varies can still be measured.
const MIN_SPREAD: f64 = 0.05;
/// With this many days, a kind's own spread counts as much as that of all days.
const DAYS_FOR_OWN_SPREAD: usize = 2 * MIN_VALUES;

/// The range of the ordinary residuals of a sample. It holds 0.
#[derive(Clone, Copy, Debug)]
struct Fence {
    low: f64,
    high: f64,
}

impl Fence {
    fn around(residuals: &[f64]) -> Option<Self> {
        if residuals.len() < MIN_VALUES {
            return None;
        }
        let limit = ORDINARY_DEVIATIONS * spread(residuals);
        let outliers = MAX_OUTLIERS + residuals.len() / ONE_MORE_PER;
        // Only the few values beyond the reach can move an edge out.
        let edge = |sign: f64| {
            let outward = residuals.iter().map(|residual| sign * residual);
            let mut beyond: Vec<f64> = outward.filter(|&size| size > limit).collect();
            let rank = beyond.len().checked_sub(outliers + 1);
            sign * rank.map_or(limit, |rank| stats::nth_smallest(&mut beyond, rank))
        };
        Some(Self {
            low: edge(-1.0),
            high: edge(1.0),
        })
    }

    /// The weight of a residual: 1 within the fence, and 0 from twice as far out. It falls
    /// smoothly, so that no forecast jumps when a day crosses the fence.
    fn weight(self, residual: f64) -> f64 {
        let edge = if residual < 0.0 { self.low } else { self.high };
        (2.0 * edge.abs() / residual.abs() - 1.0).clamp(0.0, 1.0)
    }
}

/// A standard deviation about 0 that a few wild values cannot swell: the 70th percentile of |r|,
/// over Φ⁻¹(0.85).
fn spread(residuals: &[f64]) -> f64 {
    const CENTRAL_SHARE: f64 = 0.7;
    /// The share of a normal sample that lies below the top of that central part.
    const SHARE_BELOW_TOP: f64 = 0.85;
    let mut sizes: Vec<f64> = residuals.iter().map(|residual| residual.abs()).collect();
    let size = stats::percentile(&mut sizes, CENTRAL_SHARE).unwrap_or(0.0);
    (size / normal::quantile(SHARE_BELOW_TOP)).max(MIN_SPREAD)
}

/// Pulls each outlier's hours towards what its kind of day and its neighbours suggest.
///
/// `series` holds days with bookings, in date order.
pub fn winsorize(series: &mut [Observation]) {
    let residuals = log_residuals(series);
    let spreads = spreads_by_kind(series, &residuals);
    let days = series.iter().zip(&residuals);
    let deviations: Vec<f64> = days
        .map(|(obs, residual)| residual / spreads[obs.day.kind()])
        .collect();
    let Some(fence) = Fence::around(&deviations) else {
        return;
    };
    for (index, obs) in series.iter_mut().enumerate() {
        let suspicion = 1.0 - fence.weight(deviations[index]);
        if suspicion > 0.0 {
            obs.hours *= (-suspicion * residuals[index]).exp();
        }
    }
}

/// overall·(own/overall)^share: a kind's own spread counts as far as it has the days to show it.
fn spreads_by_kind(series: &[Observation], residuals: &[f64]) -> ByKind<f64> {
    let overall = spread(residuals);
    by_kind(series, residuals.iter().copied()).map(|_, residuals| {
        let own_share = residuals.len() as f64 / (residuals.len() + DAYS_FOR_OWN_SPREAD) as f64;
        overall * (spread(&residuals) / overall).powf(own_share)
    })
}

fn by_kind(series: &[Observation], values: impl Iterator<Item = f64>) -> ByKind<Vec<f64>> {
    let mut by_kind = ByKind::<Vec<f64>>::default();
    for (obs, value) in series.iter().zip(values) {
        by_kind[obs.day.kind()].push(value);
    }
    by_kind
}

/// Each day's log hours, less the median of its kind of day and then the median of its neighbours.
fn log_residuals(series: &[Observation]) -> Vec<f64> {
    let usual = usual_hours(series);
    let relative: Vec<f64> = series
        .iter()
        .map(|obs| (obs.hours / usual[obs.day.kind()]).ln())
        .collect();
    let medians = stats::running_medians(&relative, NEIGHBOURS);
    let both = relative.iter().zip(medians);
    both.map(|(value, median)| value - median).collect()
}

/// The median hours of each kind of day.
///
/// Holidays are too few to outvote a typo among them, so one far busier than any day of the week
/// has no vote.
fn usual_hours(series: &[Observation]) -> ByKind<f64> {
    /// As a multiple of the busiest day of the week.
    const FAR_BUSIER: f64 = 1.5;
    let mut hours = by_kind(series, series.iter().map(|obs| obs.hours));
    let mut usual = ByKind::from_fn(|kind| stats::percentile(&mut hours[kind], 0.5));
    let weekdays = DayKind::WEEK.into_iter().filter_map(|kind| usual[kind]);
    let quietest = weekdays.clone().reduce(f64::min);
    if let Some(busiest) = weekdays.reduce(f64::max) {
        let holidays = hours[DayKind::Holiday].iter().copied();
        let believable = holidays.filter(|hours| *hours <= FAR_BUSIER * busiest);
        usual[DayKind::Holiday] = stats::median(believable).or(quietest);
    }
    usual.map(|_, hours| hours.unwrap_or(1.0))
}

pub fn less_outliers(count: usize) -> usize {
    count.saturating_sub(MAX_OUTLIERS)
}

/// Leaves out the few `items` whose `logarithm` lies far beyond all the others'.
pub fn drop_outliers<T>(items: &mut Vec<T>, logarithm: impl Fn(&T) -> f64) {
    /// Less than this is left of a residual at one and a half times the fence.
    const MIN_BELIEF: f64 = 1.0 / 3.0;
    let centre = stats::median(items.iter().map(&logarithm)).unwrap_or(0.0);
    let residuals: Vec<f64> = items.iter().map(|item| logarithm(item) - centre).collect();
    if let Some(fence) = Fence::around(&residuals) {
        items.retain(|item| fence.weight(logarithm(item) - centre) >= MIN_BELIEF);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_strays_go_and_a_fourth_makes_them_a_pattern() {
        for (strays, kept) in [(3, 40), (4, 44)] {
            let mut values: Vec<f64> = (0..40).map(|step| f64::from(step) / 100.0).collect();
            values.extend(vec![5.0; strays]);
            drop_outliers(&mut values, |value| *value);
            assert_eq!(values.len(), kept);
        }
    }
}
