//! Booked hours against the range that was forecast for them, with a column for each day.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use crate::demand::TestedDay;
use crate::model::format;
use crate::tui::theme;
use crate::tui::widgets::{LabelledFigure, Surface, cells, marks, width};

const TITLE: &str = "Booked hours ● against the 80% range ░";
const SHORT_TITLE: &str = "Booked hours ●, 80% range ░";
const SCALE: usize = 4;
/// Room for the first date and the last.
const NARROWEST_DATES: u16 = 32;

/// The chart ends `back` days before the last that was tested.
pub fn draw(surface: &mut Surface, area: Rect, tested: &[TestedDay], back: usize) {
    let line = Constraint::Length(1);
    let [title, chart, dates] = Layout::vertical([line, Constraint::Fill(1), line]).areas(area);
    let words = if width(TITLE) <= area.width {
        TITLE
    } else {
        SHORT_TITLE
    };
    surface.line(title, Line::styled(words, theme::HEADING));
    let margin = cells(SCALE + 1);
    let room = usize::from(area.width.saturating_sub(margin)).max(1);
    let end = tested
        .len()
        .saturating_sub(back)
        .max(room.min(tested.len()));
    let days = &tested[end.saturating_sub(room)..end];
    let Some((first, last)) = days.first().zip(days.last()) else {
        return surface.line(
            chart,
            Line::styled("Testing needs three months of history.", theme::MUTED),
        );
    };
    draw_days(surface, chart, days, room);
    let format_date = if area.width >= margin + NARROWEST_DATES {
        format::date
    } else {
        format::day
    };
    let label = |day: &TestedDay| Line::styled(format_date(day.date), theme::MUTED);
    let [_, dates] = Layout::horizontal([
        Constraint::Length(margin),
        Constraint::Max(cells(days.len()).max(NARROWEST_DATES)),
    ])
    .areas(dates);
    surface.render(
        dates,
        LabelledFigure {
            label: label(first),
            figure: label(last),
        },
    );
}

fn draw_days(surface: &mut Surface, area: Rect, days: &[TestedDay], columns: usize) {
    let mut ranges = Vec::new();
    let mut within = Vec::new();
    let mut beyond = Vec::new();
    let mut top: f64 = 1.0;
    for (column, day) in days.iter().enumerate() {
        let column = column as f64;
        ranges.push([(column, *day.likely.start()), (column, *day.likely.end())]);
        if day.likely.contains(&day.booked_hours) {
            within.push((column, day.booked_hours));
        } else {
            beyond.push((column, day.booked_hours));
        }
        top = top.max(day.booked_hours).max(*day.likely.end());
    }

    let range = |ends| marks(ends, '░', theme::MUTED).graph_type(GraphType::Line);
    let mut datasets: Vec<Dataset> = ranges.iter().map(|ends| range(ends)).collect();
    datasets.push(marks(&within, '●', theme::ACCENT));
    // Another mark as well as another colour.
    datasets.push(marks(&beyond, '×', theme::CAUTION.bold()));
    let scale = [0.0, top / 2.0, top].map(|hours| format!("{hours:>SCALE$.0}"));
    let chart = Chart::new(datasets)
        .x_axis(Axis::default().bounds([0.0, (columns - 1).max(1) as f64]))
        .y_axis(
            Axis::default()
                .bounds([0.0, top])
                .labels(scale)
                .style(theme::MUTED),
        );
    surface.render(area, chart);
}
