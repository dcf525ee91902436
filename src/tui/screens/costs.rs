//! Costs: what her past calls say about the costs that nobody wrote down.

use ratatui::layout::Rect;

use super::titled;
use crate::error::{Result, refuse};
use crate::estimate::{Estimate, Estimator, Grouping, Interval, Options, estimate};
use crate::model::format::{self, Currency};
use crate::numerics::stats;
use crate::present;
use crate::tui::context::{Context, View};
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Canvas, Page, histogram, spread};

#[derive(Default)]
pub struct CostsScreen {
    estimate: Task<(u64, bool, u32), Estimate>,
    include_advised: bool,
    runs: u32,
    offset: usize,
}

impl View for CostsScreen {
    fn scope(&self) -> Scope {
        Scope::Costs
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        let include_advised = self.include_advised;
        self.estimate.want_slow(
            (context.version, include_advised, self.runs),
            &context.mailbox,
            move |progress| {
                let options = Options {
                    include_advised,
                    groupings: vec![Grouping::Half, Grouping::Service, Grouping::Weekday],
                    ..Options::default()
                };
                estimate(snapshot.rules(), snapshot.demand()?, &options, progress)
            },
        );
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match (action, self.estimate.current()) {
            (Action::Run, _) => self.runs += 1,
            (Action::Back, _) => self.estimate.cancel(),
            (Action::Toggle, _) => self.include_advised ^= true,
            (Action::Adopt | Action::AdoptPaper, None) => {
                refuse!("There is no estimate to adopt yet.")
            }
            (Action::Adopt, Some(report)) => adopt(report.own.clone(), context)?,
            (Action::AdoptPaper, Some(report)) => adopt(report.paper.clone(), context)?,
            _ => context.scroll(&mut self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let basis = self
            .estimate
            .current()
            .map(|report| format!(" · from {}", format::count(report.decisions, "past call")))
            .unwrap_or_default();
        let advised = if self.include_advised {
            "counted"
        } else {
            "left out"
        };
        let body = titled(
            canvas,
            area,
            &format!("Hidden costs{basis} · calls saved with advice are {advised}"),
        );
        let mut page = Page::new(body.width);
        if let Some(report) = page.awaiting(self.estimate.state(), "Learning from your past calls")
        {
            write(
                &mut page,
                report,
                context,
                if body.height > 30 { 6 } else { 3 },
            );
        }
        canvas.scrolled(body, page.lines, self.offset);
    }
}

fn adopt(estimator: Estimator, context: &Context) -> Result<()> {
    let estimated_on = context.snapshot.clone();
    context.propose(&context.snapshot, move |now| {
        now.adopt(&estimator, &estimated_on)
    })
}

fn write(page: &mut Page, report: &Estimate, context: &Context, chart_height: usize) {
    let currency = context.currency();
    for (index, sentence) in report.meaning.iter().enumerate() {
        page.styled(
            sentence,
            if index < 2 {
                theme::STRONG
            } else {
                theme::PLAIN
            },
        );
    }
    page.warnings(&report.warnings);
    if report.thresholds.is_empty() {
        return;
    }
    page.gap().table(&present::costs::estimates(
        report,
        &context.snapshot.settings,
    ));
    page.beside(
        30,
        |page| replicates(page, "Idle hour", &report.own.idle, currency, chart_height),
        |page| {
            replicates(
                page,
                "Not called",
                &report.own.not_called,
                currency,
                chart_height,
            )
        },
    );
    page.styled(
        "Each hill is the answer from 1,000 reshuffles of your days; 95% of them fall in the range.",
        theme::MUTED,
    );
    let evidence = |page: &mut Page| {
        page.heading("Can it be trusted?");
        report
            .evidence()
            .iter()
            .for_each(|sentence| _ = page.labelled("·", 2, sentence, theme::PLAIN));
    };
    page.beside(60, |page| thresholds(page, report), evidence);
    page.heading("Does it hold in each part of the history?")
        .table(&present::costs::stability(report, currency));
}

fn replicates(page: &mut Page, title: &str, cost: &Interval, currency: &Currency, height: usize) {
    page.heading(&format!("{title}: {}", cost.describe(currency)));
    let mut values = cost.replicates.clone();
    let Some((least, most)) =
        stats::percentile(&mut values, 0.002).zip(stats::percentile(&mut values, 0.99))
    else {
        return;
    };
    let columns = page.width.clamp(1, 56);
    let column = |value: f64| {
        ((value - least) / (most - least).max(1e-9) * (columns - 1) as f64).round() as usize
    };
    let mut counts = vec![0.0; columns];
    values.iter().for_each(|value| {
        counts
            .get_mut(column(*value))
            .into_iter()
            .for_each(|count| *count += 1.0)
    });
    let range = column(cost.low.unwrap_or(least))..=column(cost.high.unwrap_or(most));
    page.add(histogram(&counts, height, |column| range.contains(&column)));
    page.add([spread(
        &currency.amount(least),
        &currency.amount(most),
        columns,
        theme::MUTED,
    )]);
}

fn thresholds(page: &mut Page, report: &Estimate) {
    let near = || report.thresholds.iter().filter(|fit| fit.rmse.is_some());
    let worst = near()
        .map(|fit| fit.log_likelihood)
        .fold(f64::INFINITY, f64::min);
    let bars = near().map(|fit| {
        let is_best = fit.threshold == report.own.threshold;
        let bar = Bar::new(
            format!("{} free", fit.threshold),
            fit.log_likelihood - worst,
            format!("{:.1}", fit.log_likelihood),
            if is_best { theme::GOOD } else { theme::MUTED },
        );
        Bar {
            note: if is_best {
                "fits best".to_owned()
            } else {
                String::new()
            },
            ..bar
        }
    });
    page.heading("How many may go uncalled at no cost? (log-likelihood)")
        .bars(&bars.collect::<Vec<_>>());
}
