//! The one character that stands for a person's day.

use ratatui::text::Span;

use crate::model::{Assignment, Date, Records, Role};
use crate::roster::PersonMonth;
use crate::tui::theme;

/// For the corner of the grid.
pub const SHORT_KEY: &str = "D duty  c call\nL lent  ~ away";
pub const KEY: &str = "D duty · c call · C called in · x declined · \
    L, l lent for duty or call · ~ away · ? her place is open · o off as wished · \
    underlined: a wish denied";

pub fn of(person: &PersonMonth, date: Date, records: &Records) -> Span<'static> {
    let name = &person.name;
    let wish = person.wish_on(date);
    let mark = match person.assignment_on(date) {
        Assignment::Work { service, role } => {
            let works_in = records.moved_to(name, date).unwrap_or(service);
            let is_lent = records
                .service_of(name, date)
                .is_some_and(|home| home != works_in);
            match (role, is_lent) {
                (Role::Backup, _) if records.is_called_in(name, date) => {
                    Span::styled("C", theme::MANUAL)
                }
                (Role::Backup, _) if records.has_declined(name, date) => {
                    Span::styled("x", theme::CAUTION)
                }
                (Role::Backup, false) => Span::styled("c", theme::GOOD.bold()),
                (Role::Backup, true) => Span::styled("l", theme::GOOD.bold()),
                (Role::Duty, _) if records.covers_at_short_notice(name, date) => {
                    Span::styled("C", theme::MANUAL)
                }
                (Role::Duty, false) => Span::raw("D"),
                (Role::Duty, true) => Span::styled("L", theme::ACCENT),
            }
        }
        Assignment::Off if records.came_from_outside(name, date).is_some() => {
            Span::styled("C", theme::MANUAL)
        }
        Assignment::Off if records.vacancy_of(name, date).is_some() => {
            Span::styled("?", theme::BAD.bold())
        }
        Assignment::Off if records.on_leave(name, date) => Span::styled("~", theme::CAUTION),
        Assignment::Off if records.is_excused(name, date) => Span::raw(" "),
        Assignment::Off if wish.is_some_and(|wish| wish.granted) => Span::styled("o", theme::MUTED),
        Assignment::Off => Span::styled("·", theme::MUTED),
    };
    if wish.is_some_and(|wish| !wish.granted) {
        mark.style(theme::BAD.bold().underlined())
    } else if records.active_pin(name, date).is_some() {
        mark.style(theme::MANUAL)
    } else {
        mark
    }
}
