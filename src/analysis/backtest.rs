//! Walking forward through the history: each month planned from earlier months only (the paper's
//! section 5.2).

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;
use serde::Serialize;
use strum::VariantArray;

use super::fairness::call_share_variation;
use super::lending::lend;
use super::replay::{ReplayedDay, ReplayedDays, replay};
use super::revising::revise_month;
use super::{Measures, Policy, RevisionStudy, Saving, headline};
use crate::demand::{FitInputs, ServiceModel};
use crate::model::{
    BacktestWarning, ByDate, Costs, Date, DayRecord, HeadCounts, Month, PlanningContext, ServiceId,
};
use crate::numerics::stats;
use crate::progress::{Progress, Result};

/// This many recorded service-days can head the result, however long the rest of the history is.
const ENOUGH_RECORDED: usize = 100;
/// Where the history is longer, the test starts after this many months of it.
const MONTHS_TO_LEARN: i32 = 12;
/// No part of a fit carries over to the next month's, so with all earlier months the time would grow
/// as the square of the years. A real plan has no such limit.
const MAX_MONTHS_LEARNED: usize = 49;
const FEW_MONTHS: i32 = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct BacktestOptions {
    /// By default after twelve months of history, or after a third of a shorter one.
    pub from: Option<Month>,
    /// Adds the policy `revised`, which revises each day so many days ahead.
    pub revise: Option<i64>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Backtest {
    pub from: Option<Month>,
    pub to: Option<Month>,
    pub service_days: usize,
    pub headline: String,
    #[serde(flatten)]
    pub overall: PolicyComparison,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revising: Option<RevisionStudy>,
    pub services: Vec<ServiceResult>,
    pub months: Vec<MonthResult>,
    pub days: Vec<BacktestDay>,
    pub warnings: Vec<BacktestWarning>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct PolicyComparison {
    pub policies: BTreeMap<Policy, Measures>,
    /// Callboard's saving over each other policy but `revised`.
    pub savings: BTreeMap<Policy, Saving>,
}

#[derive(Clone, Debug, Serialize)]
pub struct ServiceResult {
    pub service: ServiceId,
    /// The root mean square error of the forecast's mean, in booked hours.
    pub forecast_rmse: f64,
    #[serde(flatten)]
    pub comparison: PolicyComparison,
}

#[derive(Clone, Debug, Serialize)]
pub struct MonthResult {
    pub month: Month,
    pub savings: BTreeMap<Policy, Saving>,
}

#[derive(Clone, Debug, Serialize)]
pub struct BacktestDay {
    pub date: Date,
    pub service: ServiceId,
    #[serde(flatten)]
    pub planned: DayResult,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revised: Option<DayResult>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct DayResult {
    #[serde(flatten)]
    pub counts: HeadCounts,
    pub cost: f64,
}

pub fn backtest(
    ctx: PlanningContext,
    options: BacktestOptions,
    progress: &Progress,
) -> Result<Backtest> {
    let history = &ctx.records.history;
    let known_days = history
        .iter()
        .filter(|(.., record)| record.hours().is_some());
    let known: Vec<Month> = known_days.map(|(_, date, _)| Month::of(date)).collect();
    let Some((&first, &last)) = known.iter().min().zip(known.iter().max()) else {
        return Ok(Backtest::untested(headline::NOTHING_TO_TEST.to_owned()));
    };
    let from = options
        .from
        .unwrap_or(usual_start(first, last))
        .max(first.plus(1));
    let months: Vec<Month> = (0..=last.since(from))
        .map(|ahead| from.plus(ahead))
        .collect();
    // The record keeps the moves that were really made.
    let mut lending = Policy::VARIANTS.to_vec();
    lending.retain(|policy| ![Policy::Recorded, Policy::Revised].contains(policy));
    let steps = history.by_service().len() * (months.len() + Policy::VARIANTS.len());
    progress.add_steps(steps + options.revise.map_or(0, RevisionStudy::steps));

    let mut replayed: ReplayedDays = history
        .by_service()
        .par_iter()
        .map(|(service, days)| {
            Ok((
                service.clone(),
                replay_service(ctx, service, days, &months, options, progress)?,
            ))
        })
        .collect::<Result<_>>()?;
    replayed.retain(|_, days| !days.is_empty());
    if replayed.is_empty() {
        return Ok(Backtest::untested(headline::too_little_history(from)));
    }
    lend(ctx.settings, &mut replayed, &lending);
    let revising = match options.revise {
        Some(days_ahead) => RevisionStudy::of(ctx, &mut replayed, days_ahead, progress)?,
        None => None,
    };
    let mut report = Backtest::of(ctx, &replayed, &months, progress)?;
    report.warnings.extend(
        revising
            .as_ref()
            .and_then(|revising| revising.warning(report.service_days)),
    );
    report.revising = revising;
    let left_out = known.iter().filter(|&&month| month >= from).count() - report.service_days;
    if left_out > 0 {
        report
            .warnings
            .push(BacktestWarning::Untestable { days: left_out });
    }
    if from.since(first) < FEW_MONTHS {
        report.warnings.push(BacktestWarning::EarlyTest);
    }
    Ok(report)
}

fn usual_start(first: Month, last: Month) -> Month {
    let months = last.since(first) + 1;
    let a_third = (months + 2) / 3;
    first.plus(if months > MONTHS_TO_LEARN {
        MONTHS_TO_LEARN
    } else {
        a_third
    })
}

/// Replays each of `months` that has days of the service in it and before it.
fn replay_service(
    ctx: PlanningContext,
    service: &ServiceId,
    history: &ByDate<DayRecord>,
    months: &[Month],
    options: BacktestOptions,
    progress: &Progress,
) -> Result<Vec<ReplayedDay>> {
    let replay_month = |&month: &Month| {
        let has_past = history.range(..month.first()).next().is_some();
        let has_days = history.range(month.first()..=month.last()).next().is_some();
        let mut replayed = Vec::new();
        if has_past && has_days {
            let earlier = dates_to_learn_from(history, month);
            let model = ServiceModel::fit(&FitInputs::of(ctx, service), earlier.clone());
            replayed = replay(ctx, service, &model, month, earlier);
            if let Some(days_ahead) = options.revise {
                revise_month(ctx, service, &model, &mut replayed, days_ahead);
            }
        }
        progress.step()?;
        Ok(replayed)
    };
    let by_month: Vec<_> = months.par_iter().map(replay_month).collect::<Result<_>>()?;
    Ok(by_month.into_iter().flatten().collect())
}

/// The latest [`MAX_MONTHS_LEARNED`] before `month` that have any hours.
fn dates_to_learn_from(history: &ByDate<DayRecord>, month: Month) -> Range<Date> {
    let mut start = month.first();
    for _ in 0..MAX_MONTHS_LEARNED {
        let mut earlier = history.range(..start);
        match earlier.rfind(|(_, record)| record.booked_hours.or(record.actual_hours).is_some()) {
            Some((&date, _)) => start = Month::of(date).first(),
            None => break,
        }
    }
    start..month.first()
}

impl PolicyComparison {
    fn of<'a>(costs: &Costs, days: impl Iterator<Item = &'a ReplayedDay> + Clone) -> Self {
        let measures = |&policy| Some((policy, Measures::of(policy, costs, days.clone())?));
        Self {
            policies: Policy::VARIANTS.iter().filter_map(measures).collect(),
            savings: savings(costs, days.clone()),
        }
    }
}

fn savings<'a>(
    costs: &Costs,
    days: impl Iterator<Item = &'a ReplayedDay> + Clone,
) -> BTreeMap<Policy, Saving> {
    let baselines = Policy::VARIANTS
        .iter()
        .filter(|policy| ![Policy::Callboard, Policy::Revised].contains(policy));
    let saving = |&baseline| {
        Some((
            baseline,
            Saving::of(Policy::Callboard, baseline, costs, days.clone())?,
        ))
    };
    baselines.filter_map(saving).collect()
}

impl ServiceResult {
    fn of(
        ctx: PlanningContext,
        service: &ServiceId,
        days: &[ReplayedDay],
        progress: &Progress,
    ) -> Result<Self> {
        let mut comparison = PolicyComparison::of(&ctx.settings.costs, days.iter());
        let policies = comparison.policies.par_iter_mut();
        policies.try_for_each(|(policy, measures)| {
            measures.call_share_variation = call_share_variation(ctx, service, *policy, days);
            progress.step()
        })?;
        let errors = days.iter().map(|day| day.booked_hours - day.forecast_hours);
        Ok(Self {
            service: service.clone(),
            forecast_rmse: stats::root_mean_square(errors).unwrap_or(0.0),
            comparison,
        })
    }
}

impl Backtest {
    /// What Callboard is compared with first: the record where it is more than a few saved calls,
    /// and else the rule.
    pub fn baseline(&self) -> Policy {
        let enough = (self.service_days / 2).clamp(1, ENOUGH_RECORDED);
        if self.recorded_days() >= enough {
            Policy::Recorded
        } else {
            Policy::RuleOfThumb
        }
    }

    fn recorded_days(&self) -> usize {
        let recorded = self.overall.policies.get(&Policy::Recorded);
        recorded.map_or(0, |recorded| recorded.service_days)
    }

    fn untested(headline: String) -> Self {
        Self {
            headline,
            ..Self::default()
        }
    }

    fn of(
        ctx: PlanningContext,
        replayed: &ReplayedDays,
        months: &[Month],
        progress: &Progress,
    ) -> Result<Self> {
        let costs = &ctx.settings.costs;
        let all_days = || replayed.values().flatten();
        let services = replayed
            .par_iter()
            .map(|(service, days)| ServiceResult::of(ctx, service, days, progress));
        let months = months.par_iter().map(|&month| {
            let days = replayed.values().flat_map(move |days| days_in(month, days));
            MonthResult {
                month,
                savings: savings(costs, days),
            }
        });
        let mut report = Self {
            from: all_days().map(|day| Month::of(day.date)).min(),
            to: all_days().map(|day| Month::of(day.date)).max(),
            service_days: all_days().count(),
            overall: PolicyComparison::of(costs, all_days()),
            services: services.collect::<Result<_>>()?,
            months: months.filter(|month| !month.savings.is_empty()).collect(),
            days: decisions(replayed, costs),
            ..Self::default()
        };
        for (policy, measures) in &mut report.overall.policies {
            let variation = |result: &ServiceResult| {
                result.comparison.policies.get(policy)?.call_share_variation
            };
            measures.call_share_variation =
                stats::mean(report.services.iter().filter_map(variation));
        }
        report.warnings.extend(report.warning_about_record());
        report.headline = headline::of_backtest(
            &report.overall.savings,
            report.baseline(),
            report.months.len(),
            &ctx.settings.currency,
        );
        Ok(report)
    }

    fn warning_about_record(&self) -> Option<BacktestWarning> {
        let tested = self.service_days;
        match self.recorded_days() {
            0 => Some(BacktestWarning::NothingRecorded),
            recorded if recorded < tested => {
                Some(BacktestWarning::PartlyRecorded { recorded, tested })
            }
            _ => None,
        }
    }
}

/// `days` are one service's, in order.
fn days_in(month: Month, days: &[ReplayedDay]) -> &[ReplayedDay] {
    let first = days.partition_point(|day| day.date < month.first());
    let end = days.partition_point(|day| day.date <= month.last());
    &days[first..end]
}

fn decisions(replayed: &ReplayedDays, costs: &Costs) -> Vec<BacktestDay> {
    let mut decisions = Vec::new();
    for (service, days) in replayed {
        for day in days {
            let outcome = |policy| {
                Some(DayResult {
                    counts: day.counts[policy]?,
                    cost: day.cost(policy, costs)?,
                })
            };
            if let Some(planned) = outcome(Policy::Callboard) {
                decisions.push(BacktestDay {
                    date: day.date,
                    service: service.clone(),
                    planned,
                    revised: outcome(Policy::Revised),
                });
            }
        }
    }
    decisions.sort_by_key(|day| day.date);
    decisions
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::date;

    #[test]
    fn a_month_is_planned_from_the_latest_49_that_have_hours() {
        let booked = DayRecord {
            booked_hours: Some(8.0),
            ..DayRecord::default()
        };
        let first = Month::of(date("2020-01-01"));
        let mut history =
            ByDate::from_iter((0..60).map(|months| (first.plus(months).day(9), booked)));
        history.insert(date("2030-01-01"), DayRecord::default());
        let learned = |day| dates_to_learn_from(&history, Month::of(date(day)));
        assert_eq!(
            learned("2021-03-01"),
            date("2020-01-01")..date("2021-03-01")
        );
        assert_eq!(
            learned("2024-03-01"),
            date("2020-02-01")..date("2024-03-01")
        );
        assert_eq!(
            learned("2031-01-01"),
            date("2020-12-01")..date("2031-01-01")
        );
    }
}
