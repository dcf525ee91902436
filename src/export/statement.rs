//! The statement as tables for payroll. A figure that is not known is blank.

use strum::VariantArray;

use super::tables::{DataTable, DataValue, number, text};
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

    pub fn table(self, statement: &Statement) -> DataTable {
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

fn people(statement: &Statement) -> DataTable {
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
            DataValue::Cents(person.call_pay),
            DataValue::Cents(person.standby_pay),
            DataValue::Cents(person.extra_shift_pay),
            DataValue::Cents(person.pay),
            count(person.weekends.duty_days),
            count(person.weekends.on_call_days),
            count(person.weekends.calls),
            count(person.holidays.duty_days),
            count(person.holidays.on_call_days),
            count(person.holidays.calls),
            text(&format::commas(&person.days_unknown)),
        ]);
    }
    DataTable::new("Pay", headers, rows)
}

fn items(statement: &Statement) -> DataTable {
    let headers = [
        "name", "date", "day", "service", "moved_to", "item", "amount",
    ];
    let mut rows = Vec::new();
    for person in &statement.people {
        for row in &person.items {
            rows.push([
                text(&person.name),
                DataValue::Date(row.date),
                text(&row.day.to_string()),
                text(&row.service),
                text(row.moved_to.as_deref().unwrap_or_default()),
                text(&row.item.to_string()),
                DataValue::Cents(row.amount),
            ]);
        }
    }
    DataTable::new("Pay by date", headers, rows)
}

fn services(statement: &Statement) -> DataTable {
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
    for row in &statement.services {
        rows.push([
            text(&statement.month.to_string()),
            text(&row.service),
            cents(row.planned_cost),
            number(row.compared.map(|both| both.days as u32)),
            cents(row.compared.map(|both| both.planned_cost)),
            cents(row.compared.map(|both| both.cost)),
            number(row.duty_days),
            number(row.on_call_days),
            number(row.calls),
            count(row.lent),
            count(row.borrowed),
            cents(row.call_fees),
            cents(row.standby),
            hours(row.overtime_hours),
            cents(row.overtime_pay),
            hours(row.idle_hours),
            count(row.days_complete as u32),
            count(row.days_missing as u32),
            cents(row.paid),
        ]);
    }
    DataTable::new("Services", headers, rows)
}

fn days(statement: &Statement) -> DataTable {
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
            DataValue::Date(day.date),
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
    DataTable::new("Days", headers, rows)
}

fn rates(statement: &Statement) -> DataTable {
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
            DataValue::Date(period.days.from),
            DataValue::Date(period.days.to),
            DataValue::Cents(period.rates.call),
            DataValue::Cents(period.rates.standby),
            DataValue::Cents(period.rates.extra_shift),
            DataValue::Cents(period.rates.overtime),
            DataValue::Number(period.rates.shift_hours),
        ]);
    }
    DataTable::new("Rates", headers, rows)
}

fn notes(statement: &Statement) -> DataTable {
    let mut notes = vec![format!("{}.", statement.title())];
    notes.extend(format::strings(&statement.warnings));
    notes.extend(format::strings(&statement.notes));
    let rows = notes.iter().map(|note| [text(note)]);
    DataTable::new("Notes", ["note"], rows.collect())
}

fn count(number: u32) -> DataValue {
    DataValue::Number(number.into())
}

fn cents(money: Option<f64>) -> DataValue {
    money.map_or(DataValue::Blank, DataValue::Cents)
}

/// To four decimals, which hides what binary fractions add.
fn hours(hours: Option<f64>) -> DataValue {
    number(hours.map(|hours| (1e4 * hours).round() / 1e4))
}
