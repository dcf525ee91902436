//! A whole month: every service and day solved, with the planner's own numbers laid over the
//! solver's.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use super::exact::{DayProblem, solve_service};
use super::kernel::Outlook;
use super::saa::{self, SaaReport};
use super::table::CostTable;
use crate::demand::{self, Demand, Forecast, ServiceModel, Shift, Usage};
use crate::model::{
    BookedSoFar, Borrowed, CostSplit, Costs, Date, DayConcern, Limits, Month, Rules, ServiceId,
    Staffing, Warning, format,
};
use crate::numerics::seeded;

/// A day is at risk above this chance that even the whole list cannot cover its bookings.
const RISKY: f64 = 0.05;
/// People priced beyond a fixed staffing, so that its neighbours can be shown.
const NEARBY: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Exact,
    Saa { seed: u64 },
}

/// A month's staffing for every service, with its expected cost.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MonthPlan {
    /// The month planned.
    pub month: Month,
    pub(crate) method: &'static str,
    /// Whether it has been published. Days that were not, such as a newer service's, are still a
    /// draft.
    pub published: bool,
    /// The sum over all days, in money.
    pub expected_cost: f64,
    /// The same sum with each published day at what it was then expected to cost.
    pub(crate) published_cost: Option<f64>,
    pub(crate) overrides: usize,
    /// What the overrides add to the best plan.
    pub(crate) override_cost: f64,
    /// The costs that it was priced with.
    pub costs: Costs,
    /// Each service's law of actual hours.
    pub usage: BTreeMap<String, Usage>,
    /// The services whose booked hours have lately shifted.
    pub(crate) shifts: BTreeMap<ServiceId, Shift>,
    /// By date, and then by service.
    pub days: Vec<PlannedDay>,
    /// What to be wary of, in sentences.
    pub warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) saa: Option<SaaReport>,
}

/// One service on one day of a [`MonthPlan`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PlannedDay {
    /// The day.
    pub date: Date,
    /// The service's name.
    pub service: String,
    /// The same, as the rest of the crate knows it.
    #[serde(skip)]
    pub(crate) service_id: ServiceId,
    /// People available; `None` is no limit.
    pub available: Option<u32>,
    /// The override, else the published numbers, else the solver's.
    #[serde(flatten)]
    pub staffing: Staffing,
    pub(crate) published: bool,
    /// Whether the planner set the numbers herself.
    pub overridden: bool,
    pub(crate) reason: Option<String>,
    /// The expected cost of `staffing`, in money.
    pub expected_cost: f64,
    /// The booked hours to expect; `None` on a day when the service is closed.
    pub forecast: Option<Forecast>,
    pub(crate) booked_so_far: Option<BookedSoFar>,
    /// What the solver chooses now.
    pub(crate) best: Staffing,
    pub(crate) best_cost: f64,
    pub(crate) cost_split: CostSplit,
    pub(crate) call_chances: Vec<f64>,
    /// The chance that even the whole list cannot cover the bookings.
    pub(crate) uncovered_chance: f64,
    /// Whether the numbers, or the minimums, need more people than are available.
    pub(crate) short_of_people: bool,
    /// Why the forecast is borrowed from another kind of day.
    pub(crate) guess: Option<Borrowed>,
    #[serde(skip)]
    pub(crate) table: Option<CostTable>,
}

impl PlannedDay {
    pub(crate) fn is_at_risk(&self) -> bool {
        self.uncovered_chance > RISKY
    }

    pub(crate) fn concerns(&self) -> impl Iterator<Item = DayConcern> {
        let short = self.short_of_people.then_some(DayConcern::ShortOfPeople);
        let at_risk = self.is_at_risk().then_some(DayConcern::AtRisk);
        let borrowed = self.guess.map(DayConcern::Borrowed);
        [short, at_risk, borrowed].into_iter().flatten()
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.forecast.is_none() && self.staffing.people() == 0
    }

    pub(crate) fn expected_calls(&self) -> f64 {
        self.call_chances
            .iter()
            .enumerate()
            .map(|(called, chance)| called as f64 * chance)
            .sum()
    }

    /// The expected cost of other numbers, where they were priced. On a closed day everyone is
    /// idle.
    pub(crate) fn cost_of(&self, staffing: Staffing, costs: &Costs) -> Option<f64> {
        self.table
            .as_ref()
            .map_or(Some(costs.of_empty_day(staffing).total()), |table| {
                table.cost(staffing)
            })
    }
}

impl MonthPlan {
    pub(crate) fn services(&self) -> impl ExactSizeIterator<Item = &ServiceId> {
        self.on(self.month.first())
            .iter()
            .map(|day| &day.service_id)
    }

    /// Every service's entry for a date; none outside the month.
    pub(crate) fn on(&self, date: Date) -> &[PlannedDay] {
        let first = self.days.partition_point(|day| day.date < date);
        &self.days[first..self.days.partition_point(|day| day.date <= date)]
    }

    pub(crate) fn day(&self, service: &ServiceId, date: Date) -> Option<&PlannedDay> {
        self.on(date).iter().find(|day| day.service_id == *service)
    }
}

/// Solves `month`. `fixed(service, date)` gives numbers that are to be priced but not chosen.
pub fn plan_month(
    rules: Rules,
    demand: &Demand,
    month: Month,
    method: Method,
    fixed: impl Fn(&ServiceId, Date) -> Option<Staffing> + Sync,
) -> MonthPlan {
    let solve = |(service, model): (&ServiceId, &ServiceModel)| {
        ServiceMonth::new(rules, service, model, month, |date| fixed(service, date)).solve(method)
    };
    let (days, reports): (Vec<Vec<PlannedDay>>, Vec<SaaReport>) =
        demand.par_iter().map(solve).unzip();
    let mut services: Vec<_> = days.into_iter().map(Vec::into_iter).collect();
    let mut days = Vec::new();
    month
        .days()
        .for_each(|_| days.extend(services.iter_mut().filter_map(Iterator::next)));

    let mut saa = SaaReport::default();
    reports.into_iter().for_each(|report| saa.add(report));
    let overridden = days.iter().filter(|day| day.overridden);
    MonthPlan {
        month,
        method: if method == Method::Exact {
            "exact"
        } else {
            "saa"
        },
        published: rules.records.is_published(month),
        expected_cost: days.iter().map(|day| day.expected_cost).sum(),
        published_cost: published_cost(rules, &days),
        overrides: overridden.clone().count(),
        override_cost: overridden
            .map(|day| day.expected_cost - day.best_cost)
            .sum::<f64>()
            + 0.0,
        costs: rules.settings.costs,
        usage: demand
            .iter()
            .map(|(service, model)| (service.to_string(), model.usage))
            .collect(),
        shifts: demand
            .iter()
            .filter_map(|(service, model)| Some((service.clone(), model.shift?)))
            .collect(),
        warnings: format::words(warnings(demand, &days)),
        saa: (method != Method::Exact).then_some(saa),
        days,
    }
}

struct ServiceMonth<'a> {
    rules: Rules<'a>,
    service: &'a ServiceId,
    model: &'a ServiceModel,
    days: Vec<Question>,
}

struct Question {
    date: Date,
    forecast: Option<Forecast>,
    limits: Limits,
    fixed: Option<Staffing>,
}

impl Question {
    fn problem(&self) -> Option<DayProblem<'_>> {
        let priced = self.fixed.map_or(0, |fixed| fixed.people() + NEARBY);
        Some(DayProblem {
            forecast: self.forecast.as_ref()?,
            limits: self.limits,
            priced,
        })
    }
}

impl<'a> ServiceMonth<'a> {
    fn new(
        rules: Rules<'a>,
        service: &'a ServiceId,
        model: &'a ServiceModel,
        month: Month,
        fixed: impl Fn(Date) -> Option<Staffing>,
    ) -> Self {
        let own_rules = rules.of(service);
        let question = |date| Question {
            date,
            forecast: model.forecast(date, rules.calendar()),
            limits: own_rules.limits(date),
            fixed: fixed(date),
        };
        Self {
            rules,
            service,
            model,
            days: month.days().map(question).collect(),
        }
    }

    fn solve(self, method: Method) -> (Vec<PlannedDay>, SaaReport) {
        let costs = &self.rules.settings.costs;
        let usage = &self.model.usage;
        let problems: Vec<DayProblem> = self.days.iter().filter_map(Question::problem).collect();
        let mut solution = solve_service(costs, usage, &problems);
        let mut report = SaaReport::default();
        if let Method::Saa { seed } = method {
            let days = solution.days.par_iter_mut().zip(&problems).enumerate();
            let reports = days.map(|(index, ((table, choice), problem))| {
                let (sampled, report) = saa::solve_day(
                    costs,
                    usage,
                    *problem,
                    table.most(),
                    &mut seeded(seed, index),
                );
                let exact = std::mem::replace(choice, sampled);
                let above_optimum = table
                    .cost(sampled)
                    .zip(table.cost(exact))
                    .map_or(0.0, |(own, least)| own - least);
                SaaReport {
                    above_optimum,
                    days_missed: (above_optimum > 0.01).into(),
                    ..report
                }
            });
            reports
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|day| report.add(day));
        }
        let mut solved = solution.days.into_iter();
        let days = self.days.iter().map(|question| {
            let (table, best) = question
                .forecast
                .as_ref()
                .and_then(|_| solved.next())
                .unzip();
            let best = best.unwrap_or_default();
            let staffing = question.fixed.unwrap_or(best);
            let outlook = match &question.forecast {
                Some(forecast) => solution.kernel.outlook(forecast, staffing),
                None => Outlook {
                    cost_split: costs.of_empty_day(staffing),
                    call_chances: vec![1.0],
                },
            };
            self.planned(question, table, best, outlook)
        });
        (days.collect(), report)
    }

    fn planned(
        &self,
        question: &Question,
        table: Option<CostTable>,
        best: Staffing,
        outlook: Outlook,
    ) -> PlannedDay {
        let Question { date, limits, .. } = *question;
        let costs = &self.rules.settings.costs;
        let staffing = question.fixed.unwrap_or(best);
        let cost = |staffing| table.as_ref().and_then(|table| table.cost(staffing));
        let overridden = self
            .rules
            .records
            .overrides
            .get(self.service, date)
            .filter(|_| question.fixed.is_some());
        let coverable = costs.longest_day() * f64::from(staffing.people());
        let lacks_minimum = question.forecast.is_some() && !limits.has_people_for(limits.minimum);
        PlannedDay {
            date,
            service: self.service.to_string(),
            service_id: self.service.clone(),
            available: limits.available,
            staffing,
            published: self
                .rules
                .records
                .published
                .get(self.service, date)
                .is_some(),
            overridden: overridden.is_some(),
            reason: overridden.map(|set| set.reason.clone()),
            expected_cost: cost(staffing).unwrap_or(outlook.cost_split.total()),
            forecast: question.forecast.clone(),
            booked_so_far: self
                .rules
                .records
                .booked_so_far(self.service, date, self.rules.today),
            best,
            best_cost: cost(best).unwrap_or(0.0),
            cost_split: outlook.cost_split,
            call_chances: outlook.call_chances,
            uncovered_chance: question
                .forecast
                .as_ref()
                .map_or(0.0, |forecast| forecast.chance_above(coverable)),
            short_of_people: lacks_minimum || !limits.has_people_for(staffing),
            guess: self.model.guess(date, self.rules.calendar()),
            table,
        }
    }
}

fn published_cost(rules: Rules, days: &[PlannedDay]) -> Option<f64> {
    let then = |day: &PlannedDay| {
        rules
            .records
            .published
            .get(&day.service_id, day.date)?
            .expected_cost
    };
    let is_known = days.iter().any(|day| then(day).is_some());
    is_known.then(|| {
        days.iter()
            .map(|day| then(day).unwrap_or(day.expected_cost))
            .sum()
    })
}

fn warnings(demand: &Demand, days: &[PlannedDay]) -> Vec<Warning> {
    let mut warnings = demand::warnings(demand);
    let mut concerns: BTreeMap<(&ServiceId, DayConcern), Vec<Date>> = BTreeMap::new();
    for day in days {
        for concern in day.concerns() {
            concerns
                .entry((&day.service_id, concern))
                .or_default()
                .push(day.date);
        }
    }
    for ((service, concern), dates) in concerns {
        warnings.push(Warning::PlannedDays {
            service: service.clone(),
            dates,
            concern,
        });
    }
    warnings
}
