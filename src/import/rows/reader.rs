//! One table being read: its bad rows so far, and what has been understood.

use std::collections::BTreeMap;

use super::report::{ImportDates, TableReport};
use crate::import::answer_memory::AnswerMemory;
use crate::import::answers::Answer;
use crate::import::cell::{Cell, CellColumn};
use crate::import::choices::{DateOrder, FileKind, HiddenRows, WordMeaning};
use crate::import::field::Field;
use crate::import::layout::letters;
use crate::import::message::{
    AnswerChoice, BadRow, BadRows, CellError, CellText, ColumnExcerpt, FileError, FrontEnd,
    ImportError, Question, QuestionKind, RowError, TableWarning,
};
use crate::import::options::ImportOptions;
use crate::import::summary::TableSummary;
use crate::import::table::{FieldTable, FlawedRow};
use crate::model::{Edit, format, text};

/// Bad rows that are told in full. More would scroll the first off the screen.
const MAX_SHOWN: usize = 20;

/// Fewer rows are read sooner than another thread is woken.
pub const ROWS_PER_THREAD: usize = 20_000;

pub struct TableReader<'a> {
    pub table: &'a FieldTable,
    pub report: TableReport,
    pub memory: AnswerMemory,
    /// Of the first column that needed one.
    pub date_order: Option<DateOrder>,
    states: Vec<RowState>,
    shown: BTreeMap<u32, BadRow>,
}

#[derive(Clone, Copy, PartialEq)]
enum RowState {
    Good,
    Bad,
    /// No data, and no mistake either.
    LeftOut,
}

impl<'a> TableReader<'a> {
    pub fn new(
        table: &'a FieldTable,
        options: ImportOptions,
        memory: AnswerMemory,
        timing: ImportDates,
    ) -> Self {
        let layout = &table.layout;
        let mut summary = TableSummary {
            source: table.source(),
            kind: layout.kind,
            ..TableSummary::default()
        };
        let joined = layout.joined.iter().map(|joined| &joined.field);
        for &field in layout.columns.keys().chain(joined) {
            summary
                .columns
                .insert(field.to_string(), table.header(field));
        }
        if layout.is_banded {
            summary
                .spellings
                .push("dates on rows of their own".to_owned());
        }
        if let Some(grid) = &layout.grid {
            let fields = format::list(grid.fields().filter(|field| *field != grid.across));
            summary
                .spellings
                .push(format!("a grid of {fields} by {}", grid.across));
        }
        summary
            .spellings
            .extend(table.dialect.map(|dialect| dialect.to_string()));
        summary.rows_passed_over = table.non_data_rows;
        summary.effects.mapped = layout.mapped.clone();
        summary.effects.is_grid = layout.grid.is_some();
        summary.effects.is_a_sheet = table.sheet.is_some();
        let mut reader = Self {
            table,
            date_order: options.date_order,
            report: TableReport {
                options,
                timing,
                summary,
            },
            memory,
            states: vec![RowState::Good; table.lines.len()],
            shown: BTreeMap::new(),
        };
        for &FlawedRow { line, flaw } in &table.flawed_rows {
            reader.count_bad_row(line, || BadRow::Misshapen { line, flaw });
        }
        reader.judge_short_rows();
        reader
    }

    pub fn kind(&self) -> FileKind {
        self.report.summary.kind
    }

    pub fn front_end(&self) -> FrontEnd {
        self.report.options.front_end
    }

    pub fn column(&self, field: Field) -> Option<&'a CellColumn> {
        self.table.columns.get(&field)
    }

    pub fn has(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn line(&self, row: usize) -> u32 {
        self.table.lines[row]
    }

    pub fn good_rows(&self) -> Vec<usize> {
        self.rows_that_are(RowState::Good)
    }

    pub fn is_good(&self, row: usize) -> bool {
        self.states[row] == RowState::Good
    }

    pub fn bad_rows(&self) -> Vec<usize> {
        self.rows_that_are(RowState::Bad)
    }

    fn rows_that_are(&self, state: RowState) -> Vec<usize> {
        (0..self.len())
            .filter(|&row| self.states[row] == state)
            .collect()
    }

    pub fn quote(&self, row: usize, field: Field) -> CellText {
        CellText {
            line: self.line(row),
            header: self.table.header(field),
            value: self.table.cell(row, field).to_string(),
        }
    }

    /// By row, each cell of a field that is not blank. One that cannot be read makes its row bad.
    pub fn values<T: Clone>(
        &mut self,
        field: Field,
        mut read: impl FnMut(Cell<&'a str>) -> Result<T, CellError>,
    ) -> Vec<Option<T>> {
        let mut values = vec![None; self.len()];
        let Some(column) = self.column(field) else {
            return values;
        };
        for (row, cell) in column.iter().map(Cell::known).enumerate() {
            if cell.is_blank() {
                continue;
            }
            match read(cell) {
                Ok(value) => values[row] = Some(value),
                Err(fault) => self.reject(row, field, fault),
            }
        }
        values
    }

    /// Marks a row as bad. Only its first fault is told.
    pub fn reject(&mut self, row: usize, field: Field, fault: CellError) {
        if self.states[row] != RowState::Good {
            return;
        }
        self.states[row] = RowState::Bad;
        let table = self.table;
        let line = self.line(row);
        self.count_bad_row(line, || BadRow::BadCell {
            line,
            header: table.header(field),
            value: text::clean(&table.cell(row, field).to_string()),
            fault,
        });
    }

    pub fn skip_totals_row(&mut self, row: usize) {
        if self.states[row] == RowState::Good {
            self.states[row] = RowState::LeftOut;
            self.report.summary.rows_passed_over += 1;
        }
    }

    pub fn leave_out(&mut self, row: usize) {
        if self.states[row] == RowState::Good {
            self.states[row] = RowState::LeftOut;
            self.report.summary.rows_left_out += 1;
        }
    }

    pub fn leave_out_skipped(&mut self, meanings: &[Option<WordMeaning>]) {
        for (row, meaning) in meanings.iter().enumerate() {
            if *meaning == Some(WordMeaning::Skip) {
                self.leave_out(row);
            }
        }
    }

    /// A filter is often set to say what counts, and as often left on by mistake.
    pub fn settle_hidden_rows(&mut self) -> Result<(), FileError> {
        let hidden = &self.table.hidden;
        let mut rows = self.good_rows();
        rows.retain(|&row| hidden.contains(self.line(row)));
        let Some(first_line) = rows.first().map(|&row| self.line(row)) else {
            return Ok(());
        };
        let flagged = self.report.options.hidden_rows;
        if let Some(flagged) = flagged {
            self.memory.note_given(Answer::HiddenRows(flagged));
        }
        let recall = |answer: &Answer| match answer {
            Answer::HiddenRows(rows) if hidden.is_filtered => Some(*rows),
            _ => None,
        };
        match flagged.or_else(|| self.memory.recall(recall)) {
            Some(HiddenRows::Read) => {}
            Some(HiddenRows::Skip) => {
                self.report
                    .warn(TableWarning::HiddenRowsLeftOut { rows: rows.len() });
                for row in rows {
                    self.leave_out(row);
                }
            }
            None if hidden.is_filtered => {
                let answers = [HiddenRows::Read, HiddenRows::Skip];
                let choices = answers.map(|rows| AnswerChoice::new(rows, Answer::HiddenRows(rows)));
                let rows = rows.len();
                let fields = Vec::from_iter(self.table.layout.columns.keys().copied());
                return Err(self.ask(
                    QuestionKind::HiddenRows { rows, first_line },
                    choices.into(),
                    &fields,
                ));
            }
            None => self.report.warn(TableWarning::HiddenRowsRead {
                rows: rows.len(),
                first_line,
                front_end: self.front_end(),
            }),
        }
        Ok(())
    }

    /// A question about those fields. A case's identifier is never shown.
    pub fn ask(
        &self,
        asked: QuestionKind,
        choices: Vec<AnswerChoice>,
        about: &[Field],
    ) -> FileError {
        let excerpt = |&field: &Field| {
            let values = self.column(field).filter(|_| field != Field::Case)?.iter();
            let column = self.table.layout.columns.get(&field);
            let letters = column.map(|&column| letters(column)).unwrap_or_default();
            Some(ColumnExcerpt::new(
                letters,
                self.table.header(field),
                values,
            ))
        };
        FileError::Question(Box::new(Question {
            asked,
            choices,
            columns: about
                .iter()
                .filter_map(excerpt)
                .take(Question::MAX_COLUMNS)
                .collect(),
            headers: self.memory.headers.clone(),
            front_end: self.front_end(),
        }))
    }

    /// Refuses a table with bad rows, or else keeps the answers for the next like it.
    pub fn finish(mut self, edit: &mut Edit) -> Result<TableReport, ImportError> {
        let good_rows = self.good_rows().len();
        let bad_rows = self.report.summary.bad_rows;
        let may_skip = self.report.options.skip_bad_rows && good_rows > 0;
        if bad_rows > 0 && !may_skip {
            return Err(ImportError::BadRows(BadRows {
                source: self.table.source(),
                bad_rows,
                good_rows,
                front_end: self.front_end(),
                shown: self.shown.into_values().collect(),
            }));
        }
        if let Some((_, first)) = self.shown.pop_first() {
            self.report.warn(TableWarning::BadRowsLeftOut {
                rows: bad_rows,
                first,
            });
        }
        let summary = &mut self.report.summary;
        summary.rows = good_rows;
        summary.answers_kept = format::strings(self.memory.keep(&self.table.path, edit));
        summary.answers_used = format::strings(&self.memory.recalled);
        summary.effects.given = self.memory.given;
        Ok(self.report)
    }

    /// Some programs leave off a row's last blanks. A last row that alone is short was cut off.
    fn judge_short_rows(&mut self) {
        let table = self.table;
        let Some(&line) = table.short_lines.first() else {
            return;
        };
        let is_the_only_one = table.short_lines.len() == 1;
        let is_cut_off = is_the_only_one && self.len() > 1 && table.lines.last() == Some(&line);
        if is_cut_off {
            let last_row = self.len() - 1;
            self.states[last_row] = RowState::Bad;
            let flaw = RowError::CutOff;
            self.count_bad_row(line, || BadRow::Misshapen { line, flaw });
        } else {
            let lines = table.short_lines.clone();
            self.report.warn(TableWarning::ShortRows { lines });
        }
    }

    /// Columns are read one after another, so an earlier line may turn out bad after a later one.
    fn count_bad_row(&mut self, line: u32, describe: impl FnOnce() -> BadRow) {
        self.report.summary.bad_rows += 1;
        let has_room = self.shown.len() < MAX_SHOWN;
        let last_listed = self.shown.keys().next_back();
        if has_room || last_listed.is_some_and(|last| line < *last) {
            self.shown.insert(line, describe());
        }
        if self.shown.len() > MAX_SHOWN {
            self.shown.pop_last();
        }
    }
}
