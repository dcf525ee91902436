//! What a sheet's readings show of its kind, each as one sign.

use super::claims::{Basis, ColumnClaim};
use super::evidence::{Candidate, Evidence};
use super::reading::Reading;
use super::wanted::{HOURS, TERMS};
use crate::import::choices::{DateOrder, FileKind, Unit, WordMeaning};
use crate::import::field::Field;
use crate::import::glossary;
use crate::import::headers::{PLAIN, VAGUE, Word};
use crate::import::options::ImportOptions;
use crate::import::written_time::WrittenTime;

/// Daily history has one row for each day, but for a few slips.
const MIN_CASES_PER_DAY: f64 = 1.25;
/// A typical value of more hours than this is a service's day, and no case.
const HOURS_OF_A_DAY: f64 = 24.0;
const LONGEST_USUAL_LEAVE_DAYS: i64 = 183;
const SHORTEST_USUAL_JOB_DAYS: i64 = 700;

/// The readings of one sheet, one for each kind.
pub struct Signs<'a> {
    pub readings: &'a [Reading],
    pub evidence: &'a Evidence<'a>,
    pub options: &'a ImportOptions,
}

/// How long the rows of a list of people last.
#[derive(Clone, Copy, PartialEq)]
pub enum Spells {
    /// They have no ends to tell by.
    Open,
    WithinADay,
    Weeks,
    Months,
    Years,
}

impl Signs<'_> {
    /// The column that would name the holidays.
    pub fn title(&self) -> Option<&Candidate> {
        let column = |field| self.column(FileKind::Holidays, field);
        column(Field::Name).or(column(Field::Holiday))
    }

    pub fn titles_that(&self, holds: fn(&str) -> bool) -> bool {
        self.title()
            .is_some_and(|title| title.profile.mostly(title.profile.words_that(holds)))
    }

    pub fn has_wishes(&self) -> bool {
        self.reading(FileKind::Wishes).lacks(self.options).is_none()
    }

    /// With hours or times, a role would be a doctor's in a case.
    pub fn has_places(&self) -> bool {
        let has = |field| self.has(FileKind::Roster, field);
        let is_timed = self
            .reading(FileKind::Cases)
            .has_any(&[Field::Start, Field::ScheduledStart]);
        let has_role = self.reading(FileKind::Roster).has(Field::Role);
        has(Field::Date) && has(Field::Name) && has_role && !self.has_hours() && !is_timed
    }

    /// Whether it has a column that only a log of single cases has.
    pub fn marks_cases(&self) -> bool {
        let is_marked = |own: &Candidate| {
            let is_a_figure = own.phrase.unit().is_some() || own.phrase.has(Word::Foreign);
            let words = [Word::Patient, Word::Clinical, Word::Procedure];
            own.phrase.has_any(&words)
                && own.phrase.is_known()
                && !is_a_figure
                && !self.reading(FileKind::History).uses(own.index)
        };
        let is_plain = |field| self.has_plainly(FileKind::Cases, field);
        let is_flagged =
            is_plain(Field::Urgent) || (is_plain(Field::Cancelled) && !self.has_names());
        // A day's list may name its site, but has no one room, unless its hours are a room's.
        let is_numbered = |room: &Candidate| room.profile.mostly(room.profile.numbers);
        let mut hours = HOURS
            .iter()
            .filter_map(|&field| self.column(FileKind::Cases, field));
        let is_in_a_room = self
            .column(FileKind::Cases, Field::Room)
            .is_some_and(is_numbered)
            && hours.any(|own| own.phrase.unit() != Some(Unit::Hours));
        is_flagged
            || is_in_a_room
            || is_plain(Field::Case)
            || self.evidence.columns.iter().any(is_marked)
    }

    /// Two rows of a day's hours that differ in nothing else are a slip, and no cases.
    pub fn has_rows_for_each_day(&self) -> bool {
        use Field::*;
        let reading = self.reading(FileKind::Cases);
        let columns =
            |fields: &[Field]| Vec::from_iter(fields.iter().filter_map(|&own| reading.column(own)));
        let places = columns(&[Room, Start, ScheduledStart, BookedOn]);
        let is_in_hours =
            |&column: &usize| self.evidence.columns[column].phrase.unit() == Some(Unit::Hours);
        let belongs_to_days =
            self.reading(FileKind::History)
                .has_any(&[Recommended, Holiday, Available])
                || self.reading(FileKind::Bookings).has_any(&[DaysAhead, AsOf])
                || (places.is_empty() && columns(HOURS).iter().any(is_in_hours));
        if belongs_to_days || !reading.has(Date) || !self.has_service() {
            return false;
        }
        let mut day = columns(&[Date, Service]);
        day.extend(reading.joined.iter().flat_map(|own| &own.columns));
        let days = self.evidence.distinct_rows(&day);
        let cases = self
            .evidence
            .distinct_rows(&[day, places, columns(HOURS)].concat());
        cases > days && cases as f64 >= MIN_CASES_PER_DAY * days as f64
    }

    pub fn has_hours_of_whole_days(&self) -> bool {
        let hours = HOURS
            .iter()
            .filter_map(|&field| self.column(FileKind::Cases, field));
        let mut in_hours = hours.filter(|own| own.phrase.unit() == Some(Unit::Hours));
        in_hours.any(|own| own.profile.median > Some(HOURS_OF_A_DAY))
            && !self.has(FileKind::Cases, Field::Case)
    }

    /// Under a header that calls them booked or actual.
    pub fn has_hours(&self) -> bool {
        let is_marked = |&field: &Field| self.has_plainly(FileKind::History, field);
        HOURS.iter().any(is_marked)
    }

    pub fn has_service(&self) -> bool {
        self.options.service.is_some() || self.has(FileKind::People, Field::Service)
    }

    pub fn has_names(&self) -> bool {
        self.has(FileKind::People, Field::Name)
    }

    pub fn names_staff(&self) -> bool {
        let reading = self.reading(FileKind::Leave);
        let is_joined_staff = |columns: &[usize]| {
            self.evidence.rows.iter().any(|row| {
                let name = format!("{} {}", row.cell(columns[0]), row.cell(columns[1]));
                self.evidence.known.staff.meant_by(&name).is_some()
            })
        };
        self.column(FileKind::Leave, Field::Name)
            .is_some_and(|own| own.profile.staff > 0)
            || reading
                .joined
                .as_ref()
                .is_some_and(|own| is_joined_staff(&own.columns))
            || reading
                .grid
                .as_ref()
                .is_some_and(|grid| grid.across == Field::Name)
    }

    pub fn looks_like_people(&self, title: &Candidate) -> bool {
        let is_a_name = |text: &str| {
            let is_capital = |word: &str| word.starts_with(char::is_uppercase);
            let words = Vec::from_iter(text.split_whitespace());
            (2..=3).contains(&words.len()) && words.into_iter().all(is_capital)
        };
        let mut values = self.evidence.values(title.index);
        let is_headed_so = title.phrase.has_any(&[Word::Person, Word::Staff]);
        let has_holiday = title.phrase.has(Word::Holiday)
            || title.profile.words_that(glossary::sounds_like_a_holiday) > 0;
        is_headed_so || (!has_holiday && values.all(|cell| cell.as_text().is_some_and(is_a_name)))
    }

    pub fn has_terms(&self) -> bool {
        let reading = self.reading(FileKind::People);
        let is_of_a_job = |field| {
            self.column(FileKind::People, field).is_some_and(|own| {
                let words = [Word::Hired, Word::Left, Word::Contract];
                own.phrase.has_any(&words) || Field::named(&own.name) == Some(field)
            })
        };
        reading.has_any(TERMS) || is_of_a_job(Field::Starts) || is_of_a_job(Field::Ends)
    }

    /// By the headers of its dates, by its reasons, or by its statuses.
    pub fn speaks_of_leave(&self) -> bool {
        use Field::*;
        let column = |field| self.column(FileKind::Leave, field);
        let mut headed = [Start, StartDate, Date, Reason, Length]
            .into_iter()
            .filter_map(column);
        let is_away =
            |word: &str| glossary::reason(word) == glossary::LeaveReason::Known(WordMeaning::Away);
        let is_approval = |word: &str| {
            let is_of_a_case =
                glossary::cancellation(word).is_some() && self.has(FileKind::Cases, Field::Start);
            glossary::approval(word).is_some()
                && glossary::employment(word).is_none()
                && !is_of_a_case
        };
        let mostly = |field, holds: &dyn Fn(&str) -> bool| {
            column(field).is_some_and(|own| own.profile.mostly(own.profile.words_that(holds)))
        };
        headed.any(|own| own.phrase.has_any(&[Word::Leave, Word::Request]))
            || mostly(Reason, &is_away)
            || mostly(Status, &is_approval)
            || self
                .reading(FileKind::Leave)
                .has_any(&[Return, AllDay, HalfDay, Repeat])
            || self.has_tasks()
            || self.evidence.is_calendar
    }

    /// Whether it is somebody's duty schedule.
    pub fn has_tasks(&self) -> bool {
        let reason = self.column(FileKind::Leave, Field::Reason);
        reason.is_some_and(|own| {
            let claim = own.claim(Field::Reason, FileKind::Leave);
            own.phrase.has_any(&[Word::Task, Word::Duty])
                && claim.is_some_and(|own| own.strength >= PLAIN)
        }) && self.has_names()
    }

    pub fn has_clock_times(&self) -> bool {
        let starts = [Field::Start, Field::ScheduledStart].into_iter();
        let mut starts = starts.filter_map(|field| self.column(FileKind::Cases, field));
        starts.any(|own| own.profile.has_clocks())
    }

    pub fn runs_from_to(&self) -> bool {
        let start = self.column(FileKind::Leave, Field::Start);
        start.is_some_and(|own| own.phrase.has(Word::From) && own.profile.is_dates())
    }

    pub fn lasts_for_days(&self) -> bool {
        !matches!(self.spells(), Spells::Open | Spells::WithinADay)
    }

    /// By the longest but for a quarter of them, since a staff list has its locums.
    pub fn spells(&self) -> Spells {
        let reading = self.reading(FileKind::Leave);
        let first_of = |fields: &[Field]| fields.iter().find_map(|&field| reading.column(field));
        let ends = first_of(&[Field::EndDate, Field::End, Field::Return]);
        let ends = ends.or_else(|| reading.later_dates(self.evidence));
        let Some((starts, ends)) = first_of(&[Field::StartDate, Field::Start]).zip(ends) else {
            return Spells::Open;
        };
        let mut lengths = Vec::new();
        let mut open = 0;
        for row in &self.evidence.rows {
            let end = WrittenTime::of(row.cell(ends));
            let days_in = |order: DateOrder| {
                let from = WrittenTime::of(row.cell(starts))?.date(order)?;
                let to = end.map_or(Some(self.evidence.today), |end| end.date(order))?;
                Some((to - from).num_days().abs())
            };
            match [DateOrder::Dmy, DateOrder::Mdy]
                .into_iter()
                .filter_map(days_in)
                .min()
            {
                Some(days) if end.is_some() || days >= SHORTEST_USUAL_JOB_DAYS => {
                    lengths.push(days)
                }
                _ => open += 1,
            }
        }
        lengths.sort_unstable();
        match lengths.get(3 * lengths.len() / 4) {
            Some(SHORTEST_USUAL_JOB_DAYS..) => Spells::Years,
            _ if open >= lengths.len() => Spells::Open,
            Some(LONGEST_USUAL_LEAVE_DAYS..) => Spells::Months,
            Some(2..) => Spells::Weeks,
            _ => Spells::WithinADay,
        }
    }

    pub fn reading(&self, kind: FileKind) -> &Reading {
        &self.readings[kind as usize]
    }

    /// A figure under its own name marks the table, whatever slips it has. Names must be there.
    pub fn has(&self, kind: FileKind, field: Field) -> bool {
        let reading = self.reading(kind);
        let is_contradicted = |claim: &ColumnClaim| claim.basis == Basis::Contradicted;
        let lacks_names =
            field == Field::Name && reading.claims.get(&field).is_some_and(is_contradicted);
        reading.has(field) && !lacks_names
    }

    /// Under a header that is more than vague.
    fn has_plainly(&self, kind: FileKind, field: Field) -> bool {
        let claim = self.reading(kind).claims.get(&field);
        claim.is_some_and(|claim| claim.strength > VAGUE)
    }

    pub fn column(&self, kind: FileKind, field: Field) -> Option<&Candidate> {
        Some(&self.evidence.columns[self.reading(kind).column(field)?])
    }
}
