//! The month, with the days that a trial moves lit.

use std::cmp::Ordering;
use std::iter;

use chrono::Datelike;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Row;

use super::totals::change;
use crate::department::{StaffingChange, WhatIf};
use crate::model::{Date, Staffing, format, week_from};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, LabelledFigure, Page, cells, fit, width};

const HEADING_ROWS: u16 = 2;
const WIDE_DAY: u16 = 11;
const WIDEST_DAY: u16 = 20;
const TALLEST_DAY: u16 = 5;

const KEYS: [&str; 2] = ["▲▼ on duty   +- only the list", "▲▼ duty +- list"];

struct Trend {
    mark: char,
    style: Style,
}

pub fn page(solution: &WhatIf, area: Rect, context: &Context) -> Page {
    let week_start = context.state.settings.week_start;
    let weeks = solution.month.weeks(week_start);
    let day_width = (area.width.saturating_sub(6) / 7).min(WIDEST_DAY);
    let services = cells(context.state.services().open_in(context.month()).count());
    let day_height = if day_width < WIDE_DAY {
        1
    } else {
        let room = area.height.saturating_sub(HEADING_ROWS) / cells(weeks.len());
        room.min(services + 1).clamp(1, TALLEST_DAY)
    };

    let cell = |date: Option<Date>| match date {
        Some(date) => day(solution, date, day_width, day_height),
        None => Text::default(),
    };
    let rows = weeks
        .iter()
        .map(|week| Row::new(week.map(cell)).height(day_height));
    let heading = Row::new(week_from(week_start).map(|day| day.to_string())).style(theme::MUTED);
    let table = ColumnLayout::new(iter::repeat_n(day_width, 7), 1, area.width)
        .table(rows)
        .header(heading);
    let mut page = Page::new(area.width);
    page.widget(1, title(solution, area.width));
    page.widget(1 + day_height * cells(weeks.len()), table);
    page
}

fn title(solution: &WhatIf, room: u16) -> LabelledFigure {
    let moved = solution.moves.len();
    let title = match moved {
        0 => "No day moves".to_owned(),
        1 => "1 service-day moves".to_owned(),
        _ => format!("{} move", format::count(moved, "service-day")),
    };
    let key = KEYS
        .into_iter()
        .find(|key| moved > 0 && width(&title) + width(key) < room)
        .unwrap_or_default();
    LabelledFigure {
        label: Line::styled(title, theme::HEADING),
        figure: Line::styled(key, theme::MUTED),
    }
}

/// The date and the department's total, and below them the services that move.
fn day(solution: &WhatIf, date: Date, room: u16, height: u16) -> Text<'static> {
    let moves: Vec<&StaffingChange> = solution
        .moves
        .iter()
        .filter(|moved| moved.date == date)
        .collect();
    let now = solution
        .now
        .staffings
        .get(&date)
        .copied()
        .unwrap_or_default();
    let trial = solution
        .trial
        .staffings
        .get(&date)
        .copied()
        .unwrap_or_default();
    let trend = Trend::of(now, trial, !moves.is_empty());
    let mut head = format!("{:>2}{}", date.day(), trend.mark);
    if room >= WIDE_DAY {
        head = fit(&format!("{head} {trial}"), room);
    }
    let mut text = Text::from(Span::styled(head, trend.style));

    let rows = usize::from(height - 1);
    let named = if moves.len() > rows {
        rows.saturating_sub(1)
    } else {
        rows
    };
    for moved in moves.iter().take(named) {
        let StaffingChange {
            service, from, to, ..
        } = moved;
        let changes = format!(
            " {}/{}",
            change(from.regular, to.regular),
            change(from.on_call, to.on_call)
        );
        text.push_line(fit(service, room.saturating_sub(width(&changes))) + &changes);
    }
    if moves.len() > named && rows > 0 {
        text.push_line(Line::styled(
            format!("{} more", moves.len() - named),
            theme::MUTED,
        ));
    }
    text
}

impl Trend {
    fn of(now: Staffing, trial: Staffing, has_moves: bool) -> Self {
        let lit = |mark, style: Style| Self {
            mark,
            style: style.reversed(),
        };
        match (
            trial.regular.cmp(&now.regular),
            trial.on_call.cmp(&now.on_call),
        ) {
            (Ordering::Greater, _) => lit('▲', theme::CAUTION),
            (Ordering::Less, _) => lit('▼', theme::ACCENT),
            (_, Ordering::Greater) => lit('+', theme::MANUAL),
            (_, Ordering::Less) => lit('-', theme::MANUAL),
            // Its services move in opposite directions.
            _ if has_moves => lit('=', theme::MANUAL),
            _ => Self {
                mark: ' ',
                style: theme::MUTED,
            },
        }
    }
}
