//! The afternoon's decision: how many of the list to call in, now that the booked hours are known.

use serde::Serialize;

use crate::demand::Usage;
use crate::error::{Result, refuse};
use crate::model::{CostSplit, Costs, MAX_HOURS, MAX_PEOPLE, Refusal, Staffing};

/// Costs that differ by less than this share are told apart only by rounding.
const ROUNDING: f64 = 1e-13;

/// What to expect from calling in a given number.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CallOption {
    /// People called in (z).
    pub call: u32,
    /// Expected hours of overtime.
    pub overtime_hours: f64,
    /// Expected idle hours.
    pub idle_hours: f64,
    /// The chance of any overtime.
    pub overtime_chance: f64,
    /// U(z), in money.
    pub expected_cost: f64,
    /// U(z) by its causes.
    pub cost_split: CostSplit,
}

/// Every number that could be called in, and the best.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CallAdvice {
    /// The number with the least expected cost; the fewest on a tie.
    pub call: u32,
    /// From nobody to the whole list.
    pub options: Vec<CallOption>,
}

/// Prices calling each z from 0 to y, with x on duty, y listed, B booked hours and D actual hours:
///
/// ```text
/// U(z)    = standby·y + call·z + not_called·(y − z − threshold)⁺ + G(x + z, B)
/// G(k, B) = overtime·E[(D − hk)⁺] + idle·E[(hk − D)⁺] + uncovered·(⌈B / max_hours⌉ − k)⁺
/// ```
///
/// # Errors
/// If a cost, the usage law, the head count or the hours are out of range.
pub fn advise(
    costs: &Costs,
    usage: &Usage,
    staffing: Staffing,
    booked_hours: f64,
) -> Result<CallAdvice> {
    check_model(costs, usage)?;
    if staffing.on_call > MAX_PEOPLE || staffing.regular > MAX_PEOPLE {
        refuse!(Refusal::StaffingOutOfRange(staffing));
    }
    if !(0.0..=MAX_HOURS).contains(&booked_hours) {
        refuse!(Refusal::HoursOutOfRange(booked_hours));
    }
    let options = call_options(costs, usage, staffing, booked_hours);
    Ok(CallAdvice {
        call: cheapest(&options),
        options,
    })
}

pub(super) fn check_model(costs: &Costs, usage: &Usage) -> Result<()> {
    if !costs.is_valid() {
        refuse!(Refusal::CostsOutOfRange(*costs));
    }
    if !usage.is_valid() {
        refuse!(Refusal::UsageOutOfRange(format!("{usage:?}")));
    }
    Ok(())
}

/// The options of [`advise`], for inputs that are known to be sound.
pub fn call_options(
    costs: &Costs,
    usage: &Usage,
    staffing: Staffing,
    booked_hours: f64,
) -> Vec<CallOption> {
    let actual = usage.given(booked_hours);
    let option = |call| {
        let capacity = costs.capacity(staffing.regular + call);
        let imbalance = actual.imbalance(capacity);
        let cost_split = costs.split(staffing.calling(call), booked_hours, imbalance);
        CallOption {
            call,
            overtime_hours: cost_split.overtime_hours,
            idle_hours: cost_split.idle_hours,
            overtime_chance: actual.chance_above(capacity),
            expected_cost: cost_split.total(),
            cost_split,
        }
    };
    (0..=staffing.on_call).map(option).collect()
}

/// The z with the least U(z).
pub fn best_call(costs: &Costs, usage: &Usage, staffing: Staffing, booked_hours: f64) -> u32 {
    cheapest(&call_options(costs, usage, staffing, booked_hours))
}

/// The call of least cost, and the first of those that only rounding tells apart.
fn cheapest(options: &[CallOption]) -> u32 {
    let Some((mut best, others)) = options.split_first() else {
        return 0;
    };
    for option in others {
        if is_cheaper(option.expected_cost, best.expected_cost) {
            best = option;
        }
    }
    best.call
}

fn is_cheaper(cost: f64, than: f64) -> bool {
    cost < than - ROUNDING * than
}

/// The fewest booked hours at which U(nth) < U(nth − 1): the threshold of the paper's Proposition
/// 1. `None` where that call never pays.
pub fn pays_from(costs: &Costs, usage: &Usage, staffing: Staffing, nth: u32) -> Option<f64> {
    /// The search starts at these hours, and multiplies them by `GROWTH` until the call pays.
    const FIRST_HOURS: f64 = 0.01;
    const GROWTH: f64 = 1.15;
    /// How closely the threshold is found, in hours.
    const TOLERANCE: f64 = 1e-4;

    let pays = |booked_hours: f64| {
        let actual = usage.given(booked_hours);
        let cost = |call: u32| {
            let turnout = staffing.calling(call);
            let imbalance = actual.imbalance(costs.capacity(turnout.people_in()));
            costs.split(turnout, booked_hours, imbalance).total()
        };
        is_cheaper(cost(nth), cost(nth - 1))
    };
    let mut low = 0.0;
    let mut high = FIRST_HOURS;
    while !pays(high) {
        if high > MAX_HOURS {
            return None;
        }
        low = high;
        high *= GROWTH;
    }
    // The cover term jumps, so this bisects where a root finder would expect a crossing.
    while high - low > TOLERANCE {
        let middle = (low + high) / 2.0;
        if pays(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    Some(low)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn booked_surgery_is_not_left_with_nobody() {
        let costs = Costs::default();
        let usage = Usage::as_booked(0.2);
        assert_eq!(best_call(&costs, &usage, Staffing::new(0, 1), 2.0), 1);
        let no_cover = Costs {
            uncovered: 0.0,
            ..costs
        };
        assert_eq!(best_call(&no_cover, &usage, Staffing::new(0, 1), 2.0), 0);
    }

    #[test]
    fn the_advice_changes_at_each_threshold() {
        let costs = Costs::default();
        let usage = Usage::as_booked(0.16);
        let staffing = Staffing::new(8, 3);
        for nth in 1..=3 {
            let hours = pays_from(&costs, &usage, staffing, nth).unwrap();
            let calls = [hours - 0.01, hours + 0.01]
                .map(|hours| best_call(&costs, &usage, staffing, hours));
            assert_eq!(calls, [nth - 1, nth]);
        }
    }

    #[test]
    fn a_call_dearer_than_its_overtime_never_pays() {
        let costs = Costs {
            call: 1500.0,
            uncovered: 0.0,
            ..Costs::default()
        };
        assert_eq!(
            pays_from(&costs, &Usage::as_booked(0.2), Staffing::new(3, 1), 1),
            None
        );
    }
}
