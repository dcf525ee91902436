//! The figures beside each person's days.

use crate::model::format;
use crate::roster::PersonMonth;
use crate::tui::widgets::{widest, width};

pub struct TotalColumn {
    /// The upper line of its heading, which only the first of a group has.
    pub group: &'static str,
    pub heading: &'static str,
    pub value: fn(&PersonMonth) -> String,
}

const fn total(
    group: &'static str,
    heading: &'static str,
    value: fn(&PersonMonth) -> String,
) -> TotalColumn {
    TotalColumn {
        group,
        heading,
        value,
    }
}

static ALL: [TotalColumn; 9] = [
    total("", "Duty", |person| person.duty_days.to_string()),
    total("", "Owed", |person| person.owed.to_string()),
    total("", "Call", |person| person.on_call_days.to_string()),
    total("", "Wknd", |person| person.weekend_days.to_string()),
    total("", "Wish", PersonMonth::wishes_granted),
    total("Year", "Wknd", |person| {
        person.year_to_date.weekend_days.to_string()
    }),
    total("", "Hols", |person| {
        person.year_to_date.holidays.to_string()
    }),
    total("", "Call", |person| {
        person.year_to_date.on_call_days.to_string()
    }),
    total("", "Called", |person| {
        format::or_dash(person.share_called, format::percent)
    }),
];
const OF_THE_MONTH: usize = 5;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum TotalsPeriod {
    #[default]
    Month,
    Year,
}

impl TotalColumn {
    /// In cells, for its heading and each person's figure.
    pub fn width(&self, people: &[PersonMonth]) -> u16 {
        widest(people.iter().map(self.value)).max(width(self.heading))
    }
}

impl TotalsPeriod {
    pub fn other(self) -> Self {
        match self {
            Self::Month => Self::Year,
            Self::Year => Self::Month,
        }
    }

    pub fn totals(self) -> &'static [TotalColumn] {
        match self {
            Self::Month => &ALL[..OF_THE_MONTH],
            Self::Year => &ALL[OF_THE_MONTH..],
        }
    }
}

pub fn all() -> &'static [TotalColumn] {
    &ALL
}
