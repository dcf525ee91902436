//! The calls and the moves of all services, chosen together around what is already settled.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::Answer;
use super::muster::{Muster, Someone};
use super::situation::Situation;
use crate::department::Snapshot;
use crate::model::{Date, Declines, HeadCounts, Loan, PersonId, Records, ServiceId};
use crate::solve::{CanJoin, Deployment, Workforce, deploy};

/// What is decided for one service.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    pub turnout: HeadCounts,
    /// Those who are called from the list, as far as they have names.
    pub came: Vec<PersonId>,
    /// In order.
    pub loans: Vec<Loan>,
    pub refusals: Declines,
}

/// Each has one decision for each service.
pub struct Decisions {
    pub advice: Vec<Decision>,
    /// Bound by her own numbers, and by the calls that have been made.
    pub chosen: Vec<Decision>,
}

/// What a decision is bound by, beyond people's answers and her own moves.
#[derive(Clone, Copy, PartialEq)]
enum Regard {
    /// Nothing: it is the advice.
    None,
    /// Her own numbers, and the calls that have been made.
    Commitments,
}

struct Day<'a> {
    snapshot: &'a Snapshot,
    date: Date,
    /// Those with booked hours.
    services: &'a [&'a Situation<'a>],
    times_moved: &'a HashMap<&'a PersonId, u32>,
    regard: Regard,
    /// Whether moves are chosen, or else stay as they were saved.
    lends_anew: bool,
}

impl Snapshot {
    /// All of `services` have booked hours.
    pub(super) fn decide(&self, date: Date, services: &[&Situation]) -> Decisions {
        let times_moved = times_moved(&self.records, date);
        let decide = |regard| {
            let is_open = regard == Regard::None || !services.iter().all(|own| own.is_settled);
            let day = Day {
                snapshot: self,
                date,
                services,
                times_moved: &times_moved,
                regard,
                lends_anew: is_open && date >= self.today,
            };
            day.decide()
        };
        Decisions {
            advice: decide(Regard::None),
            chosen: decide(Regard::Commitments),
        }
    }
}

impl<'a> Day<'a> {
    fn decide(&self) -> Vec<Decision> {
        let musters: Vec<Muster> = self.services.iter().map(|own| self.muster(own)).collect();
        let each = || self.services.iter().zip(&musters);
        let settled_loans = || musters.iter().flat_map(|muster| &muster.loans);
        let workforces: Vec<Workforce> = each()
            .map(|(own, muster)| self.workforce(own, muster, self.borrowed(own, settled_loans())))
            .collect();
        let deployments = deploy(&self.snapshot.settings.costs, &workforces);

        let mut decisions: Vec<Decision> = each()
            .zip(&deployments)
            .map(|((own, muster), deployment)| self.decision(own, muster, deployment))
            .collect();
        let loans = Vec::from_iter(decisions.iter().flat_map(|decision| decision.loans.clone()));
        for (own, decision) in self.services.iter().zip(&mut decisions) {
            decision.turnout.borrowed = self.borrowed(own, loans.iter());
        }
        decisions
    }

    /// Whoever was to move already is the first to move, then whoever is phoned anyway, and then
    /// whoever has moved least.
    fn muster(&self, own: &'a Situation) -> Muster<'a> {
        let mut muster = Muster::new(own, self.wanted_calls(own), self.kept_loans(own));
        muster.present.sort_by_cached_key(|person| {
            let was_to_move =
                person.and_then(|name| self.snapshot.records.moved_to(name, self.date));
            let times = person.and_then(|name| self.times_moved.get(name));
            (was_to_move.is_none(), !muster.sure.contains(person), times)
        });
        muster
    }

    /// From the list. People who have been phoned are not sent home for another service's sake, nor
    /// once the day has begun.
    fn wanted_calls(&self, own: &Situation) -> RangeInclusive<u32> {
        const ANY: RangeInclusive<u32> = 0..=u32::MAX;
        if self.regard == Regard::None {
            return ANY;
        }
        let today = self.snapshot.today;
        let record = self.snapshot.records.day(&own.service, self.date);
        let is_the_same_day = !own.is_reopened && !own.has_other_people;
        let is_her_own = is_the_same_day && record.called != record.recommended;
        let names_who_came = own.entry.answers.values().any(|&one| one == Answer::Comes);
        match (own.entry.called, own.saved_calls()) {
            (Some(called), _) => called..=called,
            (None, Some(saved)) if !self.lends_anew || is_her_own => saved..=saved,
            (None, Some(saved)) if own.is_settled => saved..=u32::MAX,
            (None, Some(_)) if self.date == today => own.still_called()..=u32::MAX,
            (None, None) if self.date < today && names_who_came => 0..=0,
            (None, _) => ANY,
        }
    }

    /// The saved moves that are not decided now.
    fn kept_loans(&self, own: &Situation) -> Vec<Loan> {
        let stands = |loan: &&Loan| match self.services.iter().find(|one| one.service == loan.to) {
            Some(borrower) => !self.lends_anew && own.entry.may_lend && borrower.entry.may_lend,
            None => true,
        };
        let saved = self.snapshot.records.loans(&own.service, self.date).iter();
        let is_mentioned = |loan: &&Loan| {
            loan.name
                .as_ref()
                .is_some_and(|name| own.entry.places(name))
        };
        let unmentioned = saved.filter(|loan| !is_mentioned(loan));
        unmentioned.filter(stands).cloned().collect()
    }

    /// By those `loans`, and from the services that are not being decided.
    fn borrowed<'b>(&self, own: &Situation, loans: impl Iterator<Item = &'b Loan>) -> u32 {
        let is_absent = |lender: &ServiceId| self.services.iter().all(|one| one.service != *lender);
        let saved = self.snapshot.records.loans_on(self.date);
        let from_absent =
            saved.filter(|(lender, loan)| is_absent(lender) && loan.to == own.service);
        (from_absent.count() + loans.filter(|loan| loan.to == own.service).count()) as u32
    }

    fn workforce(&self, own: &'a Situation, muster: &Muster, borrowed: u32) -> Workforce<'a> {
        let immovable = borrowed + own.list.from_outside.len() as u32 + muster.beyond_the_list;
        let can_join = |people: &[Someone]| -> Vec<CanJoin> {
            people.iter().map(|&one| self.can_join(own, one)).collect()
        };
        let minimum = self.snapshot.settings.of(&own.service).minimum;
        Workforce {
            cost_with: Box::new(move |people| own.cost_with(people + immovable)),
            present: can_join(&muster.present),
            backups: can_join(&muster.listed),
            calls: muster.calls.clone(),
            min_people: minimum.regular.saturating_sub(immovable),
        }
    }

    fn can_join(&self, own: &Situation, person: Someone) -> CanJoin {
        let stays = person.is_some_and(|name| own.refusals.stay.contains(name));
        let may_move = self.lends_anew && own.entry.may_lend && !stays;
        let helps = &self.snapshot.settings.of(&own.service).helps;
        let can_work_in = |other: &ServiceId| match person {
            Some(name) => self.snapshot.can_work_in(name, other, self.date),
            None => helps.includes(other),
        };
        let is_open = |&index: &usize| {
            let other = self.services[index];
            other.service != own.service && other.entry.may_lend && can_work_in(&other.service)
        };
        let others = (0..self.services.len()).filter(|_| may_move);
        others.filter(is_open).collect()
    }

    /// Without those whom it borrows.
    fn decision(&self, own: &Situation, muster: &Muster, deployment: &Deployment) -> Decision {
        let listed = muster.listed.iter().zip(&deployment.backups);
        let called: Vec<_> = listed
            .filter_map(|(person, to)| Some((person, to.as_ref()?)))
            .collect();
        let mut loans = muster.loans.clone();
        let present = muster.present.iter().zip(&deployment.present);
        for (person, &to) in present.chain(called.iter().copied()) {
            let to = self.services[to].service.clone();
            let name = person.cloned();
            loans.extend((to != own.service).then_some(Loan { to, name }));
        }
        loans.sort();

        let mut came = muster.sure.clone();
        came.extend(called.iter().map(|&(&person, _)| person));
        let in_calling_order = own.list.willing.iter().flatten();
        let names = in_calling_order.filter(|&name| came.contains(&Some(name)));
        Decision {
            turnout: HeadCounts {
                lent: loans.len() as u32,
                ..own.calling(came.len() as u32 + muster.beyond_the_list)
            },
            came: names.cloned().collect(),
            refusals: own.refusals.clone(),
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
