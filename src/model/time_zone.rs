//! The department's time zone, in which imported times are read.

use std::fmt;
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

use chrono::{Local, MappedLocalTime, NaiveDateTime, TimeDelta, TimeZone as _};
use jiff::tz::{self, AmbiguousOffset};

use super::BadValue;

const SYSTEM: &str = "the computer's";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum TimeZone {
    #[default]
    System,
    /// By the system's own rules where it has any, since those are kept up to date.
    Named(&'static tz::TimeZone),
}

impl TimeZone {
    pub fn local(self, utc: NaiveDateTime) -> NaiveDateTime {
        match self {
            Self::System => Local.from_utc_datetime(&utc).naive_local(),
            Self::Named(zone) => utc + duration(zone.to_offset(timestamp(utc))),
        }
    }

    /// The time that passes between two readings of the clocks. An hour that comes twice is the
    /// first, unless the end would then come before the start.
    pub fn elapsed(self, start: NaiveDateTime, end: NaiveDateTime) -> TimeDelta {
        let [start, _] = self.in_utc(start);
        let [first, second] = self.in_utc(end);
        if first < start {
            second - start
        } else {
            first - start
        }
    }

    /// The first and the last moment at which the clocks show `local`.
    fn in_utc(self, local: NaiveDateTime) -> [NaiveDateTime; 2] {
        let offsets = match self {
            Self::System => Local
                .offset_from_local_datetime(&local)
                .map(|offset| TimeDelta::seconds(offset.local_minus_utc().into())),
            Self::Named(zone) => {
                let reading = tz::Offset::UTC.to_datetime(timestamp(local));
                match zone.to_ambiguous_timestamp(reading).offset() {
                    AmbiguousOffset::Unambiguous { offset } => MappedLocalTime::Single(offset),
                    AmbiguousOffset::Fold { before, after } => {
                        MappedLocalTime::Ambiguous(before, after)
                    }
                    AmbiguousOffset::Gap { .. } => MappedLocalTime::None,
                }
                .map(duration)
            }
        };
        let mut moments = match offsets {
            MappedLocalTime::Single(offset) => [local - offset; 2],
            MappedLocalTime::Ambiguous(one, other) => [local - one, local - other],
            // An hour that was skipped is read on a clock that has not yet been put forward.
            MappedLocalTime::None => {
                let day_before = local - TimeDelta::days(1);
                [local - (self.local(day_before) - day_before); 2]
            }
        };
        moments.sort();
        moments
    }
}

/// Leaks each zone's rules once, so that [`TimeZone`] can be `Copy`.
fn intern(zone: tz::TimeZone) -> &'static tz::TimeZone {
    static ZONES: Mutex<Vec<&tz::TimeZone>> = Mutex::new(Vec::new());
    let mut zones = ZONES.lock().unwrap_or_else(PoisonError::into_inner);
    let known = zones.iter().copied().find(|known| **known == zone);
    known.unwrap_or_else(|| zones.push_mut(Box::leak(Box::new(zone))))
}

/// A time beyond the year 9999 becomes the epoch.
fn timestamp(utc: NaiveDateTime) -> jiff::Timestamp {
    jiff::Timestamp::from_second(utc.and_utc().timestamp()).unwrap_or_default()
}

fn duration(offset: tz::Offset) -> TimeDelta {
    TimeDelta::seconds(offset.seconds().into())
}

impl fmt::Display for TimeZone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::System => f.write_str(SYSTEM),
            Self::Named(zone) => f.write_str(zone.iana_name().unwrap_or("UTC")),
        }
    }
}

impl FromStr for TimeZone {
    type Err = BadValue;

    fn from_str(text: &str) -> Result<Self, BadValue> {
        if text == SYSTEM {
            return Ok(Self::System);
        }
        let name = text.replace(' ', "_");
        let zone = tz::TimeZone::get(&name)
            .ok()
            .filter(|zone| !zone.is_unknown());
        zone.map(intern)
            .map(Self::Named)
            .ok_or(BadValue::NotATimeZone)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_night_on_which_the_clocks_change_has_its_true_length() {
        let chicago: TimeZone = "america/chicago".parse().unwrap();
        for (start, end, minutes) in [
            ("2026-03-08T00:30:00", "2026-03-08T04:30:00", 180),
            ("2026-03-08T01:30:00", "2026-03-08T02:30:00", 60),
            ("2026-11-01T00:30:00", "2026-11-01T04:30:00", 300),
            ("2026-11-01T01:45:00", "2026-11-01T01:15:00", 30),
            ("2026-11-02T00:30:00", "2026-11-02T04:30:00", 240),
        ] {
            let elapsed = chicago.elapsed(start.parse().unwrap(), end.parse().unwrap());
            assert_eq!(elapsed.num_minutes(), minutes, "{start}");
        }
        assert!("Mars/Olympus".parse::<TimeZone>().is_err());
    }
}
