//! Sending plans, rosters, call sheets, statements and the record out.

use std::path::Path;

use chrono::Local;
use strum::VariantArray;

use super::{Department, DepartmentState, Failure, Result};
use crate::atomic_file;
use crate::error::refuse;
use crate::export::statement::StatementPart;
use crate::export::tables::{self, DataTable};
use crate::export::{
    Document, DocumentBody, FileFormat, PlanPrintout, RosterPrintout, Timestamp, csv, html, xlsx,
};
use crate::model::calendar::add_days;
use crate::model::{Date, Month, Refusal, Warning, format};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum ExportKind {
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

impl ExportKind {
    /// The formats that it can be written in.
    pub fn formats(self) -> &'static [FileFormat] {
        match self {
            Self::Roster => FileFormat::VARIANTS,
            Self::Plan | Self::Day => &[FileFormat::Xlsx, FileFormat::Html, FileFormat::Csv],
            _ => &[FileFormat::Xlsx, FileFormat::Csv],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExportRequest {
    pub kind: ExportKind,
    /// Without one: next month's plan or roster, last month's statement, or all of the history or
    /// log.
    pub month: Option<Month>,
    /// Of a call sheet. Without one, tomorrow.
    pub date: Option<Date>,
    /// Only this person's part of a roster.
    pub person: Option<String>,
    /// Only this table of a statement.
    pub part: Option<StatementPart>,
    /// Whether a plan gives the reasons of its overrides.
    pub reasons: bool,
}

impl ExportRequest {
    pub fn of(kind: ExportKind) -> Self {
        Self {
            kind,
            month: None,
            date: None,
            person: None,
            part: None,
            reasons: false,
        }
    }

    pub fn format_of(&self, path: &Path) -> Result<FileFormat> {
        match FileFormat::of(path)? {
            format if self.kind.formats().contains(&format) => Ok(format),
            FileFormat::Ics => refuse!(Refusal::OnlyRosterAsCalendar),
            _ => refuse!(Refusal::NoWebPage),
        }
    }

    /// What to ask before it is written to `path`, where that would replace someone's own work.
    pub fn question_about(&self, path: &Path) -> Result<Option<Warning>> {
        self.format_of(path)?;
        Ok((!atomic_file::is_replaceable(path)).then(|| Warning::NotOurFile(path.to_owned())))
    }

    /// Works out what is exported, once, whichever format it is then written in.
    pub fn prepare<'a>(&self, state: &'a DepartmentState) -> Result<PreparedExport<'a>> {
        if self.reasons && self.kind != ExportKind::Plan {
            refuse!(Refusal::OnlyPlanHasReasons);
        }
        if self.person.is_some() && self.kind != ExportKind::Roster {
            refuse!(Refusal::OnlyRosterByPerson);
        }
        if self.part.is_some() && self.kind != ExportKind::Statement {
            refuse!(Refusal::OnlyStatementInParts);
        }
        let records = &state.records;
        let month = self.month.unwrap_or(state.next_month());
        let mut warnings = Vec::new();
        let (table, contents) = match self.kind {
            ExportKind::History => (tables::history(records, self.month), None),
            ExportKind::Log => (tables::log(records, self.month), None),
            ExportKind::Bookings => (tables::bookings(records, self.month), None),
            ExportKind::People => (tables::people(records), None),
            ExportKind::Leave => (tables::leave(records), None),
            ExportKind::Wishes => (tables::wishes(records, self.month), None),
            ExportKind::Holidays => (tables::holidays(records, self.month), None),
            ExportKind::Plan => {
                let printout = PlanPrintout {
                    ctx: state.context(),
                    plan: state.plans().plan(month)?,
                    workload_changes: state.workload_changes(),
                    with_reasons: self.reasons,
                };
                (
                    tables::plan(&printout.plan, self.reasons),
                    Some(DocumentBody::Plan(printout)),
                )
            }
            ExportKind::Roster => {
                let roster = state.plans().roster(month)?;
                let only = self
                    .person
                    .as_ref()
                    .map(|name| state.staff().person_named(name));
                let printout = RosterPrintout {
                    ctx: state.context(),
                    roster,
                    only: only.transpose()?,
                };
                if printout.only.is_none() {
                    warnings.extend(
                        printout
                            .roster
                            .warnings
                            .iter()
                            .cloned()
                            .map(Warning::Roster),
                    );
                }
                let table = tables::roster(&printout.roster, printout.only.as_ref());
                (table, Some(DocumentBody::Roster(printout)))
            }
            ExportKind::Day => {
                let sheet = state
                    .call_in()
                    .call_sheet(self.date.unwrap_or(add_days(state.today, 1)))?;
                warnings.extend(sheet.warning().map(Warning::Call));
                (sheet.table(), Some(DocumentBody::CallSheet(sheet)))
            }
            ExportKind::Statement => {
                let statement = state
                    .reports()
                    .statement(self.month.unwrap_or(state.last_month()))?;
                warnings.extend(statement.warnings.iter().cloned().map(Warning::Statement));
                let part = self.part.unwrap_or(StatementPart::main(&statement));
                let table = part.table(&statement);
                (
                    table,
                    self.part
                        .is_none()
                        .then_some(DocumentBody::Statement(statement)),
                )
            }
        };
        Ok(PreparedExport {
            table,
            contents,
            warnings,
        })
    }
}

pub struct PreparedExport<'a> {
    pub table: DataTable,
    /// `None` for what is only a table.
    contents: Option<DocumentBody<'a>>,
    pub warnings: Vec<Warning>,
}

/// Only a workbook has sums of money.
fn document<'a>(
    contents: DocumentBody<'a>,
    state: &DepartmentState,
    format: FileFormat,
) -> Result<Document<'a>> {
    let caveats = match &contents {
        DocumentBody::Roster(RosterPrintout {
            roster,
            only: Some(name),
            ..
        }) if roster.person(name).is_none() => {
            let (name, month) = (name.clone(), roster.month);
            refuse!(Refusal::NotInMonth { name, month })
        }
        DocumentBody::Plan(_) | DocumentBody::Statement(_) if format == FileFormat::Xlsx => {
            state.reports().caveats_on_money()
        }
        _ => state.reports().caveats(),
    };
    let now = Local::now();
    let made = Timestamp {
        date: state.today,
        time: (now.date_naive() == state.today).then(|| now.time()),
    };
    Ok(Document {
        contents,
        made,
        caveats: format::strings(caveats),
    })
}

fn workbook(
    table: DataTable,
    contents: Option<DocumentBody>,
    state: &DepartmentState,
) -> Result<Vec<u8>> {
    let mut tables = vec![table];
    if let Some(DocumentBody::Statement(statement)) = &contents {
        let part = |part: &StatementPart| labelled(part.table(statement), state);
        tables = StatementPart::VARIANTS.iter().map(part).collect();
        tables.retain(|table| !table.rows.is_empty());
    }
    let document = contents.map(|contents| document(contents, state, FileFormat::Xlsx));
    Ok(xlsx::workbook(&tables, document.transpose()?.as_ref())?)
}

impl Department {
    /// Writes a file in the format of its extension, whole or not at all. Returns its warnings.
    pub(crate) fn export(&mut self, export: &ExportRequest, path: &Path) -> Result<Vec<Warning>> {
        let state = self.state.clone();
        let format = export.format_of(path)?;
        if let Some(Ok(store_path)) = self.store.path().map(Path::canonicalize)
            && path.canonicalize().is_ok_and(|path| path == store_path)
        {
            refuse!(Refusal::OverwritesDepartment(path.to_owned()));
        }
        let prepared = export.prepare(&state)?;
        let (table, mut warnings) = (labelled(prepared.table, &state), prepared.warnings);
        let write = |bytes: &[u8]| {
            atomic_file::replace(path, bytes)
                .map_err(|source| Failure::Write(path.to_owned(), source))
        };
        match (format, prepared.contents) {
            (FileFormat::Csv, _) => write(&csv::write_for_excel(&table)?)?,
            (FileFormat::Xlsx, contents) => write(&workbook(table, contents, &state)?)?,
            (FileFormat::Html, Some(contents)) => {
                let page = html::page(&document(contents, &state, format)?);
                write(&page.ok_or(Refusal::NoWebPage)?)?
            }
            (FileFormat::Ics, Some(DocumentBody::Roster(printout))) => {
                warnings.extend(self.send_feed(printout, write)?)
            }
            (FileFormat::Html, _) => refuse!(Refusal::NoWebPage),
            (FileFormat::Ics, _) => refuse!(Refusal::OnlyRosterAsCalendar),
        }
        Ok(warnings)
    }
}

fn labelled(table: DataTable, state: &DepartmentState) -> DataTable {
    if state.simulated {
        return table.with_note("source", "simulated");
    }
    table
}
