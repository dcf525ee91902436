//! The days on which k people could do the hours, but not cover the rooms.
//!
//! With q(k, B) = P(R > k·m | B), and the hours' own part in closed form:
//!
//! ```text
//! P(need > k) = P(B > k·m·max_hours) + E[q(k, B); 0 < B ≤ k·m·max_hours]
//! ```

use super::{INTEGRANDS, Kernel};
use crate::demand::{RoomLaw, log_edge_above};
use crate::model::MAX_ROOMS;
use crate::solve::CostModel;
use crate::solve::grid::Grid;

/// Beyond the people who are priced, q is left out below this many standard deviations, where it
/// is under 1e-9.
const REACH: f64 = 6.0;

/// q(k, B), by k up to `most` and then by node. Empty without a law of rooms.
pub fn chances_at_nodes(model: &CostModel, grid: &Grid, most: u32) -> Vec<Vec<f64>> {
    let Some(law) = &model.rooms else {
        return Vec::new();
    };
    let at_nodes = |people: u32| {
        let too_many = law.chance_above(model.rooms_covered_by(people));
        grid.log_hours.iter().copied().map(too_many).collect()
    };
    (0..=most).map(at_nodes).collect()
}

impl Kernel {
    /// These rows follow all the others: one for each k, and one for their sum over all larger k.
    pub(super) fn first_row_of_rooms(&self) -> usize {
        INTEGRANDS * (self.most + 1)
    }

    pub(super) fn tabulate_rooms(&mut self, law: &RoomLaw) {
        let rows = self.unbooked.len();
        for people in 0..=self.most {
            let row = self.first_row_of_rooms() + people;
            let hours_covered = f64::NEG_INFINITY..self.log_cover(people);
            self.grid.integrate(&hours_covered, |node, weight| {
                self.weighted[node * rows + row] += weight * self.too_many_rooms[people][node];
            });
        }
        for people in self.most + 1..MAX_ROOMS as usize {
            let rooms = self.model.rooms_covered_by(people as u32);
            let Some(start) = self.first_panel_above(law, rooms) else {
                break;
            };
            let too_many = law.chance_above(rooms);
            let span = start..self.log_cover(people);
            self.grid.integrate(&span, |node, weight| {
                let chance = too_many(self.grid.log_hours[node]);
                self.weighted[node * rows + rows - 1] += weight * chance;
            });
        }
    }

    /// The log hours at which the first panel starts on which R may be above `rooms`.
    fn first_panel_above(&self, law: &RoomLaw, rooms: u32) -> Option<f64> {
        let least_median = log_edge_above(rooms) - REACH * law.sigma;
        let panels = &self.grid.panels;
        let below = panels.partition_point(|panel| law.log_median(panel.end) < least_median);
        Some(panels.get(below)?.start)
    }
}
