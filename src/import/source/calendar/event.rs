//! What one event of a calendar says of leave or of a holiday.

use chrono::{Datelike, NaiveDateTime, NaiveTime, TimeDelta};
use icalendar::parser::{self, Property};

use crate::import::message::BadEvent;
use crate::model::duration::{DecimalMark, TypedDuration};
use crate::model::{Date, YEARS};

/// In bytes. An attachment is of no use here, and each property takes many times its text.
const LONGEST_EVENT: usize = 1 << 20;
const LONGEST_HOURS: f64 = 1e6;
const DAYS_PER_WEEK: f64 = 7.0;
/// How published calendars of holidays begin an event's description.
const OBSERVANCE: &str = "Observance";
const REGIONAL: &str = "Public holiday in ";

pub struct CalendarEvent {
    pub line: u32,
    pub uid: String,
    pub summary: String,
    pub status: String,
    pub category: String,
    pub region: String,
    pub attendee: String,
    pub start: EventTime,
    length: TimeDelta,
    pub rule: Option<String>,
    pub added: Vec<EventTime>,
    pub excepted: Vec<EventTime>,
    /// The day of a series that it takes the place of.
    pub replaces: Option<Date>,
}

#[derive(Clone, Copy)]
pub struct EventTime {
    pub time: NaiveDateTime,
    form: TimeForm,
}

#[derive(Clone, Copy, PartialEq)]
enum TimeForm {
    WholeDay,
    /// With or without the name of its zone: either way it is local time.
    Local,
    Utc,
}

struct Properties<'a>(Vec<Property<'a>>);

impl CalendarEvent {
    /// `lines` are its properties, each after a line break.
    pub fn read(lines: &str, line: u32) -> Result<Self, BadEvent> {
        if lines.len() > LONGEST_EVENT {
            return Err(BadEvent::TooLong);
        }
        let text = format!("BEGIN:VEVENT{lines}\r\nEND:VEVENT\r\n");
        let parsed = parser::read_calendar_simple(&text).ok();
        let event = parsed.and_then(|mut components| components.pop());
        let properties = Properties(event.ok_or(BadEvent::Unreadable)?.properties);
        let start = properties.moments("DTSTART")?.pop();
        let mut start = start.ok_or(BadEvent::NoStart)?;
        let length = properties.length(start)?;
        // Outlook writes whole days from the midnight of its own zone, as UTC has it.
        let is_in_days = length.num_days() > 0 && length == TimeDelta::days(length.num_days());
        if start.form == TimeForm::Utc && is_in_days {
            start = start.nearest_day();
        }
        let description = properties.text("DESCRIPTION");
        let described_as = description.lines().next().unwrap_or_default();
        let region = described_as.strip_prefix(REGIONAL).map(str::to_owned);
        let replaced = properties.moments("RECURRENCE-ID")?.pop();
        Ok(Self {
            line,
            uid: properties.text("UID"),
            summary: properties.text("SUMMARY"),
            status: properties.status(),
            category: if described_as.starts_with(OBSERVANCE) {
                OBSERVANCE.to_owned()
            } else {
                properties.text("CATEGORIES")
            },
            region: region.unwrap_or_else(|| properties.text("LOCATION")),
            attendee: properties.attendee().unwrap_or_default(),
            start,
            length,
            rule: Some(properties.text("RRULE")).filter(|rule| !rule.is_empty()),
            added: properties.moments("RDATE")?,
            excepted: properties.moments("EXDATE")?,
            replaces: replaced.map(|moment| moment.time.date()),
        })
    }

    pub fn repeats(&self) -> bool {
        self.rule.is_some() || !self.added.is_empty()
    }

    /// Its start and its end as a table has them. Whole days end on the last of them, where a
    /// calendar has the day after.
    pub fn written_from(&self, start: NaiveDateTime) -> [String; 2] {
        let end = start + self.length;
        match self.start.form {
            TimeForm::WholeDay => {
                // Some programs end a single day on itself.
                let last = if self.length.is_zero() {
                    start
                } else {
                    end - TimeDelta::seconds(1)
                };
                [start, last].map(|time| time.date().to_string())
            }
            TimeForm::Local => [start, end].map(|time| time.to_string()),
            TimeForm::Utc => [start, end].map(|time| format!("{time}Z")),
        }
    }
}

impl EventTime {
    /// `20270118`, `20270118T080000` or `20270118T080000Z`.
    pub fn parse(text: &str) -> Option<Self> {
        let (date, rest) = Date::parse_and_remainder(text.trim(), "%Y%m%d").ok()?;
        let form = match rest.chars().last() {
            None => TimeForm::WholeDay,
            Some('Z') => TimeForm::Utc,
            Some(_) => TimeForm::Local,
        };
        let clock = match form {
            TimeForm::WholeDay => NaiveTime::MIN,
            _ => NaiveTime::parse_from_str(rest.trim_end_matches('Z'), "T%H%M%S").ok()?,
        };
        let time = date.and_time(clock);
        Some(Self { time, form })
    }

    fn nearest_day(self) -> Self {
        let date = (self.time + TimeDelta::hours(12)).date();
        Self {
            time: date.and_time(NaiveTime::MIN),
            form: TimeForm::WholeDay,
        }
    }

    /// A whole day lasts until its end.
    pub fn last_instant(self) -> NaiveDateTime {
        match self.form {
            TimeForm::WholeDay => self.time + TimeDelta::days(1) - TimeDelta::seconds(1),
            TimeForm::Local | TimeForm::Utc => self.time,
        }
    }

    pub fn is_of_a_recorded_year(time: &NaiveDateTime) -> bool {
        YEARS.contains(&time.year())
    }
}

impl<'a> Properties<'a> {
    fn named(&self, name: &str) -> impl Iterator<Item = &Property<'a>> {
        let all = self.0.iter();
        all.filter(move |property| property.name.as_str().eq_ignore_ascii_case(name))
    }

    /// Empty where it has none.
    fn text(&self, name: &str) -> String {
        let first = self.named(name).next();
        first.map_or(String::new(), |property| property.val.to_string())
    }

    fn moments(&self, name: &str) -> Result<Vec<EventTime>, BadEvent> {
        let values = self
            .named(name)
            .flat_map(|property| property.val.as_str().split(','));
        let moments: Option<Vec<EventTime>> = values.map(EventTime::parse).collect();
        moments.ok_or(BadEvent::BadDate)
    }

    /// Most events have none, and count as confirmed.
    fn status(&self) -> String {
        let stated = Some(self.text("STATUS")).filter(|status| !status.is_empty());
        stated.unwrap_or_else(|| "CONFIRMED".to_owned())
    }

    /// The first one's name, or else the organizer's.
    fn attendee(&self) -> Option<String> {
        let person = self
            .named("ATTENDEE")
            .chain(self.named("ORGANIZER"))
            .next()?;
        let name = person
            .params
            .iter()
            .find(|parameter| parameter.key.as_str() == "CN")?;
        Some(name.val.as_ref()?.as_str().trim_matches('"').to_owned())
    }

    fn length(&self, start: EventTime) -> Result<TimeDelta, BadEvent> {
        if let Some(end) = self.moments("DTEND")?.pop() {
            return Ok(end.time - start.time);
        }
        let duration = self.text("DURATION");
        if duration.is_empty() {
            return Ok(TimeDelta::zero());
        }
        let in_days = duration.replace('W', "D");
        let Some(TypedDuration::Hours(mut hours)) =
            TypedDuration::parse(&in_days, DecimalMark::Point)
        else {
            return Err(BadEvent::BadDate);
        };
        if in_days != duration {
            hours *= DAYS_PER_WEEK;
        }
        if !(0.0..LONGEST_HOURS).contains(&hours) {
            return Err(BadEvent::BadDate);
        }
        Ok(TimeDelta::minutes((60.0 * hours).round() as i64))
    }
}
