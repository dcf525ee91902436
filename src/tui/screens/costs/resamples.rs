//! How one cost's estimate varies from one resample to the next.

use crate::estimate::CostInterval;
use crate::model::format::Currency;
use crate::numerics::stats;
use crate::tui::theme;
use crate::tui::widgets::{Page, histogram};

// The shares of the resamples that are left out at each end. A few are always far too high.
const LOW_TAIL: f64 = 0.002;
const HIGH_TAIL: f64 = 0.01;
/// With more columns, a thousand resamples look ragged.
const WIDEST: u16 = 56;

pub fn write(page: &mut Page, title: &str, cost: &CostInterval, currency: &Currency, height: u16) {
    page.heading(&format!("{title}: {}", cost.describe(currency)));
    let mut values = cost.replicates.clone();
    let least = stats::percentile(&mut values, LOW_TAIL);
    let most = stats::percentile(&mut values, 1.0 - HIGH_TAIL);
    let Some((least, most)) = least.zip(most) else {
        return;
    };
    let width = page.width().clamp(1, WIDEST);
    let step = (most - least).max(f64::EPSILON) / f64::from(width - 1);
    let column = |value: f64| ((value - least) / step).round() as usize;
    let mut counts = vec![0.0; width.into()];
    for value in values {
        if let Some(count) = counts.get_mut(column(value)) {
            *count += 1.0;
        }
    }
    let range = column(cost.low.unwrap_or(least))..=column(cost.high.unwrap_or(most));
    let mut chart = Page::new(width);
    chart.widget(height, histogram(&counts, |column| range.contains(&column)));
    chart.entry(
        &currency.amount(least),
        &currency.amount(most),
        theme::MUTED,
    );
    page.widget(height + 1, chart);
}
