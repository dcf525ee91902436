//! One day's call list, in the order of calling.

use crate::model::{Crew, PersonId};

#[derive(Default)]
pub struct CallList {
    /// Those who have come are first, and those passed over last.
    pub names: Vec<PersonId>,
    passed_over: usize,
}

impl CallList {
    pub fn of(crew: &Crew) -> Self {
        let mut names = crew.on_call.clone();
        let came = crew.who_came();
        names.sort_by_key(|name| {
            came.iter()
                .position(|called| called == name)
                .unwrap_or(usize::MAX)
        });
        Self {
            names,
            passed_over: 0,
        }
    }

    /// Says whether she is on the list.
    pub fn pass_over(&mut self, name: &PersonId) -> bool {
        let Some(place) = self.names.iter().position(|listed| listed == name) else {
            return false;
        };
        self.passed_over += usize::from(place < self.willing());
        self.names[place..].rotate_left(1);
        true
    }

    /// How many of `wanted` calls fall away, because only people who were passed over are left for
    /// them.
    pub fn shortfall(&self, wanted: u32) -> u32 {
        self.names
            .len()
            .min(wanted as usize)
            .saturating_sub(self.willing()) as u32
    }

    pub fn first(&self, called: u32) -> Vec<PersonId> {
        self.names[..self.willing().min(called as usize)].to_vec()
    }

    fn willing(&self) -> usize {
        self.names.len() - self.passed_over
    }
}
