//! Each export as plain rows, which the CSV and Excel writers share.

use serde::Serialize;

use crate::model::settings::DEFAULT;
use crate::model::{BookingSnapshot, Contract, Date, Month, PersonId, Records, format};
use crate::roster::RosterReport;
use crate::solve::MonthPlan;

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum DataValue {
    Blank,
    Text(String),
    Number(f64),
    Money(f64),
    /// Money that is paid, and so shown to the cent.
    Cents(f64),
    Date(Date),
}

#[derive(Serialize)]
pub struct DataTable {
    pub name: &'static str,
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<DataValue>>,
}

impl DataTable {
    /// `N` makes sure that every row is as long as the header.
    pub(super) fn new<const N: usize>(
        name: &'static str,
        headers: [&'static str; N],
        rows: Vec<[DataValue; N]>,
    ) -> Self {
        Self {
            name,
            headers: headers.to_vec(),
            rows: rows.into_iter().map(Vec::from).collect(),
        }
    }

    /// Adds a column that says the same on every row.
    pub fn with_note(mut self, header: &'static str, note: &str) -> Self {
        self.headers.push(header);
        for row in &mut self.rows {
            row.push(text(note));
        }
        self
    }
}

/// It imports back to the same rows.
pub fn history(records: &Records, month: Option<Month>) -> DataTable {
    let headers = [
        "date",
        "service",
        "booked_hours",
        "actual_hours",
        "regular",
        "on_call",
        "called",
        "recommended",
        "rooms",
    ];
    let mut days: Vec<_> = records.history.iter().collect();
    days.retain(|(_, date, _)| is_within(month, *date));
    days.sort_by_key(|(_, date, _)| *date);
    let mut rows = Vec::new();
    for (service, date, day) in days {
        rows.push([
            DataValue::Date(date),
            text(service),
            number(day.booked_hours),
            number(day.actual_hours),
            number(day.regular),
            number(day.on_call),
            number(day.called),
            number(day.recommended),
            number(day.rooms),
        ]);
    }
    DataTable::new("Daily history", headers, rows)
}

pub fn plan(plan: &MonthPlan, with_reasons: bool) -> DataTable {
    let headers = [
        "date",
        "service",
        "regular",
        "on_call",
        "available",
        "forecast_hours",
        "expected_cost",
        "overridden",
        "reason",
        "status",
    ];
    let mut rows = Vec::new();
    for day in &plan.days {
        let forecast_hours = day.forecast.as_ref().map(|forecast| forecast.mean());
        let status = format::publication(day.published);
        rows.push([
            DataValue::Date(day.date),
            text(&day.service),
            DataValue::Number(day.staffing.regular.into()),
            DataValue::Number(day.staffing.on_call.into()),
            number(day.available),
            number(forecast_hours.map(to_one_decimal)),
            DataValue::Money(day.expected_cost),
            yes_or_no(day.overridden),
            text(
                day.reason
                    .as_deref()
                    .filter(|_| with_reasons)
                    .unwrap_or_default(),
            ),
            text(status),
        ]);
    }
    DataTable::new("Plan", headers, rows)
}

/// Of everyone, or of one person `only`.
pub fn roster(roster: &RosterReport, only: Option<&PersonId>) -> DataTable {
    let headers = ["date", "service", "name", "role", "calling_order"];
    let is_shown = |name: &PersonId| only.is_none_or(|only| only == name);
    let mut rows = Vec::new();
    for day in &roster.days {
        let row = |name: &str, role: &str, calling_order: Option<u32>| {
            [
                DataValue::Date(day.date),
                text(&day.service),
                text(name),
                text(role),
                number(calling_order),
            ]
        };
        for name in day.crew.regular.iter().filter(|name| is_shown(name)) {
            rows.push(row(name, "on duty", None));
        }
        let backups = (1..).zip(&day.crew.on_call);
        for (order, name) in backups.filter(|(_, name)| is_shown(name)) {
            rows.push(row(name, "on call", Some(order)));
        }
    }
    DataTable::new("Roster", headers, rows)
}

pub fn log(records: &Records, month: Option<Month>) -> DataTable {
    let headers = [
        "id",
        "date",
        "time",
        "who",
        "change",
        "old",
        "new",
        "reason",
        "undone",
        "tell",
        "corrected",
    ];
    let mut rows = Vec::new();
    for entry in records.log.entries() {
        let date = entry.when.date_naive();
        if !is_within(month, date) {
            continue;
        }
        let time = entry.when.format("%H:%M:%S %:z").to_string();
        rows.push([
            DataValue::Number(entry.id as f64),
            DataValue::Date(date),
            text(&time),
            text(&entry.who),
            text(&entry.summary),
            text(&entry.old),
            text(&entry.new),
            text(&entry.reason),
            yes_or_no(entry.undone),
            sentences(&entry.tell),
            sentences(&entry.corrected),
        ]);
    }
    DataTable::new("Log", headers, rows)
}

/// A row for each of a person's contracts. It imports back to the same entries.
pub fn people(records: &Records) -> DataTable {
    let headers = [
        "name",
        "service",
        "fte",
        "days",
        "starts",
        "ends",
        "also",
        "shifts",
        "max_listed",
        "max_weekends",
        "valid_from",
    ];
    let mut rows = Vec::new();
    for (name, person) in &records.people {
        let mut before = &person.first_contract;
        for (from, contract) in person.contracts() {
            // A blank would be read as no change.
            let cell = |value: fn(&Contract) -> DataValue| match (value(before), value(contract)) {
                (DataValue::Blank, now) => now,
                (_, DataValue::Blank) => text(DEFAULT),
                (_, now) => now,
            };
            rows.push([
                text(name),
                text(&contract.service),
                DataValue::Number(contract.fte),
                cell(|contract| text(&contract.days.map(String::from).unwrap_or_default())),
                date(person.starts),
                date(person.ends),
                cell(|contract| text(&format::separated(&contract.also))),
                cell(|contract| number(contract.shifts)),
                cell(|contract| number(contract.max_listed)),
                cell(|contract| number(contract.max_weekends)),
                date(from),
            ]);
            before = contract;
        }
    }
    DataTable::new("People", headers, rows)
}

pub fn wishes(records: &Records, month: Option<Month>) -> DataTable {
    let mut rows = Vec::new();
    for (name, wishes) in &records.wishes {
        for (&date, wish) in wishes.iter().filter(|(date, _)| is_within(month, **date)) {
            rows.push([text(name), DataValue::Date(date), text(&wish.to_string())]);
        }
    }
    DataTable::new("Wishes", ["name", "date", "wish"], rows)
}

/// Leave with no end yet has a blank `to`.
pub fn leave(records: &Records) -> DataTable {
    let mut rows = Vec::new();
    for (name, leaves) in &records.leave {
        for leave in leaves {
            rows.push([text(name), DataValue::Date(leave.from), date(leave.end())]);
        }
    }
    DataTable::new("Leave", ["name", "from", "to"], rows)
}

/// It imports back to the same marks.
pub fn holidays(records: &Records, month: Option<Month>) -> DataTable {
    let mut rows = Vec::new();
    for (&date, mark) in &records.holidays {
        if is_within(month, date) {
            rows.push([DataValue::Date(date), text(mark.name())]);
        }
    }
    DataTable::new("Holidays", ["date", "holiday"], rows)
}

pub fn availability(records: &Records) -> DataTable {
    let mut rows = Vec::new();
    for (service, date, &people) in records.availability.iter() {
        rows.push([
            DataValue::Date(date),
            text(service),
            DataValue::Number(people.into()),
        ]);
    }
    DataTable::new("Availability", ["date", "service", "available"], rows)
}

/// It imports back to the same rows.
pub fn bookings(records: &Records, month: Option<Month>) -> DataTable {
    let headers = ["date", "service", "booked_hours", "rooms", "as_of"];
    let mut rows = Vec::new();
    for (service, date, snapshots) in records.bookings.iter() {
        if !is_within(month, date) {
            continue;
        }
        for BookingSnapshot { as_of, booking } in snapshots.iter() {
            rows.push([
                DataValue::Date(date),
                text(service),
                DataValue::Number(booking.booked_hours),
                number(booking.rooms),
                DataValue::Date(*as_of),
            ]);
        }
    }
    DataTable::new("Bookings so far", headers, rows)
}

/// With no month given, every date is.
fn is_within(month: Option<Month>, date: Date) -> bool {
    month.is_none_or(|month| month.contains(date))
}

pub(super) fn text(text: &str) -> DataValue {
    if text.is_empty() {
        DataValue::Blank
    } else {
        DataValue::Text(text.to_owned())
    }
}

fn date(date: Option<Date>) -> DataValue {
    date.map_or(DataValue::Blank, DataValue::Date)
}

fn yes_or_no(is_so: bool) -> DataValue {
    text(if is_so { "yes" } else { "no" })
}

/// As many as fit in a cell of a workbook.
fn sentences(sentences: &[String]) -> DataValue {
    /// A little under Excel's limit, to leave room for the note.
    const LONGEST_CELL: usize = 32_000;
    let all = sentences.join(" ");
    match all.char_indices().nth(LONGEST_CELL) {
        Some((end, _)) => text(&format!("{}… (`callboard log` has the rest)", &all[..end])),
        None => text(&all),
    }
}

pub(super) fn number(number: Option<impl Into<f64>>) -> DataValue {
    number.map_or(DataValue::Blank, |number| DataValue::Number(number.into()))
}

fn to_one_decimal(number: f64) -> f64 {
    (10.0 * number).round() / 10.0
}
