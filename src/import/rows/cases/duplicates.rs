//! One case on several rows, or in several logs, counts once.
//!
//! Rows of one date are the same case by their identifier, or by one room and the same times. Two
//! logs that have neither are copies of one another where nearly all their rows are alike.

use std::collections::{BTreeMap, HashMap};
use std::num::NonZeroU64;
use std::ops::Range;

use super::LogIndex;
use super::case::{Case, CaseLength, LogColumns};
use super::rooms::Room;
use crate::import::rows::pool::PooledService;
use crate::import::summary::RoomSource;

/// No case has more rows, and a column of one value must not take all day.
const MAX_ROWS_COMPARED: usize = 16;
/// The share of their rows in which copies are alike. Later exports add a few cases.
const ALIKE_IN_COPIES: f64 = 0.8;

#[derive(Clone, Copy, Default)]
pub struct Repeats {
    /// Its rows that are of a case already counted.
    pub same: usize,
    /// Its rows that have another's identifier, and are added all the same.
    pub parts: usize,
    /// The days on which it adds to an earlier log, with nothing to tell their cases apart.
    pub unsure_days: usize,
}

#[derive(Clone, Copy)]
struct RowPair {
    earlier: usize,
    later: usize,
}

/// How a log compares with those before it, on the days that they share.
#[derive(Default)]
struct Overlap {
    alike: Vec<RowPair>,
    /// Of the rows of whichever has fewer on each day, and of whichever has more.
    fewer: usize,
    more: usize,
    days: usize,
}

/// Leaves `cases` in the order of their dates, each once.
pub fn count_once(cases: &mut Vec<Case>, logs: &[LogColumns]) -> Vec<Repeats> {
    cases.sort_by_cached_key(|case| case.day.date);
    let mut repeats = vec![Repeats::default(); logs.len()];
    let mut is_repeated = vec![false; cases.len()];
    let mut overlaps: BTreeMap<LogIndex, Overlap> = BTreeMap::new();
    let mut start = 0;
    while start < cases.len() {
        let date = cases[start].day.date;
        let day = start..start + cases[start..].partition_point(|case| case.day.date == date);
        start = day.end;
        merge_identified(cases, day.clone(), logs, &mut is_repeated, &mut repeats);
        if logs.len() > 1 {
            let rows = Vec::from_iter(day.filter(|&row| !is_repeated[row]));
            compare_logs(cases, &rows, logs, &mut overlaps);
        }
    }
    for (log, overlap) in overlaps {
        let of_log = &mut repeats[log as usize];
        // Booked lengths are often alike by chance, so a small log among a large one's is no copy.
        let is_exact = overlap
            .alike
            .iter()
            .any(|pair| cases[pair.earlier].actual.is_some());
        let rows = if is_exact {
            overlap.fewer
        } else {
            overlap.more
        };
        if (overlap.alike.len() as f64) < ALIKE_IN_COPIES * rows as f64 {
            of_log.unsure_days = overlap.days;
            continue;
        }
        of_log.same += overlap.alike.len();
        for pair in overlap.alike {
            merge(cases, pair, &mut is_repeated);
        }
    }
    let mut is_repeated = is_repeated.into_iter();
    cases.retain(|_| is_repeated.next() != Some(true));
    repeats
}

fn merge_identified(
    cases: &mut [Case],
    day: Range<usize>,
    logs: &[LogColumns],
    is_repeated: &mut [bool],
    repeats: &mut [Repeats],
) {
    let mut latest: HashMap<NonZeroU64, usize> = HashMap::new();
    // For each row, the one before it with its identifier.
    let mut before: HashMap<usize, usize> = HashMap::new();
    let mut by_slot: HashMap<(Room, Range<u32>), usize> = HashMap::new();
    for later in day {
        let case = &cases[later];
        let namesake = case.identifier.and_then(|id| latest.insert(id, later));
        before.extend(namesake.map(|earlier| (later, earlier)));
        let namesakes = std::iter::successors(namesake, |row| before.get(row).copied());
        let mut namesakes = namesakes
            .take(MAX_ROWS_COMPARED)
            .filter(|&row| !is_repeated[row]);
        let times = case
            .times()
            .or(case.period.as_ref().map(|period| period.seconds.clone()));
        let room = case.room.filter(|_| !logs[case.log as usize].sites);
        let in_its_slot = room.zip(times).and_then(|slot| by_slot.insert(slot, later));
        let in_its_slot =
            in_its_slot.filter(|&row| !is_repeated[row] && may_share_a_slot(&cases[row], case));
        let of_log = &mut repeats[case.log as usize];
        match namesakes
            .find(|&row| is_same_case(&cases[row], case))
            .or(in_its_slot)
        {
            Some(earlier) => {
                of_log.same += 1;
                merge(cases, RowPair { earlier, later }, is_repeated);
            }
            None => {
                let is_a_part = namesake.is_some_and(|row| {
                    cases[row].log == case.log
                        && cases[row].room == case.room
                        && cases[row].day == case.day
                });
                of_log.parts += usize::from(is_a_part && case.times().is_none());
            }
        }
    }
}

fn agree<T: PartialEq>(one: Option<T>, other: Option<T>) -> bool {
    one.zip(other).is_none_or(|(one, other)| one == other)
}

/// For two rows with one identifier on one date.
fn is_same_case(earlier: &Case, later: &Case) -> bool {
    let is_same_log = earlier.log == later.log;
    let is_same_place = earlier.day.service == later.day.service && agree(earlier.room, later.room);
    let are_same_lengths =
        agree(earlier.booked, later.booked) && agree(earlier.actual, later.actual);
    match (earlier.times().zip(later.times()), later.is_numbered) {
        (Some((one, other)), true) if one == other => agree(earlier.room, later.room),
        (Some((one, other)), true) => is_same_log && is_same_place && overlap(&one, &other),
        // A patient may come back to the theatre on the same day.
        (Some((one, other)), false) => one == other || overlap(&one, &other) || !is_same_log,
        (None, true) => is_same_place && are_same_lengths && is_same_period(earlier, later),
        (None, false) => {
            are_same_lengths || !is_same_log || earlier.is_cancelled != later.is_cancelled
        }
    }
}

fn is_same_period(one: &Case, other: &Case) -> bool {
    let both = one.period.as_ref().zip(other.period.as_ref());
    both.is_none_or(|(one, other)| one.source != other.source || one.seconds == other.seconds)
}

fn overlap(one: &Range<u32>, other: &Range<u32>) -> bool {
    one.start < other.end && other.start < one.end
}

/// Another case may take the place of one that was cancelled, and two sites may each have a room 1.
fn may_share_a_slot(earlier: &Case, later: &Case) -> bool {
    let is_exact = earlier.times().is_some() && later.times().is_some();
    let are_told_apart = earlier.identifier.is_some() && later.identifier.is_some();
    earlier.log == later.log
        && !are_told_apart
        && earlier.is_cancelled == later.is_cancelled
        && (is_exact || earlier.day.service == later.day.service)
}

/// Pairs each of a day's `rows` with a like one of an earlier log.
fn compare_logs(
    cases: &[Case],
    rows: &[usize],
    logs: &[LogColumns],
    overlaps: &mut BTreeMap<LogIndex, Overlap>,
) {
    let by_booked = logs.iter().all(|log| log.booked);
    if !by_booked && !logs.iter().all(|log| log.actual) {
        return;
    }
    let key = |case: &Case| {
        (
            case.day.service,
            if by_booked { case.booked } else { case.actual },
        )
    };
    let mut unpaired: HashMap<(PooledService, Option<CaseLength>), Vec<usize>> = HashMap::new();
    let mut earlier_rows: HashMap<PooledService, Vec<usize>> = HashMap::new();
    for of_one_log in rows.chunk_by(|&one, &next| cases[one].log == cases[next].log) {
        let mut own_rows: HashMap<PooledService, Vec<usize>> = HashMap::new();
        for &row in of_one_log {
            own_rows
                .entry(cases[row].day.service)
                .or_default()
                .push(row);
        }
        let is_unidentified =
            |rows: &[usize]| rows.iter().any(|&row| cases[row].identifier.is_none());
        let mut is_shared = false;
        let overlap = overlaps.entry(cases[of_one_log[0]].log).or_default();
        for (service, rows_of_service) in own_rows {
            let earlier = earlier_rows.entry(service).or_default();
            if !earlier.is_empty()
                && (is_unidentified(earlier) || is_unidentified(&rows_of_service))
            {
                is_shared = true;
                overlap.fewer += rows_of_service.len().min(earlier.len());
                overlap.more += rows_of_service.len().max(earlier.len());
                for &later in &rows_of_service {
                    let like = unpaired.entry(key(&cases[later])).or_default();
                    let index = like
                        .iter()
                        .position(|&row| are_alike(&cases[row], &cases[later]));
                    overlap.alike.extend(index.map(|index| RowPair {
                        earlier: like.remove(index),
                        later,
                    }));
                }
            }
            for &row in &rows_of_service {
                unpaired.entry(key(&cases[row])).or_default().push(row);
            }
            *earlier = rows_of_service;
        }
        overlap.days += usize::from(is_shared);
    }
}

fn are_alike(one: &Case, other: &Case) -> bool {
    agree(one.actual, other.actual)
        && agree(one.began, other.began)
        && agree(one.room, other.room)
        && agree(one.identifier, other.identifier)
        && is_same_period(one, other)
}

/// Into the later row. A later log corrects an earlier, and within one log the longest wins.
fn merge(cases: &mut [Case], pair: RowPair, is_repeated: &mut [bool]) {
    is_repeated[pair.earlier] = true;
    let earlier = cases[pair.earlier].clone();
    let case = &mut cases[pair.later];
    if earlier.log == case.log {
        // Its first row names its service.
        case.day = earlier.day;
        case.booked = case.booked.max(earlier.booked);
        case.is_cancelled &= earlier.is_cancelled;
        if let Some((one, other)) = earlier
            .times()
            .zip(case.times())
            .filter(|(one, other)| one != other)
        {
            let whole = one.start.min(other.start)..one.end.max(other.end);
            case.began = Some(whole.start);
            case.actual = Some(CaseLength::of_seconds(whole.end - whole.start));
            if let Some(period) = case
                .period
                .as_mut()
                .filter(|rooms| rooms.source == RoomSource::ActualTimes)
            {
                period.seconds = whole;
            }
        }
    } else {
        case.is_cancelled |= earlier.is_cancelled && case.actual.is_none();
    }
    case.booked = case.booked.or(earlier.booked);
    case.actual = case
        .actual
        .or(earlier.actual)
        .filter(|_| !case.is_cancelled);
    case.began = case.began.or(earlier.began);
    case.room = case.room.or(earlier.room);
    case.period = case.period.take().or(earlier.period);
    case.is_urgent |= earlier.is_urgent;
    case.cancelled_on = case.cancelled_on.or(earlier.cancelled_on);
    case.booked_on = case.booked_on.or(earlier.booked_on);
}
