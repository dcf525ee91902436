use super::{Rows, row, with_heading};
use crate::analysis::HistorySummary;
use crate::model::Span;
use crate::model::format::{self, or_dash};

pub fn coverage(summaries: &[HistorySummary]) -> Rows {
    let rows = summaries.iter().map(|own| {
        let counts = [
            own.days,
            own.days_with_booked,
            own.days_with_actual,
            own.days_with_calls,
        ]
        .map(|days| format::whole(days as f64));
        [
            row![
                own.service,
                own.span.from.format("%a %F"),
                own.span.to.format("%a %F")
            ],
            counts.to_vec(),
        ]
        .concat()
    });
    with_heading(
        row!["Service", "From", "To", "Days", "Booked", "Actual", "Calls"],
        rows,
    )
}

/// A sentence for each service that lacks open days.
pub fn gaps(summaries: &[HistorySummary]) -> Vec<String> {
    let sentence = |own: &HistorySummary| {
        let gap = |Span {
                       from: first,
                       to: last,
                   }: &Span| {
            if first == last {
                format::date(*first)
            } else {
                format!("{} to {}", format::date(*first), format::date(*last))
            }
        };
        format!(
            "{} has no row for {}.",
            own.service,
            format::list(&own.gaps.iter().map(gap).collect::<Vec<_>>())
        )
    };
    summaries
        .iter()
        .filter(|own| !own.gaps.is_empty())
        .map(sentence)
        .collect()
}

/// As the paper's Table 1.
pub fn staffing(summaries: &[HistorySummary]) -> Rows {
    let rows = summaries.iter().map(|own| {
        let spreads = own.staffing.map(|spread| {
            or_dash(spread, |own| {
                format!(
                    "{:.2} ± {:.2} ({}–{})",
                    own.mean, own.deviation, own.least, own.most
                )
            })
        });
        [row![own.service], spreads.to_vec()].concat()
    });
    with_heading(row!["Service", "On duty", "On call", "Called in"], rows)
}
