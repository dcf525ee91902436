//! Which field is in hand, and the order in which Tab visits them.

use super::draft::Draft;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Figure {
    #[default]
    Hours,
    Rooms,
}

/// They sort in reading order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    /// The place of the service.
    pub service: usize,
    pub figure: Figure,
}

impl Cursor {
    pub fn on_hours(service: usize) -> Self {
        Self {
            service,
            figure: Figure::Hours,
        }
    }

    pub fn on_rooms(service: usize) -> Self {
        Self {
            service,
            figure: Figure::Rooms,
        }
    }

    /// The other field of the same service.
    pub fn across(self) -> Self {
        match self.figure {
            Figure::Hours => Self::on_rooms(self.service),
            Figure::Rooms => Self::on_hours(self.service),
        }
    }

    pub fn next(self, day: &[Draft]) -> Option<Self> {
        stops(day).find(|&stop| stop > self)
    }

    pub fn previous(self, day: &[Draft]) -> Option<Self> {
        stops(day).rfind(|&stop| stop < self)
    }

    pub fn last(day: &[Draft]) -> Self {
        stops(day).next_back().unwrap_or_default()
    }
}

/// Tab passes the rooms of a service that has never had any.
fn stops(day: &[Draft]) -> impl DoubleEndedIterator<Item = Cursor> {
    day.iter().enumerate().flat_map(|(service, draft)| {
        let rooms = draft.has_rooms().then_some(Cursor::on_rooms(service));
        [Some(Cursor::on_hours(service)), rooms]
            .into_iter()
            .flatten()
    })
}
