//! The grid: a block for each week, with a row for each service.

use chrono::Datelike;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::model::calendar::KIND_NAMES;
use crate::model::{Date, ServiceId};
use crate::present::plan::{LEGEND, cell};
use crate::present::{Column, Table, row};
use crate::solve::{MonthPlan, PlannedDay};
use crate::tui::context::Context;
use crate::tui::keys::Action;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page, fit, rows, width, window};

const CORNER: &str = "duty/call";
const SHORTEST_LABEL: usize = 7;

type Week = [Option<Date>; 7];

enum Row {
    Dates(Week),
    Service(Week, usize),
    Gap,
}

fn cell_width<'a>(days: impl IntoIterator<Item = &'a PlannedDay>) -> usize {
    days.into_iter()
        .map(|day| width(&cell(day)) + 1)
        .max()
        .unwrap_or(0)
        .max(5)
}

pub fn least_width(plan: &MonthPlan) -> u16 {
    (SHORTEST_LABEL + 7 * cell_width(&plan.days)) as u16
}

pub fn draw(canvas: &mut Canvas, area: Rect, plan: &MonthPlan, service: usize, context: &Context) {
    let (services, room): (Vec<&ServiceId>, usize) = (plan.services().collect(), area.width.into());
    let longest = services
        .iter()
        .map(|name| width(name))
        .max()
        .unwrap_or(0)
        .clamp(CORNER.len(), 28);
    let label = longest.min(room.saturating_sub(7 * cell_width(&plan.days)));
    let step = ((room - label) / 7).min(12);
    let week_start = context.snapshot.settings.week_start.num_days_from_monday() as usize;
    let names: String = (0..7)
        .map(|column| {
            format!(
                "{:>1$} ",
                &KIND_NAMES[(week_start + column) % 7][..3],
                step.saturating_sub(1)
            )
        })
        .collect();
    canvas.line(
        area,
        Line::from(vec![
            Span::styled(fit(CORNER, label), theme::MUTED),
            Span::styled(names, theme::STRONG),
        ]),
    );

    let grid = rows(area, 1, area.height);
    let weeks = plan.month.weeks(context.snapshot.settings.week_start);
    let is_roomy = weeks.len() * (services.len() + 2) <= grid.height.into();
    let block = |week: &Week| {
        let week = *week;
        [Row::Dates(week)]
            .into_iter()
            .chain((0..services.len()).map(move |index| Row::Service(week, index)))
            .chain(is_roomy.then_some(Row::Gap))
    };
    let all: Vec<Row> = weeks.iter().flat_map(block).collect();
    let selected = all.iter().position(
        |row| matches!(row, Row::Service(week, index) if *index == service && week.contains(&Some(context.date))),
    );
    let shown = window(selected.unwrap_or(0), all.len(), grid.height.into());
    canvas.scrollbar(grid, shown.start, all.len());
    for (place, row) in (0..).zip(&all[shown.clone()]) {
        let line = rows(grid, place, 1);
        match *row {
            Row::Gap => {}
            Row::Dates(week) => canvas.line(line, dates(week, label, step, context)),
            // A week's dates stay in view while its services scroll.
            Row::Service(week, _) if place == 0 => {
                canvas.line(line, dates(week, label, step, context))
            }
            Row::Service(week, index) => {
                let is_current = Some(shown.start + usize::from(place)) == selected;
                // A name may run into the room that its own narrow cells leave.
                let own = plan
                    .month
                    .days()
                    .filter_map(|date| plan.on(date).get(index));
                let name = fit(
                    services[index],
                    label + step.saturating_sub(cell_width(own)),
                );
                canvas.line(
                    line,
                    Span::styled(
                        name,
                        if is_current {
                            theme::STRONG
                        } else {
                            theme::PLAIN
                        },
                    ),
                );
                for (column, day) in week
                    .iter()
                    .enumerate()
                    .filter_map(|(column, date)| Some((column, plan.on((*date)?).get(index)?)))
                {
                    let (text, style) = look(plan, day, context);
                    let style = if is_current && day.date == context.date {
                        theme::SELECTED
                    } else {
                        style
                    };
                    let lead = step.saturating_sub(width(&text) + 1);
                    let target = Rect {
                        x: line.x + (label + column * step + lead) as u16,
                        width: (step - lead) as u16,
                        ..line
                    };
                    canvas.button(
                        target,
                        Line::from(Span::styled(format!(" {text}"), style)),
                        Action::Pick(index, day.date.day() as usize),
                    );
                }
            }
        }
    }
    let below = rows(grid, shown.len() as u16, grid.height);
    canvas.lines(below, summary(plan, context, below).lines);
}

fn dates(week: Week, label: usize, step: usize, context: &Context) -> Line<'static> {
    let calendar = context.snapshot.rules().calendar();
    let mut line = Line::from(Span::styled("─".repeat(label), theme::MUTED));
    for date in week {
        let (text, style) = match date {
            None => (String::new(), theme::MUTED),
            Some(date) if date == context.snapshot.today => {
                (format!(" {}•", date.day()), theme::GOOD.bold())
            }
            Some(date) if calendar.is_holiday(date) => {
                (format!(" {}†", date.day()), theme::CAUTION.bold())
            }
            Some(date) => (format!(" {} ", date.day()), theme::ACCENT),
        };
        line.push_span(Span::styled(
            "─".repeat(step.saturating_sub(width(&text))),
            theme::MUTED,
        ));
        line.push_span(Span::styled(text, style));
    }
    line
}

fn look(plan: &MonthPlan, day: &PlannedDay, context: &Context) -> (String, Style) {
    let is_past = day.date < context.snapshot.today;
    match context
        .snapshot
        .records
        .history
        .get(&day.service_id, day.date)
        .and_then(|record| record.staffing())
    {
        Some(recorded) if is_past => (format!("{recorded} "), theme::MUTED),
        _ if day.is_at_risk() || day.short_of_people => (cell(day), theme::BAD.bold()),
        _ if day.overridden => (cell(day), theme::OWN),
        _ if !is_past && !day.published && plan.published => (cell(day), theme::CAUTION.italic()),
        _ => (
            cell(day),
            if is_past || day.is_closed() {
                theme::MUTED
            } else {
                theme::PLAIN
            },
        ),
    }
}

/// For the room below the calendar.
fn summary(plan: &MonthPlan, context: &Context, area: Rect) -> Page {
    let mut page = Page::new(area.width.saturating_sub(1));
    let totals = plan.services().map(|service| {
        let sum = |of: fn(&PlannedDay) -> f64| {
            plan.days
                .iter()
                .filter(|day| day.service_id == *service)
                .map(of)
                .sum::<f64>()
        };
        let people = [
            sum(|day| day.staffing.regular.into()),
            sum(|day| day.staffing.on_call.into()),
            sum(PlannedDay::expected_calls),
        ];
        [
            row![service],
            people.map(|days| format!("{days:.0}")).to_vec(),
            row![context.currency().amount(sum(|day| day.expected_cost))],
        ]
        .concat()
    });
    page.styled(&LEGEND.replace("   ", " · "), theme::MUTED)
        .gap();
    if usize::from(area.height) > page.lines.len() + plan.services().len() {
        page.table(&Table::new(
            [Column::text("The month")]
                .into_iter()
                .chain(["Duty days", "On call", "Calls", "Cost"].map(Column::figure)),
            totals,
        ))
        .gap();
    }
    // Half a warning is worse than none: publishing shows them all.
    for warning in &plan.warnings {
        let before = page.lines.len();
        if page.warnings([warning]).lines.len() > area.height.into() {
            page.lines.truncate(before);
        }
    }
    page
}
