//! The exact cost tables of one service's days.

use super::daily::check_model;
use super::kernel::Kernel;
use super::table::CostTable;
use crate::demand::{Forecast, Usage};
use crate::error::{Result, refuse};
use crate::model::{Costs, Limits, MAX_PEOPLE, Refusal};

/// The first tables have room for this many times the people that the mean hours need.
const FIRST_ROOM: f64 = 1.3;
/// And for this many more, which small services need.
const SPARE_PEOPLE: u32 = 4;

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

    /// The people that a table probably needs to hold the optimum.
    fn likely_room(&self, costs: &Costs, usage: &Usage) -> u32 {
        let hours = usage.given(self.forecast.mean()).mean;
        let needed = (FIRST_ROOM * hours / costs.shift_hours).min(MAX_PEOPLE.into()) as u32;
        let roomy = needed + costs.threshold + SPARE_PEOPLE;
        let possible = roomy.min(self.limits.available.unwrap_or(MAX_PEOPLE));
        let required = self.priced.max(self.limits.floor().people() + 1);
        possible.max(required)
    }
}

pub struct Prices {
    pub kernel: Kernel,
    /// In the order asked.
    pub tables: Vec<CostTable>,
}

impl Prices {
    fn up_to(most: u32, costs: &Costs, usage: &Usage, forecasts: &[&Forecast]) -> Self {
        let kernel = Kernel::new(costs, usage, forecasts, most);
        let tables = forecasts.iter().map(|forecast| kernel.table(forecast));
        Self {
            tables: tables.collect(),
            kernel,
        }
    }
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
    let forecasts: Vec<&Forecast> = forecasts.iter().collect();
    Ok(Prices::up_to(most_people, costs, usage, &forecasts).tables)
}

/// Prices each day, with tables that grow until more people cannot help.
pub fn price_days(costs: &Costs, usage: &Usage, days: &[DayProblem]) -> Prices {
    let forecasts: Vec<&Forecast> = days.iter().map(|day| day.forecast).collect();
    let rooms = days.iter().map(|day| day.likely_room(costs, usage));
    let mut most = rooms.max().unwrap_or(0);
    loop {
        let prices = Prices::up_to(most, costs, usage, &forecasts);
        let mut tables = prices.tables.iter().zip(days);
        if most >= MAX_PEOPLE || !tables.any(|(table, day)| table.is_cramped(day.limits)) {
            return prices;
        }
        most = (2 * most).min(MAX_PEOPLE);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::demand::{Component, Shape, Unbooked};
    use crate::model::Staffing;
    use crate::numerics::normal;
    use crate::solve::call_options;
    use crate::solve::choose::cheapest;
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
            let found = best(&costs, &usage, day);
            let roomy = cost_tables(&costs, &usage, &[forecast], 200).unwrap().remove(0);
            prop_assert!(roomy.cost(found).unwrap() <= roomy.cost(roomy.best(200)).unwrap() + 0.011);
        }
    }

    fn best(costs: &Costs, usage: &Usage, day: DayProblem) -> Staffing {
        cheapest(&price_days(costs, usage, &[day]).tables[0], day)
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
            best(&Costs::default(), &Usage::as_booked(0.2), day).on_call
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
            best(&Costs::default(), &Usage::as_booked(0.2), day),
            Staffing::new(3, 1)
        );
    }
}
