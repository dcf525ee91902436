//! A published month, and leave in it.

use super::*;

#[test]
fn a_published_month_moves_only_when_published_again() {
    let mut department = Department::sample().unwrap();
    let draft = (
        staffing(&department),
        department.state().plans().roster(january()).unwrap(),
    );
    department.publish();
    let names = |roster: &crate::roster::RosterReport| {
        roster
            .days
            .iter()
            .map(|day| day.crew.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        names(&department.state().plans().roster(january()).unwrap()),
        names(&draft.1)
    );
    department.set("idle=20");
    assert_eq!(staffing(&department), draft.0);
    let again = department.publish();
    assert!(staffing(&department) != draft.0 && !again.tell.is_empty());
}

#[test]
fn leave_that_undoes_a_call_or_leaves_a_vacancy_is_told() {
    let mut department = Department::sample().unwrap();
    let day = date("2026-12-16");
    let entry = [CallEntry {
        booked_hours: Some(50.0),
        ..CallEntry::blank("Pediatric".into())
    }];
    department.save_calls(day, &entry);
    let staff: Vec<PersonId> = department
        .state()
        .records
        .staff_of(&"Pediatric".into())
        .map(|(name, _)| name.clone())
        .collect();
    let called = department.call(day, &entry).unwrap().services[0].names[0].clone();
    let mut away = |name: &PersonId| {
        department
            .apply(|now| now.add_leave(name, Leave { from: day, to: day }))
            .warnings
            .text()
    };
    assert!(away(&called).contains(&format!("{called} had been called in")));
    assert!(
        staff
            .iter()
            .map(away)
            .collect::<String>()
            .contains("Nobody is left")
    );
    department.call(day, &entry).unwrap().services[0]
        .warnings
        .assert_says("places open, so this advice");
}

#[test]
fn leave_in_a_published_month_names_a_stand_in_and_cancels_the_event() {
    let (folder, mut department, _) = shared();
    let day = date("2026-12-22");
    let away = department.crew("General", day).regular[0].clone();
    let outcome = department.apply(|now| now.add_leave(&away, Leave { from: day, to: day }));
    assert_eq!(
        (outcome.tell.len(), &outcome.tell[&away][..]),
        (2, &["off Tue 22 Dec".to_owned()][..])
    );

    let export = ExportRequest {
        month: Some(Month::of(day)),
        person: Some(away.into()),
        ..ExportRequest::of(ExportKind::Roster)
    };
    department
        .export(&export, &folder.path().join("one.ics"))
        .unwrap();
    assert_eq!(
        std::fs::read_to_string(folder.path().join("one.ics"))
            .unwrap()
            .matches("STATUS:CANCELLED")
            .count(),
        1
    );
}
