//! A roster as a calendar, which also cancels the days that people no longer have.

use super::{Department, Result};
use crate::export::RosterPrintout;
use crate::export::ical::IcalFeed;
use crate::model::{Refusal, Warning};

impl Department {
    /// Gives the calendar to `write`, and then notes the days of it that are drafts. A department
    /// that cannot be changed still gives its calendar, with a warning.
    pub(super) fn send_feed(
        &mut self,
        printout: RosterPrintout,
        write: impl FnOnce(&[u8]) -> Result<()>,
    ) -> Result<Option<Warning>> {
        let month = printout.roster.month;
        let if_empty = match printout.only.clone() {
            Some(name) => Refusal::NoEventsOf { name, month },
            None => Refusal::NoEvents(month),
        };
        let latest = self.state.records.log.entries().last();
        let feed = IcalFeed {
            printout,
            sent: self.store.days_sent()?,
            sequence: latest.map_or(0, |entry| entry.id as u32),
            is_simulated: self.state.simulated,
        };
        write(&feed.write().ok_or(if_empty)?)?;

        let mut drafted = feed.drafted();
        drafted.retain(|day| !feed.sent.contains(day));
        if drafted.is_empty() {
            return Ok(None);
        }
        let noted = self.store.lock().and_then(|lock| lock.note_sent(&drafted));
        Ok(noted
            .err()
            .map(|why| Warning::DraftNotNoted(why.to_string())))
    }
}
