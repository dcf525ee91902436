//! A month with names, from the command line.

use std::fs;

use crate::refusal;
use crate::support::Desk;

/// The sample's history and staff, with no spaces in their names.
fn desk() -> Desk {
    let desk = Desk::with(&["history"]);
    let staff = fs::read_to_string(crate::support::in_project(
        "sample_data/simulated-people.csv",
    ));
    let staff = staff.unwrap().replace(' ', "");
    desk.write("staff.csv", staff);
    desk.run("import staff.csv");
    desk
}

fn on_duty(desk: &Desk, date: &str) -> Vec<String> {
    let roster = desk.json("roster");
    let mut days = roster["days"].as_array().unwrap().iter();
    let day = days.find(|day| day["date"] == date && day["service"] == "General");
    serde_json::from_value(day.unwrap()["regular"].clone()).unwrap()
}

#[test]
fn the_plan_has_a_roster_only_with_a_staff_list() {
    assert!(Desk::with(&["history"]).json("plan")["roster"].is_null());
    let desk = desk();
    let plan = desk.json("plan");
    let [total, bound] =
        ["total_cost", "lower_bound"].map(|key| plan["roster"][key].as_f64().unwrap());
    assert!(bound <= total && total < 1.0025 * bound);
    assert!(total >= plan["expected_cost"].as_f64().unwrap());
    desk.assert_prints("plan", "ithin the rules");
}

#[test]
fn a_sick_day_is_ranked_covered_and_undone() {
    let desk = desk();
    desk.run("plan --publish");
    let before = on_duty(&desk, "2027-01-12");
    let away = format!("away {} 2027-01-12", before[0]);
    desk.assert_prints(&away, "Who could cover");
    assert_eq!(on_duty(&desk, "2027-01-12"), before[1..]);

    let second_best = desk.json(&away)["open"][0]["covers"][1]["name"].clone();
    let second_best = second_best.as_str().unwrap();
    assert!(refusal(desk.attempt(&format!("{away} --cover {}", before[1]))).contains("is on duty"));
    let covered = desk.run(&format!("{away} --cover {second_best}"));
    assert!(covered.contains(&format!("Tell {second_best}: now on duty")));
    desk.run("undo");
    desk.run("undo");
    assert_eq!(on_duty(&desk, "2027-01-12"), before);
}

#[test]
fn wishes_pins_and_swaps_answer_why() {
    let desk = desk();
    desk.run("wish AmberAuk 2027-01-12 off");
    desk.assert_prints(
        "why amberauk 2027-01-12",
        "is off on Tue 12 Jan, as she wished",
    );
    desk.run("pin AmberAuk 2027-01-12 duty --service General");
    assert_eq!(desk.json("why AmberAuk 2027-01-12")["wish_denied"], true);
    desk.assert_prints("roster", "Wishes denied: AmberAuk on Tue 12 Jan");
    assert_eq!(
        desk.run("export wishes"),
        "name,date,wish\nAmberAuk,2027-01-12,off\n"
    );

    let pin = "pin AmberAuk 2027-01-13 duty --with max_in_a_row=1";
    assert!(refusal(desk.attempt(pin)).contains("max_in_a_row is 1"));
    desk.run(&format!("{pin} --anyway"));
    desk.assert_prints("log", "anyway");
    assert!(
        refusal(desk.attempt("swap 2027-01-12 AmberAuk Nobody")).contains("not on the staff list")
    );
}

#[test]
fn an_exported_roster_imports_back_as_the_same_names() {
    let desk = desk();
    desk.run("export roster -o roster.xlsx --with idle=40");
    let by_hand = desk.run("export roster --with idle=40");
    assert_ne!(desk.run("export roster"), by_hand);
    desk.run("import roster.xlsx");
    let ours = desk.run("export roster");
    assert!(
        by_hand
            .lines()
            .all(|row| ours.lines().any(|line| line == row))
    );
}
