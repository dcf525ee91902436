//! What can be wrong with a command line, beyond what clap checks, and the words for it.

use std::path::PathBuf;

use derive_more::Display;

use crate::error::Error;
use crate::model::{Date, ServiceId, format};

#[derive(Debug, Display)]
pub enum Misuse {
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
}

impl From<Misuse> for Error {
    fn from(misuse: Misuse) -> Self {
        Self::Invalid(misuse.to_string())
    }
}
