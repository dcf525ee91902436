//! One way to cover an absence, with one answer and one pay.

use super::*;
use crate::roster::repair::CoverChoice;

const DAY: &str = "2027-01-13";

/// On the eve of [`DAY`], with its crew.
fn on_the_eve(is_published: bool) -> (Department, Crew) {
    let mut department = team_of(9);
    department.set("Main.min_on_call=1 standby=50 max_in_a_row=31");
    if is_published {
        department.publish();
    }
    department.set_today("2027-01-12");
    let crew = main_crew(&department, DAY);
    (department, crew)
}

fn away(
    department: &mut Department,
    name: &PersonId,
    day: &str,
    cover: Option<&PersonId>,
) -> ChangeOutcome {
    let choice = cover.cloned().map(CoverChoice::By);
    department.away_on(name, date(day), choice.as_ref())
}

fn someone_off(department: &Department, crew: &Crew) -> PersonId {
    let mut people = department.state().records.people.keys();
    people
        .find(|name| crew.role_of(name).is_none())
        .unwrap()
        .clone()
}

#[test]
fn whoever_comes_in_earns_one_call_fee_by_either_route() {
    for (is_published, is_backup) in [(true, true), (true, false), (false, true), (false, false)] {
        let records = [false, true].map(|is_by_the_call| {
            let (mut department, crew) = on_the_eve(is_published);
            let helper = if is_backup {
                crew.on_call[0].clone()
            } else {
                someone_off(&department, &crew)
            };
            let quiet = booked(&"Main".into(), 12.0);
            department.save_call(
                DAY,
                CallEntry {
                    called: Some(0),
                    ..quiet.clone()
                },
            );
            department.set_today(DAY);
            away(
                &mut department,
                &crew.regular[0],
                DAY,
                Some(&helper).filter(|_| !is_by_the_call),
            );
            if is_by_the_call {
                let answers = BTreeMap::from([(helper.clone(), CallAnswer::Comes)]);
                department.save_call(DAY, CallEntry { answers, ..quiet });
            }
            let now = department.state();
            assert!(now.call_in().stale_call_days().is_empty());
            let statement = now.reports().statement(january()).unwrap();
            let pay = statement
                .people
                .iter()
                .find(|cover| cover.name == helper)
                .unwrap();
            let items = pay.items.iter().filter(|item| item.date == date(DAY));
            let items = Vec::from_iter(items.map(|row| (row.item.to_string(), row.amount)));
            let mut expected = Vec::from_iter(is_backup.then(|| ("standby".to_owned(), 50.0)));
            expected.push(("call, to cover an absence".to_owned(), 1000.0));
            assert_eq!(items, expected);
            assert_eq!(statement.services[0].call_fees, Some(1000.0));
            assert!(!statement.warnings.text().contains("not those of the names"));
            let after = main_crew(&department, DAY);
            assert!(after.regular.contains(&helper) && after.left_open.is_empty());
            after
        });
        assert_eq!(records[0], records[1]);
    }
}

#[test]
fn both_screens_advise_the_backup_and_then_the_same_person() {
    let (mut department, crew) = on_the_eve(true);
    let first_choices = |department: &Department| {
        let open = department.vacancies_on(date(DAY));
        let call = advice(department, DAY, booked(&"Main".into(), 8.0));
        (open[0].covers[0].name.clone(), call.ask.unwrap().name)
    };
    away(&mut department, &crew.regular[0], DAY, None);
    assert_eq!(
        first_choices(&department),
        (crew.on_call[0].clone(), crew.on_call[0].clone())
    );
    let answers = declining(crew.on_call.clone());
    department.save_call(
        DAY,
        CallEntry {
            answers,
            ..booked(&"Main".into(), 8.0)
        },
    );
    let (on_people, on_call_in) = first_choices(&department);
    assert!(on_people == on_call_in && crew.role_of(&on_people).is_none());
}

#[test]
fn the_person_chosen_covers_and_stays_and_ample_notice_earns_no_fee() {
    let mut department = department_of(
        &[("Main", 8.0)],
        "name,service,max_listed\nAnn,Main,0\nBob,Main,\nCat,Main,",
    );
    department.set("Main.min_on_call=1");
    department.override_day("Main", date(DAY), Staffing::new(1, 1));
    for (name, role) in [("Cat", Role::Duty), ("Bob", Role::Backup)] {
        department.apply(|now| {
            now.assignments()
                .pin(name, date(DAY), &in_main(role), RestPolicy::Enforce)
        });
    }
    department.publish();
    for name in ["Cat", "Bob"] {
        department.apply(|now| now.assignments().unpin(name, date(DAY)));
    }
    away(&mut department, &"Cat".into(), DAY, Some(&"Bob".into()));
    department.set("change=0");
    department.publish();
    let crew = main_crew(&department, DAY);
    assert_eq!(crew.regular, ["Bob"]);
    assert_eq!(crew.short_notice_covers().count(), 0);
}

#[test]
fn in_a_draft_the_person_chosen_is_pinned_or_refused() {
    let mut department = team_of(9);
    let crew = main_crew(&department, DAY);
    let busy = CoverChoice::By(crew.regular[1].clone());
    let refusal = department.state().absences().away(
        &crew.regular[0],
        DateRange::single(date(DAY)),
        Some(&busy),
        RestPolicy::Enforce,
    );
    assert!(refused(refusal).contains("that day already"));
    let helper = someone_off(&department, &crew);
    away(&mut department, &crew.regular[0], DAY, Some(&helper));
    assert!(main_crew(&department, DAY).regular.contains(&helper));
}

#[test]
fn imported_sickness_at_short_notice_waits_for_a_choice() {
    let (mut department, crew) = on_the_eve(true);
    let outcome = department.import_text(&format!("name,from,to\n{},{DAY},{DAY}", crew.regular[0]));
    outcome.warnings.assert_says("Choose who covers");
    assert_eq!(main_crew(&department, DAY).left_open.len(), 1);
}

#[test]
fn a_service_that_only_others_staff_has_names() {
    let people = "name,service,also\nAnn,Main,Side\nBob,Main,Side\nCat,Main,Side\nDan,Main,Side";
    let mut department = department_of(&[("Main", 8.0), ("Side", 8.0)], people);
    department.import_text(&format!("date,service,name,role\n{DAY},Side,Dan,on duty"));
    let roster = roster(&department);
    assert_eq!(
        roster.crew(&"Side".into(), date(DAY)).unwrap().regular,
        ["Dan"]
    );
    let named = roster
        .days
        .iter()
        .filter(|day| day.service == "Side" && !day.crew.regular.is_empty());
    assert!(named.count() >= 20);
}
