//! How far outliers move next month's forecast, and how soon a shift is followed, on simulated
//! histories.

mod history;
#[path = "../../tests/support/mod.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod support;

use std::fmt::Write;

use callboard::Forecast;
use serde::Deserialize;
use serde_json::Value;
use statrs::statistics::{Data, OrderStatistics};

use history::{History, SERVICES, Service};
use support::Desk;

const HISTORIES: u64 = 100;
const OUTLIERS: usize = 3;
const ODD_FACTORS: [f64; 5] = [0.0, 0.1, 0.5, 1.6, 10.0];
const TWO_YEARS: i64 = 730;

struct Outlook {
    /// Expected booked hours, over next month.
    hours: f64,
    announces_change: bool,
}

fn main() {
    println!(
        "{OUTLIERS} odd days: next month's move under the worst factor, median and 95th percentile"
    );
    for service in &SERVICES {
        for length in [42, 84, 182, TWO_YEARS] {
            outliers(service, length);
        }
    }
    println!(
        "\nA shift after two years: the median share followed, and how many of {HISTORIES} are announced"
    );
    for service in &SERVICES {
        for factor in [1.3, 1.6, 0.0] {
            shift(service, factor);
        }
    }
}

fn outliers(service: &Service, length: i64) {
    let histories = simulate(service, length);
    let plain = outlooks(&histories, History::clone);
    let mut worst = vec![0.0; histories.len()];
    for factor in ODD_FACTORS {
        let with_outliers = outlooks(&histories, |history| {
            history.with_outliers(OUTLIERS, factor)
        });
        for (worst, change) in worst.iter_mut().zip(changes(&plain, &with_outliers)) {
            *worst = change.abs().max(*worst);
        }
    }
    println!(
        "{}, {length:>3} days {:>6.1}% {:>6.1}%    false announcements: {}",
        service.name,
        100.0 * quantile(&worst, 0.5),
        100.0 * quantile(&worst, 0.95),
        announcements(&plain),
    );
}

fn shift(service: &Service, factor: f64) {
    let histories = simulate(service, TWO_YEARS);
    let plain = outlooks(&histories, History::clone);
    print!("{}, ×{factor:.1}", service.name);
    for working_days in [5, 10, 15, 20] {
        let shifted = outlooks(&histories, |history| history.scaled(working_days, factor));
        let shares: Vec<f64> = changes(&plain, &shifted)
            .map(|change| change / (factor - 1.0))
            .collect();
        print!(
            "    {working_days} days: {:>3.0}% ({:>3})",
            100.0 * quantile(&shares, 0.5),
            announcements(&shifted),
        );
    }
    println!();
}

fn simulate(service: &Service, length: i64) -> Vec<History> {
    (0..HISTORIES)
        .map(|seed| service.history(length, seed))
        .collect()
}

/// Plans all the histories at once, each disturbed and as a service of its own.
fn outlooks(histories: &[History], disturb: impl Fn(&History) -> History) -> Vec<Outlook> {
    let name = |index: usize| format!("Simulated {index}");
    let mut table = "date,service,booked_hours,actual_hours\n".to_owned();
    for (index, history) in histories.iter().enumerate() {
        let service = name(index);
        for day in disturb(history).0 {
            let hours = format!("{:.2},{:.2}", day.booked, day.actual);
            writeln!(table, "{},{service},{hours}", day.date).unwrap();
        }
    }
    let desk = Desk::empty();
    desk.write("history.csv", table);
    desk.run("import history.csv");
    let plan = desk.json("plan --with holidays=none");
    (0..histories.len())
        .map(|index| outlook(&plan, &name(index)))
        .collect()
}

fn outlook(plan: &Value, service: &str) -> Outlook {
    let days = plan["days"].as_array().unwrap().iter();
    let forecasts = days
        .filter(|day| day["service"] == service)
        .filter_map(|day| Option::<Forecast>::deserialize(&day["forecast"]).unwrap());
    let warnings = plan["warnings"].as_array().unwrap().iter();
    let prefix = format!("{service}: ");
    Outlook {
        hours: forecasts.map(|forecast| forecast.mean()).sum(),
        announces_change: warnings
            .filter_map(Value::as_str)
            .filter(|warning| warning.starts_with(&prefix))
            .any(|warning| warning.contains("The forecast follows")),
    }
}

fn changes(before: &[Outlook], after: &[Outlook]) -> impl Iterator<Item = f64> {
    std::iter::zip(before, after).map(|(before, after)| after.hours / before.hours - 1.0)
}

fn announcements(outlooks: &[Outlook]) -> usize {
    outlooks.iter().filter(|it| it.announces_change).count()
}

fn quantile(values: &[f64], share: f64) -> f64 {
    Data::new(values.to_vec()).quantile(share)
}
