//! How much of one slot, on one day, each of eight people has.

use wide::f32x8;

use super::iterate::{Iterate, StepWeights};
use crate::roster::solver::sampler::MoveSampler;

/// The noise on a share that is decided, against that on one of ½.
const LEAST_NOISE: f32 = 0.1;

#[derive(Clone, Copy, Default)]
pub struct SlotShare {
    pub value: Iterate<f32x8>,
    pub least: f32x8,
    pub most: f32x8,
    pub step: f32x8,
    /// In money: `own_cost`, and the pull.
    cost: f32x8,
    /// Beyond that of being off.
    own_cost: f32x8,
    pull: f32x8,
}

impl SlotShare {
    pub fn free() -> Self {
        Self {
            most: f32x8::ONE,
            ..Self::default()
        }
    }

    pub fn allow(&mut self, lane: usize, cost: f64) {
        self.most.as_mut_array()[lane] = 1.0;
        self.own_cost.as_mut_array()[lane] = cost as f32;
        self.cost = self.own_cost;
    }

    pub fn fix(&mut self, lane: usize) {
        self.most.as_mut_array()[lane] = 1.0;
        self.least.as_mut_array()[lane] = 1.0;
    }

    /// 1 in the lanes that have a choice.
    pub fn freedom(&self) -> f32x8 {
        self.most - self.least
    }

    /// Gives the reflected share.
    pub fn step(&mut self, price: f32x8, pace: f32, blend: StepWeights) -> f32x8 {
        let stepped = self.value.now - self.step * pace * (self.cost + price);
        let allowed = stepped.fast_max(self.least).fast_min(self.most);
        self.value.advance(allowed, blend)
    }

    /// Makes the nearer of 0 and 1 cheaper, and gives 4z(1 − z). The noise parts people who are
    /// alike.
    pub fn pull_apart(&mut self, strength: f32, rng: &mut MoveSampler) -> f32x8 {
        let share = self.value.now;
        let undecided = share * (f32x8::ONE - share) * 4.0;
        let noise = f32x8::from_array(std::array::from_fn(|_| rng.noise()));
        self.pull += undecided * strength;
        let lean = f32x8::HALF - share + noise * (undecided + LEAST_NOISE);
        self.cost = self.own_cost + lean * self.pull;
        undecided
    }
}
