//! Each member's month, as far as the records decide it.

use std::collections::HashMap;
use std::sync::Arc;

use chrono::Datelike;
use enum_map::EnumMap;

use super::{RosterRequest, RosterScope, TeamCandidate, other_months};
use crate::model::{Assignment, Contract, Date, Person, PersonId, ServiceId, StaffPool};
use crate::roster::contracted;
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{PersonRoster, Slot};
use crate::roster::team::{Absence, Member, MemberDay, MonthEdge, MonthlyLimit, RestLimits, Team};

pub struct TeamBuilder<'a> {
    request: RosterRequest<'a>,
    team: Team,
    /// For each service, the days whose own availability is less than its people present.
    understaffed: Vec<DaySet>,
}

impl<'a> TeamBuilder<'a> {
    pub fn new(request: RosterRequest<'a>, team: Team) -> Self {
        let understaffed = team.services.iter().map(|service| {
            let of_service = request.ctx.service(&service.id, StaffPool::Own);
            DaySet::from_fn(request.month, |date| {
                of_service.has_fewer_than_present(date)
            })
        });
        Self {
            request,
            understaffed: understaffed.collect(),
            team,
        }
    }

    pub(super) fn build<'b>(
        mut self,
        people: impl Iterator<Item = (&'b TeamCandidate<'b>, &'b ServiceId)>,
    ) -> Team {
        let mut people: Vec<_> = people.collect();
        people.sort_by_key(|&(_, home)| home);
        let members = people.iter().map(|(one, home)| self.member(one, home));
        self.team.members = members.collect();

        let stored = self.team.rosters_in(&self.request.ctx.records.crews);
        for (person, stored) in stored.iter().enumerate() {
            for day in 0..self.team.days {
                self.decide_day(person, day, stored.on(day));
            }
        }
        self.note_called_in();
        self.note_kept_draft();
        let entries: HashMap<&PersonId, &Person> = people
            .iter()
            .filter_map(|(one, _)| Some((one.name, one.entry?)))
            .collect();
        other_months::add(self.request, &mut self.team, &entries);
        self.team
    }

    fn member(&self, candidate: &TeamCandidate, home: &ServiceId) -> Member {
        let RosterRequest { ctx, month, .. } = self.request;
        let TeamCandidate { name, entry, .. } = *candidate;
        let settings = &ctx.settings.staff;
        let contracted = |person| match self.request.scope {
            RosterScope::Republish => contracted::renewed(ctx, name, person, month),
            _ => contracted::current(ctx, name, person, month),
        };
        Member {
            name: name.clone(),
            home: self.team.service_named(home).unwrap_or_default(),
            days: self.days(name, entry),
            contracted: entry.map_or(0, |person| {
                contracted::remaining(ctx.records, name, &contracted(person))
            }),
            working_time: entry.map_or(0.0, |person| {
                contracted::working_time(ctx, name, person, month)
            }),
            limits: RestLimits {
                in_a_row: settings.max_in_a_row,
                backup_gap: settings.backup_gap,
                backups: self.monthly_limit(entry, |contract| {
                    contract.max_listed.or(settings.max_backups)
                }),
                weekends: self.monthly_limit(entry, |contract| {
                    contract.max_weekends.or(settings.max_weekends)
                }),
            },
            before: MonthEdge::default(),
            after: MonthEdge::default(),
            initial: PersonRoster::default(),
            kept: PersonRoster::default(),
            paid_as_calls: DaySet::EMPTY,
            fixed: DaySet::EMPTY,
            notified: DaySet::EMPTY,
            pinned: DaySet::EMPTY,
            called_in: DaySet::EMPTY,
            surplus: EnumMap::default(),
        }
    }

    fn days(&self, name: &PersonId, entry: Option<&Person>) -> Vec<MemberDay> {
        let ctx = self.request.ctx;
        let Some(person) = entry else {
            return vec![MemberDay::not_employed(); self.team.days];
        };
        let services_of = |contract: &Contract| -> Arc<[usize]> {
            let services = self.team.services.iter().enumerate();
            let qualified = services.filter(|(_, service)| ctx.can_work_in(contract, &service.id));
            qualified.map(|(index, _)| index).collect()
        };
        let dates: Vec<Date> = self.request.month.days().collect();
        let mut days = Vec::new();
        for dates in dates.chunk_by(|_, next| !person.changes.contains_key(next)) {
            let contract = person.contract_on(dates[0]);
            let services = services_of(contract);
            let home_service = self.team.service_named(&contract.service);
            for &date in dates {
                let day = days.len();
                days.push(MemberDay {
                    home_service,
                    services: services.clone(),
                    absence: self.absence(name, person, date),
                    wish: ctx.records.wish_of(name, date),
                    is_kept_home: home_service
                        .is_some_and(|home| self.understaffed[home].contains(day)),
                });
            }
        }
        days
    }

    fn absence(&self, name: &PersonId, person: &Person, date: Date) -> Option<Absence> {
        if !person.is_employed_on(date) {
            Some(Absence::NotEmployed)
        } else if self.request.ctx.records.on_leave(name, date) {
            Some(Absence::OnLeave)
        } else if !person.contract_on(date).works_on(date) {
            Some(Absence::NonWorkingDay)
        } else {
            None
        }
    }

    fn monthly_limit(
        &self,
        entry: Option<&Person>,
        limit: impl Fn(&Contract) -> Option<u32>,
    ) -> MonthlyLimit {
        let month = self.request.month;
        let on = |date| limit(entry?.contract_on(date));
        MonthlyLimit {
            barred: DaySet::from_fn(month, |date| on(date) == Some(0)),
            most: month.days().filter_map(on).filter(|&most| most > 0).min(),
        }
    }

    fn note_called_in(&mut self) {
        let crews = &self.request.ctx.records.crews;
        let month = self.request.month;
        for (date, crew) in crews.services().flat_map(|id| crews.within(id, month)) {
            let day = date.day0() as usize;
            for name in &crew.from_outside {
                if let Some(person) = self.team.person_named(name) {
                    let member = &mut self.team.members[person];
                    member.called_in.set(day, true);
                    member.days[day].absence = Some(Absence::CalledIn);
                }
            }
        }
    }

    fn note_kept_draft(&mut self) {
        let RosterRequest { ctx, month, .. } = self.request;
        let kept = self.team.rosters_in(&ctx.records.drafts);
        for (member, kept) in self.team.members.iter_mut().zip(kept) {
            member.kept = kept;
            member.called_in |= DaySet::from_fn(month, |date| {
                let was_assigned = date < ctx.today && !kept.on(date.day0() as usize).is_off();
                was_assigned && ctx.records.drafted_role(&member.name, date).is_some()
            });
        }
    }

    /// Stored names win over a pin, which then only keeps them from moving.
    fn decide_day(&mut self, person: usize, day: usize, stored: Slot) {
        let RosterRequest { ctx, scope, .. } = self.request;
        let team = &self.team;
        let member = &team.members[person];
        let date = team.date_of(day);
        let is_past = date < ctx.today;
        let is_open = |service: usize| team.services[service].open.contains(day);
        let is_stored = |service: usize| team.services[service].stored.contains(day);

        let is_present = member.days[day].absence.is_none();
        let pin = ctx.records.pin_of(&member.name, date);
        let pin = pin.filter(|&pin| !is_past && (is_present || *pin == Assignment::Off));
        let pin = pin.and_then(|pin| team.slot(pin));
        let is_awaited = |pin: &Slot| stored.is_off() && !pin.service().is_some_and(is_stored);
        let given = pin.filter(is_awaited).unwrap_or(stored);
        let cover = (!stored.is_off())
            .then(|| ctx.records.cover_by(&member.name, date))
            .flatten();
        let is_pinned = pin == Some(given) || (cover.is_some() && is_present && !is_past);
        let has_come = !stored.is_off() && ctx.records.is_called_in(&member.name, date);

        let is_settled = !given.service().is_none_or(is_open);
        let is_repair = matches!(scope, RosterScope::Repair(_));
        let is_revision = matches!(scope, RosterScope::Revise(_));
        let is_told = is_repair || is_revision || is_stored(given.service().unwrap_or(member.home));
        let is_lapsed = !is_present && !is_past;
        let has_no_names = is_past && !(0..team.services.len()).any(is_stored);

        let member = &mut self.team.members[person];
        member.initial.set(day, given);
        member
            .paid_as_calls
            .set(day, cover.is_some_and(|cover| cover.is_short_notice));
        member
            .fixed
            .set(day, is_settled || (is_pinned && !is_repair));
        member.notified.set(day, is_told && !is_lapsed);
        member.pinned.set(day, is_pinned || has_come);
        if is_past && !given.is_off() {
            // A day that was worked stays worked, whatever leave has been entered since.
            member.days[day].absence = None;
        }
        if has_no_names {
            member.days[day].wish = None;
        }
    }
}
