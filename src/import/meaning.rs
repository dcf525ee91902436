//! What a column's header says that it holds.

use super::choices::Unit;
use super::field::Field;
use super::vocabulary::{self, CASE_HEADERS, DURATIONS_ONLY_WITH_UNIT, SURGERY_MARK, UNITS};
use crate::model::text;

/// One way to read a header.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meaning {
    pub field: Field,
    /// Less is surer.
    pub rank: usize,
    /// Whether a time is the room's, which wins over the surgery's.
    pub times_the_room: bool,
}

/// What spellings of one header have in common.
pub fn key(header: &str) -> String {
    text::fold(header)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect()
}

pub fn meanings(header: &str) -> Vec<Meaning> {
    let keys = Keys::of(header);
    Field::all()
        .filter_map(|field| keys.read_as(field))
        .collect()
}

/// The unit that a header names as a word of its own, or joined to a known header.
pub fn unit(header: &str) -> Option<Unit> {
    let folded = text::fold(header);
    let words = || folded.split(|c: char| !c.is_alphanumeric());
    for (name, unit) in UNITS {
        if words().any(|word| word == name) {
            return Some(unit);
        }
    }
    if folded.contains("(m)") {
        return Some(Unit::Minutes);
    }
    let key = key(header);
    let joined = split_off_unit(&key)
        .into_iter()
        .find(|split| is_known(split.name))?;
    Some(joined.unit)
}

pub fn marks_a_case(header: &str) -> bool {
    let key = key(header);
    CASE_HEADERS.split_whitespace().any(|known| known == key)
}

/// The field that a header too vague to be read unasked might hold.
pub fn hint(header: &str) -> Option<Field> {
    match key(header).as_str() {
        "priority" | "casepriority" | "caseclass" | "casetype" | "admissiontype" => {
            Some(Field::Urgent)
        }
        "status" | "schedstatus" | "approval" | "approved" => Some(Field::Cancelled),
        _ => None,
    }
}

/// The field that the planner means by a name that she typed, such as `booked_hours`.
pub fn field_named(typed: &str) -> Option<Field> {
    match key(typed).as_str() {
        "from" => Some(Field::Start),
        "to" => Some(Field::End),
        other => {
            let wanted = other.trim_end_matches("hours");
            Field::all().find(|field| key(&field.to_string()) == wanted)
        }
    }
}

/// The forms of one header that are looked up.
struct Keys {
    whole: String,
    /// Without a note in brackets, such as a unit or a date format.
    plain: String,
    /// What is left of those two when a unit is taken off. Empty if they have none.
    without_unit: Vec<String>,
}

impl Keys {
    fn of(header: &str) -> Self {
        let whole = key(header);
        let plain = key(header.split(['(', '[']).next().unwrap_or(header));
        let splits = split_off_unit(&whole)
            .into_iter()
            .chain(split_off_unit(&plain));
        let without_unit = splits.map(|split| split.name.to_owned()).collect();
        Self {
            whole,
            plain,
            without_unit,
        }
    }

    fn read_as(&self, field: Field) -> Option<Meaning> {
        let mut times_the_room = true;
        for (rank, known) in vocabulary::headers(field).split_whitespace().enumerate() {
            if known == SURGERY_MARK {
                times_the_room = false;
            } else if self.matches(field, known) {
                return Some(Meaning {
                    field,
                    rank,
                    times_the_room,
                });
            }
        }
        None
    }

    fn matches(&self, field: Field, known: &str) -> bool {
        let matches_as_written = known == self.whole || known == self.plain;
        match field {
            Field::Booked | Field::Actual => {
                let matches_with_unit = self.without_unit.iter().any(|name| name == known);
                let needs_unit = DURATIONS_ONLY_WITH_UNIT.contains(&known);
                matches_with_unit || (matches_as_written && !needs_unit)
            }
            // "In room (min)" is a duration, and not the time of going in.
            Field::Start if known.starts_with("in") && !self.without_unit.is_empty() => {
                known == self.whole
            }
            // Nor is "Room (min)" a room.
            Field::Room => known == self.whole,
            _ => matches_as_written,
        }
    }
}

struct NameAndUnit<'a> {
    name: &'a str,
    unit: Unit,
}

/// Each way to take a unit off a key, as in `bookedhours`, `bookedinhours` and `hoursbooked`.
fn split_off_unit(key: &str) -> Vec<NameAndUnit<'_>> {
    let mut splits = Vec::new();
    for (word, unit) in UNITS {
        let before = key.strip_suffix(word);
        let before_in = before.and_then(|rest| rest.strip_suffix("in"));
        let after = key.strip_prefix(word);
        for name in [before, before_in, after].into_iter().flatten() {
            splits.push(NameAndUnit { name, unit });
        }
    }
    splits
}

fn is_known(key: &str) -> bool {
    Field::all()
        .flat_map(|field| vocabulary::headers(field).split_whitespace())
        .any(|known| known == key)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hospital_systems_headers_are_known() {
        for (header, field, expected_unit) in [
            ("SURGERY_DATE", Field::Date, None),
            ("Date (dd/mm/yyyy)", Field::Date, None),
            ("TOTAL_TIME_NEEDED", Field::Booked, None),
            ("Booked Time (min)", Field::Booked, Some(Unit::Minutes)),
            ("Hours booked", Field::Booked, Some(Unit::Hours)),
            ("bookedHours", Field::Booked, Some(Unit::Hours)),
            ("MINUTES_IN_OR", Field::Actual, Some(Unit::Minutes)),
            ("SURG_DUR_MIN", Field::Actual, Some(Unit::Minutes)),
            ("IN_OR_DTTM", Field::Start, None),
            ("SURG_STOP_DT_TM", Field::End, None),
            ("ADD_ON_IND", Field::Urgent, None),
            ("Room", Field::Room, None),
            ("Room (min)", Field::Actual, Some(Unit::Minutes)),
            ("SCHED_START_DTTM", Field::ScheduledStart, None),
            (" On-Call  List ", Field::OnCall, None),
        ] {
            let fields: Vec<Field> = meanings(header)
                .iter()
                .map(|meaning| meaning.field)
                .collect();
            assert_eq!(fields, [field], "{header}");
            assert_eq!(unit(header), expected_unit, "{header}");
        }
        for header in ["Surgeon", ""] {
            assert_eq!(meanings(header), [], "{header}");
        }
    }
}
