//! A rough forecast from the hours that the planner gives as typical, for a service that has too
//! little history.

use super::Forecast;
use super::series::Observation;
use crate::model::{Date, TypicalHours};

const WEIGHT_IN_DAYS: f64 = 10.0;
/// The spread of log B that is assumed at first.
const ASSUMED_SIGMA: f64 = 0.2;
/// A day counts as at most this far from typical in logarithms, so that a typo moves little.
const MAX_LOG_RATIO: f64 = 1.0;

/// With r the logarithm of booked over typical hours on each of n days, and w = 10:
///
/// ```text
/// log B ~ Normal(log typical + level, σ²)
/// level = (Σr − w·0.2²/2) / (w + n)
/// σ²    = (Σ(r − level)² + w·0.2²) / (w + n)
/// ```
///
/// So before any day is seen, the mean is the typical hours.
#[derive(Clone, Copy, Debug)]
pub struct TypicalModel {
    pub hours: TypicalHours,
    level: f64,
    sigma: f64,
    p_zero: f64,
}

impl TypicalModel {
    pub fn fit(hours: TypicalHours, series: &[Observation]) -> Self {
        let usual = |obs: &&Observation| !obs.day.is_holiday && hours.on(obs.day.date) > 0.0;
        let (empty, booked): (Vec<&Observation>, Vec<&Observation>) =
            series.iter().filter(usual).partition(|obs| obs.is_empty());
        let ratio = |obs: &&Observation| {
            let ratio = obs.hours / hours.on(obs.day.date);
            ratio.ln().clamp(-MAX_LOG_RATIO, MAX_LOG_RATIO)
        };
        let ratios: Vec<f64> = booked.iter().map(ratio).collect();

        let weight = WEIGHT_IN_DAYS + ratios.len() as f64;
        let assumed_squares = WEIGHT_IN_DAYS * ASSUMED_SIGMA.powi(2);
        let level = (ratios.iter().sum::<f64>() - assumed_squares / 2.0) / weight;
        let squares: f64 = ratios.iter().map(|ratio| (ratio - level).powi(2)).sum();
        Self {
            hours,
            level,
            sigma: ((squares + assumed_squares) / weight).sqrt(),
            p_zero: empty.len() as f64 / (weight + empty.len() as f64),
        }
    }

    /// `None` on a day of the week that has no typical hours.
    pub fn forecast(&self, date: Date) -> Option<Forecast> {
        let typical = self.hours.on(date);
        let mu = typical.ln() + self.level;
        (typical > 0.0).then(|| Forecast::lognormal(self.p_zero, mu, self.sigma))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demand::series::DayFeatures;
    use crate::model::{PlanningContext, Records, Settings, date};

    fn mean_after(days: usize, hours: f64) -> f64 {
        let ctx = PlanningContext {
            records: &Records::default(),
            settings: &Settings::default(),
            today: date("2027-06-01"),
        };
        let obs = |date| Observation {
            day: DayFeatures::of(date, ctx.calendar()),
            hours,
        };
        let series = Vec::from_iter(date("2027-02-01").iter_days().take(days).map(obs));
        let typical = TypicalHours::read(["all=100"]).unwrap().unwrap();
        let fit = TypicalModel::fit(typical, &series);
        fit.forecast(ctx.today).unwrap().mean()
    }

    #[test]
    fn it_starts_at_the_typical_hours_and_follows_the_days_that_are_seen() {
        assert!((mean_after(0, 0.0) - 100.0).abs() < 1e-9);
        assert!((100.0..115.0).contains(&mean_after(1, 6000.0)));
        assert!((60.0..67.0).contains(&mean_after(60, 60.0)));
    }
}
