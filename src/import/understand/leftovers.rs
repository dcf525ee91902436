//! The columns that are not used, though they look as if they mattered.

use super::claims::Fit;
use super::evidence::{Candidate, Evidence};
use super::reading::Reading;
use super::wanted::{DAILY_FIGURES, TERMS, Wanted};
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::glossary;
use crate::import::headers::{StartOrEnd, TimeHeader, Word};
use crate::import::layout::UnusedColumn;
use crate::import::message::Resemblance;
use crate::import::options::ImportOptions;

const OF_A_STATUS: &[Word] = {
    use Word::*;
    &[
        Status, State, Priority, Urgent, Cancelled, Approval, Active, Inactive,
    ]
};
const OF_LEAVE: &[Field] = &[Field::Repeat, Field::HalfDay, Field::Return];

pub fn of(reading: &Reading, evidence: &Evidence, options: &ImportOptions) -> Vec<UnusedColumn> {
    // Its columns are Callboard's own, and she could not change them.
    if evidence.is_calendar || is_own_plan(evidence) {
        return Vec::new();
    }
    let is_dismissed = |own: &Candidate| {
        let is_an_end = own.time.is_some_and(|time| time.side == StartOrEnd::End);
        let mut ignored = Field::all().filter(|&field| options.ignores(field));
        ignored
            .any(|field| own.phrase.proposes(field).is_some() || (field == Field::End && is_an_end))
    };
    let unused = reading
        .unused(evidence)
        .filter(|own| !own.profile.is_empty() && !is_dismissed(own));
    let leftover = |own: &Candidate| {
        let looks_like = likeness(own, reading)?;
        let column = own.index;
        Some(UnusedColumn { column, looks_like })
    };
    unused.filter_map(leftover).collect()
}

/// An exported plan has people `available` too, but as they were worked out on that day.
pub fn is_own_plan(evidence: &Evidence) -> bool {
    let has = |header| evidence.column_called(header).is_some();
    has("forecast_hours") && has("expected_cost")
}

fn likeness(column: &Candidate, reading: &Reading) -> Option<Resemblance> {
    let Candidate {
        phrase, profile, ..
    } = column;
    let kind = reading.kind;
    let proposes = |field: &Field| phrase.proposes(*field).is_some();
    let has_hours = matches!(
        kind,
        FileKind::History | FileKind::Cases | FileKind::Bookings
    );
    let is_a_length =
        phrase.names_a_length() || proposes(&Field::Booked) || proposes(&Field::Actual);
    let is_an_end = TimeHeader::of(phrase).is_some_and(|time| time.side == StartOrEnd::End);
    let has_urgency = kind == FileKind::Cases
        && profile.mostly(profile.words_that(|word| glossary::urgency(word).is_some()));
    // Whatever it is called, a yes or a no, or a doctor's further date, may say that a row is void.
    let is_unexplained =
        !phrase.has_any(&[Word::Foreign, Word::Patient, Word::Clinical, Word::Number]);
    let is_a_flag = profile.wholly(profile.flags) && is_unexplained && kind != FileKind::History;
    let is_a_further_date = kind == FileKind::People && profile.is_surely_dates() && is_unexplained;
    let qualifies_days = match kind {
        FileKind::Leave => phrase.has_any(&[Word::Week, Word::Share]),
        FileKind::Holidays => !phrase.has_any(&[Word::Year, Word::Month, Word::Week, Word::Number]),
        _ => false,
    };
    let mut details = DAILY_FIGURES.iter().chain(TERMS).chain(OF_LEAVE);
    let is_missed = |field: &Field| {
        Wanted::by(kind).includes(*field) && !reading.has(*field) && proposes(field)
    };
    let has_lengths = phrase.unit().is_some() || column.fit(Field::Booked, kind) == Fit::Agrees;
    if has_hours && is_a_length && has_lengths {
        Some(Resemblance::Duration)
    } else if is_a_further_date || (is_an_end && column.fit(Field::End, kind) == Fit::Agrees) {
        Some(Resemblance::End)
    } else if (phrase.has_any(OF_A_STATUS) && !profile.is_dates() && profile.staff == 0)
        || has_urgency
        || is_a_flag
    {
        Some(Resemblance::Status)
    } else if phrase.has(Word::Site) {
        Some(Resemblance::Site)
    } else {
        (qualifies_days || details.any(is_missed)).then_some(Resemblance::Detail)
    }
}
