//! What the best plan costs at other values of the selected parameter.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType};

use super::parameters::{Parameter, ParameterGroup, as_number, spelled};
use crate::department::{CurvePoint, DepartmentState, Result};
use crate::model::{Month, NewSetting, SettingKey};
use crate::progress::Progress;
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{LabelledFigure, Surface, marks};

const POINTS_A_SIDE: i32 = 6;
/// With fewer rows, the axes leave no room for the curve.
const LOWEST_CHART: u16 = 4;
/// The line and the labels below the curve.
const AXIS_ROWS: u16 = 2;
/// Of a Braille character.
const DOTS_A_ROW: f64 = 4.0;
const NOW: char = '●';
const TRIAL: char = '◆';

/// The solves behind one curve. It holds no trial value, so that a nudge need not solve them again.
#[derive(Clone, PartialEq)]
pub struct Sweep {
    month: Month,
    key: SettingKey,
    values: Vec<f64>,
    other: Vec<NewSetting>,
}

pub struct Curve {
    sweep: Sweep,
    points: Vec<CurvePoint>,
}

impl Sweep {
    /// Values around the stored one: far enough to reach the trial's, and for a price to reach
    /// zero.
    pub fn of(parameter: &Parameter, trial: &[NewSetting], context: &Context) -> Self {
        let (swept, other): (Vec<_>, Vec<_>) = trial
            .iter()
            .cloned()
            .partition(|setting| setting.key == parameter.key);
        let centre = parameter.number(&parameter.stored, context);
        let mut reach = if parameter.key.is_money() {
            centre
        } else {
            0.0
        };
        for setting in swept {
            reach = reach.max((parameter.number(&setting.value, context) - centre).abs());
        }
        let nudges = (reach / parameter.step / f64::from(POINTS_A_SIDE)).ceil();
        let stride = parameter.step * nudges.max(1.0);
        let mut values = Vec::new();
        for step in -POINTS_A_SIDE..=POINTS_A_SIDE {
            let value = centre + stride * f64::from(step);
            let value = if parameter.is_difference() {
                value
            } else {
                value.max(0.0)
            };
            values.extend(
                parameter
                    .allowed(value, context)
                    .map(|value| parameter.number(&value, context)),
            );
        }
        values.dedup();
        Self {
            month: context.month(),
            key: parameter.key.clone(),
            values,
            other,
        }
    }
}

impl Curve {
    pub fn solve(state: &DepartmentState, sweep: Sweep, progress: &Progress) -> Result<Self> {
        let Sweep {
            month,
            key,
            values,
            other,
        } = &sweep;
        let points = state
            .trials()
            .cost_curve(*month, other, key, values, progress)?;
        Ok(Self { sweep, points })
    }

    pub fn is_of(&self, parameter: &Parameter, month: Month) -> bool {
        self.sweep.key == parameter.key && self.sweep.month == month
    }

    pub fn draw(
        &self,
        surface: &mut Surface,
        area: Rect,
        parameter: &Parameter,
        tried: Option<CurvePoint>,
        context: &Context,
    ) {
        let [title, chart] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        if chart.height < LOWEST_CHART {
            return;
        }
        // Where there is no limit now, there is no value to mark.
        let stored = as_number(&parameter.stored);
        let now = self
            .points
            .iter()
            .copied()
            .find(|point| Some(point.value) == stored);
        surface.render(
            title,
            heading(parameter, now.is_some(), tried.is_some(), context),
        );

        let mut all = self.points.clone();
        all.extend(tried);
        all.sort_by(|one, other| one.value.total_cmp(&other.value));
        let line = coordinates(all.iter().copied());
        let values = AxisRange::of(all.iter().map(|point| point.value));
        let costs = AxisRange::of(all.iter().map(|point| point.cost));
        let on_the_line = |point: CurvePoint| CurvePoint {
            cost: costs.in_row_of_dot(point.cost, chart.height - AXIS_ROWS),
            ..point
        };
        let now = coordinates(now.map(on_the_line));
        let tried = coordinates(tried.map(on_the_line));
        let datasets = vec![
            Dataset::default()
                .data(&line)
                .marker(Marker::Braille)
                .graph_type(GraphType::Line)
                .style(theme::MUTED),
            marks(&now, NOW, theme::HEADING),
            marks(&tried, TRIAL, theme::MANUAL),
        ];
        let values =
            values.axis(|value| spelled(&parameter.allowed(value, context).unwrap_or_default()));
        let costs = costs.axis(|cost| context.currency().amount(cost));
        surface.render(chart, Chart::new(datasets).x_axis(values).y_axis(costs));
    }
}

fn heading(
    parameter: &Parameter,
    has_now: bool,
    has_trial: bool,
    context: &Context,
) -> LabelledFigure {
    let mut key = Line::default();
    if has_now {
        key.push_span(Span::styled(format!("{NOW} now"), theme::ACCENT));
    }
    if has_trial {
        key.push_span(Span::styled(format!(" {TRIAL} trial"), theme::MANUAL));
    }
    let subject = match parameter.group() {
        ParameterGroup::Department | ParameterGroup::Roster => parameter.label.to_lowercase(),
        ParameterGroup::People => format!("people in {}", parameter.label),
        ParameterGroup::Rooms => "rooms a person".to_owned(),
    };
    let mut label = Line::from(Span::styled(format!("Cost by {subject}"), theme::HEADING));
    if context.state.plans().has_staff_list() {
        label.push_span(Span::styled(", no names", theme::MUTED));
    }
    LabelledFigure { label, figure: key }
}

fn coordinates(points: impl IntoIterator<Item = CurvePoint>) -> Vec<(f64, f64)> {
    points
        .into_iter()
        .map(|point| (point.value, point.cost))
        .collect()
}

struct AxisRange {
    least: f64,
    most: f64,
}

impl AxisRange {
    /// A flat curve gets a range of one, to lie in.
    fn of(values: impl Iterator<Item = f64> + Clone) -> Self {
        /// Less than a cent, and than a nudge of any figure.
        const FLAT: f64 = 0.005;
        let least = values.clone().fold(f64::INFINITY, f64::min);
        let most = values.fold(least, f64::max);
        let most = if most - least > FLAT {
            most
        } else {
            least + 1.0
        };
        Self { least, most }
    }

    fn axis(&self, label: impl Fn(f64) -> String) -> Axis<'static> {
        Axis::default()
            .bounds([self.least, self.most])
            .labels([label(self.least), label(self.most)])
            .style(theme::MUTED)
    }

    /// The height at which a whole-cell mark lands in the same of `rows` as a dot at `value` does.
    /// The two are rounded to different grids.
    fn in_row_of_dot(&self, value: f64, rows: u16) -> f64 {
        let rows = f64::from(rows);
        let depth = (self.most - value) / (self.most - self.least);
        let dot = (depth * (DOTS_A_ROW * rows - 1.0)).round();
        let row = (dot / DOTS_A_ROW).floor();
        (self.most - row / (rows - 1.0) * (self.most - self.least)).max(self.least)
    }
}
