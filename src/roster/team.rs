//! Some services and all who can work in them, over one month. A `person` is an index into
//! [`Team::members`], and a `service` one in [`Team::services`].

use std::collections::HashMap;
use std::sync::Arc;

use chrono::Datelike;
use enum_map::EnumMap;

use super::day_set::DaySet;
use super::person_roster::{DayMasks, PersonRoster, ServiceRole, Slot};
use super::workload::{SpecialDays, Workload};
use crate::model::settings::StaffSettings;
use crate::model::{Assignment, ByServiceDay, Crew, Date, Month, PersonId, ServiceId, Wish};

#[derive(Clone, Debug)]
pub struct Team {
    pub month: Month,
    pub days: usize,
    /// Sorted by name.
    pub services: Vec<TeamService>,
    /// Sorted by home service, and then by name.
    pub members: Vec<Member>,
    /// Each as far as it lies in the month.
    pub weekends: Vec<DaySet>,
    pub special_days: SpecialDays,
    pub kept_days: DaySet,
    /// Today and tomorrow.
    pub short_notice: DaySet,
    pub settings: StaffSettings,
    pub extra_shift: f64,
    pub lend: f64,
    /// A shift of overtime and a shift of idle time together, in money.
    pub shift_at_stake: f64,
}

#[derive(Clone, Debug)]
pub struct TeamService {
    pub id: ServiceId,
    pub stored: DaySet,
    pub open: DaySet,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: PersonId,
    /// The service that they are shown under.
    pub home: usize,
    pub days: Vec<MemberDay>,
    /// In duty days.
    pub contracted: u32,
    /// Shifts this month over a full-timer's, before rounding.
    pub working_time: f64,
    pub limits: RestLimits,
    pub before: MonthEdge,
    pub after: MonthEdge,
    /// What is stored or pinned. A rule that it breaks may stay broken, but no worse.
    pub initial: PersonRoster,
    pub kept: PersonRoster,
    /// Days of cover at short notice, which do not count towards the contract.
    pub paid_as_calls: DaySet,
    /// The days on which `initial` cannot change.
    pub fixed: DaySet,
    /// The days on which the person has been told `initial`.
    pub notified: DaySet,
    /// The days that the planner set by hand, or on which the person has been called in. A repair
    /// moves them only if it must.
    pub pinned: DaySet,
    /// Days worked though not assigned: a call on a day off, or a kept draft's day that passed
    /// without names.
    pub called_in: DaySet,
    /// The days beyond a fair share in earlier months.
    pub surplus: EnumMap<Workload, f64>,
}

#[derive(Clone, Debug)]
pub struct MemberDay {
    /// `None` where it is not among the team's.
    pub home_service: Option<usize>,
    pub services: Arc<[usize]>,
    pub absence: Option<Absence>,
    pub wish: Option<Wish>,
    /// Whether the home service's availability says that some of its people are away.
    pub is_kept_home: bool,
}

impl Member {
    pub fn contract_days(&self, masks: DayMasks) -> u32 {
        masks.duty.without(self.paid_as_calls).count()
    }
    /// The days in `masks`, and those called in on a day off.
    pub fn working_days(&self, masks: DayMasks) -> DaySet {
        masks.busy() | self.called_in
    }
}

impl MemberDay {
    pub fn not_employed() -> Self {
        Self {
            home_service: None,
            services: Arc::default(),
            absence: Some(Absence::NotEmployed),
            wish: None,
            is_kept_home: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Absence {
    NotEmployed,
    OnLeave,
    NonWorkingDay,
    /// Has no assignment, and is called in on a day off.
    CalledIn,
}

/// The person's own, or else the department's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RestLimits {
    pub in_a_row: u32,
    pub backup_gap: u32,
    pub backups: MonthlyLimit,
    pub weekends: MonthlyLimit,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct MonthlyLimit {
    /// The days on which the contract allows none at all.
    pub barred: DaySet,
    /// The strictest limit of the other days.
    pub most: Option<u32>,
}

/// A person's days just outside one end of the month.
#[derive(Clone, Copy, Debug, Default)]
pub struct MonthEdge {
    /// Whether the nearest has names.
    pub is_known: bool,
    /// The days in a row that are assigned, from the nearest on.
    pub run: u32,
    /// The days between the month and the nearest backup day.
    pub until_backup: Option<u32>,
}

#[derive(Clone, Copy)]
pub struct MemberContext<'a> {
    pub team: &'a Team,
    pub member: &'a Member,
}

impl Team {
    pub fn context(&self, person: usize) -> MemberContext<'_> {
        MemberContext {
            team: self,
            member: &self.members[person],
        }
    }

    pub fn everyone(&self) -> impl Iterator<Item = MemberContext<'_>> {
        (0..self.members.len()).map(|person| self.context(person))
    }

    pub fn person_named(&self, name: &PersonId) -> Option<usize> {
        self.members.iter().position(|member| member.name == *name)
    }

    pub fn service_named(&self, service: &ServiceId) -> Option<usize> {
        self.services
            .binary_search_by(|other| other.id.cmp(service))
            .ok()
    }

    pub fn date_of(&self, day: usize) -> Date {
        self.month.day(day as u32 + 1)
    }

    pub fn has_open_days(&self) -> bool {
        self.services.iter().any(|service| !service.open.is_empty())
    }

    /// Whether a day that may be chosen costs more for differing from what it was.
    pub fn pays_for_changes(&self) -> bool {
        let told = |open: DaySet| {
            self.members
                .iter()
                .any(|member| member.notified.meets(open))
        };
        !self.kept_days.is_empty() || self.services.iter().any(|service| told(service.open))
    }

    /// The same people and limits, where nothing that they are given costs anything.
    pub fn without_prices(&self) -> Self {
        Self {
            settings: StaffSettings {
                unused_shift: 0.0,
                wish: 0.0,
                split_weekend: 0.0,
                change: 0.0,
                ..self.settings
            },
            extra_shift: 0.0,
            lend: 0.0,

            kept_days: DaySet::EMPTY,
            ..self.clone()
        }
    }

    pub fn all_days(&self) -> DaySet {
        DaySet::between(0..self.days)
    }

    pub fn slots(&self) -> impl ExactSizeIterator<Item = Slot> + Clone + use<> {
        Slot::all(self.services.len())
    }

    pub fn assignment(&self, slot: Slot) -> Assignment {
        match slot.position() {
            Some(ServiceRole { service, role }) => {
                Assignment::new(&self.services[service].id, role)
            }
            None => Assignment::Off,
        }
    }

    /// `None` for an assignment in another team's service.
    pub fn slot(&self, assignment: &Assignment) -> Option<Slot> {
        match assignment {
            Assignment::Off => Some(Slot::OFF),
            Assignment::Work { service, role } => {
                Some(Slot::new(self.service_named(service)?, *role))
            }
        }
    }

    pub fn rosters_in(&self, crews: &ByServiceDay<Crew>) -> Vec<PersonRoster> {
        let names = self.members.iter().map(|member| &member.name);
        let people: HashMap<&PersonId, usize> = names.zip(0..).collect();
        let mut rosters = vec![PersonRoster::default(); self.members.len()];
        for (index, service) in self.services.iter().enumerate() {
            for (date, crew) in crews.within(&service.id, self.month) {
                for (name, role) in crew.members() {
                    if let Some(&person) = people.get(name) {
                        rosters[person].set(date.day0() as usize, Slot::new(index, role));
                    }
                }
            }
        }
        rosters
    }

    pub fn initial(&self) -> Vec<PersonRoster> {
        self.members.iter().map(|member| member.initial).collect()
    }

    /// The part of that which cannot change.
    pub fn fixed(&self) -> Vec<PersonRoster> {
        let fixed = |member: &Member| {
            let days = member.fixed.iter();
            days.fold(PersonRoster::default(), |roster, day| {
                roster.with(day, member.initial.on(day))
            })
        };
        self.members.iter().map(fixed).collect()
    }
}
