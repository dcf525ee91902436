-- Format 5 to format 6. Nothing that is stored changes its value or its meaning.
--
-- A daily schedule adds hundreds of bookings so far, and the whole file is read at every start.
-- So they are packed. `tables/snapshots.rs` then moves the rows of `bookings` here, and drops it.

-- All that a day held when it was looked at, the oldest first. Each look is 14 bytes, little-endian:
-- its date as an i32 of days, with 1 for 0001-01-01; the hours as an f64; and the rooms as a u16,
-- with 65535 for unknown.
CREATE TABLE snapshots (
    service TEXT, date TEXT, looks BLOB NOT NULL,
    PRIMARY KEY (service, date)
) STRICT;

-- A change's facts about bookings so far, as JSON in a zlib stream. Its others are in `log_facts`.
CREATE TABLE log_snapshots (id INTEGER PRIMARY KEY REFERENCES log, old BLOB NOT NULL, new BLOB NOT NULL) STRICT;
