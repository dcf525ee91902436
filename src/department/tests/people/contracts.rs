//! Contracted days, and contracts that change.

use super::*;
use crate::model::DateRange;

fn owed(department: &Department, name: &str) -> u32 {
    month_of(department, name).owed
}

fn first_day_with(department: &Department, name: &str, role: Option<Role>) -> DateRange {
    let month = month_of(department, name);
    let mut days = january().days();
    DateRange::single(
        days.find(|&day| month.assignment_on(day).role() == role)
            .unwrap(),
    )
}

#[test]
fn contracted_days_follow_the_contract_employment_and_leave() {
    let people = "name,service,fte,days,shifts,starts,valid_from\n\
        Full,Main,1,,,,\nHalf,Main,0.5,,,,\nOwn,Main,0.5,,12,,\nFixed,Main,0.6,mon-wed,,,\n\
        New,Main,1,,,2027-01-17,\nLess,Main,1,,,,\nLess,Main,0.5,,,,2027-01-21\nAway,Main,1,,,,";
    let mut department = department_of(&[("Main", 32.0)], people);
    department.import_text("name,from,to\nAway,2027-01-01,2027-01-10\nFixed,2027-01-04,2027-01-10");
    for (name, days) in [
        ("Full", 17),
        // 8.5, rounded half up.
        ("Half", 9),
        ("Own", 12),
        // 10.2 × 9 of 12 days.
        ("Fixed", 8),
        // 17 × 15/31.
        ("New", 8),
        // 17 × 20/31 + 8.5 × 11/31.
        ("Less", 14),
        // 17 × 21/31.
        ("Away", 12),
    ] {
        assert_eq!(owed(&department, name), days, "{name}");
    }
}

#[test]
fn once_published_an_absence_takes_off_only_duty_days_and_gives_them_back() {
    let mut department = team_of(8);
    department.publish();
    let [duty, call, off] = [Some(Role::Duty), Some(Role::Backup), None]
        .map(|role| first_day_with(&department, "P0", role));
    for day in [call, off] {
        department.apply(|now| now.absences().away("P0", day, None, RestPolicy::Enforce));
    }
    assert_eq!(owed(&department, "P0"), 17);
    department.apply(|now| now.absences().away("P0", duty, None, RestPolicy::Enforce));
    assert_eq!(owed(&department, "P0"), 16);
    department.publish();
    assert_eq!(owed(&department, "P0"), 16);

    department.apply(|now| Ok(now.absences().cancel_leave(&"P0".into(), duty.from)));
    assert_eq!(owed(&department, "P0"), 17);
    assert_eq!(
        *month_of(&department, "P0").assignment_on(duty.from),
        in_main(Role::Duty)
    );
}

#[test]
fn a_new_contract_counts_at_once_and_a_new_setting_waits_for_publishing() {
    let mut department = team_of(8);
    department.publish();
    department.import_text("name,service,fte,valid_from\nP0,Main,0.5,2027-01-21");
    department.set("shifts_per_month=20");
    assert_eq!([owed(&department, "P0"), owed(&department, "P1")], [14, 17]);
    department.publish();
    assert_eq!([owed(&department, "P0"), owed(&department, "P1")], [16, 20]);
}

#[test]
fn days_that_passed_without_names_are_no_part_of_the_contract() {
    let mut department = team_of(8);
    department.set_today("2027-01-17");
    assert_eq!(owed(&department, "P0"), 8);
    department.import_text("date,service,name,role\n2027-01-01,Main,P0,on duty");
    assert_eq!(owed(&department, "P0"), 17);
}

#[test]
fn someone_who_moves_on_a_date_works_for_each_service_in_turn() {
    let rows = (0..6).map(|person| format!("P{person},Main\nS{person},Side\n"));
    let people = format!("name,service\n{}", String::from_iter(rows));
    let mut department = department_of(&[("Main", 24.0), ("Side", 24.0)], &people);
    department.publish();
    let before = month_of(&department, "P0");
    let outcome = department.import_text("name,service,valid_from\nP0,Side,2027-01-16");
    let after = month_of(&department, "P0");
    for day in january().days() {
        if day < date("2027-01-16") {
            assert_eq!(after.assignment_on(day), before.assignment_on(day));
        } else {
            assert_ne!(after.assignment_on(day).service(), Some(&"Main".into()));
        }
    }
    assert!(outcome.tell.contains_key("P0") && after.places_lent == 0);
}
