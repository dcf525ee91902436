//! Demand: each service's history against its forecast, and actual against booked hours.

use ratatui::layout::{Alignment, Rect};
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use super::titled;
use crate::demand::{FitReport, ServiceFit, TestedDay};
use crate::error::Result;
use crate::model::{ModelChoice, NewSetting, ServiceKey, format};
use crate::present;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Form;
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page, columns, rows, spread, table};
use strum::VariantArray;

/// Days moved by one key.
const STRIDE: usize = 28;
/// The columns of the hours' scale.
const SCALE: usize = 6;

#[derive(Default)]
pub struct DemandScreen {
    report: Task<u64, FitReport>,
    service: usize,
    /// Days between the end of the chart and the end of the history.
    back: usize,
}

impl View for DemandScreen {
    fn scope(&self) -> Scope {
        Scope::Demand
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        self.report
            .want_slow(context.version, &context.mailbox, move |progress| {
                FitReport::new(snapshot.rules(), snapshot.demand()?, progress)
            });
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let fits = self
            .report
            .latest()
            .map_or(&[][..], |report| &report.services);
        Context::step(&mut self.service, action, fits.len());
        match (action, fits.get(self.service)) {
            (Action::Earlier, Some(fit)) => {
                self.back = (self.back + STRIDE).min(fit.tested.len().saturating_sub(STRIDE))
            }
            (Action::Later, _) => self.back = self.back.saturating_sub(STRIDE),
            (Action::Edit, Some(fit)) => {
                let snapshot = context.snapshot.clone();
                let key = ServiceKey::Model.of(&fit.service);
                let chosen = snapshot.settings.model_of(&fit.service).to_string();
                let form = Form::new(
                    format!("Forecast model of {}", fit.service),
                    move |values, context| {
                        let choice = [NewSetting::new(key.clone(), &values[0])];
                        context.propose(&snapshot, move |now| now.change_settings(&choice))
                    },
                );
                let note = "auto follows seasons, growth and shifts where the history shows them. \
                    two-part and mixture are the paper's own.";
                context.open(
                    form.note(note)
                        .choice("Model", ModelChoice::VARIANTS, &chosen),
                );
            }
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let body = titled(
            canvas,
            area,
            "Demand · each month forecast from the months before it",
        );
        let mut page = Page::new(body.width);
        let Some((report, fit)) = self
            .report
            .latest()
            .and_then(|report| Some((report, report.services.get(self.service)?)))
        else {
            page.awaiting(self.report.state(), "Testing the forecasts");
            return canvas.lines(body, page.lines);
        };
        let list = rows(
            body,
            0,
            (report.services.len() as u16 + 1)
                .min(body.height / 3)
                .max(2),
        );
        canvas.list(
            list,
            table(&present::demand::fits(report), body.width.into()),
            self.service,
        );
        page.labelled("Model", 6, &fit.model, theme::PLAIN)
            .labelled(
                "Test",
                6,
                &present::demand::staffing_effect(fit),
                theme::PLAIN,
            )
            .warnings(&fit.warnings)
            .gap();
        let notes = rows(body, list.height + 1, page.lines.len() as u16);
        canvas.lines(notes, page.lines);

        let charts = rows(body, list.height + 1 + notes.height, 28);
        let (left, right) = columns(charts, charts.width * 5 / 8, 3);
        canvas.line(
            left,
            Line::styled("Booked hours ● against the 80% range ░", theme::HEADING),
        );
        canvas.lines(
            rows(left, 1, left.height),
            against_forecast(&fit.tested, self.back, left),
        );
        canvas.line(
            right,
            Line::styled("Actual against booked hours", theme::HEADING),
        );
        scatter(canvas, rows(right, 1, right.height), fit, context);
    }
}

/// A column for each day. A day outside its range has another mark as well as another colour.
fn against_forecast(tested: &[TestedDay], back: usize, area: Rect) -> Vec<Line<'static>> {
    let room = usize::from(area.width).saturating_sub(SCALE);
    let height = usize::from(area.height).saturating_sub(2).max(1);
    let end = tested
        .len()
        .saturating_sub(back)
        .max(room.min(tested.len()));
    let days = &tested[end.saturating_sub(room)..end];
    let (Some(first), Some(last)) = (days.first(), days.last()) else {
        return vec![Line::styled(
            "Testing needs three months of history.",
            theme::MUTED,
        )];
    };
    let top = days
        .iter()
        .map(|day| day.booked_hours.max(*day.likely.end()))
        .fold(1.0, f64::max);
    let level = |hours: f64| (hours / top * (height - 1) as f64).round() as usize;
    let mark = |day: &TestedDay, row: usize| match (
        level(day.booked_hours) == row,
        day.likely.contains(&day.booked_hours),
    ) {
        (true, true) => Span::styled("●", theme::ACCENT),
        (true, false) => Span::styled("×", theme::CAUTION.bold()),
        _ => Span::styled(
            if (level(*day.likely.start())..=level(*day.likely.end())).contains(&row) {
                "░"
            } else {
                " "
            },
            theme::MUTED,
        ),
    };
    let line = |row: usize| {
        let scale = if row == 0 || row == height - 1 || row == height / 2 {
            format!("{:.0}", top * row as f64 / (height - 1).max(1) as f64)
        } else {
            String::new()
        };
        [Span::styled(format!("{scale:>4} │"), theme::MUTED)]
            .into_iter()
            .chain(days.iter().map(|day| mark(day, row)))
            .collect()
    };
    let dates = spread(
        &format!("{:SCALE$}{}", "", format::date(first.date)),
        &format::date(last.date),
        (SCALE + days.len()).max(38),
        theme::MUTED,
    );
    (0..height).rev().map(line).chain([dates]).collect()
}

fn scatter(canvas: &mut Canvas, area: Rect, fit: &ServiceFit, context: &Context) {
    const LATEST: usize = 500;
    let history = context.snapshot.records.history.days(&fit.service).rev();
    let points: Vec<(f64, f64)> = history
        .filter_map(|(_, day)| day.hours())
        .map(|hours| (hours.booked, hours.actual))
        .take(LATEST)
        .collect();
    let top = points
        .iter()
        .map(|(booked, actual)| booked.max(*actual))
        .fold(1.0, f64::max);
    let fitted: Vec<(f64, f64)> = (1..=20)
        .map(|step| top * f64::from(step) / 20.0)
        .map(|booked| (booked, fit.usage.given(booked).mean))
        .collect();
    let axis = || {
        Axis::default()
            .bounds([0.0, top])
            .labels(["0".to_owned(), format!("{top:.0}")])
            .style(theme::MUTED)
    };
    let dots = |points, kind, style| {
        Dataset::default()
            .marker(Marker::Braille)
            .graph_type(kind)
            .style(style)
            .data(points)
    };
    let datasets = vec![
        dots(&fitted, GraphType::Line, theme::CAUTION),
        dots(&points, GraphType::Scatter, theme::ACCENT),
    ];
    canvas.widget(
        area,
        Chart::new(datasets)
            .x_axis(axis().labels_alignment(Alignment::Right))
            .y_axis(axis()),
    );
}
