//! Pages and calendars for the doctors. `tests/outside` opens them in a browser and prints them.

use std::collections::BTreeSet;
use std::fs;

use calamine::Reader;

use crate::support::Desk;
use crate::{FILE, make_read_only, refusal};

fn exported(desk: &Desk, words: &str, name: &str) -> String {
    desk.run(&format!("export {words} -o {name}"));
    fs::read_to_string(desk.path(name)).unwrap()
}

/// The identifiers of the confirmed ones, or of the cancelled ones.
fn events(calendar: &str, are_cancelled: bool) -> BTreeSet<String> {
    let events = calendar.split("BEGIN:VEVENT").skip(1);
    let events = events.filter(|event| event.contains("STATUS:CANCELLED") == are_cancelled);
    let identifier = |event: &str| {
        assert_eq!(event.contains("Cancelled: "), are_cancelled, "{event}");
        assert!(event.contains("TRANSP:TRANSPARENT"), "{event}");
        let line = event.lines().find(|line| line.starts_with("UID"));
        line.unwrap().to_owned()
    };
    events.map(identifier).collect()
}

fn desk_of(names: &[&str]) -> Desk {
    let desk = Desk::empty();
    desk.run("service add Main --typical mon-fri=16");
    let rows = String::from_iter(names.iter().map(|name| format!("\"{name}\",Main\n")));
    desk.write("people.csv", format!("name,service\n{rows}"));
    desk.run("import people.csv");
    desk
}

#[test]
fn a_calendar_cancels_just_what_an_earlier_draft_gave_and_no_undo_forgets_that() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di", "Ed"]);
    let draft = exported(&desk, "roster", "draft.ics");
    assert!(events(&draft, true).is_empty() && !draft.contains("X-WR-CALNAME"));
    desk.assert_prints("undo", "Imported people.csv");
    desk.run("redo");

    desk.run("away Ann 2027-01-01 2027-01-31");
    desk.run("plan --publish");
    let published = exported(&desk, "roster", "published.ics");
    let vanished = &events(&draft, false) - &events(&published, false);
    assert!(vanished.len() > 5);
    assert_eq!(events(&published, true), vanished);

    let of_one = exported(&desk, "roster --person ann", "ann.ics");
    assert!(events(&of_one, false).is_empty());
    let days_of_one = events(&draft, false).into_iter();
    let days_of_one = days_of_one.filter(|identifier| identifier.contains("-Ann-"));
    assert_eq!(events(&of_one, true), days_of_one.collect());
}

#[test]
fn someone_without_days_gets_a_message_and_no_empty_calendar() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di"]);
    desk.run("away Ann 2027-01-01 2027-01-31");
    let message = refusal(desk.attempt("export roster --person Ann -o ann.ics"));
    assert!(message.contains("Ann has no day") && !desk.path("ann.ics").exists());
}

#[test]
fn a_read_only_department_gives_its_draft_with_a_warning() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di"]);
    make_read_only(&desk);
    let before = fs::read(desk.path(FILE)).unwrap();
    let output = desk.attempt("export roster -o roster.ics");
    assert!(output.status.success() && desk.path("roster.ics").exists());
    assert!(String::from_utf8_lossy(&output.stderr).contains("will not cancel them"));
    assert!(fs::read(desk.path(FILE)).unwrap() == before);
}

#[test]
fn a_page_has_names_as_text_and_says_what_it_is() {
    let desk = desk_of(&["<b>Kit</b> & </script>", "Bo", "Cy", "Di"]);
    for subject in ["plan", "roster", "day"] {
        let page = exported(&desk, subject, "page.html");
        assert!(page.contains("<strong>draft</strong> <span>Made Tue 15 Dec 2026"));
        assert!(!page.contains("<b>") && !page.contains("script>") && !page.contains("//"));
    }
    desk.run("plan --publish");
    let page = exported(&desk, "roster", "page.html");
    assert!(page.contains("<summary>&lt;b&gt;Kit&lt;/b&gt; &amp; &lt;/script&gt;</summary>"));
    assert!(!page.split("</style>").last().unwrap().contains("draft"));
    assert!(refusal(desk.attempt("export statement 2026-12 -o pay.html")).contains("web page"));
}

#[test]
fn one_persons_export_has_no_other_name_and_keeps_the_calling_order() {
    let desk = desk_of(&["Ann", "Bob", "Cyd", "Dil", "Edd", "Flo"]);
    desk.run("settings Main.min_on_call=2");
    let all = desk.run("export roster");
    let second = all.lines().find(|row| row.ends_with("on call,2")).unwrap();
    let name = second.split(',').nth(2).unwrap();
    assert!(
        desk.run(&format!("export roster --person {name}"))
            .contains(second)
    );
    let page = exported(&desk, &format!("roster --person {name}"), "hers.html");
    let named = ["Ann", "Bob", "Cyd", "Dil", "Edd", "Flo"].into_iter();
    assert_eq!(
        Vec::from_iter(named.filter(|name| page.contains(name))),
        [name]
    );
}

#[test]
fn someone_who_is_not_in_the_month_gets_no_page_of_other_peoples_days() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di"]);
    desk.write("new.csv", "name,service,starts\nEve,Main,2027-03-01\n");
    desk.run("import new.csv");
    for file in ["eve.xlsx", "eve.html"] {
        let message = refusal(desk.attempt(&format!("export roster --person Eve -o {file}")));
        assert!(message.contains("Eve is not on the staff") && !desk.path(file).exists());
    }
}

#[test]
fn a_workbook_has_a_cell_for_each_name_and_never_mixes_fitting_with_page_breaks() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("export roster -o roster.xlsx");
    let mut workbook = calamine::open_workbook_auto(desk.path("roster.xlsx")).unwrap();
    let sheets = workbook.worksheets();
    let [(first, _), weeks @ .., (last, rows)] = &sheets[..] else {
        panic!("too few sheets");
    };
    assert_eq!([first, last], ["People", "Roster"]);
    let is_amber = |(.., cell): &(usize, usize, &calamine::Data)| **cell == "Amber Auk";
    let cells = weeks.iter().flat_map(|(_, week)| week.used_cells());
    let assignments = rows.used_cells().filter(is_amber).count();
    assert!(assignments > 10);
    assert_eq!(cells.filter(is_amber).count(), assignments);

    let mut archive = zip::ZipArchive::new(fs::File::open(desk.path("roster.xlsx")).unwrap());
    for number in 1..=sheets.len() {
        let name = format!("xl/worksheets/sheet{number}.xml");
        let xml = std::io::read_to_string(archive.as_mut().unwrap().by_name(&name).unwrap());
        assert!(xml.is_ok_and(|xml| xml.contains("fitToPage") && !xml.contains("rowBreaks")));
    }
}

#[test]
fn a_published_roster_imports_back_as_no_change_and_one_persons_not_at_all() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di", "Ed"]);
    desk.run("plan --publish");
    desk.run("away Ann 2027-01-04 2027-01-15");
    desk.run("export roster -o all.xlsx");
    desk.assert_prints("import all.xlsx", "Nothing changed");
    desk.run("export roster --person Bo -o bo.xlsx");
    assert!(refusal(desk.attempt("import bo.xlsx")).contains("only the days of Bo"));
}

#[test]
fn her_own_days_follow_a_saved_move() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2026-12 --publish");
    let call = desk.json("call General=170 Neuro=5 --save");
    let name = call["moves"][0]["names"][0].as_str().unwrap();
    let of_one = |file: &str| {
        let mut export = desk.command(&format!("export roster 2026-12 -o {file} --person"));
        assert!(export.arg(name).status().unwrap().success());
        fs::read_to_string(desk.path(file)).unwrap()
    };
    assert!(of_one("hers.html").contains("Wed 16 Dec: on duty in General"));
    let calendar = of_one("hers.ics");
    let mut events = calendar.split("BEGIN:VEVENT");
    let moved = events.find(|event| event.contains("UID:2026-12-16"));
    assert!(moved.unwrap().contains("on duty\\, General"));
}

#[test]
fn the_wall_has_past_days_as_they_went() {
    let desk = Desk::empty();
    let days = "2026-12-01,Main,80,17,6\n2026-12-02,Main,80,,\n";
    let header = "date,service,booked_hours,regular,on_call\n";
    desk.write("days.csv", [header, days].concat());
    desk.run("import days.csv");
    let page = exported(&desk, "plan 2026-12", "plan.html");
    assert!(page.contains(">1</time> 17/6<") && page.contains(">2</time> –<"));
}

#[cfg(unix)]
#[test]
fn no_file_name_or_reason_steers_the_terminal_or_the_log() {
    let steering = ['\u{202e}', '\u{1b}', '\u{61c}'];
    let desk = Desk::empty();
    let name = "a\u{202e}b\u{1b}[2Jc.csv";
    desk.write(name, "date,service,booked_hours\n2026-12-01,Main,8\n");
    for words in [
        &format!("import {name}"),
        "override 2027-01-05 Main 2/1 --reason 1\u{61c}-2",
        "log",
        "export log",
        "export plan",
        "export plan -o a\u{202e}.csv",
    ] {
        let output = desk.attempt(words);
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(
            output.status.success() && !printed.contains(steering),
            "{printed}"
        );
    }
    assert!(!desk.run("log --json").contains(steering));
}

#[test]
fn only_an_untouched_export_is_replaced_without_asking() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di"]);
    for name in ["plan.xlsx", "plan.csv", "plan.html"] {
        let export = format!("export plan -o {name}");
        desk.run(&export);
        desk.run(&export);
        let edited = [fs::read(desk.path(name)).unwrap(), b"my notes".into()].concat();
        desk.write(name, &edited);
        assert!(refusal(desk.attempt(&export)).contains("--anyway"));
        assert!(fs::read(desk.path(name)).unwrap() == edited);
        desk.run(&format!("{export} --anyway"));
        assert!(fs::read(desk.path(name)).unwrap() != edited);
    }
}

#[test]
fn the_reason_for_an_override_is_exported_only_when_asked_for() {
    let desk = desk_of(&["Ann", "Bo", "Cy", "Di"]);
    desk.run("override 2027-01-12 Main 1/1 --reason chemotherapy");
    desk.run("plan --publish");
    for words in ["plan", "roster", "day 2027-01-12"] {
        for name in ["out.html", "out.csv"] {
            assert!(!exported(&desk, words, name).contains("chemo"), "{words}");
        }
    }
    assert!(!exported(&desk, "roster", "out.ics").contains("chemo"));
    for name in ["out.html", "out.csv"] {
        assert!(exported(&desk, "plan --reasons", name).contains("chemotherapy"));
    }
}

#[test]
fn two_departments_give_one_person_different_calendar_identifiers() {
    let [first, second] = [(); 2].map(|()| {
        let desk = desk_of(&["Ann", "Bo", "Cy", "Di"]);
        let identifiers = || events(&exported(&desk, "roster", "all.ics"), false);
        let before = identifiers();
        desk.run("plan --publish");
        assert!(!before.is_empty() && identifiers() == before);
        before
    });
    assert!(first.is_disjoint(&second));
}
