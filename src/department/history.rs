//! What happened on past days.

use super::History;
use crate::analysis::incurred;
use crate::model::{CostSplit, Date, DayRecord, HeadCounts, PlanningContext, ServiceId, Settings};

impl<'a> History<'a> {
    pub fn get(&self, service: &ServiceId, date: Date) -> Option<&'a DayRecord> {
        self.0.records.history.get(service, date)
    }

    /// Blank where nothing is on record.
    pub fn day(&self, service: &ServiceId, date: Date) -> DayRecord {
        self.records.day(service, date)
    }

    pub fn latest_first(&self, service: &ServiceId) -> impl Iterator<Item = (Date, &'a DayRecord)> {
        self.0.records.history.days(service).rev()
    }

    pub fn similar_days(
        &self,
        service: &ServiceId,
        date: Date,
    ) -> impl Iterator<Item = (Date, &'a DayRecord)> {
        let (calendar, before) = (self.0.holidays(), date.min(self.today));
        let days = self.latest_first(service);
        days.filter(move |&(day, _)| day < before && calendar.kind(day) == calendar.kind(date))
    }

    pub fn head_counts(&self, service: &ServiceId, date: Date) -> Option<HeadCounts> {
        self.records.head_counts(service, date)
    }

    /// What a day cost, at the rates in force then.
    pub fn cost(&self, service: &ServiceId, date: Date) -> Option<CostSplit> {
        let counts = self.head_counts(service, date)?;
        let actual = self.day(service, date).actual_hours?;
        let settings = &Settings::on(&self.records, date);
        let then = PlanningContext {
            settings,
            ..self.context()
        };
        Some(incurred(then, service, date, counts, actual))
    }
}
