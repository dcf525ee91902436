//! The statement to sign: each person's pay, and each service's month.

use std::iter;

use super::{Align, Block, Cell, Look, Orientation, Poster, Row};
use crate::analysis::{PersonPay, ServiceMonth, Statement};
use crate::model::format::{self, or_dash};

/// Against 1 for a count.
const NAME_WIDTH: f64 = 2.9;
const MONEY_WIDTH: f64 = 1.2;

/// A column of figures about each `T`.
struct Figure<T> {
    heading: &'static str,
    spelling: Spelling,
    /// `None` is unknown.
    of: fn(&T) -> Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Spelling {
    Count,
    Hours,
    Money,
}

macro_rules! figures {
    ($($heading:literal, $spelling:ident, $of:expr;)*) => {
        &[$(Figure { heading: $heading, spelling: Spelling::$spelling, of: $of }),*]
    };
}

const PAY: &[Figure<PersonPay>] = figures! {
    "Duty days", Count, |own| Some(own.days.duty_days.into());
    "Owed", Count, |own| Some(own.owed.into());
    "Extra shifts", Count, |own| Some(own.extra_shifts.into());
    "On call", Count, |own| Some(own.days.on_call_days.into());
    "Calls", Count, |own| Some(own.days.calls.into());
    "Weekend days", Count, |own| Some(own.weekends.worked().into());
    "Holidays", Count, |own| Some(own.holidays.worked().into());
    "For calls", Money, |own| own.if_known(own.call_pay);
    "Standby", Money, |own| Some(own.standby_pay);
    "For extra shifts", Money, |own| Some(own.extra_shift_pay);
    "Pay", Money, |own| own.if_known(own.pay);
};

const SERVICES: &[Figure<ServiceMonth>] = figures! {
    "Calls", Count, |own| Some(own.calls?.into());
    "Call fees", Money, |own| own.call_fees;
    "Standby", Money, |own| own.standby;
    "Paid", Money, |own| own.paid;
    "Overtime hours, est.", Hours, |own| own.overtime_hours;
    "Overtime, est.", Money, |own| own.overtime_pay;
    "Idle hours", Hours, |own| own.idle_hours;
    "Planned", Money, |own| Some(own.compared?.planned_cost);
    "Cost", Money, |own| Some(own.compared?.cost);
    "Days missing", Count, |own| Some(own.days_missing as f64);
};

pub fn posters(statement: &Statement) -> Vec<Poster> {
    let name = |person: &PersonPay| match person.days_unknown[..] {
        [] => person.name.to_string(),
        _ => format!("{}*", person.name),
    };
    let pay = Poster {
        name: "Pay to print",
        orientation: Orientation::Landscape,
        widths: widths(PAY),
        legend: "Weekend days and holidays are those worked. * may lack some days.".to_owned(),
        blocks: vec![table(&statement.people, name, PAY)],
    };
    let mut months = table(&statement.services, |own| own.service.to_string(), SERVICES);
    months.notes = format::strings(&statement.warnings);
    months.notes.extend(format::strings(&statement.notes));
    let services = Poster {
        name: "Services to print",
        orientation: Orientation::Landscape,
        widths: widths(SERVICES),
        legend:
            "Overtime is an estimate, and is not in Paid. Planned and Cost are of the same days, \
                 and add weighed costs that nobody pays."
                .to_owned(),
        blocks: vec![months],
    };
    if statement.people.is_empty() {
        return vec![services];
    }
    vec![pay, services]
}

/// A row for each of `all`, and one of their sums.
fn table<T>(all: &[T], name: impl Fn(&T) -> String, figures: &[Figure<T>]) -> Block {
    let row = |label: String, look: Look, words: &dyn Fn(&Figure<T>) -> String| -> Row {
        let cell = |figure| Cell::new(words(figure), look).aligned(Align::Right);
        let cells = figures.iter().map(cell);
        iter::once(Cell::new(label, look)).chain(cells).collect()
    };
    let mut block = Block::default();
    let head = row(String::new(), Look::Heading, &|own| own.heading.to_owned());
    block.head.push(head);
    for own in all {
        let words = |figure: &Figure<T>| figure.spelled((figure.of)(own));
        block.rows.push(row(name(own), Look::Plain, &words));
    }
    let sum = |figure: &Figure<T>| {
        let known = all.iter().filter_map(figure.of);
        figure.spelled(known.reduce(|sum, next| sum + next))
    };
    block.rows.push(row("In all".to_owned(), Look::Band, &sum));
    block
}

fn widths<T>(figures: &[Figure<T>]) -> Vec<f64> {
    let width = |figure: &Figure<T>| match figure.spelling {
        Spelling::Money => MONEY_WIDTH,
        Spelling::Count | Spelling::Hours => 1.0,
    };
    let widths = figures.iter().map(width);
    iter::once(NAME_WIDTH).chain(widths).collect()
}

impl<T> Figure<T> {
    fn spelled(&self, value: Option<f64>) -> String {
        or_dash(value, |value| match self.spelling {
            Spelling::Count => format::whole(value),
            Spelling::Hours => format::hours(value),
            Spelling::Money => {
                let cents = (100.0 * value).round() as i64;
                format!("{}.{:02}", format::whole((cents / 100) as f64), cents % 100)
            }
        })
    }
}
