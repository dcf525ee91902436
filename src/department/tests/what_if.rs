//! Trials by numbers alone.

use super::*;

#[test]
fn a_trial_is_the_plan_that_its_settings_would_give() {
    let mut department = Department::sample().unwrap();
    department.override_day("General", date("2027-01-05"), Staffing::new(8, 3));
    let state = department.state();
    let present = state.plans().numbers(january()).unwrap();
    for (key, value) in [
        ("call", "300"),
        ("General.open_days", "wed-fri"),
        ("General.extra", "-22"),
    ] {
        let settings = pair(key, value);
        let trial = state.trials().what_if(january(), &settings).unwrap();
        let plan = state
            .with_settings(&settings)
            .unwrap()
            .plans()
            .numbers(january())
            .unwrap();
        assert!(
            (trial.trial.cost - plan.expected_cost).abs() < 1e-6,
            "{key}"
        );

        let days = present.days.iter().zip(&plan.days);
        let moves = days.filter_map(|(now, then)| StaffingChange::of(now, then.staffing));
        assert_eq!(trial.moves, moves.collect::<Vec<_>>(), "{key}");
        assert_eq!(trial.kept_short > 0, key == "General.extra", "{key}");
    }
}

#[test]
fn a_trial_stores_nothing_and_solving_again_beats_keeping_the_plan() {
    let department = Department::sample().unwrap();
    let trial = department
        .state()
        .trials()
        .what_if(january(), &pair("call", "300"))
        .unwrap();
    assert!(
        trial.trial.cost < trial.kept_cost
            && trial.kept_cost < trial.now.cost
            && !trial.moves.is_empty()
    );
    assert!(department.state().records.settings.is_empty());
}
