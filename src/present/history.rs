use super::{Column, Table, row};
use crate::analysis::{CountStats, HistorySummary};
use crate::model::format::{self, or_dash};

pub fn coverage(summaries: &[HistorySummary]) -> Table {
    let columns = [
        Column::text("Service"),
        Column::figure("From"),
        Column::figure("To"),
        Column::figure("Days").optional(),
        Column::figure("Booked"),
        Column::figure("Actual"),
        Column::figure("Rooms"),
        Column::figure("Calls"),
    ];
    let days = |days: usize| format::whole(days as f64);
    let rows = summaries.iter().map(|summary| {
        row![
            summary.service,
            summary.span.from.format("%a %F"),
            summary.span.to.format("%a %F"),
            days(summary.days),
            days(summary.days_with_booked),
            days(summary.days_with_actual),
            days(summary.days_with_rooms),
            days(summary.days_with_calls)
        ]
    });
    Table::new(columns, rows)
}

/// A sentence for each service that lacks open days.
pub fn gaps(summaries: &[HistorySummary]) -> Vec<String> {
    let mut sentences = Vec::new();
    for summary in summaries.iter().filter(|summary| !summary.gaps.is_empty()) {
        sentences.push(format!(
            "{} has no row for {}.",
            summary.service,
            format::list(&summary.gaps)
        ));
    }
    sentences
}

/// As the paper's Table 1.
pub fn staffing(summaries: &[HistorySummary]) -> Table {
    let columns = [
        Column::text("Service"),
        Column::figure("On duty"),
        Column::figure("On call"),
        Column::figure("Called in"),
    ];
    let rows = summaries.iter().map(|summary| {
        row![
            summary.service,
            or_dash(summary.regular, spread),
            or_dash(summary.on_call, spread),
            or_dash(summary.called, spread)
        ]
    });
    Table::new(columns, rows)
}

fn spread(spread: CountStats) -> String {
    let CountStats {
        mean,
        deviation,
        least,
        most,
    } = spread;
    format!("{mean:.2} ± {deviation:.2} ({least}–{most})")
}
