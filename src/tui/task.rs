//! Work off the interface thread. One job runs and one waits; a newer request replaces the one that
//! waits.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use super::event::{Event, Mailbox};
use crate::error::{Error, Result};
use crate::guard::guarded;
use crate::progress::Progress;

type Work<T> = Box<dyn FnOnce(&Progress) -> Result<T> + Send>;

/// The answer `T` to the latest question `K`. Answers arrive in the order asked, so a stale one
/// never wins.
pub struct Task<K, T> {
    wanted: Option<K>,
    waiting: Option<Work<T>>,
    running: Option<(K, Arc<Progress>, Receiver<Result<T>>)>,
    answer: Option<(K, Result<T>)>,
}

pub enum State<'a, T> {
    /// With the percentage done.
    Working(usize),
    Done(&'a T),
    Failed(&'a Error),
}

impl<K, T> Default for Task<K, T> {
    fn default() -> Self {
        Self {
            wanted: None,
            waiting: None,
            running: None,
            answer: None,
        }
    }
}

impl<K: Clone + PartialEq, T: Send + 'static> Task<K, T> {
    /// Collects a finished answer, and has `work` done unless `question` is the one already asked.
    pub fn want(
        &mut self,
        question: K,
        mailbox: &Mailbox,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
    ) {
        if self.wanted.as_ref() != Some(&question) {
            self.cancel();
            self.wanted = Some(question.clone());
            self.waiting = Some(Box::new(work));
        }
        if let Some((asked, _, answers)) = &self.running
            && let Ok(answer) = answers.try_recv()
        {
            if self.waiting.is_none() || answer.is_ok() {
                self.answer = Some((asked.clone(), answer));
            }
            self.running = None;
        }
        if self.running.is_none()
            && let Some(work) = self.waiting.take()
        {
            let (progress, answers) = spawn(work, mailbox.clone());
            self.running = Some((question, progress, answers));
        }
    }

    /// As [`Self::want`], on threads of its own, so that the quick work of other screens does not
    /// queue behind it.
    pub fn want_slow(
        &mut self,
        question: K,
        mailbox: &Mailbox,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
    ) {
        self.want(
            question,
            mailbox,
            |progress| match rayon::ThreadPoolBuilder::new().build() {
                Ok(pool) => pool.install(|| work(progress)),
                Err(_) => work(progress),
            },
        );
    }

    pub fn state(&self) -> State<'_, T> {
        match &self.answer {
            Some((_, Ok(answer))) if !self.is_running() => State::Done(answer),
            Some((_, Err(error))) if !self.is_running() => State::Failed(error),
            _ => State::Working(
                self.running
                    .as_ref()
                    .map_or(0, |(_, progress, _)| progress.percent()),
            ),
        }
    }

    /// The answer to the latest question.
    pub fn current(&self) -> Option<&T> {
        self.latest().filter(|_| !self.is_running())
    }

    /// The newest answer, even while a newer is being worked out, so that the screen does not
    /// flicker.
    pub fn latest(&self) -> Option<&T> {
        self.answer.as_ref()?.1.as_ref().ok()
    }
}

impl<K, T> Task<K, T> {
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn cancel(&self) {
        self.running
            .iter()
            .for_each(|(_, progress, _)| progress.cancel());
    }
}

impl<K, T> Drop for Task<K, T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

fn spawn<T: Send + 'static>(
    work: Work<T>,
    mailbox: Mailbox,
) -> (Arc<Progress>, Receiver<Result<T>>) {
    let waker = Sender::clone(&mailbox);
    let (reply, answers) = mpsc::channel();
    let progress = Arc::new(Progress::reporting(move |_| _ = waker.send(Event::Wake)));
    let own_progress = progress.clone();
    let own_reply = reply.clone();
    let started = thread::Builder::new().spawn(move || {
        _ = own_reply.send(survive(|| work(&own_progress)));
        _ = mailbox.send(Event::Wake);
    });
    if let Err(error) = started {
        _ = reply.send(Err(Error::Invalid(format!(
            "No thread could be started for this: {error}. Close other programs, and try again."
        ))));
    }
    (progress, answers)
}

/// Runs `work`, with a panic as one more way to fail.
pub fn survive<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    guarded(work).unwrap_or_else(|panic| {
        Err(Error::Invalid(format!(
            "Callboard hit a fault of its own ({panic}). Nothing stored is lost; please report it."
        )))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_newer_question_cancels_the_running_one_and_replaces_the_waiting_one() {
        let (sender, events) = mpsc::channel();
        let mailbox = Arc::new(sender);
        let mut task = Task::default();
        task.want(1, &mailbox, |progress| {
            while !progress.is_cancelled() {
                thread::yield_now();
            }
            Ok("stale")
        });
        task.want(2, &mailbox, |_| Ok("replaced"));
        task.want(3, &mailbox, |_| Ok("newest"));
        while task.current().is_none() {
            events.recv().unwrap();
            task.want(3, &mailbox, |_| Ok("asked twice"));
        }
        assert_eq!(task.current(), Some(&"newest"));
    }

    #[test]
    fn a_panic_becomes_a_message() {
        let (sender, events) = mpsc::channel();
        let (mailbox, mut task) = (Arc::new(sender), Task::<(), ()>::default());
        task.want((), &mailbox, |_| panic!("on purpose"));
        events.recv().unwrap();
        task.want((), &mailbox, |_| Ok(()));
        assert!(
            matches!(task.state(), State::Failed(error) if error.to_string().contains("on purpose"))
        );
    }
}
