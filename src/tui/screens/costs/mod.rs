//! Costs: what past calls say about the costs that nobody wrote down.

mod report;
mod resamples;

use ratatui::layout::Rect;

use super::{DOT, titled};
use crate::department::{Adopt, Result};
use crate::estimate::{Estimate, EstimateOptions, Grouping};
use crate::model::format;
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::Task;
use crate::tui::widgets::{Page, Surface};

#[derive(Default)]
pub struct CostsScreen {
    /// Keyed by `include_advised`.
    estimate: Task<bool, Estimate>,
    include_advised: bool,
    offset: usize,
}

impl CostsScreen {
    fn adopt(&self, which: Adopt, context: &mut Context) -> Result<()> {
        let report = self.estimate.current().ok_or(UiRefusal::NoEstimate)?;
        let report = report.clone();
        let seen = context.state.clone();
        let estimated_on = seen.clone();
        context.propose(&seen, move |now| {
            now.config().adopt(&report, which, &estimated_on)
        })
    }

    fn title(&self) -> String {
        let mut parts = vec!["Hidden costs".to_owned()];
        if let Some(report) = self.estimate.current() {
            parts.push(format!(
                "from {}",
                format::count(report.decisions, "past call")
            ));
        }
        let advised = if self.include_advised {
            "counted"
        } else {
            "left out"
        };
        parts.push(format!("calls saved with advice are {advised}"));
        parts.join(DOT)
    }
}

impl View for CostsScreen {
    fn scope(&self) -> Scope {
        Scope::Costs
    }

    fn sync(&mut self, context: &mut Context) {
        self.estimate.request_slow(
            self.include_advised,
            context.task_env(),
            |state, include_advised, progress| {
                let options = EstimateOptions {
                    include_advised,
                    groupings: vec![Grouping::Half, Grouping::Service, Grouping::Weekday],
                    ..EstimateOptions::default()
                };
                state.reports().hidden_costs(&options, progress)
            },
        );
    }

    fn offers(&self, action: Action, _: &Context) -> bool {
        match action {
            Action::Adopt => self
                .estimate
                .current()
                .is_some_and(|estimate| estimate.advised.is_some()),
            _ => self.estimate.offers(action),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Run => self.estimate.run_again(),
            Action::Back => self.estimate.cancel(),
            Action::Toggle => self.include_advised = !self.include_advised,
            Action::Adopt => self.adopt(Adopt::Own, context)?,
            Action::AdoptPaper => self.adopt(Adopt::Paper, context)?,
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let body = titled(surface, area, &self.title());
        let mut page = Page::new(body.width);
        page.status(self.estimate.status(), "Learning from your past calls");
        if let Some(report) = self.estimate.current() {
            report::write(&mut page, report, &context.state.settings, body);
        }
        surface.scrolled(body, page, self.offset);
    }
}
