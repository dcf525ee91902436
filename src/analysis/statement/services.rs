//! One service's month, summed over the days on which each figure is known.

use std::ops::Add;

use serde::Serialize;

use super::{StatementDay, to_the_cent, total};
use crate::model::{Month, Records, ServiceId};

/// Amounts are money, and hours are those of people. A sum is `None` where no day has its figure,
/// and the calls also where none is on record and some may have been made.
#[derive(Clone, Debug, Serialize)]
pub struct ServiceMonth {
    pub service: ServiceId,
    /// What the whole month was expected to cost when it was published.
    pub planned_cost: Option<f64>,
    /// The same, and what they did cost, for the days that have both figures.
    pub compared: Option<PlannedAndActual>,
    pub duty_days: Option<u32>,
    pub on_call_days: Option<u32>,
    pub calls: Option<u32>,
    pub lent: u32,
    pub borrowed: u32,
    pub call_fees: Option<f64>,
    pub standby: Option<f64>,
    /// Those two together.
    pub paid: Option<f64>,
    pub overtime_hours: Option<f64>,
    /// An estimate, which is no part of `paid`.
    pub overtime_pay: Option<f64>,
    pub idle_hours: Option<f64>,
    /// Of the days that are complete, with the estimate and the weighed costs.
    pub cost: Option<f64>,
    pub days_complete: usize,
    pub days_missing: usize,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct PlannedAndActual {
    pub days: usize,
    pub planned_cost: f64,
    pub cost: f64,
}

impl ServiceMonth {
    pub fn of(records: &Records, service: &ServiceId, month: Month, days: &[StatementDay]) -> Self {
        let count = |figure: fn(&StatementDay) -> Option<u32>| {
            days.iter().filter_map(figure).reduce(u32::add)
        };
        let sum = |figure: fn(&StatementDay) -> Option<f64>| {
            days.iter().filter_map(figure).reduce(f64::add)
        };
        let money = |figure| sum(figure).map(to_the_cent);
        let lacks_calls = days.iter().any(|day| day.calls.is_none());
        let calls = count(|day| day.calls).filter(|&calls| calls > 0 || !lacks_calls);
        let call_fees = calls.and(money(|day| day.call_fees));
        let standby = money(|day| day.standby);
        let paid = total(call_fees.into_iter().chain(standby));
        let published = records.published.within(service, month);
        let expected = published.filter_map(|(_, day)| day.expected_cost.map(to_the_cent));
        let days_missing = days.iter().filter(|day| !day.lacks.is_empty()).count();
        Self {
            service: service.clone(),
            planned_cost: expected.reduce(|sum, cost| to_the_cent(sum + cost)),
            compared: PlannedAndActual::of(days),
            duty_days: count(|day| Some(day.staffing?.regular)),
            on_call_days: count(|day| Some(day.staffing?.on_call)),
            calls,
            lent: days.iter().map(|day| day.lent).sum(),
            borrowed: days.iter().map(|day| day.borrowed).sum(),
            call_fees,
            standby,
            paid: (paid > 0.0 || call_fees.is_some()).then_some(paid),
            overtime_hours: sum(|day| day.overtime_hours),
            overtime_pay: money(|day| day.overtime_pay),
            idle_hours: sum(|day| day.idle_hours),
            cost: money(|day| day.cost),
            days_complete: days.len() - days_missing,
            days_missing,
        }
    }
}

impl PlannedAndActual {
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
