//! Every policy replayed over one service's month.

use std::collections::BTreeMap;
use std::ops::Range;
use std::slice;

use enum_map::EnumMap;

use super::Policy;
use super::bills_only::{BillsOnly, paid_only};
use super::rule_of_thumb::KindAverages;
use crate::demand::{Forecast, ServiceModel};
use crate::model::{
    CostSplit, Costs, Date, DayKind, HeadCounts, Month, PlanningContext, ServiceId, StaffPool,
    Staffing,
};
use crate::solve::{
    BookedDay, CostModel, DayInputs, PeopleNeeded, PricedDay, PricedService, SolveMethod, choose,
};

pub type ReplayedDays = BTreeMap<ServiceId, Vec<ReplayedDay>>;

/// One day's numbers, had it been revised so many days ahead. A lead at which its bookings could
/// not be used is left out.
pub type Revisions = BTreeMap<i64, Staffing>;

/// One service-day with both kinds of hours, and what each policy did on it.
pub struct ReplayedDay {
    pub date: Date,
    pub booked_hours: f64,
    /// The hours of people that it really took.
    pub person_hours: f64,
    /// Uncertain only where the service has rooms, and this day's were not recorded.
    pub need: PeopleNeeded,
    pub forecast_hours: f64,
    pub fewest_on_duty: u32,
    /// `None` is no limit.
    pub available: Option<u32>,
    /// As it looked the afternoon before, with all costs and with those paid out.
    booked: BookedDay,
    billed: BookedDay,
    /// The record has none for a day whose decisions were not kept, and `revised` none until it is
    /// replayed.
    pub counts: EnumMap<Policy, Option<HeadCounts>>,
    pub revisions: Revisions,
    /// What the policy `revised` pays for its changes, in money.
    change_cost: f64,
}

impl ReplayedDay {
    /// In money, with its changes.
    pub fn cost(&self, policy: Policy, costs: &Costs) -> Option<f64> {
        let of_the_day = self.cost_with(self.counts[policy]?, costs);
        Some(of_the_day.total() + self.change_cost(policy))
    }

    pub fn planned(&self) -> Staffing {
        self.counts[Policy::Callboard].unwrap_or_default().staffing
    }

    /// Gives the policy `revised` these numbers and the best call, at `change` for each person's
    /// day.
    pub fn revise_to(&mut self, staffing: Staffing, change: f64) {
        let called = self.booked.best_call(staffing);
        self.counts[Policy::Revised] = Some(staffing.with_called(called));
        self.change_cost = change * f64::from(self.changed(Policy::Revised));
    }

    /// The people whose day `policy` changed after it was planned.
    pub fn changed(&self, policy: Policy) -> u32 {
        let revised = self.counts[policy].filter(|_| policy == Policy::Revised);
        revised.map_or(0, |counts| self.planned().changes_to(counts.staffing))
    }

    pub fn change_cost(&self, policy: Policy) -> f64 {
        if policy == Policy::Revised {
            self.change_cost
        } else {
            0.0
        }
    }

    pub fn cost_with(&self, counts: HeadCounts, costs: &Costs) -> CostSplit {
        let shortage = self.need.shortage(counts.people_in());
        costs.incurred(counts, self.person_hours, shortage.people)
    }

    /// G(k) in money, as far as `policy` knows the day and weighs the `costs`.
    pub fn expected_cost(&self, policy: Policy, people: u32, costs: &Costs) -> f64 {
        match policy {
            Policy::ExplicitCapped | Policy::ExplicitSteady => self.billed.cost_with(people),
            Policy::Hindsight => {
                let counts = Staffing::new(people, 0).with_called(0);
                self.cost_with(counts, costs).total()
            }
            _ => self.booked.cost_with(people),
        }
    }

    pub fn enough_people(&self, costs: &Costs) -> u32 {
        let for_the_work = (self.person_hours / costs.shift_hours).ceil() as u32;
        for_the_work.max(self.need.most())
    }
}

/// Replays every policy on one month, with a `model` and averages from the `earlier` dates only.
pub fn replay(
    ctx: PlanningContext,
    service: &ServiceId,
    model: &ServiceModel,
    month: Month,
    earlier: Range<Date>,
) -> Vec<ReplayedDay> {
    let costs = &ctx.settings.costs;
    let record = |date| ctx.records.day(service, date);
    let dates = month.days().filter(|&date| record(date).hours().is_some());
    let days = dates.map(|date| (date, DayInputs::default()));
    let priced = PricedService::new(ctx, service, model, days, StaffPool::Own);
    let choices = choose(slice::from_ref(&priced), SolveMethod::Exact);
    let bills_only = BillsOnly::new(&priced);
    let on = |kind: DayKind| CostModel::on(kind, service, model, ctx.settings);
    let like_days = KindAverages::among(ctx, service, on, earlier);
    let replay_day = |day: &PricedDay| {
        let cost_model = &day.cost_model;
        let billed = &paid_only(cost_model);
        let record = record(day.date);
        let booking = record.booking()?;
        let replayed = ReplayedDay {
            date: day.date,
            booked_hours: booking.booked_hours,
            person_hours: cost_model.person_hours(record.actual_hours?),
            need: cost_model.need(booking),
            forecast_hours: day.forecast.as_ref().map_or(0.0, Forecast::mean),
            fewest_on_duty: match day.forecast {
                Some(_) => day.limits.floor().regular,
                None => 0,
            },
            available: day.limits.available,
            booked: cost_model.given(booking),
            billed: billed.given(booking),
            counts: EnumMap::default(),
            revisions: Revisions::new(),
            change_cost: 0.0,
        };
        let averages = like_days[ctx.calendar().kind(day.date)];
        let bills_plans = bills_only.plans(day, averages);
        let allowed = |wanted| match day.forecast {
            Some(_) => day.limits.clamp(wanted),
            None => Staffing::default(),
        };
        let with_best_call = |staffing: Staffing, model: &CostModel| {
            Some(staffing.with_called(model.best_call(staffing, booking)))
        };
        let simple = Staffing::new(averages.rule_of_thumb.regular, costs.threshold);
        let counts = EnumMap::from_fn(|policy| match policy {
            Policy::Callboard => with_best_call(choices.of(service, day.date), cost_model),
            Policy::Revised => None,
            Policy::Recorded => ctx.records.head_counts(service, day.date),
            Policy::RuleOfThumb => with_best_call(allowed(averages.rule_of_thumb), cost_model),
            Policy::Simple => with_best_call(allowed(simple), cost_model),
            Policy::ExplicitCapped => with_best_call(bills_plans.capped, billed),
            Policy::ExplicitSteady => with_best_call(bills_plans.steady, billed),
            Policy::Hindsight => Some(hindsight(costs, &replayed)),
        });
        Some(ReplayedDay { counts, ..replayed })
    };
    priced.days.iter().filter_map(replay_day).collect()
}

/// The cheapest number on duty, had it been known how the day would go. No backups are then needed.
fn hindsight(costs: &Costs, day: &ReplayedDay) -> HeadCounts {
    let enough = day.enough_people(costs);
    let most = enough.min(day.available.unwrap_or(enough));
    let cost = |&people: &u32| day.expected_cost(Policy::Hindsight, people, costs);
    let choices = day.fewest_on_duty..=most.max(day.fewest_on_duty);
    let best = choices.min_by(|one, other| cost(one).total_cmp(&cost(other)));
    Staffing::new(best.unwrap_or(0), 0).with_called(0)
}
