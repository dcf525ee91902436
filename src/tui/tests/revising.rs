//! The weekly look at how the coming days are filling.

use super::*;

#[test]
fn marked_days_lead_to_their_changes() {
    let mut dashboard = sample();
    dashboard
        .press("t → → → → → → ↓")
        .shows("14/1↓")
        .shows("Usual by then");
    insta::assert_snapshot!("marks", dashboard.text());
    insta::assert_snapshot!("changes", dashboard.press("v").text());
    insta::assert_snapshot!("changes_large", dashboard.text_at(140, 45));
    for (width, height) in [(40, 12), (60, 16), (129, 10), (131, 10), (300, 90)] {
        dashboard.text_at(width, height);
    }
}

#[test]
fn one_change_is_accepted_and_then_all() {
    let mut dashboard = sample();
    let changes = |dashboard: &Dashboard| {
        let state = &dashboard.app.context.state;
        state.revising().revision(14).unwrap().changes.len()
    };
    let at_first = changes(&dashboard);
    dashboard
        .press("v Enter")
        .shows("Who must be told")
        .shows("Revised Neuro on Thu 17 Dec");
    assert_eq!(changes(&dashboard), at_first - 1);
    dashboard
        .press("Esc a Esc")
        .shows("No change is worth its cost");
    assert!(!dashboard.press("Esc").text().contains("press v"));
    dashboard.press("u Esc u Esc").shows("press v");
    assert_eq!(changes(&dashboard), at_first);
}

#[test]
fn a_department_without_bookings_is_told_what_it_takes() {
    let mut dashboard = department_of(vec!["Main".to_owned()]);
    assert!(!dashboard.text().contains("press v"));
    dashboard
        .press("v")
        .shows("None of these days is published");
    assert!(
        !dashboard
            .press("Enter a Esc 6")
            .text_at(140, 45)
            .contains("evis")
    );
}

#[test]
fn review_shows_the_saving_by_lead_and_by_weekday() {
    let text = sample().press("6").text_at(140, 45);
    for words in ["by days ahead", "28 days", "once a week", "Friday"] {
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn accepting_all_asks_first_where_the_bookings_are_in_doubt() {
    let mut dashboard = Dashboard::on(|| {
        let mut department = Department::simulated()?;
        department.set_trial(Some(date("2026-12-20")), &[])?;
        Ok(department)
    });
    dashboard
        .press("v a")
        .shows("despite this?")
        .shows("from Tue 15 Dec");
    dashboard.press("Esc").shows("changes would save");
    dashboard.press("?").shows("accept all the changes");
    dashboard.press("Esc a Enter").shows("Who must be told");
}
