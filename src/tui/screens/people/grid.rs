//! People by days, with each person's totals.

use chrono::Datelike;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::model::{Date, format};
use crate::roster::{PersonMonth, Roster};
use crate::tui::context::Context;
use crate::tui::keys::Action;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, fit, rows, width, window};

const TOTALS: &str = " Duty Call Wknd Called";

enum Row<'a> {
    Service(&'a str),
    Person(usize),
}

pub fn draw(canvas: &mut Canvas, area: Rect, roster: &Roster, selected: usize, context: &Context) {
    let days = roster.month.days();
    let calendar = context.snapshot.rules().calendar();
    let room = usize::from(area.width).saturating_sub(TOTALS.len());
    let longest = roster
        .people
        .iter()
        .map(|person| width(&person.name) + 2)
        .max()
        .unwrap_or(0)
        .clamp(16, 28);
    let step = (room.saturating_sub(16) / 31).clamp(1, 3);
    let label = longest.min(room.saturating_sub(31 * step)).max(8);
    let heading = |text: &dyn Fn(Date) -> String, lead: &str, tail: &'static str| {
        let day = |date: Date| {
            let style = if calendar.is_weekend_or_holiday(date) {
                theme::CAUTION
            } else {
                theme::MUTED
            };
            Span::styled(
                format!("{:>step$}", text(date)),
                if date == context.date {
                    theme::HEADING.underlined()
                } else {
                    style
                },
            )
        };
        Line::from_iter(
            [Span::styled(fit(lead, label), theme::MUTED)]
                .into_iter()
                .chain(days.clone().map(day))
                .chain([Span::styled(tail, theme::MUTED)]),
        )
    };
    // Narrow columns have room for the last digit alone.
    let number = |date: Date| {
        if step > 2 {
            date.day().to_string()
        } else {
            (date.day() % 10).to_string()
        }
    };
    let initial = |date: Date| date.weekday().to_string()[..1].to_owned();
    canvas.lines(
        area,
        [
            heading(&number, "D duty  c call", ""),
            heading(&initial, "~ leave", TOTALS),
        ],
    );

    let mut all = Vec::new();
    for (index, person) in roster.people.iter().enumerate() {
        all.extend(
            (index == 0 || roster.people[index - 1].service != person.service)
                .then_some(Row::Service(&person.service)),
        );
        all.push(Row::Person(index));
    }
    let list = rows(area, 2, area.height);
    let shown = window(
        all.iter()
            .position(|row| matches!(row, Row::Person(index) if *index == selected))
            .unwrap_or(0),
        all.len(),
        list.height.into(),
    );
    canvas.scrollbar(list, shown.start, all.len());
    for (place, row) in (0..).zip(&all[shown]) {
        let area = rows(list, place, 1);
        let index = match *row {
            Row::Person(index) => index,
            Row::Service(service) => {
                canvas.line(area, Line::styled(service, theme::HEADING));
                continue;
            }
        };
        let person = &roster.people[index];
        let style = if index == selected {
            theme::STRONG
        } else {
            theme::PLAIN
        };
        let name = fit(
            &format!(
                "{}{}",
                if index == selected { "›" } else { " " },
                person.name
            ),
            label,
        );
        let mut rest = canvas.button(area, Line::styled(name, style), Action::Pick(index, 0));
        for date in days.clone() {
            let (mark, own) = look(roster, person, date, context);
            let own = if index == selected && date == context.date {
                theme::SELECTED
            } else {
                own
            };
            rest = canvas.button(
                rest,
                Line::from(vec![
                    Span::raw(" ".repeat(step - 1)),
                    Span::styled(mark, own),
                ]),
                Action::Pick(index, date.day() as usize),
            );
        }
        let called = format::or_dash(person.share_called, format::percent);
        canvas.line(
            rest,
            Line::styled(
                format!(
                    "{:>5}{:>5}{:>5}{called:>7}",
                    person.duty_days, person.on_call_days, person.weekend_days
                ),
                style,
            ),
        );
    }
}

fn look(
    roster: &Roster,
    person: &PersonMonth,
    date: Date,
    context: &Context,
) -> (&'static str, Style) {
    let entry = context.snapshot.records.people.get(&person.name);
    match roster.crew(&person.service, date) {
        Some(crew) if crew.regular.contains(&person.name) => ("D", theme::PLAIN),
        Some(crew) if crew.came.iter().flatten().any(|name| *name == person.name) => {
            ("C", theme::OWN)
        }
        Some(crew) if crew.on_call.contains(&person.name) => ("c", theme::GOOD.bold()),
        _ if entry.is_none_or(|entry| !entry.is_employed_on(date)) => (" ", theme::MUTED),
        _ if context.snapshot.records.on_leave(&person.name, date) => ("~", theme::CAUTION),
        _ => ("·", theme::MUTED),
    }
}
