//! Services merged into one, as if all their people were trained for each other's work.

use crate::demand::Demand;
use crate::model::{Date, DayRecord, Month, Records, Rules, ServiceId, Settings, Staffing};

/// A department whose one service is the sum of `services`, day by day, so that their real
/// correlation is kept.
pub fn pooled(
    rules: Rules,
    demand: &Demand,
    services: &[&ServiceId],
    month: Month,
) -> (Records, Settings) {
    let pool = ServiceId::from("pooled");
    let history = &rules.records.history;
    let mut records = Records {
        holidays: rules.records.holidays.clone(),
        ..Records::default()
    };
    for date in services
        .iter()
        .flat_map(|service| history.days(service))
        .map(|(date, _)| date)
    {
        let sum = |hours: fn(&DayRecord) -> Option<f64>| -> Option<f64> {
            let closed = |service: &ServiceId| {
                (!demand[service].is_open(date, rules.calendar())).then_some(0.0)
            };
            services
                .iter()
                .map(|service| {
                    history
                        .get(service, date)
                        .and_then(hours)
                        .or(closed(service))
                })
                .sum()
        };
        if records.history.get(&pool, date).is_none() {
            let booked_hours = sum(|day| day.booked_hours);
            let actual_hours = sum(|day| day.actual_hours);
            records.history.set(
                &pool,
                date,
                Some(DayRecord {
                    booked_hours,
                    actual_hours,
                    ..DayRecord::default()
                }),
            );
        }
    }
    let own_rules: Vec<_> = services.iter().map(|service| rules.of(service)).collect();
    let available = |date: Date| own_rules.iter().map(|own| own.available(date)).sum();
    for date in month.days() {
        records.availability.set(&pool, date, available(date));
    }

    let mut settings = rules.settings.clone();
    settings.costs.threshold *= services.len() as u32;
    let minimums = || {
        services
            .iter()
            .map(|service| rules.settings.of(service).minimum)
    };
    *settings.of_mut(&pool) = Default::default();
    settings.of_mut(&pool).minimum = Staffing::new(
        minimums().map(|least| least.regular).sum(),
        minimums().map(|least| least.on_call).sum(),
    );
    (records, settings)
}
