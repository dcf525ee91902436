//! A roster that was made by hand. Each service-day that it changes becomes an override. Its names are
//! pinned on a coming day, and are the record of a past one.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::reader::TableReader;
use super::report::RowChange;
use crate::import::field::Field;
use crate::import::glossary::{self, word_key};
use crate::import::message::{CellError, FileError, TableWarning};
use crate::import::staff_names::StaffNames;
use crate::model::{Assignment, Crew, Edit, Fact, Override, PersonId, Role, ServiceDay};

const REASON: &str = "imported roster";

pub fn read(reader: &mut TableReader, edit: &mut Edit) -> Result<(), FileError> {
    let mut away = Vec::new();
    let crews = crews(reader, edit)?;
    if let Some(name) = only_name(reader, &crews).filter(|_| edit.records().people.len() > 1) {
        return Err(FileError::OnePersonsRoster(name));
    }
    for (day, crew) in crews {
        let ServiceDay { service, date } = &day;
        reader.report.note_service(service);
        reader.report.note_date(*date);
        // An override would only stop the day from being revised, and close its vacancies.
        let stored = edit.records().crews.get(service, *date);
        if stored.is_some_and(|stored| has_same_assignments(stored, &crew)) {
            reader.report.summary.unchanged += 1;
            continue;
        }
        let existed = edit.records().overrides.get(service, *date).is_some();
        let set = Override {
            staffing: crew.staffing(),
            reason: REASON.to_owned(),
        };
        let facts_before = edit.facts().len();
        edit.set(Fact::Override(service.clone(), *date, Some(set)));
        if *date < reader.report.timing.today {
            record(edit, &day, crew);
        } else {
            let absent = crew.names().filter(|name| !name.is_unnamed());
            let absent = absent.filter(|name| !edit.records().is_present(name, *date));
            away.extend(absent.map(|name| (name.clone(), *date)));
            pin(edit, &day, &crew);
        }
        let differs = edit.facts().len() > facts_before;
        reader.report.count_stored(RowChange { existed, differs });
    }
    if let Some((name, date)) = away.first().cloned() {
        let assignments = away.len();
        reader.report.warn(TableWarning::AbsentPeopleAssigned {
            assignments,
            name,
            date,
        });
    }
    Ok(())
}

fn crews(reader: &mut TableReader, edit: &Edit) -> Result<BTreeMap<ServiceDay, Crew>, FileError> {
    let records = edit.records();
    let services = reader.services(records)?;
    let dates = reader.dates()?;
    let roles = reader.values(Field::Role, |cell| {
        glossary::role(&word_key(&cell.to_string())).ok_or(CellError::NotARole)
    });
    let staff = StaffNames::of(records);
    let mut lines = HashMap::new();
    let mut crews: BTreeMap<ServiceDay, Crew> = BTreeMap::new();
    for row in reader.good_rows() {
        let unnamed = reader.person(row).filter(PersonId::is_unnamed);
        let name = unnamed.or_else(|| reader.staff_member(row, &staff));
        let (Some(name), Some(service), Some(date)) = (name, services.of_row[row], dates[row])
        else {
            continue;
        };
        let service = services.stored(service);
        let Some(role) = roles[row] else {
            reader.reject(row, Field::Role, CellError::NotARole);
            continue;
        };
        if !records.is_service(service) {
            reader.reject(row, Field::Service, CellError::UnplannedService);
        } else if let Some(line) = lines.insert((name.clone(), date), reader.line(row)) {
            reader.reject(row, Field::Name, CellError::TwoAssignments { line });
        } else {
            let crew = crews.entry(ServiceDay::new(service, date)).or_default();
            crew.in_role_mut(role).push(name);
        }
    }
    Ok(crews)
}

/// Of a table that Callboard wrote for one person. Read as whole days, it would take everyone else
/// off them.
fn only_name(reader: &TableReader, crews: &BTreeMap<ServiceDay, Crew>) -> Option<PersonId> {
    let headers = &reader.table.layout.names;
    let is_our_own = headers.iter().any(|header| header == "calling_order");
    let mut names = crews.values().flat_map(Crew::names);
    let first = names.next()?;
    (is_our_own && names.all(|name| name == first)).then(|| first.clone())
}

fn has_same_assignments(one: &Crew, other: &Crew) -> bool {
    BTreeSet::from_iter(one.members()) == BTreeSet::from_iter(other.members())
}

fn record(edit: &mut Edit, day: &ServiceDay, mut crew: Crew) {
    let ServiceDay { service, date } = day;
    if let Some(old) = edit.records().crews.get(service, *date) {
        crew = crew.replacing(old);
    }
    for name in crew.names() {
        if edit.records().assignment_of(name, *date).service() != Some(service) {
            edit.assign(name, *date, &Assignment::Off);
        }
    }
    edit.set(Fact::Crew(service.clone(), *date, Some(crew)));
}

/// In place of any that the service-day had.
fn pin(edit: &mut Edit, day: &ServiceDay, crew: &Crew) {
    for role in Role::BOTH {
        let pinned = edit.records().pinned_to(day, role);
        let dropped = pinned.filter(|name| crew.role_of(name).is_none());
        for name in Vec::from_iter(dropped.cloned()) {
            edit.set(Fact::Pin(name, day.date, None));
        }
    }
    for (name, role) in crew.members() {
        let assignment = Assignment::new(&day.service, role);
        edit.set(Fact::Pin(name.clone(), day.date, Some(assignment)));
    }
}
