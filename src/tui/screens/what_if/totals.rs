//! What a trial does to the month as a whole.

use std::collections::BTreeMap;

use ratatui::layout::Rect;

use crate::department::{NamedTrial, StaffingChange, WhatIf};
use crate::model::{ServiceId, Staffing, format};
use crate::present::{Column, Table, people, row, table_of};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::Page;

const NOTABLE_DAYS_SHORT: f64 = 0.5;

pub fn summary(solution: &WhatIf, width: u16, context: &Context) -> Page {
    let currency = context.currency();
    let mut page = Page::new(width);
    page.table(&comparison(solution, context));
    let gain = solution.kept_cost - solution.trial.cost;
    page.entry(
        "Keeping today's plan, in all",
        &currency.amount(solution.kept_cost),
        theme::PLAIN,
    );
    // A stricter risk, or fewer people, rule today's plan out.
    let label = if gain.round() < 0.0 {
        "Planning again adds, in all"
    } else {
        "Planning again saves, in all"
    };
    page.entry(
        label,
        &currency.amount(gain.abs()),
        theme::of_saving(gain).bold(),
    );
    if solution.kept_short > 0 {
        let days = format::count(solution.kept_short, "service-day");
        page.warnings([format!("Today's plan would lack the people on {days}.")]);
    }
    if let Some(names) = solution
        .names
        .as_ref()
        .filter(|names| names.kept_violators > 0)
    {
        let people = format::count(names.kept_violators, "person");
        page.warnings([format!(
            "Today's plan would break a rest rule for {people}."
        )]);
    }
    page
}

pub fn in_full(solution: &WhatIf, area: Rect, context: &Context) -> Page {
    let mut page = summary(solution, area.width, context);
    let services = by_service(&solution.moves);
    if !services.rows.is_empty() && usize::from(page.gap().room_in(area)) > services.rows.len() {
        page.table(&services);
    }
    page
}

pub fn of_rules(names: &NamedTrial, width: u16, context: &Context) -> Page {
    let rules = names.now.rules.iter().zip(&names.trial.rules);
    let paid = rules.filter(|(now, trial)| now.cost + trial.cost > 0.0);
    let table = table_of! { (now, trial) in paid;
        text("Now") => now.words,
        figure("Trial") => trial.count,
    };
    let mut page = Page::new(width);
    if !table.rows.is_empty() {
        page.table(&table);
    }
    page.note(&people::closeness(&names.trial, context.currency()));
    page
}

fn comparison(solution: &WhatIf, context: &Context) -> Table {
    let currency = context.currency();
    let WhatIf { now, trial, .. } = solution;
    let columns = [
        Column::text(""),
        Column::figure("Now"),
        Column::figure("Trial"),
        Column::figure("Change"),
    ];
    let staffing_row =
        |name: &str, now: u32, trial: u32| row![name, now, trial, change(now, trial)];
    let money = |name: &str, now: f64, trial: f64| {
        row![
            name,
            currency.amount(now),
            currency.amount(trial),
            currency.change(trial - now)
        ]
    };
    let before = now.total_staffing();
    let after = trial.total_staffing();
    let rows = [
        money("Cash", now.cash, trial.cash),
        money("Weighed", now.cost - now.cash, trial.cost - trial.cash),
        staffing_row("On duty", before.regular, after.regular),
        staffing_row("On call", before.on_call, after.on_call),
    ];
    let mut table = Table::new(columns, rows);
    if trial.lacks_rooms {
        table
            .rows
            .push(row!["Short", format::UNKNOWN, format::UNKNOWN, ""]);
    } else if now.days_short.max(trial.days_short) >= NOTABLE_DAYS_SHORT {
        let [before, after] = [now, trial].map(|totals| (10.0 * totals.days_short).round() / 10.0);
        let change = format::without_negative_zero(after - before);
        table.rows.push(row![
            "Short",
            format!("{before:.1} days"),
            format!("{after:.1} days"),
            format!("{change:+.1}")
        ]);
    }
    table
}

fn by_service(moves: &[StaffingChange]) -> Table {
    let mut services: BTreeMap<&ServiceId, Vec<&StaffingChange>> = BTreeMap::new();
    for moved in moves {
        services.entry(&moved.service).or_default().push(moved);
    }
    let columns = [
        Column::text("What moves"),
        Column::figure("Days"),
        Column::figure("On duty"),
        Column::figure("On call"),
    ];
    let rows = services.into_iter().map(|(service, moves)| {
        let from = Staffing::total(moves.iter().map(|moved| moved.from));
        let to = Staffing::total(moves.iter().map(|moved| moved.to));
        row![
            service,
            moves.len(),
            change(from.regular, to.regular),
            change(from.on_call, to.on_call)
        ]
    });
    Table::new(columns, rows)
}

pub fn change(from: u32, to: u32) -> String {
    match i64::from(to) - i64::from(from) {
        0 => "0".to_owned(),
        change => format!("{change:+}"),
    }
}
