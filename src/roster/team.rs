//! Some services and all who can work in them, over one month. A `person` is a place in
//! [`Team::members`], and a `service` one in [`Team::services`].

use std::collections::HashMap;
use std::sync::Arc;

use chrono::Datelike;
use enum_map::EnumMap;

use super::burden::{Burden, SpecialDays};
use super::day_set::DaySet;
use super::schedule::{Post, Rota, Schedule, Seat};
use crate::model::settings::StaffSettings;
use crate::model::{Assignment, ByServiceDay, Crew, Date, Month, PersonId, ServiceId, Wish};

#[derive(Clone, Debug)]
pub struct Team {
    pub month: Month,
    /// The month's length.
    pub days: usize,
    /// By name.
    pub services: Vec<TeamService>,
    /// By their own service, and then by name.
    pub members: Vec<Member>,
    /// Each as far as it lies in the month.
    pub weekends: Vec<DaySet>,
    pub special_days: SpecialDays,
    /// The coming days that have a kept draft.
    pub kept_days: DaySet,
    /// Today and tomorrow.
    pub short_notice: DaySet,
    pub settings: StaffSettings,
    /// The pay for a duty day beyond contract.
    pub extra_shift: f64,
    /// The price of a place outside her own service.
    pub lend: f64,
    /// A shift of overtime and a shift of idle time together, in money.
    pub shift_at_stake: f64,
}

#[derive(Clone, Debug)]
pub struct TeamService {
    pub id: ServiceId,
    /// The days whose names are stored.
    pub stored: DaySet,
    /// The days whose names may be chosen.
    pub open: DaySet,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: PersonId,
    /// The service that she is shown under.
    pub home: usize,
    pub days: Vec<MemberDay>,
    /// In duty days.
    pub owed: u32,
    /// Her shifts this month over those of full time, before rounding.
    pub working_time: f64,
    pub limits: RestLimits,
    pub before: Edge,
    pub after: Edge,
    /// What is stored or pinned. A rule that it breaks may stay broken, but no worse.
    pub given: Rota,
    /// What the kept draft gives her.
    pub kept: Rota,
    /// The days on which she covers at short notice, which are no part of her contract.
    pub paid_as_calls: DaySet,
    /// The days on which `given` stands.
    pub fixed: DaySet,
    /// The days on which she has been told `given`.
    pub told: DaySet,
    /// The days that the planner set by hand, or on which she has been called in. A repair moves
    /// them only if it must.
    pub pinned: DaySet,
    /// The days off on which she comes in from outside the list, and those that a kept draft gave
    /// her and that passed without names. They are no rest.
    pub called_in: DaySet,
    /// How much more than her share of each she had in earlier months, in days.
    pub surplus: EnumMap<Burden, f64>,
}

#[derive(Clone, Debug)]
pub struct MemberDay {
    /// `None` where it is not among the team's.
    pub own_service: Option<usize>,
    /// All that she can work in.
    pub services: Arc<[usize]>,
    pub absence: Option<Absence>,
    pub wish: Option<Wish>,
    /// Whether her own service's availability says that some of its people are away.
    pub is_kept_home: bool,
}

impl Member {
    /// With that `schedule`, her duty days that count towards what she owes.
    pub fn contract_days(&self, schedule: Schedule) -> u32 {
        schedule.duty.without(self.paid_as_calls).count()
    }
    /// With that `schedule`, the days on which she is not free.
    pub fn unrested_days(&self, schedule: Schedule) -> DaySet {
        schedule.busy() | self.called_in
    }
}

impl MemberDay {
    pub fn not_employed() -> Self {
        Self {
            own_service: None,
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
    NotHerDay,
    /// She has no place, and comes in from outside a list.
    CalledIn,
}

/// Her own, or else the department's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RestLimits {
    pub in_a_row: u32,
    pub list_gap: u32,
    pub listed: Allowance,
    pub weekends: Allowance,
}

/// A monthly limit, under terms that may change within the month.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Allowance {
    /// The days on which her terms allow none at all.
    pub barred: DaySet,
    /// The strictest limit of her other days.
    pub most: Option<u32>,
}

/// Her days just outside one end of the month.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edge {
    /// Whether the nearest has names.
    pub is_known: bool,
    /// The days running, from the nearest on, on which she has a place.
    pub run: u32,
    /// The days that lie between the month and her nearest day on call.
    pub until_listed: Option<u32>,
}

/// A member in her team, as a rule sees her.
#[derive(Clone, Copy)]
pub struct Who<'a> {
    pub team: &'a Team,
    pub member: &'a Member,
}

impl Team {
    pub fn who(&self, person: usize) -> Who<'_> {
        Who {
            team: self,
            member: &self.members[person],
        }
    }

    pub fn everyone(&self) -> impl Iterator<Item = Who<'_>> {
        (0..self.members.len()).map(|person| self.who(person))
    }

    pub fn person_named(&self, name: &PersonId) -> Option<usize> {
        self.members.iter().position(|member| member.name == *name)
    }

    pub fn service_named(&self, service: &ServiceId) -> Option<usize> {
        self.services
            .binary_search_by(|own| own.id.cmp(service))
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
        let told = |open: DaySet| self.members.iter().any(|member| member.told.meets(open));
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

    pub fn posts(&self) -> impl ExactSizeIterator<Item = Post> + Clone + use<> {
        Post::all(self.services.len())
    }

    pub fn place(&self, post: Post) -> Assignment {
        match post.seat() {
            Some(Seat { service, role }) => Assignment::new(&self.services[service].id, role),
            None => Assignment::Off,
        }
    }

    /// `None` for a place in another team's service.
    pub fn post(&self, place: &Assignment) -> Option<Post> {
        match place {
            Assignment::Off => Some(Post::OFF),
            Assignment::Work { service, role } => {
                Some(Post::new(self.service_named(service)?, *role))
            }
        }
    }

    /// What `crews` give each member in the team's services.
    pub fn rotas_in(&self, crews: &ByServiceDay<Crew>) -> Vec<Rota> {
        let names = self.members.iter().map(|member| &member.name);
        let people: HashMap<&PersonId, usize> = names.zip(0..).collect();
        let mut rotas = vec![Rota::default(); self.members.len()];
        for (index, service) in self.services.iter().enumerate() {
            for (date, crew) in crews.within(&service.id, self.month) {
                for (name, role) in crew.members() {
                    if let Some(&person) = people.get(name) {
                        rotas[person].set(date.day0() as usize, Post::new(index, role));
                    }
                }
            }
        }
        rotas
    }

    /// What is stored or pinned, for each member.
    pub fn given(&self) -> Vec<Rota> {
        self.members.iter().map(|member| member.given).collect()
    }

    /// The part of that which stands.
    pub fn fixed(&self) -> Vec<Rota> {
        let fixed = |member: &Member| {
            let days = member.fixed.iter();
            days.fold(Rota::default(), |rota, day| {
                rota.with(day, member.given.on(day))
            })
        };
        self.members.iter().map(fixed).collect()
    }
}
