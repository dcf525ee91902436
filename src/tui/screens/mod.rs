//! The screens. Each folder has the screen's state and keys in `mod.rs`, and a file for each panel.

mod call_in;
mod costs;
mod data;
mod demand;
mod month;
mod people;
mod review;
mod what_if;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;

use super::context::View;
use super::screen::Screen;
use super::theme;
use super::widgets::{Page, Surface};
use crate::department::DepartmentState;
use crate::model::Date;

const DOT: &str = " · ";
const NUMBERS_ALONE: &str = "numbers alone";

pub fn new(screen: Screen) -> Box<dyn View> {
    match screen {
        Screen::Month => Box::<month::MonthScreen>::default(),
        Screen::CallIn => Box::<call_in::CallInScreen>::default(),
        Screen::WhatIf => Box::<what_if::WhatIfScreen>::default(),
        Screen::Costs => Box::<costs::CostsScreen>::default(),
        Screen::Demand => Box::<demand::DemandScreen>::default(),
        Screen::Review => Box::<review::ReviewScreen>::default(),
        Screen::People => Box::<people::PeopleScreen>::default(),
        Screen::Data => Box::<data::DataScreen>::default(),
    }
}

pub fn first_day(state: &DepartmentState) -> Date {
    let month = state.next_month();
    let working_day = month
        .days()
        .find(|&date| !state.is_weekend_or_holiday(date));
    working_day.unwrap_or(month.first())
}

fn is_tall(area: Rect) -> bool {
    area.height >= 30
}

/// Draws a screen's title, whose first part is bold, and gives the area below it.
fn titled(surface: &mut Surface, area: Rect, title: &str) -> Rect {
    let (name, rest) = title.split_at(title.find(DOT).unwrap_or(title.len()));
    // Each part is kept whole, since a sum that is cut short reads as another.
    let parts = rest.split(DOT).skip(1);
    let parts = parts.map(|part| vec![Span::raw(format!("{DOT}{part}"))]);
    let name = vec![Span::styled(name.to_owned(), theme::STRONG)];
    let mut page = Page::new(area.width);
    page.flow(0, [name].into_iter().chain(parts));
    if is_tall(area) {
        page.gap();
    }
    on_top(surface, area, page)
}

/// Draws `page` at the top of `area`, and gives the area below it.
fn on_top(surface: &mut Surface, area: Rect, page: Page) -> Rect {
    let [top, rest] =
        Layout::vertical([Constraint::Fill(1), Constraint::Length(page.room_in(area))]).areas(area);
    surface.render(top, page);
    rest
}
