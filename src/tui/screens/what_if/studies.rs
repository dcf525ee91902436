//! A study as bars of what each change saves, and as its table.

use crate::analysis::{Study, StudyKind, StudyRow};
use crate::model::format::Currency;
use crate::present;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page};

/// Of the many changes to each cost, only those of these sizes get a bar.
const CHARTED_CHANGES: [f64; 2] = [0.2, 0.5];

pub fn write(page: &mut Page, study: &Study, currency: &Currency) {
    page.styled(&study.headline, theme::STRONG);
    if study.rows.is_empty() {
        page.warnings(&study.warnings);
        return;
    }
    let is_charted = |row: &&StudyRow| {
        study.study != StudyKind::Costs || CHARTED_CHANGES.contains(&row.change.abs())
    };
    let bar = |row: &StudyRow| Bar {
        label: match study.study {
            StudyKind::CrossTraining => row.subject.clone(),
            _ => format!("{} {}", row.subject, study.change_in(row)),
        },
        value: row.saving,
        figure: currency.amount(row.saving),
        note: String::new(),
        style: theme::of_saving(row.saving),
    };
    let base = currency.amount(study.expected_cost);
    page.heading(&format!("Saving on the best plan's {base}"))
        .bars(study.rows.iter().filter(is_charted).map(bar));
    page.gap().warnings(&study.warnings);
    page.heading("In figures")
        .table(&present::studies::rows(study, currency));
}
