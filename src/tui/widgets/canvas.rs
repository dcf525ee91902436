use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Clear, Padding, Widget};

use super::text::shorten;
use crate::tui::keys::Action;
use crate::tui::theme;

/// One frame, with what drawing it found out. Drawing changes nothing else.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    /// What a click does where.
    pub targets: Vec<(Rect, Action)>,
    pub cursor: Option<Position>,
    pub scroll_limit: usize,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer) -> Self {
        Self {
            buffer,
            targets: Vec::new(),
            cursor: None,
            scroll_limit: 0,
        }
    }

    pub fn area(&self) -> Rect {
        self.buffer.area
    }

    pub fn widget(&mut self, area: Rect, widget: impl Widget) {
        let area = area.intersection(self.area());
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

    /// One line at the top of `area`, with an ellipsis if it is too long.
    pub fn line<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) {
        self.widget(rows(area, 0, 1), shorten(line.into(), area.width.into()));
    }

    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'l>>) {
        (0..area.height)
            .zip(lines)
            .for_each(|(row, line)| self.line(rows(area, row, 1), line));
    }

    /// A line that can be clicked. Gives the area to its right.
    pub fn button(&mut self, area: Rect, line: Line, action: Action) -> Rect {
        let (own, rest) = columns(rows(area, 0, 1), line.width() as u16, 0);
        self.line(own, line);
        self.targets.push((own, action));
        rest
    }

    /// Lines from `offset` on, with a bar at the right where there are more.
    pub fn scrolled(&mut self, area: Rect, lines: Vec<Line>, offset: usize) {
        self.scroll_limit = lines.len().saturating_sub(area.height.into());
        let first = offset.min(self.scroll_limit);
        self.scrollbar(area, first, lines.len());
        self.lines(area, lines.into_iter().skip(first));
    }

    /// A heading and its rows, scrolled to the `selected` one. Each row can be clicked.
    pub fn list(&mut self, area: Rect, mut lines: Vec<Line>, selected: usize) {
        let items = lines.split_off(lines.len().min(1));
        self.lines(area, lines);
        let area = rows(area, 1, area.height);
        let shown = window(selected, items.len(), area.height.into());
        self.scrollbar(area, shown.start, items.len());
        for (row, (index, mut line)) in (0..).zip(
            items
                .into_iter()
                .enumerate()
                .take(shown.end)
                .skip(shown.start),
        ) {
            if index == selected {
                line.spans
                    .iter_mut()
                    .for_each(|span| span.style = theme::SELECTED);
            }
            self.line(rows(area, row, 1), line);
            self.targets
                .push((rows(area, row, 1), Action::Pick(index, 0)));
        }
    }

    /// Drawn in the margin just right of `area`, and only where `length` rows do not fit.
    pub fn scrollbar(&mut self, area: Rect, first: usize, length: usize) {
        let height = usize::from(area.height);
        if length > height {
            let thumb = (height * height / length).max(1);
            let top = (first * height.saturating_sub(thumb)).div_ceil(length - height);
            let track = (0..height).map(|row| {
                if (top..top + thumb).contains(&row) {
                    Line::styled("┃", theme::ACCENT)
                } else {
                    Line::styled("│", theme::MUTED)
                }
            });
            self.lines(
                Rect {
                    x: area.right(),
                    width: 1,
                    ..area
                },
                track,
            );
        }
    }

    /// Pushes what is drawn into the background, behind a dialog.
    pub fn fade(&mut self, area: Rect) {
        let faded: Style = theme::MUTED.remove_modifier(Modifier::all());
        self.buffer.set_style(
            Rect {
                width: area.width + 1,
                ..area
            },
            faded,
        );
    }

    /// The width of a dialog's contents.
    pub fn dialog_width(area: Rect) -> usize {
        usize::from(area.width.min(90).saturating_sub(6))
    }

    /// A titled box in the middle of `area`, for contents of that height. Gives its inside.
    pub fn dialog(&mut self, area: Rect, title: &str, height: usize) -> Rect {
        let width = Self::dialog_width(area) as u16 + 4;
        let height = (height + 2).min(area.height.into()) as u16;
        let frame = Rect::new(
            area.x + area.width.saturating_sub(width) / 2,
            area.y + (area.height - height) / 2,
            width,
            height,
        );
        let title = shorten(
            Line::styled(format!(" {title} "), theme::HEADING),
            usize::from(width) - 2,
        );
        let block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(theme::ACCENT)
            .title(title)
            .padding(Padding::horizontal(1));
        let inside = block.inner(frame);
        self.widget(
            Rect {
                x: frame.x.saturating_sub(1),
                width: width + 2,
                ..frame
            },
            Clear,
        );
        self.widget(frame, block);
        inside
    }
}

/// Up to `count` rows of `area`, from its row `first`.
pub fn rows(area: Rect, first: u16, count: u16) -> Rect {
    let first = first.min(area.height);
    Rect {
        y: area.y + first,
        height: count.min(area.height - first),
        ..area
    }
}

/// The left `width` columns of `area`, and the rest after a `gap`.
pub fn columns(area: Rect, width: u16, gap: u16) -> (Rect, Rect) {
    let taken = width.saturating_add(gap).min(area.width);
    (
        Rect {
            width: width.min(area.width),
            ..area
        },
        Rect {
            x: area.x + taken,
            width: area.width - taken,
            ..area
        },
    )
}

/// The places of a list to show in `room` rows, so that the selected one is in the middle where it
/// can be.
pub fn window(selected: usize, length: usize, room: usize) -> Range<usize> {
    let first = selected
        .saturating_sub(room / 2)
        .min(length.saturating_sub(room));
    first..length.min(first + room)
}
