//! Durations and counts, with one decimal mark and one unit for each column.

use super::decimal_mark::{self, duration};
use super::reader::Reader;
use crate::import::cell::{Cell, Column};
use crate::import::choices::{Kind, Unit};
use crate::import::field::Field;
use crate::import::meaning;
use crate::import::message::{Doubt, Fault, Problem};
use crate::model::duration::{self, DecimalMark, Duration, check_hours};
use crate::model::{BadValue, MAX_PEOPLE, MAX_ROOMS};
use crate::numerics::stats;

/// A typical case of more than this cannot be in hours.
const IMPOSSIBLE_CASE_HOURS: f64 = 24.0;
/// A typical case, or a service's typical day, of more than this is hardly in hours.
const UNLIKELY_CASE_HOURS: f64 = 9.0;
const UNLIKELY_DAY_HOURS: f64 = 600.0;

impl Reader<'_> {
    /// A column of durations, in hours.
    pub fn hours(&mut self, field: Field) -> Result<Vec<Option<f64>>, Problem> {
        let stated_unit = meaning::unit(&self.table.header(field)).or(self.options.unit);
        let mark = decimal_mark::settle(self, field, stated_unit)?;
        let durations = self.values(field, |cell| {
            duration(cell, mark).ok_or(Fault::NotADuration { mark })
        });
        // Without bare numbers, each cell shows its own unit.
        let unit = match median_bare_number(&durations) {
            Some(median) => stated_unit.unwrap_or_else(|| self.guess_unit(field, median)),
            None => Unit::Hours,
        };
        if durations.iter().any(Option::is_some) {
            self.note_spelling(match mark {
                DecimalMark::Point => format!("{field} in {unit}"),
                DecimalMark::Comma => format!("{field} in {unit} with a decimal comma"),
            });
        }

        let mut column = vec![None; durations.len()];
        for (row, duration) in durations.into_iter().enumerate() {
            let hours = match duration {
                Some(Duration::Bare(number)) => number / unit.per_hour(),
                Some(Duration::Hours(hours)) => hours,
                None => continue,
            };
            match check_hours(hours) {
                Ok(hours) => column[row] = Some(hours),
                Err(why @ BadValue::TooManyHours) if stated_unit.is_none() => {
                    let front_end = self.front_end();
                    self.reject(row, field, Fault::PerhapsMinutes { why, front_end });
                }
                Err(why) => self.reject(row, field, Fault::BadValue(why)),
            }
        }
        Ok(column)
    }

    pub fn head_counts(&mut self, field: Field) -> Vec<Option<u32>> {
        self.values(field, head_count)
    }

    /// A column with words alone, such as the rooms' names, is passed over.
    pub fn room_counts(&mut self) -> Vec<Option<u32>> {
        let cells = || self.column(Field::Rooms).into_iter().flat_map(Column::iter);
        let has_words = cells().any(|cell| !cell.known().is_blank());
        if has_words && cells().all(|cell| small_number(cell).is_none()) {
            let header = self.table.header(Field::Rooms);
            self.warn(Doubt::RoomsNotCounts { header });
            return vec![None; self.len()];
        }
        let front_end = self.front_end();
        self.values(Field::Rooms, |cell| {
            whole_number(cell, MAX_ROOMS).ok_or(Fault::NotACountOfRooms { front_end })
        })
    }

    /// Hours, unless they cannot be. Where they hardly can, that is warned of.
    fn guess_unit(&mut self, field: Field, median: f64) -> Unit {
        let unlikely_hours = match self.kind() {
            Kind::Cases if median > IMPOSSIBLE_CASE_HOURS => return Unit::Minutes,
            Kind::Cases => UNLIKELY_CASE_HOURS,
            _ => UNLIKELY_DAY_HOURS,
        };
        if median > unlikely_hours {
            self.warn(Doubt::LooksLikeMinutes {
                header: self.table.header(field),
                front_end: self.front_end(),
            });
        }
        Unit::Hours
    }
}

/// Of the numbers above zero that show no unit.
fn median_bare_number(durations: &[Option<Duration>]) -> Option<f64> {
    let mut numbers = Vec::new();
    for duration in durations {
        if let Some(Duration::Bare(number)) = *duration
            && number > 0.0
        {
            numbers.push(number);
        }
    }
    stats::percentile(&mut numbers, 0.5)
}

fn head_count(cell: Cell<&str>) -> Result<u32, Fault> {
    if small_number(cell) > Some(MAX_PEOPLE.into()) {
        return Err(Fault::TooManyPeople);
    }
    whole_number(cell, MAX_PEOPLE).ok_or(Fault::NotAHeadCount)
}

/// From 0 to `most`.
pub fn whole_number(cell: Cell<&str>, most: u32) -> Option<u32> {
    let number = small_number(cell)?;
    let is_in_range = (0.0..=most.into()).contains(&number);
    (is_in_range && number.fract() == 0.0).then_some(number as u32)
}

/// It has no thousands, so either mark is a decimal one.
fn small_number(cell: Cell<&str>) -> Option<f64> {
    match cell {
        Cell::Text(text) => duration::small_number(text),
        Cell::Number(number) => Some(number),
        _ => None,
    }
}
