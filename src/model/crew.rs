//! Who works on a day, and in which role.

use derive_more::Display;
use enum_map::{Enum, EnumMap};
use serde::{Deserialize, Serialize};

use super::{PersonId, ServiceId, Staffing};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum, Display, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    #[display("on duty")]
    Duty,
    #[display("on call")]
    #[serde(rename = "call")]
    Backup,
}

pub type ByRole<T> = EnumMap<Role, T>;

impl Role {
    pub const BOTH: [Self; 2] = [Self::Duty, Self::Backup];
}

#[derive(Clone, Debug, PartialEq, Eq, Display, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Assignment {
    #[display("off")]
    Off,
    #[display("{role} in {service}")]
    #[serde(rename = "post")]
    Work { service: ServiceId, role: Role },
}

impl Assignment {
    pub fn new(service: &ServiceId, role: Role) -> Self {
        let service = service.clone();
        Self::Work { service, role }
    }

    pub fn service(&self) -> Option<&ServiceId> {
        match self {
            Self::Off => None,
            Self::Work { service, .. } => Some(service),
        }
    }

    pub fn role(&self) -> Option<Role> {
        match self {
            Self::Off => None,
            Self::Work { role, .. } => Some(*role),
        }
    }

    /// Leaves out the service where it is the person's `home`.
    pub fn describe_for(&self, home: Option<&ServiceId>) -> String {
        match self {
            Self::Work { service, role } if home == Some(service) => role.to_string(),
            _ => self.to_string(),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Crew {
    pub regular: Vec<PersonId>,
    pub on_call: Vec<PersonId>,
    /// The backups who came in. `None` until the call is saved.
    pub came: Option<Vec<PersonId>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub declined: Vec<PersonId>,
    /// People who were off, and were called in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub from_outside: Vec<PersonId>,
    /// Vacancies that wait for the planner to choose a substitute.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub left_open: Vec<Vacancy>,
    /// Substitutes chosen by the planner. The solver never moves them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub covers: Vec<Cover>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cover {
    pub name: PersonId,
    pub absent: PersonId,
    pub role: Role,
    /// Coming on duty at short notice earns the call fee, and no contracted day.
    pub is_short_notice: bool,
    /// Whether they were one of this crew's backups.
    pub was_backup: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vacancy {
    pub name: PersonId,
    pub role: Role,
}

impl Crew {
    pub fn staffing(&self) -> Staffing {
        Staffing::new(self.regular.len() as u32, self.on_call.len() as u32)
    }

    pub fn in_role(&self, role: Role) -> &[PersonId] {
        match role {
            Role::Duty => &self.regular,
            Role::Backup => &self.on_call,
        }
    }

    pub fn in_role_mut(&mut self, role: Role) -> &mut Vec<PersonId> {
        match role {
            Role::Duty => &mut self.regular,
            Role::Backup => &mut self.on_call,
        }
    }

    pub fn role_of(&self, name: &PersonId) -> Option<Role> {
        let has_role = |role: &Role| self.in_role(*role).contains(name);
        Role::BOTH.into_iter().find(has_role)
    }

    /// Duty first.
    pub fn members(&self) -> impl Iterator<Item = (&PersonId, Role)> {
        let holders = |role| self.in_role(role).iter().map(move |name| (name, role));
        Role::BOTH.into_iter().flat_map(holders)
    }

    pub fn names(&self) -> impl Iterator<Item = &PersonId> {
        self.regular.iter().chain(&self.on_call)
    }

    pub fn short_notice_covers(&self) -> impl Iterator<Item = &Cover> {
        self.covers.iter().filter(|cover| cover.is_short_notice)
    }

    /// The backups who went on duty at short notice. They are not replaced as backups.
    pub fn promoted_backups(&self) -> u32 {
        self.short_notice_covers()
            .filter(|cover| cover.was_backup)
            .count() as u32
    }

    /// The unfilled assignments that the solver must leave unfilled.
    pub fn reserved_gaps(&self) -> u32 {
        self.left_open.len() as u32 + self.promoted_backups()
    }

    /// Nobody, until the call has been saved.
    pub fn called_in(&self) -> &[PersonId] {
        self.came.as_deref().unwrap_or_default()
    }

    /// Backups first, then people called in on a day off.
    pub fn all_called(&self) -> impl Iterator<Item = &PersonId> + Clone {
        self.called_in().iter().chain(&self.from_outside)
    }

    pub fn is_working(&self, name: &PersonId) -> bool {
        self.regular.contains(name) || self.called_in().contains(name)
    }

    /// A backup, or someone who comes in on a day off.
    pub fn can_call(&self, name: &PersonId) -> bool {
        self.on_call.contains(name) || self.from_outside.contains(name)
    }

    pub fn without_call(&self) -> Self {
        Self {
            came: None,
            declined: Vec::new(),
            from_outside: Vec::new(),
            ..self.clone()
        }
    }

    pub fn call_first(&mut self, called: u32) {
        self.came = Some(self.on_call.iter().take(called as usize).cloned().collect());
    }

    pub fn with_swapped(&self, one: &PersonId, other: &PersonId) -> Self {
        let exchange = |name: &PersonId| name.swapped(one, other);
        let exchanged = |names: &Vec<PersonId>| names.iter().map(exchange).collect();
        Self {
            regular: exchanged(&self.regular),
            on_call: exchanged(&self.on_call),
            came: self.came.as_ref().map(exchanged),
            covers: self
                .covers
                .iter()
                .map(|cover| Cover {
                    name: exchange(&cover.name),
                    ..cover.clone()
                })
                .collect(),
            ..self.clone()
        }
    }

    /// This crew as the successor of `old`. People who stay keep their order and their call. New
    /// names go last.
    pub fn replacing(mut self, old: &Self) -> Self {
        for role in Role::BOTH {
            let before = old.in_role(role);
            let old_index = |name: &PersonId| before.iter().position(|intern| intern == name);
            self.in_role_mut(role)
                .sort_by_key(|name| old_index(name).unwrap_or(before.len()));
        }
        self.came = old.came.clone();
        if let Some(came) = &mut self.came {
            came.retain(|name| self.on_call.contains(name));
        }
        self.declined = old.declined.clone();
        self.from_outside = old.from_outside.clone();
        self.left_open = old.left_open.clone();
        let still_applies = |cover: &&Cover| self.role_of(&cover.name) == Some(cover.role);
        self.covers = old.covers.iter().filter(still_applies).cloned().collect();
        self
    }
}
