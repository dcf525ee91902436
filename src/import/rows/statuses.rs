//! Columns that say whether a case, a leave or a person counts.

use std::borrow::Cow;

use super::reader::TableReader;
use super::word_meanings::{Glossary, Recognised};
use crate::import::cell::Cell;
use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::{self, status_in, word_key, yes_or_no};
use crate::import::headers::{HeaderPhrase, VAGUE, Word};
use crate::import::message::FileError;
use crate::import::written_time::WrittenTime;

/// A status of more words may tell of a patient, and is asked about without them.
const MAX_WORDS: usize = 3;
const FREE_TEXT: &str = "free text";
/// What stands for an empty cell, where that has to be asked about.
const BLANK: &str = "blank";

struct StatusColumn {
    field: Field,
    yes: WordMeaning,
    no: WordMeaning,
    known: fn(&str) -> Option<WordMeaning>,
    meanings: &'static [WordMeaning],
}

impl<'a> TableReader<'a> {
    pub fn urgent(&mut self) -> Result<Vec<bool>, FileError> {
        let meanings = self.statuses(StatusColumn {
            field: Field::Urgent,
            yes: WordMeaning::Urgent,
            no: WordMeaning::Elective,
            known: glossary::urgency,
            meanings: &[WordMeaning::Elective, WordMeaning::Urgent],
        })?;
        Ok(meanings
            .into_iter()
            .map(|meaning| meaning == Some(WordMeaning::Urgent))
            .collect())
    }

    /// By row, whether the case was cancelled. A date of cancellation says that it was.
    pub fn cancelled(&mut self) -> Result<Vec<bool>, FileError> {
        let meanings = self.statuses(StatusColumn {
            field: Field::Cancelled,
            yes: WordMeaning::Cancelled,
            no: WordMeaning::Kept,
            known: glossary::cancellation,
            meanings: &[WordMeaning::Kept, WordMeaning::Cancelled],
        })?;
        Ok(meanings
            .into_iter()
            .map(|meaning| meaning == Some(WordMeaning::Cancelled))
            .collect())
    }

    pub fn leave_out_cancelled(&mut self) -> Result<(), FileError> {
        for (row, is_cancelled) in self.cancelled()?.into_iter().enumerate() {
            if is_cancelled {
                self.leave_out(row);
            }
        }
        Ok(())
    }

    /// By row: away where leave was granted, a wish where answered so, and else to be skipped.
    pub fn approvals(&mut self) -> Result<Vec<Option<WordMeaning>>, FileError> {
        self.statuses(StatusColumn {
            field: Field::Status,
            yes: WordMeaning::Away,
            no: WordMeaning::Skip,
            known: glossary::approval,
            meanings: &[WordMeaning::Off, WordMeaning::Away, WordMeaning::Skip],
        })
    }

    pub fn employment(&mut self) -> Result<Vec<Option<WordMeaning>>, FileError> {
        self.statuses(StatusColumn {
            field: Field::Status,
            yes: WordMeaning::Active,
            no: WordMeaning::Left,
            known: glossary::employment,
            meanings: &[WordMeaning::Active, WordMeaning::Left],
        })
    }

    fn statuses(&mut self, flag: StatusColumn) -> Result<Vec<Option<WordMeaning>>, FileError> {
        let StatusColumn { field, known, .. } = flag;
        let Some(column) = self.column(field) else {
            return Ok(vec![None; self.len()]);
        };
        let phrase = HeaderPhrase::of(&self.table.header(field));
        // Under `Priority` or `Status`, a 1 or a Y could mean anything.
        let is_vague = phrase
            .proposes(field)
            .is_some_and(|found| found.strength <= VAGUE)
            && !self.table.layout.mapped.contains(&field);
        let is_inverse = field == Field::Status && phrase.has_any(&[Word::Inactive, Word::Left]);
        let meaning_of = |is_yes: bool| {
            if is_yes == is_inverse {
                flag.no
            } else {
                flag.yes
            }
        };
        let meaning = |key: &str| {
            let plain = yes_or_no(Cell::Text(key)).filter(|_| !is_vague);
            plain
                .map(meaning_of)
                .map(Recognised::Untold)
                .or(known(key).map(Recognised::Told))
        };
        let discreet = |status: &'a str| {
            let is_a_sentence = status.bytes().filter(|byte| *byte == b' ').count() >= MAX_WORDS;
            match is_a_sentence.then(|| known(&word_key(status))) {
                None => status,
                Some(Some(WordMeaning::Cancelled)) => "cancelled",
                Some(Some(_)) => status,
                Some(None) => FREE_TEXT,
            }
        };
        let word_in = |cell: Cell<&'a str>| match cell.known() {
            Cell::Blank => None,
            Cell::Text(text) if !text.starts_with(|c: char| c.is_ascii_digit()) => {
                Some(discreet(status_in(text)).into())
            }
            cell => {
                match WrittenTime::of(cell).filter(|_| field == Field::Cancelled && !is_vague) {
                    Some(written) if written.has_date() => Some("yes".into()),
                    // A database's day zero stands for no date.
                    Some(written) if written.clock == Some(0) => None,
                    _ => Some(cell.to_string().into()),
                }
            }
        };
        // Where some rows are ticked off, a blank may be one that is not.
        let counts = |cell| {
            let word: Option<Cow<str>> = word_in(cell);
            word.and_then(|word| meaning(&word_key(&word)))
                .map(Recognised::meaning)
                == Some(flag.yes)
        };
        let asks_about_blanks = field == Field::Status
            && !is_inverse
            && (!is_vague || flag.yes == WordMeaning::Away)
            && column.iter().any(counts);
        let glossary = Glossary {
            field,
            meanings: flag.meanings,
            known: &meaning,
        };
        let blank = asks_about_blanks.then_some(BLANK.into());
        let is_a_flag = !is_vague && field != Field::Status;
        self.meanings(&glossary, is_a_flag, |row| {
            word_in(column.get(row)).or(blank.clone())
        })
    }
}
