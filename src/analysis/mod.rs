//! Evidence for the chair: what Callboard would have saved, and what changes would be worth.

mod backtest;
mod like_days;
mod measures;
mod policies;
mod pooling;
mod studies;
mod summary;

pub use backtest::{Backtest, backtest};
pub use measures::{Measures, Saving};
pub use policies::Policy;
pub use studies::{Study, StudyKind, StudyRow, study};
pub use summary::HistorySummary;
