//! The calls and the moves of all services, chosen together around what is already settled.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::CallAnswer;
use super::candidates::{CallCandidates, MaybeNamed};
use super::day_state::ServiceDayState;
use super::report::CallDecision;
use crate::department::{CallIn, DepartmentState};
use crate::model::{Date, HeadCounts, Loan, PersonId, Records, ServiceId};
use crate::solve::{CanJoin, Deployment, Workforce, deploy};

/// Each has one decision for each service.
pub struct CallDecisions {
    pub advice: Vec<CallDecision>,
    pub chosen: Vec<CallDecision>,
}

/// What a decision is bound by, beyond people's answers and the planner's moves.
#[derive(Clone, Copy, PartialEq)]
enum CallConstraints {
    /// Nothing: it is the advice.
    None,
    Commitments,
}

struct DaySolver<'a> {
    state: &'a DepartmentState,
    date: Date,
    /// Those with booked hours.
    services: &'a [&'a ServiceDayState<'a>],
    times_moved: &'a HashMap<&'a PersonId, u32>,
    constraints: CallConstraints,
    /// Whether moves are chosen, or else stay as they were saved.
    chooses_moves: bool,
}

impl CallIn<'_> {
    /// All of `services` have booked hours.
    pub(super) fn decide(&self, date: Date, services: &[&ServiceDayState]) -> CallDecisions {
        let times_moved = times_moved(&self.records, date);
        let decide = |constraints| {
            let is_open = constraints == CallConstraints::None
                || !services.iter().all(|state| state.is_settled);
            let day = DaySolver {
                state: self,
                date,
                services,
                times_moved: &times_moved,
                constraints,
                chooses_moves: is_open && date >= self.today,
            };
            day.decide()
        };
        CallDecisions {
            advice: decide(CallConstraints::None),
            chosen: decide(CallConstraints::Commitments),
        }
    }
}

impl<'a> DaySolver<'a> {
    fn decide(&self) -> Vec<CallDecision> {
        let pools: Vec<CallCandidates> = self
            .services
            .iter()
            .map(|state| self.candidates(state))
            .collect();
        let each = || self.services.iter().zip(&pools);
        let settled_loans = || pools.iter().flat_map(|pool| &pool.loans);
        let workforces: Vec<Workforce> = each()
            .map(|(state, pool)| self.workforce(state, pool, self.borrowed(state, settled_loans())))
            .collect();
        let deployments = deploy(&self.state.settings.costs, &workforces);

        let mut decisions: Vec<CallDecision> = each()
            .zip(&deployments)
            .map(|((state, pool), deployment)| self.decision(state, pool, deployment))
            .collect();
        let loans = Vec::from_iter(decisions.iter().flat_map(|decision| decision.loans.clone()));
        for (state, decision) in self.services.iter().zip(&mut decisions) {
            decision.counts.borrowed = self.borrowed(state, loans.iter());
        }
        decisions
    }

    /// Whoever was to move already is the first to move, then whoever is phoned anyway, and then
    /// whoever has moved least.
    fn candidates(&self, state: &'a ServiceDayState) -> CallCandidates<'a> {
        let mut pool = CallCandidates::new(state, self.wanted_calls(state), self.kept_loans(state));
        pool.present.sort_by_cached_key(|person| {
            let was_to_move = person.and_then(|name| self.state.records.moved_to(name, self.date));
            let times = person.and_then(|name| self.times_moved.get(name));
            (
                was_to_move.is_none(),
                !pool.required.contains(person),
                times,
            )
        });
        pool
    }

    /// How many backups may be called. People who have been phoned are not sent home for another
    /// service's sake, nor once the day has begun.
    fn wanted_calls(&self, state: &ServiceDayState) -> RangeInclusive<u32> {
        const ANY: RangeInclusive<u32> = 0..=u32::MAX;
        if self.constraints == CallConstraints::None {
            return ANY;
        }
        let today = self.state.today;
        let record = self.state.records.day(&state.service, self.date);
        let is_the_same_day = !state.is_reopened && !state.is_stale;
        let is_by_hand = is_the_same_day && record.called != record.recommended;
        let names_who_came = state
            .entry
            .answers
            .values()
            .any(|&one| one == CallAnswer::Comes);
        match (state.entry.called, state.saved_calls()) {
            (Some(called), _) => called..=called,
            (None, Some(saved)) if !self.chooses_moves || is_by_hand => saved..=saved,
            (None, Some(saved)) if state.is_settled => saved..=u32::MAX,
            (None, Some(_)) if self.date == today => state.still_called()..=u32::MAX,
            (None, None) if self.date < today && names_who_came => 0..=0,
            (None, _) => ANY,
        }
    }

    fn kept_loans(&self, state: &ServiceDayState) -> Vec<Loan> {
        let is_kept = |loan: &&Loan| match self.services.iter().find(|one| one.service == loan.to) {
            Some(borrower) => {
                !self.chooses_moves && state.entry.may_lend && borrower.entry.may_lend
            }
            None => true,
        };
        let saved = self.state.records.loans(&state.service, self.date).iter();
        let is_mentioned = |loan: &&Loan| {
            loan.name
                .as_ref()
                .is_some_and(|name| state.entry.moves(name))
        };
        let unmentioned = saved.filter(|loan| !is_mentioned(loan));
        unmentioned.filter(is_kept).cloned().collect()
    }

    fn borrowed<'b>(&self, state: &ServiceDayState, loans: impl Iterator<Item = &'b Loan>) -> u32 {
        let is_absent = |lender: &ServiceId| self.services.iter().all(|one| one.service != *lender);
        let saved = self.state.records.loans_on(self.date);
        let from_absent =
            saved.filter(|(lender, loan)| is_absent(lender) && loan.to == state.service);
        (from_absent.count() + loans.filter(|loan| loan.to == state.service).count()) as u32
    }

    fn workforce(
        &self,
        state: &'a ServiceDayState,
        pool: &CallCandidates,
        borrowed: u32,
    ) -> Workforce<'a> {
        let immovable = borrowed + state.backups.from_outside.len() as u32 + pool.excess_calls;
        let can_join = |people: &[MaybeNamed]| -> Vec<CanJoin> {
            people
                .iter()
                .map(|&one| self.can_join(state, one))
                .collect()
        };
        let minimum = self.state.settings.of(&state.service).minimum;
        Workforce {
            cost_with: Box::new(move |people| state.cost_with(people + immovable)),
            present: can_join(&pool.present),
            backups: can_join(&pool.optional),
            calls: pool.calls.clone(),
            min_people: minimum.regular.saturating_sub(immovable),
        }
    }

    fn can_join(&self, state: &ServiceDayState, person: MaybeNamed) -> CanJoin {
        let stays = person.is_some_and(|name| state.declines.stay.contains(name));
        let may_move = self.chooses_moves && state.entry.may_lend && !stays;
        let helps = &self.state.settings.of(&state.service).helps;
        let can_work_in = |other: &ServiceId| match person {
            Some(name) => self.state.call_in().can_work_in(name, other, self.date),
            None => helps.includes(other),
        };
        let is_open = |&index: &usize| {
            let other = self.services[index];
            other.service != state.service && other.entry.may_lend && can_work_in(&other.service)
        };
        let others = (0..self.services.len()).filter(|_| may_move);
        others.filter(is_open).collect()
    }

    /// `borrowed` is filled in later.
    fn decision(
        &self,
        state: &ServiceDayState,
        pool: &CallCandidates,
        deployment: &Deployment,
    ) -> CallDecision {
        let backups = pool.optional.iter().zip(&deployment.backups);
        let called: Vec<_> = backups
            .filter_map(|(person, to)| Some((person, to.as_ref()?)))
            .collect();
        let mut loans = pool.loans.clone();
        let present = pool.present.iter().zip(&deployment.present);
        for (person, &to) in present.chain(called.iter().copied()) {
            let to = self.services[to].service.clone();
            let name = person.cloned();
            loans.extend((to != state.service).then_some(Loan { to, name }));
        }
        loans.sort();

        let mut came = pool.required.clone();
        came.extend(called.iter().map(|&(&person, _)| person));
        let in_calling_order = state.backups.willing.iter().flatten();
        let names = in_calling_order.filter(|&name| came.contains(&Some(name)));
        CallDecision {
            counts: HeadCounts {
                lent: loans.len() as u32,
                ..state.with_called(came.len() as u32 + pool.excess_calls)
            },
            came: names.cloned().collect(),
            declines: state.declines.clone(),
            loans,
        }
    }
}

/// On the days before `date`, so that moving goes round.
fn times_moved(records: &Records, date: Date) -> HashMap<&PersonId, u32> {
    let mut times = HashMap::new();
    for (.., call) in records.calls.iter().filter(|(_, day, _)| *day < date) {
        for name in call.loans.iter().flat_map(|loan| &loan.name) {
            *times.entry(name).or_default() += 1;
        }
    }
    times
}
