//! Whom to phone, for all services at once.

use ratatui::text::Span;

use crate::department::ServiceCall;
use crate::model::format;
use crate::tui::theme;
use crate::tui::widgets::{Page, fit};

const LABEL_WIDTH: u16 = 8;

/// A line for each service that calls, where they fit in `rows`; else they run on.
pub fn page(calls: &[ServiceCall], is_past: bool, width: u16, rows: u16) -> Page {
    let label = if is_past { "CALLED" } else { "PHONE" };
    let mut phrases = vec![vec![Span::styled(fit(label, LABEL_WIDTH), theme::HEADING)]];
    let is_decided = |call: &&ServiceCall| call.booked_hours.is_some();
    let calling: Vec<&ServiceCall> = calls
        .iter()
        .filter(is_decided)
        .filter(|call| call.called > 0)
        .collect();
    let mut page = Page::new(width);
    for (index, call) in calling.iter().enumerate() {
        phrases.extend(whom(call));
        if index + 1 == calling.len() {
            break;
        }
        if calling.len() <= rows.into() {
            page.flow(LABEL_WIDTH, phrases);
            phrases = vec![vec![Span::raw(fit("", LABEL_WIDTH))]];
        } else if let Some(last) = phrases.last_mut() {
            last.push(Span::styled(" · ", theme::MUTED));
        }
    }

    let undecided = calls.len() - calls.iter().filter(is_decided).count();
    if undecided == calls.len() {
        phrases.push(vec![Span::styled(
            "Type each service's booked hours.",
            theme::MUTED,
        )]);
    } else {
        if calling.is_empty() {
            phrases.push(vec![Span::styled("Nobody", theme::STRONG)]);
        }
        if undecided > 0 {
            let note = format!(
                "  (no hours yet for {})",
                format::count(undecided, "service")
            );
            phrases.push(vec![Span::styled(note, theme::MUTED)]);
        }
    }
    page.flow(LABEL_WIDTH, phrases);
    page
}

/// `Ann, Bo, 1 more, for General`, in phrases that are not to be broken.
fn whom(call: &ServiceCall) -> Vec<Vec<Span<'static>>> {
    let mut names = format::words(&call.called_names);
    let unnamed = (call.called as usize).saturating_sub(names.len());
    if unnamed > 0 {
        names.push(if names.is_empty() {
            format::count(unnamed, "person")
        } else {
            format!("{unnamed} more")
        });
    }
    let mut phrases = Vec::new();
    for name in names {
        phrases.push(vec![
            Span::styled(name, theme::GOOD.bold()),
            Span::raw(", "),
        ]);
    }
    if let Some(last) = phrases.last_mut() {
        last.push(Span::raw(format!("for {}", call.service)));
    }
    phrases
}
