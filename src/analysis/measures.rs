//! What the paper's Tables 3 to 7 report of a policy.

use serde::Serialize;

use super::Policy;
use super::replay::ReplayedDay;
use crate::model::{CostSplit, Costs};
use crate::numerics::stats;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Measures {
    pub service_days: usize,
    pub total_cost: f64,
    pub explicit_cost: f64,
    pub implicit_cost: f64,
    #[serde(flatten)]
    pub split: CostSplit,
    /// For people's days that were changed after planning. It is one of the implicit costs.
    pub change_cost: f64,
    pub mean_regular: f64,
    pub mean_on_call: f64,
    pub mean_called: f64,
    pub mean_lent: f64,
    pub days_without_list: usize,
    /// Those on which the people in could not cover the rooms or the hours. A day whose rooms were
    /// not recorded counts by its chance, and one with no law of rooms either is left out. `None`
    /// where that leaves under half of the days with bookings.
    pub days_uncovered: Option<usize>,
    /// The same, over those days with bookings that count.
    pub share_uncovered: Option<f64>,
    pub share_called: Option<f64>,
    /// The coefficient of variation of that share across a service's people, averaged over
    /// services.
    pub call_share_variation: Option<f64>,
}

impl Measures {
    /// `None` where the policy decided none of these days.
    pub(super) fn of<'a>(
        policy: Policy,
        costs: &Costs,
        days: impl Iterator<Item = &'a ReplayedDay>,
    ) -> Option<Self> {
        let mut measures = Self::default();
        let mut regular = 0.0;
        let mut on_call = 0.0;
        let mut called = 0.0;
        let mut lent = 0.0;
        let mut days_short = 0.0;
        let mut days_booked = 0.0;
        let mut days_unknown = 0.0;
        for day in days {
            let Some(counts) = day.counts[policy] else {
                continue;
            };
            measures.service_days += 1;
            measures.split += day.cost_with(counts, costs);
            measures.change_cost += day.change_cost(policy);
            measures.days_without_list += usize::from(counts.staffing.on_call == 0);
            if day.need.knows_rooms() {
                days_short += day.need.shortage(counts.people_in()).chance;
                days_booked += f64::from(day.need.least() > 0);
            } else {
                days_unknown += 1.0;
            }
            regular += f64::from(counts.staffing.regular);
            on_call += f64::from(counts.staffing.on_call);
            called += f64::from(counts.called);
            lent += f64::from(counts.lent);
        }
        if measures.service_days == 0 {
            return None;
        }
        measures.total_cost = measures.split.total() + measures.change_cost;
        measures.explicit_cost = measures.split.explicit();
        measures.implicit_cost = measures.split.implicit() + measures.change_cost;
        if days_unknown <= days_booked {
            measures.days_uncovered = Some(days_short.round() as usize);
            measures.share_uncovered = stats::ratio(days_short, days_booked);
        }
        measures.mean_regular = measures.per_day(regular);
        measures.mean_on_call = measures.per_day(on_call);
        measures.mean_called = measures.per_day(called);
        measures.mean_lent = measures.per_day(lent);
        measures.share_called = stats::ratio(measures.mean_called, measures.mean_on_call);
        Some(measures)
    }

    pub fn per_day(&self, total: f64) -> f64 {
        total / self.service_days as f64
    }
}
