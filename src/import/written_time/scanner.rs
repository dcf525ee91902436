//! Reads text such as `Tue 4 Mar 2025 07:30 PM` from left to right. Each step gives `None` where
//! the text cannot be a date or a time.

use super::parts::{Day, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, WrittenTime, date_of};
use crate::model::Weekdays;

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
const SHORTEST_MONTH_NAME: usize = 3;
/// Words that say nothing: ISO's `T`, the `m` of `a.m.`, the ends of ordinals, joining words, and
/// zones that name no season.
const FILLERS: [&str; 17] = [
    "t", "m", "st", "nd", "rd", "th", "of", "at", "de", "年", "月", "日", "et", "ct", "mt", "pt",
    "uhr",
];
/// With their hours east of UTC. Only the step from winter to summer time is ever used, so it does
/// not matter that some names stand for several zones.
const ZONES: [(&str, i16); 26] = [
    ("est", -5),
    ("edt", -4),
    ("cst", -6),
    ("cdt", -5),
    ("mst", -7),
    ("mdt", -6),
    ("pst", -8),
    ("pdt", -7),
    ("akst", -9),
    ("akdt", -8),
    ("hst", -10),
    ("ast", -4),
    ("adt", -3),
    ("bst", 1),
    ("wet", 0),
    ("west", 1),
    ("cet", 1),
    ("cest", 2),
    ("mez", 1),
    ("mesz", 2),
    ("eet", 2),
    ("eest", 3),
    ("aest", 10),
    ("aedt", 11),
    ("nzst", 12),
    ("nzdt", 13),
];
const PUNCTUATION: &str = "/-.,:'–";
const PARTS_OF_A_DATE: usize = 3;
const NOON: u32 = 12 * SECONDS_PER_HOUR;

pub fn scan(text: &str) -> Option<WrittenTime> {
    let mut scanner = Scanner {
        rest: text,
        ..Scanner::default()
    };
    while let Some(next) = scanner.rest.chars().next() {
        if next.is_ascii_digit() {
            scanner.number_or_clock()?;
        } else if next.is_alphabetic() {
            scanner.word()?;
        } else if next.is_whitespace() || PUNCTUATION.contains(next) {
            scanner.rest = &scanner.rest[next.len_utf8()..];
        } else {
            return None;
        }
    }
    Some(WrittenTime {
        day: scanner.day()?,
        ..scanner.written
    })
}

#[derive(Default)]
struct Scanner<'a> {
    rest: &'a str,
    written: WrittenTime,
    /// The date's numbers, of which the first `count` are filled. A `Vec` would allocate for each
    /// cell.
    numbers: [Number; PARTS_OF_A_DATE],
    count: usize,
    month: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Number {
    value: u32,
    digits: usize,
}

impl Number {
    fn may_be_day_or_month(self) -> bool {
        self.digits <= 2
    }

    fn may_be_year(self) -> bool {
        matches!(self.digits, 2 | 4)
    }
}

impl Scanner<'_> {
    fn day(&self) -> Option<Day> {
        let exact = |year: u32, month: u32, day: u32| {
            date_of(year.try_into().ok()?, month, day).map(Day::Exact)
        };
        match (self.month, &self.numbers[..self.count]) {
            (None, []) if self.written.clock.is_some() => Some(Day::Absent),
            (None, [Number { value, digits: 8 }]) => {
                exact(value / 10_000, value / 100 % 100, value % 100)
            }
            (None, [year, month, day]) if year.digits == 4 => {
                exact(year.value, month.value, day.value)
            }
            (None, [first, second, third])
                if first.may_be_day_or_month()
                    && second.may_be_day_or_month()
                    && third.may_be_year() =>
            {
                Some(Day::Unordered {
                    first: first.value as u16,
                    second: second.value as u16,
                    third: third.value as u16,
                })
            }
            (Some(month), [year, day]) if year.digits == 4 => exact(year.value, month, day.value),
            (Some(month), [day, year]) if day.may_be_day_or_month() && year.may_be_year() => {
                exact(year.value, month, day.value)
            }
            _ => None,
        }
    }

    fn number_or_clock(&mut self) -> Option<()> {
        let number = self.number()?;
        // After a whole date, `07.30` and `0730` can only be times.
        let date_is_whole = self.count + usize::from(self.month.is_some()) == PARTS_OF_A_DATE;
        let hour_marks: &[char] = if date_is_whole { &[':', '.'] } else { &[':'] };
        if number.digits <= 2 && self.skip(hour_marks) {
            let minute = self.number().filter(|minute| minute.digits == 2)?;
            self.finish_clock(number.value, minute.value)
        } else if date_is_whole && number.digits == 4 {
            self.finish_clock(number.value / 100, number.value % 100)
        } else {
            *self.numbers.get_mut(self.count)? = number;
            self.count += 1;
            Some(())
        }
    }

    /// Reads what may follow the minutes: seconds, their fraction, and an offset from UTC.
    fn finish_clock(&mut self, hour: u32, minute: u32) -> Option<()> {
        let mut second = 0;
        if self.skip(&[':', '.']) {
            second = self.number()?.value;
        }
        if self.skip(&['.', ',']) {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        let is_end_of_day = hour == 24 && minute == 0 && second == 0;
        let is_valid = is_end_of_day || (hour < 24 && minute < 60 && second < 60);
        if !is_valid || self.written.clock.is_some() {
            return None;
        }
        self.written.clock = Some(SECONDS_PER_HOUR * hour + SECONDS_PER_MINUTE * minute + second);

        self.rest = self.rest.trim_start();
        if self.skip(&['+']) {
            self.written.offset = Some(self.offset_minutes()?);
        } else if self.skip(&['-']) {
            self.written.offset = Some(-self.offset_minutes()?);
        }
        Some(())
    }

    /// `01`, `01:00` or `0100`.
    fn offset_minutes(&mut self) -> Option<i16> {
        let number = self.number()?;
        let mut after_colon = 0;
        if self.skip(&[':']) {
            after_colon = self.number()?.value % 60;
        }
        let minutes = match number.digits {
            2 => 60 * number.value + after_colon,
            4 => 60 * (number.value / 100) + number.value % 100,
            _ => return None,
        };
        Some(minutes as i16)
    }

    fn word(&mut self) -> Option<()> {
        let end = self.rest.find(|c: char| !c.is_alphabetic());
        let (word, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        let is = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
        if is(&["am", "a"]) {
            self.written.clock = Some(self.clock_within_half_day()?);
        } else if is(&["pm", "p"]) {
            self.written.clock = Some(NOON + self.clock_within_half_day()?);
        } else if is(&["z", "utc", "gmt"]) {
            self.written.offset.get_or_insert(0);
        } else if let Some(hours) = zone_named(word).filter(|_| self.written.clock.is_some()) {
            self.written.is_local = self.written.offset.is_none();
            self.written.offset.get_or_insert(60 * hours);
        } else if !is(&FILLERS) {
            let word = word.to_lowercase();
            match month_named(&word) {
                Some(month) if self.month.is_none() => self.month = Some(month),
                _ => self.written.weekday = Some(Weekdays::parse_day(&word)?),
            }
        }
        Some(())
    }

    /// The time so far, read on a clock of twelve hours: 12:05 is five minutes in.
    fn clock_within_half_day(&self) -> Option<u32> {
        let clock = self.written.clock?;
        (clock < NOON + SECONDS_PER_HOUR).then_some(clock % NOON)
    }

    fn number(&mut self) -> Option<Number> {
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (number, rest) = self.rest.split_at(digits);
        self.rest = rest;
        let value = number.parse().ok()?;
        Some(Number { value, digits })
    }

    fn skip(&mut self, marks: &[char]) -> bool {
        let Some(rest) = self.rest.strip_prefix(marks) else {
            return false;
        };
        self.rest = rest;
        true
    }
}

fn zone_named(word: &str) -> Option<i16> {
    let zone = ZONES
        .iter()
        .find(|(name, _)| word.eq_ignore_ascii_case(name));
    zone.map(|&(_, hours)| hours)
}

fn month_named(word: &str) -> Option<u32> {
    if word.chars().count() < SHORTEST_MONTH_NAME {
        return None;
    }
    let has_name = |names: &str| names.split(' ').any(|name| name.starts_with(word));
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| has_name(names));
    let (month, _) = months.next()?;
    months.next().is_none().then_some(month)
}
