//! A month's statement, and the dates behind each of its amounts.

use std::collections::BTreeMap;

use super::{Column, Table, row};
use crate::analysis::{
    MissingFigure, PayItem, PersonPay, RatePeriod, ServiceMonth, Statement, StatementDay,
};
use crate::model::format::{self, Currency, or_dash};
use crate::model::{Date, ServiceId};

/// What marks a sum that lacks some of its days.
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

/// What was paid, and then the overtime apart from it.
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
    let columns = [
        Column::text("Service"),
        Column::figure("Calls"),
        Column::figure("Paid"),
        Column::figure("Fees").optional(),
        Column::figure("Standby").optional(),
        Column::figure("Overtime"),
        Column::figure("Its est. cost").optional(),
        Column::figure("Idle"),
        Column::figure("Planned"),
        Column::figure("Cost"),
        Column::figure("Lent").optional(),
        Column::figure("Days missing").optional(),
    ];
    let row = |row: &ServiceMonth| {
        let exact = |amount| currency.exact(amount);
        let cost = row.compared.map(|both| both.cost).or(row.cost);
        row![
            marked(&row.service, row.days_missing > 0),
            or_dash(row.calls, |calls| calls.to_string()),
            or_dash(row.paid, exact),
            or_dash(row.call_fees, exact),
            or_dash(row.standby, exact),
            or_dash(row.overtime_hours, format::hours_with_unit),
            or_dash(row.overtime_pay, |pay| currency.amount(pay)),
            or_dash(row.idle_hours, format::hours_with_unit),
            or_dash(row.compared, |both| currency.amount(both.planned_cost)),
            or_dash(cost, |cost| currency.amount(cost)),
            row.lent,
            row.days_missing
        ]
    };
    Table::new(columns, statement.services.iter().map(row))
}

/// Its weekend days and holidays are those worked.
pub fn people(statement: &Statement, currency: &Currency) -> Table {
    let counts = ["Duty", "Owed", "Extra", "Listed", "Calls", "Wknd", "Hols"].map(Column::figure);
    let parts =
        ["For calls", "Standby", "Extra shifts"].map(|part| Column::figure(part).optional());
    let mut columns = vec![Column::text("Name"), Column::text("Service").optional()];
    columns.extend(
        counts
            .into_iter()
            .chain(parts)
            .chain([Column::figure("Pay")]),
    );
    let row = |person: &PersonPay| {
        row![
            marked(&person.name, !person.days_unknown.is_empty()),
            person.service.as_deref().unwrap_or_default(),
            person.days.duty_days,
            person.owed,
            person.extra_shifts,
            person.days.on_call_days,
            person.days.calls,
            person.weekends.worked(),
            person.holidays.worked(),
            or_dash(person.if_known(person.call_pay), |pay| currency.exact(pay)),
            currency.exact(person.standby_pay),
            currency.exact(person.extra_shift_pay),
            or_dash(person.if_known(person.pay), |pay| currency.exact(pay))
        ]
    };
    Table::new(columns, statement.people.iter().map(row))
}

/// The dates of one person's pay.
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

/// The dates of one service's sums.
pub fn days(statement: &Statement, service: &ServiceId, currency: &Currency) -> Table {
    let columns = [
        Column::text("Date"),
        Column::figure("Plan").optional(),
        Column::figure("Had"),
        Column::figure("Calls"),
        Column::figure("Moved"),
        Column::figure("Hours"),
        Column::figure("Fees"),
        Column::figure("Standby").optional(),
        Column::figure("Overtime"),
        Column::figure("Its est. cost"),
        Column::figure("Idle"),
        Column::figure("Planned").optional(),
        Column::figure("Cost").optional(),
    ];
    let row = |day: &StatementDay| {
        row![
            format::day(day.date),
            or_dash(day.planned, |planned| planned.to_string()),
            or_dash(day.staffing, |staffing| staffing.to_string()),
            or_dash(day.calls, |calls| calls.to_string()),
            format::moves(day.borrowed, day.lent),
            or_dash(day.actual_hours, to_hundredths),
            or_dash(day.call_fees, |fees| currency.exact(fees)),
            or_dash(day.standby, |standby| currency.exact(standby)),
            or_dash(day.overtime_hours, to_hundredths),
            or_dash(day.overtime_pay, |pay| currency.exact(pay)),
            or_dash(day.idle_hours, to_hundredths),
            or_dash(day.planned_cost, |cost| currency.amount(cost)),
            or_dash(day.cost, |cost| currency.amount(cost))
        ]
    };
    let days = statement.days.iter().filter(|day| day.service == *service);
    Table::new(columns, days.map(row))
}

/// A sentence for each service and each set of figures that it lacks, with every date.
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
    let figures = ["Call", "Standby", "Extra shift", "Overtime hour", "Shift"].map(Column::figure);
    let row = |RatePeriod { days, rates }: &RatePeriod| {
        row![
            format::days_of_one_month(&Vec::from_iter(days.days())),
            currency.exact(rates.call),
            currency.exact(rates.standby),
            currency.exact(rates.extra_shift),
            currency.exact(rates.overtime),
            format!("{} h", rates.shift_hours)
        ]
    };
    let columns = [Column::text("Rates on")].into_iter().chain(figures);
    Table::new(columns, statement.rates.iter().map(row))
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
