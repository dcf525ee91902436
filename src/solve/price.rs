//! The first step: the expected cost of every staffing of every service-day.

use rayon::prelude::*;

use super::exact::{DayProblem, PricedTables, price_days};
use super::kernel::{Expectation, Kernel};
use super::table::CostTable;
use super::{ChanceShort, CostModel};
use crate::demand::{Demand, Forecast, ServiceModel, SnapshotUse};
use crate::model::{
    BookingSnapshot, Date, MAX_PEOPLE, Month, PlanningContext, ServiceId, StaffPool, Staffing,
    StaffingLimits,
};

/// People priced beyond a fixed staffing, so that its neighbours can be shown.
const NEARBY_PEOPLE: u32 = 4;

pub struct PricedService<'a> {
    pub service: &'a ServiceId,
    pub model: &'a ServiceModel,
    /// With the law of rooms that is common to its days.
    pub cost_model: CostModel,
    pub days: Vec<PricedDay>,
    /// One for each law of rooms that an open day has.
    kernels: Vec<Kernel>,
}

#[derive(Clone, Copy, Default)]
pub struct DayInputs {
    pub fixed: Option<Staffing>,
    pub snapshot: Option<BookingSnapshot>,
    /// Whether `fixed` is being revised, and so keeps the people that the forecast's rooms need.
    pub is_revision: bool,
}

impl DayInputs {
    pub fn of(ctx: PlanningContext, service: &ServiceId, date: Date) -> Self {
        Self {
            fixed: ctx.fixed_staffing(service, date),
            snapshot: ctx.planning_snapshot(service, date),
            is_revision: false,
        }
    }
}

pub struct PricedDay {
    pub date: Date,
    pub limits: StaffingLimits,
    pub cost_model: CostModel,
    pub fixed: Option<Staffing>,
    /// Contracts may then call for more people than the work does, so all of them are priced.
    gets_names: bool,
    /// `None` on a day when the service is closed, as is `table`.
    pub forecast: Option<Forecast>,
    pub table: Option<CostTable>,
    pub snapshot_use: Option<SnapshotUse>,
}

pub fn price_month<'a>(
    ctx: PlanningContext<'a>,
    demand: &'a Demand,
    month: Month,
    pool: StaffPool,
    inputs: impl Fn(&ServiceId, Date) -> DayInputs + Sync,
) -> Vec<PricedService<'a>> {
    let price = |(service, model)| {
        let days = month.days().map(|date| (date, inputs(service, date)));
        PricedService::new(ctx, service, model, days, pool)
    };
    let has_ended = |service: &ServiceId| ctx.records.has_ended_before(service, month);
    let services = demand.par_iter().filter(|(service, _)| !has_ended(service));
    services.map(price).collect()
}

impl<'a> PricedService<'a> {
    pub fn new(
        ctx: PlanningContext<'a>,
        service: &'a ServiceId,
        model: &'a ServiceModel,
        days: impl Iterator<Item = (Date, DayInputs)>,
        pool: StaffPool,
    ) -> Self {
        let cost_model = CostModel::of(service, model, ctx.settings);
        let of_service = ctx.service(service, pool);
        let unpriced = |(date, inputs): (Date, DayInputs)| {
            let day = model.day_forecast(date, ctx.calendar(), inputs.snapshot);
            let mut limits = of_service.limits(date);
            if let Some(fixed) = inputs.fixed.filter(|_| inputs.is_revision) {
                let for_rooms = cost_model.people_for(day.min_rooms);
                limits.minimum.regular = limits.minimum.regular.max(for_rooms.min(fixed.regular));
                limits.safe_people = for_rooms.min(fixed.people());
            }
            PricedDay {
                date,
                limits,
                cost_model: CostModel::on(ctx.calendar().kind(date), service, model, ctx.settings),
                fixed: inputs.fixed,
                gets_names: pool == StaffPool::Anyone && of_service.gets_names_on(date),
                forecast: day.forecast,
                table: None,
                snapshot_use: day.snapshot_use,
            }
        };
        let mut days: Vec<PricedDay> = days.map(unpriced).collect();

        let mut kernels = Vec::new();
        while let Some(unpriced) = days
            .iter()
            .find(|day| day.forecast.is_some() && day.table.is_none())
        {
            kernels.push(price_alike(
                unpriced.cost_model,
                &mut days,
                ctx.settings.risk,
            ));
        }
        Self {
            service,
            model,
            cost_model,
            days,
            kernels,
        }
    }

    /// The expected cost in money of any staffing, on an open or a closed day.
    pub fn cost(&self, day: &PricedDay, staffing: Staffing) -> f64 {
        let computed = || self.outlook(day, staffing).cost_split.total();
        day.cost(staffing).unwrap_or_else(computed)
    }

    pub fn outlook(&self, day: &PricedDay, staffing: Staffing) -> Expectation {
        let mut kernels = self.kernels.iter();
        let kernel = kernels.find(|kernel| kernel.is_of(&day.cost_model));
        match (kernel, &day.forecast, &day.table) {
            (Some(kernel), Some(forecast), Some(table)) => {
                kernel.outlook(forecast, table, staffing)
            }
            _ => Expectation {
                cost_split: self.cost_model.costs.empty_day(staffing),
                call_chances: vec![1.0],
            },
        }
    }
}

/// Gives a table to each open day that has this `model`.
fn price_alike(model: CostModel, days: &mut [PricedDay], risk: Option<f64>) -> Kernel {
    let is_alike = |day: &&mut PricedDay| day.forecast.is_some() && day.cost_model == model;
    let group_alike = Vec::from_iter(days.iter_mut().filter(is_alike));
    let problems = Vec::from_iter(group_alike.iter().filter_map(|day| day.problem()));
    let PricedTables { kernel, tables } = price_days(&model, &problems, risk);
    for (day, table) in group_alike.into_iter().zip(tables) {
        day.limits = table.with_risk(day.limits, risk);
        day.table = Some(table);
    }
    kernel
}

impl PricedDay {
    pub fn uses_bookings(&self) -> bool {
        self.snapshot_use
            .is_some_and(|snapshot_use| snapshot_use.verdict.is_used())
    }

    /// Whether too few are available for `staffing`, or for an open day's minimum.
    pub fn is_short_of_people(&self, staffing: Staffing) -> bool {
        let limits = self.limits;
        let lacks_minimum = self.forecast.is_some() && !limits.has_people_for(limits.minimum);
        lacks_minimum || !limits.has_people_for(staffing)
    }

    pub fn uncovered_chance(&self, staffing: Staffing) -> ChanceShort {
        let table = self.table.as_ref();
        ChanceShort {
            at_least: table.map_or(0.0, |table| table.shortage(staffing.people()).chance),
            is_known: table.is_none() || self.cost_model.rooms.is_some(),
        }
    }

    pub fn max_backups(&self) -> u32 {
        self.problem().map_or(0, |problem| problem.max_backups())
    }

    /// `None` on a closed day.
    pub(super) fn problem(&self) -> Option<DayProblem<'_>> {
        let beside_fixed = self.fixed.map_or(0, |fixed| fixed.people() + NEARBY_PEOPLE);
        let everyone = self.limits.available.filter(|_| self.gets_names);
        Some(DayProblem {
            forecast: self.forecast.as_ref()?,
            limits: self.limits,
            priced: beside_fixed.max(everyone.unwrap_or(0).min(MAX_PEOPLE)),
        })
    }

    /// What keeping within the risk adds to the cost of the best staffing, in money.
    pub(super) fn cost_of_risk(&self) -> Option<f64> {
        let table = self
            .table
            .as_ref()
            .filter(|_| self.limits.safe_people > 0)?;
        let safe = self.problem()?;
        let mut free = safe;
        free.limits.safe_people = 0;
        Some(table.cost(safe.cheapest(table))? - table.cost(free.cheapest(table))?)
    }

    /// The expected cost in money. `None` on a closed day, and for more people than were priced.
    pub(super) fn cost(&self, staffing: Staffing) -> Option<f64> {
        self.table.as_ref()?.cost(staffing)
    }
}
