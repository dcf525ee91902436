//! The chair's four questions (the paper's section 5.3), each answered by solving the month again.

mod headline;
mod report;
mod trials;

pub use report::{Study, StudyKind, StudyRow};

use crate::demand::{self, Demand};
use crate::model::{Month, PlanningContext};
use crate::progress::{Progress, Result};
use headline::{headline, price_of_risk};
use trials::StudyRunner;

pub fn study(
    kind: StudyKind,
    ctx: PlanningContext,
    demand: &Demand,
    month: Month,
    progress: &Progress,
) -> Result<Study> {
    let runner = StudyRunner::new(ctx, demand, month, progress);
    let rows = match kind {
        StudyKind::Costs => runner.costs()?,
        StudyKind::Variability => runner.variability()?,
        StudyKind::Hiring => runner.hiring()?,
        StudyKind::CrossTraining => runner.cross_training()?,
    };
    let mut warnings = demand::month_warnings(ctx, demand, month);
    warnings.extend(demand::warnings(demand));
    let mut sentences = vec![headline(kind, &rows, &runner.base, &ctx.settings.currency)];
    sentences.extend(price_of_risk(kind, &rows));
    Ok(Study {
        study: kind,
        month,
        expected_cost: runner.base.expected_cost,
        headline: sentences.join(" "),
        rows,
        warnings,
    })
}
