//! The dialogs that change a month. Each works on the snapshot that she saw, so that it cannot
//! overwrite unseen work.

use crate::department::Snapshot;
use crate::error::{Error, Result, refuse};
use crate::model::{Date, Staffing, format, settings};
use crate::solve::{Method, MonthPlan, PlannedDay};
use crate::tui::dialogs::{Form, Notice};

pub fn override_form(snapshot: Snapshot, day: PlannedDay) -> Form {
    let service = day.service_id.clone();
    let date = day.date;
    let settings = snapshot.settings.clone();
    let available = day
        .available
        .map(|people| format!(", of {people} available"))
        .unwrap_or_default();
    Form::new(
        format!("Override {service} on {}", format::day(date)),
        move |values, context| {
            let service = service.clone();
            let staffing = values[0].parse()?;
            let reason = values[1].clone();
            context.propose(&snapshot, move |now| {
                now.override_day(&service, date, staffing, &reason)
            })
        },
    )
    .note(format!("The best is {}{available}.", day.best))
    .field("On duty/on call", day.staffing.to_string())
    .field("Reason", day.reason.clone().unwrap_or_default())
    .hint(move |values| {
        let staffing: Staffing = values[0].parse().ok()?;
        if day
            .available
            .is_some_and(|available| staffing.people() > available)
        {
            return Some("That is more people than are available.".to_owned());
        }
        Some(format!(
            "{staffing} costs {} against the best.",
            settings
                .currency
                .change(day.cost_of(staffing, &settings.costs)? - day.best_cost)
        ))
    })
}

pub fn availability_form(snapshot: Snapshot, day: &PlannedDay) -> Form {
    let service = day.service_id.clone();
    let date = day.date;
    let own_figure = snapshot
        .records
        .availability
        .get(&service, date)
        .map(ToString::to_string)
        .unwrap_or_default();
    let now = day
        .available
        .map_or("no limit".to_owned(), |people| people.to_string());
    Form::new(
        format!("Availability of {service} on {}", format::day(date)),
        move |values, context| {
            let people = (!values[0].is_empty())
                .then(|| settings::people(&values[0]))
                .transpose();
            let people = people.map_err(|why| Error::Invalid(format!("People: {why}.")))?;
            let service = service.clone();
            context.propose(&snapshot, move |now| {
                Ok(now.set_available(&service, date, people))
            })
        },
    )
    .note(format!(
        "Now {now}. Leave it empty to follow the staff list or the setting."
    ))
    .field("People", own_figure)
}

pub fn holiday_form(snapshot: Snapshot, date: Date) -> Form {
    let name = snapshot
        .rules()
        .calendar()
        .holiday(date)
        .unwrap_or_else(|| "Holiday".to_owned());
    Form::new(
        format!("Holiday on {}", format::date(date)),
        move |values, context| {
            let name = values[0].clone();
            context.propose(&snapshot, move |now| Ok(now.mark_holiday(date, &name)))
        },
    )
    .note("It applies to every service. Delete the name to make it a working day.")
    .field("Name", name)
}

pub fn publish_question(snapshot: Snapshot, plan: &MonthPlan) -> Result<Notice> {
    let month = plan.month;
    if month.last() < snapshot.today {
        refuse!("{} is over, and past days never move.", month.name());
    }
    let moves = snapshot.moves_of_publishing(plan);
    let mut effect = match (plan.published, moves.len()) {
        (false, _) => {
            "Its numbers and names will be frozen: later data and costs will not move them. \
            You can still override a day, or undo this."
                .to_owned()
        }
        (true, 0) => "Solved again, no published day moves.".to_owned(),
        (true, moved) => format!(
            "Solved again, it moves {}:",
            format::count(moved, "service-day")
        ),
    };
    if month.first() < snapshot.today {
        effect.insert_str(
            0,
            "Past days, and days with a saved call, stay as they are. ",
        );
    }
    let warnings = plan.warnings.clone();
    let title = format!(
        "Publish {}{}?",
        month.name(),
        if plan.published { " again" } else { "" }
    );
    let question = Notice::new(title, move |page| {
        page.warnings(&warnings).gap().text(&effect);
        page.add(moves.iter().map(|moved| format!("  {moved}").into()));
    });
    Ok(question.confirming(move |context| {
        context.propose_later(snapshot, move |now| now.publish(month, Method::Exact))
    }))
}
