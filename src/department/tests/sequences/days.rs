//! What must hold of every day's calls and moves.

use super::super::*;

pub fn nobody_is_in_two_services(now: &DepartmentState, service: &ServiceId, date: Date) {
    let records = &now.records;
    let context = format!("{service} on {date}");
    let loans = records.loans(service, date);
    let counts = records.day(service, date).head_counts().unwrap_or_default();
    assert!(loans.len() as u32 <= counts.people_in(), "{context}");
    let Some(crew) = records.crews.get(service, date) else {
        return;
    };
    for name in loans.iter().flat_map(|loan| &loan.name) {
        assert!(crew.is_working(name), "{name}: {context}");
        let of_person = loans.iter().filter(|loan| loan.name.as_ref() == Some(name));
        assert_eq!(of_person.count(), 1, "{name}: {context}");
    }
    for name in &crew.declined {
        assert!(
            crew.on_call.contains(name) && !crew.is_working(name),
            "{name}: {context}"
        );
    }
    for name in &crew.from_outside {
        assert_eq!(
            records.assignment_of(name, date),
            Assignment::Off,
            "{name}: {context}"
        );
        assert!(
            date < now.today || !records.is_excused(name, date),
            "{name}: {context}"
        );
    }
    for cover in &crew.covers {
        assert_eq!(crew.role_of(&cover.name), Some(cover.role), "{context}");
    }
    let called = records.day(service, date).called.unwrap_or(0);
    assert!(crew.all_called().count() as u32 <= called, "{context}");
}

/// People are never paid for more calls than their services made.
pub fn calls_are_paid_once(now: &DepartmentState) {
    let Ok(statement) = now.reports().statement(Month::of(now.today)) else {
        return;
    };
    let paid: f64 = statement.people.iter().map(|one| one.call_pay).sum();
    let made: f64 = statement
        .services
        .iter()
        .filter_map(|row| row.call_fees)
        .sum();
    assert!(paid <= made, "{paid} of {made}");
}
