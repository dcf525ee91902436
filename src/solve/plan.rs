//! A month's plan, as it is shown, stored and exported.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde::Serialize;

use super::choose::SolveMethod;
use super::roster_cost::RosterCost;
use super::saa::SaaReport;
use super::table::CostTable;
use super::{ChanceShort, CostModel};
use crate::demand::{Forecast, LevelShift, RoomLaw, SnapshotUse, Usage};
use crate::model::{
    BookingSnapshot, CostSplit, Costs, Date, DayWarning, Month, ServiceId, Staffing, UnseenDay,
};

/// A day is at risk above this chance that all its backups cannot cover it, unless the planner has
/// set `risk`.
const RISKY: f64 = 0.05;

/// A month's staffing for every service, with its expected cost.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MonthPlan {
    /// The month planned.
    pub month: Month,
    #[serde(flatten)]
    pub(crate) method: SolveMethod,
    /// Whether it has been published. Days that were not, such as a newer service's, are still a
    /// draft.
    pub published: bool,
    /// The sum over all days, in money: cash and weighed costs together.
    pub expected_cost: f64,
    /// Call fees, standby and overtime, and any extra shifts of its roster.
    pub(crate) expected_cash: f64,
    /// The rest of the month's total, which steers the plan and which nobody pays.
    pub(crate) expected_weighed: f64,
    /// Whether it has a kept draft, which solving stays close to.
    pub(crate) kept: bool,
    /// The same sum with each published day at what it was then expected to cost.
    pub(crate) published_cost: Option<f64>,
    /// `None` without names.
    pub(crate) roster: Option<RosterCost>,
    /// The same for the names that publishing would store.
    #[serde(skip)]
    pub(crate) best_roster: Option<RosterCost>,
    pub(crate) overrides: usize,
    /// What the overrides add to the best plan.
    pub(crate) override_cost: f64,
    pub(crate) risk: Option<f64>,
    /// What keeping within that adds to the days that have the solver's numbers.
    pub(crate) risk_cost: f64,
    /// Service-days still to come whose set numbers are over it, though there are people to spare.
    pub(crate) days_over_risk: usize,
    /// The costs that it was priced with.
    pub costs: Costs,
    /// Each service's law of actual hours.
    pub usage: BTreeMap<String, Usage>,
    pub(crate) services: BTreeMap<ServiceId, ServiceRooms>,
    /// The services whose booked hours have lately shifted.
    pub(crate) shifts: BTreeMap<ServiceId, LevelShift>,
    /// By date, and then by service.
    pub days: Vec<PlannedDay>,
    /// Warnings, in sentences.
    pub warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) saa: Option<SaaReport>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct ServiceRooms {
    pub rooms_per_person: f64,
    /// `None` where they are not known.
    pub rooms: Option<RoomLaw>,
}

/// One service on one day of a [`MonthPlan`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct PlannedDay {
    /// The day.
    pub date: Date,
    /// The service's name.
    pub service: String,
    #[serde(skip)]
    pub(crate) service_id: ServiceId,
    /// People who can work there that day; `None` is no limit.
    pub available: Option<u32>,
    /// The override, else the published numbers, else the solver's.
    #[serde(flatten)]
    pub staffing: Staffing,
    /// Its assignments that have no name.
    pub(crate) unfilled: u32,
    pub(crate) published: bool,
    /// Whether the planner set the numbers by hand.
    pub overridden: bool,
    pub(crate) reason: Option<String>,
    /// The expected cost of `staffing`, less any unfilled assignments, in money.
    pub expected_cost: f64,
    /// The booked hours to expect; `None` on a day when the service is closed.
    pub forecast: Option<Forecast>,
    pub(crate) booked_so_far: Option<BookingSnapshot>,
    pub(crate) filling: Option<SnapshotUse>,
    pub(crate) best: Staffing,
    pub(crate) best_cost: f64,
    #[serde(skip)]
    pub(crate) best_cash: f64,
    /// What it would choose if contracts and rest did not count.
    pub(crate) by_numbers: Staffing,
    /// The part of that which keeps the day within the risk.
    pub(crate) risk_cost: f64,
    /// What the solver would choose if rooms did not count, on an open day that has them.
    pub(crate) by_hours_alone: Option<Staffing>,
    pub(crate) cost_split: CostSplit,
    pub(crate) call_chances: Vec<f64>,
    /// Whether its numbers were set before a minimum that they do not meet.
    #[serde(skip)]
    pub(crate) is_below_minimum: bool,
    /// The chance that even all backups cannot cover the bookings.
    pub(crate) uncovered_chance: ChanceShort,
    /// The law of rooms that priced it, where that is not the service's.
    pub(crate) room_law: Option<RoomLaw>,
    /// Whether the numbers, or the minimums, need more people than are available.
    pub(crate) short_of_people: bool,
    pub(crate) guess: Option<UnseenDay>,
    #[serde(skip)]
    pub(crate) table: Option<CostTable>,
    #[serde(skip)]
    pub(crate) risk: Option<f64>,
    #[serde(skip)]
    pub(crate) cost_model: CostModel,
}

impl PlannedDay {
    pub(crate) fn is_at_risk(&self) -> bool {
        self.is_risky(self.uncovered_chance)
    }

    pub(crate) fn is_risky(&self, chance: ChanceShort) -> bool {
        chance.at_least > self.risk.unwrap_or(RISKY)
    }

    pub(crate) fn uncovered_chance_of(&self, staffing: Staffing) -> Option<ChanceShort> {
        let table = self.table.as_ref()?;
        (staffing.people() <= table.most()).then(|| ChanceShort {
            at_least: table.shortage(staffing.people()).chance,
            ..self.uncovered_chance
        })
    }

    /// The 80% range of its rooms. `None` on a closed day, and where rooms are not known.
    pub(crate) fn likely_rooms(&self) -> Option<RangeInclusive<u32>> {
        Some(self.cost_model.rooms?.likely(self.forecast.as_ref()?))
    }

    pub(crate) fn is_set_by_rooms(&self) -> bool {
        self.by_hours_alone.is_some_and(|for_hours| {
            for_hours.regular < self.by_numbers.regular
                || for_hours.people() < self.by_numbers.people()
        })
    }

    pub(crate) fn has_problem(&self) -> bool {
        self.is_at_risk() || self.short_of_people || self.is_below_minimum
    }

    /// A day that has passed runs no more risk.
    pub(crate) fn warnings(&self, today: Date) -> impl Iterator<Item = DayWarning> {
        let short = self.short_of_people.then_some(DayWarning::ShortOfPeople);
        let is_at_risk = self.is_at_risk() && self.date >= today;
        let at_risk = is_at_risk.then(|| self.risk_warning());
        let borrowed = self.guess.map(DayWarning::UnseenDay);
        let below =
            (self.is_below_minimum && self.date >= today).then_some(DayWarning::BelowMinimum);
        [short, below, at_risk, borrowed].into_iter().flatten()
    }

    fn risk_warning(&self) -> DayWarning {
        let people = self.staffing.people();
        let has_run_out = self.staffing == self.best && people < self.by_numbers.people();
        if self.available.is_some_and(|all| people >= all) {
            DayWarning::AtRiskWithEveryone
        } else if has_run_out || self.unfilled > 0 {
            DayWarning::AtRiskUnderRules
        } else if self.risk.is_some() {
            DayWarning::OverRisk
        } else {
            DayWarning::AtRisk
        }
    }

    pub(crate) fn is_closed(&self) -> bool {
        self.forecast.is_none() && self.staffing.people() == 0
    }

    pub(crate) fn expected_calls(&self) -> f64 {
        let chances = self.call_chances.iter().enumerate();
        chances.map(|(called, chance)| called as f64 * chance).sum()
    }

    /// In money.
    pub(crate) fn cost_over_best(&self) -> f64 {
        self.expected_cost - self.best_cost
    }

    /// Whether other numbers are over the risk that the planner set, with fewer people than the
    /// solver's.
    pub(crate) fn breaks_risk(&self, staffing: Staffing) -> bool {
        let chance = self.uncovered_chance_of(staffing).zip(self.risk);
        staffing.people() < self.best.people()
            && chance.is_some_and(|(chance, risk)| chance.at_least > risk)
    }

    pub(crate) fn has_people_for(&self, staffing: Staffing) -> bool {
        self.available
            .is_none_or(|available| staffing.people() <= available)
    }

    /// The expected cost of other numbers, where they were priced. On a closed day everyone is
    /// idle.
    pub(crate) fn cost_of(&self, staffing: Staffing) -> Option<f64> {
        match &self.table {
            Some(table) => table.cost(staffing),
            None => Some(self.cost_model.costs.empty_day(staffing).total()),
        }
    }
}

impl MonthPlan {
    pub(crate) fn add_roster(&mut self, roster: RosterCost) {
        self.expected_cash += roster.cash();
        self.expected_weighed = roster.total_cost - self.expected_cash;
        self.roster = Some(roster);
    }
    pub(crate) fn services(&self) -> impl ExactSizeIterator<Item = &ServiceId> {
        self.on(self.month.first())
            .iter()
            .map(|day| &day.service_id)
    }

    /// Every service's entry for a date; none outside the month.
    pub(crate) fn on(&self, date: Date) -> &[PlannedDay] {
        let first = self.days.partition_point(|day| day.date < date);
        let end = self.days.partition_point(|day| day.date <= date);
        &self.days[first..end]
    }

    pub(crate) fn day(&self, service: &ServiceId, date: Date) -> Option<&PlannedDay> {
        self.on(date).iter().find(|day| day.service_id == *service)
    }
}
