//! Every policy played over one service's month.

use std::slice;

use enum_map::EnumMap;

use super::Policy;
use super::bills_only::BillsOnly;
use super::like_days::LikeDays;
use crate::demand::{Forecast, ServiceModel};
use crate::model::{CostSplit, Costs, Date, DrawsOn, Month, Rules, ServiceId, Staffing, Turnout};
use crate::solve::{CostModel, Method, Need, PricedDay, PricedService, choose};

/// One service-day with both kinds of hours, and what each policy did on it.
pub struct PlayedDay {
    pub date: Date,
    pub booked_hours: f64,
    /// The hours of people that it really took.
    pub person_hours: f64,
    /// In doubt only where the service has rooms, and this day's were not recorded.
    pub need: Need,
    /// The booked hours that were expected.
    pub forecast_hours: f64,
    /// The record has none for a day whose decisions were not kept.
    pub turnouts: EnumMap<Policy, Option<Turnout>>,
}

impl PlayedDay {
    pub fn cost(&self, policy: Policy, costs: &Costs) -> Option<CostSplit> {
        Some(self.cost_with(self.turnouts[policy]?, costs))
    }

    pub fn cost_with(&self, turnout: Turnout, costs: &Costs) -> CostSplit {
        let shortage = self.need.shortage(turnout.people_in());
        costs.incurred(turnout, self.person_hours, shortage.people)
    }
}

/// Plays every policy on one month, with a `model` and averages from earlier months only.
pub fn play(
    rules: Rules,
    service: &ServiceId,
    model: &ServiceModel,
    month: Month,
) -> Vec<PlayedDay> {
    let costs = &rules.settings.costs;
    let record = |date| rules.records.day(service, date);
    let dates = month.days().filter(|&date| record(date).hours().is_some());
    let priced = PricedService::new(rules, service, model, dates, DrawsOn::Own, |_| None);
    let choices = choose(slice::from_ref(&priced), Method::Exact);
    let bills_only = BillsOnly::new(&priced);
    let cost_model = &priced.cost_model;
    let like_days = LikeDays::before(rules, service, cost_model, month.first());

    let play_day = |day: &PricedDay| {
        let record = record(day.date);
        let booking = record.booking()?;
        let played = PlayedDay {
            date: day.date,
            booked_hours: booking.booked_hours,
            person_hours: cost_model.person_hours(record.actual_hours?),
            need: cost_model.need(booking),
            forecast_hours: day.forecast.as_ref().map_or(0.0, Forecast::mean),
            turnouts: EnumMap::default(),
        };
        let like = like_days[rules.calendar().kind(day.date)];
        let bills_plans = bills_only.plans(day, like);
        let allowed = |wanted| match day.forecast {
            Some(_) => day.limits.clamp(wanted),
            None => Staffing::default(),
        };
        let with_best_call = |staffing: Staffing, model: &CostModel| {
            Some(staffing.calling(model.best_call(staffing, booking)))
        };
        let simple = Staffing::new(like.rule_of_thumb.regular, costs.threshold);
        let turnouts = EnumMap::from_fn(|policy| match policy {
            Policy::Callboard => with_best_call(choices.of(service, day.date), cost_model),
            Policy::Recorded => record.turnout(),
            Policy::RuleOfThumb => with_best_call(allowed(like.rule_of_thumb), cost_model),
            Policy::Simple => with_best_call(allowed(simple), cost_model),
            Policy::ExplicitCapped => with_best_call(bills_plans.capped, &bills_only.model),
            Policy::ExplicitSteady => with_best_call(bills_plans.steady, &bills_only.model),
            Policy::Hindsight => Some(hindsight(costs, day, &played)),
        });
        Some(PlayedDay { turnouts, ..played })
    };
    priced.days.iter().filter_map(play_day).collect()
}

/// The cheapest number on duty, had it been known how the day was `played`. No list is then needed.
fn hindsight(costs: &Costs, day: &PricedDay, played: &PlayedDay) -> Turnout {
    let for_the_work = (played.person_hours / costs.shift_hours).ceil() as u32;
    let enough = for_the_work.max(played.need.most());
    let fewest = match day.forecast {
        Some(_) => day.limits.floor().regular,
        None => 0,
    };
    let most = enough
        .min(day.limits.available.unwrap_or(enough))
        .max(fewest);
    let turnouts = (fewest..=most).map(|regular| Staffing::new(regular, 0).calling(0));
    let cost = |turnout: &Turnout| played.cost_with(*turnout, costs).total();
    turnouts
        .min_by(|one, other| cost(one).total_cmp(&cost(other)))
        .unwrap_or_default()
}
