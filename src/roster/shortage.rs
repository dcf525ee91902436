//! Where people run out: the places that stay open, the rule in the way, and what relaxing it would
//! do.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::gather::{Brief, Scope};
use super::lineup::Lineup;
use super::rules::limits::{self, Limit};
use super::schedule::{Post, Rota, Seat};
use super::solver::{self, Change, Draft, Problem};
use crate::error::Result;
use crate::model::format::Currency;
use crate::model::{Key, Role, RosterWarning};
use crate::progress::Progress;

/// A rule that leaves no place open is named once it costs this share of the month.
const NOTABLE_COST: f64 = 0.01;

/// For the days that were `drafted`, and for the coming ones whose names are stored.
pub fn warnings(
    brief: Brief,
    drafted: &[Lineup],
    progress: &Progress,
) -> Result<Vec<RosterWarning>> {
    let mut stored = Vec::new();
    if has_unfilled_stored_day(brief) {
        let scope = Scope::Repair(&[]);
        stored = Lineup::as_given(Brief { scope, ..brief }, &[]);
    }
    let mut warnings = Vec::new();
    for lineup in stored
        .iter()
        .chain(drafted)
        .filter(|own| own.team.has_open_days())
    {
        let problem = lineup.problem();
        let draft = Draft::new(&problem, lineup.rotas.clone());
        warnings.extend(open_places(&draft));
        let currency = &brief.rules.settings.currency;
        let relaxed = costly_limits(&draft).into_par_iter();
        let relaxed = relaxed.map(|limit| relaxing(limit, lineup, &problem, currency, progress));
        warnings.extend(relaxed.collect::<Result<Vec<_>>>()?.into_iter().flatten());
    }
    Ok(warnings)
}

fn has_unfilled_stored_day(brief: Brief) -> bool {
    let Brief { rules, month, .. } = brief;
    let crews = rules.records.crews.of_month(month);
    let mut coming = crews.iter().filter(|(_, date, _)| *date >= rules.today);
    coming.any(|(service, date, crew)| {
        let set = rules.fixed_staffing(service, date).unwrap_or_default();
        crew.names().count() + (crew.reserved_gaps() as usize) < set.people() as usize
    })
}

/// One warning for each service that has any.
fn open_places(draft: &Draft) -> Vec<RosterWarning> {
    let team = draft.problem.team;
    let mut warnings = Vec::new();
    for (service, own) in team.services.iter().enumerate() {
        let mut dates = BTreeSet::new();
        let mut places = 0;
        let mut rules = BTreeSet::new();
        for (day, role) in own
            .open
            .iter()
            .flat_map(|day| Role::BOTH.map(|role| (day, role)))
        {
            let floor = draft.problem.cells[service][day].floor.staffing;
            let named = draft.staffing(service, day);
            if floor.in_role(role) > named.in_role(role) {
                dates.insert(team.date_of(day));
                places += floor.in_role(role) - named.in_role(role);
                let post = Post::new(service, role);
                rules.extend(in_the_way(draft, Change { day, post }));
            }
        }
        if places > 0 {
            warnings.push(RosterWarning::Unfilled {
                service: own.id.clone(),
                dates: Vec::from_iter(dates),
                vacancies: places,
                rules: Vec::from_iter(rules),
            });
        }
    }
    warnings
}

/// The rest rules that keep those who are off that day from a place.
fn in_the_way(draft: &Draft, place: Change) -> BTreeSet<Key> {
    let Change { day, post } = place;
    let mut rules = BTreeSet::new();
    for (person, rota) in draft.rotas().iter().enumerate() {
        if rota.on(day).is_off() {
            let limits = draft.problem.in_the_way(person, &rota.with(day, post), day);
            // Relaxing a rule is no use to someone who is away.
            let own: Option<Vec<Key>> = limits.iter().map(|limit| limit.setting()).collect();
            rules.extend(own.unwrap_or_default());
        }
    }
    rules
}

/// The rules that are worth solving again without: those that keep people from places whose filling
/// would together gain a notable share of the month, as any open place does.
fn costly_limits(draft: &Draft) -> Vec<&'static dyn Limit> {
    let problem = draft.problem;
    let team = problem.team;
    let mut gains: BTreeMap<Key, f64> = BTreeMap::new();
    for post in team.posts() {
        let Some(Seat { service, role }) = post.seat() else {
            continue;
        };
        let pay = if role == Role::Duty {
            team.extra_shift
        } else {
            0.0
        };
        for day in team.services[service].open.iter() {
            let cell = &problem.cells[service][day];
            let gain = -cell.cost_of_one_more(draft.staffing(service, day), role) - pay;
            if gain > 0.0 {
                for rule in in_the_way(draft, Change { day, post }) {
                    *gains.entry(rule).or_default() += gain;
                }
            }
        }
    }
    let notable = notable_cost(problem, draft.rotas());
    let is_costly = |limit: &&dyn Limit| {
        let gain = limit.setting().and_then(|rule| gains.get(&rule));
        gain.is_some_and(|&gain| gain > notable)
    };
    limits::ALL.into_iter().filter(is_costly).collect()
}

/// In money. Filling any open place gains more, since its penalty goes.
fn notable_cost(problem: &Problem, rotas: &[Rota]) -> f64 {
    (NOTABLE_COST * problem.money(rotas)).min(problem.penalty / 2.0)
}

/// The month solved again with `limit` one looser for everyone, unless that makes little
/// difference.
fn relaxing(
    limit: &dyn Limit,
    lineup: &Lineup,
    problem: &Problem,
    currency: &Currency,
    progress: &Progress,
) -> Result<Option<RosterWarning>> {
    let mut team = lineup.team.clone();
    for member in &mut team.members {
        limit.loosen(&mut member.limits);
    }
    let looser = Problem::new(&team, lineup.cells.clone());
    let before = &lineup.rotas;
    let notable = notable_cost(problem, before);
    let wanted = problem.total(before) - notable;
    let after = solver::estimate(&looser, wanted, progress)?;
    let Some(after) = after.filter(|after| looser.total(after) < wanted) else {
        return Ok(None);
    };
    let saving = problem.money(before) - looser.money(&after);
    Ok(limit.setting().map(|rule| RosterWarning::BindingRule {
        rule,
        fills: problem
            .open_places(before)
            .saturating_sub(looser.open_places(&after)),
        services: team.services.iter().map(|own| own.id.clone()).collect(),
        saves: saving > 0.0,
        amount: currency.amount(saving.abs()),
    }))
}
