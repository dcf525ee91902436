//! Sick days and other changes in a published month.

use super::*;
use crate::model::DateRange;
use crate::roster::repair::CoverChoice;

const DAY: &str = "2027-01-12";

fn published(people: usize) -> Department {
    let mut department = team_of(people);
    department.publish();
    department
}

fn the_day() -> DateRange {
    DateRange::single(date(DAY))
}

#[test]
fn a_vacancy_stays_through_other_changes_until_someone_is_chosen() {
    let mut department = published(9);
    let before = main_crew(&department, DAY);
    let sick = before.regular[0].clone();
    let outcome = department.apply(|now| {
        now.absences()
            .away(&sick, the_day(), None, RestPolicy::Enforce)
    });
    assert_eq!(Vec::from_iter(outcome.tell.keys()), [&sick]);

    department.import_text("name,service\nNewcomer,Main");
    department.import_text(&format!("name,from,to\n{},{DAY},{DAY}", before.regular[1]));
    department.publish();
    let plan = department.january();
    let day = plan.day(&"Main".into(), date(DAY)).unwrap();
    assert_eq!((day.staffing, day.unfilled), (before.staffing(), 1));
    let call = advice(&department, DAY, booked(&"Main".into(), 30.0));
    assert_eq!(call.staffing.regular + 1, before.staffing().regular);

    let vacancy = department.vacancies_on(date(DAY)).remove(0);
    let best = vacancy.covers[0].clone();
    let outcome = department.apply(|now| {
        now.absences().away(
            &sick,
            the_day(),
            Some(&CoverChoice::Best),
            RestPolicy::Enforce,
        )
    });
    assert_eq!(Vec::from_iter(outcome.tell.keys()), [&best.name]);
    assert_eq!(
        (best.cost, main_crew(&department, DAY).staffing()),
        (250.0, before.staffing())
    );
}

#[test]
fn covers_are_ranked_by_days_moved_and_then_by_cost() {
    let mut department = published(9);
    let crew = main_crew(&department, DAY);
    let roster = roster(&department);
    let mut off = roster
        .people
        .iter()
        .filter(|person| crew.role_of(&person.name).is_none());
    let unwilling = off.next().unwrap().name.clone();
    department.import_text(&format!("name,date,wish\n{unwilling},{DAY},off"));
    department.apply(|now| {
        now.absences()
            .away(&crew.regular[0], the_day(), None, RestPolicy::Enforce)
    });

    let covers = department.vacancies_on(date(DAY)).remove(0).covers;
    let ranks: Vec<_> = covers
        .iter()
        .map(|cover| (cover.also.len(), cover.cost))
        .collect();
    assert!(ranks.is_sorted());
    let by = |name: &PersonId| covers.iter().find(|cover| cover.name == *name).unwrap();
    assert_eq!(
        (by(&unwilling).cost, &by(&unwilling).adds[0][..]),
        (450.0, "1 wish denied")
    );
    let from_the_list = by(&crew.on_call[0]);
    assert!(from_the_list.cost == 500.0 && from_the_list.also[0].contains(" on call "));
}

#[test]
fn a_stand_in_who_cannot_come_is_refused_with_the_reason_and_nothing_is_stored() {
    let mut department = published(9);
    let crew = main_crew(&department, DAY);
    let other = &crew.regular[1];
    let by_name = CoverChoice::By(other.clone());
    let away = |department: &Department| {
        refused(department.state().absences().away(
            &crew.regular[0],
            the_day(),
            Some(&by_name),
            RestPolicy::Enforce,
        ))
    };
    assert!(away(&department).contains(&format!("{other} is on duty that day")));
    department.import_text(&format!("name,from,to\n{other},{DAY},{DAY}"));
    assert!(away(&department).contains("is on leave on Tue 12 Jan"));
}

#[test]
fn someone_whom_a_rest_rule_stops_gives_up_another_day() {
    let mut department = department_of(&[("Main", 8.0)], "name,service\nA,Main\nB,Main\nC,Main");
    department.set("max_in_a_row=2 Main.open_days=mon-wed");
    department.import_text("name,from,to\nC,2027-01-06,2027-01-06");
    let by_hand = "2027-01-04,Main,B,duty\n2027-01-05,Main,B,duty\n2027-01-06,Main,A,duty";
    department.import_text(&format!("date,service,name,role\n{by_hand}"));
    department.publish();
    for day in ["2027-01-04", "2027-01-05"] {
        department.apply(|now| now.assignments().unpin("B", date(day)));
    }
    let outcome = department.import_text("name,from,to\nA,2027-01-04,2027-01-06");
    assert_eq!(main_crew(&department, "2027-01-06").regular, ["B"]);
    assert_eq!(outcome.tell.values().flatten().count(), 4);
    assert!(hard_rules::broken_rules(department.state(), &[january()]).is_empty());
}

#[test]
fn moving_a_backup_to_duty_tells_one_person() {
    let mut department = published(9);
    let crew = main_crew(&department, DAY);
    let Staffing { regular, on_call } = crew.staffing();
    let moved = Staffing::new(regular + 1, on_call - 1);
    let outcome = department.override_day("Main", date(DAY), moved);
    assert_eq!(Vec::from_iter(outcome.tell.keys()), [&crew.on_call[0]]);
}

#[test]
fn a_rule_that_is_set_later_moves_nobody_and_is_warned_of() {
    let mut department = published(6);
    let before = roster(&department).days.clone();
    let outcome = department.set("max_in_a_row=2 max_listed=0");
    assert!(outcome.tell.is_empty() && outcome.warnings.text().contains("a rest rule is broken"));
    let plan = department.january();
    assert!(plan.warnings.concat().contains("a rest rule is broken"));
    assert!(department.set("wish=300").warnings.is_empty());
    let warnings = roster(&department).warnings.text();
    assert!(warnings.contains("days running from") && warnings.contains("max_listed is 0"));

    let sick = main_crew(&department, DAY).on_call[0].clone();
    let outcome = department.import_text(&format!("name,from,to\n{sick},{DAY},{DAY}"));
    assert_eq!(Vec::from_iter(outcome.tell.keys()), [&sick]);
    let after = roster(&department);
    let changed = before
        .iter()
        .zip(&after.days)
        .filter(|(old, new)| old.crew != new.crew);
    assert_eq!(changed.count(), 1);
}

#[test]
fn publishing_again_moves_people_only_where_that_is_worth_the_change() {
    let mut department = published(9);
    assert!(department.publish().log_id.is_none());
    let name = main_crew(&department, DAY).regular[0].clone();
    let outcome = department.apply(|now| {
        now.assignments()
            .set_wish(&name, the_day(), Some(crate::model::Wish::Off))
    });
    assert!(outcome.warnings.text().contains("deny") && department.publish().tell.is_empty());
    department.set("wish=600");
    assert_eq!(department.publish().tell.values().flatten().count(), 2);
    assert!(month_of(&department, &name).wishes[0].granted);
}

#[test]
fn a_month_that_was_published_without_people_gets_names_with_them() {
    let mut department = department_of(&[("Main", 32.0), ("Side", 8.0)], "name,service\nS,Side");
    department.publish();
    let numbers = staffing(&department);
    let rows = (0..8).map(|person| format!("P{person},Main\n"));
    department.import_text(&format!("name,service\n{}", String::from_iter(rows)));
    assert_eq!(staffing(&department), numbers);
    assert!(roster(&department).days.iter().all(|day| day.unfilled == 0));
    assert!(hard_rules::broken_rules(department.state(), &[january()]).is_empty());
}

#[test]
fn a_saved_day_of_a_draft_is_covered_and_explained_among_the_drafted_names() {
    let main = (0..9).map(|person| format!("P{person},Main,\n"));
    let side = (0..3).map(|person| format!("S{person},Side,Main\n"));
    let staff = format!("name,service,also\n{}", String::from_iter(main.chain(side)));
    let mut department = department_of(&[("Main", 32.0), ("Side", 16.0)], &staff);
    department.save_call(DAY, booked(&"Main".into(), 30.0));
    let sick = main_crew(&department, DAY).regular[0].clone();
    department.apply(|now| {
        now.absences()
            .away(&sick, the_day(), None, RestPolicy::Enforce)
    });

    let state = department.state();
    let covers = state
        .absences()
        .vacancy_options(None, the_day())
        .unwrap()
        .remove(0)
        .covers;
    assert!(covers.iter().any(|cover| cover.now != "off"));
    for cover in &covers {
        let is_off =
            *month_of(&department, &cover.name).assignment_on(date(DAY)) == Assignment::Off;
        assert_eq!(cover.now == "off", is_off, "{}", cover.name);
    }
    let best = month_of(&department, &covers[0].name);
    let reasons = state
        .plans()
        .explain_day(&best.name, date(DAY))
        .unwrap()
        .reasons;
    assert!(
        reasons
            .concat()
            .contains(&format!("She has {} duty days", best.duty_days))
    );

    department.apply(|now| {
        now.absences().away(
            &sick,
            the_day(),
            Some(&CoverChoice::Best),
            RestPolicy::Enforce,
        )
    });
    assert!(main_crew(&department, DAY).regular.contains(&best.name));
    assert_eq!(department.state().records.crews.iter().count(), 1);
}

#[test]
fn a_past_vacancy_is_given_to_whoever_worked_it() {
    let mut department = published(9);
    let before = main_crew(&department, DAY);
    let sick = &before.regular[0];
    department.set_today(DAY);
    department.apply(|now| {
        now.absences()
            .away(sick, the_day(), None, RestPolicy::Enforce)
    });
    department.save_call(DAY, booked(&"Main".into(), 30.0));
    let open = department.vacancies_on(date(DAY));

    let stand_in = &open[0]
        .covers
        .iter()
        .find(|cover| cover.now == "off")
        .unwrap()
        .name;
    let duty_days = month_of(&department, stand_in).duty_days;

    department.set_today("2027-01-13");
    let by_name = CoverChoice::By(stand_in.clone());
    let outcome = department.apply(|now| {
        now.absences()
            .away(sick, the_day(), Some(&by_name), RestPolicy::Enforce)
    });
    outcome.warnings.assert_says("swap the two");
    let outcome = department.apply(|now| {
        now.assignments()
            .swap(stand_in, sick, &[date(DAY)], RestPolicy::Enforce)
    });
    assert!(outcome.corrected[0].contains(&format!("{stand_in} on duty")));
    assert_eq!(month_of(&department, stand_in).duty_days, duty_days + 1);
    assert!(main_crew(&department, DAY).left_open.is_empty());
    let record = department.state().records.day(&"Main".into(), date(DAY));
    assert_eq!(record.staffing(), Some(before.staffing()));
}

#[test]
fn a_call_is_told_to_whoever_takes_it_over_and_one_that_is_lost_is_advised_again() {
    let mut department = published(9);
    let busy = || booked(&"Main".into(), 60.0);
    department.save_call(DAY, busy());
    let crew = main_crew(&department, DAY);
    let people = roster(&department).people.clone();
    let is_off = |person: &&PersonMonth| crew.role_of(&person.name).is_none();
    let other = &people.iter().find(is_off).unwrap().name;
    let outcome = department.apply(|now| {
        now.assignments().swap(
            &crew.called_in()[0],
            other,
            &[date(DAY)],
            RestPolicy::Override,
        )
    });
    assert_eq!(outcome.tell[other], ["on call (called in) Tue 12 Jan"]);

    department.set_today(DAY);
    department.apply(|now| {
        now.absences().away(
            other,
            the_day(),
            Some(&CoverChoice::Best),
            RestPolicy::Enforce,
        )
    });
    let call = advice(&department, DAY, busy());
    assert!(call.called == call.call && call.called > 0 && !call.is_saved);
}

#[test]
fn a_name_that_follows_from_a_past_days_numbers_is_called_a_guess() {
    let mut department = published(9);
    let Staffing { regular, on_call } = main_crew(&department, DAY).staffing();
    let one_more = Staffing::new(regular + 1, on_call);
    for (today, is_guess) in [(DAY, false), ("2027-01-13", true)] {
        department.set_today(today);
        let proposal =
            department
                .state()
                .overrides()
                .override_day(&"Main".into(), date(DAY), one_more, "");
        assert_eq!(
            proposal.unwrap().warnings.text().contains("a guess"),
            is_guess
        );
    }
}

#[test]
fn leave_is_shortened_by_clearing_days_and_not_by_an_import() {
    let mut department = published(9);
    department.import_text("name,from,to\nP0,2027-01-11,2027-01-15");
    let shorter = department.import_text("name,from,to\nP0,2027-01-11,2027-01-13");
    assert!(shorter.log_id.is_none());
    department.apply(|now| now.absences().clear_leave("p0", the_day()));
    let leave = &department.state().records.leave[&PersonId::from("P0")];
    assert_eq!(
        crate::model::format::strings(leave),
        ["Mon 11 Jan 2027", "Wed 13 Jan 2027 to Fri 15 Jan 2027"]
    );
}
