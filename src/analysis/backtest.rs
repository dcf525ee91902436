//! Walking forward through the history: each month planned from earlier months only (the paper's
//! section 5.2).

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use super::measures::call_share_variation;
use super::policies::{PlayedDay, play};
use super::{Measures, Policy, Saving};
use crate::demand::ServiceModel;
use crate::error::Result;
use crate::model::format::{self, Currency};
use crate::model::{Costs, Date, Month, Rules, ServiceId, Staffing, Warning};
use crate::numerics::stats;
use crate::progress::Progress;

/// This many recorded service-days can head the result, however long the rest of the history is.
const ENOUGH_RECORDED: usize = 100;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Backtest {
    pub from: Option<Month>,
    pub to: Option<Month>,
    pub service_days: usize,
    pub headline: String,
    #[serde(flatten)]
    pub overall: Comparison,
    pub services: Vec<ServiceResult>,
    pub months: Vec<MonthResult>,
    /// The `callboard` policy's decisions.
    pub days: Vec<Decided>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Comparison {
    pub policies: BTreeMap<Policy, Measures>,
    /// Callboard's saving over each other policy.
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
    pub staffing: Staffing,
    pub called: u32,
    pub cost: f64,
}

/// Tests from `from`, or after twelve months of history, or after a third of a shorter one.
pub fn backtest(rules: Rules, from: Option<Month>, progress: &Progress) -> Result<Backtest> {
    let history = &rules.records.history;
    let known = || {
        history
            .iter()
            .filter(|(.., record)| record.hours().is_some())
            .map(|(_, date, _)| Month::of(date))
    };
    let Some((first, last)) = known().min().zip(known().max()) else {
        return Ok(Backtest::untested(
            "No day has both booked and actual hours, so there is nothing to test on. Import both.",
        ));
    };
    let months = last.since(first) + 1;
    let from = from
        .unwrap_or(first.plus(if months > 12 { 12 } else { (months + 2) / 3 }))
        .max(first.plus(1));
    let months: Vec<Month> = (0..=last.since(from))
        .map(|ahead| from.plus(ahead))
        .collect();
    progress.expect(history.by_service().len() * (months.len() + Policy::ALL.len()));

    let walk = |(service, days): (&ServiceId, _)| {
        let play_month = |month: &Month| {
            let has_past = history
                .days(service)
                .next()
                .is_some_and(|(date, _)| date < month.first());
            let testable = has_past
                && month
                    .days()
                    .any(|date| history.get(service, date).is_some());
            let played = testable.then(|| {
                play(
                    rules,
                    service,
                    &ServiceModel::fit(rules, service, days, month.first()),
                    *month,
                )
            });
            progress.step().map(|()| played.unwrap_or_default())
        };
        let played: Vec<Vec<PlayedDay>> =
            months.par_iter().map(play_month).collect::<Result<_>>()?;
        Ok((service.clone(), played.into_iter().flatten().collect()))
    };
    let mut played: BTreeMap<ServiceId, Vec<PlayedDay>> = history
        .by_service()
        .par_iter()
        .map(walk)
        .collect::<Result<_>>()?;
    played.retain(|_, days| !days.is_empty());
    if played.is_empty() {
        return Ok(Backtest::untested(&format!(
            "There is too little history to test: a test needs one month to learn from and a later one to try, and \
             no day from {} on has both kinds of hours. Import more, or start earlier.",
            from.name()
        )));
    }
    let mut report = Backtest::of(rules, &played, &months, progress)?;
    let left_out = known().filter(|month| *month >= from).count() - report.service_days;
    if left_out > 0 {
        report.warnings.push(Warning::Untestable { days: left_out });
    }
    if from.since(first) < 3 {
        report.warnings.push(Warning::EarlyTest);
    }
    Ok(report)
}

impl Comparison {
    fn of<'a>(costs: &Costs, days: impl Iterator<Item = &'a PlayedDay> + Clone) -> Self {
        let measures = |policy| Some((policy, Measures::of(policy, costs, days.clone())?));
        Self {
            policies: Policy::ALL.into_iter().filter_map(measures).collect(),
            savings: savings(costs, days.clone()),
        }
    }
}

fn savings<'a>(
    costs: &Costs,
    days: impl Iterator<Item = &'a PlayedDay> + Clone,
) -> BTreeMap<Policy, Saving> {
    Policy::ALL[1..]
        .iter()
        .filter_map(|&baseline| Some((baseline, Saving::over(baseline, costs, days.clone())?)))
        .collect()
}

impl Backtest {
    /// What Callboard is held against first: the record where it is more than a few saved calls,
    /// and else the rule.
    pub fn baseline(&self) -> Policy {
        let recorded = self
            .overall
            .policies
            .get(&Policy::Recorded)
            .map_or(0, |recorded| recorded.service_days);
        if recorded >= (self.service_days / 2).clamp(1, ENOUGH_RECORDED) {
            Policy::Recorded
        } else {
            Policy::RuleOfThumb
        }
    }

    fn untested(headline: &str) -> Self {
        Self {
            headline: headline.to_owned(),
            ..Self::default()
        }
    }

    fn of(
        rules: Rules,
        played: &BTreeMap<ServiceId, Vec<PlayedDay>>,
        months: &[Month],
        progress: &Progress,
    ) -> Result<Self> {
        let costs = &rules.settings.costs;
        let all_days = || played.values().flatten();
        let service = |(service, days): (&ServiceId, &Vec<PlayedDay>)| {
            let mut comparison = Comparison::of(costs, days.iter());
            comparison
                .policies
                .par_iter_mut()
                .try_for_each(|(policy, measures)| {
                    measures.call_share_variation =
                        call_share_variation(rules, service, *policy, days);
                    progress.step()
                })?;
            let errors = days.iter().map(|day| day.booked_hours - day.forecast_hours);
            Ok(ServiceResult {
                service: service.clone(),
                forecast_rmse: stats::root_mean_square(errors).unwrap_or(0.0),
                comparison,
            })
        };
        let month = |&month: &Month| MonthResult {
            month,
            savings: savings(costs, all_days().filter(|day| month.contains(day.date))),
        };
        let decided = |(service, day): (&ServiceId, &PlayedDay)| {
            let ((staffing, called), cost) = day.decisions[Policy::Callboard as usize]
                .zip(day.cost(Policy::Callboard, costs))?;
            Some(Decided {
                date: day.date,
                service: service.clone(),
                staffing,
                called,
                cost: cost.total(),
            })
        };
        let mut report = Self {
            from: all_days().map(|day| Month::of(day.date)).min(),
            to: all_days().map(|day| Month::of(day.date)).max(),
            service_days: all_days().count(),
            overall: Comparison::of(costs, all_days()),
            services: played.par_iter().map(service).collect::<Result<_>>()?,
            months: months
                .par_iter()
                .map(month)
                .filter(|month| !month.savings.is_empty())
                .collect(),
            days: played
                .iter()
                .flat_map(|(service, days)| days.iter().map(move |day| (service, day)))
                .filter_map(decided)
                .collect(),
            ..Self::default()
        };
        report.days.sort_by_key(|day| day.date);
        for (policy, measures) in &mut report.overall.policies {
            let services = report
                .services
                .iter()
                .filter_map(|service| service.comparison.policies.get(policy));
            measures.call_share_variation =
                stats::mean(services.filter_map(|own| own.call_share_variation));
        }
        match report
            .overall
            .policies
            .get(&Policy::Recorded)
            .map(|recorded| recorded.service_days)
        {
            None => report.warnings.push(Warning::NothingRecorded),
            Some(days) if days < report.service_days => {
                report.warnings.push(Warning::PartlyRecorded {
                    recorded: days,
                    tested: report.service_days,
                })
            }
            Some(_) => {}
        }
        report.headline = report.verdict(&rules.settings.currency);
        Ok(report)
    }

    fn verdict(&self, currency: &Currency) -> String {
        let against = |baseline: Policy, name: &str| {
            let saving = self.overall.savings.get(&baseline)?;
            let unclear = saving
                .low
                .zip(saving.high)
                .is_none_or(|(low, high)| low <= 0.0 && 0.0 <= high);
            let direction = if saving.amount >= 0.0 { "less" } else { "MORE" };
            let doubt = if unclear {
                ", which could be chance"
            } else {
                ""
            };
            let share = 100.0 * saving.share?.abs();
            let amount = currency.amount(saving.amount.abs());
            Some(format!(
                "{share:.1}% ({amount}) {direction} than {name}{doubt}"
            ))
        };
        let first = if self.baseline() == Policy::Recorded {
            "what was done"
        } else {
            "the rule of thumb"
        };
        let verdicts = [
            against(self.baseline(), first),
            against(Policy::Simple, "the simple rule"),
        ];
        let verdicts: Vec<String> = verdicts.into_iter().flatten().collect();
        let months = format::count(self.months.len(), "month");
        if verdicts.is_empty() {
            return format!(
                "Over {months}, the other policies cost nothing, so there was nothing to save."
            );
        }
        format!(
            "Over {months}, Callboard would have cost {}.",
            verdicts.join(", and ")
        )
    }
}
