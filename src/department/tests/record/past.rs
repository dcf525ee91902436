//! What happened stays as it was, unless it is corrected.

use super::*;
use crate::testing::ToText;

#[test]
fn a_change_that_strays_into_the_past_is_refused_whatever_made_it() {
    let mut department = Department::sample().unwrap();
    let stray = |now: &DepartmentState| {
        Ok(now.propose(
            "Stray".into(),
            [Fact::Crew("General".into(), date("2026-12-14"), None)],
        ))
    };
    assert!(
        department
            .change(stray)
            .unwrap_err()
            .to_string()
            .contains("which is past")
    );
}

#[test]
fn correcting_a_past_calls_hours_changes_only_the_hours() {
    let mut department = with_a_call();
    let before = day(&department, TOMORROW);
    let names = crew(&department, TOMORROW);
    department.set_today("2026-12-18");
    let outcome = department.save_call(TOMORROW, booked(&"General".into(), 61.0));
    assert_eq!(
        day(&department, TOMORROW),
        DayRecord {
            booked_hours: Some(61.0),
            ..before
        }
    );
    assert_eq!(crew(&department, TOMORROW), names);
    assert_eq!(
        outcome.corrected,
        ["General on Wed 16 Dec 2026: booked hours 150 → 61."]
    );

    department.save_call("2026-12-17", booked(&"General".into(), 150.0));
    assert_eq!(day(&department, "2026-12-17").called, None);
}

#[test]
fn an_override_of_a_past_day_is_a_correction_and_tells_nobody() {
    let mut department = Department::sample().unwrap();
    let old = day(&department, "2026-12-10").staffing().unwrap();
    let new = Staffing::new(old.regular - 1, old.on_call);
    let outcome = department.override_day("General", date("2026-12-10"), new);
    assert_eq!(day(&department, "2026-12-10").staffing(), Some(new));
    assert_eq!(crew(&department, "2026-12-10").staffing(), new);
    assert!(outcome.notices().is_empty());
    assert!(outcome.corrected[0].contains(&format!("plan {old} → {new}")));
}

#[test]
fn a_doctor_who_leaves_keeps_the_days_worked() {
    let mut department = Department::sample().unwrap();
    let name = crew(&department, "2026-12-10").regular.remove(0);
    let days = |department: &Department, month| {
        let roster = department.state().plans().roster(month).unwrap();
        roster
            .people
            .iter()
            .find(|person| person.name == name)
            .map(|person| person.duty_days)
    };
    let crews = department.state().records.crews.days(&"General".into());
    let worked = crews
        .filter(|(day, crew)| *day < date(TOMORROW) && crew.regular.contains(&name))
        .count();
    assert!(department.state().staff().remove_person(&name).is_err());
    department.apply(|now| now.staff().end_person(&name, now.today));
    assert_eq!(days(&department, december()), Some(worked as u32));
    assert_eq!(days(&department, january()), None);
}

#[test]
fn a_past_month_that_was_never_published_has_no_names() {
    let roster = Department::sample()
        .unwrap()
        .state()
        .plans()
        .roster(december().plus(-1))
        .unwrap();
    assert!(roster.people.is_empty());
    assert!(
        roster
            .days
            .iter()
            .all(|day| day.crew == Crew::default() && day.unfilled == 0)
    );
    assert!(
        roster.warnings[0]
            .to_string()
            .contains("no published roster")
    );
}

#[test]
fn a_rate_applies_from_today_once_the_old_one_has_been_used() {
    let fee_on = |department: &Department, day| {
        department
            .state()
            .records
            .settings_on(date(day))
            .remove("call")
    };
    let mut fresh = Department::unsaved().unwrap();
    fresh.set("call=900");
    assert_eq!(fee_on(&fresh, "1999-01-01").unwrap(), "900");

    let mut department = Department::sample().unwrap();
    department.set("call=1200");
    department.apply(|now| {
        now.config()
            .change_settings_from(&pair("call", "1500"), Some(date("2027-01-01")))
    });
    let back_dated = department.apply(|now| {
        now.config()
            .change_settings_from(&pair("call", "1100"), Some(date("2026-12-10")))
    });
    assert_eq!(
        back_dated.corrected,
        ["the rates from Thu 10 Dec 2026: call 1000 → 1100."]
    );
    let fees = ["2026-12-09", "2026-12-14", "2026-12-15"].map(|day| fee_on(&department, day));
    assert_eq!(fees, [None, Some("1100".into()), Some("1200".into())]);
    assert_eq!(department.state().settings.costs.call, 1200.0);
    department.set_today("2027-01-01");
    assert_eq!(department.state().settings.costs.call, 1500.0);
    assert!(
        department
            .state()
            .config()
            .change_settings_from(&pair("wish", "5"), Some(date(TOMORROW)))
            .is_err()
    );
}

#[test]
fn an_override_in_a_mistyped_year_is_asked_about_and_clearing_it_says_what_stays() {
    let mut department = Department::sample().unwrap();
    let typo = date("2026-01-14");
    let set = department.override_day("General", typo, Staffing::new(10, 2));
    set.warnings.assert_says("335 days ago");
    let cleared = department.apply(|now| now.overrides().clear_override(&"General".into(), typo));
    cleared.warnings.assert_says("does not bring back");
}
