//! A rule about someone's whole month, in the linear form that the lower bound works with.

use std::ops::Range;

use enum_map::Enum;

use crate::model::Role;

/// A value from 0 to 1 for each day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Track {
    Duty,
    Backup,
    /// The first two together.
    Busy,
    /// Whether a weekend is worked. It is indexed by weekend, and not by day.
    Weekend,
}

/// A track's values from `from` up to, but without, `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TrackSum {
    pub track: Track,
    pub from: usize,
    pub to: usize,
}

impl TrackSum {
    pub const NOTHING: Self = Track::Busy.over(0..0);
}

impl Track {
    pub fn of(role: Role) -> Self {
        match role {
            Role::Duty => Self::Duty,
            Role::Backup => Self::Backup,
        }
    }

    pub const fn over(self, days: Range<usize>) -> TrackSum {
        TrackSum {
            track: self,
            from: days.start,
            to: days.end,
        }
    }

    pub const fn at(self, day: usize) -> TrackSum {
        self.over(day..day + 1)
    }
}

/// `plus` − `minus` ≤ `most`, or else `price` is paid for each unit beyond.
#[derive(Clone, Copy, Debug)]
pub struct Inequality {
    pub plus: TrackSum,
    pub minus: TrackSum,
    pub most: f64,
    /// In money. It is infinite for a hard rule.
    pub price: f64,
}

/// Every feasible month satisfies the hard rules' inequalities, and pays at least what the soft
/// rules' ask.
#[derive(Default)]
pub struct Inequalities(pub Vec<Inequality>);

impl Inequalities {
    pub fn at_most(&mut self, sum: TrackSum, most: u32) {
        self.priced(sum, TrackSum::NOTHING, most.into(), f64::INFINITY);
    }

    pub fn no_more_than(&mut self, sum: TrackSum, other: TrackSum) {
        self.priced(sum, other, 0.0, f64::INFINITY);
    }

    pub fn priced(&mut self, plus: TrackSum, minus: TrackSum, most: f64, price: f64) {
        self.0.push(Inequality {
            plus,
            minus,
            most,
            price,
        });
    }
}
