//! The duty days that someone owes in a month.
//!
//! Publishing stores them. From then on an absence lowers them only by the duty days that it takes,
//! so that falling sick on a day off never earns an extra shift.

use crate::model::{ContractedDays, Date, Month, Person, PersonId, PlanningContext, Records, Role};

/// As stored, or else as it would be now.
pub fn current(
    rules: PlanningContext,
    name: &PersonId,
    person: &Person,
    month: Month,
) -> ContractedDays {
    let stored = rules.records.contracted_days(name, month).cloned();
    stored.unwrap_or_else(|| renewed(rules, name, person, month))
}

/// Under her terms as they now are. Of her absences it counts those that were known at first, as
/// far as they still stand.
pub fn renewed(
    rules: PlanningContext,
    name: &PersonId,
    person: &Person,
    month: Month,
) -> ContractedDays {
    let stored = rules.records.contracted_days(name, month);
    let was_excused = |date: &Date| stored.is_none_or(|owed| owed.excused.contains(date));
    let excused = excused(rules, name, person, month).filter(was_excused);
    let full_time = rules.settings.shifts_per_month;
    let owed = ContractedDays::new(person, month, full_time, excused.collect());
    // The rest of a kept draft was made around these, though the record has no names for them.
    let past = month.days().take_while(|&date| date < rules.today);
    let drafted = past.filter(|&date| rules.records.drafted_role(name, date) == Some(Role::Duty));
    ContractedDays {
        days: owed.days.saturating_sub(drafted.count() as u32),
        lost: stored.map(|owed| owed.lost.clone()).unwrap_or_default(),
        ..owed
    }
}

/// Less the duty days that absences have taken, as far as those still stand.
pub fn left(records: &Records, name: &PersonId, owed: &ContractedDays) -> u32 {
    let lost = owed
        .lost
        .iter()
        .filter(|&&date| records.is_excused(name, date));
    owed.days.saturating_sub(lost.count() as u32)
}

/// Her shifts in the month over those of full time, before rounding.
pub fn working_time(rules: PlanningContext, name: &PersonId, person: &Person, month: Month) -> f64 {
    let full_time = rules.settings.shifts_per_month.max(1);
    let counts = |date| person.is_employed_on(date) && !rules.records.on_leave(name, date);
    person.shifts_in(month, full_time, counts) / f64::from(full_time)
}

/// Her absences, and the days that passed before the month had any names, stored or kept. What she
/// worked on those is not known, so they are left out of her contract too.
fn excused(
    rules: PlanningContext,
    name: &PersonId,
    person: &Person,
    month: Month,
) -> impl Iterator<Item = Date> {
    let first_named = [&rules.records.crews, &rules.records.drafts]
        .into_iter()
        .flat_map(|crews| {
            crews
                .services()
                .filter_map(move |id| crews.within(id, month).next())
        });
    let known_from = first_named
        .map(|(date, _)| date)
        .fold(rules.today, Date::min);
    month.days().filter(move |&date| {
        date < known_from || !person.is_employed_on(date) || rules.records.on_leave(name, date)
    })
}
