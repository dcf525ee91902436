//! The forms that change a day. Each works on the state that was shown, so that it cannot overwrite
//! unseen work.

use crate::department::{DepartmentState, ExportKind, ExportRequest};
use crate::model::{Date, ServiceDay, Settings, Staffing, format, settings};
use crate::present::plan::chance_short;
use crate::solve::{MonthPlan, PlannedDay};
use crate::tui::dialogs::{ExportOffer, Form, export_form};

pub fn override_day(state: DepartmentState, day: PlannedDay) -> Form {
    let service_day = ServiceDay::new(&day.service_id, day.date);
    let note = match day.available {
        Some(people) => format!("The best is {}, of {people} available.", day.best),
        None => format!("The best is {}.", day.best),
    };
    let mut form = Form::new(format!("Override {service_day}")).with_note(note);
    let numbers = form.field("On duty/on call", day.staffing);
    let reason = form.optional_field("Reason", day.reason.as_ref());
    let settings = state.settings.clone();
    form.with_hint(move |values| price(&day, Staffing::read(values.text(numbers)).ok()?, &settings))
        .on_submit(move |values, context| {
            let ServiceDay { service, date } = service_day.clone();
            let staffing = Staffing::read(values.text(numbers))?;
            let reason = values.text(reason).to_owned();
            context.propose(&state, move |now| {
                now.overrides()
                    .override_day(&service, date, staffing, &reason)
            })
        })
}

fn price(day: &PlannedDay, staffing: Staffing, settings: &Settings) -> Option<String> {
    if !day.has_people_for(staffing) {
        return Some("That is more people than are available.".to_owned());
    }
    let extra = day.cost_of(staffing)? - day.best_cost;
    let extra = settings.currency.change(extra);
    let mut sentences = vec![if staffing == day.best {
        format!("{staffing} is the best.")
    } else {
        format!("{staffing} costs {extra} against the best.")
    }];
    sentences.extend(chance_short(day, staffing));
    Some(sentences.join(" "))
}

pub fn availability(state: DepartmentState, day: PlannedDay) -> Form {
    let service_day = ServiceDay::new(&day.service_id, day.date);
    let now = day
        .available
        .map_or("no limit".to_owned(), |people| people.to_string());
    let note = format!("Now {now}. Leave it empty to follow the staff list or the setting.");
    let mut form = Form::new(format!("Availability of {service_day}")).with_note(note);
    let set_by_hand = state.overrides().available(&service_day);
    let people = form.optional_field("People", set_by_hand);
    form.on_submit(move |values, context| {
        let ServiceDay { service, date } = service_day.clone();
        let people = values
            .optional(people, settings::people)
            .map_err(|why| why.at("People"))?;
        context.propose(&state, move |now| {
            Ok(now.overrides().set_available(&service, date, people))
        })
    })
}

pub fn holiday(state: DepartmentState, date: Date) -> Form {
    let mut form = Form::new(format!("Holiday on {}", format::date(date)))
        .with_note("It applies to every service. Delete the name to make it a working day.");
    let known = state.holidays().holiday(date);
    let name = form.field("Name", known.as_deref().unwrap_or("Holiday"));
    form.on_submit(move |values, context| {
        let name = values.text(name).to_owned();
        context.propose(&state, move |now| {
            Ok(now.overrides().mark_holiday(date, &name))
        })
    })
}

pub fn export(plan: &MonthPlan) -> Form {
    let month = plan.month;
    let offer = ExportOffer {
        export: ExportRequest {
            month: Some(month),
            ..ExportRequest::of(ExportKind::Plan)
        },
        name: format!("the plan for {}", month.name()),
        stem: format!("plan-{month}"),
    };
    let mut with_reasons = offer.clone();
    with_reasons.export.reasons = true;
    with_reasons.name = "the same, with your reasons".to_owned();
    export_form(
        offer,
        Vec::from_iter((plan.overrides > 0).then_some(with_reasons)),
    )
}
