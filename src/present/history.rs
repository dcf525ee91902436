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
    let rows = summaries.iter().map(|own| {
        row![
            own.service,
            own.span.from.format("%a %F"),
            own.span.to.format("%a %F"),
            days(own.days),
            days(own.days_with_booked),
            days(own.days_with_actual),
            days(own.days_with_rooms),
            days(own.days_with_calls)
        ]
    });
    Table::new(columns, rows)
}

/// A sentence for each service that lacks open days.
pub fn gaps(summaries: &[HistorySummary]) -> Vec<String> {
    let mut sentences = Vec::new();
    for own in summaries.iter().filter(|own| !own.gaps.is_empty()) {
        sentences.push(format!(
            "{} has no row for {}.",
            own.service,
            format::list(&own.gaps)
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
    let rows = summaries.iter().map(|own| {
        row![
            own.service,
            or_dash(own.regular, spread),
            or_dash(own.on_call, spread),
            or_dash(own.called, spread)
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
