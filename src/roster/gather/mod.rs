//! From the records to teams: who shares a problem with whom, and what is already decided.

mod member;
mod other_months;

use std::collections::BTreeMap;

use ac_library::Dsu;

use super::day_set::DaySet;
use super::team::{Team, TeamService};
use super::workload::SpecialDays;
use crate::model::{
    ByServiceDay, Crew, Date, DayStatus, MIN_LEAD_DAYS, Month, Person, PersonId, PlanningContext,
    ServiceDay, ServiceId, StaffPool,
};
use member::TeamBuilder;

#[derive(Clone, Copy, PartialEq)]
pub enum RosterScope<'a> {
    /// Coming days that have no names.
    Draft,
    /// Those, and the published days that publishing again may change.
    Republish,
    /// Published days that have no names.
    FillNames,
    /// Coming days that have names, and these past days that are being corrected.
    Repair(&'a [ServiceDay]),
    /// These published days, whose numbers may change too, and any other that is fully staffed and
    /// still filling.
    Revise(&'a [ServiceDay]),
}

#[derive(Clone, Copy)]
pub struct RosterRequest<'a> {
    pub ctx: PlanningContext<'a>,
    pub month: Month,
    pub scope: RosterScope<'a>,
    pub draft_before: Option<&'a ByServiceDay<Crew>>,
    pub fills_vacancies: bool,
}

/// Someone who is or could be assigned in the month. `entry` is `None` if they are no longer on the
/// staff list.
struct TeamCandidate<'a> {
    name: &'a PersonId,
    entry: Option<&'a Person>,
    /// The home service first.
    services: Vec<usize>,
}

impl<'a> RosterRequest<'a> {
    pub fn new(ctx: PlanningContext<'a>, month: Month, scope: RosterScope<'a>) -> Self {
        Self {
            ctx,
            month,
            scope,
            draft_before: None,
            fills_vacancies: false,
        }
    }

    /// Services that share nobody are in different teams. One without names is in none.
    pub fn teams(self) -> Vec<Team> {
        let services = self.services();
        let unnamed = self.ctx.unnamed_people();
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
            let in_group = group.iter().map(|&service| services[service].clone());
            let people = candidates
                .iter()
                .filter(|one| group.contains(&one.services[0]));
            let people = people.map(|one| (one, &services[one.services[0]].id));
            TeamBuilder::new(self, self.empty_team(in_group.collect())).build(people)
        };
        groups.into_iter().map(team).collect()
    }

    pub fn has_open_days(self) -> bool {
        let services = self.services();
        services.iter().any(|service| !service.open.is_empty())
    }

    fn services(self) -> Vec<TeamService> {
        let Self { ctx, month, .. } = self;
        let mut services = Vec::new();
        for id in ctx.records.services_in(month) {
            let of_service = ctx.service(id, StaffPool::Own);
            let staffed = DaySet::from_fn(month, |date| of_service.gets_names_on(date));
            let stored = DaySet::from_fn(month, |date| ctx.records.crews.get(id, date).is_some());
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
        let ctx = self.ctx;
        let status = ctx.status(service, date);
        let is_coming = status != DayStatus::Past;
        match (self.scope, ctx.records.crews.get(service, date)) {
            (RosterScope::Draft | RosterScope::Republish, None) => is_coming,
            (RosterScope::Republish, Some(crew)) => {
                // Cover at short notice is paid by a fee, which no roster's total has.
                let is_covered = self.fills_vacancies && !ctx.short_notice().covers(date);
                ctx.can_republish(service, date) && (crew.left_open.is_empty() || is_covered)
            }
            (RosterScope::FillNames, None) => status == DayStatus::Published,
            (RosterScope::Repair(corrected), Some(_)) => {
                is_coming || corrected.contains(&ServiceDay::new(service, date))
            }
            (RosterScope::Revise(revised), Some(crew)) => {
                let is_whole = ctx.records.chosen_staffing(service, date) == Some(crew.staffing());
                let is_filling = (date - ctx.today).num_days() >= MIN_LEAD_DAYS;
                revised.contains(&ServiceDay::new(service, date))
                    || (is_whole && is_filling && ctx.can_republish(service, date))
            }
            (RosterScope::Draft | RosterScope::FillNames, Some(_))
            | (RosterScope::Repair(_) | RosterScope::Revise(_), None) => false,
        }
    }

    /// Sorted by name.
    fn candidates<'b>(
        self,
        services: &[TeamService],
        unnamed: &'b BTreeMap<PersonId, Person>,
    ) -> Vec<TeamCandidate<'b>>
    where
        'a: 'b,
    {
        let records = self.ctx.records;
        let mut candidates = BTreeMap::new();
        for (name, person) in unnamed.iter().chain(&records.people) {
            let candidate = TeamCandidate {
                name,
                entry: Some(person),
                services: self.services_of(name, person, services),
            };
            candidates.insert(name, candidate);
        }
        for (index, service) in services.iter().enumerate() {
            let crews = records.crews.within(&service.id, self.month);
            for name in crews.flat_map(|(_, crew)| crew.names()) {
                let candidate = candidates.entry(name).or_insert_with(|| TeamCandidate {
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

    /// Every service that the person can work in, or is pinned to, while employed in the month.
    fn services_of(self, name: &PersonId, person: &Person, services: &[TeamService]) -> Vec<usize> {
        let employed = self
            .month
            .days()
            .filter(|&date| person.is_employed_on(date));
        let mut contract: Vec<_> = employed
            .clone()
            .map(|date| person.contract_on(date))
            .collect();
        contract.dedup();
        let pinned = employed.filter_map(|date| self.ctx.records.pin_of(name, date)?.service());
        let pinned: Vec<&ServiceId> = pinned.collect();
        let is_qualified = |&index: &usize| {
            let id = &services[index].id;
            pinned.contains(&id)
                || contract
                    .iter()
                    .any(|contract| self.ctx.can_work_in(contract, id))
        };
        let mut qualified: Vec<usize> = (0..services.len()).filter(is_qualified).collect();
        let home = contract.last().map(|contract| &contract.service);
        qualified.sort_by_key(|&index| Some(&services[index].id) != home);
        qualified
    }

    fn empty_team(self, services: Vec<TeamService>) -> Team {
        let Self { ctx, month, .. } = self;
        let settings = ctx.settings;
        let special_days = SpecialDays::of(ctx, month);
        let costs = &settings.costs;
        Team {
            month,
            days: month.days().count(),
            services,
            members: Vec::new(),
            weekends: special_days.weekends.runs(),
            special_days,
            kept_days: DaySet::from_fn(month, |date| {
                let is_drafted = matches!(self.scope, RosterScope::Draft | RosterScope::Republish);
                is_drafted && date >= ctx.today && ctx.records.drafts.has_date(date)
            }),
            short_notice: DaySet::from_fn(month, |date| ctx.short_notice().covers(date)),
            settings: settings.staff,
            extra_shift: settings.extra_shift(),
            lend: costs.lend,
            shift_at_stake: costs.shift_hours * (costs.overtime + costs.idle),
        }
    }
}
