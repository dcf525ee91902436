//! The day as it is really run: moves, refusals, sick days and people called on a day off.

use super::people::department_of;
use super::*;
use crate::estimate::{EstimateOptions, estimate};
use crate::export::call_sheet::{SaveStatus, SheetRole};
use crate::model::{Crew, Loan};
use crate::progress::Progress;

pub const DAY: &str = "2027-01-12";
const EVE: &str = "2027-01-11";

/// On the eve of a day on which Busy has B0 to B2 on duty and B3 and B4 listed, and Quiet has Q0 to
/// Q2 on duty and Q3 listed. Q1, Q2 and Q4 can also work in Busy.
pub fn two_services() -> Department {
    let mut staff = "name,service,also\n".to_owned();
    for number in 0..8 {
        let also = if [1, 2, 4].contains(&number) {
            "Busy"
        } else {
            ""
        };
        staff += &format!("B{number},Busy,\nQ{number},Quiet,{also}\n");
    }
    let mut department = department_of(&[("Busy", 24.0), ("Quiet", 20.0)], &staff);
    let mut roster = "date,service,name,role\n".to_owned();
    for (service, backups) in [("Busy", 3..5), ("Quiet", 3..4)] {
        for number in 0..backups.end {
            let role = if backups.contains(&number) {
                "on call"
            } else {
                "on duty"
            };
            roster += &format!("{DAY},{service},{}{number},{role}\n", &service[..1]);
        }
    }
    department.import_text(&roster);
    department.publish();
    department.set_today(EVE);
    department
}

pub fn hours(busy: f64, quiet: f64) -> Vec<CallEntry> {
    vec![booked(&"Busy".into(), busy), booked(&"Quiet".into(), quiet)]
}

pub fn saying(mut entries: Vec<CallEntry>, name: &str, answer: CallAnswer) -> Vec<CallEntry> {
    entries[0].answers.insert(name.into(), answer);
    entries
}

pub fn save(department: &mut Department, entries: &[CallEntry]) -> ChangeOutcome {
    department.save_calls(date(DAY), entries)
}

fn report(department: &Department, entries: &[CallEntry]) -> CallReport {
    department.call(date(DAY), entries).unwrap()
}

fn as_stored(department: &Department) -> Vec<CallEntry> {
    department.state().call_in().stored_entries(date(DAY))
}

fn movers(report: &CallReport) -> Vec<PersonId> {
    report
        .moves
        .iter()
        .flat_map(|one| one.names.clone())
        .collect()
}

fn busy_crew(department: &Department) -> Crew {
    let crews = &department.state().records.crews;
    crews.get(&"Busy".into(), date(DAY)).unwrap().clone()
}

fn fall_sick(department: &mut Department, name: &str) -> ChangeOutcome {
    department.away_on(name, date(DAY), None)
}

#[test]
fn only_someone_who_can_work_there_is_moved_and_that_spares_a_call() {
    let department = two_services();
    let lent = report(&department, &hours(33.0, 14.0));
    assert_eq!(movers(&lent), ["Q1"]);
    assert_eq!(lent.services[0].people_in, 4 + lent.services[0].called);
    assert!(lent.expected_cost < lent.cost_without_lending);

    let mut entries = hours(33.0, 14.0);
    entries[1].may_lend = false;
    let alone = report(&department, &entries);
    assert!(alone.moves.is_empty());
    assert!((alone.expected_cost - lent.cost_without_lending).abs() < 1e-6);
}

#[test]
fn the_next_is_moved_for_someone_who_stays_and_a_minimum_is_kept() {
    let mut department = two_services();
    let mut entries = hours(33.0, 14.0);
    entries[1].loans = vec![Loan {
        to: "Quiet".into(),
        name: Some("Q1".into()),
    }];
    assert_eq!(movers(&report(&department, &entries)), ["Q2"]);

    assert_eq!(movers(&report(&department, &hours(60.0, 0.0))).len(), 2);
    department.set("Quiet.min_regular=3");
    assert_eq!(movers(&report(&department, &hours(60.0, 0.0))).len(), 1);
}

#[test]
fn a_saved_day_stays_until_someone_falls_sick() {
    let mut department = two_services();
    save(&mut department, &hours(33.0, 14.0));
    department.set("lend=9000");
    assert!(report(&department, &as_stored(&department)).is_saved());
    department.set("lend=100");

    department.set_today(DAY);
    fall_sick(&mut department, "Q1")
        .warnings
        .assert_says("Q1 was to move");
    assert_eq!(department.state().call_in().stale_call_days(), [date(DAY)]);
    let entries = as_stored(&department);
    let again = report(&department, &entries);
    assert!(!again.is_saved() && !movers(&again).contains(&"Q1".into()));
    save(&mut department, &entries);
    assert!(department.state().call_in().stale_call_days().is_empty());
}

#[test]
fn each_refusal_brings_the_next_name_and_stays_on_record() {
    let mut department = two_services();
    let first = report(&department, &hours(52.0, 26.0))
        .services
        .remove(0)
        .names;
    save(
        &mut department,
        &saying(hours(52.0, 26.0), &first[0], CallAnswer::Declines),
    );
    assert_eq!(busy_crew(&department).called_in(), &first[1..]);

    let entries = saying(as_stored(&department), &first[1], CallAnswer::Declines);
    let busy = report(&department, &entries).services.remove(0);
    assert_eq!((busy.call, busy.called), (0, 0));
    let asked = busy.ask.unwrap().name;
    assert_eq!(
        department.state().records.assignment_of(&asked, date(DAY)),
        Assignment::Off
    );

    save(&mut department, &saying(entries, &asked, CallAnswer::Comes));
    let crew = busy_crew(&department);
    assert_eq!((crew.declined.len(), crew.called_in().len()), (2, 0));
    assert_eq!(crew.from_outside, [asked]);
    assert_eq!(
        facts(&department).day(&"Busy".into(), date(DAY)).called,
        Some(1)
    );
}

#[test]
fn her_own_number_outlasts_a_refusal() {
    let mut department = two_services();
    department.set("not_called=0");
    let mut entries = hours(20.0, 20.0);
    entries[0].called = Some(1);
    save(&mut department, &entries);
    let called = busy_crew(&department).called_in()[0].clone();
    let entries = saying(as_stored(&department), &called, CallAnswer::Declines);
    let busy = report(&department, &entries).services.remove(0);
    assert_eq!((busy.call, busy.called), (0, 1));
}

#[test]
fn a_name_that_cannot_come_is_refused_with_the_reason() {
    let mut department = two_services();
    fall_sick(&mut department, "B7");
    for (name, answer, reason) in [
        ("Nobody", CallAnswer::Comes, "not on the staff list"),
        ("B7", CallAnswer::Comes, "is on leave"),
        ("B0", CallAnswer::Comes, "already working"),
        ("Q1", CallAnswer::Comes, "already working"),
        ("Q3", CallAnswer::Comes, "on the list of Quiet"),
        ("Q5", CallAnswer::Comes, "does not work in Busy"),
        ("B5", CallAnswer::Declines, "not on the list"),
    ] {
        let entries = saying(hours(40.0, 20.0), name, answer);
        let refusal = department.call(date(DAY), &entries).unwrap_err();
        assert!(refusal.to_string().contains(reason), "{name}: {refusal}");
    }
}

#[test]
fn someone_called_on_a_day_off_gets_no_second_shift_and_can_fall_sick() {
    let mut department = two_services();
    save(
        &mut department,
        &saying(hours(60.0, 26.0), "Q4", CallAnswer::Comes),
    );
    let mut entries = vec![booked(&"Quiet".into(), 40.0)];
    entries[0].answers.insert("Q4".into(), CallAnswer::Comes);
    let twice = department.call(date(DAY), &entries).unwrap_err();
    assert!(twice.to_string().contains("already working"));

    fall_sick(&mut department, "Q0");
    let covers = department.vacancies_on(date(DAY)).remove(0).covers;
    assert!(!covers.is_empty() && covers.iter().all(|cover| cover.name != "Q4"));

    let called = |department: &Department| facts(department).day(&"Busy".into(), date(DAY)).called;
    assert_eq!(called(&department), Some(3));
    fall_sick(&mut department, "Q4")
        .warnings
        .assert_says("Q4 had been called in");
    assert_eq!(called(&department), Some(2));
}

#[test]
fn a_past_day_is_corrected_to_who_really_came_and_moved() {
    let mut department = two_services();
    save(&mut department, &hours(44.0, 14.0));
    let came = busy_crew(&department).called_in().to_vec();
    department.set_today("2027-01-20");
    let entries = saying(as_stored(&department), &came[0], CallAnswer::Declines);
    let outcome = save(&mut department, &saying(entries, "B6", CallAnswer::Comes));
    assert!(
        outcome.corrected[0].contains("B6"),
        "{:?}",
        outcome.corrected
    );
    assert_eq!(busy_crew(&department).all_called().count(), came.len());
    assert!(
        facts(&department)
            .moved_to(&"Q1".into(), date(DAY))
            .is_some()
    );

    let mut entries = as_stored(&department);
    entries[1].may_lend = false;
    assert!(save(&mut department, &entries).corrected[0].contains("moved Q1 to Busy → none"));
}

#[test]
fn naming_who_came_for_an_imported_count_adds_no_call() {
    let mut department = two_services();
    department.set_today("2027-01-20");
    department.import_text(&format!(
        "date,service,booked_hours,called\n{DAY},Busy,40,1"
    ));
    let entries = saying(as_stored(&department), "B4", CallAnswer::Comes);
    save(&mut department, &entries);
    assert_eq!(busy_crew(&department).called_in(), ["B4"]);
    assert!(report(&department, &as_stored(&department)).is_saved());
}

#[test]
fn a_newer_schedule_is_taken_up_with_nothing_typed() {
    let mut department = two_services();
    department.set_today("2027-01-08");
    let schedule =
        |busy| format!("date,service,booked_hours\n{DAY},Busy,{busy}\n2027-01-20,Busy,9\n");
    department.import_text(&schedule(20));
    let entries = as_stored(&department);
    save(&mut department, &entries);
    department.set_today(EVE);
    department.import_text(&schedule(45));
    let entries = as_stored(&department);
    let busy = report(&department, &entries).services.remove(0);
    assert_eq!((busy.booked_hours, busy.called), (Some(45.0), 2));
    busy.warnings.assert_says("out of date");

    save(&mut department, &[booked(&"Busy".into(), 20.0)]);
    assert_eq!(as_stored(&department)[0].booked_hours, Some(20.0));
}

#[test]
fn the_call_sheet_has_everyone_once_and_no_unsaved_advice() {
    let mut department = two_services();
    let sheet =
        |department: &Department| department.state().call_in().call_sheet(date(DAY)).unwrap();
    department.import_text(&format!(
        "date,service,booked_hours\n{DAY},Busy,60\n{DAY},Quiet,14"
    ));
    let busy = sheet(&department).services.remove(0);
    assert!(
        busy.status == SaveStatus::NotSaved
            && busy.lines.iter().all(|line| line.role != SheetRole::Called)
    );

    save(
        &mut department,
        &saying(hours(60.0, 14.0), "B3", CallAnswer::Declines),
    );
    let csv = crate::export::csv::write(&sheet(&department).table()).unwrap();
    insta::assert_snapshot!(String::from_utf8(csv).unwrap());
}

#[test]
fn the_estimator_leaves_out_a_day_with_a_move() {
    let mut department = two_services();
    save(&mut department, &hours(33.0, 14.0));
    let now = department.state();
    let options = EstimateOptions {
        include_advised: true,
        ..EstimateOptions::default()
    };
    let report = estimate(
        now.context(),
        now.demand().unwrap(),
        &options,
        &Progress::default(),
    )
    .unwrap();
    assert_eq!((report.left_out_rearranged, report.decisions), (2, 0));
}

#[test]
fn a_newer_file_of_tomorrow_alone_reopens_the_call() {
    let mut department = two_services();
    save(&mut department, &hours(20.0, 20.0));
    let outcome = department.import_text(&format!("date,service,booked_hours\n{DAY},Busy,60"));
    outcome.warnings.assert_says("was saved for 20.0 h");
    let again = report(&department, &as_stored(&department));
    assert!(!again.is_saved() && again.services[0].called == 2);
}

#[test]
fn nobody_is_asked_again_who_has_said_no() {
    let mut department = two_services();
    let mut entries = saying(hours(70.0, 8.0), "B3", CallAnswer::Declines);
    entries[1].loans = vec![Loan {
        to: "Quiet".into(),
        name: Some("Q1".into()),
    }];
    let ask = |department: &Department, entries: &[CallEntry]| {
        report(department, entries)
            .services
            .remove(0)
            .ask
            .unwrap()
            .name
    };
    let first = ask(&department, &entries);
    entries[0].not_to_ask = vec![first.clone()];
    save(&mut department, &entries);
    fall_sick(&mut department, "B0");
    let entries = as_stored(&department);
    assert_ne!(ask(&department, &entries), first);
    assert_eq!(movers(&report(&department, &entries)), ["Q2"]);
}
