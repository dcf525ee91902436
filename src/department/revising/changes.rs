//! From the revisable days to a list of changes, with names where the days have them.

use std::collections::{BTreeMap, BTreeSet};

use super::day::RevisableDay;
use super::{AssignmentChange, BrokenLimit, DayChange, DayOutlook};
use crate::demand::Forecast;
use crate::model::{Assignment, Month, PlanningContext, ServiceDay, Staffing, StaffingLimits};
use crate::roster::revise::{Reassignment, RevisedRoster, revise};
use crate::solve::PricedService;

pub fn find(
    ctx: PlanningContext,
    revisable: &[RevisableDay],
    priced: &BTreeMap<Month, Vec<PricedService>>,
) -> Vec<DayChange> {
    let has_names = |day: &ServiceDay| ctx.records.crews.get(&day.service, day.date).is_some();
    let named = revisable
        .iter()
        .map(|day| day.key.clone())
        .filter(has_names);
    let named: Vec<ServiceDay> = named.collect();
    let revised = if named.is_empty() {
        RevisedRoster::default()
    } else {
        revise(ctx, &named, priced)
    };

    let change = ctx.settings.staff.change;
    let mut changes = Vec::new();
    for day in revisable {
        if has_names(&day.key) {
            changes.extend(DayChange::of(day, with_names(day, &revised), 0.0));
        } else {
            let to = day.service.revised(day.day, day.published, change);
            let change_cost = change * f64::from(day.published.changes_to(to));
            changes.extend(DayChange::of(day, to, change_cost));
        }
    }
    add_people(&mut changes, &revised);
    sum_up_needs(&mut changes);
    changes
}

fn with_names(day: &RevisableDay, revised: &RevisedRoster) -> Staffing {
    let role_in = |assignment: &Assignment| {
        assignment
            .role()
            .filter(|_| assignment.service() == Some(&day.key.service))
    };
    let mut staffing = day.staffed;
    for step in revised
        .reassignments
        .iter()
        .filter(|step| step.date == day.key.date)
    {
        if let Some(role) = role_in(&step.to) {
            *staffing.in_role_mut(role) += 1;
        }
        if let Some(role) = role_in(&step.from) {
            *staffing.in_role_mut(role) -= 1;
        }
    }
    staffing
}

/// A move between services is charged to the one that is joined. The people of a day whose numbers
/// stay go with a change that it serves.
fn add_people(changes: &mut [DayChange], revised: &RevisedRoster) {
    let changed: BTreeSet<ServiceDay> = changes.iter().map(DayChange::service_day).collect();
    let needs = |day: &ServiceDay, other: &ServiceDay| {
        revised
            .needs
            .get(day)
            .is_some_and(|needed| needed.contains(other))
    };
    for step in &revised.reassignments {
        let mut owners: Vec<ServiceDay> = step
            .service_days()
            .filter(|day| changed.contains(day))
            .collect();
        if owners.is_empty() {
            let is_served = |other: &&ServiceDay| {
                step.service_days()
                    .all(|day| needs(&day, other) && needs(other, &day))
            };
            owners.extend(changed.iter().find(is_served).cloned());
        }
        for change in changes
            .iter_mut()
            .filter(|change| owners.contains(&change.service_day()))
        {
            change.people.push(AssignmentChange::from(step));
            if owners.first() == Some(&change.service_day()) {
                change.charge(step);
            }
        }
    }
    for change in changes {
        let this_day = change.service_day();
        let others = changed
            .iter()
            .filter(|other| **other != this_day && needs(&this_day, other));
        change.needs = others.cloned().collect();
        change.tell = change.people.iter().map(|one| one.name.clone()).collect();
        change.tell.dedup();
    }
}

fn sum_up_needs(changes: &mut [DayChange]) {
    let all = changes.to_vec();
    for change in changes {
        let needed = all
            .iter()
            .filter(|other| change.needs.contains(&other.service_day()));
        change.saving_with_needs = change.saving + needed.map(|other| other.saving).sum::<f64>();
        let needing = all
            .iter()
            .filter(|other| other.needs.contains(&change.service_day()));
        change.needed_by = needing.map(DayChange::service_day).collect();
    }
}

impl BrokenLimit {
    fn of(limits: StaffingLimits, staffing: Staffing) -> Option<Self> {
        if !limits.has_people_for(staffing) {
            Some(Self::Availability)
        } else if staffing.at_least(limits.floor()) != staffing {
            Some(Self::Minimum)
        } else {
            (staffing.people() < limits.min_people()).then_some(Self::Risk)
        }
    }
}

impl DayChange {
    /// `None` where the numbers stay.
    fn of(revisable: &RevisableDay, to: Staffing, change_cost: f64) -> Option<Self> {
        let RevisableDay {
            service,
            day,
            published: from,
            staffed,
            ..
        } = *revisable;
        let outlook = |staffing| {
            let split = service.outlook(day, staffing).cost_split;
            DayOutlook {
                expected_cost: service.cost(day, staffing),
                paid_out: split.explicit(),
                overtime_hours: split.overtime_hours,
                idle_hours: split.idle_hours,
                uncovered_chance: day.uncovered_chance(staffing),
            }
        };
        if to == from {
            return None;
        }
        let [before, after] = [staffed, to].map(outlook);
        Some(Self {
            date: day.date,
            service: revisable.key.service.clone(),
            from,
            to,
            saving: before.expected_cost - after.expected_cost - change_cost,
            change_cost,
            added_cash: after.paid_out - before.paid_out,
            adds: Vec::new(),
            tell: Vec::new(),
            people: Vec::new(),
            needs: Vec::new(),
            saving_with_needs: 0.0,
            needed_by: Vec::new(),
            open_places: from.people().saturating_sub(staffed.people()),
            breach: BrokenLimit::of(day.limits, from),
            filling: revisable.snapshot_use,
            expected_hours: day.forecast.as_ref().map_or(0.0, Forecast::mean),
            before,
            after,
        })
    }

    fn charge(&mut self, step: &Reassignment) {
        self.change_cost += step.cost;
        self.saving -= step.cost;
        self.added_cash += step.cash;
        let adds = step
            .adds
            .iter()
            .map(|adds| format!("{adds} for {}", step.name));
        self.adds.extend(adds);
    }
}
