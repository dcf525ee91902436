//! What a trial changes.

use ratatui::text::{Line, Span};

use crate::department::{Move, WhatIf};
use crate::model::{Date, format};
use crate::present::{Column, Table, row};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Page, fit, spread};

pub fn write(page: &mut Page, solution: &WhatIf, context: &Context, height: usize) {
    let WhatIf {
        now, trial, moves, ..
    } = solution;
    let currency = context.currency();
    let room = page.width.min(52);
    let days = |name: &str, now: u32, trial: u32| {
        row![
            name,
            now,
            trial,
            format!("{:+}", i64::from(trial) - i64::from(now))
        ]
    };
    page.table(&Table::new(
        [
            Column::text(""),
            Column::figure("Now"),
            Column::figure("Trial"),
            Column::figure("Change"),
        ],
        [
            row![
                "Cost",
                currency.amount(now.cost),
                currency.amount(trial.cost),
                currency.change(trial.cost - now.cost)
            ],
            days(
                "On duty",
                now.all_places().regular,
                trial.all_places().regular,
            ),
            days(
                "On call",
                now.all_places().on_call,
                trial.all_places().on_call,
            ),
        ],
    ));
    let gain = solution.kept_cost - trial.cost;
    page.gap().add([
        spread(
            "Keeping today's plan costs",
            &currency.amount(solution.kept_cost),
            room,
            theme::PLAIN,
        ),
        spread(
            "Planning again saves",
            &currency.amount(gain),
            room,
            theme::of_saving(gain).bold(),
        ),
    ]);
    if solution.kept_short > 0 {
        page.warnings([&format!(
            "Today's plan would lack the people on {}.",
            format::count(solution.kept_short, "service-day")
        )]);
    }
    if moves.is_empty() {
        page.heading("No day moves");
        return;
    }
    page.heading(&format!(
        "{} would move",
        format::count(moves.len(), "service-day")
    ));
    strips(
        page,
        moves,
        context,
        height.saturating_sub(page.lines.len() + 2) * 2 / 3,
    );
    let left = height.saturating_sub(page.lines.len() + 1);
    page.gap().add(
        moves
            .iter()
            .take(left)
            .map(|moved| moved.to_string().into()),
    );
}

/// A strip of the month for each service that moves.
fn strips(page: &mut Page, moves: &[Move], context: &Context, most: usize) {
    let label = page.width.saturating_sub(32).min(18);
    let moving = context
        .snapshot
        .records
        .history
        .services()
        .filter(|service| moves.iter().any(|moved| moved.service == **service));
    page.styled(
        &format!("{} 1       10        20        30", fit("", label)),
        theme::MUTED,
    );
    for service in moving.take(most) {
        let mark = |date: Date| match moves
            .iter()
            .find(|moved| moved.date == date && moved.service == *service)
        {
            None => Span::styled("·", theme::MUTED),
            Some(Move { from, to, .. }) if to.regular > from.regular => {
                Span::styled("▲", theme::CAUTION)
            }
            Some(Move { from, to, .. }) if to.regular < from.regular => {
                Span::styled("▼", theme::ACCENT)
            }
            Some(Move { from, to, .. }) => Span::styled(
                if to.on_call > from.on_call { "+" } else { "-" },
                theme::OWN,
            ),
        };
        page.add([Line::from_iter(
            [Span::raw(fit(service, label) + " ")]
                .into_iter()
                .chain(context.month().days().map(mark)),
        )]);
    }
    page.styled("▲▼ on duty   +- only the list", theme::MUTED);
}
