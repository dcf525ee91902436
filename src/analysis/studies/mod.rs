//! The chair's four questions (the paper's section 5.3), each answered by solving the month again.

mod headline;
mod inquiry;
mod report;

pub use report::{Study, StudyKind, StudyRow};

use crate::demand::{self, Demand};
use crate::error::Result;
use crate::model::{Month, PlanningContext};
use crate::progress::Progress;
use headline::{headline, price_of_risk};
use inquiry::Inquiry;

pub fn study(
    kind: StudyKind,
    rules: PlanningContext,
    demand: &Demand,
    month: Month,
    progress: &Progress,
) -> Result<Study> {
    let inquiry = Inquiry::new(rules, demand, month, progress);
    let rows = match kind {
        StudyKind::Costs => inquiry.costs()?,
        StudyKind::Variability => inquiry.variability()?,
        StudyKind::Hiring => inquiry.hiring()?,
        StudyKind::CrossTraining => inquiry.cross_training()?,
    };
    let mut warnings = demand::month_warnings(rules, demand, month);
    warnings.extend(demand::warnings(demand));
    let mut sentences = vec![headline(
        kind,
        &rows,
        &inquiry.base,
        &rules.settings.currency,
    )];
    sentences.extend(price_of_risk(kind, &rows));
    Ok(Study {
        study: kind,
        month,
        expected_cost: inquiry.base.expected_cost,
        headline: sentences.join(" "),
        rows,
        warnings,
    })
}
