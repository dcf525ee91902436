//! Large simulated departments. Files are written row by row, since a child's peak memory starts at
//! its parent's.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{BufWriter, Write};

use chrono::{NaiveDate, TimeDelta};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{Desk, TODAY};

const HISTORY: &str = include_str!("../../sample_data/simulated-history.csv");
const BOOKINGS: &str = include_str!("../../sample_data/simulated-bookings.csv");
/// The hours of [`all_sharing`], over the sample's.
pub const LARGE: f64 = 6.0;

fn write(desk: &Desk, name: &str, heading: &str, rows: impl Iterator<Item = String>) {
    let mut file = BufWriter::new(File::create(desk.path(name)).unwrap());
    [heading.to_owned()]
        .into_iter()
        .chain(rows)
        .for_each(|row| writeln!(file, "{row}").unwrap());
    file.flush().unwrap();
}

/// The sample's history, with that many copies of each service and of its two years.
pub fn repeated(services: u32, spans: i64) -> Desk {
    let desk = Desk::empty();
    let (heading, rows) = HISTORY.split_once('\n').unwrap();
    let copy = |(copy, span): (u32, i64)| {
        rows.lines().map(move |row| {
            let (date, rest) = row.split_once(',').unwrap();
            // Whole weeks, so that each row keeps its weekday.
            format!(
                "{},{copy} {rest}",
                date.parse::<NaiveDate>().unwrap() - TimeDelta::weeks(105 * span)
            )
        })
    };
    let copies = (0..services).flat_map(|copy| (0..spans).map(move |span| (copy, span)));
    write(&desk, "history.csv", heading, copies.flat_map(copy));
    desk.run("import history.csv");
    desk
}

/// Adds a staff of whom every fifth works part time and every third takes leave.
fn staffed(desk: Desk, people: usize) -> Desk {
    const SERVICES: [&str; 6] = [
        "General",
        "Cardiothoracic",
        "General",
        "Neuro",
        "General",
        "Pediatric",
    ];
    let person = |index| {
        format!(
            "Person {index},{},{}",
            SERVICES[index % 6],
            if index % 5 == 0 { 0.6 } else { 1.0 }
        )
    };
    let leave = |index| {
        format!(
            "Person {index},2027-01-{:02},2027-01-{:02}",
            1 + index % 24,
            7 + index % 24
        )
    };
    write(
        &desk,
        "people.csv",
        "name,service,fte",
        (0..people).map(person),
    );
    write(
        &desk,
        "leave.csv",
        "name,from,to",
        (0..people).step_by(3).map(leave),
    );
    desk.run("import people.csv leave.csv");
    desk
}

/// Six times the sample's hours, and 300 people who can all work in all four services.
pub fn all_sharing() -> Desk {
    let desk = staffed(scaled_history(), 300);
    let helps =
        ["Cardiothoracic", "General", "Neuro", "Pediatric"].map(|name| format!("{name}.helps=all"));
    desk.run(&format!(
        "settings max_in_a_row=5 max_weekends=2 {}",
        helps.join(" ")
    ));
    desk
}

/// Ten services of 30 people each, who can all work in all ten. The month is published, and
/// tomorrow's schedule is loaded, with every other service far busier than usual.
pub fn ten_services() -> Desk {
    let desk = Desk::empty();
    let services = || (0..10).map(|number| format!("S{number}"));
    let (heading, rows) = HISTORY.split_once('\n').unwrap();
    let general = rows.lines().filter(|row| row.contains(",General,"));
    let copies = general.flat_map(|row| services().map(|name| row.replace("General", &name)));
    write(&desk, "history.csv", heading, copies);
    let people = (0..300).map(|index| format!("Person {index},S{},all", index % 10));
    write(&desk, "people.csv", "name,service,also", people);
    let hours = services().zip([60, 170].into_iter().cycle());
    let bookings = hours.map(|(service, hours)| format!("2026-12-16,{service},{hours}"));
    write(&desk, "schedule.csv", "date,service,booked_hours", bookings);
    desk.run("import history.csv people.csv");
    desk.run("plan 2026-12 --publish");
    desk.run("import schedule.csv");
    desk
}

/// Imports a 60-day forward schedule as of each day of the last year, one import at a time.
pub fn import_daily_schedules(desk: &Desk) {
    let mut booked = BTreeMap::new();
    for row in HISTORY.lines().skip(1) {
        let cells: Vec<&str> = row.split(',').collect();
        let date: NaiveDate = cells[0].parse().unwrap();
        booked.insert((date, cells[1]), cells[2].parse::<f64>().unwrap());
    }
    let today: NaiveDate = TODAY.parse().unwrap();
    let services = BTreeSet::from_iter(booked.keys().map(|&(_, service)| service));
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for back in (0..365).rev() {
        let as_of = today - TimeDelta::days(back);
        let mut rows = Vec::new();
        for lead in 2..=61 {
            let date = as_of + TimeDelta::days(lead);
            // A day to come ends as it did a year before.
            let like = if date > today {
                date - TimeDelta::weeks(52)
            } else {
                date
            };
            for &service in &services {
                let share = (-lead as f64 / 20.0).exp() * rng.random_range(0.85..1.15);
                rows.push(format!(
                    "{date},{service},{:.2}",
                    share * booked[&(like, service)]
                ));
            }
        }
        write(
            desk,
            "schedule.csv",
            "date,service,booked_hours",
            rows.into_iter(),
        );
        desk.run(&format!("import schedule.csv --as-of {as_of}"));
    }
}

/// Publishes December and adds the sample's bookings so far, at so many `times` their hours.
pub fn ready_to_revise(desk: &Desk, times: f64) {
    desk.run("plan 2026-12 --publish");
    let scaled = |row: &str| {
        let cells: Vec<&str> = row.split(',').collect();
        let hours = times * cells[2].parse::<f64>().unwrap();
        format!("{},{},{hours},{}", cells[0], cells[1], cells[4])
    };
    let rows = BOOKINGS.lines().skip(1).map(scaled);
    write(
        desk,
        "bookings.csv",
        "date,service,booked_hours,as_of",
        rows,
    );
    desk.run("import bookings.csv");
}

fn scaled_history() -> Desk {
    let desk = Desk::empty();
    let scaled = |row: &str| {
        let cells: Vec<&str> = row.split(',').collect();
        let hours = |cell: &str| {
            cell.parse()
                .map_or(String::new(), |hours: f64| (LARGE * hours).to_string())
        };
        [cells[0], cells[1], &hours(cells[2]), &hours(cells[3])].join(",")
    };
    let rows = HISTORY.lines().skip(1).map(scaled);
    write(
        &desk,
        "history.csv",
        "date,service,booked_hours,actual_hours",
        rows,
    );
    desk.run("import history.csv");
    desk
}

/// `cases.csv`: ten years of twelve services, as a hospital's system exports them.
pub fn case_log(cases: i64) -> Desk {
    let desk = Desk::empty();
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let first = TODAY
        .parse::<NaiveDate>()
        .unwrap()
        .and_hms_opt(7, 0, 0)
        .unwrap()
        - TimeDelta::days(3650);
    let case = |index: i64| {
        let start = first
            + TimeDelta::days(index * 3650 / cases)
            + TimeDelta::minutes(rng.random_range(0..720));
        let booked = 15 * rng.random_range(2..20);
        let service = rng.random_range(0..12);
        let end = start + TimeDelta::minutes(booked + rng.random_range(-20..40));
        let [start, end] = [start, end].map(|time| time.format("%m/%d/%Y %H:%M"));
        let add_on = if rng.random_bool(0.1) { 'Y' } else { 'N' };
        format!(
            "{index},\"Procedure {}, simulated\",Service {service},{booked},{start},{end},{add_on}",
            index % 97
        )
    };
    let heading =
        "LOG_ID,PROC_NAME,SERVICE_NM,TOTAL_TIME_NEEDED,IN_OR_DTTM,OUT_OR_DTTM,ADD_ON_CASE_YN";
    write(&desk, "cases.csv", heading, (0..cases).map(case));
    desk
}
