//! Tables of bookings so far, each row with the day on which it was looked at.

use std::collections::BTreeMap;

use super::history::{DayRow, check_limits, store_history};
use super::reader::Reader;
use crate::import::Field;
use crate::import::cell::Cell;
use crate::model::calendar::shifted;
use crate::model::{Booking, Date, DayRecord, Edit, Fact, ServiceId, format};

/// Nothing is booked further ahead than this many days.
const FURTHEST: u32 = 1000;

/// One look at one day of the service `S`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Look<S> {
    service: S,
    date: Date,
    as_of: Date,
}

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), String> {
    let services = reader.services(edit.records())?;
    let [dates, looked_at] = reader.whens([Field::Date, Field::AsOf])?;
    let dates = reader.required_dates(Field::Date, dates);
    let hours = reader.hours(Field::Booked)?;
    let rooms = reader.values(Field::Rooms, |cell| whole_number(cell, "rooms"));
    let days_ahead = reader.values(Field::DaysAhead, |cell| whole_number(cell, "days"));
    let dating = [Field::AsOf, Field::DaysAhead]
        .into_iter()
        .find(|field| reader.column(*field).is_some());

    let mut as_named: BTreeMap<Look<usize>, (usize, Booking)> = BTreeMap::new();
    for row in reader.good_rows() {
        let (Some(service), Some(date), Some(booked_hours)) =
            (services.of_row[row], dates[row], hours[row])
        else {
            continue;
        };
        let counted_back = days_ahead[row].map(|days| shifted(date, -i64::from(days)));
        let as_of = match (
            looked_at[row].and_then(|when| when.date).or(counted_back),
            dating,
        ) {
            (Some(as_of), _) => as_of,
            (None, None) => reader.moment.as_of,
            (None, Some(field)) => {
                reader.fault(row, field, "every row needs to say when it was looked at");
                continue;
            }
        };
        let booking = Booking {
            booked_hours,
            rooms: rooms[row],
        };
        let (first_row, held) = *as_named
            .entry(Look {
                service,
                date,
                as_of,
            })
            .or_insert((row, booking));
        if held != booking {
            let line = reader.table.lines[first_row];
            let why = format!(
                "line {line} says otherwise as of {}; keep one of them",
                format::date(as_of)
            );
            reader.fault(row, Field::Booked, &why);
        }
    }

    let mut merged: BTreeMap<Look<&ServiceId>, Booking> = BTreeMap::new();
    for (
        Look {
            service,
            date,
            as_of,
        },
        (_, booking),
    ) in as_named
    {
        let look = Look {
            service: &services.names[service].1,
            date,
            as_of,
        };
        let add = |sum: &mut Booking| {
            sum.booked_hours += booking.booked_hours;
            sum.rooms = sum.rooms.zip(booking.rooms).map(|(one, other)| one + other);
        };
        merged.entry(look).and_modify(add).or_insert(booking);
    }
    store(reader, edit, merged)
}

fn whole_number(cell: Cell<&str>, of_what: &str) -> Result<u32, String> {
    let number = cell.to_string().parse::<f64>().ok();
    let whole =
        number.filter(|number| number.fract() == 0.0 && (0.0..=FURTHEST.into()).contains(number));
    whole
        .map(|number| number as u32)
        .ok_or_else(|| format!("write a whole number of {of_what}, from 0 to {FURTHEST}"))
}

/// A day that was looked at after it was over is history, by its latest look.
fn store(
    reader: &mut Reader,
    edit: &mut Edit,
    looks: BTreeMap<Look<&ServiceId>, Booking>,
) -> Result<(), String> {
    let mut finished = BTreeMap::new();
    for (
        Look {
            service,
            date,
            as_of,
        },
        booking,
    ) in looks
    {
        let record = DayRecord {
            booked_hours: Some(booking.booked_hours),
            ..DayRecord::default()
        };
        let day = DayRow {
            service,
            date,
            record,
            rooms: booking.rooms,
        };
        if as_of > date {
            finished.insert((service, date), day);
            continue;
        }
        check_limits(service, date, &[record.booked_hours], &[booking.rooms])?;
        let existed = edit
            .records()
            .bookings
            .get(service, date)
            .is_some_and(|looks| looks.contains_key(&as_of));
        let differs = store_booking(reader, edit, &day, as_of, booking);
        reader.count(differs, existed);
        reader.summary.services.insert(service.clone());
        reader.saw(date);
    }
    store_history(reader, edit, finished.into_values().collect())
}

/// Says whether that changed anything.
pub fn store_booking(
    reader: &mut Reader,
    edit: &mut Edit,
    day: &DayRow,
    as_of: Date,
    booking: Booking,
) -> bool {
    reader.summary.bookings_so_far += 1;
    edit.set(Fact::Booked {
        service: day.service.clone(),
        date: day.date,
        as_of,
        booking: Some(booking),
    })
}
