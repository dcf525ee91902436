//! The tables of one import. Those of days wait for one another, since their cases and their merged
//! services add up.

use super::cases::{self, Cases, Log};
use super::daily::{self, DailyTable};
use super::newer_lists::NewerLists;
use super::pool::ServicePool;
use super::reader::Reader;
use super::report::{Report, Timing};
use super::{bookings, holidays, leave, remarks, roster, staff, wishes};
use crate::import::choices::Kind;
use crate::import::message::{ImportError, Problem};
use crate::import::options::Options;
use crate::import::sheets::Understood;
use crate::import::summary::{ImportSummary, TableSummary};
use crate::import::understand::Background;
use crate::model::{Edit, Records};

pub struct Batch<'a> {
    options: &'a Options,
    timing: Timing,
    finished: Vec<TableSummary>,
    /// In the order in which they were given, since a later one wins.
    waiting: Vec<(Days, Report)>,
    services: ServicePool,
    cases: Cases,
    lists: NewerLists,
}

/// What a table of days has read, and not yet stored.
enum Days {
    Daily(DailyTable),
    Log(Log),
}

impl<'a> Batch<'a> {
    pub fn new(options: &'a Options, timing: Timing, records: &Records) -> Self {
        Self {
            options,
            timing,
            finished: Vec::new(),
            waiting: Vec::new(),
            services: ServicePool::default(),
            cases: Cases::default(),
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

    pub fn read(&mut self, understood: Understood, edit: &mut Edit) -> Result<(), ImportError> {
        let Understood {
            table,
            options,
            memory,
        } = understood;
        let mut reader = Reader::new(&table, options, memory, self.timing);
        let days = self.read_rows(&mut reader, edit);
        let days = days.map_err(|problem| reader.report.failure(problem))?;
        remarks::add(&mut reader);
        let is_a_list = matches!(reader.kind(), Kind::People | Kind::Leave);
        self.lists.is_incomplete |= is_a_list && reader.report.summary.bad_rows > 0;
        let report = reader.finish(edit)?;
        match days {
            Some(days) => self.waiting.push((days, report)),
            None => self.finished.push(report.summary),
        }
        Ok(())
    }

    fn read_rows(&mut self, reader: &mut Reader, edit: &mut Edit) -> Result<Option<Days>, Problem> {
        reader.settle_hidden_rows()?;
        match reader.kind() {
            Kind::Cases => {
                let log = cases::read(reader, edit.records(), &mut self.services, &mut self.cases)?;
                return Ok(Some(Days::Log(log)));
            }
            Kind::History | Kind::Availability => {
                let table = daily::read(reader, edit, &mut self.services)?;
                return Ok(Some(Days::Daily(table)));
            }
            Kind::Bookings => bookings::read(reader, edit)?,
            Kind::Holidays => holidays::read(reader, edit)?,
            Kind::People => staff::read(reader, edit, &mut self.lists)?,
            Kind::Leave => leave::read(reader, edit, &mut self.lists)?,
            Kind::Wishes => wishes::read(reader, edit)?,
            Kind::Roster => roster::read(reader, edit)?,
        }
        Ok(None)
    }

    /// Stores the tables that wait.
    pub fn store_days(&mut self, edit: &mut Edit) -> Result<(), ImportError> {
        let waiting = std::mem::take(&mut self.waiting);
        let daily = waiting.iter().filter_map(|(days, _)| match days {
            Days::Daily(table) => Some(table),
            Days::Log(_) => None,
        });
        let mut sums = daily::Sums::of(daily);
        let cases = std::mem::take(&mut self.cases);
        let totals = cases.sum_up(self.options.turnover, self.timing.as_of);
        for (days, mut report) in waiting {
            let stored = match days {
                Days::Daily(table) => table.store(&mut sums, &self.services, &mut report, edit),
                Days::Log(log) => log.store(&totals, &self.services, &mut report, edit),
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
            .sort_by_key(|table| table.kind.max(Kind::Cases));
        self.lists
            .settle(self.options, self.timing.today, edit, &mut summary);
        summary
    }
}
