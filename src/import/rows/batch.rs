//! The tables of one import. Those of days wait for one another, since their cases and their merged
//! services add up.

use super::cases::{self, CaseLog, CasePool};
use super::daily::{self, DailyTable};
use super::newer_lists::NewerLists;
use super::pool::ServicePool;
use super::reader::TableReader;
use super::report::{ImportDates, TableReport};
use super::{bookings, holidays, leave, roster, staff, table_warnings, wishes};
use crate::import::choices::FileKind;
use crate::import::message::{FileError, ImportError};
use crate::import::options::ImportOptions;
use crate::import::sheets::UnderstoodTable;
use crate::import::summary::{ImportSummary, TableSummary};
use crate::import::understand::Background;
use crate::model::{Edit, Records};

pub struct ImportBatch<'a> {
    options: &'a ImportOptions,
    timing: ImportDates,
    finished: Vec<TableSummary>,
    /// In the order in which they were given, since a later one wins.
    waiting: Vec<(PendingDays, TableReport)>,
    services: ServicePool,
    cases: CasePool,
    lists: NewerLists,
}

enum PendingDays {
    Daily(DailyTable),
    Log(CaseLog),
}

impl<'a> ImportBatch<'a> {
    pub fn new(options: &'a ImportOptions, timing: ImportDates, records: &Records) -> Self {
        Self {
            options,
            timing,
            finished: Vec::new(),
            waiting: Vec::new(),
            services: ServicePool::default(),
            cases: CasePool::default(),
            lists: NewerLists::over(records),
        }
    }

    pub fn background<'r>(&'r self, records: &'r Records) -> Background<'r> {
        Background {
            options: self.options,
            records,
            new_services: self.services.names(),
            today: self.timing.today,
        }
    }

    pub fn read(
        &mut self,
        understood: UnderstoodTable,
        edit: &mut Edit,
    ) -> Result<(), ImportError> {
        let UnderstoodTable {
            table,
            options,
            memory,
        } = understood;
        let mut reader = TableReader::new(&table, options, memory, self.timing);
        let days = self.read_rows(&mut reader, edit);
        let days = days.map_err(|problem| reader.report.failure(problem))?;
        table_warnings::add(&mut reader);
        let is_a_list = matches!(reader.kind(), FileKind::People | FileKind::Leave);
        self.lists.is_incomplete |= is_a_list && reader.report.summary.bad_rows > 0;
        let report = reader.finish(edit)?;
        match days {
            Some(days) => self.waiting.push((days, report)),
            None => self.finished.push(report.summary),
        }
        Ok(())
    }

    fn read_rows(
        &mut self,
        reader: &mut TableReader,
        edit: &mut Edit,
    ) -> Result<Option<PendingDays>, FileError> {
        reader.settle_hidden_rows()?;
        match reader.kind() {
            FileKind::Cases => {
                let log = cases::read(reader, edit.records(), &mut self.services, &mut self.cases)?;
                return Ok(Some(PendingDays::Log(log)));
            }
            FileKind::History | FileKind::Availability => {
                let table = daily::read(reader, edit, &mut self.services)?;
                return Ok(Some(PendingDays::Daily(table)));
            }
            FileKind::Bookings => bookings::read(reader, edit)?,
            FileKind::Holidays => holidays::read(reader, edit)?,
            FileKind::People => staff::read(reader, edit, &mut self.lists)?,
            FileKind::Leave => leave::read(reader, edit, &mut self.lists)?,
            FileKind::Wishes => wishes::read(reader, edit)?,
            FileKind::Roster => roster::read(reader, edit)?,
        }
        Ok(None)
    }

    pub fn store_days(&mut self, edit: &mut Edit) -> Result<(), ImportError> {
        let waiting = std::mem::take(&mut self.waiting);
        let daily = waiting.iter().filter_map(|(days, _)| match days {
            PendingDays::Daily(table) => Some(table),
            PendingDays::Log(_) => None,
        });
        let mut sums = daily::MergedFigures::of(daily);
        let cases = std::mem::take(&mut self.cases);
        let totals = cases.sum_up(self.options.turnover, self.timing.as_of);
        for (days, mut report) in waiting {
            let stored = match days {
                PendingDays::Daily(table) => {
                    table.store(&mut sums, &self.services, &mut report, edit)
                }
                PendingDays::Log(log) => log.store(&totals, &self.services, &mut report, edit),
            };
            stored.map_err(|problem| report.failure(problem))?;
            self.finished.push(report.summary);
        }
        Ok(())
    }

    pub fn finish(self, edit: &mut Edit) -> ImportSummary {
        let mut summary = ImportSummary {
            tables: self.finished,
            ..ImportSummary::default()
        };
        summary
            .tables
            .sort_by_key(|table| table.kind.max(FileKind::Cases));
        self.lists
            .settle(self.options, self.timing.today, edit, &mut summary);
        summary
    }
}
