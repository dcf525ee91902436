//! Which start goes with which end, and which date with which time.

use std::cmp::Reverse;

use super::claims::{Basis, ColumnClaim, Fit};
use super::evidence::{Candidate, Evidence};
use super::reading::Reading;
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::headers::{CaseStage, PLAIN, StartOrEnd, TimeFamily, TimeKind, Word};
use crate::import::layout::TimePair;
use crate::import::options::ImportOptions;

/// A column that is one end of something.
#[derive(Clone, Copy)]
struct Mark<'e> {
    column: &'e Candidate,
    side: StartOrEnd,
    family: TimeFamily,
}

/// The fields of a start and of its end.
#[derive(Clone, Copy)]
struct TimeColumnPair {
    start: Field,
    end: Field,
}

const ACTUAL: TimeColumnPair = TimeColumnPair {
    start: Field::Start,
    end: Field::End,
};
const SCHEDULED: TimeColumnPair = TimeColumnPair {
    start: Field::ScheduledStart,
    end: Field::ScheduledEnd,
};
const DATES: TimeColumnPair = TimeColumnPair {
    start: Field::StartDate,
    end: Field::EndDate,
};

/// Before any other field is granted, since a pair is stronger evidence than either half.
pub fn pair(reading: &mut Reading, evidence: &Evidence, options: &ImportOptions) {
    let marks: Vec<Mark> = evidence.columns.iter().filter_map(Mark::of).collect();
    match reading.kind {
        FileKind::Cases => pair_a_cases(reading, &marks, evidence, options),
        FileKind::Leave | FileKind::Wishes | FileKind::Holidays => {
            pair_a_spells(reading, &marks, evidence, options)
        }
        _ => {}
    }
}

fn pair_a_cases(
    reading: &mut Reading,
    marks: &[Mark],
    evidence: &Evidence,
    options: &ImportOptions,
) {
    let of_cases = marks.iter().copied().filter(Mark::may_time_a_case);
    let (dates, clocks): (Vec<Mark>, Vec<Mark>) = of_cases.partition(Mark::is_only_a_date);
    let (scheduled, actual): (Vec<Mark>, Vec<Mark>) =
        clocks.into_iter().partition(Mark::is_scheduled);
    take(reading, SCHEDULED, &scheduled, evidence, options);
    take(reading, ACTUAL, &actual, evidence, options);

    let start = reading
        .column(Field::Start)
        .map(|start| &evidence.columns[start]);
    let family = start.and_then(|start| Some(start.time?.family));
    if !start.is_some_and(|start| start.profile.is_dates()) {
        let goes_with_it = |own: &Mark| {
            let is_bare = own.family.stage == CaseStage::Unnamed && !own.is_scheduled();
            is_bare || Some(own.family) == family
        };
        let dates = Vec::from_iter(dates.into_iter().filter(goes_with_it));
        take(reading, DATES, &dates, evidence, options);
    }
    reading.spare_times = spare_times(reading, &actual, evidence);
}

/// Its dates are what counts. Columns of times beside them tell half days from whole ones.
fn pair_a_spells(
    reading: &mut Reading,
    marks: &[Mark],
    evidence: &Evidence,
    options: &ImportOptions,
) {
    let of_spells = marks.iter().copied().filter(Mark::may_bound_a_spell);
    let (clocks, dates): (Vec<Mark>, Vec<Mark>) = of_spells.partition(Mark::is_only_a_clock);
    let is_told = options.maps(Field::Start) || options.maps(Field::End);
    if clocks.is_empty() || is_told {
        take(reading, ACTUAL, &dates, evidence, options);
    } else {
        take(reading, DATES, &dates, evidence, options);
        take(reading, ACTUAL, &clocks, evidence, options);
    }
}

/// The strongest start that has an end of its own family, with that end. Failing that, the
/// strongest of each.
fn take(
    reading: &mut Reading,
    fields: TimeColumnPair,
    marks: &[Mark],
    evidence: &Evidence,
    options: &ImportOptions,
) {
    let on_side = |side: StartOrEnd, field: Field| {
        let told = reading.column(field);
        let is_free = |mark: &&Mark| match told {
            Some(told) => mark.column.index == told,
            None => !reading.uses(mark.column.index) && !options.ignores(field),
        };
        let own = marks.iter().filter(|mark| mark.side == side);
        let mut own = Vec::from_iter(own.filter(is_free).copied());
        own.sort_by_key(|mark| Reverse(mark.rank(reading.kind)));
        own
    };
    let mut starts = on_side(StartOrEnd::Start, fields.start);
    let mut ends = on_side(StartOrEnd::End, fields.end);
    let has_end = |start: &&Mark| ends.iter().any(|end| end.family == start.family);
    let family = starts.iter().find(has_end).map(|start| start.family);
    if let Some(family) = family {
        starts.retain(|mark| mark.family == family);
        ends.retain(|mark| mark.family == family);
    }
    let has_start = !starts.is_empty() || reading.has(fields.start);
    for (field, marks) in [(fields.start, starts), (fields.end, ends)] {
        let Some((best, others)) = marks.split_first().filter(|_| !reading.has(field)) else {
            continue;
        };
        let claim = ColumnClaim {
            column: best.column.index,
            strength: best.family.strength(),
            basis: Basis::Header,
        };
        reading.claims.insert(field, claim);
        // With no end of its own, a start could go with any.
        let is_unpaired_end = family.is_none() && field == Field::End && has_start;
        for rival in others {
            let is_close = is_unpaired_end || rival.rank(reading.kind) == best.rank(reading.kind);
            let differs = !evidence.hold_the_same(claim.column, rival.column.index);
            if is_close && differs && !field.is_case_detail() {
                reading.contest(field, claim.column, rival.column.index);
            }
        }
    }
}

/// A case under a local anesthetic may have the room's times alone.
fn spare_times(reading: &Reading, marks: &[Mark], evidence: &Evidence) -> Option<TimePair> {
    let start = &evidence.columns[reading.column(Field::Start)?];
    let is_of_anesthesia = start.time?.family.stage == CaseStage::Anesthesia;
    let of_the_room = |side| {
        let mut own = marks.iter().filter(|mark| mark.side == side);
        Some(
            own.find(|mark| mark.family.stage == CaseStage::Room)?
                .column
                .index,
        )
    };
    let spare = TimePair {
        start: of_the_room(StartOrEnd::Start)?,
        end: of_the_room(StartOrEnd::End)?,
    };
    let end = reading.column(Field::End).filter(|&end| end != spare.end)?;
    let needs_them = evidence.rows.iter().any(|row| {
        let has_gap = row.cell(start.index).is_blank() || row.cell(end).is_blank();
        has_gap && !row.cell(spare.end).is_blank()
    });
    (is_of_anesthesia && needs_them && !reading.is_told(Field::Start)).then_some(spare)
}

/// Once all fields are granted: drops those that should not be used beside the others.
pub fn settle(reading: &mut Reading, evidence: &Evidence, options: &ImportOptions) {
    match reading.kind {
        FileKind::Cases => {
            read_as_a_schedule(reading, evidence, options);
            choose_what_times_a_case(reading);
        }
        FileKind::Leave | FileKind::Wishes | FileKind::Holidays => {
            settle_a_spell(reading, evidence)
        }
        _ => {}
    }
}

/// Nothing has happened yet in a log of days to come, so its bare times are scheduled ones.
fn read_as_a_schedule(reading: &mut Reading, evidence: &Evidence, options: &ImportOptions) {
    let dated = [
        Field::Date,
        Field::StartDate,
        Field::Start,
        Field::ScheduledStart,
    ];
    let first_date = |field| evidence.columns[reading.column(field)?].profile.first_date;
    if dated.into_iter().find_map(first_date) <= Some(evidence.today) {
        return;
    }
    for (bare, meant) in [
        (Field::Actual, Field::Booked),
        (Field::Start, Field::ScheduledStart),
        (Field::End, Field::ScheduledEnd),
    ] {
        let Some(&claim) = reading.claims.get(&bare) else {
            continue;
        };
        let column = &evidence.columns[claim.column];
        let is_marked = column.phrase.has_any(&[Word::Actual, Word::Worked]);
        let is_bare = claim.basis == Basis::Header && !is_marked && !column.profile.is_empty();
        if is_bare && reading.is_open(meant, options) {
            reading.claims.remove(&bare);
            reading.claims.insert(meant, claim);
        }
    }
}

/// A stated duration, or else the clock. The times stay either way, to count rooms by.
fn choose_what_times_a_case(reading: &mut Reading) {
    let strength = |field| reading.claims.get(&field).map(|claim| claim.strength);
    let by_the_clock = strength(Field::End).filter(|_| reading.has(Field::Start));
    let stated = strength(Field::Actual);
    if by_the_clock > stated {
        reading.claims.remove(&Field::Actual);
    } else if stated.is_some() && by_the_clock.is_none() {
        reading.claims.remove(&Field::End);
    }
    if !reading.has(Field::End) {
        reading.claims.remove(&Field::EndDate);
    }
    if !reading.has(Field::ScheduledStart) {
        reading.claims.remove(&Field::ScheduledEnd);
    }
}

fn settle_a_spell(reading: &mut Reading, evidence: &Evidence) {
    // Where only one side has a column of times, the other's date stands alone.
    for (date, moment) in [(DATES.start, ACTUAL.start), (DATES.end, ACTUAL.end)] {
        if !reading.has(moment)
            && let Some(claim) = reading.claims.remove(&date)
        {
            reading.claims.insert(moment, claim);
        }
    }
    // Beside a start with a date of its own, a bare date is when it was asked for.
    let start = reading
        .column(Field::Start)
        .map(|start| &evidence.columns[start]);
    if reading.has(Field::StartDate) || start.is_some_and(|start| start.profile.is_dates()) {
        reading.claims.remove(&Field::Date);
    }
    let has_last_day = reading.has(Field::End) && !reading.is_told(Field::Return);
    let spare = if has_last_day {
        Field::Return
    } else {
        Field::End
    };
    reading.claims.remove(&spare);
    if !reading.has(Field::Repeat) {
        reading.claims.remove(&Field::RepeatUntil);
    }
}

impl<'e> Mark<'e> {
    fn of(column: &'e Candidate) -> Option<Self> {
        let time = column.time?;
        Some(Self {
            column,
            side: time.side,
            family: time.family,
        })
    }

    fn is_scheduled(&self) -> bool {
        self.family.timing == TimeKind::Scheduled
    }

    fn may_time_a_case(&self) -> bool {
        let Candidate {
            phrase, profile, ..
        } = self.column;
        // `Scheduled time` and `Time in room` may as well be lengths.
        let may_be_a_length = phrase.proposes(Field::Booked).is_some()
            || phrase.has_in_order(Word::Time, Word::In) && phrase.has(Word::Room);
        let is_a_moment = profile.is_times_of_day() || profile.stamps > 0;
        let is_another_fields = [Field::BookedOn, Field::Room].into_iter().any(|field| {
            let claim = self.column.claim(field, FileKind::Cases);
            claim.is_some_and(|own| own.strength >= PLAIN) && !profile.is_times_of_day()
        });
        let field = if self.is_scheduled() {
            Field::ScheduledStart
        } else {
            Field::Start
        };
        self.family.stage != CaseStage::Leave
            && (is_a_moment || !may_be_a_length)
            && !is_another_fields
            && self.has_values_of(field)
    }

    fn may_bound_a_spell(&self) -> bool {
        let is_of_a_case = matches!(
            self.family.stage,
            CaseStage::Anesthesia | CaseStage::Room | CaseStage::Surgery
        );
        let is_bare_plan =
            self.is_scheduled() && !self.column.phrase.has_any(&[Word::Start, Word::End]);
        !is_of_a_case && !is_bare_plan && self.has_values_of(Field::Start)
    }

    /// Under the field's own name, wrong values are bad rows.
    fn has_values_of(&self, field: Field) -> bool {
        let is_own_name = Field::named(&self.column.name).is_some_and(Field::holds_moments);
        is_own_name || self.column.fit(field, FileKind::Cases) == Fit::Agrees
    }

    fn is_only_a_date(&self) -> bool {
        let Candidate {
            phrase, profile, ..
        } = self.column;
        if profile.is_empty() {
            return phrase.has_any(&[Word::Date, Word::Day]) && !phrase.has(Word::Time);
        }
        profile.is_dates() && !profile.has_clocks()
    }

    fn is_only_a_clock(&self) -> bool {
        let Candidate {
            phrase, profile, ..
        } = self.column;
        if profile.is_empty() {
            return phrase.has(Word::Time) && !phrase.has(Word::Date);
        }
        profile.mostly(profile.clocks) && !profile.is_dates()
    }

    /// In a list of leave, `Leave start` beats `Start`, and `To` beats `Until`.
    fn rank(&self, kind: FileKind) -> impl Ord + use<> {
        let is_its_own = kind != FileKind::Cases && self.family.stage == CaseStage::Leave;
        let phrase = &self.column.phrase;
        (
            is_its_own,
            self.family.strength(),
            !phrase.has(Word::Until),
            !self.column.profile.is_empty(),
        )
    }
}
