//! Actual against booked hours, with the fitted mean.

use ratatui::layout::{Alignment, Constraint, Layout, Rect};
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use crate::demand::ServiceFit;
use crate::model::Records;
use crate::tui::theme;
use crate::tui::widgets::Surface;

/// More days than this make one blot.
const LATEST_DAYS: usize = 500;
/// The straight pieces of the fitted curve.
const PIECES: u32 = 20;

pub fn draw(surface: &mut Surface, area: Rect, fit: &ServiceFit, records: &Records) {
    let [title, chart] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
    surface.line(
        title,
        Line::styled("Actual against booked hours", theme::HEADING),
    );

    let latest = records.history.days(&fit.service).rev();
    let mut days = Vec::new();
    let mut top: f64 = 1.0;
    for hours in latest.filter_map(|(_, day)| day.hours()).take(LATEST_DAYS) {
        days.push((hours.booked, hours.actual));
        top = top.max(hours.booked).max(hours.actual);
    }
    let booked = (1..=PIECES).map(|piece| top * f64::from(piece) / f64::from(PIECES));
    let fitted: Vec<_> = booked
        .map(|booked| (booked, fit.usage.given(booked).mean))
        .collect();

    let dots = Dataset::default().marker(Marker::Braille);
    let datasets = vec![
        dots.clone()
            .data(&fitted)
            .graph_type(GraphType::Line)
            .style(theme::CAUTION),
        dots.data(&days).style(theme::ACCENT),
    ];
    let axis = Axis::default()
        .bounds([0.0, top])
        .labels(["0".to_owned(), format!("{top:.0}")])
        .style(theme::MUTED);
    surface.render(
        chart,
        Chart::new(datasets)
            .x_axis(axis.clone().labels_alignment(Alignment::Right))
            .y_axis(axis),
    );
}
