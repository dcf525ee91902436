//! Which of the planner's flags had no effect on any table, and so may be mistaken.

use super::answers::{ALL_OTHER_WORDS, Answer};
use super::choices::Kind;
use super::field::Field;
use super::message::{Flag, ImportError, Warning};
use super::options::Options;
use super::summary::TableSummary;
use crate::model::text;

/// Each column that she named must be in some table, though not in all.
pub fn check_mapped_columns(tables: &[TableSummary], options: &Options) -> Result<(), ImportError> {
    for (field, column) in options.named_columns() {
        if !tables
            .iter()
            .any(|table| table.effects.mapped.contains(&field))
        {
            return Err(ImportError::MappedColumnMissing {
                field,
                column: column.to_owned(),
                front_end: options.front_end,
            });
        }
    }
    Ok(())
}

pub fn warnings(tables: &[TableSummary], options: &Options) -> Vec<Warning> {
    let any = |holds: &dyn Fn(&TableSummary) -> bool| tables.iter().any(holds);
    let has_kind = |kinds: &[Kind]| any(&|table| kinds.contains(&table.kind));
    let was_used =
        |is_it: &dyn Fn(&Answer) -> bool| any(&|table| table.effects.given.iter().any(is_it));
    let lacks_service = |table: &TableSummary| table.effects.took_service;
    let of_days = [Kind::History, Kind::Cases, Kind::Bookings];
    let mut flags = vec![
        (
            Flag::Service,
            options.service.is_some(),
            any(&lacks_service),
        ),
        (
            Flag::DateOrder,
            options.date_order.is_some(),
            was_used(&|own| matches!(own, Answer::DateOrder(_))),
        ),
        (
            Flag::Unit,
            options.unit.is_some(),
            any(&|table| table.effects.took_unit),
        ),
        (
            Flag::Decimal,
            options.decimal.is_some(),
            was_used(&|own| matches!(own, Answer::Decimal(_))),
        ),
        (
            Flag::Cells,
            options.cells.is_some(),
            any(&|table| table.effects.is_a_grid),
        ),
        (
            Flag::HiddenRows,
            options.hidden_rows.is_some(),
            was_used(&|own| matches!(own, Answer::HiddenRows(_))),
        ),
        (
            Flag::Encoding,
            options.encoding.is_some(),
            any(&|table| !table.effects.is_a_sheet),
        ),
        (
            Flag::Sheet,
            options.sheet.is_some(),
            any(&|table| table.effects.is_a_sheet),
        ),
        (
            Flag::Turnover,
            options.turnover > 0.0,
            has_kind(&[Kind::Cases]),
        ),
        (Flag::AsOf, options.as_of.is_some(), has_kind(&of_days)),
        (
            Flag::Replace,
            options.replace,
            has_kind(&[Kind::People, Kind::Leave]),
        ),
    ];
    for (field, _) in options.named_columns() {
        let is_read = |table: &TableSummary| table.columns.contains_key(&field.to_string());
        let is_a_part = matches!(field, Field::FirstName | Field::LastName);
        flags.push((Flag::Map(field), true, is_a_part || any(&is_read)));
    }
    for (word, _) in options
        .means
        .iter()
        .filter(|(word, _)| word != ALL_OTHER_WORDS)
    {
        let is_it = |own: &Answer| matches!(own, Answer::Means { word: own, .. } if own == word);
        flags.push((Flag::Means(word.clone()), true, was_used(&is_it)));
    }
    for (from, _) in &options.merge_service {
        let is_named =
            |table: &TableSummary| text::find(&table.effects.services_named, from).is_some();
        flags.push((Flag::MergeService(from.clone()), true, any(&is_named)));
    }
    let unused = flags
        .into_iter()
        .filter(|(_, is_given, is_used)| *is_given && !is_used);
    let front_end = options.front_end;
    unused
        .map(|(flag, ..)| Warning::NoEffect { flag, front_end })
        .collect()
}
