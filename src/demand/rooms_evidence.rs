//! The days from which a service's rooms are learned, and whether they are enough.

use super::RoomLaw;
use super::days::KnownDay;
use super::rooms_fit::{RoomsDay, fit_rooms};
use super::series::Observation;
use crate::model::{Days, ForecastWarning, MAX_ROOMS, ServiceId};
use crate::numerics::stats;

/// Fewer days than this do not speak for a longer history: one typed figure must not move a month.
const ENOUGH_DAYS: usize = 10;
/// The hours of a quiet day are those that this share of the days with bookings stays within.
const QUIET_SHARE: f64 = 0.05;
/// Rooms say nothing of days with under this share of the fewest hours that they were counted on.
const FAR_QUIETER: f64 = 0.5;
/// Stands in for such days. Without it, a steady twelve rooms on weekdays would be planned for
/// Sundays too.
const SHORT_LIST: RoomsDay = RoomsDay {
    booked_hours: 4.0,
    rooms: 1,
};

pub struct RoomsEvidence {
    days: Vec<RoomsDay>,
    /// Of every day with bookings, whether or not its rooms are known.
    booked_hours: Vec<f64>,
}

impl RoomsEvidence {
    /// `series` has the booked hours of the `known` days.
    pub fn gather(known: &[KnownDay], series: &[Observation]) -> Self {
        let rooms_on = |day: &KnownDay| Some((day.date, day.record.rooms?));
        let rooms: Days<u32> = known.iter().filter_map(rooms_on).collect();
        let mut evidence = Self {
            days: Vec::new(),
            booked_hours: Vec::new(),
        };
        for seen in series.iter().filter(|seen| seen.hours > 0.0) {
            evidence.booked_hours.push(seen.hours);
            if let Some(&rooms @ 1..) = rooms.get(&seen.day.date) {
                evidence.days.push(RoomsDay {
                    booked_hours: seen.hours,
                    rooms: rooms.min(MAX_ROOMS),
                });
            }
        }
        evidence
    }

    /// `None` where rooms are known on too few days.
    pub fn fit(&self) -> Option<RoomLaw> {
        let law = fit_rooms(&self.days).filter(|_| self.is_enough())?;
        if self.unseen_below().is_none() {
            return Some(law);
        }
        Some(self.through_short_list(law))
    }

    pub fn caution(&self, service: &ServiceId) -> Option<ForecastWarning> {
        let service = service.clone();
        match self.days.len() {
            0 => None,
            days if !self.is_enough() => Some(ForecastWarning::FewDaysWithRooms {
                service,
                days,
                enough: ENOUGH_DAYS,
            }),
            _ => {
                let hours = self.unseen_below()?;
                Some(ForecastWarning::NoRoomsOnQuietDays { service, hours })
            }
        }
    }

    fn is_enough(&self) -> bool {
        self.days.len() >= ENOUGH_DAYS || 2 * self.days.len() >= self.booked_hours.len()
    }

    /// The fewest hours with known rooms, where the service often has far fewer.
    fn unseen_below(&self) -> Option<f64> {
        let seen = self.days.iter().map(|day| day.booked_hours);
        let fewest_seen = seen.reduce(f64::min)?;
        let quiet = stats::percentile(&mut self.booked_hours.clone(), QUIET_SHARE)?;
        let is_unseen = quiet < FAR_QUIETER * fewest_seen && SHORT_LIST.booked_hours < fewest_seen;
        is_unseen.then_some(fewest_seen)
    }

    /// `law`, turned about its typical day until it is steep enough to reach [`SHORT_LIST`].
    fn through_short_list(&self, law: RoomLaw) -> RoomLaw {
        let log_hours = self.days.iter().map(|day| day.booked_hours.ln());
        let centre = stats::mean(log_hours).unwrap_or(0.0);
        let level = law.log_median(centre);
        let rise = level - f64::from(SHORT_LIST.rooms).ln();
        let run = centre - SHORT_LIST.booked_hours.ln();
        let slope = law.slope.max((rise / run).min(1.0));
        RoomLaw {
            intercept: level - slope * centre,
            slope,
            ..law
        }
    }
}
