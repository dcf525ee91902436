//! Sums over runs of days, and their transpose, each in constant time.

use std::ops::{Index, IndexMut};

use enum_map::EnumMap;
use fearless_simd::f32x8;

use crate::numerics::vector::prelude::*;
use crate::roster::day_set::DAYS;
use crate::roster::rules::{Track, TrackSum};

/// A number for each track and day. The last day is beyond every month, and stays free for the end
/// of a run.
pub struct Tracks<S: Simd>(EnumMap<Track, [f32x8<S>; DAYS]>);

impl<S: Simd> Tracks<S> {
    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self(EnumMap::from_array([[f32x8::splat(simd, 0.0); DAYS]; 4]))
    }

    /// Turns an amount on each day into the total before it, which [`Self::sum`] reads.
    #[inline(always)]
    pub fn total_up(&mut self) {
        let [duty, backups, busy, weekends] = self.0.as_mut_array();
        for days in [&mut *duty, &mut *backups, weekends] {
            let mut total = f32x8::splat(days[0].simd, 0.0);
            for day in days {
                total += std::mem::replace(day, total);
            }
        }
        for day in 0..DAYS {
            busy[day] = duty[day] + backups[day];
        }
    }

    #[inline(always)]
    pub fn sum(&self, sum: TrackSum) -> f32x8<S> {
        self[sum.track][sum.to] - self[sum.track][sum.from]
    }

    /// Marks `amount` at the ends of a run, for [`Self::spread_out`].
    #[inline(always)]
    pub fn mark(&mut self, sum: TrackSum, amount: f32x8<S>) {
        self[sum.track][sum.from] += amount;
        self[sum.track][sum.to] -= amount;
    }

    /// Gives each day the amounts of all runs that hold it. A busy day's go to both roles.
    #[inline(always)]
    pub fn spread_out(&mut self) {
        let [duty, backups, busy, weekends] = self.0.as_mut_array();
        for day in 0..DAYS {
            duty[day] += busy[day];
            backups[day] += busy[day];
        }
        for days in [duty, backups, weekends] {
            let mut total = f32x8::splat(days[0].simd, 0.0);
            for day in days {
                total += *day;
                *day = total;
            }
        }
    }
}

impl<S: Simd> Index<Track> for Tracks<S> {
    type Output = [f32x8<S>; DAYS];

    fn index(&self, track: Track) -> &Self::Output {
        &self.0[track]
    }
}

impl<S: Simd> IndexMut<Track> for Tracks<S> {
    fn index_mut(&mut self, track: Track) -> &mut Self::Output {
        &mut self.0[track]
    }
}
