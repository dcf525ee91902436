//! Names on Month, What-if and People.

use super::*;
use crate::model::TypicalHours;

impl Dashboard {
    /// Handles events until `words` show, and fails if the work ends without them.
    fn passes_through(&mut self, words: &str) {
        while !self.text().contains(words) {
            let event = self.events.recv_timeout(Duration::from_secs(60));
            self.app.handle(event.expect(words));
        }
    }
}

#[test]
fn numbers_alone_are_shown_and_marked_until_the_names_replace_them() {
    let mut dashboard = sample();
    dashboard.send(Input::Key(KeyCode::Char(']').into()));
    dashboard.passes_through("February 2027 · numbers alone");
    dashboard.settle();
    assert!(!dashboard.text().contains("numbers alone"));
    assert!(dashboard.text_at(140, 45).contains("ithin the rules"));

    dashboard.press("3").shows("with names");
    dashboard.send(Input::Key(KeyCode::Right.into()));
    dashboard.shows("numbers alone").settle();
    dashboard.shows("a trial, not stored · with names");
}

#[test]
fn a_rest_rule_and_one_more_person_can_be_tried() {
    let mut dashboard = sample();
    dashboard.press("3 PgDn PgDn PgDn ↑ ↑ ↑ 2");
    insta::assert_snapshot!("what_if_rules", dashboard.text());
    dashboard
        .press("p")
        .shows("Hiring for General")
        .shows("Training ");
}

#[test]
fn a_sick_day_goes_from_the_form_to_a_stand_in() {
    let mut dashboard = sample();
    dashboard.press("7 t").go_down_to("Dec: on duty");
    dashboard
        .press("a Enter")
        .shows("Who must be told")
        .press("Esc");
    insta::assert_snapshot!("cover", dashboard.text());
    dashboard
        .press("Esc")
        .shows("her place is open (c to cover)");
    dashboard
        .press("c ↓ Enter")
        .shows(": now on duty")
        .press("Esc");
    assert!(!dashboard.text().contains("Who covers?"));
    dashboard.press("c").shows("No place waits");
}

#[test]
fn a_wish_a_pin_and_a_contract_are_entered_and_explained() {
    let mut dashboard = sample();
    dashboard.press("7 o Enter").shows("wished off: granted");
    dashboard
        .press("p → Enter")
        .shows("pinned · wished off: denied");
    dashboard
        .press("w")
        .shows("set by hand")
        .press("Esc p ← ← Enter w");
    insta::assert_snapshot!("why_her_day", dashboard.text());
    dashboard.press("Esc e Tab Tab 0.5 Shift-Tab Shift-Tab Shift-Tab 2027-01-16 Enter");
    dashboard
        .shows("new terms from Sat 16 Jan")
        .press("y")
        .shows("Hols");
}

#[test]
fn part_of_a_name_finds_her() {
    let mut dashboard = sample();
    dashboard
        .press("7 / zz Enter")
        .shows("Nobody in this month");
    dashboard.press("Esc / WREN").shows(" Wren, ");
    let text = dashboard.press("Enter").text();
    assert!(
        text.lines()
            .any(|row| row.contains('›') && row.contains("Wren")),
        "{text}"
    );
}

#[test]
fn with_only_hours_no_screen_offers_what_needs_more() {
    let mut dashboard = Dashboard::on(|| {
        let mut department = Department::unsaved()?;
        department.set_trial(Some(date("2026-12-15")), &[])?;
        let hours = TypicalHours::read(["mon-fri=96"])?;
        for name in ["Eyes", "Main"] {
            department.change(|now| now.services().add_service(name, hours))?;
        }
        Ok(department)
    });
    for keys in ["1", "2 90", "F3", "F4", "7"] {
        let text = dashboard.press(keys).text();
        for words in [
            "revise", "names  ", "Moved", "Rooms  ", "p people", "adopt", "a away",
        ] {
            assert!(!text.contains(words), "{words} in\n{text}");
        }
    }
    insta::assert_snapshot!("no_staff", dashboard.text());
    insta::assert_snapshot!("no_calls", dashboard.press("4").text());
}
