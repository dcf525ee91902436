//! A member of staff: contract, leave, wishes and contracted days.

use std::iter;
use std::ops::RangeInclusive;

use derive_more::Display;
use serde::{Deserialize, Serialize};

use super::{
    BadValue, ByDate, Date, DateRange, Month, Role, ServiceId, Weekdays, duration, format,
};

const FULL_WEEK: f64 = 5.0;
const FTE_RANGE: RangeInclusive<f64> = 0.01..=1.0;
/// Keeps a half that was computed as 0.4999… from being rounded down.
const ROUNDING_ERROR: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Person {
    /// Until the first of `changes`.
    #[serde(flatten)]
    pub first_contract: Contract,
    /// Later contracts, by the date on which each starts.
    #[serde(default, skip_serializing_if = "ByDate::is_empty")]
    pub changes: ByDate<Contract>,
    #[serde(default)]
    pub starts: Option<Date>,
    #[serde(default)]
    pub ends: Option<Date>,
}

/// A limit that is `None` falls back on the department's setting.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contract {
    pub service: ServiceId,
    pub fte: f64,
    pub days: Option<Weekdays>,
    #[serde(default)]
    pub also: Vec<ServiceId>,
    /// Duty days in a whole month.
    #[serde(default)]
    pub shifts: Option<u32>,
    #[serde(default)]
    pub max_listed: Option<u32>,
    #[serde(default)]
    pub max_weekends: Option<u32>,
}

impl Contract {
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

    pub fn includes(&self, service: &ServiceId) -> bool {
        self.service == *service || self.also.contains(service)
    }

    pub fn works_on(&self, date: Date) -> bool {
        self.days.is_none_or(|days| days.includes(date))
    }

    /// Duty days in a whole month, where a full-timer has `full_time`.
    fn shifts_a_month(&self, full_time: u32) -> f64 {
        let by_share = self.fte * f64::from(full_time);
        self.shifts.map_or(by_share, f64::from)
    }

    /// Such as `60%, mon-wed, also Neuro, never on call`.
    pub fn describe(&self) -> String {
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

    pub fn parse_fte(text: &str) -> Result<f64, BadValue> {
        duration::share(text)
            .filter(|share| FTE_RANGE.contains(share))
            .ok_or(BadValue::NotAShare)
    }
}

impl From<Contract> for Person {
    fn from(first_contract: Contract) -> Self {
        Self {
            first_contract,
            changes: ByDate::new(),
            starts: None,
            ends: None,
        }
    }
}

impl Person {
    pub fn contract_on(&self, date: Date) -> &Contract {
        let latest = self.changes.range(..=date).next_back();
        latest.map_or(&self.first_contract, |(_, contract)| contract)
    }

    /// `None` for the first contract.
    pub fn contract_start(&self, date: Date) -> Option<Date> {
        self.changes
            .range(..=date)
            .next_back()
            .map(|(&from, _)| from)
    }

    /// In order, each with its start date. The first has none.
    pub fn contracts(&self) -> impl Iterator<Item = (Option<Date>, &Contract)> {
        let later = self.changes.iter();
        iter::once((None, &self.first_contract))
            .chain(later.map(|(&from, contract)| (Some(from), contract)))
    }

    pub fn contracts_mut(&mut self) -> impl Iterator<Item = &mut Contract> {
        iter::once(&mut self.first_contract).chain(self.changes.values_mut())
    }

    /// Sets the contract `from` a date, or else the first. One that changes nothing is dropped.
    pub fn set_contract(&mut self, from: Option<Date>, contract: Contract) {
        match from {
            Some(from) => self.changes.extend([(from, contract)]),
            None => self.first_contract = contract,
        }
        let mut before = self.first_contract.clone();
        self.changes
            .retain(|_, contract| std::mem::replace(&mut before, contract.clone()) != *contract);
    }

    pub fn is_employed_on(&self, date: Date) -> bool {
        self.starts.is_none_or(|starts| starts <= date) && self.ends.is_none_or(|ends| date <= ends)
    }

    pub fn ends_before_starting(&self) -> bool {
        self.starts
            .zip(self.ends)
            .is_some_and(|(starts, ends)| ends < starts)
    }

    /// The duty days contracted for the days of `month` that `counts` accepts:
    ///
    /// ```text
    /// Σ over working days that count of  shifts a month / working days in the month
    /// ```
    ///
    /// Each day is taken at the contract then in force.
    pub fn shifts_in(&self, month: Month, full_time: u32, counts: impl Fn(Date) -> bool) -> f64 {
        let mut shifts = 0.0;
        for (_, contract) in self.contracts() {
            let working = month.days().filter(|&date| contract.works_on(date));
            let is_counted =
                |&date: &Date| std::ptr::eq(self.contract_on(date), contract) && counts(date);
            let counted = working.clone().filter(is_counted).count();
            let share = counted as f64 / working.count().max(1) as f64;
            shifts += share * contract.shifts_a_month(full_time);
        }
        shifts
    }

    pub fn working_time(&self, date: Date) -> String {
        let mut parts = vec![self.contract_on(date).describe()];
        if let Some(starts) = self.starts {
            parts.push(format!("from {}", format::date(starts)));
        }
        if let Some(ends) = self.ends {
            parts.push(format!("until {}", format::date(ends)));
        }
        parts.join(", ")
    }

    pub fn describe(&self) -> String {
        let first = &self.first_contract.service;
        let mut words = format!("{first}, {}", self.working_time(Date::MIN));
        for (from, contract) in &self.changes {
            let from = format::date(*from);
            words += &format!(
                "; from {from} {}, {}",
                contract.service,
                contract.describe()
            );
        }
        words
    }
}

pub type Leave = DateRange;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Wish {
    /// To have no assignment that day
    #[display("off")]
    Off,
    /// To be on duty that day
    #[display("on")]
    On,
}

impl Wish {
    /// To follow "to be".
    pub fn describe(self) -> &'static str {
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

/// The duty days that someone is contracted for in a month, stored when it is published.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ContractedDays {
    pub days: u32,
    /// The dates left out of `days`, such as the leave that was then known.
    pub excused: Vec<Date>,
    /// Duty days lost to later absences.
    pub lost: Vec<Date>,
}

impl ContractedDays {
    /// The month's shifts without the `excused` dates, rounded half up.
    pub fn new(person: &Person, month: Month, full_time: u32, excused: Vec<Date>) -> Self {
        let shifts = person.shifts_in(month, full_time, |date| !excused.contains(&date));
        Self {
            days: (shifts + ROUNDING_ERROR).round() as u32,
            excused,
            lost: Vec::new(),
        }
    }
}
