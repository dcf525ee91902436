//! How much of one slot, on one day, each of eight people has.

use fearless_simd::f32x8;

use super::iterate::{Iterate, StepWeights};
use crate::numerics::vector::prelude::*;
use crate::roster::solver::sampler::MoveSampler;

/// The noise on a share that is decided, against that on one of ½.
const MIN_NOISE: f32 = 0.1;

#[derive(Clone, Copy)]
pub struct SlotShare<S: Simd> {
    pub value: Iterate<f32x8<S>>,
    pub least: f32x8<S>,
    pub most: f32x8<S>,
    pub step: f32x8<S>,
    /// In money: `own_cost`, and the pull.
    cost: f32x8<S>,
    /// Beyond that of being off.
    cost_alone: f32x8<S>,
    pull: f32x8<S>,
}

impl<S: Simd> SlotShare<S> {
    /// Between 0 and `most` in every lane, at no cost.
    pub fn new(simd: S, most: f32) -> Self {
        let zero = f32x8::splat(simd, 0.0);
        Self {
            value: Iterate::at(zero),
            least: zero,
            most: zero + most,
            step: zero,
            cost: zero,
            cost_alone: zero,
            pull: zero,
        }
    }

    pub fn allow(&mut self, lane: usize, cost: f64) {
        self.most[lane] = 1.0;
        self.cost_alone[lane] = cost as f32;
        self.cost = self.cost_alone;
    }

    pub fn fix(&mut self, lane: usize) {
        self.most[lane] = 1.0;
        self.least[lane] = 1.0;
    }

    /// 1 in the lanes that have a choice.
    pub fn freedom(&self) -> f32x8<S> {
        self.most - self.least
    }

    /// Gives the reflected share.
    #[inline(always)]
    pub fn step(&mut self, price: f32x8<S>, pace: f32, blend: StepWeights) -> f32x8<S> {
        let stepped = self.value.now - self.step * pace * (self.cost + price);
        let allowed = stepped.max(self.least).min(self.most);
        self.value.advance(allowed, blend)
    }

    /// Makes the nearer of 0 and 1 cheaper, and gives 4z(1 − z). The noise parts people who are
    /// alike.
    #[inline(always)]
    pub fn pull_apart(&mut self, strength: f32, rng: &mut MoveSampler) -> f32x8<S> {
        let share = self.value.now;
        let undecided = share * (1.0 - share) * 4.0;
        let noise = f32x8::from_fn(share.simd, |_| rng.noise());
        self.pull += undecided * strength;
        let lean = 0.5 - share + noise * (undecided + MIN_NOISE);
        self.cost = self.cost_alone + lean * self.pull;
        undecided
    }
}
