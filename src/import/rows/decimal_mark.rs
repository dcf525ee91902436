//! Whether a column of durations has decimal points or decimal commas.

use super::reader::TableReader;
use crate::import::answers::Answer;
use crate::import::cell::CellColumn;
use crate::import::choices::Unit;
use crate::import::field::Field;
use crate::import::message::{AnswerChoice, FileError, QuestionKind};
use crate::import::source::Separator;
use crate::model::MAX_HOURS;
use crate::model::duration::{DecimalMark, TypedDuration};

/// Beside a whole number this large, 1,250 is more likely large too than a little over one.
const HUNDREDS: f64 = 100.0;
/// A column of minutes or seconds does not stay below this throughout.
const TOO_FEW_MINUTES: f64 = 20.0;

enum MarkEvidence {
    /// It reads the same either way.
    Indifferent,
    Settled(DecimalMark),
    /// It reads both ways, differently, as this row shows.
    Ambiguous {
        row: usize,
    },
}

/// By the planner's word, the column's own cells, the other column of hours, or what is plausible.
pub fn settle(
    reader: &mut TableReader,
    field: Field,
    unit: Option<Unit>,
) -> Result<DecimalMark, FileError> {
    let Some(column) = reader.column(field) else {
        return Ok(DecimalMark::Point);
    };
    let shown = evidence(column);
    if let Some(mark) = reader.report.options.decimal {
        if !matches!(shown, MarkEvidence::Indifferent) {
            reader.memory.note_given(Answer::Decimal(mark));
        }
        return Ok(mark);
    }
    let row = match shown {
        MarkEvidence::Indifferent => return Ok(DecimalMark::Point),
        MarkEvidence::Settled(mark) => return Ok(mark),
        MarkEvidence::Ambiguous { row } => row,
    };
    let other_field = match field {
        Field::Booked => Field::Actual,
        _ => Field::Booked,
    };
    if let Some(MarkEvidence::Settled(mark)) = reader.column(other_field).map(evidence) {
        return Ok(mark);
    }
    let separator = reader.table.dialect.map(|dialect| dialect.separator);
    let unit = unit.unwrap_or(Unit::Hours);
    let recall = |answer: &Answer| match answer {
        Answer::Decimal(mark) => Some(*mark),
        _ => None,
    };
    let mark =
        plausible_mark(column, row, unit, separator).or_else(|| reader.memory.recall(recall));
    mark.ok_or_else(|| {
        let choice = |mark| {
            let name = match mark {
                DecimalMark::Point => "a point",
                DecimalMark::Comma => "a comma",
            };
            let label = match column.get(row).duration(mark) {
                Some(TypedDuration::Bare(number)) => format!("{name}: it is {number}"),
                _ => name.to_owned(),
            };
            AnswerChoice::new(label, Answer::Decimal(mark))
        };
        let cell = reader.quote(row, field);
        reader.ask(
            QuestionKind::DecimalMark { cell },
            DecimalMark::BOTH.map(choice).into(),
            &[field],
        )
    })
}

fn evidence(column: &CellColumn) -> MarkEvidence {
    let mut only_with_point = 0;
    let mut only_with_comma = 0;
    let mut first_differing = None;
    for (row, cell) in column.iter().enumerate() {
        let has_mark = cell.as_text().is_some_and(|text| text.contains(['.', ',']));
        if !has_mark {
            continue;
        }
        let with_point = cell.duration(DecimalMark::Point);
        let with_comma = cell.duration(DecimalMark::Comma);
        if with_point == with_comma {
            continue;
        }
        if with_comma.is_none() {
            only_with_point += 1;
        } else if with_point.is_none() {
            only_with_comma += 1;
        } else {
            first_differing.get_or_insert(row);
        }
    }
    if only_with_comma > only_with_point {
        MarkEvidence::Settled(DecimalMark::Comma)
    } else if only_with_point > 0 {
        MarkEvidence::Settled(DecimalMark::Point)
    } else if let Some(row) = first_differing {
        MarkEvidence::Ambiguous { row }
    } else {
        MarkEvidence::Indifferent
    }
}

/// For a column in which every mark has three digits after it, as in 1,250.
fn plausible_mark(
    column: &CellColumn,
    example_row: usize,
    unit: Unit,
    separator: Option<Separator>,
) -> Option<DecimalMark> {
    // The decimal mark under which the example is small, and the one under which it is large.
    let example = column.get(example_row).as_text()?;
    let small = if example.contains(',') {
        DecimalMark::Comma
    } else {
        DecimalMark::Point
    };
    let large = opposite(small);

    if bare_numbers(column, large).any(|number| number / unit.per_hour() > MAX_HOURS) {
        return Some(small);
    }
    let small_numbers = || bare_numbers(column, small);
    let has_whole_hundreds =
        small_numbers().any(|number| number >= HUNDREDS && number.fract() == 0.0);
    if unit == Unit::Hours {
        // Semicolons are the sign of a country in which points mark thousands.
        let is_usual = small == DecimalMark::Point && separator != Some(Separator::Semicolon);
        (is_usual && !has_whole_hundreds).then_some(small)
    } else {
        let is_too_small = small_numbers().any(|number| number.fract() > 0.0)
            && small_numbers().all(|number| number < TOO_FEW_MINUTES);
        (has_whole_hundreds || is_too_small).then_some(large)
    }
}

fn opposite(mark: DecimalMark) -> DecimalMark {
    match mark {
        DecimalMark::Point => DecimalMark::Comma,
        DecimalMark::Comma => DecimalMark::Point,
    }
}

fn bare_numbers(column: &CellColumn, mark: DecimalMark) -> impl Iterator<Item = f64> {
    column
        .iter()
        .filter_map(move |cell| match cell.duration(mark)? {
            TypedDuration::Bare(number) => Some(number),
            TypedDuration::Hours(_) => None,
        })
}
