//! Holidays, people and leave.

use std::collections::HashMap;

use super::names::yes_or_no;
use super::reader::Reader;
use crate::import::Field;
use crate::import::cell::Cell;
use crate::model::{
    Date, Edit, Fact, HolidayMark, Leave, MAX_PEOPLE, Person, PersonId, Weekdays, format, text,
};

/// The name of a holiday that is only marked as one.
const UNNAMED: &str = "Holiday";

/// `None` for a plain "no".
pub fn holiday_name(cell: Cell<&str>) -> Result<Option<String>, String> {
    Ok(match yes_or_no(cell) {
        Some(is_holiday) => is_holiday.then(|| UNNAMED.to_owned()),
        None => Some(text::clean(&cell.to_string()).chars().take(80).collect()),
    })
}

/// Marks a holiday, keeping a real name over none. Says whether anything changed.
pub fn store_holiday(edit: &mut Edit, date: Date, name: &str) -> bool {
    let is_named = matches!(
        edit.records().holidays.get(&date),
        Some(HolidayMark::Named(_))
    );
    !(is_named && name == UNNAMED)
        && edit.set(Fact::Holiday(
            date,
            Some(HolidayMark::Named(name.to_owned())),
        ))
}

pub fn holidays(reader: &mut Reader, edit: &mut Edit) -> Result<(), String> {
    let dates = reader.dates()?;
    let flags = reader.values(Field::Holiday, holiday_name);
    let names = reader.values(Field::Name, holiday_name);
    // In a calendar that marks its holidays, a blank is a working day; in a list of holidays, it is
    // one with no name.
    let is_calendar = reader
        .column(Field::Holiday)
        .is_some_and(|column| column.iter().any(|cell| yes_or_no(cell).is_some()));
    for row in reader.good_rows() {
        let flag = flags[row]
            .clone()
            .unwrap_or((!is_calendar).then(|| UNNAMED.to_owned()));
        let Some((date, name)) =
            dates[row].zip(flag.map(|flag| names[row].clone().flatten().unwrap_or(flag)))
        else {
            continue;
        };
        if text::find(edit.records().people.keys(), &name).is_some() {
            reader.fault(
                row,
                Field::Name,
                "that is a person and not a holiday; for days of leave, give --kind leave",
            );
            continue;
        }
        let existed = edit.records().holidays.contains_key(&date);
        reader.count(store_holiday(edit, date, &name), existed);
        reader.saw(date);
    }
    Ok(())
}

pub fn people(reader: &mut Reader, edit: &mut Edit) -> Result<(), String> {
    let services = reader.services(edit.records())?;
    let in_percent = reader.table.header(Field::Fte).contains('%');
    let shares = reader.values(Field::Fte, |cell| {
        let text = cell.to_string();
        Person::parse_fte(&text)
            .or_else(|why| {
                if in_percent {
                    Person::parse_fte(&format!("{text}%"))
                } else {
                    Err(why)
                }
            })
            .map_err(|why| why.to_string())
    });
    let days = reader.values(Field::Days, |cell| {
        cell.to_string()
            .parse::<Weekdays>()
            .map_err(|why| why.to_string())
    });
    let [starts, ends] = reader.whens([Field::Starts, Field::Ends])?;
    let mut stored = by_fold(edit);
    let mut lines = HashMap::new();
    for row in reader.good_rows() {
        let Some((name, service)) = name_in(reader, row).zip(services.of_row[row]) else {
            continue;
        };
        if let Some(line) = lines.insert(text::fold(&name), reader.table.lines[row]) {
            reader.fault(
                row,
                Field::Name,
                &format!("that name is also on line {line}; list each person once, and tell namesakes apart"),
            );
            continue;
        }
        let name = stored.entry(text::fold(&name)).or_insert(name).clone();
        let service = &services.names[service].1;
        let old = edit.records().people.get(&name).cloned();
        let fte = shares[row].or(old.as_ref().map(|old| old.fte));
        let days = days[row].or(old.as_ref().and_then(|old| old.days));
        let ends = ends[row]
            .and_then(|when| when.date)
            .or(old.as_ref().and_then(|old| old.ends));
        let known_start = match &old {
            Some(old) => old.starts,
            None => edit
                .records()
                .default_start(service, reader.moment.today)
                .filter(|start| ends.is_none_or(|ends| *start <= ends)),
        };
        let starts = starts[row].and_then(|when| when.date).or(known_start);
        let person = Person {
            starts,
            ends,
            ..Person::new(service.clone(), fte, days)
        };
        if person.ends_before_starting() {
            let [first, last] = [starts, ends].map(|date| format::or_dash(date, format::date));
            let why = format!("her last day, {last}, is before her first, {first}; give both");
            reader.fault(row, Field::Ends, &why);
            continue;
        }
        reader.store(edit, Fact::Person(name, Some(person)), old.is_some());
        reader.summary.services.insert(service.clone());
    }
    match reader
        .summary
        .services
        .iter()
        .find(|service| edit.records().staff_of(service).count() > MAX_PEOPLE as usize)
    {
        Some(service) => Err(format!(
            "it takes {service} over the limit of {MAX_PEOPLE} people. Split the service."
        )),
        None => Ok(()),
    }
}

pub fn leave(reader: &mut Reader, edit: &mut Edit) -> Result<(), String> {
    let first = if reader.column(Field::Start).is_some() {
        Field::Start
    } else {
        Field::Date
    };
    let [starts, ends] = reader.whens([first, Field::End])?;
    let starts = reader.required_dates(first, starts);
    let ends = if reader.column(Field::End).is_some() {
        reader.required_dates(Field::End, ends)
    } else {
        starts.clone()
    };
    let stored = by_fold(edit);
    for row in reader.good_rows() {
        let (Some(name), Some(from), Some(to)) = (name_in(reader, row), starts[row], ends[row])
        else {
            continue;
        };
        let Some(name) = stored.get(&text::fold(&name)) else {
            reader.fault(
                row,
                Field::Name,
                "nobody on the staff list has that name; check the spelling, or import the people first",
            );
            continue;
        };
        if to < from {
            reader.fault(row, Field::End, "the leave ends before it starts");
            continue;
        }
        let spells = edit.records().leave_with(name, Leave { from, to });
        reader.store(edit, Fact::Leave(name.clone(), Some(spells)), false);
        reader.saw(from);
        reader.saw(to);
    }
    Ok(())
}

fn name_in(reader: &mut Reader, row: usize) -> Option<PersonId> {
    let cell = reader.column(Field::Name)?.get(row);
    reader
        .name(cell)
        .map(PersonId::from)
        .map_err(|why| reader.fault(row, Field::Name, &why))
        .ok()
}

/// The stored spelling of each person's name.
fn by_fold(edit: &Edit) -> HashMap<String, PersonId> {
    edit.records()
        .people
        .keys()
        .map(|name| (text::fold(name), name.clone()))
        .collect()
}
