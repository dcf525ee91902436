//! The names of the settings, and what each means.

use std::str::FromStr;

use serde::{Serialize, Serializer};
use strum::{Display, EnumString, VariantArray};

use crate::model::{Refusal, ServiceId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumString, VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Key {
    Call,
    Overtime,
    NotCalled,
    Idle,
    Threshold,
    Standby,
    ShiftHours,
    MaxHours,
    Uncovered,
    Risk,
    Model,
    Holidays,
    ShiftsPerMonth,
    WeekStart,
    Currency,
    ExtraShift,
    UnusedShift,
    Wish,
    Lend,
    SplitWeekend,
    Change,
    MaxInARow,
    MaxWeekends,
    MaxListed,
    ListGap,
    Weekend,
    TimeZone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumString, VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum ServiceKey {
    Available,
    Extra,
    MinRegular,
    MinOnCall,
    OpenDays,
    Model,
    Rooms,
    RoomsPerPerson,
    Helps,
}

/// Any setting. It is written `call` or `General.available`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, derive_more::Display)]
pub enum SettingKey {
    Department(Key),
    #[display("{_0}.{_1}")]
    Service(ServiceId, ServiceKey),
}

impl Key {
    /// Whether a statement depends on it.
    fn is_dated(self) -> bool {
        match self {
            Self::Call
            | Self::Standby
            | Self::Overtime
            | Self::ShiftHours
            | Self::ExtraShift
            | Self::ShiftsPerMonth
            | Self::NotCalled
            | Self::Idle
            | Self::Threshold
            | Self::MaxHours
            | Self::Uncovered
            | Self::Lend
            | Self::Holidays
            | Self::Weekend => true,
            Self::Risk
            | Self::Model
            | Self::WeekStart
            | Self::Currency
            | Self::UnusedShift
            | Self::Wish
            | Self::SplitWeekend
            | Self::Change
            | Self::MaxInARow
            | Self::MaxWeekends
            | Self::MaxListed
            | Self::ListGap
            | Self::TimeZone => false,
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Call => "fee for calling one person in",
            Self::Overtime => "price of an hour of overtime",
            Self::NotCalled => "hidden cost of each person listed but not called",
            Self::Idle => "hidden cost of an idle hour",
            Self::Threshold => "people who may go uncalled at no cost",
            Self::Standby => "stipend per person listed, called or not",
            Self::ShiftHours => "hours in a shift",
            Self::MaxHours => "longest day for one person",
            Self::Uncovered => "penalty per person short of covering the rooms or hours",
            Self::Risk => "greatest chance that the whole list cannot cover a day",
            Self::Model => "forecast: auto, two-part or mixture",
            Self::Holidays => "us-major, us-federal or none",
            Self::ShiftsPerMonth => "contracted duty days in a full-time month",
            Self::WeekStart => "first day of the calendar's week",
            Self::Currency => "symbol shown before money",
            Self::ExtraShift => "pay for a duty day beyond contract, or a shift of overtime",
            Self::UnusedShift => "cost of a contracted day not worked",
            Self::Wish => "hidden cost of denying a wish",
            Self::Lend => "hidden cost of a place outside her own service",
            Self::SplitWeekend => "hidden cost of working half a weekend",
            Self::Change => "hidden cost of changing one person's published day",
            Self::MaxInARow => "most days running on duty or on call",
            Self::MaxWeekends => "most weekends with a place, for one person in a month",
            Self::MaxListed => "most days on call, for one person in a month",
            Self::ListGap => "fewest days between two of her days on call",
            Self::Weekend => "days of the weekend, such as fri-sat",
            Self::TimeZone => "clocks by which imported times are read, such as Europe/Oslo",
        }
    }

    pub fn is_money(self) -> bool {
        matches!(
            self,
            Self::Call
                | Self::Overtime
                | Self::NotCalled
                | Self::Idle
                | Self::Standby
                | Self::Uncovered
                | Self::ExtraShift
                | Self::UnusedShift
                | Self::Wish
                | Self::Lend
                | Self::SplitWeekend
                | Self::Change
        )
    }
}

impl ServiceKey {
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Available => "people available, where no date or staff list says",
            Self::Extra => "unnamed full-time people added, or people taken from each day",
            Self::MinRegular => "fewest on duty on an open day",
            Self::MinOnCall => "fewest on call on an open day",
            Self::OpenDays => "days it is open, such as mon-fri",
            Self::Model => "its own forecast model",
            Self::Rooms => "rooms that open, such as 6 or mon-thu=8; fri=5",
            Self::RoomsPerPerson => "rooms that one doctor covers at once, from 1 to 4",
            Self::Helps => "services in which all its people can work: a list, or all",
        }
    }

    pub fn of(self, service: &ServiceId) -> SettingKey {
        SettingKey::Service(service.clone(), self)
    }
}

impl SettingKey {
    pub fn meaning(&self) -> &'static str {
        match self {
            Self::Department(key) => key.meaning(),
            Self::Service(_, key) => key.meaning(),
        }
    }

    pub fn is_money(&self) -> bool {
        matches!(self, Self::Department(key) if key.is_money())
    }

    /// Whether it keeps the dates on which it changed, so that a new value leaves past statements
    /// as they were.
    pub fn is_dated(&self) -> bool {
        match self {
            Self::Department(key) => key.is_dated(),
            Self::Service(_, key) => matches!(
                key,
                ServiceKey::Rooms | ServiceKey::RoomsPerPerson | ServiceKey::OpenDays
            ),
        }
    }
}

impl From<Key> for SettingKey {
    fn from(key: Key) -> Self {
        Self::Department(key)
    }
}

/// Reads the stored spelling. The name follows the last point, since a service's may hold one.
impl FromStr for SettingKey {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        let (service, name) = match text.rsplit_once('.') {
            Some((service, name)) => (Some(service), name),
            None => (None, text),
        };
        let global = name.parse::<Key>();
        let service_key = name.parse::<ServiceKey>();
        match (service, global, service_key) {
            (None, Ok(key), _) => Ok(Self::Department(key)),
            (Some(service), _, Ok(key)) => Ok(Self::Service(service.into(), key)),
            (Some(_), Ok(key), _) => Err(Refusal::NotPerService(key)),
            (None, _, Ok(key)) => Err(Refusal::OnlyPerService(key)),
            _ => Err(Refusal::NoSuchSetting {
                typed: name.to_owned(),
            }),
        }
    }
}

impl Serialize for SettingKey {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
