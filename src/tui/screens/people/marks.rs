//! The one character that stands for a person's day.

use ratatui::text::Span;

use crate::department::{DepartmentState, WorkStatus};
use crate::model::{Date, Role};
use crate::roster::PersonMonth;
use crate::tui::theme;

/// For the corner of the grid.
pub const SHORT_KEY: &str = "D duty  c call\nL lent  ~ away";
pub const KEY: &str = "D duty · c call · C called in · x declined · \
    L, l lent for duty or call · ~ away · ? her place is open · o off as wished · \
    underlined: a wish denied";

pub fn of(person: &PersonMonth, date: Date, state: &DepartmentState) -> Span<'static> {
    let name = &person.name;
    let wish = person.wish_on(date);
    let staff = state.staff();
    let mark = match staff.work_status(name, date, person.assignment_on(date)) {
        WorkStatus::CalledIn => Span::styled("C", theme::MANUAL),
        WorkStatus::Declined => Span::styled("x", theme::CAUTION),
        WorkStatus::AtHome(Role::Backup) => Span::styled("c", theme::GOOD.bold()),
        WorkStatus::Lent(Role::Backup) => Span::styled("l", theme::GOOD.bold()),
        WorkStatus::AtHome(Role::Duty) => Span::raw("D"),
        WorkStatus::Lent(Role::Duty) => Span::styled("L", theme::ACCENT),
        WorkStatus::Vacant => Span::styled("?", theme::BAD.bold()),
        WorkStatus::Away => Span::styled("~", theme::CAUTION),
        WorkStatus::Excused => Span::raw(" "),
        WorkStatus::Off if wish.is_some_and(|wish| wish.granted) => Span::styled("o", theme::MUTED),
        WorkStatus::Off => Span::styled("·", theme::MUTED),
    };
    if wish.is_some_and(|wish| !wish.granted) {
        mark.style(theme::BAD.bold().underlined())
    } else if state.assignments().is_pinned(name, date) {
        mark.style(theme::MANUAL)
    } else {
        mark
    }
}
