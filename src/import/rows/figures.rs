//! The numbers that a table of days can give for one service and day.

use enum_map::{Enum, EnumMap};

use super::reader::TableReader;
use crate::import::field::Field;
use crate::import::message::FileError;
use crate::model::DayRecord;

#[derive(Clone, Copy, Enum)]
enum DayFigure {
    Booked,
    Actual,
    Regular,
    OnCall,
    Called,
    Recommended,
    Available,
    Rooms,
}

impl DayFigure {
    const HOURS: [Self; 2] = [Self::Booked, Self::Actual];

    fn field(self) -> Field {
        match self {
            Self::Booked => Field::Booked,
            Self::Actual => Field::Actual,
            Self::Regular => Field::Regular,
            Self::OnCall => Field::OnCall,
            Self::Called => Field::Called,
            Self::Recommended => Field::Recommended,
            Self::Available => Field::Available,
            Self::Rooms => Field::Rooms,
        }
    }
}

pub struct FigureColumns {
    columns: EnumMap<DayFigure, Vec<Option<f64>>>,
}

impl FigureColumns {
    pub fn read(reader: &mut TableReader) -> Result<Self, FileError> {
        let mut columns: EnumMap<DayFigure, Vec<Option<f64>>> = EnumMap::default();
        for (figure, column) in &mut columns {
            *column = match figure {
                DayFigure::Booked | DayFigure::Actual => reader.hours(figure.field())?,
                DayFigure::Rooms => as_figures(reader.room_counts()),
                _ => as_figures(reader.head_counts(figure.field())),
            };
        }
        Ok(Self { columns })
    }

    pub fn row(&self, row: usize) -> DayFigures {
        DayFigures {
            values: EnumMap::from_fn(|figure| self.columns[figure][row]),
        }
    }
}

fn as_figures(counts: Vec<Option<u32>>) -> Vec<Option<f64>> {
    counts.iter().map(|count| count.map(f64::from)).collect()
}

/// One day's figures. Hours and counts share a type, so that they are compared and added alike.
#[derive(Clone, Copy, Default)]
pub struct DayFigures {
    values: EnumMap<DayFigure, Option<f64>>,
}

impl DayFigures {
    pub fn disagreement(&self, other: &Self) -> Option<Field> {
        for (figure, value) in &self.values {
            let others = other.values[figure];
            if value.is_some() && others.is_some() && *value != others {
                return Some(figure.field());
            }
        }
        None
    }

    /// Whether it gives some hours of work that `earlier` gave already.
    pub fn repeats_hours_of(&self, earlier: &Self) -> bool {
        DayFigure::HOURS.into_iter().any(|figure| {
            let has_work = self.values[figure].is_some_and(|hours| hours > 0.0);
            has_work && earlier.values[figure].is_some()
        })
    }

    pub fn fill_blanks_from(&mut self, other: &Self) {
        for (figure, value) in &mut self.values {
            *value = value.or(other.values[figure]);
        }
    }

    /// A sum with an unknown part is unknown.
    pub fn add(&mut self, other: &Self) {
        for (figure, value) in &mut self.values {
            *value = value
                .zip(other.values[figure])
                .map(|(one, other)| one + other);
        }
    }

    pub fn record(&self) -> DayRecord {
        DayRecord {
            booked_hours: self.values[DayFigure::Booked],
            actual_hours: self.values[DayFigure::Actual],
            regular: self.count(DayFigure::Regular),
            on_call: self.count(DayFigure::OnCall),
            called: self.count(DayFigure::Called),
            recommended: self.count(DayFigure::Recommended),
            rooms: self.count(DayFigure::Rooms),
        }
    }

    pub fn available(&self) -> Option<u32> {
        self.count(DayFigure::Available)
    }

    fn count(&self, figure: DayFigure) -> Option<u32> {
        self.values[figure].map(|count| count as u32)
    }
}
