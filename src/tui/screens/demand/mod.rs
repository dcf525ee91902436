//! Demand: each service's history against its forecast, and what its booked hours take.

mod forecasts;
mod scatter;

use ratatui::layout::{Constraint, Layout, Rect};
use strum::VariantArray;

use super::{on_top, titled};
use crate::demand::{FitReport, ServiceFit};
use crate::department::{DepartmentState, Result};
use crate::model::{ModelChoice, NewSetting, ServiceId, ServiceKey};
use crate::present;
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Form;
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::widgets::{Page, Surface, cells, stacked};
use scatter::Scatter;

const STRIDE: usize = 28;
const LABEL_WIDTH: u16 = 6;
const TWO_CHARTS_HIGH: u16 = 20;
const CHART_GAP: u16 = 3;

#[derive(Default)]
pub struct DemandScreen {
    report: Task<(), FitReport>,
    service: usize,
    /// Days between the end of the chart and the end of the history.
    back: usize,
}

impl View for DemandScreen {
    fn scope(&self) -> Scope {
        Scope::Demand
    }

    fn sync(&mut self, context: &mut Context) {
        self.report
            .request_slow((), context.task_env(), |state, (), progress| {
                state.reports().fit(progress)
            });
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let Some(report) = self.report.latest() else {
            return Ok(());
        };
        self.service = action.moved_index(self.service, report.services.len());
        let Some(fit) = report.services.get(self.service) else {
            return Ok(());
        };
        match action {
            Action::Earlier => {
                self.back = (self.back + STRIDE).min(fit.tested.len().saturating_sub(STRIDE))
            }
            Action::Later => self.back = self.back.saturating_sub(STRIDE),
            Action::Edit => context.open(model_form(context.state.clone(), &fit.service)),
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let body = titled(
            surface,
            area,
            "Demand · each month forecast from the months before it",
        );
        let Some(report) = self.report.latest() else {
            let mut page = Page::new(body.width);
            page.status(self.report.status(), "Testing the forecasts");
            return surface.render(body, page);
        };
        let height = cells(1 + report.services.len()).min(body.height / 3).max(2);
        let [list, below] = stacked(body, height);
        surface.list(list, &present::demand::fits(report), self.service);
        let Some(fit) = report.services.get(self.service) else {
            return;
        };
        let charts = on_top(surface, below, notes(fit, below.width));
        self.draw_charts(surface, charts, fit, &context.state);
    }
}

impl DemandScreen {
    fn draw_charts(
        &self,
        surface: &mut Surface,
        area: Rect,
        fit: &ServiceFit,
        state: &DepartmentState,
    ) {
        let rooms = Scatter::of_rooms(fit, state);
        let is_one_row = rooms.is_some() && area.height < TWO_CHARTS_HIGH;
        let scatters = Constraint::Fill(if is_one_row { 7 } else { 3 });
        let [left, right] = Layout::horizontal([Constraint::Fill(5), scatters])
            .spacing(CHART_GAP)
            .areas(area);
        forecasts::draw(surface, left, &fit.tested, self.back);

        let actual = Scatter::of_actual_hours(fit, state);
        let Some(rooms) = rooms else {
            return actual.draw(surface, right);
        };
        let halves = [Constraint::Fill(1); 2];
        let layout = if is_one_row {
            Layout::horizontal(halves)
        } else {
            Layout::vertical(halves)
        };
        let [first, second] = layout.spacing(1).areas(right);
        actual.draw(surface, first);
        rooms.draw(surface, second);
    }
}

fn notes(fit: &ServiceFit, width: u16) -> Page {
    let mut page = Page::new(width);
    page.labelled("Model", LABEL_WIDTH, &fit.model);
    page.labelled("Test", LABEL_WIDTH, &present::demand::staffing_effect(fit));
    if let Some(rooms) = present::demand::rooms(fit) {
        page.labelled("Rooms", LABEL_WIDTH, &rooms);
    }
    page.warnings(&fit.warnings).gap();
    page
}

fn model_form(state: DepartmentState, service: &ServiceId) -> Form {
    let note = "auto follows seasons, growth and shifts where the history shows them. \
                two-part and mixture are the paper's own.";
    let mut form = Form::new(format!("Forecast model of {service}")).with_note(note);
    let models = ModelChoice::VARIANTS.iter().copied();
    let model = form.choice(
        "Model",
        models,
        &state.settings.model_of(service),
        ToString::to_string,
    );
    let key = ServiceKey::Model.of(service);
    form.on_submit(move |values, context| {
        let choice = [NewSetting::new(key.clone(), values.chosen(&model))];
        context.propose(&state, move |now| now.config().change_settings(&choice))
    })
}
