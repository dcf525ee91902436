//! What a key or a click asks for, and how the commonest of those move through a list.

use super::screen::Screen;
use crate::model::Date;

const PAGE: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Earlier,
    Later,
    Today,
    Select(usize),
    SelectSecond(usize),
    SelectDay { row: usize, date: Date },
    SelectTab(usize),
    Next,
    Previous,
    Show(Screen),
    Accept,
    Back,
    More,
    Less,
    Edit,
    Reset,
    Explain,
    Warnings,
    Publish,
    Afresh,
    Revise,
    Export,
    Availability,
    Holiday,
    Save,
    Actual,
    Rooms,
    Names,
    Decline,
    Come,
    Move,
    Lending,
    NextView,
    Run,
    Adopt,
    AdoptPaper,
    Toggle,
    Swap,
    Leave,
    Cover,
    Find,
    Pin,
    Wish,
    Hire,
    Add,
    Remove,
    Rename,
    Merge,
    Statement,
    Columns,
    Import,
    Undo,
    Redo,
    Help,
    Quit,
    QuitNow,
}

impl Action {
    pub fn moved_index(self, index: usize, length: usize) -> usize {
        let moved = match self {
            Self::Up => index.saturating_sub(1),
            Self::Down => index + 1,
            Self::PageUp => index.saturating_sub(PAGE),
            Self::PageDown => index + PAGE,
            Self::Select(row) | Self::SelectDay { row, .. } => row,
            _ => index,
        };
        moved.min(length.saturating_sub(1))
    }
}

pub fn next_wrapping(index: usize, length: usize) -> usize {
    (index + 1) % length.max(1)
}

pub fn previous_wrapping(index: usize, length: usize) -> usize {
    index.checked_sub(1).unwrap_or(length.saturating_sub(1))
}
