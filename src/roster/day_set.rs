//! Sets of one month's days. A day is counted from 0 for the 1st.

use std::ops::{BitOrAssign, Range};

use derive_more::{BitAnd, BitOr, BitXor};

use crate::model::{Date, Month};

pub const DAYS: usize = u32::BITS as usize;

/// `|` is the union, `&` the intersection, and `^` the days that are in just one of two sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BitAnd, BitOr, BitXor)]
pub struct DaySet(u32);

impl DaySet {
    pub const EMPTY: Self = Self(0);

    pub fn only(day: usize) -> Self {
        Self(1 << day)
    }

    /// As far as the set has room for them.
    pub fn between(days: Range<usize>) -> Self {
        let before = |day: usize| ((1_u64 << day.min(DAYS)) - 1) as u32;
        Self(before(days.end) & !before(days.start))
    }

    pub fn from_fn(month: Month, is_included: impl Fn(Date) -> bool) -> Self {
        let days = month.days().enumerate();
        days.filter_map(|(day, date)| is_included(date).then_some(day))
            .collect()
    }

    pub fn set(&mut self, day: usize, is_included: bool) {
        self.0 = self.0 & !(1 << day) | u32::from(is_included) << day;
    }

    pub fn contains(self, day: usize) -> bool {
        self.meets(Self::only(day))
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn includes(self, other: Self) -> bool {
        other.without(self).is_empty()
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Each day moved one earlier. One that leaves the set is dropped.
    pub fn earlier(self) -> Self {
        Self(self.0 >> 1)
    }

    pub fn later(self) -> Self {
        Self(self.0 << 1)
    }

    pub fn first(self) -> Option<usize> {
        (!self.is_empty()).then(|| self.0.trailing_zeros() as usize)
    }

    /// The first from `day` on, going round to the 1st after the last.
    pub fn next_from(self, day: usize) -> Option<usize> {
        let ahead = Self(self.0.rotate_right(day as u32)).first()?;
        Some((day + ahead) % DAYS)
    }

    pub fn extent(self) -> Range<usize> {
        let end = DAYS - self.0.leading_zeros() as usize;
        self.first().unwrap_or(0)..end
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let day = rest.first()?;
            rest.0 &= rest.0 - 1;
            Some(day)
        })
    }

    pub fn runs(self) -> Vec<Self> {
        let firsts = self.without(self.later()).iter();
        let lasts = self.without(self.earlier()).iter();
        let run = |(first, last)| Self::between(first..last + 1);
        firsts.zip(lasts).map(run).collect()
    }

    /// The days that end a run of at least `length` days in the set.
    pub fn run_ends(self, length: u32) -> Self {
        let mut ends = self.0;
        let mut covered = 1;
        // Two runs that overlap or touch are one, so the length that is covered can double.
        while covered < length {
            let step = covered.min(length - covered);
            ends &= ends.unbounded_shl(step);
            covered += step;
        }
        Self(ends)
    }
}

impl BitOrAssign for DaySet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl FromIterator<usize> for DaySet {
    fn from_iter<I: IntoIterator<Item = usize>>(days: I) -> Self {
        let sets = days.into_iter().map(Self::only);
        sets.fold(Self::EMPTY, |all, day| all | day)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_found_by_their_last_days() {
        let days = DaySet::from_iter([0, 1, 5, 26, 27, 28, 29, 30]);
        let ends = |length| Vec::from_iter(days.run_ends(length).iter());
        assert_eq!(ends(2), [1, 27, 28, 29, 30]);
        assert_eq!(ends(5), [30]);
        assert!(ends(6).is_empty() && ends(32).is_empty());
    }

    #[test]
    fn the_next_day_is_found_around_the_end() {
        let days = DaySet::between(3..5);
        assert_eq!([4, 5].map(|day| days.next_from(day)), [Some(4), Some(3)]);
        assert_eq!(days.extent(), 3..5);
    }
}
