//! The settings of the roster: its prices, and the limits that protect rest.

use std::fmt;

use chrono::Weekday;

use crate::model::{ServiceId, Weekdays, format};

/// Prices are in money.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StaffSettings {
    /// `None` is a shift of overtime.
    pub extra_shift: Option<f64>,
    pub unused_shift: f64,
    pub wish: f64,
    pub split_weekend: f64,
    pub change: f64,
    pub max_in_a_row: u32,
    pub max_weekends: Option<u32>,
    pub max_backups: Option<u32>,
    pub backup_gap: u32,
    pub weekend: Weekdays,
}

impl Default for StaffSettings {
    fn default() -> Self {
        Self {
            extra_shift: None,
            unused_shift: 0.0,
            wish: 200.0,
            split_weekend: 0.0,
            change: 250.0,
            max_in_a_row: 6,
            max_weekends: None,
            max_backups: None,
            backup_gap: 0,
            weekend: Weekdays::from_iter([Weekday::Sat, Weekday::Sun]),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Helps {
    All,
    Only(Vec<ServiceId>),
}

impl Helps {
    pub const NONE: Self = Self::Only(Vec::new());

    pub fn includes(&self, service: &ServiceId) -> bool {
        match self {
            Self::All => true,
            Self::Only(services) => services.contains(service),
        }
    }

    pub fn is_keyword(text: &str) -> bool {
        [Self::All, Self::NONE].contains(&Self::read(text))
    }

    /// Reads `all`, `none` or a list. Whether there are such services is not checked.
    pub fn read(text: &str) -> Self {
        match text.trim().to_lowercase().as_str() {
            "all" => Self::All,
            "none" => Self::NONE,
            _ => Self::Only(format::names_in(text).map(ServiceId::from).collect()),
        }
    }
}

impl fmt::Display for Helps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All => f.write_str("all"),
            Self::Only(services) if services.is_empty() => f.write_str("none"),
            Self::Only(services) => f.write_str(&format::separated(services)),
        }
    }
}
