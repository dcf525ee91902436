//! Analyses of the department, none of which changes it.

use super::{Reports, Result};
use crate::analysis::{self, Backtest, BacktestOptions, Statement, Study, StudyKind};
use crate::demand::{self, FitInputs, FitReport};
use crate::error::refuse;
use crate::estimate::{self, Estimate, EstimateOptions};
use crate::model::{Month, PlanningContext, Refusal, Settings};
use crate::progress::Progress;

impl Reports<'_> {
    pub fn statement(&self, month: Month) -> Result<Statement> {
        if month.first() > self.today {
            refuse!(Refusal::NotYetBegun(month));
        }
        // Nothing that has been set since may change it, not even which days count as open.
        let settings = Settings::on(&self.records, month.last().min(self.today));
        let then = PlanningContext {
            settings: &settings,
            ..self.context()
        };
        if FitInputs::all(then) == FitInputs::all(self.context()) {
            return Ok(Statement::new(then, self.demand()?, month));
        }
        Ok(Statement::new(then, &demand::fit(then), month))
    }

    pub fn fit(&self, progress: &Progress) -> Result<FitReport> {
        Ok(FitReport::new(self.context(), self.demand()?, progress)?)
    }

    pub fn hidden_costs(&self, options: &EstimateOptions, progress: &Progress) -> Result<Estimate> {
        let (ctx, demand) = (self.context(), self.demand()?);
        Ok(estimate::estimate(ctx, demand, options, progress)?)
    }

    pub fn backtest(&self, options: BacktestOptions, progress: &Progress) -> Result<Backtest> {
        Ok(analysis::backtest(self.context(), options, progress)?)
    }

    pub fn study(&self, kind: StudyKind, month: Month, progress: &Progress) -> Result<Study> {
        let (ctx, demand) = (self.context(), self.demand()?);
        Ok(analysis::study(kind, ctx, demand, month, progress)?)
    }
}
