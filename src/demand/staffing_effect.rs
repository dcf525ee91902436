//! Whether more people make the same bookings take longer (the paper's section 3.2). The plan
//! assumes that they do not.

use enum_map::Enum;
use serde::Serialize;

use super::outliers;
use crate::model::{
    ByDate, Date, DayHours, DayKind, DayRecord, ForecastWarning, ServiceId, format,
};
use crate::numerics::regression::{LeastSquares, Slope, Term, predict};

const MIN_DAYS: usize = 30;
/// A department tests several services, so an effect is clear only from this many standard errors.
const MIN_T_VALUE: f64 = 3.0;
/// Hours that are copied from the bookings leave nothing but rounding to explain, so no smaller
/// effect is clear.
const MIN_EFFECT: f64 = 1e-3;
/// Staffing counts as never varying while its residuals' squares add up to less, in people².
const MIN_VARIATION: f64 = 1.0;
/// The index of the coefficient of log B, after those of the days of the week.
const LOG_BOOKED: usize = DayKind::WEEK.len();
/// Just enough to solve for a day of the week that is never seen.
const RIDGE: f64 = 1e-9;

/// The change in log actual hours for one more person in, with its 95% interval.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct StaffingEffect {
    pub estimate: f64,
    pub low: f64,
    pub high: f64,
}

struct StaffedDay {
    weekday: DayKind,
    log_booked: f64,
    log_actual: f64,
    people_in: f64,
}

impl StaffedDay {
    fn of(date: Date, record: &DayRecord) -> Option<Self> {
        let DayHours { booked, actual } = record.hours()?;
        if booked <= 0.0 || actual <= 0.0 {
            return None;
        }
        let had_no_backups = record.on_call.unwrap_or(0) == 0;
        let called = record.called.or(had_no_backups.then_some(0))?;
        Some(Self {
            weekday: DayKind::weekday_of(date),
            log_booked: booked.ln(),
            log_actual: actual.ln(),
            people_in: f64::from(record.regular? + called),
        })
    }

    fn controls(&self) -> [Term; 2] {
        [
            Term::one(self.weekday.into_usize()),
            Term::new(LOG_BOOKED, self.log_booked),
        ]
    }
}

impl StaffingEffect {
    /// γ in log D = weekday + β·log B + γ·k + ε, where k is the people on duty and called in.
    ///
    /// It is the [`Slope`] of log D on k, once the other covariates are taken out of both. `None`
    /// without enough recorded staffing, or where it never varies.
    pub fn of(history: &ByDate<DayRecord>) -> Option<Self> {
        let staffed = history
            .iter()
            .filter_map(|(date, record)| StaffedDay::of(*date, record));
        let mut days: Vec<StaffedDay> = staffed.collect();
        outliers::drop_outliers(&mut days, |day| day.log_actual - day.log_booked);
        let people = residuals(&days, |day| day.people_in);
        let hours = residuals(&days, |day| day.log_actual);
        let slope = Slope::through_origin(&people, &hours)?;
        if days.len() < MIN_DAYS || slope.variation < MIN_VARIATION {
            return None;
        }
        let estimate = slope.estimate;
        let margin = Slope::Z_95 * slope.standard_error;
        Some(Self {
            estimate,
            low: estimate - margin,
            high: estimate + margin,
        })
    }

    /// `+1.2% (+0.4% to +2.0%)`.
    pub fn describe(&self) -> String {
        let percent = |log: f64| format::signed_percent(log.exp_m1());
        let estimate = percent(self.estimate);
        let low = percent(self.low);
        let high = percent(self.high);
        format!("{estimate} ({low} to {high})")
    }

    /// A warning, where the effect is clearly not zero.
    pub fn warning(&self, service: &ServiceId) -> Option<ForecastWarning> {
        let standard_error = (self.high - self.estimate) / Slope::Z_95;
        let is_clear = self.estimate.abs() > f64::max(MIN_T_VALUE * standard_error, MIN_EFFECT);
        is_clear.then(|| ForecastWarning::StaffingDrivesWork {
            service: service.clone(),
            effect: self.describe(),
        })
    }
}

/// What the weekday and the booked hours leave unexplained of `value`.
fn residuals(days: &[StaffedDay], value: fn(&StaffedDay) -> f64) -> Vec<f64> {
    let mut squares = LeastSquares::new(&[RIDGE; LOG_BOOKED + 1]);
    for day in days {
        squares.add(&day.controls(), value(day), 1.0);
    }
    let coefficients = squares.solve();
    days.iter()
        .map(|day| value(day) - predict(&coefficients, &day.controls()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simulate::{SimulatedPlanner, department};

    fn general(effect: f64) -> ByDate<DayRecord> {
        let mut history = department(5, SimulatedPlanner::default())
            .history
            .by_service()["General"]
            .clone();
        for day in history.values_mut() {
            let people = f64::from(day.regular.unwrap() + day.called.unwrap());
            day.actual_hours = day
                .actual_hours
                .map(|hours| hours * (effect * people).exp());
        }
        history
    }

    #[test]
    fn a_planted_effect_is_recovered_and_warned_of() {
        let none = StaffingEffect::of(&general(0.0)).unwrap();
        let planted = StaffingEffect::of(&general(0.04)).unwrap();
        assert!(none.warning(&"General".into()).is_none(), "{none:?}");
        assert!(
            (planted.estimate - none.estimate - 0.04).abs() < 0.003,
            "{planted:?}"
        );
        assert!(
            planted
                .warning(&"General".into())
                .unwrap()
                .to_string()
                .contains("overstated")
        );
    }

    #[test]
    fn staffing_that_is_unknown_or_never_varies_gives_no_estimate() {
        for regular in [None, Some(9)] {
            let mut history = general(0.0);
            for day in history.values_mut() {
                *day = DayRecord {
                    regular,
                    called: Some(0),
                    ..*day
                };
            }
            assert!(StaffingEffect::of(&history).is_none());
        }
    }
}
