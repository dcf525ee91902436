//! Reading the files that planners really have, in three stages:
//!
//! 1. [`source`]: bytes to rows of cells.
//! 2. [`layout`] and [`table`]: rows of cells to fields. Columns that are not used are dropped
//!    here.
//! 3. [`rows`]: fields to facts, with spellings settled once per column.

mod cell;
mod choices;
mod field;
mod header;
mod layout;
mod meaning;
mod options;
mod rows;
mod source;
mod summary;
mod table;
mod vocabulary;
mod written_time;

use std::path::{Path, PathBuf};

pub use choices::{DateOrder, Kind, Unit};
pub use field::Field;
pub use header::ColumnGuess;
pub use options::Options;
pub use summary::{ImportSummary, TableSummary};

use crate::error::{Error, Result};
use crate::model::{Date, Edit, Fact, calendar, format, text};
use layout::Layout;
use rows::Moment;
use source::Source;
use table::Table;

/// Reads `paths` into `edit`. On an error the edit must be thrown away.
pub fn read(
    paths: &[PathBuf],
    options: &Options,
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary> {
    read_sources(
        paths
            .iter()
            .map(|path| (path.as_path(), Source::open(path, options))),
        options,
        today,
        edit,
    )
}

/// Reads `(name, text)` tables that are built into the program.
pub fn read_built_in(
    files: &[(&str, &'static str)],
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary> {
    read_sources(
        files
            .iter()
            .map(|(name, text)| (Path::new(name), Source::of_text(text))),
        &Options::default(),
        today,
        edit,
    )
}

fn read_sources<'a>(
    sources: impl Iterator<Item = (&'a Path, Result<Source, String>)>,
    options: &Options,
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary> {
    let as_of = options
        .as_of
        .as_deref()
        .map_or(Ok(today), |date| calendar::parse_date(date, today))?;
    if as_of > today {
        return Err(Error::Import(format!(
            "A schedule cannot be as of {}, which is still to come. Check the date.",
            format::date(as_of)
        )));
    }
    let mut summary = ImportSummary::default();
    let mut tables = Vec::new();
    for (path, source) in sources {
        let found =
            source.and_then(|source| tables_in(source, path, options, &mut summary.warnings));
        tables.extend(
            found.map_err(|reason| Error::Import(format!("{}: {reason}", path.display())))?,
        );
    }
    let is_used = |field: &Field| {
        tables
            .iter()
            .any(|table| table.layout.mapped.contains(field))
    };
    if let Some((field, column)) = options
        .map
        .iter()
        .find(|(field, column)| !column.is_empty() && !is_used(field))
    {
        return Err(Error::Import(format!(
            "--map {field}={column}: no column has that header. Check its spelling, or give its letter."
        )));
    }
    for (from, to) in &options.merge_service {
        let known = text::find(edit.records().named_services(), to).cloned();
        if let Some(stored) = text::find(edit.records().history.services(), from)
            .filter(|stored| Some(*stored) != known.as_ref())
        {
            summary.warnings.push(format!(
                "The days already stored under {stored} stay there. Undo that import first to merge them too."
            ));
        }
        let target = (text::fold(from) != text::fold(to))
            .then(|| known.unwrap_or_else(|| text::clean(to).into()));
        edit.set(Fact::Alias(text::fold(from), target));
    }
    // Services must be known before their grids, and people before their leave.
    tables.sort_by_key(|table| table.layout.kind.max(Kind::Cases));
    for table in tables {
        summary.tables.push(
            rows::read(&table, options, Moment { today, as_of }, edit).map_err(Error::Import)?,
        );
    }
    let records = edit.records();
    let unplanned: Vec<_> = records
        .named_services()
        .into_iter()
        .filter(|service| records.history.days(service).next().is_none())
        .collect();
    if !unplanned.is_empty() {
        let services = format::list(&unplanned);
        summary.warnings.push(format!(
            "There is no history for {services}, so nothing is planned there. Check the spelling, or import its hours."
        ));
    }
    Ok(summary)
}

/// The columns of a file's likeliest table.
pub fn columns(path: &Path, options: &Options) -> Vec<ColumnGuess> {
    let Ok(mut source) = Source::open(path, options) else {
        return Vec::new();
    };
    let sheets = source.sheets(options.sheet.as_deref()).unwrap_or_default();
    let headers = sheets
        .iter()
        .filter_map(|sheet| header::find_header(&source.head(sheet).ok()?, options));
    headers
        .rev()
        .max_by_key(|header| header.score())
        .map_or_else(Vec::new, |header| header.describe())
}

fn tables_in(
    mut source: Source,
    path: &Path,
    options: &Options,
    warnings: &mut Vec<String>,
) -> Result<Vec<Table>, String> {
    let mut tables = Vec::new();
    let mut passed_over = Vec::new();
    for sheet in source.sheets(options.sheet.as_deref())? {
        let head = source.head(&sheet)?;
        let Some(header) = header::find_header(&head, options) else {
            continue;
        };
        let score = header.score();
        let in_sheet = if sheet.is_empty() {
            String::new()
        } else {
            format!("sheet \"{sheet}\": ")
        };
        match Layout::new(header, options) {
            Ok(layout) => tables.push(Table::read(
                &mut source,
                path,
                &sheet,
                &head.merges,
                layout,
            )?),
            Err(reason) => passed_over.push((score, format!("{in_sheet}{reason}"))),
        }
    }
    if tables.iter().any(Table::has_rows) {
        tables.retain(Table::has_rows);
        let tabular = passed_over.into_iter().filter(|(score, _)| *score > 0);
        warnings
            .extend(tabular.map(|(_, reason)| format!("{}: left out {reason}", path.display())));
        return Ok(tables);
    }
    let closest = passed_over
        .into_iter()
        .rev()
        .max_by_key(|(score, _)| *score)
        .filter(|_| tables.is_empty());
    Err(closest.map_or(
        "it has no rows of data. Check that it is the right file.".to_owned(),
        |(_, reason)| reason,
    ))
}

#[cfg(test)]
mod tests;
