//! What an import understood, so that a misreading shows before it matters.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::Kind;
use crate::model::{Date, ServiceId, format};

#[derive(Clone, Debug, Default, Serialize)]
pub struct ImportSummary {
    pub tables: Vec<TableSummary>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct TableSummary {
    /// The file, and the sheet where there is one.
    pub source: String,
    pub kind: Kind,
    /// Each field that was read, and its column's header.
    pub columns: BTreeMap<String, String>,
    /// The encoding, date order, decimal marks and units.
    pub spellings: Vec<String>,
    pub rows: usize,
    /// Totals, notes and repeated headers.
    pub rows_passed_over: usize,
    pub bad_rows: usize,
    pub first_date: Option<Date>,
    pub last_date: Option<Date>,
    pub services: BTreeSet<ServiceId>,
    /// Stored rows that are new, changed, and already as given.
    pub new: usize,
    pub changed: usize,
    pub unchanged: usize,
    pub booked_hours: f64,
    pub actual_hours: f64,
    /// Rows that were stored as bookings so far, and as overrides.
    pub bookings_so_far: usize,
    pub overrides: usize,
    pub warnings: Vec<String>,
}

impl ImportSummary {
    pub fn all_warnings(&self) -> impl Iterator<Item = &String> {
        self.tables
            .iter()
            .flat_map(|table| &table.warnings)
            .chain(&self.warnings)
    }
}

impl TableSummary {
    /// Labelled lines, for the command line and the dashboard alike.
    pub fn lines(&self) -> Vec<(&'static str, String)> {
        let column = |(field, header): (&String, &String)| {
            if field == header {
                field.clone()
            } else {
                format!("{field} ← {header}")
            }
        };
        let mut rows = format!("{}, {}", self.kind, format::count(self.rows, "row"));
        for (count, what) in [
            (self.rows_passed_over, "total or note row"),
            (self.bad_rows, "bad row"),
        ] {
            if count > 0 {
                rows += &format!(", {} left out", format::count(count, what));
            }
        }
        let range = self
            .first_date
            .zip(self.last_date)
            .map(|(first, last)| format!("{} to {}", format::date(first), format::date(last)));
        let hours = format!(
            "{} booked, {} actual",
            format::whole(self.booked_hours),
            format::whole(self.actual_hours)
        );
        let [new, changed, unchanged] =
            [self.new, self.changed, self.unchanged].map(|count| format::whole(count as f64));
        let ahead = [
            (
                self.bookings_so_far,
                "as bookings so far, which are never history",
            ),
            (self.overrides, "with head counts, as overrides"),
        ];
        let ahead = ahead.into_iter().filter(|(days, _)| *days > 0);
        let ahead: Vec<String> = ahead
            .map(|(days, how)| format!("{} {how}", format::count(days, "row")))
            .collect();
        let lines = [
            ("File", self.source.clone()),
            ("Read as", rows),
            (
                "Columns",
                self.columns
                    .iter()
                    .map(column)
                    .collect::<Vec<_>>()
                    .join(", "),
            ),
            ("Spelling", self.spellings.join("; ")),
            ("Dates", range.unwrap_or_default()),
            ("Services", format::list(&Vec::from_iter(&self.services))),
            (
                "Hours",
                if self.booked_hours + self.actual_hours > 0.0 {
                    hours
                } else {
                    String::new()
                },
            ),
            ("Ahead", ahead.join("; ")),
            (
                "Rows",
                format!("{new} new, {changed} changed, {unchanged} unchanged"),
            ),
        ];
        lines
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .collect()
    }
}
