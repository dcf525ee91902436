//! The days on which k people could do the hours, but not cover the rooms.
//!
//! With q(k, B) = P(R > k·m | B), and the hours' own part in closed form:
//!
//! ```text
//! P(need > k) = P(B > k·m·max_hours) + E[q(k, B); 0 < B ≤ k·m·max_hours]
//! ```

use super::matrix::Matrix;
use super::{CallRange, CoverState, Integrand, Kernel};
use crate::demand::{RoomLaw, log_edge_above};
use crate::model::MAX_ROOMS;
use crate::numerics::vector::{self, prelude::*};
use crate::solve::CostModel;
use crate::solve::grid::Grid;

/// Beyond the people who are priced, q is left out below this many standard deviations, where it
/// is under 1e-9.
const REACH: f64 = 6.0;

/// q(k, B), with a row for each k up to `most`. Empty without a law of rooms.
pub fn chances_at_nodes(model: &CostModel, grid: &Grid, most: usize) -> Matrix {
    let Some(law) = &model.rooms else {
        return Matrix::default();
    };
    let mut chances = Matrix::zeros(most + 1, grid.packs());
    vectorised!(simd => {
        for people in 0..=most {
            let edge = log_edge_above(model.rooms_covered_by(people as u32));
            for (chance, log_hours) in chances[people].iter_mut().zip(&grid.log_hours) {
                *chance = chance_above(law, edge, load(simd, log_hours)).to_array();
            }
        }
    });
    chances
}

#[inline(always)]
fn chance_above<S: Simd>(law: &RoomLaw, edge: f64, log_hours: Lanes<S>) -> Lanes<S> {
    vector::cdf((log_hours * law.slope + (law.intercept - edge)) * (1.0 / law.sigma))
}

impl Kernel {
    pub(super) fn covers(&self) -> &'static [CoverState] {
        match self.model.rooms {
            Some(_) => &[
                CoverState::Enough,
                CoverState::ShortOfRooms,
                CoverState::ShortOfHours,
            ],
            None => &[CoverState::Enough, CoverState::ShortOfHours],
        }
    }

    /// The share of days with these hours whose rooms give the cover of `range`.
    #[inline(always)]
    pub(super) fn share<S: Simd>(&self, simd: S, range: &CallRange, pack: usize) -> Lanes<S> {
        if self.model.rooms.is_none() || range.cover == CoverState::ShortOfHours {
            return splat(simd, 1.0);
        }
        let too_many = load(simd, &self.too_many_rooms[range.people][pack]);
        if range.cover == CoverState::ShortOfRooms {
            too_many
        } else {
            1.0 - too_many
        }
    }

    /// A row for each k, and one for their sum over all larger k.
    #[inline(always)]
    pub(super) fn tabulate_rooms<S: Simd>(&self, simd: S, law: &RoomLaw, rows: &mut Matrix) {
        for people in 0..=self.most {
            let row = &mut rows[self.row(Integrand::Rooms, people)];
            let part = self.grid.part(&self.side(people, CoverState::ShortOfRooms));
            for pack in part.packs.clone() {
                let too_many = load(simd, &self.too_many_rooms[people][pack]);
                row[pack] = (load(simd, part.weights(pack)) * too_many).to_array();
            }
        }
        let rest = &mut rows[self.row(Integrand::Rooms, self.most + 1)];
        for people in self.most as u32 + 1..MAX_ROOMS {
            let edge = log_edge_above(self.model.rooms_covered_by(people));
            let Some(start) = self.first_panel_above(law, edge) else {
                break;
            };
            let part = self.grid.part(&(start..self.model.log_cover(people)));
            for pack in part.packs.clone() {
                let too_many = chance_above(law, edge, load(simd, &self.grid.log_hours[pack]));
                let weighted = load(simd, part.weights(pack)) * too_many;
                rest[pack] = (load(simd, &rest[pack]) + weighted).to_array();
            }
        }
    }

    /// The log hours at which the first panel starts on which log R may be above `edge`.
    fn first_panel_above(&self, law: &RoomLaw, edge: f64) -> Option<f64> {
        let least_median = edge - REACH * law.sigma;
        let panels = &self.grid.panels;
        let below = panels.partition_point(|panel| law.log_median(panel.end) < least_median);
        Some(panels.get(below)?.start)
    }
}
