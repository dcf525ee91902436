//! The days that people may have in their calendars.

use std::collections::BTreeSet;

use rusqlite::{Connection, Result, params};

use super::json::Json;
use crate::model::{Fact, PersonDay};

/// The days of every exported draft, and of every stored crew that has been replaced.
pub fn load(database: &Connection) -> Result<BTreeSet<PersonDay>> {
    let mut days = replaced(database)?;
    // A file is not migrated until its first change is stored.
    if database.table_exists(None, "drafts_sent")? {
        let mut statement = database.prepare("SELECT date, name FROM drafts_sent")?;
        let mut rows = statement.query([])?;
        while let Some(row) = rows.next()? {
            days.insert(PersonDay::new(&row.get("name")?, row.get("date")?));
        }
    }
    Ok(days)
}

pub fn note(database: &Connection, drafted: &[PersonDay]) -> Result<()> {
    let mut statement = database.prepare("INSERT OR IGNORE INTO drafts_sent VALUES (?, ?)")?;
    for PersonDay { date, name } in drafted {
        statement.execute(params![date, name])?;
    }
    Ok(())
}

fn replaced(database: &Connection) -> Result<BTreeSet<PersonDay>> {
    // Searching the text first saves parsing the many changes that touch no crew.
    let mut statement =
        database.prepare(r#"SELECT old FROM log_facts WHERE instr(old, '{"crew":')"#)?;
    let mut days = BTreeSet::new();
    for replaced in statement.query_map([], |row| row.get::<_, Json<Vec<Fact>>>("old"))? {
        let Json(facts) = replaced?;
        for fact in facts {
            if let Fact::Crew(_, date, Some(crew)) = fact {
                days.extend(crew.names().map(|name| PersonDay::new(name, date)));
            }
        }
    }
    Ok(days)
}
