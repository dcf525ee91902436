//! The widths of a table's columns, chosen so that no figure is ever cut short.

use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Row, Table};

use super::text::{fit, widest};
use crate::present;
use crate::tui::theme;

/// The cells between two columns, where there is room and where there is not.
const WIDE_GAP: u16 = 3;
const NARROW_GAP: u16 = 2;
const NARROWEST_WORDS: u16 = 8;

pub struct ColumnLayout {
    widths: Vec<u16>,
    gap: u16,
}

impl ColumnLayout {
    pub fn new(widths: impl IntoIterator<Item = u16>, gap: u16, room: u16) -> Self {
        let mut fitting = Vec::new();
        let mut left = room;
        for width in widths {
            if width > left {
                break;
            }
            fitting.push(width);
            left = (left - width).saturating_sub(gap);
        }
        Self {
            widths: fitting,
            gap,
        }
    }

    pub fn table<'a>(&self, rows: impl IntoIterator<Item = Row<'a>>) -> Table<'a> {
        Table::new(rows, self.widths.iter().copied()).column_spacing(self.gap)
    }

    /// Where each cell of a `row` is, for clicks and for fields that are drawn on top. The widths
    /// are settled, so they are added up: a `Layout` would run its solver again for every row.
    pub fn areas(&self, row: Rect) -> Vec<Rect> {
        let mut areas = Vec::new();
        let mut x = row.x;
        for &width in &self.widths {
            areas.push(Rect { x, width, ..row }.intersection(row));
            x = x.saturating_add(width).saturating_add(self.gap);
        }
        areas
    }
}

pub fn right<'a>(line: impl Into<Line<'a>>) -> Line<'a> {
    line.into().right_aligned()
}

/// A table of words, laid out for one width. Where it is too wide, the optional columns go first,
/// and then the widest words are cut.
pub struct FittedTable<'a> {
    table: &'a present::Table,
    shown: Vec<ShownColumn>,
    columns: ColumnLayout,
}

struct ShownColumn {
    index: usize,
    width: u16,
    is_figure: bool,
}

impl<'a> FittedTable<'a> {
    pub fn new(source: &'a present::Table, room: u16) -> Self {
        let mut shown = Vec::new();
        for (index, column) in source.columns.iter().enumerate() {
            let cells = source.rows.iter().filter_map(|row| row.get(index));
            shown.push(ShownColumn {
                index,
                width: widest(cells.chain([&column.heading])),
                is_figure: column.is_figure,
            });
        }
        if total_width(&shown, NARROW_GAP) > room.into() {
            shown.retain(|column| !source.columns[column.index].is_optional);
        }
        let is_roomy = total_width(&shown, WIDE_GAP) <= room.into();
        let gap = if is_roomy { WIDE_GAP } else { NARROW_GAP };
        for _ in room.into()..total_width(&shown, gap) {
            let can_give_way =
                |column: &&mut ShownColumn| !column.is_figure && column.width > NARROWEST_WORDS;
            let Some(column) = shown
                .iter_mut()
                .filter(can_give_way)
                .max_by_key(|column| column.width)
            else {
                break;
            };
            column.width -= 1;
        }
        let columns = ColumnLayout::new(shown.iter().map(|column| column.width), gap, room);
        Self {
            table: source,
            shown,
            columns,
        }
    }

    pub fn table(
        &self,
        indices: impl Iterator<Item = usize>,
        selected: Option<usize>,
    ) -> Table<'static> {
        let rows = indices.map(|index| {
            let row = self.row(&self.table.rows[index]);
            if Some(index) == selected {
                row.style(theme::SELECTED)
            } else {
                row
            }
        });
        let table = self.columns.table(rows);
        match self.table.headings() {
            Some(headings) => table.header(self.row(&headings).style(theme::MUTED)),
            None => table,
        }
    }

    fn row(&self, words: &[String]) -> Row<'static> {
        let cell = |column: &ShownColumn| {
            let text = words.get(column.index).cloned().unwrap_or_default();
            if column.is_figure {
                right(text)
            } else {
                fit(&text, column.width).into()
            }
        };
        self.shown.iter().map(cell).collect()
    }
}

fn total_width(columns: &[ShownColumn], gap: u16) -> usize {
    let widths: usize = columns.iter().map(|column| usize::from(column.width)).sum();
    widths + usize::from(gap) * columns.len().saturating_sub(1)
}

#[cfg(test)]
mod tests {
    use ratatui::buffer::Buffer;
    use ratatui::widgets::Widget;

    use super::*;

    #[test]
    fn a_cells_area_is_where_the_table_draws_it() {
        for (gap, room) in [(0, 20), (2, 20), (2, 12), (3, 9)] {
            let line = Rect::new(5, 7, room, 1);
            let columns = ColumnLayout::new([3, 1, 4], gap, room);
            let mut buffer = Buffer::empty(line);
            let row = Row::new(["aaaaaa", "bbbbbb", "cccccc"]);
            Widget::render(columns.table([row]), line, &mut buffer);

            let mut expected = Buffer::empty(line);
            for (area, letter) in columns.areas(line).into_iter().zip(["a", "b", "c"]) {
                for position in area.positions() {
                    expected[position].set_symbol(letter);
                }
            }
            assert_eq!(buffer, expected);
        }
    }
}
