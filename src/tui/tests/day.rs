//! The day from the schedule to the statement.

use super::*;

const BUSY_DAY: &str = "2 58 Enter 175 Enter 36 Enter 18";

impl Dashboard {
    fn go_to_name(&mut self, words: &str) -> &mut Self {
        let text = self.shows(words).text();
        let mut rows = text[text.find("That day").unwrap()..].lines().skip(1);
        let row = rows.position(|row| row.contains(words)).unwrap();
        self.press("PgUp").press(&"↓ ".repeat(row))
    }
}

#[test]
fn a_refusal_brings_the_next_name_and_is_saved() {
    let mut dashboard = sample();
    insta::assert_snapshot!("names", dashboard.press(BUSY_DAY).press("n").text());
    dashboard
        .go_to_name("General         to be phoned")
        .press("d")
        .shows("declined")
        .shows("ASK ");
    dashboard
        .go_to_name("General         off, and worth asking")
        .press("c")
        .shows("COMES ")
        .press("s")
        .shows("· saved");
    insta::assert_snapshot!("saved_day", dashboard.press("Esc").text());
    let records = dashboard.app.context.state.records().clone();
    let crew = records
        .crews
        .get(&"General".into(), date("2026-12-16"))
        .unwrap();
    assert_eq!((crew.declined.len(), crew.from_outside.len()), (1, 1));
    dashboard
        .press("w")
        .shows("Without moves")
        .press("Esc m")
        .shows("CANCEL ");
}

#[test]
fn ten_services_have_their_answer_on_a_small_screen() {
    let services = Vec::from_iter((0..10).map(|number| format!("Service {number}")));
    let mut dashboard = department_of(services);
    dashboard.press("2");
    for _ in 0..10 {
        dashboard.press("30 Enter");
    }
    let text = dashboard.text();
    let answer = &text[text.find("PHONE").unwrap()..text.find("Booked").unwrap()];
    assert!(answer.matches("(Service ").count() >= 8, "{text}");
    for number in 0..10 {
        assert!(text.contains(&format!("\n Service {number} ")), "{text}");
    }
}

#[test]
fn the_statement_opens_to_the_dates_behind_it() {
    let mut dashboard = sample();
    insta::assert_snapshot!("statement", dashboard.press("$").text());
    insta::assert_snapshot!("pay_by_date", dashboard.press("→ Enter").text());
    dashboard
        .press("→")
        .shows("lacks actual hours on 14–15 Dec");
    dashboard
        .press("→")
        .shows("the same for every day and service");
    dashboard.press("Esc [ [").shows("Statement (press $)");
}

#[test]
fn services_are_added_renamed_merged_and_closed() {
    let mut dashboard = sample();
    dashboard
        .press("8 → → n Eye Tab mon=x Tab → Enter")
        .shows("not a number");
    dashboard
        .press("Esc n Eye Tab mon-fri=16 Tab → Enter")
        .shows("are rough");
    dashboard
        .press("Esc ↓ r Eyes Enter")
        .shows("Renamed Eye to Eyes");
    dashboard.press("c Enter").shows("closed from");
    dashboard
        .press("↓ m Enter")
        .shows("Correct the past?")
        .press("Enter Esc");
    assert_eq!(dashboard.app.context.state.services().all().count(), 4);

    dashboard.press("n Main Tab mon-fri=96 Enter Esc Esc");
    let state = &dashboard.app.context.state;
    assert!(!state.simulated && state.services().all().all(|id| *id == "Main"));
}
