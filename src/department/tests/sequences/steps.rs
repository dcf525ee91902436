//! The things that a planner does, at random and with mistakes.

use std::ops::RangeInclusive;
use std::path::Path;

use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, RngExt};

use super::super::*;
use crate::model::Role;
use crate::model::calendar::add_days;
use crate::roster::repair::CoverChoice;

const STAFFED: &str = "Staffed";
const SERVICES: [&str; 3] = [STAFFED, "Shared", "Newer"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    ImportHistory,
    ImportSchedule,
    ImportHeadCounts,
    Hire,
    Setting,
    Rate,
    Publish,
    Revise,
    Override,
    ClearOverride,
    Leave,
    CancelLeave,
    LastDay,
    Swap,
    Away,
    Cover,
    Pin,
    Afresh,
    ImportRoster,
    RestRule,
    Call,
    /// The call of all services together.
    Day,
    Actual,
    Undo,
    Redo,
}

impl Kind {
    pub const ALL: [Self; 25] = [
        Self::ImportHistory,
        Self::ImportSchedule,
        Self::ImportHeadCounts,
        Self::Hire,
        Self::Setting,
        Self::Rate,
        Self::Publish,
        Self::Revise,
        Self::Override,
        Self::ClearOverride,
        Self::Leave,
        Self::CancelLeave,
        Self::LastDay,
        Self::Swap,
        Self::Away,
        Self::Cover,
        Self::Pin,
        Self::Afresh,
        Self::ImportRoster,
        Self::RestRule,
        Self::Call,
        Self::Day,
        Self::Actual,
        Self::Undo,
        Self::Redo,
    ];

    fn frequency(self) -> u32 {
        match self {
            Self::Call | Self::Day => 5,
            Self::Undo | Self::Redo | Self::Revise => 4,
            Self::Publish
            | Self::Override
            | Self::Leave
            | Self::Swap
            | Self::Away
            | Self::Pin
            | Self::ImportSchedule => 3,
            _ => 1,
        }
    }
}

/// What is known in advance of a step, from the planner's request alone.
pub struct Step {
    pub kind: Kind,
    /// The service and date that the step names, which for most kinds is all of the past that may
    /// change.
    pub service: &'static str,
    pub date: Date,
    proposal: Option<Result<SeenProposal, String>>,
}

pub fn first_tables(today: Date, rng: &mut impl Rng) -> [String; 2] {
    let mut history = "date,service,booked_hours,actual_hours\n".to_owned();
    for date in dates(today, -60..=-1) {
        for service in &SERVICES[..2] {
            history += &format!(
                "{date},{service},{},{}\n",
                rng.random_range(12..40),
                rng.random_range(12..40)
            );
        }
    }
    let people = (0..7).map(|person| format!("P{person},{STAFFED},Shared\n"));
    [
        history,
        format!("name,service,also\n{}", String::from_iter(people)),
    ]
}

fn dates(today: Date, ahead: RangeInclusive<i64>) -> impl Iterator<Item = Date> {
    ahead.map(move |days| add_days(today, days))
}

impl Step {
    pub fn any(seen: &DepartmentState, folder: &Path, rng: &mut impl Rng) -> Self {
        let ahead = if rng.random_bool(0.8) {
            -3..=3
        } else {
            -12..=25
        };
        let mut step = Self {
            kind: *Kind::ALL
                .choose_weighted(rng, |kind| kind.frequency())
                .unwrap(),
            service: if rng.random_bool(0.6) {
                STAFFED
            } else {
                SERVICES.choose(rng).unwrap()
            },
            date: add_days(seen.today, rng.random_range(ahead)),
            proposal: None,
        };
        let proposal = match step.kind {
            Kind::Undo | Kind::Redo => return step,
            Kind::ImportHistory
            | Kind::ImportSchedule
            | Kind::ImportHeadCounts
            | Kind::ImportRoster
            | Kind::Hire => {
                let paths = [folder.join(format!("{}.csv", rng.random::<u64>()))];
                std::fs::write(&paths[0], step.table(seen.today, rng)).unwrap();
                seen.review(move |now| {
                    let (proposal, _) = now.imports().import(&paths, &Default::default())?;
                    Ok(proposal)
                })
            }
            Kind::Leave
            | Kind::CancelLeave
            | Kind::LastDay
            | Kind::Swap
            | Kind::Away
            | Kind::Cover
            | Kind::Pin => step.about_people(seen, rng),
            Kind::Day => step.about_the_day(seen, rng),
            _ => step.about_numbers(seen, rng),
        };
        step.proposal = Some(proposal.map_err(|error| error.to_string()));
        step
    }

    pub fn prepare(&self, department: &mut Department) -> Result<PendingChange> {
        match &self.proposal {
            Some(seen) => {
                department.prepare(seen.clone().map_err(|why| Failure::FrontEnd(why.into()))?)
            }
            None if self.kind == Kind::Undo => department.prepare_reversal(Reversal::Undo),
            None => department.prepare_reversal(Reversal::Redo),
        }
    }

    fn table(&self, today: Date, rng: &mut impl Rng) -> String {
        let Self { service, date, .. } = self;
        let mut number = |most: u32| rng.random_range(0..=most);
        match self.kind {
            Kind::ImportHistory => {
                let header = "date,service,booked_hours,actual_hours,called";
                format!(
                    "{header}\n{date},{service},{},{},{}",
                    number(40),
                    number(40),
                    number(1)
                )
            }
            Kind::ImportSchedule => {
                let rows = dates(today, 0..=9)
                    .map(|date| format!("{date},{service},{},{}\n", number(40), number(5)));
                format!(
                    "date,service,booked_hours,rooms\n{}",
                    String::from_iter(rows)
                )
            }
            Kind::ImportHeadCounts => format!(
                "date,service,regular,on_call\n{date},{service},{},{}",
                number(4),
                number(2)
            ),
            Kind::ImportRoster => format!(
                "date,service,name,role\n{date},{service},P{},on duty\n{date},{service},P{},on call",
                number(2),
                3 + number(3)
            ),
            _ => format!(
                "name,service\nP{},{}",
                number(11),
                if number(5) == 0 { service } else { STAFFED }
            ),
        }
    }

    fn about_people(&mut self, seen: &DepartmentState, rng: &mut impl Rng) -> Result<SeenProposal> {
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
        let home_service = seen.records.assignment_of(&one, date);
        let home_service = home_service
            .service()
            .or(seen.records.service_of(&one, date));
        let home_service = home_service.map(|service| &**service);
        self.service = SERVICES
            .into_iter()
            .find(|service| Some(*service) == home_service)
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
                let count = Role::BOTH.map(|role| Assignment::new(&self.service.into(), role));
                let assignment = count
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
    fn about_the_day(&self, seen: &DepartmentState, rng: &mut impl Rng) -> Result<SeenProposal> {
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

    fn about_numbers(
        &mut self,
        seen: &DepartmentState,
        rng: &mut impl Rng,
    ) -> Result<SeenProposal> {
        if self.kind == Kind::ClearOverride {
            let overridden = seen
                .records
                .overrides
                .days(&self.service.into())
                .map(|(date, _)| date);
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
                let existing = seen
                    .records
                    .crews
                    .get(&service.into(), date)
                    .and_then(|crew| crew.on_call.choose(rng));
                let entry = [CallEntry {
                    booked_hours: hours,
                    rooms: rng.random_bool(0.5).then(|| rng.random_range(0..6)).into(),
                    is_erased: hours.is_none(),
                    called: rng.random_bool(0.3).then(|| rng.random_range(0..3)),
                    answers: declining(existing.filter(|_| rng.random_bool(0.3)).cloned()),
                    ..CallEntry::blank(service.into())
                }];
                seen.review(move |now| now.call_in().save_call(&now.call_in().call(date, &entry)?))
            }
        }
    }
}
