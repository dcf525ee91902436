//! A service whose work has stopped: a shift to no hours, which has no size in logarithms.

use super::outliers::MAX_OUTLIERS;
use super::series::Observation;
use super::shift::MIN_SHIFT_DAYS;
use crate::model::calendar::add_days;
use crate::model::{ByKind, Date, DayKind, ForecastWarning, ServiceId};
use crate::numerics::stats;

/// Working days lost. Two weeks may be a planned closure, so belief only begins there.
const DOUBTFUL_DAYS: f64 = MIN_SHIFT_DAYS as f64;
const CERTAIN_DAYS: f64 = 15.0;
/// A day with work takes this many lost days back.
const WORKED_DAY: f64 = 2.0;
/// The count goes no higher, so that three outliers do not end a stop, and six days of work end
/// any.
const CEILING: f64 = CERTAIN_DAYS + MAX_OUTLIERS as f64 * WORKED_DAY;
/// An empty week loses at most this many working days.
const WORKING_WEEK: f64 = 5.0;
/// A year, to the same day of the week.
const FIFTY_TWO_WEEKS: i64 = 364;

#[derive(Clone, Copy, Debug)]
pub struct Stoppage {
    since: Date,
    /// From 0 to 1.
    pub belief: f64,
}

#[derive(Clone, Copy, Default)]
struct WorkRates {
    days: ByKind<f64>,
    worked: ByKind<f64>,
}

impl WorkRates {
    fn count(&mut self, obs: &Observation) {
        let kind = obs.day.kind();
        self.days[kind] += 1.0;
        self.worked[kind] += f64::from(!obs.is_empty());
    }

    /// The share of such days that had work, scaled down where a week would have more than five
    /// working days.
    fn working_days_in(&self, kind: DayKind) -> f64 {
        let share = |kind: DayKind| self.worked[kind] / self.days[kind].max(1.0);
        let week: f64 = DayKind::WEEK.into_iter().map(share).sum();
        share(kind) * (WORKING_WEEK / week).min(1.0)
    }
}

impl Stoppage {
    /// A cumulative sum of working days lost, held between 0 and [`CEILING`]. An empty day counts
    /// by the work rates from before the run began, and not at all if it was empty a year before as
    /// well.
    pub fn at_end_of(series: &[Observation]) -> Option<Self> {
        let mut rates = WorkRates::default();
        let mut before_run = rates;
        let mut since = series.first()?.day.date;
        let mut lost = 0.0;
        for obs in series {
            if lost == 0.0 {
                before_run = rates;
                since = obs.day.date;
            }
            if !obs.is_empty() {
                lost -= WORKED_DAY;
            } else if !was_empty_a_year_before(series, obs.day.date) {
                lost += before_run.working_days_in(obs.day.kind());
            }
            lost = lost.clamp(0.0, CEILING);
            rates.count(obs);
        }
        let belief = stats::ramp(lost, DOUBTFUL_DAYS..CERTAIN_DAYS);
        (belief > 0.0).then_some(Self { since, belief })
    }

    pub fn warning(&self, service: &ServiceId) -> ForecastWarning {
        ForecastWarning::Stopped {
            service: service.clone(),
            since: self.since,
            is_certain: self.belief >= 1.0,
        }
    }
}

fn was_empty_a_year_before(series: &[Observation], date: Date) -> bool {
    let year_before = add_days(date, -FIFTY_TWO_WEEKS);
    let found = series.binary_search_by_key(&year_before, |obs| obs.day.date);
    found.is_ok_and(|index| series[index].is_empty())
}
