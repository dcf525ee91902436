//! No hard rule is ever broken, as judged from the rosters alone, and without the rules' own code.

use std::collections::BTreeMap;

use chrono::Datelike;
use proptest::prelude::*;

use super::*;
use crate::model::DateRange;
use crate::roster::repair::CoverChoice;
use crate::testing::seeded_cases;

pub fn broken_rules(state: &DepartmentState, months: &[Month]) -> Vec<String> {
    let mut broken = Vec::new();
    let mut indices: BTreeMap<PersonId, BTreeMap<Date, Role>> = BTreeMap::new();
    for &month in months {
        for day in &state.plans().roster(month).unwrap().days {
            for (name, role) in day.crew.members() {
                let of_person = indices.entry(name.clone()).or_default();
                let assignment = Assignment::new(&day.service, role);
                let is_second = of_person.insert(day.date, role).is_some();
                if is_second || !state.context().is_eligible(name, day.date, &assignment) {
                    broken.push(format!("{name} {assignment} on {}", day.date));
                }
            }
        }
    }
    for (name, of_person) in &indices {
        let rules = broken_rest_rules(state, name, of_person, months);
        broken.extend(rules.into_iter().map(|rule| format!("{name}: {rule}")));
    }
    broken
}

pub fn broken_rest_rules(
    state: &DepartmentState,
    name: &PersonId,
    indices: &BTreeMap<Date, Role>,
    months: &[Month],
) -> Vec<&'static str> {
    let settings = state.settings.staff;
    let backup_days: Vec<Date> = indices
        .iter()
        .filter_map(|(&day, &role)| (role == Role::Backup).then_some(day))
        .collect();
    let is_too_long = |first: &Date| {
        let mut run = first.iter_days().take(settings.max_in_a_row as usize + 1);
        run.all(|day| indices.contains_key(&day))
    };
    let is_too_close = |pair: &[Date]| (pair[1] - pair[0]).num_days() <= settings.backup_gap.into();
    let mut broken = Vec::new();
    broken.extend(indices.keys().any(is_too_long).then_some("max_in_a_row"));
    broken.extend(
        backup_days
            .windows(2)
            .any(is_too_close)
            .then_some("list_gap"),
    );
    for month in months {
        let contract = state.records.people[name].contract_on(month.first());
        let is_over =
            |count: usize, most: Option<u32>| most.is_some_and(|most| count > most as usize);
        let backups = backup_days
            .iter()
            .filter(|day| month.contains(**day))
            .count();
        broken.extend(
            is_over(backups, contract.max_listed.or(settings.max_backups)).then_some("max_listed"),
        );
        let is_weekend = |day: &&Date| month.contains(**day) && settings.weekend.includes(**day);
        let mut weekends: Vec<_> = indices
            .keys()
            .filter(is_weekend)
            .map(Date::iso_week)
            .collect();
        weekends.dedup();
        let most = contract.max_weekends.or(settings.max_weekends);
        broken.extend(is_over(weekends.len(), most).then_some("max_weekends"));
    }
    broken
}

prop_compose! {
    pub fn any_contract()(
        service in prop::sample::select(&["Main", "Main", "Side"][..]),
        fte in prop::sample::select(&["1", "1", "0.8", "0.5"][..]),
        days in prop::sample::select(&["", "", "", "mon-thu", "thu-sun"][..]),
        also in prop::sample::select(&["", "", "all"][..]),
        max_listed in prop::sample::select(&["", "", "0", "2"][..]),
        max_weekends in prop::sample::select(&["", "", "0", "1"][..]),
    ) -> String {
        format!("{service},{fte},{days},{also},{max_listed},{max_weekends}")
    }
}

prop_compose! {
    pub fn any_rules()(
        in_a_row in 1..7,
        weekends in prop::sample::select(&["none", "1", "2"][..]),
        listed in prop::sample::select(&["none", "1", "3"][..]),
        gap in 0..4,
        weekend in prop::sample::select(&["sat-sun", "fri-sat", "fri-sun"][..]),
        unused in prop::sample::select(&[0, 2240][..]),
        split in prop::sample::select(&[0, 300][..]),
        minimum in 0..3,
    ) -> String {
        format!(
            "max_in_a_row={in_a_row} max_weekends={weekends} max_listed={listed} list_gap={gap} \
             weekend={weekend} unused_shift={unused} split_weekend={split} \
             Main.min_regular={minimum}"
        )
    }
}

proptest! {
    #![proptest_config(seeded_cases(12))]

    #[test]
    fn drafts_publishing_and_sick_days_keep_every_rule_across_months(
        staff in prop::collection::vec(any_contract(), 2..11),
        rules in any_rules(),
        sick in prop::collection::vec((0..11_usize, 20..45_i64, 0..4_i64), 3),
    ) {
        let rows = staff.iter().enumerate().map(|(index, contract)| format!("P{index},{contract}\n"));
        let header = "name,service,fte,days,also,max_listed,max_weekends\n";
        let people = header.to_owned() + &String::from_iter(rows);
        let mut department = department_of(&[("Main", 24.0), ("Side", 10.0)], &people);
        department.set(&rules);
        let months = [january(), january().plus(1)];
        let broken = |department: &Department| broken_rules(department.state(), &months);
        prop_assert_eq!(broken(&department), [""; 0], "two drafts");
        for month in months.into_iter().rev() {
            department.apply(|now| now.publishing().publish(month, SolveMethod::Exact));
            prop_assert_eq!(broken(&department), [""; 0], "{} published", month);
        }
        for (person, first, more) in sick {
            let name = format!("P{}", person % staff.len());
            let from = add_days(january().first(), first);
            let leave = DateRange { from, to: add_days(from, more) };
            department.apply(|now| now.absences().away(&name, leave, Some(&CoverChoice::Best), RestPolicy::Enforce));
            prop_assert_eq!(broken(&department), [""; 0], "{} away {}", name, leave);
        }
        department.set("idle=60");
        department.publish();
        prop_assert_eq!(broken(&department), [""; 0], "published again");
    }
}
