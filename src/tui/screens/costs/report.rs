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
const PAST_CALLS: [[&str; 6]; 2] = [
    [
        "date",
        "service",
        "booked_hours",
        "regular",
        "on_call",
        "called",
    ],
    ["2026-11-02", "General", "96.5", "11", "3", "1"],
];
// The least widths of two charts, and of two tables, side by side.
const CHART_WIDTH: u16 = 30;
const TABLE_WIDTH: u16 = 62;

pub fn write(page: &mut Page, report: &Estimate, settings: &Settings, area: Rect) {
    let currency = &settings.currency;
    if report.decisions == 0 {
        return without_calls(page, settings);
    }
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
    if let Some(advice) = costs::advice(report, currency) {
        page.text(&advice);
    }

    let height = if is_tall(area) { 6 } else { 3 };
    let mut charts = page.halves(CHART_WIDTH);
    resamples::write(
        &mut charts.left,
        "Idle hour",
        &report.main.idle,
        currency,
        height,
    );
    resamples::write(
        &mut charts.right,
        "Not called",
        &report.main.not_called,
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

fn without_calls(page: &mut Page, settings: &Settings) {
    let idle = settings.currency.amount(settings.costs.idle);
    let not_called = settings.currency.amount(settings.costs.not_called);
    page.gap().text(&format!(
        "Nobody bills for idle time, or for listing someone and not calling her. Plans now count \
         {idle} for an idle hour, and {not_called} for each person too many on a list."
    ));
    page.gap()
        .text("To learn your own figures, press i and import how you staffed past days:")
        .example(&PAST_CALLS)
        .text("Or try figures in What-if (3), and apply those that give the plans you want.");
}
