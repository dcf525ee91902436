//! The vocabulary: costs, dates, services, people, and the facts that a department is made of. No
//! I/O.

mod adoption;
mod bookings;
pub mod calendar;
mod costs;
mod crew;
mod day_kind;
pub mod duration;
mod edit;
mod edit_names;
mod fact;
pub mod format;
mod history;
mod ids;
mod known_layout;
mod log;
mod message;
mod month;
mod open_rooms;
mod people;
pub mod rates;
mod records;
mod rules;
mod saved_call;
mod services;
pub mod settings;
mod snapshots;
mod span;
mod staff_list;
mod staffing;
mod standing;
pub mod text;
mod time_zone;
mod typed_date;
mod us_holidays;
mod weekdays;

use std::ops::RangeInclusive;

pub use adoption::{Adoption, LearnedCosts};
pub use bookings::{BookedSoFar, Booking, LONG_LIST_HOURS, NEAREST_LEAD};
pub use costs::{CostSplit, Costs, Imbalance};
pub use crew::{ByRole, Cover, Crew, Place, Role, Vacancy};
pub use day_kind::{ByKind, DayKind};
pub use edit::Edit;
pub use fact::Fact;
pub use history::{ByServiceDay, DayRecord, Days, Hours};
pub use ids::{PersonDay, PersonId, ServiceDay, ServiceId};
pub use known_layout::KnownLayout;
pub use log::{Change, Log, LogEntry, Reversal};
pub use message::{
    BacktestWarning, BadValue, Borrowed, CallRefusal, CallWarning, Conflict, DayConcern,
    EstimateWarning, Following, ForecastWarning, NoiseTrouble, Refusal, RevisionNote,
    RosterWarning, ServiceRefusal, ServiceWarning, StatementWarning, Trend, Warning,
};
pub use month::{Month, Week};
pub use open_rooms::OpenRooms;
pub use people::{Leave, Owed, Person, Terms, Wish};
pub use records::{HolidayMark, Identity, Records};
pub use rules::{DrawsOn, Rules};
pub use saved_call::{Loan, Refusals, SavedCall};
pub use services::{ServiceEntry, TypicalHours};
pub use settings::{Assignment, Key, ModelChoice, NewSetting, ServiceKey, SettingKey, Settings};
pub use snapshots::Snapshots;
pub use span::Span;
pub use staffing::{Limits, Override, Staffing, Turnout};
pub use standing::{Published, Reach, Standing};
pub use time_zone::TimeZone;
pub use weekdays::{Weekdays, week_from};

/// A day of the calendar.
pub type Date = chrono::NaiveDate;

/// How the second row of an exported poster begins. An import passes over such a sheet.
pub const MADE_BY_CALLBOARD: &str = "Made by Callboard on";

/// Of a service or a person, in characters.
pub const LONGEST_NAME: usize = 200;
pub const MAX_SERVICES: usize = 500;
/// The most people planned, recorded or available for one service on one day: [`MAX_HOURS`] in
/// five-hour shifts.
pub const MAX_PEOPLE: u32 = 2000;
/// The most hours for one service on one day.
pub const MAX_HOURS: f64 = 10_000.0;
/// The most rooms that one service runs at once.
pub const MAX_ROOMS: u32 = 1000;
/// In days.
pub const LONGEST_MONTH: u32 = 31;
/// The rooms that one person can cover at once: her own, or up to four where she directs others.
pub const ROOMS_PER_PERSON: RangeInclusive<f64> = 1.0..=4.0;
/// How long a shift, or the longest day, can be.
pub const HOURS_OF_A_DAY: RangeInclusive<f64> = 1.0..=24.0;
pub const MAX_MONEY: f64 = 1e8;
pub const YEARS: RangeInclusive<i32> = 1990..=2100;

/// A date from a literal in a test.
#[cfg(test)]
pub fn date(iso: &str) -> Date {
    iso.parse().unwrap()
}
