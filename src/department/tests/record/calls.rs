//! A saved call stays true through sick days, newer schedules and typos.

use super::*;
use crate::testing::ToText;

#[test]
fn passing_over_the_only_name_means_that_nobody_came() {
    let mut department = with_a_call();
    let entry = CallEntry {
        answers: declining(crew(&department, TOMORROW).on_call),
        ..booked(&"General".into(), 150.0)
    };
    assert!(
        advice(&department, TOMORROW, entry.clone()).warnings[0]
            .to_string()
            .contains("nobody comes")
    );
    department.save_call(TOMORROW, entry);
    assert_eq!(day(&department, TOMORROW).called, Some(0));
    assert_eq!(crew(&department, TOMORROW).came, Some(Vec::new()));
}

#[test]
fn the_stand_in_of_a_called_doctor_who_falls_sick_has_not_been_called() {
    let mut department = with_a_call();
    let sick = crew(&department, TOMORROW).on_call.remove(0);
    department.set_today(TOMORROW);
    department.apply(|now| {
        now.add_leave(
            &sick,
            Leave {
                from: now.today,
                to: now.today,
            },
        )
    });
    let call = advice(&department, TOMORROW, booked(&"General".into(), 150.0));
    assert_eq!((call.call, call.called, call.called_names.len()), (1, 1, 1));
    assert!(!call.is_saved && call.saved_names.is_empty());
    assert_ne!(call.names, [sick]);
    assert_eq!(day(&department, TOMORROW).called, Some(0));
}

#[test]
fn erasing_a_coming_days_hours_takes_back_its_call() {
    let mut department = with_a_call();
    let erased = CallEntry {
        is_erased: true,
        ..CallEntry::blank("General".into())
    };
    let outcome = department.save_call(TOMORROW, erased);
    assert_eq!(facts(&department), facts(&Department::sample().unwrap()));
    assert!(outcome.warnings[0].to_string().contains("no longer is"));
}

#[test]
fn a_forward_schedule_is_no_history_and_shows_a_saved_call_as_out_of_date() {
    let mut department = with_a_call();
    let february = |department: &Department| {
        department
            .state()
            .plans()
            .numbers(january().plus(1))
            .unwrap()
            .expected_cost
    };
    let plan = february(&department);
    let history = facts(&department).history;
    let rows = date("2026-12-15")
        .iter_days()
        .take(42)
        .map(|day| format!("{day},General,20\n"));
    department.import_text(&format!(
        "date,service,booked_hours\n{}",
        String::from_iter(rows)
    ));
    assert_eq!(february(&department), plan);
    assert_eq!(facts(&department).history, history);
    let warnings = |department: &Department, hours| {
        advice(department, TOMORROW, booked(&"General".into(), hours))
            .warnings
            .text()
    };
    assert!(warnings(&department, 150.0).contains("out of date"));
    department.save_call(TOMORROW, booked(&"General".into(), 99.0));
    assert!(!warnings(&department, 99.0).contains("out of date"));
}

#[test]
fn a_call_for_a_mistyped_year_is_asked_about_and_never_fitted() {
    let mut department = Department::sample().unwrap();
    let plan = department.january().expected_cost;
    let report = department
        .call(date("2072-01-04"), &[booked(&"General".into(), 45.0)])
        .unwrap();
    assert!(report.warnings[0].to_string().contains("the right date?"));
    department.save_call("2072-01-04", booked(&"General".into(), 45.0));
    assert_eq!(department.january().expected_cost, plan);
    let far = department.plan("2099-12".parse().unwrap()).unwrap();
    assert!(
        far.warnings[0]
            .to_string()
            .contains("little more than a guess")
    );
}

#[test]
fn work_with_nobody_in_is_said_so() {
    let mut department = Department::sample().unwrap();
    department.override_day("Neuro", date(TOMORROW), Staffing::new(0, 0));
    assert!(
        advice(&department, TOMORROW, booked(&"Neuro".into(), 11.0)).warnings[0]
            .to_string()
            .contains("nobody to do it")
    );
}

#[test]
fn new_advice_that_replaces_a_manual_call_is_pointed_out() {
    let mut department = Department::sample().unwrap();
    department.publish();
    let nobody = CallEntry {
        called: Some(0),
        ..booked(&"General".into(), 140.0)
    };
    department.save_call("2027-01-05", nobody);
    let again = advice(&department, "2027-01-05", booked(&"General".into(), 141.0));
    again
        .warnings
        .assert_says("saved call was 0, against advice of 1");
}
