//! From the days that were weighed to a list of changes, with names where the days have them.

use std::collections::{BTreeMap, BTreeSet};

use super::window::Weighed;
use super::{DayChange, NewPlace, Prospect};
use crate::demand::Forecast;
use crate::model::{Month, Place, Rules, ServiceDay, Staffing};
use crate::roster::revise::{Reassignment, Revised, revise};
use crate::solve::PricedService;

/// In the order of `weighed`.
pub fn find(
    rules: Rules,
    weighed: &[Weighed],
    priced: &BTreeMap<Month, Vec<PricedService>>,
) -> Vec<DayChange> {
    let has_names = |day: &ServiceDay| rules.records.crews.get(&day.service, day.date).is_some();
    let named = weighed.iter().map(|day| day.key.clone()).filter(has_names);
    let named: Vec<ServiceDay> = named.collect();
    let revised = if named.is_empty() {
        Revised::default()
    } else {
        revise(rules, &named, priced)
    };

    let change = rules.settings.staff.change;
    let mut changes = Vec::new();
    for day in weighed {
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

fn with_names(day: &Weighed, revised: &Revised) -> Staffing {
    let role_in = |place: &Place| {
        place
            .role()
            .filter(|_| place.service() == Some(&day.key.service))
    };
    let mut staffing = day.published;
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

/// A day whose numbers stay is no change of its own. Its people go with the changes that need it.
fn add_people(changes: &mut [DayChange], revised: &Revised) {
    let listed: BTreeSet<ServiceDay> = changes.iter().map(DayChange::service_day).collect();
    let mut is_charged = vec![false; revised.reassignments.len()];
    for change in changes {
        let own = change.service_day();
        let Some(needed) = revised.needs.get(&own) else {
            continue;
        };
        let others = needed
            .iter()
            .filter(|day| listed.contains(day) && **day != own);
        change.needs = others.cloned().collect();
        for (step, is_charged) in revised.reassignments.iter().zip(&mut is_charged) {
            let owner = step.service_days().find(|day| listed.contains(day));
            let is_involved = match owner {
                Some(_) => step.service_days().any(|day| day == own),
                None => step.service_days().any(|day| needed.contains(&day)),
            };
            if !is_involved {
                continue;
            }
            change.people.push(NewPlace::from(step));
            if !*is_charged && owner.is_none_or(|owner| owner == own) {
                *is_charged = true;
                change.charge(step);
            }
        }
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

impl DayChange {
    /// `None` where the numbers stay.
    fn of(weighed: &Weighed, to: Staffing, change_cost: f64) -> Option<Self> {
        let Weighed { service, day, .. } = *weighed;
        let from = weighed.published;
        let prospect = |staffing| {
            let split = service.outlook(day, staffing).cost_split;
            Prospect {
                expected_cost: service.cost(day, staffing),
                overtime_hours: split.overtime_hours,
                idle_hours: split.idle_hours,
                uncovered_chance: day.uncovered_chance(staffing),
            }
        };
        (to != from).then(|| Self {
            date: day.date,
            service: weighed.key.service.clone(),
            from,
            to,
            saving: service.cost(day, from) - service.cost(day, to) - change_cost,
            change_cost,
            adds: Vec::new(),
            tell: Vec::new(),
            people: Vec::new(),
            needs: Vec::new(),
            saving_with_needs: 0.0,
            needed_by: Vec::new(),
            is_forced: day.limits.clamp(from) != from,
            filling: weighed.reading,
            expected_hours: day.forecast.as_ref().map_or(0.0, Forecast::mean),
            before: prospect(from),
            after: prospect(to),
        })
    }

    fn charge(&mut self, step: &Reassignment) {
        self.change_cost += step.cost;
        self.saving -= step.cost;
        let adds = step
            .adds
            .iter()
            .map(|adds| format!("{adds} for {}", step.name));
        self.adds.extend(adds);
    }
}
