//! The third step: the choices, with the planner's own numbers laid over them, as a plan.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::choose::Choices;
use super::plan::{MonthPlan, PlannedDay, ServiceRooms};
use super::price::{PricedDay, PricedService};
use crate::demand::{bookings_warnings, day_warnings};
use crate::model::{
    Crew, Date, Month, PlanningContext, Records, ServiceDay, ServiceId, Warning, format,
};

pub fn month(
    ctx: PlanningContext,
    month: Month,
    services: Vec<PricedService>,
    choices: &Choices,
) -> MonthPlan {
    let mut usage = BTreeMap::new();
    let mut shifts = BTreeMap::new();
    let mut warnings = Vec::new();
    let mut rooms = BTreeMap::new();
    for PricedService {
        service,
        model,
        cost_model,
        ..
    } in &services
    {
        rooms.insert(
            ServiceId::clone(service),
            ServiceRooms {
                rooms_per_person: cost_model.rooms_per_person,
                rooms: cost_model.rooms,
            },
        );
        usage.insert(service.to_string(), model.usage);
        if let Some(shift) = model.shift {
            shifts.insert(ServiceId::clone(service), shift);
        }
        warnings.extend(model.warnings.iter().cloned().map(Warning::Forecast));
    }

    let mut days: Vec<PlannedDay> = services
        .into_par_iter()
        .flat_map_iter(|priced| service_days(ctx, priced, choices))
        .collect();
    days.sort_by_cached_key(|day| day.date);
    warnings.extend(planned_day_warnings(&days, ctx.today));
    let filling = days.iter().filter(|day| day.date > ctx.today);
    let verdict = |day: &PlannedDay| {
        Some((
            ServiceDay::new(&day.service_id, day.date),
            day.filling?.verdict,
        ))
    };
    warnings.extend(bookings_warnings(filling.filter_map(verdict)));

    let overridden = days.iter().filter(|day| day.overridden);
    let override_cost = overridden.clone().map(PlannedDay::cost_over_best).sum();
    let coming = days.iter().filter(|day| day.date >= ctx.today);
    let as_solved = days.iter().filter(|day| day.staffing == day.best);
    let expected_cost: f64 = days.iter().map(|day| day.expected_cost).sum();
    let expected_cash: f64 = days.iter().map(|day| day.cost_split.explicit()).sum();
    MonthPlan {
        month,
        method: choices.method,
        published: ctx.records.is_published(month),
        expected_cost,
        expected_cash,
        expected_weighed: (expected_cost - expected_cash).max(0.0),
        kept: ctx.has_kept_draft(month),
        published_cost: published_cost(ctx.records, &days),
        roster: None,
        best_roster: None,
        overrides: overridden.count(),
        override_cost: format::without_negative_zero(override_cost),
        risk: ctx.settings.risk,
        risk_cost: format::without_negative_zero(as_solved.map(|day| day.risk_cost).sum()),
        days_over_risk: coming.filter(|day| day.breaks_risk(day.staffing)).count(),
        costs: ctx.settings.costs,
        usage,
        services: rooms,
        shifts,
        warnings: format::strings(warnings),
        saa: choices.saa,
        days,
    }
}

fn service_days(
    ctx: PlanningContext,
    mut priced: PricedService,
    choices: &Choices,
) -> Vec<PlannedDay> {
    let days = std::mem::take(&mut priced.days);
    let planned = |day| planned_day(ctx, &priced, day, choices);
    days.into_iter().map(planned).collect()
}

fn planned_day(
    ctx: PlanningContext,
    priced: &PricedService,
    day: PricedDay,
    choices: &Choices,
) -> PlannedDay {
    let records = ctx.records;
    let service = priced.service;
    let PricedDay { date, limits, .. } = day;
    let by_numbers = choices.of(service, date);
    let with_names = choices.with_names.get(service, date);
    let best = with_names
        .and_then(|choice| choice.best)
        .unwrap_or(by_numbers);
    let drafted = with_names.map_or(best, |choice| choice.staffing);
    let staffing = day.fixed.unwrap_or(drafted);
    let stored = day.fixed.and(records.crews.get(service, date));
    let named = with_names.map(|choice| choice.named);
    let named = named.or(stored.map(Crew::staffing)).unwrap_or(staffing);
    let missing = staffing.people().saturating_sub(named.people());
    let present = if missing > 0 { named } else { staffing };
    let unfilled = missing.saturating_sub(stored.map_or(0, Crew::promoted_backups));
    let outlook = priced.outlook(&day, present);
    let of_best = (best != staffing).then(|| priced.outlook(&day, best));
    // A study asks what would be best, and so takes no notice of overrides.
    let by_hand = day.fixed.and(records.overrides.get(service, date));
    let guess = priced.model.unseen_day(date, ctx.calendar());
    PlannedDay {
        date,
        service: service.to_string(),
        service_id: service.clone(),
        available: limits.available,
        staffing,
        unfilled,
        published: records.published.get(service, date).is_some(),
        overridden: by_hand.is_some(),
        reason: by_hand.map(|set| set.reason.clone()),
        expected_cost: priced.cost(&day, present),
        booked_so_far: records.booked_so_far(service, date, ctx.today),
        filling: day.snapshot_use,
        best,
        best_cost: day.cost(best).unwrap_or(0.0),
        best_cash: of_best.as_ref().unwrap_or(&outlook).cost_split.explicit(),
        is_below_minimum: day.forecast.is_some()
            && by_hand.is_none()
            && date >= ctx.today
            && day
                .fixed
                .is_some_and(|set| set.at_least(limits.floor()) != set),
        by_numbers,
        risk_cost: day.cost_of_risk().unwrap_or(0.0),
        by_hours_alone: None,
        risk: ctx.settings.risk,
        cost_split: outlook.cost_split,
        call_chances: outlook.call_chances,
        uncovered_chance: day.uncovered_chance(present),
        room_law: day
            .cost_model
            .rooms
            .filter(|&law| day.forecast.is_some() && Some(law) != priced.cost_model.rooms),
        short_of_people: unfilled > 0 || day.is_short_of_people(staffing),
        guess: guess.filter(|_| !day.uses_bookings()),
        forecast: day.forecast,
        table: day.table,
        cost_model: day.cost_model,
    }
}

/// `None` where no day has kept what it was published at.
fn published_cost(records: &Records, days: &[PlannedDay]) -> Option<f64> {
    let then = |day: &PlannedDay| {
        let published = records.published.get(&day.service_id, day.date)?;
        published.expected_cost
    };
    let is_known = days.iter().any(|day| then(day).is_some());
    let costs = days
        .iter()
        .map(|day| then(day).unwrap_or(day.expected_cost));
    is_known.then(|| costs.sum())
}

fn planned_day_warnings(days: &[PlannedDay], today: Date) -> Vec<Warning> {
    day_warnings(days.iter().flat_map(|day| {
        let of_day = |warning| (ServiceDay::new(&day.service_id, day.date), warning);
        day.warnings(today).map(of_day)
    }))
}
