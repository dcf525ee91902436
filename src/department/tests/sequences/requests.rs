//! The random requests that a planner makes, mistakes included.

use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, RngExt};

use super::super::*;
use super::steps::{Kind, SERVICES, STAFFED, Step};
use crate::model::Role;
use crate::model::calendar::add_days;

impl Step {
    pub fn about_people(
        &mut self,
        seen: &DepartmentState,
        rng: &mut impl Rng,
    ) -> Result<SeenProposal> {
        let date = self.date;
        let until = add_days(date, rng.random_range(0..6));
        let mut person = || {
            seen.records
                .people
                .keys()
                .choose(rng)
                .cloned()
                .unwrap_or("Nobody".into())
        };
        let one = person();
        let other = person();
        let works_in = seen.records.assignment_of(&one, date);
        let works_in = works_in.service().or(seen.records.service_of(&one, date));
        let works_in = works_in.map(|service| &**service);
        self.service = SERVICES
            .into_iter()
            .find(|service| Some(*service) == works_in)
            .unwrap_or(STAFFED);
        match self.kind {
            Kind::Leave => seen.review(move |now| {
                now.add_leave(
                    &one,
                    Leave {
                        from: date,
                        to: until,
                    },
                )
            }),
            Kind::CancelLeave => {
                seen.review(move |now| Ok(now.absences().cancel_leave(&one, date)))
            }
            Kind::LastDay => {
                seen.review(move |now| now.staff().end_person(&one, add_days(until, 5)))
            }
            Kind::Away | Kind::Cover => {
                let leave = DateRange {
                    from: date,
                    to: until,
                };
                let cover = (self.kind == Kind::Cover).then_some(CoverChoice::Best);
                seen.review(move |now| {
                    now.absences()
                        .away(&one, leave, cover.as_ref(), RestPolicy::Enforce)
                })
            }
            Kind::Pin => {
                let at_work = Role::BOTH.map(|role| Assignment::new(&self.service.into(), role));
                let assignment = at_work
                    .into_iter()
                    .chain([Assignment::Off])
                    .choose(rng)
                    .unwrap();
                seen.review(move |now| {
                    now.assignments()
                        .pin(&one, date, &assignment, RestPolicy::Enforce)
                })
            }
            _ => seen.review(move |now| {
                now.assignments()
                    .swap(&one, &other, &[date], RestPolicy::Enforce)
            }),
        }
    }

    /// The staffed service is often quiet, so that its people move.
    pub fn about_the_day(
        &self,
        seen: &DepartmentState,
        rng: &mut impl Rng,
    ) -> Result<SeenProposal> {
        let date = self.date;
        let mut entries = seen.call_in().stored_entries(date);
        for entry in &mut entries {
            let most = if entry.service == STAFFED { 35 } else { 70 };
            if entry.booked_hours.is_none() || rng.random_bool(0.3) {
                entry.booked_hours = Some(rng.random_range(0..most).into());
            }
            entry.may_lend = rng.random_bool(0.9);
        }
        let first = seen.call_in().call(date, &entries)?;
        for (entry, call) in entries.iter_mut().zip(first.services) {
            let declines = call.names.choose(rng).filter(|_| rng.random_bool(0.4));
            entry.answers = declining(declines.cloned());
            let willing = call.could_come.iter().filter(|one| one.objection.is_none());
            if let Some(outsider) = willing.choose(rng).filter(|_| rng.random_bool(0.4)) {
                entry
                    .answers
                    .insert(outsider.name.clone(), CallAnswer::Comes);
            }
        }
        seen.review(move |now| {
            now.call_in()
                .save_call(&now.call_in().call(date, &entries)?)
        })
    }

    pub fn about_numbers(
        &mut self,
        seen: &DepartmentState,
        rng: &mut impl Rng,
    ) -> Result<SeenProposal> {
        if self.kind == Kind::ClearOverride {
            let overridden = seen.records.overrides.dates(&self.service.into());
            self.date = overridden.choose(rng).unwrap_or(self.date);
        }
        let Self { service, date, .. } = *self;
        let price = rng.random_range(50..1500).to_string();
        let hours = rng.random_bool(0.9).then(|| rng.random_range(0..60).into());
        match self.kind {
            Kind::Setting => {
                let key = *["idle", "not_called", "overtime"].choose(rng).unwrap();
                seen.review(move |now| now.config().change_settings(&pair(key, &price)))
            }
            Kind::RestRule => {
                let key = *["max_in_a_row", "max_weekends", "list_gap"]
                    .choose(rng)
                    .unwrap();
                let days = rng.random_range(1..6).to_string();
                seen.review(move |now| now.config().change_settings(&pair(key, &days)))
            }
            Kind::Rate => seen.review(move |now| {
                now.config()
                    .change_settings_from(&pair("call", &price), Some(date))
            }),
            Kind::Afresh => {
                seen.review(move |now| Ok(now.publishing().start_afresh(now.next_month())))
            }
            Kind::Publish => seen.review(move |now| {
                now.publishing()
                    .publish(Month::of(date), SolveMethod::Exact)
            }),
            Kind::Revise => {
                let changes = seen.revising().revision(DEFAULT_DAYS)?.changes;
                let one = changes.choose(rng).filter(|_| rng.random_bool(0.5));
                let selected = one.map(ChangeFilter::of).unwrap_or_default();
                seen.review(move |now| {
                    Ok(now
                        .revising()
                        .accept(&now.revising().revision(DEFAULT_DAYS)?.only(&selected)?))
                })
            }
            Kind::Override => {
                let staffing = Staffing::new(rng.random_range(0..4), rng.random_range(0..4));
                seen.review(move |now| {
                    now.overrides()
                        .override_day(&service.into(), date, staffing, "")
                })
            }
            Kind::ClearOverride => {
                seen.review(move |now| now.overrides().clear_override(&service.into(), date))
            }
            Kind::Actual => seen.review(move |now| {
                now.call_in().enter_actual(
                    date,
                    &[ActualEntry {
                        service: service.into(),
                        hours,
                    }],
                )
            }),
            _ => {
                let backup = seen
                    .records
                    .crews
                    .get(&service.into(), date)
                    .and_then(|crew| crew.on_call.choose(rng));
                let entry = [CallEntry {
                    booked_hours: hours,
                    rooms: rng.random_bool(0.5).then(|| rng.random_range(0..6)).into(),
                    is_erased: hours.is_none(),
                    called: rng.random_bool(0.3).then(|| rng.random_range(0..3)),
                    answers: declining(backup.filter(|_| rng.random_bool(0.3)).cloned()),
                    ..CallEntry::blank(service.into())
                }];
                seen.review(move |now| now.call_in().save_call(&now.call_in().call(date, &entry)?))
            }
        }
    }
}
