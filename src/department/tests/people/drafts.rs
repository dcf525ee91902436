//! What a draft does with plenty of people, and with too few.

use super::*;
use crate::model::{DateRange, Wish};
use crate::numerics::vector::assert_all_agree;
use crate::progress::Progress;

fn spread(counts: impl Iterator<Item = u32> + Clone) -> u32 {
    counts.clone().max().unwrap() - counts.min().unwrap()
}

#[test]
fn with_people_to_spare_names_change_no_number_and_like_people_fare_alike() {
    let department = team_of(9);
    let plan = department.january();
    assert!(plan.days.iter().all(|day| day.staffing == day.by_numbers));
    let cost = plan.roster.unwrap();
    assert!(cost.total_cost == plan.expected_cost && cost.gap().unwrap() < 1e-4 * cost.total_cost);

    let roster = roster(&department);
    let people = roster.people.iter();
    assert!(spread(people.clone().map(|person| person.duty_days)) <= 1);
    assert!(spread(people.clone().map(|person| person.on_call_days)) <= 1);
    assert!(spread(people.clone().map(|person| person.weekend_days)) <= 1);
    for person in people {
        let is_backup = |day: Date| person.assignment_on(day).role() == Some(Role::Backup);
        let mut pairs = january().days().zip(january().days().skip(1));
        assert!(!pairs.any(|(day, next)| is_backup(day) && is_backup(next)));
    }
}

#[test]
fn every_instruction_set_drafts_the_same_names() {
    assert_all_agree(|| format!("{:?}", roster(&team_of(6)).days));
}

#[test]
fn half_time_and_half_present_each_get_half_the_days() {
    let rows =
        (0..8).map(|person| format!("P{person},Main,{}\n", if person == 0 { 0.5 } else { 1.0 }));
    let people = format!("name,service,fte\n{}", String::from_iter(rows));
    let mut department = department_of(&[("Main", 32.0)], &people);
    department.import_text("name,from,to\nP1,2027-01-16,2027-01-31");
    let full = month_of(&department, "P2").duty_days;
    for name in ["P0", "P1"] {
        assert!(
            (2 * month_of(&department, name).duty_days).abs_diff(full) <= 2,
            "{name}"
        );
    }
}

#[test]
fn a_part_timer_who_is_too_often_backup_is_warned_of() {
    let people = "name,service,shifts\nP0,Main,22\nP1,Main,22\nP2,Main,22\nP3,Main,22\nP4,Main,4";
    let mut department = department_of(&[("Main", 32.0)], people);
    roster(&department)
        .warnings
        .assert_says("P4: on call at least three days more");
    department.import_text("name,service,max_listed\nP4,Main,2");
    assert!(!roster(&department).warnings.text().contains("P4"));
}

#[test]
fn odd_days_and_holidays_even_out_over_the_months() {
    let mut department = team_of(11);
    department.import_text("date,holiday\n2027-01-06,A\n2027-02-03,B\n2027-03-03,C\n2027-04-07,D");
    let months = [0, 1, 2, 3].map(|ahead| january().plus(ahead));
    for month in months {
        department.apply(|now| now.publishing().publish(month, SolveMethod::Exact));
    }
    let april = department.state().plans().roster(months[3]).unwrap();
    let years = april.people.iter().map(|person| person.year_to_date);
    assert!(spread(years.clone().map(|year| year.on_call_days)) <= 1);
    assert!(spread(years.clone().map(|year| year.holidays)) <= 1);
    assert!(spread(years.map(|year| year.weekend_days)) <= 2);
}

#[test]
fn one_input_gives_one_roster_on_any_number_of_threads() {
    let names_on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        pool.build().unwrap().install(|| {
            let mut department = Department::sample().unwrap();
            department.set("max_in_a_row=3 max_weekends=1 list_gap=2");
            serde_json::to_string(&*roster(&department)).unwrap()
        })
    };
    assert_eq!(names_on(1), names_on(5));
}

#[test]
fn a_cancelled_solve_stops_and_leaves_nothing_behind() {
    let department = team_of(6);
    let progress = Progress::default();
    progress.cancel();
    let cancelled = department
        .state()
        .plans()
        .plan_unless_cancelled(january(), &progress);
    assert!(matches!(cancelled, Err(Failure::Cancelled(_))));
    assert!(department.january().roster.is_some());
}

#[test]
fn where_people_run_out_a_slot_stays_open_and_the_rule_is_named() {
    let mut department = team_of(1);
    department.set("Main.min_regular=1 max_in_a_row=3");
    let open: u32 = roster(&department)
        .days
        .iter()
        .map(|day| day.unfilled)
        .sum();
    // Three days in four: 24 of 31. Four in five would be 25.
    assert_eq!((open, month_of(&department, "P0").duty_days), (7, 24));
    let named_before = roster(&department).warnings.text();
    assert!(named_before.contains("7 places. In the way: max_in_a_row."));
    assert!(named_before.contains("by one would fill 1 open place and save about $"));

    department.publish();
    assert!(staffing(&department).iter().all(|day| day.regular == 1));
    roster(&department)
        .warnings
        .assert_says("In the way: max_in_a_row.");
    department.import_text("name,service\nP1,Main");
    assert!(roster(&department).days.iter().all(|day| day.unfilled == 0));
}

#[test]
fn a_wish_is_granted_unless_that_costs_more_and_the_reason_is_given() {
    let mut department = team_of(9);
    let day = date("2027-01-12");
    for name in (0..9).map(|person| format!("P{person}")) {
        department.apply(|now| {
            now.assignments()
                .set_wish(&name, DateRange::single(day), Some(Wish::Off))
        });
    }
    let crew = main_crew(&department, "2027-01-12");
    let cost = department.january().roster.unwrap();
    assert_eq!(cost.wishes_denied, crew.staffing().people());

    let why = department
        .state()
        .plans()
        .explain_day(&crew.regular[0], day)
        .unwrap();
    assert!(why.headline().ends_with("though she wished to be off."));
    assert!(
        why.reasons[0].starts_with("Without her, Main would be") && why.reasons[0].contains("more")
    );
    assert!(why.reasons[1].contains("costs the same, so the draft stays as it was"));

    department.set("wish=100000");
    assert_eq!(main_crew(&department, "2027-01-12"), Crew::default());
}

#[test]
fn people_are_lent_only_where_they_can_work_and_it_pays() {
    let people = "name,service\nP0,Main\nP1,Main\nS0,Side\nS1,Side\nS2,Side\nS3,Side";
    let mut department = department_of(&[("Main", 32.0), ("Side", 8.0)], people);
    let cost = |department: &Department| department.january().roster.unwrap();
    let apart = cost(&department);
    department.set("side.helps=MAIN");
    let helped = cost(&department);
    assert!(
        apart.places_lent == 0
            && helped.places_lent > 0
            && helped.total_cost < apart.lower_bound.unwrap()
    );
    assert_eq!(month_of(&department, "P0").places_lent, 0);

    // Two of Side's four are away that day, and nobody knows which.
    let day = date("2027-01-12");
    department.apply(|now| Ok(now.overrides().set_available(&"Side".into(), day, Some(2))));
    assert!(
        main_crew(&department, "2027-01-12")
            .names()
            .all(|name| name.starts_with('P'))
    );
    let misspelt = department
        .state()
        .config()
        .change_settings(&pair("Side.helps", "Mian"));
    assert!(refused(misspelt).contains("no service \"Mian\""));
}

#[test]
fn hiring_and_training_are_priced_as_the_plans_that_they_would_give() {
    let people = "name,service\nP0,Main\nP1,Main\nS0,Side\nS1,Side\nS2,Side\nS3,Side";
    let mut department = department_of(&[("Main", 32.0), ("Side", 8.0)], people);
    let hiring = department
        .state()
        .trials()
        .hiring(january(), &Progress::default())
        .unwrap();
    let [hire, training, ..] = &hiring.options[..] else {
        panic!("{hiring:?}");
    };
    assert!(hire.service == "Main" && hire.trainee.is_none());
    assert!(training.service == "Main" && training.saving > 0.0);

    department.set("Main.extra=1");
    let total = department.january().roster.unwrap().total_cost;
    assert!((hiring.total_cost - hire.saving - total).abs() < 1e-6);
    assert_eq!(month_of(&department, "Unnamed Main 1").owed, 17);
}

#[test]
fn a_trial_with_names_is_the_plan_that_its_settings_would_give() {
    let department = team_of(5);
    let state = department.state();
    let settings = pair("max_in_a_row", "2");
    let trial = state
        .trials()
        .what_if_with_names(january(), &settings, &Progress::default());
    let trial = trial.unwrap().unwrap();
    let plan = state
        .with_settings(&settings)
        .unwrap()
        .plans()
        .plan(january())
        .unwrap();
    assert!((trial.trial.cost - plan.roster.as_ref().unwrap().total_cost).abs() < 1e-6);
    assert!((trial.kept_cost - trial.now.cost).abs() < 1e-6 && trial.trial.cost > trial.now.cost);
    assert_eq!(trial.names.unwrap().kept_violators, 5);
    assert!(
        state
            .trials()
            .what_if(january(), &settings)
            .unwrap()
            .moves
            .is_empty()
    );
}

#[test]
fn a_hire_is_credited_with_the_vacancies_filled() {
    let mut department = team_of(4);
    department.set("Main.min_regular=4 max_in_a_row=3");
    let open = |department: &Department| -> u32 {
        roster(department).days.iter().map(|day| day.unfilled).sum()
    };
    let before = open(&department);
    let hiring = department
        .state()
        .trials()
        .hiring(january(), &Default::default());
    let filled = hiring.unwrap().options[0].places_filled;
    department.set("Main.extra=1");
    assert!(filled > 0 && filled == before - open(&department));
}
