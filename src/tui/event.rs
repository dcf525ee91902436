//! Everything that can make the dashboard draw again.

use std::sync::Arc;
use std::sync::mpsc::Sender;

use crate::department::{Outcome, Pending, Snapshot};
use crate::error::Result;

pub enum Event {
    Terminal(crossterm::event::Event),
    /// A worker has made progress or has finished.
    Wake,
    /// The department as it now is, and how the clerk's last job went.
    Answered(Option<Snapshot>, Result<Reply>),
    /// The clerk has seen, unasked, that someone else changed the department.
    Noticed(Snapshot, Result<Reply>),
    Terminate,
}

pub enum Reply {
    /// The department was opened, or someone else changed it.
    Seen,
    Stored(Box<Outcome>),
    Said(String),
    /// Nothing is stored until she says yes.
    Asks(Box<Question>),
}

pub struct Question {
    pub title: String,
    pub paragraphs: Vec<String>,
    pub pending: Pending,
}

/// Each job that is under way holds a clone, and nothing else but the context does.
pub type Mailbox = Arc<Sender<Event>>;
