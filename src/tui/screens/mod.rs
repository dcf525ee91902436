//! The eight screens.

mod call_in;
mod costs;
mod data;
mod demand;
mod month;
mod people;
mod review;
mod what_if;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::context::View;
use super::theme;
use super::widgets::{Canvas, rows};
use crate::department::Snapshot;
use crate::model::Date;

/// Each screen's name, and what it is for.
pub const TITLES: [(&str, &str); 8] = [
    (
        "Month",
        "Each cell is on duty/on call. * is your override. ! is a day short of people, or with over a 5% chance that \
         the whole list cannot cover the bookings. † is a holiday, • is today, and – is closed. \
         Past days show as they went.",
    ),
    (
        "Call-in",
        "Type each service's booked hours (7.5, 7,5 or 7:30), read how many to call, and save.",
    ),
    (
        "What-if",
        "Type or nudge a figure, and the month is solved again. Nothing is stored until you apply it.",
    ),
    (
        "Costs",
        "Nobody bills for idle time, or for listing someone and not calling her. \
         Your past calls show how much you weigh them.",
    ),
    (
        "Demand",
        "How well each service's forecast held on months that it had not seen.",
    ),
    (
        "Review",
        "Your history replayed: each month planned from earlier months only, and scored on the hours that it \
         really took.",
    ),
    (
        "People",
        "Who is on duty (D) and on call (c), and how evenly it falls. ~ is leave, and C is a call that was taken.",
    ),
    (
        "Data",
        "What is loaded, the settings, and every change with its undo.",
    ),
];

pub fn all() -> [Box<dyn View>; 8] {
    [
        Box::<month::MonthScreen>::default(),
        Box::<call_in::CallIn>::default(),
        Box::<what_if::WhatIfScreen>::default(),
        Box::<costs::CostsScreen>::default(),
        Box::<demand::DemandScreen>::default(),
        Box::<review::Review>::default(),
        Box::<people::People>::default(),
        Box::<data::Data>::default(),
    ]
}

/// Next month's first working day.
pub fn first_day(snapshot: &Snapshot) -> Date {
    let month = snapshot.next_month();
    month
        .days()
        .find(|date| !snapshot.rules().calendar().is_weekend_or_holiday(*date))
        .unwrap_or(month.first())
}

/// Draws a screen's title, whose first part is bold, and gives the area below it.
fn titled(canvas: &mut Canvas, area: Rect, title: &str) -> Rect {
    let (name, rest) = title.split_at(title.find(" · ").unwrap_or(title.len()));
    canvas.line(
        area,
        Line::from(vec![Span::styled(name, theme::STRONG), Span::raw(rest)]),
    );
    rows(area, if area.height > 24 { 2 } else { 1 }, area.height)
}
