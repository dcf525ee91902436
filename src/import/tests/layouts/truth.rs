//! The known department, and the rows that each of its tables must give.

use std::collections::BTreeMap;

use chrono::{NaiveDateTime, TimeDelta};
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;

use crate::import::choices::FileKind;
use crate::model::calendar::add_days;
use crate::model::{Date, DateRange, Records, date};

pub const PATIENT: &str = "Secret";
pub const SERVICES: [&str; 2] = ["General", "Main OR"];
pub const NAMES: [(&str, &str); 4] = [
    ("Ada", "Quill"),
    ("Ben", "Rook"),
    ("Ada", "Rook"),
    ("Zoë", "Marsh"),
];

pub struct Truth {
    pub cases: Vec<Case>,
    pub leave: Vec<DateRange>,
}

#[derive(Clone)]
pub struct Case {
    pub number: usize,
    pub service: &'static str,
    pub start: NaiveDateTime,
    pub booked: i64,
    pub actual: i64,
    pub is_urgent: bool,
    pub is_cancelled: bool,
}

impl Case {
    pub fn end(&self) -> NaiveDateTime {
        self.start + TimeDelta::minutes(self.actual)
    }

    /// Blank for a case that did not take place.
    pub fn if_done(&self, value: String) -> String {
        if self.is_cancelled {
            String::new()
        } else {
            value
        }
    }
}

pub fn fte(person: usize) -> f64 {
    [1.0, 0.5][person % 2]
}

/// What was stored of that kind, in the words of [`Truth::rows`].
pub fn rows_of(kind: FileKind, records: &Records) -> Vec<String> {
    let mut rows = Vec::new();
    for (service, date, day) in records.history.iter() {
        let minutes = [day.booked_hours, day.actual_hours]
            .map(|hours| hours.map(|hours| (60.0 * hours).round() as i64));
        rows.push(format!("{service} {date} {minutes:?}"));
    }
    for (name, person) in records.people.iter().filter(|_| kind == FileKind::People) {
        rows.push(format!(
            "{name} {} {}",
            person.first_contract.service, person.first_contract.fte
        ));
    }
    for (name, leaves) in &records.leave {
        rows.extend(leaves.iter().map(|leave| format!("{name} {leave}")));
    }
    rows.extend(records.holidays.keys().map(Date::to_string));
    rows.sort();
    rows
}

impl Truth {
    pub fn new(rng: &mut Rng) -> Self {
        let first = add_days(date("2025-04-01"), rng.random_range(0..25));
        let mut cases = Vec::new();
        for day in first.iter_days().take(rng.random_range(1..6)) {
            for service in SERVICES {
                for index in 0..rng.random_range(2..5) {
                    let is_urgent = index > 0 && rng.random_bool(0.2);
                    cases.push(Case {
                        number: 52_001 + cases.len(),
                        service,
                        start: day
                            .and_hms_opt(7 + 5 * index, rng.random_range(0..60), 0)
                            .unwrap(),
                        booked: 15 * rng.random_range(2..12),
                        actual: 3 * rng.random_range(15..70),
                        is_urgent,
                        is_cancelled: index > 0 && !is_urgent && rng.random_bool(0.15),
                    });
                }
            }
        }
        let leave = |_| {
            let from = add_days(date("2025-07-01"), rng.random_range(0..20));
            let to = add_days(from, rng.random_range(0..9));
            DateRange { from, to }
        };
        let leave = NAMES.map(leave).into();
        Self { cases, leave }
    }

    /// Booked and actual minutes.
    pub fn days(&self) -> BTreeMap<(Date, &'static str), [i64; 2]> {
        let mut days: BTreeMap<_, [i64; 2]> = BTreeMap::new();
        for case in &self.cases {
            let [booked, actual] = days.entry((case.start.date(), case.service)).or_default();
            *booked += if case.is_urgent { 0 } else { case.booked };
            *actual += if case.is_cancelled { 0 } else { case.actual };
        }
        days
    }

    pub fn rows(&self, kind: FileKind) -> Vec<String> {
        let people = NAMES
            .iter()
            .enumerate()
            .map(|(index, (first, last))| (index, format!("{first} {last}")));
        let mut rows: Vec<String> = match kind {
            FileKind::People => people
                .map(|(index, name)| format!("{name} General {}", fte(index)))
                .collect(),
            FileKind::Leave => people
                .map(|(index, name)| format!("{name} {}", self.leave[index]))
                .collect(),
            _ => {
                let days = self.days().into_iter();
                days.map(|((date, service), minutes)| {
                    format!("{service} {date} {:?}", minutes.map(Some))
                })
                .collect()
            }
        };
        rows.sort();
        rows
    }
}
