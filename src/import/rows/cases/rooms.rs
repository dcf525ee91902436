//! How many rooms one day's booked cases keep running at once.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::num::NonZeroU32;
use std::ops::Range;

use arrayvec::ArrayVec;
use derive_more::AddAssign;

use super::LogIndex;
use crate::import::field::Field;
use crate::import::rows::reader::TableReader;
use crate::import::summary::RoomSource;
use crate::import::written_time::SECONDS_PER_MINUTE;
use crate::model::text;

/// Rooms count as running together once they have for this long, over the whole day. A shorter
/// overlap is a handover.
const MIN_SECONDS: u32 = 15 * SECONDS_PER_MINUTE;
/// What a schedule writes for a case that has no room yet.
const NO_ROOM_YET: [&str; 4] = ["tba", "tbc", "tbd", "unassigned"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Room(NonZeroU32);

impl Room {
    fn at(source: u32) -> Self {
        Self(NonZeroU32::MIN.saturating_add(source))
    }
}

#[derive(Clone, Debug)]
pub struct CasePeriod {
    /// After the midnight on which its day begins.
    pub seconds: Range<u32>,
    pub source: RoomSource,
}

#[derive(Clone, Debug)]
pub struct RoomUse {
    pub log: LogIndex,
    pub room: Option<Room>,
    pub period: Option<CasePeriod>,
}

pub struct RoomCount {
    pub rooms: u32,
    /// Few enough to need no heap, since every day has its own.
    sources: ArrayVec<RoomSource, 2>,
}

/// The time of some cases, and the time that their rooms are in use, in seconds.
#[derive(Clone, Copy, Default, AddAssign)]
pub struct Crowding {
    in_cases: usize,
    in_use: usize,
}

/// The rooms of all the logs of one import. Spellings that differ only in case or spacing are one.
#[derive(Default)]
pub struct RoomNames(HashMap<String, Room>);

impl RoomNames {
    pub fn read(&mut self, reader: &mut TableReader) -> Vec<Option<Room>> {
        // Folding is slow, so each spelling goes through it once.
        let mut by_spelling: HashMap<u64, Option<Room>> = HashMap::new();
        let rooms = reader.values(Field::Room, |cell| {
            let known = by_spelling.entry(cell.fingerprint());
            Ok(*known.or_insert_with(|| self.named(&cell.to_string())))
        });
        rooms.into_iter().map(Option::flatten).collect()
    }

    fn named(&mut self, spelling: &str) -> Option<Room> {
        let name = text::fold(spelling).replace(' ', "");
        let next = Room::at(self.0.len() as u32);
        let is_room = !NO_ROOM_YET.contains(&name.as_str());
        is_room.then(|| *self.0.entry(name).or_insert(next))
    }
}

impl RoomCount {
    pub fn sources(&self) -> impl Iterator<Item = RoomSource> {
        self.sources.iter().copied()
    }
}

/// By the clock where every case has its times, and else by the rooms that are named. `None` where
/// neither is known of them all.
pub fn count(cases: &[RoomUse]) -> Option<RoomCount> {
    if cases.iter().all(|case| case.period.is_some()) {
        let periods = cases.iter().flat_map(|case| &case.period);
        let at_least = u32::from(!cases.is_empty());
        return Some(RoomCount {
            rooms: most_at_once(&busy_periods(cases)).max(at_least),
            sources: [RoomSource::ScheduledTimes, RoomSource::ActualTimes]
                .into_iter()
                .filter(|source| periods.clone().any(|period| period.source == *source))
                .collect(),
        });
    }
    let named: Option<BTreeSet<Room>> = cases.iter().map(|case| case.room).collect();
    Some(RoomCount {
        rooms: named?.len() as u32,
        sources: ArrayVec::from_iter([RoomSource::RoomNames]),
    })
}

impl Crowding {
    pub fn of(cases: &[RoomUse]) -> Self {
        if cases.iter().all(|case| case.room.is_none()) {
            return Self::default();
        }
        let periods = cases.iter().flat_map(|case| &case.period);
        Self {
            in_cases: periods.map(|period| period.seconds.len()).sum(),
            in_use: busy_periods(cases).iter().map(Range::len).sum(),
        }
    }

    /// Whether cases overlap within their rooms for so much of their time that those can hardly be
    /// single rooms.
    pub fn is_too_great(self) -> bool {
        const CROWDED: f64 = 1.25;
        self.in_cases as f64 > CROWDED * self.in_use as f64
    }
}

/// The periods in which a room is in use. Cases that overlap in one room make one period, unless
/// they are from different logs: two sites may each have a room 1.
fn busy_periods(cases: &[RoomUse]) -> Vec<Range<u32>> {
    let mut timed: Vec<_> = cases
        .iter()
        .filter_map(|case| Some((case.room.zip(Some(case.log)), case.period.clone()?.seconds)))
        .collect();
    timed.sort_by_key(|(room, seconds)| (*room, seconds.start));

    let mut periods: Vec<Range<u32>> = Vec::new();
    let mut last_room = None;
    for (room, seconds) in timed {
        let is_same_room = room.is_some() && room == last_room;
        match periods.last_mut() {
            Some(busy) if is_same_room && seconds.start < busy.end => {
                busy.end = busy.end.max(seconds.end);
            }
            _ => periods.push(seconds),
        }
        last_room = room;
    }
    periods
}

/// The largest r such that r or more periods are under way for [`MIN_SECONDS`] in all.
fn most_at_once(periods: &[Range<u32>]) -> u32 {
    let mut changes: BTreeMap<u32, i32> = BTreeMap::new();
    for busy in periods {
        *changes.entry(busy.start).or_default() += 1;
        *changes.entry(busy.end).or_default() -= 1;
    }
    let mut seconds_with = vec![0; periods.len() + 1];
    let mut running: usize = 0;
    let mut since = 0;
    for (moment, change) in changes {
        seconds_with[running] += moment - since;
        running = running.saturating_add_signed(change as isize);
        since = moment;
    }
    let mut seconds = 0;
    for rooms in (1..seconds_with.len()).rev() {
        seconds += seconds_with[rooms];
        if seconds >= MIN_SECONDS {
            return rooms as u32;
        }
    }
    0
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded_cases;

    proptest! {
        #![proptest_config(seeded_cases(300))]

        #[test]
        fn the_count_matches_looking_in_on_every_minute(
            cases in prop::collection::vec((prop::option::of(0..4_u32), 0..200_u32, 0..90_u32), 1..12),
        ) {
            let running_at = |minute: u32| {
                let under_way = cases.iter().enumerate().filter(|(_, (_, start, length))| (*start..start + length).contains(&minute));
                BTreeSet::from_iter(under_way.map(|(row, (room, ..))| room.ok_or(row))).len() as u32
            };
            let mut by_minute: Vec<u32> = (0..300).map(running_at).collect();
            by_minute.sort_by(|one, other| other.cmp(one));

            let placings = cases.iter().map(|&(room, start, length)| RoomUse {
                log: 0,
                room: room.map(Room::at),
                period: Some(CasePeriod { seconds: 60 * start..60 * (start + length), source: RoomSource::ActualTimes }),
            });
            prop_assert_eq!(count(&Vec::from_iter(placings)).unwrap().rooms, by_minute[14].max(1));
        }
    }
}
