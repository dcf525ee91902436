//! The calls and the moves of all services, chosen together around what is already settled.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::Answer;
use super::situation::Situation;
use crate::department::Snapshot;
use crate::model::{Date, Loan, PersonId, ServiceId, Turnout};
use crate::solve::{CanJoin, Deployment, Workforce, deploy};

/// What is decided for one service.
#[derive(Clone, Debug, Default)]
pub struct Decision {
    pub turnout: Turnout,
    /// Those who are called from the list, as far as they have names.
    pub came: Vec<PersonId>,
    /// In order.
    pub loans: Vec<Loan>,
}

/// What a decision is bound by, beyond people's answers and her own moves.
#[derive(Clone, Copy, PartialEq)]
pub enum Regard {
    /// Nothing: it is the advice.
    None,
    /// Her own numbers, and the calls that have been made.
    Commitments,
}

/// Someone with a place. She has no name where the day has none.
type Someone<'a> = Option<&'a PersonId>;

/// One service's people, by what is left to decide of them.
struct Muster<'a> {
    /// On duty or sure to be called, and not yet moved.
    present: Vec<Someone<'a>>,
    /// Sure to be called from the list.
    sure: Vec<Someone<'a>>,
    listed: Vec<Someone<'a>>,
    calls: RangeInclusive<usize>,
    /// Her own number, as far as it is more than the list.
    beyond_the_list: u32,
    /// The moves that stand.
    loans: Vec<Loan>,
}

struct Day<'a> {
    snapshot: &'a Snapshot,
    date: Date,
    /// Those with booked hours.
    services: &'a [&'a Situation<'a>],
    regard: Regard,
    /// Whether moves are chosen, or else stay as they were saved.
    lends_anew: bool,
}

impl Snapshot {
    /// One for each of `services`, which all have booked hours.
    pub(super) fn decide(
        &self,
        date: Date,
        services: &[&Situation],
        regard: Regard,
    ) -> Vec<Decision> {
        let is_reopened = |own: &&Situation| !own.is_settled;
        let is_open = regard == Regard::None || services.iter().any(is_reopened);
        let day = Day {
            snapshot: self,
            date,
            services,
            regard,
            lends_anew: is_open && date >= self.today,
        };
        day.decide()
    }
}

impl<'a> Day<'a> {
    fn decide(&self) -> Vec<Decision> {
        let times_moved = self.times_moved();
        let muster = |own: &&'a Situation| self.muster(own, &times_moved);
        let musters: Vec<Muster> = self.services.iter().map(muster).collect();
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

    fn muster(&self, own: &'a Situation, times_moved: &HashMap<&PersonId, u32>) -> Muster<'a> {
        let wanted = self.wanted_calls(own);
        let own_loans = own.entry.loans.iter().filter(|loan| loan.to != own.service);
        let mut loans: Vec<Loan> = own_loans.cloned().collect();
        let kept = self.kept_loans(own);
        // A lower number of her own outranks a move that was saved.
        let binding = kept.iter().filter(|_| own.entry.called.is_none());
        let binding: Vec<&Loan> = loans.iter().chain(binding).collect();

        let is_bound = |person: &Someone| {
            person.is_some_and(|name| {
                own.entry.answers.get(name) == Some(&Answer::Comes)
                    || binding.iter().any(|loan| loan.name.as_ref() == Some(name))
            })
        };
        let willing = own.list.willing.iter().map(Option::as_ref);
        let (mut sure, mut listed): (Vec<Someone>, Vec<Someone>) = willing.partition(is_bound);
        let lent_from_the_list = binding.len().saturating_sub(own.staffing.regular as usize);
        let phoned = &own.list.willing[..own.list.phoned];
        let is_phoned = |person: &&Someone| phoned.contains(&person.cloned());
        let least = *wanted.start() as usize;
        let still_called = least.min(sure.len() + listed.iter().filter(is_phoned).count());
        let more = still_called
            .max(lent_from_the_list)
            .saturating_sub(sure.len());
        sure.extend(listed.drain(..more.min(listed.len())));
        let left = |calls: &u32| {
            (*calls as usize)
                .saturating_sub(sure.len())
                .min(listed.len())
        };

        let mut present: Vec<Someone> = sure.iter().copied().chain(own.on_duty()).collect();
        loans.extend(kept);
        loans.retain(|loan| {
            let place = present
                .iter()
                .position(|&person| person == loan.name.as_ref());
            place.map(|place| present.remove(place)).is_some()
        });
        present.sort_by_key(|person| {
            let was_moved = person.and_then(|name| self.snapshot.records.moved_to(name, self.date));
            let times = person.and_then(|name| times_moved.get(name));
            (was_moved.is_none(), !sure.contains(person), times)
        });
        Muster {
            calls: left(wanted.start())..=left(wanted.end()),
            beyond_the_list: wanted.start().saturating_sub(own.staffing.on_call),
            present,
            sure,
            listed,
            loans,
        }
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
        let unmentioned = saved.filter(|loan| {
            !loan
                .name
                .as_ref()
                .is_some_and(|name| own.entry.places(name))
        });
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
            listed: can_join(&muster.listed),
            calls: muster.calls.clone(),
            keeps: minimum.regular.saturating_sub(immovable),
        }
    }

    fn can_join(&self, own: &Situation, person: Someone) -> CanJoin {
        let stays = person.is_some_and(|name| own.entry.places(name));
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
        let listed = muster.listed.iter().zip(&deployment.listed);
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
            turnout: Turnout {
                lent: loans.len() as u32,
                ..own.calling(came.len() as u32 + muster.beyond_the_list)
            },
            came: names.cloned().collect(),
            loans,
        }
    }

    /// On earlier days, so that moving goes round.
    fn times_moved(&self) -> HashMap<&'a PersonId, u32> {
        let mut times = HashMap::new();
        let calls = self.snapshot.records.calls.iter();
        for (.., call) in calls.filter(|(_, date, _)| *date < self.date) {
            for name in call.loans.iter().flat_map(|loan| &loan.name) {
                *times.entry(name).or_default() += 1;
            }
        }
        times
    }
}
