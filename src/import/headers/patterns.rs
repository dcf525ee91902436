//! Which words make a header of which field.

use super::lexicon::Word::{self, *};
use super::phrase::HeaderPhrase;
use crate::import::field::Field;

/// How well a header speaks for a field, up to 100. Of two columns the stronger is read.
pub type Strength = u32;

/// From here up, a header says just what it holds.
pub const PLAIN: Strength = 80;
/// From here down, it says little without the right values: `Status`, or `Duration`.
pub const VAGUE: Strength = 50;

#[derive(Clone, Copy, Debug)]
pub struct HeaderMatch {
    pub strength: Strength,
    /// Not so where the header has a word that is not known, which may change everything.
    pub is_sure: bool,
}

struct Pattern {
    strength: Strength,
    /// A header has a word of each group.
    needs: &'static [&'static [Word]],
    /// It may also have these, and no other known word.
    allows: &'static [Word],
}

const fn pattern(
    strength: Strength,
    needs: &'static [&'static [Word]],
    allows: &'static [Word],
) -> Pattern {
    Pattern {
        strength,
        needs,
        allows,
    }
}

impl HeaderPhrase {
    /// Starts and ends of cases and of leave go in pairs, which `TimeHeader` reads.
    pub fn proposes(&self, field: Field) -> Option<HeaderMatch> {
        let strengths = patterns(field)
            .iter()
            .filter_map(|proposed| proposed.strength_of(self));
        Some(HeaderMatch {
            strength: strengths.max()?,
            is_sure: !self.has_unknown,
        })
    }
}

impl Pattern {
    /// A point less for each word that it only allows, so that the plainer header wins.
    fn strength_of(&self, phrase: &HeaderPhrase) -> Option<Strength> {
        let has_needs = self.needs.iter().all(|group| phrase.has_any(group));
        if !has_needs || !phrase.is_within(&[self.needs, &[self.allows]].concat()) {
            return None;
        }
        let further = phrase.known_words().saturating_sub(self.needs.len());
        Some(self.strength.saturating_sub(further as Strength))
    }
}

const LENGTH: &[Word] = &[Duration, Time, Hours, Minutes, Seconds];
const OF_ANY_STAGE: &[Word] = &[Total, In, Case, Room, Surgery, Procedure, Anesthesia];
const OF_A_DAY: &[Word] = &[
    Date, Day, Time, Actual, Surgery, Procedure, Case, Encounter, Room, Anesthesia, Service, Work,
    Task, Duty, Holiday, Leave, Wish,
];
const OF_A_SERVICE: &[Word] = &[
    Name, Reason, Anesthesia, Surgery, Procedure, Room, Case, Person, Staff,
];
const OF_PEOPLE: &[Word] = &[Staff, Number, Count, Total, Actual];
const OF_A_JOB: &[Word] = &[Date, Day, On, Contract, Person, Work];

#[rustfmt::skip]
fn patterns(field: Field) -> &'static [Pattern] {
    macro_rules! any_of {
        ($($strength:literal: $($needs:expr),+ => $allows:expr;)+) => {
            const { &[$(pattern($strength, &[$($needs),+], $allows)),+] }
        };
    }
    match field {
        Field::Date => any_of! {
            95: &[Date] => OF_A_DAY;
            85: &[Day] => OF_A_DAY;
            70: &[Date, Day], &[Scheduled] => &[Start, Surgery, Procedure, Case, Room];
        },
        Field::Weekday => any_of! {
            90: &[Weekday] => &[Name];
            90: &[Day, Days], &[Week] => &[];
            60: &[Day] => &[Name];
        },
        Field::Service => any_of! {
            95: &[Service] => OF_A_SERVICE;
            95: &[Service, Team], &[Anesthesia] => &[Name];
            90: &[Team] => OF_A_SERVICE;
            85: &[Specialty] => OF_A_SERVICE;
            75: &[Division] => OF_A_SERVICE;
            70: &[Department] => OF_A_SERVICE;
            55: &[Service, Team, Specialty, Division, Department], &[Number, Code] => &[];
        },

        // Hours. Without a word for a length, `Scheduled room` is a room.
        Field::Booked => any_of! {
            95: &[Booked] => &[Total];
            95: &[Booked], LENGTH => OF_ANY_STAGE;
            90: &[Scheduled] => &[Total];
            90: &[Scheduled], LENGTH => OF_ANY_STAGE;
            85: &[Estimated] => &[Total];
            85: &[Estimated], LENGTH => OF_ANY_STAGE;
        },
        // On the scale of `TimeFamily::strength`, since a duration vies with a start and an end.
        Field::Actual => any_of! {
            99: &[Actual] => &[Total, Worked];
            99: &[Actual], LENGTH => &[Total, In, Case, Worked];
            90: &[Anesthesia], LENGTH => &[Total, In, Case, Actual];
            75: &[Room, Wheels], LENGTH => &[Total, In, Out, To, Case, Patient, Actual, Worked];
            67: &[Worked] => &[Total, Duration, Time, Hours, Minutes, Seconds];
            49: &[Surgery, Procedure], LENGTH, &[Actual] => &[Total, In];
            44: &[Duration] => &[Total, In, Hours, Minutes, Seconds, Time];
            44: &[Case], LENGTH => &[Total, In];
            39: &[Surgery, Procedure], LENGTH => &[Total, In];
        },

        // A day's other figures.
        Field::Regular => any_of! {
            90: &[Regular, Duty] => &[On, Staff, Number, Count, Total, Actual];
        },
        Field::OnCall => any_of! {
            90: &[On, List], &[Call] => OF_PEOPLE;
            80: &[Standby] => OF_PEOPLE;
        },
        Field::Called => any_of! {
            90: &[Called] => &[Call, In, Staff, Number, Count, Total, Actual];
            90: &[Call], &[In] => OF_PEOPLE;
        },
        Field::Recommended => any_of! { 90: &[Recommended] => &[]; },
        Field::Available => any_of! { 90: &[Available] => OF_PEOPLE; },
        Field::Rooms => any_of! {
            90: &[Rooms] => &[Booked, Scheduled, Running, Worked, In, Number, Count];
            90: &[Room], &[Count] => &[];
        },
        Field::DaysAhead => any_of! { 90: &[Days], &[Ahead, Out] => &[]; },
        Field::AsOf => any_of! { 90: &[AsOf] => &[Date]; },
        Field::Holiday => any_of! { 90: &[Holiday] => &[Name, Reason, Subject, Flag, Public]; },
        Field::Region => any_of! { 90: &[Region, State] => &[Name, Code]; },

        // Cases.
        Field::Case => any_of! {
            90: &[Case] => &[Number, Room, Surgery];
            80: &[Surgery, Booked], &[Number] => &[];
            70: &[Encounter] => &[Number, Patient];
        },
        Field::Room => any_of! {
            90: &[Room] => &[Name, Number, Code, Booked, Scheduled, Actual, Surgery, Case];
        },
        Field::BookedOn => any_of! {
            90: &[Booked, Scheduled, Posted], &[On] => &[Date, Case];
            85: &[Booked, Posted], &[Date, Time] => &[Case];
        },
        Field::Urgent => any_of! {
            90: &[Urgent] => &[Flag, Case, Surgery];
            95: &[Add], &[On] => &[Flag, Case, Surgery];
            50: &[Priority] => &[Case, Surgery, Procedure, Name, Reason, Code, Type];
        },
        Field::Cancelled => any_of! {
            90: &[Cancelled] => &[Flag, Date, Time, On, Case, Surgery, Status];
            50: &[Status] => &[Case, Surgery, Scheduled, Booked, Room, Name, Reason, Code];
        },

        // People.
        Field::Name => any_of! {
            90: &[Name] => &[Full, Person, Staff];
            80: &[Person] => &[Staff];
            70: &[Staff] => &[];
        },
        Field::FirstName => any_of! { 90: &[First] => &[Name, Person, Staff]; },
        Field::LastName => any_of! { 90: &[Last] => &[Name, Person, Staff]; },
        Field::Fte => any_of! {
            95: &[Fte] => &[Contract, Share, Total];
            90: &[Full], &[Time] => &[Share];
            80: &[Share] => &[];
        },
        Field::Days => any_of! { 90: &[Days] => &[Work]; },
        Field::Starts => any_of! {
            90: &[Start] => OF_A_JOB;
            85: &[Hired] => OF_A_JOB;
            80: &[From] => OF_A_JOB;
            80: &[First], &[Date, Day] => &[Work];
        },
        Field::Ends => any_of! {
            95: &[Left] => OF_A_JOB;
            90: &[End] => OF_A_JOB;
            80: &[To, Until] => OF_A_JOB;
            80: &[Last], &[Date, Day] => &[Work, Worked];
        },
        Field::Also => any_of! {
            90: &[Also] => &[Work, In, Service];
            90: &[Second], &[Service, Team, Specialty] => &[];
        },
        Field::Shifts => any_of! {
            90: &[Shifts] => &[Month, Contract];
            85: &[Contract], &[Days] => &[Month];
        },
        Field::MaxListed => any_of! { 90: &[Max], &[Call, Called, Standby] => &[On, Days]; },
        Field::MaxWeekends => any_of! { 90: &[Max], &[Weekends] => &[]; },
        Field::ValidFrom => any_of! { 90: &[Valid], &[From] => &[Date]; },
        Field::Role => any_of! { 90: &[Role] => &[]; },
        Field::Wish => any_of! { 90: &[Wish] => &[Type]; },
        Field::Status => any_of! {
            90: &[Approval, Active, Inactive, Left] =>
                &[Status, State, Flag, Leave, Request, Person];
            50: &[Status, State] => &[Leave, Request, Person, Staff, Contract, Name, Code];
        },

        // Leave.
        Field::Reason => any_of! {
            95: &[Leave], &[Type, Reason, Code] => &[Time];
            90: &[Task, Duty] => &[Name, Type, Code, Reason];
            85: &[Type, Request] => &[Leave, Holiday, Name, Code, Time, Subject];
            80: &[Leave] => &[Name, Code, Reason, Time];
            75: &[Reason] => &[Name, Code];
            65: &[Subject] => &[];
            60: &[Note] => &[Leave];
        },
        Field::Return => any_of! {
            90: &[Return] => &[Date, Day, On, To, Work, First];
            90: &[Exclusive], &[End, To, Until] => &[Date];
        },
        Field::Length => any_of! {
            90: &[Days] => &[Number, Count, Total, Leave, Work, Request, Duration];
            80: &[Hours] => &[Number, Count, Total, Leave, Request, Duration];
            70: &[Duration] => &[Total, Leave];
        },
        Field::AllDay => any_of! { 90: &[All, Full], &[Day] => &[Flag, Subject]; },
        Field::HalfDay => any_of! { 90: &[Half] => &[Day, Days, Flag, Full, Start, End]; },
        Field::Repeat => any_of! { 90: &[Repeat] => &[Flag, Type, Leave]; },
        Field::RepeatUntil => any_of! {
            90: &[Repeat], &[Until, To, End] => &[Date];
            50: &[Until] => &[Date];
        },

        Field::Start
        | Field::End
        | Field::StartDate
        | Field::EndDate
        | Field::ScheduledStart
        | Field::ScheduledEnd => &[],
    }
}
