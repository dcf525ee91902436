//! The forms that change people's days, or send them out.

use crate::department::{Export, Snapshot, Subject};
use crate::error::{Result, refuse};
use crate::model::calendar::parse_date;
use crate::model::{Date, Leave, Month, PersonId, format};
use crate::roster::PersonMonth;
use crate::tui::dialogs::{Form, export_to};
use crate::tui::objection::Objection;

#[derive(Clone, Copy, PartialEq)]
struct FileKind {
    name: &'static str,
    extension: &'static str,
}

const FILE_KINDS: [FileKind; 3] = [
    FileKind {
        name: "Excel workbook",
        extension: ".xlsx",
    },
    FileKind {
        name: "calendar",
        extension: ".ics",
    },
    FileKind {
        name: "table",
        extension: ".csv",
    },
];

/// Gives leave from `date`, or changes the spell that covers it.
pub fn leave(snapshot: Snapshot, name: PersonId, date: Date) -> Form {
    let old = snapshot.records.leave_on(&name, date);
    let mut form = Form::new(format!("Leave for {name}"));
    if let Some(old) = old {
        form = form.with_note(format!(
            "She is away {old}. Change the days, or delete the last day to cancel it all."
        ));
    }
    let last_day = form.field("Last day", old.map_or(date, |old| old.to));
    let first_day = form.field("First day", old.map_or(date, |old| old.from));
    form.on_submit(move |answers, context| {
        let name = name.clone();
        if old.is_some() && answers.text(last_day).is_empty() {
            return context.propose(&snapshot, move |now| Ok(now.cancel_leave(&name, date)));
        }
        let spell = Leave {
            to: parse_date(answers.text(last_day), snapshot.today)?,
            from: parse_date(answers.text(first_day), snapshot.today)?,
        };
        context.propose(&snapshot, move |now| match old {
            Some(_) => now.change_leave(&name, date, spell),
            None => now.add_leave(&name, spell),
        })
    })
}

pub fn swap(snapshot: Snapshot, person: PersonMonth, date: Date) -> Result<Form> {
    let records = snapshot.records.clone();
    let Some(crew) = records.crews.get(&person.service, date) else {
        refuse!(snapshot.why_unnamed(date));
    };
    let one = person.name;
    let place = crew.place_of(&one);
    let can_swap = |name: &PersonId| crew.place_of(name) != place && records.is_present(name, date);
    let staff = records
        .staff_of(&person.service)
        .map(|(name, _)| name.clone());
    let colleagues: Vec<PersonId> = staff.filter(can_swap).collect();
    if colleagues.is_empty() {
        refuse!(Objection::NobodyToSwapWith);
    }
    let mut form = Form::new(format!("Swap {one} ({place}) on {}", format::day(date)))
        .with_note("To keep their totals even, give a second day on which they swap back.");
    let colleague = form.choice("With", colleagues, &one, |name| {
        format!("{name} ({})", crew.place_of(name))
    });
    let second_day = form.field("Also on this date", "");
    Ok(form.on_submit(move |answers, context| {
        let one = one.clone();
        let other = answers.chosen(&colleague);
        let mut dates = vec![date];
        dates.extend(answers.optional(second_day, |text| parse_date(text, snapshot.today))?);
        dates.dedup();
        context.propose(&snapshot, move |now| now.swap(&one, &other, &dates))
    }))
}

pub fn export(month: Month, name: PersonId) -> Form {
    let mut form = Form::new(format!("Export the roster for {}", month.name()));
    let kind = form.choice("As", FILE_KINDS, &FILE_KINDS[0], |kind| {
        format!("{}, {}", kind.name, kind.extension)
    });
    let whom = form.choice("For", [None, Some(name.to_string())], &None, |person| {
        person.clone().unwrap_or("everyone".to_owned())
    });
    let file = form.field("File name", format!("roster-{month}"));
    form.on_submit(move |answers, context| {
        let extension = answers.chosen(&kind).extension;
        let stem = answers.text(file).trim_end_matches(extension);
        let export = Export {
            subject: Subject::Roster,
            month: Some(month),
            person: answers.chosen(&whom),
        };
        export_to(export, &format!("{stem}{extension}"), context)
    })
}
