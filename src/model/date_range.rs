use std::fmt;

use serde::{Deserialize, Serialize};

use super::calendar::add_days;
use super::{Date, Month, YEARS, format};

/// A run of days, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct DateRange {
    pub from: Date,
    pub to: Date,
}

impl From<Month> for DateRange {
    fn from(month: Month) -> Self {
        Self {
            from: month.first(),
            to: month.last(),
        }
    }
}

impl DateRange {
    /// A longer wish is leave, or fixed days.
    pub const LONGEST_WISH_DAYS: i64 = 92;

    /// The last day of leave that has no end yet: the last that any record may have.
    pub const NO_END: Date = Date::from_ymd_opt(*YEARS.end(), 12, 31).unwrap();

    pub fn single(date: Date) -> Self {
        Self {
            from: date,
            to: date,
        }
    }

    /// `None` while it has no end.
    pub fn end(self) -> Option<Date> {
        (self.to != Self::NO_END).then_some(self.to)
    }

    pub fn days(self) -> impl Iterator<Item = Date> {
        self.from
            .iter_days()
            .take_while(move |date| *date <= self.to)
    }

    pub fn fits_wishes(&self) -> bool {
        (0..Self::LONGEST_WISH_DAYS).contains(&(self.to - self.from).num_days())
    }

    pub fn covers(&self, date: Date) -> bool {
        (self.from..=self.to).contains(&date)
    }

    pub fn without(self, other: Self) -> impl Iterator<Item = Self> {
        let before = other.from.pred_opt().map(|to| Self {
            to: to.min(self.to),
            ..self
        });
        let after = other.to.succ_opt().map(|from| Self {
            from: from.max(self.from),
            ..self
        });
        before
            .into_iter()
            .chain(after)
            .filter(|part| part.from <= part.to)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.from <= other.to && other.from <= self.to
    }

    /// Whether each of its days is in one of `others`, which are in order.
    pub fn is_covered(self, others: &[Self]) -> bool {
        let mut first_gap = self.from;
        for other in others {
            if other.covers(first_gap) {
                first_gap = add_days(other.to, 1);
            }
        }
        first_gap > self.to
    }

    pub fn joined_to(self, mut others: Vec<Self>) -> Vec<Self> {
        others.push(self);
        Self::joined(others)
    }

    pub fn joined(mut spans: Vec<Self>) -> Vec<Self> {
        spans.sort();
        spans.dedup_by(|later, intern| {
            let overlaps = later.from <= intern.to;
            if overlaps {
                intern.to = intern.to.max(later.to);
            }
            overlaps
        });
        spans
    }
}

impl fmt::Display for DateRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format::date(self.from))?;
        match self.end() {
            None => f.write_str(" until further notice"),
            Some(to) if to == self.from => Ok(()),
            Some(to) => write!(f, " to {}", format::date(to)),
        }
    }
}
