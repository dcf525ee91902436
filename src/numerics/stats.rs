//! Summaries of samples. Each is `None` where the sample is too small to give it.

use std::ops::Range;

pub fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut sum = 0.0;
    let mut count = 0.0;
    for value in values {
        sum += value;
        count += 1.0;
    }
    ratio(sum, count)
}

/// The sample standard deviation: √(Σ(x − mean)² / (n − 1)).
pub fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied())?;
    let squares = values.iter().map(|value| (value - centre).powi(2)).sum();
    let variance = ratio(squares, values.len() as f64 - 1.0)?;
    Some(variance.sqrt())
}

/// √(Σx² / n).
pub fn root_mean_square(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let squares = values.into_iter().map(|value| value * value);
    mean(squares).map(f64::sqrt)
}

/// The value that `rank` others lie below. It reorders `values`, which must be longer than that.
pub fn nth_smallest(values: &mut [f64], rank: usize) -> f64 {
    let (_, nth, _) = values.select_nth_unstable_by(rank, f64::total_cmp);
    *nth
}

/// The value of nearest rank, so that infinite values may be among them.
pub fn percentile(values: &mut [f64], share: f64) -> Option<f64> {
    let last_rank = values.len().checked_sub(1)?;
    let rank = (share * last_rank as f64).round() as usize;
    Some(nth_smallest(values, rank))
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    percentile(&mut Vec::from_iter(values), 0.5)
}

/// For each value, the [`median`] of the `width` values around it. Near an end, the window stops
/// at that end.
pub fn running_medians(values: &[f64], width: usize) -> Vec<f64> {
    let width = width.min(values.len());
    let mut sorted = values[..width].to_vec();
    sorted.sort_by(f64::total_cmp);
    let mut medians = Vec::with_capacity(values.len());
    let Some(&first) = sorted.get(width / 2) else {
        return medians;
    };
    medians.resize(width / 2 + 1, first);
    for (&leaving, &coming) in values.iter().zip(&values[width..]) {
        // Branch-free on purpose: a binary search would be mispredicted half the time.
        for index in 1..width {
            let lower = sorted[index - 1];
            let upper = sorted[index];
            sorted[index - 1] = if lower < leaving { lower } else { upper };
        }
        sorted[width - 1] = f64::INFINITY;
        let mut below = f64::NEG_INFINITY;
        for entry in &mut sorted {
            let at_least = if below > coming { below } else { coming };
            below = *entry;
            *entry = if at_least < below { at_least } else { below };
        }
        medians.push(sorted[width / 2]);
    }
    medians.resize(values.len(), sorted[width / 2]);
    medians
}

/// 0 at the start of `over`, rising linearly to 1 at its end.
pub fn ramp(value: f64, over: Range<f64>) -> f64 {
    ((value - over.start) / (over.end - over.start)).clamp(0.0, 1.0)
}

pub fn ratio(part: f64, whole: f64) -> Option<f64> {
    (whole > 0.0).then(|| part / whole)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_sample() {
        let mut values = [4.0, 2.0, f64::INFINITY, 6.0, 8.0];
        assert_eq!(percentile(&mut values, 0.5), Some(6.0));
        assert_eq!(percentile(&mut values, 1.0), Some(f64::INFINITY));
        assert_eq!(deviation(&[2.0, 4.0, 6.0]), Some(2.0));
    }

    #[test]
    fn running_medians_are_those_of_each_window() {
        for count in 0..40_usize {
            let values = Vec::from_iter((0..count).map(|index| (index * index % 11) as f64));
            let of_window = |index: usize| {
                let start = index.saturating_sub(3).min(count.saturating_sub(7));
                median(values[start..].iter().take(7).copied()).unwrap()
            };
            assert_eq!(
                running_medians(&values, 7),
                Vec::from_iter((0..count).map(of_window))
            );
        }
    }

    #[test]
    fn too_small_a_sample_has_no_summary() {
        assert_eq!(mean([]), None);
        assert_eq!(deviation(&[1.0]), None);
        assert_eq!(percentile(&mut [], 0.5), None);
    }
}
