//! The forms that change the staff list.

use crate::department::Snapshot;
use crate::error::Result;
use crate::model::calendar::parse_date;
use crate::model::{BadValue, Date, Person, PersonId, ServiceId};
use crate::tui::dialogs::{Answers, Chosen, Form, Typed};
use crate::tui::objection::Objection;

const HOW_TO_WRITE: &str = "Fixed days are written like mon-wed or mon,thu. Empty means no limit.";

/// The fields of a person's entry.
struct EntryFields {
    service: Chosen<ServiceId>,
    share: Typed,
    days: Typed,
    starts: Typed,
    ends: Typed,
}

impl EntryFields {
    fn add_to(form: &mut Form, mut services: Vec<ServiceId>, entry: &Person) -> Self {
        // Her own may be one that has no history yet.
        if !services.contains(&entry.service) {
            services.push(entry.service.clone());
        }
        Self {
            service: form.choice("Service", services, &entry.service, ToString::to_string),
            share: form.field("Share of full time", entry.fte),
            days: form.optional_field("Fixed days", entry.days),
            starts: form.optional_field("First day", entry.starts),
            ends: form.optional_field("Last day", entry.ends),
        }
    }

    fn read(&self, answers: &Answers, today: Date) -> Result<Person> {
        let date = |text: &str| parse_date(text, today);
        let share = Person::parse_fte(answers.text(self.share));
        let days = answers.optional(self.days, str::parse);
        Ok(Person {
            service: answers.chosen(&self.service),
            fte: share.map_err(|why| why.at("Share"))?,
            days: days.map_err(|why: BadValue| why.at("Fixed days"))?,
            starts: answers.optional(self.starts, date)?,
            ends: answers.optional(self.ends, date)?,
        })
    }
}

pub fn new_person(snapshot: Snapshot, service: Option<ServiceId>) -> Result<Form> {
    let services = snapshot.records.services();
    let service = service
        .or(services.first().cloned())
        .ok_or(Objection::NoServices)?;
    let newcomer = Person {
        starts: snapshot.records.default_start(&service, snapshot.today),
        ..Person::new(service, None, None)
    };
    let mut form = Form::new("Add a person").with_note(HOW_TO_WRITE);
    let name = form.field("Name", "");
    let entry = EntryFields::add_to(&mut form, services, &newcomer);
    Ok(form.on_submit(move |answers, context| {
        let name = answers.text(name).to_owned();
        let person = entry.read(answers, snapshot.today)?;
        context.propose(&snapshot, move |now| now.add_person(&name, person.clone()))
    }))
}

pub fn edit_person(snapshot: Snapshot, name: &PersonId) -> Result<Form> {
    let records = &snapshot.records;
    let name = records.person_named(name)?;
    let mut form = Form::new(name.clone()).with_note(HOW_TO_WRITE);
    let entry = EntryFields::add_to(&mut form, records.services(), &records.people[&name]);
    Ok(form.on_submit(move |answers, context| {
        let name = name.clone();
        let person = entry.read(answers, snapshot.today)?;
        context.propose(&snapshot, move |now| {
            now.change_person(&name, person.clone())
        })
    }))
}

pub fn end_person(snapshot: Snapshot, name: &PersonId) -> Result<Form> {
    let name = snapshot.records.person_named(name)?;
    let note = "Her later days go to others, and past months keep her. \
                Leave the date empty only for someone who was entered by mistake.";
    let mut form = Form::new(format!("{name} leaves")).with_note(note);
    let ends = snapshot.records.people[&name].ends;
    let last_day = form.field("Last day", ends.unwrap_or(snapshot.today));
    Ok(form.on_submit(move |answers, context| {
        let name = name.clone();
        let last_day = answers.optional(last_day, |text| parse_date(text, snapshot.today))?;
        context.propose(&snapshot, move |now| match last_day {
            Some(last_day) => now.end_person(&name, last_day),
            None => now.remove_person(&name),
        })
    }))
}
