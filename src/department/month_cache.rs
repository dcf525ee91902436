use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::Result;
use crate::model::Month;

/// Months further than this from the one asked for are forgotten.
const MONTHS_KEPT: i32 = 6;

pub(super) struct MonthCache<T>(Mutex<BTreeMap<Month, Arc<T>>>);

impl<T> Default for MonthCache<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> MonthCache<T> {
    /// The lock is not held during `make`, so two threads may both work out a month; they get the
    /// same answer.
    pub fn get_or(&self, month: Month, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let held = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = held().get(&month) {
            return Ok(known.clone());
        }
        let made = Arc::new(make()?);
        let mut months = held();
        months.retain(|kept, _| kept.since(month).abs() <= MONTHS_KEPT);
        months.insert(month, made.clone());
        Ok(made)
    }
}
