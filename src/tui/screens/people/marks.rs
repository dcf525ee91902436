//! The one character that stands for a person's day.

use ratatui::text::Span;

use crate::model::{Date, Place, Records, Role};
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
    let mark = match person.place_on(date) {
        Place::Post { service, role } => {
            let works_in = records.moved_to(name, date).unwrap_or(service);
            let is_lent = records
                .service_of(name, date)
                .is_some_and(|own| own != works_in);
            match (role, is_lent) {
                (Role::Call, _) if records.has_come(name, date) => Span::styled("C", theme::OWN),
                (Role::Call, _) if records.has_declined(name, date) => {
                    Span::styled("x", theme::CAUTION)
                }
                (Role::Call, false) => Span::styled("c", theme::GOOD.bold()),
                (Role::Call, true) => Span::styled("l", theme::GOOD.bold()),
                (Role::Duty, _) if records.covers_at_short_notice(name, date) => {
                    Span::styled("C", theme::OWN)
                }
                (Role::Duty, false) => Span::raw("D"),
                (Role::Duty, true) => Span::styled("L", theme::ACCENT),
            }
        }
        Place::Off if records.came_from_outside(name, date).is_some() => {
            Span::styled("C", theme::OWN)
        }
        Place::Off if records.left_open_by(name, date).is_some() => {
            Span::styled("?", theme::BAD.bold())
        }
        Place::Off if records.on_leave(name, date) => Span::styled("~", theme::CAUTION),
        Place::Off if records.is_excused(name, date) => Span::raw(" "),
        Place::Off if wish.is_some_and(|wish| wish.granted) => Span::styled("o", theme::MUTED),
        Place::Off => Span::styled("·", theme::MUTED),
    };
    if wish.is_some_and(|wish| !wish.granted) {
        mark.style(theme::BAD.bold().underlined())
    } else if records.pin_in_force(name, date).is_some() {
        mark.style(theme::OWN)
    } else {
        mark
    }
}
