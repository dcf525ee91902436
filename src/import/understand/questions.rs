//! What is in doubt about a reading, put as a question with its likely answers.

use super::claims::Fit;
use super::evidence::{Candidate, Evidence};
use super::reading::{Contest, Reading};
use super::scores::MARGIN;
use super::wanted::HOURS;
use crate::import::answers::Answer;
use crate::import::choices::{FileKind, GridContents};
use crate::import::field::Field;
use crate::import::headers::Word;
use crate::import::layout::{GridLayout, letters};
use crate::import::message::{
    AnswerChoice, FileError, MissingColumn, Question, QuestionKind, a_table_of,
};
use crate::import::options::ImportOptions;
use crate::model::text;
use crate::numerics::stats;

/// More choices than this are no longer the likely ones.
const MAX_COLUMNS_OFFERED: usize = 4;
const MIN_KINDS_OFFERED: usize = 3;
/// Fewer than this in a grid are people, whatever else is known.
const MIN_USUAL_HOURS: f64 = 20.0;
/// More than this are hours, unless the staff list or the history says otherwise.
const MAX_USUAL_PEOPLE: f64 = 60.0;
/// A week of columns headed 1, 2, 3 and so on is a month's calendar.
const MIN_NUMBERED_DAYS: usize = 7;

/// What is needed to put a question about one reading.
pub struct Examiner<'a> {
    pub reading: &'a Reading,
    pub evidence: &'a Evidence<'a>,
    pub options: &'a ImportOptions,
}

impl Examiner<'_> {
    /// What no answer would mend.
    pub fn flaw(&self) -> Option<FileError> {
        let names = &self.evidence.header.names;
        let numbered = (1..).take_while(|day| names.iter().any(|name| name.parse() == Ok(*day)));
        if self.evidence.header.is_row_of_data() {
            Some(FileError::NoHeader)
        } else if numbered.take(MIN_NUMBERED_DAYS).count() == MIN_NUMBERED_DAYS
            && self.options.kind.is_none()
            && !self.reading.has(Field::Date)
        {
            Some(FileError::DaysWithoutMonth)
        } else {
            None
        }
    }

    pub fn doubt(&self) -> Option<FileError> {
        if let Some(any_of) = self.reading.lacks(self.options) {
            return Some(self.ask_for(any_of));
        }
        let contest = self
            .reading
            .contest
            .as_ref()
            .filter(|own| self.reading.has(own.field));
        contest
            .map(|contest| self.ask_between(contest))
            .or_else(|| self.ask_about_hours())
            .or_else(|| self.ask_about_end())
            .or_else(|| self.ask_about_cells())
    }

    pub fn ask_kind(&self, ranked: &[(FileKind, i32)]) -> FileError {
        let least = (ranked[0].1 - MARGIN).max(1);
        let likely = ranked.iter().filter(|(_, score)| *score >= least);
        let mut kinds = Vec::from_iter(likely.map(|(kind, _)| *kind));
        let usual = if self.evidence.is_calendar || self.reading.has(Field::Name) {
            [FileKind::Leave, FileKind::Holidays, FileKind::People]
        } else {
            [FileKind::History, FileKind::Cases, FileKind::People]
        };
        for kind in usual {
            if kinds.len() < MIN_KINDS_OFFERED && !kinds.contains(&kind) {
                kinds.push(kind);
            }
        }
        let choices = kinds
            .into_iter()
            .map(|kind| AnswerChoice::new(a_table_of(kind), Answer::FileKind(kind)));
        self.ask(
            QuestionKind::FileKind,
            choices.collect(),
            0..self.evidence.columns.len(),
        )
    }

    fn ask_for(&self, any_of: &'static [Field]) -> FileError {
        let kind = self.reading.kind;
        let field = any_of[0];
        let is_hours = HOURS.contains(&field);
        let mut offered = Vec::from_iter(self.reading.fitting(field, self.evidence));
        if is_hours && any_of.contains(&Field::End) {
            offered.extend(
                self.reading
                    .fitting(Field::End, self.evidence)
                    .filter(|own| own.fit(field, kind) == Fit::Disagrees),
            );
        }
        if matches!(field, Field::Service | Field::Name) {
            offered.retain(|own| own.profile.is_words());
        }
        if field == Field::Service {
            // These may be the patients' own.
            offered.retain(|own| {
                own.phrase
                    .proposes(Field::Name)
                    .is_none_or(|name| !name.is_sure)
            });
        }
        if field == Field::Date {
            offered.extend(
                self.reading
                    .column(Field::BookedOn)
                    .map(|own| &self.evidence.columns[own]),
            );
        }
        offered.retain(|own| !own.phrase.has_any(&[Word::Patient, Word::Clinical]));
        offered.sort_by_key(|own| {
            (
                own.phrase.proposes(field).is_none(),
                own.phrase.has(Word::Foreign),
            )
        });
        offered.truncate(MAX_COLUMNS_OFFERED);
        if offered.is_empty() {
            return FileError::MissingColumn(MissingColumn {
                kind,
                any_of,
                header_line: self.evidence.header.line,
                front_end: self.options.front_end,
            });
        }
        let mut choices = Vec::new();
        for column in &offered {
            let label = self.evidence.label(column.index);
            if is_hours {
                choices.extend(self.as_hours(column, any_of));
            } else {
                choices.push(AnswerChoice::new(label, named(field, column.index)));
            }
        }
        let asked = if is_hours {
            QuestionKind::MissingHours { kind }
        } else {
            QuestionKind::MissingColumn { kind, field }
        };
        self.ask(asked, choices, offered.iter().map(|own| own.index))
    }

    fn as_hours(&self, column: &Candidate, any_of: &[Field]) -> Vec<AnswerChoice> {
        let label = self.evidence.label(column.index);
        let is_an_end = column.fit(Field::Booked, self.reading.kind) != Fit::Agrees;
        let is_a_length = column.profile.mostly(column.profile.durations)
            && !column.phrase.has_any(&[Word::Start, Word::End]);
        let readings = [
            (Field::End, "when a case ends", is_an_end),
            (Field::Booked, "booked", is_a_length),
            (Field::Actual, "actual", is_a_length),
        ];
        let possible = readings
            .into_iter()
            .filter(|(field, _, fits)| *fits && any_of.contains(field));
        let choice = |(field, words, _)| {
            AnswerChoice::new(format!("{label} is {words}"), named(field, column.index))
        };
        possible.map(choice).collect()
    }

    fn ask_between(&self, contest: &Contest) -> FileError {
        let Contest { field, columns } = contest.clone();
        let choice =
            |&column: &usize| AnswerChoice::new(self.evidence.label(column), named(field, column));
        let choices = columns.iter().map(choice).collect();
        self.ask(QuestionKind::ContestedColumn { field }, choices, columns)
    }

    /// A header such as `Actual xyz minutes`, where nothing else gives those hours.
    fn ask_about_hours(&self) -> Option<FileError> {
        let kind = self.reading.kind;
        if !matches!(kind, FileKind::History | FileKind::Cases) || self.reading.grid.is_some() {
            return None;
        }
        for (field, by_the_clock) in [
            (Field::Booked, Field::ScheduledEnd),
            (Field::Actual, Field::End),
        ] {
            if self.reading.has_any(&[field, by_the_clock]) || self.options.maps(field) {
                continue;
            }
            let is_likely = |own: &&Candidate| {
                let phrase = &own.phrase;
                let is_marked =
                    phrase.has_any(&[Word::Booked, Word::Scheduled, Word::Estimated, Word::Actual]);
                is_marked && phrase.names_a_length() && phrase.proposes(field).is_some()
            };
            if let Some(column) = self.reading.fitting(field, self.evidence).find(is_likely) {
                let header = self.evidence.header.shown(column.index);
                let choices = vec![
                    AnswerChoice::new(format!("the {field} hours"), named(field, column.index)),
                    AnswerChoice::new("something else", Answer::Column(field, String::new())),
                ];
                return Some(self.ask(
                    QuestionKind::DoubtfulHours { header, field },
                    choices,
                    [column.index],
                ));
            }
        }
        None
    }

    /// A second column of dates, under a header that does not say what they are.
    fn ask_about_end(&self) -> Option<FileError> {
        let reading = self.reading;
        let has_spells = matches!(
            reading.kind,
            FileKind::Leave | FileKind::Wishes | FileKind::Holidays
        );
        if !has_spells
            || reading.has_any(&[Field::End, Field::Return])
            || self.options.maps(Field::End)
        {
            return None;
        }
        let start = reading.first_days()?;
        let column = reading.later_dates(self.evidence)?;
        let choices = vec![
            AnswerChoice::new("the last day", named(Field::End, column)),
            AnswerChoice::new("the day after the last", named(Field::Return, column)),
            AnswerChoice::new(
                "something else: each row is one day",
                Answer::Column(Field::End, String::new()),
            ),
        ];
        let header = self.evidence.header.shown(column);
        Some(self.ask(
            QuestionKind::DoubtfulEnd { header },
            choices,
            [start, column],
        ))
    }

    fn ask_about_cells(&self) -> Option<FileError> {
        let grid = self.reading.grid.as_ref()?;
        let is_said = self.options.kind.is_some() || self.options.cells.is_some();
        if self.reading.kind != FileKind::Availability || is_said || !self.holds_hours(grid) {
            return None;
        }
        let cells = [
            GridContents::Actual,
            GridContents::Booked,
            GridContents::Available,
        ];
        let choices = cells.map(|cells| AnswerChoice::new(cells, Answer::GridContents(cells)));
        Some(self.ask(QuestionKind::GridContents, choices.into(), grid.columns()))
    }

    /// Whether a grid's figures are fractions, or nearer its services' hours than their staff.
    fn holds_hours(&self, grid: &GridLayout) -> bool {
        let records = self.evidence.records;
        grid.groups.iter().any(|group| {
            let Some(&column) = group.columns.values().next() else {
                return false;
            };
            let profile = &self.evidence.columns[column].profile;
            let typical = profile.median.unwrap_or(0.0);
            // One fraction among many is a slip, and is told as one.
            let has_fractions = profile.mostly(4 * (profile.durations - profile.whole_numbers));
            let service = text::find(records.named_services(), &group.label);
            let services =
                Vec::from_iter(service.map_or(records.named_services(), |own| [own].into()));
            let days = services
                .iter()
                .flat_map(|service| records.history.days(service));
            let hours = days.filter_map(|(_, day)| day.actual_hours.or(day.booked_hours));
            let usual_hours =
                stats::percentile(&mut Vec::from_iter(hours.filter(|own| *own > 0.0)), 0.5);
            let staff: usize = services
                .iter()
                .map(|service| records.staff_of(service).count())
                .sum();
            let most_people = usual_hours.map_or(MAX_USUAL_PEOPLE, |hours| 0.6 * hours);
            has_fractions || typical >= most_people.max(MIN_USUAL_HOURS).max(staff as f64 + 1.0)
        })
    }

    fn ask(
        &self,
        asked: QuestionKind,
        choices: Vec<AnswerChoice>,
        about: impl IntoIterator<Item = usize>,
    ) -> FileError {
        let columns = about.into_iter().take(Question::MAX_COLUMNS);
        FileError::Question(Box::new(Question {
            asked,
            choices,
            columns: columns
                .map(|column| self.evidence.excerpt(column))
                .collect(),
            headers: self.evidence.header.key(),
            front_end: self.options.front_end,
        }))
    }
}

fn named(field: Field, column: usize) -> Answer {
    Answer::Column(field, letters(column))
}
