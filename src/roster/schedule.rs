//! One person's days on duty and on call.

use enum_map::{Enum, EnumMap};

use super::day_set::DaySet;
use crate::model::{Crew, PersonId, Staffing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Enum)]
pub enum Role {
    Duty,
    Call,
}

/// A value for each role.
pub type ByRole<T> = EnumMap<Role, T>;

impl Role {
    /// In the order in which they are filled.
    pub const BOTH: [Self; 2] = [Self::Duty, Self::Call];

    pub fn names_in(self, crew: &Crew) -> &[PersonId] {
        match self {
            Self::Duty => &crew.regular,
            Self::Call => &crew.on_call,
        }
    }

    pub fn places_in(self, staffing: Staffing) -> usize {
        match self {
            Self::Duty => staffing.regular as usize,
            Self::Call => staffing.on_call as usize,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Schedule {
    duty: DaySet,
    call: DaySet,
}

impl Schedule {
    /// The places that `name` has in `crews`, which holds each day's crew in turn.
    pub fn of<'a>(name: &PersonId, crews: impl Iterator<Item = Option<&'a Crew>>) -> Self {
        let mut schedule = Self::default();
        for (day, crew) in crews.enumerate() {
            let Some(crew) = crew else { continue };
            for role in Role::BOTH {
                if role.names_in(crew).contains(name) {
                    schedule.assign(day, role);
                }
            }
        }
        schedule
    }

    pub fn assign(&mut self, day: usize, role: Role) {
        match role {
            Role::Duty => self.duty.insert(day),
            Role::Call => self.call.insert(day),
        }
    }

    pub fn days(self, role: Role) -> DaySet {
        match role {
            Role::Duty => self.duty,
            Role::Call => self.call,
        }
    }

    /// Her days in either role.
    pub fn busy_days(self) -> DaySet {
        self.duty | self.call
    }

    pub fn role_on(self, day: usize) -> Option<Role> {
        let is_hers = |role: &Role| self.days(*role).contains(day);
        Role::BOTH.into_iter().find(is_hers)
    }

    pub fn days_unlike(self, other: Self) -> DaySet {
        (self.duty ^ other.duty) | (self.call ^ other.call)
    }

    /// This schedule, but with whatever `other` has on those `days`.
    pub fn taking(self, days: DaySet, other: Self) -> Self {
        Self {
            duty: self.duty.without(days) | (other.duty & days),
            call: self.call.without(days) | (other.call & days),
        }
    }
}
