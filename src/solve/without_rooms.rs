//! What a plan would be if rooms did not count, which tells where they set its numbers.

use super::{DayInputs, MonthPlan, SolveMethod, choose, price_month};
use crate::demand::{Demand, RoomLaws, ServiceModel};
use crate::model::{PlanningContext, StaffPool};

/// Solves each service that has rooms again without them, and notes the result on its open days.
pub fn compare_with_hours_alone(plan: &mut MonthPlan, ctx: PlanningContext, demand: &Demand) {
    let mut without_rooms = Demand::new();
    let mut settings = ctx.settings.clone();
    for (service, model) in demand {
        let is_set = settings.of_mut(service).rooms.take().is_some();
        if is_set || model.rooms.common.is_some() {
            let mut model = ServiceModel::clone(model);
            model.rooms = RoomLaws::default();
            without_rooms.insert(service.clone(), model);
        }
    }
    let priced = price_month(
        PlanningContext {
            settings: &settings,
            ..ctx
        },
        &without_rooms,
        plan.month,
        StaffPool::Anyone,
        |service, date| DayInputs {
            fixed: None,
            ..DayInputs::of(ctx, service, date)
        },
    );
    let choices = choose(&priced, SolveMethod::Exact);
    for day in &mut plan.days {
        if day.forecast.is_some() && day.cost_model.rooms.is_some() {
            day.by_hours_alone = Some(choices.of(&day.service_id, day.date));
        }
    }
}
