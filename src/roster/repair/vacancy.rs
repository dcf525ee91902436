//! A vacancy, and who could cover it.

use chrono::Datelike;
use serde::Serialize;

use super::cover::{CoverPlan, CoverSearch, PersonChange};
use crate::model::{
    Date, Key, Month, PersonId, PlanningContext, Role, ServiceDay, ServiceId, Vacancy, format,
};
use crate::roster::describe::{self, Obstacle};
use crate::roster::gather::{RosterRequest, RosterScope};
use crate::roster::person_roster::Slot;
use crate::roster::solver::{DaySlot, SearchState};
use crate::roster::team_solution::TeamSolution;
use crate::roster::{CallHistory, NewAssignment};

#[derive(Clone, Debug, Serialize)]
pub struct VacancyOptions {
    pub name: PersonId,
    pub date: Date,
    pub service: ServiceId,
    pub role: Role,
    /// The best first.
    pub covers: Vec<CoverOption>,
    pub ruled_out: Vec<Obstacle>,
}

#[derive(Clone, Debug, Serialize)]
pub struct CoverOption {
    pub name: PersonId,
    /// Their assignment that day so far: `off`, or `on call`.
    pub now: String,
    /// In money, with `change` for each day that moves, and any call fee.
    pub cost: f64,
    pub adds: Vec<String>,
    pub also: Vec<String>,
    /// Whether they are off or this service's backup, so that nobody else has to move.
    #[serde(skip)]
    pub comes_alone: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CoverChoice {
    Best,
    By(PersonId),
}

pub fn vacancy_options(
    ctx: PlanningContext,
    day: &ServiceDay,
    vacancy: &Vacancy,
) -> VacancyOptions {
    let mut open = VacancyOptions {
        name: vacancy.name.clone(),
        date: day.date,
        service: day.service.clone(),
        role: vacancy.role,
        covers: Vec::new(),
        ruled_out: Vec::new(),
    };
    with_vacancy(ctx, day, vacancy.role, |open_slot| {
        open.covers = open_slot
            .offers()
            .iter()
            .map(|cover| open_slot.option(cover))
            .collect();
        open.ruled_out = describe::blocked_by_rest(open_slot.state, open_slot.target);
    });
    let is_offered = |name: &PersonId| open.covers.iter().any(|cover| cover.name == *name);
    open.ruled_out
        .retain(|obstacle| !is_offered(&obstacle.name));
    open
}

/// The changes that cover a vacancy, of which the first fills it; or why the chosen person cannot.
pub fn cover(
    ctx: PlanningContext,
    day: &ServiceDay,
    role: Role,
    choice: &CoverChoice,
) -> Result<Vec<NewAssignment>, Option<Obstacle>> {
    let covered = with_vacancy(ctx, day, role, |open_slot| {
        let team = &open_slot.lineup.team;
        let mut search = CoverSearch::new(open_slot.state);
        let cover = match choice {
            CoverChoice::Best if open_slot.is_short_notice() => {
                open_slot.offers().into_iter().next().ok_or(None)?
            }
            CoverChoice::Best => search.best(open_slot.target).ok_or(None)?,
            CoverChoice::By(name) => {
                let outside = || Obstacle::outside(name, &day.service);
                let person = team.person_named(name).ok_or_else(outside)?;
                let obstacle = || describe::obstacle(open_slot.state, person, open_slot.target);
                open_slot.by(person, &mut search).ok_or_else(obstacle)?
            }
        };
        let changes = cover.steps.iter().flat_map(|step| {
            let name = &team.members[step.person].name;
            step.changes.iter().map(move |change| {
                NewAssignment::new(name, team.date_of(change.day), team.assignment(change.slot))
            })
        });
        Ok(changes.collect())
    });
    covered.unwrap_or(Err(None))
}

struct VacancySearch<'a> {
    ctx: PlanningContext<'a>,
    day: &'a ServiceDay,
    lineup: &'a TeamSolution,
    state: &'a SearchState<'a>,
    target: DaySlot,
}

/// `None` where the service has no names that month.
fn with_vacancy<T>(
    ctx: PlanningContext,
    day: &ServiceDay,
    role: Role,
    work: impl FnOnce(VacancySearch) -> T,
) -> Option<T> {
    let request = RosterRequest::new(ctx, Month::of(day.date), RosterScope::Repair(&[]));
    let solutions = TeamSolution::unsolved(request, &[]);
    let (solution, service) = solutions
        .iter()
        .find_map(|solution| Some((solution, solution.team.service_named(&day.service)?)))?;
    let problem = solution.problem();
    let target = DaySlot {
        day: day.date.day0() as usize,
        slot: Slot::new(service, role),
    };
    let state = &SearchState::new(&problem, problem.start());
    Some(work(VacancySearch {
        ctx,
        day,
        lineup: solution,
        state,
        target,
    }))
}

impl VacancySearch<'_> {
    fn is_short_notice(&self) -> bool {
        self.target.slot.role() == Some(Role::Duty) && self.ctx.short_notice().covers(self.day.date)
    }

    fn is_backup(&self, person: usize) -> bool {
        let had = self.state.slot(person, self.target.day);
        had.role() == Some(Role::Backup) && had.service() == self.target.slot.service()
    }

    /// This person's best way. At short notice a backup just comes in, and is not replaced.
    fn by(&self, person: usize, search: &mut CoverSearch) -> Option<CoverPlan> {
        let mut cover = search.by(person, self.target)?;
        if self.is_short_notice() && self.is_backup(person) {
            cover.steps.truncate(1);
            cover.drops_backup = false;
        }
        Some(cover)
    }

    /// The best first. At short notice that is the backups in calling order, and then people who
    /// are off, as Call-in asks them. Whoever has declined is left out.
    fn offers(&self) -> Vec<CoverPlan> {
        let mut search = CoverSearch::new(self.state);
        let members = &self.lineup.team.members;
        let mut covers =
            Vec::from_iter((0..members.len()).filter_map(|person| self.by(person, &mut search)));
        covers.sort_by(CoverPlan::compare);
        if !self.is_short_notice() {
            return covers;
        }
        let ServiceDay { service, date } = self.day;
        let records = self.ctx.records;
        let name = |cover: &CoverPlan| &members[cover.steps[0].person].name;
        let stay_home = records.declines(service, *date).stay_home;
        covers.retain(|cover| {
            !records.has_declined(name(cover), *date) && !stay_home.contains(name(cover))
        });
        let mut order = records
            .crews
            .get(service, *date)
            .map(|crew| crew.on_call.clone())
            .unwrap_or_default();
        CallHistory::before(records, service, *date).order(&mut order);
        let off = self.lineup.stand_ins(records, service, *date, Role::Duty);
        order.extend(off.into_iter().map(|one| one.name));
        covers.sort_by_key(|cover| {
            let rank = order.iter().position(|other| other == name(cover));
            rank.filter(|_| cover.steps.len() == 1)
                .unwrap_or(usize::MAX)
        });
        covers
    }

    fn comes_in(&self, step: &PersonChange) -> bool {
        let had = self.state.slot(step.person, self.target.day);
        let is_duty = |change: &DaySlot| {
            change.day == self.target.day && change.slot.role() == Some(Role::Duty)
        };
        had.role() != Some(Role::Duty) && step.changes.iter().any(is_duty)
    }

    fn option(&self, cover: &CoverPlan) -> CoverOption {
        let state = self.state;
        let team = state.problem.team;
        let mut after = state.clone();
        cover.apply(&mut after);
        let changes = cover.steps.iter().flat_map(|step| {
            let changes = step.changes.iter();
            changes.map(|&change| (team.context(step.person), change))
        });
        let in_words = |(ctx, DaySlot { day, slot })| {
            let date = format::day(team.date_of(day));
            format!("{} {date}", describe::name_and_slot(ctx, day, slot))
        };
        let mut also: Vec<String> = changes.skip(1).map(in_words).collect();
        if cover.drops_backup {
            also.push("her place on call stays open".to_owned());
        }
        let people = cover.steps.iter().map(|step| step.person);
        let added = describe::added(team, people, state.rosters(), after.rosters());
        let PersonChange {
            person, changes, ..
        } = &cover.steps[0];
        let ctx = team.context(*person);
        let day = changes[0].day;
        let mut option = CoverOption {
            name: ctx.member.name.clone(),
            now: describe::describe_slot(ctx, day, state.slot(*person, day)),
            cost: added.cost,
            adds: added.words(),
            also,
            comes_alone: cover.steps.len() == 1,
        };
        let calls = cover
            .steps
            .iter()
            .filter(|step| self.comes_in(step))
            .count();
        if self.is_short_notice() && calls > 0 {
            // The fee replaces a contracted day.
            option.cost += self.ctx.settings.costs.call * calls as f64
                - added.cost_of(Key::ExtraShift)
                - added.cost_of(Key::UnusedShift);
            option.adds = added.words_without(Key::ExtraShift);
            option.adds.insert(0, format::count(calls, "call fee"));
        }
        option
    }
}
