//! What one service's history holds and lacks, and its past staffing as in the paper's Table 1.

use crate::model::{Date, DayRecord, Days, ServiceId, Weekdays};
use crate::numerics::stats;

#[derive(Clone, Debug)]
pub struct HistorySummary {
    pub service: ServiceId,
    pub span: (Date, Date),
    pub days: usize,
    /// Days with booked hours, with actual hours, and with a whole decision.
    pub known: [usize; 3],
    /// Runs of open days that have no row, first and last.
    pub gaps: Vec<(Date, Date)>,
    /// On duty, on call and called in.
    pub staffing: [Option<Spread>; 3],
}

#[derive(Clone, Copy, Debug)]
pub struct Spread {
    pub mean: f64,
    pub deviation: f64,
    pub least: u32,
    pub most: u32,
}

impl HistorySummary {
    pub fn of(service: &ServiceId, history: &Days<DayRecord>, open_days: Weekdays) -> Option<Self> {
        let count =
            |holds: fn(&DayRecord) -> bool| history.values().filter(|record| holds(record)).count();
        let spread = |of: fn(&DayRecord) -> Option<u32>| {
            let counts = || history.values().filter_map(of);
            let values: Vec<f64> = counts().map(f64::from).collect();
            let deviation = stats::deviation(&values).unwrap_or(0.0);
            Some(Spread {
                mean: stats::mean(values)?,
                deviation,
                least: counts().min()?,
                most: counts().max()?,
            })
        };
        let gap = |(before, after): (&Date, &Date)| {
            let mut missing = before
                .iter_days()
                .skip(1)
                .take_while(|date| date < after)
                .filter(|date| open_days.includes(*date));
            missing
                .next()
                .map(|first| (first, missing.last().unwrap_or(first)))
        };
        Some(Self {
            service: service.clone(),
            span: (*history.keys().next()?, *history.keys().next_back()?),
            days: history.len(),
            known: [
                count(|day| day.booked_hours.is_some()),
                count(|day| day.actual_hours.is_some()),
                count(|day| day.staffing().and(day.called).is_some()),
            ],
            gaps: history
                .keys()
                .zip(history.keys().skip(1))
                .filter_map(gap)
                .collect(),
            staffing: [
                spread(|day| day.regular),
                spread(|day| day.on_call),
                spread(|day| day.called),
            ],
        })
    }
}
