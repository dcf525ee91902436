use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, Weekday, WeekdaySet};
use serde::{Deserialize, Serialize};

use super::{BadValue, Date, DayKind};

const RUNS: [(&str, &str); 3] = [
    ("weekdays", "mon-fri"),
    ("weekends", "sat-sun"),
    ("all", "mon-sun"),
];
const NONE: &str = "none";

/// A set of days of the week, written like `mon-wed,fri`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Weekdays(WeekdaySet);

impl Weekdays {
    pub fn from_fn(is_included: impl Fn(DayKind) -> bool) -> Self {
        week_from(Weekday::Mon)
            .filter(|&day| is_included(day.into()))
            .collect()
    }

    pub fn includes(self, date: Date) -> bool {
        self.has(date.weekday())
    }

    pub fn has(self, day: Weekday) -> bool {
        self.0.contains(day)
    }

    pub fn union(one: Self, other: Self) -> Self {
        Self(one.0.union(other.0))
    }

    pub fn count(self) -> usize {
        self.0.len().into()
    }

    pub fn is_one_run(self) -> bool {
        let days = self.0.iter(Weekday::Mon);
        days.filter(|day| !self.0.contains(day.pred())).count() == 1
    }

    /// The day that `name` spells out, or abbreviates to two letters or more.
    pub fn parse_day(name: &str) -> Option<Weekday> {
        let name = name.trim().trim_end_matches('.').to_lowercase();
        let in_full = |day: Weekday| DayKind::from(day).to_string().to_lowercase();
        week_from(Weekday::Mon).find(|&day| name.len() >= 2 && in_full(day).starts_with(&name))
    }
}

pub fn week_from(first: Weekday) -> impl Iterator<Item = Weekday> {
    WeekdaySet::ALL.iter(first)
}

impl FromIterator<Weekday> for Weekdays {
    fn from_iter<I: IntoIterator<Item = Weekday>>(days: I) -> Self {
        Self(days.into_iter().collect())
    }
}

impl FromStr for Weekdays {
    type Err = BadValue;

    fn from_str(text: &str) -> Result<Self, BadValue> {
        let spelled = with_plain_runs(text);
        if spelled == NONE {
            return Ok(Self(WeekdaySet::EMPTY));
        }
        let mut days = Vec::new();
        let parts = spelled.split([',', ';', '/', ' ', '+', '&']);
        for part in parts.filter(|part| !part.is_empty()) {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let first = Self::parse_day(first).ok_or(BadValue::NotWeekdays)?;
            let last = Self::parse_day(last).ok_or(BadValue::NotWeekdays)?;
            days.extend(week_from(first).take(last.days_since(first) as usize + 1));
        }
        if days.is_empty() {
            return Err(BadValue::NotWeekdays);
        }
        Ok(Self::from_iter(days))
    }
}

/// `text` in lower case, with every run of days written as `mon-fri`.
fn with_plain_runs(text: &str) -> String {
    let mut spelled = text.trim().to_lowercase();
    for (word, run) in RUNS {
        spelled = spelled.replace(word, run);
    }
    let spelled = spelled.replace(" to ", "-");
    let ends: Vec<&str> = spelled.split(['-', '–']).map(str::trim).collect();
    ends.join("-")
}

impl fmt::Display for Weekdays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.pad(NONE);
        }
        let days: Vec<Weekday> = self.0.iter(Weekday::Mon).collect();
        let spelled = |run: &[Weekday]| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        };
        let runs = days.chunk_by(|day, next| day.succ() == *next);
        let runs: Vec<String> = runs.map(spelled).collect();
        f.pad(&runs.join(",").to_lowercase())
    }
}

impl From<Weekdays> for String {
    fn from(days: Weekdays) -> Self {
        days.to_string()
    }
}

impl TryFrom<String> for Weekdays {
    type Error = BadValue;

    fn try_from(text: String) -> Result<Self, BadValue> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_agree() {
        for (text, meaning) in [
            ("Monday to Wednesday", "mon-wed"),
            ("sat - mon", "mon,sat-sun"),
            ("Tu/Th", "tue,thu"),
            ("weekdays", "mon-fri"),
        ] {
            assert_eq!(text.parse::<Weekdays>().unwrap().to_string(), meaning);
        }
        assert!("t".parse::<Weekdays>().is_err());
    }
}
