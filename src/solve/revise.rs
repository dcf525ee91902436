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
}
