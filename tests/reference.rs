//! The solver against answers that were worked out by brute force.

use callboard::{Costs, Forecast, Staffing, Usage, advise, cost_tables};
use serde::Deserialize;

#[derive(Deserialize)]
struct MonthlyCase {
    name: String,
    available: u32,
    costs: Costs,
    usage: Usage,
    forecast: Forecast,
    #[serde(flatten)]
    best: Staffing,
    cost_by_regular_then_on_call: Vec<Vec<f64>>,
}

#[derive(Deserialize)]
struct DailyCase {
    #[serde(flatten)]
    staffing: Staffing,
    booked_hours: f64,
    costs: Costs,
    usage: Usage,
    call: u32,
    expected_cost: Vec<f64>,
    overtime_hours: Vec<f64>,
    idle_hours: Vec<f64>,
}

#[test]
fn every_staffing_is_priced_to_a_cent() {
    let cases: Vec<MonthlyCase> =
        serde_json::from_str(include_str!("data/reference/monthly.json")).unwrap();
    for case in cases {
        let table = cost_tables(&case.costs, &case.usage, &[case.forecast], case.available)
            .unwrap()
            .remove(0);
        assert_eq!(table.best(case.available), case.best, "{}", case.name);
        for (regular, row) in (0..).zip(case.cost_by_regular_then_on_call) {
            for (on_call, known) in (0..).zip(row) {
                let cost = table.cost(Staffing::new(regular, on_call)).unwrap();
                assert!(
                    (cost - known).abs() < 0.01,
                    "{}, {regular}/{on_call}: {cost}, not {known}",
                    case.name
                );
            }
        }
    }
}

#[test]
fn every_call_is_priced_to_a_cent() {
    let cases: Vec<DailyCase> =
        serde_json::from_str(include_str!("data/reference/daily.json")).unwrap();
    for case in cases {
        let advice = advise(&case.costs, &case.usage, case.staffing, case.booked_hours).unwrap();
        assert_eq!(
            (advice.call, advice.options.len()),
            (case.call, case.expected_cost.len())
        );
        for (call, option) in advice.options.iter().enumerate() {
            assert!((option.expected_cost - case.expected_cost[call]).abs() < 1e-4);
            assert!((option.overtime_hours - case.overtime_hours[call]).abs() < 1e-6);
            assert!((option.idle_hours - case.idle_hours[call]).abs() < 1e-6);
        }
    }
}

#[test]
fn nonsense_is_refused() {
    let costs = Costs::default();
    let usage = Usage::as_booked(0.2);
    let forecast = Forecast::lognormal(0.0, 3.0, 0.3);
    assert!(advise(&costs, &usage, Staffing::new(2, 1), f64::NAN).is_err());
    assert!(advise(&costs, &usage, Staffing::new(2, u32::MAX), 8.0).is_err());
    assert!(
        cost_tables(
            &costs,
            &Usage::as_booked(0.0),
            std::slice::from_ref(&forecast),
            5
        )
        .is_err()
    );
    assert!(
        cost_tables(
            &costs,
            &usage,
            &[Forecast::lognormal(0.0, f64::NAN, 0.3)],
            5
        )
        .is_err()
    );
    assert!(cost_tables(&costs, &usage, &[forecast], u32::MAX).is_err());
}
