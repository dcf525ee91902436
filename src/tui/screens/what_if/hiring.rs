//! What hiring or training one person would save, under the trial.

use ratatui::layout::Rect;

use super::WhatIfQuery;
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
    query: WhatIfQuery,
    hiring: Task<WhatIfQuery, Hiring>,
    offset: usize,
}

impl HiringDialog {
    pub fn new(query: WhatIfQuery) -> Self {
        Self {
            query,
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
        let query = self.query.clone();
        self.hiring
            .request_slow(query, context.task_env(), |state, query, progress| {
                let trial = state.with_settings(&query.settings)?;
                trial.trials().hiring(query.month, progress)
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
