//! One day's backups, with everyone's answer applied.

use std::collections::BTreeMap;

use super::CallAnswer;
use crate::model::{Crew, PersonId};

#[derive(Default)]
pub struct Backups {
    /// Those who can come, in calling order, starting with whoever has been called. `None` has no
    /// name.
    pub willing: Vec<Option<PersonId>>,
    pub phoned: usize,
    pub declined: Vec<PersonId>,
    pub from_outside: Vec<PersonId>,
}

impl Backups {
    /// There are `count` backups. The `answers` override what is saved in the `crew`.
    pub fn new(crew: Option<&Crew>, count: u32, answers: &BTreeMap<PersonId, CallAnswer>) -> Self {
        let mut backups = Self::default();
        if let Some(crew) = crew {
            backups.add_names(crew, answers);
        }
        let willing = (count as usize).saturating_sub(backups.declined.len());
        backups.willing.resize(willing, None);
        backups
    }

    /// In calling order, with those who declined last.
    pub fn names(&self) -> Vec<PersonId> {
        let willing = self.willing.iter().flatten();
        willing.chain(&self.declined).cloned().collect()
    }

    fn add_names(&mut self, crew: &Crew, answers: &BTreeMap<PersonId, CallAnswer>) {
        let came = crew.called_in();
        let others = crew.on_call.iter().filter(|name| !came.contains(name));
        for name in came.iter().chain(others) {
            let has_declined = match answers.get(name) {
                Some(&answer) => answer == CallAnswer::Declines,
                None => crew.declined.contains(name),
            };
            if has_declined {
                self.declined.push(name.clone());
            } else {
                self.willing.push(Some(name.clone()));
                self.phoned += usize::from(came.contains(name));
            }
        }
        // In the order in which they declined.
        let earlier = |name: &PersonId| crew.declined.iter().position(|other| other == name);
        self.declined
            .sort_by_key(|name| earlier(name).unwrap_or(usize::MAX));
        self.from_outside = crew.from_outside.clone();
        for (name, &answer) in answers {
            if answer != CallAnswer::Comes {
                self.from_outside.retain(|other| other != name);
            } else if !crew.on_call.contains(name) && !self.from_outside.contains(name) {
                self.from_outside.push(name.clone());
            }
        }
    }
}
