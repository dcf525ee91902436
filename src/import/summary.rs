//! What an import understood, so that a misreading shows before it matters.

use std::collections::{BTreeMap, BTreeSet};

use derive_more::Display;
use serde::Serialize;

use super::answers::Answer;
use super::choices::FileKind;
use super::field::Field;
use super::message::ImportWarning;
use crate::model::{self, Date, ServiceId, format};

#[derive(Clone, Debug, Default, Serialize)]
pub struct ImportSummary {
    pub tables: Vec<TableSummary>,
    pub replaces: Vec<Replacement>,
    pub warnings: Vec<ImportWarning>,
}

#[derive(Clone, Debug, Serialize, Display)]
#[display("{what}: was {old}; now {new}.")]
pub struct Replacement {
    pub what: String,
    pub old: String,
    pub new: String,
}

#[derive(Clone, Debug, Default)]
pub struct OptionEffects {
    pub given: Vec<Answer>,
    pub mapped: Vec<Field>,
    /// Before any merger.
    pub services_named: Vec<ServiceId>,
    pub took_service: bool,
    pub took_unit: bool,
    pub is_grid: bool,
    pub is_a_sheet: bool,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct TableSummary {
    pub source: String,
    pub kind: FileKind,
    /// Each field that was read, and its column's header.
    pub columns: BTreeMap<String, String>,
    /// The encoding, date order, decimal marks and units.
    pub spellings: Vec<String>,
    /// What its statuses, reasons and tasks were taken to mean.
    pub words: Vec<String>,
    /// The remembered answers that were used, and the new ones that are to be remembered.
    pub answers_used: Vec<String>,
    pub answers_kept: Vec<String>,
    pub rows: usize,
    /// Totals, notes and repeated headers.
    pub rows_passed_over: usize,
    /// By their status or their task, or as hidden.
    pub rows_left_out: usize,
    /// Further rows of a case that is counted once.
    pub rows_of_the_same_case: usize,
    pub bad_rows: usize,
    pub first_date: Option<Date>,
    pub last_date: Option<Date>,
    pub services: BTreeSet<ServiceId>,
    pub new: usize,
    pub changed: usize,
    pub unchanged: usize,
    pub booked_hours: f64,
    pub actual_hours: f64,
    pub rooms: RoomsSummary,
    /// Rows that were stored as bookings so far, and as overrides.
    pub bookings_so_far: usize,
    pub overrides: usize,
    /// Service-days whose snapshots were rebuilt from when their cases were booked.
    pub days_rebuilt: usize,
    pub warnings: Vec<ImportWarning>,
    #[serde(skip)]
    pub(super) effects: OptionEffects,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct RoomsSummary {
    /// Service-days with any.
    pub days: usize,
    pub fewest: Option<u32>,
    pub most: Option<u32>,
    /// Empty where a column gave them.
    pub counted_by: BTreeSet<RoomSource>,
    /// Whether it is a log that has nothing to count them by.
    #[serde(skip)]
    pub is_uncountable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Display)]
#[serde(rename_all = "snake_case")]
pub enum RoomSource {
    #[display("cases under way at once, by scheduled times")]
    ScheduledTimes,
    #[display("cases under way at once, by actual times")]
    ActualTimes,
    #[display("different rooms named")]
    RoomNames,
}

impl RoomsSummary {
    pub(super) fn note(&mut self, rooms: Option<u32>) {
        if let Some(rooms @ 1..) = rooms {
            self.days += 1;
            self.fewest = Some(self.fewest.unwrap_or(rooms).min(rooms));
            self.most = self.most.max(Some(rooms));
        }
    }

    fn line(&self) -> String {
        let range = match self.fewest.zip(self.most) {
            Some((fewest, most)) if fewest == most => most.to_string(),
            Some((fewest, most)) => format!("{fewest} to {most}"),
            None if self.is_uncountable => {
                return "not counted: that takes clock times or a room column".to_owned();
            }
            None => return String::new(),
        };
        if self.counted_by.is_empty() {
            return format!("{range} a day, as the column gives them");
        }
        let ways = format::strings(&self.counted_by).join("; or else ");
        format!("{range} a day: {ways}")
    }
}

impl ImportSummary {
    pub fn warn(&mut self, warning: model::ForecastWarning) {
        self.warnings.push(ImportWarning::Department(warning));
    }

    pub fn all_warnings(&self) -> impl Iterator<Item = &ImportWarning> {
        let of_tables = self.tables.iter().flat_map(|table| &table.warnings);
        of_tables.chain(self.warnings.iter())
    }
}

impl TableSummary {
    /// Labelled lines, for the command line and the dashboard alike.
    pub fn lines(&self) -> Vec<(&'static str, String)> {
        let mut lines = vec![
            ("File", self.source.clone()),
            ("Read as", self.read_as_line()),
            ("Columns", self.columns_line()),
            ("Spelling", self.spellings.join("; ")),
            ("Words", self.words.join("; ")),
            ("Answers", self.answers_line()),
            ("Dates", self.dates_line()),
            ("Services", format::list(&self.services)),
            ("Hours", self.hours_line()),
            ("Rooms", self.rooms.line()),
            ("Ahead", self.ahead_line()),
            ("Rows", self.rows_line()),
        ];
        lines.retain(|(_, text)| !text.is_empty());
        lines
    }

    fn read_as_line(&self) -> String {
        let mut parts = vec![self.kind.to_string(), format::count(self.rows, "row")];
        if self.rows_passed_over > 0 {
            let rows = format::count(self.rows_passed_over, "total or note row");
            parts.push(format!("{rows} left out"));
        }
        if self.rows_left_out > 0 {
            let rows = format::whole(self.rows_left_out as f64);
            parts.push(format!("{rows} more left out"));
        }
        if self.rows_of_the_same_case > 0 {
            let rows = format::whole(self.rows_of_the_same_case as f64);
            parts.push(format!("{rows} of them for a case already counted"));
        }
        if self.bad_rows > 0 {
            let rows = format::count(self.bad_rows, "bad row");
            parts.push(format!("{rows} left out"));
        }
        parts.join(", ")
    }

    fn columns_line(&self) -> String {
        let mut parts = Vec::new();
        for (field, header) in &self.columns {
            if field == header {
                parts.push(field.clone());
            } else {
                parts.push(format!("{field} ← {header}"));
            }
        }
        parts.join(", ")
    }

    fn answers_line(&self) -> String {
        let mut parts = Vec::new();
        if !self.answers_used.is_empty() {
            parts.push(format!("as remembered, {}", self.answers_used.join(", ")));
        }
        if !self.answers_kept.is_empty() {
            parts.push(format!(
                "to be remembered, {}",
                self.answers_kept.join(", ")
            ));
        }
        parts.join("; ")
    }

    fn dates_line(&self) -> String {
        match self.first_date.zip(self.last_date) {
            Some((first, last)) => format!("{} to {}", format::date(first), format::date(last)),
            None => String::new(),
        }
    }

    fn hours_line(&self) -> String {
        if self.booked_hours + self.actual_hours == 0.0 {
            return String::new();
        }
        let booked = format::whole(self.booked_hours);
        let actual = format::whole(self.actual_hours);
        format!("{booked} booked, {actual} actual")
    }

    fn ahead_line(&self) -> String {
        let mut parts = Vec::new();
        if self.bookings_so_far > 0 {
            let rows = format::count(self.bookings_so_far, "row");
            parts.push(format!(
                "{rows} as bookings so far, which are never history"
            ));
        }
        if self.days_rebuilt > 0 {
            let days = format::count(self.days_rebuilt, "service-day");
            parts.push(format!(
                "how {days} filled, from when their cases were booked"
            ));
        }
        if self.overrides > 0 {
            let rows = format::count(self.overrides, "row");
            parts.push(format!("{rows} with head counts, as overrides"));
        }
        parts.join("; ")
    }

    fn rows_line(&self) -> String {
        let new = format::whole(self.new as f64);
        let changed = format::whole(self.changed as f64);
        let unchanged = format::whole(self.unchanged as f64);
        format!("{new} new, {changed} changed, {unchanged} unchanged")
    }
}
