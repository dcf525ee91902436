use derive_more::Display;

use crate::model::format::{commas, whole};
use crate::model::{MAX_HOURS, MAX_MONEY, MAX_MONTH_DAYS, MAX_PEOPLE};

/// Why one value cannot be read. Its words end a sentence that has said where the value stands.
#[derive(Clone, Debug, PartialEq, Display)]
pub enum BadValue {
    #[display("write an amount of money, such as 1200")]
    NotMoney,
    #[display("a cost cannot be negative")]
    NegativeMoney,
    #[display("the most is {}", whole(MAX_MONEY))]
    TooMuchMoney,
    #[display("hours cannot be negative")]
    NegativeHours,
    #[display(
        "that is over the limit of {} hours for one service and day",
        whole(MAX_HOURS)
    )]
    TooManyHours,
    #[display("write hours from 1 to 24, such as 8 or 7:30")]
    NotHoursOfADay,
    #[display("write a whole number from 0 to {most}")]
    NotACount { most: u32 },
    #[display("write a whole number from -{MAX_PEOPLE} to {MAX_PEOPLE}")]
    NotADifference,
    #[display("write a share of full time above 0 and at most 1, such as 0.8 or 80%")]
    NotAShare,
    #[display("write the rooms that one doctor covers at once, from 1 to 4, such as 2 or 1.5")]
    NotRoomsPerPerson,
    #[display(
        "write from 1 to 1,000 rooms, such as 6, or give them by day, such as \"mon-thu=8; fri=5\""
    )]
    NotOpenRooms,
    #[display("write a chance of at least 0.01% and under 100%, such as 5%, 0.05 or 1/20; or none")]
    NotARisk,
    #[display("write a day of the week, such as monday")]
    NotAWeekday,
    #[display("write days of the week like mon-fri or mon,wed,fri")]
    NotWeekdays,
    #[display("write one to three days that follow one another, such as sat-sun or fri-sat")]
    NotAWeekend,
    #[display("write a zone such as America/Chicago or Europe/Berlin")]
    NotATimeZone,
    #[display("write a number of days from 1 to {MAX_MONTH_DAYS}")]
    NotARun,
    #[display("use at most four characters")]
    LongCurrency,
    #[display("choose one of {}", commas(choices))]
    NotAChoice { choices: Vec<String> },
    #[display("write it as NAME=VALUE")]
    NotKeyValue,
}

impl std::error::Error for BadValue {}
