//! A day's snapshots, packed into one value as `format-6.sql` lays out.

use chrono::Datelike;
use rusqlite::types::{Assign, FromSql, FromSqlError, FromSqlResult, ValueRef};
use rusqlite::{Connection, OptionalExtension, Result, ToSql, params};

use crate::model::{Booking, BookingSnapshot, BookingSnapshots, Date, MAX_HOURS, ServiceId};

const BYTES_EACH: usize = 14;
/// As many as any format has allowed.
const MAX_STORED_ROOMS: u32 = 2000;
const UNKNOWN_ROOMS: u16 = u16::MAX;

pub fn set_day(
    database: &Connection,
    service: &ServiceId,
    date: Date,
    snapshots: Option<&BookingSnapshots>,
) -> Result<()> {
    match snapshots {
        Some(snapshots) => database
            .prepare_cached("INSERT OR REPLACE INTO snapshots VALUES (?, ?, ?)")?
            .execute(params![service, date, snapshots])?,
        None => database
            .prepare_cached("DELETE FROM snapshots WHERE service = ? AND date = ?")?
            .execute(params![service, date])?,
    };
    Ok(())
}

pub fn set_one(
    database: &Connection,
    service: &ServiceId,
    date: Date,
    as_of: Date,
    booking: Option<Booking>,
) -> Result<()> {
    let stored: Option<BookingSnapshots> = database
        .prepare_cached("SELECT looks FROM snapshots WHERE service = ? AND date = ?")?
        .query_row(params![service, date], |row| row.get(0))
        .optional()?;
    let snapshots = stored.unwrap_or_default().with(as_of, booking);
    set_day(database, service, date, snapshots.non_empty().as_ref())
}

/// Formats 2 to 5 have a row for each.
pub fn pack_old_rows(database: &Connection) -> Result<()> {
    let mut old = database.prepare("SELECT * FROM bookings")?;
    for row in old.query_map([], |row| row.try_into())? {
        let (service, date, as_of, booked_hours, rooms) = row?;
        let booking = Booking {
            booked_hours,
            rooms,
        };
        set_one(database, &service, date, as_of, Some(booking))?;
    }
    drop(old);
    database.execute_batch("DROP TABLE bookings")
}

impl ToSql for BookingSnapshots {
    fn to_sql(&self, parameter: Assign) -> Result<()> {
        let mut bytes = Vec::with_capacity(BYTES_EACH * self.len());
        for BookingSnapshot { as_of, booking } in self.iter() {
            if !is_in_range(*booking) {
                return Err(out_of_range());
            }
            let rooms = booking.rooms.map_or(UNKNOWN_ROOMS, |rooms| rooms as u16);
            bytes.extend(as_of.num_days_from_ce().to_le_bytes());
            bytes.extend(booking.booked_hours.to_le_bytes());
            bytes.extend(rooms.to_le_bytes());
        }
        parameter.assign_transient_blob(bytes)
    }
}

impl FromSql for BookingSnapshots {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let (packed, []) = value.as_blob()?.as_chunks::<BYTES_EACH>() else {
            return Err(FromSqlError::InvalidType);
        };
        let mut all = Vec::with_capacity(packed.len());
        for bytes in packed {
            all.push(unpack(bytes).ok_or(FromSqlError::InvalidType)?);
        }
        Ok(all.into_iter().collect())
    }
}

/// `None` where the bytes are damaged.
fn unpack(bytes: &[u8]) -> Option<BookingSnapshot> {
    let (as_of, rest) = bytes.split_first_chunk()?;
    let (hours, rooms) = rest.split_first_chunk()?;
    let rooms = u16::from_le_bytes(*rooms.first_chunk()?);
    let booking = Booking {
        booked_hours: f64::from_le_bytes(*hours),
        rooms: (rooms != UNKNOWN_ROOMS).then_some(rooms.into()),
    };
    let as_of = Date::from_num_days_from_ce_opt(i32::from_le_bytes(*as_of))?;
    is_in_range(booking).then_some(BookingSnapshot { as_of, booking })
}

/// What a `CHECK` does for the other tables.
fn is_in_range(booking: Booking) -> bool {
    (0.0..=MAX_HOURS).contains(&booking.booked_hours) && booking.rooms <= Some(MAX_STORED_ROOMS)
}

fn out_of_range() -> rusqlite::Error {
    let code = rusqlite::ffi::Error::new(rusqlite::ffi::SQLITE_CONSTRAINT_CHECK);
    rusqlite::Error::SqliteFailure(code, None)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_back(value: impl ToSql) -> Result<BookingSnapshots> {
        Connection::open_in_memory()?.query_row("SELECT ?", [value], |row| row.get(0))
    }

    #[test]
    fn packing_loses_nothing() {
        let with_rooms = Booking {
            booked_hours: 0.1 + 0.2,
            rooms: Some(0),
        };
        let snapshots = BookingSnapshots::default()
            .with("2027-01-05".parse().unwrap(), Some(with_rooms))
            .with(
                "2026-12-31".parse().unwrap(),
                Some(Booking::of_hours(MAX_HOURS)),
            );
        assert_eq!(read_back(&snapshots).unwrap(), snapshots);
    }

    #[test]
    fn damaged_bytes_are_refused() {
        assert!(read_back([0_u8; BYTES_EACH - 1]).is_err());
        assert!(read_back([0xff_u8; BYTES_EACH]).is_err());
    }
}
