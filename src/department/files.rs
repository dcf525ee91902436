//! Bringing files in, and seeing what they hold.

use std::path::PathBuf;

use super::{Department, Outcome, Proposal, Snapshot};
use crate::analysis::HistorySummary;
use crate::demand::holiday_warning;
use crate::error::Result;
use crate::import::{self, ImportSummary, Options};
use crate::model::{Edit, Fact, Reach, format};

impl Snapshot {
    pub fn import(
        &self,
        paths: &[PathBuf],
        options: &Options,
    ) -> Result<(Proposal, ImportSummary)> {
        let mut edit = Edit::new(&self.records);
        let mut summary = import::read(paths, options, self.today, &mut edit)?;
        let imported = self.rules().over(edit.records());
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
        let reach = Reach {
            figures: true,
            dates: named.collect(),
        };
        let proposal = self.propose_edit(format!("Imported {}", format::list(&names)), edit);
        Ok((proposal.reaching(reach), summary))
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
        options: &Options,
    ) -> Result<(ImportSummary, Outcome)> {
        let mut read = ImportSummary::default();
        let outcome = self.change(|now| {
            let (proposal, summary) = now.import(paths, options)?;
            read = summary;
            Ok(proposal)
        })?;
        Ok((read, outcome))
    }
}
