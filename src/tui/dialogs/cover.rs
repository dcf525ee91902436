//! Steps through the vacancies, each with who could cover it.

use ratatui::layout::Rect;

use super::frame;
use crate::department::Result;
use crate::model::{DateRange, PersonId, format};
use crate::present::people;
use crate::roster::repair::{CoverChoice, VacancyOptions};
use crate::tui::action::{Action, next_wrapping, previous_wrapping};
use crate::tui::context::{Context, View};
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};

const MAX_SHOWN: usize = 8;

pub struct CoverDialog {
    /// `None` for everyone's vacancies.
    name: Option<PersonId>,
    range: DateRange,
    vacancies: Task<(), Vec<VacancyOptions>>,
    vacancy: usize,
    cover: usize,
}

impl CoverDialog {
    pub fn new(name: Option<PersonId>, range: DateRange) -> Self {
        Self {
            name,
            range,
            vacancies: Task::default(),
            vacancy: 0,
            cover: 0,
        }
    }

    fn accept(&mut self, vacancy: VacancyOptions, context: &mut Context) {
        let Some(cover) = vacancy.covers.get(self.cover) else {
            return context.close();
        };
        let choice = CoverChoice::By(cover.name.clone());
        self.cover = 0;
        context.propose_later(context.state.clone(), move |now| {
            now.absences().cover(&vacancy, &choice)
        });
    }

    fn write(&self, page: &mut Page, vacancy: &VacancyOptions, context: &Context) {
        page.styled(&people::vacancy(vacancy), theme::STRONG).gap();
        if vacancy.covers.is_empty() {
            page.text("Nobody can take it within the rules.");
        } else {
            let mut table = people::covers(vacancy, context.currency());
            for (index, row) in table.rows.iter_mut().enumerate() {
                row[0].insert_str(0, if index == self.cover { "› " } else { "  " });
            }
            table.columns[0].heading.insert_str(0, "  ");
            let first = (self.cover + 1).saturating_sub(MAX_SHOWN);
            table.rows = table.rows.into_iter().skip(first).take(MAX_SHOWN).collect();
            page.table(&table);
            let hidden = vacancy.covers.len() - first - table.rows.len();
            if hidden > 0 {
                page.note(&format!("  and {hidden} more"));
            }
        }
        if let Some(cover) = vacancy
            .covers
            .get(self.cover)
            .filter(|cover| !cover.also.is_empty())
        {
            let also = format::full_list(&cover.also);
            page.gap().text(&format!("With {}: {also}.", cover.name));
        }
        page.gap();
        for obstacle in &vacancy.ruled_out {
            page.note(&format!("{obstacle}."));
        }
    }
}

impl View for CoverDialog {
    fn scope(&self) -> Scope {
        Scope::Cover
    }

    /// Closes once no vacancy is left, and no pending change could open one.
    fn sync(&mut self, context: &mut Context) {
        let name = self.name.clone();
        let range = self.range;
        self.vacancies
            .request((), context.task_env(), move |state, (), _| {
                state.absences().vacancy_options(name.as_ref(), range)
            });
        match self.vacancies.current().map(Vec::len) {
            Some(0) if !context.department.is_busy() => context.close(),
            Some(count) => self.vacancy = self.vacancy.min(count.saturating_sub(1)),
            None => {}
        }
    }

    fn is_loading(&self) -> bool {
        self.vacancies.is_running()
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let vacancies = self.vacancies.current().map_or(&[][..], Vec::as_slice);
        match (action, vacancies.get(self.vacancy)) {
            (Action::Back, _) => context.close(),
            (Action::Accept, Some(vacancy)) => self.accept(vacancy.clone(), context),
            (Action::Left | Action::Right, Some(_)) => {
                let turn = if action == Action::Left {
                    previous_wrapping
                } else {
                    next_wrapping
                };
                self.vacancy = turn(self.vacancy, vacancies.len());
                self.cover = 0;
            }
            (_, Some(vacancy)) => self.cover = action.moved_index(self.cover, vacancy.covers.len()),
            (_, None) => {}
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let mut page = frame::page(area);
        let vacancies = self.vacancies.latest().map_or(&[][..], Vec::as_slice);
        let mut title = "Who covers?".to_owned();
        match vacancies.get(self.vacancy) {
            Some(vacancy) => self.write(&mut page, vacancy, context),
            None => {
                page.status(self.vacancies.status(), "Looking");
            }
        }
        if vacancies.len() > 1 {
            title += &format!(" Place {} of {}", self.vacancy + 1, vacancies.len());
        }
        frame::draw_page(surface, area, &title, page, 0);
    }
}
