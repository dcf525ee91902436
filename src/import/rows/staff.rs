//! Staff lists. A person has one row, and one more for each date on which the contract changes.

use std::collections::{BTreeSet, HashMap};

use super::dates::date_in;
use super::newer_lists::{NewerLists, end_person};
use super::reader::TableReader;
use super::report::RowChange;
use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::{self, word_key};
use crate::import::message::{CellError, FileError, TableWarning};
use crate::import::staff_names::StaffNames;
use crate::model::duration::plain_number;
use crate::model::settings::{asks_for_default, days_of_a_month};
use crate::model::{
    BadValue, Contract, Date, Edit, Fact, MAX_PEOPLE, Person, PersonId, Records, ServiceId,
    Weekdays, format, text,
};

/// What a cell says of a contract field that may be unset.
#[derive(Clone, Default)]
enum CellValue<T> {
    /// A blank.
    #[default]
    AsBefore,
    Unset,
    Set(T),
}

impl<T> CellValue<T> {
    fn or(self, before: Option<T>) -> Option<T> {
        match self {
            Self::AsBefore => before,
            Self::Unset => None,
            Self::Set(value) => Some(value),
        }
    }
}

/// What a row of a staff list says. What it leaves blank stays as it is stored.
struct StaffRow {
    service: ServiceId,
    fte: Option<f64>,
    days: CellValue<Weekdays>,
    also: CellValue<Vec<ServiceId>>,
    shifts: CellValue<u32>,
    max_listed: CellValue<u32>,
    max_weekends: CellValue<u32>,
    starts: Option<Date>,
    ends: Option<Date>,
    valid_from: Option<Date>,
}

impl StaffRow {
    fn contract(self, before: &Contract) -> Contract {
        let mut also = self.also.or(Some(before.also.clone())).unwrap_or_default();
        also.retain(|service| *service != self.service);
        Contract {
            fte: self.fte.unwrap_or(before.fte),
            days: self.days.or(before.days),
            shifts: self.shifts.or(before.shifts),
            max_listed: self.max_listed.or(before.max_listed),
            max_weekends: self.max_weekends.or(before.max_weekends),
            service: self.service,
            also,
        }
    }

    /// A row without a date sets the contract in force on `undated`.
    fn update(self, old: &Person, undated: Date) -> Person {
        let mut person = Person {
            starts: self.starts.or(old.starts),
            ends: self.ends.or(old.ends),
            ..old.clone()
        };
        let from = self.valid_from.or(old.contract_start(undated));
        let before = old.contract_on(from.unwrap_or(Date::MIN));
        person.set_contract(from, self.contract(before));
        person
    }

    /// A newcomer starts with the first contract, where that has a date.
    fn newcomer(self, records: &Records, today: Date) -> Person {
        let default_start = records
            .default_start(&self.service, today)
            .max(self.valid_from)
            .filter(|start| self.ends.is_none_or(|ends| *start <= ends));
        let plain = Contract::new(self.service.clone(), self.fte, self.days.clone().or(None));
        Person {
            starts: self.starts.or(default_start),
            ends: self.ends,
            ..Person::from(self.contract(&plain))
        }
    }
}

pub fn read(
    reader: &mut TableReader,
    edit: &mut Edit,
    lists: &mut NewerLists,
) -> Result<(), FileError> {
    let today = reader.report.timing.today;
    // A list with dated contracts gives the first by leaving its date out. Any other list is of
    // today.
    let undated = if reader.has(Field::ValidFrom) {
        Date::MIN
    } else {
        today
    };
    let mut names = NameMatcher::of(reader, edit.records());
    skip_vacant_positions(reader, &names);
    let leavers = leavers(reader, &names)?;
    let mut rows = staff_rows(reader, edit.records())?;
    rows.sort_by_key(|(_, given)| given.valid_from);
    let mut lines = HashMap::new();
    let mut unmentioned = BTreeSet::from_iter(edit.records().people.keys().cloned());
    let mut newcomers = Vec::new();
    for (row, given) in rows {
        let Some(name) = reader.person(row).map(|name| names.enter(name)) else {
            continue;
        };
        if let Some(line) = lines.insert((name.clone(), given.valid_from), reader.line(row)) {
            reader.reject(row, Field::Name, CellError::NameRepeated { line });
            continue;
        }
        let service = given.service.clone();
        let old = edit.records().people.get(&name);
        let person = match old {
            Some(old) => given.update(old, undated),
            None => given.newcomer(edit.records(), today),
        };
        if person.ends_before_starting() {
            let Person { starts, ends, .. } = person;
            reader.reject(
                row,
                Field::Ends,
                CellError::EndsBeforeStarting { starts, ends },
            );
            continue;
        }
        let existed = old.is_some();
        unmentioned.remove(&name);
        newcomers.extend((!existed).then(|| name.clone()));
        let differs = edit.set(Fact::Person(name, Some(person)));
        reader.report.count_stored(RowChange { existed, differs });
        reader.report.note_service(&service);
    }
    let mut back = Vec::new();
    for (name, _) in lines.into_keys() {
        let has_left = edit
            .records()
            .people
            .get(&name)
            .is_some_and(|person| person.ends.is_some_and(|ends| ends < today));
        back.extend((has_left && !reader.has(Field::Ends)).then(|| name.clone()));
        lists.people.insert(name);
    }
    back.sort();
    back.dedup();
    if !back.is_empty() {
        reader
            .report
            .warn(TableWarning::ListedAfterLeaving { names: back });
    }
    for name in leavers {
        end_person(&name, today, edit);
        lists.people.insert(name);
    }
    check_staff_sizes(reader, edit.records())?;
    for new in newcomers {
        if let Some(on_staff) = text::find_similar(&unmentioned, &new).cloned() {
            reader.report.warn(TableWarning::SimilarName {
                new,
                known: on_staff,
            });
        }
    }
    Ok(())
}

struct NameMatcher {
    staff: StaffNames,
    /// The stored people whom it spells just so, and whom no other spelling can then mean.
    spelled_out: BTreeSet<PersonId>,
    newcomers: HashMap<String, PersonId>,
}

impl NameMatcher {
    fn of(reader: &TableReader, records: &Records) -> Self {
        let staff = StaffNames::of(records);
        let written = (0..reader.len()).map(|row| reader.table.cell(row, Field::Name).to_string());
        Self {
            spelled_out: written
                .filter_map(|name| staff.spelled(&name).cloned())
                .collect(),
            newcomers: HashMap::new(),
            staff,
        }
    }

    fn stored(&self, name: &str) -> Option<&PersonId> {
        let meant = || {
            self.staff
                .meant_by(name)
                .filter(|other| !self.spelled_out.contains(*other))
        };
        self.staff.spelled(name).or_else(meant)
    }

    /// The first spelling of a newcomer's name stays.
    fn enter(&mut self, name: PersonId) -> PersonId {
        match self.stored(&name) {
            Some(stored) => stored.clone(),
            None => self
                .newcomers
                .entry(text::fold(&name))
                .or_insert(name)
                .clone(),
        }
    }
}

/// One that is stored under such a name is the planner's own stand-in for a coming hire, and stays.
fn skip_vacant_positions(reader: &mut TableReader, names: &NameMatcher) {
    let mut vacant = BTreeSet::new();
    for row in reader.good_rows() {
        let name = text::clean(&reader.table.cell(row, Field::Name).to_string());
        if glossary::is_vacant_position(&word_key(&name)) && names.stored(&name).is_none() {
            reader.leave_out(row);
            vacant.insert(name);
        }
    }
    if !vacant.is_empty() {
        let line = format!("vacant, and left out ← {}", format::list(vacant));
        reader.report.summary.words.push(line);
    }
}

/// Leaves out those who have left with no last day, and gives the stored ones among them.
fn leavers(reader: &mut TableReader, names: &NameMatcher) -> Result<Vec<PersonId>, FileError> {
    let statuses = reader.employment()?;
    let name_in = |row: usize| reader.table.cell(row, Field::Name).to_string();
    let (left, staying): (Vec<usize>, Vec<usize>) = reader
        .good_rows()
        .into_iter()
        .partition(|&row| statuses[row] == Some(WordMeaning::Left));
    // Someone's old position may be listed beside the present one.
    let staying = BTreeSet::from_iter(staying.into_iter().map(|row| text::fold(&name_in(row))));
    let mut leavers = Vec::new();
    for (row, name) in Vec::from_iter(left.into_iter().map(|row| (row, name_in(row)))) {
        if staying.contains(&text::fold(&name)) {
            reader.leave_out(row);
        } else if reader.table.cell(row, Field::Ends).known().is_blank() {
            reader.leave_out(row);
            leavers.extend(names.stored(&name).cloned());
        }
    }
    Ok(leavers)
}

fn staff_rows(
    reader: &mut TableReader,
    records: &Records,
) -> Result<Vec<(usize, StaffRow)>, FileError> {
    let services = reader.services(records)?;
    let in_file = services
        .of_row
        .iter()
        .flatten()
        .map(|&service| services.stored(service));
    let mut known = records.named_services();
    known.extend(in_file);
    let known: Vec<ServiceId> = known.into_iter().cloned().collect();

    let shares = shares_of_full_time(reader);
    let days = optional(reader, Field::Days, str::parse);
    let also = optional(reader, Field::Also, |list| {
        Ok(services_in(list, &known, records))
    });
    let [shifts, max_listed, max_weekends] = [Field::Shifts, Field::MaxListed, Field::MaxWeekends]
        .map(|field| optional(reader, field, whole_days));
    let [starts, ends, valid_from] =
        reader.whens([Field::Starts, Field::Ends, Field::ValidFrom])?;
    let staff_row = |row: usize| {
        let given = StaffRow {
            service: services.stored(services.of_row[row]?).clone(),
            fte: shares[row],
            days: days[row].clone(),
            also: also[row].clone(),
            shifts: shifts[row].clone(),
            max_listed: max_listed[row].clone(),
            max_weekends: max_weekends[row].clone(),
            starts: date_in(starts.get(row)),
            ends: date_in(ends.get(row)),
            valid_from: date_in(valid_from.get(row)),
        };
        Some((row, given))
    };
    Ok(reader
        .good_rows()
        .into_iter()
        .filter_map(staff_row)
        .collect())
}

/// The word `default` unsets a field.
fn optional<T: Clone>(
    reader: &mut TableReader,
    field: Field,
    read: impl Fn(&str) -> Result<T, BadValue>,
) -> Vec<CellValue<T>> {
    let given = reader.values(field, |cell| {
        let text = text::clean(&cell.to_string());
        if asks_for_default(&text.to_lowercase()) {
            return Ok(CellValue::Unset);
        }
        read(&text).map(CellValue::Set).map_err(CellError::BadValue)
    });
    given.into_iter().map(Option::unwrap_or_default).collect()
}

/// A database may write 12 as 12.00.
fn whole_days(written: &str) -> Result<u32, BadValue> {
    match plain_number(written) {
        Some(number) => days_of_a_month(&number.to_string()),
        None => days_of_a_month(written),
    }
}

/// A name that is not `known` is kept as it is written, and the import warns of it.
fn services_in(list: &str, known: &[ServiceId], records: &Records) -> Vec<ServiceId> {
    let list = text::unescape_formula(list);
    let find = |name: &str| {
        let merged = records.aliases.get(&text::fold(name));
        merged.or(text::find(known, name)).cloned()
    };
    let mut services = match (find(list), list.to_lowercase().as_str()) {
        (Some(service), _) => vec![service],
        (None, "all") => known.to_vec(),
        (None, "none" | "no") => Vec::new(),
        _ => format::names_in(list)
            .map(|name| find(name).unwrap_or(name.into()))
            .collect(),
    };
    services.sort();
    services.dedup();
    services
}

/// Under a header with a percent sign, a bare 80 is 80%.
fn shares_of_full_time(reader: &mut TableReader) -> Vec<Option<f64>> {
    let in_percent = reader.table.header(Field::Fte).contains('%');
    reader.values(Field::Fte, |cell| {
        let mut share = Contract::parse_fte(&cell.to_string());
        if share.is_err() && in_percent {
            share = Contract::parse_fte(&format!("{cell}%"));
        }
        share.map_err(CellError::BadValue)
    })
}

fn check_staff_sizes(reader: &TableReader, records: &Records) -> Result<(), FileError> {
    for service in &reader.report.summary.services {
        if records.staff_of(service).count() > MAX_PEOPLE as usize {
            let service = service.clone();
            return Err(FileError::TooManyStaff { service });
        }
    }
    Ok(())
}
