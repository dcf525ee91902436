//! What every screen and dialog shares, and what each must provide.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::Arc;

use chrono::Datelike;
use ratatui::layout::Rect;

use super::changes;
use super::clerk::Clerk;
use super::event::{Mailbox, Reply};
use super::keys::{Action, Scope};
use super::widgets::{Canvas, Field};
use crate::department::{Department, Intent, Proposal, Snapshot};
use crate::error::Result;
use crate::model::format::Currency;
use crate::model::{Assignment, Date, Month, YEARS};

/// What the command line asked for.
#[derive(Clone, Debug, Default)]
pub struct Launch {
    /// Files to import at once.
    pub files: Vec<PathBuf>,
    /// Where to offer to keep a new department.
    pub path: PathBuf,
    pub today: Option<Date>,
    pub settings: Vec<Assignment>,
}

/// A screen or a dialog.
pub trait View {
    /// Which keys apply.
    fn scope(&self) -> Scope;

    /// Asks for whatever should be on show, and collects what is ready. Called after every event.
    fn sync(&mut self, _context: &mut Context) {}

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()>;

    /// The field that typing goes to.
    fn field(&mut self, _context: &Context) -> Option<&mut Field> {
        None
    }

    /// Called when a screen comes to the front.
    fn enter(&mut self) {}

    /// Called for every screen when there is a new snapshot.
    fn department_changed(&mut self, _context: &Context) {}

    /// Whether a quick answer is on its way, which keys that were typed ahead should wait for.
    fn is_catching_up(&self) -> bool {
        false
    }

    /// Whether digits are typed into a field, and so cannot choose screens.
    fn takes_digits(&self) -> bool {
        false
    }

    /// Whether Tab, or Shift-Tab, stays on this screen.
    fn has_field_for(&self, _action: Action, _context: &Context) -> bool {
        false
    }

    /// What would be lost by quitting now.
    fn unsaved(&self, _context: &Context) -> Option<&'static str> {
        None
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context);
}

/// What a view asks of the application.
pub enum Request {
    Open(Box<dyn View>),
    Close,
    CloseAll,
    Show(usize),
    Quit,
}

pub struct Context {
    pub snapshot: Snapshot,
    /// Rises with each new snapshot.
    pub version: u64,
    /// The day in hand, which Month, What-if and People share.
    pub date: Date,
    pub launch: Arc<Launch>,
    pub mailbox: Mailbox,
    pub clerk: Clerk,
    pub jobs_with_clerk: Cell<usize>,
    /// Shown until the next key.
    pub message: Option<Result<String, String>>,
    /// How far the text last drawn can be scrolled.
    pub scroll_limit: usize,
    pub requests: Vec<Request>,
}

impl Context {
    pub fn month(&self) -> Month {
        Month::of(self.date)
    }

    pub fn currency(&self) -> &Currency {
        &self.snapshot.settings.currency
    }

    pub fn open(&mut self, dialog: impl View + 'static) {
        self.requests.push(Request::Open(Box::new(dialog)));
    }

    pub fn say(&mut self, message: impl Into<String>) {
        self.message = Some(Ok(message.into()));
    }

    pub fn ask_clerk(&self, job: impl FnOnce(&mut Department) -> Result<Reply> + Send + 'static) {
        self.jobs_with_clerk.update(|jobs| jobs + 1);
        self.clerk.ask(&self.mailbox, job);
    }

    /// Runs a quick `use_case` on the snapshot that she has `seen`, and has the clerk store it.
    pub fn propose(
        &self,
        seen: &Snapshot,
        use_case: impl Fn(&Snapshot) -> Result<Proposal> + Send + Sync + 'static,
    ) -> Result<()> {
        self.submit(seen.intend(use_case)?);
        Ok(())
    }

    /// As [`Self::propose`], for a use case that may have to solve, and so is left wholly to the
    /// clerk.
    pub fn propose_later(
        &self,
        seen: Snapshot,
        use_case: impl Fn(&Snapshot) -> Result<Proposal> + Send + Sync + 'static,
    ) {
        self.ask_clerk(move |department| changes::submit(department, seen.intend(use_case)?));
    }

    pub fn submit(&self, intent: Intent) {
        self.ask_clerk(|department| changes::submit(department, intent));
    }

    /// Moves the day in hand, for the actions that do so. Says whether this was one.
    pub fn move_date(&mut self, action: Action) -> bool {
        let date = match action {
            Action::Left => self.date.pred_opt(),
            Action::Right => self.date.succ_opt(),
            Action::Earlier => Some(self.month().plus(-1).day(self.date.day())),
            Action::Later => Some(self.month().plus(1).day(self.date.day())),
            Action::Today => Some(self.snapshot.today),
            _ => return false,
        };
        self.date = date
            .filter(|date| YEARS.contains(&date.year()))
            .unwrap_or(self.date);
        true
    }

    /// Moves a place in a list of `length`, for the actions that do so.
    pub fn step(place: &mut usize, action: Action, length: usize) {
        let moved = match action {
            Action::Up => place.saturating_sub(1),
            Action::Down => *place + 1,
            Action::PageUp => place.saturating_sub(10),
            Action::PageDown => *place + 10,
            Action::Pick(row, _) => row,
            _ => *place,
        };
        *place = moved.min(length.saturating_sub(1));
    }

    /// Scrolls the text last drawn.
    pub fn scroll(&self, offset: &mut usize, action: Action) {
        Self::step(offset, action, self.scroll_limit + 1);
    }
}
