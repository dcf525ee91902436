//! An iCalendar file as a table, with a row for each time that an event takes place.

mod event;
mod repeats;

use std::collections::{BTreeSet, HashMap};

use chrono::{Months, NaiveDateTime};

use super::row::{RawRow, Visit};
use crate::import::cell::{Cell, CellColumn};
use crate::import::limits::{MAX_CALENDAR_ROWS, MONTHS_OF_ENDLESS_REPEATS};
use crate::import::message::{BadEvent, FileError};
use crate::model::Date;
use event::CalendarEvent;

const HEADERS: [&str; 7] = [
    "Summary", "Start", "End", "Status", "Category", "Region", "Attendee",
];
/// Of the events in an exported roster.
const OWN_IDENTIFIERS: &str = "@callboard";

pub struct IcalFile {
    rows: Vec<EventRow>,
}

struct EventRow {
    line: u32,
    cells: CellColumn,
}

struct EventText {
    line: u32,
    text: String,
}

impl IcalFile {
    pub fn read(text: &str, today: Date) -> Result<Self, FileError> {
        let events = events_in(text)?;
        if events
            .iter()
            .any(|event| event.uid.ends_with(OWN_IDENTIFIERS))
        {
            return Err(FileError::CallboardCalendar);
        }
        let mut moved: HashMap<&str, BTreeSet<Date>> = HashMap::new();
        for event in &events {
            moved.entry(&event.uid).or_default().extend(event.replaces);
        }
        let horizon = today + Months::new(MONTHS_OF_ENDLESS_REPEATS);
        let mut rows = Vec::new();
        for event in &events {
            let mut starts =
                repeats::starts(event, horizon).map_err(|why| FileError::BadEvent {
                    line: event.line,
                    why,
                })?;
            if event.replaces.is_none() && event.repeats() {
                starts.retain(|start| !moved[&*event.uid].contains(&start.date()));
            }
            rows.extend(starts.into_iter().map(|start| row_of(event, start)));
            if rows.len() > MAX_CALENDAR_ROWS {
                return Err(FileError::CalendarTooLong);
            }
        }
        Ok(Self { rows })
    }

    pub fn scan(&self, visit: Visit) {
        let header = EventRow {
            line: 1,
            cells: HEADERS.into_iter().map(Cell::Text).collect(),
        };
        for EventRow { line, cells } in [&header].into_iter().chain(&self.rows) {
            let row = RawRow {
                line: *line,
                cells: &Vec::from_iter(cells.iter()),
                runs_on: false,
            };
            if visit(row).is_break() {
                break;
            }
        }
    }
}

fn row_of(event: &CalendarEvent, start: NaiveDateTime) -> EventRow {
    let [start, end] = event.written_from(start);
    let cells = [
        &event.summary,
        &start,
        &end,
        &event.status,
        &event.category,
        &event.region,
        &event.attendee,
    ];
    EventRow {
        line: event.line,
        cells: cells.into_iter().map(|text| Cell::text(text)).collect(),
    }
}

/// The parser is given one event at a time. It would otherwise hold many times the file's size, and
/// recurse as deep as a file cares to nest.
fn events_in(text: &str) -> Result<Vec<CalendarEvent>, FileError> {
    let mut events = Vec::new();
    let mut open: Option<EventText> = None;
    let mut depth_within: usize = 0;
    for (line, content) in (1..).zip(text.lines()) {
        let begins_with = |mark: &str| {
            let start = content.get(..mark.len());
            start.is_some_and(|start| start.eq_ignore_ascii_case(mark))
        };
        let Some(event) = &mut open else {
            let text = String::new();
            open = begins_with("BEGIN:VEVENT").then_some(EventText { line, text });
            continue;
        };
        if begins_with("BEGIN:") {
            depth_within += 1;
        } else if !begins_with("END:") {
            if depth_within == 0 {
                event.add_line(content);
            }
        } else if depth_within > 0 {
            depth_within -= 1;
        } else {
            let line = event.line;
            let read = CalendarEvent::read(&event.text, line);
            events.push(read.map_err(|why| FileError::BadEvent { line, why })?);
            open = None;
        }
        if events.len() > MAX_CALENDAR_ROWS {
            return Err(FileError::CalendarTooLong);
        }
    }
    match open {
        Some(EventText { line, .. }) => Err(FileError::BadEvent {
            line,
            why: BadEvent::CutOff,
        }),
        None => Ok(events),
    }
}

impl EventText {
    /// A line that begins with a space goes on with the one before.
    fn add_line(&mut self, content: &str) {
        match content.strip_prefix([' ', '\t']) {
            Some(rest) => self.text += rest,
            None if content.is_empty() => {}
            None => self.text += &format!("\r\n{content}"),
        }
    }
}
