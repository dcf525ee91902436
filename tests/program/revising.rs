//! Bookings so far, by command.

use std::fs;

use serde_json::Value;

use crate::refusal;
use crate::support::{Desk, in_project};

fn days(report: &Value) -> &[Value] {
    report["days"].as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn one_day_is_revised_and_then_the_rest() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    desk.assert_prints("revise", "Import the forward schedule");
    desk.run(&format!(
        "import {}",
        in_project("sample_data/simulated-bookings.csv")
    ));
    let offered = desk.json("revise");
    let all = offered["changes"].as_array().unwrap();
    assert_eq!(desk.json("revise"), offered);
    desk.assert_prints("revise", "Nothing has moved");

    let one = desk.json("revise --date 2026-12-21 --service general --apply");
    let change = &one["changes"][0];
    assert!(all.contains(change) && number(&change["saving"]) > 1000.0);
    let told = one["stored"]["tell"].as_object().unwrap().keys();
    assert!(
        told.eq(change["tell"]
            .as_array()
            .unwrap()
            .iter()
            .map(|name| name.as_str().unwrap()))
    );
    assert!(
        refusal(desk.attempt("revise --date 2026-12-21 --service general"))
            .contains("No such change")
    );
    desk.assert_prints("revise --apply", "Tell ");
    desk.assert_prints("revise", "No change is worth its cost");
    assert_eq!(desk.attempt("revise --days 0").status.code(), Some(2));
}

#[test]
fn the_revised_policy_pays_for_its_changes_and_leaves_the_others_alone() {
    let desk = Desk::with(&["history", "bookings"]);
    desk.run("settings Neuro.helps=General");
    let plain = desk.json("backtest --from 2026-09");
    let report = desk.json("backtest --from 2026-09 --revise 6");
    for (name, measures) in plain["policies"].as_object().unwrap() {
        assert_eq!(&report["policies"][name], measures);
    }
    let revised = &report["policies"]["revised"];
    let more = |day: &Value, count: &str| number(&day["revised"][count]) - number(&day[count]);
    let told = days(&report).iter().map(|day| {
        let duty = more(day, "regular");
        let list = more(day, "on_call");
        duty.abs().max(list.abs()).max((duty + list).abs())
    });
    assert_eq!(number(&revised["change_cost"]), 250.0 * told.sum::<f64>());
    let cost: f64 = days(&report)
        .iter()
        .map(|day| number(&day["revised"]["cost"]))
        .sum();
    assert!((cost - number(&revised["total_cost"])).abs() < 0.01);
    let saved = number(&report["policies"]["callboard"]["total_cost"]) - cost;
    assert!(saved > 0.0 && (saved - number(&report["revising"]["saving"]["amount"])).abs() < 0.01);
}

/// Halves all that was not yet known on 8 October, a week before the 15th.
#[test]
fn a_revision_knows_nothing_of_the_future() {
    const KNOWN_UNTIL: &str = "2026-10-08";
    let revised = |factor: f64| {
        let desk = Desk::empty();
        for (kind, known_on) in [("history", 0), ("bookings", 4)] {
            let path = in_project(&format!("sample_data/simulated-{kind}.csv"));
            let table = fs::read_to_string(path).unwrap();
            let changed = table.lines().map(|row| {
                let mut cells: Vec<String> = row.split(',').map(str::to_owned).collect();
                if let Ok(hours) = cells[2].parse::<f64>()
                    && cells[known_on].as_str() > KNOWN_UNTIL
                {
                    cells[2] = (factor * hours).to_string();
                }
                cells.join(",") + "\n"
            });
            desk.write(kind, String::from_iter(changed));
        }
        desk.run("import history bookings");
        let report = desk.json("backtest --from 2026-10 --revise 7");
        let numbers =
            |day: &Value| ["regular", "on_call"].map(|count| day["revised"][count].clone());
        Vec::from_iter(days(&report).iter().map(numbers))
    };
    let [real, halved] = [1.0, 0.5].map(revised);
    let until_the_15th = 15 * 4;
    assert_eq!(real[..until_the_15th], halved[..until_the_15th]);
    assert_ne!(real[until_the_15th..31 * 4], halved[until_the_15th..31 * 4]);
}

#[test]
fn a_backtest_without_snapshots_says_so() {
    let output = Desk::with(&["history"]).attempt("backtest --from 2026-11 --revise 7");
    assert!(String::from_utf8_lossy(&output.stdout).contains("could not be tested"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("could be used on 0 of"));
}

#[test]
fn old_or_collapsed_bookings_are_not_applied_without_asking() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let bookings = in_project("sample_data/simulated-bookings.csv");
    desk.run(&format!("import {bookings}"));
    let roster = desk.run("export roster 2026-12");
    let late = refusal(desk.attempt("revise --apply --today 2026-12-20"));
    assert!(late.contains("--anyway"), "{late}");

    let partial = (21..=23).map(|day| format!("2026-12-{day},General,3\n"));
    let partial = format!("date,service,booked_hours\n{}", String::from_iter(partial));
    desk.write("partial.csv", partial);
    desk.run("import partial.csv --today 2026-12-16");
    let collapsed = refusal(desk.attempt("revise --apply --today 2026-12-16"));
    assert!(collapsed.contains("Mon 21 Dec") && collapsed.contains("--anyway"));
    assert_eq!(desk.run("export roster 2026-12"), roster);
    desk.run("revise --apply --anyway --today 2026-12-16");
    assert_ne!(desk.run("export roster 2026-12"), roster);
}
