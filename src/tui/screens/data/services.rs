//! The services, and the forms that add, rename, merge and close one.

use crate::present::{Table, table_of};
use ratatui::layout::Rect;

use crate::department::{DepartmentState, Result};
use crate::error::refuse;
use crate::model::calendar::{add_days, parse_date};
use crate::model::{ServiceId, TypicalHours, format};
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::dialogs::{FieldId, Form, FormValues, save_as_form, start_new_department};
use crate::tui::refusal::UiRefusal;
use crate::tui::widgets::{Page, Surface, cells, stacked};

const ABOUT: &str = "A service is a team that is planned by itself. An import adds those that \
    it names. Merge small ones that share their doctors, and close one that has ended: its past \
    stays. Each change can be undone.";
const TYPICAL: &str = "Typical hours";
const HOW_TO_TYPE: &str = "Typical hours are the booked hours of a usual day, such as \
    mon-fri=96; sat=20. They give a rough plan until there are twelve weeks of history.";

pub fn draw(surface: &mut Surface, area: Rect, state: &DepartmentState, selected: usize) {
    let table = table(state);
    let [list, below] = stacked(area, cells(1 + table.rows.len()));
    surface.list(list, &table, selected);
    let mut page = Page::new(below.width);
    page.note(ABOUT);
    surface.render(below, page);
}

fn table(state: &DepartmentState) -> Table {
    let services = state.services();
    let days = |service| state.history().latest_first(service).count();
    table_of! { service in services.all();
        text("Service") => service,
        figure("Days of history") => format::whole(days(service) as f64),
        figure("People") => services.staff_count(service),
        text("") => services.entry(service).describe(),
    }
}

pub fn act(action: Action, index: usize, context: &mut Context) -> Result<()> {
    let state = context.state.clone();
    if action == Action::Add {
        context.open(add(state));
        return Ok(());
    }
    let service = state.services().all().nth(index).cloned();
    let service = service.ok_or(UiRefusal::NoServices)?;
    context.open(match action {
        Action::Rename => rename(state, service),
        Action::Merge => merge(state, service)?,
        Action::Remove => close(state, service),
        _ => typical(state, service),
    });
    Ok(())
}

/// On the sample it can also start a real department.
fn add(state: DepartmentState) -> Form {
    let mut form = Form::new("Add a service").with_note(HOW_TO_TYPE);
    let name = form.field("Name", "");
    let hours = form.field(TYPICAL, "");
    let is_real = state.simulated.then(|| {
        form.choice("To", [true, false], &true, |&is_real| {
            if is_real {
                "a new department of my own"
            } else {
                "the simulated sample"
            }
            .to_owned()
        })
    });
    form.on_submit(move |values, context| {
        let name = values.text(name).to_owned();
        let hours = typical_in(values, hours)?;
        let add = move |now: &DepartmentState| now.services().add_service(&name, hours);
        if is_real.as_ref().is_some_and(|choice| values.chosen(choice)) {
            let proposal = context.launch.new_department()?.state().review(add)?;
            start_new_department(proposal, context);
            context.open(save_as_form("", context));
            return Ok(());
        }
        context.propose(&state, add)
    })
}

fn typical(state: DepartmentState, service: ServiceId) -> Form {
    let mut form = Form::new(service.to_string()).with_note(HOW_TO_TYPE);
    let hours = form.optional_field(TYPICAL, state.services().entry(&service).typical);
    form.on_submit(move |values, context| {
        let service = service.clone();
        let hours = typical_in(values, hours)?;
        context.propose(&state, move |now| {
            now.services().set_typical_hours(&service, hours)
        })
    })
}

fn rename(state: DepartmentState, service: ServiceId) -> Form {
    let mut form = Form::new(format!("Rename {service}"))
        .with_note("Files that have its old name will still import into it.");
    let name = form.field("New name", &service);
    form.on_submit(move |values, context| {
        let service = service.clone();
        let name = values.text(name).to_owned();
        context.propose(&state, move |now| {
            now.services().rename_service(&service, &name)
        })
    })
}

fn merge(state: DepartmentState, service: ServiceId) -> Result<Form> {
    let others = state.services().all().filter(|other| **other != service);
    let others: Vec<ServiceId> = others.cloned().collect();
    if others.is_empty() {
        refuse!(UiRefusal::NothingToMergeWith);
    }
    let mut form = Form::new(format!("Merge {service}"))
        .with_note("Its hours, people and published days are added to the other's, past ones too.");
    let into = form.choice("Into", others, &service, ServiceId::to_string);
    Ok(form.on_submit(move |values, context| {
        let from = service.clone();
        let into = values.chosen(&into);
        context.propose_later(state.clone(), move |now| {
            now.services().merge_services(&from, &into)
        });
        Ok(())
    }))
}

fn close(state: DepartmentState, service: ServiceId) -> Form {
    let closed_from = state.services().entry(&service).closed_from;
    let note = match closed_from {
        Some(_) => "Delete the date to open it again.",
        None => "Its past stays. Everyone who has a later day in it is to be told.",
    };
    let mut form = Form::new(format!("Close {service}")).with_note(note);
    let from = form.field("From", closed_from.unwrap_or(add_days(state.today, 1)));
    form.on_submit(move |values, context| {
        let service = service.clone();
        let from = values.optional(from, |text| parse_date(text, state.today))?;
        context.propose(&state, move |now| match from {
            Some(from) => now.services().close_service(&service, from),
            None => now.services().reopen_service(&service),
        })
    })
}

fn typical_in(values: &FormValues, field: FieldId) -> Result<Option<TypicalHours>> {
    Ok(TypicalHours::read([values.text(field)])?)
}
