//! One service's month, summed over the days on which each figure is known.

use serde::Serialize;

use super::{StatementDay, to_the_cent, total};
use crate::model::{Month, Records, ServiceId};

/// Amounts are money, and hours are those of people.
#[derive(Clone, Debug, Serialize)]
pub struct ServiceMonth {
    pub service: ServiceId,
    /// What the whole month was expected to cost when it was published.
    pub planned_cost: Option<f64>,
    /// The same, and what they did cost, for the days that have both figures.
    pub compared: Option<Comparison>,
    pub duty_days: u32,
    pub on_call_days: u32,
    pub calls: u32,
    pub lent: u32,
    pub borrowed: u32,
    pub call_fees: f64,
    pub standby: f64,
    pub overtime_hours: f64,
    pub overtime_pay: f64,
    pub idle_hours: f64,
    /// Of the days that are complete, with the hidden costs.
    pub cost: f64,
    pub days_complete: usize,
    pub days_missing: usize,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Comparison {
    pub days: usize,
    pub planned_cost: f64,
    pub cost: f64,
}

impl ServiceMonth {
    pub fn of(records: &Records, service: &ServiceId, month: Month, days: &[StatementDay]) -> Self {
        let count = |figure: fn(&StatementDay) -> Option<u32>| days.iter().filter_map(figure).sum();
        let known = |figure: fn(&StatementDay) -> Option<f64>| days.iter().filter_map(figure);
        let hours = |figure| known(figure).fold(0.0, |sum, hours| sum + hours);
        let published = records.published.within(service, month);
        let expected = published.filter_map(|(_, day)| day.expected_cost.map(to_the_cent));
        let days_missing = days.iter().filter(|day| !day.lacks.is_empty()).count();
        Self {
            service: service.clone(),
            planned_cost: expected.reduce(|sum, cost| to_the_cent(sum + cost)),
            compared: Comparison::of(days),
            duty_days: count(|day| Some(day.staffing?.regular)),
            on_call_days: count(|day| Some(day.staffing?.on_call)),
            calls: count(|day| day.calls),
            lent: count(|day| Some(day.lent)),
            borrowed: count(|day| Some(day.borrowed)),
            call_fees: total(known(|day| day.call_fees)),
            standby: total(known(|day| day.standby)),
            overtime_hours: hours(|day| day.overtime_hours),
            overtime_pay: total(known(|day| day.overtime_pay)),
            idle_hours: hours(|day| day.idle_hours),
            cost: total(known(|day| day.cost)),
            days_complete: days.len() - days_missing,
            days_missing,
        }
    }
}

impl Comparison {
    fn of(days: &[StatementDay]) -> Option<Self> {
        let has_both = |day: &&StatementDay| day.planned_cost.and(day.cost).is_some();
        let days = Vec::from_iter(days.iter().filter(has_both));
        (!days.is_empty()).then(|| Self {
            days: days.len(),
            planned_cost: total(days.iter().filter_map(|day| day.planned_cost)),
            cost: total(days.iter().filter_map(|day| day.cost)),
        })
    }
}
