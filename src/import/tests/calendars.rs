//! Leave and holidays from iCalendar files.

use super::*;
use crate::import::limits::MAX_CALENDAR_ROWS;

/// Each event's lines are set off by bars.
fn calendar(events: &[&str]) -> String {
    let events = events
        .iter()
        .map(|lines| format!("BEGIN:VEVENT|UID:1|{lines}|END:VEVENT|"));
    format!(
        "BEGIN:VCALENDAR|{}END:VCALENDAR|",
        String::from_iter(events)
    )
    .replace('|', "\r\n")
}

#[track_caller]
fn leave(events: &[&str]) -> Vec<String> {
    leave_in(
        &import_into(&staff(), calendar(events), &flags(""))
            .unwrap()
            .0,
    )
}

#[test]
fn an_event_ends_the_day_before_its_end() {
    for event in [
        "SUMMARY:Ada Quill|DTSTART;VALUE=DATE:20250707|DTEND;VALUE=DATE:20250709",
        "SUMMARY:Quill\\, Ada - annu| al leave|DTSTART;VALUE=DATE:20250707|DURATION:P2D",
        "SUMMARY:Ada Quill|DTSTART:20250706T220000Z|DTEND:20250708T220000Z",
        "SUMMARY:Ada Quill|DTSTART:20250707T050000Z|DTEND:20250709T050000Z",
        "SUMMARY:Ada Quill|DTSTART;TZID=\"Central Standard Time\":20250707T000000|DTEND;TZID=X:20250709T000000",
        "SUMMARY:Vacation|ATTENDEE;CN=\"Ada Quill\":mailto:a@example.invalid|DTSTART:20250707T080000|\
         DTEND:20250708T170000|BEGIN:VALARM|SUMMARY:Ben Rook|END:VALARM",
    ] {
        assert_eq!(leave(&[event]), ["Ada 07-07 07-08"], "{event}");
    }
}

#[test]
fn repeats_are_followed_with_their_exceptions() {
    let series = "SUMMARY:Ada Quill|DTSTART;VALUE=DATE:20250707|RRULE:FREQ=WEEKLY;UNTIL=20250804|EXDATE;VALUE=DATE:20250714";
    let moved = "SUMMARY:Ada Quill|RECURRENCE-ID;VALUE=DATE:20250721|DTSTART;VALUE=DATE:20250722";
    let dropped = "SUMMARY:Ada Quill|RECURRENCE-ID;VALUE=DATE:20250728|DTSTART;VALUE=DATE:20250728|STATUS:CANCELLED";
    assert_eq!(
        leave(&[series, moved, dropped]),
        ["Ada 07-07 07-07", "Ada 07-22 07-22", "Ada 08-04 08-04"]
    );

    let yearly = "SUMMARY:Founders Day|DTSTART;VALUE=DATE:19800917|RRULE:FREQ=YEARLY";
    let holidays = import(calendar(&[yearly])).holidays;
    assert_eq!(holidays.keys().next_back(), Some(&date("2026-09-17")));
}

#[test]
fn a_calendar_of_other_things_is_asked_about() {
    let leave = "SUMMARY:Ada Quill|DTSTART;VALUE=DATE:20250707";
    for events in [
        &[leave, "SUMMARY:Audit meeting|DTSTART;VALUE=DATE:20250708"][..],
        &[
            leave,
            "SUMMARY:Ben Rook on call|DTSTART;VALUE=DATE:20250708",
        ],
        &["SUMMARY:Ada Quill|DTSTART:20250707T080000|DTEND:20250707T110000"],
        &["SUMMARY:Staff meeting|DTSTART;VALUE=DATE:20250707"],
        &["SUMMARY:Eve Larch|DTSTART;VALUE=DATE:20250707"],
        &["SUMMARY:Journal club|DTSTART:20250707T070000|DTEND:20250707T080000"],
    ] {
        question(&staff(), calendar(events));
    }
}

#[test]
fn observances_are_no_holidays() {
    let records = import(calendar(&[
        "SUMMARY:Fiesta|DESCRIPTION:Public holiday|DTSTART;VALUE=DATE:20250707",
        "SUMMARY:Pi Day|DESCRIPTION:Observance\\nMore words|DTSTART;VALUE=DATE:20250722",
    ]));
    assert_eq!(
        Vec::from_iter(records.holidays.into_keys()),
        [date("2025-07-07")]
    );
}

#[test]
fn a_calendar_that_is_damaged_or_endless_is_refused() {
    let start = "SUMMARY:Fair Day|DTSTART;VALUE=DATE:19900101";
    let daily = format!("{start}|RRULE:FREQ=DAILY;COUNT=40000");
    let nested = format!("{start}|{}", "BEGIN:X|".repeat(MAX_CALENDAR_ROWS));
    for (events, words) in [
        (vec!["SUMMARY:Fair Day"], "line 2 has no start"),
        (vec!["DTSTART:2025"], "a date or a length"),
        (
            vec![&format!("{start}|RRULE:FREQ=SECONDLY")],
            "more than once a day",
        ),
        (vec![&daily, &daily, &daily], "over the limit"),
        (vec![&nested], "cut off"),
    ] {
        assert_refused(calendar(&events), &[words]);
    }
}
