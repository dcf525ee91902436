//! New numbers for a published day, where its bookings so far make them worth the change.

use super::price::{PricedDay, PricedService};
use super::table::TIE;
use crate::model::Staffing;

impl PricedService<'_> {
    /// By numbers alone, the least of cost(x′, y′) + change·(people's days changed). `published`
    /// must have been priced, and wins a tie.
    pub fn revised(&self, day: &PricedDay, published: Staffing, change: f64) -> Staffing {
        let Some(table) = day.table.as_ref().filter(|_| day.uses_bookings()) else {
            return published;
        };
        let max_backups = day.max_backups().max(published.on_call);
        // A tie goes to fewer changes, even where they are free.
        let cost = |&staffing: &Staffing| {
            let changes = f64::from(published.changes_to(staffing));
            self.cost(day, staffing) + (change + TIE) * changes
        };
        let allowed = table.allowed(day.limits, max_backups);
        let cheapest = allowed.min_by(|one, other| cost(one).total_cmp(&cost(other)));
        cheapest.unwrap_or(published)
    }

    /// Raises each day's limits, so that a revision takes nobody off duty, or off the list, whom
    /// the rooms that are already booked need.
    pub fn keep_booked_rooms(&mut self) {
        for day in &mut self.days {
            let rooms = day
                .reading
                .and_then(|reading| reading.snapshot.booking.rooms);
            let for_rooms = rooms.map_or(0, |rooms| self.cost_model.people_for(rooms));
            let published = day.fixed.unwrap_or_default();
            let limits = &mut day.limits;
            limits.minimum.regular = limits.minimum.regular.max(for_rooms.min(published.regular));
            limits.safe_people = limits.safe_people.max(for_rooms.min(published.people()));
        }
    }
}
