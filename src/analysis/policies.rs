//! The ways of staffing that the backtest compares, each played over one service's month.

use serde::Serialize;

use super::like_days::LikeDays;
use crate::demand::{Forecast, ServiceModel};
use crate::model::{
    Costs, Date, DayRecord, Hours, Limits, MAX_PEOPLE, Month, Rules, ServiceId, Staffing,
};
use crate::solve::{DayProblem, Kernel, best_call, solve_service};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Policy {
    Callboard,
    Recorded,
    RuleOfThumb,
    Simple,
    ExplicitCapped,
    ExplicitSteady,
    Hindsight,
}

impl Policy {
    pub const ALL: [Self; 7] = [
        Self::Callboard,
        Self::Recorded,
        Self::RuleOfThumb,
        Self::Simple,
        Self::ExplicitCapped,
        Self::ExplicitSteady,
        Self::Hindsight,
    ];

    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub fn meaning(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Callboard => (
                "Callboard",
                "the cheapest plan, then the best call each day",
            ),
            Self::Recorded => ("Recorded", "what the history says was done"),
            Self::RuleOfThumb => (
                "Rule of thumb",
                "on duty for the mean of like days, listed for three deviations",
            ),
            Self::Simple => (
                "Simple",
                "on duty for the mean of like days, with only the free places listed",
            ),
            Self::ExplicitCapped => (
                "Paid, capped",
                "least money paid out, with lists no longer and no less used than before",
            ),
            Self::ExplicitSteady => (
                "Paid, steady",
                "least money paid out, with a charge on how much the calls vary",
            ),
            Self::Hindsight => (
                "Hindsight",
                "the best number on duty had the actual hours been known: a floor",
            ),
        }
    }
}

/// One service-day with both kinds of hours, and what each policy did on it.
pub struct PlayedDay {
    pub date: Date,
    pub booked_hours: f64,
    pub actual_hours: f64,
    pub forecast_hours: f64,
    /// The staffing and the number called, in the order of [`Policy::ALL`].
    pub decisions: [Option<(Staffing, u32)>; 7],
}

struct TestDay<'a> {
    date: Date,
    record: &'a DayRecord,
    hours: Hours,
    forecast: Option<Forecast>,
    limits: Limits,
    like: LikeDays,
}

/// Plays every policy on one month, with a `model` and averages from earlier months only.
pub fn play(
    rules: Rules,
    service: &ServiceId,
    model: &ServiceModel,
    month: Month,
) -> Vec<PlayedDay> {
    let costs = &rules.settings.costs;
    let usage = &model.usage;
    let own_rules = rules.of(service);
    let like_days = LikeDays::before(rules, service, usage, month.first());
    let test_day = |date| {
        let record = rules.records.history.get(service, date)?;
        let forecast = model.forecast(date, rules.calendar());
        let like = like_days[rules.calendar().kind(date)];
        Some(TestDay {
            date,
            record,
            hours: record.hours()?,
            forecast,
            limits: own_rules.limits(date),
            like,
        })
    };
    let days: Vec<TestDay> = month.days().filter_map(test_day).collect();
    let open = days.iter().filter_map(|day| {
        Some(DayProblem {
            forecast: day.forecast.as_ref()?,
            limits: day.limits,
            priced: 0,
        })
    });
    let open: Vec<DayProblem> = open.collect();
    let mut best = solve_service(costs, usage, &open)
        .days
        .into_iter()
        .map(|(_, best)| best);

    let paid_out = Costs {
        not_called: 0.0,
        idle: 0.0,
        ..*costs
    };
    let reach = |day: &DayProblem| {
        (1.2 * usage
            .given(day.forecast.quantile(0.999))
            .exceeded_with(0.01)
            / costs.shift_hours) as u32
    };
    let most = open
        .iter()
        .map(|day| reach(day).min(MAX_PEOPLE) + day.limits.floor().people() + 3)
        .max()
        .unwrap_or(0);
    let kernel = Kernel::new(
        &paid_out,
        usage,
        &open.iter().map(|day| day.forecast).collect::<Vec<_>>(),
        most,
    );

    let played = days.iter().map(|day| {
        let Hours {
            booked: booked_hours,
            actual: actual_hours,
        } = day.hours;
        let [callboard, rule_of_thumb, simple, capped, steady] =
            day.forecast
                .as_ref()
                .map_or_else(Default::default, |forecast| {
                    let simple = Staffing::new(day.like.rule_of_thumb.regular, costs.threshold);
                    let [capped, steady] = explicit_plans(&kernel, &paid_out, forecast, day);
                    [
                        best.next().unwrap_or_default(),
                        day.limits.clamp(day.like.rule_of_thumb),
                        day.limits.clamp(simple),
                        capped,
                        steady,
                    ]
                });
        let calling =
            |staffing, costs| Some((staffing, best_call(costs, usage, staffing, booked_hours)));
        let decisions = Policy::ALL.map(|policy| match policy {
            Policy::Callboard => calling(callboard, costs),
            Policy::Recorded => day.record.staffing().zip(day.record.called),
            Policy::RuleOfThumb => calling(rule_of_thumb, costs),
            Policy::Simple => calling(simple, costs),
            Policy::ExplicitCapped => calling(capped, &paid_out),
            Policy::ExplicitSteady => calling(steady, &paid_out),
            Policy::Hindsight => Some((hindsight(costs, day), 0)),
        });
        let forecast_hours = day.forecast.as_ref().map_or(0.0, Forecast::mean);
        PlayedDay {
            date: day.date,
            booked_hours,
            actual_hours,
            forecast_hours,
            decisions,
        }
    });
    played.collect()
}

/// The paper's two benchmarks, which see only money paid out and price a regular shift at
/// h·overtime/1.5.
///
/// With pᵢ the chance of calling at least i, E\[z\] = Σ pᵢ and E\[z²\] = Σ (2i − 1)·pᵢ.
fn explicit_plans(
    kernel: &Kernel,
    costs: &Costs,
    forecast: &Forecast,
    day: &TestDay,
) -> [Staffing; 2] {
    let table = kernel.table(forecast);
    let chances = kernel.call_chances(forecast);
    let floor = day.limits.floor();
    let most = day
        .limits
        .available
        .map_or(table.most(), |available| available.min(table.most()));
    let mut best = [(floor, f64::INFINITY); 2];
    for regular in floor.regular..=most {
        let mut mean = 0.0;
        let mut square = 0.0;
        for on_call in 0..=most - regular {
            if on_call > 0 {
                let chance = chances[(regular + on_call - 1) as usize];
                (mean, square) = (mean + chance, square + f64::from(2 * on_call - 1) * chance);
            }
            let staffing = Staffing::new(regular, on_call);
            let paid = table.cost(staffing).unwrap_or(f64::INFINITY)
                + costs.capacity(regular) * costs.overtime / 1.5;
            let within_caps =
                on_call <= day.like.list && mean >= day.like.call_rate * f64::from(on_call);
            let capped = if within_caps || on_call == floor.on_call {
                paid
            } else {
                f64::INFINITY
            };
            let steady = paid + costs.call * (square - mean * mean).max(0.0).sqrt();
            for (best, cost) in best.iter_mut().zip([capped, steady]) {
                if on_call >= floor.on_call && cost < best.1 - 0.01 {
                    *best = (staffing, cost);
                }
            }
        }
    }
    best.map(|(staffing, _)| staffing)
}

fn hindsight(costs: &Costs, day: &TestDay) -> Staffing {
    let Hours {
        booked: booked_hours,
        actual: actual_hours,
    } = day.hours;
    let enough = (actual_hours / costs.shift_hours)
        .ceil()
        .max(costs.people_short(booked_hours, 0)) as u32;
    let least = if day.forecast.is_some() {
        day.limits.floor().regular
    } else {
        0
    };
    let choices = (least
        ..=enough
            .min(day.limits.available.unwrap_or(enough))
            .max(least))
        .map(|regular| Staffing::new(regular, 0));
    let cost = |staffing: &Staffing| costs.incurred(staffing.calling(0), day.hours).total();
    choices
        .min_by(|one, other| cost(one).total_cmp(&cost(other)))
        .unwrap_or_default()
}
