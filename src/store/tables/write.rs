//! Facts to rows of SQL. A fact with a value replaces its row, and one with none removes it.

use rusqlite::{Connection, Result, ToSql, params};
use serde::Serialize;

use super::snapshots;
use crate::model::{
    Crew, Date, DayRecord, Fact, HolidayMark, Leave, Override, Person, PersonId, Published,
    ServiceId,
};
use crate::store::json::json;

pub fn write(database: &Connection, fact: &Fact) -> Result<()> {
    let tables = TableWriter { database };
    match fact {
        Fact::Setting(key, Some(value)) => tables.put("settings", params![key, value]),
        Fact::Setting(key, None) => tables.remove("settings", "key", params![key]),

        Fact::Rate(key, from, Some(value)) => tables.put("rates", params![key, from, value]),
        Fact::Rate(key, from, None) => tables.remove("rates", "key, first", params![key, from]),

        Fact::Booked {
            service,
            date,
            as_of,
            booking,
        } => snapshots::set_one(database, service, *date, *as_of, *booking),
        Fact::Snapshots(service, date, all) => {
            snapshots::set_day(database, service, *date, all.as_ref())
        }

        Fact::History(service, date, Some(day)) => tables.put_history(service, date, day),
        Fact::History(service, date, None) => tables.remove_day("history", service, date),

        Fact::Available(service, date, Some(people)) => {
            tables.put("availability", params![service, date, people])
        }
        Fact::Available(service, date, None) => tables.remove_day("availability", service, date),

        Fact::Override(service, date, Some(day)) => tables.put_override(service, date, day),
        Fact::Override(service, date, None) => tables.remove_day("overrides", service, date),

        Fact::Published(service, date, Some(day)) => tables.put_published(service, date, day),
        Fact::Published(service, date, None) => tables.remove_day("published", service, date),

        Fact::Crew(service, date, Some(crew)) => tables.put_crew(service, date, crew),
        Fact::Crew(service, date, None) => tables.remove_day("crews", service, date),

        Fact::Call(service, date, Some(call)) => {
            tables.put("calls", params![service, date, json(call)?])
        }
        Fact::Call(service, date, None) => tables.remove_day("calls", service, date),

        Fact::Draft(service, date, Some(crew)) => {
            tables.put("drafts", params![service, date, json(crew)?])
        }
        Fact::Draft(service, date, None) => tables.remove_day("drafts", service, date),
        Fact::Adoption(Some(adoption)) => tables.put("adoption", params![1, json(adoption)?]),
        Fact::Adoption(None) => tables.remove("adoption", "only_row", params![1]),
        Fact::Service(id, Some(entry)) => tables.put("services", params![id, json(entry)?]),
        Fact::Service(id, None) => tables.remove("services", "service", params![id]),

        Fact::Holiday(date, Some(mark)) => tables.put_holiday(date, mark),
        Fact::Holiday(date, None) => tables.remove("holidays", "date", params![date]),

        Fact::Person(name, Some(person)) => tables.put_person(name, person),
        Fact::Person(name, None) => tables.remove_person(name),

        Fact::Wish(name, date, wish) => tables.set_by_person("wishes", name, date, wish.as_ref()),
        Fact::Pin(name, date, assignment) => {
            tables.set_by_person("pins", name, date, assignment.as_ref())
        }
        Fact::Owed(name, first, contracted) => {
            tables.set_by_person("owed", name, first, contracted.as_ref())
        }

        Fact::Leave(name, leaves) => tables.set_leave(name, leaves.as_deref().unwrap_or_default()),

        Fact::Alias(name, Some(service)) => tables.put("aliases", params![name, service]),
        Fact::Alias(name, None) => tables.remove("aliases", "name", params![name]),
        Fact::Layout(headers, Some(layout)) => {
            tables.put("layouts", params![headers, json(layout)?])
        }
        Fact::Layout(headers, None) => tables.remove("layouts", "headers", params![headers]),
    }
}

struct TableWriter<'a> {
    database: &'a Connection,
}

impl TableWriter<'_> {
    fn put_history(&self, service: &ServiceId, date: &Date, day: &DayRecord) -> Result<()> {
        let row = params![
            service,
            date,
            day.booked_hours,
            day.actual_hours,
            day.regular,
            day.on_call,
            day.called,
            day.recommended,
            day.rooms
        ];
        self.put("history", row)
    }

    fn put_override(&self, service: &ServiceId, date: &Date, day: &Override) -> Result<()> {
        let Override { staffing, reason } = day;
        let row = params![service, date, staffing.regular, staffing.on_call, reason];
        self.put("overrides", row)
    }

    fn put_published(&self, service: &ServiceId, date: &Date, day: &Published) -> Result<()> {
        let row = params![
            service,
            date,
            day.staffing.regular,
            day.staffing.on_call,
            day.expected_cost
        ];
        self.put("published", row)
    }

    fn put_crew(&self, service: &ServiceId, date: &Date, crew: &Crew) -> Result<()> {
        let regular = json(&crew.regular)?;
        let on_call = json(&crew.on_call)?;
        let came = crew.came.as_ref().map(json).transpose()?;
        let left_open = json(&crew.left_open)?;
        let declined = json(&crew.declined)?;
        let from_outside = json(&crew.from_outside)?;
        let covers = json(&crew.covers)?;
        let day = params![service, date];
        let names = params![
            regular,
            on_call,
            came,
            left_open,
            declined,
            from_outside,
            covers
        ];
        self.put("crews", &[day, names].concat())
    }

    fn put_holiday(&self, date: &Date, mark: &HolidayMark) -> Result<()> {
        let name = match mark {
            HolidayMark::Named(name) => Some(name),
            HolidayMark::WorkingDay => None,
        };
        self.put("holidays", params![date, name])
    }

    fn put_person(&self, name: &PersonId, person: &Person) -> Result<()> {
        self.remove_person(name)?;
        for (from, contract) in person.contracts() {
            let days = contract.days.map(String::from);
            let also = json(&contract.also)?;
            let time = params![contract.service, contract.fte, days];
            let limits = params![
                also,
                contract.shifts,
                contract.max_listed,
                contract.max_weekends
            ];
            let employed = params![person.starts, person.ends];
            match from {
                Some(from) => self.put("terms", &[params![name, from], time, limits].concat())?,
                None => self.put("people", &[params![name], time, employed, limits].concat())?,
            }
        }
        Ok(())
    }

    fn remove_person(&self, name: &PersonId) -> Result<()> {
        self.remove("terms", "name", params![name])?;
        self.remove("people", "name", params![name])
    }

    fn set_by_person(
        &self,
        table: &str,
        name: &PersonId,
        date: &Date,
        value: Option<&impl Serialize>,
    ) -> Result<()> {
        match value {
            Some(value) => self.put(table, params![name, date, json(value)?]),
            None => self.remove(table, "name, date", params![name, date]),
        }
    }

    fn set_leave(&self, name: &PersonId, leaves: &[Leave]) -> Result<()> {
        self.remove("leave", "name", params![name])?;
        for leave in leaves {
            self.put("leave", params![name, leave.from, leave.to])?;
        }
        Ok(())
    }

    /// `row` has a value for each of the table's columns, in their order.
    fn put(&self, table: &str, row: &[&dyn ToSql]) -> Result<()> {
        let marks = placeholders(row.len());
        let sql = format!("INSERT OR REPLACE INTO {table} VALUES ({marks})");
        self.database.prepare_cached(&sql)?.execute(row)?;
        Ok(())
    }

    fn remove(&self, table: &str, key_columns: &str, key: &[&dyn ToSql]) -> Result<()> {
        let marks = placeholders(key.len());
        let sql = format!("DELETE FROM {table} WHERE ({key_columns}) = ({marks})");
        self.database.prepare_cached(&sql)?.execute(key)?;
        Ok(())
    }

    fn remove_day(&self, table: &str, service: &ServiceId, date: &Date) -> Result<()> {
        self.remove(table, "service, date", params![service, date])
    }
}

fn placeholders(count: usize) -> String {
    let mut marks = "?,".repeat(count);
    marks.pop();
    marks
}
