//! The month's names: by person, by week, or one person's alone.

use std::collections::BTreeSet;
use std::iter;

use chrono::Datelike;

use super::weeks::{DAYS, WeekBlock, shaded_if_free};
use super::{CellStyle, Orientation, PrintBlock, PrintCell, PrintLayout, PrintRow};
use crate::export::printouts::{DayMark, RosterPrintout, holiday_mark, workload};
use crate::model::{Date, DateRange, Role, ServiceId, format};
use crate::roster::{PersonMonth, RosterDay};

/// In days' widths: of the names beside a month, and of `call 1` beside a week.
const NAME_WIDTH: f64 = 9.0;
const ROLE_WIDTH: f64 = 0.4;

pub fn layouts(printout: &RosterPrintout) -> Vec<PrintLayout> {
    match (&printout.only, &printout.people()[..]) {
        (Some(_), [person]) => vec![for_person(printout, person)],
        _ => vec![by_person(printout), by_week(printout)],
    }
}

fn by_person(printout: &RosterPrintout) -> PrintLayout {
    let month = printout.roster.month;
    let services = printout.services();
    let mut widths = vec![NAME_WIDTH];
    widths.extend(month.days().map(|_| 1.0));
    let row = |label: PrintCell, cell: &dyn Fn(Date) -> PrintCell| -> PrintRow {
        let day = |date| shaded_if_free(cell(date), printout.ctx, date).centred();
        iter::once(label).chain(month.days().map(day)).collect()
    };
    let initial = |date: Date| {
        let weekday = date.weekday().to_string();
        format!("{}{}", &weekday[..1], holiday_mark(printout.ctx, date))
    };
    let heading = |words: &dyn Fn(Date) -> String| {
        let cell = |date| PrintCell::new(words(date), CellStyle::Heading);
        row(PrintCell::new("", CellStyle::Heading), &cell)
    };

    let mut rows = Vec::new();
    for (number, &service) in (1..).zip(&services) {
        let band = PrintCell::new(format!("{number}  {service}"), CellStyle::Band);
        rows.push(vec![band.across(widths.len())]);
        let people = printout.roster.people.iter();
        for person in people.filter(|person| person.service == *service) {
            let cell = |date| mark(printout.day_of(person, date), &services);
            rows.push(row(PrintCell::plain(&person.name), &cell));
        }
        if month
            .days()
            .any(|date| open_on(printout, service, date) > 0)
        {
            let cell = |date| open_cell(open_on(printout, service, date));
            rows.push(row(PrintCell::new("Places open", CellStyle::Marked), &cell));
        }
    }
    let block = PrintBlock {
        days: Some(month.into()),
        head: vec![heading(&initial), heading(&|date| date.day().to_string())],
        rows,
        notes: printout.notes(DateRange::from(month)),
    };
    let mut legend = "D is on duty, c on call, and ~ away.".to_owned();
    if services.len() > 1 {
        legend += " D2 is on duty in the service numbered 2.";
    }
    PrintLayout {
        name: "People",
        orientation: Orientation::Landscape,
        widths,
        legend,
        blocks: vec![block],
    }
}

fn mark(day: DayMark, services: &BTreeSet<&ServiceId>) -> PrintCell {
    let letter = |role| if role == Role::Duty { "D" } else { "c" };
    match day {
        DayMark::Off => PrintCell::plain(""),
        DayMark::Away => PrintCell::new("~", CellStyle::Muted),
        DayMark::AtHome(role) => PrintCell::new(letter(role), style_of(role)),
        DayMark::Lent(role, service) => {
            let number = services.range::<&ServiceId, _>(..=service).count();
            PrintCell::new(format!("{}{number}", letter(role)), CellStyle::Marked)
        }
    }
}

fn by_week(printout: &RosterPrintout) -> PrintLayout {
    let widths = [&[ROLE_WIDTH][..], &[1.0; DAYS]].concat();
    let services = printout.services();
    let mut blocks = Vec::new();
    for week in WeekBlock::all(printout.ctx, printout.roster.month) {
        let mut rows = Vec::new();
        for &service in &services {
            let of_service = service_in(&week, service, printout);
            if !of_service.is_empty() {
                rows.push(vec![
                    PrintCell::new(service, CellStyle::Band).across(widths.len()),
                ]);
                rows.extend(of_service);
            }
        }
        if !rows.is_empty() {
            blocks.push(week.block(widths.len(), rows, printout.notes(week.days)));
        }
    }
    PrintLayout {
        name: "Calendar",
        orientation: Orientation::Landscape,
        widths,
        legend: "Those on call are in calling order.".to_owned(),
        blocks,
    }
}

fn service_in(week: &WeekBlock, service: &ServiceId, printout: &RosterPrintout) -> Vec<PrintRow> {
    let mut rows = Vec::new();
    for role in Role::BOTH {
        let names = |date| {
            let crew = printout.roster.crew(service, date);
            crew.map_or(&[][..], |crew| crew.in_role(role))
        };
        let most = week.days.days().map(|date| names(date).len()).max();
        for position in 0..most.unwrap_or(0) {
            let label = match role {
                Role::Duty => "duty".to_owned(),
                Role::Backup => format!("call {}", position + 1),
            };
            let cell = |date| match names(date).get(position) {
                Some(name) => PrintCell::new(name, style_of(role)),
                None => PrintCell::plain(""),
            };
            rows.push(week.row(Some(PrintCell::new(label, style_of(role))), cell));
        }
    }
    let open = |date| open_on(printout, service, date);
    if week.days.days().any(|date| open(date) > 0) {
        let label = PrintCell::new("open", CellStyle::Marked);
        rows.push(week.row(Some(label), |date| open_cell(open(date))));
    }
    rows
}

fn for_person(printout: &RosterPrintout, person: &PersonMonth) -> PrintLayout {
    let cell = |date| match printout.day_of(person, date) {
        DayMark::Off => PrintCell::plain(""),
        DayMark::Away => PrintCell::new("away", CellStyle::Muted),
        DayMark::AtHome(role) => PrintCell::new(role, style_of(role)),
        DayMark::Lent(role, service) => {
            PrintCell::new(format!("{role} in {service}"), CellStyle::Marked)
        }
    };
    let block = |week: WeekBlock| {
        let row = week.row(None, |date| cell(date).centred());
        week.block(DAYS, vec![row], printout.notes(week.days))
    };
    let weeks = WeekBlock::all(printout.ctx, printout.roster.month);
    PrintLayout {
        name: "Calendar",
        orientation: Orientation::Landscape,
        widths: vec![1.0; DAYS],
        legend: format!("{}: {}.", person.service, workload(person)),
        blocks: weeks.into_iter().map(block).collect(),
    }
}

fn style_of(role: Role) -> CellStyle {
    match role {
        Role::Duty => CellStyle::Plain,
        Role::Backup => CellStyle::OnCall,
    }
}

fn open_on(printout: &RosterPrintout, service: &ServiceId, date: Date) -> u32 {
    let is_its = |day: &&RosterDay| day.service == *service;
    let day = printout.roster.on(date).iter().find(is_its);
    day.map_or(0, |day| day.unfilled)
}

fn open_cell(vacancies: u32) -> PrintCell {
    match vacancies {
        0 => PrintCell::plain(""),
        _ => PrintCell::new(format::whole(vacancies.into()), CellStyle::Marked),
    }
}
