//! What happened, what was promised and what is advised, and what it takes to change each.

use serde::{Deserialize, Serialize};

use super::{Date, Fact, Records, Staffing};

/// What one service's day is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It is past, and changes only by a correction that reaches it.
    Happened,
    /// It is published, and changes only with word of who must be told.
    Promised,
    /// It follows the data and the settings.
    Advised,
}

/// A service-day as it was published. An override lies on top of its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Published {
    #[serde(flatten)]
    pub staffing: Staffing,
    /// What the day was then expected to cost. Format 1 did not keep it.
    #[serde(default)]
    pub expected_cost: Option<f64>,
}

/// How far into the past a change may go. One that goes further is refused, whichever command made
/// it.
#[derive(Clone, Debug, PartialEq)]
pub struct Reach {
    /// Past hours and head counts, which the planner gave one by one.
    pub figures: bool,
    /// Anything on these dates, which the planner named.
    pub dates: Vec<Date>,
}

impl Reach {
    /// Nothing before today.
    pub const AHEAD: Self = Self::dates(Vec::new());
    pub const FIGURES: Self = Self {
        figures: true,
        dates: Vec::new(),
    };

    pub const fn dates(dates: Vec<Date>) -> Self {
        let figures = false;
        Self { figures, dates }
    }

    pub fn names(&self, date: Date) -> bool {
        self.dates.contains(&date)
    }

    /// Whether `fact` may be set over `records` on `today`.
    pub fn allows(&self, fact: &Fact, records: &Records, today: Date) -> bool {
        let Some(date) = fact.day_on_record() else {
            return true;
        };
        let is_figure = match fact {
            Fact::History(..) | Fact::Call(..) => true,
            // A lower count of those called takes names off who came, and moves nobody.
            Fact::Crew(service, _, Some(crew)) => {
                records.crews.get(service, date).is_some_and(|stored| {
                    stored.regular == crew.regular && stored.on_call == crew.on_call
                })
            }
            _ => false,
        };
        date >= today || self.names(date) || (self.figures && is_figure)
    }
}
