//! Summaries of samples. Each is `None` where the sample is too small to give it.

pub fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values
        .into_iter()
        .fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    ratio(sum, count)
}

/// The sample standard deviation, with n − 1 degrees of freedom.
pub fn deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied())?;
    ratio(
        values.iter().map(|value| (value - centre).powi(2)).sum(),
        values.len() as f64 - 1.0,
    )
    .map(f64::sqrt)
}

pub fn root_mean_square(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    mean(values.into_iter().map(|value| value * value)).map(f64::sqrt)
}

/// The value of nearest rank, so that infinite values may be among them.
pub fn percentile(values: &mut [f64], share: f64) -> Option<f64> {
    let rank = (share * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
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
        assert_eq!(
            (mean([]), deviation(&[1.0]), percentile(&mut [], 0.5)),
            (None, None, None)
        );
    }
}
