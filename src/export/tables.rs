//! Each export as plain rows, which the CSV and Excel writers share.

use serde::Serialize;

use crate::model::{Date, Month, PersonId, Records};
use crate::roster::Roster;
use crate::solve::MonthPlan;

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum Value {
    Blank,
    Text(String),
    Number(f64),
    Money(f64),
    Date(Date),
}

#[derive(Serialize)]
pub struct Table {
    pub name: &'static str,
    pub headers: Vec<&'static str>,
    pub rows: Vec<Vec<Value>>,
}

impl Table {
    fn new<const N: usize>(
        name: &'static str,
        headers: [&'static str; N],
        rows: impl Iterator<Item = [Value; N]>,
    ) -> Self {
        Self {
            name,
            headers: headers.to_vec(),
            rows: rows.map(Vec::from).collect(),
        }
    }

    /// Adds a column that says the same on every row.
    pub fn with_note(mut self, header: &'static str, note: &str) -> Self {
        self.headers.push(header);
        self.rows.iter_mut().for_each(|row| row.push(text(note)));
        self
    }
}

fn text(text: &str) -> Value {
    if text.is_empty() {
        Value::Blank
    } else {
        Value::Text(text.to_owned())
    }
}

/// As many as fit in a cell of a workbook.
fn sentences(sentences: &[String]) -> Value {
    const LONGEST_CELL: usize = 32_000;
    let all = sentences.join(" ");
    match all.char_indices().nth(LONGEST_CELL) {
        Some((end, _)) => text(&format!("{}… (`callboard log` has the rest)", &all[..end])),
        None => text(&all),
    }
}

fn number(number: Option<impl Into<f64>>) -> Value {
    number.map_or(Value::Blank, |number| Value::Number(number.into()))
}

/// It imports back to the same rows.
pub fn history(records: &Records, month: Option<Month>) -> Table {
    let mut days: Vec<_> = records
        .history
        .iter()
        .filter(|(_, date, _)| month.is_none_or(|month| month.contains(*date)))
        .collect();
    days.sort_by_key(|(_, date, _)| *date);
    let rows = days.into_iter().map(|(service, date, day)| {
        let [regular, on_call, called, recommended] =
            [day.regular, day.on_call, day.called, day.recommended].map(number);
        [
            Value::Date(date),
            text(service),
            number(day.booked_hours),
            number(day.actual_hours),
            regular,
            on_call,
            called,
            recommended,
        ]
    });
    Table::new(
        "History",
        [
            "date",
            "service",
            "booked_hours",
            "actual_hours",
            "regular",
            "on_call",
            "called",
            "recommended",
        ],
        rows,
    )
}

pub fn plan(plan: &MonthPlan) -> Table {
    let rows = plan.days.iter().map(|day| {
        [
            Value::Date(day.date),
            text(&day.service),
            number(Some(day.staffing.regular)),
            number(Some(day.staffing.on_call)),
            number(day.available),
            number(
                day.forecast
                    .as_ref()
                    .map(|forecast| (10.0 * forecast.mean()).round() / 10.0),
            ),
            Value::Money(day.expected_cost),
            text(if day.overridden { "yes" } else { "no" }),
            text(day.reason.as_deref().unwrap_or_default()),
            text(if day.published { "published" } else { "draft" }),
        ]
    });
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
    Table::new("Plan", headers, rows)
}

pub fn roster(roster: &Roster) -> Table {
    let rows = roster.days.iter().flat_map(|day| {
        let row = |name: &PersonId, role, order: Option<u32>| {
            [
                Value::Date(day.date),
                text(&day.service),
                text(name),
                text(role),
                number(order),
            ]
        };
        let on_duty = day
            .crew
            .regular
            .iter()
            .map(move |name| row(name, "on duty", None));
        on_duty.chain(
            (1..)
                .zip(&day.crew.on_call)
                .map(move |(order, name)| row(name, "on call", Some(order))),
        )
    });
    Table::new(
        "Roster",
        ["date", "service", "name", "role", "calling_order"],
        rows,
    )
}

pub fn log(records: &Records, month: Option<Month>) -> Table {
    let entries = records
        .log
        .entries()
        .iter()
        .filter(|entry| month.is_none_or(|month| month.contains(entry.when.date_naive())));
    let rows = entries.map(|entry| {
        let [who, summary, old, new, reason] = [
            &entry.who,
            &entry.summary,
            &entry.old,
            &entry.new,
            &entry.reason,
        ]
        .map(|own| text(own));
        let date = Value::Date(entry.when.date_naive());
        let time = text(&entry.when.format("%H:%M:%S %:z").to_string());
        [
            Value::Number(entry.id as f64),
            date,
            time,
            who,
            summary,
            old,
            new,
            reason,
            text(if entry.undone { "yes" } else { "no" }),
            sentences(&entry.tell),
            sentences(&entry.corrected),
        ]
    });
    Table::new(
        "Log",
        [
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
        ],
        rows,
    )
}

pub fn people(records: &Records) -> Table {
    let rows = records.people.iter().map(|(name, person)| {
        [
            text(name),
            text(&person.service),
            Value::Number(person.fte),
            text(&person.days.map(String::from).unwrap_or_default()),
            person.starts.map_or(Value::Blank, Value::Date),
            person.ends.map_or(Value::Blank, Value::Date),
        ]
    });
    Table::new(
        "People",
        ["name", "service", "fte", "days", "starts", "ends"],
        rows,
    )
}

pub fn leave(records: &Records) -> Table {
    let spells = records
        .leave
        .iter()
        .flat_map(|(name, spells)| spells.iter().map(move |spell| (name, spell)));
    Table::new(
        "Leave",
        ["name", "from", "to"],
        spells.map(|(name, spell)| [text(name), Value::Date(spell.from), Value::Date(spell.to)]),
    )
}

pub fn availability(records: &Records) -> Table {
    let rows = records
        .availability
        .iter()
        .map(|(service, date, people)| [Value::Date(date), text(service), number(Some(*people))]);
    Table::new("Availability", ["date", "service", "available"], rows)
}

/// It imports back to the same rows.
pub fn bookings(records: &Records, month: Option<Month>) -> Table {
    let days = records
        .bookings
        .iter()
        .filter(|(_, date, _)| month.is_none_or(|month| month.contains(*date)));
    let rows = days.flat_map(|(service, date, looks)| {
        looks.iter().map(move |(as_of, booking)| {
            [
                Value::Date(date),
                text(service),
                Value::Number(booking.booked_hours),
                number(booking.rooms),
                Value::Date(*as_of),
            ]
        })
    });
    Table::new(
        "Bookings so far",
        ["date", "service", "booked_hours", "rooms", "as_of"],
        rows,
    )
}
