use super::GlobalArgs;
use crate::department::{DepartmentState, Proposal, Result};
use crate::model::TypicalHours;
use crate::model::calendar::parse_date;

/// Add, rename, merge or close a service; each can be undone
#[derive(clap::Subcommand)]
#[command(after_help = "\
Examples:
  callboard service add Endoscopy --typical mon-fri=24 --typical sat=8
  callboard service rename Pediatric Children
  callboard service merge Urology General
  callboard service close Endoscopy --from 2027-07-01")]
pub enum ServiceArgs {
    /// Add a service that has no history, and create the department if there is none
    #[command(after_help = "Examples:\n  callboard service add Main --typical mon-fri=96")]
    Add {
        name: String,
        /// The booked hours of a usual day, which stand in for twelve weeks of history
        #[arg(long, value_name = "DAYS=HOURS")]
        typical: Vec<String>,
    },
    /// Give a service other typical hours, or none
    #[command(after_help = "Examples:\n  callboard service typical Main mon-fri=104 sat=16")]
    Typical {
        name: String,
        #[arg(value_name = "DAYS=HOURS")]
        hours: Vec<String>,
    },
    /// Rename a service everywhere. Files with its old name still import into it
    #[command(after_help = "Examples:\n  callboard service rename Pediatric Children")]
    Rename { old: String, new: String },
    /// Add one service's days and people to another's, past days included
    #[command(after_help = "Examples:\n  callboard service merge Urology General")]
    Merge { from: String, into: String },
    /// Stop planning a service. Its past stays
    #[command(after_help = "Examples:\n  callboard service close Endoscopy --from 2027-07-01")]
    Close {
        name: String,
        /// Its first day without work
        #[arg(long, value_name = "DATE", default_value = "tomorrow")]
        from: String,
        /// Open it again
        #[arg(long, conflicts_with = "from")]
        clear: bool,
    },
}

impl ServiceArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let (department, outcome) = if matches!(self, Self::Add { .. }) {
            globals.open_or_create(|department| department.change(|now| self.propose(now)))?
        } else {
            let mut department = globals.open()?;
            let outcome = department.change(|now| self.propose(now))?;
            (department, outcome)
        };
        globals.print_outcome(department.state(), &outcome)
    }

    fn propose(&self, now: &DepartmentState) -> Result<Proposal> {
        let read = |parts: &[String]| TypicalHours::read(parts.iter().map(String::as_str));
        match self {
            Self::Add { name, typical } => now.services().add_service(name, read(typical)?),
            Self::Typical { name, hours } => now.services().set_typical_hours(name, read(hours)?),
            Self::Rename { old, new } => now.services().rename_service(old, new),
            Self::Merge { from, into } => now.services().merge_services(from, into),
            Self::Close {
                name, clear: true, ..
            } => now.services().reopen_service(name),
            Self::Close { name, from, .. } => now
                .services()
                .close_service(name, parse_date(from, now.today)?),
        }
    }
}
