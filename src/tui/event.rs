//! Everything that can make the dashboard draw again.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::department::{ChangeOutcome, DepartmentState, Failure, PendingChange, Result};
use crate::model::Warning;

pub enum Event {
    Terminal(crossterm::event::Event),
    Wake,
    JobDone(DepartmentState, Result<Reply>),
    ExternalChange(DepartmentState, Result<Reply>),
    CannotOpen(Failure),
    Terminate,
}

pub enum Reply {
    /// The department was opened, or someone else changed it.
    Refreshed,
    Stored(Box<ChangeOutcome>),
    Message(String),
    Exported {
        written: String,
        warnings: Vec<Warning>,
    },
    /// Nothing is stored until it is confirmed.
    NeedsConfirmation(Box<Confirmation>),
}

pub struct Confirmation {
    pub title: String,
    pub paragraphs: Vec<String>,
    pub pending: PendingChange,
}

#[derive(Clone)]
pub struct Mailbox(Arc<Sender<Event>>);

impl Mailbox {
    pub fn new(events: Sender<Event>) -> Self {
        Self(Arc::new(events))
    }

    /// Once the dashboard has ended nobody reads it, and nobody needs to.
    pub fn post(&self, event: Event) {
        self.0.send(event).ok();
    }

    /// A clone stands for a job under way. This is the same address for whatever only watches.
    pub fn for_watcher(&self) -> Self {
        Self::new(Sender::clone(&self.0))
    }

    #[cfg(test)]
    pub fn has_jobs_under_way(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }
}
