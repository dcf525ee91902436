//! Evidence for the chair: what was spent, what Callboard would have saved, and what changes would
//! be worth.

mod backtest;
mod bills_only;
mod fairness;
mod headline;
mod lending;
mod measures;
mod policies;
mod pooling;
mod replay;
mod revising;
mod rule_of_thumb;
mod saving;
mod statement;
mod studies;
mod summary;

pub use backtest::{Backtest, BacktestOptions, ServiceResult, backtest};
pub use measures::Measures;
pub use policies::Policy;
pub use revising::{RevisionGain, RevisionStudy};
pub use saving::Saving;
#[cfg(test)]
pub use statement::StatementDay;
pub use statement::{
    MissingFigure, PayItem, PersonPay, RatePeriod, ServiceMonth, Statement, incurred,
};
pub use studies::{Study, StudyKind, StudyRow, study};
pub use summary::{CountStats, HistorySummary};
