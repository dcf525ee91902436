//! The duty days that someone is contracted for in a month.
//!
//! Publishing stores them. From then on an absence lowers them only by the duty days that it takes,
//! so that falling sick on a day off never earns an extra shift.

use crate::model::{ContractedDays, Date, Month, Person, PersonId, PlanningContext, Records, Role};

/// As stored, or else as it would be now.
pub fn current(
    ctx: PlanningContext,
    name: &PersonId,
    person: &Person,
    month: Month,
) -> ContractedDays {
    let stored = ctx.records.contracted_days(name, month).cloned();
    stored.unwrap_or_else(|| renewed(ctx, name, person, month))
}

/// Under the present contract. Only absences that were known at publishing, and still hold, are
/// left out.
pub fn renewed(
    ctx: PlanningContext,
    name: &PersonId,
    person: &Person,
    month: Month,
) -> ContractedDays {
    let stored = ctx.records.contracted_days(name, month);
    let was_excused =
        |date: &Date| stored.is_none_or(|contracted| contracted.excused.contains(date));
    let excused = excused(ctx, name, person, month).filter(was_excused);
    let full_time = ctx.settings.shifts_per_month;
    let contracted = ContractedDays::new(person, month, full_time, excused.collect());
    // The rest of a kept draft was made around these, though the record has no names for them.
    let past = month.days().take_while(|&date| date < ctx.today);
    let drafted = past.filter(|&date| ctx.records.drafted_role(name, date) == Some(Role::Duty));
    ContractedDays {
        days: contracted.days.saturating_sub(drafted.count() as u32),
        lost: stored
            .map(|contracted| contracted.lost.clone())
            .unwrap_or_default(),
        ..contracted
    }
}

/// The contracted days, less those lost to absences that still hold.
pub fn remaining(records: &Records, name: &PersonId, contracted: &ContractedDays) -> u32 {
    let lost = contracted
        .lost
        .iter()
        .filter(|&&date| records.is_excused(name, date));
    contracted.days.saturating_sub(lost.count() as u32)
}

/// The person's shifts in the month over a full-timer's, before rounding.
pub fn working_time(ctx: PlanningContext, name: &PersonId, person: &Person, month: Month) -> f64 {
    let full_time = ctx.settings.shifts_per_month.max(1);
    let counts = |date| person.is_employed_on(date) && !ctx.records.on_leave(name, date);
    person.shifts_in(month, full_time, counts) / f64::from(full_time)
}

/// The days left out of the contract: absences, and days that passed before the month had any
/// names, since what was worked on those is not known.
fn excused(
    ctx: PlanningContext,
    name: &PersonId,
    person: &Person,
    month: Month,
) -> impl Iterator<Item = Date> {
    let first_named = [&ctx.records.crews, &ctx.records.drafts]
        .into_iter()
        .flat_map(|crews| {
            crews
                .services()
                .filter_map(move |id| crews.within(id, month).next())
        });
    let known_from = first_named.map(|(date, _)| date).fold(ctx.today, Date::min);
    month.days().filter(move |&date| {
        date < known_from || !person.is_employed_on(date) || ctx.records.on_leave(name, date)
    })
}
