//! Why these calls and these moves.

use crate::department::CallReport;
use crate::model::format::{self, Currency};
use crate::present::{call, steps};
use crate::tui::dialogs::Notice;
use crate::tui::theme;

/// The service at `first` leads, since it is selected.
pub fn notice(
    mut report: CallReport,
    first: usize,
    has_passed: bool,
    currency: Currency,
) -> Notice {
    if let Some(up_to_first) = report.services.get_mut(..=first) {
        up_to_first.rotate_right(1);
    }
    let title = format!("Why, for {}", format::date(report.date));
    Notice::new(title, move |page| {
        page.text(&call::total(&report, &currency));
        for step in steps::all(&report, has_passed, &currency) {
            page.labelled(&step.verb.to_string(), steps::Verb::WIDTH, &step.describe());
        }
        if !report.moves.is_empty() {
            page.note("A move's saving is what the day would cost more without that move alone.");
        }
        for service in report
            .services
            .iter()
            .filter(|service| service.expected.is_some())
        {
            page.gap()
                .styled(&call::verdict(service), theme::STRONG)
                .table(&call::options(service, &currency));
            if let Some(thresholds) = service.describe_thresholds() {
                page.note(&thresholds);
            }
        }
    })
}
