//! The thread that owns the department. It stores changes in the order given, and watches for other
//! people's.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::event::{Event, Mailbox, Reply};
use super::task::survive;
use crate::department::Department;
use crate::error::Result;

/// How often the file is checked for other people's changes.
const LOOK_EVERY: Duration = Duration::from_secs(1);

type Job = Box<dyn FnOnce(&mut Department) -> Result<Reply> + Send>;

pub struct Clerk {
    jobs: Sender<(Job, Mailbox)>,
    thread: JoinHandle<()>,
}

impl Clerk {
    pub fn start(
        open: impl FnOnce() -> Result<Department> + Send + 'static,
        mailbox: Mailbox,
    ) -> Result<Self> {
        let (jobs, queue) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || match survive(open) {
            Ok(department) => {
                let events = Sender::clone(&mailbox);
                _ = events.send(Event::Answered(
                    Some(department.snapshot().clone()),
                    Ok(Reply::Seen),
                ));
                drop(mailbox);
                serve(department, &queue, &events);
            }
            Err(error) => _ = mailbox.send(Event::Answered(None, Err(error))),
        })?;
        Ok(Self { jobs, thread })
    }

    pub fn ask(
        &self,
        mailbox: &Mailbox,
        job: impl FnOnce(&mut Department) -> Result<Reply> + Send + 'static,
    ) {
        _ = self.jobs.send((Box::new(job), mailbox.clone()));
    }

    /// Waits for the jobs already given.
    pub fn dismiss(self) {
        drop(self.jobs);
        _ = self.thread.join();
    }
}

fn serve(mut department: Department, queue: &Receiver<(Job, Mailbox)>, events: &Sender<Event>) {
    let mut is_failing = false;
    loop {
        match queue.recv_timeout(LOOK_EVERY) {
            Ok((job, mailbox)) => {
                let reply = survive(|| job(&mut department));
                _ = mailbox.send(Event::Answered(Some(department.snapshot().clone()), reply));
            }
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                let changed = department.refresh();
                // A drive that has gone away is reported once, and not every second.
                match (
                    std::mem::replace(&mut is_failing, changed.is_err()),
                    changed,
                ) {
                    (_, Ok(false)) | (true, Err(_)) => {}
                    (_, changed) => {
                        _ = events.send(Event::Noticed(
                            department.snapshot().clone(),
                            changed.map(|_| Reply::Seen),
                        ))
                    }
                }
            }
        }
    }
}
