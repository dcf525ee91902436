//! One person's month.

use std::collections::HashMap;

use chrono::Datelike;

use super::day_set::{DAYS, DaySet};
use crate::model::{ByServiceDay, Crew, Month, PersonId, Role};

/// An [`Assignment`](crate::model::Assignment) within a team, as a small number for tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot(u16);

/// A slot other than off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ServiceRole {
    pub service: usize,
    pub role: Role,
}

impl Slot {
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

    pub fn position(self) -> Option<ServiceRole> {
        let position = self.index().checked_sub(1)?;
        Some(ServiceRole {
            service: position / 2,
            role: Role::BOTH[position % 2],
        })
    }

    pub fn service(self) -> Option<usize> {
        Some(self.position()?.service)
    }

    pub fn role(self) -> Option<Role> {
        Some(self.position()?.role)
    }
}

/// A person's duty and backup days as bit masks, which is all that a whole-month rule looks at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DayMasks {
    pub duty: DaySet,
    pub backup: DaySet,
}

impl DayMasks {
    pub fn days(self, role: Role) -> DaySet {
        match role {
            Role::Duty => self.duty,
            Role::Backup => self.backup,
        }
    }

    pub fn busy(self) -> DaySet {
        self.duty | self.backup
    }

    pub fn role_on(self, day: usize) -> Option<Role> {
        let is_qualified = |role: &Role| self.days(*role).contains(day);
        Role::BOTH.into_iter().find(is_qualified)
    }

    pub fn with(self, day: usize, slot: Slot) -> Self {
        self.with_role(day, slot.role())
    }

    fn with_role(mut self, day: usize, role: Option<Role>) -> Self {
        self.duty.set(day, role == Some(Role::Duty));
        self.backup.set(day, role == Some(Role::Backup));
        self
    }

    pub fn days_unlike(self, other: Self) -> DaySet {
        (self.duty ^ other.duty) | (self.backup ^ other.backup)
    }

    /// These masks, but with whatever `other` has on those `days`.
    pub fn taking(self, days: DaySet, other: Self) -> Self {
        Self {
            duty: self.duty.without(days) | (other.duty & days),
            backup: self.backup.without(days) | (other.backup & days),
        }
    }
}

pub fn masks_in(crews: &ByServiceDay<Crew>, month: Month) -> HashMap<&PersonId, DayMasks> {
    let mut by_person: HashMap<&PersonId, DayMasks> = HashMap::new();
    for (date, crew) in crews.services().flat_map(|id| crews.within(id, month)) {
        for (name, role) in crew.members() {
            let masks = by_person.entry(name).or_default();
            *masks = masks.with_role(date.day0() as usize, Some(role));
        }
    }
    by_person
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PersonRoster {
    slots: [Slot; DAYS],
    masks: DayMasks,
}

impl PersonRoster {
    pub fn on(&self, day: usize) -> Slot {
        self.slots[day]
    }

    pub fn masks(&self) -> DayMasks {
        self.masks
    }

    pub fn set(&mut self, day: usize, slot: Slot) {
        self.slots[day] = slot;
        self.masks = self.masks.with(day, slot);
    }

    pub fn with(mut self, day: usize, slot: Slot) -> Self {
        self.set(day, slot);
        self
    }
}
