//! What a key or a click asks for, and how the commonest of those move through a list.

use super::screen::Screen;
use crate::model::Date;

/// The rows that PgUp and PgDn move by.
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
    /// A click on a row of a list.
    Select(usize),
    /// A click on the second field of a row.
    SelectSecond(usize),
    /// A click on one day of a row.
    SelectDay {
        row: usize,
        date: Date,
    },
    /// A click on a tab within a screen.
    SelectTab(usize),
    /// The next field or screen.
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
    /// The place in a list of `length` that it leads to from `place`. Most actions stay there.
    pub fn place_after(self, place: usize, length: usize) -> usize {
        let moved = match self {
            Self::Up => place.saturating_sub(1),
            Self::Down => place + 1,
            Self::PageUp => place.saturating_sub(PAGE),
            Self::PageDown => place + PAGE,
            Self::Select(row) | Self::SelectDay { row, .. } => row,
            _ => place,
        };
        moved.min(length.saturating_sub(1))
    }
}

/// The next place in a ring of `length`.
pub fn next_around(place: usize, length: usize) -> usize {
    (place + 1) % length.max(1)
}

pub fn previous_around(place: usize, length: usize) -> usize {
    place.checked_sub(1).unwrap_or(length.saturating_sub(1))
}
