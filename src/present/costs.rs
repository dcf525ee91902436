use super::{Column, Table, row};
use crate::estimate::Estimate;
use crate::model::Settings;
use crate::model::format::{self, Currency, DASH, or_dash};

pub fn estimates(report: &Estimate, settings: &Settings) -> Table {
    let Settings {
        costs, currency, ..
    } = settings;
    let Estimate { own, paper, .. } = report;
    let columns = [
        Column::text(""),
        Column::figure("In use"),
        Column::figure("Estimated"),
        Column::figure("As in the paper"),
    ];
    let rows = [
        row![
            "Idle hour",
            currency.amount(costs.idle),
            own.idle.describe(currency),
            paper.idle.describe(currency)
        ],
        row![
            "Not called",
            currency.amount(costs.not_called),
            own.not_called.describe(currency),
            paper.not_called.describe(currency)
        ],
        row![
            "Uncalled free",
            costs.threshold,
            own.threshold,
            paper.threshold
        ],
        row![
            "Calls stray by",
            DASH,
            own.noise.describe(currency),
            format!("{} (fixed)", currency.amount(costs.call))
        ],
    ];
    Table::new(columns, rows)
}

/// Each threshold's share of the evidence, Lₜ / Σ L with L the likelihood, and its error on calls
/// that it was not shown.
pub fn thresholds(report: &Estimate) -> Table {
    let columns = [
        Column::text("Uncalled free"),
        Column::figure("Share of evidence"),
        Column::figure("Misses calls by"),
        Column::text(""),
    ];
    let fits = report.thresholds.iter();
    let best = fits
        .clone()
        .map(|fit| fit.log_likelihood)
        .fold(f64::MIN, f64::max);
    let total: f64 = fits
        .clone()
        .map(|fit| (fit.log_likelihood - best).exp())
        .sum();
    let rows = fits.map(|fit| {
        let is_best = fit.threshold == report.own.threshold;
        row![
            fit.threshold,
            format::percent((fit.log_likelihood - best).exp() / total),
            or_dash(fit.rmse, |people| format!("{people:.2} people")),
            if is_best { "← fits best" } else { "" }
        ]
    });
    Table::new(columns, rows)
}

pub fn stability(report: &Estimate, currency: &Currency) -> Table {
    let columns = [
        Column::text("Part"),
        Column::figure("Calls"),
        Column::figure("Idle hour"),
        Column::figure("Not called"),
    ];
    let rows = report.stability.iter().map(|group| {
        row![
            group.name,
            format::whole(group.decisions as f64),
            group.estimator.idle.describe(currency),
            group.estimator.not_called.describe(currency)
        ]
    });
    Table::new(columns, rows)
}
