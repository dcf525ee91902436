//! Whom to call, and what each number of calls would cost.

use ratatui::text::{Line, Span};

use super::Draft;
use crate::department::ServiceCall;
use crate::model::format::Currency;
use crate::solve::CallOption;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page, window};

/// The width of one service's panel beside another.
const PANEL: usize = 52;
/// The lines of a panel that are not bars.
const WORDS: usize = 4;

/// Every service where there is room, and else the `selected` one.
pub fn write(
    page: &mut Page,
    services: &[(&ServiceCall, &Draft)],
    selected: usize,
    height: usize,
    context: &Context,
) {
    let one = |page: &mut Page, index: usize, height: usize| {
        if let Some((call, draft)) = services.get(index) {
            page.flow(verdict(call, draft, index == selected));
            let shown = window(
                call.called as usize,
                call.options.len(),
                height.saturating_sub(WORDS).max(3),
            );
            let bars: Vec<Bar> = call.options[shown]
                .iter()
                .map(|own| bar(call, own, context.currency()))
                .collect();
            page.bars(&bars).text(
                &call
                    .thresholds_in_words()
                    .unwrap_or_else(|| "Nobody is on the list.".to_owned()),
            );
        }
    };
    let share = height / services.len().div_ceil(2).max(1);
    let bars = services
        .iter()
        .map(|(call, _)| call.staffing.on_call as usize + 1)
        .max()
        .unwrap_or(0);
    if services.len() > 1 && page.half() >= PANEL && share >= WORDS + bars.min(5) {
        for left in (0..services.len()).step_by(2) {
            page.beside(
                PANEL,
                |page| one(page, left, share),
                |page| one(page, left + 1, share),
            );
        }
        page.gap();
    } else {
        one(page, selected, height);
    }
    if services.iter().any(|(call, _)| call.booked_hours.is_some()) {
        page.styled(
            "Bars are the day's expected cost, hidden costs included.",
            theme::MUTED,
        );
    }
}

/// `General: call 2 → Ann, Bo · then Cy`.
fn verdict(call: &ServiceCall, draft: &Draft, is_selected: bool) -> Vec<Line<'static>> {
    let verdict = match call.called {
        _ if call.booked_hours.is_none() => "type its booked hours".to_owned(),
        0 => "call nobody".to_owned(),
        called => format!("call {called}"),
    };
    let advised = if call.called == call.call {
        String::new()
    } else {
        format!(" (the advice is {})", call.call)
    };
    let title = format!("{}: {verdict}{advised}", call.service);
    let called = call.called_names.len();
    let can_pass_over = is_selected && call.names.len() > 1;
    let names = call.names.iter().enumerate().map(|(place, name)| {
        let before = match place {
            0 if called > 0 => " → ",
            0 => " · list: ",
            _ if place == called => " · then ",
            _ => " ",
        };
        let after = if place + 1 == called || place + 1 == call.names.len() {
            ""
        } else {
            ","
        };
        let style = match () {
            () if place >= called => theme::MUTED,
            () if can_pass_over && place == draft.pointer % called => theme::STRONG.underlined(),
            () => theme::STRONG,
        };
        let muted = |text| Span::styled(text, theme::MUTED);
        Line::from(vec![
            muted(before),
            Span::styled(name.to_string(), style),
            muted(after),
        ])
    });
    [Line::styled(
        title,
        if is_selected {
            theme::HEADING
        } else {
            theme::STRONG
        },
    )]
    .into_iter()
    .chain(names)
    .collect()
}

fn bar(call: &ServiceCall, option: &CallOption, currency: &Currency) -> Bar {
    let penalty = option.cost_split.uncovered;
    let style = match option.call {
        best if best == call.call => theme::GOOD,
        own if own == call.called => theme::OWN,
        _ => theme::MUTED,
    };
    let best = (option.call == call.call).then(|| "best".to_owned());
    let uncovered =
        (penalty > 0.0).then(|| format!("+ {} cover penalty", currency.amount(penalty)));
    let note = best
        .into_iter()
        .chain(uncovered)
        .collect::<Vec<_>>()
        .join(", ");
    let figure = currency.amount(option.expected_cost - penalty);
    let (figure, note) = if call.has_nobody_with(option.call) {
        ("–".to_owned(), "Nobody to do it".to_owned())
    } else {
        (figure, note)
    };
    Bar {
        note,
        ..Bar::new(
            format!("Call {}", option.call),
            option.expected_cost,
            figure,
            style,
        )
    }
}
