use super::{Column, Table, row, table_of};
use crate::estimate::{Anchoring, Estimate, NoiseTest, Validation};
use crate::model::Settings;
use crate::model::format::{self, Currency, DASH, or_dash};
use crate::numerics::regression::Slope;

const SIGNIFICANT: f64 = 0.05;

pub fn estimates(report: &Estimate, settings: &Settings) -> Table {
    let Settings {
        costs, currency, ..
    } = settings;
    let Estimate { main, paper, .. } = report;
    let columns = [
        Column::text(""),
        Column::figure("In use"),
        Column::figure("Advised"),
        Column::figure("Estimated"),
        Column::figure("As in the paper").optional(),
    ];
    let advised = report.advised.map(|advice| advice.costs);
    let rows = [
        row![
            "Idle hour",
            currency.amount(costs.idle),
            or_dash(advised, |costs| currency.amount(costs.idle)),
            main.idle.describe(currency),
            paper.idle.describe(currency)
        ],
        row![
            "Not called",
            currency.amount(costs.not_called),
            or_dash(advised, |costs| currency.amount(costs.not_called)),
            main.not_called.describe(currency),
            paper.not_called.describe(currency)
        ],
        row![
            "Uncalled free",
            costs.threshold,
            or_dash(advised, |costs| costs.threshold.to_string()),
            main.threshold,
            paper.threshold
        ],
        row![
            "Calls stray by",
            DASH,
            DASH,
            main.noise.describe(currency),
            format!("{} (fixed)", currency.amount(costs.call))
        ],
    ];
    Table::new(columns, rows)
}

pub fn advice(report: &Estimate, currency: &Currency) -> Option<String> {
    let advice = report.advised?;
    Some(format!(
        "Adopting stores the advised costs, which are safer to plan with. Your calls decide {} of \
         the idle hour and {} of not being called; the rest comes from {} and {}, as they were set.",
        format::percent(advice.from_calls.idle),
        format::percent(advice.from_calls.not_called),
        currency.amount(advice.prior.idle),
        currency.amount(advice.prior.not_called),
    ))
}

/// Each threshold's share of the evidence, Lₜ / Σ L with L the likelihood, and its error on calls
/// that it was not shown.
pub fn thresholds(report: &Estimate) -> Table {
    let likelihoods = report.thresholds.iter().map(|fit| fit.log_likelihood);
    let best = likelihoods.clone().fold(f64::MIN, f64::max);
    let total: f64 = likelihoods.map(|each| (each - best).exp()).sum();
    table_of! { fit in &report.thresholds;
        text("Uncalled free") => fit.threshold,
        figure("Share of evidence") => format::percent((fit.log_likelihood - best).exp() / total),
        figure("Misses calls by") => or_dash(fit.rmse, |people| format!("{people:.2} people")),
        text("") => if fit.threshold == report.main.threshold { "← fits best" } else { "" },
    }
}

pub fn stability(report: &Estimate, currency: &Currency) -> Table {
    table_of! { group in &report.stability;
        text("Part") => group.name,
        figure("Calls") => format::whole(group.decisions as f64),
        figure("Idle hour") => group.estimator.idle.describe(currency),
        figure("Not called") => group.estimator.not_called.describe(currency),
    }
}

pub fn evidence(report: &Estimate) -> Vec<String> {
    let mut sentences = Vec::new();
    sentences.extend(report.validation.as_ref().map(accuracy));
    sentences.extend(report.noise_test.as_ref().map(noise));
    sentences.extend(report.validation.as_ref().and_then(hours_apart));
    sentences.extend(report.anchoring.as_ref().map(pull));
    sentences
}

fn accuracy(checked: &Validation) -> String {
    let exact = format::percent(checked.accuracy);
    let linear_exact = format::percent(checked.linear_accuracy);
    let Validation {
        rmse, linear_rmse, ..
    } = checked;
    format!(
        "On calls it was not shown, it names the exact number {exact} of the time and typically \
         misses by {rmse:.2} people; a straight-line rule manages {linear_exact} and \
         {linear_rmse:.2}."
    )
}

fn hours_apart(checked: &Validation) -> Option<String> {
    let overtime = checked.overtime_hours_rmse?;
    let idle = checked.idle_hours_rmse?;
    Some(format!(
        "Its calls would typically differ from yours by {overtime:.1} overtime and {idle:.1} idle \
         hours a day."
    ))
}

fn noise(test: &NoiseTest) -> String {
    let verdict = if test.p_value < SIGNIFICANT {
        "does not fit your calls, so prefer ours"
    } else {
        "fits your calls as well"
    };
    format!("The paper assumes that calls stray by just the call fee. That {verdict}.")
}

fn pull(anchoring: &Anchoring) -> String {
    let pull = anchoring.slope - anchoring.slope_from_noise;
    let margin = Slope::Z_95 * anchoring.standard_error;
    if pull <= margin {
        return "Your calls lean no more towards just covering the expected hours than their own \
                scatter explains."
            .to_owned();
    }
    format!(
        "Your calls lean towards just covering the expected hours, by {pull:.2} ± {margin:.2} more \
         than their own scatter explains, where 1 is all the way."
    )
}
