//! A study as bars of what each change saves, and then its table.

use crate::analysis::{Study, StudyKind, StudyRow};
use crate::model::format::Currency;
use crate::present;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page};

pub fn write(page: &mut Page, study: &Study, currency: &Currency) {
    page.styled(&study.headline, theme::STRONG)
        .warnings(&study.warnings);
    if study.rows.is_empty() {
        return;
    }
    let is_charted =
        |row: &&StudyRow| study.study != StudyKind::Costs || [0.2, 0.5].contains(&row.change.abs());
    let bar = |row: &StudyRow| {
        let label = if study.study == StudyKind::CrossTraining {
            row.subject.clone()
        } else {
            format!("{} {}", row.subject, study.change_in(row))
        };
        Bar::new(
            label,
            row.saving,
            currency.amount(row.saving),
            theme::of_saving(row.saving),
        )
    };
    let bars: Vec<Bar> = study.rows.iter().filter(is_charted).map(bar).collect();
    page.heading(&format!(
        "Saving on the best plan's {}",
        currency.amount(study.expected_cost)
    ))
    .bars(&bars);
    page.heading("In figures")
        .table(&present::studies::rows(study, currency));
}
