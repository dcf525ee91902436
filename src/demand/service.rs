//! One service's model: which days it is open, its forecast, its usage, and what to be wary of.

use super::auto::Blend;
use super::days::{FOUR_WEEKS, TWELVE_WEEKS, days_with_hours, days_worked, unlisted_days};
use super::paper::Regressions;
use super::series::{Day, Observation};
use super::zeros::Zeros;
use super::{Forecast, Usage, fit_usage, usage_fit};
use crate::model::calendar::{Calendar, HOLIDAY, KIND_NAMES, KINDS, weekday_of};
use crate::model::{Date, DayRecord, Days, ModelChoice, Rules, Weekdays, format};
use crate::numerics::stats;

/// Bookings under half a minute are rounding, and would wreck a fit in logarithms.
const LEAST_HOURS: f64 = 0.008;

#[derive(Clone, Debug)]
pub struct ServiceModel {
    pub usage: Usage,
    pub open_days: Weekdays,
    pub warnings: Vec<String>,
    /// Whether the history is too short to lean on.
    pub thin: bool,
    /// The most hours ever booked in a day.
    pub busiest: f64,
    /// What the spread of booked hours is multiplied by, to study its cost.
    pub spread: f64,
    zeros: Zeros,
    bookings: Bookings,
    /// The kind of day that speaks for each: itself, unless it was never seen.
    stand_ins: [usize; KINDS],
    /// The same, among days with bookings.
    booked_stand_ins: [usize; KINDS],
}

#[derive(Clone, Debug)]
enum Bookings {
    Never,
    Auto(Blend),
    TwoPart(Regressions),
    Mixture(Regressions),
}

impl ServiceModel {
    /// Fits `history` before `end`, under the settings of `service`.
    pub fn fit(rules: Rules, service: &str, history: &Days<DayRecord>, end: Date) -> Self {
        let mut days = days_with_hours(history, end);
        let span = days
            .first()
            .zip(days.last())
            .map_or(0, |(first, last)| (last.0 - first.0).num_days() + 1);
        let open_days = rules
            .settings
            .of(service)
            .open_days
            .unwrap_or_else(|| days_worked(&days, span));
        days.retain(|(date, _)| open_days.includes(*date));

        let booked_days = days
            .iter()
            .filter(|(_, record)| record.booked_hours.is_some())
            .count();
        let actual_stands_in = 2 * booked_days < days.len() && (booked_days as i64) < TWELVE_WEEKS;
        let observe = |(date, record): &(Date, DayRecord)| {
            let hours = record
                .booked_hours
                .or(record.actual_hours.filter(|_| actual_stands_in))?;
            Some(Observation {
                day: Day::of(*date, rules.calendar()),
                hours: significant(hours),
            })
        };
        let is_inferred = span >= FOUR_WEEKS && rules.settings.of(service).open_days.is_none();
        let unlisted = if is_inferred {
            unlisted_days(&days)
        } else {
            Vec::new()
        };
        let mut series: Vec<Observation> = days.iter().filter_map(observe).collect();
        series.extend(unlisted.iter().map(|date| Observation {
            day: Day::of(*date, rules.calendar()),
            hours: 0.0,
        }));
        series.sort_by_key(|seen| seen.day.month);
        let booked: Vec<Observation> = series
            .iter()
            .copied()
            .filter(|seen| seen.hours > 0.0)
            .collect();
        let pairs = days.iter().filter_map(|(_, record)| record.hours());
        let pairs: Vec<(f64, f64)> = pairs
            .map(|(booked, actual)| (significant(booked), significant(actual)))
            .collect();

        let choice = rules.settings.model_of(service);
        let mut model = Self {
            usage: fit_usage(&pairs, choice),
            open_days,
            warnings: Vec::new(),
            thin: span < TWELVE_WEEKS,
            busiest: booked.iter().map(|seen| seen.hours).fold(0.0, f64::max),
            spread: 1.0,
            zeros: if choice == ModelChoice::Auto {
                Zeros::auto(&series)
            } else {
                Zeros::paper(&series)
            },
            bookings: match choice {
                _ if booked.is_empty() => Bookings::Never,
                ModelChoice::Auto => Bookings::Auto(Blend::fit(&booked)),
                ModelChoice::TwoPart => Bookings::TwoPart(Regressions::lognormal(&booked)),
                ModelChoice::Mixture => Bookings::Mixture(Regressions::mixture(&booked)),
            },
            stand_ins: stand_ins(&series),
            booked_stand_ins: stand_ins(&booked),
        };
        let mut cautions = model.cautions(span, &booked, pairs.len(), actual_stands_in);
        if !unlisted.is_empty() {
            let rare = Weekdays::from_fn(|weekday| {
                unlisted.iter().any(|date| weekday_of(*date) == weekday)
            });
            cautions.push(format!(
                "{} is seldom in the history, so its missing dates count as having no bookings. \
                 Set {service}.open_days to say whether it is open.",
                String::from(rare)
            ));
        }
        model.warnings = cautions
            .into_iter()
            .map(|caution| format!("{service}: {caution}"))
            .collect();
        model
    }

    /// `None` on a day when the service is closed.
    pub fn forecast(&self, date: Date, calendar: Calendar) -> Option<Forecast> {
        if !self.open_days.includes(date) {
            return None;
        }
        let day = Day::of(date, calendar);
        let day = day.as_kind(self.stand_ins[day.kind()]);
        let booked_day = day.as_kind(self.booked_stand_ins[day.kind()]);
        let components = match &self.bookings {
            Bookings::Never => return Some(Forecast::lognormal(1.0, 0.0, 0.5)),
            Bookings::Auto(blend) => blend.components(booked_day),
            Bookings::TwoPart(fit) | Bookings::Mixture(fit) => fit.components(booked_day),
        };
        let forecast = Forecast {
            p_zero: self.zeros.chance(day),
            components,
        };
        Some(if self.spread == 1.0 {
            forecast
        } else {
            forecast.with_spread(self.spread)
        })
    }

    /// Why the forecast for `date` is borrowed from another kind of day, if it is.
    pub fn guess(&self, date: Date, calendar: Calendar) -> Option<String> {
        let kind = calendar.kind(date);
        let borrowed =
            self.stand_ins[kind] != kind && self.open_days.includes(date) && self.busiest > 0.0;
        borrowed.then(|| {
            let unseen = if kind == HOLIDAY {
                "holiday"
            } else {
                KIND_NAMES[kind]
            };
            format!(
                "no {unseen} is in the history, so it is planned like a {}",
                KIND_NAMES[self.stand_ins[kind]]
            )
        })
    }

    pub fn description(&self) -> String {
        match &self.bookings {
            Bookings::Never => "no bookings to fit".to_owned(),
            Bookings::Auto(blend) => format!("auto: {}", blend.description()),
            Bookings::TwoPart(_) => {
                "two-part: the paper's logistic and lognormal regressions".to_owned()
            }
            Bookings::Mixture(_) => "mixture: the paper's two normal regressions".to_owned(),
        }
    }

    fn cautions(
        &self,
        span: i64,
        booked: &[Observation],
        pairs: usize,
        actual_stands_in: bool,
    ) -> Vec<String> {
        let mut cautions = Vec::new();
        if booked.is_empty() {
            return vec![
                "no booked hours on an open day, so only emergencies are planned for. Import its hours.".into(),
            ];
        }
        if self.thin {
            let days = format::count(span as usize, "day");
            cautions.push(format!(
                "only {days} of history, so the plan is rough. Twelve weeks is a fair start."
            ));
        } else if booked.len() < 20 {
            cautions.push(format!(
                "only {} with bookings, so the plan is rough.",
                format::count(booked.len(), "day")
            ));
        } else if booked.iter().all(|seen| seen.hours == self.busiest) {
            cautions.push(
                "the booked hours never vary. Check that the right column was imported.".into(),
            );
        }
        if actual_stands_in {
            cautions.push("few days have booked hours, so actual hours stand in for them.".into());
        } else if pairs < usage_fit::ENOUGH_DAYS {
            cautions.push(
                "few days have actual hours, so days are assumed to run about as booked.".into(),
            );
        }
        cautions
    }
}

fn significant(hours: f64) -> f64 {
    if hours < LEAST_HOURS { 0.0 } else { hours }
}

/// Each kind of day that was seen speaks for itself, and the quietest day of the week for the rest.
fn stand_ins(series: &[Observation]) -> [usize; KINDS] {
    let means: [Option<f64>; KINDS] = std::array::from_fn(|kind| {
        stats::mean(
            series
                .iter()
                .filter(|seen| seen.day.kind() == kind)
                .map(|seen| seen.hours),
        )
    });
    let weekdays = (0..HOLIDAY).filter_map(|kind| Some((kind, means[kind]?)));
    let quietest = weekdays
        .min_by(|one, other| one.1.total_cmp(&other.1))
        .map_or(HOLIDAY, |(kind, _)| kind);
    std::array::from_fn(|kind| {
        if means[kind].is_some() {
            kind
        } else {
            quietest
        }
    })
}

#[cfg(test)]
mod tests {
    use chrono::Datelike;
    use proptest::prelude::*;
    use rand::RngExt;
    use rand_distr::StandardNormal;

    use super::*;
    use crate::model::settings::MODELS;
    use crate::model::{Records, Settings, date};
    use crate::numerics::seeded;
    use crate::testing::seeded_cases;

    /// Fits days from Monday 1 January 2024 with these booked hours, and forecasts a date.
    fn forecaster(
        model: &str,
        hours: impl IntoIterator<Item = f64>,
    ) -> impl Fn(&str) -> Option<Forecast> {
        let record = |hours| DayRecord {
            booked_hours: Some(hours),
            actual_hours: Some(hours),
            ..Default::default()
        };
        let history = date("2024-01-01")
            .iter_days()
            .zip(hours.into_iter().map(record))
            .collect();
        let (records, settings) = (
            Records::default(),
            Settings::read([(&"model".into(), &model.into())]).unwrap(),
        );
        let model = ServiceModel::fit(
            Rules {
                records: &records,
                settings: &settings,
            },
            "A",
            &history,
            Date::MAX,
        );
        assert!(model.usage.is_valid());
        move |day| {
            model.forecast(
                date(day),
                Rules {
                    records: &records,
                    settings: &settings,
                }
                .calendar(),
            )
        }
    }

    fn noisy(days: usize, level: impl Fn(Date, f64) -> f64) -> impl Iterator<Item = f64> {
        let mut rng = seeded(7, 0);
        let dates = date("2024-01-01").iter_days().take(days).enumerate();
        dates.map(move |(day, date)| {
            level(date, day as f64) * (0.15 * rng.sample::<f64, _>(StandardNormal)).exp()
        })
    }

    fn assert_near(forecast: Option<Forecast>, hours: f64) {
        let median = forecast.unwrap().quantile(0.5);
        assert!(
            (median / hours - 1.0).abs() < 0.08,
            "{median} is not near {hours}"
        );
    }

    #[test]
    fn every_model_finds_the_weekdays_and_closes_empty_ones() {
        for (model, _) in MODELS {
            let week = [80.0, 60.0, 60.0, 60.0, 40.0, 20.0, 0.0];
            let forecast = forecaster(model, noisy(730, |_, day| week[day as usize % 7]));
            assert_near(forecast("2026-02-02"), 80.0);
            assert_near(forecast("2026-02-06"), 40.0);
            assert_eq!(forecast("2026-02-08"), None);
        }
    }

    #[test]
    fn auto_follows_growth_a_shift_and_a_summer_shutdown() {
        assert_near(
            forecaster("auto", noisy(731, |_, day| 50.0 + day / 15.0))("2026-01-14"),
            99.6,
        );
        assert_near(
            forecaster(
                "auto",
                noisy(731, |_, day| if day < 670.0 { 50.0 } else { 80.0 }),
            )("2026-01-14"),
            80.0,
        );
        let summers = forecaster(
            "auto",
            noisy(547, |date, _| if date.month() == 7 { 25.0 } else { 50.0 }),
        );
        assert_near(summers("2025-07-15"), 25.0);
        assert_near(summers("2025-08-12"), 50.0);
    }

    #[test]
    fn erratic_sundays_do_not_widen_the_range_of_steady_weekdays() {
        let sunday = |week: usize| [1.0, 30.0, 4.0, 60.0][week % 4];
        let hours = noisy(140, |_, day| {
            if day as usize % 7 == 6 {
                sunday(day as usize / 7)
            } else {
                100.0
            }
        });
        let (low, high) = forecaster("auto", hours)("2024-06-04").unwrap().likely();
        // The true range is 82.5 to 121.2 hours.
        assert!(high - low < 55.0, "{low} to {high}");
    }

    #[test]
    fn one_saturday_in_a_table_of_working_days_leaves_saturdays_nearly_empty() {
        let record = DayRecord {
            booked_hours: Some(40.0),
            actual_hours: Some(40.0),
            ..DayRecord::default()
        };
        let dates = date("2024-01-01")
            .iter_days()
            .take(200)
            .filter(|date| weekday_of(*date) < 5);
        let (records, settings) = (Records::default(), Settings::read([]).unwrap());
        let rules = Rules {
            records: &records,
            settings: &settings,
        };
        for saturday in [
            record,
            DayRecord {
                booked_hours: None,
                ..record
            },
        ] {
            let history = dates
                .clone()
                .map(|date| (date, record))
                .chain([(date("2024-07-13"), saturday)]);
            let model = ServiceModel::fit(rules, "A", &history.collect(), Date::MAX);
            assert!(
                model
                    .forecast(date("2024-08-10"), rules.calendar())
                    .unwrap()
                    .p_zero
                    > 0.85
            );
            assert!(model.warnings.concat().contains("A.open_days"));
        }
    }

    #[test]
    fn a_holiday_never_seen_is_planned_like_the_quietest_day() {
        let hours = (0..100)
            .map(|day| if day % 7 == 5 { 10.0 } else { 60.0 })
            .map(Some);
        let history = date("2024-02-05").iter_days().zip(hours);
        let history = history.map(|(date, booked_hours)| {
            (
                date,
                DayRecord {
                    booked_hours,
                    ..Default::default()
                },
            )
        });
        let (records, settings) = (Records::default(), Settings::read([]).unwrap());
        let rules = Rules {
            records: &records,
            settings: &settings,
        };
        let model = ServiceModel::fit(rules, "A", &history.collect(), Date::MAX);
        assert_near(model.forecast(date("2024-07-04"), rules.calendar()), 10.0);
        assert!(
            model
                .guess(date("2024-07-04"), rules.calendar())
                .unwrap()
                .contains("like a Saturday")
        );
    }

    proptest! {
        #![proptest_config(seeded_cases(60))]
        #[test]
        fn any_history_gives_a_valid_forecast(
            hours in prop::collection::vec(prop_oneof![Just(0.0), Just(8.0), 0.0..0.1, 0.0..10_000.0], 1..200),
            model in 0..3_usize,
        ) {
            let forecast = forecaster(MODELS[model].0, hours);
            for day in ["2024-07-04", "2024-08-05", "2024-08-10", "2090-01-03", "1999-03-03"] {
                prop_assert!(forecast(day).is_none_or(|forecast| forecast.is_valid()), "{:?}", forecast(day));
            }
        }
    }
}
