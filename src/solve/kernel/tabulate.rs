//! Fills the kernel's rows for overtime and for calls.

use std::ops::{Add, Mul};

use super::matrix::Matrix;
use super::{CoverState, Integrand, Kernel};
use crate::numerics::vector::prelude::*;
use crate::solve::grid::LogRange;

impl Kernel {
    /// The integrands at B = 0, by row.
    pub(super) fn rows_if_unbooked(&self) -> Vec<f64> {
        let law = self.work.given(0.0);
        let mut rows = vec![0.0; self.rows()];
        for (people, capacity) in self.capacities.iter().enumerate() {
            let overtime = law.overtime_with_log(capacity.hours, capacity.log_hours);
            rows[self.row(Integrand::Overtime, people)] = overtime;
        }
        for people in 0..self.most {
            let before = rows[self.row(Integrand::Overtime, people)];
            let after = rows[self.row(Integrand::Overtime, people + 1)];
            for integrand in [Integrand::Eager, Integrand::Reluctant] {
                let gain = self.fee(integrand, CoverState::Enough) + self.step(after - before);
                rows[self.row(integrand, people)] = gain.min(0.0);
            }
        }
        rows
    }

    /// The integrands times their quadrature weights.
    pub(super) fn weighted_rows(&self) -> Matrix {
        let mut rows = Matrix::zeros(self.rows(), self.grid.packs());
        vectorised!(simd => {
            self.tabulate_overtime(simd, &mut rows);
            self.tabulate_calls(simd, &mut rows);
        });
        if let Some(law) = &self.model.rooms {
            vectorised!(simd => self.tabulate_rooms(simd, law, &mut rows));
        }
        rows
    }

    #[inline(always)]
    fn tabulate_overtime<S: Simd>(&self, simd: S, rows: &mut Matrix) {
        for people in 0..=self.most {
            let row = &mut rows[self.row(Integrand::Overtime, people)];
            let factors = self.overtime[people].iter().zip(&self.grid.weights);
            for (entry, (overtime, weights)) in row.iter_mut().zip(factors) {
                *entry = (load(simd, overtime) * load(simd, weights)).to_array();
            }
        }
    }

    /// fee + Δ where that is negative, in money.
    #[inline(always)]
    fn tabulate_calls<S: Simd>(&self, simd: S, rows: &mut Matrix) {
        for range in &self.ranges {
            let row = &mut rows[self.row(range.integrand, range.people)];
            let fee = self.fee(range.integrand, range.cover);
            let part = self.grid.part(&range.log_hours);
            for pack in part.packs.clone() {
                let weights = load(simd, part.weights(pack)) * self.share(simd, range, pack);
                let gain = self.steps(simd, range.people, pack) + fee;
                row[pack] = (load(simd, &row[pack]) + weights * gain).to_array();
            }
        }
    }

    /// What a call costs beyond its [`Self::step`], in money.
    #[inline]
    pub(super) fn fee(&self, integrand: Integrand, cover: CoverState) -> f64 {
        let costs = &self.model.costs;
        let mut fee = costs.call;
        if integrand == Integrand::Eager {
            fee -= costs.not_called;
        }
        if cover != CoverState::Enough {
            fee -= costs.uncovered;
        }
        fee
    }

    /// The log hours at which `people` can have that `cover`.
    #[inline]
    pub(super) fn side(&self, people: usize, cover: CoverState) -> LogRange {
        let most_hours = self.log_covers[people];
        match cover {
            CoverState::Enough | CoverState::ShortOfRooms => f64::NEG_INFINITY..most_hours,
            CoverState::ShortOfHours => most_hours..f64::INFINITY,
        }
    }

    /// [`Self::step`] from `people` to one more, at one pack of nodes.
    #[inline(always)]
    pub(super) fn steps<S: Simd>(&self, simd: S, people: usize, pack: usize) -> Lanes<S> {
        let before = load(simd, &self.overtime[people][pack]);
        let after = load(simd, &self.overtime[people + 1][pack]);
        self.step(after - before)
    }

    /// Δ without the cover term, in money, from the change in expected overtime hours:
    /// (overtime + idle)·change + idle·h.
    #[inline(always)]
    pub(super) fn step<T>(&self, overtime_change: T) -> T
    where
        T: Mul<f64, Output = T> + Add<f64, Output = T>,
    {
        let costs = &self.model.costs;
        overtime_change * (costs.overtime + costs.idle) + costs.idle * costs.shift_hours
    }
}
