//! Widgets one below the other, each as high as it needs to be. ratatui's layouts share out a given
//! height, and cannot scroll.

mod words;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Widget;

use super::charts::{Bar, Bars};
use super::columns::FittedTable;
use super::text::{cells, shorten};
use crate::present;

const GUTTER: u16 = 4;
/// Longer bars are no easier to compare.
const WIDEST_BARS: u16 = 100;

type DrawFn = Box<dyn FnOnce(Rect, &mut Buffer)>;

pub struct Page {
    width: u16,
    blocks: Vec<PageBlock>,
    offset: usize,
    ends_in_gap: bool,
}

struct PageBlock {
    height: u16,
    draw: DrawFn,
}

/// Two pages that [`Page::join`] sets side by side where there is room, and else one above the
/// other.
pub struct Halves {
    pub left: Page,
    pub right: Page,
}

impl Page {
    pub fn new(width: u16) -> Self {
        Self {
            width,
            blocks: Vec::new(),
            offset: 0,
            ends_in_gap: true,
        }
    }

    pub fn width(&self) -> u16 {
        self.width
    }

    pub fn height(&self) -> usize {
        self.blocks
            .iter()
            .map(|block| usize::from(block.height))
            .sum()
    }

    pub fn room_in(&self, area: Rect) -> u16 {
        area.height.saturating_sub(cells(self.height()))
    }

    pub fn scrolled_to(self, offset: usize) -> Self {
        Self { offset, ..self }
    }

    pub fn widget(&mut self, height: u16, widget: impl Widget + 'static) -> &mut Self {
        self.add(height, move |area, buffer| widget.render(area, buffer))
    }

    /// With an ellipsis if it is too long.
    pub fn line(&mut self, line: impl Into<Line<'static>>) -> &mut Self {
        self.widget(1, shorten(line.into(), self.width))
    }

    /// A blank line, unless there already is one.
    pub fn gap(&mut self) -> &mut Self {
        if !self.ends_in_gap {
            self.line("");
            self.ends_in_gap = true;
        }
        self
    }

    pub fn table(&mut self, source: &present::Table) -> &mut Self {
        let table = FittedTable::new(source, self.width).table(0..source.rows.len(), None);
        let height = source.rows.len() + usize::from(source.headings().is_some());
        self.widget(cells(height), table)
    }

    pub fn bars(&mut self, bars: impl IntoIterator<Item = Bar>) -> &mut Self {
        let bars: Vec<Bar> = bars.into_iter().collect();
        self.add(cells(bars.len()), move |area, buffer| {
            let width = area.width.min(WIDEST_BARS);
            Bars(bars).render(Rect { width, ..area }, buffer);
        })
    }

    pub fn append(&mut self, other: Self) -> &mut Self {
        if !other.blocks.is_empty() {
            self.ends_in_gap = other.ends_in_gap;
        }
        self.blocks.extend(other.blocks);
        self
    }

    pub fn has_halves_of(&self, least: u16) -> bool {
        self.half() >= least
    }

    pub fn halves(&self, least: u16) -> Halves {
        let width = if self.has_halves_of(least) {
            self.half()
        } else {
            self.width
        };
        Halves {
            left: Self::new(width),
            right: Self::new(width),
        }
    }

    pub fn join(&mut self, Halves { left, right }: Halves) -> &mut Self {
        if left.width == self.width {
            return self.gap().append(left).gap().append(right);
        }
        let height = cells(left.height().max(right.height()));
        let layout = Layout::horizontal([Constraint::Length(left.width); 2]).spacing(GUTTER);
        self.gap().add(height, move |area, buffer| {
            let [left_area, right_area] = layout.areas(area);
            left.render(left_area, buffer);
            right.render(right_area, buffer);
        })
    }

    fn half(&self) -> u16 {
        self.width.saturating_sub(GUTTER) / 2
    }

    fn add(&mut self, height: u16, draw: impl FnOnce(Rect, &mut Buffer) + 'static) -> &mut Self {
        if height > 0 {
            let draw = Box::new(draw);
            self.blocks.push(PageBlock { height, draw });
            self.ends_in_gap = false;
        }
        self
    }
}

impl Widget for Page {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let mut free = Rect {
            width: area.width.min(self.width),
            ..area
        };
        let mut rows_to_skip = self.offset;
        for block in self.blocks {
            let skipped = cells(rows_to_skip).min(block.height);
            rows_to_skip -= usize::from(skipped);
            let height = (block.height - skipped).min(free.height);
            if height > 0 && free.width > 0 {
                block.render_from(skipped, Rect { height, ..free }, buffer);
            }
            free.y += height;
            free.height -= height;
        }
    }
}

impl PageBlock {
    /// A part that is cut by an edge is drawn whole on the side, so that a chart keeps its scale.
    fn render_from(self, first_row: u16, area: Rect, buffer: &mut Buffer) {
        if area.height == self.height {
            return (self.draw)(area, buffer);
        }
        let mut whole = Buffer::empty(Rect::new(area.x, 0, area.width, self.height));
        (self.draw)(whole.area, &mut whole);
        for position in area.positions() {
            let row = first_row + position.y - area.y;
            buffer[position] = whole[(position.x, row)].clone();
        }
    }
}
