//! One service's history made ready for fitting, and what in it to be wary of.

use chrono::Datelike;

use super::days::{self, FOUR_WEEKS, KnownDay, TWELVE_WEEKS};
use super::series::{Day, Observation};
use super::{odd_days, usage_fit};
use crate::model::{Date, DayRecord, Days, Hours, Rules, ServiceId, Warning, Weekdays};

/// Bookings under half a minute are rounding, and would wreck a fit in logarithms.
const LEAST_HOURS: f64 = 0.008;
/// With fewer days that have bookings, the plan is rough.
const ENOUGH_BOOKED_DAYS: usize = 20;

pub struct Evidence {
    pub open_days: Weekdays,
    pub is_open_on_holidays: bool,
    /// Every open day's booked hours, in date order.
    pub series: Vec<Observation>,
    /// Those above zero, with odd days drawn in.
    pub booked: Vec<Observation>,
    /// Booked and actual hours, where both are known.
    pub pairs: Vec<(f64, f64)>,
    /// In days.
    span: i64,
    actual_stands_in: bool,
    /// Missing dates that count as having no bookings.
    unlisted: Vec<Date>,
    /// The only day with work on a day of the week that is taken to be closed.
    strays: Vec<Date>,
}

impl Evidence {
    /// Reads `history` before `end`, under the settings of `service`.
    pub fn gather(rules: Rules, service: &ServiceId, history: &Days<DayRecord>, end: Date) -> Self {
        let calendar = rules.calendar();
        let known = days::days_with_hours(history, end, rules.today);
        let span = days::span(&known);
        let chosen_days = rules.settings.of(service).open_days;
        let open_days = chosen_days.unwrap_or_else(|| days::days_worked(&known));
        let (open, closed): (Vec<KnownDay>, Vec<KnownDay>) =
            known.iter().partition(|day| open_days.includes(day.date));
        let is_inferred = span >= FOUR_WEEKS && chosen_days.is_none();
        let unlisted = if is_inferred {
            days::unlisted_days(&open)
        } else {
            Vec::new()
        };
        let strays = closed
            .iter()
            .filter(|day| is_inferred && day.record.had_work());

        let booked_days = open
            .iter()
            .filter(|day| day.record.booked_hours.is_some())
            .count();
        let actual_stands_in = 2 * booked_days < open.len() && (booked_days as i64) < TWELVE_WEEKS;
        let observe = |date: Date, hours: f64| Observation {
            day: Day::of(date, calendar),
            hours: significant(hours),
        };
        let listed = open.iter().filter_map(|day| {
            let stand_in = day.record.actual_hours.filter(|_| actual_stands_in);
            Some(observe(day.date, day.record.booked_hours.or(stand_in)?))
        });
        let mut series: Vec<Observation> = listed.collect();
        series.extend(unlisted.iter().map(|date| observe(*date, 0.0)));
        series.sort_by_key(|seen| seen.day.date);
        let mut booked = series.clone();
        booked.retain(|seen| seen.hours > 0.0);
        odd_days::tame(&mut booked);

        let pairs = open.iter().filter_map(|day| day.record.hours());
        Self {
            open_days,
            // A service that never closes is not taken to close on a holiday that it has yet to
            // meet.
            is_open_on_holidays: open_days.count() == 7 || days::works_on_holidays(&open, calendar),
            series,
            booked,
            pairs: pairs
                .map(|Hours { booked, actual }| (significant(booked), significant(actual)))
                .collect(),
            span,
            actual_stands_in,
            unlisted,
            strays: strays.map(|day| day.date).collect(),
        }
    }

    pub fn is_thin(&self) -> bool {
        self.span < TWELVE_WEEKS
    }

    pub fn cautions(&self, service: &ServiceId) -> Vec<Warning> {
        let service = || service.clone();
        if self.booked.is_empty() {
            return vec![Warning::NoBookings(service())];
        }
        let mut cautions = Vec::new();
        if self.is_thin() {
            cautions.push(Warning::ShortHistory {
                service: service(),
                days: self.span as usize,
            });
        } else if self.booked.len() < ENOUGH_BOOKED_DAYS {
            cautions.push(Warning::FewBookedDays {
                service: service(),
                days: self.booked.len(),
            });
        }
        if self.never_varies() {
            cautions.push(Warning::ConstantBookings(service()));
        }
        if self.actual_stands_in {
            cautions.push(Warning::ActualStandsIn(service()));
        } else if self.pairs.len() < usage_fit::ENOUGH_DAYS {
            cautions.push(Warning::FewActualHours(service()));
        }
        if !self.unlisted.is_empty() {
            cautions.push(Warning::RareWeekdays {
                service: service(),
                weekdays: self.unlisted.iter().map(Date::weekday).collect(),
            });
        }
        for &date in &self.strays {
            cautions.push(Warning::StrayDay {
                service: service(),
                date,
            });
        }
        cautions
    }

    fn never_varies(&self) -> bool {
        let is_constant = self
            .booked
            .windows(2)
            .all(|pair| pair[0].hours == pair[1].hours);
        is_constant && self.booked.len() >= ENOUGH_BOOKED_DAYS / 2
    }
}

fn significant(hours: f64) -> f64 {
    if hours < LEAST_HOURS { 0.0 } else { hours }
}
