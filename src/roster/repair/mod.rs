//! Stored names that no longer fit their numbers or their people, mended with the fewest changes.

pub(super) mod cover;
mod vacancy;

pub use vacancy::{CoverChoice, OpenPlace, cover, open_place};

use super::gather::{Brief, Scope};
use super::lineup::{Lineup, crews_of};
use super::schedule::{Post, Seat};
use super::solver::{Change, Draft};
use crate::model::{ByServiceDay, Crew, Month, PlanningContext, Role, ServiceDay, ServiceId};
use cover::{Cover, Search, Step};

/// The names of the coming named days, and of the `corrected` past ones, in each team that has one
/// of the `touched` services.
pub fn mend(
    rules: PlanningContext,
    month: Month,
    touched: impl Fn(&ServiceId) -> bool,
    corrected: &[ServiceDay],
) -> ByServiceDay<Crew> {
    let brief = Brief::new(rules, month, Scope::Repair(corrected));
    let mut crews = ByServiceDay::default();
    for lineup in Lineup::as_given(brief, &[]) {
        let team = &lineup.team;
        if !team.services.iter().any(|service| touched(&service.id)) {
            continue;
        }
        let problem = lineup.problem();
        let mut draft = Draft::new(&problem, problem.start());
        let places = places(&draft);
        for &place in &places {
            while missing(&draft, place) < 0 && release(&mut draft, place) {}
        }
        for &place in &places {
            while missing(&draft, place) > 0 && fill(&mut draft, place) {}
        }
        crews.extend(crews_of(team, draft.rotas(), rules.records));
    }
    crews
}

/// Of all open days, duty first.
fn places(draft: &Draft) -> Vec<Change> {
    let mut places = Vec::new();
    for role in Role::BOTH {
        for (index, service) in draft.problem.team.services.iter().enumerate() {
            let post = Post::new(index, role);
            places.extend(service.open.iter().map(|day| Change { day, post }));
        }
    }
    places
}

/// Negative where there are too many.
fn missing(draft: &Draft, place: Change) -> i64 {
    place.post.seat().map_or(0, |Seat { service, role }| {
        let wanted = draft.problem.cells[service][place.day].floor.staffing;
        let named = draft.staffing(service, place.day);
        i64::from(wanted.in_role(role)) - i64::from(named.in_role(role))
    })
}

/// Takes one person out of a place, and into an open one of that day if she can have it. Says
/// whether anyone could be.
fn release(draft: &mut Draft, place: Change) -> bool {
    let team = draft.problem.team;
    let day = place.day;
    let instead = team.posts().map(|post| Change { day, post });
    let instead = instead.filter(|&other| other.post.is_off() || missing(draft, other) > 0);
    let mut ways = Vec::new();
    for person in (0..team.members.len()).filter(|&person| draft.post(person, day) == place.post) {
        let is_pinned = team.members[person].pinned.contains(day);
        for change in instead.clone() {
            let step = Step::new(draft, person, &[change]);
            ways.extend(step.map(|step| ((is_pinned, change.post.is_off()), Cover::by(step))));
        }
    }
    let best = ways
        .into_iter()
        .min_by(|(rank, cover), (other_rank, other)| {
            rank.cmp(other_rank).then(cover.compare(other))
        });
    best.map(|(_, cover)| cover.apply(draft)).is_some()
}

/// Says whether anyone could take the place.
fn fill(draft: &mut Draft, place: Change) -> bool {
    let best = Search::new(draft).best(place);
    let best = best.filter(|cover| cover.shortens_the_list || has_room(draft, place));
    best.map(|cover| cover.apply(draft)).is_some()
}

/// A date's own availability may keep a place open.
fn has_room(draft: &Draft, place: Change) -> bool {
    place.post.seat().is_some_and(|Seat { service, role }| {
        let cell = &draft.problem.cells[service][place.day];
        cell.has_room(draft.staffing(service, place.day), role)
    })
}
