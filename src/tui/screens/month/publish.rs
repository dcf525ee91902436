//! Confirms publishing a month, with its effects and warnings.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::department::{DepartmentState, Result, StaffingChange};
use crate::error::refuse;
use crate::model::{Date, Key, Month, format};
use crate::progress::Progress;
use crate::solve::{MonthPlan, RuleCost, SolveMethod};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::frame;
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::{Task, TaskEnv};
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};

pub struct PublishDialog {
    seen: DepartmentState,
    month: Month,
    preview: Task<(), PublishPreview>,
    offset: usize,
}

/// What publishing would store. It freezes the names too, so it waits for them.
struct PublishPreview {
    plan: Arc<MonthPlan>,
    moves: Vec<StaffingChange>,
    warnings: Vec<String>,
    days_changed: u32,
}

impl PublishDialog {
    pub fn new(seen: DepartmentState, month: Month) -> Result<Self> {
        if month.last() < seen.today {
            refuse!(UiRefusal::MonthIsOver(month));
        }
        Ok(Self {
            seen,
            month,
            preview: Task::default(),
            offset: 0,
        })
    }
}

impl PublishPreview {
    fn of(state: &DepartmentState, month: Month, progress: &Progress) -> Result<Self> {
        let plan = state.plans().plan_unless_cancelled(month, progress)?;
        let mut warnings = plan.warnings.clone();
        if !state.staff().is_empty() {
            let of_roster = format::strings(&state.plans().roster(month)?.warnings).into_iter();
            warnings.extend(of_roster.filter(|warning| !plan.warnings.contains(warning)));
        }
        let rules = plan
            .best_roster
            .as_ref()
            .map_or(&[][..], |cost| &cost.rules);
        Ok(Self {
            moves: state.publishing().moves_of_publishing(&plan),
            days_changed: RuleCost::count_among(rules, Key::Change),
            warnings,
            plan,
        })
    }

    fn write(&self, page: &mut Page, today: Date) {
        self.write_effect(page, today);
        if !self.warnings.is_empty() {
            let count = format::count(self.warnings.len(), "warning");
            page.gap().styled(&count, theme::CAUTION.bold());
            page.warnings(&self.warnings);
        }
        if !self.moves.is_empty() {
            page.gap();
        }
        for moved in &self.moves {
            page.line(moved.to_string());
        }
    }

    fn write_effect(&self, page: &mut Page, today: Date) {
        if self.plan.month.first() < today {
            page.text("Past days, and days with a saved call, stay as they are.");
        }
        if !self.plan.published {
            page.text(
                "Its numbers and names will be frozen: later data and costs will not move them. \
                 You can still override a day, or undo this.",
            );
        } else if self.moves.is_empty() {
            page.text("Solved again, no published numbers move.");
        } else {
            let moved = format::count(self.moves.len(), "service-day");
            page.text(&format!(
                "Solved again, it moves {moved}, which are listed last."
            ));
        }
        if self.days_changed > 0 {
            let days = format::count(self.days_changed as usize, "day");
            page.text(&format!("People must be told of {days} in all."));
        }
    }
}

impl View for PublishDialog {
    fn scope(&self) -> Scope {
        Scope::Confirm
    }

    fn sync(&mut self, context: &mut Context) {
        let month = self.month;
        let env = TaskEnv {
            state: &self.seen,
            ..context.task_env()
        };
        self.preview.request((), env, move |state, (), progress| {
            PublishPreview::of(state, month, progress)
        });
    }

    fn is_loading(&self) -> bool {
        self.preview.is_running()
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let month = self.month;
        match action {
            Action::Accept => {
                context.close();
                context.propose_later(self.seen.clone(), move |now| {
                    now.publishing().publish(month, SolveMethod::Exact)
                });
            }
            Action::Back => context.close(),
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        let mut page = frame::page(area);
        page.status(self.preview.status(), "Checking the month");
        if let Some(preview) = self.preview.current() {
            preview.write(&mut page, self.seen.today);
        }
        let is_published = self.seen.publishing().is_published(self.month);
        let again = if is_published { " again" } else { "" };
        let title = format!("Publish {}{again}?", self.month.name());
        frame::draw_page(surface, area, &title, page, self.offset);
    }
}
