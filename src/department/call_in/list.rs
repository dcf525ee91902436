//! One day's call list, once everyone's answer has been heard.

use std::collections::BTreeMap;

use super::Answer;
use crate::model::{Crew, PersonId};

#[derive(Default)]
pub struct CallList {
    /// Those who can come, in calling order: first whoever has been called already. A place without
    /// a name is `None`.
    pub willing: Vec<Option<PersonId>>,
    /// How many of those have been called already.
    pub phoned: usize,
    pub declined: Vec<PersonId>,
    pub from_outside: Vec<PersonId>,
}

impl CallList {
    /// A list of so many `places`. The `answers` lie over what is saved in the `crew`.
    pub fn new(crew: Option<&Crew>, places: u32, answers: &BTreeMap<PersonId, Answer>) -> Self {
        let mut list = Self::default();
        if let Some(crew) = crew {
            list.add_names(crew, answers);
        }
        let willing = (places as usize).saturating_sub(list.declined.len());
        list.willing.resize(willing, None);
        list
    }

    /// In calling order, with those who declined last.
    pub fn names(&self) -> Vec<PersonId> {
        let willing = self.willing.iter().flatten();
        willing.chain(&self.declined).cloned().collect()
    }

    fn add_names(&mut self, crew: &Crew, answers: &BTreeMap<PersonId, Answer>) {
        let came = crew.called_in();
        let others = crew.on_call.iter().filter(|name| !came.contains(name));
        for name in came.iter().chain(others) {
            let has_declined = match answers.get(name) {
                Some(&answer) => answer == Answer::Declines,
                None => crew.declined.contains(name),
            };
            if has_declined {
                self.declined.push(name.clone());
            } else {
                self.willing.push(Some(name.clone()));
                self.phoned += usize::from(came.contains(name));
            }
        }
        // In the order in which they said so.
        let earlier = |name: &PersonId| crew.declined.iter().position(|own| own == name);
        self.declined
            .sort_by_key(|name| earlier(name).unwrap_or(usize::MAX));
        self.from_outside = crew.from_outside.clone();
        for (name, &answer) in answers {
            if answer != Answer::Comes {
                self.from_outside.retain(|other| other != name);
            } else if !crew.on_call.contains(name) && !self.from_outside.contains(name) {
                self.from_outside.push(name.clone());
            }
        }
    }
}
