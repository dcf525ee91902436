use proptest::prelude::*;

use super::*;
use crate::demand::Usage;
use crate::model::Booking;
use crate::solve::CostModel;
use crate::testing::seeded_cases;

fn workforce(
    costs: Costs,
    hours: f64,
    present: &[&[usize]],
    backups: &[&[usize]],
) -> Workforce<'static> {
    let day = CostModel::new(costs, Usage::as_booked(0.15)).given(Booking::of_hours(hours));
    let people = |all: &[&[usize]]| Vec::from_iter(all.iter().map(|&others| others.into()));
    Workforce {
        cost_with: Box::new(move |people| day.cost_with(people)),
        present: people(present),
        backups: people(backups),
        calls: 0..=backups.len(),
        min_people: 0,
    }
}

/// Infinite where a bound on the calls or on the people kept is broken.
fn total(costs: &Costs, services: &[Workforce], deployments: &[Deployment]) -> f64 {
    let mut total = 0.0;
    for (index, (service, deployment)) in services.iter().zip(deployments).enumerate() {
        let everyone = deployments.iter().flat_map(Deployment::destinations);
        let people = everyone.filter(|&to| to == index).count();
        let called = deployment.backups.iter().flatten().count();
        let kept = service.present.len().min(service.min_people as usize);
        if !service.calls.contains(&called) || people < kept {
            return f64::INFINITY;
        }
        let uncalled = (deployment.backups.len() - called).saturating_sub(costs.threshold as usize);
        let lent = deployment.destinations().filter(|&to| to != index).count();
        total += costs.call * called as f64
            + costs.not_called * uncalled as f64
            + costs.lend * lent as f64
            + (service.cost_with)(people as u32);
    }
    total
}

fn all_ways(home: usize, service: &Workforce) -> Vec<Deployment> {
    let mut ways = vec![Deployment {
        present: Vec::new(),
        backups: Vec::new(),
    }];
    for (index, others) in service.everyone().enumerate() {
        let is_backup = index >= service.present.len();
        let mut longer = Vec::new();
        for way in &ways {
            let working = others.iter().copied().chain([home]).map(Some);
            for to in working.chain(is_backup.then_some(None)) {
                let mut way = way.clone();
                match to {
                    Some(to) if !is_backup => way.present.push(to),
                    _ => way.backups.push(to),
                }
                longer.push(way);
            }
        }
        ways = longer;
    }
    ways
}

fn least_total(costs: &Costs, services: &[Workforce], chosen: &mut Vec<Deployment>) -> f64 {
    let Some(service) = services.get(chosen.len()) else {
        return total(costs, services, chosen);
    };
    let mut least = f64::INFINITY;
    for way in all_ways(chosen.len(), service) {
        chosen.push(way);
        least = least.min(least_total(costs, services, chosen));
        chosen.pop();
    }
    least
}

#[test]
fn an_idle_doctor_is_moved_before_anyone_is_called() {
    let costs = Costs::default();
    let busy = workforce(costs, 24.0, &[&[], &[]], &[&[]]);
    let quiet = workforce(costs, 7.0, &[&[], &[0]], &[]);
    let [busy, quiet] = &deploy(&costs, &[busy, quiet])[..] else {
        panic!()
    };
    assert_eq!(busy.backups, [None]);
    assert_eq!(quiet.present, [1, 0]);
}

#[test]
fn the_second_backup_is_called_where_the_first_cannot_help() {
    let costs = Costs::default();
    let busy = workforce(costs, 40.0, &[&[]], &[]);
    let quiet = workforce(costs, 8.0, &[&[]], &[&[], &[0], &[0]]);
    let backups = &deploy(&costs, &[busy, quiet])[1].backups;
    assert_eq!(backups, &[None, Some(0), Some(0)]);
}

#[test]
fn nobody_moves_for_nothing_even_where_it_is_free() {
    let costs = Costs {
        lend: 0.0,
        ..Costs::default()
    };
    let services = [1, 0].map(|other| workforce(costs, 0.0, &[&[other], &[other]], &[]));
    let deployments = deploy(&costs, &services);
    assert_eq!(deployments[0].present, [0, 0]);
    assert_eq!(deployments[1].present, [1, 1]);
}

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn no_other_calls_and_moves_cost_less(
        days in prop::collection::vec(
            (0.0..45.0, prop::collection::vec(0..8_u8, 0..4), 0..3_usize, 0..3_usize, 0..2_u32),
            2..4,
        ),
        prices in (0.0..2000.0, 0.0..2000.0, 0.0..600.0, 0..2_u32),
    ) {
        let (call, not_called, lend, threshold) = prices;
        let costs = Costs { call, not_called, lend, threshold, ..Costs::default() };
        let mut services = Vec::new();
        for (home, (hours, masks, on_duty, fewest_calls, keeps)) in days.iter().enumerate() {
            let others = |mask: &u8| -> CanJoin {
                (0..days.len()).filter(|&to| to != home && mask >> to & 1 == 1).collect()
            };
            let mut present = Vec::from_iter(masks.iter().map(others));
            let backups = present.split_off(masks.len().min(*on_duty));
            let calls = match fewest_calls {
                2 => backups.len().min(1)..=backups.len().min(1),
                _ => backups.len().min(*fewest_calls)..=backups.len(),
            };
            let keeps = *keeps;
            services.push(Workforce { present, backups, calls, min_people: keeps, ..workforce(costs, *hours, &[], &[]) });
        }
        let found = total(&costs, &services, &deploy(&costs, &services));
        let least = least_total(&costs, &services, &mut Vec::new());
        prop_assert!((found - least).abs() < 0.005, "{found} against {least}");
    }
}
