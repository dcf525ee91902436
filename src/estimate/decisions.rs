//! The recorded calls, each beside the calls that could have been made instead.

use std::collections::BTreeMap;

use derive_more::Display;
use rayon::prelude::*;
use serde::Serialize;

use crate::demand::Demand;
use crate::model::{
    Booking, Costs, Date, DayKind, EstimateWarning, HeadCounts, PlanningContext, ServiceId,
    Staffing,
};
use crate::solve::{CallOption, CostModel};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Grouping {
    Service,
    Weekday,
    Half,
}

const MIN_DECISIONS: usize = 30;

#[derive(Clone, Debug)]
pub struct PastCall {
    pub date: Date,
    pub service: ServiceId,
    pub staffing: Staffing,
    pub called: u32,
    pub booked_hours: f64,
    /// These two are hours of people, and not of rooms.
    pub actual_hours: Option<f64>,
    pub expected_hours: f64,
    /// For each z, from nobody to every backup.
    pub outcomes: Vec<CallOutcome>,
}

#[derive(Clone, Copy, Debug)]
pub struct CallOutcome {
    /// The money paid out.
    pub paid: f64,
    pub idle_hours: f64,
}

impl CallOutcome {
    fn of(option: &CallOption) -> Self {
        Self {
            paid: option.cost_split.explicit(),
            idle_hours: option.idle_hours,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct PastCalls {
    pub costs: Costs,
    pub rows: Vec<PastCall>,
    /// Days left out, since someone moved, declined, or came in on a day off.
    pub rearranged: usize,
    pub overcalled: usize,
    /// Days left out because the recommendation was in view.
    pub advised: usize,
}

pub struct Subset {
    pub by: Grouping,
    pub name: String,
    pub decisions: PastCalls,
}

/// Subsets are listed in the order of this key.
#[derive(PartialEq, Eq, PartialOrd, Ord, Display)]
enum SubsetKey {
    Service(ServiceId),
    Weekday(DayKind),
    #[display("First half")]
    FirstHalf,
    #[display("Second half")]
    SecondHalf,
}

impl PastCalls {
    pub fn gather(ctx: PlanningContext, demand: &Demand, include_advised: bool) -> Self {
        let of_service = |(service, model)| {
            // The planner is taken to weigh no cover term, and so no rooms.
            let model = CostModel {
                rooms: None,
                ..CostModel::of(service, model, ctx.settings)
            };
            Self::of_service(ctx, service, &model, include_advised)
        };
        let by_service: Vec<Self> = demand.par_iter().map(of_service).collect();
        let mut decisions = Self {
            costs: ctx.settings.costs,
            ..Self::default()
        };
        for part in by_service {
            decisions.rows.extend(part.rows);
            decisions.rearranged += part.rearranged;
            decisions.overcalled += part.overcalled;
            decisions.advised += part.advised;
        }
        decisions.rows.sort_by_key(|decision| decision.date);
        decisions
    }

    fn of_service(
        ctx: PlanningContext,
        service: &ServiceId,
        model: &CostModel,
        include_advised: bool,
    ) -> Self {
        let mut decisions = Self::default();
        for (date, record) in ctx.records.history.days(service) {
            let Some(counts) = ctx.records.head_counts(service, date) else {
                continue;
            };
            let HeadCounts {
                staffing, called, ..
            } = counts;
            let Some(booked_hours) = record.booked_hours else {
                continue;
            };
            if !counts.is_plain() {
                decisions.rearranged += 1;
            } else if called > staffing.on_call {
                decisions.overcalled += 1;
            } else if record.recommended.is_some() && !include_advised {
                decisions.advised += 1;
            } else if staffing.on_call > 0 {
                let options = model.call_options(staffing, Booking::of_hours(booked_hours));
                decisions.rows.push(PastCall {
                    date,
                    service: service.clone(),
                    staffing,
                    called,
                    booked_hours,
                    actual_hours: record.actual_hours.map(|hours| model.person_hours(hours)),
                    expected_hours: model.work().given(booked_hours).mean,
                    outcomes: options.iter().map(CallOutcome::of).collect(),
                });
            }
        }
        decisions
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn by_date(&self) -> impl Iterator<Item = &[PastCall]> {
        self.rows.chunk_by(|one, next| one.date == next.date)
    }

    pub fn with_date_numbers(&self) -> impl Iterator<Item = (usize, &PastCall)> {
        let dates = self.by_date().enumerate();
        dates.flat_map(|(number, rows)| rows.iter().map(move |row| (number, row)))
    }

    /// The largest y − z.
    pub fn max_uncalled(&self) -> u32 {
        self.rows
            .iter()
            .map(|decision| decision.staffing.on_call - decision.called)
            .max()
            .unwrap_or(0)
    }

    pub fn has_single_backups(&self) -> bool {
        self.rows
            .iter()
            .all(|decision| decision.staffing.on_call == 1)
    }

    pub fn blocker(&self) -> Option<EstimateWarning> {
        if self.rows.is_empty() {
            Some(EstimateWarning::NoDecisions)
        } else if self.len() < MIN_DECISIONS {
            Some(EstimateWarning::FewDecisions {
                calls: self.len(),
                fewest: MIN_DECISIONS,
            })
        } else if self.max_uncalled() == 0 {
            Some(EstimateWarning::AlwaysCalled)
        } else if self.rows.iter().all(|decision| decision.called == 0) {
            Some(EstimateWarning::NeverCalled)
        } else if self.costs.call <= 0.0 {
            Some(EstimateWarning::FreeCalls)
        } else {
            None
        }
    }

    pub fn split(&self, by: Grouping) -> Vec<Subset> {
        let middle = self.rows.get(self.len() / 2).map(|decision| decision.date);
        let mut groups: BTreeMap<SubsetKey, Vec<PastCall>> = BTreeMap::new();
        for decision in &self.rows {
            let key = match by {
                Grouping::Service => SubsetKey::Service(decision.service.clone()),
                Grouping::Weekday => SubsetKey::Weekday(DayKind::weekday_of(decision.date)),
                Grouping::Half if Some(decision.date) < middle => SubsetKey::FirstHalf,
                Grouping::Half => SubsetKey::SecondHalf,
            };
            groups.entry(key).or_default().push(decision.clone());
        }
        let mut subsets = Vec::new();
        for (key, rows) in groups {
            let decisions = Self {
                costs: self.costs,
                rows,
                ..Self::default()
            };
            subsets.push(Subset {
                by,
                name: key.to_string(),
                decisions,
            });
        }
        subsets
    }
}
