//! What hiring or training one person would save, under the trial.

use ratatui::layout::Rect;

use super::Question;
use crate::department::{Hiring, Result};
use crate::present::people;
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::frame;
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::Surface;

pub struct HiringDialog {
    question: Question,
    hiring: Task<Question, Hiring>,
    offset: usize,
}

impl HiringDialog {
    pub fn new(question: Question) -> Self {
        Self {
            question,
            hiring: Task::default(),
            offset: 0,
        }
    }
}

impl View for HiringDialog {
    fn scope(&self) -> Scope {
        Scope::Notice
    }

    fn sync(&mut self, context: &mut Context) {
        let question = self.question.clone();
        self.hiring
            .ask_slow(question, context.basis(), |state, question, progress| {
                let trial = state.with_settings(&question.settings)?;
                trial.hiring(question.month, progress)
            });
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Back => context.close(),
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let mut page = frame::page(area);
        page.status(self.hiring.status(), "Solving each with names");
        if let Some(hiring) = self.hiring.current() {
            let currency = context.currency();
            page.styled(&people::hiring_headline(hiring, currency), theme::STRONG)
                .note(people::BEFORE_SALARY)
                .gap()
                .table(&people::hiring(hiring, currency));
        }
        frame::draw_page(surface, area, "Hire or train one person", page, self.offset);
    }
}
