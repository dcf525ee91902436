//! Fields to facts. Each column is read whole, so that its spelling is settled once and never row
//! by row.

// What all tables share.
mod batch;
mod by_row;
mod day_row;
mod history;
mod odd_rooms;
mod pool;
mod reader;
mod remarks;
mod report;
mod schedule;

// Kinds of column.
mod amounts;
mod date_order;
mod dates;
mod decimal_mark;
mod figures;
mod names;
mod people;
mod senses;
mod spells;
mod statuses;
mod units;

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

pub use batch::Batch;
pub use report::Timing;
