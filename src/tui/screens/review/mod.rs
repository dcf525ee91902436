//! Review: the backtest.

mod report;

use std::cell::Cell;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::{DOT, NUMBERS_ALONE, titled};
use crate::analysis::{Backtest, BacktestOptions, Policy};
use crate::department::Result;
use crate::model::{Month, format};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Form;
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};

/// In days. The other leads are in a chart.
const REVISED_AHEAD: i64 = 7;

#[derive(Default)]
pub struct ReviewScreen {
    backtest: Task<BacktestOptions, Backtest>,
    /// Shared with the form that sets it.
    from: Rc<Cell<Option<Month>>>,
    /// How many baselines on from the report's own.
    turns: usize,
    offset: usize,
}

impl ReviewScreen {
    fn first_month_form(&self) -> Form {
        let note = "Leave it empty to start after a year of history, or a third of a shorter one.";
        let mut form = Form::new("First month to test").with_note(note);
        let month = form.optional_field("YYYY-MM", self.from.get());
        let from = self.from.clone();
        form.on_submit(move |values, _| {
            from.set(values.optional(month, Month::read)?);
            Ok(())
        })
    }

    /// The report's own at first, and then each of the others in turn.
    fn baseline(&self, report: &Backtest) -> Option<Policy> {
        let mut baselines: Vec<Policy> = report.overall.savings.keys().copied().collect();
        baselines.sort_by_key(|&policy| policy != report.baseline());
        baselines
            .get(self.turns.checked_rem(baselines.len())?)
            .copied()
    }

    fn title(&self) -> String {
        let mut parts = vec!["History replayed".to_owned()];
        if let Some(report) = self.backtest.current()
            && let Some((from, to)) = report.from.zip(report.to)
        {
            parts.push(format!("{} to {}", from.short_name(), to.short_name()));
            parts.push(format::count(report.service_days, "service-day"));
        }
        parts.join(DOT)
    }
}

impl View for ReviewScreen {
    fn scope(&self) -> Scope {
        Scope::Review
    }

    fn sync(&mut self, context: &mut Context) {
        let has_snapshots = context.state.revising().has_snapshots();
        let options = BacktestOptions {
            from: self.from.get(),
            revise: has_snapshots.then_some(REVISED_AHEAD),
        };
        self.backtest
            .request_slow(options, context.task_env(), |state, options, progress| {
                state.reports().backtest(options, progress)
            });
    }

    fn offers(&self, action: Action, _: &Context) -> bool {
        self.backtest.offers(action)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Run => self.backtest.run_again(),
            Action::Back => self.backtest.cancel(),
            Action::Toggle => self.turns += 1,
            Action::Edit => context.open(self.first_month_form()),
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let mut title = self.title();
        if context.state.plans().has_staff_list() {
            title = [&title, NUMBERS_ALONE].join(DOT);
        }
        let body = titled(surface, area, &title);
        let mut page = Page::new(body.width);
        page.status(
            self.backtest.status(),
            "Planning each past month from the months before it",
        );
        if let Some(report) = self.backtest.current() {
            page.styled(&report.headline, theme::STRONG)
                .warnings(&report.warnings);
            if let Some(baseline) = self.baseline(report) {
                report::write(&mut page, report, baseline, context.currency());
            }
        }
        surface.scrolled(body, page, self.offset);
    }
}
