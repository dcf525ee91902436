//! What the sheet for the wall says, for a plan and for a roster.

use std::collections::BTreeSet;

use rust_xlsxwriter::Worksheet;

use super::unwritable;
use super::wall_calendar::{Entry, ServiceRow, WallCalendar};
use crate::error::Result;
use crate::model::{Crew, Date, ForecastWarning, PersonId, Rules, ServiceId, format};
use crate::roster::Roster;
use crate::solve::MonthPlan;

/// The widths of a day's column, in characters: enough for its date, and for a full name.
const NUMBERS_WIDTH: u8 = 13;
const NAMES_WIDTH: u8 = 22;

/// `caveats` go under the title, and `news` below the calendar.
pub fn plan(
    rules: Rules,
    plan: &MonthPlan,
    caveats: &str,
    news: &[ForecastWarning],
) -> Result<Worksheet> {
    let mut rows = Vec::new();
    for service in plan.services() {
        rows.push(ServiceRow {
            label: service.to_string(),
            entry: Box::new(move |date| planned(plan, service, date)),
        });
    }
    let mut notes = format::words(news);
    notes.extend(override_notes(plan));
    let status = format::publication(plan.published);
    let calendar = WallCalendar {
        rules,
        month: plan.month,
        title: format!("Staffing for {}, {status}", plan.month.name()),
        legend: format!("On duty/on call. A star marks an override. {caveats}"),
        rows,
        day_width: NUMBERS_WIDTH,
        notes,
    };
    calendar.write().map_err(unwritable)
}

pub fn roster(rules: Rules, roster: &Roster, caveats: &str) -> Result<Worksheet> {
    let own = roster.people.iter().map(|person| &person.service);
    let named = roster
        .days
        .iter()
        .filter(|day| day.crew.names().next().is_some());
    let services: BTreeSet<&ServiceId> = own.chain(named.map(|day| &day.service)).collect();
    let mut rows = Vec::new();
    for service in services {
        rows.push(ServiceRow {
            label: format!("{service}\non duty"),
            entry: Box::new(|date| names(roster.crew(service, date), |crew| &crew.regular)),
        });
        rows.push(ServiceRow {
            label: format!("{service}\non call"),
            entry: Box::new(|date| names(roster.crew(service, date), |crew| &crew.on_call)),
        });
    }
    let calendar = WallCalendar {
        rules,
        month: roster.month,
        title: roster.title(),
        legend: format!("Each call list is in calling order. {caveats}"),
        rows,
        day_width: NAMES_WIDTH,
        notes: format::words(&roster.warnings),
    };
    calendar.write().map_err(unwritable)
}

fn planned(plan: &MonthPlan, service: &ServiceId, date: Date) -> Entry {
    match plan.day(service, date) {
        None => Entry::Plain(String::new()),
        Some(day) if day.overridden => Entry::Highlighted(format!("{}*", day.staffing)),
        Some(day) if day.is_closed() => Entry::Plain("closed".to_owned()),
        Some(day) => Entry::Plain(day.staffing.to_string()),
    }
}

fn override_notes(plan: &MonthPlan) -> Vec<String> {
    let mut notes = Vec::new();
    for day in &plan.days {
        if let Some(reason) = &day.reason {
            let date = format::day(day.date);
            notes.push(format!(
                "* {date}, {}: {} in place of {}. {reason}",
                day.service, day.staffing, day.best
            ));
        }
    }
    notes
}

/// One of a crew's lists, a name to a line.
fn names(crew: Option<&Crew>, list: fn(&Crew) -> &[PersonId]) -> Entry {
    let names = crew.map(list).unwrap_or_default();
    Entry::Plain(names.join("\n"))
}
