//! The afternoon's call.

use super::*;

#[test]
fn passing_someone_over_calls_the_next_and_records_who_came() {
    let mut department = Department::sample().unwrap();
    let day = date("2026-12-16");
    department.override_day("General", day, Staffing::new(8, 3));
    let mut entry = CallEntry {
        booked_hours: Some(90.0),
        called: Some(1),
        ..CallEntry::blank("General".into())
    };
    let list = department
        .call(day, &[entry.clone()])
        .unwrap()
        .services
        .remove(0)
        .names;
    entry.answers = declining([list[0].clone()]);
    department.apply(|now| {
        now.call_in()
            .save_call(&now.call_in().call(day, &[entry.clone()])?)
    });
    assert_eq!(
        department.crew("General", day).came,
        Some(vec![list[1].clone()])
    );
}

#[test]
fn minutes_typed_for_hours_get_a_question() {
    let entry = CallEntry {
        booked_hours: Some(1800.0),
        ..CallEntry::blank("Neuro".into())
    };
    let call = Department::sample()
        .unwrap()
        .call(date("2026-12-16"), &[entry])
        .unwrap()
        .services
        .remove(0);
    assert!(
        call.question.unwrap().to_string().contains("30.0 h")
            && call.warnings[0].to_string().contains("short of covering")
    );
}
