//! Maximum likelihood for [`RoomLaw`], which is an ordered probit with known edges.

use std::sync::LazyLock;

use nalgebra::{Matrix3, Vector3};

use super::RoomLaw;
use super::outliers::drop_outliers;
use super::rooms::{INTERCEPTS, SIGMAS, SLOPES, log_edge_above};
use crate::model::{Date, DayKind, MAX_ROOMS};
use crate::numerics::newton::{Bounds, NEGLIGIBLE_GAIN, QuadraticModel};
use crate::numerics::regression::Slope;
use crate::numerics::vector::prelude::*;
use crate::numerics::vector::{self, pack_of};
use crate::numerics::{normal, stats};

/// Further out than this many deviations, an edge counts as infinitely far.
const FARTHEST_EDGE: f64 = 40.0;

/// log r, and the edge above it, for each number of rooms.
static LOGARITHMS: LazyLock<Vec<LogRooms>> = LazyLock::new(|| {
    let of = |rooms: u32| LogRooms {
        count: f64::from(rooms).ln(),
        edge_above: log_edge_above(rooms),
    };
    (0..=MAX_ROOMS).map(of).collect()
});

struct LogRooms {
    count: f64,
    edge_above: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct RoomsDay {
    pub date: Date,
    pub kind: DayKind,
    pub booked_hours: f64,
    pub log_hours: f64,
    pub rooms: u32,
}

impl RoomsDay {
    pub fn new(date: Date, kind: DayKind, booked_hours: f64, rooms: u32) -> Self {
        Self {
            date,
            kind,
            booked_hours,
            log_hours: booked_hours.ln(),
            rooms: rooms.min(MAX_ROOMS),
        }
    }

    pub fn log_rooms(&self) -> f64 {
        LOGARITHMS[self.rooms as usize].count
    }
}

/// A day in logarithms, with log B centered so that the slope and the level are uncorrelated.
struct RoomsPoint {
    log_hours: f64,
    log_rooms: f64,
    /// Where log R lay before it was rounded.
    lower_edge: f64,
    upper_edge: f64,
}

/// Up to eight, one in each lane.
struct RoomsPack {
    /// 1, or 0 in a spare lane.
    counts: Pack,
    log_hours: Pack,
    lower_edges: Pack,
    upper_edges: Pack,
}

impl RoomsPack {
    fn of(points: &[RoomsPoint]) -> Self {
        Self {
            counts: std::array::from_fn(|lane| f64::from(lane < points.len())),
            log_hours: pack_of(points, |point| point.log_hours),
            lower_edges: pack_of(points, |point| point.lower_edge),
            upper_edges: pack_of(points, |point| point.upper_edge),
        }
    }
}

struct RoomsSample {
    /// The mean of log B.
    centre: f64,
    points: Vec<RoomsPack>,
    /// The least-squares start. Like every law in the fit, it takes log B less the `centre`.
    rough: RoomLaw,
}

impl RoomsSample {
    fn of(days: &[RoomsDay]) -> Option<Self> {
        let centre = stats::mean(days.iter().map(|day| day.log_hours))?;
        let point = |day: &RoomsDay| RoomsPoint {
            log_hours: day.log_hours - centre,
            log_rooms: day.log_rooms(),
            lower_edge: LOGARITHMS[day.rooms as usize - 1].edge_above,
            upper_edge: LOGARITHMS[day.rooms as usize].edge_above,
        };
        let mut points: Vec<RoomsPoint> = days.iter().map(point).collect();
        let rough = least_squares(&points);
        let residual = |point: &RoomsPoint| point.log_rooms - rough.log_median(point.log_hours);
        drop_outliers(&mut points, residual);
        Some(Self {
            centre,
            points: points.chunks(LANES).map(RoomsPack::of).collect(),
            rough,
        })
    }

    fn log_likelihood(&self, at: Vector3<f64>) -> QuadraticModel {
        vectorised!(simd => log_likelihood(simd, &self.points, as_law(at)))
    }

    fn maximize(&self, evaluate: impl Fn(Vector3<f64>) -> QuadraticModel) -> Vector3<f64> {
        let bounds = Bounds {
            least: as_vector(*INTERCEPTS.start(), *SLOPES.start(), *SIGMAS.start()),
            most: as_vector(*INTERCEPTS.end(), *SLOPES.end(), *SIGMAS.end()),
        };
        let RoomLaw {
            intercept,
            slope,
            sigma,
        } = self.rough;
        let start = as_vector(intercept, slope, sigma);
        bounds.maximize(start, NEGLIGIBLE_GAIN, evaluate).point
    }

    fn law_at(&self, at: Vector3<f64>) -> RoomLaw {
        let law = as_law(at);
        let intercept = law.intercept - law.slope * self.centre;
        RoomLaw {
            intercept: intercept.clamp(*INTERCEPTS.start(), *INTERCEPTS.end()),
            ..law
        }
    }
}

/// `None` without days.
pub fn fit_rooms(days: &[RoomsDay]) -> Option<RoomLaw> {
    let sample = RoomsSample::of(days)?;
    Some(sample.law_at(sample.maximize(|at| sample.log_likelihood(at))))
}

/// The law of some of the `common` one's days, and what it gains over that. With θ the level at
/// their mean log B, the slope and log sigma, it has the greatest
///
/// ```text
/// log-likelihood(θ) − Σ ((θ − common θ) / spread)² / 2
/// ```
pub fn fit_rooms_near(days: &[RoomsDay], common: RoomLaw) -> Option<(RoomLaw, f64)> {
    const SPREADS: Vector3<f64> = Vector3::new(0.5, 0.5, 1.0);
    let sample = RoomsSample::of(days)?;
    let centre = as_vector(common.log_median(sample.centre), common.slope, common.sigma);
    let evaluate = |at| {
        sample
            .log_likelihood(at)
            .with_normal_prior(at - centre, SPREADS)
    };
    let best = sample.maximize(evaluate);
    Some((
        sample.law_at(best),
        evaluate(best).value - evaluate(centre).value,
    ))
}

/// The search is over the intercept, the slope and log sigma.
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
fn least_squares(points: &[RoomsPoint]) -> RoomLaw {
    let log_hours: Vec<f64> = points.iter().map(|point| point.log_hours).collect();
    let intercept = stats::mean(points.iter().map(|point| point.log_rooms)).unwrap_or(0.0);
    let from_mean = |point: &RoomsPoint| point.log_rooms - intercept;
    let log_rooms: Vec<f64> = points.iter().map(from_mean).collect();
    let slope = Slope::through_origin(&log_hours, &log_rooms).map_or(0.0, |line| line.estimate);
    let slope = slope.clamp(*SLOPES.start(), *SLOPES.end());
    let residual = |point: &RoomsPoint| from_mean(point) - slope * point.log_hours;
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
#[inline(always)]
fn log_likelihood<S: Simd>(simd: S, points: &[RoomsPack], law: RoomLaw) -> QuadraticModel {
    let zero = splat(simd, 0.0);
    let precision = 1.0 / law.sigma;
    let mut value = zero;
    let mut gradient = [zero; 3];
    let mut information = [[zero; 3]; 3];
    for pack in points {
        let counts = load(simd, &pack.counts);
        let log_hours = load(simd, &pack.log_hours);
        let median = log_hours * law.slope + law.intercept;
        let lower = Cutpoint::at((load(simd, &pack.lower_edges) - median) * precision);
        let upper = Cutpoint::at((load(simd, &pack.upper_edges) - median) * precision);
        let chance = lower.chance_up_to(&upper).max(f64::MIN_POSITIVE);
        value += counts * vector::ln(chance);

        let scale = counts / chance;
        let mut day_gradient = [zero; 3];
        for (edge, sign) in [(upper, 1.0), (lower, -1.0)] {
            let pull = edge.kernel * (sign * normal::PDF_AT_ZERO) * scale;
            let moves = [splat(simd, -precision), log_hours * -precision, -edge.z];
            for (sum, along) in day_gradient.iter_mut().zip(moves) {
                *sum += pull * along;
            }
            add_square(&mut information, edge.z * pull, &moves);
        }
        for (sum, term) in gradient.iter_mut().zip(day_gradient) {
            *sum += term;
        }
        add_square(&mut information, counts, &day_gradient);
    }

    let mut sum = QuadraticModel {
        value: value.reduce_sum(),
        gradient: Vector3::zeros(),
        information: Matrix3::zeros(),
    };
    for (row, entries) in information.iter().enumerate() {
        sum.gradient[row] = gradient[row].reduce_sum();
        for (column, entry) in entries[..=row].iter().enumerate() {
            sum.information[(row, column)] = entry.reduce_sum();
        }
    }
    sum.information.fill_upper_triangle_with_lower_triangle();
    sum
}

/// Adds weight·v·vᵀ to the lower triangle.
#[inline(always)]
fn add_square<S: Simd>(sums: &mut [[Lanes<S>; 3]; 3], weight: Lanes<S>, v: &[Lanes<S>; 3]) {
    for (row, sums) in sums.iter_mut().enumerate() {
        for (sum, &other) in sums.iter_mut().zip(v).take(row + 1) {
            *sum += weight * v[row] * other;
        }
    }
}

/// An edge that lies z standard deviations from the median.
struct Cutpoint<S: Simd> {
    z: Lanes<S>,
    /// exp(−z²/2).
    kernel: Lanes<S>,
    /// Φ(−|z|).
    tail: Lanes<S>,
}

impl<S: Simd> Cutpoint<S> {
    #[inline(always)]
    fn at(z: Lanes<S>) -> Self {
        let z = z.max(-FARTHEST_EDGE).min(FARTHEST_EDGE);
        let kernel = vector::exp(z * z * -0.5);
        let tail = kernel * vector::scaled_tail(z);
        Self { z, kernel, tail }
    }

    /// Φ(upper) − Φ(self), with its precision kept far out in either tail.
    #[inline(always)]
    fn chance_up_to(&self, upper: &Self) -> Lanes<S> {
        let are_apart = self.z.simd_le(0.0) & upper.z.simd_gt(0.0);
        are_apart.select(1.0 - self.tail - upper.tail, (self.tail - upper.tail).abs())
    }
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
            RoomsDay::new(
                Date::MIN,
                DayKind::Monday,
                booked_hours,
                law.sample(booked_hours, &mut rng),
            )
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
            let days = days.iter().map(|&(hours, rooms)| RoomsDay::new(Date::MIN, DayKind::Monday, hours, rooms));
            let fit = fit_rooms(&Vec::from_iter(days)).unwrap();
            prop_assert!(fit.is_valid(), "{fit:?}");
        }
    }
}
