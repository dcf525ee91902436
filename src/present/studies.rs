use super::{Rows, row, with_heading};
use crate::analysis::Study;
use crate::model::format::Currency;

pub fn rows(study: &Study, currency: &Currency) -> Rows {
    let rows = study.rows.iter().map(|own| {
        let [regular, on_call, called] =
            [own.mean_regular, own.mean_on_call, own.mean_called].map(|mean| format!("{mean:.2}"));
        row![
            own.subject,
            study.change_in(own),
            currency.amount(own.expected_cost),
            currency.amount(own.saving),
            regular,
            on_call,
            called
        ]
    });
    with_heading(
        row![
            "What",
            "Change",
            "Month's cost",
            "Saving",
            "Mean on duty",
            "On call",
            "Called"
        ],
        rows,
    )
}
