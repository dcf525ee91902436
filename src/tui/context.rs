//! What every screen and dialog shares, and what each must provide.

use std::path::PathBuf;
use std::sync::Arc;

use chrono::Datelike;
use ratatui::layout::Rect;

use super::action::Action;
use super::changes;
use super::department_thread::DepartmentThread;
use super::event::{Mailbox, Reply};
use super::keys::Scope;
use super::screen::Screen;
use super::task::TaskEnv;
use super::widgets::{Surface, TextField};
use crate::department::{Department, DepartmentState, Proposal, Result, SeenProposal};
use crate::model::calendar::add_days;
use crate::model::format::Currency;
use crate::model::{Date, KeyValue, Month, YEARS};

#[derive(Clone, Debug, Default)]
pub struct LaunchOptions {
    pub files: Vec<PathBuf>,
    /// Where to offer to keep a new department.
    pub path: PathBuf,
    pub today: Option<Date>,
    pub settings: Vec<KeyValue>,
}

impl LaunchOptions {
    pub fn new_department(&self) -> Result<Department> {
        Department::for_import(self.today, &self.settings)
    }
}

/// A screen or a dialog.
pub trait View {
    fn scope(&self) -> Scope;

    /// Asks for whatever should be on show, and collects what is ready. Called after every event.
    fn sync(&mut self, _context: &mut Context) {}

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()>;

    /// Whether the footer should name the key. It leaves out those that could only be refused.
    fn offers(&self, _action: Action, _context: &Context) -> bool {
        true
    }

    /// The field that typing goes to.
    fn field(&mut self, _context: &Context) -> Option<&mut TextField> {
        None
    }

    fn enter(&mut self) {}

    fn department_changed(&mut self, _context: &Context) {}

    /// Whether a quick answer is on its way, which keys that were typed ahead should wait for.
    fn is_loading(&self) -> bool {
        false
    }

    /// Whether a dialog hides the screen, and so stands behind those that open over it.
    fn fills_the_screen(&self) -> bool {
        false
    }

    /// Whether digits are typed into a field, and so cannot choose screens.
    fn takes_digits(&self) -> bool {
        false
    }

    fn has_field_for(&self, _action: Action, _context: &Context) -> bool {
        false
    }

    /// What would be lost by quitting now.
    fn unsaved(&self, _context: &Context) -> Option<&'static str> {
        None
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context);
}

pub enum AppRequest {
    Open(Box<dyn View>),
    Close,
    CloseAll,
    Show(Screen),
    Quit,
}

pub enum StatusMessage {
    Done(String),
    Refused(String),
}

pub struct Context {
    pub state: DepartmentState,
    /// Rises with each new state.
    pub version: u64,
    /// The selected day, which Month, What-if and People share.
    pub date: Date,
    pub launch: Arc<LaunchOptions>,
    pub mailbox: Mailbox,
    pub department: DepartmentThread,
    /// Shown until the next key.
    pub message: Option<StatusMessage>,
    pub scroll_limit: usize,
    pub requests: Vec<AppRequest>,
}

impl Context {
    pub fn month(&self) -> Month {
        Month::of(self.date)
    }

    pub fn currency(&self) -> &Currency {
        &self.state.settings.currency
    }

    pub fn task_env(&self) -> TaskEnv<'_> {
        TaskEnv {
            state: &self.state,
            version: self.version,
            mailbox: &self.mailbox,
        }
    }

    pub fn open(&mut self, dialog: impl View + 'static) {
        self.requests.push(AppRequest::Open(Box::new(dialog)));
    }

    pub fn close(&mut self) {
        self.requests.push(AppRequest::Close);
    }

    pub fn show_message(&mut self, message: impl Into<String>) {
        self.message = Some(StatusMessage::Done(message.into()));
    }

    pub fn with_department(
        &mut self,
        job: impl FnOnce(&mut Department) -> Result<Reply> + Send + 'static,
    ) {
        self.department.send(self.mailbox.clone(), job);
    }

    /// Runs a quick `use_case` on the state that was `seen`, and has it stored.
    pub fn propose(
        &mut self,
        seen: &DepartmentState,
        use_case: impl Fn(&DepartmentState) -> Result<Proposal> + Send + Sync + 'static,
    ) -> Result<()> {
        self.submit(seen.review(use_case)?);
        Ok(())
    }

    /// As [`Self::propose`], for a use case that may have to solve, and so must not run here.
    pub fn propose_later(
        &mut self,
        seen: DepartmentState,
        use_case: impl Fn(&DepartmentState) -> Result<Proposal> + Send + Sync + 'static,
    ) {
        self.with_department(move |department| changes::submit(department, seen.review(use_case)?));
    }

    pub fn submit(&mut self, proposal: SeenProposal) {
        self.with_department(|department| changes::submit(department, proposal));
    }

    pub fn move_date(&mut self, action: Action) {
        let date = match action {
            Action::Left => add_days(self.date, -1),
            Action::Right => add_days(self.date, 1),
            Action::Earlier => self.month().plus(-1).day(self.date.day()),
            Action::Later => self.month().plus(1).day(self.date.day()),
            Action::Today => self.state.today,
            Action::SelectDay { date, .. } => date,
            _ => self.date,
        };
        if YEARS.contains(&date.year()) {
            self.date = date;
        }
    }

    pub fn scrolled(&self, offset: usize, action: Action) -> usize {
        action.moved_index(offset, self.scroll_limit + 1)
    }
}
