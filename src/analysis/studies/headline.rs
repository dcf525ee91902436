//! A study's finding in one sentence.

use super::report::{StudyKind, StudyRow};
use crate::model::format::{self, Currency};
use crate::solve::MonthPlan;

pub fn headline(
    kind: StudyKind,
    rows: &[StudyRow],
    base: &MonthPlan,
    currency: &Currency,
) -> String {
    let compared = rows
        .iter()
        .filter(|row| row.change == kind.headline_change());
    let best = compared.max_by(|one, other| one.saving.total_cmp(&other.saving));
    let Some(best) = best.filter(|row| row.saving >= 1.0) else {
        return why_nothing_pays(kind, rows, base).to_owned();
    };
    let subject = &best.subject;
    let amount = currency.amount(best.saving);
    let share = format::percent(best.saving / base.expected_cost);
    let saving = format!(
        "{amount} ({share}) of cash and weighed costs in {}",
        base.month.name()
    );
    match kind {
        StudyKind::Costs => {
            format!("The {subject} cost matters most: halving it would save {saving}.")
        }
        StudyKind::Variability => {
            format!("Halving the spread of booked hours would save {saving}.")
        }
        StudyKind::Hiring => {
            format!("One more person in {subject} would save most: {saving}, before salary.")
        }
        StudyKind::CrossTraining => {
            format!("The best pair is {subject}: sharing people would save {saving}.")
        }
    }
}

/// Why a hire can cost money before any salary: a minimum or a risk that can now be met.
pub fn price_of_risk(kind: StudyKind, rows: &[StudyRow]) -> Option<String> {
    const WHY: &str = "A saving below zero is the price of keeping a risk or a minimum that now \
                       lacks the people.";
    let costs_money = kind == StudyKind::Hiring && rows.iter().any(|row| row.saving <= -1.0);
    costs_money.then(|| WHY.to_owned())
}

fn why_nothing_pays(kind: StudyKind, rows: &[StudyRow], base: &MonthPlan) -> &'static str {
    let is_unlimited = base.days.iter().all(|day| day.available.is_none());
    match kind {
        StudyKind::Hiring if is_unlimited => {
            "No service has a limit on its people, so hiring changes nothing. \
             Import a staff list or set who is available."
        }
        StudyKind::Hiring => {
            "Every service already has the people that its best plan needs, so hiring \
             saves nothing."
        }
        StudyKind::CrossTraining if rows.is_empty() => {
            "Sharing people takes two services with days in common."
        }
        _ => "None of these changes would save anything this month.",
    }
}
