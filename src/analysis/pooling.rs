//! Services merged into one, as if all their people were trained for each other's work.

use std::collections::BTreeSet;

use crate::demand::Demand;
use crate::model::settings::ServiceSettings;
use crate::model::{Date, DayRecord, Month, Records, Rules, ServiceId, Settings, Staffing};

/// A department whose one service is the sum of several.
pub struct Pool {
    pub records: Records,
    pub settings: Settings,
}

impl Pool {
    /// Sums `services` day by day, so that their real correlation is kept.
    pub fn of(rules: Rules, demand: &Demand, services: &[&ServiceId], month: Month) -> Self {
        let pool = ServiceId::from("pooled");
        let mut records = Records {
            holidays: rules.records.holidays.clone(),
            ..Records::default()
        };
        let days = services
            .iter()
            .flat_map(|service| rules.records.history.days(service));
        let dates: BTreeSet<Date> = days.map(|(date, _)| date).collect();
        for date in dates {
            let day = summed_day(rules, demand, services, date);
            records.history.set(&pool, date, Some(day));
        }
        let own_rules: Vec<_> = services.iter().map(|service| rules.of(service)).collect();
        for date in month.days() {
            let available = own_rules.iter().map(|own| own.available(date)).sum();
            records.availability.set(&pool, date, available);
        }

        let minimums = services
            .iter()
            .map(|service| rules.settings.of(service).minimum);
        let pooled = ServiceSettings {
            minimum: Staffing::total(minimums),
            ..ServiceSettings::default()
        };
        let mut settings = rules.settings.clone();
        *settings.of_mut(&pool) = pooled;
        settings.costs.threshold *= services.len() as u32;
        Self { records, settings }
    }
}

/// A sum is unknown where the hours of a service that was open are.
fn summed_day(rules: Rules, demand: &Demand, services: &[&ServiceId], date: Date) -> DayRecord {
    let sum = |figure: fn(DayRecord) -> Option<f64>| {
        let own_hours = |service: &&ServiceId| {
            let is_closed = !demand[*service].is_open(date, rules.calendar());
            figure(rules.records.day(service, date)).or(is_closed.then_some(0.0))
        };
        services.iter().map(own_hours).sum()
    };
    DayRecord {
        booked_hours: sum(|day| day.booked_hours),
        actual_hours: sum(|day| day.actual_hours),
        ..DayRecord::default()
    }
}
