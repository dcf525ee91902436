//! The best reading of a sheet, and what stands in the way of taking it.

use std::cmp::Reverse;

use clap::ValueEnum;

use super::evidence::{Candidate, Evidence};
use super::questions::Examiner;
use super::reading::Reading;
use super::scores::{MARGIN, SURE};
use super::signs::Signs;
use super::{grids, leftovers, times};
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::layout::SheetLayout;
use crate::import::message::{ColumnExcerpt, FileError};
use crate::import::options::ImportOptions;

pub struct Verdict {
    pub(super) reading: Reading,
    /// `None` where the reading is clearly best, and whole.
    pub doubt: Option<FileError>,
    /// Whether some kind of table explains it well.
    is_likely: bool,
}

/// A column, and the field that it is read as.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnGuess {
    pub excerpt: ColumnExcerpt,
    pub field: Option<Field>,
}

fn read_as(kind: FileKind, evidence: &Evidence, options: &ImportOptions) -> Reading {
    let mut reading = Reading::new(kind, evidence, options);
    times::pair(&mut reading, evidence, options);
    reading.grant_claims(evidence, options);
    reading.join_name(evidence);
    reading.find_date(evidence, options);
    reading.doubt_scheduled_date(evidence);
    times::settle(&mut reading, evidence, options);
    grids::find(&mut reading, evidence, options);
    reading
}

impl Verdict {
    pub fn of(evidence: &Evidence, options: &ImportOptions) -> Self {
        let kinds = FileKind::value_variants();
        let mut readings =
            Vec::from_iter(kinds.iter().map(|&kind| read_as(kind, evidence, options)));
        let signs = Signs {
            readings: &readings,
            evidence,
            options,
        };
        let mut ranked = Vec::from_iter(kinds.iter().map(|&kind| (kind, signs.score(kind))));
        ranked.sort_by_key(|&(_, score)| Reverse(score));
        let (best, score) = ranked[0];
        let is_clear = score >= SURE && score - ranked[1].1 >= MARGIN;
        let mut reading = readings.swap_remove(options.kind.unwrap_or(best) as usize);
        if leftovers::is_own_plan(evidence)
            && !reading.is_told(Field::Available)
            && reading.kind == FileKind::History
        {
            reading.claims.remove(&Field::Available);
        }
        let examiner = Examiner {
            reading: &reading,
            evidence,
            options,
        };
        let doubt = examiner.flaw().or_else(|| {
            if is_clear || options.kind.is_some() {
                examiner.doubt()
            } else {
                Some(examiner.ask_kind(&ranked))
            }
        });
        Self {
            reading,
            doubt,
            is_likely: score >= SURE || options.kind.is_some(),
        }
    }

    /// Whether some kind of table could be read from it, as one cannot from a cover or a note.
    pub fn is_a_table(&self, options: &ImportOptions) -> bool {
        self.is_likely && self.reading.lacks(options).is_none()
    }

    /// Whether it was meant for one, though it may lack a column.
    pub fn may_be_a_table(&self, options: &ImportOptions) -> bool {
        self.is_likely || self.reading.lacks(options).is_none()
    }

    pub fn layout(
        self,
        evidence: &Evidence,
        options: &ImportOptions,
    ) -> Result<SheetLayout, FileError> {
        if let Some(problem) = self.doubt {
            return Err(problem);
        }
        let reading = self.reading;
        let found = options
            .named_columns()
            .filter(|(_, typed)| evidence.column_called(typed).is_some());
        Ok(SheetLayout {
            kind: reading.kind,
            line: evidence.header.line,
            names: evidence.header.names.clone(),
            columns: reading
                .claims
                .iter()
                .map(|(&field, claim)| (field, claim.column))
                .collect(),
            mapped: found.map(|(field, _)| field).collect(),
            leftovers: leftovers::of(&reading, evidence, options),
            grid: reading.grid,
            joined: reading.joined,
            spare_times: reading.spare_times,
            is_banded: reading.is_banded,
        })
    }

    pub fn columns(&self, evidence: &Evidence) -> Vec<ColumnGuess> {
        let field_in = |column: usize| {
            let mut claims = self.reading.claims.iter();
            claims
                .find(|(_, claim)| claim.column == column)
                .map(|(field, _)| *field)
        };
        let guess = |column: &Candidate| ColumnGuess {
            excerpt: evidence.excerpt(column.index),
            field: field_in(column.index),
        };
        evidence.columns.iter().map(guess).collect()
    }
}
