//! The recorded calls, each beside the calls that could have been made instead.

use std::collections::BTreeMap;

use super::Grouping;
use crate::demand::Demand;
use crate::model::calendar::{KIND_NAMES, weekday_of};
use crate::model::{Costs, Date, Rules, ServiceId, Staffing, Warning};
use crate::solve::call_options;

#[derive(Clone, Debug)]
pub struct Decision {
    pub date: Date,
    pub service: ServiceId,
    pub staffing: Staffing,
    pub called: u32,
    pub booked_hours: f64,
    pub actual_hours: Option<f64>,
    pub expected_hours: f64,
    /// For each z: the money paid out, and the idle hours.
    pub options: Vec<(f64, f64)>,
}

/// Decisions in date order.
#[derive(Clone, Debug, Default)]
pub struct Decisions {
    pub costs: Costs,
    pub rows: Vec<Decision>,
    /// Days left out because more were called than listed.
    pub overcalled: usize,
    /// Days left out because the recommendation was in view.
    pub advised: usize,
}

impl Decisions {
    pub fn gather(rules: Rules, demand: &Demand, include_advised: bool) -> Self {
        let mut decisions = Self {
            costs: rules.settings.costs,
            ..Self::default()
        };
        for (service, date, record) in rules.records.history.iter() {
            let (Some(staffing), Some(called), Some(booked_hours)) =
                (record.staffing(), record.called, record.booked_hours)
            else {
                continue;
            };
            if called > staffing.on_call {
                decisions.overcalled += 1;
            } else if record.recommended.is_some() && !include_advised {
                decisions.advised += 1;
            } else if staffing.on_call > 0 {
                let usage = &demand[service].usage;
                let options =
                    call_options(&decisions.costs, usage, staffing, booked_hours).into_iter();
                decisions.rows.push(Decision {
                    date,
                    service: service.clone(),
                    staffing,
                    called,
                    booked_hours,
                    actual_hours: record.actual_hours,
                    expected_hours: usage.given(booked_hours).mean,
                    options: options
                        .map(|option| (option.cost_split.explicit(), option.idle_hours))
                        .collect(),
                });
            }
        }
        decisions.rows.sort_by_key(|decision| decision.date);
        decisions
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn by_date(&self) -> impl Iterator<Item = &[Decision]> {
        self.rows.chunk_by(|one, next| one.date == next.date)
    }

    /// The largest y − z.
    pub fn most_passed_over(&self) -> u32 {
        self.rows
            .iter()
            .map(|decision| decision.staffing.on_call - decision.called)
            .max()
            .unwrap_or(0)
    }

    pub fn lists_are_single(&self) -> bool {
        self.rows
            .iter()
            .all(|decision| decision.staffing.on_call == 1)
    }

    /// Why nothing can be learned, and what to do instead.
    pub fn obstacle(&self, fewest: usize) -> Option<Warning> {
        if self.rows.is_empty() {
            Some(Warning::NoDecisions)
        } else if self.len() < fewest {
            Some(Warning::FewDecisions {
                calls: self.len(),
                fewest,
            })
        } else if self.most_passed_over() == 0 {
            Some(Warning::AlwaysCalled)
        } else if self.rows.iter().all(|decision| decision.called == 0) {
            Some(Warning::NeverCalled)
        } else if self.costs.call <= 0.0 {
            Some(Warning::FreeCalls)
        } else {
            None
        }
    }

    pub fn split(&self, grouping: Grouping) -> Vec<(Grouping, String, Self)> {
        let middle = self.rows.get(self.len() / 2).map(|decision| decision.date);
        let mut parts: BTreeMap<(usize, String), Self> = BTreeMap::new();
        for decision in &self.rows {
            let weekday = weekday_of(decision.date);
            let key = match grouping {
                Grouping::Service => (0, decision.service.to_string()),
                Grouping::Weekday => (weekday, KIND_NAMES[weekday].to_owned()),
                Grouping::Half if Some(decision.date) < middle => (0, "First half".to_owned()),
                Grouping::Half => (1, "Second half".to_owned()),
            };
            parts
                .entry(key)
                .or_insert_with(|| Self {
                    costs: self.costs,
                    ..Self::default()
                })
                .rows
                .push(decision.clone());
        }
        parts
            .into_iter()
            .map(|((_, name), part)| (grouping, name, part))
            .collect()
    }
}
