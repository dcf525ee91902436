use super::{Rows, row, with_heading};
use crate::estimate::{Estimate, Estimator, Interval};
use crate::model::Settings;
use crate::model::format::{self, Currency, or_dash};

pub fn estimates(report: &Estimate, settings: &Settings) -> Rows {
    let costs = &settings.costs;
    let currency = &settings.currency;
    let both = |cost: fn(&Estimator) -> &Interval| {
        [&report.own, &report.paper].map(|estimator| cost(estimator).describe(currency))
    };
    let [idle, paper_idle] = both(|own| &own.idle);
    let [not_called, paper_not_called] = both(|own| &own.not_called);
    vec![
        row!["", "In use", "Estimated", "As in the paper"],
        row!["Idle hour", currency.amount(costs.idle), idle, paper_idle],
        row![
            "Not called",
            currency.amount(costs.not_called),
            not_called,
            paper_not_called
        ],
        row![
            "Uncalled free",
            costs.threshold,
            report.own.threshold,
            report.paper.threshold
        ],
        row![
            "Calls stray by",
            "–",
            report.own.noise.describe(currency),
            format!("{} (fixed)", currency.amount(costs.call))
        ],
    ]
}

pub fn thresholds(report: &Estimate) -> Rows {
    let rows = report.thresholds.iter().map(|fit| {
        let mark = if fit.threshold == report.own.threshold {
            "← likeliest"
        } else {
            ""
        };
        row![
            fit.threshold,
            format!("{:.1}", fit.log_likelihood),
            or_dash(fit.rmse, |rmse| format!("{rmse:.3}")),
            mark
        ]
    });
    with_heading(row!["Threshold", "Log-likelihood", "RMSE", ""], rows)
}

pub fn stability(report: &Estimate, currency: &Currency) -> Rows {
    let rows = report.stability.iter().map(|group| {
        let Estimator {
            idle, not_called, ..
        } = &group.estimator;
        row![
            group.name,
            format::whole(group.decisions as f64),
            idle.describe(currency),
            not_called.describe(currency)
        ]
    });
    with_heading(row!["Part", "Calls", "Idle hour", "Not called"], rows)
}
