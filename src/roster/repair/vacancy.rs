//! A place that was left open, and who could cover it.

use chrono::Datelike;
use serde::Serialize;

use super::cover::{Cover, Search, Step};
use crate::model::{
    ByServiceDay, Crew, Date, Month, PersonId, Role, Rules, ServiceDay, ServiceId, Vacancy, format,
};
use crate::roster::gather::{Brief, Scope};
use crate::roster::lineup::{Lineup, crews_of};
use crate::roster::schedule::Post;
use crate::roster::solver::{Change, Draft};
use crate::roster::words::{self, Obstacle};

#[derive(Clone, Debug, Serialize)]
pub struct OpenPlace {
    /// Whose it was.
    pub name: PersonId,
    pub date: Date,
    pub service: ServiceId,
    pub role: Role,
    /// The best first.
    pub covers: Vec<CoverOption>,
    /// Those who are off that day, and whom a rest rule keeps from it.
    pub ruled_out: Vec<Obstacle>,
}

#[derive(Clone, Debug, Serialize)]
pub struct CoverOption {
    pub name: PersonId,
    /// What she has that day so far: `off`, or `on call`.
    pub now: String,
    /// In money, with `change` for each day that moves.
    pub cost: f64,
    /// What it adds: `1 extra shift`.
    pub adds: Vec<String>,
    /// What else must change for it.
    pub also: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CoverChoice {
    Best,
    By(PersonId),
}

pub fn open_place(rules: Rules, day: &ServiceDay, vacancy: &Vacancy) -> OpenPlace {
    let mut open = OpenPlace {
        name: vacancy.name.clone(),
        date: day.date,
        service: day.service.clone(),
        role: vacancy.role,
        covers: Vec::new(),
        ruled_out: Vec::new(),
    };
    with_draft(rules, day, vacancy.role, |draft, place| {
        let covers = Search::new(draft).all(place);
        open.covers = covers.iter().map(|cover| option(draft, cover)).collect();
        open.ruled_out = words::kept_by_rest(draft, place);
    });
    let is_offered = |name: &PersonId| open.covers.iter().any(|cover| cover.name == *name);
    open.ruled_out
        .retain(|obstacle| !is_offered(&obstacle.name));
    open
}

/// The names once an open place is covered, or what keeps the one who was chosen from it.
pub fn cover(
    rules: Rules,
    day: &ServiceDay,
    role: Role,
    choice: &CoverChoice,
) -> Result<ByServiceDay<Crew>, Option<Obstacle>> {
    let covered = with_draft(rules, day, role, |draft, place| {
        let team = draft.problem.team;
        let mut search = Search::new(draft);
        let cover = match choice {
            CoverChoice::Best => search.best(place).ok_or(None)?,
            CoverChoice::By(name) => {
                let outside = || Obstacle::outside(name, &day.service);
                let person = team.person_named(name).ok_or_else(outside)?;
                let obstacle = || words::obstacle(draft, person, place);
                search.by(person, place).ok_or_else(obstacle)?
            }
        };
        let mut draft = draft.clone();
        cover.apply(&mut draft);
        Ok(crews_of(team, draft.rotas(), rules.records))
    });
    covered.unwrap_or(Err(None))
}

/// `None` where the service has no names that month.
fn with_draft<T>(
    rules: Rules,
    day: &ServiceDay,
    role: Role,
    work: impl FnOnce(&Draft, Change) -> T,
) -> Option<T> {
    let brief = Brief::new(rules, Month::of(day.date), Scope::Repair(&[]));
    let lineups = Lineup::as_given(brief, &[]);
    let (lineup, service) = lineups
        .iter()
        .find_map(|lineup| Some((lineup, lineup.team.service_named(&day.service)?)))?;
    let problem = lineup.problem();
    let place = Change {
        day: day.date.day0() as usize,
        post: Post::new(service, role),
    };
    Some(work(&Draft::new(&problem, problem.start()), place))
}

fn option(draft: &Draft, cover: &Cover) -> CoverOption {
    let team = draft.problem.team;
    let mut after = draft.clone();
    cover.apply(&mut after);
    let changes = cover.steps.iter().flat_map(|step| {
        let changes = step.changes.iter();
        changes.map(|&change| (team.who(step.person), change))
    });
    let in_words = |(who, Change { day, post })| {
        let date = format::day(team.date_of(day));
        format!("{} {date}", words::name_and_post(who, day, post))
    };
    let mut also: Vec<String> = changes.skip(1).map(in_words).collect();
    if cover.shortens_the_list {
        also.push("her place on call stays open".to_owned());
    }
    let people = cover.steps.iter().map(|step| step.person);
    let added = words::added(team, people, draft.rotas(), after.rotas());
    let Step {
        person, changes, ..
    } = &cover.steps[0];
    let who = team.who(*person);
    let day = changes[0].day;
    CoverOption {
        name: who.member.name.clone(),
        now: words::post_in_words(who, day, draft.post(*person, day)),
        cost: added.cost,
        adds: added.words(),
        also,
    }
}
