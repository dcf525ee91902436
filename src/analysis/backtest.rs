//! Walking forward through the history: each month planned from earlier months only (the paper's
//! section 5.2).

use std::collections::BTreeMap;
use std::ops::Range;

use rayon::prelude::*;
use serde::Serialize;
use strum::VariantArray;

use super::fairness::call_share_variation;
use super::lending::lend;
use super::play::{Played, PlayedDay, play};
use super::revising::revise_month;
use super::{Measures, Policy, Revising, Saving, verdicts};
use crate::demand::ServiceModel;
use crate::error::Result;
use crate::model::{
    BacktestWarning, ByDate, Costs, Date, DayRecord, HeadCounts, Month, PlanningContext, ServiceId,
};
use crate::numerics::stats;
use crate::progress::Progress;

/// This many recorded service-days can head the result, however long the rest of the history is.
const ENOUGH_RECORDED: usize = 100;
/// Where the history is longer, the test starts after this many months of it.
const MONTHS_TO_LEARN: i32 = 12;
/// No part of a fit carries over to the next month's, so with all earlier months the time would grow
/// as the square of the years. A real plan has no such limit.
const MOST_MONTHS_LEARNED: usize = 49;
/// A test that starts after fewer months than this is rough.
const FEW_MONTHS: i32 = 3;

/// What to test.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Replay {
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
    pub overall: Comparison,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revising: Option<Revising>,
    pub services: Vec<ServiceResult>,
    pub months: Vec<MonthResult>,
    /// The `callboard` policy's decisions.
    pub days: Vec<Decided>,
    pub warnings: Vec<BacktestWarning>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Comparison {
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
    pub comparison: Comparison,
}

#[derive(Clone, Debug, Serialize)]
pub struct MonthResult {
    pub month: Month,
    pub savings: BTreeMap<Policy, Saving>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Decided {
    pub date: Date,
    pub service: ServiceId,
    #[serde(flatten)]
    pub planned: Outcome,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub revised: Option<Outcome>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Outcome {
    #[serde(flatten)]
    pub turnout: HeadCounts,
    pub cost: f64,
}

pub fn backtest(rules: PlanningContext, replay: Replay, progress: &Progress) -> Result<Backtest> {
    let history = &rules.records.history;
    let known_days = history
        .iter()
        .filter(|(.., record)| record.hours().is_some());
    let known: Vec<Month> = known_days.map(|(_, date, _)| Month::of(date)).collect();
    let Some((&first, &last)) = known.iter().min().zip(known.iter().max()) else {
        return Ok(Backtest::untested(verdicts::NOTHING_TO_TEST.to_owned()));
    };
    let from = replay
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
    progress.add_steps(steps + replay.revise.map_or(0, Revising::steps));

    let mut played: Played = history
        .by_service()
        .par_iter()
        .map(|(service, days)| {
            Ok((
                service.clone(),
                walk(rules, service, days, &months, replay, progress)?,
            ))
        })
        .collect::<Result<_>>()?;
    played.retain(|_, days| !days.is_empty());
    if played.is_empty() {
        return Ok(Backtest::untested(verdicts::too_little_history(from)));
    }
    lend(rules.settings, &mut played, &lending);
    let revising = match replay.revise {
        Some(days_ahead) => Revising::of(rules, &mut played, days_ahead, progress)?,
        None => None,
    };
    let mut report = Backtest::of(rules, &played, &months, progress)?;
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

/// Plays each of `months` that has days of the service in it and before it.
fn walk(
    rules: PlanningContext,
    service: &ServiceId,
    history: &ByDate<DayRecord>,
    months: &[Month],
    replay: Replay,
    progress: &Progress,
) -> Result<Vec<PlayedDay>> {
    let play_month = |&month: &Month| {
        let has_past = history.range(..month.first()).next().is_some();
        let has_days = history.range(month.first()..=month.last()).next().is_some();
        let mut played = Vec::new();
        if has_past && has_days {
            let earlier = dates_to_learn_from(history, month);
            let model = ServiceModel::fit(rules, service, history, earlier.clone());
            played = play(rules, service, &model, month, earlier);
            if let Some(days_ahead) = replay.revise {
                revise_month(rules, service, &model, &mut played, days_ahead);
            }
        }
        progress.step()?;
        Ok(played)
    };
    let by_month: Vec<_> = months.par_iter().map(play_month).collect::<Result<_>>()?;
    Ok(by_month.into_iter().flatten().collect())
}

/// The latest [`MOST_MONTHS_LEARNED`] before `month` that have any hours.
fn dates_to_learn_from(history: &ByDate<DayRecord>, month: Month) -> Range<Date> {
    let mut start = month.first();
    for _ in 0..MOST_MONTHS_LEARNED {
        let mut earlier = history.range(..start);
        match earlier.rfind(|(_, record)| record.booked_hours.or(record.actual_hours).is_some()) {
            Some((&date, _)) => start = Month::of(date).first(),
            None => break,
        }
    }
    start..month.first()
}

impl Comparison {
    fn of<'a>(costs: &Costs, days: impl Iterator<Item = &'a PlayedDay> + Clone) -> Self {
        let measures = |&policy| Some((policy, Measures::of(policy, costs, days.clone())?));
        Self {
            policies: Policy::VARIANTS.iter().filter_map(measures).collect(),
            savings: savings(costs, days.clone()),
        }
    }
}

fn savings<'a>(
    costs: &Costs,
    days: impl Iterator<Item = &'a PlayedDay> + Clone,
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
        rules: PlanningContext,
        service: &ServiceId,
        days: &[PlayedDay],
        progress: &Progress,
    ) -> Result<Self> {
        let mut comparison = Comparison::of(&rules.settings.costs, days.iter());
        let policies = comparison.policies.par_iter_mut();
        policies.try_for_each(|(policy, measures)| {
            measures.call_share_variation = call_share_variation(rules, service, *policy, days);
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
    /// What Callboard is held against first: the record where it is more than a few saved calls,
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
        rules: PlanningContext,
        played: &Played,
        months: &[Month],
        progress: &Progress,
    ) -> Result<Self> {
        let costs = &rules.settings.costs;
        let all_days = || played.values().flatten();
        let services = played
            .par_iter()
            .map(|(service, days)| ServiceResult::of(rules, service, days, progress));
        let months = months.par_iter().map(|&month| {
            let days = played.values().flat_map(move |days| days_in(month, days));
            MonthResult {
                month,
                savings: savings(costs, days),
            }
        });
        let mut report = Self {
            from: all_days().map(|day| Month::of(day.date)).min(),
            to: all_days().map(|day| Month::of(day.date)).max(),
            service_days: all_days().count(),
            overall: Comparison::of(costs, all_days()),
            services: services.collect::<Result<_>>()?,
            months: months.filter(|month| !month.savings.is_empty()).collect(),
            days: decisions(played, costs),
            ..Self::default()
        };
        for (policy, measures) in &mut report.overall.policies {
            let variation =
                |own: &ServiceResult| own.comparison.policies.get(policy)?.call_share_variation;
            measures.call_share_variation =
                stats::mean(report.services.iter().filter_map(variation));
        }
        report.warnings.extend(report.warning_about_record());
        report.headline = verdicts::of_backtest(
            &report.overall.savings,
            report.baseline(),
            report.months.len(),
            &rules.settings.currency,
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

/// Of one service's `days`, which are in order.
fn days_in(month: Month, days: &[PlayedDay]) -> &[PlayedDay] {
    let first = days.partition_point(|day| day.date < month.first());
    let end = days.partition_point(|day| day.date <= month.last());
    &days[first..end]
}

/// Callboard's own, by date and then by service.
fn decisions(played: &Played, costs: &Costs) -> Vec<Decided> {
    let mut decisions = Vec::new();
    for (service, days) in played {
        for day in days {
            let outcome = |policy| {
                Some(Outcome {
                    turnout: day.turnouts[policy]?,
                    cost: day.cost(policy, costs)?,
                })
            };
            if let Some(planned) = outcome(Policy::Callboard) {
                decisions.push(Decided {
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
