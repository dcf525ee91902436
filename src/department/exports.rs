//! Sending plans, rosters, call sheets, statements and the record out.

use std::path::Path;

use chrono::Local;
use strum::VariantArray;

use super::{Department, Snapshot};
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

impl Subject {
    /// Those that it can be written in.
    pub fn formats(self) -> &'static [FileFormat] {
        match self {
            Self::Roster => FileFormat::VARIANTS,
            Self::Plan | Self::Day => &[FileFormat::Xlsx, FileFormat::Html, FileFormat::Csv],
            _ => &[FileFormat::Xlsx, FileFormat::Csv],
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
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
    /// Whether a plan gives the reasons of its overrides.
    pub reasons: bool,
}

impl Export {
    pub fn of(subject: Subject) -> Self {
        Self {
            subject,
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
            format if self.subject.formats().contains(&format) => Ok(format),
            FileFormat::Ics => refuse!(Refusal::OnlyRosterAsCalendar),
            _ => refuse!(Refusal::NoWebPage),
        }
    }

    /// What to ask before it is written to `path`, where that would replace someone's own work.
    pub fn question_about(&self, path: &Path) -> Result<Option<Warning>> {
        self.format_of(path)?;
        Ok((!atomic_file::is_replaceable(path)).then(|| Warning::NotOurFile(path.to_owned())))
    }

    pub fn table(&self, snapshot: &Snapshot) -> Result<Table> {
        if self.reasons && self.subject != Subject::Plan {
            refuse!(Refusal::OnlyPlanHasReasons);
        }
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
            Subject::Plan => tables::plan(&*snapshot.plan(self.month(snapshot))?, self.reasons),
            Subject::Roster => {
                let wall = self.roster(snapshot)?;
                tables::roster(&wall.roster, wall.only.as_ref())
            }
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
            Subject::Roster if self.person.is_none() => {
                let roster = self.roster(snapshot)?.roster;
                Vec::from_iter(roster.warnings.iter().cloned().map(Warning::Roster))
            }
            _ => Vec::new(),
        })
    }

    fn month(&self, snapshot: &Snapshot) -> Month {
        self.month.unwrap_or(snapshot.next_month())
    }

    fn call_sheet(&self, snapshot: &Snapshot) -> Result<CallSheet> {
        snapshot.call_sheet(self.date.unwrap_or(add_days(snapshot.today, 1)))
    }

    fn statement(&self, snapshot: &Snapshot) -> Result<Statement> {
        snapshot.statement(self.month.unwrap_or(snapshot.last_month()))
    }

    pub(super) fn roster<'a>(&self, snapshot: &'a Snapshot) -> Result<WallRoster<'a>> {
        let typed = self.person.as_ref();
        Ok(WallRoster {
            rules: snapshot.rules(),
            roster: snapshot.roster(self.month(snapshot))?,
            only: typed.map(|name| snapshot.person_named(name)).transpose()?,
        })
    }

    /// `None` for what is only a table. Only a workbook has sums of money.
    fn document<'a>(
        &self,
        snapshot: &'a Snapshot,
        format: FileFormat,
    ) -> Result<Option<Document<'a>>> {
        let contents = match self.subject {
            Subject::Plan => Contents::Plan(WallPlan {
                rules: snapshot.rules(),
                plan: snapshot.plan(self.month(snapshot))?,
                news: snapshot.workload_news(),
                with_reasons: self.reasons,
            }),
            Subject::Roster => {
                let wall = self.roster(snapshot)?;
                if let Some(name) = wall.only.clone()
                    && wall.roster.person(&name).is_none()
                {
                    let month = wall.roster.month;
                    refuse!(Refusal::NotInMonth { name, month });
                }
                Contents::Roster(wall)
            }
            Subject::Day => Contents::CallSheet(self.call_sheet(snapshot)?),
            Subject::Statement if self.part.is_none() => {
                Contents::Statement(self.statement(snapshot)?)
            }
            _ => return Ok(None),
        };
        let caveats = match contents {
            Contents::Plan(_) | Contents::Statement(_) if format == FileFormat::Xlsx => {
                snapshot.caveats_on_money()
            }
            _ => snapshot.caveats(),
        };
        let now = Local::now();
        let made = Made {
            date: snapshot.today,
            time: (now.date_naive() == snapshot.today).then(|| now.time()),
        };
        Ok(Some(Document {
            contents,
            made,
            caveats: format::strings(caveats),
        }))
    }

    fn workbook(&self, snapshot: &Snapshot, table: Table) -> Result<Vec<u8>> {
        let document = self.document(snapshot, FileFormat::Xlsx)?;
        let mut tables = vec![table];
        if let Some(Contents::Statement(statement)) = document.as_ref().map(|own| &own.contents) {
            let part = |part: &StatementPart| labelled(part.table(statement), snapshot);
            tables = StatementPart::VARIANTS.iter().map(part).collect();
            tables.retain(|table| !table.rows.is_empty());
        }
        xlsx::workbook(&tables, document.as_ref())
    }

    fn web_page(&self, snapshot: &Snapshot) -> Result<Vec<u8>> {
        let document = self.document(snapshot, FileFormat::Html)?;
        let page = document.as_ref().and_then(html::page);
        Ok(page.ok_or(Refusal::NoWebPage)?)
    }
}

impl Department {
    /// Writes a file in the format of its extension, whole or not at all. Gives what she should
    /// know before she sends it on.
    pub(crate) fn export(&mut self, export: &Export, path: &Path) -> Result<Vec<Warning>> {
        let snapshot = self.snapshot.clone();
        let format = export.format_of(path)?;
        if let Some(Ok(own)) = self.store.path().map(Path::canonicalize)
            && path.canonicalize().is_ok_and(|path| path == own)
        {
            refuse!(Refusal::OverwritesDepartment(path.to_owned()));
        }
        let table = labelled(export.table(&snapshot)?, &snapshot);
        let mut warnings = export.warnings(&snapshot)?;
        let write = |bytes: &[u8]| {
            atomic_file::replace(path, bytes).map_err(|source| Error::Write {
                path: path.to_owned(),
                source,
            })
        };
        match format {
            FileFormat::Csv => write(&csv::write_for_excel(&table)?)?,
            FileFormat::Xlsx => write(&export.workbook(&snapshot, table)?)?,
            FileFormat::Html => write(&export.web_page(&snapshot)?)?,
            FileFormat::Ics => warnings.extend(self.send_feed(export.roster(&snapshot)?, write)?),
        }
        Ok(warnings)
    }
}

fn labelled(table: Table, snapshot: &Snapshot) -> Table {
    if snapshot.simulated {
        return table.with_note("source", "simulated");
    }
    table
}
