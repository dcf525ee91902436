//! Tables of bookings so far, each row with the day of its snapshot.

use std::collections::BTreeMap;

use super::amounts::whole_number;
use super::dates::date_in;
use super::day_row::{DayRow, StoredDay};
use super::history::store_history;
use super::names::{NamedDay, TableServices};
use super::reader::TableReader;
use super::report::RowChange;
use crate::import::field::Field;
use crate::import::limits::MAX_DAYS_AHEAD;
use crate::import::message::{CellError, FileError};
use crate::model::calendar::add_days;
use crate::model::{Booking, BookingSnapshot, BookingSnapshots, Date, DayRecord, Edit, Fact};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct SnapshotKey<Day> {
    day: Day,
    as_of: Date,
}

#[derive(Clone, Copy)]
struct SnapshotRow {
    line: u32,
    booking: Booking,
}

pub fn read(reader: &mut TableReader, edit: &mut Edit) -> Result<(), FileError> {
    let services = reader.services(edit.records())?;
    let snapshots = read_snapshots(reader, &services)?;
    store(reader, edit, merge_services(snapshots, &services))
}

fn read_snapshots(
    reader: &mut TableReader,
    services: &TableServices,
) -> Result<BTreeMap<SnapshotKey<NamedDay>, SnapshotRow>, FileError> {
    let [dates, looked_at] = reader.whens([Field::Date, Field::AsOf])?;
    let dates = reader.required_dates(Field::Date, &dates);
    let hours = reader.hours(Field::Booked)?;
    let rooms = reader.room_counts();
    let days_ahead = reader.values(Field::DaysAhead, |cell| {
        whole_number(cell, MAX_DAYS_AHEAD).ok_or(CellError::NotACountOfDays)
    });
    let as_of_field = [Field::AsOf, Field::DaysAhead]
        .into_iter()
        .find(|field| reader.has(*field));

    let mut snapshots = BTreeMap::new();
    for row in reader.good_rows() {
        let Some((service, date)) = services.of_row[row].zip(dates[row]) else {
            continue;
        };
        let Some(booked_hours) = hours[row] else {
            continue;
        };
        let counted_back = days_ahead[row].map(|days| add_days(date, -i64::from(days)));
        let own_as_of = date_in(looked_at.get(row)).or(counted_back);
        if own_as_of.is_none()
            && let Some(field) = as_of_field
        {
            reader.reject(row, field, CellError::NoAsOf);
            continue;
        }
        let as_of = own_as_of.unwrap_or(reader.report.timing.as_of);
        let day = NamedDay { service, date };
        let booking = Booking {
            booked_hours,
            rooms: rooms[row],
        };
        let line = reader.line(row);
        let first = snapshots
            .entry(SnapshotKey { day, as_of })
            .or_insert(SnapshotRow { line, booking });
        if first.booking != booking {
            let line = first.line;
            reader.reject(
                row,
                Field::Booked,
                CellError::BookingDisagrees { line, as_of },
            );
        }
    }
    Ok(snapshots)
}

/// Services that were merged add up, and a sum with an unknown part is unknown.
fn merge_services(
    snapshots: BTreeMap<SnapshotKey<NamedDay>, SnapshotRow>,
    services: &TableServices,
) -> BTreeMap<SnapshotKey<StoredDay<'_>>, Booking> {
    let mut merged: BTreeMap<_, Booking> = BTreeMap::new();
    for (SnapshotKey { day, as_of }, SnapshotRow { booking, .. }) in snapshots {
        let day = services.stored_day(day);
        let key = SnapshotKey { day, as_of };
        if let Some(sum) = merged.get_mut(&key) {
            sum.booked_hours += booking.booked_hours;
            sum.rooms = sum.rooms.zip(booking.rooms).map(|(one, other)| one + other);
        } else {
            merged.insert(key, booking);
        }
    }
    merged
}

/// A snapshot taken after its day is history; the latest one counts.
fn store(
    reader: &mut TableReader,
    edit: &mut Edit,
    snapshots: BTreeMap<SnapshotKey<StoredDay>, Booking>,
) -> Result<(), FileError> {
    let mut finished = Vec::new();
    let snapshots = Vec::from_iter(snapshots);
    for of_one_day in snapshots.chunk_by(|(one, _), (next, _)| one.day == next.day) {
        let day = of_one_day[0].0.day;
        let row_of = |booking: &Booking| {
            let record = DayRecord {
                booked_hours: Some(booking.booked_hours),
                rooms: booking.rooms,
                ..DayRecord::default()
            };
            DayRow::new(day, record)
        };
        let (ahead, after) =
            of_one_day.split_at(of_one_day.partition_point(|(key, _)| key.as_of <= day.date));
        finished.extend(after.last().map(|(_, booking)| row_of(booking)));
        let mut snapshots = Vec::new();
        for &(SnapshotKey { as_of, .. }, booking) in ahead {
            row_of(&booking).check_limits()?;
            snapshots.push(BookingSnapshot { as_of, booking });
        }
        store_snapshots(reader, edit, day, &snapshots);
    }
    store_history(&mut reader.report, edit, finished)
}

fn store_snapshots(
    reader: &mut TableReader,
    edit: &mut Edit,
    day: StoredDay,
    new: &[BookingSnapshot],
) {
    let StoredDay { service, date } = day;
    let stored = edit
        .records()
        .bookings
        .get(service, date)
        .cloned()
        .unwrap_or_default();
    for snapshot in new {
        let old = stored.taken_on(snapshot.as_of);
        reader.report.count_stored(RowChange {
            existed: old.is_some(),
            differs: old != Some(snapshot.booking),
        });
        reader.report.summary.bookings_so_far += 1;
        reader.report.note_service(service);
        reader.report.note_date(date);
    }
    // The log holds what a fact replaces, so a daily schedule's one snapshot is a fact by itself.
    let fact = match *new {
        [BookingSnapshot { as_of, booking }] => Fact::Booked {
            service: service.clone(),
            date,
            as_of,
            booking: Some(booking),
        },
        _ => {
            let all: BookingSnapshots = new.iter().chain(stored.iter()).copied().collect();
            Fact::Snapshots(service.clone(), date, all.non_empty())
        }
    };
    edit.set(fact);
}
