//! The whole program, timed from outside on simulated data. Each figure is a median.
//!
//! With the word `scaling`, only its growth with the services and the years is measured.

mod departments;
#[path = "../../tests/support/mod.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod support;

use std::process::{Command, Stdio};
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
    if std::env::args().any(|word| word == "scaling") {
        return scaling();
    }
    let sample = Desk::with(&["history", "people", "leave", "availability", "wishes"]);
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
    let unstaffed = Desk::with(&["history"]);
    report(
        "plan, without a staff list",
        measure(&unstaffed, "plan", || ()),
    );
    // Before the large files are made: a child's peak memory is never reported below its parent's.
    call_in(&departments::ten_services());
    let with_names = || Desk::with(&["history", "people", "leave", "wishes"]);
    report("wish, kept draft", further_wish(&with_names()));
    let large = departments::all_sharing();
    report(
        "plan, 300 people who all share",
        measure(&large, "plan", || ()),
    );
    report("sick day", sick_day(&with_names()));
    report("sick day, 300 people", sick_day(&large));
    let log = departments::case_log(500_000);
    let start_afresh = || _ = std::fs::remove_file(log.path("department.callboard"));
    report(
        "import, 500,000 cases",
        measure(&log, "import cases.csv", start_afresh),
    );
    revising();
    a_year_of_schedules();
    scaling();
    dashboard(&sample);
}

/// Someone on duty in a published month is away for a day, and the best stand-in is stored.
fn sick_day(desk: &Desk) -> Use {
    desk.run("plan --publish");
    change_of_someone_on_duty(desk, "away", &["--cover", "best"])
}

/// In a draft that is already kept.
fn further_wish(desk: &Desk) -> Use {
    let roster = desk.json("roster");
    let name = roster["people"][0]["name"].as_str().unwrap();
    let mut first = desk.command("wish");
    let output = first.args([name, "2027-01-27", "off"]).output();
    assert!(output.unwrap().status.success());
    change_of_someone_on_duty(desk, "wish", &["off"])
}

fn change_of_someone_on_duty(desk: &Desk, verb: &str, rest: &[&str]) -> Use {
    const DATE: &str = "2027-01-12";
    let roster = desk.json("roster");
    let mut days = roster["days"].as_array().unwrap().iter();
    let day = days.find(|day| day["date"] == DATE).unwrap();
    let name = day["regular"][0].as_str().unwrap();
    let file = desk.path("department.callboard");
    let before = std::fs::read(&file).unwrap();
    let restore = || std::fs::write(&file, &before).unwrap();
    measure_with(restore, || {
        let mut command = desk.command(verb);
        command.args([name, DATE]).args(rest);
        command
    })
}

fn revising() {
    report("revise", measure(&Desk::empty(), "--demo revise", || ()));
    let large = departments::all_sharing();
    departments::ready_to_revise(&large, departments::LARGE);
    report("revise, 300 people", measure(&large, "revise", || ()));
    let sample = Desk::with(&["history", "people", "bookings"]);
    report(
        "backtest --revise 7",
        measure(&sample, "backtest --revise 7", || ()),
    );
}

/// Against the same department without them.
fn a_year_of_schedules() {
    for kinds in [&["history", "people", "leave", "wishes"][..], &["history"]] {
        let [plain, filled] = [(); 2].map(|()| Desk::with(kinds));
        departments::import_daily_schedules(&filled);
        let staff = if kinds.len() > 1 { "names" } else { "no names" };
        let compare = |name: &str, time: &dyn Fn(&Desk) -> f64| {
            let [without, with] = [&plain, &filled].map(time);
            let name = format!("{name}, {staff}, a year on");
            println!("{name:<36}{with:>9.1} ms{:>9.2} ×", with / without);
        };
        for words in ["settings", "plan"] {
            compare(words, &|desk| measure(desk, words, || ()).time);
        }
        compare("launch", &|desk| launch_until(desk, "January 2027 · "));
        let bytes = filled
            .path("department.callboard")
            .metadata()
            .unwrap()
            .len();
        println!("{:<36}{:>21.1} MB", "its file", bytes as f64 / 1e6);
    }
}

/// Milliseconds until the dashboard shows those `words`.
fn launch_until(desk: &Desk, words: &str) -> f64 {
    let launch = |_| {
        let start = Instant::now();
        let mut terminal = Terminal::open(desk, &[], (140, 45));
        terminal.shows(words);
        milliseconds(start)
    };
    median((0..31).map(launch))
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
    let [few, many] = [&base, &years].map(time_per_tested_day);
    let name = "backtest, a day, ten times the years";
    println!("{name:<36}{:>9.2} ×{:>9.0} µs", many / few, 1e3 * many);
}

/// The backtest's milliseconds for each service-day that it tests.
fn time_per_tested_day(desk: &Desk) -> f64 {
    let days = desk.json("backtest")["service_days"].as_f64().unwrap();
    measure(desk, "backtest", || ()).time / days
}

fn dashboard(desk: &Desk) {
    for (name, words) in [
        ("launch to first frame", "Call-in"),
        ("launch to the month's numbers", "January 2027 · "),
        ("launch to the month with names", "The rules cost"),
    ] {
        println!("{name:<36}{:>9.1} ms", launch_until(desk, words));
    }

    let mut terminal = Terminal::open(desk, &[], (140, 45));
    terminal
        .shows("January 2027 · ")
        .press("3")
        .shows("with names");
    let nudges: Vec<Answers> = (0..19).map(|_| nudge(&mut terminal)).collect();
    let by_numbers = median(nudges.iter().map(|answers| answers.by_numbers));
    let with_names = median(nudges.iter().map(|answers| answers.with_names));
    println!("{:<36}{by_numbers:>9.1} ms", "key to What-if by numbers");
    println!("{:<36}{with_names:>9.1} ms", "key to What-if with names");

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

/// From the key that allows moves to the screen that shows them.
fn call_in(desk: &Desk) {
    report("call, ten services", measure(desk, "call", || ()));
    let mut terminal = Terminal::open(desk, &[], (140, 45));
    terminal.shows("January 2027 · ").press("2").shows("MOVE ");
    // Next month gets its names meanwhile, which is timed above.
    terminal.drain(Duration::from_secs(2));
    let answer = |_| {
        terminal
            .press("m")
            .until(|screen| !screen.contains("MOVE "));
        terminal.drain(Duration::from_millis(20));
        let start = Instant::now();
        terminal.press("m").shows("MOVE ");
        milliseconds(start)
    };
    let time = median((0..31).map(answer));
    println!("{:<36}{time:>9.1} ms", "key to Call-in, ten services");
}

/// Milliseconds from a key to each of What-if's answers.
struct Answers {
    by_numbers: f64,
    with_names: f64,
}

/// Lowers the call fee by one step.
fn nudge(terminal: &mut Terminal) -> Answers {
    let start = Instant::now();
    terminal.press("h").shows("numbers alone");
    // The previous answer stays up until the new one comes, so it is the last change that counts.
    let mut cost = String::new();
    let mut by_numbers = 0.0;
    terminal.until(|screen| {
        let has_names = screen.contains("with names");
        let line = screen.lines().find(|line| line.contains("Keeping"));
        if let Some(line) = line.filter(|line| !has_names && **line != cost) {
            cost = line.to_owned();
            by_numbers = milliseconds(start);
        }
        has_names
    });
    Answers {
        by_numbers,
        with_names: milliseconds(start),
    }
}

/// Over all threads. Only Linux tells.
fn processor_time(terminal: &Terminal) -> Option<Duration> {
    let threads = std::fs::read_dir(format!("/proc/{}/task", terminal.child.process_id()?)).ok()?;
    let cpu_time = |thread: std::fs::DirEntry| {
        let figures = std::fs::read_to_string(thread.path().join("schedstat")).ok()?;
        figures
            .split(' ')
            .next()?
            .parse()
            .ok()
            .map(Duration::from_nanos)
    };
    threads.flatten().map(cpu_time).sum()
}

/// Runs a command at least five times, and for at least two seconds.
fn measure(desk: &Desk, words: &str, prepare: impl Fn()) -> Use {
    measure_with(prepare, || desk.command(words))
}

fn measure_with(prepare: impl Fn(), command: impl Fn() -> Command) -> Use {
    let mut runs = Vec::new();
    let begun = Instant::now();
    while runs.len() < 5 || begun.elapsed().as_secs() < 2 {
        prepare();
        let start = Instant::now();
        let ended = command()
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
            .wait4()
            .unwrap();
        assert!(ended.status.success(), "{:?} failed", command());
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
