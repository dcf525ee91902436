//! The parameters, as they are stored and as they are tried.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Cell, Row};

use super::parameters::{self, Parameter, ParameterGroup, spelled};
use super::trial::TrialSettings;
use crate::tui::action::Action;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, Page, Surface, Viewport, cells, fit, right, widest};

/// Room for `no limit`, and in a field for the cursor after it.
const STORED_WIDTH: u16 = 8;
const FIELD_WIDTH: u16 = STORED_WIDTH + 1;
const GAP: u16 = 2;
const NOTE_ROWS: u16 = 5;

pub struct ParameterList<'a> {
    pub trial: &'a TrialSettings,
    pub selected: usize,
    pub is_typing: bool,
    pub context: &'a Context,
}

#[derive(Clone, Copy, PartialEq)]
enum ListRow {
    Parameter(usize),
    Heading(ParameterGroup),
}

impl ParameterList<'_> {
    /// Gives the area that is left below it.
    pub fn draw(&self, surface: &mut Surface, area: Rect) -> Rect {
        let parameters = parameters::all(self.context);
        let mut items = Vec::new();
        let mut group = ParameterGroup::Department;
        for (index, parameter) in parameters.iter().enumerate() {
            if parameter.group() != group {
                group = parameter.group();
                items.push(ListRow::Heading(group));
            }
            items.push(ListRow::Parameter(index));
        }
        let height = cells(1 + items.len()).min(area.height.saturating_sub(NOTE_ROWS).max(2));
        let [list, note, rest] = Layout::vertical([
            Constraint::Length(height),
            Constraint::Length(NOTE_ROWS),
            Constraint::Fill(1),
        ])
        .areas(area);
        let stored = widest(
            parameters
                .iter()
                .map(|parameter| spelled(&parameter.stored)),
        )
        .max(STORED_WIDTH);
        let labels = area.width.saturating_sub(stored + FIELD_WIDTH + 2 * GAP);
        let columns = ColumnLayout::new([labels, stored, FIELD_WIDTH], GAP, area.width);
        let selected = items
            .iter()
            .position(|&item| item == ListRow::Parameter(self.selected));
        let viewport = Viewport::new(list, 1, items.len()).around(selected.unwrap_or(0));

        let rows = items[viewport.indices()].iter().map(|item| match *item {
            ListRow::Parameter(index) => self.row(&parameters[index], index, labels),
            ListRow::Heading(group) => group_heading(group, &parameters),
        });
        let heading =
            Row::new([Line::default(), right("Now"), Line::from("Trial")]).style(theme::MUTED);
        viewport.draw(surface, columns.table(rows).header(heading));
        for (row, line) in viewport.rows() {
            if let ListRow::Parameter(index) = items[row]
                && let [.., cell] = columns.areas(line)[..]
            {
                let has_focus = self.is_typing && index == self.selected;
                self.trial
                    .field(&parameters[index])
                    .draw(surface, cell, has_focus);
                surface.on_click(line, Action::Select(index));
            }
        }
        surface.render(note, self.note(&parameters, area.width));
        rest
    }

    /// The trial's cell is left empty, for its field to draw itself in.
    fn row(&self, parameter: &Parameter, index: usize, label_width: u16) -> Row<'static> {
        let (mark, style) = match self.trial.change(parameter, self.context) {
            Some(Ok(_)) => ("*", theme::MANUAL),
            Some(Err(_)) => ("!", theme::BAD),
            None => ("", theme::of_row(index == self.selected)),
        };
        let label = fit(&format!("{}{mark}", parameter.label), label_width);
        let stored = if parameter.is_difference() && parameter.stored == "0" {
            "±0".to_owned()
        } else {
            spelled(&parameter.stored)
        };
        Row::new([
            Line::styled(label, style),
            right(Line::styled(stored, style)),
        ])
    }

    /// Why a value cannot be used, or else what the selected parameter means.
    fn note(&self, parameters: &[Parameter], width: u16) -> Page {
        let mut page = Page::new(width);
        page.line("");
        if let Err(why) = self.trial.checked_settings(self.context) {
            page.refusal(&why.to_string());
        } else if let Some(Parameter { key, .. }) = parameters.get(self.selected) {
            page.note(&format!("{key}: {}.", key.meaning()));
        }
        page
    }
}

fn group_heading(group: ParameterGroup, parameters: &[Parameter]) -> Row<'static> {
    let heading = match group {
        ParameterGroup::Rooms => "Rooms a person",
        ParameterGroup::Roster => "Contracts and rest",
        _ if parameters.iter().any(Parameter::is_difference) => "People available, more or fewer",
        _ => "People available",
    };
    Row::new([Cell::from(heading).column_span(3)]).style(theme::MUTED)
}
