//! The department's clocks, by which the times in imported files are read.

use std::fmt;
use std::str::FromStr;

use chrono::{Local, MappedLocalTime, NaiveDateTime, Offset, TimeDelta, TimeZone as _};
use chrono_tz::Tz;

use super::BadValue;

const COMPUTERS: &str = "the computer's";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum TimeZone {
    #[default]
    Computers,
    Named(Tz),
}

impl TimeZone {
    /// What the clocks show at that moment of UTC.
    pub fn local(self, utc: NaiveDateTime) -> NaiveDateTime {
        match self {
            Self::Computers => Local.from_utc_datetime(&utc).naive_local(),
            Self::Named(zone) => zone.from_utc_datetime(&utc).naive_local(),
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
            Self::Computers => Local.offset_from_local_datetime(&local),
            Self::Named(zone) => zone
                .offset_from_local_datetime(&local)
                .map(|offset| offset.fix()),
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

impl fmt::Display for TimeZone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Computers => f.write_str(COMPUTERS),
            Self::Named(zone) => f.write_str(zone.name()),
        }
    }
}

impl FromStr for TimeZone {
    type Err = BadValue;

    fn from_str(text: &str) -> Result<Self, BadValue> {
        if text == COMPUTERS {
            return Ok(Self::Computers);
        }
        let name = text.replace(' ', "_");
        let zone = Tz::from_str_insensitive(&name).map_err(|_| BadValue::NotATimeZone)?;
        Ok(Self::Named(zone))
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
