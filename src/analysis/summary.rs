//! What one service's history holds and lacks, and its past staffing as in the paper's Table 1.

use chrono::Weekday;

use crate::model::calendar::days_between;
use crate::model::{ByDate, Date, DateRange, DayRecord, ServiceId, Weekdays};
use crate::numerics::stats;

#[derive(Clone, Debug)]
pub struct HistorySummary {
    pub service: ServiceId,
    pub span: DateRange,
    pub days: usize,
    pub days_with_booked: usize,
    pub days_with_actual: usize,
    pub days_with_rooms: usize,
    /// With the numbers on duty, backups and called in.
    pub days_with_calls: usize,
    pub gaps: Vec<DateRange>,
    /// The booked hours of each week that lies whole within the span, by its Monday.
    pub booked_by_week: ByDate<f64>,
    pub regular: Option<CountStats>,
    pub on_call: Option<CountStats>,
    pub called: Option<CountStats>,
}

#[derive(Clone, Copy, Debug)]
pub struct CountStats {
    pub mean: f64,
    pub deviation: f64,
    pub least: u32,
    pub most: u32,
}

impl HistorySummary {
    pub fn of(
        service: &ServiceId,
        history: &ByDate<DayRecord>,
        open_days: Weekdays,
    ) -> Option<Self> {
        let days = history.values();
        let count = |holds: fn(&&DayRecord) -> bool| days.clone().filter(holds).count();
        let spread =
            |of: fn(&DayRecord) -> Option<u32>| CountStats::of(days.clone().filter_map(of));
        let neighbours = history.keys().zip(history.keys().skip(1));
        let gaps = neighbours.filter_map(|(&before, &after)| gap(before, after, open_days));
        let range = DateRange {
            from: *history.keys().next()?,
            to: *history.keys().next_back()?,
        };
        Some(Self {
            service: service.clone(),
            span: range,
            days: history.len(),
            days_with_booked: count(|day| day.booked_hours.is_some()),
            days_with_actual: count(|day| day.actual_hours.is_some()),
            days_with_rooms: count(|day| day.rooms.is_some()),
            days_with_calls: count(|day| day.head_counts().is_some()),
            gaps: gaps.collect(),
            booked_by_week: booked_by_week(history, range),
            regular: spread(|day| day.regular),
            on_call: spread(|day| day.on_call),
            called: spread(|day| day.called),
        })
    }

    pub fn has_staffing(&self) -> bool {
        self.regular.or(self.on_call).or(self.called).is_some()
    }
}

impl CountStats {
    fn of(counts: impl Iterator<Item = u32> + Clone) -> Option<Self> {
        let values: Vec<f64> = counts.clone().map(f64::from).collect();
        Some(Self {
            deviation: stats::deviation(&values).unwrap_or(0.0),
            mean: stats::mean(values)?,
            least: counts.clone().min()?,
            most: counts.max()?,
        })
    }
}

fn gap(before: Date, after: Date, open_days: Weekdays) -> Option<DateRange> {
    let mut missing = days_between(before, after).filter(|date| open_days.includes(*date));
    let from = missing.next()?;
    let to = missing.last().unwrap_or(from);
    Some(DateRange { from, to })
}

fn booked_by_week(history: &ByDate<DayRecord>, range: DateRange) -> ByDate<f64> {
    let mut weeks = ByDate::new();
    for (date, day) in history {
        let week = date.week(Weekday::Mon);
        if let Some(hours) = day.booked_hours
            && range.covers(week.first_day())
            && range.covers(week.last_day())
        {
            *weeks.entry(week.first_day()).or_default() += hours;
        }
    }
    weeks
}
