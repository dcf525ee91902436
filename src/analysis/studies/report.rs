//! What a study asks, and what it finds.

use serde::Serialize;
use strum::VariantArray;

use crate::model::{ForecastWarning, Month, format};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum, VariantArray)]
#[serde(rename_all = "kebab-case")]
pub enum StudyKind {
    /// Each cost from half to one and a half times its value
    Costs,
    /// Booked hours made steadier or more erratic
    Variability,
    /// One to three more people in each service
    Hiring,
    /// Services that share their people
    CrossTraining,
}

impl StudyKind {
    pub fn question(self) -> &'static str {
        match self {
            Self::Costs => "Which cost matters most?",
            Self::Variability => "What would steadier bookings save?",
            Self::Hiring => "Where should we hire?",
            Self::CrossTraining => "Which services should share people?",
        }
    }

    /// The change by which its subjects are ranked: a halving, one hire, or a pair.
    pub(super) fn headline_change(self) -> f64 {
        match self {
            Self::Costs | Self::Variability => -0.5,
            Self::Hiring => 1.0,
            Self::CrossTraining => 2.0,
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Study {
    pub study: StudyKind,
    pub month: Month,
    /// The best plan's cost as things stand, without overrides.
    pub expected_cost: f64,
    pub headline: String,
    pub rows: Vec<StudyRow>,
    pub warnings: Vec<ForecastWarning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct StudyRow {
    pub subject: String,
    /// The relative change in a cost or the spread, the people hired, or the number of services
    /// merged.
    pub change: f64,
    /// The whole month's, after the change.
    pub expected_cost: f64,
    pub saving: f64,
    /// Means per open service-day, of the services that were changed.
    pub mean_regular: f64,
    pub mean_on_call: f64,
    pub mean_called: f64,
}

impl Study {
    pub fn change_in(&self, row: &StudyRow) -> String {
        match self.study {
            StudyKind::Costs | StudyKind::Variability => format!("{:+.0}%", 100.0 * row.change),
            StudyKind::Hiring => format!("+{}", format::count(row.change as usize, "person")),
            StudyKind::CrossTraining => "merged".to_owned(),
        }
    }
}
