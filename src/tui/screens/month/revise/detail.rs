//! The selected change: who must be told, and why it is worth it.

use crate::department::{DayChange, DepartmentState};
use crate::model::format::{self, Currency};
use crate::present::revision;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page};

const MAX_CHARTED: usize = 10;

pub fn brief(change: &DayChange, currency: &Currency, width: u16) -> Page {
    let mut page = notices(change, currency, width);
    let reading = revision::snapshot_reading(&change.filling, change.expected_hours);
    page.text(&format!("{reading} {}", revision::sums(change, currency)));
    page
}

pub fn full(change: &DayChange, state: &DepartmentState, width: u16) -> Page {
    let currency = &state.settings.currency;
    let mut page = notices(change, currency, width);
    page.gap()
        .table(&revision::before_and_after(change, currency))
        .gap()
        .heading("How it is filling")
        .bars(filling(change, state))
        .gap()
        .text(&revision::snapshot_reading(
            &change.filling,
            change.expected_hours,
        ));
    page
}

fn notices(change: &DayChange, currency: &Currency, width: u16) -> Page {
    let mut page = Page::new(width);
    page.heading(&revision::title(change));
    for sentence in revision::notices(change) {
        page.styled(&sentence, theme::STRONG);
    }
    for sentence in revision::conditions(change, currency) {
        page.styled(&sentence, theme::CAUTION);
    }
    page
}

fn filling(change: &DayChange, state: &DepartmentState) -> Vec<Bar> {
    let bar = |label: &str, hours: f64, style| Bar {
        label: label.to_owned(),
        value: hours,
        figure: format::hours_with_unit(hours),
        note: String::new(),
        style,
    };
    let snapshots = state.revising().snapshots(&change.service_day());
    let newest = snapshots.iter().take(MAX_CHARTED);
    let mut bars: Vec<Bar> = newest
        .map(|one| {
            bar(
                &format::day(one.as_of),
                one.booking.booked_hours,
                theme::ACCENT,
            )
        })
        .collect();
    bars.reverse();
    let usual = change.filling.usual_hours;
    bars.extend(usual.map(|hours| bar("Usual by then", hours, theme::MUTED)));
    bars.push(bar(
        "Expected in the end",
        change.expected_hours,
        theme::ACCENT,
    ));
    bars.push(bar(
        "Usual in the end",
        change.filling.monthly_hours,
        theme::MUTED,
    ));
    bars
}
