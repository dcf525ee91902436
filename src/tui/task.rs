//! Work off the interface thread. One job runs and one waits; a newer request replaces the one that
//! waits.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use super::action::Action;
use super::event::{Event, Mailbox};
use super::refusal::UiRefusal;
use crate::department::{DepartmentState, Failure, Result};
use crate::panics::catch_panic;
use crate::progress::Progress;

type TaskWork<T> = Box<dyn FnOnce(&Progress) -> Result<T> + Send>;

#[derive(Clone, Copy)]
pub struct TaskEnv<'a> {
    pub state: &'a DepartmentState,
    /// Rises with each new state, which runs every task again.
    pub version: u64,
    pub mailbox: &'a Mailbox,
}

/// The answer `T` to the latest query `Q`. Answers arrive in the order asked, so a stale one never
/// wins.
pub struct Task<Q, T> {
    key: Option<TaskKey<Q>>,
    waiting: Option<TaskWork<T>>,
    running: Option<RunningTask<T>>,
    answer: Option<Result<T>>,
}

#[derive(PartialEq)]
struct TaskKey<Q> {
    query: Q,
    version: u64,
}

struct RunningTask<T> {
    progress: Arc<Progress>,
    answer: Receiver<Result<T>>,
}

pub enum TaskStatus<'a> {
    Working { percent: usize },
    Done,
    Failed(&'a Failure),
}

impl<Q, T> Default for Task<Q, T> {
    fn default() -> Self {
        Self {
            key: None,
            waiting: None,
            running: None,
            answer: None,
        }
    }
}

impl<Q: Clone + PartialEq + Send + 'static, T: Send + 'static> Task<Q, T> {
    /// Collects a finished answer, and starts `work` unless `query` is unchanged.
    pub fn request(
        &mut self,
        query: Q,
        env: TaskEnv,
        work: impl FnOnce(&DepartmentState, Q, &Progress) -> Result<T> + Send + 'static,
    ) {
        let key = Some(TaskKey {
            query: query.clone(),
            version: env.version,
        });
        if self.key != key {
            self.cancel();
            self.key = key;
            let state = env.state.clone();
            self.waiting = Some(Box::new(move |progress| work(&state, query, progress)));
        }
        self.collect();
        if self.running.is_none()
            && let Some(work) = self.waiting.take()
        {
            self.running = Some(RunningTask::start(work, env.mailbox.clone()));
        }
    }

    /// As [`Self::request`], on threads of its own, so that quick work does not queue behind it.
    pub fn request_slow(
        &mut self,
        query: Q,
        env: TaskEnv,
        work: impl FnOnce(&DepartmentState, Q, &Progress) -> Result<T> + Send + 'static,
    ) {
        self.request(query, env, |state, query, progress| {
            let work = || work(state, query, progress);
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
    pub fn status(&self) -> TaskStatus<'_> {
        match (&self.running, &self.answer) {
            (Some(running), _) => TaskStatus::Working {
                percent: running.progress.percent(),
            },
            (None, None) => TaskStatus::Working { percent: 0 },
            (None, Some(Ok(_))) => TaskStatus::Done,
            (None, Some(Err(error))) => TaskStatus::Failed(error),
        }
    }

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
            Action::Run => matches!(self.status(), TaskStatus::Failed(_)),
            _ => true,
        }
    }

    pub fn cancel(&self) {
        if let Some(running) = &self.running {
            running.progress.cancel();
        }
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn run_again(&mut self) {
        self.key = None;
    }
}

impl<Q, T> Drop for Task<Q, T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl<T: Send + 'static> RunningTask<T> {
    /// An answer that cannot be sent is one that nobody waits for any more.
    fn start(work: TaskWork<T>, mailbox: Mailbox) -> Self {
        let watcher = mailbox.for_watcher();
        let progress = Arc::new(Progress::reporting(move |_| watcher.post(Event::Wake)));
        let (reply, answer) = mpsc::channel();
        let job = {
            let progress = progress.clone();
            let reply = reply.clone();
            move || {
                reply.send(catching_panics(|| work(&progress))).ok();
                mailbox.post(Event::Wake);
            }
        };
        if let Err(error) = thread::Builder::new().spawn(job) {
            reply.send(Err(UiRefusal::NoThread(error).into())).ok();
        }
        Self { progress, answer }
    }
}

pub fn catching_panics<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_panic(work).map_err(UiRefusal::Panicked)?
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

        fn basis(&self) -> TaskEnv<'_> {
            TaskEnv {
                state: &self.snapshot,
                version: 1,
                mailbox: &self.mailbox,
            }
        }
    }

    #[test]
    fn a_newer_question_cancels_the_running_one_and_replaces_the_waiting_one() {
        let bench = Bench::new();
        let mut task = Task::default();
        task.request(1, bench.basis(), |_, _, progress| {
            while !progress.is_cancelled() {
                thread::yield_now();
            }
            Ok("stale")
        });
        task.request(2, bench.basis(), |_, _, _| Ok("replaced"));
        task.request(3, bench.basis(), |_, _, _| Ok("newest"));
        while task.current().is_none() {
            bench.events.recv().unwrap();
            task.request(3, bench.basis(), |_, _, _| Ok("asked twice"));
        }
        assert_eq!(task.current(), Some(&"newest"));
    }

    #[test]
    fn a_panic_becomes_a_message() {
        let bench = Bench::new();
        let mut task = Task::<(), ()>::default();
        task.request((), bench.basis(), |_, _, _| panic!("on purpose"));
        bench.events.recv().unwrap();
        task.request((), bench.basis(), |_, _, _| Ok(()));
        let TaskStatus::Failed(error) = task.status() else {
            panic!("it did not fail");
        };
        assert!(error.to_string().contains("on purpose"));
    }
}
