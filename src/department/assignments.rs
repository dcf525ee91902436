//! Assignments that the planner sets by hand: swaps, pins and wishes.

use std::collections::BTreeSet;

use super::{Assignments, Proposal, Result};
use crate::error::refuse;
use crate::model::{
    Assignment, Cover, Date, DateRange, Edit, Fact, PastEdits, PersonId, Refusal, Role, ServiceDay,
    Warning, Wish, format,
};
use crate::roster::{self, NewAssignment};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RestPolicy {
    Enforce,
    /// The exception is logged.
    Override,
}

impl Assignments<'_> {
    pub fn is_eligible(&self, name: &PersonId, date: Date, assignment: &Assignment) -> bool {
        self.context().is_eligible(name, date, assignment)
    }

    pub fn is_pinned(&self, name: &PersonId, date: Date) -> bool {
        self.records.active_pin(name, date).is_some()
    }

    pub fn wish_of(&self, name: &PersonId, date: Date) -> Option<Wish> {
        self.records.wish_of(name, date)
    }

    /// Two people exchange whatever they have on each of `dates`. Coming days are pinned so. A
    /// vacancy left by one of them goes to the other.
    pub fn swap(
        &self,
        one: &str,
        other: &str,
        dates: &[Date],
        rest: RestPolicy,
    ) -> Result<Proposal> {
        let one = self.staff().person_named(one)?;
        let other = self.staff().person_named(other)?;
        if one == other {
            refuse!(Refusal::SwapWithSelf(one));
        }
        let dates = &Vec::from_iter(BTreeSet::from_iter(dates.iter().copied()));
        let mut edit = Edit::new(&self.records);
        let mut changes = Vec::new();
        for &date in dates {
            let stand_in = self.stand_in(&one, &other, date, &mut edit);
            if let Some(change) = stand_in.or_else(|| self.stand_in(&other, &one, date, &mut edit))
            {
                changes.push(change);
                continue;
            }
            let first = self.shown_assignment(&one, date)?;
            let others = self.shown_assignment(&other, date)?;
            let has_come = |name| self.records.is_called_in(name, date);
            if first == others && has_come(&one) == has_come(&other) {
                // Half of a swap there and back would leave their totals uneven.
                if dates.len() > 1 {
                    refuse!(Refusal::NothingToSwap {
                        date,
                        assignment: first
                    });
                }
                continue;
            }
            let services: BTreeSet<_> = first
                .service()
                .into_iter()
                .chain(others.service())
                .collect();
            for service in services {
                let crew = self.records.crews.get(service, date);
                let swapped = crew.map(|crew| {
                    let mut swapped = crew.with_swapped(&one, &other);
                    // On a past day it says who really covered. On a coming one it earns no fee.
                    let is_theirs = |cover: &Cover| [&one, &other].contains(&&cover.name);
                    swapped
                        .covers
                        .retain(|cover| date < self.today || !is_theirs(cover));
                    swapped
                });
                edit.set(Fact::Crew(service.clone(), date, swapped));
                // On a coming day the other may not be able to move, so that is decided again.
                if date < self.today {
                    let call = self.records.calls.get(service, date);
                    let swapped = call.map(|call| call.with_swapped(&one, &other));
                    edit.set(Fact::Call(service.clone(), date, swapped));
                }
            }
            if first != others {
                changes.push(NewAssignment::new(&one, date, others));
                changes.push(NewAssignment::new(&other, date, first));
            }
        }
        let summary = format!("Swapped {one} and {other} on {}", format::days(dates));
        let proposal = self.pinning(summary, edit, &changes, rest)?;
        let mut proposal = proposal.editing_past(PastEdits::dates(dates.to_vec()));
        proposal.by_hand = dates
            .first()
            .zip(dates.last())
            .map(|(&from, &to)| DateRange { from, to });
        Ok(proposal)
    }

    /// Gives someone an `assignment` that the solver never moves. A day that has names keeps its
    /// numbers, so someone else makes room, or steps in.
    pub fn pin(
        &self,
        name: &str,
        date: Date,
        assignment: &Assignment,
        rest: RestPolicy,
    ) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        if date < self.today {
            refuse!(Refusal::PinInThePast(date));
        }
        self.check_room(&name, date, assignment)?;
        let mut edit = Edit::new(&self.records);
        edit.assign(&name, date, assignment);
        let summary = format!("Pinned {name} {assignment} on {}", format::date(date));
        let proposal = self.pinning(
            summary,
            edit,
            &[NewAssignment::new(&name, date, assignment.clone())],
            rest,
        )?;
        Ok(proposal
            .warn(self.typo_checks().check_year(date))
            .by_hand(DateRange::single(date)))
    }

    /// A day that has names stays as it is.
    pub fn unpin(&self, name: &str, date: Date) -> Result<Proposal> {
        let name = self.staff().person_named(name)?;
        let summary = format!("Unpinned {name} on {}", format::date(date));
        Ok(self
            .propose(summary, [Fact::Pin(name, date, None)])
            .by_hand(DateRange::single(date)))
    }

    /// `None` clears the wishes for those days. Names that are stored do not move for a wish.
    pub fn set_wish(&self, name: &str, days: DateRange, wish: Option<Wish>) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        if !days.fits_wishes() {
            refuse!(Refusal::WishSpan(days));
        }
        let records = &self.records;
        let is_denied = |&date: &Date| {
            let home = records.service_of(&name, date);
            let is_named = home.is_some_and(|home| records.crews.get(home, date).is_some());
            let role = records.assignment_of(&name, date).role();
            date >= self.today && is_named && wish.is_some_and(|wish| !wish.is_granted_by(role))
        };
        let dates: Vec<Date> = days.days().filter(is_denied).collect();
        let denied = (!dates.is_empty()).then(|| Warning::WishTooLate {
            name: name.clone(),
            dates,
        });
        let summary = match wish {
            Some(wish) => format!("Noted {name}'s wish to be {} on {days}", wish.describe()),
            None => format!("Cleared {name}'s wish for {days}"),
        };
        let facts = days.days().map(|date| Fact::Wish(name.clone(), date, wish));
        Ok(self
            .propose(summary, facts)
            .by_hand(days)
            .warn(denied)
            .warn(self.typo_checks().check_year(days.to)))
    }

    /// Gives `name` any vacancy that `absent` left on `date`.
    fn stand_in(
        &self,
        absent: &PersonId,
        name: &PersonId,
        date: Date,
        edit: &mut Edit,
    ) -> Option<NewAssignment> {
        let (day, vacancy) = self.records.vacancy_of(absent, date)?;
        let assignment = Assignment::new(&day.service, vacancy.role);
        if self.records.assignment_of(name, date) == assignment {
            return None;
        }
        edit.assign(name, date, &assignment);
        edit.close_vacancy(&day, vacancy);
        Some(NewAssignment::new(name, date, assignment))
    }

    fn shown_assignment(&self, name: &PersonId, date: Date) -> Result<Assignment> {
        if date >= self.today {
            self.plans().assignment_of(name, date)
        } else if self.records.crews.has_date(date) {
            Ok(self.records.assignment_of(name, date))
        } else {
            refuse!(Refusal::PastWithoutNames(date))
        }
    }

    /// Whether the numbers that are set, and the people available, have room for one more pin.
    fn check_room(&self, name: &PersonId, date: Date, assignment: &Assignment) -> Result<()> {
        let Assignment::Work { service, role } = assignment else {
            return Ok(());
        };
        let day = ServiceDay::new(service, date);
        let others = |role| {
            self.records
                .pinned_to(&day, role)
                .filter(|other| *other != name)
                .count()
        };
        let set = self.context().fixed_staffing(service, date);
        let is_full = set.is_some_and(|set| others(*role) >= set.in_role(*role) as usize);
        let pinned: usize = Role::BOTH.map(others).iter().sum();
        let available = self.context().dated_availability(service, date);
        if is_full || available.is_some_and(|people| pinned >= people as usize) {
            let role = *role;
            refuse!(Refusal::NothingToPin { day, role });
        }
        Ok(())
    }

    /// Pins the coming ones of `changes`. It refuses what someone cannot do, and a broken rest rule
    /// unless the planner insists.
    pub(super) fn pinning(
        &self,
        mut summary: String,
        mut edit: Edit,
        changes: &[NewAssignment],
        rest: RestPolicy,
    ) -> Result<Proposal> {
        let broken = roster::broken_by(self.context(), changes);
        if let Some(impossible) = broken.iter().find(|obstacle| obstacle.rule.is_none()) {
            refuse!(Refusal::Impossible(impossible.to_string()));
        }
        if !broken.is_empty() {
            let broken = format::strings(broken).join("; ");
            if rest == RestPolicy::Enforce {
                refuse!(Refusal::BreaksRest(broken));
            }
            summary += &format!(" anyway, though {broken}");
        }
        for NewAssignment {
            name,
            date,
            assignment,
        } in changes.iter().cloned()
        {
            if date >= self.today {
                edit.set(Fact::Pin(name, date, Some(assignment)));
            }
        }
        Ok(self.propose_edit(summary, edit))
    }
}
