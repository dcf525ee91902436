//! Published days under bookings so far. January is published, and today is 15 December until a
//! test moves on.

use proptest::prelude::*;
use rand::RngExt;

use super::people::department_of;
use super::people::hard_rules::{any_contract, any_rules, broken_rules};
use super::*;
use crate::model::calendar::add_days;
use crate::model::{Role, ServiceDay};
use crate::numerics::seeded;
use crate::testing::seeded_cases;

const MONDAY: &str = "2027-01-04";
const TUESDAY: &str = "2027-01-12";
const THURSDAY: &str = "2027-01-14";
/// Of a day's hours, at any lead.
const SHARE: f64 = 0.7;

/// Gives every past day snapshots that say much of how it ended.
pub fn teach(department: &mut Department) {
    let mut rng = seeded(2, 0);
    let mut table = "date,service,days_ahead,booked_hours\n".to_owned();
    for (service, day, record) in department.state().records.history.iter() {
        for lead in [3, 8, 13] {
            let hours = SHARE * record.booked_hours.unwrap() * rng.random_range(0.95..1.05);
            table += &format!("{day},{service},{lead},{hours:.1}\n");
        }
    }
    department.import_text(&table);
}

/// One service of 48 hours a day, on the first Monday of January.
fn published(people: usize, settings: &str) -> Department {
    let rows = (0..people).map(|person| format!("P{person},Main\n"));
    let mut department = match people {
        0 => department_of(
            &[("Main", 48.0)],
            "date,service,available\n2026-12-01,Main,50",
        ),
        _ => department_of(
            &[("Main", 48.0)],
            &format!("name,service\n{}", String::from_iter(rows)),
        ),
    };
    teach(&mut department);
    department.set(settings);
    department.publish();
    department.set_today(MONDAY);
    department
}

/// Main's days, each with the hours that it is heading for.
fn book(department: &mut Department, days: &[(&str, f64)]) {
    let rows = days
        .iter()
        .map(|(day, hours)| format!("{day},Main,{}\n", SHARE * hours));
    department.import_text(&format!(
        "date,service,booked_hours\n{}",
        String::from_iter(rows)
    ));
}

fn revision(department: &Department) -> Revision {
    department
        .state()
        .revising()
        .revision(DEFAULT_DAYS)
        .unwrap()
}

fn accept(department: &mut Department, selected: &ChangeFilter) -> ChangeOutcome {
    department.apply(|now| {
        Ok(now
            .revising()
            .accept(&now.revising().revision(DEFAULT_DAYS)?.only(selected)?))
    })
}

fn main_on(day: &str) -> ServiceDay {
    ServiceDay::new(&"Main".into(), date(day))
}

/// The expected cost of both months with their rules, by the plan's own sums.
fn total(department: &Department) -> f64 {
    let of = |month| department.plan(month).unwrap().roster.unwrap().total_cost;
    of(january()) + of(january().plus(1))
}

#[test]
fn by_numbers_each_day_gets_the_cheapest_of_all_staffings() {
    for change in [0.0, 250.0, 1500.0] {
        let mut department = published(0, &format!("change={change}"));
        book(&mut department, &[(TUESDAY, 75.0), (THURSDAY, 25.0)]);
        let revision = revision(&department);
        let plan = department.january();
        for day in [TUESDAY, THURSDAY].map(|day| &plan.on(date(day))[0]) {
            let cost = |to: Staffing| {
                let duty = f64::from(to.regular) - f64::from(day.staffing.regular);
                let list = f64::from(to.on_call) - f64::from(day.staffing.on_call);
                let told = duty.abs().max(list.abs()).max((duty + list).abs());
                Some(day.cost_of(to)? + change * told)
            };
            let all = (0..20).flat_map(|x| (0..6).filter_map(move |y| cost(Staffing::new(x, y))));
            let best = day.expected_cost - all.fold(f64::INFINITY, f64::min);
            let proposed = revision.change(&day.service_id, day.date);
            let saving = proposed.map_or(0.0, |change| change.saving);
            assert!((saving - best).abs() < 0.1, "{proposed:?} for {best}");
            assert!(change > 250.0 || best > 1000.0);
        }
    }
}

#[test]
fn nothing_moves_until_it_is_accepted_and_undo_takes_it_back() {
    let mut department = published(16, "change=250");
    let before = staffing(&department);
    book(&mut department, &[(TUESDAY, 75.0), (THURSDAY, 25.0)]);
    let [full, empty] = &revision(&department).changes[..] else {
        panic!("not two changes")
    };
    assert!(full.adds_people() && !empty.adds_people());
    assert_eq!(staffing(&department), before);

    let unrevised = facts(&department);
    let outcome = accept(&mut department, &ChangeFilter::of(empty));
    assert_eq!(Vec::from_iter(outcome.tell.into_keys()), empty.tell);
    assert_eq!(revision(&department).changes[0].to, full.to);
    accept(&mut department, &ChangeFilter::default());
    assert_eq!(
        accept(&mut department, &ChangeFilter::default()).log_id,
        None
    );
    for _ in 0..2 {
        department.reverse(Reversal::Undo).unwrap();
    }
    assert_eq!(facts(&department), unrevised);
}

#[test]
fn a_draft_follows_its_bookings_by_itself() {
    let mut department = published(16, "change=250");
    department.set_today("2027-01-26");
    let on_duty = |department: &Department| {
        let plan = department.plan(january().plus(1)).unwrap();
        plan.on(date("2027-02-02"))[0].staffing.regular
    };
    let before = on_duty(&department);
    book(&mut department, &[("2027-02-02", 75.0)]);
    assert!(on_duty(&department) >= before + 2);
    assert_eq!(revision(&department).changes, []);
}

#[test]
fn a_day_is_shifted_where_an_extra_shift_would_be_too_dear() {
    let mut department = published(8, "shifts_per_month=15 extra_shift=9000");
    book(&mut department, &[(TUESDAY, 75.0)]);
    let adds_duty = |change: &DayChange| change.to.regular > change.from.regular;
    let alone = revision(&department).changes;
    assert!(!alone.iter().any(adds_duty), "everyone is at her contract");
    book(&mut department, &[(THURSDAY, 12.0)]);
    let revision = revision(&department);
    let [full, empty] = &revision.changes[..] else {
        panic!("{revision:?}")
    };
    assert!(adds_duty(full) && full.adds.is_empty(), "{revision:?}");
    assert_eq!(
        (&full.needs[..], &empty.needs[..]),
        (&[main_on(THURSDAY)][..], &[][..])
    );
}

#[test]
fn what_the_planner_decided_stays() {
    let mut department = published(16, "change=250");
    let days = ["2027-01-05", "2027-01-11", TUESDAY, "2027-01-13", THURSDAY];
    let crew = |department: &Department, day: &str| {
        facts(department)
            .crews
            .get(&"Main".into(), date(day))
            .unwrap()
            .clone()
    };
    department.override_day("Main", date(days[1]), Staffing::new(7, 1));
    let pinned = crew(&department, TUESDAY).regular;
    for name in &pinned[1..] {
        let assignment = Assignment::new(&"Main".into(), Role::Duty);
        department.apply(|now| {
            now.assignments()
                .pin(name, date(TUESDAY), &assignment, RestPolicy::Enforce)
        });
    }
    let sick = crew(&department, days[3]).regular[0].clone();
    let leave = DateRange {
        from: date(days[3]),
        to: date(days[3]),
    };
    department.apply(|now| now.absences().away(&sick, leave, None, RestPolicy::Enforce));
    book(&mut department, &days.map(|day| (day, 20.0)));
    book(&mut department, &[(days[3], 70.0)]);
    department.save_call(THURSDAY, booked(&"Main".into(), 14.0));

    let revision = revision(&department);
    let [change] = &revision.changes[..] else {
        panic!("{revision:?}")
    };
    assert_eq!(change.service_day(), main_on(TUESDAY));
    assert!(pinned[1..].iter().all(|name| !change.tell.contains(name)));
    let notes = revision.notes.text();
    for words in [
        "in Main on Mon 11",
        "open for Main on Wed 13",
        "saved for Main on Thu 14",
    ] {
        assert!(notes.contains(words), "{notes}");
    }
}

#[test]
fn a_vacancy_on_a_quiet_day_is_dropped_and_not_covered() {
    let mut department = published(16, "change=250");
    let crew = |department: &Department| {
        facts(department)
            .crews
            .get(&"Main".into(), date(TUESDAY))
            .unwrap()
            .clone()
    };
    let sick = crew(&department).regular[0].clone();
    let leave = DateRange {
        from: date(TUESDAY),
        to: date(TUESDAY),
    };
    department.apply(|now| now.absences().away(&sick, leave, None, RestPolicy::Enforce));
    book(&mut department, &[(TUESDAY, 25.0)]);
    let change = revision(&department).changes.remove(0);
    assert_eq!(change.open_places, 1);
    assert_eq!(
        change.tell.len() as u32,
        change.from.changes_to(change.to) - 1
    );
    accept(&mut department, &ChangeFilter::default());
    let after = crew(&department);
    assert!(after.left_open.is_empty() && after.staffing() == change.to);
}

#[test]
fn old_or_shrunken_bookings_are_warned_of() {
    let mut department = published(0, "change=250");
    book(&mut department, &[(THURSDAY, 48.0)]);
    assert_eq!(revision(&department).warnings, []);
    department.set_today("2027-01-08");
    revision(&department).warnings.assert_says("from Mon 4 Jan");
    book(&mut department, &[(THURSDAY, 20.0)]);
    revision(&department)
        .warnings
        .assert_says("than at the look before");
}

#[test]
fn rooms_that_are_booked_keep_their_people() {
    for people in [0, 16] {
        let mut department = published(people, "change=250");
        department.import_text(&format!(
            "date,service,booked_hours,rooms\n{TUESDAY},Main,12,4"
        ));
        let change = &revision(&department).changes[0];
        assert_eq!(change.to.regular, 4, "{change:?}");
    }
}

#[test]
fn risk_comes_before_money() {
    for people in [0, 16] {
        let mut department = published(people, "risk=1% max_hours=9 change=50000");
        book(&mut department, &[(TUESDAY, 80.0)]);
        let change = &revision(&department).changes[0];
        assert!(
            change.breach == Some(BrokenLimit::Risk) && change.saving < 0.0,
            "{change:?}"
        );
        assert!(
            change.before.uncovered_chance.at_least > 0.01
                && change.after.uncovered_chance.at_least <= 0.01
        );
    }
}

#[test]
fn too_few_snapshots_are_said_and_move_nothing() {
    let mut department = department_of(&[("Main", 48.0)], "name,service\nP0,Main");
    department.publish();
    department.set_today(MONDAY);
    revision(&department)
        .notes
        .assert_says("Import the forward schedule");
    book(&mut department, &[(TUESDAY, 75.0)]);
    let revision = revision(&department);
    assert_eq!(revision.changes, []);
    revision.warnings.assert_says("20 more snapshots");
    department
        .january()
        .warnings
        .assert_says("20 more snapshots");
}

proptest! {
    #![proptest_config(seeded_cases(10))]

    #[test]
    fn any_change_alone_and_all_together_are_feasible_and_save_what_they_say(
        staff in prop::collection::vec(any_contract(), 5..14),
        rules in any_rules(),
        shifts in 10..20,
        fullness in prop::collection::vec(0.2..1.9, 26),
    ) {
        let rows = staff.iter().enumerate().map(|(index, contract)| format!("P{index},{contract}\n"));
        let header = "name,service,fte,days,also,max_listed,max_weekends\n";
        let services = [("Main", 24.0), ("Side", 12.0)];
        let mut department = department_of(&services, &(header.to_owned() + &String::from_iter(rows)));
        teach(&mut department);
        department.set(&format!("{rules} shifts_per_month={shifts}"));
        let months = [january(), january().plus(1)];
        for month in months {
            department.apply(|now| now.publishing().publish(month, SolveMethod::Exact));
        }
        department.set_today("2027-01-24");
        let mut schedule = "date,service,booked_hours\n".to_owned();
        for (index, fullness) in fullness.iter().enumerate() {
            let (service, hours) = services[index % 2];
            let day = add_days(date("2027-01-26"), index as i64 / 2);
            schedule += &format!("{day},{service},{:.1}\n", SHARE * hours * fullness);
        }
        department.import_text(&schedule);

        let before = total(&department);
        let all = revision(&department);
        let each = all.changes.iter().step_by(3).map(ChangeFilter::of);
        let dates = all.changes.iter().step_by(2).map(|change| change.date).collect();
        let some = ChangeFilter { dates, service: None };
        for selected in each.chain([some, ChangeFilter::default()]) {
            let selection = all.clone().only(&selected).unwrap();
            let outcome = accept(&mut department, &selected);
            prop_assert_eq!(broken_rules(department.state(), &months), [""; 0]);
            for change in &selection.changes {
                let stored = department.state().records.crews.get(&change.service, change.date);
                prop_assert!(stored.is_none_or(|crew| crew.staffing() == change.to));
                prop_assert!(change.tell.iter().all(|name| outcome.tell.contains_key(name)));
            }
            let unnamed = selection.changes.iter().filter(|change| change.people.is_empty());
            let unnamed: u32 = unnamed.map(|change| change.from.changes_to(change.to)).sum();
            let told = outcome.tell.values().map(Vec::len).sum::<usize>() + unnamed as usize;
            let saved = before - total(&department) - 250.0 * told as f64;
            prop_assert!(saved >= selection.saving - 1.0, "{saved} for {selection:?}");
            if selected == ChangeFilter::default() {
                prop_assert_eq!(revision(&department).changes, []);
            } else {
                department.reverse(Reversal::Undo).unwrap();
            }
        }
    }
}
