//! Headers of starts and ends. A start goes with the end of its own family.

use super::lexicon::Word::{self, *};
use super::patterns::Strength;
use super::phrase::HeaderPhrase;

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
    pub side: StartOrEnd,
    pub family: TimeFamily,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StartOrEnd {
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TimeFamily {
    pub stage: CaseStage,
    pub timing: TimeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaseStage {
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
    Leave,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeKind {
    Actual,
    Unmarked,
    Scheduled,
}

impl TimeHeader {
    /// Words that are not known are for the caller to weigh.
    pub fn of(phrase: &HeaderPhrase) -> Option<Self> {
        // `Start (hhmm)` is a start, and `In room (hours)` is not.
        let is_a_format = phrase.has_any(&[Start, End, Out, Wheels]);
        let format: &[Word] = if is_a_format { &[Hours] } else { &[] };
        if !phrase.is_within(&[SIDES, PLANNED, OTHERS, format]) {
            return None;
        }
        let timing = if phrase.has_any(PLANNED) {
            TimeKind::Scheduled
        } else if phrase.has(Actual) {
            TimeKind::Actual
        } else {
            TimeKind::Unmarked
        };
        let stage = stage_of(phrase);
        Some(Self {
            side: side_of(phrase, timing)?,
            family: TimeFamily { stage, timing },
        })
    }
}

fn side_of(phrase: &HeaderPhrase, timing: TimeKind) -> Option<StartOrEnd> {
    // Without a room, a patient arrives at the hospital.
    let of_the_room = |word| phrase.has(word) && phrase.has(Room);
    let of_a_day = |word| phrase.has(word) && phrase.has_any(&[Day, Date]);
    if phrase.has_any(&[End, Out, Closure]) || of_the_room(Depart) || of_a_day(Last) {
        Some(StartOrEnd::End)
    } else if phrase.has_any(&[Start, In, Incision, From]) || of_the_room(Arrive) || of_a_day(First)
    {
        Some(StartOrEnd::Start)
    } else if phrase.has_any(&[To, Until]) {
        Some(StartOrEnd::End)
    } else {
        // A scheduled time is when the case is to begin.
        let is_bare = !phrase.has_any(SIDES) && !phrase.has_any(&[On, Estimated]);
        (timing == TimeKind::Scheduled && is_bare).then_some(StartOrEnd::Start)
    }
}

fn stage_of(phrase: &HeaderPhrase) -> CaseStage {
    if phrase.has_any(&[Leave, Task, Request, Holiday, Subject]) {
        CaseStage::Leave
    } else if phrase.has(Anesthesia) && phrase.has(Room) {
        CaseStage::Anteroom
    } else if phrase.has(Anesthesia) {
        CaseStage::Anesthesia
    } else if phrase.has_any(&[Room, Wheels, Patient]) {
        CaseStage::Room
    } else if phrase.has_any(&[Surgery, Procedure, Incision, Closure]) {
        CaseStage::Surgery
    } else if phrase.has_any(&[In, Out]) {
        CaseStage::InAndOut
    } else {
        CaseStage::Unnamed
    }
}

impl TimeFamily {
    /// How well it times the doctor's work. Anesthesia beats the room, which beats the incision,
    /// and actual beats unmarked. Nobody records the first two ahead, so they need no mark.
    pub fn strength(self) -> Strength {
        let (unmarked, actual) = match self.stage {
            CaseStage::Anesthesia => (80, 83),
            CaseStage::Room => (60, 62),
            CaseStage::Unnamed => (30, 46),
            CaseStage::InAndOut => (25, 45),
            CaseStage::Surgery => (20, 35),
            CaseStage::Anteroom | CaseStage::Leave => (10, 10),
        };
        match self.timing {
            TimeKind::Actual => actual,
            TimeKind::Unmarked | TimeKind::Scheduled => unmarked,
        }
    }
}
