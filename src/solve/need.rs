//! The people that one day's bookings need, and how far those who are in fall short of that.

use std::fmt;

use serde::{Serialize, Serializer};

use crate::model::format;
/// A number of people, which is uncertain where the day's rooms are.
#[derive(Clone, Debug, PartialEq)]
pub struct PeopleNeeded {
    least: u32,
    /// The chances that it is above `least`, above one more, and so on.
    chances_above: Vec<f64>,
    /// Without them it counts the hours alone, and more may be needed.
    knows_rooms: bool,
}

/// The chance that a day is short of people. It is unknown where the rooms are, and then `null` in
/// JSON.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChanceShort {
    /// By what is known: the chance itself, or else that of too many hours alone.
    pub at_least: f64,
    pub is_known: bool,
}

impl ChanceShort {
    pub fn known(self) -> Option<f64> {
        self.is_known.then_some(self.at_least)
    }
}

impl fmt::Display for ChanceShort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// Below this, the chance by hours alone is shown as unknown.
        const MIN_SHOWN: f64 = 0.05;
        let percent = format::percent(self.at_least);
        if self.is_known {
            f.write_str(&percent)
        } else if self.at_least >= MIN_SHOWN {
            write!(f, "{percent} or more")
        } else {
            f.write_str(format::UNKNOWN)
        }
    }
}

impl Serialize for ChanceShort {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.known().serialize(serializer)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shortage {
    /// E[(need − k)⁺].
    pub people: f64,
    /// P(need > k).
    pub chance: f64,
}

impl PeopleNeeded {
    pub fn exactly(people: u32) -> Self {
        Self::at_least(people, Vec::new())
    }

    pub fn at_least(least: u32, chances_above: Vec<f64>) -> Self {
        Self {
            least,
            chances_above,
            knows_rooms: true,
        }
    }

    pub fn by_hours_alone(people: u32) -> Self {
        Self {
            knows_rooms: false,
            ..Self::exactly(people)
        }
    }

    pub fn knows_rooms(&self) -> bool {
        self.knows_rooms
    }

    pub fn least(&self) -> u32 {
        self.least
    }

    pub fn most(&self) -> u32 {
        self.least + self.chances_above.len() as u32
    }

    /// By E[(need − k)⁺] = Σ_{j ≥ k} P(need > j).
    pub fn shortage(&self, people: u32) -> Shortage {
        let spare = people.saturating_sub(self.least) as usize;
        let chances = self.chances_above.get(spare..).unwrap_or_default();
        let surely_short = self.least.saturating_sub(people);
        let chance = match surely_short {
            0 => chances.first().copied().unwrap_or(0.0),
            _ => 1.0,
        };
        Shortage {
            people: f64::from(surely_short) + chances.iter().sum::<f64>(),
            chance,
        }
    }
}
