//! Every policy played over one service's month.

use std::slice;

use enum_map::EnumMap;

use super::Policy;
use super::bills_only::BillsOnly;
use super::like_days::LikeDays;
use crate::demand::{Forecast, ServiceModel};
use crate::model::{CostSplit, Costs, Date, Hours, Month, Rules, ServiceId, Staffing, Turnout};
use crate::solve::{Method, PricedDay, PricedService, best_call, choose};

/// One service-day with both kinds of hours, and what each policy did on it.
pub struct PlayedDay {
    pub date: Date,
    pub hours: Hours,
    /// The booked hours that were expected.
    pub forecast_hours: f64,
    /// The record has none for a day whose decisions were not kept.
    pub turnouts: EnumMap<Policy, Option<Turnout>>,
}

impl PlayedDay {
    pub fn cost(&self, policy: Policy, costs: &Costs) -> Option<CostSplit> {
        Some(costs.incurred(self.turnouts[policy]?, self.hours))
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
    let usage = &model.usage;
    let record = |date| rules.records.day(service, date);
    let dates = month.days().filter(|&date| record(date).hours().is_some());
    let priced = PricedService::new(rules, service, model, dates, |_| None);
    let choices = choose(slice::from_ref(&priced), Method::Exact);
    let bills_only = BillsOnly::new(&priced);
    let like_days = LikeDays::before(rules, service, usage, month.first());

    let play_day = |day: &PricedDay| {
        let record = record(day.date);
        let hours = record.hours()?;
        let like = like_days[rules.calendar().kind(day.date)];
        let bills_plans = bills_only.plans(day, like);
        let allowed = |wanted| match day.forecast {
            Some(_) => day.limits.clamp(wanted),
            None => Staffing::default(),
        };
        let with_best_call = |staffing: Staffing, costs| {
            Some(staffing.calling(best_call(costs, usage, staffing, hours.booked)))
        };
        let simple = Staffing::new(like.rule_of_thumb.regular, costs.threshold);
        let turnouts = EnumMap::from_fn(|policy| match policy {
            Policy::Callboard => with_best_call(choices.of(service, day.date), costs),
            Policy::Recorded => record.turnout(),
            Policy::RuleOfThumb => with_best_call(allowed(like.rule_of_thumb), costs),
            Policy::Simple => with_best_call(allowed(simple), costs),
            Policy::ExplicitCapped => with_best_call(bills_plans.capped, &bills_only.costs),
            Policy::ExplicitSteady => with_best_call(bills_plans.steady, &bills_only.costs),
            Policy::Hindsight => Some(hindsight(costs, day, hours)),
        });
        Some(PlayedDay {
            date: day.date,
            hours,
            forecast_hours: day.forecast.as_ref().map_or(0.0, Forecast::mean),
            turnouts,
        })
    };
    priced.days.iter().filter_map(play_day).collect()
}

/// The cheapest number on duty, had the day's `hours` been known. No list is then needed.
fn hindsight(costs: &Costs, day: &PricedDay, hours: Hours) -> Turnout {
    let for_the_work = (hours.actual / costs.shift_hours).ceil();
    let for_cover = costs.people_short(hours.booked, 0);
    let enough = for_the_work.max(for_cover) as u32;
    let fewest = match day.forecast {
        Some(_) => day.limits.floor().regular,
        None => 0,
    };
    let most = enough
        .min(day.limits.available.unwrap_or(enough))
        .max(fewest);
    let turnouts = (fewest..=most).map(|regular| Staffing::new(regular, 0).calling(0));
    let cost = |turnout: &Turnout| costs.incurred(*turnout, hours).total();
    turnouts
        .min_by(|one, other| cost(one).total_cmp(&cost(other)))
        .unwrap_or_default()
}
