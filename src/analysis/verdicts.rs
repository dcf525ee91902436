//! The sentence that heads a backtest.

use std::collections::BTreeMap;

use super::{Policy, Saving};
use crate::model::Month;
use crate::model::format::{self, Currency};

pub const NOTHING_TO_TEST: &str =
    "No day has both booked and actual hours, so there is nothing to test on. Import both.";

pub fn too_little_history(from: Month) -> String {
    format!(
        "There is too little history to test: a test needs one month to learn from and a later \
         one to try, and no day from {} on has both kinds of hours. Import more, or start earlier.",
        from.name()
    )
}

pub fn of_backtest(
    savings: &BTreeMap<Policy, Saving>,
    baseline: Policy,
    months: usize,
    currency: &Currency,
) -> String {
    let against = |policy| against(policy, savings.get(&policy)?, currency);
    let verdicts: Vec<String> = [baseline, Policy::Simple]
        .into_iter()
        .filter_map(against)
        .collect();
    let months = format::count(months, "month");
    if verdicts.is_empty() {
        return format!(
            "Over {months}, the other policies cost nothing, so there was nothing to save."
        );
    }
    let verdicts = verdicts.join(", and ");
    format!("Over {months}, Callboard would have cost {verdicts}.")
}

/// `4.2% ($31,000) less than what was done`.
fn against(policy: Policy, saving: &Saving, currency: &Currency) -> Option<String> {
    let share = 100.0 * saving.share?.abs();
    let amount = currency.amount(saving.amount.abs());
    let direction = if saving.amount >= 0.0 { "less" } else { "MORE" };
    let name = match policy {
        Policy::Recorded => "what was done",
        Policy::Simple => "the simple rule",
        _ => "the rule of thumb",
    };
    let doubt = if saving.is_clear() {
        ""
    } else {
        ", which could be chance"
    };
    Some(format!(
        "{share:.1}% ({amount}) {direction} than {name}{doubt}"
    ))
}
