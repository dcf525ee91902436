//! Headers of starts and ends. A start goes with the end of its own family.

use super::lexicon::Word::{self, *};
use super::patterns::Strength;
use super::phrase::Phrase;

const PLANNED: &[Word] = &[Booked, Scheduled, Estimated];
const SIDES: &[Word] = &[
    Start, End, In, Out, Arrive, Depart, From, To, Until, First, Last, Incision, Closure,
];
const OTHERS: &[Word] = &[
    Date, Day, Time, On, Actual, Anesthesia, Room, Wheels, Patient, Surgery, Procedure, Case,
    Leave, Task, Request, Holiday, Subject,
];

#[derive(Clone, Copy, Debug)]
pub struct TimeHeader {
    pub side: Side,
    pub family: Family,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family {
    pub stage: Stage,
    pub timing: Timing,
}

/// What is timed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Anesthesia,
    Room,
    /// A bare start or end.
    Unnamed,
    /// A bare in or out. Alone, "time out" is the pause before an incision.
    InAndOut,
    Surgery,
    /// The anesthetic room, which the patient leaves for the theatre.
    Anteroom,
    /// Leave, a shift or a holiday, and never a case.
    Spell,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    Actual,
    Unmarked,
    Scheduled,
}

impl TimeHeader {
    /// Words that are not known are for the caller to weigh.
    pub fn of(phrase: &Phrase) -> Option<Self> {
        // `Start (hhmm)` is a start, and `In room (hours)` is not.
        let is_a_format = phrase.has_any(&[Start, End, Out, Wheels]);
        let format: &[Word] = if is_a_format { &[Hours] } else { &[] };
        if !phrase.is_within(&[SIDES, PLANNED, OTHERS, format]) {
            return None;
        }
        let timing = if phrase.has_any(PLANNED) {
            Timing::Scheduled
        } else if phrase.has(Actual) {
            Timing::Actual
        } else {
            Timing::Unmarked
        };
        let stage = stage_of(phrase);
        Some(Self {
            side: side_of(phrase, timing)?,
            family: Family { stage, timing },
        })
    }
}

fn side_of(phrase: &Phrase, timing: Timing) -> Option<Side> {
    // Without a room, a patient arrives at the hospital.
    let of_the_room = |word| phrase.has(word) && phrase.has(Room);
    let of_a_day = |word| phrase.has(word) && phrase.has_any(&[Day, Date]);
    if phrase.has_any(&[End, Out, Closure]) || of_the_room(Depart) || of_a_day(Last) {
        Some(Side::End)
    } else if phrase.has_any(&[Start, In, Incision, From]) || of_the_room(Arrive) || of_a_day(First)
    {
        Some(Side::Start)
    } else if phrase.has_any(&[To, Until]) {
        Some(Side::End)
    } else {
        // A scheduled time is when the case is to begin.
        let is_bare = !phrase.has_any(SIDES) && !phrase.has_any(&[On, Estimated]);
        (timing == Timing::Scheduled && is_bare).then_some(Side::Start)
    }
}

fn stage_of(phrase: &Phrase) -> Stage {
    if phrase.has_any(&[Leave, Task, Request, Holiday, Subject]) {
        Stage::Spell
    } else if phrase.has(Anesthesia) && phrase.has(Room) {
        Stage::Anteroom
    } else if phrase.has(Anesthesia) {
        Stage::Anesthesia
    } else if phrase.has_any(&[Room, Wheels, Patient]) {
        Stage::Room
    } else if phrase.has_any(&[Surgery, Procedure, Incision, Closure]) {
        Stage::Surgery
    } else if phrase.has_any(&[In, Out]) {
        Stage::InAndOut
    } else {
        Stage::Unnamed
    }
}

impl Family {
    /// How well it times the doctor's work. Anesthesia beats the room, which beats the incision,
    /// and actual beats unmarked. Nobody records the first two ahead, so they need no mark.
    pub fn strength(self) -> Strength {
        let (unmarked, actual) = match self.stage {
            Stage::Anesthesia => (80, 83),
            Stage::Room => (60, 62),
            Stage::Unnamed => (30, 46),
            Stage::InAndOut => (25, 45),
            Stage::Surgery => (20, 35),
            Stage::Anteroom | Stage::Spell => (10, 10),
        };
        match self.timing {
            Timing::Actual => actual,
            Timing::Unmarked | Timing::Scheduled => unmarked,
        }
    }
}
