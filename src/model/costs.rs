use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use super::{HOURS_OF_A_DAY, HeadCounts, MAX_MONEY, MAX_PEOPLE, Staffing};

/// What things cost, in the department's currency. The defaults are those of Rath and Rajaram's
/// hospital.
///
/// No figure may be negative, and the two lengths of time run from 1 to 24 hours.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Costs {
    /// Hours in a shift (h).
    pub shift_hours: f64,
    /// The fee for calling one person in.
    pub call: f64,
    /// The price of an hour of overtime.
    pub overtime: f64,
    /// The implicit cost of each backup who is not called, beyond `threshold`.
    pub not_called: f64,
    /// The implicit cost of an idle hour.
    pub idle: f64,
    /// People per service and day who may go uncalled at no cost.
    pub threshold: u32,
    /// The stipend per backup, called or not.
    pub standby: f64,
    /// The longest day for one person, in hours. Where a shift is longer, the shift counts.
    pub max_hours: f64,
    /// The penalty for each person short of covering the rooms, or the booked hours at `max_hours`
    /// each. Never money paid.
    pub uncovered: f64,
    /// The implicit cost of one person's day in a service other than their own.
    pub lend: f64,
}

impl Default for Costs {
    fn default() -> Self {
        Self {
            shift_hours: 8.0,
            call: 1000.0,
            overtime: 180.0,
            not_called: 1630.0,
            idle: 280.0,
            threshold: 1,
            standby: 0.0,
            max_hours: 16.0,
            uncovered: 5000.0,
            lend: 100.0,
        }
    }
}

impl Costs {
    pub(crate) fn is_valid(&self) -> bool {
        let prices = [
            self.call,
            self.overtime,
            self.not_called,
            self.idle,
            self.standby,
            self.uncovered,
            self.lend,
        ];
        let lengths = [self.shift_hours, self.max_hours];
        prices.iter().all(|price| (0.0..=MAX_MONEY).contains(price))
            && lengths.iter().all(|hours| HOURS_OF_A_DAY.contains(hours))
            && self.threshold <= MAX_PEOPLE
    }

    pub(crate) fn paid_only(&self) -> Self {
        Self {
            not_called: 0.0,
            idle: 0.0,
            lend: 0.0,
            ..*self
        }
    }

    /// The hours that `people` give without overtime: h·k.
    pub(crate) fn capacity(&self, people: u32) -> f64 {
        self.shift_hours * f64::from(people)
    }

    /// `max_hours`, or the shift where that is longer, in hours.
    pub(crate) fn longest_day(&self) -> f64 {
        self.max_hours.max(self.shift_hours)
    }

    /// The terms of U(z) for a day that has, or expects, these overtime and idle hours and this
    /// many people short.
    pub(crate) fn split(
        &self,
        head_counts: HeadCounts,
        imbalance: Imbalance,
        people_short: f64,
    ) -> CostSplit {
        let uncalled = head_counts.uncalled().saturating_sub(self.threshold);
        CostSplit {
            calls: self.call * f64::from(head_counts.called),
            standby: self.standby * f64::from(head_counts.staffing.on_call),
            overtime: self.overtime * imbalance.overtime_hours,
            not_called: self.not_called * f64::from(uncalled),
            idle: self.idle * imbalance.idle_hours,
            lending: self.lend * f64::from(head_counts.lent),
            uncovered: self.uncovered * people_short,
            overtime_hours: imbalance.overtime_hours,
            idle_hours: imbalance.idle_hours,
        }
    }

    /// U(z) once the people's hours W are known: overtime is (W − hk)⁺ and idle time is (hk − W)⁺.
    pub(crate) fn incurred(
        &self,
        head_counts: HeadCounts,
        person_hours: f64,
        people_short: f64,
    ) -> CostSplit {
        let spare = self.capacity(head_counts.people_in()) - person_hours;
        let imbalance = Imbalance {
            overtime_hours: (-spare).max(0.0),
            idle_hours: spare.max(0.0),
        };
        self.split(head_counts, imbalance, people_short)
    }

    /// The cost of a day with no work, on which everyone on duty is idle.
    pub(crate) fn empty_day(&self, staffing: Staffing) -> CostSplit {
        self.incurred(staffing.with_called(0), 0.0, 0.0)
    }
}

/// The hours by which the people in fall short of a day's work, and those that they have to spare.
/// A day has one or the other, but can expect some of both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Imbalance {
    pub overtime_hours: f64,
    pub idle_hours: f64,
}

/// A cost by its causes, in money, with the hours behind it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CostSplit {
    /// Call fees.
    pub calls: f64,
    /// Stipends for backups.
    pub standby: f64,
    /// Overtime pay.
    pub overtime: f64,
    /// The implicit cost of backups who were not called.
    pub not_called: f64,
    /// The implicit cost of idle time.
    pub idle: f64,
    /// The implicit cost of moving people to other services on the day.
    pub lending: f64,
    /// The penalty for bookings left uncovered.
    pub uncovered: f64,
    /// Hours of overtime.
    pub overtime_hours: f64,
    /// Idle hours.
    pub idle_hours: f64,
}

impl CostSplit {
    /// The money paid out: calls, stipends and overtime.
    pub fn explicit(&self) -> f64 {
        self.calls + self.standby + self.overtime
    }

    /// The costs that nobody is billed for: idle time, people not called, and people moved.
    pub fn implicit(&self) -> f64 {
        self.not_called + self.idle + self.lending
    }

    /// Explicit and implicit costs, and the penalty for uncovered bookings.
    pub fn total(&self) -> f64 {
        self.explicit() + self.implicit() + self.uncovered
    }
}

impl AddAssign for CostSplit {
    fn add_assign(&mut self, other: Self) {
        self.calls += other.calls;
        self.standby += other.standby;
        self.overtime += other.overtime;
        self.not_called += other.not_called;
        self.idle += other.idle;
        self.lending += other.lending;
        self.uncovered += other.uncovered;
        self.overtime_hours += other.overtime_hours;
        self.idle_hours += other.idle_hours;
    }
}
