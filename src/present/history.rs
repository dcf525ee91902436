use super::{Table, table_of};
use crate::analysis::{CountStats, HistorySummary};
use crate::model::format::{self, or_dash};

pub fn coverage(summaries: &[HistorySummary]) -> Table {
    let days = |days: usize| format::whole(days as f64);
    table_of! { summary in summaries;
        text("Service") => summary.service,
        figure("From") => summary.span.from.format("%a %F"),
        figure("To") => summary.span.to.format("%a %F"),
        figure("Days").optional() => days(summary.days),
        figure("Booked") => days(summary.days_with_booked),
        figure("Actual") => days(summary.days_with_actual),
        figure("Rooms") => days(summary.days_with_rooms),
        figure("Calls") => days(summary.days_with_calls),
    }
}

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
    table_of! { summary in summaries;
        text("Service") => summary.service,
        figure("On duty") => or_dash(summary.regular, spread),
        figure("On call") => or_dash(summary.on_call, spread),
        figure("Called in") => or_dash(summary.called, spread),
    }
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
