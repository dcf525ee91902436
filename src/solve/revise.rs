//! New numbers for a day that was promised, where its bookings so far make them worth the change.

use super::price::{PricedDay, PricedService};
use super::table::TIE;
use crate::model::Staffing;

impl PricedService<'_> {
    /// By numbers alone, the least of cost(x′, y′) + change·(people's days changed). `promised`
    /// must have been priced, and stands on a tie.
    pub fn revised(&self, day: &PricedDay, promised: Staffing, change: f64) -> Staffing {
        let Some(table) = day.table.as_ref().filter(|_| day.uses_bookings()) else {
            return promised;
        };
        let longest_list = day.longest_list().max(promised.on_call);
        // A tie goes to fewer changes, even where they are free.
        let cost = |&staffing: &Staffing| {
            let changes = f64::from(promised.changes_to(staffing));
            self.cost(day, staffing) + (change + TIE) * changes
        };
        let allowed = table.allowed(day.limits, longest_list);
        let cheapest = allowed.min_by(|one, other| cost(one).total_cmp(&cost(other)));
        cheapest.unwrap_or(promised)
    }

    /// Raises each day's limits, so that a revision takes nobody off duty, or off the list, whom
    /// the rooms that are already booked need.
    pub fn keep_booked_rooms(&mut self) {
        for day in &mut self.days {
            let rooms = day
                .reading
                .and_then(|reading| reading.snapshot.booking.rooms);
            let for_rooms = rooms.map_or(0, |rooms| self.cost_model.people_for(rooms));
            let promised = day.fixed.unwrap_or_default();
            let limits = &mut day.limits;
            limits.minimum.regular = limits.minimum.regular.max(for_rooms.min(promised.regular));
            limits.safe_people = limits.safe_people.max(for_rooms.min(promised.people()));
        }
    }
}
