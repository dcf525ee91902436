//! A date or a time as it was written, before the order of day and month is settled.

use chrono::{Datelike, TimeDelta, Timelike, Weekday};

use super::DateOrder;
use super::cell::Cell;
use crate::model::duration::{DecimalMark, Duration};
use crate::model::{Date, Weekdays};

/// Each month's names in English, German, French, Spanish, Italian, Dutch and Norwegian. Any start
/// of three letters or more that only one month has will do.
const MONTHS: [&str; 12] = [
    "january januar janvier enero gennaio januari",
    "february februar février febrero febbraio februari",
    "march märz mrz mars marzo maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio mei",
    "june juni juin junio giugno",
    "july juli juillet julio luglio",
    "august août agosto augustus",
    "september septembre septiembre settembre",
    "october oktober octobre octubre ottobre",
    "november novembre noviembre",
    "december dezember desember décembre diciembre dicembre",
];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stamp {
    pub day: Day,
    /// Seconds after midnight.
    pub clock: Option<u32>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
    pub weekday: Option<Weekday>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Day {
    #[default]
    Absent,
    Exact(Date),
    /// Such as `03/04/25`.
    Numbers([u16; 3]),
}

impl Stamp {
    pub fn of(cell: Cell<&str>) -> Option<Self> {
        match cell {
            Cell::Blank => None,
            Cell::Text(text) => Self::parse(text),
            Cell::Number(number) => Self::of_number(number),
            Cell::Hours(hours) => Self::of_hours(hours),
            Cell::Moment(moment) => Some(Self::exact(
                moment.date(),
                Some(moment.num_seconds_from_midnight()),
            )),
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let is_number = text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b',');
        if is_number && text.matches(['.', ',']).count() <= 1 {
            // 7.30 might be half past seven, where 0.3125 is a spreadsheet's.
            let is_clear =
                |number: &f64| !(*number < 1.0 && text.len() == 4 && text.contains(['.', ',']));
            return text
                .replace(',', ".")
                .parse()
                .ok()
                .filter(is_clear)
                .and_then(Self::of_number);
        }
        if text.starts_with("PT") {
            let Duration::Hours(hours) = Duration::parse(text, DecimalMark::Point)? else {
                return None;
            };
            return Self::of_hours(hours);
        }
        Scanner {
            rest: text,
            ..Scanner::default()
        }
        .scan()
    }

    pub fn has_date(self) -> bool {
        self.day != Day::Absent
    }

    /// The date in that order, if it exists and falls on the day of the week that was written
    /// beside it.
    pub fn date(self, order: DateOrder) -> Option<Date> {
        let (year, month, day) = match (self.day, order) {
            (Day::Absent, _) => return None,
            (Day::Exact(date), _) => (date.year() as u16, date.month() as u16, date.day() as u16),
            (Day::Numbers([day, month, year]), DateOrder::Dmy)
            | (Day::Numbers([month, day, year]), DateOrder::Mdy)
            | (Day::Numbers([year, month, day]), DateOrder::Ymd) => (full_year(year), month, day),
        };
        let date = Date::from_ymd_opt(year.into(), month.into(), day.into())?;
        self.weekday
            .is_none_or(|weekday| weekday == date.weekday())
            .then_some(date)
    }

    fn exact(date: Date, clock: Option<u32>) -> Self {
        Self {
            day: Day::Exact(date),
            clock,
            ..Self::default()
        }
    }

    fn of_hours(hours: f64) -> Option<Self> {
        (0.0..=24.0).contains(&hours).then(|| Self {
            clock: Some((3600.0 * hours).round() as u32),
            ..Self::default()
        })
    }

    /// A spreadsheet's fraction of a day or count of days, `730` for 07:30, or `20250303`.
    fn of_number(number: f64) -> Option<Self> {
        let whole = number as u32;
        let is_whole = number.fract() == 0.0;
        match whole {
            0 => Self::of_hours(24.0 * number),
            1..=2400 if is_whole && whole % 100 < 60 => {
                Self::of_hours(f64::from(whole / 100) + f64::from(whole % 100) / 60.0)
            }
            30_000..=80_000 => {
                let date = Date::from_ymd_opt(1899, 12, 30)? + TimeDelta::days(whole.into());
                Some(Self::exact(
                    date,
                    Some((86_400.0 * number.fract()).round() as u32),
                ))
            }
            19_000_000..=21_999_999 if is_whole => Some(Self::exact(
                Date::from_ymd_opt(whole as i32 / 10_000, whole / 100 % 100, whole % 100)?,
                None,
            )),
            _ => None,
        }
    }
}

fn full_year(year: u16) -> u16 {
    match year {
        0..90 => 2000 + year,
        90..100 => 1900 + year,
        _ => year,
    }
}

#[derive(Default)]
struct Scanner<'a> {
    rest: &'a str,
    stamp: Stamp,
    /// The date's numbers, each with its count of digits.
    numbers: [(u32, usize); 3],
    count: usize,
    month: Option<u32>,
}

impl Scanner<'_> {
    fn scan(mut self) -> Option<Stamp> {
        while let Some(next) = self.rest.chars().next() {
            if next.is_ascii_digit() {
                self.number_or_clock()?;
            } else if next.is_alphabetic() {
                self.word()?;
            } else if next.is_whitespace() || "/-.,:'–".contains(next) {
                self.rest = &self.rest[next.len_utf8()..];
            } else {
                return None;
            }
        }
        let exact = |year: u32, month, day| {
            Date::from_ymd_opt(full_year(year.try_into().ok()?).into(), month, day).map(Day::Exact)
        };
        self.stamp.day = match (self.month, &self.numbers[..self.count]) {
            (None, []) if self.stamp.clock.is_some() => Day::Absent,
            (None, &[(digits, 8)]) => exact(digits / 10_000, digits / 100 % 100, digits % 100)?,
            (None, &[(year, 4), (month, _), (day, _)]) => exact(year, month, day)?,
            (None, &[(first, 1..=2), (second, 1..=2), (third, 2 | 4)]) => {
                Day::Numbers([first, second, third].map(|n| n as u16))
            }
            (Some(month), &[(year, 4), (day, _)] | &[(day, 1..=2), (year, 2 | 4)]) => {
                exact(year, month, day)?
            }
            _ => return None,
        };
        Some(self.stamp)
    }

    fn digits(&mut self) -> Option<(u32, usize)> {
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(length);
        self.rest = rest;
        Some((digits.parse().ok()?, length))
    }

    fn eat(&mut self, marks: &[char]) -> bool {
        self.rest
            .strip_prefix(marks)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn number_or_clock(&mut self) -> Option<()> {
        let (number, length) = self.digits()?;
        let date_is_whole = self.count + usize::from(self.month.is_some()) == 3;
        let (hour, minute) =
            if length <= 2 && (self.eat(&[':']) || (date_is_whole && self.eat(&['.']))) {
                (number, self.digits().filter(|(_, length)| *length == 2)?.0)
            } else if date_is_whole && length == 4 {
                (number / 100, number % 100)
            } else {
                *self.numbers.get_mut(self.count)? = (number, length);
                self.count += 1;
                return Some(());
            };
        let second = if self.eat(&[':', '.']) {
            self.digits()?.0
        } else {
            0
        };
        if self.eat(&['.', ',']) {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        let is_valid =
            (hour < 24 || (hour, minute, second) == (24, 0, 0)) && minute < 60 && second < 60;
        if !is_valid
            || self
                .stamp
                .clock
                .replace(3600 * hour + 60 * minute + second)
                .is_some()
        {
            return None;
        }
        self.rest = self.rest.trim_start();
        let sign = if self.rest.starts_with('-') { -1 } else { 1 };
        if self.eat(&['+', '-']) {
            let (number, length) = self
                .digits()
                .filter(|(_, length)| matches!(length, 2 | 4))?;
            let minutes = if self.eat(&[':']) {
                self.digits()?.0 % 60
            } else {
                0
            };
            let minutes = if length == 4 {
                60 * (number / 100) + number % 100
            } else {
                60 * number + minutes
            };
            self.stamp.offset = Some(sign * minutes as i16);
        }
        Some(())
    }

    fn word(&mut self) -> Option<()> {
        let (word, rest) = self.rest.split_at(
            self.rest
                .find(|c: char| !c.is_alphabetic())
                .unwrap_or(self.rest.len()),
        );
        self.rest = rest;
        let is = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
        if is(&["am", "a", "pm", "p"]) {
            let clock = self.stamp.clock.filter(|clock| *clock < 13 * 3600)?;
            self.stamp.clock =
                Some(clock % (12 * 3600) + if is(&["am", "a"]) { 0 } else { 12 * 3600 });
        } else if is(&["z", "utc", "gmt"]) {
            self.stamp.offset.get_or_insert(0);
        } else if !is(&[
            "t", "m", "st", "nd", "rd", "th", "of", "at", "de", "年", "月", "日",
        ]) {
            let word = word.to_lowercase();
            let mut months = (1..)
                .zip(MONTHS)
                .filter(|(_, names)| names.split(' ').any(|name| name.starts_with(&word)));
            match (months.next(), months.next()) {
                (Some((month, _)), None) if word.chars().count() >= 3 && self.month.is_none() => {
                    self.month = Some(month)
                }
                _ => self.stamp.weekday = Some(Weekdays::named(&word)?),
            }
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::date;
    use crate::testing::seeded_cases;

    #[test]
    fn one_day_in_many_spellings() {
        let spellings = "2025-03-04|2025/3/4|4.3.25|04/03/2025 12:00:00 AM|Tue 04-Mar-2025|March 4th, 2025|4. März 2025|20250304|45720\
            |04MAR2025:07:30:00|2025年3月4日|2025-03-04T07:30:00.000+01:00|Tuesday, 4 March 2025|04-MAR-25 07.30.00.000 AM";
        for text in spellings.split('|') {
            assert_eq!(
                Stamp::parse(text).and_then(|stamp| stamp.date(DateOrder::Dmy)),
                Some(date("2025-03-04")),
                "{text}"
            );
        }
    }

    #[test]
    fn clocks() {
        for (text, minutes) in [
            ("7:30", 450),
            ("0730", 450),
            ("0.3125", 450),
            ("12:05 AM", 5),
            ("12:05 p.m.", 725),
            ("PT07H30M", 450),
        ] {
            assert_eq!(
                Stamp::parse(text).unwrap().clock,
                Some(60 * minutes),
                "{text}"
            );
        }
    }

    #[test]
    fn what_is_not_a_date_is_not_guessed() {
        for text in [
            "2025-02-30",
            "4 March",
            "Mon 04-Mar-2025",
            "Printed 4 Mar 2025",
            "25:00",
            "7.30",
            "1/2/3/4",
            "3/4/205",
        ] {
            assert_eq!(
                Stamp::parse(text).and_then(|stamp| stamp.date(DateOrder::Dmy)),
                None,
                "{text}"
            );
        }
    }

    proptest! {
        #![proptest_config(seeded_cases(5000))]
        #[test]
        fn no_text_panics(text in "([0-9]{1,11}|[-+/:., T]|am|Mar|PT|\\PC){0,12}") {
            let date = Stamp::parse(&text).and_then(|stamp| stamp.date(DateOrder::Mdy));
            prop_assert!(date.is_none() || text.contains(|c: char| c.is_ascii_digit()));
        }
    }
}
