//! Durations and head counts, with one decimal mark and one unit for each column.

use super::reader::Reader;
use crate::import::cell::Cell;
use crate::import::{Field, Kind, Unit, meaning};
use crate::model::duration::{DecimalMark, Duration, check_hours};
use crate::model::{MAX_HOURS, MAX_PEOPLE};
use crate::numerics::stats;

/// What a column's own cells say about its decimal mark.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// It reads the same either way.
    Indifferent,
    Settled(DecimalMark),
    /// It reads both ways, differently; this row shows how.
    Ambiguous(usize),
}

fn duration(cell: Cell<&str>, mark: DecimalMark) -> Option<Duration> {
    match cell {
        Cell::Text(text) => Duration::parse(text, mark),
        Cell::Number(number) => Some(Duration::Bare(number)).filter(|_| number.is_finite()),
        Cell::Hours(hours) => Some(Duration::Hours(hours)).filter(|_| hours.is_finite()),
        Cell::Blank | Cell::Moment(_) => None,
    }
}

impl Reader<'_> {
    /// A column of durations, in hours.
    pub fn hours(&mut self, field: Field) -> Result<Vec<Option<f64>>, String> {
        let header = self.table.header(field);
        let stated = meaning::unit(&header).or(self.options.unit);
        let mark = self.decimal_mark(field, stated)?;
        let written = self.values(field, |cell| {
            duration(cell, mark).ok_or_else(|| {
                let example = if mark == DecimalMark::Point { "7.5" } else { "7,5" };
                format!("write a length of time like the others in its column, such as {example} or 7:30")
            })
        });
        let bare = written.iter().filter_map(|written| {
            if let Some(Duration::Bare(number)) = written {
                Some(*number)
            } else {
                None
            }
        });
        let median = stats::percentile(
            &mut bare.filter(|number| *number > 0.0).collect::<Vec<_>>(),
            0.5,
        );
        let are_cases = self.summary.kind == Kind::Cases;
        let unit = stated.unwrap_or(if are_cases && median > Some(24.0) {
            Unit::Minutes
        } else {
            Unit::Hours
        });
        if written.iter().any(Option::is_some) {
            let unit = if median.is_some() {
                format!("{unit:?}").to_lowercase()
            } else {
                "hours".to_owned()
            };
            self.note(format!(
                "{field} in {unit}{}",
                if mark == DecimalMark::Comma {
                    " with a decimal comma"
                } else {
                    ""
                }
            ));
        }
        if stated.is_none()
            && unit == Unit::Hours
            && median > Some(if are_cases { 9.0 } else { 600.0 })
        {
            self.warn(format!(
                "\"{header}\" is read as hours, but looks like minutes. If it is, import it again with --unit minutes."
            ));
        }
        let in_hours = |(row, written): (usize, Option<Duration>)| {
            let hours = match written? {
                Duration::Bare(number) => number / unit.per_hour(),
                Duration::Hours(hours) => hours,
            };
            let advice = if hours > MAX_HOURS && stated.is_none() {
                "; if these are minutes, give --unit minutes"
            } else {
                ""
            };
            check_hours(hours)
                .map_err(|why| self.fault(row, field, &format!("{why}{advice}")))
                .ok()
        };
        Ok(written.into_iter().enumerate().map(in_hours).collect())
    }

    /// A column of head counts.
    pub fn people(&mut self, field: Field) -> Vec<Option<u32>> {
        self.values(field, |cell| {
            // No head count has thousands, so either mark is a decimal one.
            let number = match cell {
                Cell::Text(text) => text.replace(',', ".").parse().ok(),
                Cell::Number(number) => Some(number),
                _ => None,
            };
            match number {
                Some(number) if number > f64::from(MAX_PEOPLE) => {
                    Err(format!("that is over the limit of {MAX_PEOPLE} people"))
                }
                Some(number) if number >= 0.0 && number.fract() == 0.0 => Ok(number as u32),
                _ => Err("write a whole number of people, 0 or more".to_owned()),
            }
        })
    }

    fn decimal_mark(&self, field: Field, unit: Option<Unit>) -> Result<DecimalMark, String> {
        let (row, column) = match (
            self.options.decimal,
            self.evidence(field),
            self.column(field),
        ) {
            (Some(mark), ..) | (_, Evidence::Settled(mark), _) => return Ok(mark),
            (_, Evidence::Ambiguous(row), Some(column)) => (row, column),
            _ => return Ok(DecimalMark::Point),
        };
        let other = if field == Field::Booked {
            Field::Actual
        } else {
            Field::Booked
        };
        if let Evidence::Settled(mark) = self.evidence(other) {
            return Ok(mark);
        }
        // Every mark in the column now has three digits after it, as in 1,250.
        let example = column.get(row).to_string();
        let (as_decimal, as_thousands) = if example.contains(',') {
            (DecimalMark::Comma, DecimalMark::Point)
        } else {
            (DecimalMark::Point, DecimalMark::Comma)
        };
        let numbers = |mark| {
            column.iter().filter_map(move |cell| {
                if let Some(Duration::Bare(number)) = duration(cell, mark) {
                    Some(number)
                } else {
                    None
                }
            })
        };
        let per_hour = unit.map_or(1.0, Unit::per_hour);
        let has_plain_hundreds =
            numbers(as_decimal).any(|number| number >= 100.0 && number.fract() == 0.0);
        let has_semicolons = self
            .table
            .spelling
            .as_ref()
            .is_some_and(|spelling| spelling.ends_with("semicolons"));
        if numbers(as_thousands).any(|number| number / per_hour > MAX_HOURS) {
            Ok(as_decimal)
        } else if per_hour > 1.0
            && (has_plain_hundreds
                || numbers(as_decimal).any(|number| number.fract() > 0.0)
                    && numbers(as_decimal).all(|number| number < 20.0))
        {
            Ok(as_thousands)
        } else if as_decimal == DecimalMark::Point
            && per_hour == 1.0
            && !has_semicolons
            && !has_plain_hundreds
        {
            Ok(as_decimal)
        } else {
            let line = self.table.lines[row];
            let header = self.table.header(field);
            Err(format!(
                "line {line}, column \"{header}\": \"{example}\" could have thousands or decimals. \
                 Say which mark is the decimal one with --decimal point or --decimal comma."
            ))
        }
    }

    fn evidence(&self, field: Field) -> Evidence {
        let mut only = [0, 0];
        let mut differing = None;
        for (row, cell) in self
            .column(field)
            .into_iter()
            .flat_map(|column| column.iter())
            .enumerate()
        {
            if matches!(cell, Cell::Text(text) if text.contains(['.', ','])) {
                match DecimalMark::BOTH.map(|mark| duration(cell, mark)) {
                    [Some(_), None] => only[0] += 1,
                    [None, Some(_)] => only[1] += 1,
                    [point, comma] if point != comma => differing = differing.or(Some(row)),
                    _ => {}
                }
            }
        }
        match only {
            [0, 0] => differing.map_or(Evidence::Indifferent, Evidence::Ambiguous),
            [point, comma] => Evidence::Settled(if point >= comma {
                DecimalMark::Point
            } else {
                DecimalMark::Comma
            }),
        }
    }
}
