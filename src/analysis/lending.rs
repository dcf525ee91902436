//! Each policy's calls decided again for all services together, where some help others.
//!
//! A replayed day has no names, so only `helps` says who can move.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Policy;
use super::replay::{ReplayedDay, ReplayedDays};
use crate::model::{Costs, Date, HeadCounts, ServiceId, Settings, Staffing};
use crate::solve::{CanJoin, Workforce, deploy};

struct Participant<'a> {
    service: &'a ServiceId,
    day: &'a mut ReplayedDay,
}

/// Each of the `policies` must have decided every day.
pub fn lend(settings: &Settings, replayed: &mut ReplayedDays, policies: &[Policy]) {
    let mut dates: BTreeMap<Date, Vec<Participant>> = BTreeMap::new();
    for (service, days) in replayed {
        for day in days {
            let participants = dates.entry(day.date).or_default();
            participants.push(Participant { service, day });
        }
    }
    let dates = dates.into_par_iter();
    dates.for_each(|(_, mut participants)| lend_on_one_day(settings, &mut participants, policies));
}

fn lend_on_one_day(settings: &Settings, participants: &mut [Participant], policies: &[Policy]) {
    let services = Vec::from_iter(participants.iter().map(|one| one.service));
    let helped_by = |lender: &&ServiceId| -> CanJoin {
        let helps = &settings.of(lender).helps;
        let is_helped =
            |&index: &usize| services[index] != *lender && helps.includes(services[index]);
        (0..services.len()).filter(is_helped).collect()
    };
    let can_join: Vec<CanJoin> = services.iter().map(helped_by).collect();
    if can_join.iter().all(|others| others.is_empty()) {
        return;
    }
    for &policy in policies {
        let days = Vec::from_iter(participants.iter().map(|one| &*one.day));
        let counts = decide(policy, &settings.costs, &days, &can_join);
        for (participant, head_counts) in participants.iter_mut().zip(counts) {
            participant.day.counts[policy] = Some(head_counts);
        }
    }
}

/// Hindsight is replayed with everyone available as backups who cost nothing, called or not. Those
/// called then count as on duty.
fn decide(
    policy: Policy,
    costs: &Costs,
    days: &[&ReplayedDay],
    can_join: &[CanJoin],
) -> Vec<HeadCounts> {
    let enough = days.iter().map(|day| day.enough_people(costs)).sum();
    let staffing_of = |day: &&ReplayedDay| match policy {
        Policy::Hindsight => {
            let most = day.available.unwrap_or(enough).min(enough);
            Staffing::new(day.fewest_on_duty, most.saturating_sub(day.fewest_on_duty))
        }
        _ => day.counts[policy].unwrap_or_default().staffing,
    };
    let staffings: Vec<Staffing> = days.iter().map(staffing_of).collect();
    let mut workforces = Vec::new();
    for ((&day, staffing), others) in days.iter().zip(&staffings).zip(can_join) {
        workforces.push(Workforce {
            cost_with: Box::new(move |people| day.expected_cost(policy, people, costs)),
            present: vec![others.clone(); staffing.regular as usize],
            backups: vec![others.clone(); staffing.on_call as usize],
            calls: 0..=staffing.on_call as usize,
            min_people: day.fewest_on_duty,
        });
    }

    let mut counts = Vec::from_iter(staffings.iter().map(|staffing| staffing.with_called(0)));
    for (home, deployment) in deploy(&policy.weighs(costs), &workforces)
        .iter()
        .enumerate()
    {
        counts[home].called = deployment.backups.iter().flatten().count() as u32;
        for to in deployment.destinations().filter(|&to| to != home) {
            counts[home].lent += 1;
            counts[to].borrowed += 1;
        }
    }
    if policy == Policy::Hindsight {
        for head_counts in &mut counts {
            head_counts.staffing =
                Staffing::new(head_counts.staffing.regular + head_counts.called, 0);
            head_counts.called = 0;
        }
    }
    counts
}
