//! A question about a file: its likely answers, beside the values that raised it.

use crate::import::Question;
use crate::present::{Column, Table};
use crate::tui::theme;
use crate::tui::widgets::Page;

/// Narrower halves would cut the answers, so they go one below the other.
const MIN_HALF: u16 = 34;
const MAX_BESIDE: usize = 2;
const MAX_ROWS_BELOW: usize = 4;

pub fn write(page: &mut Page, source: &str, question: &Question, selected: usize) {
    page.note(source)
        .styled(&question.sentence(), theme::STRONG);
    let is_beside = question.columns.len() <= MAX_BESIDE;
    let mut halves = page.halves(if is_beside { MIN_HALF } else { u16::MAX });
    for (index, choice) in question.choices.iter().enumerate() {
        if index == selected {
            halves
                .left
                .styled(&format!("› {}", choice.label), theme::SELECTED);
        } else {
            halves.left.labelled("", 2, &choice.label);
        }
    }
    let rows = if is_beside {
        usize::MAX
    } else {
        MAX_ROWS_BELOW
    };
    halves.right.table(&values(question, rows));
    page.join(halves).gap();
    if let Some(otherwise) = question.otherwise() {
        page.note(&otherwise);
    }
    page.note("Your answer is remembered for files with these headers.");
}

fn values(question: &Question, most_rows: usize) -> Table {
    let columns = &question.columns;
    let headings = columns
        .iter()
        .map(|column| Column::text(format!("{} {}", column.letters, column.header).trim()));
    // One column shows what it holds, and several how they go together.
    let shown = match &columns[..] {
        [only] => vec![&only.values],
        _ => columns.iter().map(|column| &column.first_rows).collect(),
    };
    let longest = shown.iter().map(|values| values.len()).max().unwrap_or(0);
    let row = |row: usize| {
        let cells = shown
            .iter()
            .map(|values| values.get(row).cloned().unwrap_or_default());
        cells.collect()
    };
    Table::new(headings, (0..longest.min(most_rows)).map(row))
}
