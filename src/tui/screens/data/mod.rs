//! Data: what is loaded, the settings, the services, the import's answers, and the change log.

mod answers;
mod log;
mod overview;
mod services;
mod settings;
mod workload;

use ratatui::layout::Rect;
use strum::VariantArray;

use crate::department::{ExportKind, Result};
use crate::error::refuse;
use crate::tui::action::{Action, next_around, previous_around};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::{Form, Offer, export_form, keep_form};
use crate::tui::keys::Scope;
use crate::tui::objection::Objection;
use crate::tui::task::Task;
use crate::tui::widgets::{Surface, Tab, draw_tabs, stacked};
use overview::Overview;

#[derive(Clone, Copy, Default, PartialEq, VariantArray)]
enum Part {
    #[default]
    Overview,
    Settings,
    Services,
    Answers,
    Log,
}

#[derive(Default)]
pub struct Data {
    overview: Task<(), Overview>,
    part: Part,
    /// The row selected, or the overview's scroll.
    place: usize,
}

impl Part {
    fn title(self) -> &'static str {
        match self {
            Self::Overview => "Overview",
            Self::Settings => "Settings",
            Self::Services => "Services",
            Self::Answers => "Answers",
            Self::Log => "Change log",
        }
    }
}

impl Data {
    fn show(&mut self, tab: usize) {
        self.part = Part::VARIANTS[tab];
        self.place = 0;
    }

    fn open_row(&self, context: &mut Context) {
        let state = context.snapshot.clone();
        match self.part {
            Part::Overview | Part::Services | Part::Answers => {}
            Part::Settings => {
                if let Some(setting) = state.setting_rows().into_iter().nth(self.place) {
                    context.open(settings::form(state, setting));
                }
            }
            Part::Log => {
                if let Some(entry) = log::nth_latest(&state.records.log, self.place) {
                    context.open(log::notice(entry.clone()));
                }
            }
        }
    }

    /// What is on show comes first.
    fn export_form(&self) -> Form {
        let mut offers = vec![
            Offer::list(ExportKind::History, "the history", "history"),
            Offer::list(ExportKind::Log, "the log", "log"),
            Offer::list(ExportKind::Bookings, "the bookings so far", "bookings"),
        ];
        let first = offers.remove(usize::from(self.part == Part::Log));
        export_form(first, offers)
    }

    fn place_after(&self, action: Action, context: &Context) -> usize {
        let state = &context.snapshot;
        match self.part {
            Part::Overview => context.scrolled(self.place, action),
            Part::Settings => action.place_after(self.place, state.setting_rows().len()),
            Part::Services => action.place_after(self.place, state.records.services().count()),
            Part::Answers => action.place_after(self.place, state.records.layouts.len()),
            Part::Log => action.place_after(self.place, state.records.log.entries().len()),
        }
    }
}

impl View for Data {
    fn scope(&self) -> Scope {
        match self.part {
            Part::Services => Scope::Services,
            Part::Answers => Scope::Answers,
            _ => Scope::Data,
        }
    }

    fn sync(&mut self, context: &mut Context) {
        self.overview
            .ask((), context.basis(), |state, (), _| Overview::of(state));
    }

    /// A merger leaves fewer services, and forgetting fewer answers.
    fn department_changed(&mut self, context: &Context) {
        let records = &context.snapshot.records;
        let rows = match self.part {
            Part::Services => records.services().count(),
            Part::Answers => records.layouts.len(),
            _ => return,
        };
        self.place = self.place.min(rows.saturating_sub(1));
    }

    fn offers(&self, action: Action, context: &Context) -> bool {
        match (action, self.part) {
            (Action::Edit, Part::Overview) => false,
            (Action::Remove, Part::Answers) => !context.snapshot.records.layouts.is_empty(),
            _ => true,
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let tab = self.part as usize;
        match action {
            Action::Left => self.show(previous_around(tab, Part::VARIANTS.len())),
            Action::Right => self.show(next_around(tab, Part::VARIANTS.len())),
            Action::SelectTab(tab) => self.show(tab),
            Action::Save if context.snapshot.simulated => refuse!(Objection::SampleNotKept),
            Action::Save if context.snapshot.path.is_some() => {
                context.say("Every change is saved as it is made.");
            }
            Action::Save => context.open(keep_form("", context)),
            Action::Export => context.open(self.export_form()),
            Action::Add | Action::Edit | Action::Rename | Action::Merge | Action::Remove
                if self.part == Part::Services =>
            {
                services::act(action, self.place, context)?
            }
            Action::Remove if self.part == Part::Answers => answers::forget(self.place, context)?,
            Action::Edit => self.open_row(context),
            _ => self.place = self.place_after(action, context),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let [bar, body] = stacked(area, 1);
        let tabs = Part::VARIANTS.iter().map(|&part| Tab {
            title: format!(" {} ", part.title()).into(),
            on_click: Action::SelectTab(part as usize),
        });
        draw_tabs(surface, bar, tabs.collect(), self.part as usize);
        let state = &context.snapshot;
        match self.part {
            Part::Overview => {
                let page = overview::page(&self.overview, state, body);
                surface.scrolled(body, page, self.place);
            }
            Part::Settings => settings::draw(surface, body, state, self.place),
            Part::Services => services::draw(surface, body, state, self.place),
            Part::Answers => answers::draw(surface, body, &state.records, self.place),
            Part::Log => log::draw(surface, body, &state.records.log, self.place),
        }
    }
}
