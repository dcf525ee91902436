//! A rule about someone's whole month, in the linear form that the lower bound works with.

use std::ops::Range;

use enum_map::Enum;

use crate::model::Role;
use crate::roster::team::Who;

/// A value from 0 to 1 for each day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Track {
    Duty,
    Listed,
    /// The first two together.
    Busy,
    /// Whether she works a weekend. It is indexed by weekend, and not by day.
    Weekend,
}

/// A track's values from `from` up to, but without, `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sum {
    pub track: Track,
    pub from: usize,
    pub to: usize,
}

impl Sum {
    pub const NOTHING: Self = Track::Busy.over(0..0);
}

impl Track {
    pub fn of(role: Role) -> Self {
        match role {
            Role::Duty => Self::Duty,
            Role::Backup => Self::Listed,
        }
    }

    pub const fn over(self, days: Range<usize>) -> Sum {
        Sum {
            track: self,
            from: days.start,
            to: days.end,
        }
    }

    pub const fn at(self, day: usize) -> Sum {
        self.over(day..day + 1)
    }
}

/// `plus` − `minus` ≤ `most`, or else `price` is paid for each unit beyond.
#[derive(Clone, Copy, Debug)]
pub struct Inequality {
    pub plus: Sum,
    pub minus: Sum,
    pub most: f64,
    /// In money. It is infinite for a limit.
    pub price: f64,
}

/// Every lawful month keeps those of the limits, and pays no less than those of the prices ask.
#[derive(Default)]
pub struct Inequalities(pub Vec<Inequality>);

impl Inequalities {
    /// Those of all rules.
    pub fn of(who: Who) -> Self {
        let mut all = Self::default();
        for limit in super::limits::ALL {
            limit.relax(who, &mut all);
        }
        for price in super::prices::ALL {
            if price.rate(who.team) > 0.0 {
                price.relax(who, &mut all);
            }
        }
        all
    }

    pub fn at_most(&mut self, sum: Sum, most: u32) {
        self.priced(sum, Sum::NOTHING, most.into(), f64::INFINITY);
    }

    pub fn no_more_than(&mut self, sum: Sum, other: Sum) {
        self.priced(sum, other, 0.0, f64::INFINITY);
    }

    pub fn priced(&mut self, plus: Sum, minus: Sum, most: f64, price: f64) {
        self.0.push(Inequality {
            plus,
            minus,
            most,
            price,
        });
    }
}
