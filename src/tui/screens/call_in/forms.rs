use crate::department::Snapshot;
use crate::error::{Result, refuse};
use crate::model::duration::typed_hours;
use crate::model::{Date, format};
use crate::tui::context::Context;
use crate::tui::dialogs::{Form, Notice};

/// For the day on show if it is over, else for the latest day that lacks them, else for the last working day.
pub fn actual_hours(snapshot: Snapshot, shown: Date) -> Form {
    let missing = snapshot
        .days_missing_actual()
        .first()
        .copied()
        .unwrap_or_else(|| snapshot.last_working_day());
    let date = if shown <= snapshot.today {
        shown
    } else {
        missing
    };
    let describe = |service: &String| {
        let record = snapshot
            .records
            .history
            .get(service, date)
            .copied()
            .unwrap_or_default();
        let booked = record
            .booked_hours
            .map(|hours| format!(" ({} h booked)", format::hours(hours)))
            .unwrap_or_default();
        (
            service.clone(),
            format!("{service}{booked}"),
            record.actual_hours.map(format::hours).unwrap_or_default(),
        )
    };
    let services: Vec<(String, String, String)> =
        snapshot.records.history.services().map(describe).collect();
    let before = services.clone();
    let submit = move |values: &[String], context: &mut Context| {
        let typed = before
            .iter()
            .zip(values)
            .filter(|((.., stored), value)| !value.is_empty() && *value != stored);
        let read = typed.map(|((service, ..), value)| {
            Ok((
                service.clone(),
                date,
                typed_hours(value).or_else(|why| refuse!("{service}: {why}"))?,
            ))
        });
        let mut proposal = snapshot.enter_actual(&read.collect::<Result<Vec<_>>>()?)?;
        match std::mem::take(&mut proposal.warnings) {
            questions if questions.is_empty() => context.commit(proposal),
            questions => context.open(
                Notice::text("Save these hours?", questions)
                    .confirming(|context| context.commit(proposal)),
            ),
        }
        Ok(())
    };
    let form = Form::new(format!("Actual hours on {}", format::date(date)), submit)
        .note("Tab goes to the next service. One left empty stays unknown.");
    services
        .into_iter()
        .fold(form, |form, (_, label, stored)| form.field(label, stored))
}
