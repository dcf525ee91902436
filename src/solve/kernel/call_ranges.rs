//! Finds the booked hours at which each call pays.

use super::overtime::WorkLanes;
use super::{CoverState, Integrand, Kernel};
use crate::numerics::vector::{self, Bracket, RootSearch, pack_of, prelude::*};
use crate::solve::grid::LogRange;

/// A call must gain more than this share of a shift of overtime and idle time. A tie calls nobody,
/// and rounding must not make one flicker.
const TIE: f64 = 1e-10;
/// How closely the point at which a call starts to pay is found, in log hours.
const CROSSING_TOLERANCE: f64 = 1e-7;

/// A range of booked hours in which it pays to call one more than `people`.
#[derive(Clone)]
pub struct CallRange {
    pub people: usize,
    pub integrand: Integrand,
    pub cover: CoverState,
    pub log_hours: LogRange,
}

#[derive(Clone, Copy)]
enum RangeEnd {
    Lower,
    Upper,
}

/// An end of a [`CallRange`] that is known only to lie between two nodes.
struct Crossing {
    range: usize,
    end: RangeEnd,
    /// In money, with the margin for a tie.
    fee: f64,
}

struct RangeSearch<'a> {
    kernel: &'a Kernel,
    found: Vec<CallRange>,
    crossings: Vec<Crossing>,
    brackets: Vec<Bracket>,
}

/// By the number of people. One call may pay on no range of hours, or with an unusual fit on several.
pub fn find(kernel: &Kernel) -> Vec<CallRange> {
    let likely = 4 * kernel.most;
    let mut search = RangeSearch {
        kernel,
        found: Vec::with_capacity(likely),
        crossings: Vec::with_capacity(likely),
        brackets: Vec::with_capacity(likely),
    };
    vectorised!(simd => search.scan(simd));
    vectorised!(simd => search.refine(simd));
    let mut found = search.found;
    for range in &mut found {
        let side = kernel.side(range.people, range.cover);
        range.log_hours = range.log_hours.start.max(side.start)..range.log_hours.end.min(side.end);
    }
    found.retain(|range| !range.log_hours.is_empty());
    found
}

impl RangeSearch<'_> {
    #[inline(always)]
    fn scan<S: Simd>(&mut self, simd: S) {
        let kernel = self.kernel;
        let mut steps = vec![Pack::default(); kernel.grid.packs()];
        for people in 0..kernel.most {
            for (pack, step) in steps.iter_mut().enumerate() {
                *step = kernel.steps(simd, people, pack).to_array();
            }
            for integrand in [Integrand::Eager, Integrand::Reluctant] {
                for &cover in kernel.covers() {
                    let call = CallRange {
                        people,
                        integrand,
                        cover,
                        log_hours: f64::NEG_INFINITY..f64::INFINITY,
                    };
                    self.scan_call(simd, &call, &steps);
                }
            }
        }
    }

    /// Notes each run of nodes at which fee + Δ < 0.
    #[inline(always)]
    fn scan_call<S: Simd>(&mut self, simd: S, call: &CallRange, steps: &[Pack]) {
        const ALL_LANES: u64 = (1 << LANES) - 1;
        let costs = &self.kernel.model.costs;
        let margin = TIE * costs.shift_hours * (costs.overtime + costs.idle);
        let fee = self.kernel.fee(call.integrand, call.cover) + margin + f64::MIN_POSITIVE;
        let mut paid_before = 0;
        for (pack, step) in steps.iter().enumerate() {
            // A bit for each node.
            let pays = (load(simd, step) + fee).simd_lt(0.0).to_bitmask();
            let mut turns = (pays ^ (pays << 1 | paid_before)) & ALL_LANES;
            paid_before = pays >> (LANES - 1);
            while turns != 0 {
                let lane = turns.trailing_zeros() as usize;
                turns &= turns - 1;
                let end = if pays >> lane & 1 == 1 {
                    self.found.push(call.clone());
                    RangeEnd::Lower
                } else {
                    RangeEnd::Upper
                };
                self.end_below(LANES * pack + lane, end, fee, steps.as_flattened());
            }
        }
    }

    /// Brackets that `end` of the latest range between `node` and the one before it.
    fn end_below(&mut self, node: usize, end: RangeEnd, fee: f64, steps: &[f64]) {
        let Some(before) = node.checked_sub(1) else {
            return;
        };
        let log_hours = self.kernel.grid.log_hours.as_flattened();
        let bracket = Bracket {
            low: log_hours[before],
            high: log_hours[node],
            at_low: fee + steps[before],
            at_high: fee + steps[node],
        };
        let latest = self.found.len() - 1;
        let range = &mut self.found[latest];
        range.set(end, bracket.low);
        // Outside the side the exact point does not matter.
        let side = self.kernel.side(range.people, range.cover);
        if side.start < bracket.high && bracket.low < side.end {
            self.brackets.push(bracket);
            self.crossings.push(Crossing {
                range: latest,
                end,
                fee,
            });
        }
    }

    /// Finds where fee + Δ changes sign in each bracket.
    #[inline(always)]
    fn refine<S: Simd>(&mut self, simd: S) {
        let kernel = self.kernel;
        let packs = self
            .crossings
            .chunks(LANES)
            .zip(self.brackets.chunks(LANES));
        for (crossings, brackets) in packs {
            let capacity = |crossing: &Crossing, more: usize| {
                kernel.capacities[self.found[crossing.range].people + more]
            };
            let fee = load(simd, &pack_of(crossings, |at| at.fee));
            let before = load(simd, &pack_of(crossings, |at| capacity(at, 0).hours));
            let after = load(simd, &pack_of(crossings, |at| capacity(at, 1).hours));
            let log_before = load(simd, &pack_of(crossings, |at| capacity(at, 0).log_hours));
            let log_after = load(simd, &pack_of(crossings, |at| capacity(at, 1).log_hours));

            let mut search = RootSearch::new(simd, brackets);
            loop {
                let work = WorkLanes::given(&kernel.work, vector::exp(search.guess), search.guess);
                let change = work.overtime(after, log_after) - work.overtime(before, log_before);
                if !search.step(kernel.step(change) + fee, CROSSING_TOLERANCE) {
                    break;
                }
            }
            for (crossing, root) in crossings.iter().zip(search.guess.to_array()) {
                self.found[crossing.range].set(crossing.end, root);
            }
        }
    }
}

impl CallRange {
    fn set(&mut self, end: RangeEnd, log_hours: f64) {
        match end {
            RangeEnd::Lower => self.log_hours.start = log_hours,
            RangeEnd::Upper => self.log_hours.end = log_hours,
        }
    }
}
