//! The statement as tables for payroll. A figure that is not known is blank.

use strum::VariantArray;

use super::tables::{DataTable, DataValue, data_table, number, text};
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
    data_table! { "Pay", person in &statement.people;
        "month" => text(&statement.month.to_string()),
        "name" => text(&person.name),
        "service" => text(person.service.as_deref().unwrap_or_default()),
        "duty_days" => count(person.days.duty_days),
        "owed" => count(person.owed),
        "extra_shifts" => count(person.extra_shifts),
        "on_call_days" => count(person.days.on_call_days),
        "calls" => count(person.days.calls),
        "declined" => count(person.declined),
        "call_pay" => DataValue::Cents(person.call_pay),
        "standby_pay" => DataValue::Cents(person.standby_pay),
        "extra_shift_pay" => DataValue::Cents(person.extra_shift_pay),
        "pay" => DataValue::Cents(person.pay),
        "weekend_duty_days" => count(person.weekends.duty_days),
        "weekend_on_call_days" => count(person.weekends.on_call_days),
        "weekend_calls" => count(person.weekends.calls),
        "holiday_duty_days" => count(person.holidays.duty_days),
        "holiday_on_call_days" => count(person.holidays.on_call_days),
        "holiday_calls" => count(person.holidays.calls),
        "days_unknown" => text(&format::commas(&person.days_unknown)),
    }
}

fn items(statement: &Statement) -> DataTable {
    data_table! { "Pay by date", person in &statement.people, row in &person.items;
        "name" => text(&person.name),
        "date" => DataValue::Date(row.date),
        "day" => text(&row.day.to_string()),
        "service" => text(&row.service),
        "moved_to" => text(row.moved_to.as_deref().unwrap_or_default()),
        "item" => text(&row.item.to_string()),
        "amount" => DataValue::Cents(row.amount),
    }
}

fn services(statement: &Statement) -> DataTable {
    data_table! { "Services", row in &statement.services;
        "month" => text(&statement.month.to_string()),
        "service" => text(&row.service),
        "planned_cost" => cents(row.planned_cost),
        "days_compared" => number(row.compared.map(|both| both.days as u32)),
        "planned_cost_compared" => cents(row.compared.map(|both| both.planned_cost)),
        "cost_compared" => cents(row.compared.map(|both| both.cost)),
        "duty_days" => number(row.duty_days),
        "on_call_days" => number(row.on_call_days),
        "calls" => number(row.calls),
        "lent" => count(row.lent),
        "borrowed" => count(row.borrowed),
        "call_fees" => cents(row.call_fees),
        "standby" => cents(row.standby),
        "overtime_hours" => hours(row.overtime_hours),
        "overtime_pay" => cents(row.overtime_pay),
        "idle_hours" => hours(row.idle_hours),
        "days_complete" => count(row.days_complete as u32),
        "days_missing" => count(row.days_missing as u32),
        "paid" => cents(row.paid),
    }
}

fn days(statement: &Statement) -> DataTable {
    data_table! { "Days", day in &statement.days;
        "date" => DataValue::Date(day.date),
        "service" => text(&day.service),
        "planned_regular" => number(day.planned.map(|planned| planned.regular)),
        "planned_on_call" => number(day.planned.map(|planned| planned.on_call)),
        "planned_cost" => cents(day.planned_cost),
        "regular" => number(day.staffing.map(|staffing| staffing.regular)),
        "on_call" => number(day.staffing.map(|staffing| staffing.on_call)),
        "calls" => number(day.calls),
        "lent" => count(day.lent),
        "borrowed" => count(day.borrowed),
        "actual_hours" => hours(day.actual_hours),
        "call_fees" => cents(day.call_fees),
        "standby" => cents(day.standby),
        "overtime_hours" => hours(day.overtime_hours),
        "overtime_pay" => cents(day.overtime_pay),
        "idle_hours" => hours(day.idle_hours),
        "cost" => cents(day.cost),
        "missing" => text(&format::commas(&day.lacks)),
    }
}

fn rates(statement: &Statement) -> DataTable {
    data_table! { "Rates", period in &statement.rates;
        "from" => DataValue::Date(period.days.from),
        "to" => DataValue::Date(period.days.to),
        "call" => DataValue::Cents(period.rates.call),
        "standby" => DataValue::Cents(period.rates.standby),
        "extra_shift" => DataValue::Cents(period.rates.extra_shift),
        "overtime" => DataValue::Cents(period.rates.overtime),
        "shift_hours" => DataValue::Number(period.rates.shift_hours),
    }
}

fn notes(statement: &Statement) -> DataTable {
    let mut notes = vec![format!("{}.", statement.title())];
    notes.extend(format::strings(&statement.warnings));
    notes.extend(format::strings(&statement.notes));
    data_table! { "Notes", note in &notes; "note" => text(note), }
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
