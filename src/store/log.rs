//! The log's tables: what each change was, and the facts that it replaced and set.

use chrono::{Local, SubsecRound};
use rusqlite::{Connection, OptionalExtension, Result, params};

use super::json::{Compressed, Json, compressed, json};
use crate::model::{Change, ChangeLog, Fact, LogEntry, Reversal, format};

const MAX_SHOWN: usize = 6;

pub fn load(database: &Connection) -> Result<ChangeLog> {
    let mut statement = database.prepare("SELECT * FROM log ORDER BY id")?;
    let entries = statement.query_map([], |row| {
        let Json(tell) = row.get("tell")?;
        let Json(corrected) = row.get("corrected")?;
        Ok(LogEntry {
            id: row.get("id")?,
            when: row.get("time")?,
            who: row.get("who")?,
            summary: row.get("summary")?,
            old: row.get("old")?,
            new: row.get("new")?,
            reason: row.get("reason")?,
            tell,
            corrected,
            undoes: row.get("undoes")?,
            redoes: row.get("redoes")?,
            undone: false,
        })
    })?;
    entries.collect::<Result<_>>().map(ChangeLog::new)
}

pub fn append(database: &Connection, change: &Change, who: &str) -> Result<i64> {
    database.execute(
        "INSERT INTO log (time, who, summary, old, new, reason, tell, corrected, undoes, redoes)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        params![
            Local::now().trunc_subsecs(0).to_rfc3339(),
            who,
            change.summary,
            summarize(&change.old),
            summarize(&change.new),
            change.reason,
            json(&change.tell)?,
            json(&change.corrected)?,
            change.undoes,
            change.redoes,
        ],
    )?;
    let id = database.last_insert_rowid();
    let (old_snapshots, old_others) = split(&change.old);
    let (new_snapshots, new_others) = split(&change.new);
    database.execute(
        "INSERT INTO log_facts VALUES (?, ?, ?)",
        params![id, json(&old_others)?, json(&new_others)?],
    )?;
    if !new_snapshots.is_empty() {
        database.execute(
            "INSERT INTO log_snapshots VALUES (?, ?, ?)",
            params![id, compressed(&old_snapshots)?, compressed(&new_snapshots)?],
        )?;
    }
    Ok(id)
}

/// Splits off the facts about bookings so far. Neither kind replaces the other, so only the order
/// within each matters.
fn split(facts: &[Fact]) -> (Vec<&Fact>, Vec<&Fact>) {
    facts.iter().partition(|fact| fact.is_snapshot())
}

pub fn facts_to(database: &Connection, reversal: Reversal, id: i64) -> Result<Vec<Fact>> {
    let column = match reversal {
        Reversal::Undo => "old",
        Reversal::Redo => "new",
    };
    let select = |table: &str| format!("SELECT {column} FROM {table} WHERE id = ?");
    let Json::<Vec<Fact>>(mut facts) =
        database.query_row(&select("log_facts"), [id], |row| row.get(0))?;
    // A file is not migrated until its first change is stored.
    if database.table_exists(None, "log_snapshots")? {
        let snapshots = database.query_row(&select("log_snapshots"), [id], |row| row.get(0));
        if let Some(Compressed::<Vec<Fact>>(snapshots)) = snapshots.optional()? {
            facts.extend(snapshots);
        }
    }
    if reversal == Reversal::Undo {
        facts.reverse();
    }
    Ok(facts)
}

/// The values of a small change, or the size of a large one. Names that merely followed from it are
/// left out.
fn summarize(facts: &[Fact]) -> String {
    let is_names = |fact: &Fact| matches!(fact, Fact::Crew(..) | Fact::Call(..));
    let is_kept_aside = |fact: &&Fact| matches!(fact, Fact::Draft(..) | Fact::Adoption(_));
    let facts = facts.iter().filter(|fact| !is_kept_aside(fact));
    let is_only_names = facts.clone().all(is_names);
    let shown = facts.filter(|fact| is_only_names || !is_names(fact));
    let values: Vec<String> = shown.map(Fact::value).collect();
    if values.len() <= MAX_SHOWN {
        return values.join("; ");
    }
    let set = values.iter().filter(|value| *value != Fact::NOT_SET);
    format::count(set.count(), "value")
}
