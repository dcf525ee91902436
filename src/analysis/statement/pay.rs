//! Each person's days and pay.

use std::collections::BTreeMap;

use derive_more::Display;
use serde::Serialize;

use super::rates::MonthRates;
use super::{StatementDay, to_the_cent, total};
use crate::model::rates::Rates;
use crate::model::{
    Crew, Date, Month, PersonId, PlanningContext, Records, ServiceDay, ServiceId, Staffing,
    StatementWarning,
};
use crate::roster::contracted;

/// Amounts are money.
#[derive(Clone, Debug, Serialize)]
pub struct PersonPay {
    pub name: PersonId,
    /// The home service at the end of the month.
    pub service: Option<ServiceId>,
    #[serde(flatten)]
    pub days: DayCounts,
    pub owed: u32,
    pub extra_shifts: u32,
    pub declined: u32,
    pub call_pay: f64,
    pub standby_pay: f64,
    pub extra_shift_pay: f64,
    pub pay: f64,
    /// The part of `days` that fell on weekends, and on holidays.
    pub weekends: DayCounts,
    pub holidays: DayCounts,
    /// Days that the person may have worked, of which the record does not say.
    pub days_unknown: Vec<Date>,
    pub items: Vec<PayItem>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct DayCounts {
    pub duty_days: u32,
    pub on_call_days: u32,
    pub calls: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct PayItem {
    pub date: Date,
    pub service: ServiceId,
    pub moved_to: Option<ServiceId>,
    pub item: PayKind,
    pub day: PayDayType,
    pub amount: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Display, Serialize)]
#[serde(rename_all = "snake_case")]
#[display(rename_all = "lowercase")]
pub enum PayKind {
    /// Within contract, and so covered by salary.
    Duty,
    #[display("extra shift")]
    ExtraShift,
    Standby,
    Call,
    #[display("call, from outside the list")]
    CallFromOutside,
    #[display("call, to cover an absence")]
    Cover,
    Declined,
}

#[derive(Clone, Copy, Debug, PartialEq, Display, Serialize)]
#[serde(rename_all = "snake_case")]
#[display(rename_all = "lowercase")]
pub enum PayDayType {
    Weekday,
    Weekend,
    Holiday,
}

const DUTIES: [PayKind; 2] = [PayKind::Duty, PayKind::ExtraShift];
const CALLS: [PayKind; 3] = [PayKind::Call, PayKind::CallFromOutside, PayKind::Cover];

/// Everyone who has a day in the month, or whose service has names in it while they are employed.
pub fn of_everyone(
    ctx: PlanningContext,
    month: Month,
    days: &[StatementDay],
    rates: &MonthRates,
) -> Vec<PersonPay> {
    let records = ctx.records;
    let mut items: BTreeMap<&PersonId, Vec<PayItem>> = BTreeMap::new();
    for (name, person) in &records.people {
        let is_named = |(date, _): (Date, _)| {
            let service = &person.contract_on(date).service;
            person.is_employed_on(date) && records.crews.get(service, date).is_some()
        };
        if rates.days().any(is_named) {
            items.insert(name, Vec::new());
        }
    }
    for (date, settings) in rates.days() {
        let rates = Rates::of(settings);
        for service in records.crews.services() {
            for (name, item) in records
                .crews
                .get(service, date)
                .into_iter()
                .flat_map(items_of)
            {
                let items_so_far = items.entry(name).or_default();
                let has_met_contract =
                    || count(items_so_far.iter(), &DUTIES) >= contracted_days(ctx, name, month);
                let (item, amount) = match item {
                    PayKind::Duty | PayKind::ExtraShift if has_met_contract() => {
                        (PayKind::ExtraShift, rates.extra_shift)
                    }
                    PayKind::Standby => (item, rates.standby),
                    PayKind::Call | PayKind::CallFromOutside | PayKind::Cover => (item, rates.call),
                    PayKind::Duty | PayKind::ExtraShift | PayKind::Declined => (item, 0.0),
                };
                let moved_to = records
                    .moved_to(name, date)
                    .filter(|_| item != PayKind::Standby);
                items_so_far.push(PayItem {
                    date,
                    service: service.clone(),
                    moved_to: moved_to.cloned(),
                    item,
                    day: PayDayType::of(PlanningContext { settings, ..ctx }, date),
                    amount: to_the_cent(amount),
                });
            }
        }
    }
    let pay = |(name, items)| PersonPay::new(ctx, name, month, days, items);
    items.into_iter().map(pay).collect()
}

fn items_of(crew: &Crew) -> impl Iterator<Item = (&PersonId, PayKind)> {
    let uses = [
        (&crew.regular[..], PayKind::Duty),
        (&crew.on_call, PayKind::Standby),
        (crew.called_in(), PayKind::Call),
        (&crew.from_outside, PayKind::CallFromOutside),
        (&crew.declined, PayKind::Declined),
    ];
    let uses = uses.into_iter();
    let items = uses.flat_map(|(names, item)| names.iter().map(move |name| (name, item)));
    let covering = crew.short_notice_covers().flat_map(|cover| {
        let standby = cover.was_backup.then_some(PayKind::Standby);
        standby
            .into_iter()
            .chain([PayKind::Cover])
            .map(|item| (&cover.name, item))
    });
    let is_paid_as_a_call =
        |name: &PersonId| crew.short_notice_covers().any(|cover| cover.name == *name);
    items
        .filter(move |(name, _)| !is_paid_as_a_call(name))
        .chain(covering)
}

/// Someone whom `extra` adds is full time. The contract of someone who is no longer on the staff
/// list is not known, so no day of theirs is beyond it.
fn contracted_days(ctx: PlanningContext, name: &PersonId, month: Month) -> u32 {
    match ctx.records.people.get(name) {
        Some(person) => contracted::remaining(
            ctx.records,
            name,
            &contracted::current(ctx, name, person, month),
        ),
        None if name.is_unnamed() => ctx.settings.shifts_per_month,
        None => month.days().count() as u32,
    }
}

fn count<'a>(items: impl IntoIterator<Item = &'a PayItem>, kinds: &[PayKind]) -> u32 {
    let items = items.into_iter();
    items.filter(|item| kinds.contains(&item.item)).count() as u32
}

impl PersonPay {
    fn new(
        ctx: PlanningContext,
        name: &PersonId,
        month: Month,
        days: &[StatementDay],
        items: Vec<PayItem>,
    ) -> Self {
        let paid = |kinds: &[PayKind]| {
            let items = items.iter().filter(|item| kinds.contains(&item.item));
            total(items.map(|item| item.amount))
        };
        let on = |day: PayDayType| DayCounts::of(items.iter().filter(move |item| item.day == day));
        let unknown = days.iter().filter(|day| is_unknown(ctx.records, name, day));
        Self {
            name: name.clone(),
            service: ctx.records.service_of(name, month.last()).cloned(),
            days: DayCounts::of(items.iter()),
            owed: contracted_days(ctx, name, month),
            extra_shifts: count(&items, &[PayKind::ExtraShift]),
            declined: count(&items, &[PayKind::Declined]),
            call_pay: paid(&CALLS),
            standby_pay: paid(&[PayKind::Standby]),
            extra_shift_pay: paid(&[PayKind::ExtraShift]),
            pay: total(items.iter().map(|item| item.amount)),
            weekends: on(PayDayType::Weekend),
            holidays: on(PayDayType::Holiday),
            days_unknown: unknown.map(|day| day.date).collect(),
            items,
        }
    }
}

/// Whether the person's home service has no names that day, or they were a backup and it is not
/// known who came.
fn is_unknown(records: &Records, name: &PersonId, day: &StatementDay) -> bool {
    let Some(crew) = records.crews.get(&day.service, day.date) else {
        let is_home = records.service_of(name, day.date) == Some(&day.service);
        let is_elsewhere = records.assignment_of(name, day.date).role().is_some();
        return is_home && !is_elsewhere && records.is_present(name, day.date);
    };
    let named_calls = named_calls(crew);
    let may_have_come =
        crew.on_call.contains(name) && !crew.is_working(name) && !crew.declined.contains(name);
    may_have_come && day.calls.is_none_or(|calls| calls > named_calls)
}

fn named_calls(crew: &Crew) -> u32 {
    items_of(crew)
        .filter(|(_, item)| CALLS.contains(item))
        .count() as u32
}

/// Where people's pay does not add up to their service's, because its counts are not its names.
pub fn disagreements(records: &Records, days: &[StatementDay]) -> Option<StatementWarning> {
    let disagrees = |day: &&StatementDay| {
        records
            .crews
            .get(&day.service, day.date)
            .is_some_and(|crew| {
                let named = |kind| items_of(crew).filter(|&(_, item)| item == kind).count() as u32;
                day.staffing != Some(Staffing::new(named(PayKind::Duty), named(PayKind::Standby)))
                    || day.calls.is_some_and(|calls| calls != named_calls(crew))
            })
    };
    let days = days.iter().filter(disagrees);
    let days = Vec::from_iter(days.map(|day| ServiceDay::new(&day.service, day.date)));
    (!days.is_empty()).then_some(StatementWarning::NamesDisagree(days))
}

impl PersonPay {
    /// One of the amounts, unless it is 0 only for want of a record.
    pub fn if_known(&self, amount: f64) -> Option<f64> {
        (amount > 0.0 || self.days_unknown.is_empty()).then_some(amount)
    }
}

impl DayCounts {
    fn of<'a>(items: impl Iterator<Item = &'a PayItem> + Clone) -> Self {
        Self {
            duty_days: count(items.clone(), &DUTIES),
            on_call_days: count(items.clone(), &[PayKind::Standby]),
            calls: count(items, &CALLS),
        }
    }

    pub fn worked(self) -> u32 {
        self.duty_days + self.calls
    }
}

impl PayDayType {
    fn of(ctx: PlanningContext, date: Date) -> Self {
        if ctx.calendar().is_holiday(date) {
            Self::Holiday
        } else if ctx.settings.staff.weekend.includes(date) {
            Self::Weekend
        } else {
            Self::Weekday
        }
    }
}
