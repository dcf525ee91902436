//! Which field has the focus, and the order in which Tab visits them.

use super::draft::{CallDraft, CallField};

/// They sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub service: usize,
    pub field: CallField,
}

impl Cursor {
    pub fn on_hours(service: usize) -> Self {
        Self {
            service,
            field: CallField::Hours,
        }
    }

    pub fn on_rooms(service: usize) -> Self {
        Self {
            service,
            field: CallField::Rooms,
        }
    }

    pub fn across(self) -> Self {
        match self.field {
            CallField::Hours => Self::on_rooms(self.service),
            CallField::Rooms => Self::on_hours(self.service),
        }
    }

    pub fn next(self, day: &[CallDraft]) -> Option<Self> {
        stops(day).find(|&stop| stop > self)
    }

    pub fn previous(self, day: &[CallDraft]) -> Option<Self> {
        stops(day).rfind(|&stop| stop < self)
    }

    pub fn last(day: &[CallDraft]) -> Self {
        stops(day).next_back().unwrap_or_default()
    }
}

/// Tab passes the rooms of a service that has never had any.
fn stops(day: &[CallDraft]) -> impl DoubleEndedIterator<Item = Cursor> {
    day.iter().enumerate().flat_map(|(service, draft)| {
        let rooms = draft.has_rooms().then_some(Cursor::on_rooms(service));
        [Some(Cursor::on_hours(service)), rooms]
            .into_iter()
            .flatten()
    })
}
