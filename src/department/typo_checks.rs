//! Questions about dates, hours and rooms that were probably mistyped.

use super::TypoChecks;
use crate::model::{Booking, Date, ServiceId, Warning};

const FURTHEST_CALL_DAYS: i64 = 14;
/// In days. Last year's number is easily typed for a date some weeks ahead.
const NEARLY_A_YEAR: i64 = 300;
/// Hours look mistyped beyond this many times the busiest day's, plus one shift.
const FAR_BUSIER: f64 = 2.0;

const DAYS_TO_JUDGE: usize = 10;

impl TypoChecks<'_> {
    pub fn check_date(&self, date: Date) -> Option<Warning> {
        let today = self.today;
        if (date - today).num_days() > FURTHEST_CALL_DAYS {
            return Some(Warning::FarCall { date, today });
        }
        self.check_year(date)
    }

    pub(super) fn check_year(&self, date: Date) -> Option<Warning> {
        let today = self.today;
        let apart = (date - today).num_days().abs();
        (apart > NEARLY_A_YEAR).then_some(Warning::FarDate { date, today })
    }

    pub fn check_hours(&self, service: &ServiceId, hours: f64) -> Option<Warning> {
        let days = self.records.history.days(service);
        if days.clone().filter(|(_, day)| day.had_work()).count() < DAYS_TO_JUDGE {
            return None;
        }
        let known = days
            .flat_map(|(_, day)| [day.booked_hours, day.actual_hours])
            .flatten();
        let busiest = known.filter(|known| *known != hours).reduce(f64::max)?;
        let is_unusual = hours > FAR_BUSIER * busiest + self.settings.costs.shift_hours;
        is_unusual.then(|| Warning::ManyHours {
            service: service.clone(),
            hours,
            busiest,
        })
    }

    /// Asks about two or more rooms beyond the most that the service has run on any other day, or
    /// rooms that do not go with their hours.
    pub(super) fn check_rooms(
        &self,
        service: &ServiceId,
        date: Date,
        booking: Booking,
    ) -> Option<Warning> {
        let rooms = booking.rooms?;
        let other_days = self
            .records
            .history
            .days(service)
            .filter(|(other, _)| *other != date);
        let known =
            Vec::from_iter(other_days.filter_map(|(_, day)| day.rooms.filter(|&rooms| rooms > 0)));
        let most = known
            .iter()
            .copied()
            .max()
            .filter(|_| known.len() >= DAYS_TO_JUDGE);
        let service = service.clone();
        if let Some(most) = most.filter(|&most| rooms > most + 1) {
            return Some(Warning::ManyRooms {
                service,
                rooms,
                most,
            });
        }
        booking
            .is_implausible()
            .then_some(Warning::RoomsAgainstHours { service, booking })
    }
}
