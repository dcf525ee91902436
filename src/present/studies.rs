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
    let rows = study.rows.iter().map(|own| {
        row![
            own.subject,
            study.change_in(own),
            currency.amount(own.expected_cost),
            currency.amount(own.saving),
            format::mean(own.mean_regular),
            format::mean(own.mean_on_call),
            format::mean(own.mean_called)
        ]
    });
    Table::new(columns, rows)
}
