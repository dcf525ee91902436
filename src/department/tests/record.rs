//! What happened stays as it was, and what was promised is told. The sample's today is Tuesday 15 December.

use super::*;
use crate::model::{Crew, DayRecord, Fact};

const TOMORROW: &str = "2026-12-16";

fn december() -> Month {
    Month::of(date(TOMORROW))
}

fn day(department: &Department, day: &str) -> DayRecord {
    department.snapshot().records.day("General", date(day))
}

fn crew(department: &Department, day: &str) -> Crew {
    department
        .snapshot()
        .records
        .crews
        .get("General", date(day))
        .unwrap()
        .clone()
}

/// The sample, with one person called for tomorrow from General's list of one.
fn with_a_call() -> Department {
    let mut department = Department::sample().unwrap();
    save_call(&mut department, TOMORROW, booked("General", 150.0));
    assert_eq!(crew(&department, TOMORROW).came.unwrap().len(), 1);
    department
}

#[test]
fn publishing_again_moves_neither_past_days_nor_today_nor_a_saved_call() {
    let mut department = with_a_call();
    commit(&mut department, |now| {
        now.change_settings(&pair("idle", "20"))
    });
    let again = commit(&mut department, |now| {
        now.publish(december(), Method::Exact)
    });
    assert_eq!(again.moved[0].date, date(TOMORROW));
    assert!(
        again
            .moved
            .iter()
            .all(|moved| moved.date > date(TOMORROW) || moved.service != "General")
    );
    assert!(again.corrected.is_empty());

    on_day(&mut department, "2027-01-10");
    commit(&mut department, |now| {
        now.change_settings(&pair("idle", "900"))
    });
    let late = commit(&mut department, |now| {
        now.publish(december(), Method::Exact)
    });
    assert_eq!(late.log_id, None);
    assert!(late.warnings[0].contains("is over"));
}

#[test]
fn a_change_that_strays_into_the_past_is_refused_whatever_made_it() {
    let mut department = Department::sample().unwrap();
    let stray = |now: &Snapshot| {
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
    on_day(&mut department, "2026-12-18");
    let outcome = save_call(&mut department, TOMORROW, booked("General", 61.0));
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

    save_call(&mut department, "2026-12-17", booked("General", 150.0));
    assert_eq!(day(&department, "2026-12-17").called, None);
}

#[test]
fn an_override_of_a_past_day_is_a_correction_and_tells_nobody() {
    let mut department = Department::sample().unwrap();
    let old = day(&department, "2026-12-10").staffing().unwrap();
    let new = Staffing::new(old.regular - 1, old.on_call);
    let outcome = commit(&mut department, |now| {
        now.override_day("General", date("2026-12-10"), new, "")
    });
    assert_eq!(day(&department, "2026-12-10").staffing(), Some(new));
    assert_eq!(crew(&department, "2026-12-10").staffing(), new);
    assert!(outcome.news().is_empty());
    assert!(outcome.corrected[0].contains(&format!("plan {old} → {new}")));
}

#[test]
fn passing_over_the_only_name_means_that_nobody_came() {
    let mut department = with_a_call();
    let entry = CallEntry {
        passed_over: crew(&department, TOMORROW).on_call,
        ..booked("General", 150.0)
    };
    assert!(advice(&department, TOMORROW, entry.clone()).warnings[0].contains("nobody comes"));
    save_call(&mut department, TOMORROW, entry);
    assert_eq!(day(&department, TOMORROW).called, Some(0));
    assert_eq!(crew(&department, TOMORROW).came, Some(Vec::new()));
}

#[test]
fn the_stand_in_of_a_called_doctor_who_falls_sick_has_not_been_called() {
    let mut department = with_a_call();
    let sick = crew(&department, TOMORROW).on_call.remove(0);
    on_day(&mut department, TOMORROW);
    commit(&mut department, |now| {
        now.add_leave(
            &sick,
            Leave {
                from: now.today,
                to: now.today,
            },
        )
    });
    let call = advice(&department, TOMORROW, booked("General", 150.0));
    assert_eq!((call.call, call.called, call.called_names.len()), (1, 0, 0));
    assert_ne!(call.names, [sick]);
    assert_eq!(day(&department, TOMORROW).called, Some(0));
}

#[test]
fn erasing_a_coming_days_hours_takes_back_its_call() {
    let mut department = with_a_call();
    let erased = CallEntry {
        service: "General".into(),
        is_erased: true,
        ..CallEntry::default()
    };
    let outcome = save_call(&mut department, TOMORROW, erased);
    assert_eq!(facts(&department), facts(&Department::sample().unwrap()));
    assert!(outcome.warnings[0].contains("no longer is"));
}

#[test]
fn a_doctor_who_leaves_keeps_the_days_that_she_worked() {
    let mut department = Department::sample().unwrap();
    let name = crew(&department, "2026-12-10").regular.remove(0);
    let days = |department: &Department, month| {
        let roster = department.snapshot().roster(month).unwrap();
        roster
            .people
            .iter()
            .find(|person| person.name == name)
            .map(|person| person.duty_days)
    };
    let crews = department.snapshot().records.crews.days("General");
    let worked = crews
        .filter(|(day, crew)| *day < date(TOMORROW) && crew.regular.contains(&name))
        .count();
    assert!(department.snapshot().remove_person(&name).is_err());
    commit(&mut department, |now| now.end_person(&name, now.today));
    assert_eq!(days(&department, december()), Some(worked as u32));
    assert_eq!(days(&department, january()), None);
}

#[test]
fn a_past_month_that_was_never_published_has_no_names() {
    let roster = Department::sample()
        .unwrap()
        .snapshot()
        .roster(december().plus(-1))
        .unwrap();
    assert!(roster.people.is_empty());
    assert!(
        roster
            .days
            .iter()
            .all(|day| day.crew == Crew::default() && day.unfilled == 0)
    );
    assert!(roster.warnings[0].contains("no published roster"));
}

#[test]
fn head_counts_made_by_hand_are_overrides_that_plan_and_call_agree_on() {
    let mut department = Department::sample().unwrap();
    import(
        &mut department,
        "date,service,regular,on_call\n2027-01-12,Neuro,6,1",
    );
    publish(&mut department);
    let plan = department.plan(january()).unwrap();
    assert_eq!(
        plan.day("Neuro", date("2027-01-12")).unwrap().staffing,
        Staffing::new(6, 1)
    );
    assert_eq!(
        advice(&department, "2027-01-12", booked("Neuro", 30.0)).staffing,
        Staffing::new(6, 1)
    );
}

#[test]
fn a_service_added_after_publishing_is_a_draft_until_it_is_published() {
    let mut department = Department::sample().unwrap();
    publish(&mut department);
    import(
        &mut department,
        "date,service,booked_hours\n2026-12-01,Eyes,12\n2026-12-02,Eyes,14",
    );
    let plan = department.plan(january()).unwrap();
    assert!(
        plan.days
            .iter()
            .all(|day| day.published == (day.service != "Eyes"))
    );
    assert!(plan.warnings[0].starts_with("Eyes: not in the published plan"));
    publish(&mut department);
    assert!(
        department
            .plan(january())
            .unwrap()
            .days
            .iter()
            .all(|day| day.published)
    );
}

#[test]
fn the_published_figure_stays_while_todays_moves() {
    let mut department = Department::sample().unwrap();
    let then = department.plan(january()).unwrap().expected_cost;
    publish(&mut department);
    commit(&mut department, |now| {
        now.change_settings(&pair("idle", "20"))
    });
    let plan = department.plan(january()).unwrap();
    assert_eq!(plan.published_cost, Some(then));
    assert!(plan.expected_cost < 0.8 * then);
}

#[test]
fn publishing_a_trial_says_so_in_the_log() {
    let mut department = Department::sample().unwrap();
    department.assume(None, &pair("idle", "5")).unwrap();
    assert!(publish(&mut department).summary.contains("with idle=5"));
}

#[test]
fn a_rate_applies_from_today_once_the_old_one_has_been_used() {
    let fee_on = |department: &Department, day| {
        department
            .snapshot()
            .records
            .settings_on(date(day))
            .remove("call")
    };
    let mut fresh = Department::unsaved().unwrap();
    commit(&mut fresh, |now| now.change_settings(&pair("call", "900")));
    assert_eq!(fee_on(&fresh, "1999-01-01").unwrap(), "900");

    let mut department = Department::sample().unwrap();
    commit(&mut department, |now| {
        now.change_settings(&pair("call", "1200"))
    });
    commit(&mut department, |now| {
        now.change_settings_from(&pair("call", "1500"), Some(date("2027-01-01")))
    });
    let back_dated = commit(&mut department, |now| {
        now.change_settings_from(&pair("call", "1100"), Some(date("2026-12-10")))
    });
    assert_eq!(
        back_dated.corrected,
        ["the rates from Thu 10 Dec 2026: call 1000 → 1100."]
    );
    let fees = ["2026-12-09", "2026-12-14", "2026-12-15"].map(|day| fee_on(&department, day));
    assert_eq!(fees, [None, Some("1100".into()), Some("1200".into())]);
    assert_eq!(department.snapshot().settings.costs.call, 1200.0);
    on_day(&mut department, "2027-01-01");
    assert_eq!(department.snapshot().settings.costs.call, 1500.0);
    assert!(
        department
            .snapshot()
            .change_settings_from(&pair("idle", "5"), Some(date(TOMORROW)))
            .is_err()
    );
}

#[test]
fn a_forward_schedule_moves_no_plan_and_shows_a_saved_call_as_out_of_date() {
    let mut department = with_a_call();
    let plan = staffing(&department);
    let history = facts(&department).history;
    let rows = date("2026-12-15")
        .iter_days()
        .take(42)
        .map(|day| format!("{day},General,20\n"));
    import(
        &mut department,
        &format!("date,service,booked_hours\n{}", String::from_iter(rows)),
    );
    assert_eq!(staffing(&department), plan);
    assert_eq!(facts(&department).history, history);
    let warnings = |department: &Department, hours| {
        advice(department, TOMORROW, booked("General", hours))
            .warnings
            .concat()
    };
    assert!(warnings(&department, 150.0).contains("out of date"));
    save_call(&mut department, TOMORROW, booked("General", 99.0));
    assert!(!warnings(&department, 99.0).contains("out of date"));
}

#[test]
fn a_call_for_a_mistyped_year_is_asked_about_and_never_fitted() {
    let mut department = Department::sample().unwrap();
    let plan = department.plan(january()).unwrap().expected_cost;
    let report = department
        .snapshot()
        .call(date("2072-01-04"), &[booked("General", 45.0)])
        .unwrap();
    assert!(report.warnings[0].contains("the right date?"));
    save_call(&mut department, "2072-01-04", booked("General", 45.0));
    assert_eq!(department.plan(january()).unwrap().expected_cost, plan);
    let far = department.plan("2099-12".parse().unwrap()).unwrap();
    assert!(far.warnings[0].contains("little more than a guess"));
}

#[test]
fn work_with_nobody_in_is_said_so() {
    let mut department = Department::sample().unwrap();
    commit(&mut department, |now| {
        now.override_day("Neuro", date(TOMORROW), Staffing::new(0, 0), "")
    });
    assert!(
        advice(&department, TOMORROW, booked("Neuro", 11.0)).warnings[0]
            .contains("nobody to do it")
    );
}

#[test]
fn new_advice_in_place_of_her_own_saved_call_is_pointed_out() {
    let mut department = Department::sample().unwrap();
    publish(&mut department);
    let listed = advice(&department, "2027-01-05", booked("General", 140.0)).names;
    let declined = CallEntry {
        passed_over: listed,
        ..booked("General", 140.0)
    };
    save_call(&mut department, "2027-01-05", declined);
    let again = advice(&department, "2027-01-05", booked("General", 141.0));
    assert!(
        again
            .warnings
            .concat()
            .contains("saved call was 0, against advice of 1")
    );
}

#[test]
fn an_override_in_a_mistyped_year_is_asked_about_and_clearing_it_says_what_stays() {
    let mut department = Department::sample().unwrap();
    let typo = date("2026-01-14");
    let set = commit(&mut department, |now| {
        now.override_day("General", typo, Staffing::new(10, 2), "")
    });
    assert!(set.warnings.concat().contains("335 days ago"));
    let cleared = commit(&mut department, |now| now.clear_override("General", typo));
    assert!(cleared.warnings.concat().contains("does not bring back"));
}

#[test]
fn lowering_availability_under_a_published_day_is_warned_of() {
    let mut department = Department::sample().unwrap();
    let lower = |people| {
        move |now: &Snapshot| Ok(now.set_available("General", date("2027-01-05"), Some(people)))
    };
    assert!(commit(&mut department, lower(20)).warnings.is_empty());
    publish(&mut department);
    let warnings = commit(&mut department, lower(5)).warnings;
    assert!(warnings.concat().contains("General on Tue 5 Jan"));
}
