use super::{Rows, row, with_heading};
use crate::analysis::{Backtest, Measures, Policy, Saving};
use crate::model::format::{self, Currency, or_dash, signed_percent};

/// `+4.2% (+3.1% to +5.0%)`.
pub fn saving(saving: Option<&Saving>) -> String {
    let range = saving.and_then(|saving| saving.low.zip(saving.high));
    let range =
        range.map(|(low, high)| format!(" ({} to {})", signed_percent(low), signed_percent(high)));
    or_dash(saving.and_then(|saving| saving.share), signed_percent) + &range.unwrap_or_default()
}

fn by_policy(
    report: &Backtest,
    heading: Vec<String>,
    cells: impl Fn(Policy, &Measures) -> Vec<String>,
) -> Rows {
    let rows = report
        .overall
        .policies
        .iter()
        .map(|(policy, measures)| [row![policy.name()], cells(*policy, measures)].concat());
    with_heading([row!["Policy"], heading].concat(), rows)
}

pub fn totals(report: &Backtest, currency: &Currency) -> Rows {
    by_policy(
        report,
        row!["Total", "Per day", "Callboard saves (95% interval)"],
        |policy, own| {
            let saved = match policy {
                Policy::Hindsight => "a floor that no plan reaches".to_owned(),
                _ => saving(report.overall.savings.get(&policy)),
            };
            row![
                currency.amount(own.total_cost),
                currency.amount(own.per_day(own.total_cost)),
                saved
            ]
        },
    )
}

pub fn causes(report: &Backtest, currency: &Currency) -> Rows {
    by_policy(
        report,
        row![
            "Fees", "Overtime", "Paid out", "Uncalled", "Idle", "Hidden", "Penalty"
        ],
        |_, own| {
            let split = own.split;
            let totals = [
                split.calls + split.standby,
                split.overtime,
                own.explicit_cost,
                split.not_called,
                split.idle,
                own.implicit_cost,
                split.uncovered,
            ];
            totals
                .map(|total| currency.amount(own.per_day(total)))
                .to_vec()
        },
    )
}

pub fn hours_and_people(report: &Backtest) -> Rows {
    by_policy(
        report,
        row!["Overtime h", "Idle h", "On duty", "On call", "Called"],
        |_, own| {
            let hours = [own.split.overtime_hours, own.split.idle_hours]
                .map(|total| format::hours(own.per_day(total)));
            [
                hours.to_vec(),
                [own.mean_regular, own.mean_on_call, own.mean_called]
                    .map(|mean| format!("{mean:.2}"))
                    .to_vec(),
            ]
            .concat()
        },
    )
}

pub fn lists(report: &Backtest) -> Rows {
    by_policy(
        report,
        row![
            "No list",
            "Listed called",
            "Uneven calls (CV)",
            "Days uncovered"
        ],
        |_, own| {
            row![
                format::percent(own.per_day(own.days_without_list as f64)),
                or_dash(own.share_called, format::percent),
                or_dash(own.call_share_variation, |variation| format!(
                    "{variation:.2}"
                )),
                own.days_uncovered,
            ]
        },
    )
}

pub fn services(report: &Backtest, baselines: &[Policy]) -> Rows {
    let rows = report.services.iter().map(|own| {
        let savings = baselines
            .iter()
            .map(|baseline| saving(own.comparison.savings.get(baseline)));
        row![
            own.service,
            format!("{} h", format::hours(own.forecast_rmse))
        ]
        .into_iter()
        .chain(savings)
        .collect()
    });
    let against = baselines
        .iter()
        .map(|baseline| format!("Against {}", baseline.name().to_lowercase()));
    with_heading(
        row!["Service", "Forecast RMSE"]
            .into_iter()
            .chain(against)
            .collect(),
        rows,
    )
}
