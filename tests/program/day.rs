//! The afternoon, the morning after and the month's end, by command.

use std::fs;

use calamine::{Reader, Xlsx};

use crate::support::Desk;
use crate::{FILE, refusal};

const SCHEDULE: &str = "date,service,booked_hours,rooms
2026-12-16,Cardiothoracic,44,5
2026-12-16,General,135,15
2026-12-17,General,60,7
";

fn sheets(desk: &Desk, name: &str) -> Vec<String> {
    let workbook: Xlsx<_> = calamine::open_workbook(desk.path(name)).unwrap();
    workbook.sheet_names()
}

#[test]
fn a_schedule_is_called_and_lent_without_names() {
    let desk = Desk::with(&["history"]);
    assert!(refusal(desk.attempt("call")).contains("No bookings are stored"));
    desk.write("schedule.csv", SCHEDULE);
    desk.run("import schedule.csv");
    assert_eq!(desk.json("call")["moves"], serde_json::json!([]));

    desk.run("settings Cardiothoracic.helps=General");
    let lent = desk.json("call --save");
    assert_eq!(lent["moves"][0]["to"], "General");
    desk.assert_prints("call", "MOVED");
    desk.assert_prints("export day", ",General,,on duty,Cardiothoracic,");
    let alone = desk.json("call --no-lending");
    assert!(alone["expected_cost"].as_f64() > lent["expected_cost"].as_f64());
    let by_hand = desk.json("call --no-lending --move Cardiothoracic=General");
    assert_eq!(by_hand["moves"][0]["count"], 1);

    let backtest = desk.json("backtest");
    let lends = |policy: &str| backtest["policies"][policy]["mean_lent"].as_f64() > Some(0.0);
    assert!(lends("callboard") && lends("rule_of_thumb") && !lends("recorded"));
}

#[test]
fn a_wrong_name_stores_nothing_and_a_right_one_reaches_payroll() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let general = &desk.json("call General=160")["services"][0];
    let name = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let backup = name(&general["names"][0]);
    let off = name(&general["could_come"][0]["name"]);
    let save = |came: &str| {
        let mut command = desk.command("call General=160 --save");
        command
            .args(["--declined", &backup, "--came", came])
            .output()
            .unwrap()
    };
    let before = fs::read(desk.path(FILE)).unwrap();
    assert!(refusal(save(&name(&general["on_duty"][0]))).contains("already working"));
    assert!(refusal(save("Nobody Known")).contains("not on the staff list"));
    assert!(fs::read(desk.path(FILE)).unwrap() == before);
    assert!(save(&off).status.success());

    desk.run("export day -o day.xlsx");
    assert_eq!(sheets(&desk, "day.xlsx"), ["Call sheet", "Names"]);
    let items = desk.run("export statement --part items --today 2027-01-02");
    assert!(items.contains(&format!(
        "{off},2026-12-16,weekday,General,,\"call, from outside the list\",1000.00"
    )));
    desk.run("export statement 2026-12 -o pay.xlsx");
    assert_eq!(sheets(&desk, "pay.xlsx")[..2], ["Pay", "Pay by date"]);
}

#[test]
fn every_command_works_with_no_history_and_with_every_service_closed() {
    let desk = Desk::empty();
    assert!(refusal(desk.attempt("service add Main --typical mon-fri=lots")).contains("hours"));
    assert!(!desk.path(FILE).exists());
    desk.run("service add Main --typical mon-fri=96");
    desk.run("service add Empty");
    desk.write("people.csv", "name,service\nAnn,Main\n");
    desk.run("import people.csv");
    let everything = || {
        for words in [
            "plan",
            "plan --method saa",
            "fit",
            "estimate",
            "backtest",
            "study costs",
            "study variability",
            "study hiring",
            "study cross-training",
            "roster",
            "hire",
            "statement",
            "export day",
            "export plan -o plan.xlsx",
            "export roster -o roster.xlsx",
            "call Main=90",
            "plan --publish",
        ] {
            let output = desk.attempt(words);
            let printed = String::from_utf8_lossy(&output.stderr);
            let is_clear = output.status.success() || printed.contains("error: ");
            assert!(
                is_clear && !printed.contains("fault") && !printed.contains("panic"),
                "{words}: {printed}"
            );
            assert!(
                !String::from_utf8_lossy(&output.stdout).contains("NaN"),
                "{words}"
            );
        }
    };
    everything();
    desk.run("undo");
    desk.run("service close Main");
    desk.run("service close Empty");
    everything();
}
