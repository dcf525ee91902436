use std::ops::RangeInclusive;

use derive_more::Display;
use serde::{Deserialize, Serialize};

use super::{BadValue, Date, PersonId, ServiceId, Span, Staffing, Weekdays, duration, format};

/// The days of a full-time week.
const FULL_WEEK: f64 = 5.0;
/// The shares of full time that someone can work.
const SHARES: RangeInclusive<f64> = 0.01..=1.0;

/// A member of staff. Her name is the key that she is kept under.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Person {
    pub service: ServiceId,
    /// Her share of full time, above 0 and at most 1.
    pub fte: f64,
    /// The only days of the week that she works, if they are fixed.
    pub days: Option<Weekdays>,
    /// Her first day, if she has not always been there.
    #[serde(default)]
    pub starts: Option<Date>,
    /// Her last day.
    #[serde(default)]
    pub ends: Option<Date>,
}

impl Person {
    /// Without a stated share, someone with fixed days works a fifth of full time for each.
    pub fn new(service: ServiceId, fte: Option<f64>, days: Option<Weekdays>) -> Self {
        let share_of =
            |days: Weekdays| (days.count() as f64 / FULL_WEEK).clamp(1.0 / FULL_WEEK, 1.0);
        let by_days = days.map_or(1.0, share_of);
        Self {
            service,
            fte: fte.unwrap_or(by_days),
            days,
            starts: None,
            ends: None,
        }
    }

    pub fn is_employed_on(&self, date: Date) -> bool {
        self.starts.is_none_or(|starts| starts <= date) && self.ends.is_none_or(|ends| date <= ends)
    }

    pub fn ends_before_starting(&self) -> bool {
        self.starts
            .zip(self.ends)
            .is_some_and(|(starts, ends)| ends < starts)
    }

    /// Whether that day of the week is one of hers.
    pub fn works_on(&self, date: Date) -> bool {
        self.days.is_none_or(|days| days.includes(date))
    }

    /// Such as `60%, mon-wed, until Fri 29 Jan 2027`.
    pub fn working_time(&self) -> String {
        let share = if self.fte == 1.0 {
            "full time".to_owned()
        } else {
            format::percent(self.fte)
        };
        let mut terms = vec![share];
        terms.extend(self.days.map(String::from));
        if let Some(starts) = self.starts {
            terms.push(format!("from {}", format::date(starts)));
        }
        if let Some(ends) = self.ends {
            terms.push(format!("until {}", format::date(ends)));
        }
        terms.join(", ")
    }

    /// Reads a share of full time: `0.8`, `0,8` or `80%`.
    pub fn parse_fte(text: &str) -> Result<f64, BadValue> {
        duration::share(text)
            .filter(|share| SHARES.contains(share))
            .ok_or(BadValue::NotAShare)
    }
}

/// A spell away.
pub type Leave = Span;

/// What someone has on a day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display)]
pub enum Place {
    #[display("on duty")]
    OnDuty,
    #[display("on call")]
    OnCall,
    #[display("off")]
    Off,
}

/// The names on one service-day.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Crew {
    pub regular: Vec<PersonId>,
    pub on_call: Vec<PersonId>,
    /// Those of the list who came in, once the call has been saved.
    pub came: Option<Vec<PersonId>>,
}

impl Crew {
    pub fn staffing(&self) -> Staffing {
        Staffing::new(self.regular.len() as u32, self.on_call.len() as u32)
    }

    pub fn place_of(&self, name: &PersonId) -> Place {
        if self.regular.contains(name) {
            Place::OnDuty
        } else if self.on_call.contains(name) {
            Place::OnCall
        } else {
            Place::Off
        }
    }

    /// Nobody, until the call has been saved.
    pub fn who_came(&self) -> &[PersonId] {
        self.came.as_deref().unwrap_or_default()
    }

    /// Records that the first `called` of the list came.
    pub fn call_first(&mut self, called: u32) {
        self.came = Some(self.on_call.iter().take(called as usize).cloned().collect());
    }

    pub fn with_swapped(&self, one: &PersonId, other: &PersonId) -> Self {
        let exchange = |name: &PersonId| {
            if name == one {
                other.clone()
            } else if name == other {
                one.clone()
            } else {
                name.clone()
            }
        };
        let exchanged = |names: &Vec<PersonId>| names.iter().map(exchange).collect();
        Self {
            regular: exchanged(&self.regular),
            on_call: exchanged(&self.on_call),
            came: self.came.as_ref().map(exchanged),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &PersonId> {
        self.regular.iter().chain(&self.on_call)
    }
}
