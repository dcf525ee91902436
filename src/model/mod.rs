//! The vocabulary: costs, dates, services, people, and the facts that a department is made of. No
//! I/O.

mod adoption;
mod booking_snapshots;
mod bookings;
pub mod calendar;
mod change_log;
mod context;
mod costs;
mod crew;
mod date_range;
mod day_kind;
mod day_status;
pub mod duration;
mod edit;
mod edit_crews;
mod fact;
pub mod format;
mod history;
mod ids;
mod message;
mod month;
mod open_rooms;
mod people;
pub mod rates;
mod records;
mod saved_answers;
mod saved_call;
mod services;
pub mod settings;
mod staff_list;
mod staffing;
pub mod text;
mod time_zone;
mod typed_date;
mod us_holidays;
mod weekdays;

use std::ops::RangeInclusive;

pub use adoption::{Adoption, HiddenCosts};
pub use booking_snapshots::BookingSnapshots;
pub use bookings::{Booking, BookingSnapshot, MIN_LEAD_DAYS, ROOM_DAY_HOURS};
pub use change_log::{Change, ChangeLog, LogEntry, Reversal};
pub use context::{PlanningContext, StaffPool};
pub use costs::{CostSplit, Costs, Imbalance};
pub use crew::{Assignment, ByRole, Cover, Crew, Role, Vacancy};
pub use date_range::DateRange;
pub use day_kind::{ByKind, DayKind};
pub use day_status::{DayStatus, PastEdits, Published};
pub use edit::Edit;
pub use fact::Fact;
pub use history::{ByDate, ByServiceDay, DayHours, DayRecord};
pub use ids::{PersonDay, PersonId, ServiceDay, ServiceId};
pub use message::{
    BacktestWarning, BadValue, CallRefusal, CallWarning, Conflict, DayWarning, EstimateWarning,
    ForecastWarning, MoreOrFewer, NoiseProblem, Refusal, RevisionWarning, RosterWarning,
    ServiceRefusal, ServiceWarning, ShiftResponse, StatementWarning, UnseenDay, Warning,
};
pub use month::{Month, Week};
pub use open_rooms::OpenRooms;
pub use people::{Contract, ContractedDays, Leave, Person, Wish};
pub use records::{HolidayMark, Identity, Records};
pub use saved_answers::SavedAnswers;
pub use saved_call::{Declines, Loan, SavedCall};
pub use services::{ServiceEntry, TypicalHours};
pub use settings::{Key, KeyValue, ModelChoice, NewSetting, ServiceKey, SettingKey, Settings};
pub use staffing::{HeadCounts, Override, Staffing, StaffingLimits};
pub use time_zone::TimeZone;
pub use weekdays::{Weekdays, week_from};

/// A day of the calendar.
pub type Date = chrono::NaiveDate;

/// How the second row of an exported printout begins. An import skips such a sheet.
pub const MADE_BY_CALLBOARD: &str = "Made by Callboard on";

pub const MAX_NAME_CHARS: usize = 200;
pub const MAX_SERVICES: usize = 500;
/// The most people planned, recorded or available for one service on one day: [`MAX_HOURS`] in
/// five-hour shifts.
pub const MAX_PEOPLE: u32 = 2000;
pub const MAX_HOURS: f64 = 10_000.0;
pub const MAX_ROOMS: u32 = 1000;
pub const MAX_MONTH_DAYS: u32 = 31;
/// The rooms that one person can cover at once: one, or up to four when directing others.
pub const ROOMS_PER_PERSON: RangeInclusive<f64> = 1.0..=4.0;
pub const HOURS_OF_A_DAY: RangeInclusive<f64> = 1.0..=24.0;
pub const MAX_MONEY: f64 = 1e8;
pub const YEARS: RangeInclusive<i32> = 1990..=2100;

/// A date from a literal in a test.
#[cfg(test)]
pub fn date(iso: &str) -> Date {
    iso.parse().unwrap()
}
