//! The department file: one SQLite database, changed one transaction at a time, with a log that can undo each.
//!
//! All of it is held in memory. A change carries the facts that its author saw, and is refused if someone else has
//! changed any of them since; so two people can share a file without overwriting each other.

mod format;
mod tables;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use chrono::{Local, SubsecRound};
use rusqlite::{Connection, OpenFlags, TransactionBehavior, params};

use crate::atomic_file;
use crate::error::{Error, Result, refuse};
use crate::model::{self, Change, Fact, LogEntry, Records, text};
use tables::{Json, json};

/// How long to wait for someone else's transaction.
const PATIENCE: Duration = Duration::from_secs(10);

pub struct Store {
    database: Connection,
    /// `None` in memory.
    path: Option<PathBuf>,
    records: Arc<Records>,
}

impl Store {
    pub fn in_memory() -> Result<Self> {
        let mut database = Connection::open_in_memory().map_err(failure(None))?;
        format::migrate(&mut database).map_err(failure(None))?;
        Ok(Self {
            database,
            path: None,
            records: Arc::default(),
        })
    }

    pub fn open(path: &Path) -> Result<Self> {
        let refusal = |reason| Error::Store {
            path: path.to_owned(),
            reason,
        };
        format::check_header(path).map_err(refusal)?;
        // An absolute path cannot be taken for one of SQLite's special names.
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        let mut database = Connection::open_with_flags(absolute, OpenFlags::SQLITE_OPEN_READ_WRITE)
            .map_err(failure(Some(path)))?;
        database
            .busy_timeout(PATIENCE)
            .map_err(failure(Some(path)))?;
        format::check_integrity(&database).map_err(refusal)?;
        format::migrate(&mut database).map_err(failure(Some(path)))?;
        let records = database
            .transaction()
            .and_then(|reading| tables::load(&reading))
            .map_err(failure(Some(path)))?;
        Ok(Self {
            database,
            path: Some(path.to_owned()),
            records: Arc::new(records),
        })
    }

    /// Writes this store to a new file, whole or not at all, and opens that.
    pub fn save_as(&mut self, path: &Path) -> Result<Self> {
        let bytes = self
            .database
            .serialize(rusqlite::MAIN_DB)
            .map_err(failure(Some(path)))?;
        atomic_file::create(path, &bytes).map_err(|error| Error::Store {
            path: path.to_owned(),
            reason: format!(
                "it could not be created: {error}. Check the folder and its free space, or choose another name."
            ),
        })?;
        Self::open(path)
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub fn records(&self) -> &Arc<Records> {
        &self.records
    }

    /// Picks up other people's changes.
    pub fn refresh(&mut self) -> Result<()> {
        let reading = self
            .database
            .transaction()
            .map_err(failure(self.path.as_deref()))?;
        catch_up(&reading, &mut self.records, self.path.as_deref())
    }

    pub fn commit(&mut self, change: &Change) -> Result<LogEntry> {
        self.write(change, None)
    }

    /// Takes back the change `id`, if it is still the latest.
    pub fn undo(&mut self, id: i64) -> Result<LogEntry> {
        let Some(entry) = self.records.log.iter().find(|entry| entry.id == id) else {
            refuse!("There is nothing to undo.")
        };
        let facts =
            self.database
                .query_row("SELECT old, new FROM log_facts WHERE id = ?", [id], |row| {
                    row.try_into()
                });
        let (Json(mut new), Json(mut old)): (Json<Vec<Fact>>, Json<Vec<Fact>>) =
            facts.map_err(failure(self.path()))?;
        old.reverse();
        new.reverse();
        self.write(
            &Change {
                summary: format!("Undo: {}", entry.summary),
                reason: String::new(),
                old,
                new,
            },
            Some(id),
        )
    }

    /// Every crew that a logged change replaced, so that a calendar export can cancel the days that people lost.
    pub fn replaced_crews(&self) -> Result<Vec<Fact>> {
        let sql = "SELECT old FROM log_facts WHERE instr(old, '{\"crew\":')";
        let read = || {
            self.database
                .prepare(sql)?
                .query_map([], |row| row.get::<_, Json<Vec<Fact>>>(0))?
                .collect::<rusqlite::Result<Vec<_>>>()
        };
        let changes = read().map_err(failure(self.path()))?;
        Ok(changes
            .into_iter()
            .flat_map(|facts| facts.0)
            .filter(|fact| matches!(fact, Fact::Crew(.., Some(_))))
            .collect())
    }

    fn write(&mut self, change: &Change, undoes: Option<i64>) -> Result<LogEntry> {
        let path = self.path.as_deref();
        // Asked outright, since an administrator's account can write to a file that is marked read-only.
        if let Some(path) = path.filter(|path| {
            path.metadata()
                .is_ok_and(|file| file.permissions().readonly())
        }) {
            let reason =
                "it is read-only, and nothing was changed. Make it writable, or work on a copy."
                    .to_owned();
            return Err(Error::Store {
                path: path.to_owned(),
                reason,
            });
        }
        let transaction = self
            .database
            .transaction_with_behavior(TransactionBehavior::Immediate)
            .map_err(failure(path))?;
        catch_up(&transaction, &mut self.records, path)?;
        if undoes.is_some() && undoes != self.records.undoable().map(|entry| entry.id) {
            return Err(Error::Conflict(
                "Someone else has made a change since, so nothing was undone. Look at the log, and try again.".into(),
            ));
        }
        let mut records = Records::clone(&self.records);
        for (seen, new) in change.old.iter().zip(&change.new) {
            let now = records.current(seen);
            if now != *seen {
                let (subject, value) = (now.subject(), now.value());
                return Err(Error::Conflict(format!(
                    "Someone else has just changed {subject} (now {value}), so yours was not saved. \
                     Look, and try again."
                )));
            }
            records.apply(new.clone());
        }
        let stored = (|| {
            change
                .new
                .iter()
                .try_for_each(|fact| tables::write(&transaction, fact))?;
            append_to_log(&transaction, change, undoes)?;
            records.log = tables::log(&transaction)?;
            transaction.commit()
        })();
        if stored.is_err() {
            // After a failed write SQLite rolls back only at its next read; until then the file needs its journal.
            _ = self
                .database
                .query_row("SELECT count(*) FROM log", [], |_| Ok(()));
        }
        stored.map_err(failure(path))?;
        self.records = Arc::new(records);
        self.records
            .log
            .last()
            .cloned()
            .ok_or_else(|| Error::Invalid("The change is missing from the log.".into()))
    }
}

/// Every change adds to the log, so its last entry tells whether anything has changed.
fn catch_up(database: &Connection, records: &mut Arc<Records>, path: Option<&Path>) -> Result<()> {
    let version = format::version(database).map_err(failure(path))?;
    format::check_version(version).map_err(|reason| Error::Store {
        path: path.unwrap_or(Path::new("")).to_owned(),
        reason,
    })?;
    let latest: Option<i64> = database
        .query_row("SELECT max(id) FROM log", [], |row| row.get(0))
        .map_err(failure(path))?;
    if latest != records.log.last().map(|entry| entry.id) {
        *records = Arc::new(tables::load(database).map_err(failure(path))?);
    }
    Ok(())
}

fn append_to_log(
    database: &Connection,
    change: &Change,
    undoes: Option<i64>,
) -> rusqlite::Result<()> {
    let account = ["CALLBOARD_USER", "USER", "USERNAME"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok());
    let who = text::clean(&account.unwrap_or_else(|| "unknown".to_owned()));
    let (now, old, new) = (
        Local::now().trunc_subsecs(0).to_rfc3339(),
        in_brief(&change.old),
        in_brief(&change.new),
    );
    database.execute(
        "INSERT INTO log VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
        params![now, who, change.summary, old, new, change.reason, undoes],
    )?;
    let facts = params![
        database.last_insert_rowid(),
        json(&change.old)?,
        json(&change.new)?
    ];
    database
        .execute("INSERT INTO log_facts VALUES (?, ?, ?)", facts)
        .map(drop)
}

/// The values of a small change, or the size of a large one. Names that merely followed from it are left out.
fn in_brief(facts: &[Fact]) -> String {
    let chosen: Vec<&Fact> = facts
        .iter()
        .filter(|fact| !matches!(fact, Fact::Crew(..)))
        .collect();
    let shown = if chosen.is_empty() {
        facts.iter().collect()
    } else {
        chosen
    };
    match shown.len() {
        ..=6 => shown
            .iter()
            .map(|fact| fact.value())
            .collect::<Vec<_>>()
            .join("; "),
        _ => model::format::count(
            shown
                .iter()
                .filter(|fact| fact.value() != Fact::NOT_SET)
                .count(),
            "value",
        ),
    }
}

fn failure(path: Option<&Path>) -> impl Fn(rusqlite::Error) -> Error {
    move |error| Error::Store {
        path: path
            .unwrap_or(Path::new("the unsaved department"))
            .to_owned(),
        reason: format::explain(error),
    }
}
