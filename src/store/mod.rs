//! The department file: one SQLite database, changed one transaction at a time, with a log that can
//! undo each.
//!
//! All of it is held in memory. A writer first takes a [`WriteLock`], which reads the file anew, so that
//! its change can be checked against everything that is there. A file of an older format is
//! migrated with its first change, and not before.

mod error;
mod file;
mod format;
mod header;
mod ids;
mod journals;
mod json;
mod log;
mod sent_days;
mod tables;

use std::collections::BTreeSet;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rusqlite::{Connection, MAIN_DB, Transaction, TransactionBehavior};

pub use file::without_waiting;

use crate::atomic_file;
use crate::model::{Change, Fact, PersonDay, Records, Reversal};
pub use error::StoreError;
use error::{FileProblem, Result};
use file::Fingerprint;

pub struct Store {
    /// Of a store in memory. A file is opened anew for each reading or writing, since another may
    /// have been moved into its place.
    database: Connection,
    /// `None` in memory.
    path: Option<PathBuf>,
    fingerprint: Option<Fingerprint>,
    records: Arc<Records>,
}

/// The sole right to change a store. Dropping it changes nothing, not even the format.
pub struct WriteLock<'a> {
    transaction: Transaction<'a>,
    database: &'a Connection,
    path: Option<&'a Path>,
    records: &'a mut Arc<Records>,
}

impl Store {
    /// Its identity has this `mark`, or else a random one.
    pub fn in_memory(mark: Option<&str>) -> Result<Self> {
        let mut store = Self::unread(None)?;
        let start = |database: &Connection| -> Result<Records, FileProblem> {
            format::migrate(database)?;
            database.execute("UPDATE identity SET mark = coalesce(?1, mark)", [mark])?;
            format::load(database)
        };
        store.records = Arc::new(start(&store.database).map_err(failure(None))?);
        Ok(store)
    }

    pub fn open(path: &Path) -> Result<Self> {
        let mut store = Self::unread(Some(path))?;
        store.refresh()?;
        Ok(store)
    }

    fn unread(path: Option<&Path>) -> Result<Self> {
        Ok(Self {
            database: Connection::open_in_memory().map_err(failure(path))?,
            path: path.map(Path::to_owned),
            fingerprint: None,
            records: Arc::default(),
        })
    }

    /// Writes this store to a new file, whole or not at all, and opens that.
    /// `None` if the name has been taken.
    pub fn save_as(&mut self, path: &Path) -> Result<Option<Self>> {
        let bytes = self
            .database
            .serialize(MAIN_DB)
            .map_err(failure(Some(path)))?;
        journals::clear_for_new_file(path).map_err(failure(Some(path)))?;
        match atomic_file::create(path, &bytes) {
            Ok(()) => Self::open(path).map(Some),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(None),
            Err(error) => Err(store_error(Some(path), FileProblem::NotCreated(error))),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The same allocation for as long as nothing in it has changed.
    pub fn records(&self) -> &Arc<Records> {
        &self.records
    }

    /// Picks up other people's changes, or another version of the file.
    pub fn refresh(&mut self) -> Result<()> {
        let Some(path) = self.path.clone() else {
            return Ok(());
        };
        self.read_if_changed(&path).map_err(failure(Some(&path)))
    }

    /// Waits for other writers, and picks up what they wrote.
    pub fn lock(&mut self) -> Result<WriteLock<'_>> {
        let path = self.path.clone();
        self.begin().map_err(failure(path.as_deref()))
    }

    pub fn facts_to(&self, reversal: Reversal, id: i64) -> Result<Vec<Fact>> {
        self.read(|database| log::facts_to(database, reversal, id))
    }

    /// The days that people may have in their calendars, and perhaps have no longer.
    pub fn days_sent(&self) -> Result<BTreeSet<PersonDay>> {
        self.read(sent_days::load)
    }

    fn read<T>(&self, read: impl FnOnce(&Connection) -> rusqlite::Result<T>) -> Result<T> {
        let result = match self.path() {
            Some(path) => file::connect(path).and_then(|database| Ok(read(&database)?)),
            None => read(&self.database).map_err(FileProblem::from),
        };
        result.map_err(failure(self.path()))
    }

    fn read_if_changed(&mut self, path: &Path) -> Result<(), FileProblem> {
        // A writer's connection would hold on to a write-ahead log, and reading the header drops
        // its locks.
        if self.database.path().is_some_and(|path| !path.is_empty()) {
            self.database = Connection::open_in_memory()?;
        }
        let fingerprint = Some(Fingerprint::of(path)?);
        if fingerprint == self.fingerprint {
            return Ok(());
        }
        let mut database = file::connect(path)?;
        file::limit_cache(&database)?;
        let reading = database.transaction()?;
        file::check_for_reading(&reading, path)?;
        replace_if_changed(&mut self.records, format::load(&reading)?);
        self.fingerprint = fingerprint;
        Ok(())
    }

    fn begin(&mut self) -> Result<WriteLock<'_>, FileProblem> {
        let path = self.path.as_deref();
        if let Some(path) = path {
            Fingerprint::of(path)?;
            // Asked outright, since an administrator's account can write to a file that is marked
            // read-only.
            if path.metadata()?.permissions().readonly() {
                return Err(FileProblem::ReadOnly);
            }
            self.database = file::connect(path)?;
        }
        let transaction =
            Transaction::new_unchecked(&self.database, TransactionBehavior::Immediate)?;
        if let Some(path) = path {
            file::check_all(&transaction, path)?;
            format::check_version(format::version(&transaction)?)?;
            // So that any journal begins with the first page, which tells whose it is.
            transaction.pragma_update(None, "application_id", format::APPLICATION_ID)?;
            format::migrate(&transaction)?;
            replace_if_changed(&mut self.records, tables::load(&transaction)?);
        }
        Ok(WriteLock {
            transaction,
            database: &self.database,
            path,
            records: &mut self.records,
        })
    }
}

impl WriteLock<'_> {
    /// What the file holds, and will until this lock ends.
    pub fn records(&self) -> &Arc<Records> {
        self.records
    }

    /// Stores a change that was worked out from [`Self::records`], and gives its id in the log.
    pub fn commit(self, change: &Change, who: &str) -> Result<i64> {
        let mut records = Records::clone(self.records);
        let written = write(self.transaction, &mut records, change, who);
        let id = recover(written, self.database, self.path)?;
        *self.records = Arc::new(records);
        Ok(id)
    }

    /// Notes the days that a draft's calendar gave. The records stay as they are.
    pub fn note_sent(self, drafted: &[PersonDay]) -> Result<()> {
        let noted = sent_days::note(&self.transaction, drafted);
        let written = noted.and_then(move |()| self.transaction.commit());
        recover(written.map_err(FileProblem::from), self.database, self.path)
    }
}

/// After a failed write SQLite rolls back only at its next read; until then the file needs its
/// journal.
fn recover<T>(
    written: Result<T, FileProblem>,
    database: &Connection,
    path: Option<&Path>,
) -> Result<T> {
    written.map_err(|problem| {
        format::version(database).ok();
        store_error(path, problem.while_writing())
    })
}

fn write(
    transaction: Transaction,
    records: &mut Records,
    change: &Change,
    who: &str,
) -> Result<i64, FileProblem> {
    for fact in &change.new {
        tables::write(&transaction, fact)?;
        records.apply(fact.clone());
    }
    let id = log::append(&transaction, change, who)?;
    records.log = log::load(&transaction)?;
    transaction.commit()?;
    Ok(id)
}

/// Keeps the allocation if nothing differs, which is how callers tell that nothing has changed.
fn replace_if_changed(held: &mut Arc<Records>, loaded: Records) {
    if **held != loaded {
        *held = Arc::new(loaded);
    }
}

fn failure<E: Into<FileProblem>>(path: Option<&Path>) -> impl Fn(E) -> StoreError {
    move |problem| store_error(path, problem.into())
}

fn store_error(path: Option<&Path>, problem: FileProblem) -> StoreError {
    let path = path.unwrap_or(Path::new("the unsaved department")).into();
    StoreError { path, problem }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_readers_lock_is_not_blamed_on_a_writer() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("department");
        let mut store = Store::in_memory(None)
            .unwrap()
            .save_as(&path)
            .unwrap()
            .unwrap();
        let reader = Connection::open(&path).unwrap();
        reader
            .execute_batch("BEGIN; SELECT count(*) FROM log")
            .unwrap();
        let lock = store.lock().unwrap();
        lock.database.busy_timeout(Duration::ZERO).unwrap();
        let refusal = lock.commit(&Change::default(), "ann").unwrap_err();
        assert!(
            refusal
                .to_string()
                .contains("another program is reading it"),
            "{refusal}"
        );
        assert!(store.records().log.entries().is_empty());
    }
}
