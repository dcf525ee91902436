//! A month's statement, over the whole screen. Each row opens to the dates behind its amounts.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Clear;
use strum::VariantArray;

use super::{ExportOffer, export_form};
use crate::analysis::Statement;
use crate::department::{DepartmentState, ExportKind, ExportRequest, Result};
use crate::model::Month;
use crate::model::format::{self, Currency};
use crate::present::statement;
use crate::tui::action::{Action, next_wrapping, previous_wrapping};
use crate::tui::context::{Context, View};
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface, Tab, cells, draw_tabs, stacked};

#[derive(Clone, Copy, PartialEq, VariantArray, derive_more::Display)]
enum StatementTab {
    Services,
    Pay,
    Missing,
    #[display("Rates and notes")]
    Notes,
}

pub struct StatementView {
    month: Month,
    statement: Task<Month, Statement>,
    tab: StatementTab,
    row: usize,
    is_opened: bool,
    offset: usize,
}

impl StatementView {
    /// Of the selected month if it has begun, else of last month, or of this one where only that
    /// was published.
    pub fn new(selected: Month, state: &DepartmentState) -> Self {
        let is_published = |month| state.publishing().is_published(month);
        let this_month = Month::of(state.today);
        let month = if selected <= this_month {
            selected
        } else if is_published(this_month) && !is_published(state.last_month()) {
            this_month
        } else {
            state.last_month()
        };
        Self {
            month,
            statement: Task::default(),
            tab: StatementTab::Services,
            row: 0,
            is_opened: false,
            offset: 0,
        }
    }

    fn rows(&self) -> usize {
        match (self.statement.current(), self.tab) {
            (Some(statement), StatementTab::Services) => statement.services.len(),
            (Some(statement), StatementTab::Pay) => statement.people.len(),
            _ => 0,
        }
    }

    fn show(&mut self, month: Month, tab: usize) {
        self.month = month;
        self.tab = StatementTab::VARIANTS[tab];
        self.row = 0;
        self.is_opened = false;
        self.offset = 0;
    }

    /// With the dates of the selected row, where they fit whole.
    fn draw_list(
        &self,
        surface: &mut Surface,
        area: Rect,
        statement: &Statement,
        currency: &Currency,
    ) {
        let mut foot = Page::new(area.width);
        let table = if self.tab == StatementTab::Pay {
            foot.note(statement::KEY_TO_PAY);
            statement::people(statement, currency)
        } else {
            foot.text(&statement::headline(statement, currency));
            foot.note(statement::KEY_TO_SERVICES).gap();
            foot.warnings(&statement.warnings);
            statement::services(statement, currency)
        };
        let kept = cells(foot.height()).min(area.height / 3) + 1;
        let rows = cells(table.rows.len() + 1).min(area.height.saturating_sub(kept));
        let [list, below] = stacked(area, rows);
        surface.list(list, &table, self.row);
        let mut dates = Page::new(area.width);
        self.write(&mut dates, statement, currency);
        if usize::from(foot.room_in(below)) > dates.height() {
            foot.gap().append(dates);
        }
        surface.render(below, foot);
    }

    fn write(&self, page: &mut Page, statement: &Statement, currency: &Currency) {
        match self.tab {
            StatementTab::Services => {
                if let Some(service) = statement.services.get(self.row) {
                    let days = statement::days(statement, &service.service, currency);
                    page.heading(&service.service).table(&days);
                }
            }
            StatementTab::Pay => {
                let Some(person) = statement.people.get(self.row) else {
                    page.text("The month has no names on record, so nobody's pay is known.");
                    return;
                };
                page.heading(&person.name)
                    .warnings(statement::unknown_days(person))
                    .table(&statement::items(person, currency));
            }
            StatementTab::Missing => {
                let missing = statement::missing(statement);
                if missing.is_empty() {
                    page.text("No day lacks a figure.");
                }
                for sentence in &missing {
                    page.text(sentence);
                }
                page.gap().warnings(&statement.warnings);
            }
            StatementTab::Notes => {
                page.table(&statement::rates(statement, currency));
                for note in &statement.notes {
                    page.gap().text(note);
                }
            }
        }
    }

    fn is_a_list(&self) -> bool {
        self.rows() > 0 && !self.is_opened
    }
}

impl View for StatementView {
    fn scope(&self) -> Scope {
        Scope::Statement
    }

    fn fills_the_screen(&self) -> bool {
        true
    }

    fn is_loading(&self) -> bool {
        self.statement.is_running()
    }

    fn sync(&mut self, context: &mut Context) {
        self.statement
            .request(self.month, context.task_env(), |state, month, _| {
                state.reports().statement(month)
            });
    }

    fn offers(&self, action: Action, _: &Context) -> bool {
        action != Action::Accept || self.is_a_list()
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let month = self.month;
        let tab = self.tab as usize;
        let this_month = Month::of(context.state.today);
        match action {
            Action::Back if !self.is_opened => context.close(),
            Action::Back | Action::Accept => {
                self.is_opened = self.is_a_list();
                self.offset = 0;
            }
            Action::Left => self.show(month, previous_wrapping(tab, StatementTab::VARIANTS.len())),
            Action::Right => self.show(month, next_wrapping(tab, StatementTab::VARIANTS.len())),
            Action::SelectTab(tab) => self.show(month, tab),
            Action::Earlier => self.show(month.plus(-1), tab),
            Action::Later => self.show(month.plus(1).min(this_month), tab),
            Action::Export => {
                let export = ExportRequest {
                    month: Some(month),
                    ..ExportRequest::of(ExportKind::Statement)
                };
                let offer = ExportOffer {
                    export,
                    name: format!("the statement for {}", month.name()),
                    stem: format!("statement-{month}"),
                };
                context.open(export_form(offer, Vec::new()));
            }
            _ if self.is_a_list() => self.row = action.moved_index(self.row, self.rows()),
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        surface.render(area.outer(Margin::new(1, 0)), Clear);
        let line = Constraint::Length(1);
        let [title, bar, _, body] =
            Layout::vertical([line, line, line, Constraint::Fill(1)]).areas(area);
        let mut page = Page::new(body.width);
        let Some(statement) = self.statement.current() else {
            page.status(self.statement.status(), "Adding up");
            return surface.render(area, page);
        };
        surface.line(title, Line::styled(statement.title(), theme::STRONG));
        let missing = statement
            .days
            .iter()
            .filter(|day| !day.lacks.is_empty())
            .count();
        let tabs = StatementTab::VARIANTS.iter().map(|&shown| Tab {
            title: match shown {
                StatementTab::Missing if missing > 0 => {
                    format!(" {shown}: {} ", format::count(missing, "service-day")).into()
                }
                _ => format!(" {shown} ").into(),
            },
            on_click: Action::SelectTab(shown as usize),
        });
        draw_tabs(surface, bar, tabs.collect(), self.tab as usize);
        if self.is_a_list() {
            return self.draw_list(surface, body, statement, context.currency());
        }
        self.write(&mut page, statement, context.currency());
        surface.scrolled(body, page, self.offset);
    }
}
