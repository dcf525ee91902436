//! Everything that can make the dashboard draw again.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::department::{ChangeOutcome, DepartmentState, Failure, PendingChange, Result};
use crate::model::Warning;

pub enum Event {
    Terminal(crossterm::event::Event),
    /// A worker has made progress or has finished.
    Wake,
    /// The department as it now is, and how the last job on it went.
    Answered(DepartmentState, Result<Reply>),
    /// Someone else has changed the department.
    Noticed(DepartmentState, Result<Reply>),
    CannotOpen(Failure),
    Terminate,
}

pub enum Reply {
    /// The department was opened, or someone else changed it.
    Seen,
    Stored(Box<ChangeOutcome>),
    Said(String),
    Wrote {
        written: String,
        warnings: Vec<Warning>,
    },
    /// Nothing is stored until she says yes.
    Asks(Box<Question>),
}

pub struct Question {
    pub title: String,
    pub paragraphs: Vec<String>,
    pub pending: PendingChange,
}

/// Where other threads leave events.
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
