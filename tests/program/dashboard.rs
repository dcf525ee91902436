//! The planner's routines, typed into a real terminal.

use std::io::Read;
use std::time::Duration;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::support::terminal::Terminal;
use crate::support::{Desk, PROGRAM, in_project};

const DOWN: &str = "\x1b[B";
const F4: &str = "\x1bOS";

fn open(desk: &Desk) -> Terminal {
    let mut terminal = Terminal::open(desk, &[], (80, 24));
    terminal.shows("January 2027 · ");
    terminal
}

#[track_caller]
fn assert_ends_restored(mut terminal: Terminal) {
    terminal.drain(Duration::from_secs(60));
    assert!(terminal.child.wait().unwrap().success());
    let screen = terminal.parser.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(format!("{:?}", terminal.master.get_termios().unwrap().local_flags).contains("ICANON"));
}

#[test]
fn every_afternoon() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let mut terminal = open(&desk);
    terminal
        .press("2")
        .press("61\t6\t135\r7:30\r18,5s")
        .shows("from Neuro to General")
        .shows("Saved the call-in")
        .shows("· saved");
    terminal
        .press("a")
        .shows("Actual hours on Mon 14 Dec")
        .press("60\t120\t30\t20\r")
        .shows("Entered the actual");
    terminal.press("q");
    assert_ends_restored(terminal);
    let history = desk.run("export history 2026-12");
    assert!(
        history.contains("2026-12-16,General,135,,13,1,0,0")
            && history.contains("2026-12-16,Neuro,7.5,,4,1,0,0"),
        "{history}"
    );
    assert!(history.lines().any(
        |line| line.starts_with("2026-12-14,General,") && line.split(',').nth(3) == Some("120")
    ));
}

#[test]
fn every_afternoon_from_the_schedule_to_the_call_sheet() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let schedule = "date,service,booked_hours\n2026-12-16,Cardiothoracic,60\n\
        2026-12-16,General,170\n2026-12-16,Neuro,35\n2026-12-16,Pediatric,25\n";
    desk.write("schedule.csv", schedule);
    let mut terminal = open(&desk);
    terminal.press("2i\r").shows("Enter stores this");
    terminal.press("\r").shows("from the schedule · not saved");
    terminal.press("s").shows("Saved the call-in");
    terminal
        .press("xl")
        .shows("Writes call-sheet-2026-12-16.html");
    terminal.press("\r").shows("Wrote call-sheet");
    let page = std::fs::read_to_string(desk.path("call-sheet-2026-12-16.html")).unwrap();
    let called = &desk.json("call")["services"][1]["called_names"][0];
    let line = format!("<bdi>{}</bdi> <span>called in", called.as_str().unwrap());
    assert!(
        page.contains("calls saved") && page.contains(&line),
        "{line}"
    );
}

#[test]
fn most_mornings() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let on_duty = || {
        let roster = desk.run("export roster 2026-12");
        let rows = roster.lines().filter(|row| row.ends_with("on duty,"));
        let names = rows.filter_map(|row| row.strip_prefix("2026-12-15,General,"));
        Vec::from_iter(names.map(|rest| rest.replace(",on duty,", "")))
    };
    let before = on_duty();
    let sick = &before[3];
    let mut terminal = open(&desk);
    terminal.press(&format!("7t/{}\r", sick.to_lowercase()));
    terminal.press("a").shows(&format!("{sick} is away"));
    terminal.press("\r").shows("Who must be told");
    terminal.press("\r").shows("Who could cover");
    terminal.press("\r").shows(": now on duty");
    let after = on_duty();
    assert!(after.len() == before.len() && !after.contains(sick));
}

#[test]
fn once_a_week() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let bookings = in_project("sample_data/simulated-bookings.csv");
    std::fs::copy(bookings, desk.path("schedule.csv")).unwrap();
    let mut terminal = open(&desk);
    terminal.press("v").shows("Import the forward schedule");
    terminal.press("isched\r").shows("Enter stores this");
    terminal.press("\r").shows("changes would save");
    terminal.press("a").shows("Who must be told");
    terminal.press("\r").shows("No change is worth its cost");
    desk.assert_prints("log", "by the bookings so far");
}

#[test]
fn once_a_month_starting_from_a_file() {
    let desk = Desk::empty();
    let mut terminal = Terminal::open(
        &desk,
        &[&in_project("sample_data/simulated-history.csv")],
        (140, 45),
    );
    terminal
        .shows("Keep this as your department?")
        .press("\r")
        .shows("Kept as department.callboard");
    terminal
        .press(DOWN)
        .press("e11/3")
        .shows("11/3 costs +$")
        .press("\ttwo long cases\r")
        .shows("1 override +$");
    terminal
        .press("p")
        .shows("Publish January 2027?")
        .press("\r")
        .shows("· published")
        .press("x")
        .shows("Writes plan-2027-01.xlsx")
        .press("\r")
        .shows("Wrote plan-2027-01.xlsx");
    let plan = desk.json("plan");
    assert!(plan["published"] == true && desk.path("plan-2027-01.xlsx").exists());
    let overridden = plan["days"]
        .as_array()
        .unwrap()
        .iter()
        .find(|day| day["overridden"] == true)
        .unwrap();
    assert_eq!(
        (&overridden["date"], &overridden["reason"]),
        (&"2027-01-04".into(), &"two long cases".into())
    );
}

#[test]
fn once_a_month_with_names_and_pay() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let mut terminal = open(&desk);
    terminal.press("p").shows("Publish January 2027?");
    terminal.press("\r").shows("· published");
    terminal.press("7xl\r").shows("Wrote roster-2027-01.html");
    terminal.press("$").shows("Statement for December 2026");
    terminal.press("x\r").shows("Wrote statement-2026-12.xlsx");
    let page = std::fs::read_to_string(desk.path("roster-2027-01.html")).unwrap();
    assert!(page.contains("<strong>published</strong>"));
}

#[test]
fn where_pastes_are_not_marked_pasted_text_still_runs_no_key() {
    let desk = Desk::with(&["history"]);
    desk.run("call General=120 --save");
    let basic = [("CALLBOARD_TERMINAL", "basic")];
    let mut terminal = Terminal::open_with(&desk, &[], (80, 24), &basic);
    terminal.shows("January 2027 · ");
    terminal
        .press("u\ru\rq")
        .shows("Nothing here takes pasted text");
    terminal.press("2").shows("Call-in for");
    terminal.press("56.5 hours").shows("not saved");
    assert_eq!(desk.json("log")["changes"].as_array().unwrap().len(), 2);
    terminal.press("s").shows("Saved the call-in");
    desk.assert_prints("export history", "2026-12-16,Cardiothoracic,56.5,");
}

#[test]
fn when_the_chair_asks() {
    let desk = Desk::with(&["history"]);
    let cost = desk
        .run("plan --with call=1200")
        .split_whitespace()
        .find(|word| word.starts_with('$'))
        .unwrap()
        .to_owned();
    let mut terminal = open(&desk);
    terminal
        .press("3")
        .press("\x1b[200~1,200\x1b[201~")
        .shows(&cost)
        .press("sss")
        .shows("hiring changes nothing");
    terminal
        .press(F4)
        .shows("Your past calls weigh an idle hour")
        .press("6")
        .shows("Callboard's cash is");
    assert_eq!(desk.json("log")["changes"].as_array().unwrap().len(), 1);
}

#[test]
fn a_newcomer_loads_a_file_and_corrects_a_column() {
    let desk = Desk::empty();
    desk.write(
        "mine.csv",
        "Tag,Team,Booked h,Stand\n2026-12-01,Eyes,12,2026-12-10\n2026-12-02,Eyes,14,2026-12-10\n",
    );
    let mut terminal = open(&desk);
    terminal
        .shows("Press i to load your own data")
        .press("i")
        .shows("mine.csv")
        .press("\r")
        .shows("which column is the date?");
    terminal
        .press("c")
        .shows("A  Tag")
        .press("l\r")
        .shows("date ← Tag")
        .press("\r")
        .shows("Keep this")
        .press("\r")
        .shows("Kept as");
    assert_eq!(
        desk.run("export history").lines().nth(2),
        Some("2026-12-02,Eyes,14,,,,,,")
    );
}

#[test]
fn two_dashboards_see_each_other_and_overwrite_nothing() {
    let desk = Desk::with(&["history"]);
    let mut one = open(&desk);
    let mut other = open(&desk);
    other.press("e5/2").shows("5/2 costs");
    one.press("e9/0\r").shows("9/0*");
    other
        .shows("1 override")
        .press("\r")
        .shows("Someone else has just changed")
        .press("\ru")
        .shows("Undo this change?")
        .press("n");
    desk.assert_prints("plan", "9/0*");
}

#[test]
fn unsaved_hours_get_a_question_before_quitting() {
    let desk = Desk::with(&["history"]);
    let mut terminal = open(&desk);
    terminal.press("261q").shows("Quit anyway?").press("\x03");
    assert_ends_restored(terminal);
}

#[test]
fn sigterm_restores_the_terminal() {
    let desk = Desk::empty();
    let terminal = open(&desk);
    let kill = format!("kill -TERM {}", terminal.child.process_id().unwrap());
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
    assert_ends_restored(terminal);
}

#[test]
fn a_key_that_comes_with_a_resize_is_not_left_waiting() {
    let desk = Desk::empty();
    let mut terminal = open(&desk);
    for turn in 0..200 {
        let size = PtySize {
            rows: 24,
            cols: 79 + turn % 2,
            ..PtySize::default()
        };
        terminal.master.resize(size).unwrap();
        terminal.press("?").shows("Help: Month");
        terminal
            .press("q")
            .until(|screen| !screen.contains("Help: Month"));
    }
}

#[test]
fn ctrl_c_does_not_wait_for_a_lock_and_says_what_was_not_stored() {
    let desk = Desk::with(&["history"]);
    let mut terminal = open(&desk);
    terminal.press("e9/0").shows("9/0 costs");
    let other = rusqlite::Connection::open(desk.path(crate::FILE)).unwrap();
    other.execute_batch("BEGIN IMMEDIATE").unwrap();
    terminal
        .press("\r")
        .until(|screen| !screen.contains("9/0 costs"))
        .press("\x03")
        .shows("nothing was changed");
    assert_eq!(terminal.child.wait().unwrap().exit_code(), 1);
    drop(other);
    assert!(!desk.run("plan").contains("9/0*"));
}

#[test]
fn the_dashboard_ends_cleanly_when_its_terminal_closes() {
    // Without a controlling terminal there is no hang-up signal either.
    for has_signal in [true, false] {
        let desk = Desk::empty();
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(PROGRAM);
        command.cwd(desk.path(""));
        command.env_remove("CALLBOARD_DEPARTMENT");
        command.set_controlling_tty(has_signal);
        let mut child = pty.slave.spawn_command(command).unwrap();
        let mut reader = pty.master.try_clone_reader().unwrap();
        let mut seen = Vec::new();
        while !String::from_utf8_lossy(&seen).contains("draft") {
            let mut bytes = [0; 4096];
            let length = reader.read(&mut bytes).unwrap();
            seen.extend(&bytes[..length]);
        }
        drop((reader, pty));
        assert!(child.wait().unwrap().success(), "{has_signal}");
    }
}
