//! What a column's header says that it holds.

use std::fmt;
use std::str::FromStr;

use super::Unit;
use crate::model::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    Date,
    Service,
    Booked,
    Actual,
    Regular,
    OnCall,
    Called,
    Recommended,
    Holiday,
    Start,
    End,
    Urgent,
    Cancelled,
    Available,
    Name,
    Fte,
    Days,
    Weekday,
    Starts,
    Ends,
    Rooms,
    DaysAhead,
    AsOf,
}

/// Each field's name, and its headers in small letters and digits alone. An earlier header wins
/// over a later one. Those after a `|` time the surgery and not the room, so they yield to room
/// times.
#[rustfmt::skip]
const HEADERS: [(Field, &str, &str); 23] = [
    (Field::Date, "date", "date surgerydate dateofsurgery procdate proceduredate casedate servicedate dateofservice dos \
        operationdate opdate ordate surgdate surgdt workdate shiftdate holidaydate calendardate datum dato fecha data day"),
    (Field::Service, "service", "service servicenm servicename anesthesiaservice anaesthesiaservice anesthesiateam \
        surgeryteam team specialty speciality surgicalservice surgicalspecialty serviceline orservice division \
        section department dept"),
    (Field::Booked, "booked", "booked bookedtime bookedduration totalbooked scheduled scheduledduration scheduledtime \
        scheddur schedduration sched totaltimeneeded planned plannedduration plannedtime estimatedduration estduration \
        estimated estimatedtime expectedduration bookings"),
    (Field::Actual, "actual", "actual actualtime actualduration totalactual inor inroom roomtime roomduration room \
        timeinroom timeinor ortime or worked used anesthesia | duration caseduration casetime caselength surgdur \
        surgeryduration surgerytime actualsurgerytime procedureduration"),
    (Field::Regular, "regular", "regular onduty duty regularduty regularstaff staffonduty doctorsonduty regulars"),
    (Field::OnCall, "on_call", "oncall oncalllist calllist listed oncallstaff staffoncall doctorsoncall standby"),
    (Field::Called, "called", "called calledin callin callins numbercalled numbercalledin staffcalled staffcalledin calls"),
    (Field::Recommended, "recommended", "recommended"),
    (Field::Holiday, "holiday", "holiday holidayname isholiday holidayyn holidayflag publicholiday holidays"),
    (Field::Start, "start", "wheelsin wheelsintime inordttm roomin roomintime inroom inroomtime inor inortime orin \
        patientin patientinroom ptinroom arriveator from fromdate leavefrom leavestart startdate firstday | start \
        starttime actualstart actualstarttime anesthesiastart anesstart casestart surgstartdttm surgerystart procedurestart \
        timein in begin incision incisiontime"),
    (Field::End, "end", "wheelsout wheelsouttime outordttm roomout roomouttime outroom outofroom outroomtime outor \
        outofor outortime orout patientout patientoutofroom ptoutroom departfromor to todate leaveto leaveend enddate \
        lastday until through | end endtime actualend actualendtime anesthesiaend anesthesiastop anesend anesstop \
        caseend surgstopdttm surgeryend surgerystop procedureend stop stoptime timeout out finish close closure \
        closetime"),
    (Field::Urgent, "urgent", "urgent addoncaseyn addonind addon addoncase addonyn addonflag emergency emergent \
        isurgent isemergency urgency"),
    (Field::Cancelled, "cancelled", "cancelled canceled canceldttm canceldate cancelledyn canceledyn cancelind \
        cancellation cancel iscancelled casestatus"),
    (Field::Available, "available", "available availability staffavailable availablestaff peopleavailable avail"),
    (Field::Name, "name", "name fullname staffname doctor physician anesthesiologist anaesthetist provider person \
        employee staffmember"),
    (Field::Fte, "fte", "fte shareoffulltime fulltimeequivalent fulltime share"),
    (Field::Days, "days", "days workingdays workdays fixeddays"),
    (Field::Weekday, "weekday", "weekday dayofweek dow dayname day"),
    (Field::Starts, "starts", "starts hired hiredate dateofhire joined"),
    (Field::Ends, "ends", "ends leavingdate terminationdate"),
    (Field::Rooms, "rooms", "rooms roomsbooked"),
    (Field::DaysAhead, "days_ahead", "daysahead daysbefore daysout"),
    (Field::AsOf, "as_of", "asof asofdate snapshotdate"),
];

/// Headers that only a log of single cases has. Their columns are never read.
const CASE_HEADERS: &str = "case caseid caseno casenumber logid encounterid encounter patient patientid patientname patid \
    mrn procedure procedurename cptcode surgeon orsuite";

/// Longest first, so that `hours` is not taken for `hour` and a letter.
#[rustfmt::skip]
const UNITS: [(&str, Unit); 13] = [
    ("minutes", Unit::Minutes), ("seconds", Unit::Seconds), ("hours", Unit::Hours), ("hhmm", Unit::Hours),
    ("mins", Unit::Minutes), ("hour", Unit::Hours), ("secs", Unit::Seconds), ("hmm", Unit::Hours), ("hrs", Unit::Hours),
    ("min", Unit::Minutes), ("sec", Unit::Seconds), ("hr", Unit::Hours), ("h", Unit::Hours),
];

/// One way to read a header.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meaning {
    pub field: Field,
    /// Less is surer.
    pub rank: usize,
    pub times_the_room: bool,
}

impl Field {
    pub fn all() -> impl Iterator<Item = Self> {
        HEADERS.iter().map(|(field, ..)| *field)
    }
}

/// What spellings of one header have in common.
pub fn key(header: &str) -> String {
    text::fold(header)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect()
}

pub fn meanings(header: &str) -> Vec<Meaning> {
    let whole = key(header);
    let mut meanings = Vec::new();
    // A note in brackets, such as a unit or a date format, is no part of the name.
    let plain = key(header.split(['(', '[']).next().unwrap_or(header));
    let lengths_of_time: Vec<&str> = without_unit(&whole)
        .chain(without_unit(&plain))
        .map(|(name, _)| name)
        .collect();
    let has_unit = !lengths_of_time.is_empty();
    for (field, _, headers) in HEADERS {
        let is_duration = matches!(field, Field::Booked | Field::Actual);
        let matches = |known: &str| match known {
            // Alone, these name a room or a moment.
            "room" | "or" | "inor" | "inroom" | "anesthesia" if is_duration => {
                lengths_of_time.contains(&known)
            }
            _ if is_duration => {
                known == whole || known == plain || lengths_of_time.contains(&known)
            }
            _ => {
                known == whole
                    || (known == plain
                        && !(has_unit && field == Field::Start && known.starts_with("in")))
            }
        };
        if let Some(rank) = headers.split_whitespace().position(matches) {
            let times_the_room = !headers
                .split_whitespace()
                .take(rank)
                .any(|word| word == "|");
            meanings.push(Meaning {
                field,
                rank,
                times_the_room,
            });
        }
    }
    meanings
}

/// The unit that a header names as a word of its own, or joined to a known header.
pub fn unit(header: &str) -> Option<Unit> {
    let folded = text::fold(header);
    let words = || folded.split(|c: char| !c.is_alphanumeric());
    let named = UNITS
        .iter()
        .find(|(name, _)| words().any(|word| word == *name))
        .map(|(_, unit)| *unit);
    let is_known = |name: &str| {
        HEADERS
            .iter()
            .any(|(.., headers)| headers.split_whitespace().any(|known| known == name))
    };
    let bracketed = folded.contains("(m)").then_some(Unit::Minutes);
    named.or(bracketed).or_else(|| {
        without_unit(&key(header))
            .find(|(name, _)| is_known(name))
            .map(|(_, unit)| unit)
    })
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

/// Each way to take a unit off either end of a key.
fn without_unit(key: &str) -> impl Iterator<Item = (&str, Unit)> {
    UNITS.iter().flat_map(move |(name, unit)| {
        let before = key.strip_suffix(name);
        [
            before,
            before.and_then(|rest| rest.strip_suffix("in")),
            key.strip_prefix(name),
        ]
        .into_iter()
        .flatten()
        .map(|rest| (rest, *unit))
    })
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(HEADERS[*self as usize].1)
    }
}

impl FromStr for Field {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let wanted = match key(text).as_str() {
            "from" => "start".to_owned(),
            "to" => "end".to_owned(),
            other => other.trim_end_matches("hours").to_owned(),
        };
        let names: Vec<String> = Self::all().map(|field| field.to_string()).collect();
        Self::all()
            .find(|field| key(&field.to_string()) == wanted)
            .ok_or_else(|| format!("the fields are {}", names.join(", ")))
    }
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
            (" On-Call  List ", Field::OnCall, None),
        ] {
            let fields: Vec<Field> = meanings(header)
                .iter()
                .map(|meaning| meaning.field)
                .collect();
            assert_eq!(
                (fields, unit(header)),
                (vec![field], expected_unit),
                "{header}"
            );
        }
        assert_eq!(
            (meanings("Room"), meanings("OR Schedule"), meanings("")),
            (vec![], vec![], vec![])
        );
    }
}
