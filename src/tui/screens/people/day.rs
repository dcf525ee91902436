//! The selected person and day.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::department::DepartmentState;
use crate::model::{Crew, Date, PersonId, ServiceId, format};
use crate::roster::{PersonMonth, RosterReport};
use crate::tui::context::Context;
use crate::tui::screens::DOT;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};

/// For the contract, the assignment and the backups.
pub const ROWS: u16 = 3;
/// With those on duty and the key to the marks.
pub const TALL_ROWS: u16 = 6;
const LABEL_WIDTH: u16 = 9;

pub fn draw(
    surface: &mut Surface,
    area: Rect,
    roster: &RosterReport,
    person: &PersonMonth,
    context: &Context,
) {
    let date = context.date;
    let mut page = Page::new(area.width);
    let mut heading = person.name.to_string();
    if let Some(entry) = context.state.staff().person(&person.name) {
        heading += &format!(", {}", entry.working_time(date));
        if let Some((from, _)) = entry.changes.range(date..).find(|(from, _)| **from > date) {
            heading += &format!("; new terms from {}", format::day(*from));
        }
    }
    page.line(Line::styled(heading, theme::HEADING));
    page.line(day_line(person, date, &context.state));
    if let Some(crew) = roster.crew(service_on(person, date), date) {
        write_names(&mut page, crew);
    }
    if area.height >= TALL_ROWS {
        page.note(super::marks::KEY);
    }
    surface.render(area, page);
}

pub fn service_on(person: &PersonMonth, date: Date) -> &ServiceId {
    person
        .assignment_on(date)
        .service()
        .unwrap_or(&person.service)
}

pub fn write_names(page: &mut Page, crew: &Crew) {
    let names = |names: &[PersonId]| match names {
        [] => "nobody".to_owned(),
        _ => format::commas(names),
    };
    page.labelled("On call", LABEL_WIDTH, &names(&crew.on_call));
    page.labelled("On duty", LABEL_WIDTH, &names(&crew.regular));
}

fn day_line(person: &PersonMonth, date: Date, state: &DepartmentState) -> Line<'static> {
    let name = &person.name;
    let details = state.staff().day_details(name, date);
    let assignment = person.assignment_on(date);
    let is_away = assignment.role().is_none() && state.absences().leave_on(name, date).is_some();
    let shown = if is_away {
        "away".to_owned()
    } else {
        assignment.to_string()
    };
    let mut line = Line::from(format!("{}: {shown}", format::day(date)));
    let mut add = |words: String, style| line.extend([Span::raw(DOT), Span::styled(words, style)]);
    if details.is_called_in {
        add("called in".to_owned(), theme::MANUAL);
    } else if let Some(cover) = details.cover {
        let fee = if cover.is_short_notice {
            ", for the call fee"
        } else {
            ""
        };
        add(format!("covers for {}{fee}", cover.absent), theme::MANUAL);
    } else if details.has_declined {
        add("declined".to_owned(), theme::CAUTION);
    } else if let Some(service) = details.called_from_off_for {
        add(format!("called in for {service}"), theme::MANUAL);
    }
    if let Some(service) = details.moved_to {
        add(format!("moved to {service}"), theme::ACCENT);
    }
    if !is_away && details.has_pin {
        add("pinned".to_owned(), theme::MANUAL);
    }
    match person.wish_on(date) {
        Some(met) if met.granted => add(format!("wished {}: granted", met.wish), theme::GOOD),
        Some(met) => add(
            format!("wished {}: denied (w for why)", met.wish),
            theme::BAD,
        ),
        None => {}
    }
    if state.absences().vacancy_of(name, date).is_some() {
        let words = if date < state.today {
            "her place passed open (s to say who worked it)"
        } else {
            "her place is open (c to cover)"
        };
        add(words.to_owned(), theme::BAD);
    }
    line
}
