use derive_more::Display;

use crate::model::format::{count, whole};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum BacktestWarning {
    #[display(
        "Left out {} of services that had no earlier month to learn from.",
        count(*days, "service-day")
    )]
    Untestable { days: usize },
    #[display(
        "The first months tested rest on under three months of history, so read the result as \
         rough."
    )]
    EarlyTest,
    #[display("The history has no recorded decisions, so Callboard is held against rules only.")]
    NothingRecorded,
    #[display(
        "Decisions were recorded on {} of {}; the saving over them counts only those.",
        whole(*recorded as f64),
        count(*tested, "service-day")
    )]
    PartlyRecorded { recorded: usize, tested: usize },
    #[display(
        "Bookings from {} ahead could be used on {} of {}, and the others were not revised. \
         It takes 20 snapshots of working days before a month, at about that lead, and then \
         its own.",
        count(*days_ahead as usize, "day"),
        whole(*used as f64),
        count(*tested, "service-day")
    )]
    FewSnapshots {
        days_ahead: i64,
        used: usize,
        tested: usize,
    },
}
