//! Sending the plan, the roster, the history and the log out.

use std::path::Path;
use std::sync::Arc;

use super::{Caveat, Department, Snapshot};
use crate::atomic_file;
use crate::error::{Error, Result, refuse};
use crate::export::{FileFormat, calendar_sheet, csv, tables, xlsx};
use crate::model::{Month, Refusal, format};
use crate::roster::Roster;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Subject {
    History,
    Plan,
    Roster,
    Log,
    People,
    Leave,
    Wishes,
    Bookings,
}

#[derive(Clone, Debug)]
pub struct Export {
    pub subject: Subject,
    /// Without one: next month's plan or roster, or all of the history or log.
    pub month: Option<Month>,
    /// Only this person's part of a roster.
    pub person: Option<String>,
}

impl Export {
    pub fn table(&self, snapshot: &Snapshot) -> Result<tables::Table> {
        if self.person.is_some() && self.subject != Subject::Roster {
            refuse!(Refusal::OnlyRosterByPerson);
        }
        Ok(match self.subject {
            Subject::History => tables::history(&snapshot.records, self.month),
            Subject::Log => tables::log(&snapshot.records, self.month),
            Subject::Bookings => tables::bookings(&snapshot.records, self.month),
            Subject::People => tables::people(&snapshot.records),
            Subject::Leave => tables::leave(&snapshot.records),
            Subject::Wishes => tables::wishes(&snapshot.records, self.month),
            Subject::Plan => tables::plan(&*snapshot.plan(self.month(snapshot))?),
            Subject::Roster => tables::roster(&self.roster(snapshot)?),
        })
    }

    fn month(&self, snapshot: &Snapshot) -> Month {
        self.month.unwrap_or(snapshot.next_month())
    }

    pub(super) fn roster(&self, snapshot: &Snapshot) -> Result<Roster> {
        let mut roster = Arc::unwrap_or_clone(snapshot.roster(self.month(snapshot))?);
        if let Some(typed) = &self.person {
            roster.keep_only(&snapshot.person_named(typed)?);
        }
        Ok(roster)
    }

    fn workbook(&self, snapshot: &Snapshot, table: &tables::Table) -> Result<Vec<u8>> {
        let rules = snapshot.rules();
        let calendar = match self.subject {
            Subject::Plan => {
                let plan = snapshot.plan(self.month(snapshot))?;
                let news = snapshot.workload_news();
                Some(calendar_sheet::plan(
                    rules,
                    &plan,
                    &basis(&snapshot.caveats_on_money()),
                    &news,
                )?)
            }
            Subject::Roster => {
                let roster = self.roster(snapshot)?;
                Some(calendar_sheet::roster(
                    rules,
                    &roster,
                    &basis(&snapshot.caveats()),
                )?)
            }
            _ => None,
        };
        xlsx::flat(table, calendar)
    }
}

impl Department {
    /// Writes a file in the format of its extension, whole or not at all.
    pub(crate) fn export(&self, export: &Export, path: &Path) -> Result<()> {
        let snapshot = &self.snapshot;
        let format = FileFormat::of(path)?;
        if let Some(own) = self.store.path()
            && own.canonicalize().ok() == path.canonicalize().ok()
        {
            refuse!(Refusal::OverwritesDepartment(path.to_owned()));
        }
        let mut table = export.table(snapshot)?;
        if snapshot.simulated {
            table = table.with_note("source", "simulated");
        }
        let bytes = match format {
            FileFormat::Csv => csv::write_for_excel(&table)?,
            FileFormat::Xlsx => export.workbook(snapshot, &table)?,
            FileFormat::Ics if export.subject == Subject::Roster => self.calendar_feed(export)?,
            FileFormat::Ics => refuse!(Refusal::OnlyRosterAsCalendar),
        };
        atomic_file::replace(path, &bytes).map_err(|source| Error::Write {
            path: path.to_owned(),
            source,
        })
    }
}

/// A sentence on what a sheet rests on, where that is less than it should be.
fn basis(caveats: &[Caveat]) -> String {
    if caveats.is_empty() {
        return String::new();
    }
    format!("Based on {}.", format::list(caveats))
}
