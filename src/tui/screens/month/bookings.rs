//! What is booked for the selected day, and what is likely to be.

use ratatui::layout::Rect;

use crate::demand::Forecast;
use crate::model::format;
use crate::solve::PlannedDay;
use crate::tui::screens::is_tall;
use crate::tui::theme;
use crate::tui::widgets::{Page, histogram};

pub const WIDE: u16 = 27;
/// The chart leaves out this share of the days with bookings at each end.
const TAIL: f64 = 0.002;
const OFTEN_EMPTY: f64 = 0.05;
const TALL_CHART: u16 = 5;

pub fn so_far(page: &mut Page, day: &PlannedDay, area: Rect) {
    let Some(snapshot) = day.booked_so_far else {
        return;
    };
    let label = format!("So far, {}", snapshot.as_of.format("%-d %b"));
    let hours = format::hours_with_unit(snapshot.booking.booked_hours);
    page.entry(&label, &hours, theme::ACCENT);
    if let Some(rooms) = snapshot.booking.rooms
        && is_tall(area)
    {
        page.entry(" Rooms", &rooms.to_string(), theme::ACCENT);
    }
    // Tomorrow's bookings are final, and what was usual some days before says nothing of them.
    let Some(reading) = day.filling.filter(|reading| reading.snapshot == snapshot) else {
        return;
    };
    if let Some(usual) = reading.usual_hours {
        page.entry(
            " Usual by then",
            &format::hours_with_unit(usual),
            theme::ACCENT,
        );
    }
    if !reading.verdict.is_used() && day.forecast.is_some() {
        page.note(" Not used (w why)");
    }
}

pub fn forecast(page: &mut Page, forecast: &Forecast, area: Rect) {
    let (low, high) = forecast.likely().into_inner();
    let label = if page.width() >= WIDE {
        "Booked, likely"
    } else {
        "Booked"
    };
    let likely = if high > 0.0 {
        format!("{low:.0}–{high:.0} h")
    } else {
        "none".to_owned()
    };
    page.entry(label, &likely, theme::STRONG);

    let empty = forecast.chance_of_none();
    let among_booked = |share| forecast.quantile(empty + share * (1.0 - empty));
    let least = among_booked(TAIL);
    let most = among_booked(1.0 - TAIL).max(least + 1.0);
    let columns = usize::from(page.width());
    let edge = |column: usize| least + (most - least) * column as f64 / columns as f64;
    let chance =
        |column| forecast.chance_above(edge(column)) - forecast.chance_above(edge(column + 1));
    let chances: Vec<f64> = (0..columns).map(chance).collect();
    let chart = histogram(&chances, |column| {
        edge(column + 1) > low && edge(column) < high
    });
    if is_tall(area) {
        page.widget(TALL_CHART, chart);
        page.entry(
            &format!("{least:.0} h"),
            &format!("{most:.0} h"),
            theme::MUTED,
        );
    } else {
        page.widget(1, chart);
    }
    if empty >= OFTEN_EMPTY {
        page.entry(" Nothing booked", &format::percent(empty), theme::PLAIN);
    }
}

/// The likely rooms, and the chance that even all backups are too few.
pub fn rooms(page: &mut Page, day: &PlannedDay, area: Rect) {
    let Some(likely) = day.likely_rooms() else {
        return;
    };
    let likely = match likely.into_inner() {
        (low, high) if low == high => low.to_string(),
        (low, high) => format!("{low}–{high}"),
    };
    let chance = day.uncovered_chance.to_string();
    let style = if day.is_at_risk() {
        theme::BAD
    } else {
        theme::PLAIN
    };
    if !is_tall(area) {
        page.entry(
            &format!("Rooms {likely}"),
            &format!("{chance} short"),
            style,
        );
        return;
    }
    page.gap().entry("Rooms, likely", &likely, theme::STRONG);
    page.entry(" Chance short", &chance, style);
    if let Some(for_hours) = day.by_hours_alone.filter(|_| day.is_set_by_rooms()) {
        page.entry(" By hours alone", &for_hours.to_string(), theme::PLAIN);
    }
}
