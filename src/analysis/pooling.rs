//! Services merged into one, as if all their people were trained for each other's work.

use std::collections::BTreeSet;

use crate::demand::Demand;
use crate::model::settings::ServiceSettings;
use crate::model::{
    Date, DayRecord, Month, PlanningContext, Records, ServiceId, Settings, StaffPool, Staffing,
};
use crate::numerics::stats;
use crate::solve::CostModel;

pub struct PooledServices {
    pub records: Records,
    pub settings: Settings,
}

impl PooledServices {
    /// Sums `services` day by day, so that their real correlation is kept.
    pub fn of(
        ctx: PlanningContext,
        demand: &Demand,
        services: &[&ServiceId],
        month: Month,
    ) -> Self {
        let pool = ServiceId::from("pooled");
        let mut records = Records {
            holidays: ctx.records.holidays.clone(),
            ..Records::default()
        };
        let days = services
            .iter()
            .flat_map(|service| ctx.records.history.days(service));
        let dates: BTreeSet<Date> = days.map(|(date, _)| date).collect();
        for date in dates {
            let day = summed_day(ctx, demand, services, date);
            records.history.set(&pool, date, Some(day));
        }
        let contexts: Vec<_> = services
            .iter()
            .map(|service| ctx.service(service, StaffPool::Own))
            .collect();
        for date in month.days() {
            let available = contexts.iter().map(|context| context.available(date)).sum();
            records.availability.set(&pool, date, available);
        }

        let minimums = services
            .iter()
            .map(|service| ctx.settings.of(service).minimum);
        let pooled = ServiceSettings {
            minimum: Staffing::total(minimums),
            rooms_per_person: pooled_rooms_per_person(ctx, services),
            ..ServiceSettings::default()
        };
        let mut settings = ctx.settings.clone();
        *settings.of_mut(&pool) = pooled;
        settings.costs.threshold *= services.len() as u32;
        Self { records, settings }
    }
}

/// A sum is unknown where the hours of a service that was open are.
fn summed_day(
    ctx: PlanningContext,
    demand: &Demand,
    services: &[&ServiceId],
    date: Date,
) -> DayRecord {
    let sum = |figure: fn(DayRecord) -> Option<f64>| {
        let hours_of = |service: &&ServiceId| {
            let is_closed = !demand[*service].is_open(date, ctx.calendar());
            figure(ctx.records.day(service, date)).or(is_closed.then_some(0.0))
        };
        services.iter().map(hours_of).sum()
    };
    DayRecord {
        booked_hours: sum(|day| day.booked_hours),
        actual_hours: sum(|day| day.actual_hours),
        rooms: summed_rooms(ctx, demand, services, date),
        ..DayRecord::default()
    }
}

/// As if each service's most rooms ran at the same hour. `None` unless some were recorded that day.
/// The others then count for what their hours usually need, so that sharing people never seems to
/// save by forgetting a room.
fn summed_rooms(
    ctx: PlanningContext,
    demand: &Demand,
    services: &[&ServiceId],
    date: Date,
) -> Option<u32> {
    let mut is_recorded = false;
    let mut rooms = 0;
    for &service in services {
        let day = ctx.records.day(service, date);
        let hours = day.booked_hours.or(day.actual_hours).unwrap_or(0.0);
        let kind = ctx.calendar().kind(date);
        let set = ctx
            .settings
            .of(service)
            .rooms_on(kind)
            .filter(|_| hours > 0.0);
        let law = CostModel::on(kind, service, &demand[service], ctx.settings).rooms;
        rooms += match (law, day.rooms.or(set)) {
            (Some(_), Some(recorded @ 1..)) => {
                is_recorded = true;
                recorded
            }
            (Some(law), _) => law.typical(hours),
            (None, _) => (hours / ctx.settings.costs.longest_day()).ceil() as u32,
        };
    }
    is_recorded.then_some(rooms)
}

/// The figure at which all their past work takes the same hours of people as it did apart.
fn pooled_rooms_per_person(ctx: PlanningContext, services: &[&ServiceId]) -> f64 {
    /// It is rounded to so many parts of a room, so that services with one figure keep just that.
    const STEPS: f64 = 1e6;
    let mut room_hours = 0.0;
    let mut person_hours = 0.0;
    for &service in services {
        let days = ctx.records.history.days(service);
        let hours: f64 = days
            .filter_map(|(_, day)| day.actual_hours.or(day.booked_hours))
            .sum();
        room_hours += hours;
        person_hours += hours / ctx.settings.of(service).rooms_per_person;
    }
    stats::ratio(room_hours, person_hours).map_or(1.0, |ratio| (STEPS * ratio).round() / STEPS)
}
