//! The selected day: its forecast, its cost by cause, the chance of each call, and what nearby
//! choices cost.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::demand::Forecast;
use crate::model::{CostSplit, DayRecord, Month, Staffing, format};
use crate::solve::PlannedDay;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Page, histogram, spread};

pub fn page(day: &PlannedDay, context: &Context, area: Rect) -> Page {
    let snapshot = &context.snapshot;
    let mut page = Page::new(area.width);
    let is_roomy = area.height >= 34;
    let pause = |page: &mut Page| _ = is_roomy.then(|| page.gap());
    let available = day
        .available
        .map_or("no limit".to_owned(), |people| format!("{people} avail."));
    page.add([
        Line::styled(day.service.clone(), theme::HEADING),
        spread(&format::day(day.date), &available, page.width, theme::PLAIN),
    ]);
    page.add(
        snapshot
            .rules()
            .calendar()
            .holiday(day.date)
            .map(|name| Line::styled(format!("† {name}"), theme::CAUTION)),
    );
    if let Some(record) = snapshot
        .records
        .history
        .get(&day.service_id, day.date)
        .filter(|_| day.date < snapshot.today)
    {
        as_it_went(page.gap(), record, day, context);
        return page;
    }
    if !day.published && snapshot.records.is_published(Month::of(day.date)) {
        page.styled("Draft: not published", theme::CAUTION);
    }
    page.add(flags(day, context));
    if let Some(so_far) = day.booked_so_far {
        let hours = format!("{} h", format::hours(so_far.booking.booked_hours));
        let label = format!("So far, {}", so_far.as_of.format("%-d %b"));
        page.add([spread(&label, &hours, page.width, theme::ACCENT)]);
        let rooms = so_far.booking.rooms.filter(|_| is_roomy);
        page.add(
            rooms.map(|rooms| spread(" Rooms", &rooms.to_string(), page.width, theme::ACCENT)),
        );
    }
    let Some(forecast) = &day.forecast else {
        page.gap().styled("Closed on such days.", theme::MUTED);
        return page;
    };
    pause(&mut page);
    bookings(&mut page, forecast, if is_roomy { 4 } else { 1 });
    pause(&mut page);
    if day.staffing.people() == 0 && !forecast.is_nearly_empty() {
        page.styled("Nobody to do it", theme::BAD);
    } else {
        costs(&mut page, "Expected", &day.cost_split, context);
    }
    pause(&mut page);
    let chances = day
        .call_chances
        .iter()
        .enumerate()
        .filter(|(_, chance)| **chance >= 0.005);
    let chances: Vec<String> = chances
        .map(|(called, chance)| format!("{called}:\u{a0}{}", format::percent(*chance)))
        .collect();
    page.labelled("Call", 5, &chances.join("  "), theme::PLAIN);
    let reach = (usize::from(area.height).saturating_sub(page.lines.len() + 4) / 2).clamp(1, 3);
    if page.lines.len() + 2 * reach + 4 <= area.height.into() {
        page.gap();
    }
    heat_map(&mut page, day, context, reach as u32);
    if is_roomy && day.staffing.on_call == snapshot.settings.costs.threshold && !day.overridden {
        page.gap().styled(
            "The list holds only those who may go uncalled at no cost. Press w for why.",
            theme::MUTED,
        );
    }
    page
}

fn flags(day: &PlannedDay, context: &Context) -> Vec<Line<'static>> {
    let extra = context.currency().change(day.cost_over_best());
    let flags = [
        (
            day.overridden,
            format!("* {extra} over {}", day.best),
            theme::OWN,
        ),
        (
            day.reason.as_ref().is_some_and(|reason| !reason.is_empty()),
            format!("  {}", day.reason.as_deref().unwrap_or_default()),
            theme::OWN.not_bold(),
        ),
        (
            !day.overridden && day.staffing != day.best,
            format!("Best now: {}", day.best),
            theme::CAUTION,
        ),
        (
            day.short_of_people,
            "! Short of people".to_owned(),
            theme::BAD,
        ),
        (
            day.is_at_risk(),
            format!("! Uncovered: {}", format::percent(day.uncovered_chance)),
            theme::BAD,
        ),
        (
            day.guess.is_some(),
            "No such day seen yet".to_owned(),
            theme::CAUTION,
        ),
    ];
    flags
        .into_iter()
        .filter(|(holds, ..)| *holds)
        .map(|(_, text, style)| Line::styled(text, style))
        .collect()
}

fn bookings(page: &mut Page, forecast: &Forecast, height: usize) {
    let (low, high) = forecast.likely().into_inner();
    let empty = 1.0 - forecast.chance_above(0.0);
    let [least, most] =
        [0.002, 0.998].map(|share| forecast.quantile(empty + share * (1.0 - empty)));
    let most = most.max(least + 1.0);
    let edge = |column: usize| least + (most - least) * column as f64 / page.width as f64;
    let weights: Vec<f64> = (0..page.width)
        .map(|column| forecast.chance_above(edge(column)) - forecast.chance_above(edge(column + 1)))
        .collect();
    let chart = histogram(&weights, height, |column| {
        edge(column + 1) > low && edge(column) < high
    });
    page.add([spread(
        if page.width > 26 {
            "Booked, likely"
        } else {
            "Booked"
        },
        &if high > 0.0 {
            format!("{low:.0}–{high:.0} h")
        } else {
            "none".to_owned()
        },
        page.width,
        theme::STRONG,
    )])
    .add(chart);
    if height > 1 {
        page.add([spread(
            &format!("{least:.0} h"),
            &format!("{most:.0} h"),
            page.width,
            theme::MUTED,
        )]);
    }
    page.add((empty >= 0.05).then(|| {
        spread(
            " Nothing booked",
            &format::percent(empty),
            page.width,
            theme::PLAIN,
        )
    }));
}

fn costs(page: &mut Page, title: &str, split: &CostSplit, context: &Context) {
    let with_hours = |name: &str, hours| {
        if page.width > 26 {
            format!(" {name}, {} h", format::hours(hours))
        } else {
            format!(" {name}")
        }
    };
    let causes = [
        (with_hours("Overtime", split.overtime_hours), split.overtime),
        (with_hours("Idle", split.idle_hours), split.idle),
        (" Call fees".to_owned(), split.calls),
        (" Standby".to_owned(), split.standby),
        (" Not called".to_owned(), split.not_called),
        (" Cover penalty".to_owned(), split.uncovered),
    ];
    let room = page.width;
    let currency = context.currency();
    page.add([spread(
        title,
        &currency.amount(split.total()),
        room,
        theme::STRONG,
    )]);
    page.add(
        causes
            .into_iter()
            .filter(|(_, cost)| *cost >= 0.5)
            .map(|(name, cost)| spread(&name, &currency.amount(cost), room, theme::PLAIN)),
    );
}

fn as_it_went(page: &mut Page, record: &DayRecord, day: &PlannedDay, context: &Context) {
    let hours =
        |hours: Option<f64>| format::or_dash(hours, |hours| format!("{} h", format::hours(hours)));
    let facts = [
        (
            " Duty/call",
            format::or_dash(record.staffing(), |staffing| staffing.to_string()),
        ),
        (
            " Called in",
            format::or_dash(record.called, |called| called.to_string()),
        ),
        (" Booked", hours(record.booked_hours)),
        (" Actual", hours(record.actual_hours)),
        (
            if day.published || day.overridden {
                " Plan"
            } else {
                " Best now"
            },
            day.staffing.to_string(),
        ),
    ];
    let room = page.width;
    page.styled("As it went", theme::STRONG)
        .add(facts.map(|(name, value)| spread(name, &value, room, theme::PLAIN)));
    if let (Some(staffing), Some(called), Some(hours)) =
        (record.staffing(), record.called, record.hours())
    {
        if staffing.regular + called == 0 && hours.booked > 0.0 {
            page.gap().styled("Nobody to do it", theme::BAD);
            return;
        }
        costs(
            page.gap(),
            "It cost",
            &context
                .snapshot
                .settings
                .costs
                .incurred(staffing.calling(called), hours),
            context,
        );
    }
}

/// Rows are numbers on duty, and columns numbers on call.
fn heat_map(page: &mut Page, day: &PlannedDay, context: &Context, reach: u32) {
    const CELL: usize = 6;
    let lists = (page.width.saturating_sub(3) / CELL).min(5) as u32;
    let first_list = day
        .staffing
        .on_call
        .saturating_sub(lists.saturating_sub(1) / 2);
    let heading: String = (first_list..first_list + lists)
        .map(|on_call| format!("{:>CELL$}", format!("/{on_call}")))
        .collect();
    page.styled("Extra cost nearby", theme::STRONG)
        .add([Line::styled(format!("   {heading}"), theme::MUTED)]);
    let first_regular = day.staffing.regular.saturating_sub(reach);
    for regular in first_regular..=first_regular + 2 * reach {
        let cell = |on_call| {
            let staffing = Staffing::new(regular, on_call);
            let allowed = staffing == day.staffing
                || day
                    .available
                    .is_none_or(|available| staffing.people() <= available);
            let extra = day
                .cost_of(staffing, &context.snapshot.settings.costs)
                .filter(|_| allowed)
                .map(|cost| cost - day.best_cost);
            let (text, style) = match extra {
                None => ("·".to_owned(), theme::MUTED),
                Some(_) if staffing == day.best => ("best".to_owned(), theme::GOOD.bold()),
                Some(extra) if extra < 0.05 * day.best_cost => (compact(extra), theme::GOOD),
                Some(extra) => (
                    compact(extra),
                    if extra < 0.3 * day.best_cost {
                        theme::CAUTION
                    } else {
                        theme::BAD
                    },
                ),
            };
            [
                Span::raw(" "),
                Span::styled(
                    format!("{text:>5}"),
                    if staffing == day.staffing {
                        style.reversed()
                    } else {
                        style
                    },
                ),
            ]
        };
        let label = Span::styled(format!("{regular:>3}"), theme::MUTED);
        page.add([[label]
            .into_iter()
            .chain((first_list..first_list + lists).flat_map(cell))
            .collect()]);
    }
}

/// `+640` or `+1.2k`, in five columns.
fn compact(money: f64) -> String {
    match money.abs() {
        ..999.5 => format!("{:+.0}", money.round() + 0.0),
        ..9950.0 => format!("{:+.1}k", money / 1e3),
        ..999_500.0 => format!("{:+.0}k", money / 1e3),
        _ => format!("{:+.0}M", money / 1e6),
    }
}
