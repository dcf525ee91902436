//! Her earlier answers about a sheet's layout. One is used only where the sheet would otherwise
//! raise its question, and its values still fit.

use super::claims::Fit;
use super::evidence::Evidence;
use super::leftovers;
use super::verdict::Verdict;
use crate::import::answers::Answer;
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::headers::PLAIN;
use crate::import::layout::letters;
use crate::import::message::{FileError, QuestionKind};
use crate::import::options::ImportOptions;

const OF_WORDS: [Field; 6] = [
    Field::Urgent,
    Field::Cancelled,
    Field::Status,
    Field::HalfDay,
    Field::Weekday,
    Field::Region,
];

/// The verdict once `options` have gained those of `remembered` that are needed, which are also
/// given.
pub fn recall(
    evidence: &Evidence,
    options: &mut ImportOptions,
    remembered: &[Answer],
) -> (Verdict, Vec<Answer>) {
    let mut used: Vec<Answer> = Vec::new();
    loop {
        let verdict = Verdict::of(evidence, options);
        let case = RecallCase {
            verdict: &verdict,
            evidence,
            options: &options.clone(),
            has_recalled: !used.is_empty(),
        };
        let mut needed = remembered.iter().filter(|answer| case.needs(answer));
        match needed.find(|answer| answer.add_to(options)) {
            Some(answer) => used.push(answer.clone()),
            None => return (verdict, used),
        }
    }
}

/// Those of her answers in `options` that the same sheet would need again.
pub fn worth_remembering(evidence: &Evidence, options: &ImportOptions) -> Vec<Answer> {
    let mut given = Vec::from_iter(options.kind.map(Answer::FileKind));
    given.extend(options.cells.map(Answer::GridContents));
    for (field, typed) in &options.map {
        let column = match evidence.column_called(typed) {
            _ if typed.is_empty() => String::new(),
            Some(column) => lasting_name(evidence, column),
            None => continue,
        };
        given.push(Answer::Column(*field, column));
    }
    if given.is_empty() {
        return given;
    }
    let mut unaided = ImportOptions {
        kind: None,
        cells: None,
        map: Vec::new(),
        ..options.clone()
    };
    let (_, mut needed) = recall(evidence, &mut unaided, &given);
    // Whether a column of words has to be ignored shows only once they have all been read.
    let ignored = OF_WORDS.iter().filter(|&&field| options.ignores(field));
    needed.extend(ignored.map(|&field| Answer::Column(field, String::new())));
    needed
}

/// Its header, where that is its own.
fn lasting_name(evidence: &Evidence, column: usize) -> String {
    let name = evidence.header.shown(column);
    if !name.is_empty() && evidence.column_called(&name) == Some(column) {
        name
    } else {
        letters(column)
    }
}

struct RecallCase<'a> {
    verdict: &'a Verdict,
    evidence: &'a Evidence<'a>,
    options: &'a ImportOptions,
    has_recalled: bool,
}

impl RecallCase<'_> {
    fn needs(&self, answer: &Answer) -> bool {
        let asked = match &self.verdict.doubt {
            Some(FileError::Question(question)) => Some(&**question),
            _ => None,
        };
        match answer {
            // With columns that only she could name, the kind is a guess as well.
            Answer::FileKind(_) => {
                self.verdict.doubt.is_some() || self.has_recalled || self.repeats_days()
            }
            Answer::GridContents(_) => asked.is_some_and(|own| {
                matches!(
                    own.asked,
                    QuestionKind::GridContents | QuestionKind::FileKind
                )
            }),
            Answer::Column(field, column) if column.is_empty() => {
                let is_about_it =
                    |answer: &Answer| matches!(answer, Answer::Column(own, _) if own == field);
                asked
                    .is_some_and(|own| own.choices.iter().any(|choice| is_about_it(&choice.answer)))
            }
            Answer::Column(field, column) => {
                let column = self.evidence.column_called(column);
                column.is_some_and(|column| self.needs_column(*field, column))
            }
            _ => false,
        }
    }

    fn needs_column(&self, field: Field, column: usize) -> bool {
        let reading = &self.verdict.reading;
        let is_plainly_anothers = reading.claims.iter().any(|(own, claim)| {
            *own != field
                && claim.column == column
                && claim.strength >= PLAIN
                && self.verdict.doubt.is_none()
        });
        let leftovers = leftovers::of(reading, self.evidence, self.options);
        let is_left_over = leftovers.iter().any(|own| own.column == column);
        // A start goes with the end that she chose.
        let follows_its_end = field.holds_moments() && self.has_recalled;
        let is_open = !reading.is_sure_of(field) || is_left_over || follows_its_end;
        is_open
            && !is_plainly_anothers
            && self.evidence.columns[column].fit(field, reading.kind) != Fit::Disagrees
    }

    /// As daily history, its rows would be refused or warned of.
    fn repeats_days(&self) -> bool {
        let reading = &self.verdict.reading;
        let day = [Field::Date, Field::Service].map(|field| reading.column(field));
        let days = self
            .evidence
            .distinct_rows(&Vec::from_iter(day.into_iter().flatten()));
        reading.kind == FileKind::History && days < self.evidence.rows.len()
    }
}
