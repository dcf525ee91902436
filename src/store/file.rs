//! The department file on disk: whether it is ours, whether it is whole, and whether it has
//! changed.

use std::fs::{File, Metadata};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, SystemTime};

use rusqlite::{Connection, OpenFlags};

use super::error::FileProblem;
use super::header::SqliteHeader;
use super::journals;

/// Someone else's transaction is waited for so many times so long.
const BUSY_RETRIES: i32 = 1000;
const BUSY_PAUSE: Duration = Duration::from_millis(10);

static SKIP_WAITING: AtomicBool = AtomicBool::new(false);

/// Differs once the file has been written to, or another has been copied or moved over it.
#[derive(Debug, PartialEq)]
pub struct Fingerprint {
    header: SqliteHeader,
    length: u64,
    modified: Option<SystemTime>,
    inode: Option<Inode>,
    /// The length and the time of a write-ahead log, which takes changes in the file's place.
    log: Option<(u64, Option<SystemTime>)>,
}

/// What a copy cannot carry over, even one that keeps the time of modification.
#[derive(Debug, PartialEq)]
#[cfg_attr(not(unix), allow(dead_code))]
struct Inode {
    number: u64,
    changed_seconds: i64,
    changed_nanoseconds: i64,
}

impl Fingerprint {
    /// Reads the header without SQLite, which could alter a foreign file just by opening it, and sets
    /// aside any journal that is not this file's.
    ///
    /// Never call this inside a transaction: on Unix, closing a file drops all of the process's
    /// locks on it.
    pub fn of(path: &Path) -> Result<Self, FileProblem> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        let header = SqliteHeader::read(&file)?;
        journals::clear_foreign(path, &header)?;
        let log = journals::write_ahead_log(path);
        Ok(Self {
            header,
            length: metadata.len(),
            modified: metadata.modified().ok(),
            inode: inode(&metadata),
            log: log.map(|log| (log.len(), log.modified().ok())),
        })
    }
}

#[cfg(unix)]
fn inode(file: &Metadata) -> Option<Inode> {
    use std::os::unix::fs::MetadataExt;
    Some(Inode {
        number: file.ino(),
        changed_seconds: file.ctime(),
        changed_nanoseconds: file.ctime_nsec(),
    })
}

#[cfg(not(unix))]
fn inode(_: &Metadata) -> Option<Inode> {
    None
}

pub fn connect(path: &Path) -> Result<Connection, FileProblem> {
    // An absolute path cannot be taken for one of SQLite's special names.
    let mut database = Connection::open_with_flags(
        std::path::absolute(path)?,
        OpenFlags::SQLITE_OPEN_READ_WRITE,
    )?;
    database.busy_handler(Some(|tries| {
        let waits = tries < BUSY_RETRIES && !SKIP_WAITING.load(Ordering::Relaxed);
        if waits {
            std::thread::sleep(BUSY_PAUSE);
        }
        waits
    }))?;
    Ok(database)
}

/// Runs `work`, during which no thread waits for another program's lock.
pub fn without_waiting<T>(work: impl FnOnce() -> T) -> T {
    SKIP_WAITING.store(true, Ordering::Relaxed);
    let result = work();
    SKIP_WAITING.store(false, Ordering::Relaxed);
    result
}

/// For a connection that reads the whole file once. Memory to keep its pages in would cost more
/// time than it saves.
pub fn limit_cache(database: &Connection) -> Result<(), FileProblem> {
    const CACHED_PAGES: u32 = 32;
    Ok(database.pragma_update(None, "cache_size", CACHED_PAGES)?)
}

/// Checks the file's pages, every stored range, and its length, within the caller's transaction.
pub fn check_all(database: &Connection, path: &Path) -> Result<(), FileProblem> {
    check_pages(database, None)?;
    check_length(database, path)
}

/// The same, for reading. Snapshots are most of an older department's pages, and are left out: they
/// are checked as they are unpacked, and with all the rest before any change.
pub fn check_for_reading(database: &Connection, path: &Path) -> Result<(), FileProblem> {
    let mut tables = database.prepare(
        "SELECT quote(name) FROM sqlite_schema
         WHERE type = 'table' AND name NOT IN ('snapshots', 'log_snapshots')",
    )?;
    for table in tables.query_map([], |row| row.get::<_, String>(0))? {
        check_pages(database, Some(&table?))?;
    }
    check_length(database, path)
}

fn check_pages(database: &Connection, table: Option<&str>) -> Result<(), FileProblem> {
    let sql = match table {
        Some(table) => format!("PRAGMA quick_check({table})"),
        // It stops at the first fault.
        None => "PRAGMA quick_check(1)".to_owned(),
    };
    let verdict: String = database.query_row(&sql, [], |row| row.get(0))?;
    if verdict != "ok" {
        return Err(FileProblem::Damaged);
    }
    Ok(())
}

fn check_length(database: &Connection, path: &Path) -> Result<(), FileProblem> {
    let mode: String = database.pragma_query_value(None, "journal_mode", |row| row.get(0))?;
    // The newest pages are then in the log, and the file may well be shorter.
    if mode == "wal" && journals::write_ahead_log(path).is_some() {
        return Ok(());
    }
    let pragma = |name| database.pragma_query_value(None, name, |row| row.get::<_, u32>(0));
    // SQLite reads the missing end of a last page as zeros, and finds nothing wrong.
    let length = u64::from(pragma("page_count")?) * u64::from(pragma("page_size")?);
    if path.metadata()?.len() < length {
        return Err(FileProblem::Damaged);
    }
    Ok(())
}
