use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{CallIn, Draft};
use crate::department::ServiceCall;
use crate::model::duration::typed_hours;
use crate::model::{Month, format};
use crate::tui::context::Context;
use crate::tui::keys::Action;
use crate::tui::screens::titled;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Canvas, Page, columns, fit, rows, width, window};

/// The columns between the name and the field, of the field, and after it.
const STAFFING: usize = 12;
const FIELD: u16 = 7;
const ADVICE: usize = 44;

pub fn screen(screen: &CallIn, canvas: &mut Canvas, area: Rect, context: &Context) {
    let (date, day) = (screen.date(context), screen.day(context));
    let report = screen.advice.latest().filter(|report| report.date == date && report.services.len() == day.len());
    let when = match screen.ahead {
        0 => " · tomorrow",
        -1 => " · today",
        _ => "",
    };
    let is_stored = |service: &String| {
        context.snapshot.records.history.get(service, date).is_some_and(|record| record.called.is_some())
    };
    let state = match () {
        () if day.iter().any(|(_, draft)| draft.is_unsaved()) => " · not saved",
        () if day.iter().any(|(service, _)| is_stored(service)) => " · saved",
        () => "",
    };
    let basis = if context.snapshot.records.is_published(Month::of(date)) { "published plan" } else { "draft plan" };
    let body = titled(canvas, area, &format!("Call-in for {}{when} · {basis}{state}", format::date(date)));
    let body = rows(body, u16::from(area.height <= 24), body.height);

    let longest = day.iter().map(|(service, _)| width(service)).max().unwrap_or(0).clamp(7, 28);
    let label = longest.min(usize::from(body.width).saturating_sub(STAFFING + usize::from(FIELD) + ADVICE + 1)).max(7);
    let heading = format!("{} Duty Call  Booked h  Call in       Overtime          Idle Chance", fit("Service", label));
    canvas.line(body, Line::styled(heading, theme::MUTED));
    let list = rows(body, 1, (day.len() as u16).min((body.height / 2).saturating_sub(1).max(1)));
    let shown = window(screen.service, day.len(), list.height.into());
    canvas.scrollbar(list, shown.start, day.len());
    for (row, index) in (0..).zip(shown) {
        let ((service, draft), call, line) =
            (&day[index], report.map(|report| &report.services[index]), rows(list, row, 1));
        let staffing =
            call.map(|call| format!("{:>5}{:>5}", call.staffing.regular, call.staffing.on_call)).unwrap_or_default();
        let (left, rest) = columns(line, (label + STAFFING + 1) as u16, 0);
        let (field, right) = columns(rest, FIELD, 2);
        canvas.line(
            left,
            Line::styled(
                format!("{}{staffing}", fit(service, label)),
                if index == screen.service { theme::HEADING } else { theme::PLAIN },
            ),
        );
        draft.booked.draw(canvas, field, index == screen.service && screen.is_typing);
        canvas.line(right, advice(call, draft, context));
        canvas.targets.push((line, Action::Pick(index, 0)));
    }

    let below = rows(body, list.height + 2, body.height);
    let (mut page, mut notes) = (Page::new(below.width), Page::new(below.width));
    match (report, day.get(screen.service)) {
        (Some(report), Some((_, draft))) => {
            let others =
                report.services.iter().enumerate().filter(|(index, _)| *index != screen.service).map(|(_, call)| call);
            let calls = [&report.services[screen.service]].into_iter().chain(others);
            notes.warnings(calls.flat_map(|call| call.question.iter().chain(&call.warnings)));
            let room = usize::from(below.height).saturating_sub(notes.lines.len().min(4) + 6);
            options(&mut page, &report.services[screen.service], draft, context, room.max(3));
        }
        _ => _ = page.awaiting(screen.advice.state(), "Working it out"),
    }
    let missing: Vec<String> = context.snapshot.days_missing_actual().into_iter().map(format::day).collect();
    if !missing.is_empty() {
        notes.styled(
            &format!("Actual hours are missing for {}. Press a to enter them.", format::list(&missing)),
            theme::MUTED,
        );
    }
    canvas.lines(below, std::mem::take(&mut page.gap().add(notes.lines).lines));
}

fn advice(call: Option<&ServiceCall>, draft: &Draft, context: &Context) -> Line<'static> {
    if !draft.booked.value().is_empty() && typed_hours(draft.booked.value()).is_err() {
        return Line::styled("? write hours like 7.5 or 7:30", theme::CAUTION);
    }
    let Some(call) = call.filter(|call| call.booked_hours.is_some()) else { return Line::default() };
    let mark = match () {
        () if call.question.is_some() => "?",
        () if !call.warnings.is_empty() => "!",
        () if call.called != call.call => "*",
        () => " ",
    };
    let style = if call.called == call.call { theme::GOOD } else { theme::OWN };
    let cost = |hours, money| format!("{} h {:>6}", format::hours(hours), context.currency().amount(money));
    let expected = call.chosen().map(|option| {
        let (overtime, idle) =
            (cost(option.overtime_hours, option.cost_split.overtime), cost(option.idle_hours, option.cost_split.idle));
        format!("{overtime:>15}{idle:>14}{:>7}", format::percent(option.overtime_chance))
    });
    let number = Span::styled(
        format!("{:^6}", call.called),
        if call.called > 0 { style.bold().reversed() } else { style.bold() },
    );
    Line::from(vec![number, Span::styled(mark, theme::CAUTION.bold()), Span::raw(expected.unwrap_or_default())])
}

fn options(page: &mut Page, call: &ServiceCall, draft: &Draft, context: &Context, most_bars: usize) {
    let verdict = match call.called {
        _ if call.booked_hours.is_none() => "type its booked hours".to_owned(),
        0 => "call nobody".to_owned(),
        called => format!("call {called}"),
    };
    let advised = if call.called == call.call { String::new() } else { format!(" (the advice is {})", call.call) };
    let mut title = Line::from(Span::styled(format!("{}: {verdict}{advised}", call.service), theme::HEADING));
    if !call.names.is_empty() {
        let called = call.names_to_call().len();
        title.push_span(Span::styled(if called > 0 { " → " } else { " · list: " }, theme::MUTED));
        for (place, name) in call.names.iter().enumerate() {
            let style = match () {
                () if place >= called => theme::MUTED,
                () if place == draft.pointer % called && called < call.names.len() => theme::STRONG.underlined(),
                () => theme::STRONG,
            };
            title.push_span(Span::styled(
                if place == 0 {
                    ""
                } else if place == called {
                    " · then "
                } else {
                    ", "
                },
                theme::MUTED,
            ));
            title.push_span(Span::styled(name.clone(), style));
        }
    }
    page.add([title]);
    let bars = call.options[window(call.called as usize, call.options.len(), most_bars)].iter().map(|option| {
        let (penalty, currency) = (option.cost_split.uncovered, context.currency());
        let style = if option.call == call.call {
            theme::GOOD
        } else if option.call == call.called {
            theme::OWN
        } else {
            theme::MUTED
        };
        let notes = [
            (option.call == call.call, "best".to_owned()),
            (penalty > 0.0, format!("+ {} cover penalty", currency.amount(penalty))),
        ];
        let note = notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)).collect::<Vec<_>>().join(", ");
        Bar {
            note,
            ..Bar::new(
                format!("Call {}", option.call),
                option.expected_cost,
                currency.amount(option.expected_cost - penalty),
                style,
            )
        }
    });
    page.bars(&bars.collect::<Vec<_>>())
        .text(&call.thresholds_in_words().unwrap_or_else(|| "Nobody is on the list.".to_owned()));
    if call.booked_hours.is_some() {
        page.styled("Bars are the day's expected cost. Chance is that of any overtime.", theme::MUTED);
    }
}
