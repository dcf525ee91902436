//! Reading the files that planners really have, in three stages:
//!
//! 1. [`source`]: bytes to rows of cells.
//! 2. [`header`], [`layout`] and [`table`]: rows of cells to fields. Columns that are not used are
//!    dropped here.
//! 3. [`rows`]: fields to facts, with spellings settled once per column.
//!
//! What goes wrong at any stage is data, and [`message`] has the words for it.

mod aside;
mod cell;
mod choices;
mod field;
mod header;
mod kind_guess;
mod layout;
mod limits;
mod meaning;
mod merged_labels;
mod message;
mod options;
mod rows;
mod sheets;
mod source;
mod summary;
mod table;
mod vocabulary;
mod written_time;

use std::path::{Path, PathBuf};

pub use field::Field;
pub use header::ColumnGuess;
pub use message::FrontEnd;
pub use options::Options;
pub use sheets::columns;
pub use summary::{ImportSummary, TableSummary};

use crate::error::{Result, refuse};
use crate::model::{Date, Edit, Fact, Records, ServiceId, calendar, text};
use choices::Kind;
use message::{Failure, Problem, Warning};
use rows::Timing;
use source::Source;
use table::Table;

/// Reads `paths` into `edit`. On an error the edit must be thrown away.
pub fn read(
    paths: &[PathBuf],
    options: &Options,
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary> {
    let sources = paths
        .iter()
        .map(|path| (path.as_path(), Source::open(path, options)));
    read_sources(sources, options, today, edit)
}

/// Reads `(name, text)` tables that are built into the program.
pub fn read_built_in(
    files: &[(&str, &'static str)],
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary> {
    let sources = files
        .iter()
        .map(|(name, text)| (Path::new(name), Source::of_text(text)));
    read_sources(sources, &Options::default(), today, edit)
}

fn read_sources<'a>(
    sources: impl Iterator<Item = (&'a Path, Result<Source, Problem>)>,
    options: &Options,
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary> {
    let timing = timing(options, today)?;
    let mut summary = ImportSummary::default();

    let mut tables = Vec::new();
    for (path, source) in sources {
        let unusable = |problem| Failure::Unusable {
            place: path.display().to_string(),
            problem,
        };
        let source = source.map_err(unusable)?;
        let found = sheets::tables_in(source, path, options, &mut summary.warnings);
        tables.extend(found.map_err(unusable)?);
    }
    check_mapped_columns(&tables, options)?;

    for (from, to) in &options.merge_service {
        merge_service(from, to, edit, &mut summary.warnings);
    }
    // Services must be known before their grids, and people before their leave. Daily history and
    // case logs count as one, so that they keep the order in which they were given.
    tables.sort_by_key(|table| table.layout.kind.max(Kind::Cases));
    for table in tables {
        summary
            .tables
            .push(rows::read(table, options, timing, edit)?);
    }

    let services = services_without_history(edit.records());
    if !services.is_empty() {
        summary.warnings.push(Warning::NoHistory { services });
    }
    Ok(summary)
}

fn timing(options: &Options, today: Date) -> Result<Timing> {
    let as_of = match &options.as_of {
        Some(typed) => calendar::parse_date(typed, today)?,
        None => today,
    };
    if as_of > today {
        refuse!(Failure::AsOfStillToCome { as_of });
    }
    Ok(Timing { today, as_of })
}

/// Each column that the planner named must be in some table, though not in all.
fn check_mapped_columns(tables: &[Table], options: &Options) -> Result<(), Failure> {
    for (field, column) in options.named_columns() {
        let is_found = tables
            .iter()
            .any(|table| table.layout.mapped.contains(&field));
        if !is_found {
            return Err(Failure::MappedColumnMissing {
                field,
                column: column.to_owned(),
                front_end: options.front_end,
            });
        }
    }
    Ok(())
}

/// Counts `from` towards `to` from now on. Merging a service into itself ends its merger.
fn merge_service(from: &str, to: &str, edit: &mut Edit, warnings: &mut Vec<Warning>) {
    let records = edit.records();
    let known_target = text::find(records.named_services(), to).cloned();
    if let Some(stored) = text::find(records.services(), from)
        && Some(stored) != known_target.as_ref()
    {
        warnings.push(Warning::StoredDaysNotMerged {
            service: stored.clone(),
        });
    }
    let target = if text::fold(from) == text::fold(to) {
        None
    } else {
        Some(known_target.unwrap_or_else(|| text::clean(to).into()))
    };
    edit.set(Fact::Alias(text::fold(from), target));
}

fn services_without_history(records: &Records) -> Vec<ServiceId> {
    let mut services = records.named_services();
    services.retain(|service| !records.is_service(service));
    services.into_iter().cloned().collect()
}

#[cfg(test)]
mod tests;
