//! Rows of SQL to records.
//!
//! The long tables are read by position in the `SELECT` beside them, since finding a column by its
//! name costs a search on every row.

use std::collections::BTreeMap;

use rusqlite::types::FromSqlError;
use rusqlite::{Connection, Result, Row};
use serde::de::DeserializeOwned;

use crate::model::{
    ByDate, ByServiceDay, Contract, Crew, Date, DayRecord, Fact, HolidayMark, Identity, Leave,
    Override, Person, PersonId, Published, Records, ServiceId, Staffing, Weekdays,
};
use crate::store::json::Json;
use crate::store::log;

pub fn load(database: &Connection) -> Result<Records> {
    let mut records = Records {
        settings: all(database, "settings", |row| row.try_into())?,
        aliases: all(database, "aliases", |row| row.try_into())?,
        history: history(database)?,
        availability: by_service_day(database, "availability", "available", |row| row.get(2))?,
        overrides: overrides(database)?,
        published: published(database)?,
        crews: crews(database)?,
        drafts: by_service_day(database, "drafts", "value", |row| parsed(row, 2))?,
        adoption: all::<_, Vec<_>>(database, "adoption", |row| parsed(row, 1))?.pop(),
        identity: database.query_row("SELECT * FROM identity", [], |row| {
            Ok(Identity {
                mark: row.get(0)?,
                unmarked_until: row.get(1)?,
            })
        })?,
        calls: by_service_day(database, "calls", "value", |row| parsed(row, 2))?,
        service_entries: all(database, "services", |row| {
            Ok((row.get(0)?, parsed(row, 1)?))
        })?,
        saved_answers: all(database, "layouts", |row| {
            Ok((row.get(0)?, parsed(row, 1)?))
        })?,
        holidays: all(database, "holidays", holiday)?,
        people: people(database)?,
        wishes: by_person(database, "wishes")?,
        pins: by_person(database, "pins")?,
        contracted: by_person(database, "owed")?,
        bookings: by_service_day(database, "snapshots", "looks", |row| row.get(2))?,
        log: log::load(database)?,
        leave: leave(database)?,
        rates: BTreeMap::new(),
    };
    let rates: Vec<Fact> = all(database, "rates", rate)?;
    for rate in rates {
        records.apply(rate);
    }
    Ok(records)
}

fn history(database: &Connection) -> Result<ByServiceDay<DayRecord>> {
    let columns = "booked_hours, actual_hours, regular, on_call, called, recommended, rooms";
    by_service_day(database, "history", columns, |row| {
        Ok(DayRecord {
            booked_hours: row.get(2)?,
            actual_hours: row.get(3)?,
            regular: row.get(4)?,
            on_call: row.get(5)?,
            called: row.get(6)?,
            recommended: row.get(7)?,
            rooms: row.get(8)?,
        })
    })
}

fn overrides(database: &Connection) -> Result<ByServiceDay<Override>> {
    by_service_day(database, "overrides", "regular, on_call, reason", |row| {
        Ok(Override {
            staffing: Staffing::new(row.get(2)?, row.get(3)?),
            reason: row.get(4)?,
        })
    })
}

fn published(database: &Connection) -> Result<ByServiceDay<Published>> {
    let columns = "regular, on_call, expected_cost";
    by_service_day(database, "published", columns, |row| {
        Ok(Published {
            staffing: Staffing::new(row.get(2)?, row.get(3)?),
            expected_cost: row.get(4)?,
        })
    })
}

fn crews(database: &Connection) -> Result<ByServiceDay<Crew>> {
    let columns = "regular, on_call, came, left_open, declined, from_outside, covers";
    by_service_day(database, "crews", columns, |row| {
        let came: Option<Json<_>> = row.get(4)?;
        Ok(Crew {
            regular: parsed(row, 2)?,
            on_call: parsed(row, 3)?,
            came: came.map(|Json(names)| names),
            left_open: parsed(row, 5)?,
            declined: parsed(row, 6)?,
            from_outside: parsed(row, 7)?,
            covers: parsed(row, 8)?,
        })
    })
}

fn parsed<T: DeserializeOwned>(row: &Row, column: usize) -> Result<T> {
    row.get(column).map(|Json(value)| value)
}

fn leave(database: &Connection) -> Result<BTreeMap<PersonId, Vec<Leave>>> {
    let leaves: Vec<_> = all(database, "leave", |row| row.try_into())?;
    let mut leave: BTreeMap<PersonId, Vec<Leave>> = BTreeMap::new();
    for (name, from, to) in leaves {
        leave.entry(name).or_default().push(Leave { from, to });
    }
    Ok(leave)
}

fn holiday(row: &Row) -> Result<(Date, HolidayMark)> {
    let date = row.get("date")?;
    let mark = match row.get("name")? {
        Some(name) => HolidayMark::Named(name),
        None => HolidayMark::WorkingDay,
    };
    Ok((date, mark))
}

fn people(database: &Connection) -> Result<BTreeMap<PersonId, Person>> {
    let mut people: BTreeMap<PersonId, Person> = all(database, "people", |row| {
        let person = Person {
            starts: row.get("starts")?,
            ends: row.get("ends")?,
            ..Person::from(contract_of(row)?)
        };
        Ok((row.get("name")?, person))
    })?;
    let changes: Vec<(PersonId, Date, Contract)> = all(database, "terms", |row| {
        Ok((row.get("name")?, row.get("first")?, contract_of(row)?))
    })?;
    for (name, from, contract) in changes {
        if let Some(person) = people.get_mut(&name) {
            person.changes.insert(from, contract);
        }
    }
    Ok(people)
}

fn contract_of(row: &Row) -> Result<Contract> {
    let days = match row.get::<_, Option<String>>("days")? {
        Some(days) => Some(days.parse::<Weekdays>().map_err(FromSqlError::other)?),
        None => None,
    };
    let Json(also) = row.get("also")?;
    Ok(Contract {
        service: row.get("service")?,
        fte: row.get("fte")?,
        days,
        also,
        shifts: row.get("shifts")?,
        max_listed: row.get("max_listed")?,
        max_weekends: row.get("max_weekends")?,
    })
}

fn by_person<T: DeserializeOwned>(
    database: &Connection,
    table: &str,
) -> Result<BTreeMap<PersonId, ByDate<T>>> {
    let rows: Vec<(PersonId, Date, Json<T>)> = all(database, table, |row| row.try_into())?;
    let mut people: BTreeMap<PersonId, ByDate<T>> = BTreeMap::new();
    for (name, date, Json(value)) in rows {
        people.entry(name).or_default().insert(date, value);
    }
    Ok(people)
}

fn rate(row: &Row) -> Result<Fact> {
    let (key, from, value) = row.try_into()?;
    Ok(Fact::Rate(key, from, value))
}

/// Every row of a table, in the order of its first two columns.
fn all<T, Collection: FromIterator<T>>(
    database: &Connection,
    table: &str,
    read: impl Fn(&Row) -> Result<T>,
) -> Result<Collection> {
    database
        .prepare(&format!("SELECT * FROM {table} ORDER BY 1, 2"))?
        .query_map([], read)?
        .collect()
}

/// A table with a row for each service and date. `read` finds its `columns` from position 2 on.
fn by_service_day<T>(
    database: &Connection,
    table: &str,
    columns: &str,
    read: impl Fn(&Row) -> Result<T>,
) -> Result<ByServiceDay<T>> {
    let sql = format!("SELECT service, date, {columns} FROM {table} ORDER BY service, date");
    let mut statement = database.prepare(&sql)?;
    let mut rows = statement.query([])?;

    // A map is built much faster from a sorted list than one entry at a time.
    let mut sorted: Vec<(ServiceId, Vec<(Date, T)>)> = Vec::new();
    while let Some(row) = rows.next()? {
        let service = row.get_ref(0)?.as_str()?;
        let date = row.get(1)?;
        let value = read(row)?;
        match sorted.last_mut() {
            Some((last, days)) if **last == *service => days.push((date, value)),
            _ => sorted.push((service.into(), vec![(date, value)])),
        }
    }
    let services: BTreeMap<ServiceId, ByDate<T>> = sorted
        .into_iter()
        .map(|(service, days)| (service, ByDate::from_iter(days)))
        .collect();
    Ok(services.into())
}
