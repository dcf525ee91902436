//! Figures as the planner reads them.

use std::fmt::Display;

use chrono::{DateTime, Datelike, FixedOffset};

use super::{Date, Month};

/// Shown where a figure does not apply.
pub const DASH: &str = "–";
/// Shown where a figure applies, but is not on record.
pub const UNKNOWN: &str = "unknown";

pub fn whole(value: f64) -> String {
    let digits = format!("{:.0}", value.abs());
    let mut text = String::new();
    if value < 0.0 && digits != "0" {
        text.push('-');
    }
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

#[derive(Clone, Debug, PartialEq)]
pub struct Currency {
    pub symbol: String,
}

impl Currency {
    pub fn new(symbol: &str) -> Self {
        Self {
            symbol: symbol.to_owned(),
        }
    }

    pub fn has_decimal_point(&self) -> bool {
        ["$", "£", "¥"].contains(&self.symbol.as_str())
    }

    /// `$1,630`.
    pub fn amount(&self, value: f64) -> String {
        let sign = if value < -0.5 { "-" } else { "" };
        let gap = if self.symbol.ends_with(char::is_alphabetic) {
            " "
        } else {
            ""
        };
        format!("{sign}{}{gap}{}", self.symbol, whole(value.abs()))
    }

    /// `$1,630`, or `$1,630.50` where there are cents. `value` is not negative.
    pub fn exact(&self, value: f64) -> String {
        let cents = (100.0 * value).round() as i64;
        let amount = self.amount((cents / 100) as f64);
        match cents % 100 {
            0 => amount,
            cents => format!("{amount}.{cents:02}"),
        }
    }

    /// `save $310`, or `cost $310` for a negative saving.
    pub fn saving(&self, value: f64) -> String {
        let verb = if value < 0.0 { "cost" } else { "save" };
        format!("{verb} {}", self.amount(value.abs()))
    }

    /// `+$640` or `-$640`.
    pub fn change(&self, value: f64) -> String {
        let sign = if value > 0.5 { "+" } else { "" };
        format!("{sign}{}", self.amount(value))
    }
}

/// `-0.0` would be shown with its sign.
pub fn without_negative_zero(value: f64) -> f64 {
    value + 0.0
}

pub fn hours(value: f64) -> String {
    format!("{:.1}", without_negative_zero(value.max(0.0)))
}

pub fn hours_with_unit(value: f64) -> String {
    format!("{} h", hours(value))
}

pub fn mean(value: f64) -> String {
    format!("{value:.2}")
}

/// A share in whole percent, never rounded to none or all.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        percent if (0.05..0.5).contains(&percent) => "<1%".to_owned(),
        percent if (99.5..99.95).contains(&percent) => ">99%".to_owned(),
        percent => format!("{}%", whole(percent)),
    }
}

/// `5%` or `0.25%`: a share that was set, with up to four decimals.
pub fn exact_percent(share: f64) -> String {
    format!("{}%", (1e6 * share).round() / 1e4)
}

/// `+4.2%`.
pub fn signed_percent(share: f64) -> String {
    let percent = (1000.0 * share).round() / 10.0;
    format!("{:+.1}%", without_negative_zero(percent))
}

/// `Tue 5 Jan`.
pub fn day(date: Date) -> String {
    date.format("%a %-d %b").to_string()
}

pub fn days(dates: &[Date]) -> String {
    list(dates.iter().copied().map(day))
}

/// As [`days`], but without the weekdays of many days of one month. They are in order.
pub fn day_ranges(dates: &[Date]) -> String {
    match dates {
        [first, _, .., last] if Month::of(*first) == Month::of(*last) => days_of_one_month(dates),
        _ => days(dates),
    }
}

/// `2, 5–9 and 12 Jan`, of dates that are in order.
pub fn days_of_one_month(dates: &[Date]) -> String {
    let runs = dates.chunk_by(|one, next| one.succ_opt() == Some(*next));
    let runs = runs.map(|run| match run {
        [first, .., last] => format!("{}–{}", first.day(), last.day()),
        _ => run[0].day().to_string(),
    });
    let month = dates.first().map(|date| date.format(" %b"));
    full_list(runs) + &strings(month).concat()
}

/// `+2` borrowed, `-1` lent, `+1-1`, or nothing.
pub fn moves(borrowed: u32, lent: u32) -> String {
    let signed = |sign, people| match people {
        0 => String::new(),
        _ => format!("{sign}{people}"),
    };
    signed('+', borrowed) + &signed('-', lent)
}

/// `Tue 5 Jan 2027`.
pub fn date(date: Date) -> String {
    date.format("%a %-d %b %Y").to_string()
}

/// `Tue 5 Jan at 14:05`.
pub fn moment(when: DateTime<FixedOffset>) -> String {
    when.format("%a %-d %b at %H:%M").to_string()
}

pub fn publication(is_published: bool) -> &'static str {
    if is_published { "published" } else { "draft" }
}

/// `1 day` or `1,200 days`.
pub fn count(number: usize, noun: &str) -> String {
    match (number, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "person") => format!("{} people", whole(number as f64)),
        _ => format!("{} {noun}s", whole(number as f64)),
    }
}

/// `number` people, named as far as `names` go: `Ann`, `Bo`, `1 more`; or `3 people`.
pub fn people(names: impl IntoIterator<Item = impl Display>, number: usize) -> Vec<String> {
    let mut people = strings(names);
    match number.saturating_sub(people.len()) {
        0 => {}
        unnamed if people.is_empty() => people.push(count(unnamed, "person")),
        unnamed => people.push(format!("{unnamed} more")),
    }
    people
}

pub fn rooms(rooms: u32) -> String {
    count(rooms as usize, "room")
}

pub fn ordinal(number: usize) -> String {
    let tens = number / 10 % 10;
    let ending = match number % 10 {
        _ if tens == 1 => "th",
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// `a, b and c`, cut short where it is long.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    const MAX_SHOWN: usize = 12;
    let mut items = strings(items);
    if items.len() > MAX_SHOWN + 1 {
        let rest = items.drain(MAX_SHOWN..).len();
        items.push(format!("{rest} more"));
    }
    full_list(items)
}

/// `a, b and c`, however long.
pub fn full_list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items = strings(items);
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

pub fn commas(items: impl IntoIterator<Item = impl Display>) -> String {
    strings(items).join(", ")
}

/// Names in one cell, such that [`names_in`] reads them back.
pub fn separated(names: impl IntoIterator<Item = impl Display>) -> String {
    let names = strings(names);
    if names.iter().any(|name| name.contains(',')) {
        names.join("; ") + ";"
    } else {
        names.join(", ")
    }
}

/// The names of a list that is set off by semicolons, or else by commas.
pub fn names_in(list: &str) -> impl Iterator<Item = &str> {
    let mark = if list.contains(';') { ';' } else { ',' };
    let names = list.split(mark).map(str::trim);
    names.filter(|name| !name.is_empty())
}

pub fn strings(items: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

pub fn or_dash<T>(value: Option<T>, format: impl FnOnce(T) -> String) -> String {
    value.map_or_else(|| DASH.to_owned(), format)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn money_has_separators_and_no_negative_zero() {
        let dollars = Currency::new("$");
        assert_eq!(dollars.amount(1_234_567.4), "$1,234,567");
        assert_eq!(
            (dollars.change(-640.0), dollars.change(-0.2)),
            ("-$640".into(), "$0".into())
        );
        assert_eq!(Currency::new("kr").change(1000.0), "+kr 1,000");
    }

    #[test]
    fn a_small_chance_is_not_shown_as_none() {
        assert_eq!(
            [0.0, 0.004, 0.25, 0.997].map(percent),
            ["0%", "<1%", "25%", ">99%"]
        );
    }
}
