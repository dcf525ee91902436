//! The changes, the latest first.

use ratatui::layout::Rect;

use crate::model::{ChangeLog, LogEntry};
use crate::present::{Column, Table, row};
use crate::tui::dialogs::Notice;
use crate::tui::screens::is_tall;
use crate::tui::widgets::{Page, Surface, cells, stacked};

const LABEL_WIDTH: u16 = 8;

pub fn draw(surface: &mut Surface, area: Rect, log: &ChangeLog, selected: usize) {
    let table = table(log);
    let Some(entry) = nth_latest(log, selected).filter(|_| is_tall(area)) else {
        return surface.list(area, &table, selected);
    };
    let height = cells(1 + table.rows.len()).min(area.height * 2 / 3);
    let [list, below] = stacked(area, height);
    surface.list(list, &table, selected);
    let mut page = Page::new(below.width);
    write(page.heading(&title(entry)), entry);
    surface.render(below, page);
}

pub fn nth_latest(log: &ChangeLog, index: usize) -> Option<&LogEntry> {
    log.entries().iter().nth_back(index)
}

pub fn notice(entry: LogEntry) -> Notice {
    Notice::new(title(&entry), move |page| write(page, &entry))
}

fn table(log: &ChangeLog) -> Table {
    let rows = log.entries().iter().rev().map(|entry| {
        let undone = if entry.undone { "(undone) " } else { "" };
        row![
            entry.when.format("%a %d %b %H:%M"),
            entry.who,
            format!("{undone}{}", entry.summary)
        ]
    });
    Table::new(["When", "Who", "Change"].map(Column::text), rows)
}

fn title(entry: &LogEntry) -> String {
    let undone = if entry.undone { " (undone)" } else { "" };
    format!("Change {}{undone}", entry.id)
}

fn write(page: &mut Page, entry: &LogEntry) {
    let when = entry.when.format("%a %-d %b %Y at %H:%M").to_string();
    for (label, text) in [
        ("What", &entry.summary),
        ("When", &when),
        ("Who", &entry.who),
        ("Old", &entry.old),
        ("New", &entry.new),
        ("Reason", &entry.reason),
        ("Past", &entry.corrected.join("\n")),
        ("Tell", &entry.tell.join("\n")),
    ] {
        if !text.is_empty() {
            page.labelled(label, LABEL_WIDTH, text);
        }
    }
}
