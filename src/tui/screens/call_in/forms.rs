//! Entering the hours that a day really took, and writing its call sheet.

use crate::department::{ActualEntry, DepartmentState, ExportKind, ExportRequest, Result};
use crate::model::duration::typed_hours;
use crate::model::{Date, ServiceId, format};
use crate::tui::dialogs::{ExportOffer, FieldId, Form, FormValues, Notice, export_form};

struct ServiceField {
    service: ServiceId,
    field: FieldId,
    stored: String,
}

/// For the day on show if it is over, else for the latest day that lacks them, else for the last
/// working day.
pub fn actual_hours(state: DepartmentState, shown: Date) -> Form {
    let missing = state.call_in().days_missing_actual().first().copied();
    let date = if shown <= state.today {
        shown
    } else {
        missing.unwrap_or_else(|| state.call_in().last_working_day())
    };
    let mut form = Form::new(format!("Actual hours on {}", format::date(date)))
        .with_note("Tab goes to the next service. One left empty is unknown.");
    let mut fields = Vec::new();
    for service in state.services().open_on(date).cloned() {
        let day = state.history().day(&service, date);
        let label = match day.booked_hours.map(format::hours) {
            Some(hours) => format!("{service} ({hours} h booked)"),
            None => service.to_string(),
        };
        let stored = day.actual_hours.map(format::hours).unwrap_or_default();
        let field = form.field(label, &stored);
        fields.push(ServiceField {
            service,
            field,
            stored,
        });
    }
    form.on_submit(move |values, context| {
        let entries = changed_entries(&fields, values)?;
        let proposal = state.review(move |now| now.call_in().enter_actual(date, &entries))?;
        if proposal.warnings().is_empty() {
            context.submit(proposal);
        } else {
            let question = Notice::text("Save these hours?", proposal.warnings());
            context.open(question.confirming(|context| context.submit(proposal.warned())));
        }
        Ok(())
    })
}

pub fn call_sheet(date: Date) -> Form {
    let export = ExportRequest {
        date: Some(date),
        ..ExportRequest::of(ExportKind::Day)
    };
    let offer = ExportOffer {
        export,
        name: format!("the call sheet for {}", format::day(date)),
        stem: format!("call-sheet-{date}"),
    };
    export_form(offer, Vec::new())
}

fn changed_entries(fields: &[ServiceField], values: &FormValues) -> Result<Vec<ActualEntry>> {
    let mut entries = Vec::new();
    for typed in fields
        .iter()
        .filter(|typed| values.text(typed.field) != typed.stored)
    {
        let hours = values.optional(typed.field, typed_hours);
        entries.push(ActualEntry {
            service: typed.service.clone(),
            hours: hours.map_err(|why| why.within(&typed.service))?,
        });
    }
    Ok(entries)
}
