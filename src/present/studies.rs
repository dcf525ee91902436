use super::{Table, table_of};
use crate::analysis::Study;
use crate::model::format::{self, Currency};

pub fn rows(study: &Study, currency: &Currency) -> Table {
    table_of! { row in &study.rows;
        text("What") => row.subject,
        text("Change") => study.change_in(row),
        figure("Month's cost") => currency.amount(row.expected_cost),
        figure("Saving") => currency.amount(row.saving),
        figure("Mean on duty") => format::mean(row.mean_regular),
        figure("On call") => format::mean(row.mean_on_call),
        figure("Called").optional() => format::mean(row.mean_called),
    }
}
