//! Wrong usage that clap cannot check.

use std::path::PathBuf;

use derive_more::Display;

use crate::department::{Failure, Proposal, RestPolicy, Result};
use crate::error::refuse;
use crate::model::{Date, ServiceId, format};

#[derive(Debug, Display)]
pub enum UsageError {
    #[display(
        "There is no department at {}. Start one with `callboard import FILE` or `callboard \
         service add`, name another with -d FILE, or try the simulated sample with --demo.",
        _0.display()
    )]
    NoDepartment(PathBuf),
    #[display("\"{_0}\" needs hours. Write SERVICE=HOURS, such as General=96.5.")]
    NeedsHours(String),
    #[display("\"{_0}\" has no value, so nothing was changed. Write KEY=VALUE.")]
    NeedsValue(String),
    #[display("{_0} has no booked hours here. Add {_0}=HOURS.")]
    NotBooked(ServiceId),
    #[display(
        "No bookings are stored for {}. Import the schedule, or give the hours, such as \
         General=96.5.",
        format::date(*_0)
    )]
    NoBookings(Date),
    #[display("{}\nNothing was changed. To go ahead all the same, add --anyway.", _0.join("\n"))]
    Unconfirmed(Vec<String>),
}

/// The answer to whatever a command would otherwise ask.
#[derive(Clone, Copy, clap::Args)]
pub struct AnywayFlag {
    /// Go ahead where it would otherwise ask, or refuse for a rest rule
    #[arg(long)]
    anyway: bool,
}

impl AnywayFlag {
    /// Refuses with the `questions`, if there are any and the flag was not given.
    pub fn answer(self, questions: impl IntoIterator<Item = impl std::fmt::Display>) -> Result<()> {
        let questions = format::strings(questions);
        if !self.anyway && !questions.is_empty() {
            refuse!(UsageError::Unconfirmed(questions));
        }
        Ok(())
    }

    /// The same, for those among the warnings of a `proposal`.
    pub fn confirm(self, proposal: Proposal) -> Result<Proposal> {
        self.answer(
            proposal
                .warnings
                .iter()
                .filter(|row| row.needs_confirming()),
        )?;
        Ok(proposal)
    }

    pub fn rest_policy(self) -> RestPolicy {
        if self.anyway {
            RestPolicy::Override
        } else {
            RestPolicy::Enforce
        }
    }
}

impl std::error::Error for UsageError {}

impl From<UsageError> for Failure {
    fn from(error: UsageError) -> Self {
        Self::FrontEnd(error.into())
    }
}
