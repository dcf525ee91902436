//! Importing files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::{ChangeOutcome, Department, Imports, Proposal, Result};
use crate::analysis::HistorySummary;
use crate::demand::holiday_warning;
use crate::import::{self, ColumnGuess, ImportError, ImportOptions, ImportSummary, LocalClock};
use crate::model::{Edit, Fact, PastEdits, Refusal, SavedAnswers, format};

pub struct Inventory {
    pub people: usize,
    pub leaves: usize,
    pub available_days: usize,
    pub holidays: usize,
    pub booked_days: usize,
}

impl<'a> Imports<'a> {
    pub fn columns(&self, file: &Path, options: &ImportOptions) -> Vec<ColumnGuess> {
        import::columns(file, options, &self.records, self.today)
    }

    /// By the headers of the files that they were given for.
    pub fn saved_answers(&self) -> &'a BTreeMap<String, SavedAnswers> {
        &self.0.records.saved_answers
    }

    pub fn inventory(&self) -> Inventory {
        let records = &self.records;
        Inventory {
            people: records.people.len(),
            leaves: records.leave.values().flatten().count(),
            available_days: records.availability.iter().count(),
            holidays: records.holidays.len(),
            booked_days: records.bookings.iter().count(),
        }
    }

    pub fn import(
        &self,
        paths: &[PathBuf],
        options: &ImportOptions,
    ) -> Result<(Proposal, ImportSummary), ImportError> {
        let mut edit = Edit::new(&self.records);
        let now = LocalClock {
            today: self.today,
            zone: self.settings.time_zone,
        };
        let mut summary = import::read(paths, options, now, &mut edit)?;
        let left_open = self.absences().leave_short_notice_open(&mut edit);
        let imported = self.context().with_records(edit.records());
        if let Some(warning) = holiday_warning(imported) {
            summary.warn(warning);
        }
        let names: Vec<_> = paths
            .iter()
            .map(|path| path.file_name().unwrap_or_default().to_string_lossy())
            .collect();
        let named = edit.facts().iter().filter_map(|fact| match fact {
            Fact::Crew(_, date, _) | Fact::Override(_, date, _) => Some(*date),
            _ => None,
        });
        let past_edits = PastEdits {
            figures: true,
            dates: named.collect(),
        };
        let proposal = self.propose_edit(format!("Imported {}", format::list(&names)), edit);
        Ok((proposal.editing_past(past_edits).warn(left_open), summary))
    }

    pub fn forget_answers(&self, headers: &str) -> Result<Proposal> {
        let layout = self
            .records
            .saved_answers
            .get(headers)
            .ok_or(Refusal::NoSuchAnswers)?;
        let summary = format!("Forgot the answers for files like {}", layout.file);
        Ok(self.propose(summary, [Fact::Layout(headers.to_owned(), None)]))
    }

    pub fn history_summaries(&self) -> Result<Vec<HistorySummary>> {
        let demand = self.demand()?;
        let mut summaries = Vec::new();
        for (service, history) in self.records.history.by_service() {
            summaries.extend(HistorySummary::of(
                service,
                history,
                demand[service].open_days,
            ));
        }
        Ok(summaries)
    }
}

impl Department {
    pub(crate) fn import(
        &mut self,
        paths: &[PathBuf],
        options: &ImportOptions,
    ) -> Result<(ImportSummary, ChangeOutcome)> {
        self.change_with_report(|now| Ok(now.imports().import(paths, options)?))
    }
}
