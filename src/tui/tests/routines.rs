//! What the planner must be able to see and do in a small window.

use super::*;
use crate::model::{Key, Leave, Month, NewSetting, Staffing};
use crate::progress::Progress;

fn line_with(text: &str, words: &str) -> String {
    let line = text.lines().find(|line| line.contains(words));
    line.unwrap_or_else(|| panic!("no \"{words}\" in\n{text}"))
        .to_owned()
}

#[test]
fn the_tab_bar_is_the_same_on_every_screen() {
    let mut dashboard = sample();
    let bar = line_with(&dashboard.text(), "Demand");
    for key in ["F2", "F3", "F7"] {
        assert_eq!(line_with(&dashboard.press(key).text(), "Demand"), bar);
    }
    dashboard.press("F2").shows("F1-8 screens");
}

#[test]
fn call_in_names_everyone_to_phone_above_the_table() {
    let text = sample().press("2 150 Enter 200 Enter 90 Enter 80").text();
    let answer = &text[text.find("PHONE").unwrap()..text.find("Booked").unwrap()];
    for service in ["Cardiothoracic", "General", "Neuro", "Pediatric"] {
        assert!(answer.contains(&format!("for {service}")), "{text}");
    }
    // Each figure stands under its own heading.
    let end_of = |line: &str, word: &str| line_with(&text, line).rfind(word).unwrap() + word.len();
    assert_eq!(end_of("Service", "Idle"), end_of("Pediatric  ", "0.0 h"));
}

#[test]
fn each_day_is_typed_from_the_top_and_all_are_saved_as_one() {
    let mut dashboard = sample();
    dashboard
        .press("2 50 Enter 100 ] 60")
        .shows("2 days not saved")
        .press("s")
        .shows("· saved");
    let booked = |dashboard: &Dashboard| {
        let records = &dashboard.app.context.state.records();
        ["2026-12-16", "2026-12-17"].map(|day| {
            records
                .day(&"Cardiothoracic".into(), date(day))
                .booked_hours
        })
    };
    assert_eq!(booked(&dashboard), [Some(50.0), Some(60.0)]);
    assert_eq!(booked(dashboard.press("u")), [None, None]);
}

#[test]
fn a_typo_on_another_day_stops_the_save_and_is_named() {
    sample()
        .press("2 5: ] 60 s")
        .shows("Cardiothoracic on Wed 16 Dec")
        .shows("2 days not saved");
}

#[test]
fn month_sums_each_day_and_opens_on_one_that_is_open() {
    let mut dashboard = sample();
    let plan = dashboard
        .app
        .context
        .state
        .plans()
        .plan(Month::of(date("2027-01-04")))
        .unwrap();
    let total = Staffing::total(plan.on(date("2027-01-04")).iter().map(|day| day.staffing));
    dashboard.shows(&format!(" {total} "));
    // The 4th of April is a Sunday.
    dashboard.press("8 →");
    for _ in 0..31 {
        dashboard.press("↓");
    }
    dashboard
        .press("Enter mon-fri Enter 1 ] ] ]")
        .shows("Mon 5 Apr");
}

#[test]
fn many_warnings_are_counted_and_all_shown_before_publishing() {
    let mut dashboard = department_of((0..10).map(|index| format!("Team {index}")).collect());
    // A pinned day on call, which a later rule forbids: only the roster warns of that.
    dashboard
        .press("7")
        .go_down_to("Aug: on call")
        .press("p Enter 3 PgDn PgDn PgDn PgDn ↑ 0 a F1");
    let state = dashboard.app.context.state.clone();
    let plan = state.plans().plan(state.next_month()).unwrap();
    let roster = state.plans().roster(plan.month).unwrap();
    let warnings = plan.warnings.len();
    let is_new = |warning: &&_| !plan.warnings.contains(&ToString::to_string(warning));
    let of_roster = roster.warnings.iter().filter(is_new).count();
    assert!(warnings > 9 && of_roster > 0);
    dashboard
        .shows(&format!("{warnings} warnings (press !)"))
        .shows("Mon 3 Aug");
    dashboard
        .press("!")
        .shows("Team 1: only 75 days")
        .press("Esc p")
        .shows(&format!("{} warnings", warnings + of_roster));
}

#[test]
fn leave_is_typed_in_any_spelling_shortened_and_cancelled() {
    let mut dashboard = sample();
    let leave = |dashboard: &Dashboard| {
        let records = &dashboard.app.context.state.records();
        let service = "Cardiothoracic".into();
        let (name, _) = records.staff_of(&service).next().unwrap();
        records.leave_on(name, date("2027-01-04"))
    };
    let until = |to| {
        Some(Leave {
            from: date("2027-01-04"),
            to: date(to),
        })
    };
    assert_eq!(
        leave(dashboard.press("7 a 1/27/2027 Enter")),
        until("2027-01-27")
    );
    assert_eq!(
        leave(dashboard.press("a 8.1.2027 Enter")),
        until("2027-01-08")
    );
    dashboard
        .press("a")
        .send(Input::Key(KeyCode::Delete.into()));
    assert_eq!(leave(dashboard.press("Enter")), None);
}

#[test]
fn the_cost_curve_passes_through_the_trial_and_never_falls_as_a_price_rises() {
    let department = Department::sample().unwrap();
    let state = department.state();
    let key = Key::Call;
    let progress = Progress::default();
    let curve = state
        .trials()
        .cost_curve(
            state.next_month(),
            &[],
            &key.into(),
            &[0.0, 300.0, 1000.0],
            &progress,
        )
        .unwrap();
    let trial = state
        .trials()
        .what_if(state.next_month(), &[NewSetting::new(key, 300)])
        .unwrap();
    assert!(curve[0].cost < curve[1].cost && curve[1].cost == trial.trial.cost);
    assert!((curve[2].cost - trial.now.cost).abs() < 0.01);
}

#[test]
fn default_costs_are_named_only_beside_money() {
    let mut dashboard = sample();
    dashboard
        .press("3 900 ↓ 200 a ↓")
        .shows("default idle and not-called costs");
    assert!(!dashboard.press("F7").text().contains("default"));
}
