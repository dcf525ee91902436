//! The day's moves, from one service to another, and what each saves.

use super::Transfer;
use super::day_state::ServiceDayState;
use super::report::CallDecision;
use crate::model::{Date, HeadCounts, Loan, Records, ServiceId};

#[derive(Clone, Copy)]
pub struct DecidedService<'a> {
    pub state: &'a ServiceDayState<'a>,
    pub decision: &'a CallDecision,
}

impl Transfer {
    fn of(from: &ServiceId, loans: &[Loan]) -> Self {
        Self {
            from: from.clone(),
            to: loans[0].to.clone(),
            count: loans.len() as u32,
            names: loans.iter().filter_map(|loan| loan.name.clone()).collect(),
            saving: None,
            is_for_cover: false,
            new: Vec::new(),
        }
    }
}

fn by_borrower(loans: &[Loan]) -> impl Iterator<Item = &[Loan]> {
    loans.chunk_by(|one, next| one.to == next.to)
}

/// Each of the `others` takes away one, since people without names are alike.
fn without(loans: &[Loan], others: &[Loan]) -> Vec<Loan> {
    let mut left = loans.to_vec();
    for other in others {
        if let Some(index) = left.iter().position(|loan| loan == other) {
            left.remove(index);
        }
    }
    left
}

/// Includes saved moves from services that are not being decided.
pub fn all(records: &Records, date: Date, day: &[DecidedService]) -> Vec<Transfer> {
    let find = |service: &ServiceId| day.iter().find(|one| one.state.service == *service);
    let mut transfers = Vec::new();
    for lender in day {
        let saved = records.loans(&lender.state.service, date);
        for loans in by_borrower(&lender.decision.loans) {
            let borrower = find(&loans[0].to);
            let is_short_without = |borrower: &DecidedService| {
                let people = borrower.decision.counts.people_in();
                borrower
                    .state
                    .is_short_with(people.saturating_sub(loans.len() as u32))
            };
            transfers.push(Transfer {
                is_for_cover: borrower.is_some_and(is_short_without),
                saving: borrower.map(|borrower| saving(*lender, *borrower, loans)),
                new: without(loans, saved),
                ..Transfer::of(&lender.state.service, loans)
            });
        }
    }
    for lender in records.calls.services().filter(|id| find(id).is_none()) {
        let saved = by_borrower(records.loans(lender, date));
        let incoming = saved.filter(|loans| find(&loans[0].to).is_some());
        transfers.extend(incoming.map(|loans| Transfer::of(lender, loans)));
    }
    transfers
}

pub fn dropped(records: &Records, date: Date, day: &[DecidedService]) -> Vec<Transfer> {
    let mut transfers = Vec::new();
    for DecidedService { state, decision } in day {
        let dropped = without(records.loans(&state.service, date), &decision.loans);
        transfers.extend(by_borrower(&dropped).map(|loans| Transfer::of(&state.service, loans)));
    }
    transfers
}

/// Someone who was called only to be moved would then stay at home.
fn saving(lender: DecidedService, borrower: DecidedService, loans: &[Loan]) -> f64 {
    let people = loans.len() as u32;
    let lends = lender.decision.counts;
    let borrows = borrower.decision.counts;
    let lending_less = |uncalled| HeadCounts {
        lent: lends.lent - people,
        called: lends.called - uncalled,
        ..lends
    };
    let borrowing_less = HeadCounts {
        borrowed: borrows.borrowed - people,
        ..borrows
    };
    let uncalled = 0..=people.min(lends.called - lends.from_outside);
    let costs = uncalled.map(|uncalled| lender.state.cost_of(lending_less(uncalled)));
    let without = costs.fold(f64::INFINITY, f64::min) + borrower.state.cost_of(borrowing_less);
    without - lender.state.cost_of(lends) - borrower.state.cost_of(borrows)
}
