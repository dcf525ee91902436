use std::process::Stdio;

use serde_json::Value;

use crate::refusal;
use crate::support::Desk;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn a_month_from_import_to_actual_hours() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("override 2027-01-12 general 8/4 --reason audit");
    assert!(
        refusal(desk.attempt("override 2027-01-12 Neuro 9/1")).contains("Neuro has 9 available")
    );
    desk.assert_prints("plan --publish", "published · about");

    let advice = &desk.json("call 2027-01-12 General=110:30 --save --anyway")["services"][0];
    assert_eq!(
        (
            number(&advice["booked_hours"]),
            number(&advice["call"]),
            advice["names"].as_array().unwrap().len()
        ),
        (110.5, 4.0, 4)
    );
    assert!(
        refusal(desk.attempt("actual 2027-01-12 General=120")).contains("has not happened yet")
    );
    desk.run("actual yesterday General=99,5");
    let history = desk.run("export history");
    assert!(
        history.ends_with("2027-01-12,General,110.5,,8,4,4,4,\n") && history.contains(",99.5,")
    );
    assert_eq!(desk.json("log")["changes"][1]["reason"], "audit");
    desk.assert_prints("undo", "Undo: Entered the actual hours");
}

#[test]
fn only_a_command_that_says_so_changes_the_file() {
    let desk = Desk::with(&["history", "people"]);
    let before = std::fs::read(desk.path("department.callboard")).unwrap();
    for words in [
        "",
        "plan --with call=5",
        "call Neuro=9",
        "fit",
        "roster",
        "hire",
        "settings",
        "log",
        "export plan",
        "study hiring",
    ] {
        assert!(!desk.run(words).is_empty());
    }
    assert_eq!(
        std::fs::read(desk.path("department.callboard")).unwrap(),
        before
    );
}

#[test]
fn output_is_the_same_on_any_number_of_threads() {
    let desk = Desk::with(&["history", "people"]);
    for words in [
        "plan",
        "plan --method saa",
        "roster",
        "estimate --bootstrap 50",
        "backtest --from 2026-10",
        "study cross-training",
    ] {
        let [one, five] = ["1", "5"].map(|threads| {
            desk.command(words)
                .arg("--json")
                .env("RAYON_NUM_THREADS", threads)
                .output()
                .unwrap()
        });
        assert!(one.status.success() && one.stdout == five.stdout, "{words}");
    }
}

#[test]
fn the_heuristic_lands_near_the_optimum_and_above_its_bound() {
    let desk = Desk::with(&["history"]);
    let exact = desk.json("plan --with call=300");
    let heuristic = desk.json("plan --with call=300 --method saa");
    let excess = number(&heuristic["expected_cost"]) - number(&exact["expected_cost"]);
    assert!((0.0..0.02 * number(&exact["expected_cost"])).contains(&excess));
    assert!((excess - number(&heuristic["saa"]["above_optimum"])).abs() < 0.01);
    assert!(
        number(&heuristic["saa"]["lower_bound"]) < number(&exact["expected_cost"])
            && number(&heuristic["saa"]["integrality_gap"]) > 0.0
    );
}

#[test]
fn the_backtest_has_seven_policies_with_hindsight_the_floor_and_sees_no_future() {
    let desk = Desk::with(&["history", "people"]);
    let before = desk.json("backtest --from 2026-10");
    let policies = before["policies"].as_object().unwrap();
    assert_eq!(policies.len(), 7);
    assert!(policies.values().all(
        |policy| number(&policy["total_cost"]) >= number(&policies["hindsight"]["total_cost"])
    ));
    assert!(number(&policies["callboard"]["call_share_variation"]) > 0.0);
    let theirs = number(&policies["simple"]["total_cost"]);
    let ours = number(&policies["callboard"]["total_cost"]);
    assert!(
        (number(&before["savings"]["simple"]["share"]) - (theirs - ours) / theirs).abs() < 1e-9
    );

    (10..30).for_each(|day| _ = desk.run(&format!("actual 2026-11-{day} General=250")));
    let decisions = |report: &Value, month: &str| -> Vec<String> {
        let days = report["days"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|day| day["date"].as_str().unwrap().starts_with(month));
        days.map(|day| format!("{} {} {}", day["regular"], day["on_call"], day["called"]))
            .collect()
    };
    let after = desk.json("backtest --from 2026-10");
    assert_eq!(decisions(&before, "2026-11"), decisions(&after, "2026-11"));
    assert_ne!(decisions(&before, "2026-12"), decisions(&after, "2026-12"));
}

#[test]
fn studies_agree_with_solving_again() {
    let desk = Desk::with(&["history"]);
    desk.run("settings General.available=11");
    let row = |study: &str, subject: &str, change: f64| {
        let rows = desk.json(&format!("study {study}"))["rows"]
            .as_array()
            .unwrap()
            .clone();
        rows.into_iter()
            .find(|row| row["subject"] == subject && row["change"] == change)
            .unwrap()
    };
    for (study, subject, change, setting) in [
        ("costs", "idle", -0.5, "idle=140"),
        ("hiring", "General", 2.0, "General.available=13"),
    ] {
        let solved = number(&desk.json(&format!("plan --with {setting}"))["expected_cost"]);
        assert!(
            (number(&row(study, subject, change)["expected_cost"]) - solved).abs() < 0.1,
            "{study}"
        );
    }
    assert!(
        number(&row("variability", "spread", -0.5)["saving"]) > 0.0
            && number(&row("variability", "spread", 0.5)["saving"]) < 0.0
    );
    assert!(
        number(&row("cross-training", "All services", 4.0)["saving"])
            > number(&row("cross-training", "General + Neuro", 2.0)["saving"])
    );
}

#[test]
fn one_week_of_history_gives_a_plan_and_sentences() {
    let desk = Desk::empty();
    let days: String = (1..8)
        .map(|day| format!("2026-12-0{day},A,{},{}\n", 20 + day, 22 + day))
        .collect();
    desk.write(
        "week.csv",
        format!("date,service,booked_hours,actual_hours\n{days}"),
    );
    desk.run("import week.csv");
    let plan = desk.json("plan");
    assert!(
        plan["days"]
            .as_array()
            .unwrap()
            .iter()
            .all(|day| (2.0..=4.0).contains(&number(&day["regular"])))
    );
    assert!(
        plan["warnings"][0]
            .as_str()
            .unwrap()
            .contains("only 7 days of history")
    );
    assert!(
        desk.run("backtest").contains("too little history")
            && desk.run("estimate").contains("cannot be estimated")
    );
    assert!(refusal(desk.attempt("estimate --adopt")).contains("nothing was adopted"));
    assert!(refusal(desk.attempt("roster")).contains("no staff list"));
}

#[test]
fn exit_codes_tell_failure_from_wrong_usage() {
    let desk = Desk::empty();
    assert!(refusal(desk.attempt("plan")).contains("--demo"));
    assert!(refusal(desk.attempt("--demo settings call=-1")).contains("negative"));
    for words in [
        "plna",
        "plan 2027-13",
        "export plan 2027-13",
        "--demo override tomorrow General ten",
    ] {
        assert_eq!(desk.attempt(words).status.code(), Some(2), "{words}");
    }
    assert!(
        desk.run("").contains("simulated")
            && desk.run("completions bash").contains("cross-training")
    );
    assert_eq!(desk.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let desk = Desk::empty();
    let mut child = desk
        .command("--demo export history")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert!(child.wait().unwrap().success());
}
