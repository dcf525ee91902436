//! How well each kind of table explains a sheet.
//!
//! A kind scores for what it alone would have, and loses for what it never has. [`SURE`] is enough
//! to be read unasked, where no other kind comes within [`MARGIN`].

use super::claims::ColumnClaim;
use super::evidence::Candidate;
use super::signs::{Signs, Spells};
use super::wanted::{DAILY_FIGURES, HEAD_COUNTS, HOURS};
use crate::import::choices::{FileKind, GridContents};
use crate::import::field::Field;
use crate::import::glossary::{self, LeaveReason};
use crate::import::headers::Word;

pub const SURE: i32 = 6;
pub const MARGIN: i32 = 2;

/// No more people than this are available in one service, as a rule.
const MAX_USUAL_PEOPLE: f64 = 255.0;

fn sum<const N: usize>(signs: [(bool, i32); N]) -> i32 {
    signs
        .iter()
        .filter(|(holds, _)| *holds)
        .map(|(_, weight)| weight)
        .sum()
}

impl Signs<'_> {
    pub fn score(&self, kind: FileKind) -> i32 {
        match kind {
            FileKind::History => self.history(),
            FileKind::Cases => self.cases(),
            FileKind::Bookings => self.bookings(),
            FileKind::Availability => self.availability(),
            FileKind::Holidays => self.holidays(),
            FileKind::People => self.people(),
            FileKind::Leave => self.leave(),
            FileKind::Wishes => sum([(self.has_wishes(), 12)]),
            FileKind::Roster => sum([(self.has_places(), 12)]),
        }
    }

    fn history(&self) -> i32 {
        let has = |field| self.has(FileKind::History, field);
        let has_figures = DAILY_FIGURES.iter().any(|&field| has(field));
        let is_bare = !has_figures && !self.has_names();
        sum([
            (has_figures, 6),
            (is_bare && has(Field::Date), 3),
            (is_bare && has(Field::Service), 3),
            (has_figures && has(Field::Available), 6),
            (
                HEAD_COUNTS.iter().any(|&field| has(field)) && has(Field::Date),
                12,
            ),
            (self.reading(FileKind::History).grid.is_some(), 4),
            // Leave has lengths too, and a contract has hours.
            (self.has_names() && !self.has_hours(), -6),
            (self.has_names() && !has(Field::Date), -6),
        ])
    }

    fn cases(&self) -> i32 {
        let reading = self.reading(FileKind::Cases);
        let has = |field| self.has(FileKind::Cases, field);
        let has_hours = HOURS.iter().any(|&field| has(field));
        let is_undated = !reading.has(Field::Date);
        let is_timed = has(Field::Start) && (has(Field::End) || is_undated);
        // A scheduled start beside a date and hours could also be that of a whole day's list.
        let is_a_schedule = has(Field::ScheduledStart)
            && (has(Field::ScheduledEnd) && !has_hours || has(Field::Room) || is_undated);
        let is_of_cases =
            self.marks_cases() || is_timed || is_a_schedule || self.has_rows_for_each_day();
        let may_be_leave = self.has_names() && !self.marks_cases();
        sum([
            (has_hours || is_of_cases || has(Field::Service), 3),
            (is_of_cases, 5),
            (self.has_hours_of_whole_days(), -5),
            (may_be_leave && !self.has_service(), -4),
            (may_be_leave && !has_hours && !self.has_clock_times(), -5),
            (
                may_be_leave && (self.speaks_of_leave() || self.runs_from_to()),
                -5,
            ),
            (may_be_leave && !has_hours && self.lasts_for_days(), -5),
        ])
    }

    fn bookings(&self) -> i32 {
        let is_a_look = self
            .reading(FileKind::Bookings)
            .has_any(&[Field::DaysAhead, Field::AsOf]);
        let is_still_open = self.has(FileKind::Bookings, Field::Booked)
            && !self.has(FileKind::History, Field::Actual);
        sum([(is_a_look && is_still_open && !self.marks_cases(), 10)])
    }

    fn availability(&self) -> i32 {
        let reading = self.reading(FileKind::Availability);
        let Some(grid) = &reading.grid else {
            return sum([(self.has(FileKind::Availability, Field::Available), 9)]);
        };
        let known = &self.evidence.known;
        let has_services = reading.claims.contains_key(&Field::Service)
            || grid
                .groups
                .iter()
                .any(|group| known.is_service(&group.label));
        let is_counts = |column: usize| {
            let profile = &self.evidence.columns[column].profile;
            profile.mostly(profile.whole_numbers) && profile.median <= Some(MAX_USUAL_PEOPLE)
        };
        let may_name_services = |own: &Candidate| own.profile.is_words() && !own.phrase.is_known();
        // Before any service is known, several columns of small counts will do.
        let may_be_the_first = !known.has_services()
            && grid.groups.len() > 1
            && grid.columns().all(is_counts)
            && !reading.unused(self.evidence).any(may_name_services);
        let is_of_hours = matches!(
            self.options.cells,
            Some(GridContents::Booked | GridContents::Actual)
        );
        sum([
            (true, 2),
            (
                has_services || self.options.cells == Some(GridContents::Available),
                5,
            ),
            (!has_services && may_be_the_first, 4),
            (
                !has_services && self.has(FileKind::Holidays, Field::Holiday),
                -3,
            ),
            (is_of_hours || self.has_hours() || self.has_names(), -6),
        ])
    }

    fn holidays(&self) -> i32 {
        let reading = self.reading(FileKind::Holidays);
        if !reading.has_any(&[Field::Date, Field::Start]) {
            return 0;
        }
        let title = self.title();
        let is_headed_so = |claim: &ColumnClaim| {
            self.evidence.columns[claim.column]
                .phrase
                .has(Word::Holiday)
        };
        let is_a_list_of_days = !reading.has(Field::End) || self.evidence.is_calendar;
        let is_away = |word: &str| {
            glossary::reason(word) != LeaveReason::Unknown && !glossary::sounds_like_a_holiday(word)
        };
        let has_times = |field| {
            self.column(FileKind::Holidays, field)
                .is_some_and(|own| own.profile.has_clocks())
        };
        let has_a_holiday =
            title.is_some_and(|own| own.profile.words_that(glossary::sounds_like_a_holiday) > 0);
        let has_more = reading
            .unused(self.evidence)
            .any(|own| !own.name.is_empty());
        sum([
            (true, 3),
            (reading.claims.values().any(is_headed_so), 4),
            (self.titles_that(glossary::sounds_like_a_holiday), 4),
            (is_a_list_of_days && (title.is_some() || !has_more), 3),
            (
                self.evidence
                    .columns
                    .iter()
                    .any(|own| own.profile.staff > 0)
                    && self.has_names(),
                -9,
            ),
            (title.is_some_and(|title| self.looks_like_people(title)), -5),
            (self.titles_that(is_away) || self.has_tasks(), -7),
            (has_times(Field::Start) && !reading.has(Field::AllDay), -3),
            (self.evidence.is_calendar && !has_a_holiday, -3),
            (self.has(FileKind::History, Field::Service), -5),
            (
                self.has_hours()
                    || self.marks_cases()
                    || self.has(FileKind::Availability, Field::Available) && title.is_none(),
                -6,
            ),
            (self.reading(FileKind::History).has_any(HEAD_COUNTS), -6),
        ])
    }

    fn people(&self) -> i32 {
        if !self.has_names() {
            return 0;
        }
        let spells = self.spells();
        let has_terms = self.has_terms();
        let has_spells = self
            .reading(FileKind::Leave)
            .has_any(&[Field::Start, Field::Date]);
        let is_short = matches!(spells, Spells::WithinADay | Spells::Weeks);
        sum([
            (true, 3),
            (self.has_service(), 3),
            (has_terms, 6),
            (spells == Spells::Years, 4),
            (has_spells && !self.names_staff() && self.has_service(), 3),
            (is_short, -4),
            (has_spells && self.speaks_of_leave(), -5),
            (
                self.column(FileKind::History, Field::Date)
                    .is_some_and(|own| own.phrase.is_known()),
                -6,
            ),
            (self.reading(FileKind::Leave).grid.is_some(), -5),
            (self.has_clock_times() || self.marks_cases(), -6),
        ])
    }

    fn leave(&self) -> i32 {
        let reading = self.reading(FileKind::Leave);
        if !self.has(FileKind::Leave, Field::Name) || !reading.has_any(&[Field::Start, Field::Date])
        {
            return 0;
        }
        let spells = self.spells();
        let is_said = self.speaks_of_leave();
        let may_be_a_job = self.has_service() && !is_said;
        let may_be_a_case = !is_said && self.has_clock_times() && !self.runs_from_to();
        sum([
            (true, 3),
            (self.names_staff(), 2),
            (
                reading.has_any(&[Field::End, Field::Return, Field::Length]),
                3,
            ),
            (is_said || reading.grid.is_some(), 4),
            (self.runs_from_to() && !self.has_service(), 2),
            (
                may_be_a_job && spells == Spells::Open && reading.grid.is_none(),
                -3,
            ),
            (may_be_a_job && spells == Spells::Months, -2),
            (spells == Spells::Years, -6),
            // Or a shift.
            (may_be_a_case && !self.lasts_for_days(), -6),
            (self.has_terms(), -5),
            (
                self.titles_that(glossary::sounds_like_a_holiday) && !self.names_staff(),
                -3,
            ),
            (self.has_hours() && !is_said, -5),
            (
                self.marks_cases() || self.has_wishes() || self.has_places(),
                -7,
            ),
        ])
    }
}
