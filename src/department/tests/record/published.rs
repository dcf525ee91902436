//! A published day moves only when it is published again or overridden.

use super::*;
use crate::testing::ToText;

#[test]
fn publishing_again_moves_neither_past_days_nor_today_nor_a_saved_call() {
    let mut department = with_a_call();
    department.set("idle=20");
    let again = department.apply(|now| now.publishing().publish(december(), SolveMethod::Exact));
    assert_eq!(again.moved[0].date, date(TOMORROW));
    assert!(
        again
            .moved
            .iter()
            .all(|moved| moved.date > date(TOMORROW) || moved.service != "General")
    );
    assert!(again.corrected.is_empty());

    department.set_today("2027-01-10");
    department.set("idle=900");
    let late = department.apply(|now| now.publishing().publish(december(), SolveMethod::Exact));
    assert_eq!(late.log_id, None);
    assert!(late.warnings[0].to_string().contains("is over"));
}

#[test]
fn head_counts_made_by_hand_are_overrides_that_plan_and_call_agree_on() {
    let mut department = Department::sample().unwrap();
    department.import_text("date,service,regular,on_call\n2027-01-12,Neuro,6,1");
    department.publish();
    let plan = department.january();
    assert_eq!(
        plan.day(&"Neuro".into(), date("2027-01-12"))
            .unwrap()
            .staffing,
        Staffing::new(6, 1)
    );
    assert_eq!(
        advice(&department, "2027-01-12", booked(&"Neuro".into(), 30.0)).staffing,
        Staffing::new(6, 1)
    );
}

#[test]
fn a_service_added_after_publishing_is_a_draft_until_it_is_published() {
    let mut department = Department::sample().unwrap();
    department.publish();
    department.import_text("date,service,booked_hours\n2026-12-01,Eyes,12\n2026-12-02,Eyes,14");
    let plan = department.january();
    assert!(
        plan.days
            .iter()
            .all(|day| day.published == (day.service != "Eyes"))
    );
    assert!(
        plan.warnings[0]
            .to_string()
            .starts_with("Eyes: not in the published plan")
    );
    department.publish();
    assert!(department.january().days.iter().all(|day| day.published));
}

#[test]
fn the_published_figure_stays_while_todays_moves() {
    let mut department = Department::sample().unwrap();
    let then = department.january().expected_cost;
    department.publish();
    department.set("idle=20");
    let plan = department.january();
    assert_eq!(plan.published_cost, Some(then));
    assert!(plan.expected_cost < 0.8 * then);
}

#[test]
fn publishing_a_trial_says_so_in_the_log() {
    let mut department = Department::sample().unwrap();
    department
        .set_trial(None, &["idle=5".parse().unwrap()])
        .unwrap();
    assert!(department.publish().summary.contains("with idle=5"));
}

#[test]
fn lowering_availability_under_a_published_day_is_warned_of() {
    let mut department = Department::sample().unwrap();
    let lower = |people| {
        move |now: &DepartmentState| {
            Ok(now
                .overrides()
                .set_available(&"General".into(), date("2027-01-05"), Some(people)))
        }
    };
    assert!(department.apply(lower(20)).warnings.is_empty());
    department.publish();
    let warnings = department.apply(lower(5)).warnings;
    warnings.assert_says("General on Tue 5 Jan");
}
