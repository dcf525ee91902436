//! Each service's days as they went, and what they cost.

use derive_more::Display;
use serde::Serialize;

use super::rates::MonthRates;
use super::to_the_cent;
use crate::demand::{RoomLaw, ServiceModel, Usage};
use crate::model::rates::Rates;
use crate::model::{
    CostSplit, Crew, Date, HeadCounts, PlanningContext, Records, ServiceId, Staffing,
};
use crate::solve::CostModel;

/// A figure is `None` where the record lacks what it rests on. Hours beyond `actual_hours` are
/// those of people, and amounts are money.
#[derive(Clone, Debug, Serialize)]
pub struct StatementDay {
    pub date: Date,
    pub service: ServiceId,
    /// As it was published, or overridden.
    pub planned: Option<Staffing>,
    pub planned_cost: Option<f64>,
    /// Without vacancies. Whoever came in at short notice is among the calls.
    pub staffing: Option<Staffing>,
    pub calls: Option<u32>,
    pub lent: u32,
    pub borrowed: u32,
    pub actual_hours: Option<f64>,
    pub call_fees: Option<f64>,
    pub standby: Option<f64>,
    /// The day's pooled hours beyond the shifts of those who were in.
    pub overtime_hours: Option<f64>,
    /// What those would cost. It is an estimate, and nobody is known to have been paid it.
    pub overtime_pay: Option<f64>,
    pub idle_hours: Option<f64>,
    /// With the hidden costs, as the plan's is.
    pub cost: Option<f64>,
    pub lacks: Vec<MissingFigure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum MissingFigure {
    #[display("head counts")]
    Staffing,
    #[display("the call")]
    Call,
    #[display("actual hours")]
    ActualHours,
}

pub fn of_service(
    ctx: PlanningContext,
    service: &ServiceId,
    model: &ServiceModel,
    rates: &MonthRates,
) -> Vec<StatementDay> {
    let records = ctx.records;
    let began = records.history.days(service).next().map(|(date, _)| date);
    let mut days = Vec::new();
    for (date, settings) in rates.days() {
        let day = StatementDay::new(PlanningContext { settings, ..ctx }, service, date);
        let had_people = match day.staffing {
            Some(staffing) => staffing.people() + day.borrowed + day.calls.unwrap_or(0) > 0,
            None => began.is_some_and(|first| first <= date) && model.is_open(date, ctx.calendar()),
        };
        if had_people || records.day(service, date).had_work() {
            days.push(day);
        }
    }
    days
}

/// What a day cost under the settings that were in force on it. With W the actual hours over the
/// rooms per person, and k people in after the moves, overtime is (W − hk)⁺ and idle time is (hk −
/// W)⁺. Only rooms that were recorded or set count, since a fitted law moves with later days.
pub fn incurred(
    ctx: PlanningContext,
    service: &ServiceId,
    date: Date,
    counts: HeadCounts,
    actual: f64,
) -> CostSplit {
    let of_service = ctx.settings.of(service);
    let model = CostModel {
        rooms: of_service
            .rooms_on(ctx.calendar().kind(date))
            .map(RoomLaw::fixed),
        rooms_per_person: of_service.rooms_per_person,
        // The hours are known, so their law does not count.
        ..CostModel::new(ctx.settings.costs, Usage::as_booked(1.0))
    };
    let booking = ctx.records.day(service, date).booking();
    model.incurred(counts, booking.unwrap_or_default(), actual)
}

impl StatementDay {
    fn new(ctx: PlanningContext, service: &ServiceId, date: Date) -> Self {
        let records = ctx.records;
        let rates = Rates::of(ctx.settings);
        let record = records.day(service, date);
        let staffing = staffing_of(records, service, date);
        let had_no_backups = staffing.is_some_and(|staffing| staffing.on_call == 0);
        let calls = record.called.or(had_no_backups.then_some(0));
        let counts = staffing.unwrap_or_default().with_called(calls.unwrap_or(0));
        let counts = records.complete_counts(counts, service, date);

        let missing = [
            (MissingFigure::Staffing, staffing.is_none()),
            (MissingFigure::Call, calls.is_none()),
            (MissingFigure::ActualHours, record.actual_hours.is_none()),
        ];
        let lacks = missing
            .into_iter()
            .filter_map(|(lack, is_so)| is_so.then_some(lack));
        let lacks: Vec<MissingFigure> = lacks.collect();
        let crew = records.crews.get(service, date);
        let covering = crew.map_or(0, |crew| crew.short_notice_covers().count() as u32);
        let promoted = crew.map_or(0, Crew::promoted_backups);
        let as_paid = |on_the_day: Staffing| {
            Staffing::new(
                on_the_day.regular.saturating_sub(covering),
                on_the_day.on_call + promoted,
            )
        };
        let staffing = staffing.map(as_paid);
        let calls = calls
            .or((covering > 0).then_some(0))
            .map(|calls| calls + covering);
        let counts = HeadCounts {
            staffing: as_paid(counts.staffing),
            called: counts.called + covering,
            from_outside: counts.from_outside + covering - promoted,
            ..counts
        };
        let actual = record.actual_hours.filter(|_| lacks.is_empty());
        let split = actual.map(|actual| incurred(ctx, service, date, counts, actual));
        let published = records.published.get(service, date);
        Self {
            date,
            service: service.clone(),
            planned: records.chosen_staffing(service, date),
            planned_cost: published.and_then(|day| day.expected_cost.map(to_the_cent)),
            staffing,
            calls,
            lent: counts.lent,
            borrowed: counts.borrowed,
            actual_hours: record.actual_hours,
            call_fees: calls.map(|calls| to_the_cent(rates.call) * f64::from(calls)),
            standby: staffing
                .map(|staffing| to_the_cent(rates.standby) * f64::from(staffing.on_call)),
            overtime_hours: split.map(|split| split.overtime_hours),
            overtime_pay: split.map(|split| to_the_cent(split.overtime)),
            idle_hours: split.map(|split| split.idle_hours),
            cost: split.map(|split| to_the_cent(split.total())),
            lacks,
        }
    }
}

/// The history's head counts, unless they count a vacancy; else the names; else the plan.
fn staffing_of(records: &Records, service: &ServiceId, date: Date) -> Option<Staffing> {
    let crew = records.crews.get(service, date);
    let named = crew.map(Crew::staffing);
    let counts_a_vacancy = |recorded: &Staffing| {
        crew.is_some_and(|crew| {
            crew.reserved_gaps() > 0 && crew.staffing().people() < recorded.people()
        })
    };
    let recorded = records.day(service, date).staffing();
    recorded
        .filter(|recorded| !counts_a_vacancy(recorded))
        .or(named)
        .or(records.chosen_staffing(service, date))
}
