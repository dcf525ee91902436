//! Maximum likelihood for [`RoomLaw`], which is an ordered probit with known edges.

use nalgebra::Vector3;

use super::RoomLaw;
use super::odd_days::drop_strays;
use super::rooms::{INTERCEPTS, SIGMAS, SLOPES, log_edge_above};
use crate::model::Date;
use crate::numerics::ascent::{Bounds, Curvature};
use crate::numerics::regression::Slope;
use crate::numerics::{normal, stats};

/// A day with hours booked, and at least one room.
#[derive(Clone, Copy, Debug)]
pub struct RoomsDay {
    pub date: Date,
    pub booked_hours: f64,
    pub rooms: u32,
}

/// The same in logarithms, with log B measured from its mean, which keeps the slope and the level
/// apart.
struct Point {
    log_hours: f64,
    log_rooms: f64,
    /// Where log R lay before it was rounded.
    lower_edge: f64,
    upper_edge: f64,
}

/// `None` without days.
pub fn fit_rooms(days: &[RoomsDay]) -> Option<RoomLaw> {
    let centre = stats::mean(days.iter().map(|day| day.booked_hours.ln()))?;
    let point = |day: &RoomsDay| Point {
        log_hours: day.booked_hours.ln() - centre,
        log_rooms: f64::from(day.rooms).ln(),
        lower_edge: log_edge_above(day.rooms - 1),
        upper_edge: log_edge_above(day.rooms),
    };
    let mut points: Vec<Point> = days.iter().map(point).collect();
    let rough = least_squares(&points);
    let residual = |point: &Point| point.log_rooms - rough.log_median(point.log_hours);
    drop_strays(&mut points, residual);

    let bounds = Bounds {
        least: as_vector(*INTERCEPTS.start(), *SLOPES.start(), *SIGMAS.start()),
        most: as_vector(*INTERCEPTS.end(), *SLOPES.end(), *SIGMAS.end()),
    };
    let start = as_vector(rough.intercept, rough.slope, rough.sigma);
    let peak = bounds.peak(start, |at| log_likelihood(&points, as_law(at)));
    let law = as_law(peak);
    let intercept = law.intercept - law.slope * centre;
    Some(RoomLaw {
        intercept: intercept.clamp(*INTERCEPTS.start(), *INTERCEPTS.end()),
        ..law
    })
}

/// The climb is in the intercept, the slope and log sigma.
fn as_vector(intercept: f64, slope: f64, sigma: f64) -> Vector3<f64> {
    Vector3::new(intercept, slope, sigma.ln())
}

fn as_law(vector: Vector3<f64>) -> RoomLaw {
    let [intercept, slope, log_sigma] = vector.into();
    RoomLaw {
        intercept,
        slope,
        sigma: log_sigma.exp().clamp(*SIGMAS.start(), *SIGMAS.end()),
    }
}

/// log R regressed on log B, as if nothing were rounded.
fn least_squares(points: &[Point]) -> RoomLaw {
    let log_hours: Vec<f64> = points.iter().map(|point| point.log_hours).collect();
    let intercept = stats::mean(points.iter().map(|point| point.log_rooms)).unwrap_or(0.0);
    let from_mean = |point: &Point| point.log_rooms - intercept;
    let log_rooms: Vec<f64> = points.iter().map(from_mean).collect();
    let slope = Slope::through_origin(&log_hours, &log_rooms).map_or(0.0, |line| line.estimate);
    let slope = slope.clamp(*SLOPES.start(), *SLOPES.end());
    let residual = |point: &Point| from_mean(point) - slope * point.log_hours;
    RoomLaw {
        intercept,
        slope,
        sigma: stats::root_mean_square(points.iter().map(residual)).unwrap_or(0.0),
    }
}

/// With a day's edges at l and u standard deviations from its median, and P = Φ(u) − Φ(l):
///
/// ```text
/// value       = Σ log P
/// gradient    = Σ g,  g = (φ(u)·∇u − φ(l)·∇l) / P
/// information = Σ g·gᵀ + (u·φ(u)·∇u·∇uᵀ − l·φ(l)·∇l·∇lᵀ) / P
/// ```
///
/// log P is concave in (l, u), so the information is never negative.
fn log_likelihood(points: &[Point], law: RoomLaw) -> Curvature {
    let mut sum = Curvature::default();
    for point in points {
        let median = law.log_median(point.log_hours);
        let lower = (point.lower_edge - median) / law.sigma;
        let upper = (point.upper_edge - median) / law.sigma;
        let chance = normal::between(lower, upper).max(f64::MIN_POSITIVE);
        let mut gradient = Vector3::zeros();
        for (z, sign) in [(upper, 1.0), (lower, -1.0)] {
            if z.is_finite() {
                let pull = sign * normal::pdf(z) / chance;
                let moves = -Vector3::new(1.0 / law.sigma, point.log_hours / law.sigma, z);
                gradient += pull * moves;
                sum.information += z * pull * moves * moves.transpose();
            }
        }
        sum.value += chance.ln();
        sum.gradient += gradient;
        sum.information += gradient * gradient.transpose();
    }
    sum
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::demand::Forecast;
    use crate::numerics::seeded;
    use crate::testing::seeded_cases;

    fn drawn(law: RoomLaw, log_hours: f64, days: usize) -> Vec<RoomsDay> {
        let mut rng = seeded(5, 0);
        let day = |_| {
            let booked_hours = Forecast::lognormal(0.0, log_hours, 0.5).sample(&mut rng);
            RoomsDay {
                date: Date::MIN,
                booked_hours,
                rooms: law.sample(booked_hours, &mut rng),
            }
        };
        (0..days).map(day).collect()
    }

    /// Least squares would take the rounding for spread, and miss the slope.
    #[test]
    fn recovers_a_known_law_from_one_to_three_rooms() {
        let truth = RoomLaw {
            intercept: -1.4,
            slope: 0.8,
            sigma: 0.1,
        };
        let fit = fit_rooms(&drawn(truth, 2.2, 5000)).unwrap();
        assert!((fit.intercept - truth.intercept).abs() < 0.04, "{fit:?}");
        assert!((fit.slope - truth.slope).abs() < 0.02, "{fit:?}");
        assert!((fit.sigma - truth.sigma).abs() < 0.01, "{fit:?}");
    }

    #[test]
    fn eight_rooms_every_day_are_eight_rooms() {
        let mut days = drawn(RoomLaw::in_proportion(7.0, 0.1), 4.0, 60);
        for day in &mut days {
            day.rooms = 8;
        }
        let fit = fit_rooms(&days).unwrap();
        assert_eq!(fit.likely(&Forecast::lognormal(0.0, 4.0, 0.5)), 8..=8);
        assert!(fit.chance_above(8)(5.0) < 0.002, "{fit:?}");
    }

    #[test]
    fn a_typo_hardly_moves_the_law() {
        let mut days = drawn(RoomLaw::in_proportion(7.0, 0.1), 4.5, 60);
        let before = fit_rooms(&days).unwrap();
        days[30].rooms *= 10;
        let after = fit_rooms(&days).unwrap();
        assert!((after.sigma - before.sigma).abs() < 0.005, "{after:?}");
        assert_eq!(after.typical(90.0), before.typical(90.0));
    }

    proptest! {
        #![proptest_config(seeded_cases(200))]

        #[test]
        fn any_days_give_a_valid_law(
            days in prop::collection::vec(
                (prop_oneof![Just(8.0), 0.01..10_000.0], prop_oneof![1..3_u32, 1..=2000_u32]),
                1..30,
            ),
        ) {
            let days = days.iter().map(|&(booked_hours, rooms)| RoomsDay { date: Date::MIN, booked_hours, rooms });
            let fit = fit_rooms(&Vec::from_iter(days)).unwrap();
            prop_assert!(fit.is_valid(), "{fit:?}");
        }
    }
}
