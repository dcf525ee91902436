//! Evidence for the chair: what was spent, what Callboard would have saved, and what changes would
//! be worth.

mod backtest;
mod bills_only;
mod fairness;
mod lending;
mod like_days;
mod measures;
mod play;
mod policies;
mod pooling;
mod revising;
mod saving;
mod statement;
mod studies;
mod summary;
mod verdicts;

pub use backtest::{Backtest, Replay, ServiceResult, backtest};
pub use measures::Measures;
pub use policies::Policy;
pub use revising::{Gain, Revising};
pub use saving::Saving;
pub use statement::{
    Lack, PayItem, PersonPay, RatePeriod, ServiceMonth, Statement, StatementDay, incurred,
};
pub use studies::{Study, StudyKind, StudyRow, study};
pub use summary::{HistorySummary, Spread};
