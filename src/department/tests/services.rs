//! Services that are added, renamed, merged and closed.

use super::day::{DAY, hours, save, two_services};
use super::*;
use crate::model::{PersonId, TypicalHours};

fn with_a_move() -> Department {
    let mut department = two_services();
    department.set("Quiet.min_regular=1 Busy.helps=Quiet");
    save(&mut department, &hours(33.0, 14.0));
    department.set_today("2027-01-20");
    department
}

fn services(department: &Department, month: &str) -> Vec<ServiceId> {
    let plan = department.plan(month.parse().unwrap()).unwrap();
    plan.services().cloned().collect()
}

#[test]
fn a_department_starts_from_typical_hours_and_runs_its_days() {
    let mut department = Department::unsaved().unwrap();
    department.set_today("2026-12-15");
    let typical = TypicalHours::read(["mon-fri=96; fri=48"]).unwrap();
    assert_eq!(typical.unwrap().to_string(), "mon-thu=96; fri=48");
    department.apply(|now| now.services().add_service(" Main ", typical));
    let on_duty = |department: &Department| {
        let plan = department.january();
        plan.warnings.assert_says("typical hours");
        let days = ["2027-01-01", "2027-01-07", "2027-01-08", "2027-01-09"];
        days.map(|day| plan.on(date(day))[0].staffing.regular)
    };
    assert_eq!(on_duty(&department), [0, 11, 5, 0]);

    department.save_call("2026-12-16", booked(&"Main".into(), 30.0));
    assert!((9..=11).contains(&on_duty(&department)[1]));
}

#[test]
fn a_renamed_service_keeps_all_that_it_had() {
    let mut department = with_a_move();
    let before = facts(&department);
    let outcome = department.apply(|now| now.services().rename_service("quiet", "Calm"));
    assert!(outcome.details().is_empty() && outcome.warnings.is_empty());
    let mut renamed = facts(&department);
    renamed.service_entries.clear();
    assert!(!format!("{renamed:?}").contains("Quiet"));
    department.import_text("date,service,actual_hours\n2027-01-12,Quiet,13");
    assert_eq!(
        facts(&department)
            .day(&"Calm".into(), date(DAY))
            .actual_hours,
        Some(13.0)
    );

    department.reverse(Reversal::Undo).unwrap();
    department.apply(|now| now.services().rename_service("Calm", "Quiet"));
    let back = Records {
        service_entries: BTreeMap::new(),
        aliases: BTreeMap::new(),
        ..facts(&department)
    };
    assert_eq!(back, before);
    assert!(
        department
            .reverse(Reversal::Undo)
            .unwrap()
            .details()
            .is_empty()
    );
}

#[test]
fn a_merger_adds_up_the_days_and_changes_nobodys_pay() {
    let mut department = with_a_move();
    let before = facts(&department);
    let pay = |department: &Department| {
        let people = department
            .state()
            .reports()
            .statement(january())
            .unwrap()
            .people;
        Vec::from_iter(
            people
                .iter()
                .map(|one| (one.days.duty_days, one.days.calls, one.pay)),
        )
    };
    let paid = pay(&department);
    let outcome = department.apply(|now| now.services().merge_services("Quiet", "Busy"));
    assert!(outcome.corrected[0].contains("as one") && outcome.tell.is_empty());
    assert_eq!(services(&department, "2027-01"), ["Busy"]);
    assert_eq!(pay(&department), paid);

    let merged = facts(&department);
    let day = merged.day(&"Busy".into(), date(DAY));
    assert_eq!(
        (day.booked_hours, day.staffing()),
        (Some(47.0), Some(Staffing::new(6, 3)))
    );
    assert_eq!(merged.loans_on(date(DAY)).count(), 0);
    assert_eq!(
        merged.people["Q1"].first_contract,
        Contract::new("Busy".into(), None, None)
    );
    assert_eq!(
        department
            .state()
            .settings
            .of(&"Busy".into())
            .minimum
            .regular,
        1
    );
    let roster = department.state().plans().roster(january()).unwrap();
    assert!(roster.days.iter().all(|day| day.unfilled == 0));

    department.reverse(Reversal::Undo).unwrap();
    assert_eq!(facts(&department), before);
}

#[test]
fn closing_empties_the_coming_days_and_keeps_the_past() {
    let mut department = with_a_move();
    let before = facts(&department);
    let from = date("2027-01-25");
    let outcome = department.apply(|now| now.services().close_service("Quiet", from));
    assert!(outcome.corrected.is_empty() && outcome.warnings.text().contains("own service of Q0"));
    let after = facts(&department);
    for (day, crew) in before.crews.days(&"Quiet".into()) {
        let now = after.crews.get(&"Quiet".into(), day).unwrap();
        if day < from {
            assert_eq!(now, crew);
        } else {
            assert_eq!(now.names().count(), 0);
            assert!(crew.names().all(|name| outcome.tell.contains_key(name)));
        }
    }
    assert_eq!(services(&department, "2027-01"), ["Busy", "Quiet"]);
    assert_eq!(services(&department, "2027-02"), ["Busy"]);
    assert_eq!(department.state().call_in().stored_entries(from).len(), 1);
    let refusal = department.call(from, &hours(9.0, 9.0)).unwrap_err();
    assert!(refusal.to_string().contains("is closed from"));

    department.apply(|now| now.services().reopen_service("Quiet"));
    assert_eq!(services(&department, "2027-02"), ["Busy", "Quiet"]);
}

#[test]
fn a_name_that_would_be_mistaken_is_refused() {
    let department = two_services();
    for name in ["", " . ", "BUSY", "All", "A; B"] {
        assert!(
            department
                .state()
                .services()
                .add_service(name, None)
                .is_err(),
            "{name}"
        );
        assert!(
            department
                .state()
                .services()
                .rename_service("Quiet", name)
                .is_err(),
            "{name}"
        );
    }
    assert!(
        department
            .state()
            .services()
            .rename_service("Quiet", "QUIET")
            .is_ok()
    );
}

#[test]
fn places_without_names_stay_in_view_after_a_merger() {
    let mut department = two_services();
    let typical = TypicalHours::read(["mon-fri=16"]).unwrap();
    department.apply(|now| now.services().add_service("Pain", typical));
    save(&mut department, &[booked(&"Pain".into(), 16.0)]);
    let pain = facts(&department)
        .day(&"Pain".into(), date(DAY))
        .staffing()
        .unwrap();
    let outcome = department.apply(|now| now.services().merge_services("Pain", "Busy"));
    outcome.warnings.assert_says("open places");
    let plan = department.january();
    assert_eq!(plan.on(date(DAY))[0].unfilled, pain.people());
}

#[test]
fn a_merger_remembers_who_has_said_no() {
    let mut department = two_services();
    let mut entries = hours(33.0, 14.0);
    let name = PersonId::from("Q1");
    entries[1].not_to_ask = vec![name.clone()];
    save(&mut department, &entries);
    department.apply(|now| now.services().merge_services("Quiet", "Busy"));
    let refusals = facts(&department).declines(&"Busy".into(), date(DAY));
    assert!(refusals.stay_home.contains(&name));
}
