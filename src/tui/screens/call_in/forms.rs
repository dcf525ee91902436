use crate::department::{ActualEntry, Snapshot};
use crate::error::{Result, refuse};
use crate::model::duration::typed_hours;
use crate::model::{Date, format};
use crate::tui::context::Context;
use crate::tui::dialogs::{Form, Notice};

/// For the day on show if it is over, else for the latest day that lacks them, else for the last
/// working day.
pub fn actual_hours(snapshot: Snapshot, shown: Date) -> Form {
    let missing = snapshot.days_missing_actual().first().copied();
    let date = if shown <= snapshot.today {
        shown
    } else {
        missing.unwrap_or_else(|| snapshot.last_working_day())
    };
    let records = snapshot.records.clone();
    let submit = move |values: &[String], context: &mut Context| {
        let entries = changed_entries(&snapshot, date, values)?;
        let intent = snapshot.intend(move |now| now.enter_actual(date, &entries))?;
        match intent.warnings().to_vec() {
            questions if questions.is_empty() => context.submit(intent),
            questions => {
                let question = Notice::text("Save these hours?", questions);
                context.open(question.confirming(|context| context.submit(intent.warned())));
            }
        }
        Ok(())
    };
    let mut form = Form::new(format!("Actual hours on {}", format::date(date)), submit)
        .note("Tab goes to the next service. One left empty is unknown.");
    for service in records.history.services() {
        let day = records.day(service, date);
        let booked = day
            .booked_hours
            .map(|hours| format!(" ({} h booked)", format::hours(hours)));
        form = form.field(
            format!("{service}{}", booked.unwrap_or_default()),
            shown_hours(day.actual_hours),
        );
    }
    form
}

fn shown_hours(hours: Option<f64>) -> String {
    hours.map(format::hours).unwrap_or_default()
}

/// `values` has a field for each service.
fn changed_entries(snapshot: &Snapshot, date: Date, values: &[String]) -> Result<Vec<ActualEntry>> {
    let mut entries = Vec::new();
    for (service, value) in snapshot.records.history.services().zip(values) {
        if *value != shown_hours(snapshot.records.day(service, date).actual_hours) {
            let hours = (!value.is_empty()).then(|| typed_hours(value)).transpose();
            entries.push(ActualEntry {
                service: service.clone(),
                hours: hours.or_else(|why| refuse!("{service}: {why}"))?,
            });
        }
    }
    Ok(entries)
}
