//! Swaps, pins, and a roster that was made by hand.

use super::*;

const DAY: &str = "2027-01-12";

fn pin(
    department: &mut Department,
    name: &str,
    day: &str,
    assignment: &Assignment,
) -> ChangeOutcome {
    department.apply(|now| {
        now.assignments()
            .pin(name, date(day), assignment, RestPolicy::Enforce)
    })
}

#[test]
fn what_is_set_in_a_draft_stays_while_the_rest_is_solved_again() {
    let mut department = team_of(8);
    let crew = main_crew(&department, DAY);
    let [existing, on_duty] = [&crew.on_call[0], &crew.regular[0]];
    department.apply(|now| {
        now.assignments()
            .swap(existing, on_duty, &[date(DAY)], RestPolicy::Enforce)
    });
    pin(&mut department, &crew.regular[1], DAY, &Assignment::Off);
    let numbers = staffing(&department);
    department.set("idle=20");
    department.publish();
    let after = main_crew(&department, DAY);
    let roles = [existing, on_duty, &crew.regular[1]].map(|name| after.role_of(name));
    assert_eq!(roles, [Some(Role::Duty), Some(Role::Backup), None]);
    assert_ne!(staffing(&department), numbers);
}

#[test]
fn a_rest_rule_is_named_and_an_exception_is_logged_kept_and_not_made_worse() {
    let mut department = team_of(8);
    department.set("max_in_a_row=2");
    for day in ["2027-01-10", "2027-01-11"] {
        pin(&mut department, "P0", day, &in_main(Role::Duty));
    }
    department.publish();
    let other = main_crew(&department, DAY).regular[0].clone();
    let swap =
        |now: &DepartmentState, rest| now.assignments().swap("P0", &other, &[date(DAY)], rest);
    let refusal = refused(swap(department.state(), RestPolicy::Enforce));
    assert!(refusal.contains("days running from Sun 10 Jan, and max_in_a_row is 2"));

    let outcome = department.apply(|now| swap(now, RestPolicy::Override));
    assert!(outcome.summary.contains("anyway, though P0 would have"));
    let broken =
        |department: &Department| hard_rules::broken_rules(department.state(), &[january()]);
    department.set("idle=20");
    department.publish();
    assert_eq!(broken(&department), ["P0: max_in_a_row"]);
    roster(&department).warnings.assert_says("P0 has ");
    assert_eq!(
        *month_of(&department, "P0").assignment_on(date("2027-01-09")),
        Assignment::Off
    );
}

#[test]
fn nobody_is_swapped_into_leave_or_another_service_even_anyway() {
    let people = "name,service\nP0,Main\nP1,Main\nS0,Side";
    let mut department = department_of(&[("Main", 8.0), ("Side", 8.0)], people);
    department.import_text(&format!("name,from,to\nP1,{DAY},{DAY}"));
    pin(&mut department, "P0", DAY, &in_main(Role::Duty));
    let swap = |other| {
        refused(department.state().assignments().swap(
            "P0",
            other,
            &[date(DAY)],
            RestPolicy::Override,
        ))
    };
    assert!(swap("P1").starts_with("P1 is on leave"));
    assert!(swap("S0").contains("does not work in"));
    assert!(swap("p0").contains("herself"));
}

#[test]
fn a_pin_on_a_published_day_keeps_its_numbers() {
    let mut department = team_of(9);
    department.publish();
    let crew = main_crew(&department, DAY);
    let outcome = pin(&mut department, &crew.regular[0], DAY, &Assignment::Off);
    assert_eq!(outcome.tell.len(), 2);
    let outcome = pin(
        &mut department,
        &crew.regular[0],
        DAY,
        &in_main(Role::Backup),
    );
    assert_eq!(outcome.tell.len(), 2);
    let after = main_crew(&department, DAY);
    assert_eq!(
        (after.staffing(), &after.on_call[..]),
        (crew.staffing(), &crew.regular[..1])
    );
    let second = department.state().assignments().pin(
        &crew.regular[1],
        date(DAY),
        &in_main(Role::Backup),
        RestPolicy::Enforce,
    );
    assert!(refused(second).contains("no place on call"));
}

#[test]
fn her_own_roster_is_the_record_of_past_days_and_pins_coming_ones() {
    let mut department = team_of(8);
    department.set_today("2027-01-11");
    department.set("max_in_a_row=4");
    let past = (7..11).map(|day| format!("2027-01-{day:02},Main,P0,on duty\n"));
    let coming = format!("{DAY},Main,P1,on duty\n{DAY},Main,P2,on call");
    department.import_text(&format!(
        "date,service,name,role\n{}{coming}",
        String::from_iter(past)
    ));
    let by_hand = |department: &Department| {
        let crew = main_crew(department, DAY);
        crew.regular == ["P1"] && crew.on_call == ["P2"]
    };
    assert!(by_hand(&department) && main_crew(&department, "2027-01-10").regular == ["P0"]);
    assert_eq!(
        *month_of(&department, "P0").assignment_on(date("2027-01-11")),
        Assignment::Off
    );

    department.apply(|now| now.overrides().clear_override(&"Main".into(), date(DAY)));
    assert!(!by_hand(&department) && department.state().records.pins.is_empty());
    department.publish();
    department.import_text(&format!("date,service,name,role\n{coming}"));
    assert!(by_hand(&department));
}

#[test]
fn a_swap_there_and_back_is_refused_where_one_of_its_days_would_not_move() {
    let department = team_of(8);
    let crew = main_crew(&department, DAY);
    let dates = [date(DAY), date("2027-01-20")];
    let [one, other] = [&crew.regular[0], &crew.regular[1]];
    let swap = department
        .state()
        .assignments()
        .swap(one, other, &dates, RestPolicy::Enforce);
    assert!(refused(swap).contains("Both are on duty in Main on Tue 12 Jan"));
}

#[test]
fn someone_who_goes_back_to_the_home_service_is_told_its_name() {
    let people = "name,service,also\nP0,Main,\nP1,Main,\nS0,Side,Main\nS1,Side,";
    let mut department = department_of(&[("Main", 8.0), ("Side", 8.0)], people);
    let at_home = Assignment::new(&"Side".into(), Role::Duty);
    pin(&mut department, "S0", DAY, &at_home);
    department.publish();
    let lent = pin(&mut department, "S0", DAY, &in_main(Role::Duty));
    assert_eq!(lent.tell["S0"], ["on duty in Main Tue 12 Jan"]);
    let back = department.reverse(Reversal::Undo).unwrap();
    assert_eq!(back.tell["S0"], ["on duty in Side Tue 12 Jan"]);
}
