//! Fields to facts. Each column is read whole, so that its spelling is settled once and never row
//! by row.

// What all tables share.
mod batch;
mod by_row;
mod day_row;
mod history;
mod implausible_rooms;
mod pool;
mod reader;
mod report;
mod schedule;
mod table_warnings;

// Kinds of column.
mod amounts;
mod date_order;
mod dates;
mod decimal_mark;
mod figures;
mod leave_rows;
mod names;
mod people;
mod statuses;
mod units;
mod word_meanings;

// Kinds of table.
mod bookings;
mod cases;
mod daily;
mod holidays;
mod leave;
mod newer_lists;
mod roster;
mod staff;
mod wishes;

pub use batch::ImportBatch;
pub use report::ImportDates;
