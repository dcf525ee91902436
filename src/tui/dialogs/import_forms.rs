//! The import's flags as forms.

use std::iter;

use clap::ValueEnum;

use super::{ChoiceId, Form};
use crate::department::Result;
use crate::error::refuse;
use crate::import::{ColumnGuess, Field, ImportOptions};
use crate::model::text;
use crate::tui::context::Context;
use crate::tui::refusal::UiRefusal;

/// In characters: enough for a date and a time.
const LONGEST_EXAMPLE: usize = 16;

struct ColumnMapping<'a> {
    column: &'a ColumnGuess,
    field: Option<Field>,
}

pub fn columns(
    columns: Vec<ColumnGuess>,
    options: ImportOptions,
    read_again: impl Fn(ImportOptions, &mut Context) + 'static,
) -> Form {
    let mut form = Form::new("What each column means");
    let name =
        |field: &Option<Field>| field.map_or("not used".to_owned(), |field| field.to_string());
    let mut choices = Vec::new();
    for column in &columns {
        let excerpt = &column.excerpt;
        let mut label = format!("{}  {}", excerpt.letters, excerpt.header);
        if let Some(value) = excerpt.values.first() {
            label += &format!(
                " ({})",
                String::from_iter(value.chars().take(LONGEST_EXAMPLE))
            );
        }
        let fields = iter::once(None).chain(Field::all().map(Some));
        choices.push(form.choice(label, fields, &column.field, name));
    }
    form.on_submit(move |values, context| {
        let columns_chosen = columns
            .iter()
            .zip(&choices)
            .map(|(column, choice)| ColumnMapping {
                column,
                field: values.chosen(choice),
            });
        let map = mapping(&columns_chosen.collect::<Vec<_>>(), &options)?;
        read_again(
            ImportOptions {
                map,
                ..options.clone()
            },
            context,
        );
        Ok(())
    })
}

/// Each field that is not left to the guess, with its column's letters, or none to ignore it.
fn mapping(
    columns_chosen: &[ColumnMapping],
    options: &ImportOptions,
) -> Result<Vec<(Field, String)>> {
    let mut map = Vec::new();
    for field in Field::all() {
        let holders = columns_chosen
            .iter()
            .filter(|chosen_column| chosen_column.field == Some(field));
        let mut letters = holders.map(|chosen_column| chosen_column.column.excerpt.letters.clone());
        let chosen = letters.next();
        if let Some((first, second)) = chosen.clone().zip(letters.next()) {
            refuse!(UiRefusal::ColumnsAlike {
                first,
                second,
                field
            });
        }
        // A guess that stands stays a guess, so that room times still win over others.
        let guessed = columns_chosen
            .iter()
            .find(|chosen_column| chosen_column.column.field == Some(field));
        let is_as_guessed =
            chosen.as_ref() == guessed.map(|chosen_column| &chosen_column.column.excerpt.letters);
        if !is_as_guessed || options.maps(field) {
            map.push((field, chosen.unwrap_or_default()));
        }
    }
    Ok(map)
}

pub fn options(
    options: ImportOptions,
    read_again: impl Fn(ImportOptions, &mut Context) + 'static,
) -> Form {
    let merges = options
        .merge_service
        .iter()
        .map(|(from, to)| format!("{from}={to}"));
    let on_bad_rows = |&skip: &bool| {
        if skip {
            "leave them out"
        } else {
            "store nothing"
        }
        .to_owned()
    };
    let mut form = Form::new("Import options");
    let date_order = automatic_or(&mut form, "Date order", options.date_order);
    let unit = automatic_or(&mut form, "Unit", options.unit);
    let decimal = automatic_or(&mut form, "Decimal mark", options.decimal);
    let kind = automatic_or(&mut form, "Kind of table", options.kind);
    let skip = form.choice(
        "Bad rows",
        [false, true],
        &options.skip_bad_rows,
        on_bad_rows,
    );
    let replace = form.choice(
        "Stored, but not listed",
        [false, true],
        &options.replace,
        |&replace| if replace { "end or remove" } else { "keep" }.to_owned(),
    );
    let hidden_rows = automatic_or(&mut form, "Filtered rows", options.hidden_rows);
    let cells = automatic_or(&mut form, "A grid holds", options.cells);
    let service = form.optional_field("Service, if no column", options.service.as_ref());
    let sheet = form.optional_field("Sheet", options.sheet.as_ref());
    let encoding = form.optional_field("Encoding", options.encoding.as_ref());
    let turnover = form.field("Turnover, minutes", options.turnover);
    let merges = form.field("Merge: FROM=TO; …", merges.collect::<Vec<_>>().join("; "));
    let as_of = form.optional_field("Schedule as of", options.as_of.as_ref());
    form.on_submit(move |values, context| {
        let given = |field| Some(text::clean(values.text(field))).filter(|text| !text.is_empty());
        let turnover = ImportOptions::parse_turnover(values.text(turnover));
        let merges = values
            .text(merges)
            .split(';')
            .filter(|merge| !merge.trim().is_empty());
        let merges: Result<_, _> = merges.map(ImportOptions::parse_merger).collect();
        let options = ImportOptions {
            date_order: values.chosen(&date_order),
            unit: values.chosen(&unit),
            decimal: values.chosen(&decimal),
            kind: values.chosen(&kind),
            skip_bad_rows: values.chosen(&skip),
            replace: values.chosen(&replace),
            hidden_rows: values.chosen(&hidden_rows),
            cells: values.chosen(&cells),
            service: given(service),
            sheet: given(sheet),
            encoding: given(encoding),
            as_of: given(as_of),
            turnover: turnover.map_err(|why| bad_option("Turnover", why))?,
            merge_service: merges.map_err(|why| bad_option("Merge services", why))?,
            ..options.clone()
        };
        read_again(options, context);
        Ok(())
    })
}

/// A choice among the values of a flag, or of none.
fn automatic_or<T: ValueEnum + PartialEq>(
    form: &mut Form,
    label: &str,
    chosen: Option<T>,
) -> ChoiceId<Option<T>> {
    let values = iter::once(None).chain(T::value_variants().iter().cloned().map(Some));
    form.choice(label, values, &chosen, |value| {
        match value.as_ref().and_then(T::to_possible_value) {
            Some(value) => value.get_name().to_owned(),
            None => "automatic".to_owned(),
        }
    })
}

fn bad_option(label: &'static str, why: impl ToString) -> UiRefusal {
    UiRefusal::BadOption {
        label,
        why: why.to_string(),
    }
}
