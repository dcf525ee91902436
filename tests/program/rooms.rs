//! From a log of cases to a plan with someone in every room.

use std::fmt::Write;
use std::fs;

use chrono::{Datelike, NaiveDate};
use serde_json::Value;

use crate::refusal;
use crate::support::Desk;

/// A simulated hospital whose eight rooms all start at seven, for about five and a half hours.
fn eight_rooms() -> Desk {
    let mut log = "Date,Service,Room,Scheduled Start,Booked minutes,Actual minutes\n".to_owned();
    let first = NaiveDate::from_ymd_opt(2026, 6, 1).unwrap();
    for date in first
        .iter_days()
        .take(196)
        .filter(|date| date.weekday().number_from_monday() < 6)
    {
        for room in 1..=8 {
            let booked = 300 + 15 * ((date.ordinal() * room) % 5);
            let actual = booked + 10 * (date.ordinal() % 7) - 25;
            writeln!(log, "{date},All,{room},07:00,{booked},{actual}").unwrap();
        }
    }
    let desk = Desk::empty();
    desk.write("log.csv", log);
    desk.assert_prints(
        "import log.csv",
        "8 a day: cases under way at once, by scheduled times",
    );
    desk.run("settings holidays=none");
    desk
}

fn days(plan: &Value) -> impl Iterator<Item = &Value> {
    let days = plan["days"].as_array().unwrap().iter();
    days.filter(|day| !day["forecast"].is_null())
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn every_room_has_someone_by_either_method() {
    let desk = eight_rooms();
    for (each, people) in [(1, 8), (2, 4), (3, 3)] {
        for method in ["exact", "saa"] {
            let plan = desk.json(&format!(
                "plan --method {method} --with All.rooms_per_person={each}"
            ));
            assert_eq!(days(&plan).count(), 21);
            assert!(
                days(&plan).all(|day| day["regular"] == people),
                "{each} {method}"
            );
        }
    }
    assert!(days(&desk.json("plan")).all(|day| number(&day["by_hours_alone"]["regular"]) < 7.0));
}

#[test]
fn the_backtests_rules_count_rooms_too() {
    let result = eight_rooms().json("backtest");
    for policy in ["callboard", "simple", "rule_of_thumb", "hindsight"] {
        assert_eq!(
            result["policies"][policy]["share_uncovered"], 0.0,
            "{policy}"
        );
    }
    let unpriced = eight_rooms().json("backtest --with uncovered=0");
    assert!(number(&unpriced["policies"]["callboard"]["share_uncovered"]) > 0.9);
}

#[test]
fn a_calls_rooms_are_saved_kept_and_erased() {
    let desk = eight_rooms();
    let call = |words: &str| desk.json(&format!("call {words}"))["services"][0].clone();
    assert_eq!(call("All=44")["call"], 0);
    let saved = call("All=44 --rooms All=9 --save");
    assert_eq!(saved["call"], 1);
    let question = crate::refusal(desk.attempt("call All=44 --rooms All=12 --save"));
    assert!(question.contains("The most that it has run is 8") && question.contains("--anyway"));
    assert_eq!(call("All=45")["rooms"], 9);
    assert!(
        call("All=45 --rooms All=11")["warnings"][0]
            .as_str()
            .unwrap()
            .contains("2 people short")
    );
    assert!(call("All=45 --rooms All=none")["rooms"].is_null());
    desk.run("call All=none --save");
    assert!(!desk.run("export history").contains("2026-12-16"));
    for bad in ["-1", "1.5"] {
        assert!(
            refusal(desk.attempt(&format!("call All=44 --rooms All={bad}")))
                .contains("whole number")
        );
    }
}

#[test]
fn a_risk_is_kept_by_either_method_at_the_price_that_is_shown() {
    let desk = Desk::with(&["history"]);
    let free = desk.json("plan");
    assert!(days(&free).any(|day| number(&day["uncovered_chance"]) > 0.01));
    let safe = desk.json("plan --with risk=1%");
    for plan in [&safe, &desk.json("plan --with risk=1% --method saa")] {
        assert!(days(plan).all(|day| number(&day["uncovered_chance"]) <= 0.01));
    }
    let price = number(&safe["expected_cost"]) - number(&free["expected_cost"]);
    assert!(price > 0.0 && (number(&safe["risk_cost"]) - price).abs() < 0.5);
}

#[test]
fn small_services_are_told_that_supervision_needs_merging() {
    let desk = Desk::with(&["history"]);
    let printed = |words| String::from_utf8(desk.attempt(words).stderr).unwrap();
    assert!(!printed("settings General.rooms_per_person=2").contains("merged"));
    assert!(
        printed("settings Pediatric.rooms_per_person=4").contains("Pediatric: most days run fewer")
    );
}

#[test]
fn hidden_costs_are_learned_in_hours_of_people() {
    let idle = |desk: &Desk| number(&desk.json("estimate --bootstrap 0")["idle"]["estimate"]);
    let alone = Desk::with(&["history"]);
    // The same calls for twice the hours, by people who each direct two rooms.
    let mut doubled = "date,service,booked_hours,actual_hours,regular,on_call,called\n".to_owned();
    for row in alone.run("export history").lines().skip(1) {
        let mut cells: Vec<String> = row.split(',').take(7).map(str::to_owned).collect();
        for hours in &mut cells[2..4] {
            *hours = hours
                .parse()
                .map_or(String::new(), |hours: f64| (2.0 * hours).to_string());
        }
        writeln!(doubled, "{}", cells.join(",")).unwrap();
    }
    let directing = Desk::empty();
    fs::write(directing.path("doubled.csv"), doubled).unwrap();
    directing.run("import doubled.csv");
    for service in ["Cardiothoracic", "General", "Neuro", "Pediatric"] {
        directing.run(&format!("settings {service}.rooms_per_person=2"));
    }
    assert!((idle(&directing) / idle(&alone) - 1.0).abs() < 0.02);
}

#[test]
fn sharing_people_saves_nothing_by_forgetting_a_room() {
    let desk = eight_rooms();
    let history = desk.run("export history");
    desk.write("twin.csv", history.replace(",All,", ",Twin,"));
    desk.run("import twin.csv");
    let merged = &desk.json("study cross-training")["rows"][0];
    assert!(number(&merged["mean_regular"]) >= 16.0, "{merged}");
}

#[test]
fn a_later_days_call_takes_the_rooms_of_a_schedule_that_has_its_hours() {
    let desk = eight_rooms();
    let schedule = "date,service,booked_hours,rooms\n2026-12-16,All,44,8\n2026-12-18,All,45,9";
    desk.write("schedule.csv", schedule);
    desk.run("import schedule.csv");
    let call = |words: &str| desk.json(&format!("call {words}"))["services"][0].clone();
    assert_eq!(call("2026-12-18 All=45")["call"], 1);
    assert!(call("2026-12-18 All=60")["rooms"].is_null());
    let fewer = call("2026-12-18 All=45 --rooms All=8");
    assert!(
        fewer["warnings"][0]
            .as_str()
            .unwrap()
            .contains("in 9 rooms")
    );
    assert_eq!(call("All=0")["rooms"], 0);
}

#[test]
fn numbers_that_are_set_say_where_they_break_the_risk() {
    let desk = eight_rooms();
    desk.assert_prints(
        "override 2027-01-05 All 3/0",
        "chance of being short is 99%",
    );
    let plan = desk.attempt("plan --with risk=5%");
    assert!(String::from_utf8_lossy(&plan.stdout).contains("1 day over risk 5%"));
    assert!(String::from_utf8_lossy(&plan.stderr).contains("Tue 5 Jan: the numbers that are set"));
    let few = desk.json("plan --with risk=5% --with All.available=7");
    assert!(
        few["warnings"]
            .to_string()
            .contains("everyone available is planned")
    );
}
