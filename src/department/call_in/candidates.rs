//! One service's people, by what is left to decide of them.

use std::ops::RangeInclusive;

use super::CallAnswer;
use super::day_state::ServiceDayState;
use crate::model::{Loan, PersonId};

/// A person, or `None` on a day that has no names.
pub type MaybeNamed<'a> = Option<&'a PersonId>;

pub struct CallCandidates<'a> {
    /// The backups who are called whatever else is decided.
    pub required: Vec<MaybeNamed<'a>>,
    /// The other backups who can come, in calling order.
    pub optional: Vec<MaybeNamed<'a>>,
    pub calls: RangeInclusive<usize>,
    /// How far the planner's number exceeds the backups.
    pub excess_calls: u32,
    /// Everyone on duty or `required`, and not taken by a fixed move.
    pub present: Vec<MaybeNamed<'a>>,
    pub loans: Vec<Loan>,
}

impl<'a> CallCandidates<'a> {
    /// With `wanted` backups to call, the planner's moves, and the saved moves that are `kept`.
    pub fn new(state: &'a ServiceDayState, wanted: RangeInclusive<u32>, kept: Vec<Loan>) -> Self {
        let manual_moves = state
            .entry
            .loans
            .iter()
            .filter(|loan| loan.to != state.service);
        let mut pool = Self {
            required: Vec::new(),
            optional: state.backups.willing.iter().map(Option::as_ref).collect(),
            calls: 0..=0,
            excess_calls: wanted.start().saturating_sub(state.staffing.on_call),
            present: Vec::new(),
            loans: manual_moves.cloned().collect(),
        };
        // The planner's number outranks a saved move, so such a move calls nobody in.
        if state.entry.called.is_none() {
            pool.loans.extend(kept);
            pool.require_named(state);
        } else {
            pool.require_named(state);
            pool.loans.extend(kept);
        }
        pool.require_phoned(state, *wanted.start() as usize);
        pool.calls = pool.remaining(*wanted.start())..=pool.remaining(*wanted.end());
        pool.apply_moves(state);
        pool
    }

    fn require_named(&mut self, state: &ServiceDayState) {
        let comes = |name: &PersonId| state.entry.answers.get(name) == Some(&CallAnswer::Comes);
        let moves = |name: &PersonId| self.loans.iter().any(|loan| loan.is_of(name));
        let is_required =
            |person: &mut MaybeNamed| person.is_some_and(|name| comes(name) || moves(name));
        self.required
            .extend(self.optional.extract_if(.., is_required));
        // Without names, moves beyond those on duty are of people who are called.
        self.call_up_to(
            self.loans
                .len()
                .saturating_sub(state.staffing.regular as usize),
        );
    }

    /// At most `least` of them. They are first in calling order.
    fn require_phoned(&mut self, state: &ServiceDayState, least: usize) {
        let phoned = &state.backups.willing[..state.backups.phoned];
        let waiting = self
            .optional
            .iter()
            .filter(|person| phoned.contains(&person.cloned()));
        self.call_up_to(least.min(self.required.len() + waiting.count()));
    }

    fn call_up_to(&mut self, people: usize) {
        let more = people
            .saturating_sub(self.required.len())
            .min(self.optional.len());
        self.required.extend(self.optional.drain(..more));
    }

    fn remaining(&self, calls: u32) -> usize {
        let left = (calls as usize).saturating_sub(self.required.len());
        left.min(self.optional.len())
    }

    /// A move of someone who is not in is dropped.
    fn apply_moves(&mut self, state: &'a ServiceDayState) {
        self.present = self
            .required
            .iter()
            .copied()
            .chain(state.on_duty())
            .collect();
        self.loans.retain(|loan| {
            let index = self
                .present
                .iter()
                .position(|&one| one == loan.name.as_ref());
            index.map(|index| self.present.remove(index)).is_some()
        });
    }
}
