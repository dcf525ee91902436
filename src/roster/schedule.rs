//! One person's month.

use std::collections::HashMap;

use chrono::Datelike;

use super::day_set::{DAYS, DaySet};
use crate::model::{ByServiceDay, Crew, Month, PersonId, Role};

/// What someone has on a day: nothing, or a role in one of her team's services. It is one small
/// number, so that it can index a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Post(u16);

/// A post that is not off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Seat {
    pub service: usize,
    pub role: Role,
}

impl Post {
    pub const OFF: Self = Self(0);

    pub fn new(service: usize, role: Role) -> Self {
        Self(1 + 2 * service as u16 + u16::from(role == Role::Backup))
    }

    /// Off, and then each role in each of so many `services`, in the order of [`Self::index`].
    pub fn all(services: usize) -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..1 + 2 * services as u16).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn is_off(self) -> bool {
        self == Self::OFF
    }

    pub fn seat(self) -> Option<Seat> {
        let seat = self.index().checked_sub(1)?;
        Some(Seat {
            service: seat / 2,
            role: Role::BOTH[seat % 2],
        })
    }

    pub fn service(self) -> Option<usize> {
        Some(self.seat()?.service)
    }

    pub fn role(self) -> Option<Role> {
        Some(self.seat()?.role)
    }
}

/// Her days, which is all that a rule about her whole month looks at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Schedule {
    pub duty: DaySet,
    pub listed: DaySet,
}

impl Schedule {
    pub fn days(self, role: Role) -> DaySet {
        match role {
            Role::Duty => self.duty,
            Role::Backup => self.listed,
        }
    }

    /// Her days in either role.
    pub fn busy(self) -> DaySet {
        self.duty | self.listed
    }

    pub fn role_on(self, day: usize) -> Option<Role> {
        let is_hers = |role: &Role| self.days(*role).contains(day);
        Role::BOTH.into_iter().find(is_hers)
    }

    pub fn with(self, day: usize, post: Post) -> Self {
        self.with_role(day, post.role())
    }

    fn with_role(mut self, day: usize, role: Option<Role>) -> Self {
        self.duty.set(day, role == Some(Role::Duty));
        self.listed.set(day, role == Some(Role::Backup));
        self
    }

    pub fn days_unlike(self, other: Self) -> DaySet {
        (self.duty ^ other.duty) | (self.listed ^ other.listed)
    }

    /// This schedule, but with whatever `other` has on those `days`.
    pub fn taking(self, days: DaySet, other: Self) -> Self {
        Self {
            duty: self.duty.without(days) | (other.duty & days),
            listed: self.listed.without(days) | (other.listed & days),
        }
    }
}

/// Of everyone who has a place in `month`, in whichever service.
pub fn schedules_in(crews: &ByServiceDay<Crew>, month: Month) -> HashMap<&PersonId, Schedule> {
    let mut schedules: HashMap<&PersonId, Schedule> = HashMap::new();
    for (date, crew) in crews.services().flat_map(|id| crews.within(id, month)) {
        for (name, role) in crew.members() {
            let schedule = schedules.entry(name).or_default();
            *schedule = schedule.with_role(date.day0() as usize, Some(role));
        }
    }
    schedules
}

/// Her post on each day.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rota {
    posts: [Post; DAYS],
    schedule: Schedule,
}

impl Rota {
    pub fn on(&self, day: usize) -> Post {
        self.posts[day]
    }

    pub fn schedule(&self) -> Schedule {
        self.schedule
    }

    pub fn set(&mut self, day: usize, post: Post) {
        self.posts[day] = post;
        self.schedule = self.schedule.with(day, post);
    }

    pub fn with(mut self, day: usize, post: Post) -> Self {
        self.set(day, post);
        self
    }
}
