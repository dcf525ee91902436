//! The random files that a planner imports.

use std::ops::RangeInclusive;

use rand::{Rng, RngExt};

use super::steps::{Kind, SERVICES, STAFFED, Step};
use crate::model::Date;
use crate::model::calendar::add_days;

pub fn first_tables(today: Date, rng: &mut impl Rng) -> [String; 2] {
    let mut history = "date,service,booked_hours,actual_hours\n".to_owned();
    for date in dates(today, -60..=-1) {
        for service in &SERVICES[..2] {
            history += &format!(
                "{date},{service},{},{}\n",
                rng.random_range(12..40),
                rng.random_range(12..40)
            );
        }
    }
    let people = (0..7).map(|person| format!("P{person},{STAFFED},Shared\n"));
    [
        history,
        format!("name,service,also\n{}", String::from_iter(people)),
    ]
}

fn dates(today: Date, ahead: RangeInclusive<i64>) -> impl Iterator<Item = Date> {
    ahead.map(move |days| add_days(today, days))
}

impl Step {
    pub fn table(&self, today: Date, rng: &mut impl Rng) -> String {
        let Self { service, date, .. } = self;
        let mut number = |most: u32| rng.random_range(0..=most);
        match self.kind {
            Kind::ImportHistory => {
                let header = "date,service,booked_hours,actual_hours,called";
                format!(
                    "{header}\n{date},{service},{},{},{}",
                    number(40),
                    number(40),
                    number(1)
                )
            }
            Kind::ImportSchedule => {
                let rows = dates(today, 0..=9)
                    .map(|date| format!("{date},{service},{},{}\n", number(40), number(5)));
                format!(
                    "date,service,booked_hours,rooms\n{}",
                    String::from_iter(rows)
                )
            }
            Kind::ImportHeadCounts => format!(
                "date,service,regular,on_call\n{date},{service},{},{}",
                number(4),
                number(2)
            ),
            Kind::ImportRoster => format!(
                "date,service,name,role\n{date},{service},P{},on duty\n{date},{service},P{},on call",
                number(2),
                3 + number(3)
            ),
            _ => format!(
                "name,service\nP{},{}",
                number(11),
                if number(5) == 0 { service } else { STAFFED }
            ),
        }
    }
}
