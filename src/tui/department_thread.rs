//! The thread that owns the department. It stores changes in the order given, and watches for other
//! people's.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::event::{Event, Mailbox, Reply};
use super::task::catching_panics;
use crate::department::{Department, Result};

const POLL_INTERVAL: Duration = Duration::from_secs(1);

type DepartmentWork = Box<dyn FnOnce(&mut Department) -> Result<Reply> + Send>;

struct Job {
    work: DepartmentWork,
    reply_to: Mailbox,
}

pub struct DepartmentThread {
    jobs: Sender<Job>,
    thread: JoinHandle<()>,
    /// Counts the opening too.
    pending_jobs: usize,
}

impl DepartmentThread {
    pub fn start(
        open: impl FnOnce() -> Result<Department> + Send + 'static,
        mailbox: Mailbox,
    ) -> Result<Self> {
        let (jobs, queue) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || match catching_panics(open) {
            Ok(department) => {
                let watcher = mailbox.for_watcher();
                mailbox.post(Event::JobDone(
                    department.state().clone(),
                    Ok(Reply::Refreshed),
                ));
                drop(mailbox);
                serve(department, &queue, &watcher);
            }
            Err(error) => mailbox.post(Event::CannotOpen(error)),
        })?;
        Ok(Self {
            jobs,
            thread,
            pending_jobs: 1,
        })
    }

    pub fn send(
        &mut self,
        reply_to: Mailbox,
        work: impl FnOnce(&mut Department) -> Result<Reply> + Send + 'static,
    ) {
        let work = Box::new(work);
        if self.jobs.send(Job { work, reply_to }).is_ok() {
            self.pending_jobs += 1;
        }
    }

    pub fn job_done(&mut self) {
        self.pending_jobs -= 1;
    }

    pub fn is_busy(&self) -> bool {
        self.pending_jobs > 0
    }

    /// Waits for the jobs already given. A panic in one has been reported as its answer.
    pub fn finish(self) {
        drop(self.jobs);
        self.thread.join().ok();
    }
}

fn serve(mut department: Department, queue: &Receiver<Job>, watcher: &Mailbox) {
    let mut was_failing = false;
    loop {
        match queue.recv_timeout(POLL_INTERVAL) {
            Ok(Job { work, reply_to }) => {
                let reply = catching_panics(|| work(&mut department));
                reply_to.post(Event::JobDone(department.state().clone(), reply));
            }
            Err(RecvTimeoutError::Disconnected) => return,
            Err(RecvTimeoutError::Timeout) => {
                let refreshed = department.refresh();
                // A drive that has gone away is reported once, and not every second.
                let should_tell = match refreshed {
                    Ok(has_changed) => has_changed,
                    Err(_) => !was_failing,
                };
                was_failing = refreshed.is_err();
                if should_tell {
                    let reply = refreshed.map(|_| Reply::Refreshed);
                    watcher.post(Event::ExternalChange(department.state().clone(), reply));
                }
            }
        }
    }
}
