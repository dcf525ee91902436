//! Reading the files that planners really have, in four stages:
//!
//! 1. [`source`]: bytes to rows of cells.
//! 2. [`understand`]: from the first rows, the kind of table and its columns, or a question.
//! 3. [`table`]: all rows to fields. Columns that are not used are dropped here.
//! 4. [`rows`]: fields to facts, with spellings settled once per column.
//!
//! What goes wrong at any stage is data, and [`message`] has the words for it.

mod answer_memory;
mod answers;
mod cell;
mod choices;
mod field;
mod glossary;
mod headers;
mod layout;
mod limits;
mod merged_labels;
mod message;
mod non_data_rows;
mod options;
mod rows;
mod sheets;
mod source;
mod staff_names;
mod summary;
mod table;
mod understand;
mod unused_flags;
mod written_time;

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

pub use answers::ScopedAnswer;
pub use field::Field;
pub use message::{FrontEnd, ImportError, Question};
pub use options::ImportOptions;
pub use summary::{ImportSummary, TableSummary};
pub use understand::ColumnGuess;

use crate::model::{Date, Edit, Fact, Records, ServiceId, TimeZone, calendar, text};
use choices::FileKind;
use message::{FileError, ImportWarning};
use rows::{ImportBatch, ImportDates};
use sheets::ImportFile;
use source::FileSource;
use understand::Background;

/// The kinds that are read first, and then those of each later round. They are understood by what
/// the earlier have stored: grids by the services, leave by the staff list.
const HOURS: RangeInclusive<FileKind> = FileKind::History..=FileKind::Cases;
const LATER_ROUNDS: [RangeInclusive<FileKind>; 3] = [
    FileKind::People..=FileKind::People,
    FileKind::People..=FileKind::Wishes,
    FileKind::People..=FileKind::Roster,
];

#[derive(Clone, Copy)]
pub struct LocalClock {
    pub today: Date,
    pub zone: TimeZone,
}

/// Reads `paths` into `edit`. On a failure the edit must be thrown away.
pub fn read(
    paths: &[PathBuf],
    options: &ImportOptions,
    now: LocalClock,
    edit: &mut Edit,
) -> Result<ImportSummary, ImportError> {
    let sources = paths
        .iter()
        .map(|path| (path.as_path(), FileSource::open(path, options, now.today)));
    read_sources(sources, options, now, edit)
}

pub fn read_built_in(
    files: &[(&str, &'static str)],
    today: Date,
    edit: &mut Edit,
) -> Result<ImportSummary, ImportError> {
    let sources = files
        .iter()
        .map(|(name, text)| (Path::new(name), FileSource::of_text(text)));
    let zone = TimeZone::default();
    read_sources(
        sources,
        &ImportOptions::default(),
        LocalClock { today, zone },
        edit,
    )
}

pub fn columns(
    path: &Path,
    options: &ImportOptions,
    records: &Records,
    today: Date,
) -> Vec<ColumnGuess> {
    let known = Background {
        options,
        records,
        new_services: &[],
        today,
    };
    sheets::columns(path, known)
}

fn read_sources<'a>(
    sources: impl Iterator<Item = (&'a Path, Result<FileSource, FileError>)>,
    options: &ImportOptions,
    now: LocalClock,
    edit: &mut Edit,
) -> Result<ImportSummary, ImportError> {
    let mut batch = ImportBatch::new(options, timing(options, now)?, edit.records());
    let mut warnings = Vec::new();
    for (from, to) in &options.merge_service {
        merge_service(from, to, edit, &mut warnings);
    }

    // Tables of hours are read as their files are opened, so that only one is held at a time.
    let mut files = Vec::new();
    for (path, source) in sources {
        let known = batch.background(edit.records());
        let file = source.and_then(|source| ImportFile::open(path, source, known));
        let mut file = file.map_err(|problem| ImportError::Unusable {
            source: path.display().to_string(),
            problem,
        })?;
        read_round(&mut file, &HOURS, &mut batch, edit)?;
        files.push(file);
    }
    // A doubtful one gets a second look, now that the services of the others are known.
    for round in [HOURS].iter().chain(&LATER_ROUNDS) {
        let mut read = |file: &mut ImportFile| read_round(file, round, &mut batch, edit);
        if let Err(failure) = files.iter_mut().try_for_each(&mut read) {
            // Leave has unknown names where the staff list beside it is still in doubt.
            let is_of_rows = matches!(failure, ImportError::BadRows(_));
            let question = files
                .iter()
                .find_map(ImportFile::question)
                .filter(|_| is_of_rows);
            return Err(question.unwrap_or(failure));
        }
        batch.store_days(edit)?;
    }
    for file in files {
        file.finish(&mut warnings)?;
    }

    let mut summary = batch.finish(edit);
    unused_flags::check_mapped_columns(&summary.tables, options)?;
    warnings.extend(unused_flags::warnings(&summary.tables, options));
    let services = services_without_history(edit.records());
    if !services.is_empty() {
        warnings.push(ImportWarning::NoHistory { services });
    }
    summary.warnings.extend(warnings);
    Ok(summary)
}

fn read_round(
    file: &mut ImportFile,
    kinds: &RangeInclusive<FileKind>,
    batch: &mut ImportBatch,
    edit: &mut Edit,
) -> Result<(), ImportError> {
    // Counted from the end, since a sheet that is taken leaves those that wait.
    for still_to_try in (1..=file.sheets_waiting()).rev() {
        let index = file.sheets_waiting() - still_to_try;
        if let Some(understood) = file.take(index, kinds, batch.background(edit.records()))? {
            batch.read(understood, edit)?;
        }
    }
    Ok(())
}

fn timing(
    options: &ImportOptions,
    LocalClock { today, zone }: LocalClock,
) -> Result<ImportDates, ImportError> {
    let as_of = match &options.as_of {
        Some(typed) => calendar::parse_date(typed, today).map_err(ImportError::BadAsOf)?,
        None => today,
    };
    if as_of > today {
        return Err(ImportError::AsOfStillToCome { as_of });
    }
    Ok(ImportDates { today, as_of, zone })
}

/// Counts `from` towards `to` from now on. Merging a service into itself ends its merger.
fn merge_service(from: &str, to: &str, edit: &mut Edit, warnings: &mut Vec<ImportWarning>) {
    let records = edit.records();
    let known_target = text::find(records.named_services(), to).cloned();
    if let Some(stored) = text::find(records.services(), from)
        && Some(stored) != known_target.as_ref()
    {
        warnings.push(ImportWarning::StoredDaysNotMerged {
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
