//! Whom to phone and whom to move, for all services at once.

use ratatui::text::Span;

use crate::department::{CallReport, ServiceCall};
use crate::model::format;
use crate::present::steps::{self, CallStep, Verb};
use crate::tui::context::Context;
use crate::tui::screens::DOT;
use crate::tui::theme;
use crate::tui::widgets::{Page, cells, fit};

/// Spans that stay on one line.
type Unbroken = Vec<Span<'static>>;

/// A line for each step where they fit in `rows`. Else those of one kind run on, in brief.
pub fn page(report: Option<&CallReport>, width: u16, rows: u16, context: &Context) -> Page {
    let Some(report) = report else {
        return Page::new(width);
    };
    let has_passed = report.date < context.state.today;
    let steps = steps::all(report, has_passed, context.currency());
    let mut page = Page::new(width);
    write_nobody(&mut page, report, &steps, has_passed);
    let mut in_full = Page::new(width);
    for step in &steps {
        in_full.flow(
            Verb::WIDTH,
            [label(step.verb)].into_iter().chain(whole(step)),
        );
    }
    if cells(page.height() + in_full.height()) <= rows {
        page.append(in_full);
        return page;
    }
    for steps in steps.chunk_by(|one, next| one.verb == next.verb) {
        let mut phrases = vec![label(steps[0].verb)];
        for (index, step) in steps.iter().enumerate() {
            phrases.extend(brief(step, index + 1 == steps.len()));
        }
        page.flow(Verb::WIDTH, phrases);
    }
    page
}

fn write_nobody(page: &mut Page, report: &CallReport, steps: &[CallStep], has_passed: bool) {
    let lacks_hours = |call: &&ServiceCall| call.booked_hours.is_none();
    let undecided = report.services.iter().filter(lacks_hours).count();
    let names_a_call =
        |step: &CallStep| matches!(step.verb, Verb::Phone | Verb::Called | Verb::Comes);
    let is_unknown = |call: &ServiceCall| call.booked_hours.is_some() && call.saved_calls.is_none();
    let words = if undecided == report.services.len() {
        let hint = "Press i to load the schedule, or type each service's booked hours.";
        Span::styled(hint, theme::MUTED)
    } else if steps.iter().any(names_a_call) {
        return;
    } else if has_passed && report.services.iter().any(is_unknown) {
        Span::styled("Not on record", theme::MUTED)
    } else {
        Span::styled("Nobody", theme::STRONG)
    };
    let verb = if has_passed {
        Verb::Called
    } else {
        Verb::Phone
    };
    let mut phrases = vec![label(verb), vec![words]];
    if (1..report.services.len()).contains(&undecided) {
        let note = format!(
            "  (no hours yet for {})",
            format::count(undecided, "service")
        );
        phrases.push(vec![Span::styled(note, theme::MUTED)]);
    }
    page.flow(Verb::WIDTH, phrases);
}

fn label(verb: Verb) -> Unbroken {
    let style = match verb {
        Verb::Cancel => theme::CAUTION.bold(),
        _ if verb.is_done() => theme::MUTED,
        _ => theme::HEADING,
    };
    vec![Span::styled(fit(&verb.to_string(), Verb::WIDTH), style)]
}

/// `Ann, Bo, from Neuro to General: saves $2,140`.
fn whole(step: &CallStep) -> Vec<Unbroken> {
    let mut phrases = names(step, ", ");
    let target = Span::raw(step.target.clone());
    match &step.remark {
        Some(remark) => {
            phrases.push(vec![target, Span::styled(": ", theme::MUTED)]);
            phrases.push(vec![Span::styled(remark.clone(), theme::MUTED)]);
        }
        None => phrases.push(vec![target]),
    }
    phrases
}

/// `Ann, Bo (Neuro → General) · `.
fn brief(step: &CallStep, is_last: bool) -> Vec<Unbroken> {
    let mut phrases = names(step, " ");
    let end = if is_last { "" } else { DOT };
    if let Some(last) = phrases.last_mut() {
        last.push(Span::raw(format!("({})", step.short_target)));
        last.push(Span::styled(end, theme::MUTED));
    }
    phrases
}

fn names(step: &CallStep, after_the_last: &'static str) -> Vec<Unbroken> {
    let style = match step.verb {
        Verb::Cancel => theme::CAUTION.bold(),
        verb if verb.is_done() => theme::STRONG,
        _ => theme::GOOD.bold(),
    };
    let mut phrases = Vec::new();
    for (index, name) in step.people.iter().enumerate() {
        let is_last = index + 1 == step.people.len();
        let after = if is_last { after_the_last } else { ", " };
        phrases.push(vec![Span::styled(name.clone(), style), Span::raw(after)]);
    }
    phrases
}
