//! The expected cost of every staffing of one service-day.

use std::ops::Range;

use super::need::Shortage;
use crate::model::{Costs, Staffing, StaffingLimits};

/// Plans within this much money of the best count as tied.
pub const TIE: f64 = 0.01;
/// A gain in money below this is rounding.
const NO_GAIN: f64 = 1e-3 * TIE;

/// Prices any staffing of one service-day in constant time. With x on duty, y backups and m = (y −
/// threshold)⁺:
///
/// ```text
/// cost(x, y) = standby·y + not_called·m + E[G(x, B, R)]
///            + Σ_{k=x}^{x+m−1} Eager(k) + Σ_{k=x+m}^{x+y−1} Reluctant(k)
/// ```
///
/// Eager(k) and Reluctant(k) are the expected gains from being able to call a (k + 1)th person,
/// when leaving them uncalled does and does not cost `not_called`.
#[derive(Clone, Debug, PartialEq)]
pub struct CostTable {
    standby: f64,
    not_called: f64,
    threshold: u32,
    rows: Vec<TableRow>,
}

/// For k people: E[G(k, B, R)], and the two gains summed over all fewer.
#[derive(Clone, Copy, Debug, PartialEq)]
struct TableRow {
    alone: f64,
    eager: f64,
    reluctant: f64,
    shortage: Shortage,
}

/// What a day's forecast leads one to expect, each by the number of people.
pub struct RowMeans<'a> {
    pub overtime_hours: &'a [f64],
    pub eager: &'a [f64],
    pub reluctant: &'a [f64],
    /// P(need > k) for each k that is priced, and then its sum over all larger k.
    pub chances_short: &'a [f64],
}

/// The parts of cost(x, y) − not_called·m, each of which is convex in one count of people.
pub struct CostTerms {
    /// At x.
    pub of_duty: f64,
    /// At y.
    pub of_backups: f64,
    /// At x + m.
    pub of_eager: f64,
    /// At x + y.
    pub of_people: f64,
}

impl CostTable {
    pub(super) fn new(costs: &Costs, means: &RowMeans) -> Self {
        let head_counts = means.chances_short.len() - 1;
        // With nobody in, every hour is overtime.
        let mean_hours = means.overtime_hours[0];
        let mut eager = 0.0;
        let mut reluctant = 0.0;
        let row = |people: usize| {
            let overtime = means.overtime_hours[people];
            let idle = overtime + costs.capacity(people as u32) - mean_hours;
            let row = TableRow {
                alone: costs.overtime * overtime + costs.idle * idle,
                eager,
                reluctant,
                shortage: Shortage::default(),
            };
            eager += means.eager[people];
            reluctant += means.reluctant[people];
            row
        };
        let mut rows: Vec<TableRow> = (0..head_counts).map(row).collect();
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
    pub(crate) fn terms(&self, people: u32) -> CostTerms {
        let row = &self.rows[people as usize];
        CostTerms {
            of_duty: row.alone - row.eager,
            of_backups: self.standby * f64::from(people),
            of_eager: row.eager - row.reluctant,
            of_people: row.reluctant,
        }
    }

    /// How far so many people, who must have been priced, fall short of covering the day.
    pub(crate) fn shortage(&self, people: u32) -> Shortage {
        self.rows[people as usize].shortage
    }

    /// The cheapest staffing of at most `available` people. Among those within a cent of it, the
    /// one with the fewest backups, and then the fewest on duty.
    pub fn best(&self, available: u32) -> Staffing {
        let limits = StaffingLimits {
            available: Some(available),
            ..StaffingLimits::default()
        };
        self.best_within(limits, u32::MAX)
    }

    pub(crate) fn best_within(&self, limits: StaffingLimits, max_backups: u32) -> Staffing {
        let least = self.least(limits, max_backups);
        for on_call in self.backup_counts(limits, max_backups) {
            for regular in self.on_duty_with(on_call, limits) {
                let staffing = Staffing::new(regular, on_call);
                if self.at(staffing) <= least + TIE {
                    return staffing;
                }
            }
        }
        limits.floor()
    }

    /// Whether the table is too small to hold the optimum. The cost is discretely convex in x and x
    /// + y, so once the last person gains nothing, no further one can.
    pub(super) fn is_too_small(&self, limits: StaffingLimits) -> bool {
        let one_fewer = StaffingLimits {
            available: Some(self.most().saturating_sub(1)),
            ..limits
        };
        let has_more_people = limits.has_people_for(Staffing::new(self.most() + 1, 0));
        let last_one_gains =
            || self.least(limits, u32::MAX) < self.least(one_fewer, u32::MAX) - NO_GAIN;
        has_more_people && (limits.safe_people >= self.most() || last_one_gains())
    }

    /// `limits` with the least k for which P(need > k) ≤ `risk`, or else with all who are priced.
    pub(super) fn with_risk(&self, limits: StaffingLimits, risk: Option<f64>) -> StaffingLimits {
        let is_safe = |&people: &u32| risk.is_none_or(|risk| self.shortage(people).chance <= risk);
        StaffingLimits {
            safe_people: (limits.safe_people..self.most())
                .find(is_safe)
                .unwrap_or(self.most()),
            ..limits
        }
    }

    pub(crate) fn most(&self) -> u32 {
        self.rows.len() as u32 - 1
    }

    fn least(&self, limits: StaffingLimits, max_backups: u32) -> f64 {
        let mut backup_counts = self.backup_counts(limits, max_backups);
        let mut least = f64::INFINITY;
        if max_backups >= self.most_within(limits) {
            least = self.least_above_threshold(limits);
            backup_counts.end = backup_counts.end.min(self.threshold);
        }
        for on_call in backup_counts {
            for regular in self.on_duty_with(on_call, limits) {
                least = lesser(least, self.at(Staffing::new(regular, on_call)));
            }
        }
        least
    }

    /// Among the staffings with `threshold` or more backups. Their cost is a term in x plus a term
    /// in x + y, so each further person adds just one x to try.
    fn least_above_threshold(&self, limits: StaffingLimits) -> f64 {
        let floor = limits.floor();
        let fewest = floor.on_call.max(self.threshold);
        let mut best_regular = floor.regular;
        let mut least_term = f64::INFINITY;
        let mut least = f64::INFINITY;
        for people in floor.regular.saturating_add(fewest)..self.most_within(limits) + 1 {
            let regular = people - fewest;
            let saved = (self.standby + self.not_called) * f64::from(regular);
            let term = self.terms(regular).of_duty - saved;
            if term < least_term {
                best_regular = regular;
                least_term = term;
            }
            if people >= limits.min_people() {
                least = lesser(
                    least,
                    self.at(Staffing::new(best_regular, people - best_regular)),
                );
            }
        }
        least
    }

    /// Fewest backups first.
    pub(super) fn allowed(
        &self,
        limits: StaffingLimits,
        max_backups: u32,
    ) -> impl Iterator<Item = Staffing> {
        self.backup_counts(limits, max_backups)
            .flat_map(move |on_call| {
                let on_duty = self.on_duty_with(on_call, limits);
                on_duty.map(move |regular| Staffing::new(regular, on_call))
            })
    }

    fn backup_counts(&self, limits: StaffingLimits, max_backups: u32) -> Range<u32> {
        limits.floor().on_call..self.most_within(limits).min(max_backups) + 1
    }

    fn on_duty_with(&self, on_call: u32, limits: StaffingLimits) -> Range<u32> {
        let to_be_safe = limits.min_people().saturating_sub(on_call);
        limits.floor().regular.max(to_be_safe)..self.most_within(limits) + 1 - on_call
    }

    fn most_within(&self, limits: StaffingLimits) -> u32 {
        limits.available.unwrap_or(u32::MAX).min(self.most())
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

/// One instruction, where `f64::min` takes several to allow for NaN.
fn lesser(one: f64, other: f64) -> f64 {
    if other < one { other } else { one }
}
