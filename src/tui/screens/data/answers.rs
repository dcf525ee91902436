//! The answers that the import remembers, by the files that they were given for.

use ratatui::layout::Rect;

use crate::department::{DepartmentState, Result};
use crate::present::{Column, Table, answers, row};
use crate::tui::context::Context;
use crate::tui::refusal::UiRefusal;
use crate::tui::widgets::{Page, Surface, cells, stacked};

const LABEL_WIDTH: u16 = 9;

pub fn draw(surface: &mut Surface, area: Rect, state: &DepartmentState, selected: usize) {
    let all = answers::all(state);
    let mut page = Page::new(area.width);
    let Some(remembered) = all.get(selected) else {
        page.note(answers::NONE_YET);
        return surface.render(area, page);
    };
    let rows = all
        .iter()
        .map(|summary| row![summary.saved.file, summary.saved.describe()]);
    let table = Table::new(["Files like", "Are read with"].map(Column::text), rows);
    let height = cells(1 + all.len()).min(area.height / 2);
    let [list, below] = stacked(area, height);
    surface.list(list, &table, selected);
    for (label, text) in remembered.lines() {
        page.labelled(label, LABEL_WIDTH, &text);
    }
    page.gap()
        .note("An answer is used only where a file would raise its question again.");
    surface.render(below, page);
}

pub fn forget(index: usize, context: &mut Context) -> Result<()> {
    let state = context.state.clone();
    let headers = state.imports().saved_answers().keys().nth(index).cloned();
    let headers = headers.ok_or(UiRefusal::NoAnswers)?;
    context.propose(&state, move |now| now.imports().forget_answers(&headers))
}
