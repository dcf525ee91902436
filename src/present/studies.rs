use super::{Column, Table, row};
use crate::analysis::Study;
use crate::model::format::{self, Currency};

pub fn rows(study: &Study, currency: &Currency) -> Table {
    let columns = [
        Column::text("What"),
        Column::text("Change"),
        Column::figure("Month's cost"),
        Column::figure("Saving"),
        Column::figure("Mean on duty"),
        Column::figure("On call"),
        Column::figure("Called").optional(),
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
    Table::new(columns, rows)
}
