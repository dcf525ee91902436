//! The dialogs that change people and their days.

use crate::department::{Export, Snapshot, Subject};
use crate::error::{Error, Result, refuse};
use crate::model::calendar::parse_date;
use crate::model::{Date, Leave, Month, Person, PersonId, ServiceId, format};
use crate::roster::PersonMonth;
use crate::tui::dialogs::{Form, export_to};

const EVERYONE: &str = "everyone";

pub fn new_person(snapshot: Snapshot, service: Option<ServiceId>) -> Result<Form> {
    let services = snapshot.records.services();
    if services.is_empty() {
        refuse!("There are no services yet. Import a history first.");
    }
    let service = service.unwrap_or_else(|| services[0].clone());
    let starts = snapshot.records.default_start(&service, snapshot.today);
    let newcomer = Person {
        starts,
        ..Person::new(service, None, None)
    };
    let form = Form::new("Add a person", move |values, context| {
        let name = values[0].clone();
        let person = person(&values[1..], snapshot.today)?;
        context.propose(&snapshot, move |now| now.add_person(&name, person.clone()))
    });
    Ok(with_entry(form.field("Name", ""), services, &newcomer))
}

pub fn edit_person(snapshot: Snapshot, name: &PersonId) -> Result<Form> {
    let name = snapshot.records.person_named(name)?;
    let services = snapshot.records.services();
    let entry = snapshot.records.people[&name].clone();
    let form = Form::new(name.to_string(), move |values, context| {
        let name = name.clone();
        let person = person(values, snapshot.today)?;
        context.propose(&snapshot, move |now| {
            now.change_person(&name, person.clone())
        })
    });
    Ok(with_entry(form, services, &entry))
}

pub fn end_person(snapshot: Snapshot, name: &PersonId) -> Result<Form> {
    let name = snapshot.records.person_named(name)?;
    let last_day = snapshot.records.people[&name]
        .ends
        .unwrap_or(snapshot.today);
    let form = Form::new(format!("{name} leaves"), move |values, context| {
        let name = name.clone();
        let last_day = optional_date(&values[0], snapshot.today)?;
        context.propose(&snapshot, move |now| match last_day {
            Some(last_day) => now.end_person(&name, last_day),
            None => now.remove_person(&name),
        })
    });
    let note = "Her later days go to others, and past months keep her. \
        Leave the date empty only for someone who was entered by mistake.";
    Ok(form.note(note).field("Last day", last_day.to_string()))
}

fn optional_date(text: &str, today: Date) -> Result<Option<Date>> {
    (!text.is_empty())
        .then(|| parse_date(text, today))
        .transpose()
}

fn with_entry(form: Form, services: Vec<ServiceId>, entry: &Person) -> Form {
    let date = |date: Option<Date>| date.map(|date| date.to_string()).unwrap_or_default();
    form.note("Fixed days are written like mon-wed or mon,thu, and dates as YYYY-MM-DD. Empty means no limit.")
        .choice("Service", services, &entry.service)
        .field("Share of full time", entry.fte.to_string())
        .field("Fixed days", entry.days.map(String::from).unwrap_or_default())
        .field("First day", date(entry.starts))
        .field("Last day", date(entry.ends))
}

/// From the entries of [`with_entry`].
fn person(values: &[String], today: Date) -> Result<Person> {
    let [service, share, days, starts, ends] = values else {
        refuse!("The form is incomplete.")
    };
    let days = (!days.is_empty()).then(|| days.parse()).transpose();
    Ok(Person {
        service: service.as_str().into(),
        fte: Person::parse_fte(share).map_err(|why| Error::Invalid(format!("Share: {why}.")))?,
        days: days.map_err(|why| Error::Invalid(format!("Fixed days: {why}.")))?,
        starts: optional_date(starts, today)?,
        ends: optional_date(ends, today)?,
    })
}

pub fn leave(snapshot: Snapshot, name: PersonId, date: Date) -> Form {
    Form::new(format!("Leave for {name}"), move |values, context| {
        let spell = Leave {
            to: parse_date(&values[0], snapshot.today)?,
            from: parse_date(&values[1], snapshot.today)?,
        };
        let name = name.clone();
        context.propose(&snapshot, move |now| now.add_leave(&name, spell))
    })
    .field("Last day", date.to_string())
    .field("First day", date.to_string())
}

pub fn swap(snapshot: Snapshot, person: PersonMonth, date: Date) -> Result<Form> {
    let Some(crew) = snapshot.records.crews.get(&person.service, date) else {
        refuse!(snapshot.why_unnamed(date));
    };
    let colleagues = snapshot
        .records
        .staff_of(&person.service)
        .map(|(name, _)| name);
    let colleagues = colleagues.filter(|name| {
        crew.place_of(name) != crew.place_of(&person.name)
            && snapshot.records.is_present(name, date)
    });
    let (names, options): (Vec<PersonId>, Vec<String>) = colleagues
        .map(|name| (name.clone(), format!("{name} ({})", crew.place_of(name))))
        .unzip();
    if names.is_empty() {
        refuse!("Nobody who is there that day has a different place.");
    }
    let title = format!(
        "Swap {} ({}) on {}",
        person.name,
        crew.place_of(&person.name),
        format::day(date)
    );
    let shown = options.clone();
    let form = Form::new(title, move |values, context| {
        let other = &names[options
            .iter()
            .position(|option| *option == values[0])
            .unwrap_or(0)];
        let in_return = optional_date(&values[1], snapshot.today)?;
        let dates: Vec<Date> = [date]
            .into_iter()
            .chain(in_return.filter(|other| *other != date))
            .collect();
        let one = person.name.clone();
        let other = other.clone();
        context.propose(&snapshot, move |now| now.swap(&one, &other, &dates))
    });
    Ok(form
        .note("To keep their totals even, give a second day on which they swap back.")
        .choice("With", shown, "")
        .field("Also on YYYY-MM-DD", ""))
}

pub fn export(month: Month, name: PersonId) -> Form {
    Form::new(
        format!("Export the roster for {}", month.name()),
        move |values, context| {
            let person = Some(values[1].clone()).filter(|name| name != EVERYONE);
            let extension = values[0].rsplit('.').next().unwrap_or_default();
            let file = format!(
                "{}.{extension}",
                values[2].trim_end_matches(&format!(".{extension}"))
            );
            export_to(
                Export {
                    subject: Subject::Roster,
                    month: Some(month),
                    person,
                },
                &file,
                context,
            )
        },
    )
    .choice(
        "As",
        ["Excel workbook, .xlsx", "calendar, .ics", "table, .csv"],
        "",
    )
    .choice("For", [EVERYONE, &name], "")
    .field("File name", format!("roster-{month}"))
}
