use super::{TextColumn, TextTable, row};
use crate::analysis::Study;
use crate::model::format::{self, Currency};

pub fn rows(study: &Study, currency: &Currency) -> TextTable {
    let columns = [
        TextColumn::text("What"),
        TextColumn::text("Change"),
        TextColumn::figure("Month's cost"),
        TextColumn::figure("Saving"),
        TextColumn::figure("Mean on duty"),
        TextColumn::figure("On call"),
        TextColumn::figure("Called").optional(),
    ];
    let rows = study.rows.iter().map(|row| {
        row![
            row.subject,
            study.change_in(row),
            currency.amount(row.expected_cost),
            currency.amount(row.saving),
            format::mean(row.mean_regular),
            format::mean(row.mean_on_call),
            format::mean(row.mean_called)
        ]
    });
    TextTable::new(columns, rows)
}
