//! A member of staff: her terms, her leave, her wishes, and the days that she owes.

use std::iter;
use std::ops::RangeInclusive;

use derive_more::Display;
use serde::{Deserialize, Serialize};

use super::{BadValue, Date, Days, Month, Role, ServiceId, Span, Weekdays, duration, format};

/// The days of a full-time week.
const FULL_WEEK: f64 = 5.0;
/// The shares of full time that someone can work.
const SHARES: RangeInclusive<f64> = 0.01..=1.0;
/// It keeps a half that was computed as 0.4999… from being rounded down.
const ROUNDING_ERROR: f64 = 1e-9;

/// Her name is the key that she is kept under.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Person {
    /// Until the first of `changes`.
    #[serde(flatten)]
    pub first_terms: Terms,
    /// The terms that hold from a date on.
    #[serde(default, skip_serializing_if = "Days::is_empty")]
    pub changes: Days<Terms>,
    /// Her first day, if she has not always been there.
    #[serde(default)]
    pub starts: Option<Date>,
    /// Her last day.
    #[serde(default)]
    pub ends: Option<Date>,
}

/// A contract. A number that is not set is the department's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    pub service: ServiceId,
    /// Her share of full time, above 0 and at most 1.
    pub fte: f64,
    /// The only days of the week that she works, if they are fixed.
    pub days: Option<Weekdays>,
    /// The other services that she can work in.
    #[serde(default)]
    pub also: Vec<ServiceId>,
    /// Her duty days in a whole month.
    #[serde(default)]
    pub shifts: Option<u32>,
    #[serde(default)]
    pub max_listed: Option<u32>,
    #[serde(default)]
    pub max_weekends: Option<u32>,
}

impl Terms {
    /// Without a stated share, someone with fixed days works a fifth of full time for each.
    pub fn new(service: ServiceId, fte: Option<f64>, days: Option<Weekdays>) -> Self {
        let share_of =
            |days: Weekdays| (days.count() as f64 / FULL_WEEK).clamp(1.0 / FULL_WEEK, 1.0);
        let by_days = days.map_or(1.0, share_of);
        Self {
            service,
            fte: fte.unwrap_or(by_days),
            days,
            also: Vec::new(),
            shifts: None,
            max_listed: None,
            max_weekends: None,
        }
    }

    /// Whether it is her own service, or one of her others.
    pub fn names(&self, service: &ServiceId) -> bool {
        self.service == *service || self.also.contains(service)
    }

    /// Whether that day of the week is one of hers.
    pub fn works_on(&self, date: Date) -> bool {
        self.days.is_none_or(|days| days.includes(date))
    }

    /// Her duty days in a whole month, where those of full time are `full_time`.
    fn shifts_a_month(&self, full_time: u32) -> f64 {
        let by_share = self.fte * f64::from(full_time);
        self.shifts.map_or(by_share, f64::from)
    }

    /// Such as `60%, mon-wed, also Neuro, never on call`.
    pub fn in_words(&self) -> String {
        let mut parts = vec![match self.shifts {
            Some(shifts) => format!("{} a month", format::count(shifts as usize, "shift")),
            None if self.fte == 1.0 => "full time".to_owned(),
            None => format::percent(self.fte),
        }];
        parts.extend(self.days.map(String::from));
        if !self.also.is_empty() {
            parts.push(format!("also {}", format::list(&self.also)));
        }
        parts.extend(self.max_listed.map(|most| match most {
            0 => "never on call".to_owned(),
            _ => format!("at most {most} on call"),
        }));
        parts.extend(self.max_weekends.map(|most| match most {
            0 => "no weekends".to_owned(),
            _ => format!("at most {}", format::count(most as usize, "weekend")),
        }));
        parts.join(", ")
    }

    /// Reads a share of full time: `0.8`, `0,8` or `80%`.
    pub fn parse_fte(text: &str) -> Result<f64, BadValue> {
        duration::share(text)
            .filter(|share| SHARES.contains(share))
            .ok_or(BadValue::NotAShare)
    }
}

impl From<Terms> for Person {
    fn from(first_terms: Terms) -> Self {
        Self {
            first_terms,
            changes: Days::new(),
            starts: None,
            ends: None,
        }
    }
}

impl Person {
    pub fn terms_on(&self, date: Date) -> &Terms {
        let latest = self.changes.range(..=date).next_back();
        latest.map_or(&self.first_terms, |(_, terms)| terms)
    }

    /// `None` for her first terms.
    pub fn start_of_terms_on(&self, date: Date) -> Option<Date> {
        self.changes
            .range(..=date)
            .next_back()
            .map(|(&from, _)| from)
    }

    /// In order, each with the date from which it holds. The first has none.
    pub fn all_terms(&self) -> impl Iterator<Item = (Option<Date>, &Terms)> {
        let later = self.changes.iter();
        iter::once((None, &self.first_terms)).chain(later.map(|(&from, terms)| (Some(from), terms)))
    }

    pub fn all_terms_mut(&mut self) -> impl Iterator<Item = &mut Terms> {
        iter::once(&mut self.first_terms).chain(self.changes.values_mut())
    }

    /// Sets her terms `from` a date, or else her first. Terms that change nothing are not kept.
    pub fn set_terms(&mut self, from: Option<Date>, terms: Terms) {
        match from {
            Some(from) => self.changes.extend([(from, terms)]),
            None => self.first_terms = terms,
        }
        let mut before = self.first_terms.clone();
        self.changes
            .retain(|_, terms| std::mem::replace(&mut before, terms.clone()) != *terms);
    }

    pub fn is_employed_on(&self, date: Date) -> bool {
        self.starts.is_none_or(|starts| starts <= date) && self.ends.is_none_or(|ends| date <= ends)
    }

    pub fn ends_before_starting(&self) -> bool {
        self.starts
            .zip(self.ends)
            .is_some_and(|(starts, ends)| ends < starts)
    }

    /// Her duty days for those days of `month` that `count`:
    ///
    /// ```text
    /// Σ over her working days that count of  shifts a month / her working days in the month
    /// ```
    ///
    /// Each day is taken at the terms that hold on it.
    pub fn shifts_in(&self, month: Month, full_time: u32, counts: impl Fn(Date) -> bool) -> f64 {
        let mut shifts = 0.0;
        for (_, terms) in self.all_terms() {
            let working = month.days().filter(|&date| terms.works_on(date));
            let is_counted =
                |&date: &Date| std::ptr::eq(self.terms_on(date), terms) && counts(date);
            let counted = working.clone().filter(is_counted).count();
            let share = counted as f64 / working.count().max(1) as f64;
            shifts += share * terms.shifts_a_month(full_time);
        }
        shifts
    }

    /// Her terms on `date`, and her first and last days.
    pub fn working_time(&self, date: Date) -> String {
        let mut parts = vec![self.terms_on(date).in_words()];
        if let Some(starts) = self.starts {
            parts.push(format!("from {}", format::date(starts)));
        }
        if let Some(ends) = self.ends {
            parts.push(format!("until {}", format::date(ends)));
        }
        parts.join(", ")
    }

    /// All her terms, past and to come.
    pub fn in_words(&self) -> String {
        let first = &self.first_terms.service;
        let mut words = format!("{first}, {}", self.working_time(Date::MIN));
        for (from, terms) in &self.changes {
            let from = format::date(*from);
            words += &format!("; from {from} {}, {}", terms.service, terms.in_words());
        }
        words
    }
}

/// A spell away.
pub type Leave = Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Wish {
    /// To have no place that day
    #[display("off")]
    Off,
    /// To be on duty that day
    #[display("on")]
    On,
}

impl Wish {
    /// To follow "to be".
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Off => "off",
            Self::On => "on duty",
        }
    }

    /// `None` is a day off.
    pub fn is_granted_by(self, role: Option<Role>) -> bool {
        match self {
            Self::Off => role.is_none(),
            Self::On => role == Some(Role::Duty),
        }
    }
}

/// The duty days that someone owes in a month. Publishing stores it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Owed {
    pub days: u32,
    /// The dates that `days` was reckoned without, such as her leave as it was then known.
    pub excused: Vec<Date>,
    /// The duty days that later absences took from her.
    pub lost: Vec<Date>,
}

impl Owed {
    /// Her shifts for the month less the `excused` dates, rounded half up.
    pub fn new(person: &Person, month: Month, full_time: u32, excused: Vec<Date>) -> Self {
        let shifts = person.shifts_in(month, full_time, |date| !excused.contains(&date));
        Self {
            days: (shifts + ROUNDING_ERROR).round() as u32,
            excused,
            lost: Vec::new(),
        }
    }
}
