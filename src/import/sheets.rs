//! Which of a file's sheets hold tables.

use std::cmp::Reverse;
use std::path::Path;

use super::header::{self, ColumnGuess};
use super::layout::Layout;
use super::message::{Problem, Warning};
use super::options::Options;
use super::source::Source;
use super::table::Table;

/// A sheet whose header does not make a table.
struct Rejected {
    /// How much of the header was understood.
    score: usize,
    problem: Problem,
}

/// Every table that has rows. If there is none, the problem is that of the sheet that came closest.
pub fn tables_in(
    mut source: Source,
    path: &Path,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Table>, Problem> {
    let mut tables = Vec::new();
    let mut rejected = Vec::new();
    for sheet in source.sheets(options)? {
        let head = source.head(&sheet)?;
        let Some(header) = header::find_header(&head, options) else {
            continue;
        };
        let score = header.score();
        match Layout::new(header, options) {
            Ok(layout) => {
                tables.push(Table::read(
                    &mut source,
                    path,
                    &sheet,
                    &head.merges,
                    layout,
                )?);
            }
            Err(problem) => rejected.push(Rejected {
                score,
                problem: problem.in_sheet(&sheet),
            }),
        }
    }
    if tables.is_empty() {
        let closest = rejected
            .into_iter()
            .min_by_key(|sheet| Reverse(sheet.score));
        return Err(closest.map_or(Problem::NoRows, |sheet| sheet.problem));
    }
    tables.retain(Table::has_rows);
    if tables.is_empty() {
        return Err(Problem::NoRows);
    }
    for Rejected { score, problem } in rejected {
        // A sheet with no known header is a cover or a note, and is not missed.
        if score > 0 {
            let file = path.display().to_string();
            warnings.push(Warning::SheetLeftOut { file, problem });
        }
    }
    Ok(tables)
}

/// The columns of a file's likeliest table.
pub fn columns(path: &Path, options: &Options) -> Vec<ColumnGuess> {
    let Ok(mut source) = Source::open(path, options) else {
        return Vec::new();
    };
    let mut headers = Vec::new();
    for sheet in source.sheets(options).unwrap_or_default() {
        if let Ok(head) = source.head(&sheet) {
            headers.extend(header::find_header(&head, options));
        }
    }
    let likeliest = headers.iter().min_by_key(|header| Reverse(header.score()));
    likeliest.map_or_else(Vec::new, |header| header.describe())
}
