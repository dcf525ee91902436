//! What the paper's Tables 3 to 7 report of a policy, and the savings between two.

use std::collections::BTreeMap;

use chrono::{Datelike, IsoWeek};
use rand::RngExt;
use serde::Serialize;

use super::Policy;
use super::policies::PlayedDay;
use crate::model::{CostSplit, Costs, Days, Hours, Month, Records, Rules, ServiceId};
use crate::numerics::{seeded, stats};
use crate::roster::{self, CallTallies};

const RESAMPLES: usize = 1000;
/// With fewer weeks than this, resampling them says nothing.
const FEWEST_WEEKS: usize = 4;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Measures {
    pub service_days: usize,
    pub total_cost: f64,
    pub explicit_cost: f64,
    pub implicit_cost: f64,
    #[serde(flatten)]
    pub split: CostSplit,
    pub mean_regular: f64,
    pub mean_on_call: f64,
    pub mean_called: f64,
    pub days_without_list: usize,
    pub days_uncovered: usize,
    /// People called over people listed.
    pub share_called: Option<f64>,
    /// The coefficient of variation of that share across a service's people, averaged over
    /// services.
    pub call_share_variation: Option<f64>,
}

impl PlayedDay {
    pub(super) fn cost(&self, policy: Policy, costs: &Costs) -> Option<CostSplit> {
        let (staffing, called) = self.decisions[policy as usize]?;
        Some(costs.incurred(
            staffing.calling(called),
            Hours {
                booked: self.booked_hours,
                actual: self.actual_hours,
            },
        ))
    }
}

impl Measures {
    /// `None` where the policy decided none of these days.
    pub(super) fn of<'a>(
        policy: Policy,
        costs: &Costs,
        days: impl Iterator<Item = &'a PlayedDay>,
    ) -> Option<Self> {
        let mut measures = Self::default();
        let mut people = [0.0; 3];
        for day in days {
            let Some(((staffing, called), cost)) =
                day.decisions[policy as usize].zip(day.cost(policy, costs))
            else {
                continue;
            };
            measures.service_days += 1;
            measures.split += cost;
            measures.days_without_list += usize::from(staffing.on_call == 0);
            measures.days_uncovered +=
                usize::from(costs.people_short(day.booked_hours, staffing.regular + called) > 0.0);
            people
                .iter_mut()
                .zip([staffing.regular, staffing.on_call, called])
                .for_each(|(sum, count)| *sum += f64::from(count));
        }
        let [mean_regular, mean_on_call, mean_called] =
            people.map(|sum| sum / measures.service_days as f64);
        (measures.service_days > 0).then(|| Self {
            total_cost: measures.split.total(),
            explicit_cost: measures.split.explicit(),
            implicit_cost: measures.split.implicit(),
            mean_regular,
            mean_on_call,
            mean_called,
            share_called: stats::ratio(mean_called, mean_on_call),
            ..measures
        })
    }

    pub fn per_day(&self, total: f64) -> f64 {
        total / self.service_days as f64
    }
}

/// (baseline − Callboard) / baseline, over the days that both decided. Negative where Callboard
/// loses.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Saving {
    pub amount: f64,
    pub share: Option<f64>,
    /// The 95% interval of the share, from resampling weeks.
    pub low: Option<f64>,
    pub high: Option<f64>,
}

impl Saving {
    pub(super) fn over<'a>(
        baseline: Policy,
        costs: &Costs,
        days: impl Iterator<Item = &'a PlayedDay>,
    ) -> Option<Self> {
        let mut weeks: BTreeMap<IsoWeek, (f64, f64)> = BTreeMap::new();
        for day in days {
            if let Some((theirs, ours)) = day
                .cost(baseline, costs)
                .zip(day.cost(Policy::Callboard, costs))
            {
                let (saved, spent) = weeks.entry(day.date.iso_week()).or_default();
                (*saved, *spent) = (
                    *saved + theirs.total() - ours.total(),
                    *spent + theirs.total(),
                );
            }
        }
        let weeks: Vec<(f64, f64)> = weeks.into_values().collect();
        let add = |sum: (f64, f64), week: (f64, f64)| (sum.0 + week.0, sum.1 + week.1);
        let (amount, spent) = weeks.iter().copied().reduce(add)?;
        let mut rng = seeded(1, 0);
        let resample = |_| {
            let (saved, spent) = weeks
                .iter()
                .map(|_| weeks[rng.random_range(0..weeks.len())])
                .fold((0.0, 0.0), add);
            stats::ratio(saved, spent)
        };
        let resamples = if weeks.len() < FEWEST_WEEKS {
            0
        } else {
            RESAMPLES
        };
        let mut shares: Vec<f64> = (0..resamples).filter_map(resample).collect();
        let [low, high] = [0.025, 0.975].map(|end| stats::percentile(&mut shares, end));
        Some(Self {
            amount,
            share: stats::ratio(amount, spent),
            low,
            high,
        })
    }
}

/// The paper's Table 7: a policy's decisions played through a roster of the present staff, calling
/// in order.
pub(super) fn call_share_variation(
    rules: Rules,
    service: &ServiceId,
    policy: Policy,
    days: &[PlayedDay],
) -> Option<f64> {
    if policy == Policy::Hindsight || rules.records.staff_of(service).count() < 2 {
        return None;
    }
    let Records {
        people,
        leave,
        holidays,
        ..
    } = rules.records;
    let mut records = Records {
        people: people.clone(),
        leave: leave.clone(),
        holidays: holidays.clone(),
        ..Records::default()
    };
    let mut tallies = CallTallies::default();
    for days in days.chunk_by(|one, next| Month::of(one.date) == Month::of(next.date)) {
        let decided: Days<_> = days
            .iter()
            .filter_map(|day| Some((day.date, day.decisions[policy as usize]?)))
            .collect();
        let plan = decided
            .iter()
            .map(|(date, (staffing, _))| (*date, *staffing))
            .collect();
        let month = Month::of(days[0].date);
        let rules = Rules {
            records: &records,
            ..rules
        };
        for (date, mut crew) in roster::fill(rules, service, month, &plan, &Days::new()) {
            tallies.order(&mut crew.on_call);
            crew.came = decided.get(&date).map(|(_, called)| {
                crew.on_call
                    .iter()
                    .take(*called as usize)
                    .cloned()
                    .collect()
            });
            tallies.count(&crew);
            records.crews.set(service, date, Some(crew));
        }
    }
    tallies.unevenness()
}
