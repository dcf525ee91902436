//! Facts to rows of SQL, and back.

use std::collections::BTreeMap;

use rusqlite::types::FromSqlError;
use rusqlite::{Connection, Result, Row, ToSql, params};

use super::json::{Json, json};
use super::log;
use crate::model::{
    BadValue, Booking, ByServiceDay, Crew, Date, DayRecord, Days, Fact, HolidayMark, Leave,
    Override, Person, PersonId, Published, Records, ServiceId, Staffing,
};

pub fn load(database: &Connection) -> Result<Records> {
    let staffing = |row: &Row| Ok::<_, rusqlite::Error>(Staffing::new(row.get(2)?, row.get(3)?));
    let mut records = Records {
        settings: all(database, "settings", |row| row.try_into())?,
        aliases: all(database, "aliases", |row| row.try_into())?,
        history: by_service_day(database, "history", |row| {
            Ok(DayRecord {
                booked_hours: row.get(2)?,
                actual_hours: row.get(3)?,
                regular: row.get(4)?,
                on_call: row.get(5)?,
                called: row.get(6)?,
                recommended: row.get(7)?,
            })
        })?,
        availability: by_service_day(database, "availability", |row| row.get(2))?,
        overrides: by_service_day(database, "overrides", |row| {
            Ok(Override {
                staffing: staffing(row)?,
                reason: row.get(4)?,
            })
        })?,
        published: by_service_day(database, "published", |row| {
            Ok(Published {
                staffing: staffing(row)?,
                expected_cost: row.get(4)?,
            })
        })?,
        crews: by_service_day(database, "crews", |row| {
            let names = |column| {
                row.get::<_, Option<Json<Vec<PersonId>>>>(column)
                    .map(|names| names.map(|names| names.0))
            };
            Ok(Crew {
                regular: names(2)?.unwrap_or_default(),
                on_call: names(3)?.unwrap_or_default(),
                came: names(4)?,
            })
        })?,
        holidays: all(database, "holidays", |row| {
            Ok((
                row.get(0)?,
                row.get::<_, Option<String>>(1)?
                    .map_or(HolidayMark::WorkingDay, HolidayMark::Named),
            ))
        })?,
        people: all(database, "people", |row| {
            let days = row
                .get::<_, Option<String>>(3)?
                .map(|days| days.parse())
                .transpose();
            let days = days.map_err(|why: BadValue| FromSqlError::other(why))?;
            Ok((
                row.get(0)?,
                Person {
                    service: row.get(1)?,
                    fte: row.get(2)?,
                    days,
                    starts: row.get(4)?,
                    ends: row.get(5)?,
                },
            ))
        })?,
        leave: BTreeMap::new(),
        rates: BTreeMap::new(),
        bookings: bookings(database)?,
        log: log::load(database)?,
    };
    for (name, from, to) in all::<_, Vec<_>>(database, "leave", |row| row.try_into())? {
        records
            .leave
            .entry(name)
            .or_default()
            .push(Leave { from, to });
    }
    for (key, from, value) in all::<_, Vec<_>>(database, "rates", |row| row.try_into())? {
        records.apply(Fact::Rate(key, from, value));
    }
    Ok(records)
}

fn bookings(database: &Connection) -> Result<ByServiceDay<Days<Booking>>> {
    let mut services: BTreeMap<ServiceId, Days<Days<Booking>>> = BTreeMap::new();
    let mut statement =
        database.prepare("SELECT service, date, as_of, booked_hours, rooms FROM bookings")?;
    for row in statement.query_map([], |row| row.try_into())? {
        let (service, date, as_of, booked_hours, rooms) = row?;
        let looks = services
            .entry(service)
            .or_default()
            .entry(date)
            .or_default();
        looks.insert(
            as_of,
            Booking {
                booked_hours,
                rooms,
            },
        );
    }
    Ok(services.into())
}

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

fn by_service_day<T>(
    database: &Connection,
    table: &str,
    read: impl Fn(&Row) -> Result<T>,
) -> Result<ByServiceDay<T>> {
    let mut services: Vec<(ServiceId, Vec<(Date, T)>)> = Vec::new();
    let mut statement =
        database.prepare(&format!("SELECT * FROM {table} ORDER BY service, date"))?;
    let mut rows = statement.query([])?;
    while let Some(row) = rows.next()? {
        let service = row.get_ref(0)?.as_str()?;
        let day = (row.get(1)?, read(row)?);
        match services.last_mut() {
            Some((last, days)) if **last == *service => days.push(day),
            _ => services.push((service.into(), vec![day])),
        }
    }
    Ok(services
        .into_iter()
        .map(|(service, days)| (service, Days::from_iter(days)))
        .collect::<BTreeMap<_, _>>()
        .into())
}

pub fn write(database: &Connection, fact: &Fact) -> Result<()> {
    let put = |table: &str, values: &[&dyn ToSql]| {
        let sql = format!(
            "INSERT OR REPLACE INTO {table} VALUES (?{})",
            ", ?".repeat(values.len() - 1)
        );
        database.prepare_cached(&sql)?.execute(values).map(drop)
    };
    let remove = |table: &str, key: &str, values: &[&dyn ToSql]| {
        let marks = format!("?{}", ", ?".repeat(values.len() - 1));
        database
            .prepare_cached(&format!("DELETE FROM {table} WHERE ({key}) = ({marks})"))?
            .execute(values)
            .map(drop)
    };
    let remove_day = |table, service, date| remove(table, "service, date", params![service, date]);
    match fact {
        Fact::Setting(key, Some(value)) => put("settings", params![key, value]),
        Fact::Setting(key, None) => remove("settings", "key", params![key]),
        Fact::Rate(key, from, Some(value)) => put("rates", params![key, from, value]),
        Fact::Rate(key, from, None) => remove("rates", "key, first", params![key, from]),
        Fact::Booked {
            service,
            date,
            as_of,
            booking,
        } => match booking {
            Some(booking) => put(
                "bookings",
                params![service, date, as_of, booking.booked_hours, booking.rooms],
            ),
            None => remove(
                "bookings",
                "service, date, as_of",
                params![service, date, as_of],
            ),
        },
        Fact::History(service, date, Some(day)) => put(
            "history",
            params![
                service,
                date,
                day.booked_hours,
                day.actual_hours,
                day.regular,
                day.on_call,
                day.called,
                day.recommended
            ],
        ),
        Fact::History(service, date, None) => remove_day("history", service, date),
        Fact::Available(service, date, Some(people)) => {
            put("availability", params![service, date, people])
        }
        Fact::Available(service, date, None) => remove_day("availability", service, date),
        Fact::Override(service, date, Some(Override { staffing, reason })) => put(
            "overrides",
            params![service, date, staffing.regular, staffing.on_call, reason],
        ),
        Fact::Override(service, date, None) => remove_day("overrides", service, date),
        Fact::Published(
            service,
            date,
            Some(Published {
                staffing,
                expected_cost,
            }),
        ) => put(
            "published",
            params![
                service,
                date,
                staffing.regular,
                staffing.on_call,
                expected_cost
            ],
        ),
        Fact::Published(service, date, None) => remove_day("published", service, date),
        Fact::Crew(service, date, Some(crew)) => {
            let came = crew.came.as_ref().map(json).transpose()?;
            put(
                "crews",
                params![
                    service,
                    date,
                    json(&crew.regular)?,
                    json(&crew.on_call)?,
                    came
                ],
            )
        }
        Fact::Crew(service, date, None) => remove_day("crews", service, date),
        Fact::Holiday(date, Some(HolidayMark::Named(name))) => put("holidays", params![date, name]),
        Fact::Holiday(date, Some(HolidayMark::WorkingDay)) => {
            put("holidays", params![date, None::<String>])
        }
        Fact::Holiday(date, None) => remove("holidays", "date", params![date]),
        Fact::Person(name, Some(person)) => put(
            "people",
            params![
                name,
                person.service,
                person.fte,
                person.days.map(String::from),
                person.starts,
                person.ends
            ],
        ),
        Fact::Person(name, None) => remove("people", "name", params![name]),
        Fact::Leave(name, spells) => {
            remove("leave", "name", params![name])?;
            spells
                .iter()
                .flatten()
                .try_for_each(|spell| put("leave", params![name, spell.from, spell.to]))
        }
        Fact::Alias(name, Some(service)) => put("aliases", params![name, service]),
        Fact::Alias(name, None) => remove("aliases", "name", params![name]),
    }
}
