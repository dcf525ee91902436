//! The numbers that a table of days can give for one service and day.

use enum_map::{Enum, EnumMap};

use super::reader::Reader;
use crate::import::field::Field;
use crate::import::message::Problem;
use crate::model::DayRecord;

#[derive(Clone, Copy, Enum)]
enum Figure {
    Booked,
    Actual,
    Regular,
    OnCall,
    Called,
    Recommended,
    Available,
    Rooms,
}

impl Figure {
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

/// Each figure, by row.
pub struct FigureColumns {
    columns: EnumMap<Figure, Vec<Option<f64>>>,
}

impl FigureColumns {
    pub fn read(reader: &mut Reader) -> Result<Self, Problem> {
        let mut columns: EnumMap<Figure, Vec<Option<f64>>> = EnumMap::default();
        for (figure, column) in &mut columns {
            *column = match figure {
                Figure::Booked | Figure::Actual => reader.hours(figure.field())?,
                Figure::Rooms => as_figures(reader.room_counts()),
                _ => as_figures(reader.head_counts(figure.field())),
            };
        }
        Ok(Self { columns })
    }

    pub fn row(&self, row: usize) -> Figures {
        Figures {
            values: EnumMap::from_fn(|figure| self.columns[figure][row]),
        }
    }
}

fn as_figures(counts: Vec<Option<u32>>) -> Vec<Option<f64>> {
    counts.iter().map(|count| count.map(f64::from)).collect()
}

/// One day's figures. Hours and counts share a type, so that they are compared and added alike.
#[derive(Clone, Copy, Default)]
pub struct Figures {
    values: EnumMap<Figure, Option<f64>>,
}

impl Figures {
    /// The first field that both know, and give differently.
    pub fn disagreement(&self, other: &Self) -> Option<Field> {
        for (figure, own) in &self.values {
            let others = other.values[figure];
            if own.is_some() && others.is_some() && *own != others {
                return Some(figure.field());
            }
        }
        None
    }

    /// Whether it gives some hours of work that `earlier` gave already.
    pub fn repeats_hours_of(&self, earlier: &Self) -> bool {
        Figure::HOURS.into_iter().any(|figure| {
            let has_work = self.values[figure].is_some_and(|hours| hours > 0.0);
            has_work && earlier.values[figure].is_some()
        })
    }

    pub fn fill_blanks_from(&mut self, other: &Self) {
        for (figure, own) in &mut self.values {
            *own = own.or(other.values[figure]);
        }
    }

    /// A sum with an unknown part is unknown.
    pub fn add(&mut self, other: &Self) {
        for (figure, own) in &mut self.values {
            *own = own
                .zip(other.values[figure])
                .map(|(one, other)| one + other);
        }
    }

    pub fn record(&self) -> DayRecord {
        DayRecord {
            booked_hours: self.values[Figure::Booked],
            actual_hours: self.values[Figure::Actual],
            regular: self.count(Figure::Regular),
            on_call: self.count(Figure::OnCall),
            called: self.count(Figure::Called),
            recommended: self.count(Figure::Recommended),
            rooms: self.count(Figure::Rooms),
        }
    }

    pub fn available(&self) -> Option<u32> {
        self.count(Figure::Available)
    }

    fn count(&self, figure: Figure) -> Option<u32> {
        self.values[figure].map(|count| count as u32)
    }
}
