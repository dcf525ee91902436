//! The selected day: its forecast, cost by cause and chance of each call; or else what was
//! recorded.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{bookings, nearby_costs};
use crate::department::DayChange;
use crate::model::format::{self, or_dash};
use crate::model::{CostSplit, DayRecord, Month};
use crate::present::call::NOBODY;
use crate::present::plan::NEGLIGIBLE;
use crate::solve::PlannedDay;
use crate::tui::context::Context;
use crate::tui::screens::is_tall;
use crate::tui::theme;
use crate::tui::widgets::Page;

pub fn page(day: &PlannedDay, change: Option<&DayChange>, context: &Context, area: Rect) -> Page {
    let state = &context.state;
    let mut page = Page::new(area.width);
    heading(&mut page, day, context);
    if let Some(record) = state.history().get(&day.service_id, day.date)
        && day.date < state.today
    {
        recorded(page.gap(), record, day, context);
        return page;
    }
    flags(&mut page, day, change, context);
    bookings::so_far(&mut page, day, area);
    let Some(forecast) = &day.forecast else {
        page.gap().note("Closed on such days.");
        return page;
    };
    let pause = |page: &mut Page| {
        if is_tall(area) {
            page.gap();
        }
    };
    pause(&mut page);
    bookings::forecast(&mut page, forecast, area);
    bookings::rooms(&mut page, day, area);
    pause(&mut page);
    if day.staffing.people() == 0 && !forecast.is_nearly_empty() {
        page.styled(NOBODY, theme::BAD);
    } else {
        costs(&mut page, &day.cost_split, context);
    }
    pause(&mut page);
    call_chances(&mut page, day);
    nearby_costs::write(&mut page, day, area);
    if is_tall(area) && day.staffing.on_call == state.settings.costs.threshold && !day.overridden {
        page.gap()
            .note("The list holds only those who may go uncalled at no cost. Press w for why.");
    }
    page
}

fn heading(page: &mut Page, day: &PlannedDay, context: &Context) {
    let available = match day.available {
        Some(people) if page.width() >= bookings::WIDE => format!("{people} available"),
        Some(people) => format!("{people} avail."),
        None => "no limit".to_owned(),
    };
    page.line(Line::styled(day.service.clone(), theme::HEADING));
    page.entry(&format::day(day.date), &available, theme::PLAIN);
    if let Some(name) = context.state.holidays().holiday(day.date) {
        page.line(Line::styled(format!("† {name}"), theme::CAUTION));
    }
}

fn flags(page: &mut Page, day: &PlannedDay, change: Option<&DayChange>, context: &Context) {
    let mut flag = |text: &str, style| {
        page.line(Line::styled(text.to_owned(), style));
    };
    if !day.published && context.state.publishing().is_published(Month::of(day.date)) {
        flag("Draft: not published", theme::CAUTION);
    }
    if day.overridden {
        let extra = context.currency().change(day.cost_over_best());
        flag(&format!("* {extra} over {}", day.best), theme::MANUAL);
    } else if let Some(change) = change {
        let saving = context.currency().saving(change.saving);
        flag(&format!("{}: {saving}", change.to), theme::HEADING);
    } else if day.staffing != day.best {
        flag(&format!("Best now: {}", day.best), theme::CAUTION);
    }
    if let Some(reason) = day.reason.as_ref().filter(|reason| !reason.is_empty()) {
        flag(&format!("  {reason}"), theme::MANUAL.not_bold());
    }
    if day.staffing == day.best && day.best != day.by_numbers && !day.published {
        flag(&format!("Numbers alone: {}", day.by_numbers), theme::MUTED);
    }
    if day.unfilled > 0 {
        let vacancies = format::count(day.unfilled as usize, "place");
        flag(&format!("! {vacancies} open"), theme::BAD);
    } else if day.short_of_people {
        flag("! Short of people", theme::BAD);
    }
    // With rooms, the chance has a line of its own.
    if !day.uncovered_chance.is_known {
        let style = if day.is_at_risk() {
            theme::BAD
        } else {
            theme::MUTED
        };
        flag(&format!("Short: {}", day.uncovered_chance), style);
    }
    if day.guess.is_some() {
        flag("No such day seen yet", theme::CAUTION);
    }
}

fn costs(page: &mut Page, split: &CostSplit, context: &Context) {
    let currency = context.currency();
    let is_wide = page.width() >= bookings::WIDE;
    let with_hours = |name: &str, hours| {
        if is_wide {
            format!("{name}, {}", format::hours_with_unit(hours))
        } else {
            name.to_owned()
        }
    };
    let mut group = |title: &str, causes: &[(&str, f64)]| {
        let total = causes.iter().map(|(_, cost)| cost).sum();
        page.entry(title, &currency.amount(total), theme::STRONG);
        for (name, cost) in causes.iter().filter(|(_, cost)| cost.round() > 0.0) {
            page.entry(&format!(" {name}"), &currency.amount(*cost), theme::PLAIN);
        }
    };
    group(
        "Cash, about",
        &[
            (
                &with_hours("Overtime", split.overtime_hours),
                split.overtime,
            ),
            ("Call fees", split.calls),
            ("Standby", split.standby),
        ],
    );
    group(
        "Weighed",
        &[
            (&with_hours("Idle", split.idle_hours), split.idle),
            ("Not called", split.not_called),
            ("Lending", split.lending),
            ("Cover penalty", split.uncovered),
        ],
    );
}

fn call_chances(page: &mut Page, day: &PlannedDay) {
    if let [none, _] = day.call_chances[..] {
        page.entry(
            "Chance of a call",
            &format::percent(1.0 - none),
            theme::PLAIN,
        );
        return;
    }
    let mut chances = Vec::new();
    for (called, &chance) in day.call_chances.iter().enumerate() {
        if chance >= NEGLIGIBLE {
            // The space does not break, so that a chance stays beside its number.
            chances.push(format!("{called}:\u{a0}{}", format::percent(chance)));
        }
    }
    page.labelled("Call", 5, &chances.join("  "));
}

fn recorded(page: &mut Page, record: &DayRecord, day: &PlannedDay, context: &Context) {
    page.styled("As it went", theme::STRONG);
    let mut fact = |name: &str, value: String| {
        page.entry(&format!(" {name}"), &value, theme::PLAIN);
    };
    fact(
        "Duty/call",
        or_dash(record.staffing(), |staffing| staffing.to_string()),
    );
    fact(
        "Called in",
        or_dash(record.called, |called| called.to_string()),
    );
    let counts = context
        .state
        .history()
        .head_counts(&day.service_id, day.date);
    if let Some(counts) = counts.filter(|counts| counts.lent + counts.borrowed > 0) {
        fact("Moved", format::moves(counts.borrowed, counts.lent));
    }
    fact(
        "Booked",
        or_dash(record.booked_hours, format::hours_with_unit),
    );
    if let Some(rooms) = record.rooms {
        fact("Rooms", rooms.to_string());
    }
    fact(
        "Actual",
        or_dash(record.actual_hours, format::hours_with_unit),
    );
    let was_planned = day.published || day.overridden;
    fact(
        if was_planned { "Plan" } else { "Best now" },
        day.staffing.to_string(),
    );
    let Some((counts, booking)) = counts.zip(record.booking()) else {
        return;
    };
    let Some(split) = context.state.history().cost(&day.service_id, day.date) else {
        return;
    };
    if counts.people_in() == 0 && booking.booked_hours > 0.0 {
        page.gap().styled(NOBODY, theme::BAD);
    } else {
        costs(page.gap(), &split, context);
    }
}
