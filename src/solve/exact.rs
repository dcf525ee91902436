//! The monthly decision for one service, solved exactly.

use super::daily::check_model;
use super::kernel::Kernel;
use super::table::CostTable;
use crate::demand::{Forecast, Usage};
use crate::error::{Result, refuse};
use crate::model::{Costs, Limits, MAX_PEOPLE, Refusal, Staffing};

/// One service-day to staff.
#[derive(Clone, Copy)]
pub struct DayProblem<'a> {
    pub forecast: &'a Forecast,
    pub limits: Limits,
    /// Staffings of up to this many people must be priced, whether or not they could be best.
    pub priced: u32,
}

impl DayProblem<'_> {
    /// Nobody is kept waiting for a call on a day that is all but sure to be empty, unless the
    /// minimum asks for it.
    pub fn longest_list(&self) -> u32 {
        if self.forecast.is_nearly_empty() {
            self.limits.floor().on_call
        } else {
            u32::MAX
        }
    }
}

pub struct ServiceSolution {
    pub kernel: Kernel,
    /// Each day's table and its best staffing, in the order asked.
    pub days: Vec<(CostTable, Staffing)>,
}

/// Prices every staffing of up to `most_people`, for each of one service's days. Nothing is
/// sampled: costs are right to a cent or one part in a million. Days that are priced together share
/// most of the work.
///
/// # Errors
/// If a cost, the usage law or a forecast is out of range, or `most_people` is over 2,000.
pub fn cost_tables(
    costs: &Costs,
    usage: &Usage,
    forecasts: &[Forecast],
    most_people: u32,
) -> Result<Vec<CostTable>> {
    check_model(costs, usage)?;
    if let Some(forecast) = forecasts.iter().find(|forecast| !forecast.is_valid()) {
        refuse!(Refusal::ForecastOutOfRange(format!("{forecast:?}")));
    }
    if most_people > MAX_PEOPLE {
        refuse!(Refusal::PeopleOutOfRange(most_people));
    }
    let kernel = Kernel::new(
        costs,
        usage,
        &forecasts.iter().collect::<Vec<_>>(),
        most_people,
    );
    Ok(forecasts
        .iter()
        .map(|forecast| kernel.table(forecast))
        .collect())
}

/// Finds each day's best staffing, with tables that grow until more people cannot help.
pub fn solve_service(costs: &Costs, usage: &Usage, days: &[DayProblem]) -> ServiceSolution {
    let forecasts: Vec<&Forecast> = days.iter().map(|day| day.forecast).collect();
    let first_guess = |day: &DayProblem| {
        let hours = usage.given(day.forecast.mean()).mean;
        let people =
            (1.3 * hours / costs.shift_hours).min(MAX_PEOPLE.into()) as u32 + costs.threshold + 4;
        people
            .min(day.limits.available.unwrap_or(MAX_PEOPLE))
            .max(day.limits.floor().people() + 1)
            .max(day.priced)
    };
    let mut most = days.iter().map(first_guess).max().unwrap_or(0);
    loop {
        let kernel = Kernel::new(costs, usage, &forecasts, most);
        let tables: Vec<CostTable> = forecasts
            .iter()
            .map(|forecast| kernel.table(forecast))
            .collect();
        if most < MAX_PEOPLE
            && tables
                .iter()
                .zip(days)
                .any(|(table, day)| table.is_cramped(day.limits))
        {
            most = (2 * most).min(MAX_PEOPLE);
            continue;
        }
        let best: Vec<Staffing> = tables
            .iter()
            .zip(days)
            .map(|(table, day)| table.best_within(day.limits, day.longest_list()))
            .collect();
        return ServiceSolution {
            kernel,
            days: tables.into_iter().zip(best).collect(),
        };
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::demand::{Component, Shape, Unbooked};
    use crate::numerics::normal;
    use crate::solve::call_options;
    use crate::testing::seeded_cases;

    /// E[min U(z)] by the midpoint rule, with an edge at each jump of the cover term and no
    /// shortcut.
    fn enumerate(costs: &Costs, usage: &Usage, forecast: &Forecast, staffing: Staffing) -> f64 {
        let least = |hours| {
            call_options(costs, usage, staffing, hours)
                .iter()
                .map(|option| option.expected_cost)
                .fold(f64::MAX, f64::min)
        };
        let booked = forecast.expect(|bell| {
            let z_of = |hours: f64| {
                (if bell.kind == Shape::Normal {
                    hours
                } else {
                    hours.ln()
                } - bell.mu)
                    / bell.sigma
            };
            let mut edges: Vec<f64> = (0..=24_000)
                .map(|step| f64::from(step) / 1500.0 - 7.5)
                .collect();
            edges.extend(
                (0..3000)
                    .map(|people| z_of(f64::from(people) * costs.max_hours))
                    .filter(|z| z.abs() < 7.5),
            );
            edges.sort_by(f64::total_cmp);
            let cells = edges
                .windows(2)
                .map(|ends| ((ends[0] + ends[1]) / 2.0, ends[1] - ends[0]));
            cells
                .map(|(z, width)| width * normal::pdf(z) * least(bell.hours_at(z)))
                .sum()
        });
        booked + forecast.p_zero * least(0.0)
    }

    prop_compose! {
        fn any_costs()(
            prices in [0.0..2500.0, 0.0..400.0, 0.0..2500.0, 0.0..400.0, 0.0..100.0],
            (threshold, shift_hours, max_hours) in (0..3_u32, 6.0..12.0, 12.0..24.0),
            uncovered in prop_oneof![Just(0.0), Just(5000.0), 0.0..900.0],
        ) -> Costs {
            let [call, overtime, not_called, idle, standby] = prices;
            Costs { shift_hours, call, overtime, not_called, idle, threshold, standby, max_hours, uncovered }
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

    proptest! {
        #![proptest_config(seeded_cases(120))]

        #[test]
        fn the_table_matches_plain_enumeration(
            (costs, usage, forecast) in (any_costs(), any_usage(), any_forecast()),
            staffing in (0..7_u32, 0..5_u32).prop_map(|(regular, on_call)| Staffing::new(regular, on_call)),
        ) {
            let kernel = Kernel::new(&costs, &usage, &[&forecast], 10);
            let ours = kernel.table(&forecast).cost(staffing).unwrap();
            let plain = enumerate(&costs, &usage, &forecast, staffing);
            prop_assert!((ours - plain).abs() <= f64::max(0.01, 1e-6 * plain), "{ours} against {plain}");

            let outlook = kernel.outlook(&forecast, staffing);
            prop_assert!((outlook.cost_split.total() - ours).abs() < 0.01, "{outlook:?} against {ours}");
            prop_assert!((outlook.call_chances.iter().sum::<f64>() - 1.0).abs() < 1e-5);
        }

        #[test]
        fn the_search_stops_only_where_more_people_cannot_help(
            (costs, usage, forecast) in (any_costs(), any_usage(), any_forecast()),
        ) {
            let day = DayProblem { forecast: &forecast, limits: Limits::default(), priced: 0 };
            let found = solve_service(&costs, &usage, &[day]).days[0].1;
            let roomy = cost_tables(&costs, &usage, &[forecast], 200).unwrap().remove(0);
            prop_assert!(roomy.cost(found).unwrap() <= roomy.cost(roomy.best(200)).unwrap() + 0.011);
        }
    }

    #[test]
    fn a_day_that_is_all_but_sure_to_be_empty_lists_only_its_minimum() {
        let list = |p_zero, minimum| {
            let forecast = Forecast::lognormal(p_zero, 2.5, 0.3);
            let limits = Limits {
                available: None,
                minimum: Staffing::new(0, minimum),
            };
            let day = DayProblem {
                forecast: &forecast,
                limits,
                priced: 0,
            };
            solve_service(&Costs::default(), &Usage::as_booked(0.2), &[day]).days[0]
                .1
                .on_call
        };
        assert_eq!([list(0.97, 0), list(0.99, 0), list(0.99, 2)], [1, 0, 2]);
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
        let limits = Limits {
            available: Some(4),
            minimum: Staffing::new(3, 2),
        };
        let day = DayProblem {
            forecast: &forecast,
            limits,
            priced: 0,
        };
        assert_eq!(
            solve_service(&Costs::default(), &Usage::as_booked(0.2), &[day]).days[0].1,
            Staffing::new(3, 1)
        );
    }
}
