//! The chair's four questions (the paper's section 5.3), each answered by solving the month again.

use rayon::prelude::*;
use serde::Serialize;

use super::pooling::pooled;
use crate::demand::{self, Demand};
use crate::error::Result;
use crate::model::{Costs, Date, Month, Rules, ServiceId, Warning, format};
use crate::numerics::stats;
use crate::progress::Progress;
use crate::solve::{Method, MonthPlan, PlannedDay, plan_month};

/// Pairs grow with the square of the services, so only this many of the busiest are paired.
const MOST_PAIRED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum StudyKind {
    /// Each cost from half to one and a half times its value
    Costs,
    /// Booked hours made steadier or more erratic
    Variability,
    /// One to three more people in each service
    Hiring,
    /// Services that share their people
    CrossTraining,
}

impl StudyKind {
    pub const ALL: [Self; 4] = [
        Self::Costs,
        Self::Variability,
        Self::Hiring,
        Self::CrossTraining,
    ];

    pub fn question(self) -> &'static str {
        match self {
            Self::Costs => "Which cost matters most?",
            Self::Variability => "What would steadier bookings save?",
            Self::Hiring => "Where should we hire?",
            Self::CrossTraining => "Which services should share people?",
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Study {
    pub study: StudyKind,
    pub month: Month,
    /// The best plan's cost as things stand, without overrides.
    pub expected_cost: f64,
    pub headline: String,
    pub rows: Vec<StudyRow>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct StudyRow {
    /// The cost, service or services that were changed.
    pub subject: String,
    /// The relative change in a cost or the spread, the people hired, or the number of services
    /// merged.
    pub change: f64,
    /// The whole month's, after the change.
    pub expected_cost: f64,
    pub saving: f64,
    /// Means per open service-day, of the services that were changed.
    pub mean_regular: f64,
    pub mean_on_call: f64,
    pub mean_called: f64,
}

impl Study {
    pub fn change_in(&self, row: &StudyRow) -> String {
        match self.study {
            StudyKind::Costs | StudyKind::Variability => format!("{:+.0}%", 100.0 * row.change),
            StudyKind::Hiring => format!("+{}", format::count(row.change as usize, "person")),
            StudyKind::CrossTraining => "merged".to_owned(),
        }
    }
}

pub fn study(
    kind: StudyKind,
    rules: Rules,
    demand: &Demand,
    month: Month,
    progress: &Progress,
) -> Result<Study> {
    let inquiry = Inquiry {
        rules,
        demand,
        progress,
        base: best_plan(rules, demand, month),
    };
    let rows = match kind {
        StudyKind::Costs => inquiry.costs()?,
        StudyKind::Variability => inquiry.variability()?,
        StudyKind::Hiring => inquiry.hiring()?,
        StudyKind::CrossTraining => inquiry.cross_training()?,
    };
    let mut warnings = demand::month_warnings(rules, demand, month);
    warnings.extend(demand.values().flat_map(|model| model.warnings.clone()));
    Ok(Study {
        study: kind,
        month,
        expected_cost: inquiry.base.expected_cost,
        headline: inquiry.headline(kind, &rows),
        rows,
        warnings,
    })
}

fn best_plan(rules: Rules, demand: &Demand, month: Month) -> MonthPlan {
    plan_month(rules, demand, month, Method::Exact, |_, _| None)
}

struct Inquiry<'a> {
    rules: Rules<'a>,
    demand: &'a Demand,
    progress: &'a Progress,
    base: MonthPlan,
}

impl Inquiry<'_> {
    fn costs(&self) -> Result<Vec<StudyRow>> {
        type Price = fn(&mut Costs) -> &mut f64;
        let prices: [(&str, Price); 5] = [
            ("call", |costs| &mut costs.call),
            ("overtime", |costs| &mut costs.overtime),
            ("not_called", |costs| &mut costs.not_called),
            ("idle", |costs| &mut costs.idle),
            ("standby", |costs| &mut costs.standby),
        ];
        let in_use = prices
            .into_iter()
            .filter(|(_, price)| *price(&mut self.base.costs.clone()) > 0.0);
        let trials =
            in_use.flat_map(|price| (-5..=5).map(move |tenths| (price, f64::from(tenths) / 10.0)));
        self.each(trials.collect(), |((name, price), change)| {
            let mut settings = self.rules.settings.clone();
            *price(&mut settings.costs) *= 1.0 + change;
            let plan = best_plan(
                Rules {
                    settings: &settings,
                    ..self.rules
                },
                self.demand,
                self.base.month,
            );
            self.row(name, change, &plan, |_| true)
        })
    }

    fn variability(&self) -> Result<Vec<StudyRow>> {
        self.each(vec![-0.75, -0.5, -0.25, 0.0, 0.25, 0.5], |change| {
            let mut demand = self.demand.clone();
            demand
                .values_mut()
                .for_each(|model| model.spread = 1.0 + change);
            self.row(
                "spread",
                change,
                &best_plan(self.rules, &demand, self.base.month),
                |_| true,
            )
        })
    }

    fn hiring(&self) -> Result<Vec<StudyRow>> {
        let trials = self
            .demand
            .iter()
            .flat_map(|service| (1..=3).map(move |hires| (service, hires)));
        self.each(trials.collect(), |((service, model), hires)| {
            let mut settings = self.rules.settings.clone();
            settings.of_mut(service).extra += hires;
            let alone = Demand::from([(service.clone(), model.clone())]);
            let plan = best_plan(
                Rules {
                    settings: &settings,
                    ..self.rules
                },
                &alone,
                self.base.month,
            );
            self.row(service, hires.into(), &plan, |replaced| replaced == service)
        })
    }

    fn cross_training(&self) -> Result<Vec<StudyRow>> {
        let all: Vec<&ServiceId> = self.demand.keys().collect();
        let mut paired = all.clone();
        paired.sort_by(|one, other| {
            self.demand[*other]
                .busiest
                .total_cmp(&self.demand[*one].busiest)
        });
        paired.truncate(MOST_PAIRED);
        paired.sort();
        let pairs = paired
            .iter()
            .enumerate()
            .flat_map(|(index, one)| paired[index + 1..].iter().map(|other| vec![*one, *other]));
        let rows = self.each(
            pairs.chain((all.len() > 2).then_some(all)).collect(),
            |services| {
                let (records, settings) =
                    pooled(self.rules, self.demand, &services, self.base.month);
                let rules = Rules {
                    records: &records,
                    settings: &settings,
                    ..self.rules
                };
                let merged = demand::fit(rules, Date::MAX);
                let name = if let [one, other] = services[..] {
                    format!("{one} + {other}")
                } else {
                    "All services".to_owned()
                };
                let plan = best_plan(rules, &merged, self.base.month);
                // Services with no days in common cannot be summed, and an empty sum would seem to
                // save everything.
                let summed = merged.values().any(|model| model.busiest > 0.0);
                summed.then(|| {
                    self.row(&name, services.len() as f64, &plan, |own| {
                        services.contains(&own)
                    })
                })
            },
        )?;
        let mut rows: Vec<StudyRow> = rows.into_iter().flatten().collect();
        rows.sort_by(|one, other| other.saving.total_cmp(&one.saving));
        Ok(rows)
    }

    fn each<T: Send, Row: Send>(
        &self,
        trials: Vec<T>,
        row: impl Fn(T) -> Row + Sync,
    ) -> Result<Vec<Row>> {
        self.progress.expect(trials.len());
        trials
            .into_par_iter()
            .map(|trial| self.progress.step().map(|()| row(trial)))
            .collect()
    }

    /// `plan` stands in for the services that are `replaced`.
    fn row(
        &self,
        subject: &str,
        change: f64,
        plan: &MonthPlan,
        replaced: impl Fn(&ServiceId) -> bool,
    ) -> StudyRow {
        let before: f64 = self
            .base
            .days
            .iter()
            .filter(|day| replaced(&day.service_id))
            .map(|day| day.expected_cost)
            .sum();
        let open = || plan.days.iter().filter(|day| day.forecast.is_some());
        let mean = |of: fn(&PlannedDay) -> f64| stats::mean(open().map(of)).unwrap_or(0.0);
        StudyRow {
            subject: subject.to_owned(),
            change,
            expected_cost: self.base.expected_cost - before + plan.expected_cost,
            saving: before - plan.expected_cost,
            mean_regular: mean(|day| day.staffing.regular.into()),
            mean_on_call: mean(|day| day.staffing.on_call.into()),
            mean_called: mean(PlannedDay::expected_calls),
        }
    }

    fn headline(&self, kind: StudyKind, rows: &[StudyRow]) -> String {
        let change = match kind {
            StudyKind::Costs | StudyKind::Variability => -0.5,
            StudyKind::Hiring => 1.0,
            StudyKind::CrossTraining => 2.0,
        };
        let best = rows
            .iter()
            .filter(|row| row.change == change)
            .max_by(|one, other| one.saving.total_cmp(&other.saving));
        let Some(best) = best.filter(|row| row.saving >= 1.0) else {
            return match kind {
                StudyKind::Hiring if self.base.days.iter().all(|day| day.available.is_none()) => {
                    "No service has a limit on its people, so hiring changes nothing. \
                     Import a staff list or set who is available."
                }
                StudyKind::Hiring => {
                    "Every service already has the people that its best plan needs, so hiring \
                    saves nothing."
                }
                StudyKind::CrossTraining if rows.is_empty() => {
                    "Sharing people takes two services with days in common."
                }
                _ => "None of these changes would save anything this month.",
            }
            .to_owned();
        };
        let share = format::percent(best.saving / self.base.expected_cost);
        let saving = format!(
            "{} ({share}) in {}",
            self.rules.settings.currency.amount(best.saving),
            self.base.month.name()
        );
        match kind {
            StudyKind::Costs => format!(
                "The {} cost matters most: halving it would save {saving}.",
                best.subject
            ),
            StudyKind::Variability => {
                format!("Halving the spread of booked hours would save {saving}.")
            }
            StudyKind::Hiring => {
                format!(
                    "One more person in {} would save most: {saving}, before salary.",
                    best.subject
                )
            }
            StudyKind::CrossTraining => {
                format!(
                    "The best pair is {}: sharing people would save {saving}.",
                    best.subject
                )
            }
        }
    }
}
