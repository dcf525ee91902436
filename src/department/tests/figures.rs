//! A figure means what it says: cash apart from weighed costs, and unknown apart from 0.

use super::people::department_of;
use super::*;
use crate::analysis::{BacktestOptions, backtest};
use crate::estimate::{EstimateOptions, estimate};
use crate::model::HiddenCosts;
use crate::progress::Progress;

fn daily_hours_alone() -> Department {
    let mut department = Department::unsaved().unwrap();
    department.set_today("2026-12-15");
    let days = date("2026-08-01").iter_days().take(136).zip(0..);
    let rows =
        days.map(|(day, count)| format!("{day},Main,{},{}\n", 30 + count % 9, 29 + count % 11));
    department.import_text(&format!(
        "date,service,booked_hours,actual_hours\n{}",
        String::from_iter(rows)
    ));
    department
}

#[test]
fn being_short_is_unknown_until_the_rooms_are_set() {
    let mut department = daily_hours_alone();
    let shown = |department: &Department| {
        let now = department.state();
        let replayed = backtest(
            now.context(),
            BacktestOptions::default(),
            &Progress::default(),
        )
        .unwrap();
        let plan = department.january();
        let friday = &plan.on(date("2027-01-15"))[0];
        let call = advice(department, "2027-01-15", booked(&"Main".into(), 30.0));
        let known = [
            replayed
                .overall
                .policies
                .values()
                .all(|measures| measures.share_uncovered.is_some()),
            friday.uncovered_chance.is_known,
            call.options[0].chance_short.is_known,
        ];
        (
            known,
            [
                plan.on(date("2027-01-14"))[0].staffing.regular,
                friday.staffing.regular,
            ],
        )
    };
    assert_eq!(shown(&department), ([false; 3], [4, 4]));
    department.set("Main.rooms=8;fri=5");
    assert_eq!(shown(&department), ([true; 3], [8, 5]));

    let nine_rooms = CallEntry {
        rooms: RoomsEntry::Given(9),
        ..booked(&"Main".into(), 30.0)
    };
    assert_eq!(
        advice(&department, "2027-01-15", nine_rooms).options[0].uncovered_chance,
        1.0
    );
}

#[test]
fn a_month_with_no_calls_on_record_has_no_figures() {
    let statement = daily_hours_alone()
        .state()
        .reports()
        .statement(Month::of(date("2026-11-01")))
        .unwrap();
    let row = &statement.services[0];
    assert_eq!(
        (row.calls, row.paid, row.call_fees, row.overtime_pay),
        (None, None, None, None)
    );
}

#[test]
fn no_setting_made_today_changes_a_past_statement() {
    let mut department = Department::sample().unwrap();
    department.set_today("2027-01-05");
    let december = |department: &Department| {
        let statement = department
            .state()
            .reports()
            .statement(Month::of(date("2026-12-01")));
        serde_json::to_value(statement.unwrap()).unwrap()
    };
    let before = december(&department);
    for row in department.state().config().setting_rows() {
        let values = [
            "3", "mon-tue", "none", "mixture", "monday", "UTC", "all", "5%",
        ];
        let others = values.into_iter().filter(|value| *value != row.value);
        let mut settings = others.map(|value| [NewSetting::new(row.key.clone(), value)]);
        let new = settings.find(|new| department.state().with_settings(new).is_ok());
        let is_of_one_service =
            !matches!(&row.key, SettingKey::Service(home, _) if *home != "General");
        if let Some(new) = new.filter(|_| is_of_one_service) {
            department.apply(|now| now.config().change_settings(&new));
            assert_eq!(december(&department), before, "{}", row.key);
        }
    }
    assert_eq!(
        department
            .state()
            .settings
            .of(&"General".into())
            .rooms_per_person,
        3.0
    );

    department.apply(|now| now.services().rename_service("General", "Main"));
    assert_eq!(
        department
            .state()
            .settings
            .of(&"Main".into())
            .rooms_per_person,
        3.0
    );
}

#[test]
fn the_call_counts_only_those_who_are_still_available() {
    let mut department = daily_hours_alone();
    department.set("Main.rooms=6 Main.min_on_call=1");
    department.publish();
    let (day, entry) = ("2027-01-13", || booked(&"Main".into(), 35.0));
    let before = advice(&department, day, entry());
    assert_eq!((before.staffing, before.called), (Staffing::new(6, 1), 0));
    department.import_text(&format!("date,service,available\n{day},Main,6"));
    let after = advice(&department, day, entry());
    assert_eq!((after.staffing, after.called), (Staffing::new(5, 1), 1));
    department.save_call(day, entry());
    assert_eq!(advice(&department, day, entry()).people_in, 6);
    assert!(department.state().call_in().stale_call_days().is_empty());
}

#[test]
fn a_trial_moves_cash_and_weighed_costs_apart() {
    let mut department = department_of(&[("Main", 32.0)], "name,service\nP0,Main\nP1,Main");
    department.set("extra_shift=200");
    let now = department.state();
    let plan = now.plans().plan(january()).unwrap();
    let roster = plan.roster.as_ref().unwrap();
    let of_days: f64 = plan.days.iter().map(|day| day.cost_split.explicit()).sum();
    assert!(roster.extra_shifts > 0);
    assert!((plan.expected_cash - of_days - 200.0 * f64::from(roster.extra_shifts)).abs() < 0.01);
    assert!((plan.expected_cash + plan.expected_weighed - roster.total_cost).abs() < 0.01);

    let dearer_idle = pair("idle", "900");
    let trial = now
        .trials()
        .what_if_with_names(january(), &dearer_idle, &Progress::default())
        .unwrap()
        .unwrap();
    let applied = now
        .with_settings(&dearer_idle)
        .unwrap()
        .plans()
        .plan(january())
        .unwrap();
    assert_eq!(trial.now.cash, plan.expected_cash);
    assert!((trial.trial.cash - applied.expected_cash).abs() < 0.01);
}

#[test]
fn adopting_twice_adopts_the_same_and_a_cost_set_by_hand_is_the_new_prior() {
    let mut department = Department::sample().unwrap();
    let adopt = |department: &mut Department| {
        let seen = department.state().clone();
        let options = EstimateOptions {
            replicates: 0,
            ..EstimateOptions::default()
        };
        let found = estimate(
            seen.context(),
            seen.demand().unwrap(),
            &options,
            &Progress::default(),
        )
        .unwrap();
        department.apply(|now| now.config().adopt(&found, Adopt::Own, &seen));
        let advice = found.advised.unwrap();
        assert_eq!(
            HiddenCosts::from(&department.state().settings.costs),
            advice.costs
        );
        let likeliest = found.main.idle.estimate.unwrap();
        assert!((advice.costs.idle - advice.prior.idle) * (likeliest - advice.costs.idle) > 0.0);
        advice
    };
    let first = adopt(&mut department);
    assert_eq!(adopt(&mut department).costs, first.costs);
    department.set("idle=100");
    let prior = adopt(&mut department).prior;
    assert_eq!((prior.idle, prior.not_called), (100.0, 1630.0));
}
