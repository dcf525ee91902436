//! The whole program, timed from outside on simulated data. Each figure is a median.

mod departments;
#[path = "../../tests/support/mod.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod support;

use std::process::Stdio;
use std::time::{Duration, Instant};

use support::Desk;
use support::terminal::Terminal;
use wait4::Wait4;

/// Milliseconds from launch to exit, and the most megabytes held.
#[derive(Clone, Copy)]
struct Use {
    time: f64,
    memory: f64,
}

fn main() {
    let sample = Desk::with(&["history", "people", "leave", "availability"]);
    let studies = [
        "study costs",
        "study variability",
        "study hiring",
        "study cross-training",
    ];
    for words in ["plan", "estimate", "backtest"]
        .into_iter()
        .chain(studies)
        .chain(["plan --method saa"])
    {
        report(words, measure(&sample, words, || ()));
    }
    report(
        "roster, 100 people",
        measure(&departments::staffed(100), "roster", || ()),
    );
    let log = departments::case_log(500_000);
    let start_afresh = || _ = std::fs::remove_file(log.path("department.callboard"));
    report(
        "import, 500,000 cases",
        measure(&log, "import cases.csv", start_afresh),
    );
    scaling();
    dashboard(&sample);
}

fn scaling() {
    let [base, services, years] =
        [(1, 1), (10, 1), (1, 10)].map(|(services, years)| departments::repeated(services, years));
    for words in ["plan", "estimate", "backtest"] {
        let once = measure(&base, words, || ());
        for (name, desk) in [("services", &services), ("years", &years)] {
            let Use { time, memory } = measure(desk, words, || ());
            let name = format!("{words}, ten times the {name}");
            println!(
                "{name:<36}{:>9.1} × {:>9.1} ×",
                time / once.time,
                memory / once.memory
            );
        }
    }
}

fn dashboard(desk: &Desk) {
    let open = || Terminal::open(desk, &[], (140, 45));
    for (name, words) in [
        ("launch to first frame", "Call-in"),
        ("launch to the solved month", "January 2027 · "),
    ] {
        let launch = || {
            let start = Instant::now();
            let mut terminal = open();
            terminal.shows(words);
            milliseconds(start)
        };
        println!("{name:<36}{:>9.1} ms", median((0..31).map(|_| launch())));
    }

    // Each nudge is a new call fee, and is timed until the month's cost under it is on the screen.
    let mut terminal = open();
    terminal
        .shows("January 2027 · ")
        .press("3")
        .shows("Keeping");
    let mut nudge = |fee: u32| {
        let plan = desk.run(&format!("plan --with call={fee}"));
        let cost = plan
            .split_whitespace()
            .find(|word| word.starts_with('$'))
            .unwrap();
        let start = Instant::now();
        terminal.press("h").shows(cost);
        milliseconds(start)
    };
    println!(
        "{:<36}{:>9.1} ms",
        "key to the What-if result",
        median((1..20).rev().map(|step| nudge(50 * step)))
    );

    terminal.drain(Duration::from_millis(500));
    if let Some(before) = processor_time(&terminal) {
        std::thread::sleep(Duration::from_secs(10));
        let used = processor_time(&terminal).unwrap().saturating_sub(before);
        println!(
            "{:<36}{:>9.1} ms",
            "processor time in ten idle seconds",
            1e3 * used.as_secs_f64()
        );
    }
}

/// Over all threads. Only Linux tells.
fn processor_time(terminal: &Terminal) -> Option<Duration> {
    let threads = std::fs::read_dir(format!("/proc/{}/task", terminal.child.process_id()?)).ok()?;
    let own = |thread: std::fs::DirEntry| {
        let figures = std::fs::read_to_string(thread.path().join("schedstat")).ok()?;
        figures
            .split(' ')
            .next()?
            .parse()
            .ok()
            .map(Duration::from_nanos)
    };
    threads.flatten().map(own).sum()
}

/// Runs a command at least five times, and for at least two seconds.
fn measure(desk: &Desk, words: &str, prepare: impl Fn()) -> Use {
    let mut runs = Vec::new();
    let begun = Instant::now();
    while runs.len() < 5 || begun.elapsed().as_secs() < 2 {
        prepare();
        let start = Instant::now();
        let ended = desk
            .command(words)
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
            .wait4()
            .unwrap();
        assert!(ended.status.success(), "{words} failed");
        runs.push(Use {
            time: milliseconds(start),
            memory: ended.rusage.maxrss as f64 / 1e6,
        });
    }
    Use {
        time: median(runs.iter().map(|run| run.time)),
        memory: median(runs.iter().map(|run| run.memory)),
    }
}

fn report(name: &str, Use { time, memory }: Use) {
    println!("{name:<36}{time:>9.1} ms{memory:>9.1} MB");
}

fn milliseconds(start: Instant) -> f64 {
    1e3 * start.elapsed().as_secs_f64()
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
