//! A place that was left open, and who could cover it.

use chrono::Datelike;
use serde::Serialize;

use super::cover::{Cover, Search, Step};
use crate::model::{
    Date, Key, Month, PersonId, PlanningContext, Role, ServiceDay, ServiceId, Vacancy, format,
};
use crate::roster::gather::{Brief, Scope};
use crate::roster::lineup::Lineup;
use crate::roster::schedule::Post;
use crate::roster::solver::{Change, Draft};
use crate::roster::words::{self, Obstacle};
use crate::roster::{CallTallies, Posting};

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
    /// In money, with `change` for each day that moves, and any call fee.
    pub cost: f64,
    /// What it adds: `1 extra shift`.
    pub adds: Vec<String>,
    /// What else must change for it.
    pub also: Vec<String>,
    /// Whether she is off or on this very list, and nobody else has to move.
    #[serde(skip)]
    pub comes_alone: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum CoverChoice {
    Best,
    By(PersonId),
}

pub fn open_place(rules: PlanningContext, day: &ServiceDay, vacancy: &Vacancy) -> OpenPlace {
    let mut open = OpenPlace {
        name: vacancy.name.clone(),
        date: day.date,
        service: day.service.clone(),
        role: vacancy.role,
        covers: Vec::new(),
        ruled_out: Vec::new(),
    };
    with_gap(rules, day, vacancy.role, |gap| {
        open.covers = gap.offers().iter().map(|cover| gap.option(cover)).collect();
        open.ruled_out = words::kept_by_rest(gap.draft, gap.place);
    });
    let is_offered = |name: &PersonId| open.covers.iter().any(|cover| cover.name == *name);
    open.ruled_out
        .retain(|obstacle| !is_offered(&obstacle.name));
    open
}

/// The changes that cover an open place, of which the first takes it; or what keeps the one who was
/// chosen from it.
pub fn cover(
    rules: PlanningContext,
    day: &ServiceDay,
    role: Role,
    choice: &CoverChoice,
) -> Result<Vec<Posting>, Option<Obstacle>> {
    let covered = with_gap(rules, day, role, |gap| {
        let team = &gap.lineup.team;
        let mut search = Search::new(gap.draft);
        let cover = match choice {
            CoverChoice::Best if gap.is_short_notice() => {
                gap.offers().into_iter().next().ok_or(None)?
            }
            CoverChoice::Best => search.best(gap.place).ok_or(None)?,
            CoverChoice::By(name) => {
                let outside = || Obstacle::outside(name, &day.service);
                let person = team.person_named(name).ok_or_else(outside)?;
                let obstacle = || words::obstacle(gap.draft, person, gap.place);
                gap.by(person, &mut search).ok_or_else(obstacle)?
            }
        };
        let postings = cover.steps.iter().flat_map(|step| {
            let name = &team.members[step.person].name;
            step.changes.iter().map(move |change| {
                Posting::new(name, team.date_of(change.day), team.place(change.post))
            })
        });
        Ok(postings.collect())
    });
    covered.unwrap_or(Err(None))
}

/// An open place, among the names around it.
struct Gap<'a> {
    rules: PlanningContext<'a>,
    day: &'a ServiceDay,
    lineup: &'a Lineup,
    draft: &'a Draft<'a>,
    place: Change,
}

/// `None` where the service has no names that month.
fn with_gap<T>(
    rules: PlanningContext,
    day: &ServiceDay,
    role: Role,
    work: impl FnOnce(Gap) -> T,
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
    let draft = &Draft::new(&problem, problem.start());
    Some(work(Gap {
        rules,
        day,
        lineup,
        draft,
        place,
    }))
}

impl Gap<'_> {
    fn is_short_notice(&self) -> bool {
        self.place.post.role() == Some(Role::Duty)
            && self.rules.short_notice().covers(self.day.date)
    }

    fn is_backup(&self, person: usize) -> bool {
        let had = self.draft.post(person, self.place.day);
        had.role() == Some(Role::Backup) && had.service() == self.place.post.service()
    }

    /// Her best way. At short notice a backup just comes in, since that is what the list is for.
    fn by(&self, person: usize, search: &mut Search) -> Option<Cover> {
        let mut cover = search.by(person, self.place)?;
        if self.is_short_notice() && self.is_backup(person) {
            cover.steps.truncate(1);
            cover.shortens_the_list = false;
        }
        Some(cover)
    }

    /// The best first. At short notice that is the list in calling order, and then those who are
    /// off, in the order in which Call-in asks them. Whoever has said no is left out.
    fn offers(&self) -> Vec<Cover> {
        let mut search = Search::new(self.draft);
        let members = &self.lineup.team.members;
        let mut covers =
            Vec::from_iter((0..members.len()).filter_map(|person| self.by(person, &mut search)));
        covers.sort_by(Cover::compare);
        if !self.is_short_notice() {
            return covers;
        }
        let ServiceDay { service, date } = self.day;
        let records = self.rules.records;
        let name = |cover: &Cover| &members[cover.steps[0].person].name;
        let stay_home = records.declines(service, *date).stay_home;
        covers.retain(|cover| {
            !records.has_declined(name(cover), *date) && !stay_home.contains(name(cover))
        });
        let mut order = records
            .crews
            .get(service, *date)
            .map(|crew| crew.on_call.clone())
            .unwrap_or_default();
        CallTallies::before(records, service, *date).order(&mut order);
        let off = self.lineup.stand_ins(records, service, *date, Role::Duty);
        order.extend(off.into_iter().map(|one| one.name));
        covers.sort_by_key(|cover| {
            let rank = order.iter().position(|own| own == name(cover));
            rank.filter(|_| cover.steps.len() == 1)
                .unwrap_or(usize::MAX)
        });
        covers
    }

    /// Whether someone comes on duty that day, from a list or from a day off.
    fn comes_in(&self, step: &Step) -> bool {
        let had = self.draft.post(step.person, self.place.day);
        let is_duty = |change: &Change| {
            change.day == self.place.day && change.post.role() == Some(Role::Duty)
        };
        had.role() != Some(Role::Duty) && step.changes.iter().any(is_duty)
    }

    fn option(&self, cover: &Cover) -> CoverOption {
        let draft = self.draft;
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
        let mut option = CoverOption {
            name: who.member.name.clone(),
            now: words::post_in_words(who, day, draft.post(*person, day)),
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
            // The fee stands in for a day of her contract.
            option.cost += self.rules.settings.costs.call * calls as f64
                - added.cost_of(Key::ExtraShift)
                - added.cost_of(Key::UnusedShift);
            option.adds = added.words_without(Key::ExtraShift);
            option.adds.insert(0, format::count(calls, "call fee"));
        }
        option
    }
}
