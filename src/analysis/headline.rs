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
    format!(
        "{} That is over {months}. Cash is fees and estimated overtime, without salaries. \"In all\" \
         adds weighed costs such as idle time, which nobody pays.",
        verdicts.join(" ")
    )
}

/// `Against what was done, Callboard's cash is $31,000 (12%) higher, with 40 fewer duty days. In all
/// it costs 4.2% less.`
fn against(policy: Policy, saving: &Saving, currency: &Currency) -> Option<String> {
    let name = match policy {
        Policy::Recorded => "what was done",
        Policy::Simple => "the simple rule",
        _ => "the rule of thumb",
    };
    let cash = match saving.cash.round() {
        0.0 => "the same".to_owned(),
        saved => {
            let share = saving
                .cash_share
                .map(|share| format!(" ({})", format::percent(share.abs())));
            let way = if saved > 0.0 { "lower" } else { "HIGHER" };
            format!(
                "{}{} {way}",
                currency.amount(saved.abs()),
                share.unwrap_or_default()
            )
        }
    };
    let duty = match saving.duty_days {
        0 => String::new(),
        fewer => {
            let what = if fewer > 0 {
                "fewer duty day"
            } else {
                "more duty day"
            };
            format!(
                ", with {}",
                format::count(fewer.unsigned_abs() as usize, what)
            )
        }
    };
    let share = 100.0 * saving.share?.abs();
    let way = if saving.amount >= 0.0 { "less" } else { "MORE" };
    let caveat = if saving.is_clear() {
        ""
    } else {
        ", which could be chance"
    };
    Some(format!(
        "Against {name}, Callboard's cash is {cash}{duty}. In all it costs {share:.1}% {way}{caveat}."
    ))
}
