//! Sets of one month's days. A day is counted from 0 for the 1st.

use std::ops::BitOrAssign;

use derive_more::{BitAnd, BitOr, BitXor};

use crate::model::{Date, Month};

/// How many days before the 1st a run is followed back.
pub const LEAD_IN_DAYS: usize = 7;

/// `|` is the union, `&` the intersection, and `^` the days that are in just one of two sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, BitAnd, BitOr, BitXor)]
pub struct DaySet(u32);

impl DaySet {
    pub const EMPTY: Self = Self(0);

    pub fn only(day: usize) -> Self {
        Self(1 << day)
    }

    /// The days of `month` for which `is_included` holds.
    pub fn from_fn(month: Month, is_included: impl Fn(Date) -> bool) -> Self {
        let mut days = Self::EMPTY;
        for (day, date) in month.days().enumerate() {
            if is_included(date) {
                days.insert(day);
            }
        }
        days
    }

    pub fn insert(&mut self, day: usize) {
        *self |= Self::only(day);
    }

    pub fn contains(self, day: usize) -> bool {
        !(self & Self::only(day)).is_empty()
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

    /// Each day moved that much earlier. Those that leave the month are dropped.
    pub fn earlier_by(self, days: u32) -> Self {
        Self(self.0 >> days)
    }

    pub fn first(self) -> Option<usize> {
        (!self.is_empty()).then(|| self.0.trailing_zeros() as usize)
    }

    /// Earliest first.
    pub fn iter(self) -> impl Iterator<Item = usize> {
        let mut rest = self;
        std::iter::from_fn(move || {
            let day = rest.first()?;
            rest = rest.without(Self::only(day));
            Some(day)
        })
    }

    /// The days that end a run of at least `length` days in the set. A run may begin in the
    /// `lead_in`, whose day 0 is [`LEAD_IN_DAYS`] before the 1st.
    pub fn run_ends(self, length: u32, lead_in: Self) -> Self {
        let days = (u64::from(self.0) << LEAD_IN_DAYS) | u64::from(lead_in.0);
        let mut ends = days;
        for back in 1..length {
            ends &= days << back;
        }
        Self((ends >> LEAD_IN_DAYS) as u32)
    }
}

impl BitOrAssign for DaySet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_may_begin_in_the_month_before() {
        let mut days = DaySet::EMPTY;
        for day in [0, 1, 5, 28, 29, 30] {
            days.insert(day);
        }
        let ends = |lead_in| Vec::from_iter(days.run_ends(3, lead_in).iter());
        assert_eq!(ends(DaySet::EMPTY), [30]);
        assert_eq!(ends(DaySet::only(LEAD_IN_DAYS - 1)), [1, 30]);
    }
}
