//! A date or a time as it was written, before the order of day and month is settled.

mod parse;
mod parts;
mod scanner;

pub use parts::{Day, SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE, WrittenTime};

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::import::choices::DateOrder;
    use crate::model::date;
    use crate::testing::seeded_cases;

    #[test]
    fn one_day_in_many_spellings() {
        let spellings = "2025-03-04|2025/3/4|4.3.25|04/03/2025 12:00:00 AM|Tue 04-Mar-2025\
            |March 4th, 2025|4. März 2025|20250304|45720|04MAR2025:07:30:00|2025年3月4日\
            |2025-03-04T07:30:00.000+01:00|Tuesday, 4 March 2025|04-MAR-25 07.30.00.000 AM";
        for text in spellings.split('|') {
            assert_eq!(
                WrittenTime::parse(text).and_then(|written| written.date(DateOrder::Dmy)),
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
            ("07:30 EST", 450),
            ("1900-01-01 07:30", 450),
            ("12/30/1899 7:30:00 PM", 1170),
        ] {
            assert_eq!(
                WrittenTime::parse(text).unwrap().clock,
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
                WrittenTime::parse(text).and_then(|written| written.date(DateOrder::Dmy)),
                None,
                "{text}"
            );
        }
    }

    proptest! {
        #![proptest_config(seeded_cases(5000))]
        #[test]
        fn no_text_panics(text in "([0-9]{1,11}|[-+/:., T]|am|Mar|PT|\\PC){0,12}") {
            let date = WrittenTime::parse(&text).and_then(|written| written.date(DateOrder::Mdy));
            prop_assert!(date.is_none() || text.contains(|c: char| c.is_ascii_digit()));
        }
    }
}
