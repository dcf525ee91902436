//! The import's flags as forms.

use clap::ValueEnum;

use super::Form;
use crate::error::{Error, refuse};
use crate::import::{ColumnGuess, Field, Options};
use crate::model::text;
use crate::tui::context::Context;

const AUTOMATIC: &str = "automatic";
const UNUSED: &str = "not used";

pub fn columns(
    columns: Vec<ColumnGuess>,
    options: Options,
    read_again: impl Fn(Options, &mut Context) + 'static,
) -> Form {
    let guesses = columns.clone();
    let submit = move |values: &[String], context: &mut Context| {
        let mut map = Vec::new();
        for field in Field::all() {
            let mut chosen = guesses
                .iter()
                .zip(values)
                .filter(|(_, value)| **value == field.to_string())
                .map(|(column, _)| column);
            let first = chosen.next();
            let guessed = guesses.iter().find(|column| column.field == Some(field));
            if let Some((first, second)) = first.zip(chosen.next()) {
                refuse!(
                    "Columns {} and {} are both {field}. Choose one.",
                    first.letters,
                    second.letters
                );
            }
            // A guess that stands stays a guess, so that room times still win over others.
            if first != guessed || options.map.iter().any(|(mapped, _)| *mapped == field) {
                map.push((
                    field,
                    first
                        .map(|column| column.letters.clone())
                        .unwrap_or_default(),
                ));
            }
        }
        read_again(
            Options {
                map,
                ..options.clone()
            },
            context,
        );
        Ok(())
    };
    columns.iter().fold(
        Form::new("What each column means", submit),
        |form, column| {
            let meanings = [UNUSED.to_owned()]
                .into_iter()
                .chain(Field::all().map(|field| field.to_string()));
            let guess = column
                .field
                .map(|field| field.to_string())
                .unwrap_or_default();
            form.choice(
                format!("{}  {}", column.letters, text::clean(&column.header)),
                meanings,
                &guess,
            )
        },
    )
}

pub fn options(options: Options, read_again: impl Fn(Options, &mut Context) + 'static) -> Form {
    let map = options.map.clone();
    let submit = move |values: &[String], context: &mut Context| {
        let [
            date_order,
            unit,
            decimal,
            kind,
            bad_rows,
            service,
            sheet,
            encoding,
            turnover,
            merges,
            as_of,
        ] = values
        else {
            return Ok(());
        };
        let given = |value: &String| Some(text::clean(value)).filter(|value| !value.is_empty());
        let merges = merges
            .split(';')
            .filter(|merge| !merge.trim().is_empty())
            .map(Options::parse_merger);
        let options = Options {
            map: map.clone(),
            date_order: chosen(date_order),
            unit: chosen(unit),
            decimal: chosen(decimal),
            kind: chosen(kind),
            skip_bad_rows: bad_rows == "leave them out",
            service: given(service),
            sheet: given(sheet),
            encoding: given(encoding),
            as_of: given(as_of),
            turnover: Options::parse_turnover(turnover)
                .map_err(|why| Error::Invalid(format!("Turnover: {why}.")))?,
            merge_service: merges
                .collect::<Result<_, _>>()
                .map_err(|why| Error::Invalid(format!("Merge services: {why}.")))?,
        };
        read_again(options, context);
        Ok(())
    };
    let merges: Vec<String> = options
        .merge_service
        .iter()
        .map(|(from, to)| format!("{from}={to}"))
        .collect();
    let form = with_choice(
        Form::new("Import options", submit),
        "Date order",
        options.date_order,
    );
    let form = with_choice(
        with_choice(form, "Unit", options.unit),
        "Decimal mark",
        options.decimal,
    );
    with_choice(form, "Kind of table", options.kind)
        .choice(
            "Bad rows",
            ["store nothing", "leave them out"],
            if options.skip_bad_rows {
                "leave them out"
            } else {
                ""
            },
        )
        .field("Service, if no column", options.service.unwrap_or_default())
        .field("Sheet", options.sheet.unwrap_or_default())
        .field("Encoding", options.encoding.unwrap_or_default())
        .field("Turnover, minutes", options.turnover.to_string())
        .field("Merge: FROM=TO; …", merges.join("; "))
        .field("Schedule as of", options.as_of.unwrap_or_default())
}

fn with_choice<T: ValueEnum>(form: Form, label: &str, value: Option<T>) -> Form {
    let name = |value: &T| {
        value
            .to_possible_value()
            .map(|value| value.get_name().to_owned())
    };
    let names = [AUTOMATIC.to_owned()]
        .into_iter()
        .chain(T::value_variants().iter().filter_map(name));
    form.choice(
        label,
        names,
        &value.as_ref().and_then(name).unwrap_or_default(),
    )
}

fn chosen<T: ValueEnum>(name: &str) -> Option<T> {
    T::from_str(name, false).ok()
}
