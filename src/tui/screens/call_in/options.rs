//! A service's list, and what each number of calls would cost.

use ratatui::text::Span;

use crate::department::ServiceCall;
use crate::model::PersonId;
use crate::model::format::{self, Currency, DASH};
use crate::present::call::{NOBODY, best_mark, describe_moves};
use crate::solve::CallOption;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page, cells, window};

pub const MIN_ROWS: u16 = 4;
const PANEL_WIDTH: u16 = 52;
/// The rows of a panel that are not bars, with the gap below it.
const TEXT_ROWS: u16 = 3;
const ENOUGH_BARS: u16 = 5;

pub struct OptionPanels<'a> {
    pub calls: &'a [ServiceCall],
    pub selected: usize,
    pub currency: &'a Currency,
}

impl OptionPanels<'_> {
    /// Every service's panel where they fit in `room` rows, and else that of the selected one.
    pub fn write(&self, page: &mut Page, room: u16) {
        let count = self.calls.len();
        // One row is kept for the line that says what the bars are.
        let panels_room = room.saturating_sub(1);
        let share = panels_room / cells(count.div_ceil(2)).max(1);
        let max_backups = self.calls.iter().map(|call| call.staffing.on_call).max();
        let bars = cells(max_backups.unwrap_or(0) as usize + 1).min(ENOUGH_BARS);
        let shows_all = count > 1 && page.has_halves_of(PANEL_WIDTH) && share >= TEXT_ROWS + bars;
        if shows_all {
            for left in (0..count).step_by(2) {
                let mut halves = page.halves(PANEL_WIDTH);
                self.write_panel(&mut halves.left, left, share);
                self.write_panel(&mut halves.right, left + 1, share);
                page.join(halves);
            }
        } else {
            self.write_panel(page, self.selected, panels_room);
        }
        let has_bars = |(index, call): (usize, &ServiceCall)| {
            (shows_all || index == self.selected)
                && call.expected.is_some()
                && describe_moves(call).is_none()
        };
        if panels_room >= TEXT_ROWS && self.calls.iter().enumerate().any(has_bars) {
            page.note("Bars are the day's expected cost, hidden costs included.");
        }
    }

    fn write_panel(&self, page: &mut Page, index: usize, room: u16) {
        let Some(call) = self.calls.get(index) else {
            return;
        };
        let top = page.height();
        page.flow(2, headline(call, index == self.selected));
        // The bars are of the service alone, and would seem to contradict its moves.
        if let Some(moves) = describe_moves(call) {
            page.text(&moves);
            return;
        }
        let mut rule = Page::new(page.width());
        rule.text(
            call.describe_thresholds()
                .as_deref()
                .unwrap_or("Nobody can come from the list."),
        );
        let room = usize::from(room).saturating_sub(page.height() - top);
        if rule.height() > room {
            return;
        }
        let bars = window(
            call.called as usize,
            call.options.len(),
            room - rule.height(),
        );
        page.bars(
            call.options[bars]
                .iter()
                .map(|option| self.bar(call, option)),
        );
        page.append(rule);
    }

    fn bar(&self, call: &ServiceCall, option: &CallOption) -> Bar {
        let penalty = option.cost_split.uncovered;
        let best = best_mark(call, option);
        let mut figure = self.currency.amount(option.expected_cost - penalty);
        let mut notes = format::strings(best);
        if call.has_nobody_with(option) {
            figure = DASH.to_owned();
            notes = vec![NOBODY.to_owned()];
        } else if penalty.round() > 0.0 {
            notes.push(format!("+ {} cover penalty", self.currency.amount(penalty)));
        }
        let style = if best.is_some() {
            theme::GOOD
        } else if option.call == call.called {
            theme::MANUAL
        } else {
            theme::MUTED
        };
        Bar {
            label: format!("Call {}", option.call),
            value: option.expected_cost,
            figure,
            note: notes.join(", "),
            style,
        }
    }
}

/// `General: call 2 → Ann, Bo · then Cy`.
fn headline(call: &ServiceCall, is_selected: bool) -> Vec<Vec<Span<'static>>> {
    let service = &call.service;
    let mut title = match call.called {
        _ if call.booked_hours.is_none() => format!("{service}: type its booked hours"),
        0 if !call.from_outside.is_empty() => format!("{service}: nobody from the list"),
        0 => format!("{service}: call nobody"),
        called => format!("{service}: call {called}"),
    };
    if call.called != call.call {
        title += &format!(" (the advice is {})", call.call);
    }
    let mut phrases = vec![vec![Span::styled(title, theme::of_row(is_selected).bold())]];

    let is_waiting =
        |name: &&PersonId| !call.called_names.contains(name) && !call.declined.contains(name);
    let waiting: Vec<PersonId> = call.names.iter().filter(is_waiting).cloned().collect();
    let before_waiting = if call.called_names.is_empty() {
        " · list: "
    } else {
        " · then "
    };
    for (lead, names, style) in [
        (" → ", &call.called_names, theme::STRONG),
        (before_waiting, &waiting, theme::MUTED),
        (" · from outside: ", &call.from_outside, theme::STRONG),
        (" · declined: ", &call.declined, theme::CAUTION),
    ] {
        for (index, name) in names.iter().enumerate() {
            let before = if index == 0 { lead } else { " " };
            let after = if index + 1 == names.len() { "" } else { "," };
            phrases.push(vec![
                Span::styled(before, theme::MUTED),
                Span::styled(name.to_string(), style),
                Span::styled(after, theme::MUTED),
            ]);
        }
    }
    phrases
}
