//! Recording that someone is away, and changing that.

use super::{CoverDialog, Form};
use crate::department::{DepartmentState, RestPolicy};
use crate::model::calendar::parse_date;
use crate::model::{Date, Leave, PersonId};
use crate::roster::repair::CoverChoice;

pub fn leave_form(state: DepartmentState, name: PersonId, date: Date) -> Form {
    match state.absences().leave_on(&name, date) {
        Some(old) => change_leave(state, name, date, old),
        None => away(state, name, date),
    }
}

fn away(state: DepartmentState, name: PersonId, date: Date) -> Form {
    let mut form = Form::new(format!("{name} is away"));
    let last_day = form.field("Last day", date);
    let first_day = form.field("First day", date);
    let covers = [None, Some(CoverChoice::Best)];
    let cover = form.choice("Her places", covers, &None, |cover| match cover {
        None => "show me who could cover".to_owned(),
        Some(_) => "give them to the best".to_owned(),
    });
    form.on_submit(move |values, context| {
        let leave = Leave {
            to: parse_date(values.text(last_day), state.today)?,
            from: parse_date(values.text(first_day), state.today)?,
        };
        // It is checked here, so that the form stays open on a mistake.
        state
            .absences()
            .away(&name, leave, None, RestPolicy::Enforce)?;
        let cover = values.chosen(&cover);
        context.open(CoverDialog::new(Some(name.clone()), leave));
        let name = name.clone();
        context.propose_later(state.clone(), move |now| {
            now.absences()
                .away(&name, leave, cover.as_ref(), RestPolicy::Enforce)
        });
        Ok(())
    })
}

fn change_leave(state: DepartmentState, name: PersonId, date: Date, old: Leave) -> Form {
    let mut form = Form::new(format!("Leave for {name}")).with_note(format!(
        "She is away {old}. Change the days, or delete the last day to cancel it all."
    ));
    let last_day = form.field("Last day", old.to);
    let first_day = form.field("First day", old.from);
    form.on_submit(move |values, context| {
        let name = name.clone();
        if values.text(last_day).is_empty() {
            return context.propose(&state, move |now| {
                Ok(now.absences().cancel_leave(&name, date))
            });
        }
        let leave = Leave {
            to: parse_date(values.text(last_day), state.today)?,
            from: parse_date(values.text(first_day), state.today)?,
        };
        context.propose(&state, move |now| {
            now.absences().change_leave(&name, date, leave)
        })
    })
}
