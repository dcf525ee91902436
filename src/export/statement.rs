//! The statement as tables for payroll. A figure that is not known is blank.

use strum::VariantArray;

use super::tables::{Table, Value, number, text};
use crate::analysis::Statement;
use crate::model::format;

/// A workbook has them all, and a CSV file one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, clap::ValueEnum)]
pub enum StatementPart {
    /// Each person's days and pay
    People,
    /// Each amount of that pay, with its date
    Items,
    /// Each service's plan against what happened
    Services,
    /// The same for each day, with what it lacks
    Days,
    /// The rates that were in force
    Rates,
    /// Its warnings, and how it counts
    Notes,
}

impl StatementPart {
    /// Pay, where there are people to pay.
    pub fn main(statement: &Statement) -> Self {
        if statement.people.is_empty() {
            Self::Services
        } else {
            Self::People
        }
    }

    pub fn table(self, statement: &Statement) -> Table {
        match self {
            Self::People => people(statement)
                .with_note("status", statement.status())
                .with_note("rates", "the same for every day and service"),
            Self::Items => items(statement),
            Self::Services => services(statement).with_note("status", statement.status()),
            Self::Days => days(statement),
            Self::Rates => rates(statement),
            Self::Notes => notes(statement),
        }
    }
}

fn people(statement: &Statement) -> Table {
    let headers = [
        "month",
        "name",
        "service",
        "duty_days",
        "owed",
        "extra_shifts",
        "on_call_days",
        "calls",
        "declined",
        "call_pay",
        "standby_pay",
        "extra_shift_pay",
        "pay",
        "weekend_duty_days",
        "weekend_on_call_days",
        "weekend_calls",
        "holiday_duty_days",
        "holiday_on_call_days",
        "holiday_calls",
        "days_unknown",
    ];
    let mut rows = Vec::new();
    for person in &statement.people {
        rows.push([
            text(&statement.month.to_string()),
            text(&person.name),
            text(person.service.as_deref().unwrap_or_default()),
            count(person.days.duty_days),
            count(person.owed),
            count(person.extra_shifts),
            count(person.days.on_call_days),
            count(person.days.calls),
            count(person.declined),
            Value::Cents(person.call_pay),
            Value::Cents(person.standby_pay),
            Value::Cents(person.extra_shift_pay),
            Value::Cents(person.pay),
            count(person.weekends.duty_days),
            count(person.weekends.on_call_days),
            count(person.weekends.calls),
            count(person.holidays.duty_days),
            count(person.holidays.on_call_days),
            count(person.holidays.calls),
            text(&format::commas(&person.days_unknown)),
        ]);
    }
    Table::new("Pay", headers, rows)
}

fn items(statement: &Statement) -> Table {
    let headers = [
        "name", "date", "day", "service", "moved_to", "item", "amount",
    ];
    let mut rows = Vec::new();
    for person in &statement.people {
        for own in &person.items {
            rows.push([
                text(&person.name),
                Value::Date(own.date),
                text(&own.day.to_string()),
                text(&own.service),
                text(own.moved_to.as_deref().unwrap_or_default()),
                text(&own.item.to_string()),
                Value::Cents(own.amount),
            ]);
        }
    }
    Table::new("Pay by date", headers, rows)
}

fn services(statement: &Statement) -> Table {
    let headers = [
        "month",
        "service",
        "planned_cost",
        "days_compared",
        "planned_cost_compared",
        "cost_compared",
        "duty_days",
        "on_call_days",
        "calls",
        "lent",
        "borrowed",
        "call_fees",
        "standby",
        "overtime_hours",
        "overtime_pay",
        "idle_hours",
        "days_complete",
        "days_missing",
        "paid",
    ];
    let mut rows = Vec::new();
    for own in &statement.services {
        rows.push([
            text(&statement.month.to_string()),
            text(&own.service),
            cents(own.planned_cost),
            number(own.compared.map(|both| both.days as u32)),
            cents(own.compared.map(|both| both.planned_cost)),
            cents(own.compared.map(|both| both.cost)),
            number(own.duty_days),
            number(own.on_call_days),
            number(own.calls),
            count(own.lent),
            count(own.borrowed),
            cents(own.call_fees),
            cents(own.standby),
            hours(own.overtime_hours),
            cents(own.overtime_pay),
            hours(own.idle_hours),
            count(own.days_complete as u32),
            count(own.days_missing as u32),
            cents(own.paid),
        ]);
    }
    Table::new("Services", headers, rows)
}

fn days(statement: &Statement) -> Table {
    let headers = [
        "date",
        "service",
        "planned_regular",
        "planned_on_call",
        "planned_cost",
        "regular",
        "on_call",
        "calls",
        "lent",
        "borrowed",
        "actual_hours",
        "call_fees",
        "standby",
        "overtime_hours",
        "overtime_pay",
        "idle_hours",
        "cost",
        "missing",
    ];
    let mut rows = Vec::new();
    for day in &statement.days {
        rows.push([
            Value::Date(day.date),
            text(&day.service),
            number(day.planned.map(|planned| planned.regular)),
            number(day.planned.map(|planned| planned.on_call)),
            cents(day.planned_cost),
            number(day.staffing.map(|staffing| staffing.regular)),
            number(day.staffing.map(|staffing| staffing.on_call)),
            number(day.calls),
            count(day.lent),
            count(day.borrowed),
            hours(day.actual_hours),
            cents(day.call_fees),
            cents(day.standby),
            hours(day.overtime_hours),
            cents(day.overtime_pay),
            hours(day.idle_hours),
            cents(day.cost),
            text(&format::commas(&day.lacks)),
        ]);
    }
    Table::new("Days", headers, rows)
}

fn rates(statement: &Statement) -> Table {
    let headers = [
        "from",
        "to",
        "call",
        "standby",
        "extra_shift",
        "overtime",
        "shift_hours",
    ];
    let mut rows = Vec::new();
    for period in &statement.rates {
        rows.push([
            Value::Date(period.days.from),
            Value::Date(period.days.to),
            Value::Cents(period.rates.call),
            Value::Cents(period.rates.standby),
            Value::Cents(period.rates.extra_shift),
            Value::Cents(period.rates.overtime),
            Value::Number(period.rates.shift_hours),
        ]);
    }
    Table::new("Rates", headers, rows)
}

fn notes(statement: &Statement) -> Table {
    let mut notes = vec![format!("{}.", statement.title())];
    notes.extend(format::strings(&statement.warnings));
    notes.extend(format::strings(&statement.notes));
    let rows = notes.iter().map(|note| [text(note)]);
    Table::new("Notes", ["note"], rows.collect())
}

fn count(number: u32) -> Value {
    Value::Number(number.into())
}

fn cents(money: Option<f64>) -> Value {
    money.map_or(Value::Blank, Value::Cents)
}

/// To four decimals, which hides what binary fractions add.
fn hours(hours: Option<f64>) -> Value {
    number(hours.map(|hours| (1e4 * hours).round() / 1e4))
}
