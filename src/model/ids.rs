//! Services and people are known by their names, each in its one stored spelling.
//!
//! What the planner types is plain text until [`Records`](super::Records) has found whom it means.

use std::borrow::Borrow;
use std::sync::Arc;

use derive_more::{Deref, Display};
use serde::{Deserialize, Serialize};

use crate::model::{Date, format};

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(Deref, Display, Serialize, Deserialize)]
        #[deref(forward)]
        pub struct $name(Arc<str>);

        impl From<&str> for $name {
            fn from(name: &str) -> Self {
                Self(name.into())
            }
        }

        impl From<String> for $name {
            fn from(name: String) -> Self {
                Self(name.into())
            }
        }

        impl From<$name> for String {
            fn from(id: $name) -> Self {
                id.to_string()
            }
        }

        #[cfg(test)]
        impl PartialEq<&str> for $name {
            fn eq(&self, name: &&str) -> bool {
                **self == **name
            }
        }

        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                self
            }
        }

        impl Borrow<str> for $name {
            fn borrow(&self) -> &str {
                self
            }
        }
    };
}

id! {
    /// A service, such as `General`.
    ServiceId
}

id! {
    /// A member of staff.
    PersonId
}

impl PersonId {
    const UNNAMED: &str = "Unnamed ";

    /// Someone whom a service's `extra` adds.
    pub fn unnamed(service: &ServiceId, number: i32) -> Self {
        format!("{}{service} {number}", Self::UNNAMED).into()
    }

    pub fn is_unnamed(&self) -> bool {
        self.starts_with(Self::UNNAMED)
    }

    /// The inverse of [`Self::unnamed`].
    pub fn unnamed_number(&self, service: &ServiceId) -> Option<i32> {
        let number = self.strip_prefix(&format!("{}{service} ", Self::UNNAMED))?;
        number.parse().ok()
    }

    pub fn swapped(&self, one: &Self, other: &Self) -> Self {
        if self == one {
            other.clone()
        } else if self == other {
            one.clone()
        } else {
            self.clone()
        }
    }
}

/// One service's day. It is written `General on Tue 5 Jan`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Display, Serialize)]
#[display("{service} on {}", format::day(*date))]
pub struct ServiceDay {
    pub date: Date,
    pub service: ServiceId,
}

impl ServiceDay {
    pub fn new(service: &ServiceId, date: Date) -> Self {
        Self {
            date,
            service: service.clone(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PersonDay {
    pub date: Date,
    pub name: PersonId,
}

impl PersonDay {
    pub fn new(name: &PersonId, date: Date) -> Self {
        Self {
            date,
            name: name.clone(),
        }
    }
}
