use std::ops::Range;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Table;

use super::columns::FittedTable;
use super::surface::Surface;
use crate::present;
use crate::tui::action::Action;

/// The rows of a long table that are on show, below its heading. Only those need be made.
pub struct Viewport {
    area: Rect,
    body: Rect,
    first: usize,
    length: usize,
}

impl Viewport {
    pub fn new(area: Rect, heading_height: u16, length: usize) -> Self {
        let [_, body] =
            Layout::vertical([Constraint::Length(heading_height), Constraint::Fill(1)]).areas(area);
        Self {
            area,
            body,
            first: 0,
            length,
        }
    }

    pub fn room(&self) -> usize {
        self.body.height.into()
    }

    pub fn around(self, selected: usize) -> Self {
        let first = window(selected, self.length, self.room()).start;
        Self { first, ..self }
    }

    pub fn starting_at(self, first: usize) -> Self {
        Self { first, ..self }
    }

    pub fn indices(&self) -> Range<usize> {
        self.first..self.length.min(self.first + self.room())
    }

    pub fn rows(&self) -> impl Iterator<Item = (usize, Rect)> {
        self.indices().zip(self.body.rows())
    }

    /// `table` holds the heading and the rows at [`Self::indices`].
    pub fn draw(&self, surface: &mut Surface, table: Table) {
        surface.render(self.area, table);
        surface.scrollbar(self.body, self.first, self.length);
    }

    pub fn select_on_click(&self, surface: &mut Surface) {
        for (index, line) in self.rows() {
            surface.on_click(line, Action::Select(index));
        }
    }
}

impl Surface<'_> {
    pub fn list(&mut self, area: Rect, source: &present::Table, selected: usize) {
        let viewport = Viewport::new(area, 1, source.rows.len()).around(selected);
        let table = FittedTable::new(source, area.width).table(viewport.indices(), Some(selected));
        viewport.draw(self, table);
        viewport.select_on_click(self);
    }
}

/// The indexes of a list to show in `room` rows, so that the selected one is in the middle where it
/// can be.
pub fn window(selected: usize, length: usize, room: usize) -> Range<usize> {
    let last_start = length.saturating_sub(room);
    let first = selected.saturating_sub(room / 2).min(last_start);
    first..length.min(first + room)
}

/// So many `rows`, a gap, and the rest.
pub fn stacked(area: Rect, rows: u16) -> [Rect; 2] {
    let layout = Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]);
    layout.spacing(1).areas(area)
}
