//! Why a key or a form cannot do its work just now, and the words for it.

use std::io;

use derive_more::Display;

use crate::department::Failure;
use crate::import::Field;
use crate::model::{Month, PersonId, ServiceDay, Warning};
use crate::panics::Panic;

#[derive(Debug, Display)]
pub enum UiRefusal {
    // Month.
    #[display("This day has no override to clear.")]
    NoOverride,
    #[display("This month has no kept draft, so it is solved freely already.")]
    NoKeptDraft,
    #[display("{}", Warning::MonthIsOver(*_0))]
    MonthIsOver(Month),

    // Call-in.
    #[display("Type the booked hours first.")]
    NoHoursTyped,
    #[display("There is nothing to save. Load the schedule, or type the hours.")]
    NothingToSave,
    #[display("{_0} has rooms, but no booked hours. Type them, or press r there.")]
    RoomsWithoutHours(ServiceDay),
    #[display("This day has no names. Add people on the People screen.")]
    ListWithoutNames,
    #[display("{_0} is not on call. If she is sick, press a.")]
    NotOnCall(PersonId),
    #[display("{_0} is already working that day.")]
    AlreadyWorking(PersonId),
    #[display("{_0} can work in no other service that has its hours.")]
    NowhereToMove(PersonId),

    // What-if and Costs.
    #[display("{_0} is empty. Type a figure, or press r.")]
    EmptyFigure(String),
    #[display("The trial is the same as now. Type or nudge a figure first.")]
    NoTrial,
    #[display("There is no estimate to adopt yet.")]
    NoEstimate,

    // People.
    #[display("There are no services yet. Import a history, or add one in Data.")]
    NoServices,
    #[display("There are no answers to forget.")]
    NoAnswers,
    #[display("You have not answered anything about this file.")]
    NothingAnswered,
    #[display("Nobody who is there that day has a different place.")]
    NobodyToSwapWith,
    #[display("Nobody in this month has such a name.")]
    NobodyOfThatName,
    #[display("No place waits for a stand-in.")]
    NoVacancy,

    // Data.
    #[display("There is no other service to merge it into.")]
    NothingToMergeWith,

    // Files.
    #[display("There is no such file. Check the path.")]
    NoSuchFile,
    #[display("Correct it first: c for the columns, o for options.")]
    UnreadFile,
    #[display("Columns {first} and {second} are both {field}. Choose one.")]
    ColumnsAlike {
        first: String,
        second: String,
        field: Field,
    },
    #[display("{label}: {why}.")]
    BadOption { label: &'static str, why: String },
    #[display(
        "Give a name that is not taken. To add to a department that exists, open it and import \
         there."
    )]
    NameTaken,
    #[display("The sample is simulated, and is not kept. Press i to load your own data.")]
    SampleNotKept,

    // The program itself.
    #[display("Nothing here takes pasted text, so it was left out.")]
    NowhereToPaste,
    #[display("No thread could be started for this: {_0}. Close other programs, and try again.")]
    NoThread(io::Error),
    #[display("Callboard hit a fault of its own ({_0}). Nothing stored is lost; please report it.")]
    Panicked(Panic),
}

impl std::error::Error for UiRefusal {}

impl From<UiRefusal> for Failure {
    fn from(objection: UiRefusal) -> Self {
        Self::FrontEnd(objection.into())
    }
}
