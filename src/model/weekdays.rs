use std::fmt;
use std::str::FromStr;

use chrono::Weekday;
use serde::{Deserialize, Serialize};

use super::calendar::weekday_of;
use super::{BadValue, Date};

const NAMES: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];

/// A set of days of the week, written like `mon-wed,fri`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Weekdays([bool; 7]);

impl Weekdays {
    /// The days for which `included` holds, counting from 0 for Monday.
    pub fn from_fn(included: impl FnMut(usize) -> bool) -> Self {
        Self(std::array::from_fn(included))
    }

    pub fn includes(self, date: Date) -> bool {
        self.0[weekday_of(date)]
    }

    pub fn count(self) -> usize {
        self.0.iter().filter(|&&included| included).count()
    }

    /// The day that `name` spells out, or abbreviates to two letters or more.
    pub fn named(name: &str) -> Option<Weekday> {
        let name = name.trim().trim_end_matches('.').to_lowercase();
        let index = NAMES
            .iter()
            .position(|full| name.len() >= 2 && full.starts_with(&name))?;
        Weekday::try_from(index as u8).ok()
    }
}

impl FromIterator<Weekday> for Weekdays {
    fn from_iter<I: IntoIterator<Item = Weekday>>(days: I) -> Self {
        let days: Vec<Weekday> = days.into_iter().collect();
        Self::from_fn(|index| {
            days.iter()
                .any(|day| day.num_days_from_monday() as usize == index)
        })
    }
}

impl FromStr for Weekdays {
    type Err = BadValue;

    fn from_str(text: &str) -> Result<Self, BadValue> {
        let mut spelled = text.trim().to_lowercase();
        for (word, meaning) in [
            ("weekdays", "mon-fri"),
            ("weekends", "sat-sun"),
            ("all", "mon-sun"),
        ] {
            spelled = spelled.replace(word, meaning);
        }
        if spelled == "none" {
            return Ok(Self([false; 7]));
        }
        let spelled = spelled.replace(" to ", "-").replace('–', "-");
        let spelled = spelled
            .split('-')
            .map(str::trim)
            .collect::<Vec<_>>()
            .join("-");
        let mut days = [false; 7];
        for part in spelled
            .split([',', ';', '/', ' ', '+', '&'])
            .filter(|part| !part.is_empty())
        {
            let (from, to) = part.split_once('-').unwrap_or((part, part));
            let (from, to) = Self::named(from)
                .zip(Self::named(to))
                .ok_or(BadValue::NotWeekdays)?;
            for step in 0..=to.days_since(from) {
                days[(from.num_days_from_monday() + step) as usize % 7] = true;
            }
        }
        days.contains(&true)
            .then_some(Self(days))
            .ok_or(BadValue::NotWeekdays)
    }
}

impl fmt::Display for Weekdays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let days: Vec<usize> = (0..7).filter(|&day| self.0[day]).collect();
        let runs = days
            .chunk_by(|day, next| day + 1 == *next)
            .map(|run| match run {
                [first, .., last] => format!("{}-{}", &NAMES[*first][..3], &NAMES[*last][..3]),
                _ => NAMES[run[0]][..3].to_owned(),
            });
        f.pad(&if days.is_empty() {
            "none".to_owned()
        } else {
            runs.collect::<Vec<_>>().join(",")
        })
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
