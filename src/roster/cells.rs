//! What each of a team's service-days asks for, and what its people cost.

use std::array;

use super::gather::{RosterRequest, RosterScope};
use super::solver::{ByCell, Ceiling, CostCell, Count, Floor, head_counts};
use super::team::Team;
use crate::demand::Forecast;
use crate::model::{Crew, Date, PlanningContext, ServiceDay, ServiceId, Staffing};
use crate::solve::{PricedDay, PricedService};

/// `priced` is needed only where the numbers of an open day are still to be chosen.
pub fn of(request: RosterRequest, team: &Team, priced: &[PricedService]) -> ByCell<CostCell> {
    with_backup_limit(request, team, priced, PricedDay::max_backups)
}

/// The same, but a day that is almost surely empty may have backups. `None` without such days.
pub fn with_quiet_backups(
    request: RosterRequest,
    team: &Team,
    priced: &[PricedService],
) -> Option<ByCell<CostCell>> {
    let of_team = priced
        .iter()
        .filter(|other| team.service_named(other.service).is_some());
    let mut forecasts = of_team
        .flat_map(|service| &service.days)
        .flat_map(|day| &day.forecast);
    let has_quiet_days = forecasts.any(Forecast::is_nearly_empty);
    has_quiet_days.then(|| with_backup_limit(request, team, priced, |_| u32::MAX))
}

fn with_backup_limit(
    request: RosterRequest,
    team: &Team,
    priced: &[PricedService],
    max_backups: fn(&PricedDay) -> u32,
) -> ByCell<CostCell> {
    // A revision may leave any day as it is, so each must have room for all who are in it.
    let staying = match request.scope {
        RosterScope::Revise(_) => team.initial(),
        _ => team.fixed(),
    };
    let held = head_counts(team, &staying);
    let mut cells = Vec::new();
    for (service, held) in team.services.iter().zip(held) {
        let priced = priced.iter().find(|priced| *priced.service == service.id);
        cells.push(array::from_fn(|day| match priced {
            _ if !service.open.contains(day) => CostCell::set_at(held[day]),
            Some(priced) => {
                let of_day = &priced.days[day];
                to_choose(request, priced, of_day, held[day], max_backups(of_day))
            }
            None => to_fill(request.ctx, &service.id, team.date_of(day), held[day]),
        }));
    }
    cells
}

/// A day whose numbers are fixed. Vacancies may be filled, but are not required.
fn to_fill(ctx: PlanningContext, service: &ServiceId, date: Date, held: Staffing) -> CostCell {
    let crew = ctx.records.crews.get(service, date);
    let named = crew.map(|crew| crew.staffing()).unwrap_or_default();
    let set = ctx.fixed_staffing(service, date).unwrap_or(named);
    let mut wanted = set;
    for vacancy in crew.iter().flat_map(|crew| &crew.left_open) {
        let count = wanted.in_role_mut(vacancy.role);
        *count = count.saturating_sub(1);
    }
    let promoted = crew.map_or(0, Crew::promoted_backups);
    wanted.on_call -= promoted.min(wanted.on_call.saturating_sub(named.on_call));
    let available = ctx.dated_availability(service, date);
    let available = available.map_or(u32::MAX, |people| people.max(named.people()));
    let ceiling = Ceiling::at(set, available).with_room_for(held);
    CostCell::new(Floor::at(wanted), ceiling, |_, _| 0.0)
}

fn to_choose(
    request: RosterRequest,
    priced: &PricedService,
    day: &PricedDay,
    held: Staffing,
    max_backups: u32,
) -> CostCell {
    let available = day.limits.available.unwrap_or(u32::MAX);
    let set = fixed_staffing(request, priced.service, day);
    let costs = &priced.cost_model.costs;
    let with_threshold = |cell| CostCell {
        threshold: costs.threshold,
        not_called: costs.not_called,
        ..cell
    };
    let Some(table) = &day.table else {
        let set = set.unwrap_or_default();
        let ceiling = Ceiling::at(set, available).with_room_for(held);
        return with_threshold(CostCell::new(
            Floor::at(set),
            ceiling,
            |count, people| match count {
                Count::Duty => costs.idle * costs.capacity(people),
                Count::Backup => costs.standby * f64::from(people),
                Count::Eager | Count::People => 0.0,
            },
        ));
    };
    let floor = set.map_or_else(
        || Floor {
            staffing: day.limits.floor(),
            people: day.limits.min_people(),
        },
        Floor::at,
    );
    let most = set.unwrap_or(Staffing::new(table.most(), max_backups));
    let ceiling = Ceiling::at(most, available.min(table.most())).with_room_for(held);
    with_threshold(CostCell::new(floor, ceiling, |count, people| {
        let terms = table.terms(people.min(table.most()));
        match count {
            Count::Duty => terms.of_duty,
            Count::Backup => terms.of_backups,
            Count::Eager => terms.of_eager,
            Count::People => terms.of_people,
        }
    }))
}

/// The staffing that this solve may not change. Publishing again frees published numbers, but not
/// overrides. A revision frees those of its days.
pub fn fixed_staffing(
    request: RosterRequest,
    service: &ServiceId,
    day: &PricedDay,
) -> Option<Staffing> {
    let ctx = request.ctx;
    let is_chosen_anew = match request.scope {
        RosterScope::Republish => {
            ctx.can_republish(service, day.date)
                && ctx.records.overrides.get(service, day.date).is_none()
        }
        RosterScope::Revise(revised) => revised.contains(&ServiceDay::new(service, day.date)),
        _ => false,
    };
    day.fixed.filter(|_| !is_chosen_anew)
}
