//! Sending plans, rosters, call sheets, statements and the record out.

use std::path::Path;
use std::sync::Arc;

use strum::VariantArray;

use super::{Caveat, Department, Snapshot};
use crate::analysis::Statement;
use crate::atomic_file;
use crate::error::{Error, Result, refuse};
use crate::export::call_sheet::CallSheet;
use crate::export::statement::StatementPart;
use crate::export::{FileFormat, calendar_sheet, csv, tables, xlsx};
use crate::model::calendar::shifted;
use crate::model::{Date, Month, Refusal, Warning, format};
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
    /// Your own dates, and not those of the built-in calendar
    Holidays,
    Bookings,
    /// The call sheet: who is where
    Day,
    Statement,
}

#[derive(Clone, Debug)]
pub struct Export {
    pub subject: Subject,
    /// Without one: next month's plan or roster, last month's statement, or all of the history or
    /// log.
    pub month: Option<Month>,
    /// Of a call sheet. Without one, tomorrow.
    pub date: Option<Date>,
    /// Only this person's part of a roster.
    pub person: Option<String>,
    /// Only this table of a statement.
    pub part: Option<StatementPart>,
}

impl Export {
    pub fn of(subject: Subject) -> Self {
        Self {
            subject,
            month: None,
            date: None,
            person: None,
            part: None,
        }
    }

    pub fn table(&self, snapshot: &Snapshot) -> Result<tables::Table> {
        if self.person.is_some() && self.subject != Subject::Roster {
            refuse!(Refusal::OnlyRosterByPerson);
        }
        if self.part.is_some() && self.subject != Subject::Statement {
            refuse!(Refusal::OnlyStatementInParts);
        }
        Ok(match self.subject {
            Subject::History => tables::history(&snapshot.records, self.month),
            Subject::Log => tables::log(&snapshot.records, self.month),
            Subject::Bookings => tables::bookings(&snapshot.records, self.month),
            Subject::People => tables::people(&snapshot.records),
            Subject::Leave => tables::leave(&snapshot.records),
            Subject::Wishes => tables::wishes(&snapshot.records, self.month),
            Subject::Holidays => tables::holidays(&snapshot.records, self.month),
            Subject::Plan => tables::plan(&*snapshot.plan(self.month(snapshot))?),
            Subject::Roster => tables::roster(&self.roster(snapshot)?),
            Subject::Day => self.call_sheet(snapshot)?.table(),
            Subject::Statement => {
                let statement = self.statement(snapshot)?;
                let part = self.part.unwrap_or(StatementPart::main(&statement));
                part.table(&statement)
            }
        })
    }

    /// What she should know before she sends it on.
    pub fn warnings(&self, snapshot: &Snapshot) -> Result<Vec<Warning>> {
        Ok(match self.subject {
            Subject::Day => Vec::from_iter(self.call_sheet(snapshot)?.warning().map(Warning::Call)),
            Subject::Statement => {
                let warnings = self.statement(snapshot)?.warnings;
                warnings.into_iter().map(Warning::Statement).collect()
            }
            _ => Vec::new(),
        })
    }

    fn month(&self, snapshot: &Snapshot) -> Month {
        self.month.unwrap_or(snapshot.next_month())
    }

    fn call_sheet(&self, snapshot: &Snapshot) -> Result<CallSheet> {
        snapshot.call_sheet(self.date.unwrap_or(shifted(snapshot.today, 1)))
    }

    fn statement(&self, snapshot: &Snapshot) -> Result<Statement> {
        snapshot.statement(self.month.unwrap_or(snapshot.last_month()))
    }

    pub(super) fn roster(&self, snapshot: &Snapshot) -> Result<Roster> {
        let mut roster = Arc::unwrap_or_clone(snapshot.roster(self.month(snapshot))?);
        if let Some(typed) = &self.person {
            roster.keep_only(&snapshot.person_named(typed)?);
        }
        Ok(roster)
    }

    fn workbook(&self, snapshot: &Snapshot, table: tables::Table) -> Result<Vec<u8>> {
        let rules = snapshot.rules();
        let front = match self.subject {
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
            Subject::Day => Some(
                self.call_sheet(snapshot)?
                    .page(&basis(&snapshot.caveats()))?,
            ),
            Subject::Statement if self.part.is_none() => {
                let statement = self.statement(snapshot)?;
                let parts = StatementPart::VARIANTS.iter();
                let mut tables =
                    Vec::from_iter(parts.map(|part| labelled(part.table(&statement), snapshot)));
                tables.retain(|table| !table.rows.is_empty());
                return xlsx::flat(&tables, None);
            }
            _ => None,
        };
        xlsx::flat(&[table], front)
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
        let table = labelled(export.table(snapshot)?, snapshot);
        let bytes = match format {
            FileFormat::Csv => csv::write_for_excel(&table)?,
            FileFormat::Xlsx => export.workbook(snapshot, table)?,
            FileFormat::Ics if export.subject == Subject::Roster => self.calendar_feed(export)?,
            FileFormat::Ics => refuse!(Refusal::OnlyRosterAsCalendar),
        };
        atomic_file::replace(path, &bytes).map_err(|source| Error::Write {
            path: path.to_owned(),
            source,
        })
    }
}

fn labelled(table: tables::Table, snapshot: &Snapshot) -> tables::Table {
    if snapshot.simulated {
        return table.with_note("source", "simulated");
    }
    table
}

/// A sentence on what a sheet rests on, where that is less than it should be.
fn basis(caveats: &[Caveat]) -> String {
    if caveats.is_empty() {
        return String::new();
    }
    format!("Based on {}.", format::list(caveats))
}
