//! Actual hours, and rooms, against booked hours: a dot for each day, and the fitted curve.

use ratatui::layout::{Alignment, Constraint, Layout, Rect};
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use crate::demand::ServiceFit;
use crate::department::DepartmentState;
use crate::model::DayRecord;
use crate::tui::theme;
use crate::tui::widgets::{Surface, width};

/// More days than this make one blot.
const LATEST_DAYS: usize = 500;
const PIECES: u32 = 20;

/// Points are booked hours and then the `subject`, as ratatui takes them.
pub struct Scatter {
    subject: &'static str,
    days: Vec<(f64, f64)>,
    fitted: Vec<(f64, f64)>,
    most_hours: f64,
    top: f64,
}

impl Scatter {
    /// With one scale on both axes, so that a day that ran as booked lies on the diagonal.
    pub fn of_actual_hours(fit: &ServiceFit, state: &DepartmentState) -> Self {
        let point = |day: &DayRecord| day.booked_hours.zip(day.actual_hours);
        let days = latest_days(fit, state, point);
        let top = largest(days.iter().map(|(booked, actual)| booked.max(*actual)));
        Self {
            subject: "Actual",
            fitted: curve(top, |booked| fit.usage.given(booked).mean),
            days,
            most_hours: top,
            top,
        }
    }

    /// `None` where no day has its rooms.
    pub fn of_rooms(fit: &ServiceFit, state: &DepartmentState) -> Option<Self> {
        // As in the fit, actual hours stand in where none were booked.
        let point =
            |day: &DayRecord| Some((day.booked_hours.or(day.actual_hours)?, day.rooms?.into()));
        let days = latest_days(fit, state, point);
        let most_hours = largest(days.iter().map(|(booked, _)| *booked));
        let fitted = fit
            .rooms
            .map(|law| curve(most_hours, |booked| law.log_median(booked.ln()).exp()));
        (!days.is_empty()).then(|| Self {
            subject: "Rooms",
            top: largest(days.iter().map(|(_, rooms)| rooms + 1.0)),
            fitted: fitted.unwrap_or_default(),
            days,
            most_hours,
        })
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let [title, chart] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let mut words = format!("{} against booked hours", self.subject);
        if width(&words) > area.width {
            words = format!("{} against booked", self.subject);
        }
        surface.line(title, Line::styled(words, theme::HEADING));

        let dots = Dataset::default().marker(Marker::Braille);
        let curve = dots.clone().data(&self.fitted).graph_type(GraphType::Line);
        let datasets = vec![
            curve.style(theme::CAUTION),
            dots.data(&self.days).style(theme::ACCENT),
        ];
        let hours = axis(self.most_hours).labels_alignment(Alignment::Right);
        surface.render(
            chart,
            Chart::new(datasets).x_axis(hours).y_axis(axis(self.top)),
        );
    }
}

fn latest_days(
    fit: &ServiceFit,
    state: &DepartmentState,
    point: impl Fn(&DayRecord) -> Option<(f64, f64)>,
) -> Vec<(f64, f64)> {
    state
        .history()
        .latest_first(&fit.service)
        .filter_map(|(_, day)| point(day))
        .take(LATEST_DAYS)
        .collect()
}

fn curve(most_hours: f64, value: impl Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let booked = (1..=PIECES).map(|piece| most_hours * f64::from(piece) / f64::from(PIECES));
    booked.map(|booked| (booked, value(booked))).collect()
}

/// At least 1, so that an axis has a length.
fn largest(values: impl Iterator<Item = f64>) -> f64 {
    values.fold(1.0, f64::max)
}

fn axis(top: f64) -> Axis<'static> {
    Axis::default()
        .bounds([0.0, top])
        .labels(["0".to_owned(), format!("{top:.0}")])
        .style(theme::MUTED)
}
