//! The figures, as they are stored and as they are tried.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Cell, Row};

use super::figures::{self, Figure, Group, spelled};
use super::trial::Trial;
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Columns, Page, Surface, Viewport, cells, fit, right, widest};

/// Room for `no limit`, and in a field for the cursor after it.
const STORED_WIDTH: u16 = 8;
const FIELD_WIDTH: u16 = STORED_WIDTH + 1;
const GAP: u16 = 2;
/// The rows for the meaning of the figure in hand, with the gaps around it.
const NOTE_ROWS: u16 = 5;

pub struct FigureList<'a> {
    pub trial: &'a Trial,
    pub selected: usize,
    pub is_typing: bool,
    pub context: &'a Context,
}

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Figure(usize),
    Heading(Group),
}

impl FigureList<'_> {
    /// Gives the area that is left below it.
    pub fn draw(&self, surface: &mut Surface, area: Rect) -> Rect {
        let figures = figures::all(self.context);
        let mut items = Vec::new();
        let mut group = Group::Department;
        for (index, figure) in figures.iter().enumerate() {
            if figure.group() != group {
                group = figure.group();
                items.push(Item::Heading(group));
            }
            items.push(Item::Figure(index));
        }
        let height = cells(1 + items.len()).min(area.height.saturating_sub(NOTE_ROWS).max(2));
        let [list, note, rest] = Layout::vertical([
            Constraint::Length(height),
            Constraint::Length(NOTE_ROWS),
            Constraint::Fill(1),
        ])
        .areas(area);
        let stored = widest(figures.iter().map(|figure| spelled(&figure.stored))).max(STORED_WIDTH);
        let labels = area.width.saturating_sub(stored + FIELD_WIDTH + 2 * GAP);
        let columns = Columns::new([labels, stored, FIELD_WIDTH], GAP, area.width);
        let in_hand = items
            .iter()
            .position(|&item| item == Item::Figure(self.selected));
        let viewport = Viewport::new(list, 1, items.len()).around(in_hand.unwrap_or(0));

        let rows = items[viewport.indices()].iter().map(|item| match *item {
            Item::Figure(index) => self.row(&figures[index], index, labels),
            Item::Heading(group) => group_heading(group, &figures),
        });
        let heading =
            Row::new([Line::default(), right("Now"), Line::from("Trial")]).style(theme::MUTED);
        viewport.draw(surface, columns.table(rows).header(heading));
        for (place, line) in viewport.rows() {
            if let Item::Figure(index) = items[place]
                && let [.., cell] = columns.areas(line)[..]
            {
                let has_focus = self.is_typing && index == self.selected;
                self.trial
                    .field(&figures[index])
                    .draw(surface, cell, has_focus);
                surface.on_click(line, Action::Select(index));
            }
        }
        surface.render(note, self.note(&figures, area.width));
        rest
    }

    /// The trial's cell is left empty, for its field to draw itself in.
    fn row(&self, figure: &Figure, index: usize, label_width: u16) -> Row<'static> {
        let (mark, style) = match self.trial.change(figure, self.context) {
            Some(Ok(_)) => ("*", theme::OWN),
            Some(Err(_)) => ("!", theme::BAD),
            None => ("", theme::of_row(index == self.selected)),
        };
        let label = fit(&format!("{}{mark}", figure.label), label_width);
        let stored = if figure.is_difference() && figure.stored == "0" {
            "±0".to_owned()
        } else {
            spelled(&figure.stored)
        };
        Row::new([
            Line::styled(label, style),
            right(Line::styled(stored, style)),
        ])
    }

    /// Why a figure cannot be used, or else what the one in hand means.
    fn note(&self, figures: &[Figure], width: u16) -> Page {
        let mut page = Page::new(width);
        page.line("");
        if let Err(why) = self.trial.checked_settings(self.context) {
            page.refusal(&why.to_string());
        } else if let Some(Figure { key, .. }) = figures.get(self.selected) {
            page.note(&format!("{key}: {}.", key.meaning()));
        }
        page
    }
}

fn group_heading(group: Group, figures: &[Figure]) -> Row<'static> {
    let heading = match group {
        Group::Rooms => "Rooms a person",
        Group::Roster => "Contracts and rest",
        _ if figures.iter().any(Figure::is_difference) => "People available, more or fewer",
        _ => "People available",
    };
    Row::new([Cell::from(heading).column_span(3)]).style(theme::MUTED)
}
