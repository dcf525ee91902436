//! The names on a day, and what one person has on it.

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
    Call,
}

/// A value for each role.
pub type ByRole<T> = EnumMap<Role, T>;

impl Role {
    pub const BOTH: [Self; 2] = [Self::Duty, Self::Call];
}

/// What someone has on a day.
#[derive(Clone, Debug, PartialEq, Eq, Display, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Place {
    #[display("off")]
    Off,
    #[display("{role} in {service}")]
    Post { service: ServiceId, role: Role },
}

impl Place {
    pub fn new(service: &ServiceId, role: Role) -> Self {
        let service = service.clone();
        Self::Post { service, role }
    }

    pub fn service(&self) -> Option<&ServiceId> {
        match self {
            Self::Off => None,
            Self::Post { service, .. } => Some(service),
        }
    }

    pub fn role(&self) -> Option<Role> {
        match self {
            Self::Off => None,
            Self::Post { role, .. } => Some(*role),
        }
    }

    /// In words for someone of the service `own`, which goes without saying.
    pub fn seen_from(&self, own: Option<&ServiceId>) -> String {
        match self {
            Self::Post { service, role } if own == Some(service) => role.to_string(),
            _ => self.to_string(),
        }
    }
}

/// The names on one service-day.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Crew {
    pub regular: Vec<PersonId>,
    pub on_call: Vec<PersonId>,
    /// Those of the list who came in, once the call has been saved.
    pub came: Option<Vec<PersonId>>,
    /// Those of the list who could not come.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub declined: Vec<PersonId>,
    /// Those who were off, and came in as if called.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub from_outside: Vec<PersonId>,
    /// The places that wait for the planner to choose who covers them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub left_open: Vec<Vacancy>,
    /// Those with a place who were chosen to cover an absence. No solving moves them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub covers: Vec<Cover>,
}

/// Someone who has a place because another is away.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cover {
    pub name: PersonId,
    pub absent: PersonId,
    pub role: Role,
    /// Whether she came on duty at short notice, for the call fee and no contract day.
    pub is_short_notice: bool,
    /// Whether she was on this very list.
    pub was_backup: bool,
}

/// The place of someone who is away.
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
            Role::Call => &self.on_call,
        }
    }

    pub fn in_role_mut(&mut self, role: Role) -> &mut Vec<PersonId> {
        match role {
            Role::Duty => &mut self.regular,
            Role::Call => &mut self.on_call,
        }
    }

    pub fn role_of(&self, name: &PersonId) -> Option<Role> {
        let is_hers = |role: &Role| self.in_role(*role).contains(name);
        Role::BOTH.into_iter().find(is_hers)
    }

    /// Duty first.
    pub fn places(&self) -> impl Iterator<Item = (&PersonId, Role)> {
        let holders = |role| self.in_role(role).iter().map(move |name| (name, role));
        Role::BOTH.into_iter().flat_map(holders)
    }

    pub fn names(&self) -> impl Iterator<Item = &PersonId> {
        self.regular.iter().chain(&self.on_call)
    }

    pub fn at_short_notice(&self) -> impl Iterator<Item = &Cover> {
        self.covers.iter().filter(|cover| cover.is_short_notice)
    }

    /// The backups who went on duty at short notice. The list has then done its job, and their
    /// places on it are not filled again.
    pub fn stepped_up(&self) -> u32 {
        self.at_short_notice()
            .filter(|cover| cover.was_backup)
            .count() as u32
    }

    /// The places without a name that are not for the solver to fill.
    pub fn explained_gaps(&self) -> u32 {
        self.left_open.len() as u32 + self.stepped_up()
    }

    /// Nobody, until the call has been saved.
    pub fn who_came(&self) -> &[PersonId] {
        self.came.as_deref().unwrap_or_default()
    }

    /// From the list, and then from outside it.
    pub fn all_called(&self) -> impl Iterator<Item = &PersonId> + Clone {
        self.who_came().iter().chain(&self.from_outside)
    }

    /// Whether she is on duty, or has been called from the list.
    pub fn has_in(&self, name: &PersonId) -> bool {
        self.regular.contains(name) || self.who_came().contains(name)
    }

    /// Whether she is on the list, or comes from outside it.
    pub fn could_call(&self, name: &PersonId) -> bool {
        self.on_call.contains(name) || self.from_outside.contains(name)
    }

    /// As it was before any call was saved.
    pub fn uncalled(&self) -> Self {
        Self {
            came: None,
            declined: Vec::new(),
            from_outside: Vec::new(),
            ..self.clone()
        }
    }

    /// Records that the first `called` of the list came.
    pub fn call_first(&mut self, called: u32) {
        self.came = Some(self.on_call.iter().take(called as usize).cloned().collect());
    }

    pub fn with_swapped(&self, one: &PersonId, other: &PersonId) -> Self {
        let exchange = |name: &PersonId| name.exchanging(one, other);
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

    /// These names in place of the `old`. Those who stay keep their order, and those still on the
    /// list their call. New names go last.
    pub fn replacing(mut self, old: &Self) -> Self {
        for role in Role::BOTH {
            let before = old.in_role(role);
            let old_place = |name: &PersonId| before.iter().position(|kept| kept == name);
            self.in_role_mut(role)
                .sort_by_key(|name| old_place(name).unwrap_or(before.len()));
        }
        self.came = old.came.clone();
        if let Some(came) = &mut self.came {
            came.retain(|name| self.on_call.contains(name));
        }
        self.declined = old.declined.clone();
        self.from_outside = old.from_outside.clone();
        self.left_open = old.left_open.clone();
        let stands = |cover: &&Cover| self.role_of(&cover.name) == Some(cover.role);
        self.covers = old.covers.iter().filter(stands).cloned().collect();
        self
    }
}
