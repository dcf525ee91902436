//! What is on record of one person's day, beyond the assignment.

use super::Staff;
use crate::model::{Assignment, Cover, Date, PersonId, Role, ServiceId};

#[derive(Clone, Copy, PartialEq)]
pub enum WorkStatus {
    /// Comes in for the call fee, as a backup, from a day off, or to cover.
    CalledIn,
    Declined,
    AtHome(Role),
    Lent(Role),
    /// Away, and nobody covers the shift yet.
    Vacant,
    Away,
    Excused,
    Off,
}

pub struct DayDetails<'a> {
    pub is_called_in: bool,
    pub cover: Option<&'a Cover>,
    pub has_declined: bool,
    pub called_from_off_for: Option<&'a ServiceId>,
    pub moved_to: Option<&'a ServiceId>,
    pub has_pin: bool,
}

impl<'a> Staff<'a> {
    /// It looks up no more than it must, since a grid asks for every cell.
    pub fn work_status(&self, name: &PersonId, date: Date, assigned: &Assignment) -> WorkStatus {
        let records = &self.records;
        let Assignment::Work { service, role } = assigned else {
            return match assigned {
                _ if records.came_from_outside(name, date).is_some() => WorkStatus::CalledIn,
                _ if records.vacancy_of(name, date).is_some() => WorkStatus::Vacant,
                _ if records.on_leave(name, date) => WorkStatus::Away,
                _ if records.is_excused(name, date) => WorkStatus::Excused,
                _ => WorkStatus::Off,
            };
        };
        let works_in = records.moved_to(name, date).unwrap_or(service);
        let home = records.service_of(name, date);
        match role {
            Role::Backup if records.is_called_in(name, date) => WorkStatus::CalledIn,
            Role::Backup if records.has_declined(name, date) => WorkStatus::Declined,
            Role::Duty if records.covers_at_short_notice(name, date) => WorkStatus::CalledIn,
            _ if home.is_some_and(|home| home != works_in) => WorkStatus::Lent(*role),
            _ => WorkStatus::AtHome(*role),
        }
    }

    pub fn day_details(&self, name: &PersonId, date: Date) -> DayDetails<'a> {
        let records = &self.0.records;
        DayDetails {
            is_called_in: records.is_called_in(name, date),
            cover: records.cover_by(name, date),
            has_declined: records.has_declined(name, date),
            called_from_off_for: records.came_from_outside(name, date),
            moved_to: records.moved_to(name, date),
            has_pin: records.pin_of(name, date).is_some(),
        }
    }
}
