//! The month's names: by person, by week, or one person's alone.

use std::collections::BTreeSet;
use std::iter;

use chrono::Datelike;

use super::weeks::{DAYS, Week, shaded_if_free};
use super::{Block, Cell, Look, Orientation, Poster, Row};
use crate::export::month::{HerDay, WallRoster, holiday_mark, workload};
use crate::model::{Date, DateRange, Role, ServiceId, format};
use crate::roster::{PersonMonth, RosterDay};

/// In days' widths: of the names beside a month, and of `call 1` beside a week.
const NAME_WIDTH: f64 = 9.0;
const ROLE_WIDTH: f64 = 0.4;

pub fn posters(wall: &WallRoster) -> Vec<Poster> {
    match (&wall.only, &wall.people()[..]) {
        (Some(_), [person]) => vec![hers(wall, person)],
        _ => vec![by_person(wall), by_week(wall)],
    }
}

/// A row for each name, and a column for each day.
fn by_person(wall: &WallRoster) -> Poster {
    let month = wall.roster.month;
    let services = wall.services();
    let mut widths = vec![NAME_WIDTH];
    widths.extend(month.days().map(|_| 1.0));
    let row = |label: Cell, cell: &dyn Fn(Date) -> Cell| -> Row {
        let day = |date| shaded_if_free(cell(date), wall.rules, date).centred();
        iter::once(label).chain(month.days().map(day)).collect()
    };
    let initial = |date: Date| {
        let weekday = date.weekday().to_string();
        format!("{}{}", &weekday[..1], holiday_mark(wall.rules, date))
    };
    let heading = |words: &dyn Fn(Date) -> String| {
        let cell = |date| Cell::new(words(date), Look::Heading);
        row(Cell::new("", Look::Heading), &cell)
    };

    let mut rows = Vec::new();
    for (number, &service) in (1..).zip(&services) {
        let band = Cell::new(format!("{number}  {service}"), Look::Band);
        rows.push(vec![band.across(widths.len())]);
        let people = wall.roster.people.iter();
        for person in people.filter(|person| person.service == *service) {
            let cell = |date| mark(wall.day_of(person, date), &services);
            rows.push(row(Cell::plain(&person.name), &cell));
        }
        if month.days().any(|date| open_on(wall, service, date) > 0) {
            let cell = |date| open_cell(open_on(wall, service, date));
            rows.push(row(Cell::new("Places open", Look::Marked), &cell));
        }
    }
    let block = Block {
        days: Some(month.into()),
        head: vec![heading(&initial), heading(&|date| date.day().to_string())],
        rows,
        notes: wall.notes(DateRange::from(month)),
    };
    let mut legend = "D is on duty, c on call, and ~ away.".to_owned();
    if services.len() > 1 {
        legend += " D2 is on duty in the service numbered 2.";
    }
    Poster {
        name: "People",
        orientation: Orientation::Landscape,
        widths,
        legend,
        blocks: vec![block],
    }
}

fn mark(day: HerDay, services: &BTreeSet<&ServiceId>) -> Cell {
    let letter = |role| if role == Role::Duty { "D" } else { "c" };
    match day {
        HerDay::Off => Cell::plain(""),
        HerDay::Away => Cell::new("~", Look::Muted),
        HerDay::AtHome(role) => Cell::new(letter(role), look_of(role)),
        HerDay::Lent(role, service) => {
            let number = services.range::<&ServiceId, _>(..=service).count();
            Cell::new(format!("{}{number}", letter(role)), Look::Marked)
        }
    }
}

/// Each service's names below their dates, each in a cell of its own.
fn by_week(wall: &WallRoster) -> Poster {
    let widths = [&[ROLE_WIDTH][..], &[1.0; DAYS]].concat();
    let services = wall.services();
    let mut blocks = Vec::new();
    for week in Week::all(wall.rules, wall.roster.month) {
        let mut rows = Vec::new();
        for &service in &services {
            let own = service_in(&week, service, wall);
            if !own.is_empty() {
                rows.push(vec![Cell::new(service, Look::Band).across(widths.len())]);
                rows.extend(own);
            }
        }
        if !rows.is_empty() {
            blocks.push(week.block(widths.len(), rows, wall.notes(week.days)));
        }
    }
    Poster {
        name: "Calendar",
        orientation: Orientation::Landscape,
        widths,
        legend: "Those on call are in calling order.".to_owned(),
        blocks,
    }
}

fn service_in(week: &Week, service: &ServiceId, wall: &WallRoster) -> Vec<Row> {
    let mut rows = Vec::new();
    for role in Role::BOTH {
        let names = |date| {
            let crew = wall.roster.crew(service, date);
            crew.map_or(&[][..], |crew| crew.in_role(role))
        };
        let most = week.days.days().map(|date| names(date).len()).max();
        for place in 0..most.unwrap_or(0) {
            let label = match role {
                Role::Duty => "duty".to_owned(),
                Role::Backup => format!("call {}", place + 1),
            };
            let cell = |date| match names(date).get(place) {
                Some(name) => Cell::new(name, look_of(role)),
                None => Cell::plain(""),
            };
            rows.push(week.row(Some(Cell::new(label, look_of(role))), cell));
        }
    }
    let open = |date| open_on(wall, service, date);
    if week.days.days().any(|date| open(date) > 0) {
        let label = Cell::new("open", Look::Marked);
        rows.push(week.row(Some(label), |date| open_cell(open(date))));
    }
    rows
}

fn hers(wall: &WallRoster, person: &PersonMonth) -> Poster {
    let cell = |date| match wall.day_of(person, date) {
        HerDay::Off => Cell::plain(""),
        HerDay::Away => Cell::new("away", Look::Muted),
        HerDay::AtHome(role) => Cell::new(role, look_of(role)),
        HerDay::Lent(role, service) => Cell::new(format!("{role} in {service}"), Look::Marked),
    };
    let block = |week: Week| {
        let row = week.row(None, |date| cell(date).centred());
        week.block(DAYS, vec![row], wall.notes(week.days))
    };
    let weeks = Week::all(wall.rules, wall.roster.month);
    Poster {
        name: "Calendar",
        orientation: Orientation::Landscape,
        widths: vec![1.0; DAYS],
        legend: format!("{}: {}.", person.service, workload(person)),
        blocks: weeks.into_iter().map(block).collect(),
    }
}

fn look_of(role: Role) -> Look {
    match role {
        Role::Duty => Look::Plain,
        Role::Backup => Look::OnCall,
    }
}

fn open_on(wall: &WallRoster, service: &ServiceId, date: Date) -> u32 {
    let is_its = |day: &&RosterDay| day.service == *service;
    let day = wall.roster.on(date).iter().find(is_its);
    day.map_or(0, |day| day.unfilled)
}

fn open_cell(places: u32) -> Cell {
    match places {
        0 => Cell::plain(""),
        _ => Cell::new(format::whole(places.into()), Look::Marked),
    }
}
