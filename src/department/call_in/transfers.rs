//! The day's moves, from one service to another, and what each saves.

use serde::Serialize;

use super::decide::Decision;
use super::situation::Situation;
use crate::model::{Date, HeadCounts, Loan, PersonId, Records, ServiceId};

#[derive(Clone, Debug, Serialize)]
pub struct Transfer {
    pub from: ServiceId,
    pub to: ServiceId,
    pub count: u32,
    pub names: Vec<PersonId>,
    /// In money: how much more the day would cost without it, and with all else as it is. `None`
    /// where the other service's hours are not given.
    pub saving: Option<f64>,
    /// Whether the borrower could not cover its bookings without it. The saving then holds the
    /// penalty for that.
    pub is_for_cover: bool,
    /// Those of its people whose move is not saved yet.
    #[serde(skip)]
    pub new: Vec<Loan>,
}

/// A service that has booked hours, and what is decided for it.
#[derive(Clone, Copy)]
pub struct Decided<'a> {
    pub own: &'a Situation<'a>,
    pub decision: &'a Decision,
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
        if let Some(place) = left.iter().position(|loan| loan == other) {
            left.remove(place);
        }
    }
    left
}

/// With those that were saved from other services to these.
pub fn all(records: &Records, date: Date, day: &[Decided]) -> Vec<Transfer> {
    let find = |service: &ServiceId| day.iter().find(|one| one.own.service == *service);
    let mut transfers = Vec::new();
    for lender in day {
        let saved = records.loans(&lender.own.service, date);
        for loans in by_borrower(&lender.decision.loans) {
            let borrower = find(&loans[0].to);
            let is_short_without = |borrower: &Decided| {
                let people = borrower.decision.turnout.people_in();
                borrower
                    .own
                    .is_short_with(people.saturating_sub(loans.len() as u32))
            };
            transfers.push(Transfer {
                is_for_cover: borrower.is_some_and(is_short_without),
                saving: borrower.map(|borrower| saving(*lender, *borrower, loans)),
                new: without(loans, saved),
                ..Transfer::of(&lender.own.service, loans)
            });
        }
    }
    for lender in records.calls.services().filter(|id| find(id).is_none()) {
        let saved = by_borrower(records.loans(lender, date));
        let hither = saved.filter(|loans| find(&loans[0].to).is_some());
        transfers.extend(hither.map(|loans| Transfer::of(lender, loans)));
    }
    transfers
}

/// The saved moves that are no longer made.
pub fn dropped(records: &Records, date: Date, day: &[Decided]) -> Vec<Transfer> {
    let mut transfers = Vec::new();
    for Decided { own, decision } in day {
        let dropped = without(records.loans(&own.service, date), &decision.loans);
        transfers.extend(by_borrower(&dropped).map(|loans| Transfer::of(&own.service, loans)));
    }
    transfers
}

/// Someone who was called only to be moved would then stay at home.
fn saving(lender: Decided, borrower: Decided, loans: &[Loan]) -> f64 {
    let people = loans.len() as u32;
    let lends = lender.decision.turnout;
    let borrows = borrower.decision.turnout;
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
    let costs = uncalled.map(|uncalled| lender.own.cost_of(lending_less(uncalled)));
    let without = costs.fold(f64::INFINITY, f64::min) + borrower.own.cost_of(borrowing_less);
    without - lender.own.cost_of(lends) - borrower.own.cost_of(borrows)
}
