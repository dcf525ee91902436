//! Which of the planner's flags had no effect on any table, and so may be mistaken.

use super::answers::{ALL_OTHER_WORDS, Answer};
use super::choices::FileKind;
use super::field::Field;
use super::message::{ImportError, ImportFlag, ImportWarning};
use super::options::ImportOptions;
use super::summary::TableSummary;
use crate::model::text;

/// Each column that the planner named must be in some table, though not in all.
pub fn check_mapped_columns(
    tables: &[TableSummary],
    options: &ImportOptions,
) -> Result<(), ImportError> {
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

pub fn warnings(tables: &[TableSummary], options: &ImportOptions) -> Vec<ImportWarning> {
    let any = |holds: &dyn Fn(&TableSummary) -> bool| tables.iter().any(holds);
    let has_kind = |kinds: &[FileKind]| any(&|table| kinds.contains(&table.kind));
    let was_used =
        |is_it: &dyn Fn(&Answer) -> bool| any(&|table| table.effects.given.iter().any(is_it));
    let lacks_service = |table: &TableSummary| table.effects.took_service;
    let of_days = [FileKind::History, FileKind::Cases, FileKind::Bookings];
    let mut flags = vec![
        (
            ImportFlag::Service,
            options.service.is_some(),
            any(&lacks_service),
        ),
        (
            ImportFlag::DateOrder,
            options.date_order.is_some(),
            was_used(&|answer| matches!(answer, Answer::DateOrder(_))),
        ),
        (
            ImportFlag::Unit,
            options.unit.is_some(),
            any(&|table| table.effects.took_unit),
        ),
        (
            ImportFlag::Decimal,
            options.decimal.is_some(),
            was_used(&|answer| matches!(answer, Answer::Decimal(_))),
        ),
        (
            ImportFlag::GridContents,
            options.cells.is_some(),
            any(&|table| table.effects.is_grid),
        ),
        (
            ImportFlag::HiddenRows,
            options.hidden_rows.is_some(),
            was_used(&|answer| matches!(answer, Answer::HiddenRows(_))),
        ),
        (
            ImportFlag::Encoding,
            options.encoding.is_some(),
            any(&|table| !table.effects.is_a_sheet),
        ),
        (
            ImportFlag::Sheet,
            options.sheet.is_some(),
            any(&|table| table.effects.is_a_sheet),
        ),
        (
            ImportFlag::Turnover,
            options.turnover > 0.0,
            has_kind(&[FileKind::Cases]),
        ),
        (
            ImportFlag::AsOf,
            options.as_of.is_some(),
            has_kind(&of_days),
        ),
        (
            ImportFlag::Replace,
            options.replace,
            has_kind(&[FileKind::People, FileKind::Leave]),
        ),
    ];
    for (field, _) in options.named_columns() {
        let is_read = |table: &TableSummary| table.columns.contains_key(&field.to_string());
        let is_a_part = matches!(field, Field::FirstName | Field::LastName);
        flags.push((ImportFlag::Map(field), true, is_a_part || any(&is_read)));
    }
    for (word, _) in options
        .means
        .iter()
        .filter(|(word, _)| word != ALL_OTHER_WORDS)
    {
        let is_it =
            |answer: &Answer| matches!(answer, Answer::Means { word: other, .. } if other == word);
        flags.push((ImportFlag::Means(word.clone()), true, was_used(&is_it)));
    }
    for (from, _) in &options.merge_service {
        let is_named =
            |table: &TableSummary| text::find(&table.effects.services_named, from).is_some();
        flags.push((ImportFlag::MergeService(from.clone()), true, any(&is_named)));
    }
    let unused = flags
        .into_iter()
        .filter(|(_, is_given, is_used)| *is_given && !is_used);
    let front_end = options.front_end;
    unused
        .map(|(flag, ..)| ImportWarning::NoEffect { flag, front_end })
        .collect()
}
