use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{MAX_PEOPLE, Refusal, Role};
use crate::error::{Error, refuse};

/// The monthly decision for one service and day. It is written `10/2`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Staffing {
    /// People on duty (x).
    pub regular: u32,
    /// Backups, who can be called in (y).
    pub on_call: u32,
}

impl Staffing {
    pub(crate) fn read(text: &str) -> Result<Self, Refusal> {
        let (regular, on_call) = text.split_once('/').ok_or(Refusal::NotAStaffing)?;
        let count = |text: &str| text.trim().parse().map_err(|_| Refusal::NotAStaffing);
        let staffing = Self::new(count(regular)?, count(on_call)?);
        if staffing.people() > MAX_PEOPLE {
            refuse!(Refusal::StaffingOverLimit(staffing));
        }
        Ok(staffing)
    }

    /// `regular` people on duty and `on_call` people as backups.
    pub const fn new(regular: u32, on_call: u32) -> Self {
        Self { regular, on_call }
    }

    /// Everyone who is on duty or a backup.
    pub const fn people(self) -> u32 {
        self.regular.saturating_add(self.on_call)
    }

    pub(crate) fn total(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut total = Self::default();
        for part in parts {
            total.regular += part.regular;
            total.on_call += part.on_call;
        }
        total
    }

    pub(crate) fn at_least(self, other: Self) -> Self {
        Self::new(
            self.regular.max(other.regular),
            self.on_call.max(other.on_call),
        )
    }

    /// The fewest people whose day changes on the way to `other`: max(|Δx|, |Δy|, |Δx + Δy|).
    pub(crate) fn changes_to(self, other: Self) -> u32 {
        let on_duty = self.regular.abs_diff(other.regular);
        let backups = self.on_call.abs_diff(other.on_call);
        on_duty
            .max(backups)
            .max(self.people().abs_diff(other.people()))
    }

    pub(crate) fn in_role(self, role: Role) -> u32 {
        match role {
            Role::Duty => self.regular,
            Role::Backup => self.on_call,
        }
    }

    pub(crate) fn in_role_mut(&mut self, role: Role) -> &mut u32 {
        match role {
            Role::Duty => &mut self.regular,
            Role::Backup => &mut self.on_call,
        }
    }

    pub(crate) fn with_called(self, called: u32) -> HeadCounts {
        HeadCounts {
            staffing: self,
            called,
            ..HeadCounts::default()
        }
    }
}

impl fmt::Display for Staffing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.regular, self.on_call))
    }
}

impl FromStr for Staffing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(text)?)
    }
}

/// All decisions of a service's day: its staffing, how many were called in (z), and its moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HeadCounts {
    #[serde(flatten)]
    pub staffing: Staffing,
    pub called: u32,
    /// Those on duty or called who work in another service.
    pub lent: u32,
    pub borrowed: u32,
    pub declined: u32,
    /// Those of the `called` who were not backups.
    pub from_outside: u32,
}

impl HeadCounts {
    /// k = x + z − lent + borrowed.
    pub fn people_in(self) -> u32 {
        (self.staffing.regular + self.called + self.borrowed).saturating_sub(self.lent)
    }

    pub fn called_backups(self) -> u32 {
        self.called.saturating_sub(self.from_outside)
    }

    /// Whether only the service's own backups were involved, as in the paper's decisions.
    pub fn is_plain(self) -> bool {
        self == self.staffing.with_called(self.called)
    }

    pub fn uncalled(self) -> u32 {
        let willing = self.staffing.on_call.saturating_sub(self.declined);
        (willing + self.from_outside).saturating_sub(self.called)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Override {
    pub staffing: Staffing,
    pub reason: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct StaffingLimits {
    /// `None` is no limit.
    pub available: Option<u32>,
    pub minimum: Staffing,
    /// The fewest on duty and backup together, for the `risk` or for rooms that are booked.
    pub safe_people: u32,
}

impl StaffingLimits {
    /// The minimums, cut to the people available, duty first.
    pub fn floor(&self) -> Staffing {
        let available = self.available.unwrap_or(u32::MAX);
        let regular = self.minimum.regular.min(available);
        Staffing::new(regular, self.minimum.on_call.min(available - regular))
    }

    /// The least x + y, as far as there are people.
    pub fn min_people(&self) -> u32 {
        let safe = self.safe_people.min(self.available.unwrap_or(u32::MAX));
        safe.max(self.floor().people())
    }

    pub fn has_people_for(&self, staffing: Staffing) -> bool {
        self.available
            .is_none_or(|available| staffing.people() <= available)
    }

    /// The allowed staffing nearest to `wanted`, duty first. Backups make up what risk asks for.
    pub fn clamp(&self, wanted: Staffing) -> Staffing {
        let floor = self.floor();
        let available = self.available.unwrap_or(u32::MAX);
        let regular = wanted
            .regular
            .clamp(floor.regular, available - floor.on_call);
        let shortest = floor.on_call.max(self.min_people().saturating_sub(regular));
        let on_call = wanted.on_call.clamp(shortest, available - regular);
        Staffing::new(regular, on_call)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn minimums_beyond_the_people_available_fill_duty_first() {
        let limits = StaffingLimits {
            available: Some(4),
            minimum: Staffing::new(3, 2),
            safe_people: 9,
        };
        assert_eq!(limits.floor(), Staffing::new(3, 1));
        assert_eq!(limits.clamp(Staffing::new(9, 9)), Staffing::new(3, 1));
    }

    #[test]
    fn only_two_whole_numbers_parse() {
        assert_eq!(" 10 / 2".parse::<Staffing>().unwrap(), Staffing::new(10, 2));
        for text in ["10", "-1/2", "1.5/2", "4294967295/4294967295", "1/2/3"] {
            assert!(text.parse::<Staffing>().is_err(), "{text}");
        }
    }
}
