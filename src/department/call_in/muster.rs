//! One service's people, by what is left to decide of them.

use std::ops::RangeInclusive;

use super::Answer;
use super::situation::Situation;
use crate::model::{Loan, PersonId};

/// Someone with a place. She has no name where the day has none.
pub type Someone<'a> = Option<&'a PersonId>;

pub struct Muster<'a> {
    /// Those of the list who are called whatever else is decided.
    pub sure: Vec<Someone<'a>>,
    /// The rest of those who can come, in calling order.
    pub listed: Vec<Someone<'a>>,
    /// How many of `listed` are to be called.
    pub calls: RangeInclusive<usize>,
    /// Her own number, as far as it is more than the list.
    pub beyond_the_list: u32,
    /// Those who are on duty or `sure`, and whom no move that stands has taken.
    pub present: Vec<Someone<'a>>,
    /// The moves that stand.
    pub loans: Vec<Loan>,
}

impl<'a> Muster<'a> {
    /// With so many `wanted` from the list, her own moves, and those that are `kept` as saved.
    pub fn new(own: &'a Situation, wanted: RangeInclusive<u32>, kept: Vec<Loan>) -> Self {
        let own_moves = own.entry.loans.iter().filter(|loan| loan.to != own.service);
        let mut muster = Self {
            sure: Vec::new(),
            listed: own.list.willing.iter().map(Option::as_ref).collect(),
            calls: 0..=0,
            beyond_the_list: wanted.start().saturating_sub(own.staffing.on_call),
            present: Vec::new(),
            loans: own_moves.cloned().collect(),
        };
        // A lower number of her own outranks a move that was saved, so that calls nobody.
        if own.entry.called.is_none() {
            muster.loans.extend(kept);
            muster.call_those_who_come_or_move(own);
        } else {
            muster.call_those_who_come_or_move(own);
            muster.loans.extend(kept);
        }
        muster.keep_those_who_were_phoned(own, *wanted.start() as usize);
        muster.calls = muster.left_of(*wanted.start())..=muster.left_of(*wanted.end());
        muster.make_the_moves(own);
        muster
    }

    fn call_those_who_come_or_move(&mut self, own: &Situation) {
        let comes = |name: &PersonId| own.entry.answers.get(name) == Some(&Answer::Comes);
        let moves = |name: &PersonId| self.loans.iter().any(|loan| loan.is_of(name));
        let is_sure = |person: &mut Someone| person.is_some_and(|name| comes(name) || moves(name));
        self.sure.extend(self.listed.extract_if(.., is_sure));
        // Without names, moves beyond those on duty are of people who are called.
        self.call_up_to(
            self.loans
                .len()
                .saturating_sub(own.staffing.regular as usize),
        );
    }

    /// As far as `least` are still wanted. They are the first of the list.
    fn keep_those_who_were_phoned(&mut self, own: &Situation, least: usize) {
        let phoned = &own.list.willing[..own.list.phoned];
        let waiting = self
            .listed
            .iter()
            .filter(|person| phoned.contains(&person.cloned()));
        self.call_up_to(least.min(self.sure.len() + waiting.count()));
    }

    fn call_up_to(&mut self, people: usize) {
        let more = people
            .saturating_sub(self.sure.len())
            .min(self.listed.len());
        self.sure.extend(self.listed.drain(..more));
    }

    /// Of so many calls in all, those that are still to be chosen.
    fn left_of(&self, calls: u32) -> usize {
        let left = (calls as usize).saturating_sub(self.sure.len());
        left.min(self.listed.len())
    }

    /// A move of someone who is not in falls away.
    fn make_the_moves(&mut self, own: &'a Situation) {
        self.present = self.sure.iter().copied().chain(own.on_duty()).collect();
        self.loans.retain(|loan| {
            let place = self
                .present
                .iter()
                .position(|&one| one == loan.name.as_ref());
            place.map(|place| self.present.remove(place)).is_some()
        });
    }
}
