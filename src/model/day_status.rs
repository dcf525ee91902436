//! Whether a day is past, published or a draft, and what it takes to change a past one.

use serde::{Deserialize, Serialize};

use super::{Date, Fact, Records, Staffing};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DayStatus {
    /// Changes only by a correction whose [`PastEdits`] includes it.
    Past,
    /// Changes only with a list of who must be told.
    Published,
    /// Follows the data and the settings.
    Draft,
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

/// What a change may alter on past days. Anything more is refused, whichever command made it.
#[derive(Clone, Debug, PartialEq)]
pub struct PastEdits {
    /// Hours and head counts, which the planner gave one by one.
    pub figures: bool,
    /// Anything on these dates, which the planner named.
    pub dates: Vec<Date>,
}

impl PastEdits {
    pub const NONE: Self = Self::dates(Vec::new());
    pub const FIGURES: Self = Self {
        figures: true,
        dates: Vec::new(),
    };

    pub const fn dates(dates: Vec<Date>) -> Self {
        let figures = false;
        Self { figures, dates }
    }

    pub fn includes(&self, date: Date) -> bool {
        self.dates.contains(&date)
    }

    /// Whether `fact` may be set over `records` on `today`.
    pub fn allows(&self, fact: &Fact, records: &Records, today: Date) -> bool {
        let Some(date) = fact.effective_date() else {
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
        date >= today || self.includes(date) || (self.figures && is_figure)
    }
}
