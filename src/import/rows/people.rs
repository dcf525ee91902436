//! Staff lists and leave.

use std::collections::HashMap;

use super::dates::date_in;
use super::reader::{Compared, Reader};
use crate::import::field::Field;
use crate::import::message::{Fault, Problem};
use crate::model::{
    Date, Edit, Fact, Leave, MAX_PEOPLE, Person, PersonId, Records, ServiceId, Weekdays, text,
};

/// What a row of a staff list says. What it leaves blank stays as it is stored.
struct StaffRow<'a> {
    service: &'a ServiceId,
    fte: Option<f64>,
    days: Option<Weekdays>,
    starts: Option<Date>,
    ends: Option<Date>,
}

impl StaffRow<'_> {
    fn update(&self, old: &Person) -> Person {
        let fte = self.fte.unwrap_or(old.fte);
        let days = self.days.or(old.days);
        Person {
            starts: self.starts.or(old.starts),
            ends: self.ends.or(old.ends),
            ..Person::new(self.service.clone(), Some(fte), days)
        }
    }

    fn newcomer(&self, records: &Records, today: Date) -> Person {
        let default_start = records
            .default_start(self.service, today)
            .filter(|start| self.ends.is_none_or(|ends| *start <= ends));
        Person {
            starts: self.starts.or(default_start),
            ends: self.ends,
            ..Person::new(self.service.clone(), self.fte, self.days)
        }
    }
}

pub fn read_staff(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let services = reader.services(edit.records())?;
    let shares = shares_of_full_time(reader);
    let days = reader.values(Field::Days, |cell| {
        cell.to_string()
            .parse::<Weekdays>()
            .map_err(Fault::BadValue)
    });
    let [starts, ends] = reader.whens([Field::Starts, Field::Ends])?;

    let stored_names = stored_names(edit.records());
    let mut lines_by_name = HashMap::new();
    for row in reader.good_rows() {
        let Some((name, service)) = name_in(reader, row).zip(services.of_row[row]) else {
            continue;
        };
        let folded = text::fold(&name);
        let name = stored_names.get(&folded).cloned().unwrap_or(name);
        if let Some(line) = lines_by_name.insert(folded, reader.line(row)) {
            reader.reject(row, Field::Name, Fault::NameRepeated { line });
            continue;
        }
        let given = StaffRow {
            service: services.stored(service),
            fte: shares[row],
            days: days[row],
            starts: date_in(starts[row]),
            ends: date_in(ends[row]),
        };
        let old = edit.records().people.get(&name);
        let person = match old {
            Some(old) => given.update(old),
            None => given.newcomer(edit.records(), reader.timing.today),
        };
        if person.ends_before_starting() {
            let Person { starts, ends, .. } = person;
            reader.reject(row, Field::Ends, Fault::EndsBeforeStarting { starts, ends });
            continue;
        }
        let existed = old.is_some();
        let differs = edit.set(Fact::Person(name, Some(person)));
        reader.count_stored(Compared { existed, differs });
        reader.note_service(given.service);
    }
    check_staff_sizes(reader, edit.records())
}

/// Under a header with a percent sign, a bare 80 is 80%.
fn shares_of_full_time(reader: &mut Reader) -> Vec<Option<f64>> {
    let in_percent = reader.table.header(Field::Fte).contains('%');
    reader.values(Field::Fte, |cell| {
        let mut share = Person::parse_fte(&cell.to_string());
        if share.is_err() && in_percent {
            share = Person::parse_fte(&format!("{cell}%"));
        }
        share.map_err(Fault::BadValue)
    })
}

fn check_staff_sizes(reader: &Reader, records: &Records) -> Result<(), Problem> {
    for service in &reader.summary.services {
        if records.staff_of(service).count() > MAX_PEOPLE as usize {
            let service = service.clone();
            return Err(Problem::TooManyStaff { service });
        }
    }
    Ok(())
}

pub fn read_leave(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let start_field = if reader.has(Field::Start) {
        Field::Start
    } else {
        Field::Date
    };
    let [starts, ends] = reader.whens([start_field, Field::End])?;
    let starts = reader.required_dates(start_field, starts);
    let ends = if reader.has(Field::End) {
        reader.required_dates(Field::End, ends)
    } else {
        starts.clone()
    };

    let stored_names = stored_names(edit.records());
    for row in reader.good_rows() {
        let Some(name) = name_in(reader, row) else {
            continue;
        };
        let Some((from, to)) = starts[row].zip(ends[row]) else {
            continue;
        };
        let Some(name) = stored_names.get(&text::fold(&name)) else {
            reader.reject(row, Field::Name, Fault::NoSuchPerson);
            continue;
        };
        if to < from {
            reader.reject(row, Field::End, Fault::LeaveBackwards);
            continue;
        }
        let spells = edit.records().leave_with(name, Leave { from, to });
        let differs = edit.set(Fact::Leave(name.clone(), Some(spells)));
        // Leave is only ever added to, so no row counts as changed.
        reader.count_stored(Compared {
            existed: false,
            differs,
        });
        reader.note_date(from);
        reader.note_date(to);
    }
    Ok(())
}

fn name_in(reader: &mut Reader, row: usize) -> Option<PersonId> {
    let cell = reader.column(Field::Name)?.get(row);
    reader.name(row, Field::Name, cell).map(PersonId::from)
}

/// The stored spelling of each person's name, by its folded one.
fn stored_names(records: &Records) -> HashMap<String, PersonId> {
    let names = records.people.keys();
    names.map(|name| (text::fold(name), name.clone())).collect()
}
