//! The most that an import accepts. Beyond these, a file is mistaken or would exhaust the memory.

/// The largest file, unzipped.
pub const MAX_MEBIBYTES: u64 = 256;
pub const MAX_BYTES: u64 = MAX_MEBIBYTES << 20;
/// The most cells that a sheet may span, filled or not.
pub const MAX_CELLS: u64 = 20_000_000;
/// Excel's own limit.
pub const MAX_COLUMNS: u64 = 16_384;
/// The most events of a calendar, counting each time that one repeats.
pub const MAX_CALENDAR_ROWS: usize = 100_000;
/// How far from today an event is followed that repeats with no end.
pub const MONTHS_OF_ENDLESS_REPEATS: u32 = 24;

/// A longer case has a mistyped date or the wrong unit.
pub const LONGEST_CASE_HOURS: f64 = 72.0;
/// A case past midnight that is longer than this more likely lacks a PM.
pub const LONGEST_LIKELY_NIGHT_HOURS: f64 = 12.0;
/// A longer holiday has a mistyped date.
pub const LONGEST_HOLIDAY_DAYS: i64 = 92;
/// Leave that repeats for longer is fixed days, which belong in the staff list.
pub const LONGEST_SERIES_YEARS: u32 = 5;
/// Nothing is booked further ahead.
pub const MAX_DAYS_AHEAD: u32 = 1000;
/// Nothing between two cases takes longer.
pub const LONGEST_TURNOVER_MINUTES: f64 = 240.0;
