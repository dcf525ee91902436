//! What a month costs once it has names.

use serde::Serialize;

use crate::model::Key;

#[derive(Clone, Debug, Serialize)]
pub struct RosterCost {
    /// The days' expected costs and the rules' together, in money.
    pub total_cost: f64,
    /// No feasible roster that fills as many required assignments has a lower total, whatever it
    /// changes. The bound keeps the days that are past or under way, and what was set by hand.
    #[serde(serialize_with = "or_null")]
    pub lower_bound: Result<f64, NoBound>,
    pub extra_shifts: u32,
    pub unused_shifts: u32,
    pub wishes_denied: u32,
    pub places_lent: u32,
    pub weekends_split: u32,
    #[serde(skip)]
    pub rules: Vec<RuleCost>,
}

#[derive(Clone, Copy, Debug, PartialEq, derive_more::Display)]
pub enum NoBound {
    #[display("places are still open")]
    Vacancies,
    #[display("some days are below their minimum or over your risk")]
    BelowMinimum,
    #[display("it has places that the rules no longer allow")]
    Infeasible,
    #[display("contracts have changed after publishing")]
    OtherContracts,
}

fn or_null<S: serde::Serializer>(
    bound: &Result<f64, NoBound>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    bound.ok().serialize(serializer)
}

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
            lower_bound: Ok(0.0),
            extra_shifts: count(Key::ExtraShift),
            unused_shifts: count(Key::UnusedShift),
            wishes_denied: count(Key::Wish),
            places_lent: count(Key::Lend),
            weekends_split: count(Key::SplitWeekend),
            rules,
        }
    }

    /// From the most that another roster could save, in money, with changed days left out.
    pub fn with_gap(mut self, gap: Result<f64, NoBound>) -> Self {
        let total = self.total_cost - self.cost_of(Key::Change);
        self.lower_bound = gap.map(|gap| (total - gap).max(0.0));
        self
    }

    /// The most that any other roster could save, in money.
    pub fn gap(&self) -> Result<f64, NoBound> {
        Ok(self.total_cost - self.lower_bound?)
    }

    /// What the rules have paid out, in money. Their other prices are only weighed.
    pub fn cash(&self) -> f64 {
        self.cost_of(Key::ExtraShift)
    }

    fn cost_of(&self, setting: Key) -> f64 {
        let matching = self.rules.iter().filter(|rule| rule.setting == setting);
        matching.map(|rule| rule.cost).sum()
    }

    pub fn paid(&self) -> impl Iterator<Item = &RuleCost> {
        self.rules.iter().filter(|rule| rule.cost > 0.0)
    }
}

impl RuleCost {
    pub fn zero(setting: Key) -> Self {
        Self {
            setting,
            count: 0,
            words: String::new(),
            cost: 0.0,
        }
    }

    pub fn count_among(costs: &[Self], setting: Key) -> u32 {
        let matching = costs.iter().filter(|cost| cost.setting == setting);
        matching.map(|cost| cost.count).sum()
    }
}
