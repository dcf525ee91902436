//! The files that SQLite keeps beside a database. It applies whatever it finds there, so those that
//! a crash left for another version of the file would damage this one.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::error::FileProblem;
use super::header::SqliteHeader;

const JOURNAL: &str = "-journal";
const WRITE_AHEAD_LOG: &str = "-wal";
const STALE: &str = ".stale";
const JOURNAL_MAGIC: [u8; 8] = [0xd9, 0xd5, 0x05, 0xf9, 0x20, 0xa1, 0x63, 0xd7];

/// SQLite follows a link, and keeps its files beside the database itself.
fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path
        .canonicalize()
        .unwrap_or(path.to_owned())
        .into_os_string();
    name.push(suffix);
    name.into()
}

/// `None` where there is none, or it holds nothing.
pub fn write_ahead_log(path: &Path) -> Option<Metadata> {
    let log = beside(path, WRITE_AHEAD_LOG).metadata().ok();
    log.filter(|log| log.len() > 0)
}

/// Before a department is created at `path`.
pub fn clear_for_new_file(path: &Path) -> Result<(), FileProblem> {
    for suffix in [JOURNAL, WRITE_AHEAD_LOG] {
        // In this order, since a colleague who gets in first has the file before any journal.
        if beside(path, suffix).exists() && !path.exists() {
            set_aside(path, suffix)?;
        }
    }
    Ok(())
}

/// Sets aside what was left for another version of the file, such as one that a backup replaced.
pub fn clear_foreign(path: &Path, header: &SqliteHeader) -> Result<(), FileProblem> {
    // A transaction adds one to the count, when it writes the first page.
    let is_foreign = |before: u32| header.transactions().wrapping_sub(before) > 1;
    let journal = transactions_before(&beside(path, JOURNAL)).is_ok_and(is_foreign);
    let log = !header.uses_write_ahead_log() && beside(path, WRITE_AHEAD_LOG).exists();
    // A writer at work may have moved on since the header was read.
    if (journal || log) && SqliteHeader::read(&File::open(path)?)? == *header {
        for (suffix, is_foreign) in [(JOURNAL, journal), (WRITE_AHEAD_LOG, log)] {
            if is_foreign {
                set_aside(path, suffix)?;
            }
        }
    }
    Ok(())
}

fn set_aside(path: &Path, suffix: &str) -> Result<(), FileProblem> {
    let file = beside(path, suffix);
    match fs::rename(&file, beside(path, &format!("{suffix}{STALE}"))) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(FileProblem::ForeignJournal(file))
        }
        _ => Ok(()),
    }
}

/// The count in the first page that a rollback journal has saved. A journal is a header of one
/// sector, and then records of a page's number, the page and a checksum.
fn transactions_before(journal: &Path) -> Result<u32, FileProblem> {
    let mut file = File::open(journal)?;
    let mut magic = [0; JOURNAL_MAGIC.len()];
    file.read_exact(&mut magic)?;
    if magic != JOURNAL_MAGIC {
        return Err(FileProblem::Foreign);
    }
    let number = |mut file: &File| {
        let mut bytes = [0; 4];
        file.read_exact(&mut bytes)
            .map(|()| u32::from_be_bytes(bytes))
    };
    let [records, _nonce, _pages, sector, page] = std::array::from_fn(|_| number(&file));
    let (sector, record) = (u64::from(sector?), u64::from(page?) + 8);
    for index in 0..u64::from(records?) {
        file.seek(SeekFrom::Start(sector + index * record))?;
        if number(&file)? == 1 {
            return Ok(SqliteHeader::read(&file)?.transactions());
        }
    }
    Err(FileProblem::Foreign)
}
