//! The forms that change the staff list.

use crate::department::{DepartmentState, Result};
use crate::model::calendar::parse_date;
use crate::model::settings::days_of_a_month;
use crate::model::{BadValue, Contract, Date, Person, PersonId, ServiceId, format};
use crate::tui::dialogs::{ChoiceId, FieldId, Form, FormValues};
use crate::tui::refusal::UiRefusal;

const HOW_TO_WRITE: &str = "Write days like mon-wed or mon,thu, and services with commas. \
    An empty number is the department's.";

struct PersonFields {
    service: ChoiceId<ServiceId>,
    also: FieldId,
    share: FieldId,
    shifts: FieldId,
    days: FieldId,
    max_listed: FieldId,
    max_weekends: FieldId,
    starts: FieldId,
    ends: FieldId,
}

impl PersonFields {
    fn add_to(
        form: &mut Form,
        state: &DepartmentState,
        entry: &Person,
        contract: &Contract,
    ) -> Self {
        let mut services = Vec::from_iter(state.services().all().cloned());
        // The home service may have no history yet.
        if !services.contains(&contract.service) {
            services.push(contract.service.clone());
        }
        Self {
            service: form.choice("Service", services, &contract.service, ToString::to_string),
            also: form.field("Can also work in", format::separated(&contract.also)),
            share: form.field("Share of full time", contract.fte),
            shifts: form.optional_field("Or shifts a month", contract.shifts),
            days: form.optional_field("Fixed days", contract.days),
            max_listed: form.optional_field("Most days on call", contract.max_listed),
            max_weekends: form.optional_field("Most weekends", contract.max_weekends),
            starts: form.optional_field("First day", entry.starts),
            ends: form.optional_field("Last day", entry.ends),
        }
    }

    fn contract(&self, values: &FormValues, state: &DepartmentState) -> Result<Contract> {
        let number = |field, label: &str| {
            let number = values.optional(field, days_of_a_month);
            number.map_err(|why| why.at(label))
        };
        let service = values.chosen(&self.service);
        let mut also = state.services().parse_list(values.text(self.also))?;
        also.retain(|other| *other != service);
        let share = Contract::parse_fte(values.text(self.share));
        let days = values.optional(self.days, str::parse);
        Ok(Contract {
            service,
            also,
            fte: share.map_err(|why| why.at("Share"))?,
            shifts: number(self.shifts, "Shifts")?,
            days: days.map_err(|why: BadValue| why.at("Fixed days"))?,
            max_listed: number(self.max_listed, "Most days on call")?,
            max_weekends: number(self.max_weekends, "Most weekends")?,
        })
    }

    fn with_dates(&self, person: Person, values: &FormValues, today: Date) -> Result<Person> {
        let date = |text: &str| parse_date(text, today);
        Ok(Person {
            starts: values.optional(self.starts, date)?,
            ends: values.optional(self.ends, date)?,
            ..person
        })
    }
}

pub fn new_person(state: DepartmentState, service: Option<ServiceId>) -> Result<Form> {
    let service = service
        .or(state.services().all().next().cloned())
        .ok_or(UiRefusal::NoServices)?;
    let newcomer = state.staff().newcomer(service);
    let mut form = Form::new("Add a person").with_note(HOW_TO_WRITE);
    let name = form.field("Name", "");
    let entry = PersonFields::add_to(&mut form, &state, &newcomer, &newcomer.first_contract);
    Ok(form.on_submit(move |values, context| {
        let name = values.text(name).to_owned();
        let person = Person::from(entry.contract(values, &state)?);
        let person = entry.with_dates(person, values, state.today)?;
        context.propose(&state, move |now| {
            now.staff().add_person(&name, person.clone())
        })
    }))
}

/// Shows the contract in force on `date`. Given a date, it starts a new contract; otherwise it
/// corrects that one.
pub fn edit_person(state: DepartmentState, name: &PersonId, date: Date) -> Result<Form> {
    let (name, old) = state.staff().find(name)?;
    let old = old.clone();
    let since = old.contract_start(date);
    let title = match since {
        Some(since) => format!("{name}, from {}", format::date(since)),
        None => name.to_string(),
    };
    let mut form = Form::new(title).with_note(format!(
        "{HOW_TO_WRITE} With a date in the last field, her terms before it stay as they are."
    ));
    let entry = PersonFields::add_to(&mut form, &state, &old, old.contract_on(date));
    let from = form.field("New terms from", "");
    Ok(form.on_submit(move |values, context| {
        let name = name.clone();
        let from = values.optional(from, |text| parse_date(text, state.today))?;
        let mut person = entry.with_dates(old.clone(), values, state.today)?;
        person.set_contract(from.or(since), entry.contract(values, &state)?);
        context.propose(&state, move |now| {
            now.staff().change_person(&name, person.clone())
        })
    }))
}

pub fn end_person(state: DepartmentState, name: &PersonId) -> Result<Form> {
    let (name, &Person { ends, .. }) = state.staff().find(name)?;
    let note = "Her later days go to others, and past months keep her. \
                Leave the date empty only for someone who was entered by mistake.";
    let mut form = Form::new(format!("{name} leaves")).with_note(note);
    let last_day = form.field("Last day", ends.unwrap_or(state.today));
    Ok(form.on_submit(move |values, context| {
        let name = name.clone();
        let last_day = values.optional(last_day, |text| parse_date(text, state.today))?;
        context.propose(&state, move |now| match last_day {
            Some(last_day) => now.staff().end_person(&name, last_day),
            None => now.staff().remove_person(&name),
        })
    }))
}
