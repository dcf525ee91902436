//! From the records to teams: who shares a problem with whom, and what is already decided.

mod member;
mod other_months;

use std::collections::BTreeMap;

use ac_library::Dsu;

use super::burden::SpecialDays;
use super::day_set::DaySet;
use super::team::{Team, TeamService};
use crate::model::{
    ByServiceDay, Crew, Date, DayStatus, MIN_LEAD_DAYS, Month, Person, PersonId, PlanningContext,
    ServiceDay, ServiceId, StaffPool,
};
use member::Gathering;

/// The names that may be chosen.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope<'a> {
    /// Those of the coming days that have none.
    Draft,
    /// Those too that publishing again may move.
    Again,
    /// Those of the published days that have none.
    Naming,
    /// Those that are stored for the coming days, and for these past ones that are being corrected.
    Repair(&'a [ServiceDay]),
    /// Those of these published days, whose numbers may change too, and of any other that is whole
    /// and still filling.
    Revise(&'a [ServiceDay]),
}

/// What teams are gathered from.
#[derive(Clone, Copy)]
pub struct Brief<'a> {
    pub rules: PlanningContext<'a>,
    pub month: Month,
    pub scope: Scope<'a>,
    /// The names of the month before, where those are a draft.
    pub draft_before: Option<&'a ByServiceDay<Crew>>,
    /// Whether [`Scope::Again`] takes in the days with a place left open, which wait for her choice.
    pub covers_open_places: bool,
}

/// Someone who could have a place in the month, or has one. `entry` is `None` once she is off the
/// staff list.
struct Candidate<'a> {
    name: &'a PersonId,
    entry: Option<&'a Person>,
    /// Her own first.
    services: Vec<usize>,
}

impl<'a> Brief<'a> {
    pub fn new(rules: PlanningContext<'a>, month: Month, scope: Scope<'a>) -> Self {
        Self {
            rules,
            month,
            scope,
            draft_before: None,
            covers_open_places: false,
        }
    }

    /// Services that share nobody are in different teams. One without names is in none.
    pub fn teams(self) -> Vec<Team> {
        let services = self.services();
        let unnamed = self.rules.unnamed_people();
        let candidates = self.candidates(&services, &unnamed);
        let mut sharing = Dsu::new(services.len());
        for candidate in &candidates {
            for pair in candidate.services.windows(2) {
                sharing.merge(pair[0], pair[1]);
            }
        }
        let mut groups = sharing.groups();
        groups.sort();
        let team = |group: Vec<usize>| {
            let own = group.iter().map(|&service| services[service].clone());
            let people = candidates
                .iter()
                .filter(|one| group.contains(&one.services[0]));
            let people = people.map(|one| (one, &services[one.services[0]].id));
            Gathering::new(self, self.empty_team(own.collect())).with(people)
        };
        groups.into_iter().map(team).collect()
    }

    /// Whether any names are to be chosen.
    pub fn has_open_days(self) -> bool {
        let services = self.services();
        services.iter().any(|service| !service.open.is_empty())
    }

    fn services(self) -> Vec<TeamService> {
        let Self { rules, month, .. } = self;
        let mut services = Vec::new();
        for id in rules.records.services_in(month) {
            let own_rules = rules.service(id, StaffPool::Own);
            let staffed = DaySet::from_fn(month, |date| own_rules.gets_names_on(date));
            let stored = DaySet::from_fn(month, |date| rules.records.crews.get(id, date).is_some());
            if !(staffed | stored).is_empty() {
                let open = DaySet::from_fn(month, |date| self.is_open(id, date));
                services.push(TeamService {
                    id: id.clone(),
                    stored,
                    open: open & (staffed | stored),
                });
            }
        }
        services
    }

    fn is_open(self, service: &ServiceId, date: Date) -> bool {
        let rules = self.rules;
        let standing = rules.status(service, date);
        let is_coming = standing != DayStatus::Past;
        match (self.scope, rules.records.crews.get(service, date)) {
            (Scope::Draft | Scope::Again, None) => is_coming,
            (Scope::Again, Some(crew)) => {
                // Cover at short notice is paid by a fee, which no roster's total has.
                let is_covered = self.covers_open_places && !rules.short_notice().covers(date);
                rules.can_republish(service, date) && (crew.left_open.is_empty() || is_covered)
            }
            (Scope::Naming, None) => standing == DayStatus::Published,
            (Scope::Repair(corrected), Some(_)) => {
                is_coming || corrected.contains(&ServiceDay::new(service, date))
            }
            (Scope::Revise(revised), Some(crew)) => {
                let is_whole =
                    rules.records.chosen_staffing(service, date) == Some(crew.staffing());
                let is_filling = (date - rules.today).num_days() >= MIN_LEAD_DAYS;
                revised.contains(&ServiceDay::new(service, date))
                    || (is_whole && is_filling && rules.can_republish(service, date))
            }
            (Scope::Draft | Scope::Naming, Some(_))
            | (Scope::Repair(_) | Scope::Revise(_), None) => false,
        }
    }

    /// By name.
    fn candidates<'b>(
        self,
        services: &[TeamService],
        unnamed: &'b BTreeMap<PersonId, Person>,
    ) -> Vec<Candidate<'b>>
    where
        'a: 'b,
    {
        let records = self.rules.records;
        let mut candidates = BTreeMap::new();
        for (name, person) in unnamed.iter().chain(&records.people) {
            let candidate = Candidate {
                name,
                entry: Some(person),
                services: self.services_of(name, person, services),
            };
            candidates.insert(name, candidate);
        }
        for (index, service) in services.iter().enumerate() {
            let crews = records.crews.within(&service.id, self.month);
            for name in crews.flat_map(|(_, crew)| crew.names()) {
                let candidate = candidates.entry(name).or_insert_with(|| Candidate {
                    name,
                    entry: None,
                    services: Vec::new(),
                });
                if !candidate.services.contains(&index) {
                    candidate.services.push(index);
                }
            }
        }
        let candidates = candidates.into_values();
        candidates.filter(|one| !one.services.is_empty()).collect()
    }

    /// All that she can work in, or is pinned to, while she is employed in the month.
    fn services_of(self, name: &PersonId, person: &Person, services: &[TeamService]) -> Vec<usize> {
        let employed = self
            .month
            .days()
            .filter(|&date| person.is_employed_on(date));
        let mut terms: Vec<_> = employed
            .clone()
            .map(|date| person.contract_on(date))
            .collect();
        terms.dedup();
        let pinned = employed.filter_map(|date| self.rules.records.pin_of(name, date)?.service());
        let pinned: Vec<&ServiceId> = pinned.collect();
        let is_hers = |&index: &usize| {
            let id = &services[index].id;
            pinned.contains(&id) || terms.iter().any(|terms| self.rules.can_work_in(terms, id))
        };
        let mut hers: Vec<usize> = (0..services.len()).filter(is_hers).collect();
        let own = terms.last().map(|terms| &terms.service);
        hers.sort_by_key(|&index| Some(&services[index].id) != own);
        hers
    }

    fn empty_team(self, services: Vec<TeamService>) -> Team {
        let Self { rules, month, .. } = self;
        let settings = rules.settings;
        let special_days = SpecialDays::of(rules, month);
        let costs = &settings.costs;
        Team {
            month,
            days: month.days().count(),
            services,
            members: Vec::new(),
            weekends: special_days.weekends.runs(),
            special_days,
            kept_days: DaySet::from_fn(month, |date| {
                let is_drafted = matches!(self.scope, Scope::Draft | Scope::Again);
                is_drafted && date >= rules.today && rules.records.drafts.has_date(date)
            }),
            short_notice: DaySet::from_fn(month, |date| rules.short_notice().covers(date)),
            settings: settings.staff,
            extra_shift: settings.extra_shift(),
            lend: costs.lend,
            shift_at_stake: costs.shift_hours * (costs.overtime + costs.idle),
        }
    }
}
