//! A month's statement, and the dates behind each of its amounts.

use super::{Column, Table, row, table_of};
use std::collections::BTreeMap;

use crate::analysis::{MissingFigure, PayItem, PersonPay, RatePeriod, ServiceMonth, Statement};
use crate::model::format::{self, Currency, or_dash};
use crate::model::{Date, ServiceId};

const IN_PART: &str = "*";
pub const KEY_TO_SERVICES: &str = "Overtime is an estimate, and is not in Paid. Planned and Cost are of the same days, and add \
     weighed costs that nobody pays. * lacks some days.";
pub const KEY_TO_PAY: &str = "Wknd and Hols are days on duty or called in. * may lack some days.";

/// `Paid: $34,080, which is $31,200 in call fees and $2,880 in extra shifts.`
pub fn paid_out(statement: &Statement, currency: &Currency) -> String {
    let extra_shifts = statement.people.iter().map(|person| person.extra_shift_pay);
    let parts: [(f64, &str); 3] = [
        (sum(statement, |row| row.call_fees), "call fees"),
        (sum(statement, |row| row.standby), "standby"),
        (extra_shifts.sum(), "extra shifts"),
    ];
    let total = currency.exact(parts.iter().map(|(amount, _)| amount).sum());
    let paid = parts.iter().filter(|(amount, _)| *amount > 0.0);
    let paid =
        Vec::from_iter(paid.map(|(amount, what)| format!("{} in {what}", currency.exact(*amount))));
    let lacks_calls = statement
        .days
        .iter()
        .any(|day| day.lacks.contains(&MissingFigure::Call));
    let lead = if lacks_calls {
        "Paid, as far as it is on record"
    } else {
        "Paid"
    };
    match &paid[..] {
        [] if lacks_calls || statement.days.is_empty() => {
            "What was paid is unknown, since the calls are not on record.".to_owned()
        }
        [] => "No call fee, standby or extra shift was paid.".to_owned(),
        [only] => format!("{lead}: {only}."),
        _ => format!("{lead}: {total}, which is {}.", format::list(paid)),
    }
}

pub fn headline(statement: &Statement, currency: &Currency) -> String {
    let mut words = paid_out(statement, currency);
    let hours = sum(statement, |row| row.overtime_hours);
    if hours > 0.0 {
        words += &format!(
            " Apart from that, an estimated {} went beyond the day's staff, worth {} at the \
             overtime rate.",
            format::hours_with_unit(hours),
            currency.amount(sum(statement, |row| row.overtime_pay))
        );
    }
    words
}

pub fn services(statement: &Statement, currency: &Currency) -> Table {
    let exact = |amount| currency.exact(amount);
    let cost = |row: &ServiceMonth| row.compared.map(|both| both.cost).or(row.cost);
    table_of! { row in &statement.services;
        text("Service") => marked(&row.service, row.days_missing > 0),
        figure("Calls") => or_dash(row.calls, |calls| calls.to_string()),
        figure("Paid") => or_dash(row.paid, exact),
        figure("Fees").optional() => or_dash(row.call_fees, exact),
        figure("Standby").optional() => or_dash(row.standby, exact),
        figure("Overtime") => or_dash(row.overtime_hours, format::hours_with_unit),
        figure("Its est. cost").optional() => or_dash(row.overtime_pay, |pay| currency.amount(pay)),
        figure("Idle") => or_dash(row.idle_hours, format::hours_with_unit),
        figure("Planned") => or_dash(row.compared, |both| currency.amount(both.planned_cost)),
        figure("Cost") => or_dash(cost(row), |cost| currency.amount(cost)),
        figure("Lent").optional() => row.lent,
        figure("Days missing").optional() => row.days_missing,
    }
}

/// Its weekend days and holidays are those worked.
pub fn people(statement: &Statement, currency: &Currency) -> Table {
    let exact = |pay| currency.exact(pay);
    table_of! { person in &statement.people;
        text("Name") => marked(&person.name, !person.days_unknown.is_empty()),
        text("Service").optional() => person.service.as_deref().unwrap_or_default(),
        figure("Duty") => person.days.duty_days,
        figure("Owed") => person.owed,
        figure("Extra") => person.extra_shifts,
        figure("Listed") => person.days.on_call_days,
        figure("Calls") => person.days.calls,
        figure("Wknd") => person.weekends.worked(),
        figure("Hols") => person.holidays.worked(),
        figure("For calls").optional() => or_dash(person.if_known(person.call_pay), exact),
        figure("Standby").optional() => currency.exact(person.standby_pay),
        figure("Extra shifts").optional() => currency.exact(person.extra_shift_pay),
        figure("Pay") => or_dash(person.if_known(person.pay), exact),
    }
}

pub fn items(person: &PersonPay, currency: &Currency) -> Table {
    let mut columns = Vec::from(["Date", "Day", "Service", "For"].map(Column::text));
    columns.push(Column::figure("Pay"));
    let row = |row: &PayItem| {
        let moved = row.moved_to.iter().map(|to| format!(" → {to}"));
        let service = format!("{}{}", row.service, String::from_iter(moved));
        row![
            format::day(row.date),
            row.day,
            service,
            row.item,
            currency.exact(row.amount)
        ]
    };
    let mut table = Table::new(columns, person.items.iter().map(row));
    table
        .rows
        .push(row!["In all", "", "", "", currency.exact(person.pay)]);
    table
}

pub fn unknown_days(person: &PersonPay) -> Option<String> {
    let days = format::full_list(person.days_unknown.iter().copied().map(format::day));
    (!days.is_empty()).then(|| format!("The record does not say whether she worked on {days}."))
}

pub fn days(statement: &Statement, service: &ServiceId, currency: &Currency) -> Table {
    table_of! { day in statement.days.iter().filter(|day| day.service == *service);
        text("Date") => format::day(day.date),
        figure("Plan").optional() => or_dash(day.planned, |planned| planned.to_string()),
        figure("Had") => or_dash(day.staffing, |staffing| staffing.to_string()),
        figure("Calls") => or_dash(day.calls, |calls| calls.to_string()),
        figure("Moved") => format::moves(day.borrowed, day.lent),
        figure("Hours") => or_dash(day.actual_hours, to_hundredths),
        figure("Fees") => or_dash(day.call_fees, |fees| currency.exact(fees)),
        figure("Standby").optional() => or_dash(day.standby, |standby| currency.exact(standby)),
        figure("Overtime") => or_dash(day.overtime_hours, to_hundredths),
        figure("Its est. cost") => or_dash(day.overtime_pay, |pay| currency.exact(pay)),
        figure("Idle") => or_dash(day.idle_hours, to_hundredths),
        figure("Planned").optional() => or_dash(day.planned_cost, |cost| currency.amount(cost)),
        figure("Cost").optional() => or_dash(day.cost, |cost| currency.amount(cost)),
    }
}

pub fn missing(statement: &Statement) -> Vec<String> {
    let mut dates: BTreeMap<(&ServiceId, &[MissingFigure]), Vec<Date>> = BTreeMap::new();
    for day in statement.days.iter().filter(|day| !day.lacks.is_empty()) {
        dates
            .entry((&day.service, &day.lacks))
            .or_default()
            .push(day.date);
    }
    let sentence = |((service, lacks), dates): ((&ServiceId, &[MissingFigure]), Vec<Date>)| {
        let dates = format::days_of_one_month(&dates);
        format!("{service} lacks {} on {dates}.", format::list(lacks))
    };
    dates.into_iter().map(sentence).collect()
}

pub fn rates(statement: &Statement, currency: &Currency) -> Table {
    table_of! { RatePeriod { days, rates } in &statement.rates;
        text("Rates on") => format::days_of_one_month(&Vec::from_iter(days.days())),
        figure("Call") => currency.exact(rates.call),
        figure("Standby") => currency.exact(rates.standby),
        figure("Extra shift") => currency.exact(rates.extra_shift),
        figure("Overtime hour") => currency.exact(rates.overtime),
        figure("Shift") => format!("{} h", rates.shift_hours),
    }
}

/// Over the services for which it is known.
fn sum(statement: &Statement, figure: fn(&ServiceMonth) -> Option<f64>) -> f64 {
    statement.services.iter().filter_map(figure).sum()
}

fn marked(name: &str, is_in_part: bool) -> String {
    let mark = if is_in_part { IN_PART } else { "" };
    format!("{name}{mark}")
}

/// Hours, closely enough to work out their pay again.
fn to_hundredths(hours: f64) -> String {
    format!("{hours:.2}")
}
