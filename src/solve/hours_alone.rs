//! What a plan would be if rooms did not count, which tells where they set its numbers.

use super::{Given, Method, MonthPlan, choose, price_month};
use crate::demand::{Demand, ServiceModel};
use crate::model::{DrawsOn, Rules};

/// Solves each service that has rooms again without them, and notes the result on its open days.
pub fn compare_with_hours_alone(plan: &mut MonthPlan, rules: Rules, demand: &Demand) {
    let mut without_rooms = Demand::new();
    for (service, model) in demand.iter().filter(|(_, model)| model.rooms.is_some()) {
        let mut model = ServiceModel::clone(model);
        model.rooms = None;
        without_rooms.insert(service.clone(), model);
    }
    let priced = price_month(
        rules,
        &without_rooms,
        plan.month,
        DrawsOn::Anyone,
        |service, date| Given {
            fixed: None,
            ..Given::of(rules, service, date)
        },
    );
    let choices = choose(&priced, Method::Exact);
    for day in &mut plan.days {
        if day.forecast.is_some() && without_rooms.contains_key(&day.service_id) {
            day.by_hours_alone = Some(choices.of(&day.service_id, day.date));
        }
    }
}
