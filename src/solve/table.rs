//! The expected cost of every staffing of one service-day.

use crate::model::{Costs, Limits, Staffing};

/// Plans within this much money of the best count as tied.
const TIE: f64 = 0.01;

/// Prices any staffing of one service-day in constant time. With x on duty, y listed and m = (y −
/// threshold)⁺:
///
/// ```text
/// cost(x, y) = standby·y + not_called·m + E[G(x, B)] + Σ_{k=x}^{x+m−1} Eager(k) + Σ_{k=x+m}^{x+y−1} Reluctant(k)
/// ```
///
/// Eager(k) and Reluctant(k) are the expected gains from being able to call a (k + 1)th person,
/// when passing her over does and does not cost `not_called`.
#[derive(Clone, Debug, PartialEq)]
pub struct CostTable {
    standby: f64,
    not_called: f64,
    threshold: usize,
    rows: Vec<Row>,
}

/// For k people: E[G(k, B)], and the two gains summed over all fewer.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Row {
    alone: f64,
    eager: f64,
    reluctant: f64,
}

impl CostTable {
    pub(super) fn new(
        costs: &Costs,
        alone: impl Iterator<Item = f64>,
        eager: impl Iterator<Item = f64>,
        reluctant: impl Iterator<Item = f64>,
    ) -> Self {
        let mut sums = (0.0, 0.0);
        let rows = alone.zip(eager.zip(reluctant)).map(|(alone, gains)| {
            let row = Row {
                alone,
                eager: sums.0,
                reluctant: sums.1,
            };
            sums = (sums.0 + gains.0, sums.1 + gains.1);
            row
        });
        let rows = rows.collect();
        Self {
            standby: costs.standby,
            not_called: costs.not_called,
            threshold: costs.threshold as usize,
            rows,
        }
    }

    /// The expected cost in money, or `None` for more people than the table was made for.
    pub fn cost(&self, staffing: Staffing) -> Option<f64> {
        (staffing.people() <= self.most())
            .then(|| self.at(staffing.regular as usize, staffing.on_call as usize))
    }

    /// The cheapest staffing of at most `available` people. Among those within a cent of it, the
    /// one with the shortest list, and then the fewest on duty.
    pub fn best(&self, available: u32) -> Staffing {
        self.best_within(
            Limits {
                available: Some(available),
                ..Limits::default()
            },
            u32::MAX,
        )
    }

    pub(crate) fn best_within(&self, limits: Limits, longest_list: u32) -> Staffing {
        let least = self.least(limits, longest_list);
        let tied = |&(regular, on_call): &(usize, usize)| self.at(regular, on_call) <= least + TIE;
        let best = self.allowed(limits, longest_list).find(tied);
        best.map_or(limits.floor(), |(regular, on_call)| {
            Staffing::new(regular as u32, on_call as u32)
        })
    }

    /// Whether the table is too small to hold the optimum. The cost is discretely convex in x and x
    /// + y, so once the last person gains nothing, no further one can.
    pub(super) fn is_cramped(&self, limits: Limits) -> bool {
        let one_fewer = Limits {
            available: Some(self.most().saturating_sub(1)),
            ..limits
        };
        limits
            .available
            .is_none_or(|available| available > self.most())
            && self.least(limits, u32::MAX) < self.least(one_fewer, u32::MAX) - 1e-3 * TIE
    }

    /// The most people that the table prices.
    pub(crate) fn most(&self) -> u32 {
        self.rows.len() as u32 - 1
    }

    fn least(&self, limits: Limits, longest_list: u32) -> f64 {
        self.allowed(limits, longest_list)
            .fold(f64::INFINITY, |least, (regular, on_call)| {
                least.min(self.at(regular, on_call))
            })
    }

    /// Shortest lists first.
    fn allowed(&self, limits: Limits, longest_list: u32) -> impl Iterator<Item = (usize, usize)> {
        let end = limits.available.unwrap_or(u32::MAX).min(self.most()) as usize + 1;
        let Staffing { regular, on_call } = limits.floor();
        let lists = (on_call as usize..end).take_while(move |&list| list <= longest_list as usize);
        lists.flat_map(move |on_call| (regular as usize..end - on_call).map(move |x| (x, on_call)))
    }

    fn at(&self, regular: usize, on_call: usize) -> f64 {
        let eager_calls = on_call.saturating_sub(self.threshold);
        let [first, turn, last] =
            [0, eager_calls, on_call].map(|called| &self.rows[regular + called]);
        let fees = self.standby * on_call as f64 + self.not_called * eager_calls as f64;
        (fees + first.alone + (turn.eager - first.eager) + (last.reluctant - turn.reluctant))
            .max(0.0)
    }
}
