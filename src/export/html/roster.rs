//! The month's names. One tap opens a service, and a second her own days.

use maud::{Markup, html};

use super::{calendar, notes};
use crate::export::month::{HerDay, WallRoster, holiday_mark, workload};
use crate::export::poster::{Cell, Look};
use crate::model::{Date, DateRange, PersonId, Role, format};
use crate::roster::{PersonMonth, RosterDay};

pub fn contents(wall: &WallRoster) -> Markup {
    let month = wall.roster.month;
    let people = wall.people();
    html! {
        @if let (Some(_), [person]) = (&wall.only, &people[..]) {
            (her_month(wall, person))
        } @else {
            div.columns {
                section {
                    h2 { "Find your days" }
                    (by_service(wall, &people))
                }
                section {
                    h2 { "Who is in" }
                    @for date in month.days() {
                        (day(wall, date))
                    }
                }
            }
        }
        (notes(&wall.notes(DateRange::from(month))))
    }
}

fn by_service(wall: &WallRoster, people: &[&PersonMonth]) -> Markup {
    let services = people.chunk_by(|one, next| one.service == next.service);
    html! {
        @for own in services {
            details.service open[own.len() == people.len()] {
                summary { (own[0].service) }
                @for person in own {
                    details.person {
                        summary { (person.name) }
                        (her_month(wall, person))
                    }
                }
            }
        }
    }
}

fn her_month(wall: &WallRoster, person: &PersonMonth) -> Markup {
    let month = wall.roster.month;
    let word = |role| if role == Role::Duty { "duty" } else { "call" };
    let cell = |date| match wall.day_of(person, date) {
        HerDay::Off => Cell::new("", Look::Plain),
        HerDay::Away => Cell::new("away", Look::Muted),
        HerDay::AtHome(Role::Duty) => Cell::new(word(Role::Duty), Look::Heading),
        HerDay::AtHome(Role::Backup) => Cell::new(word(Role::Backup), Look::OnCall),
        HerDay::Lent(role, _) => Cell::new(format!("{}*", word(role)), Look::Marked),
    };
    html! {
        p { (person.service) ": " (workload(person)) "." }
        (calendar::month(wall.rules, month, cell))
        @for date in month.days() {
            @if let HerDay::Lent(role, service) = wall.day_of(person, date) {
                p.note { "* " (format::day(date)) ": " (role) " in " (service) }
            }
        }
    }
}

fn day(wall: &WallRoster, date: Date) -> Markup {
    let staffed = wall.roster.on(date).iter().filter(|day| day.has_places());
    let staffed: Vec<&RosterDay> = staffed.collect();
    html! {
        details.day.free[wall.rules.is_weekend_or_holiday(date)] {
            summary { (format::day(date)) (holiday_mark(wall.rules, date)) }
            @if staffed.is_empty() {
                p.aside { "No names." }
            }
            @for day in staffed {
                h3 { (day.service) }
                ul.names { (crew(day)) }
            }
        }
    }
}

fn crew(day: &RosterDay) -> Markup {
    let listed = |order: usize, name: &PersonId| {
        html! { li.on-call { bdi { (name) } " " span { "on call, " (format::ordinal(order)) } } }
    };
    html! {
        @for name in &day.crew.regular {
            li { bdi { (name) } " " span { (Role::Duty) } }
        }
        @for (order, name) in (1..).zip(&day.crew.on_call) {
            (listed(order, name))
        }
        @if day.unfilled > 0 {
            li.marked { (format::count(day.unfilled as usize, "place")) " open" }
        }
    }
}
