//! A draft keeps still once the planner has worked on it.

use std::collections::BTreeSet;

use super::*;
use crate::model::{PersonDay, Wish};

fn assignments(department: &Department, from: &str) -> BTreeSet<(PersonDay, Role)> {
    let roster = roster(department);
    let days = roster.days.iter().filter(|day| day.date >= date(from));
    days.flat_map(|day| {
        day.crew
            .members()
            .map(|(name, role)| (PersonDay::new(name, day.date), role))
    })
    .collect()
}

fn wish_off(department: &mut Department, day: &str) -> ChangeOutcome {
    let name = main_crew(department, day).regular[0].clone();
    department.apply(|now| {
        now.assignments()
            .set_wish(&name, DateRange::single(date(day)), Some(Wish::Off))
    })
}

#[test]
fn each_wish_moves_few_days_and_publishing_stores_what_was_shown() {
    let mut department = team_of(10);
    for day in [
        "2027-01-05",
        "2027-01-13",
        "2027-01-14",
        "2027-01-21",
        "2027-01-27",
    ] {
        let before = assignments(&department, "2027-01-01");
        wish_off(&mut department, day);
        let moved = &before ^ &assignments(&department, "2027-01-01");
        let moved = BTreeSet::from_iter(moved.into_iter().map(|(day, _)| day));
        assert!((1..=6).contains(&moved.len()), "{moved:?}");
    }
    let plan = department.january();
    let cost = plan.roster.unwrap();
    assert!(plan.kept && cost.wishes_denied == 0);
    assert!((cost.total_cost - plan.expected_cost - cost.cash()).abs() < 0.01);
    let seen = assignments(&department, "2027-01-01");
    department.publish();
    assert_eq!(assignments(&department, "2027-01-01"), seen);
    assert!(department.state().records.drafts.is_empty());
}

#[test]
fn it_keeps_still_as_its_days_pass_until_it_is_dropped() {
    let mut department = team_of(7);
    wish_off(&mut department, "2027-01-21");
    department.set_today("2027-01-01");
    let seen = assignments(&department, "2027-01-11");
    department.set_today("2027-01-11");
    assert!((&seen ^ &assignments(&department, "2027-01-11")).len() <= 4);
    department.apply(|now| Ok(now.publishing().start_afresh(january())));
    assert!(!roster(&department).kept);
    department.reverse(Reversal::Undo).unwrap();
    assert!(roster(&department).kept);
}

#[test]
fn an_import_and_a_far_month_start_none() {
    let mut department = team_of(7);
    department.import_text("name,date,wish\nP0,2027-01-05,off");
    department.apply(|now| {
        now.assignments()
            .set_wish("P0", DateRange::single(date("2027-02-05")), Some(Wish::Off))
    });
    assert!(department.state().records.drafts.is_empty());
}

#[test]
fn whoever_moves_today_or_tomorrow_is_told() {
    let mut department = team_of(10);
    department.set_today("2027-01-12");
    for is_imported in [true, false] {
        let before = main_crew(&department, "2027-01-13");
        let name = &before.regular[0];
        let outcome = if is_imported {
            department.import_text(&format!("name,from,to\n{name},2027-01-13,2027-01-13"))
        } else {
            department.apply(|now| {
                now.assignments().pin(
                    name,
                    date("2027-01-13"),
                    &Assignment::Off,
                    RestPolicy::Enforce,
                )
            })
        };
        let after = main_crew(&department, "2027-01-13");
        let moved = before
            .names()
            .chain(after.names())
            .filter(|name| before.role_of(name) != after.role_of(name));
        let moved = Vec::from_iter(moved);
        assert!(moved.len() >= 2);
        for name in moved {
            assert!(
                outcome.tell[name]
                    .iter()
                    .any(|notice| notice.ends_with("13 Jan")),
                "{name}"
            );
        }
    }
}
