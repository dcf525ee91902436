//! The estimates, and how far they can be trusted.

use ratatui::layout::Rect;

use super::resamples;
use crate::estimate::Estimate;
use crate::model::{Settings, format};
use crate::present::costs;
use crate::tui::screens::is_tall;
use crate::tui::theme;
use crate::tui::widgets::Page;

/// The first sentences give the two costs, and are the answer.
const HEADLINES: usize = 2;
// The least widths of two charts, and of two tables, side by side.
const CHART_WIDTH: u16 = 30;
const TABLE_WIDTH: u16 = 62;

pub fn write(page: &mut Page, report: &Estimate, settings: &Settings, area: Rect) {
    let currency = &settings.currency;
    for (index, sentence) in report.meaning.iter().enumerate() {
        let style = if index < HEADLINES {
            theme::STRONG
        } else {
            theme::PLAIN
        };
        page.styled(sentence, style);
    }
    page.warnings(&report.warnings);
    if report.thresholds.is_empty() {
        return;
    }
    page.gap().table(&costs::estimates(report, settings));

    let height = if is_tall(area) { 6 } else { 3 };
    let mut charts = page.halves(CHART_WIDTH);
    resamples::write(
        &mut charts.left,
        "Idle hour",
        &report.own.idle,
        currency,
        height,
    );
    resamples::write(
        &mut charts.right,
        "Not called",
        &report.own.not_called,
        currency,
        height,
    );
    let reshuffles = format::count(report.replicates, "reshuffle");
    page.join(charts).note(&format!(
        "Each hill is {reshuffles} of your days, and 95% fall in the range."
    ));

    let mut checks = page.halves(TABLE_WIDTH);
    checks.left.heading("Can it be trusted?");
    for sentence in costs::evidence(report) {
        checks.left.labelled("·", 2, &sentence);
    }
    checks
        .right
        .heading("How many may go uncalled at no cost?")
        .table(&costs::thresholds(report));
    page.join(checks)
        .heading("Does it hold in each part of the history?")
        .table(&costs::stability(report, currency));
}
