//! The month's names. One tap opens a service, and a second a person's days.

use maud::{Markup, html};

use super::{calendar, notes};
use crate::export::layout::{CellStyle, PrintCell};
use crate::export::printouts::{DayMark, RosterPrintout, holiday_mark, workload};
use crate::model::{Date, DateRange, PersonId, Role, format};
use crate::roster::{PersonMonth, RosterDay};

pub fn contents(printout: &RosterPrintout) -> Markup {
    let month = printout.roster.month;
    let people = printout.people();
    html! {
        @if let (Some(_), [person]) = (&printout.only, &people[..]) {
            (person_month(printout, person))
        } @else {
            div.columns {
                section {
                    h2 { "Find your days" }
                    (by_service(printout, &people))
                }
                section {
                    h2 { "Who is in" }
                    @for date in month.days() {
                        (day(printout, date))
                    }
                }
            }
        }
        (notes(&printout.notes(DateRange::from(month))))
    }
}

fn by_service(printout: &RosterPrintout, people: &[&PersonMonth]) -> Markup {
    let services = people.chunk_by(|one, next| one.service == next.service);
    html! {
        @for of_service in services {
            details.service open[of_service.len() == people.len()] {
                summary { (of_service[0].service) }
                @for person in of_service {
                    details.person {
                        summary { (person.name) }
                        (person_month(printout, person))
                    }
                }
            }
        }
    }
}

fn person_month(printout: &RosterPrintout, person: &PersonMonth) -> Markup {
    let month = printout.roster.month;
    let word = |role| if role == Role::Duty { "duty" } else { "call" };
    let cell = |date| match printout.day_of(person, date) {
        DayMark::Off => PrintCell::new("", CellStyle::Plain),
        DayMark::Away => PrintCell::new("away", CellStyle::Muted),
        DayMark::AtHome(Role::Duty) => PrintCell::new(word(Role::Duty), CellStyle::Heading),
        DayMark::AtHome(Role::Backup) => PrintCell::new(word(Role::Backup), CellStyle::OnCall),
        DayMark::Lent(role, _) => PrintCell::new(format!("{}*", word(role)), CellStyle::Marked),
    };
    html! {
        p { (person.service) ": " (workload(person)) "." }
        (calendar::month(printout.ctx, month, cell))
        @for date in month.days() {
            @if let DayMark::Lent(role, service) = printout.day_of(person, date) {
                p.note { "* " (format::day(date)) ": " (role) " in " (service) }
            }
        }
    }
}

fn day(printout: &RosterPrintout, date: Date) -> Markup {
    let staffed = printout
        .roster
        .on(date)
        .iter()
        .filter(|day| day.has_shifts());
    let staffed: Vec<&RosterDay> = staffed.collect();
    html! {
        details.day.free[printout.ctx.is_weekend_or_holiday(date)] {
            summary { (format::day(date)) (holiday_mark(printout.ctx, date)) }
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
    let backups = |order: usize, name: &PersonId| {
        html! { li.on-call { bdi { (name) } " " span { "on call, " (format::ordinal(order)) } } }
    };
    html! {
        @for name in &day.crew.regular {
            li { bdi { (name) } " " span { (Role::Duty) } }
        }
        @for (order, name) in (1..).zip(&day.crew.on_call) {
            (backups(order, name))
        }
        @if day.unfilled > 0 {
            li.marked { (format::count(day.unfilled as usize, "place")) " open" }
        }
    }
}
