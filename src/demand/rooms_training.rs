//! The days from which a service's rooms are learned, and the warnings about them.

use super::RoomLaw;
use super::open_days::KnownDay;
use super::rooms_fit::RoomsDay;
use super::rooms_shift::{RoomsFit, fit_latest};
use super::series::Observation;
use crate::model::{ForecastWarning, ServiceId};
use crate::numerics::stats;

/// Fewer days than this do not represent a longer history: one typed figure must not move a month.
const ENOUGH_DAYS: usize = 10;
/// The hours of a quiet day are those that this share of the days with bookings stays within.
const QUIET_SHARE: f64 = 0.05;
/// Rooms say nothing of days with under this share of the fewest hours that they were counted on.
const FAR_QUIETER: f64 = 0.5;
/// On such days, this many hours are taken to run in one room. Otherwise a steady twelve rooms on
/// weekdays would be planned for Sundays too.
const ONE_ROOM_HOURS: f64 = 4.0;

pub struct RoomsData {
    days: Vec<RoomsDay>,
    /// The hours of every day with bookings, whether or not its rooms are known.
    booked_hours: Vec<f64>,
}

impl RoomsData {
    /// `series` has the booked hours of the `known` days. Both are in date order.
    pub fn gather(known: &[KnownDay], series: &[Observation]) -> Self {
        let mut known = known.iter();
        let mut data = Self {
            days: Vec::new(),
            booked_hours: Vec::new(),
        };
        for obs in series.iter().filter(|obs| obs.hours > 0.0) {
            data.booked_hours.push(obs.hours);
            let day = known.find(|day| day.date == obs.day.date);
            if let Some(rooms @ 1..) = day.and_then(|day| day.record.rooms) {
                data.days.push(RoomsDay::new(
                    obs.day.date,
                    obs.day.kind(),
                    obs.hours,
                    rooms,
                ));
            }
        }
        data
    }

    /// `None` where rooms are known on too few days.
    pub fn fit(&self) -> Option<RoomsFit> {
        let is_enough =
            self.days.len() >= ENOUGH_DAYS || 2 * self.days.len() >= self.booked_hours.len();
        if !is_enough {
            return None;
        }
        let mut fit = fit_latest(&self.days)?;
        if self.unseen_below().is_some() {
            fit.laws.common = fit.laws.common.map(|law| self.steepened(law));
        }
        Some(fit).filter(|fit| fit.laws.common.is_some_and(|law| law.is_valid()))
    }

    pub fn warning(&self, service: &ServiceId, fit: Option<&RoomsFit>) -> Option<ForecastWarning> {
        let service = service.clone();
        if fit.is_none() && !self.days.is_empty() {
            return Some(ForecastWarning::FewDaysWithRooms {
                service,
                days: self.days.len(),
                enough: ENOUGH_DAYS,
            });
        }
        let hours = self.unseen_below()?;
        Some(ForecastWarning::NoRoomsOnQuietDays { service, hours })
    }

    /// The fewest hours with known rooms, where the service often has far fewer.
    fn unseen_below(&self) -> Option<f64> {
        let seen = self.days.iter().map(|day| day.booked_hours);
        let fewest_seen = seen.reduce(f64::min)?;
        if fewest_seen <= ONE_ROOM_HOURS {
            return None;
        }
        let quiet = stats::percentile(&mut self.booked_hours.clone(), QUIET_SHARE)?;
        (quiet < FAR_QUIETER * fewest_seen).then_some(fewest_seen)
    }

    /// `law`, turned about its typical day until it is steep enough for [`ONE_ROOM_HOURS`], or is
    /// in proportion.
    fn steepened(&self, law: RoomLaw) -> RoomLaw {
        let log_hours = self.days.iter().map(|day| day.log_hours);
        let centre = stats::mean(log_hours).unwrap_or(0.0);
        let level = law.log_median(centre);
        let needed = level / (centre - ONE_ROOM_HOURS.ln());
        let slope = law.slope.max(needed.min(1.0));
        RoomLaw {
            intercept: level - slope * centre,
            slope,
            ..law
        }
    }
}
