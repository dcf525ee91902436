//! How long computations report progress and learn that they should stop.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

#[derive(Debug)]
pub struct Cancelled;

pub type Result<T, E = Cancelled> = std::result::Result<T, E>;

/// Shared between a computation and whoever waits for it.
#[derive(Default)]
pub struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    cancelled: AtomicBool,
    listener: Option<Box<dyn Fn(usize) + Send + Sync>>,
}

impl Progress {
    /// Calls `listener` with the percentage done, each time that it rises.
    pub fn reporting(listener: impl Fn(usize) + Send + Sync + 'static) -> Self {
        Self {
            listener: Some(Box::new(listener)),
            ..Self::default()
        }
    }

    pub fn add_steps(&self, steps: usize) {
        self.total.fetch_add(steps, Relaxed);
    }

    pub fn step(&self) -> Result<()> {
        let before = self.done.fetch_add(1, Relaxed);
        let percent = self.percent_at(before + 1);
        if let Some(listener) = self
            .listener
            .as_ref()
            .filter(|_| percent > self.percent_at(before))
        {
            listener(percent);
        }
        self.check()
    }

    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() {
            Err(Cancelled)
        } else {
            Ok(())
        }
    }

    pub fn percent(&self) -> usize {
        self.percent_at(self.done.load(Relaxed))
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    fn percent_at(&self, done: usize) -> usize {
        (100 * done / self.total.load(Relaxed).max(1)).min(100)
    }
}
