//! The day's table, with a row for each service.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{CallIn, Draft, options};
use crate::department::{CallReport, ServiceCall};
use crate::model::duration::typed_hours;
use crate::model::{ServiceId, format};
use crate::tui::context::Context;
use crate::tui::keys::Action;
use crate::tui::screens::titled;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page, columns, fit, rows, width, window};

/// What follows the services' names.
const HEADINGS: [&str; 2] = [
    "   On   On  Booked   Call   ───── Overtime ─────  ─── Idle ────",
    " duty call  hours     in    hours    cost chance  hours    cost",
];
/// The columns of the two head counts, and of the field.
const STAFFING: usize = 10;
const FIELD: u16 = 7;

pub fn screen(screen: &CallIn, canvas: &mut Canvas, area: Rect, context: &Context) {
    let date = screen.date(context);
    let day = screen.day(context);
    let report = screen
        .advice
        .latest()
        .filter(|report| report.date == date && report.services.len() == day.len());
    let body = titled(canvas, area, &title(screen, &day, context));
    let below = rows(
        body,
        table(screen, canvas, body, &day, report, context) + 1,
        body.height,
    );

    let mut page = Page::new(below.width);
    let mut notes = Page::new(below.width);
    match report.filter(|report| screen.service < report.services.len()) {
        Some(report) => {
            let mut calls: Vec<&ServiceCall> = report.services.iter().collect();
            calls[..=screen.service].rotate_right(1);
            notes.warnings(&screen.clashes(context)).warnings(
                calls
                    .into_iter()
                    .flat_map(|call| call.question.iter().chain(&call.warnings)),
            );
            notes.warnings(&context.snapshot.question_about_date(date));
            notes.warnings(&context.snapshot.workload_news());
            let height = usize::from(below.height).saturating_sub(notes.lines.len().min(4) + 2);
            let drafts = day.iter().map(|(_, draft)| draft);
            options::write(
                &mut page,
                &report.services.iter().zip(drafts).collect::<Vec<_>>(),
                screen.service,
                height,
                context,
            );
        }
        None => _ = page.awaiting(screen.advice.state(), "Working it out"),
    }
    let missing: Vec<String> = context
        .snapshot
        .days_missing_actual()
        .into_iter()
        .map(format::day)
        .collect();
    if !missing.is_empty() {
        let reminder = format!(
            "Actual hours are missing for {}. Press a to enter them.",
            format::list(&missing)
        );
        notes.styled(&reminder, theme::MUTED);
    }
    page.gap().add(notes.lines);
    canvas.lines(below, page.lines);
}

fn title(screen: &CallIn, day: &[(ServiceId, Draft)], context: &Context) -> String {
    let date = screen.date(context);
    let records = &context.snapshot.records;
    let when = match screen.ahead {
        0 => " · tomorrow",
        -1 => " · today",
        ..-1 => " · past",
        _ => "",
    };
    let state = if day.iter().any(|(_, draft)| draft.is_unsaved()) {
        " · not saved"
    } else if day
        .iter()
        .any(|(service, _)| records.day(service, date).called.is_some())
    {
        " · saved"
    } else {
        ""
    };
    let is_published = |service: &ServiceId| records.published.get(service, date).is_some();
    let is_selected_published = day
        .get(screen.service)
        .is_some_and(|(service, _)| is_published(service));
    let basis = if is_selected_published {
        "published plan"
    } else {
        "draft plan"
    };
    format!("Call-in for {}{when} · {basis}{state}", format::date(date))
}

/// Gives the height that it took.
fn table(
    screen: &CallIn,
    canvas: &mut Canvas,
    area: Rect,
    day: &[(ServiceId, Draft)],
    report: Option<&CallReport>,
    context: &Context,
) -> u16 {
    let longest = day
        .iter()
        .map(|(service, _)| width(service))
        .max()
        .unwrap_or(0)
        .min(28);
    let label = longest
        .min(usize::from(area.width).saturating_sub(width(HEADINGS[1])))
        .max(7);
    let headings = ["", "Service"].into_iter().zip(HEADINGS);
    canvas.lines(
        area,
        headings.map(|(name, rest)| Line::styled(fit(name, label) + rest, theme::MUTED)),
    );
    let list = rows(
        area,
        2,
        (day.len() as u16).min((area.height / 2).saturating_sub(2).max(1)),
    );
    let shown = window(screen.service, day.len(), list.height.into());
    canvas.scrollbar(list, shown.start, day.len());
    for (row, index) in (0..).zip(shown) {
        let (service, draft) = &day[index];
        let line = rows(list, row, 1);
        let call = report.map(|report| &report.services[index]);
        let is_selected = index == screen.service;
        let staffing =
            call.map(|call| format!("{:>5}{:>5}", call.staffing.regular, call.staffing.on_call));
        let (left, rest) = columns(line, (label + STAFFING) as u16, 2);
        let (field, right) = columns(rest, FIELD, 1);
        let style = if is_selected {
            theme::HEADING
        } else {
            theme::PLAIN
        };
        canvas.line(
            left,
            Line::styled(fit(service, label) + &staffing.unwrap_or_default(), style),
        );
        draft
            .booked
            .draw(canvas, field, is_selected && screen.is_typing);
        canvas.line(right, advice(call, draft, context));
        canvas.targets.push((line, Action::Pick(index, 0)));
    }
    list.height + 2
}

fn advice(call: Option<&ServiceCall>, draft: &Draft, context: &Context) -> Line<'static> {
    if !draft.booked.value().is_empty() && typed_hours(draft.booked.value()).is_err() {
        return Line::styled("? write hours like 7.5 or 7:30", theme::CAUTION);
    }
    if draft.booked.value().is_empty() && draft.is_unsaved() {
        return Line::styled("s erases the saved hours; r keeps them", theme::CAUTION);
    }
    let Some(call) = call else {
        return Line::default();
    };
    if call.booked_hours.is_none() {
        let so_far = call
            .booked_so_far
            .map(|so_far| format!("so far {}", so_far));
        return Line::styled(so_far.unwrap_or_default(), theme::MUTED);
    }
    let mark = match () {
        () if call.question.is_some() => "?",
        () if !call.warnings.is_empty() => "!",
        () if call.called != call.call => "*",
        () => " ",
    };
    let style = if call.called == call.call {
        theme::GOOD
    } else {
        theme::OWN
    }
    .bold();
    let cost = |hours, money| {
        format!(
            "{:>6} {:>7}",
            format::hours(hours),
            context.currency().amount(money)
        )
    };
    let expected = call.chosen().map(|option| {
        if call.has_nobody_with(call.called) {
            return "   Nobody to do it".to_owned();
        }
        let split = option.cost_split;
        let chance = format::percent(option.overtime_chance);
        format!(
            "{}{chance:>7} {}",
            cost(option.overtime_hours, split.overtime),
            cost(option.idle_hours, split.idle)
        )
    });
    let number = Span::styled(
        format!("{:^6}", call.called),
        if call.called > 0 {
            style.reversed()
        } else {
            style
        },
    );
    Line::from(vec![
        number,
        Span::styled(mark, theme::CAUTION.bold()),
        Span::raw(expected.unwrap_or_default()),
    ])
}
