//! Review: the backtest.

use std::cell::Cell;
use std::rc::Rc;

use ratatui::layout::Rect;

use super::titled;
use crate::analysis::{Backtest, Policy, Saving, backtest};
use crate::error::Result;
use crate::model::{Month, format};
use crate::present::review;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Form;
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Canvas, Page};

#[derive(Default)]
pub struct Review {
    backtest: Task<(u64, Option<Month>, u32), Backtest>,
    /// Shared with the form that sets it.
    from: Rc<Cell<Option<Month>>>,
    /// Which of the other policies the charts hold Callboard against.
    baseline: usize,
    runs: u32,
    offset: usize,
}

impl Review {
    fn first_month_form(&self) -> Form {
        let from = self.from.clone();
        Form::new("First month to test", move |values, _| {
            from.set(
                (!values[0].is_empty())
                    .then(|| values[0].parse())
                    .transpose()?,
            );
            Ok(())
        })
        .note("Leave it empty to start after a year of history, or a third of a shorter one.")
        .field(
            "YYYY-MM",
            self.from
                .get()
                .map(|month| month.to_string())
                .unwrap_or_default(),
        )
    }
}

impl View for Review {
    fn scope(&self) -> Scope {
        Scope::Review
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        let from = self.from.get();
        self.backtest.want_slow(
            (context.version, from, self.runs),
            &context.mailbox,
            move |progress| backtest(snapshot.rules(), from, progress),
        );
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Run => self.runs += 1,
            Action::Back => self.backtest.cancel(),
            Action::Toggle => self.baseline += 1,
            Action::Edit => context.open(self.first_month_form()),
            _ => context.scroll(&mut self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let span = self.backtest.current().and_then(|report| {
            Some(format!(
                " · {} to {} · {}",
                report.from?.name(),
                report.to?.name(),
                format::count(report.service_days, "service-day")
            ))
        });
        let body = titled(
            canvas,
            area,
            &format!("History replayed{}", span.unwrap_or_default()),
        );
        let mut page = Page::new(body.width);
        if let Some(report) = page.awaiting(
            self.backtest.state(),
            "Planning each past month from the months before it",
        ) {
            page.styled(&report.headline, theme::STRONG)
                .warnings(&report.warnings);
            let mut baselines: Vec<&Policy> = report.overall.savings.keys().collect();
            baselines.sort_by_key(|policy| **policy != report.baseline());
            if let Some(&baseline) = baselines.get(self.baseline % baselines.len().max(1)) {
                write(&mut page, report, *baseline, context);
            }
        }
        canvas.scrolled(body, page.lines, self.offset);
    }
}

fn write(page: &mut Page, report: &Backtest, baseline: Policy, context: &Context) {
    let currency = context.currency();
    let against = baseline.name().to_lowercase();
    let bar = |label: String, saving: &Saving| {
        Bar::new(
            label,
            saving.share.unwrap_or(0.0),
            format::or_dash(saving.share, format::signed_percent),
            theme::of_saving(saving.amount),
        )
    };
    let by_service: Vec<Bar> = report
        .services
        .iter()
        .filter_map(|own| {
            Some(bar(
                own.service.to_string(),
                own.comparison.savings.get(&baseline)?,
            ))
        })
        .collect();
    let by_month = report.months.iter().filter_map(|own| {
        Some(bar(
            own.month.first().format("%b %Y").to_string(),
            own.savings.get(&baseline)?,
        ))
    });
    page.gap().table(&review::totals(report, currency));
    page.beside(
        36,
        |page| {
            _ = page
                .heading(&format!("By service, against {against}"))
                .bars(&by_service)
                .gap()
                .styled(
                    &format!("{}: {}.", baseline.name(), baseline.meaning()),
                    theme::MUTED,
                )
        },
        |page| _ = page.heading("By month").bars(&by_month.collect::<Vec<_>>()),
    );
    page.heading("Saving by service, with 95% intervals")
        .table(&review::services(report, &[baseline]));
    page.heading("Cost per service-day")
        .table(&review::causes(report, currency));
    page.beside(
        72,
        |page| {
            _ = page
                .heading("Hours and people per service-day")
                .table(&review::hours_and_people(report))
        },
        |page| _ = page.heading("Lists").table(&review::lists(report)),
    );
    page.heading("The policies");
    report
        .overall
        .policies
        .keys()
        .for_each(|policy| _ = page.labelled(policy.name(), 15, policy.meaning(), theme::PLAIN));
}
