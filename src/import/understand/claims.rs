//! Whether a column holds a field. Its header proposes, and its values must agree.

use super::evidence::Candidate;
use super::profile::Profile;
use crate::import::choices::{FileKind, WordMeaning};
use crate::import::field::Field;
use crate::import::glossary::{self, LeaveReason};
use crate::import::headers::{PLAIN, Strength, VAGUE, Word};
use crate::model::Weekdays;

/// The strength of values that speak alone, and what they add to a header that says the same.
const OF_VALUES: Strength = 26;
/// A status is one of a few words. More are free text, which may tell of patients.
const MAX_STATUSES: usize = 24;
/// Greater numbers are a place in a list, and no grade of urgency.
const LOWEST_GRADE: f64 = 5.0;

#[derive(Clone, Copy, Debug)]
pub struct ColumnClaim {
    pub column: usize,
    pub strength: Strength,
    pub basis: Basis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// The planner named the column.
    Told,
    Header,
    /// The header says nothing, and the values are unmistakable.
    Values,
    /// The header is plain, and the values are wrong. They will be told as bad rows.
    Contradicted,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// Also where it has no values.
    Agrees,
    Disagrees,
    /// They could be read as the field, and are something else: times of day under `Booked time`.
    Misleads,
}

impl Candidate {
    pub fn claim(&self, field: Field, kind: FileKind) -> Option<ColumnClaim> {
        let claim = |strength, basis| ColumnClaim {
            column: self.index,
            strength,
            basis,
        };
        let speaks_for_itself = self.speaks_for_itself(field, kind);
        let proposed = self.phrase.proposes(field).filter(|own| own.is_sure);
        let proposed = proposed.filter(|own| self.is_read_by_its_header(field, kind, own.strength));
        let is_needed_by_each_row = matches!(field, Field::Name | Field::Service | Field::Date);
        let Some(strength) = proposed.map(|own| own.strength) else {
            // A title that names someone is her name first, and its reason only then.
            let is_a_title = field == Field::Name && self.phrase.has(Word::Subject);
            let strength = if is_a_title { PLAIN } else { OF_VALUES };
            return speaks_for_itself.then(|| claim(strength, Basis::Values));
        };
        match self.fit(field, kind) {
            // Every row needs these, so a column without values is the last resort.
            _ if self.profile.is_empty() && is_needed_by_each_row => (kind != FileKind::Holidays
                || field == Field::Date)
                .then(|| claim(0, Basis::Contradicted)),
            Fit::Agrees if speaks_for_itself && matches!(field, Field::Service | Field::Name) => {
                Some(claim(strength + OF_VALUES, Basis::Header))
            }
            Fit::Agrees => Some(claim(strength, Basis::Header)),
            Fit::Disagrees if self.is_beyond_doubt(field) => Some(claim(0, Basis::Contradicted)),
            Fit::Disagrees | Fit::Misleads => None,
        }
    }

    fn is_read_by_its_header(&self, field: Field, kind: FileKind, strength: Strength) -> bool {
        match (field, kind) {
            // Most types of holiday are no reason to leave one out.
            (Field::Reason, FileKind::Holidays) => false,
            // A bare status says whether leave was granted, and a person's own says nothing of it.
            (Field::Cancelled, FileKind::Leave) => strength > VAGUE,
            (Field::Status, FileKind::Leave | FileKind::Wishes) => {
                !self
                    .phrase
                    .has_any(&[Word::Person, Word::Staff, Word::Contract, Word::Active])
            }
            _ => true,
        }
    }

    /// Whether its header is the field's own name, or names hours and their unit.
    fn is_beyond_doubt(&self, field: Field) -> bool {
        let is_hours = matches!(field, Field::Booked | Field::Actual);
        let is_a_word_of_many_uses = matches!(field, Field::Case | Field::Status | Field::Reason);
        (is_hours && self.phrase.unit().is_some())
            || (Field::named(&self.name) == Some(field) && !is_a_word_of_many_uses)
    }

    pub fn fit(&self, field: Field, kind: FileKind) -> Fit {
        let profile = &self.profile;
        let is_hours = matches!(field, Field::Booked | Field::Actual);
        let is_a_moment = profile.is_times_of_day() || profile.is_dates();
        if is_hours && kind == FileKind::Cases && is_a_moment && !self.phrase.names_a_length() {
            Fit::Misleads
        } else if profile.is_empty() || self.values_fit(field, kind) {
            Fit::Agrees
        } else {
            Fit::Disagrees
        }
    }

    fn values_fit(&self, field: Field, kind: FileKind) -> bool {
        use Field::*;
        let profile = &self.profile;
        let is_numbers = profile.mostly(profile.numbers);
        let is_flags = profile.mostly(profile.flags);
        match field {
            Date | StartDate | EndDate | Starts | Ends | ValidFrom | AsOf | Return
            | RepeatUntil => profile.is_dates(),
            // Schedules also hold words, such as "to follow".
            BookedOn => profile.dates > 0,
            ScheduledStart | ScheduledEnd => profile.dates + profile.clocks > 0,
            Start | End => profile.mostly(profile.dates + profile.clocks),
            Booked | Actual | Length => profile.mostly(profile.durations),
            Regular | OnCall | Called | Recommended | Available | Rooms | DaysAhead => is_numbers,
            Service | Room | Holiday => !profile.is_surely_dates(),
            Name | FirstName | LastName => profile.is_words() || self.is_staff_numbers(kind),
            Role => profile.mostly(profile.words_that(|word| glossary::role(word).is_some())),
            Weekday => profile.mostly(profile.words_that(|word| word.parse::<Weekdays>().is_ok())),
            Days | Also | Region | Wish => profile.is_words(),
            Reason => profile.is_words() && !is_flags,
            Case => is_numbers || profile.mostly(profile.words_that(has_digit)),
            AllDay => is_flags,
            HalfDay => is_flags || profile.words_that(glossary::is_part_of_a_day) > 0,
            Urgent | Cancelled | Status => is_flags || self.is_statuses(field, kind),
            Fte | Shifts | MaxListed | MaxWeekends | Repeat => !profile.is_surely_dates(),
        }
    }

    /// A list may have numbers for names, where it has no better.
    fn is_staff_numbers(&self, kind: FileKind) -> bool {
        kind != FileKind::Holidays && Field::named(&self.name) == Some(Field::Name)
    }

    fn is_statuses(&self, field: Field, kind: FileKind) -> bool {
        let profile = &self.profile;
        let is_vague = self
            .phrase
            .proposes(field)
            .is_none_or(|own| own.strength <= VAGUE);
        let has_known = profile.words_that(|word| meaning_of(word, field, kind).is_some()) > 0;
        let is_few_words = profile.is_words() && profile.words.len() <= MAX_STATUSES;
        match field {
            _ if has_known => true,
            Field::Cancelled if profile.is_dates() => !is_vague,
            Field::Urgent if profile.mostly(profile.numbers) => {
                is_vague && profile.median <= Some(LOWEST_GRADE)
            }
            // A doctor's status is as often her grade.
            Field::Status if kind == FileKind::People => is_few_words && !is_vague,
            _ => is_few_words,
        }
    }

    /// Whether its values can only be that field's, whatever its header.
    fn speaks_for_itself(&self, field: Field, kind: FileKind) -> bool {
        let profile = &self.profile;
        if self
            .phrase
            .has_any(&[Word::Foreign, Word::Patient, Word::Clinical])
        {
            return false;
        }
        let means =
            |meaning| profile.words_that(|word| meaning_of(word, field, kind) == Some(meaning));
        let known = || profile.words_that(|word| meaning_of(word, field, kind).is_some());
        let is_of = |meaning| profile.mostly(known()) && means(meaning) > 0;
        match field {
            Field::Service => profile.mostly(profile.services),
            Field::Name if self.phrase.has(Word::Subject) => {
                profile.staff > 0 && kind != FileKind::Holidays
            }
            Field::Name => profile.mostly(profile.staff),
            Field::Urgent => {
                is_of(WordMeaning::Urgent) && self.is_a_class_of_case(means(WordMeaning::Elective))
            }
            Field::Cancelled => kind != FileKind::Leave && is_of(WordMeaning::Cancelled),
            Field::Status if kind == FileKind::People => is_of(WordMeaning::Left),
            Field::Status => is_of(WordMeaning::Skip),
            Field::Reason if kind == FileKind::Holidays => {
                let is_a_type = self.phrase.has_any(&[Word::Type, Word::Note]);
                means(WordMeaning::Skip) > 0 && (is_a_type || profile.mostly(known()))
            }
            Field::Reason => {
                profile.mostly(reasons_known(profile)) && !profile.mostly(profile.services)
            }
            Field::Holiday if kind == FileKind::Holidays => {
                let is_a_title = self.phrase.has_any(&[Word::Subject, Word::Reason]);
                let holidays = profile.words_that(glossary::sounds_like_a_holiday);
                !self.phrase.has_any(&[Word::Name, Word::Type, Word::Task])
                    && (is_a_title || profile.mostly(holidays))
            }
            Field::HalfDay => {
                let parts = profile.words_that(glossary::is_part_of_a_day);
                parts > 0 && profile.wholly(parts + profile.words_that(glossary::is_a_whole_day))
            }
            _ => false,
        }
    }

    /// A service or a theatre may be called Emergency too.
    fn is_a_class_of_case(&self, elective: usize) -> bool {
        let is_a_place = self.phrase.has_any(&[Word::Room, Word::Site, Word::List]);
        !is_a_place && (elective > 0 || self.phrase.has(Word::Type))
    }
}

fn meaning_of(word: &str, field: Field, kind: FileKind) -> Option<WordMeaning> {
    match (field, kind) {
        (Field::Urgent, _) => glossary::urgency(word),
        (Field::Cancelled, _) => glossary::cancellation(word),
        (Field::Status, FileKind::People) => glossary::employment(word),
        (Field::Status, _) => glossary::approval(word),
        (Field::Reason, FileKind::Holidays) => glossary::kind_of_holiday(word),
        _ => None,
    }
}

fn reasons_known(profile: &Profile) -> usize {
    profile.words_that(|word| glossary::reason(word) != LeaveReason::Unknown)
}

fn has_digit(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit())
}
