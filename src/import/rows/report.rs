//! What is to be said of one table. It outlives the table, whose days wait for the other tables'.

use crate::import::message::{FileError, FrontEnd, ImportError, ImportWarning, TableWarning};
use crate::import::options::ImportOptions;
use crate::import::summary::TableSummary;
use crate::model::{Date, ServiceId, TimeZone};

/// When a file is read, when it was made, and by which clocks.
#[derive(Clone, Copy, Debug)]
pub struct ImportDates {
    pub today: Date,
    pub as_of: Date,
    pub zone: TimeZone,
}

pub struct RowChange {
    pub existed: bool,
    pub differs: bool,
}

pub struct TableReport {
    pub options: ImportOptions,
    pub timing: ImportDates,
    pub summary: TableSummary,
}

impl TableReport {
    pub fn front_end(&self) -> FrontEnd {
        self.options.front_end
    }

    pub fn warn(&mut self, warning: TableWarning) {
        let source = self.summary.source.clone();
        let warning = ImportWarning::InTable { source, warning };
        self.summary.warnings.push(warning);
    }

    pub fn failure(&self, problem: FileError) -> ImportError {
        let source = self.summary.source.clone();
        ImportError::Unusable { source, problem }
    }

    pub fn note_spelling(&mut self, spelling: String) {
        if !self.summary.spellings.contains(&spelling) {
            self.summary.spellings.push(spelling);
        }
    }

    pub fn note_date(&mut self, date: Date) {
        let first = self.summary.first_date.unwrap_or(date);
        let last = self.summary.last_date.unwrap_or(date);
        self.summary.first_date = Some(first.min(date));
        self.summary.last_date = Some(last.max(date));
    }

    pub fn note_service(&mut self, service: &ServiceId) {
        if !self.summary.services.contains(service) {
            self.summary.services.insert(service.clone());
        }
    }

    pub fn count_stored(&mut self, row: RowChange) {
        if !row.differs {
            self.summary.unchanged += 1;
        } else if row.existed {
            self.summary.changed += 1;
        } else {
            self.summary.new += 1;
        }
    }
}
