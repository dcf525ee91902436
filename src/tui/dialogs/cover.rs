//! The places that were left open, one after another, each with who could cover it.

use ratatui::layout::Rect;

use super::frame;
use crate::department::Result;
use crate::model::{DateRange, PersonId, format};
use crate::present::people;
use crate::roster::repair::{CoverChoice, VacancyOptions};
use crate::tui::action::{Action, next_around, previous_around};
use crate::tui::context::{Context, View};
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};

/// Of those who could cover, so many are on show at once.
const SHOWN: usize = 8;

pub struct CoverDialog {
    /// Whose places; `None` for everyone's.
    name: Option<PersonId>,
    span: DateRange,
    places: Task<(), Vec<VacancyOptions>>,
    /// The places in hand, among the open places and among those who could cover it.
    place: usize,
    cover: usize,
}

impl CoverDialog {
    pub fn new(name: Option<PersonId>, range: DateRange) -> Self {
        Self {
            name,
            span: range,
            places: Task::default(),
            place: 0,
            cover: 0,
        }
    }

    fn accept(&mut self, place: VacancyOptions, context: &mut Context) {
        let Some(cover) = place.covers.get(self.cover) else {
            return context.close();
        };
        let choice = CoverChoice::By(cover.name.clone());
        self.cover = 0;
        context.propose_later(context.snapshot.clone(), move |now| {
            now.cover(&place, &choice)
        });
    }

    fn write(&self, page: &mut Page, place: &VacancyOptions, context: &Context) {
        page.styled(&people::open_place(place), theme::STRONG).gap();
        if place.covers.is_empty() {
            page.text("Nobody can take it within the rules.");
        } else {
            let mut table = people::covers(place, context.currency());
            for (index, row) in table.rows.iter_mut().enumerate() {
                row[0].insert_str(0, if index == self.cover { "› " } else { "  " });
            }
            table.columns[0].heading.insert_str(0, "  ");
            let first = (self.cover + 1).saturating_sub(SHOWN);
            table.rows = table.rows.into_iter().skip(first).take(SHOWN).collect();
            page.table(&table);
            let hidden = place.covers.len() - first - table.rows.len();
            if hidden > 0 {
                page.note(&format!("  and {hidden} more"));
            }
        }
        if let Some(cover) = place
            .covers
            .get(self.cover)
            .filter(|cover| !cover.also.is_empty())
        {
            let also = format::full_list(&cover.also);
            page.gap().text(&format!("With {}: {also}.", cover.name));
        }
        page.gap();
        for obstacle in &place.ruled_out {
            page.note(&format!("{obstacle}."));
        }
    }
}

impl View for CoverDialog {
    fn scope(&self) -> Scope {
        Scope::Cover
    }

    /// It closes once no place is open, and no change is on its way that could open one.
    fn sync(&mut self, context: &mut Context) {
        let name = self.name.clone();
        let range = self.span;
        self.places.ask((), context.basis(), move |state, (), _| {
            state.vacancy_options(name.as_ref(), range)
        });
        match self.places.current().map(Vec::len) {
            Some(0) if !context.department.is_busy() => context.close(),
            Some(count) => self.place = self.place.min(count.saturating_sub(1)),
            None => {}
        }
    }

    fn is_catching_up(&self) -> bool {
        self.places.is_running()
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let places = self.places.current().map_or(&[][..], Vec::as_slice);
        match (action, places.get(self.place)) {
            (Action::Back, _) => context.close(),
            (Action::Accept, Some(place)) => self.accept(place.clone(), context),
            (Action::Left | Action::Right, Some(_)) => {
                let turn = if action == Action::Left {
                    previous_around
                } else {
                    next_around
                };
                self.place = turn(self.place, places.len());
                self.cover = 0;
            }
            (_, Some(place)) => self.cover = action.place_after(self.cover, place.covers.len()),
            (_, None) => {}
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let mut page = frame::page(area);
        let places = self.places.latest().map_or(&[][..], Vec::as_slice);
        let mut title = "Who covers?".to_owned();
        match places.get(self.place) {
            Some(place) => self.write(&mut page, place, context),
            None => {
                page.status(self.places.status(), "Looking");
            }
        }
        if places.len() > 1 {
            title += &format!(" Place {} of {}", self.place + 1, places.len());
        }
        frame::draw_page(surface, area, &title, page, 0);
    }
}
