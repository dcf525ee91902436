//! The statement to sign: each person's pay, and each service's month.

use std::iter;

use super::{Align, CellStyle, Orientation, PrintBlock, PrintCell, PrintLayout, PrintRow};
use crate::analysis::{PersonPay, ServiceMonth, Statement};
use crate::model::format::{self, or_dash};

/// Against 1 for a count.
const NAME_WIDTH: f64 = 2.9;
const MONEY_WIDTH: f64 = 1.2;

struct FigureColumn<T> {
    heading: &'static str,
    format: NumberFormat,
    /// `None` is unknown.
    of: fn(&T) -> Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum NumberFormat {
    Count,
    Hours,
    Money,
}

macro_rules! figures {
    ($($heading:literal, $spelling:ident, $of:expr;)*) => {
        &[$(FigureColumn { heading: $heading, format: NumberFormat::$spelling, of: $of }),*]
    };
}

const PAY: &[FigureColumn<PersonPay>] = figures! {
    "Duty days", Count, |row| Some(row.days.duty_days.into());
    "Owed", Count, |row| Some(row.owed.into());
    "Extra shifts", Count, |row| Some(row.extra_shifts.into());
    "On call", Count, |row| Some(row.days.on_call_days.into());
    "Calls", Count, |row| Some(row.days.calls.into());
    "Weekend days", Count, |row| Some(row.weekends.worked().into());
    "Holidays", Count, |row| Some(row.holidays.worked().into());
    "For calls", Money, |row| row.if_known(row.call_pay);
    "Standby", Money, |row| Some(row.standby_pay);
    "For extra shifts", Money, |row| Some(row.extra_shift_pay);
    "Pay", Money, |row| row.if_known(row.pay);
};

const SERVICES: &[FigureColumn<ServiceMonth>] = figures! {
    "Calls", Count, |row| Some(row.calls?.into());
    "Call fees", Money, |row| row.call_fees;
    "Standby", Money, |row| row.standby;
    "Paid", Money, |row| row.paid;
    "Overtime hours, est.", Hours, |row| row.overtime_hours;
    "Overtime, est.", Money, |row| row.overtime_pay;
    "Idle hours", Hours, |row| row.idle_hours;
    "Planned", Money, |row| Some(row.compared?.planned_cost);
    "Cost", Money, |row| Some(row.compared?.cost);
    "Days missing", Count, |row| Some(row.days_missing as f64);
};

pub fn layouts(statement: &Statement) -> Vec<PrintLayout> {
    let name = |person: &PersonPay| match person.days_unknown[..] {
        [] => person.name.to_string(),
        _ => format!("{}*", person.name),
    };
    let pay = PrintLayout {
        name: "Pay to print",
        orientation: Orientation::Landscape,
        widths: widths(PAY),
        legend: "Weekend days and holidays are those worked. * may lack some days.".to_owned(),
        blocks: vec![table(&statement.people, name, PAY)],
    };
    let mut months = table(&statement.services, |row| row.service.to_string(), SERVICES);
    months.notes = format::strings(&statement.warnings);
    months.notes.extend(format::strings(&statement.notes));
    let services = PrintLayout {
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
fn table<T>(all: &[T], name: impl Fn(&T) -> String, figures: &[FigureColumn<T>]) -> PrintBlock {
    let row =
        |label: String, style: CellStyle, words: &dyn Fn(&FigureColumn<T>) -> String| -> PrintRow {
            let cell = |figure| PrintCell::new(words(figure), style).aligned(Align::Right);
            let cells = figures.iter().map(cell);
            iter::once(PrintCell::new(label, style))
                .chain(cells)
                .collect()
        };
    let mut block = PrintBlock::default();
    let head = row(String::new(), CellStyle::Heading, &|row| {
        row.heading.to_owned()
    });
    block.head.push(head);
    for item in all {
        let words = |figure: &FigureColumn<T>| figure.formatted((figure.of)(item));
        block.rows.push(row(name(item), CellStyle::Plain, &words));
    }
    let sum = |figure: &FigureColumn<T>| {
        let known = all.iter().filter_map(figure.of);
        figure.formatted(known.reduce(|sum, next| sum + next))
    };
    block
        .rows
        .push(row("In all".to_owned(), CellStyle::Band, &sum));
    block
}

fn widths<T>(figures: &[FigureColumn<T>]) -> Vec<f64> {
    let width = |figure: &FigureColumn<T>| match figure.format {
        NumberFormat::Money => MONEY_WIDTH,
        NumberFormat::Count | NumberFormat::Hours => 1.0,
    };
    let widths = figures.iter().map(width);
    iter::once(NAME_WIDTH).chain(widths).collect()
}

impl<T> FigureColumn<T> {
    fn formatted(&self, value: Option<f64>) -> String {
        or_dash(value, |value| match self.format {
            NumberFormat::Count => format::whole(value),
            NumberFormat::Hours => format::hours(value),
            NumberFormat::Money => {
                let cents = (100.0 * value).round() as i64;
                format!("{}.{:02}", format::whole((cents / 100) as f64), cents % 100)
            }
        })
    }
}
