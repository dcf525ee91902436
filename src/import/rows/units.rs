//! The unit of a column of bare numbers.

use super::reader::TableReader;
use crate::import::answers::Answer;
use crate::import::choices::{FileKind, Unit};
use crate::import::field::Field;
use crate::import::headers::HeaderPhrase;
use crate::import::message::{AnswerChoice, FileError, QuestionKind, TableWarning};
use crate::model::duration::TypedDuration;
use crate::numerics::stats;

/// A typical case of more than this cannot be in hours.
const IMPOSSIBLE_CASE_HOURS: f64 = 24.0;
/// A typical case, or a service's typical day, of more than this is hardly in hours.
const UNLIKELY_CASE_HOURS: f64 = 9.0;
const UNLIKELY_DAY_HOURS: f64 = 600.0;
/// Nor does a typical one take less.
const SHORTEST_CASE_HOURS: f64 = 1.0 / 6.0;
const SHORTEST_DAY_HOURS: f64 = 2.0;
const MINUTES_PER_DAY: f64 = 1440.0;
/// Enough numbers to tell parts of a day by.
const MAX_SEEN: usize = 2000;

struct BareNumbers {
    median: f64,
    first_row: usize,
    /// Whether they are whole minutes as parts of a day, and nothing so neat as hours.
    are_parts_of_days: bool,
}

impl TableReader<'_> {
    /// By its header, or else by the planner's word. `Err` where a grid's headers differ in it.
    pub fn stated_unit(&self, field: Field) -> Result<Option<Unit>, FileError> {
        let mut units = self
            .table
            .headers(field)
            .map(|header| HeaderPhrase::of(header).unit());
        let first = units.next().flatten();
        if units.any(|other| other != first) {
            return Err(FileError::MixedUnits { field });
        }
        // A spreadsheet holds `h:mm` as days, so that word alone overrules a header.
        let flagged = self.report.options.unit;
        let is_overruled = flagged == Some(Unit::Days) && first == Some(Unit::Hours);
        Ok(first.filter(|_| !is_overruled).or(flagged))
    }

    pub fn unit(
        &mut self,
        field: Field,
        stated: Option<Unit>,
        durations: &[Option<TypedDuration>],
    ) -> Result<Unit, FileError> {
        // Without bare numbers, each cell shows its own unit.
        let Some(bare) = BareNumbers::of(durations) else {
            return Ok(Unit::Hours);
        };
        if let Some(unit) = stated.filter(|_| stated == self.report.options.unit) {
            self.report.summary.effects.took_unit = true;
            self.memory.note_given(Answer::Unit(unit));
            return Ok(unit);
        }
        let is_log = self.kind() == FileKind::Cases;
        let guess = stated.unwrap_or(if is_log && bare.median > IMPOSSIBLE_CASE_HOURS {
            Unit::Minutes
        } else {
            Unit::Hours
        });
        let likely = if is_log {
            SHORTEST_CASE_HOURS..=UNLIKELY_CASE_HOURS
        } else {
            SHORTEST_DAY_HOURS..=UNLIKELY_DAY_HOURS
        };
        let typical_hours = |unit: Unit| bare.median / unit.per_hour();
        let may_be_days = guess == Unit::Hours
            && bare.are_parts_of_days
            && likely.contains(&typical_hours(Unit::Days));
        let may_be_seconds =
            stated.is_none() && is_log && typical_hours(guess) > IMPOSSIBLE_CASE_HOURS;
        let looks_like_minutes =
            stated.is_none() && guess == Unit::Hours && bare.median > *likely.end();
        let is_unnamed = stated.is_none() && self.table.layout.mapped.contains(&field);
        let fits =
            |unit| (unit == guess && !looks_like_minutes) || likely.contains(&typical_hours(unit));
        if may_be_days || may_be_seconds || looks_like_minutes || is_unnamed {
            let recalled = self.memory.recall(|answer| match *answer {
                Answer::Unit(unit) if fits(unit) => Some(unit),
                _ => None,
            });
            if let Some(unit) = recalled {
                return Ok(unit);
            }
        }
        if may_be_days {
            return Err(self.ask_unit(field, bare.first_row, [Unit::Days, guess]));
        }
        if may_be_seconds {
            return Err(self.ask_unit(field, bare.first_row, [Unit::Seconds, guess]));
        }
        if looks_like_minutes {
            self.report.warn(TableWarning::LooksLikeMinutes {
                header: self.table.header(field),
                front_end: self.front_end(),
            });
        }
        Ok(guess)
    }

    fn ask_unit(&self, field: Field, row: usize, units: [Unit; 2]) -> FileError {
        let choice = |unit| match unit {
            Unit::Days => {
                AnswerChoice::new("days, as a spreadsheet holds times", Answer::Unit(unit))
            }
            _ => AnswerChoice::new(unit, Answer::Unit(unit)),
        };
        let asked = QuestionKind::Unit {
            cell: self.quote(row, field),
            guess: units[1],
        };
        self.ask(asked, units.map(choice).into(), &[field])
    }
}

impl BareNumbers {
    fn of(durations: &[Option<TypedDuration>]) -> Option<Self> {
        let positive = |duration: &Option<TypedDuration>| match *duration {
            Some(TypedDuration::Bare(number)) if number > 0.0 => Some(number),
            _ => None,
        };
        let mut numbers = Vec::from_iter(durations.iter().filter_map(positive));
        let seen = &numbers[..numbers.len().min(MAX_SEEN)];
        let is_whole = |number: f64, within: f64| (number - number.round()).abs() <= within;
        let is_neat =
            |hours: &&f64| is_whole(60.0 * **hours, 1e-3) || is_whole(1000.0 * **hours, 1e-6);
        // Rounded to four places, a part of a day is within 0.072 minutes.
        let are_whole_minutes = seen
            .iter()
            .all(|days| is_whole(MINUTES_PER_DAY * days, 0.08));
        let are_tiny = seen.iter().all(|&number| number < 0.5);
        let untidy = seen.len() - seen.iter().filter(is_neat).count();
        let are_parts_of_days = are_tiny || (are_whole_minutes && 4 * untidy > seen.len());
        Some(Self {
            first_row: durations
                .iter()
                .position(|duration| positive(duration).is_some())?,
            are_parts_of_days,
            median: stats::percentile(&mut numbers, 0.5)?,
        })
    }
}
