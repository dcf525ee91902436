//! What a month costs once it has names.

use serde::Serialize;

use crate::model::Key;

#[derive(Clone, Debug, Serialize)]
pub struct RosterCost {
    /// The days' expected costs and the rules' together, in money.
    pub total_cost: f64,
    /// No lawful roster that fills as many of the places that are set has a lower total.
    pub lower_bound: f64,
    pub extra_shifts: u32,
    pub unused_shifts: u32,
    pub wishes_denied: u32,
    pub places_lent: u32,
    pub weekends_split: u32,
    #[serde(skip)]
    pub rules: Vec<RuleCost>,
}

/// What one price of the roster comes to.
#[derive(Clone, Debug)]
pub struct RuleCost {
    pub setting: Key,
    pub count: u32,
    /// `2 extra shifts`.
    pub words: String,
    /// In money.
    pub cost: f64,
}

impl RosterCost {
    /// With a bound of 0.
    pub fn new(of_days: f64, rules: Vec<RuleCost>) -> Self {
        let count = |setting| RuleCost::count_among(&rules, setting);
        Self {
            total_cost: of_days + rules.iter().map(|rule| rule.cost).sum::<f64>(),
            lower_bound: 0.0,
            extra_shifts: count(Key::ExtraShift),
            unused_shifts: count(Key::UnusedShift),
            wishes_denied: count(Key::Wish),
            places_lent: count(Key::Lend),
            weekends_split: count(Key::SplitWeekend),
            rules,
        }
    }

    pub fn bound_at(&mut self, bound: f64) {
        self.lower_bound = bound.min(self.total_cost).max(0.0);
    }

    /// The most that any other roster could save, in money.
    pub fn gap(&self) -> f64 {
        self.total_cost - self.lower_bound
    }

    /// The prices that are paid at all.
    pub fn paid(&self) -> impl Iterator<Item = &RuleCost> {
        self.rules.iter().filter(|rule| rule.cost > 0.0)
    }
}

impl RuleCost {
    pub fn nothing(setting: Key) -> Self {
        Self {
            setting,
            count: 0,
            words: String::new(),
            cost: 0.0,
        }
    }

    pub fn count_among(costs: &[Self], setting: Key) -> u32 {
        let own = costs.iter().filter(|cost| cost.setting == setting);
        own.map(|cost| cost.count).sum()
    }
}
