//! Work off the interface thread. One job runs and one waits; a newer request replaces the one that
//! waits.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use super::action::Action;
use super::event::{Event, Mailbox};
use super::objection::Objection;
use crate::department::{DepartmentState, Failure, Result};
use crate::panics::catch_panic;
use crate::progress::Progress;

type Work<T> = Box<dyn FnOnce(&Progress) -> Result<T> + Send>;

/// The department that questions are asked of.
#[derive(Clone, Copy)]
pub struct Basis<'a> {
    pub snapshot: &'a DepartmentState,
    /// Rises with each new snapshot, which asks every question afresh.
    pub version: u64,
    pub mailbox: &'a Mailbox,
}

/// The answer `T` to the latest question `Q`. Answers arrive in the order asked, so a stale one
/// never wins.
pub struct Task<Q, T> {
    asked: Option<Asked<Q>>,
    waiting: Option<Work<T>>,
    running: Option<Running<T>>,
    answer: Option<Result<T>>,
}

#[derive(PartialEq)]
struct Asked<Q> {
    question: Q,
    version: u64,
}

struct Running<T> {
    progress: Arc<Progress>,
    answer: Receiver<Result<T>>,
}

pub enum Status<'a> {
    Working { percent: usize },
    Done,
    Failed(&'a Failure),
}

impl<Q, T> Default for Task<Q, T> {
    fn default() -> Self {
        Self {
            asked: None,
            waiting: None,
            running: None,
            answer: None,
        }
    }
}

impl<Q: Clone + PartialEq + Send + 'static, T: Send + 'static> Task<Q, T> {
    /// Collects a finished answer, and has `work` done unless `question` is the one already asked.
    pub fn ask(
        &mut self,
        question: Q,
        basis: Basis,
        work: impl FnOnce(&DepartmentState, Q, &Progress) -> Result<T> + Send + 'static,
    ) {
        let asked = Some(Asked {
            question: question.clone(),
            version: basis.version,
        });
        if self.asked != asked {
            self.cancel();
            self.asked = asked;
            let state = basis.snapshot.clone();
            self.waiting = Some(Box::new(move |progress| work(&state, question, progress)));
        }
        self.collect();
        if self.running.is_none()
            && let Some(work) = self.waiting.take()
        {
            self.running = Some(Running::start(work, basis.mailbox.clone()));
        }
    }

    /// As [`Self::ask`], on threads of its own, so that quick work does not queue behind it.
    pub fn ask_slow(
        &mut self,
        question: Q,
        basis: Basis,
        work: impl FnOnce(&DepartmentState, Q, &Progress) -> Result<T> + Send + 'static,
    ) {
        self.ask(question, basis, |state, question, progress| {
            let work = || work(state, question, progress);
            match rayon::ThreadPoolBuilder::new().build() {
                Ok(pool) => pool.install(work),
                Err(_) => work(),
            }
        });
    }

    fn collect(&mut self) {
        if let Some(running) = &self.running
            && let Ok(answer) = running.answer.try_recv()
        {
            // A job that was cancelled for a newer one has not failed.
            if answer.is_ok() || self.waiting.is_none() {
                self.answer = Some(answer);
            }
            self.running = None;
        }
    }
}

impl<Q, T> Task<Q, T> {
    pub fn status(&self) -> Status<'_> {
        match (&self.running, &self.answer) {
            (Some(running), _) => Status::Working {
                percent: running.progress.percent(),
            },
            (None, None) => Status::Working { percent: 0 },
            (None, Some(Ok(_))) => Status::Done,
            (None, Some(Err(error))) => Status::Failed(error),
        }
    }

    /// The answer to the latest question.
    pub fn current(&self) -> Option<&T> {
        self.latest().filter(|_| !self.is_running())
    }

    /// The newest answer, even while a newer is being worked out, so that the screen does not
    /// flicker.
    pub fn latest(&self) -> Option<&T> {
        self.answer.as_ref()?.as_ref().ok()
    }

    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    /// Cancelling is on offer while it runs, and running again once it has failed.
    pub fn offers(&self, action: Action) -> bool {
        match action {
            Action::Back => self.is_running(),
            Action::Run => matches!(self.status(), Status::Failed(_)),
            _ => true,
        }
    }

    pub fn cancel(&self) {
        if let Some(running) = &self.running {
            running.progress.cancel();
        }
    }

    /// Stops the work, and drops its question and its answer.
    pub fn forget(&mut self) {
        *self = Self::default();
    }

    /// Has the next question worked out even if it is the same.
    pub fn run_again(&mut self) {
        self.asked = None;
    }
}

impl<Q, T> Drop for Task<Q, T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl<T: Send + 'static> Running<T> {
    /// An answer that cannot be sent is one that nobody waits for any more.
    fn start(work: Work<T>, mailbox: Mailbox) -> Self {
        let watcher = mailbox.for_watcher();
        let progress = Arc::new(Progress::reporting(move |_| watcher.post(Event::Wake)));
        let (reply, answer) = mpsc::channel();
        let job = {
            let progress = progress.clone();
            let reply = reply.clone();
            move || {
                reply.send(survive(|| work(&progress))).ok();
                mailbox.post(Event::Wake);
            }
        };
        if let Err(error) = thread::Builder::new().spawn(job) {
            reply.send(Err(Objection::NoThread(error).into())).ok();
        }
        Self { progress, answer }
    }
}

/// Runs `work`, with a panic as one more way to fail.
pub fn survive<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic(work).map_err(Objection::OwnFault)?
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Bench {
        snapshot: DepartmentState,
        mailbox: Mailbox,
        events: Receiver<Event>,
    }

    impl Bench {
        fn new() -> Self {
            let (sender, events) = mpsc::channel();
            Self {
                snapshot: DepartmentState::blank(),
                mailbox: Mailbox::new(sender),
                events,
            }
        }

        fn basis(&self) -> Basis<'_> {
            Basis {
                snapshot: &self.snapshot,
                version: 1,
                mailbox: &self.mailbox,
            }
        }
    }

    #[test]
    fn a_newer_question_cancels_the_running_one_and_replaces_the_waiting_one() {
        let bench = Bench::new();
        let mut task = Task::default();
        task.ask(1, bench.basis(), |_, _, progress| {
            while !progress.is_cancelled() {
                thread::yield_now();
            }
            Ok("stale")
        });
        task.ask(2, bench.basis(), |_, _, _| Ok("replaced"));
        task.ask(3, bench.basis(), |_, _, _| Ok("newest"));
        while task.current().is_none() {
            bench.events.recv().unwrap();
            task.ask(3, bench.basis(), |_, _, _| Ok("asked twice"));
        }
        assert_eq!(task.current(), Some(&"newest"));
    }

    #[test]
    fn a_panic_becomes_a_message() {
        let bench = Bench::new();
        let mut task = Task::<(), ()>::default();
        task.ask((), bench.basis(), |_, _, _| panic!("on purpose"));
        bench.events.recv().unwrap();
        task.ask((), bench.basis(), |_, _, _| Ok(()));
        let Status::Failed(error) = task.status() else {
            panic!("it did not fail");
        };
        assert!(error.to_string().contains("on purpose"));
    }
}
