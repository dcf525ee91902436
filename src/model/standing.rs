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
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Reach {
    /// Nothing before today.
    #[default]
    Ahead,
    /// Past hours and head counts, which the planner gave one by one.
    Figures,
    /// Anything on these dates, which the planner named.
    Dates(Vec<Date>),
    /// Both, as a file with a roster in it gives.
    FiguresAndDates(Vec<Date>),
}

impl Reach {
    pub fn names(&self, date: Date) -> bool {
        matches!(self, Self::Dates(dates) | Self::FiguresAndDates(dates) if dates.contains(&date))
    }

    /// Whether `fact` may be set over `records` on `today`.
    pub fn allows(&self, fact: &Fact, records: &Records, today: Date) -> bool {
        let Some(date) = fact.day_on_record() else {
            return true;
        };
        let is_figure = match fact {
            Fact::History(..) => true,
            // A lower count of those called takes names off who came, and moves nobody.
            Fact::Crew(service, _, Some(crew)) => {
                records.crews.get(service, date).is_some_and(|stored| {
                    stored.regular == crew.regular && stored.on_call == crew.on_call
                })
            }
            _ => false,
        };
        let reaches_figures = matches!(self, Self::Figures | Self::FiguresAndDates(_));
        date >= today || self.names(date) || (reaches_figures && is_figure)
    }
}
