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
use crate::tui::action::{Action, next_wrapping, previous_wrapping};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::{ExportOffer, Form, export_form, save_as_form};
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::Task;
use crate::tui::widgets::{Surface, Tab, draw_tabs, stacked};
use overview::Overview;

#[derive(Clone, Copy, Default, PartialEq, VariantArray)]
enum DataTab {
    #[default]
    Overview,
    Settings,
    Services,
    Answers,
    Log,
}

#[derive(Default)]
pub struct DataScreen {
    overview: Task<(), Overview>,
    tab: DataTab,
    /// The row selected, or the overview's scroll.
    row: usize,
}

impl DataTab {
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

impl DataScreen {
    fn show(&mut self, tab: usize) {
        self.tab = DataTab::VARIANTS[tab];
        self.row = 0;
    }

    fn open_row(&self, context: &mut Context) {
        let state = context.state.clone();
        match self.tab {
            DataTab::Overview | DataTab::Services | DataTab::Answers => {}
            DataTab::Settings => {
                if let Some(setting) = state.config().setting_rows().into_iter().nth(self.row) {
                    context.open(settings::form(state, setting));
                }
            }
            DataTab::Log => {
                if let Some(entry) = log::nth_latest(state.log(), self.row) {
                    context.open(log::notice(entry.clone()));
                }
            }
        }
    }

    /// What is on show comes first.
    fn export_form(&self) -> Form {
        let mut offers = vec![
            ExportOffer::list(ExportKind::History, "the history", "history"),
            ExportOffer::list(ExportKind::Log, "the log", "log"),
            ExportOffer::list(ExportKind::Bookings, "the bookings so far", "bookings"),
        ];
        let first = offers.remove(usize::from(self.tab == DataTab::Log));
        export_form(first, offers)
    }

    fn moved_index(&self, action: Action, context: &Context) -> usize {
        let state = &context.state;
        match self.tab {
            DataTab::Overview => context.scrolled(self.row, action),
            DataTab::Settings => action.moved_index(self.row, state.config().setting_rows().len()),
            DataTab::Services => action.moved_index(self.row, state.services().all().count()),
            DataTab::Answers => action.moved_index(self.row, state.imports().saved_answers().len()),
            DataTab::Log => action.moved_index(self.row, state.log().entries().len()),
        }
    }
}

impl View for DataScreen {
    fn scope(&self) -> Scope {
        match self.tab {
            DataTab::Services => Scope::Services,
            DataTab::Answers => Scope::Answers,
            _ => Scope::Data,
        }
    }

    fn sync(&mut self, context: &mut Context) {
        self.overview
            .request((), context.task_env(), |state, (), _| Overview::of(state));
    }

    /// A merger leaves fewer services, and forgetting fewer answers.
    fn department_changed(&mut self, context: &Context) {
        let state = &context.state;
        let rows = match self.tab {
            DataTab::Services => state.services().all().count(),
            DataTab::Answers => state.imports().saved_answers().len(),
            _ => return,
        };
        self.row = self.row.min(rows.saturating_sub(1));
    }

    fn offers(&self, action: Action, context: &Context) -> bool {
        match (action, self.tab) {
            (Action::Edit, DataTab::Overview) => false,
            (Action::Remove, DataTab::Answers) => {
                !context.state.imports().saved_answers().is_empty()
            }
            _ => true,
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let tab = self.tab as usize;
        match action {
            Action::Left => self.show(previous_wrapping(tab, DataTab::VARIANTS.len())),
            Action::Right => self.show(next_wrapping(tab, DataTab::VARIANTS.len())),
            Action::SelectTab(tab) => self.show(tab),
            Action::Save if context.state.simulated => refuse!(UiRefusal::SampleNotKept),
            Action::Save if context.state.path.is_some() => {
                context.show_message("Every change is saved as it is made.");
            }
            Action::Save => context.open(save_as_form("", context)),
            Action::Export => context.open(self.export_form()),
            Action::Add | Action::Edit | Action::Rename | Action::Merge | Action::Remove
                if self.tab == DataTab::Services =>
            {
                services::act(action, self.row, context)?
            }
            Action::Remove if self.tab == DataTab::Answers => answers::forget(self.row, context)?,
            Action::Edit => self.open_row(context),
            _ => self.row = self.moved_index(action, context),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let [bar, body] = stacked(area, 1);
        let tabs = DataTab::VARIANTS.iter().map(|&shown| Tab {
            title: format!(" {} ", shown.title()).into(),
            on_click: Action::SelectTab(shown as usize),
        });
        draw_tabs(surface, bar, tabs.collect(), self.tab as usize);
        let state = &context.state;
        match self.tab {
            DataTab::Overview => {
                let page = overview::page(&self.overview, state, body);
                surface.scrolled(body, page, self.row);
            }
            DataTab::Settings => settings::draw(surface, body, state, self.row),
            DataTab::Services => services::draw(surface, body, state, self.row),
            DataTab::Answers => answers::draw(surface, body, state, self.row),
            DataTab::Log => log::draw(surface, body, state.log(), self.row),
        }
    }
}
