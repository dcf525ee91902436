//! Each export as plain rows, which the CSV and Excel writers share.

use serde::Serialize;

use crate::model::settings::DEFAULT;
use crate::model::{
    BookingSnapshot, Contract, Crew, Date, Month, Person, PersonId, Records, format,
};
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

/// A table with a row for each item of one or more nested loops. Each header is written beside its
/// value, so that every row is as long as the headers.
macro_rules! data_table {
    ($name:literal, $($item:pat in $items:expr),+; $($header:literal => $value:expr,)*) => {{
        let mut rows = Vec::new();
        data_table!(@loops $($item in $items),+; rows.push(vec![$($value),*]));
        DataTable { name: $name, headers: vec![$($header),*], rows }
    }};
    (@loops; $body:expr) => { $body };
    (@loops $item:pat in $items:expr $(, $inner:pat in $more:expr)*; $body:expr) => {
        for $item in $items { data_table!(@loops $($inner in $more),*; $body) }
    };
}
pub(super) use data_table;

impl DataTable {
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
    let mut days: Vec<_> = records.history.iter().collect();
    days.retain(|(_, date, _)| is_within(month, *date));
    days.sort_by_key(|(_, date, _)| *date);
    data_table! { "Daily history", (service, date, day) in days;
        "date" => DataValue::Date(date),
        "service" => text(service),
        "booked_hours" => number(day.booked_hours),
        "actual_hours" => number(day.actual_hours),
        "regular" => number(day.regular),
        "on_call" => number(day.on_call),
        "called" => number(day.called),
        "recommended" => number(day.recommended),
        "rooms" => number(day.rooms),
    }
}

pub fn plan(plan: &MonthPlan, with_reasons: bool) -> DataTable {
    data_table! { "Plan", day in &plan.days;
        "date" => DataValue::Date(day.date),
        "service" => text(&day.service),
        "regular" => DataValue::Number(day.staffing.regular.into()),
        "on_call" => DataValue::Number(day.staffing.on_call.into()),
        "available" => number(day.available),
        "forecast_hours" => number(day.forecast.as_ref().map(|hours| to_one_decimal(hours.mean()))),
        "expected_cost" => DataValue::Money(day.expected_cost),
        "overridden" => yes_or_no(day.overridden),
        "reason" => text(day.reason.as_deref().filter(|_| with_reasons).unwrap_or_default()),
        "status" => text(format::publication(day.published)),
    }
}

pub fn roster<'a>(roster: &'a RosterReport, only: Option<&PersonId>) -> DataTable {
    let is_shown = |name: &PersonId| only.is_none_or(|only| only == name);
    let assigned = |crew: &'a Crew| {
        let on_duty = crew.regular.iter().map(|name| (name, "on duty", None));
        let backups = (1u32..).zip(&crew.on_call);
        on_duty.chain(backups.map(|(order, name)| (name, "on call", Some(order))))
    };
    data_table! { "Roster", day in &roster.days,
        (name, role, calling_order) in assigned(&day.crew).filter(|(name, ..)| is_shown(name));
        "date" => DataValue::Date(day.date),
        "service" => text(&day.service),
        "name" => text(name),
        "role" => text(role),
        "calling_order" => number(calling_order),
    }
}

pub fn log(records: &Records, month: Option<Month>) -> DataTable {
    let entries = records.log.entries().iter();
    data_table! { "Log", entry in entries.filter(|entry| is_within(month, entry.when.date_naive()));
        "id" => DataValue::Number(entry.id as f64),
        "date" => DataValue::Date(entry.when.date_naive()),
        "time" => text(&entry.when.format("%H:%M:%S %:z").to_string()),
        "who" => text(&entry.who),
        "change" => text(&entry.summary),
        "old" => text(&entry.old),
        "new" => text(&entry.new),
        "reason" => text(&entry.reason),
        "undone" => yes_or_no(entry.undone),
        "tell" => sentences(&entry.tell),
        "corrected" => sentences(&entry.corrected),
    }
}

/// A row for each of a person's contracts. It imports back to the same entries.
pub fn people(records: &Records) -> DataTable {
    // A blank would be read as no change.
    let changed = |before, now, value: fn(&Contract) -> DataValue| match (value(before), value(now))
    {
        (DataValue::Blank, now) => now,
        (_, DataValue::Blank) => text(DEFAULT),
        (_, now) => now,
    };
    data_table! { "People", (name, person) in &records.people,
        ((from, now), before) in person.contracts().zip(previous_contracts(person));
        "name" => text(name),
        "service" => text(&now.service),
        "fte" => DataValue::Number(now.fte),
        "days" => changed(before, now, |one| text(&one.days.map(String::from).unwrap_or_default())),
        "starts" => date(person.starts),
        "ends" => date(person.ends),
        "also" => changed(before, now, |one| text(&format::separated(&one.also))),
        "shifts" => changed(before, now, |one| number(one.shifts)),
        "max_listed" => changed(before, now, |one| number(one.max_listed)),
        "max_weekends" => changed(before, now, |one| number(one.max_weekends)),
        "valid_from" => date(from),
    }
}

/// The first contract counts as its own predecessor.
fn previous_contracts(person: &Person) -> impl Iterator<Item = &Contract> {
    [&person.first_contract; 2]
        .into_iter()
        .chain(person.changes.values())
}

pub fn wishes(records: &Records, month: Option<Month>) -> DataTable {
    data_table! { "Wishes", (name, wishes) in &records.wishes,
        (&date, wish) in wishes.iter().filter(|(date, _)| is_within(month, **date));
        "name" => text(name),
        "date" => DataValue::Date(date),
        "wish" => text(&wish.to_string()),
    }
}

/// Leave with no end yet has a blank `to`.
pub fn leave(records: &Records) -> DataTable {
    data_table! { "Leave", (name, ranges) in &records.leave, leave in ranges;
        "name" => text(name),
        "from" => DataValue::Date(leave.from),
        "to" => date(leave.end()),
    }
}

/// It imports back to the same marks.
pub fn holidays(records: &Records, month: Option<Month>) -> DataTable {
    let marks = records.holidays.iter();
    data_table! { "Holidays", (&date, mark) in marks.filter(|(date, _)| is_within(month, **date));
        "date" => DataValue::Date(date),
        "holiday" => text(mark.name()),
    }
}

pub fn availability(records: &Records) -> DataTable {
    data_table! { "Availability", (service, date, &people) in records.availability.iter();
        "date" => DataValue::Date(date),
        "service" => text(service),
        "available" => DataValue::Number(people.into()),
    }
}

/// It imports back to the same rows.
pub fn bookings(records: &Records, month: Option<Month>) -> DataTable {
    let days = records.bookings.iter();
    let days = days.filter(|(_, date, _)| is_within(month, *date));
    data_table! { "Bookings so far", (service, date, snapshots) in days,
        BookingSnapshot { as_of, booking } in snapshots.iter();
        "date" => DataValue::Date(date),
        "service" => text(service),
        "booked_hours" => DataValue::Number(booking.booked_hours),
        "rooms" => number(booking.rooms),
        "as_of" => DataValue::Date(*as_of),
    }
}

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
