//! Rooms on each screen.

use super::*;
use crate::model::Booking;

fn saved(dashboard: &Dashboard, service: &str) -> Option<Booking> {
    let state = &dashboard.app.context.state;
    let tomorrow = state.today.succ_opt().unwrap();
    state.history().day(&service.into(), tomorrow).booking()
}

fn without_rooms() -> Dashboard {
    department_of(vec!["Eyes".into(), "Hips".into()])
}

#[test]
fn rooms_typed_beside_the_hours_change_the_call_and_are_saved() {
    let mut dashboard = sample();
    dashboard
        .press("2 Enter 90")
        .shows("PHONE   Nobody")
        .shows("~9");
    dashboard
        .press("Tab 14")
        .shows(", for General")
        .shows("for the 14 rooms alone");
    dashboard.press("s").shows("· saved");
    assert_eq!(
        saved(&dashboard, "General").unwrap().to_string(),
        "90.0 h in 14 rooms"
    );

    dashboard.send(Input::Key(KeyCode::Delete.into()));
    dashboard.settle();
    dashboard.shows("not saved").press("s").shows("· saved");
    assert_eq!(saved(&dashboard, "General"), Some(Booking::of_hours(90.0)));
}

#[test]
fn typos_in_the_rooms_are_caught_before_they_are_saved() {
    let mut dashboard = sample();
    dashboard
        .press("2 Tab 6")
        .shows("type its booked hours too");
    dashboard
        .press("s")
        .shows("has rooms, but no booked hours")
        .press("Esc F2 r / 60/1.5");
    dashboard.shows("write a whole number of rooms");
    dashboard
        .press("r 60 s")
        .shows("has rooms, but no booked hours");
    assert_eq!(saved(&dashboard, "Cardiothoracic"), None);

    sample()
        .press("2 60 Tab 55 s")
        .shows("Is 55 rooms right for Cardiothoracic?")
        .shows("Enter yes");
}

#[test]
fn a_department_without_rooms_is_typed_as_ever_and_can_begin_to_give_them() {
    let mut dashboard = without_rooms();
    assert!(!dashboard.press("2 10 Tab 12").text().contains("rooms"));
    dashboard.press("/2").shows("rooms").press("s");
    assert_eq!(saved(&dashboard, "Eyes"), Some(Booking::of_hours(10.0)));
    assert_eq!(saved(&dashboard, "Hips").unwrap().rooms, Some(2));
}

#[test]
fn a_month_says_where_rooms_set_the_number_or_that_they_are_missing() {
    let mut dashboard = sample();
    let plan = dashboard
        .app
        .context
        .state
        .plans()
        .plan("2027-01".parse().unwrap())
        .unwrap();
    let reasons = |dashboard: &mut Dashboard, is_set: bool| {
        let mut days = plan
            .days
            .iter()
            .filter(|day| day.service == "Cardiothoracic");
        dashboard.app.context.date = days
            .find(|day| day.is_set_by_rooms() == is_set)
            .unwrap()
            .date;
        let text = dashboard.press("w").text();
        dashboard.press("Esc").shows("% short");
        text.split_whitespace()
            .filter(|word| *word != "│")
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert!(reasons(&mut dashboard, true).contains("rooms set"));
    assert!(reasons(&mut dashboard, false).contains("hours set"));
    assert!(
        without_rooms()
            .text_at(140, 45)
            .contains("Rooms are unknown")
    );
}

#[test]
fn a_nudge_of_the_risk_shows_its_price_and_can_be_applied() {
    let mut dashboard = sample();
    dashboard
        .press("3 jjjjjjjjj ←")
        .shows("5%")
        .shows("Planning again adds")
        .shows("Short");
    dashboard.press("a F1").shows("risk 5% +$");
}
