//! The rooms that a service opens on each kind of day, as the planner sets them.

use std::fmt;
use std::str::FromStr;

use chrono::Weekday;

use super::{BadValue, ByKind, DayKind, MAX_ROOMS, Weekdays, week_from};

/// It is written `6`, or `mon-thu=8; fri=5; holiday=2`. Holidays follow Sundays unless they are
/// named.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OpenRooms(ByKind<Option<u32>>);

impl OpenRooms {
    /// `None` for a kind of day that is not set.
    pub fn on(self, kind: DayKind) -> Option<u32> {
        self.0[kind]
    }

    /// Of two services together, on the kinds of day that are set for both.
    pub fn plus(self, other: Self) -> Option<Self> {
        let sums = ByKind::from_fn(|kind| Some((self.on(kind)? + other.on(kind)?).min(MAX_ROOMS)));
        sums.values().any(Option::is_some).then_some(Self(sums))
    }
}

impl FromStr for OpenRooms {
    type Err = BadValue;

    /// Where two parts name one day, the later wins.
    fn from_str(text: &str) -> Result<Self, BadValue> {
        let mut rooms = ByKind::default();
        for (days, count) in parts(text)? {
            let count = count.trim().parse().ok();
            let count = count.filter(|count| (1..=MAX_ROOMS).contains(count));
            let count = count.ok_or(BadValue::NotOpenRooms)?;
            let days = days.trim().to_lowercase();
            if matches!(days.as_str(), "holiday" | "holidays") {
                rooms[DayKind::Holiday] = Some(count);
                continue;
            }
            let days: Weekdays = days.parse().or(Err(BadValue::NotOpenRooms))?;
            for day in week_from(Weekday::Mon).filter(|&day| days.has(day)) {
                rooms[day.into()] = Some(count);
            }
        }
        rooms[DayKind::Holiday] = rooms[DayKind::Holiday].or(rooms[DayKind::Sunday]);
        if rooms.values().all(Option::is_none) {
            return Err(BadValue::NotOpenRooms);
        }
        Ok(Self(rooms))
    }
}

/// Each part's days and count. A count alone is for every day.
fn parts(text: &str) -> Result<Vec<(&str, &str)>, BadValue> {
    let parts = text.split(';').filter(|part| !part.trim().is_empty());
    let parts = Vec::from_iter(parts.map(|part| part.split_once('=').unwrap_or(("all", part))));
    // `8; 6; 8` is meant day by day, and would come out as 8 on all.
    if parts.iter().skip(1).any(|(days, _)| *days == "all") {
        return Err(BadValue::NotOpenRooms);
    }
    Ok(parts)
}

impl fmt::Display for OpenRooms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sunday = self.on(DayKind::Sunday);
        if let Some(rooms) = sunday.filter(|_| self.0.values().all(|&other| other == sunday)) {
            return write!(f, "{rooms}");
        }
        let week = Vec::from_iter(week_from(Weekday::Mon));
        let runs = week.chunk_by(|&one, &next| self.on(one.into()) == self.on(next.into()));
        let mut parts = Vec::from_iter(runs.filter_map(|run| {
            let days = Weekdays::from_iter(run.iter().copied());
            Some(format!("{days}={}", self.on(run[0].into())?))
        }));
        let holiday = self
            .on(DayKind::Holiday)
            .filter(|&other| Some(other) != sunday);
        parts.extend(holiday.map(|rooms| format!("holiday={rooms}")));
        f.write_str(&parts.join("; "))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rooms_are_read_by_kind_of_day_and_read_back() {
        for (typed, stored, friday, holiday) in [
            ("6", "6", Some(6), Some(6)),
            ("Mon-Thu = 8;fri=5;", "mon-thu=8; fri=5", Some(5), None),
            ("8; weekends=2", "mon-fri=8; sat-sun=2", Some(8), Some(2)),
            ("holiday=1; mon=4", "mon=4; holiday=1", None, Some(1)),
        ] {
            let rooms: OpenRooms = typed.parse().unwrap();
            assert_eq!(rooms.to_string(), stored);
            assert_eq!(stored.parse(), Ok(rooms));
            assert_eq!(rooms.on(DayKind::Friday), friday);
            assert_eq!(rooms.on(DayKind::Holiday), holiday);
        }
        for typed in ["0", "6.5", "1001", "mon", "8; 6; 8", "x=3", ";", "none=3"] {
            assert!(typed.parse::<OpenRooms>().is_err(), "{typed}");
        }
    }
}
