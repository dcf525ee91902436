use proptest::prelude::*;

use super::*;
use crate::demand::{Component, RoomLaw, Shape, Unbooked};
use crate::model::{Booking, MAX_ROOMS};
use crate::numerics::normal;
use crate::numerics::vector::assert_all_agree;
use crate::solve::CallOption;
use crate::testing::seeded_cases;

/// E[min U(z) | B], with each number of rooms tried in turn.
fn least_cost(model: &CostModel, staffing: Staffing, booked_hours: f64) -> f64 {
    let booking = Booking {
        booked_hours,
        rooms: Some(0),
    };
    let options = model.call_options(staffing, booking);
    let for_hours = (booked_hours / (model.rooms_per_person * model.costs.max_hours)).ceil();
    let least_in = |rooms: u32| {
        let need = for_hours.max((f64::from(rooms) / model.rooms_per_person).ceil());
        let cost = |option: &CallOption| {
            let short = (need - f64::from(staffing.regular + option.call)).max(0.0);
            option.expected_cost - option.cost_split.uncovered + model.costs.uncovered * short
        };
        options.iter().map(cost).fold(f64::MAX, f64::min)
    };
    let Some(law) = model.rooms.filter(|_| booked_hours > 0.0) else {
        return least_in(0);
    };
    let mut mean = 0.0;
    let mut at_least = 1.0;
    for rooms in 1..MAX_ROOMS {
        let z = (law.intercept + law.slope * booked_hours.ln() - (f64::from(rooms) + 0.5).ln())
            / law.sigma;
        let above = normal::cdf(z);
        mean += (at_least - above) * least_in(rooms);
        at_least = above;
        if at_least == 0.0 {
            break;
        }
    }
    mean + at_least * least_in(MAX_ROOMS)
}

/// E[min U(z)] by the midpoint rule, with an edge at each jump of the cover term and no shortcut.
fn enumerate(model: &CostModel, forecast: &Forecast, staffing: Staffing) -> f64 {
    let hours_each = model.rooms_per_person * model.costs.max_hours;
    let booked = forecast.expect(|part| {
        let z_of = |hours: f64| match part.kind {
            Shape::Normal => (hours - part.mu) / part.sigma,
            Shape::Lognormal => (hours.ln() - part.mu) / part.sigma,
        };
        let jumps = (0..3000).map(|people| z_of(f64::from(people) * hours_each));
        // A normal component's own steps are too coarse for what happens in its first hours.
        let first_hours = (0..1000).map(|step| z_of(f64::exp(1.0 - f64::from(step) / 100.0)));
        let steps = (0..=24_000).map(|step| f64::from(step) / 1500.0 - 7.5);
        let mut edges: Vec<f64> = jumps
            .chain(first_hours)
            .filter(|z| z.abs() < 7.5)
            .chain(steps)
            .collect();
        edges.sort_by(f64::total_cmp);
        let cell = |[low, high]: &[f64; 2]| {
            let z = (low + high) / 2.0;
            (high - low) * normal::pdf(z) * least_cost(model, staffing, part.hours_at(z))
        };
        edges.array_windows().map(cell).sum()
    });
    booked + forecast.p_zero * least_cost(model, staffing, 0.0)
}

prop_compose! {
    fn any_costs()(
        prices in [0.0..2500.0, 0.0..400.0, 0.0..2500.0, 0.0..400.0, 0.0..100.0],
        (threshold, shift_hours, max_hours) in (0..3_u32, 6.0..12.0, 12.0..24.0),
        uncovered in prop_oneof![Just(0.0), Just(5000.0), 0.0..900.0],
    ) -> Costs {
        let [call, overtime, not_called, idle, standby] = prices;
        Costs { shift_hours, call, overtime, not_called, idle, threshold, standby, max_hours, uncovered, lend: 0.0 }
    }
}

prop_compose! {
    fn any_usage()(
        (intercept, slope, p_zero) in (-0.3..0.8, 0.5..1.2, 0.0..0.1),
        sigma in prop_oneof![0.01..0.05, 0.05..0.6],
        small_day in prop_oneof![Just(0.0), 0.0..1.5],
    ) -> Usage {
        Usage { intercept, slope, sigma, small_day, p_zero, unbooked: Unbooked { p_zero: 0.6, mu: 1.5, sigma: 0.7 } }
    }
}

prop_compose! {
    fn any_forecast()(
        (p_zero, weight) in (0.0..0.5, prop_oneof![Just(0.0), Just(1.0), 0.0..1.0]),
        (log_mu, log_sigma, mu, sigma) in (0.5..4.2, 0.02..1.0, -5.0..70.0, 0.5..30.0),
    ) -> Forecast {
        let lognormal = Component { kind: Shape::Lognormal, weight, mu: log_mu, sigma: log_sigma };
        let normal = Component { kind: Shape::Normal, weight: 1.0 - weight, mu, sigma };
        Forecast { p_zero, components: vec![lognormal, normal] }
    }
}

prop_compose! {
    fn any_rooms()(
        at_forty_hours in 1.0..10.0_f64,
        slope in prop_oneof![Just(0.0), 0.0..1.2],
        sigma in prop_oneof![0.02..0.05, 0.05..0.35],
    ) -> RoomLaw {
        RoomLaw { intercept: at_forty_hours.ln() - slope * f64::ln(40.0), slope, sigma }
    }
}

prop_compose! {
    fn any_model()(
        (costs, usage, rooms) in (any_costs(), any_usage(), prop::option::of(any_rooms())),
        rooms_per_person in prop_oneof![Just(1.0), Just(1.5), 1.0..4.0],
    ) -> CostModel {
        CostModel { costs, usage, rooms, rooms_per_person }
    }
}

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn the_table_matches_plain_enumeration(
        (model, forecast) in (any_model(), any_forecast()),
        staffing in (0..7_u32, 0..5_u32).prop_map(|(regular, on_call)| Staffing::new(regular, on_call)),
    ) {
        let kernel = Kernel::new(&model, &[&forecast], 10);
        let table = kernel.tables(&[&forecast]).remove(0);
        let ours = table.cost(staffing).unwrap();
        let plain = enumerate(&model, &forecast, staffing);
        prop_assert!((ours - plain).abs() <= f64::max(0.01, 1e-6 * plain), "{ours} against {plain}");

        let outlook = kernel.outlook(&forecast, &table, staffing);
        prop_assert!((outlook.cost_split.total() - ours).abs() < 0.01, "{outlook:?} against {ours}");
        prop_assert!((outlook.call_chances.iter().sum::<f64>() - 1.0).abs() < 1e-5);
    }

    #[test]
    fn every_instruction_set_gives_the_same_bits((model, forecast) in (any_model(), any_forecast())) {
        assert_all_agree(|| {
            let kernel = Kernel::new(&model, &[&forecast], 10);
            let table = kernel.tables(&[&forecast]).remove(0);
            let outlook = kernel.outlook(&forecast, &table, Staffing::new(3, 4));
            format!("{table:?} {outlook:?}")
        });
    }

    #[test]
    fn the_best_is_the_first_allowed_staffing_within_a_cent_of_the_least(
        (model, forecast) in (any_model(), any_forecast()),
        (available, regular, on_call, safe_people) in (0..20_u32, 0..5_u32, 0..5_u32, 0..12_u32),
        max_backups in prop_oneof![Just(u32::MAX), 4..20_u32],
    ) {
        let table = model.cost_tables(&[forecast], 16).unwrap().remove(0);
        let limits = StaffingLimits { available: Some(available), minimum: Staffing::new(regular, on_call), safe_people };
        let cost = |staffing| table.cost(staffing).unwrap();
        let allowed = || table.allowed(limits, max_backups);
        let least = allowed().map(cost).fold(f64::INFINITY, f64::min);
        let first = allowed().find(|&staffing| cost(staffing) <= least + crate::solve::TIE);
        prop_assert_eq!(Some(table.best_within(limits, max_backups)), first);
    }

    #[test]
    fn the_search_stops_only_where_more_people_cannot_help(
        (model, forecast) in (any_model(), any_forecast()),
    ) {
        let day = DayProblem { forecast: &forecast, limits: StaffingLimits::default(), priced: 0 };
        let found = best(&model, day);
        let ample = model.cost_tables(&[forecast], 200).unwrap().remove(0);
        prop_assert!(ample.cost(found).unwrap() <= ample.cost(ample.best(200)).unwrap() + 0.011);
    }

    #[test]
    fn a_risk_gives_the_cheapest_staffing_that_keeps_it_or_else_everyone(
        (model, forecast) in (any_model(), any_forecast()),
        (risk, available) in (0.01..0.3, prop_oneof![Just(150), 0..20_u32]),
    ) {
        prop_assume!(!forecast.is_nearly_empty());
        let limits = StaffingLimits { available: Some(available), ..StaffingLimits::default() };
        let found = best_within(&model, DayProblem { forecast: &forecast, limits, priced: 0 }, Some(risk));
        let ample = model.cost_tables(&[forecast], available).unwrap().remove(0);
        let is_safe = |people: u32| people == available || ample.shortage(people).chance <= risk;
        prop_assert!(is_safe(found.people()));
        for people in (0..=available).filter(|&people| is_safe(people)) {
            for on_call in 0..=people {
                let other = ample.cost(Staffing::new(people - on_call, on_call)).unwrap();
                prop_assert!(ample.cost(found).unwrap() <= other + f64::max(0.02, 1e-6 * other));
            }
        }
    }
}

fn best(model: &CostModel, day: DayProblem) -> Staffing {
    best_within(model, day, None)
}

fn best_within(model: &CostModel, mut day: DayProblem, risk: Option<f64>) -> Staffing {
    let table = price_days(model, &[day], risk).tables.remove(0);
    day.limits = table.with_risk(day.limits, risk);
    day.cheapest(&table)
}

fn by_hours() -> CostModel {
    CostModel::new(Costs::default(), Usage::as_booked(0.2))
}

#[test]
fn eight_short_lists_get_someone_for_every_room() {
    let forecast = Forecast::lognormal(0.0, f64::ln(45.0), 0.05);
    let day = DayProblem {
        forecast: &forecast,
        limits: StaffingLimits::default(),
        priced: 0,
    };
    let rooms = Some(RoomLaw {
        intercept: f64::ln(8.0),
        slope: 0.0,
        sigma: 0.02,
    });
    let people = [1.0, 2.0, 3.0].map(|rooms_per_person| {
        best(
            &CostModel {
                rooms,
                rooms_per_person,
                ..by_hours()
            },
            day,
        )
        .regular
    });
    assert_eq!(people, [8, 4, 3]);
    assert_eq!(best(&by_hours(), day).regular, 5);
}

#[test]
fn a_day_that_is_all_but_sure_to_be_empty_lists_only_its_minimum() {
    let list = |p_zero, minimum| {
        let forecast = Forecast::lognormal(p_zero, 2.5, 0.3);
        let limits = StaffingLimits {
            available: None,
            minimum: Staffing::new(0, minimum),
            ..StaffingLimits::default()
        };
        let day = DayProblem {
            forecast: &forecast,
            limits,
            priced: 0,
        };
        best(&by_hours(), day).on_call
    };
    assert_eq!([list(0.97, 0), list(0.99, 0), list(0.99, 2)], [1, 0, 2]);
}

#[test]
fn a_small_risk_is_kept_by_a_list_even_on_a_day_that_is_all_but_sure_to_be_empty() {
    let forecast = Forecast::lognormal(0.985, 1.5, 0.3);
    let day = DayProblem {
        forecast: &forecast,
        limits: StaffingLimits::default(),
        priced: 0,
    };
    assert_eq!(
        best_within(&by_hours(), day, Some(0.01)),
        Staffing::new(0, 1)
    );
}

#[test]
fn a_longest_day_below_the_shift_counts_as_the_shift() {
    let tables = |max_hours| {
        let costs = Costs {
            max_hours,
            ..Costs::default()
        };
        cost_tables(
            &costs,
            &Usage::as_booked(0.2),
            &[Forecast::lognormal(0.0, 4.0, 0.2)],
            20,
        )
        .unwrap()
    };
    assert_eq!(tables(3.0), tables(8.0));
    assert_ne!(tables(9.0), tables(8.0));
}

#[test]
fn minimums_beyond_the_people_available_use_them_all_duty_first() {
    let forecast = Forecast::lognormal(0.0, 1.0, 0.2);
    let limits = StaffingLimits {
        available: Some(4),
        minimum: Staffing::new(3, 2),
        ..StaffingLimits::default()
    };
    let day = DayProblem {
        forecast: &forecast,
        limits,
        priced: 0,
    };
    assert_eq!(best(&by_hours(), day), Staffing::new(3, 1));
}
