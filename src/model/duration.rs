//! Numbers and lengths of time, as people write them. Files and typed hours share this one reader.

use super::{BadValue, MAX_HOURS, Refusal};
use crate::error::Result;

// In seconds.
const MINUTE: f64 = 60.0;
const HOUR: f64 = 60.0 * MINUTE;
const DAY: f64 = 24.0 * HOUR;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    pub const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    /// Reads a number with a decimal point, or failing that with a decimal comma.
    pub fn number_with_either(text: &str) -> Option<f64> {
        Self::BOTH.into_iter().find_map(|mark| mark.number(text))
    }

    pub fn number(self, text: &str) -> Option<f64> {
        let (mark, other) = match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        };
        let separates = |c: char| c == other || c == '\'' || c == '’' || c.is_whitespace();
        if !text.starts_with(|c: char| c.is_ascii_digit() || c == mark || "+-−".contains(c)) {
            return None;
        }
        let finite = |text: &str| text.parse().ok().filter(|number: &f64| number.is_finite());
        if !text.contains(|c| separates(c) || c == ',' || c == '−') {
            return finite(text);
        }
        let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
        let digits = whole.trim_start_matches(['+', '-', '−']);
        if let Some((lead, rest)) = digits.split_once(separates) {
            let in_threes = rest.split(separates).all(|group| group.len() == 3);
            if !in_threes || !(1..=3).contains(&lead.len()) || lead.starts_with('0') {
                return None;
            }
        }
        finite(&format!(
            "{}.{fraction}",
            whole.replace(separates, "").replace('−', "-")
        ))
    }
}

/// Reads a share of a whole: `0.8`, `0,8` or `80%`.
pub fn share(text: &str) -> Option<f64> {
    let text = text.trim();
    match text.strip_suffix('%') {
        Some(percent) => Some(plain_number(percent.trim())? / 100.0),
        None => plain_number(text),
    }
}

/// Reads a number that has no thousands, so that either mark is a decimal one.
pub fn plain_number(text: &str) -> Option<f64> {
    text.replace(',', ".").parse().ok()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TypedDuration {
    /// A number whose unit must come from elsewhere.
    Bare(f64),
    /// Hours, from a form that shows its unit: `7:30`, `7h30`, `450 min`, `PT7H30M`.
    Hours(f64),
}

impl TypedDuration {
    pub fn parse(text: &str, mark: DecimalMark) -> Option<Self> {
        if let Some(number) = mark.number(text) {
            return Some(Self::Bare(number));
        }
        let text = text.to_lowercase();
        let (sign, text) = match text.strip_prefix(['-', '−']) {
            Some(rest) => (-1.0, rest),
            None => (1.0, text.as_str()),
        };
        let iso = text.strip_prefix('p').map(|rest| rest.replacen('t', "", 1));
        with_units(iso.as_deref().unwrap_or(text), mark).map(|hours| Self::Hours(sign * hours))
    }
}

pub fn clock_hours(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (two_digits, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let hours: u32 = hours.parse().ok()?;
    let minutes: u32 = two_digits.parse().ok()?;
    let seconds: f64 = seconds.parse().ok()?;
    let is_a_time = two_digits.len() == 2 && minutes < 60 && (0.0..MINUTE).contains(&seconds);
    is_a_time.then(|| (HOUR * f64::from(hours) + MINUTE * f64::from(minutes) + seconds) / HOUR)
}

/// The hours in numbers with falling units, such as `1 day 2:30` or `7 h 30`.
fn with_units(mut text: &str, mark: DecimalMark) -> Option<f64> {
    let mut seconds = 0.0;
    let mut last_unit = f64::INFINITY;
    while !text.is_empty() {
        let (number, rest) = split_before(text, char::is_alphabetic);
        let (word, rest) = split_before(rest, |c| !c.is_alphabetic());
        let clock = clock_hours(number.trim());
        let unit = match word {
            "d" | "day" | "days" => DAY,
            "h" | "hr" | "hrs" | "hour" | "hours" | "std" => HOUR,
            "m" | "min" | "mins" | "minute" | "minutes" => MINUTE,
            "s" | "sec" | "secs" | "seconds" => 1.0,
            "" if clock.is_some() => HOUR,
            "" if last_unit == HOUR && number.len() == 2 => MINUTE,
            _ => return None,
        };
        let amount = clock
            .filter(|_| unit == HOUR)
            .or_else(|| mark.number(number.trim()))?;
        if unit >= last_unit || amount < 0.0 {
            return None;
        }
        seconds += amount * unit;
        last_unit = unit;
        text = rest.trim_start_matches([' ', ',', '.']);
    }
    last_unit.is_finite().then_some(seconds / HOUR)
}

fn split_before(text: &str, is_boundary: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(is_boundary).unwrap_or(text.len()))
}

pub fn check_hours(hours: f64) -> Result<f64, BadValue> {
    if hours < 0.0 {
        Err(BadValue::NegativeHours)
    } else if hours > MAX_HOURS {
        Err(BadValue::TooManyHours)
    } else {
        // Without the sign of a typed `-0`.
        Ok(hours.abs())
    }
}

/// Reads hours that were typed. `1,200` could be read two ways, so it is refused.
pub fn typed_hours(text: &str) -> Result<f64, Refusal> {
    let typed = text.trim().to_owned();
    let with_point = TypedDuration::parse(&typed, DecimalMark::Point);
    let with_comma = TypedDuration::parse(&typed, DecimalMark::Comma);
    let reads_both_ways = with_point.is_some() && with_comma.is_some();
    if typed.contains(',') && reads_both_ways && with_point != with_comma {
        return Err(Refusal::AmbiguousHours { typed });
    }
    let Some(TypedDuration::Bare(hours) | TypedDuration::Hours(hours)) = with_point.or(with_comma)
    else {
        return Err(Refusal::NotHours { typed });
    };
    check_hours(hours).map_err(|why| Refusal::ImpossibleHours { typed, why })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn every_spelling_of_seven_and_a_half_hours() {
        for text in [
            "7.5",
            "7,5",
            "7:30",
            "07:30:00",
            "7h30",
            "7 h 30 min",
            "450 min",
            "7,5 hrs",
            "PT7H30M",
            "0 days 07:30:00",
            "7.500",
        ] {
            assert_eq!(typed_hours(text).unwrap(), 7.5, "{text}");
        }
    }

    #[test]
    fn doubtful_hours_are_refused() {
        for text in [
            "", "-1", "-0:30", "7:3", "7:75", "1,200", "nan", "inf", "1e999", "about 9", "10001",
            "1 2", "7.5.1", ".",
        ] {
            assert!(typed_hours(text).is_err(), "{text}");
        }
    }

    #[test]
    fn separators_must_group_in_threes() {
        assert_eq!(DecimalMark::Point.number("1,234.5"), Some(1234.5));
        assert_eq!(DecimalMark::Comma.number("1\u{a0}234,5"), Some(1234.5));
        assert_eq!(DecimalMark::Point.number("90,5"), None);
        assert_eq!(DecimalMark::Point.number("0,125"), None);
        assert_eq!(DecimalMark::Comma.number("90.5"), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded_cases(2000))]

        #[test]
        fn any_text_gives_hours_in_range_or_an_error(text in "[0-9:.,hmdPTe +−é-]{0,12}|\\PC{0,8}") {
            prop_assert!(typed_hours(&text).ok().is_none_or(|hours| (0.0..=MAX_HOURS).contains(&hours)));
        }
    }
}
