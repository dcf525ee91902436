//! The second step: one staffing for each priced day. The plan, the backtest and the studies all
//! choose here.

use rayon::prelude::*;
use serde::Serialize;

use super::CostModel;
use super::exact::DayProblem;
use super::price::PricedService;
use super::saa::{self, SaaReport};
use super::table::{CostTable, TIE};
use crate::model::{ByServiceDay, Date, ServiceId, Staffing};
use crate::numerics::seeded;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase", tag = "method")]
pub enum SolveMethod {
    /// The optimum.
    Exact,
    /// The paper's sampling heuristic.
    Saa {
        #[serde(skip)]
        seed: u64,
    },
}

pub struct Choices {
    staffings: ByServiceDay<Staffing>,
    /// Of the days that have names, once those are chosen.
    pub with_names: ByServiceDay<NamedChoice>,
    pub(super) method: SolveMethod,
    pub(super) saa: Option<SaaReport>,
}

#[derive(Clone, Copy, Debug)]
pub struct NamedChoice {
    /// Including any assignments that stay unfilled.
    pub staffing: Staffing,
    /// The assignments that have a name.
    pub named: Staffing,
    /// What publishing would store, unless the numbers are set.
    pub best: Option<Staffing>,
}

impl Choices {
    /// Nobody is chosen for a closed day.
    pub fn of(&self, service: &ServiceId, date: Date) -> Staffing {
        self.staffings
            .get(service, date)
            .copied()
            .unwrap_or_default()
    }
}

/// Chooses for every open day, fixed or not, so that what a fixed staffing costs can be told.
pub fn choose(services: &[PricedService], method: SolveMethod) -> Choices {
    let mut choices = Choices {
        staffings: ByServiceDay::default(),
        with_names: ByServiceDay::default(),
        method,
        saa: None,
    };
    for priced in services {
        let days = OpenDay::all_of(priced);
        let staffings = match method {
            SolveMethod::Exact => days.iter().map(OpenDay::cheapest).collect(),
            SolveMethod::Saa { seed } => {
                let (staffings, report) = sample(&days, seed);
                choices.saa.get_or_insert_default().add(report);
                staffings
            }
        };
        for (day, staffing) in days.iter().zip(staffings) {
            choices
                .staffings
                .set(priced.service, day.date, Some(staffing));
        }
    }
    choices
}

struct OpenDay<'a> {
    date: Date,
    problem: DayProblem<'a>,
    cost_model: &'a CostModel,
    table: &'a CostTable,
}

impl<'a> OpenDay<'a> {
    fn all_of(priced: &'a PricedService) -> Vec<Self> {
        let days = priced.days.iter();
        days.filter_map(|day| {
            Some(Self {
                date: day.date,
                problem: day.problem()?,
                cost_model: &day.cost_model,
                table: day.table.as_ref()?,
            })
        })
        .collect()
    }

    fn cheapest(&self) -> Staffing {
        self.problem.cheapest(self.table)
    }

    /// Over the optimum, in money.
    fn excess_of(&self, staffing: Staffing) -> f64 {
        let chosen_cost = self.table.cost(staffing);
        let least = self.table.cost(self.cheapest());
        chosen_cost
            .zip(least)
            .map_or(0.0, |(chosen_cost, least)| chosen_cost - least)
    }
}

/// The heuristic's choices, each compared with the optimum. Each day has a stream of random numbers
/// to itself, so that threads do not change the result.
fn sample(days: &[OpenDay], seed: u64) -> (Vec<Staffing>, SaaReport) {
    let sample_day = |(stream, day): (usize, &OpenDay)| {
        let mut rng = seeded(seed, stream);
        let (staffing, mut report) =
            saa::solve_day(day.cost_model, day.problem, day.table.most(), &mut rng);
        report.above_optimum = day.excess_of(staffing);
        report.days_missed = usize::from(report.above_optimum > TIE);
        (staffing, report)
    };
    let (staffings, reports): (_, Vec<SaaReport>) =
        days.par_iter().enumerate().map(sample_day).unzip();
    let mut total = SaaReport::default();
    for report in reports {
        total.add(report);
    }
    (staffings, total)
}
