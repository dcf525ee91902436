//! The expected cost of every staffing of one service-day.

use super::need::Shortage;
use crate::model::{Costs, Limits, Staffing};

/// Plans within this much money of the best count as tied.
pub const TIE: f64 = 0.01;
/// A gain in money below this is rounding.
const NO_GAIN: f64 = 1e-3 * TIE;

/// Prices any staffing of one service-day in constant time. With x on duty, y listed and m = (y −
/// threshold)⁺:
///
/// ```text
/// cost(x, y) = standby·y + not_called·m + E[G(x, B, R)]
///            + Σ_{k=x}^{x+m−1} Eager(k) + Σ_{k=x+m}^{x+y−1} Reluctant(k)
/// ```
///
/// Eager(k) and Reluctant(k) are the expected gains from being able to call a (k + 1)th person,
/// when passing her over does and does not cost `not_called`.
#[derive(Clone, Debug, PartialEq)]
pub struct CostTable {
    standby: f64,
    not_called: f64,
    threshold: u32,
    rows: Vec<Row>,
}

/// For k people: E[G(k, B, R)], and the two gains summed over all fewer.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Row {
    alone: f64,
    eager: f64,
    reluctant: f64,
    shortage: Shortage,
}

/// What a day's forecast leads one to expect, each by the number of people.
pub struct Means<'a> {
    pub overtime_hours: &'a [f64],
    pub eager: &'a [f64],
    pub reluctant: &'a [f64],
    /// P(need > k) for each k that is priced, and then its sum over all larger k.
    pub chances_short: &'a [f64],
}

/// The parts of cost(x, y) − not_called·m, each of which is convex in one count of people.
pub struct Terms {
    /// At x.
    pub of_duty: f64,
    /// At y.
    pub of_listed: f64,
    /// At x + m.
    pub of_eager: f64,
    /// At x + y.
    pub of_people: f64,
}

impl CostTable {
    pub(super) fn new(costs: &Costs, means: &Means) -> Self {
        let head_counts = means.chances_short.len() - 1;
        // With nobody in, every hour is overtime.
        let mean_hours = means.overtime_hours[0];
        let mut eager = 0.0;
        let mut reluctant = 0.0;
        let row = |people: usize| {
            let overtime = means.overtime_hours[people];
            let idle = overtime + costs.capacity(people as u32) - mean_hours;
            let row = Row {
                alone: costs.overtime * overtime + costs.idle * idle,
                eager,
                reluctant,
                shortage: Shortage::default(),
            };
            eager += means.eager[people];
            reluctant += means.reluctant[people];
            row
        };
        let mut rows: Vec<Row> = (0..head_counts).map(row).collect();
        // E[(need − k)⁺] = Σ_{j ≥ k} P(need > j).
        let mut people_short = means.chances_short[head_counts];
        for (row, &chance) in rows.iter_mut().zip(means.chances_short).rev() {
            people_short += chance;
            row.alone += costs.uncovered * people_short;
            row.shortage = Shortage {
                people: people_short,
                chance: chance.clamp(0.0, 1.0),
            };
        }
        Self {
            standby: costs.standby,
            not_called: costs.not_called,
            threshold: costs.threshold,
            rows,
        }
    }

    /// The expected cost in money, or `None` for more people than the table was made for.
    pub fn cost(&self, staffing: Staffing) -> Option<f64> {
        (staffing.people() <= self.most()).then(|| self.at(staffing))
    }

    /// Each part at a count of so many people, who must have been priced, in money.
    pub(crate) fn terms(&self, people: u32) -> Terms {
        let row = &self.rows[people as usize];
        Terms {
            of_duty: row.alone - row.eager,
            of_listed: self.standby * f64::from(people),
            of_eager: row.eager - row.reluctant,
            of_people: row.reluctant,
        }
    }

    /// How far so many people, who must have been priced, fall short of covering the day.
    pub(crate) fn shortage(&self, people: u32) -> Shortage {
        self.rows[people as usize].shortage
    }

    /// The cheapest staffing of at most `available` people. Among those within a cent of it, the
    /// one with the shortest list, and then the fewest on duty.
    pub fn best(&self, available: u32) -> Staffing {
        let limits = Limits {
            available: Some(available),
            ..Limits::default()
        };
        self.best_within(limits, u32::MAX)
    }

    pub(crate) fn best_within(&self, limits: Limits, longest_list: u32) -> Staffing {
        let least = self.least(limits, longest_list);
        let mut allowed = self.allowed(limits, longest_list);
        let best = allowed.find(|&staffing| self.at(staffing) <= least + TIE);
        best.unwrap_or(limits.floor())
    }

    /// Whether the table is too small to hold the optimum. The cost is discretely convex in x and x
    /// + y, so once the last person gains nothing, no further one can.
    pub(super) fn is_cramped(&self, limits: Limits) -> bool {
        let one_fewer = Limits {
            available: Some(self.most().saturating_sub(1)),
            ..limits
        };
        let has_more_people = limits.has_people_for(Staffing::new(self.most() + 1, 0));
        let last_one_gains =
            || self.least(limits, u32::MAX) < self.least(one_fewer, u32::MAX) - NO_GAIN;
        has_more_people && (limits.safe_people >= self.most() || last_one_gains())
    }

    /// `limits` with the least k for which P(need > k) ≤ `risk`, or else with all who are priced.
    pub(super) fn with_risk(&self, limits: Limits, risk: Option<f64>) -> Limits {
        let is_safe = |&people: &u32| risk.is_none_or(|risk| self.shortage(people).chance <= risk);
        Limits {
            safe_people: (0..self.most()).find(is_safe).unwrap_or(self.most()),
            ..limits
        }
    }

    /// The most people that the table prices.
    pub(crate) fn most(&self) -> u32 {
        self.rows.len() as u32 - 1
    }

    fn least(&self, limits: Limits, longest_list: u32) -> f64 {
        let most = limits.available.unwrap_or(u32::MAX).min(self.most());
        if longest_list < most {
            return self.least_among(self.allowed(limits, longest_list));
        }
        let with_free_list = self
            .threshold
            .checked_sub(1)
            .map_or(f64::INFINITY, |longest| {
                self.least_among(self.allowed(limits, longest))
            });
        with_free_list.min(self.least_among(self.best_with_long_lists(limits, most)))
    }

    fn least_among(&self, staffings: impl Iterator<Item = Staffing>) -> f64 {
        staffings.fold(f64::INFINITY, |least, staffing| {
            least.min(self.at(staffing))
        })
    }

    /// For each total up to `most`, the cheapest staffing that lists `threshold` or more. Its cost
    /// is a term in x plus a term in x + y, so each further person adds just one x to try.
    fn best_with_long_lists(&self, limits: Limits, most: u32) -> impl Iterator<Item = Staffing> {
        let floor = limits.floor();
        let shortest = floor.on_call.max(self.threshold);
        let fewest = limits.fewest_people();
        let mut best = floor.regular;
        let mut least = f64::INFINITY;
        let totals = floor.regular.saturating_add(shortest)..most + 1;
        totals.filter_map(move |people| {
            let regular = people - shortest;
            let unlisted = (self.standby + self.not_called) * f64::from(regular);
            let term = self.terms(regular).of_duty - unlisted;
            if term < least {
                best = regular;
                least = term;
            }
            (people >= fewest).then(|| Staffing::new(best, people - best))
        })
    }

    /// Shortest lists first.
    pub(super) fn allowed(
        &self,
        limits: Limits,
        longest_list: u32,
    ) -> impl Iterator<Item = Staffing> {
        let end = limits.available.unwrap_or(u32::MAX).min(self.most()) + 1;
        let floor = limits.floor();
        let fewest = limits.fewest_people();
        let lists = floor.on_call..end.min(longest_list.saturating_add(1));
        lists.flat_map(move |on_call| {
            let first = floor.regular.max(fewest.saturating_sub(on_call));
            (first..end - on_call).map(move |regular| Staffing::new(regular, on_call))
        })
    }

    #[inline(always)]
    fn at(&self, staffing: Staffing) -> f64 {
        let Staffing { regular, on_call } = staffing;
        let eager_calls = on_call.saturating_sub(self.threshold);
        let first = &self.rows[regular as usize];
        let turn = &self.rows[(regular + eager_calls) as usize];
        let last = &self.rows[(regular + on_call) as usize];
        let fees = self.standby * f64::from(on_call) + self.not_called * f64::from(eager_calls);
        let eager_gain = turn.eager - first.eager;
        let reluctant_gain = last.reluctant - turn.reluctant;
        (fees + first.alone + eager_gain + reluctant_gain).max(0.0)
    }
}
