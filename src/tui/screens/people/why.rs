//! The reasons for one person's day, and who else works it.

use ratatui::layout::Rect;

use super::{day, marks};
use crate::department::Result;
use crate::model::{Crew, Date, PersonId, ServiceDay};
use crate::roster::{Explanation, PersonMonth, RosterReport};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::frame;
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::Surface;

pub struct WhyDialog {
    name: PersonId,
    day: ServiceDay,
    crew: Crew,
    explanation: Task<(), Explanation>,
    offset: usize,
}

impl WhyDialog {
    pub fn new(roster: &RosterReport, person: &PersonMonth, date: Date) -> Self {
        let service = day::service_on(person, date);
        Self {
            name: person.name.clone(),
            day: ServiceDay::new(service, date),
            crew: roster.crew(service, date).cloned().unwrap_or_default(),
            explanation: Task::default(),
            offset: 0,
        }
    }
}

impl View for WhyDialog {
    fn scope(&self) -> Scope {
        Scope::Notice
    }

    fn sync(&mut self, context: &mut Context) {
        let name = self.name.clone();
        let date = self.day.date;
        self.explanation
            .request((), context.task_env(), move |state, (), _| {
                state.plans().explain_day(&name, date)
            });
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Back => context.close(),
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        let mut page = frame::page(area);
        page.status(self.explanation.status(), "Working it out");
        if let Some(explanation) = self.explanation.current() {
            page.styled(&explanation.headline(), theme::STRONG);
            for reason in &explanation.reasons {
                page.labelled("·", 2, reason);
            }
        }
        page.heading(&self.day.to_string());
        day::write_names(&mut page, &self.crew);
        page.gap().note(marks::KEY);
        frame::draw_page(surface, area, "Why this day", page, self.offset);
    }
}
