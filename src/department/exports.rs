//! Sending plans, rosters, call sheets, statements and the record out.

use std::path::Path;

use chrono::Local;
use strum::VariantArray;

use super::{Department, DepartmentState};
use crate::analysis::Statement;
use crate::atomic_file;
use crate::error::{Error, Result, refuse};
use crate::export::call_sheet::CallSheet;
use crate::export::statement::StatementPart;
use crate::export::tables::{self, Table};
use crate::export::{Contents, Document, FileFormat, Made, WallPlan, WallRoster, csv, html, xlsx};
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
    pub fn of(subject: ExportKind) -> Self {
        Self {
            kind: subject,
            month: None,
            date: None,
            person: None,
            part: None,
            reasons: false,
        }
    }

    /// The format of a file of that name, if this can be written in it.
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

    pub fn table(&self, state: &DepartmentState) -> Result<Table> {
        if self.reasons && self.kind != ExportKind::Plan {
            refuse!(Refusal::OnlyPlanHasReasons);
        }
        if self.person.is_some() && self.kind != ExportKind::Roster {
            refuse!(Refusal::OnlyRosterByPerson);
        }
        if self.part.is_some() && self.kind != ExportKind::Statement {
            refuse!(Refusal::OnlyStatementInParts);
        }
        Ok(match self.kind {
            ExportKind::History => tables::history(&state.records, self.month),
            ExportKind::Log => tables::log(&state.records, self.month),
            ExportKind::Bookings => tables::bookings(&state.records, self.month),
            ExportKind::People => tables::people(&state.records),
            ExportKind::Leave => tables::leave(&state.records),
            ExportKind::Wishes => tables::wishes(&state.records, self.month),
            ExportKind::Holidays => tables::holidays(&state.records, self.month),
            ExportKind::Plan => tables::plan(&*state.plan(self.month(state))?, self.reasons),
            ExportKind::Roster => {
                let wall = self.roster(state)?;
                tables::roster(&wall.roster, wall.only.as_ref())
            }
            ExportKind::Day => self.call_sheet(state)?.table(),
            ExportKind::Statement => {
                let statement = self.statement(state)?;
                let part = self.part.unwrap_or(StatementPart::main(&statement));
                part.table(&statement)
            }
        })
    }

    /// What the planner should know before sending it on.
    pub fn warnings(&self, state: &DepartmentState) -> Result<Vec<Warning>> {
        Ok(match self.kind {
            ExportKind::Day => Vec::from_iter(self.call_sheet(state)?.warning().map(Warning::Call)),
            ExportKind::Statement => {
                let warnings = self.statement(state)?.warnings;
                warnings.into_iter().map(Warning::Statement).collect()
            }
            ExportKind::Roster if self.person.is_none() => {
                let roster = self.roster(state)?.roster;
                Vec::from_iter(roster.warnings.iter().cloned().map(Warning::Roster))
            }
            _ => Vec::new(),
        })
    }

    fn month(&self, state: &DepartmentState) -> Month {
        self.month.unwrap_or(state.next_month())
    }

    fn call_sheet(&self, state: &DepartmentState) -> Result<CallSheet> {
        state.call_sheet(self.date.unwrap_or(add_days(state.today, 1)))
    }

    fn statement(&self, state: &DepartmentState) -> Result<Statement> {
        state.statement(self.month.unwrap_or(state.last_month()))
    }

    pub(super) fn roster<'a>(&self, state: &'a DepartmentState) -> Result<WallRoster<'a>> {
        let typed = self.person.as_ref();
        Ok(WallRoster {
            rules: state.context(),
            roster: state.roster(self.month(state))?,
            only: typed.map(|name| state.person_named(name)).transpose()?,
        })
    }

    /// `None` for what is only a table. Only a workbook has sums of money.
    fn document<'a>(
        &self,
        state: &'a DepartmentState,
        format: FileFormat,
    ) -> Result<Option<Document<'a>>> {
        let contents = match self.kind {
            ExportKind::Plan => Contents::Plan(WallPlan {
                rules: state.context(),
                plan: state.plan(self.month(state))?,
                news: state.workload_changes(),
                with_reasons: self.reasons,
            }),
            ExportKind::Roster => {
                let wall = self.roster(state)?;
                if let Some(name) = wall.only.clone()
                    && wall.roster.person(&name).is_none()
                {
                    let month = wall.roster.month;
                    refuse!(Refusal::NotInMonth { name, month });
                }
                Contents::Roster(wall)
            }
            ExportKind::Day => Contents::CallSheet(self.call_sheet(state)?),
            ExportKind::Statement if self.part.is_none() => {
                Contents::Statement(self.statement(state)?)
            }
            _ => return Ok(None),
        };
        let caveats = match contents {
            Contents::Plan(_) | Contents::Statement(_) if format == FileFormat::Xlsx => {
                state.caveats_on_money()
            }
            _ => state.caveats(),
        };
        let now = Local::now();
        let made = Made {
            date: state.today,
            time: (now.date_naive() == state.today).then(|| now.time()),
        };
        Ok(Some(Document {
            contents,
            made,
            caveats: format::strings(caveats),
        }))
    }

    fn workbook(&self, state: &DepartmentState, table: Table) -> Result<Vec<u8>> {
        let document = self.document(state, FileFormat::Xlsx)?;
        let mut tables = vec![table];
        if let Some(Contents::Statement(statement)) =
            document.as_ref().map(|document| &document.contents)
        {
            let part = |part: &StatementPart| labelled(part.table(statement), state);
            tables = StatementPart::VARIANTS.iter().map(part).collect();
            tables.retain(|table| !table.rows.is_empty());
        }
        xlsx::workbook(&tables, document.as_ref())
    }

    fn web_page(&self, state: &DepartmentState) -> Result<Vec<u8>> {
        let document = self.document(state, FileFormat::Html)?;
        let page = document.as_ref().and_then(html::page);
        Ok(page.ok_or(Refusal::NoWebPage)?)
    }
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
        let table = labelled(export.table(&state)?, &state);
        let mut warnings = export.warnings(&state)?;
        let write = |bytes: &[u8]| {
            atomic_file::replace(path, bytes).map_err(|source| Error::Write {
                path: path.to_owned(),
                source,
            })
        };
        match format {
            FileFormat::Csv => write(&csv::write_for_excel(&table)?)?,
            FileFormat::Xlsx => write(&export.workbook(&state, table)?)?,
            FileFormat::Html => write(&export.web_page(&state)?)?,
            FileFormat::Ics => warnings.extend(self.send_feed(export.roster(&state)?, write)?),
        }
        Ok(warnings)
    }
}

fn labelled(table: Table, state: &DepartmentState) -> Table {
    if state.simulated {
        return table.with_note("source", "simulated");
    }
    table
}
