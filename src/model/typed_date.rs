//! Dates as the planner types them, in a form or on the command line.

use std::iter;

use chrono::Datelike;
use chrono::format::ParseErrorKind;

use super::{Date, Refusal, YEARS};

/// Besides ISO, in chrono's notation, in which `%B` also takes a month's first three letters. A
/// date with points always has its day first.
const SPELLINGS: [&str; 8] = [
    "%Y/%m/%d",
    "%m/%d/%Y",
    "%d/%m/%Y",
    "%d.%m.%Y",
    "%d %B %Y",
    "%a %d %B %Y",
    "%B %d %Y",
    "%B %d, %Y",
];

/// Reads `today`, `tomorrow`, `yesterday`, or a date that has its year and only one reading.
pub fn parse_date(text: &str, today: Date) -> Result<Date, Refusal> {
    let typed = text.trim();
    let mut readings = match typed {
        "today" => vec![today],
        "tomorrow" => Vec::from_iter(today.succ_opt()),
        "yesterday" => Vec::from_iter(today.pred_opt()),
        _ => attempts(typed).filter_map(Result::ok).collect(),
    };
    readings.retain(|date| YEARS.contains(&date.year()));
    readings.dedup();
    let is_impossible = is_impossible_date(typed);
    let typed = text.to_owned();
    match readings[..] {
        [date] => Ok(date),
        [one, other] => Err(Refusal::AmbiguousDate { typed, one, other }),
        _ if is_impossible => Err(Refusal::NoSuchDay { typed }),
        _ => Err(Refusal::NotADate { typed }),
    }
}

fn attempts(typed: &str) -> impl Iterator<Item = chrono::ParseResult<Date>> {
    let others = SPELLINGS.map(|spelling| Date::parse_from_str(typed, spelling));
    iter::once(typed.parse()).chain(others)
}

/// Whether it is spelled as a date, but with a day that its month does not have.
fn is_impossible_date(typed: &str) -> bool {
    let has_its_year = YEARS
        .into_iter()
        .any(|year| typed.contains(&year.to_string()));
    let mut errors = attempts(typed).filter_map(Result::err);
    has_its_year && errors.any(|error| error.kind() == ParseErrorKind::OutOfRange)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::date;

    fn read(typed: &str) -> Result<Date, String> {
        parse_date(typed, date("2027-01-26")).map_err(|error| error.to_string())
    }

    #[test]
    fn a_date_with_one_reading_is_taken_in_any_usual_spelling() {
        for typed in [
            "tomorrow",
            "2027-01-27",
            "2027-1-27",
            "2027/01/27",
            "1/27/2027",
            "27/1/2027",
            "27.01.2027",
            "27 jan 2027",
            "Wed 27 Jan 2027",
            "January 27, 2027",
        ] {
            assert_eq!(read(typed), Ok(date("2027-01-27")), "{typed}");
        }
        assert_eq!(read("3/3/2027"), Ok(date("2027-03-03")));
    }

    #[test]
    fn any_other_is_refused_with_its_own_cause() {
        for (typed, cause) in [
            ("1/2/2027", "Write 2027-01-02 or 2027-02-01"),
            ("2027-02-29", "no such day"),
            ("4/31/2027", "no such day"),
            ("2027-13-01", "no such day"),
            ("1/27/27", "is not a date"),
            ("1889-01-01", "from 1990 to 2100"),
            ("Mon 27 Jan 2027", "is not a date"),
            ("soon", "is not a date"),
        ] {
            let refusal = read(typed).unwrap_err();
            assert!(refusal.contains(cause), "{refusal}");
        }
    }
}
