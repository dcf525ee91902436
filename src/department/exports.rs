//! Sending the plan, the roster, the history and the log out.

use std::collections::BTreeSet;
use std::path::Path;

use super::{Department, Snapshot};
use crate::atomic_file;
use crate::error::{Error, Result, refuse};
use crate::export::{FileFormat, calendar_sheet, csv, ical, tables, xlsx};
use crate::model::{Fact, Month, Refusal, format, text};
use crate::roster::Roster;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Subject {
    History,
    Plan,
    Roster,
    Log,
    People,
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
            Subject::Plan => tables::plan(&*snapshot.plan(self.month(snapshot))?),
            Subject::Roster => tables::roster(&self.roster(snapshot)?),
        })
    }

    fn month(&self, snapshot: &Snapshot) -> Month {
        self.month.unwrap_or(snapshot.next_month())
    }

    fn roster(&self, snapshot: &Snapshot) -> Result<Roster> {
        let mut roster = Roster::clone(&*snapshot.roster(self.month(snapshot))?);
        if let Some(name) = self
            .person
            .as_deref()
            .map(|name| snapshot.records.person_named(name))
            .transpose()?
        {
            roster.keep_only(&name);
        }
        Ok(roster)
    }
}

impl Department {
    /// Writes a file in the format of its extension, whole or not at all.
    pub(crate) fn export(&self, export: &Export, path: &Path) -> Result<()> {
        let snapshot = &self.snapshot;
        let format = FileFormat::of(path)?;
        if self
            .store
            .path()
            .is_some_and(|own| own.canonicalize().ok() == path.canonicalize().ok())
        {
            refuse!(Refusal::OverwritesDepartment(path.to_owned()));
        }
        let table = export.table(snapshot)?;
        let table = if snapshot.simulated {
            table.with_note("source", "simulated")
        } else {
            table
        };
        let caveats = Some(format::list(&snapshot.caveats())).filter(|caveats| !caveats.is_empty());
        let caveats = caveats
            .map(|caveats| format!("Based on {caveats}."))
            .unwrap_or_default();
        let bytes = match (format, export.subject) {
            (FileFormat::Csv, _) => csv::write(&table, true)?,
            (FileFormat::Xlsx, Subject::Plan) => xlsx::flat(
                &table,
                Some(calendar_sheet::plan(
                    snapshot.rules(),
                    &*snapshot.plan(export.month(snapshot))?,
                    &caveats,
                    &snapshot.workload_news(),
                )?),
            )?,
            (FileFormat::Xlsx, Subject::Roster) => xlsx::flat(
                &table,
                Some(calendar_sheet::roster(
                    snapshot.rules(),
                    &export.roster(snapshot)?,
                    &caveats,
                )?),
            )?,
            (FileFormat::Xlsx, _) => xlsx::flat(&table, None)?,
            (FileFormat::Ics, Subject::Roster) => self.calendar(export)?,
            (FileFormat::Ics, _) => {
                refuse!(Refusal::OnlyRosterAsCalendar)
            }
        };
        atomic_file::replace(path, &bytes).map_err(|source| Error::Write {
            path: path.to_owned(),
            source,
        })
    }

    fn calendar(&self, export: &Export) -> Result<Vec<u8>> {
        let roster = &export.roster(&self.snapshot)?;
        let mut once_rostered = BTreeSet::new();
        for fact in self.store.replaced_crews()? {
            if let Fact::Crew(_, date, Some(crew)) = fact
                && roster.month.contains(date)
            {
                once_rostered.extend(crew.names().map(|name| (date, name.clone())));
            }
        }
        for day in &roster.days {
            for name in day.crew.names() {
                once_rostered.remove(&(day.date, name.clone()));
            }
        }
        let person = export.person.as_deref().map(text::fold);
        once_rostered.retain(|(_, name)| {
            person
                .as_ref()
                .is_none_or(|person| *person == text::fold(name))
        });
        let withdrawn: Vec<_> = once_rostered
            .into_iter()
            .map(|(date, name)| ical::Withdrawn { name, date })
            .collect();
        let revision = self
            .snapshot
            .records
            .log
            .entries()
            .last()
            .map(|entry| (entry.id as u32, entry.when.to_utc()))
            .unwrap_or_default();
        let label = [
            (self.snapshot.simulated, "Simulated: "),
            (!roster.published, "Draft: "),
        ]
        .map(|(holds, label)| if holds { label } else { "" });
        Ok(ical::write(roster, &withdrawn, &label.concat(), revision))
    }
}
