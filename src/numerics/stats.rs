//! Summaries of samples. Each is `None` where the sample is too small to give it.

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

/// `part / whole`, where the whole is positive.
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
    fn too_small_a_sample_has_no_summary() {
        assert_eq!(mean([]), None);
        assert_eq!(deviation(&[1.0]), None);
        assert_eq!(percentile(&mut [], 0.5), None);
    }
}
