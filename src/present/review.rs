use super::{Column, Table, row, table_of};
use crate::analysis::{
    Backtest, Measures, Policy, RevisionGain, RevisionStudy, Saving, ServiceResult,
};
use crate::model::format::{self, Currency, DASH, or_dash, signed_percent};

const SHORT: &str =
    "Short is the share of days with bookings on which too few were in for the rooms or the hours.";
pub const UNEVENNESS: &str =
    "Unevenness is 0 where everyone is called equally often for the times that she is listed.";

pub const BY_LEAD: &str = "Each day is revised once, and no earlier than the eve of its month. \
    A later change saves more, and gives people less notice.";
pub const BY_WEEKDAY: &str = "On that day each week, the days from two to eight ahead are revised, \
    by the newest bookings that were loaded then.";

pub fn key_to_short(report: &Backtest) -> String {
    let is_unknown = |result: &&ServiceResult| {
        let mut policies = result.comparison.policies.values();
        policies.any(|measures| measures.days_uncovered.is_none())
    };
    let unknown = report.services.iter().filter(is_unknown);
    match &Vec::from_iter(unknown.map(|result| &result.service))[..] {
        [] => SHORT.to_owned(),
        all @ [first, ..] => format!(
            "{SHORT} It is unknown for {}, since the rooms are. Set them, as in {first}.rooms=6.",
            format::list(all)
        ),
    }
}

/// `+4.2% (3.1% to 5.0%)`.
pub fn saving(saving: Option<&Saving>) -> String {
    let Some(saving) = saving else {
        return DASH.to_owned();
    };
    let share = or_dash(saving.share, signed_percent);
    match interval(saving) {
        Some(interval) => format!("{share} {interval}"),
        None => share,
    }
}

pub fn interval(saving: &Saving) -> Option<String> {
    let [low, high] = [saving.low?, saving.high?].map(|end| signed_percent(end).replace('+', ""));
    Some(format!("({low} to {high})"))
}

pub fn totals(report: &Backtest, currency: &Currency) -> Table {
    let columns = [
        Column::figure("Cash"),
        Column::figure("Weighed"),
        Column::figure("In all, a day").optional(),
        Column::figure("Short"),
        Column::figure("Saved in all, 95% range"),
    ];
    by_policy(report, columns, |policy, measures| {
        let saved = match policy {
            Policy::Hindsight => "no plan reaches it".to_owned(),
            Policy::Revised => revised_saving(report),
            _ => saving(report.overall.savings.get(&policy)),
        };
        row![
            currency.amount(measures.explicit_cost),
            currency.amount(measures.total_cost - measures.explicit_cost),
            currency.amount(measures.per_day(measures.total_cost)),
            measures
                .share_uncovered
                .map_or(format::UNKNOWN.to_owned(), format::percent),
            saved
        ]
    })
}

fn revised_saving(report: &Backtest) -> String {
    let tested = report
        .revising
        .as_ref()
        .filter(|revising| revising.days_with_bookings > 0);
    let share = tested.and_then(|revising| revising.gain.saving.share);
    or_dash(share, |share| {
        format!("{} more by revising", signed_percent(share))
    })
}

pub fn revising(revising: &RevisionStudy, currency: &Currency) -> String {
    let RevisionGain { saving, .. } = revising.gain;
    let ahead = format::count(revising.days_ahead as usize, "day");
    if revising.days_with_bookings == 0 {
        return format!("Revising {ahead} ahead could not be tested, for lack of snapshots.");
    }
    if revising.gain.mean_changed == 0.0 {
        return format!("Revising {ahead} ahead would have changed no day.");
    }
    let caveat = if saving.is_clear() {
        ""
    } else {
        ", which could be chance"
    };
    format!(
        "Revising {ahead} ahead would {} in all, or {}, after its changes{caveat}. \
         In cash alone it would {}.",
        currency.saving(saving.amount),
        or_dash(saving.share.map(f64::abs), format::percent),
        currency.saving(saving.cash)
    )
}

pub fn by_lead(revising: &RevisionStudy) -> Vec<(String, RevisionGain)> {
    let label = |days: i64| format::count(days as usize, "day");
    revising
        .by_lead
        .iter()
        .map(|at| (label(at.days_ahead), at.gain))
        .collect()
}

pub fn by_weekday(revising: &RevisionStudy) -> Vec<(String, RevisionGain)> {
    revising
        .by_weekday
        .iter()
        .map(|on| (on.weekday.clone(), on.gain))
        .collect()
}

pub fn gains(heading: &str, gains: Vec<(String, RevisionGain)>) -> Table {
    table_of! { (label, gain) in gains;
        text(heading) => label,
        figure("Saves (95% interval)") => saving(Some(&gain.saving)),
        figure("People told a service-day") => format::mean(gain.mean_changed),
    }
}

pub fn causes(report: &Backtest, currency: &Currency) -> Table {
    let has_moves = has_moves(report);
    let mut columns = vec![
        Column::figure("Fees"),
        Column::figure("Overtime"),
        Column::figure("Cash").optional(),
        Column::figure("Uncalled"),
        Column::figure("Idle"),
    ];
    columns.extend(has_moves.then(|| Column::figure("Moves")));
    let has_changes = report.revising.is_some();
    columns.extend(has_changes.then(|| Column::figure("Changes")));
    columns.extend([
        Column::figure("Hidden").optional(),
        Column::figure("Penalty"),
    ]);
    by_policy(report, columns, |_, measures| {
        let per_day = |total| currency.amount(measures.per_day(total));
        let mut row = row![
            per_day(measures.split.calls + measures.split.standby),
            per_day(measures.split.overtime),
            per_day(measures.explicit_cost),
            per_day(measures.split.not_called),
            per_day(measures.split.idle)
        ];
        row.extend(has_moves.then(|| per_day(measures.split.lending)));
        row.extend(has_changes.then(|| per_day(measures.change_cost)));
        row.extend([measures.implicit_cost, measures.split.uncovered].map(per_day));
        row
    })
}

pub fn hours_and_people(report: &Backtest) -> Table {
    let has_moves = has_moves(report);
    let mut headings = vec!["Overtime h", "Idle h", "On duty", "On call", "Called"];
    headings.extend(has_moves.then_some("Moved"));
    by_policy(
        report,
        headings.into_iter().map(Column::figure),
        |_, measures| {
            let mut row = row![
                format::hours(measures.per_day(measures.split.overtime_hours)),
                format::hours(measures.per_day(measures.split.idle_hours)),
                format::mean(measures.mean_regular),
                format::mean(measures.mean_on_call),
                format::mean(measures.mean_called)
            ];
            row.extend(has_moves.then(|| format::mean(measures.mean_lent)));
            row
        },
    )
}

fn has_moves(report: &Backtest) -> bool {
    let mut policies = report.overall.policies.values();
    policies.any(|measures| measures.mean_lent > 0.0)
}

pub fn lists(report: &Backtest) -> Table {
    let columns = ["Days with a list", "Listed called", "Unevenness"].map(Column::figure);
    by_policy(report, columns, |_, measures| {
        row![
            format::percent(1.0 - measures.per_day(measures.days_without_list as f64)),
            or_dash(measures.share_called, format::percent),
            or_dash(measures.call_share_variation, format::mean)
        ]
    })
}

pub fn services(report: &Backtest, baselines: &[Policy]) -> Table {
    let mut columns = vec![
        Column::text("Service"),
        Column::figure("Forecast misses by"),
    ];
    for baseline in baselines {
        columns.push(Column::figure(format!(
            "Against {}",
            baseline.name().to_lowercase()
        )));
    }
    let rows = report.services.iter().map(|result| {
        let mut row = row![
            result.service,
            format::hours_with_unit(result.forecast_rmse)
        ];
        for baseline in baselines {
            row.push(saving(result.comparison.savings.get(baseline)));
        }
        row
    });
    Table::new(columns, rows)
}

fn by_policy(
    report: &Backtest,
    columns: impl IntoIterator<Item = Column>,
    cells: impl Fn(Policy, &Measures) -> Vec<String>,
) -> Table {
    let mut table = Table::new([Column::text("Policy")], []);
    table.columns.extend(columns);
    for (&policy, measures) in &report.overall.policies {
        let mut row = row![policy.name()];
        row.extend(cells(policy, measures));
        table.rows.push(row);
    }
    table
}
