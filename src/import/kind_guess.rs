//! What kind of table a header is of.

use super::choices::Kind;
use super::field::Field::{self, *};
use super::header::Header;
use super::meaning;
use super::options::Options;
use super::written_time::WrittenTime;

const HOURS: [Field; 2] = [Booked, Actual];
const HEAD_COUNTS: [Field; 3] = [Regular, OnCall, Called];

/// The first rule that fits decides, and the surest come first.
pub fn guess_kind(header: &Header, options: &Options) -> Kind {
    if header.has_any(&HEAD_COUNTS) {
        return Kind::History;
    }
    if is_about_cases(header) {
        return Kind::Cases;
    }
    if header.has(Name) && header.has(Wish) && header.has_any(&[Date, Start]) {
        return Kind::Wishes;
    }
    if is_roster(header) {
        return Kind::Roster;
    }
    if is_leave(header, options) {
        return Kind::Leave;
    }
    if is_staff_list(header) {
        return Kind::People;
    }
    if header.has(Start) && (header.has(End) || !header.has(Date)) {
        return Kind::Cases;
    }
    if is_schedule_of_cases(header) {
        return Kind::Cases;
    }
    if header.has_any(&[DaysAhead, AsOf]) && header.has(Booked) && !header.has(Actual) {
        return Kind::Bookings;
    }
    if header.has_any(&HOURS) {
        return Kind::History;
    }
    if header.has(Available) || is_services_by_dates(header) {
        return Kind::Availability;
    }
    // Nothing fits, and the planner is told what the commonest kind would need.
    if header.has_any(&[Service, Rooms]) || !header.has(Date) {
        return Kind::History;
    }
    // Only dates are known. Other columns may be services.
    if header.has_any(&[Holiday, Name]) || header.unknown_columns().is_empty() {
        Kind::Holidays
    } else {
        Kind::Availability
    }
}

fn is_about_cases(header: &Header) -> bool {
    header.names.iter().any(|name| meaning::marks_a_case(name))
        || header.has_any(&[Urgent, Cancelled])
}

/// A scheduled start beside a date and hours could also be that of a whole day's list.
fn is_schedule_of_cases(header: &Header) -> bool {
    let gives_the_hours = header.has(ScheduledEnd) && !header.has_any(&HOURS);
    header.has(ScheduledStart) && (gives_the_hours || header.has(Room) || !header.has(Date))
}

/// With hours or times, a role would be a doctor's in a case.
fn is_roster(header: &Header) -> bool {
    let has_places = [Date, Name, Role].iter().all(|&field| header.has(field));
    has_places && !header.has_any(&HOURS) && !header.has_any(&[Start, ScheduledStart])
}

fn is_leave(header: &Header, options: &Options) -> bool {
    let has_spells = header.has(Name) && header.has(Start) && header.has(End);
    let has_service = header.has(Service) || options.service.is_some();
    // With a service, times of day would be those of a doctor's cases.
    let may_be_cases = has_service && !header.holds_dates(Start);
    has_spells && !may_be_cases && !header.has_any(&[Date, Fte]) && !header.has_any(&HOURS)
}

fn is_staff_list(header: &Header) -> bool {
    let may_be_spells = header.has(End) && !header.has(Fte);
    header.has(Name) && !may_be_spells && !header.has(Date) && !header.has_any(&HOURS)
}

/// A row for each service, with dates as the names of its other columns.
fn is_services_by_dates(header: &Header) -> bool {
    let is_dated = |&column: &usize| WrittenTime::is_date(&header.names[column]);
    header.has(Service) && !header.has(Date) && header.unknown_columns().iter().any(is_dated)
}
