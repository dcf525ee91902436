//! Questions about dates and hours that were probably mistyped.

use super::Snapshot;
use crate::model::{Date, ServiceId, format};

/// A call for a day further ahead than this is probably for a mistyped date.
const FURTHEST_CALL_DAYS: i64 = 14;
/// In days. Last year's number is easily typed for a date some weeks ahead.
const NEARLY_A_YEAR: i64 = 300;

impl Snapshot {
    /// Asks about a call's date that is too far ahead for its bookings to be known, or long past.
    pub fn question_about_date(&self, date: Date) -> Option<String> {
        if (date - self.today).num_days() <= FURTHEST_CALL_DAYS {
            return self.question_about_year(date);
        }
        let question = self.ask_if_right(date);
        Some(format!(
            "{question} Its hours count as history only once it comes."
        ))
    }

    /// Asks about a date whose year is probably mistyped.
    pub(super) fn question_about_year(&self, date: Date) -> Option<String> {
        let apart = (date - self.today).num_days();
        (apart.abs() > NEARLY_A_YEAR).then(|| self.ask_if_right(date))
    }

    fn ask_if_right(&self, date: Date) -> String {
        let apart = (date - self.today).num_days();
        let direction = if apart > 0 { "ahead" } else { "ago" };
        format!(
            "Is {} the right date? It is {} {direction}.",
            format::date(date),
            format::count(apart.unsigned_abs() as usize, "day")
        )
    }

    /// Asks about hours far beyond all other days of the service.
    pub fn question_about(&self, service: &ServiceId, hours: f64) -> Option<String> {
        let known = self
            .records
            .history
            .days(service)
            .flat_map(|(_, day)| [day.booked_hours, day.actual_hours])
            .flatten();
        let most = known.filter(|known| *known != hours).reduce(f64::max)?;
        (hours > 2.0 * most + self.settings.costs.shift_hours).then(|| {
            let [typed, most, in_hours] = [hours, most, hours / 60.0].map(format::hours);
            format!(
                "Is {typed} h right for {service}? Its busiest day had {most} h. \
                If those were minutes, that is {in_hours} h."
            )
        })
    }
}
