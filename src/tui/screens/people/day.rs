//! The person in hand, and her service's names on the day in hand.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::model::{Crew, PersonId, format};
use crate::roster::{PersonMonth, Roster};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Entry, Page, Surface};

/// Her own line, and one each for the list and for those on duty.
pub const ROWS: u16 = 3;
const LABEL_WIDTH: u16 = 9;

pub fn draw(
    surface: &mut Surface,
    area: Rect,
    roster: &Roster,
    person: &PersonMonth,
    context: &Context,
) {
    let mut heading = format!("{} · {}", format::day(context.date), person.name);
    if let Some(entry) = context.snapshot.records.people.get(&person.name) {
        heading += &format!(", {}", entry.working_time());
    }
    let mut names = Page::new(area.width);
    if let Some(crew) = roster.crew(&person.service, context.date) {
        write_names(&mut names, crew);
    }
    let is_cut = names.room_in(area) == 0;
    let mut page = Page::new(area.width);
    page.widget(
        1,
        Entry {
            label: Line::styled(heading, theme::HEADING),
            figure: Line::styled(
                if is_cut { "w for all the names" } else { "" },
                theme::MUTED,
            ),
        },
    );
    page.append(names);
    surface.render(area, page);
}

pub fn write_names(page: &mut Page, crew: &Crew) {
    let names = |names: &[PersonId]| match names {
        [] => "nobody".to_owned(),
        _ => format::commas(names),
    };
    page.labelled("On call", LABEL_WIDTH, &names(&crew.on_call));
    page.labelled("On duty", LABEL_WIDTH, &names(&crew.regular));
}
