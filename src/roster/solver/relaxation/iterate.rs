//! How a share or a price goes from one step to the next.

use std::ops::{Add, Mul, Sub};

/// The weights of the next value. The kth step of a run gives
/// (k + 1)/(k + 2)·(2·stepped − now) + 1/(k + 2)·anchor, and its last gives `stepped` itself.
#[derive(Clone, Copy)]
pub struct StepWeights {
    stepped: f32,
    now: f32,
    anchor: f32,
}

impl StepWeights {
    pub fn of_step(step: usize, steps: usize) -> Self {
        if step + 1 == steps {
            return Self {
                stepped: 1.0,
                now: 0.0,
                anchor: 0.0,
            };
        }
        let anchor = 1.0 / (step + 2) as f32;
        Self {
            stepped: 2.0 * (1.0 - anchor),
            now: anchor - 1.0,
            anchor,
        }
    }
}

/// One number, or one for each lane.
#[derive(Clone, Copy, Default)]
pub struct Iterate<T> {
    pub now: T,
    anchor: T,
}

impl<T> Iterate<T>
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f32, Output = T>,
{
    pub fn at(now: T) -> Self {
        Self { now, anchor: now }
    }

    /// Moves on, and gives the reflection 2·stepped − now.
    #[inline(always)]
    pub fn advance(&mut self, stepped: T, blend: StepWeights) -> T {
        let reflected = stepped + stepped - self.now;
        self.now = stepped * blend.stepped + self.now * blend.now + self.anchor * blend.anchor;
        reflected
    }

    /// Makes the present value the anchor, and gives how far that moves it.
    #[inline(always)]
    pub fn restart(&mut self) -> T {
        self.now - std::mem::replace(&mut self.anchor, self.now)
    }
}

/// Σ distance²/step size, over a run of steps.
#[derive(Default)]
pub struct Distance {
    pub of_shares: f32,
    pub of_prices: f32,
}

impl Distance {
    /// Halfway, in ratio, from `balance` to that at which both would have moved alike.
    pub fn rebalance(&self, balance: f32) -> f32 {
        let alike = (self.of_prices / self.of_shares).sqrt();
        if alike.is_normal() {
            (balance * alike).sqrt()
        } else {
            balance
        }
    }
}
