//! Why someone has what she has on a day: what the nearest alternatives would cost, or break.

use chrono::Datelike;
use serde::Serialize;

use super::day_set::DaySet;
use super::gather::{Brief, Scope};
use super::lineup::Lineup;
use super::names::Names;
use super::schedule::{Post, Seat};
use super::solver::{Change, Draft, Trade};
use super::team::Who;
use super::words::{self, Obstacle};
use crate::model::format::{self, Currency};
use crate::model::{Date, Month, PersonId, PlanningContext, Role, Wish};

/// Of those whom a rest rule keeps from her place, so many are named.
const NAMED_OBSTACLES: usize = 4;
/// Money below this is nothing to speak of.
const NEGLIGIBLE: f64 = 0.5;

#[derive(Clone, Debug, Serialize)]
pub struct Explanation {
    pub name: PersonId,
    pub date: Date,
    /// `on duty in General`, or `off`.
    pub place: String,
    pub wish: Option<Wish>,
    pub wish_denied: bool,
    pub reasons: Vec<String>,
}

impl Explanation {
    /// `Ann is on duty in General on Tue 5 Jan, though she wished to be off.`
    pub fn headline(&self) -> String {
        let wish = match self.wish {
            Some(wish) if self.wish_denied => {
                format!(", though she wished to be {}", wish.describe())
            }
            Some(_) => ", as she wished".to_owned(),
            None => String::new(),
        };
        let date = format::day(self.date);
        format!("{} is {} on {date}{wish}.", self.name, self.place)
    }
}

impl Names {
    /// `None` where she has no part in the month.
    pub fn explain(
        &self,
        rules: PlanningContext,
        name: &PersonId,
        date: Date,
    ) -> Option<Explanation> {
        let day = date.day0() as usize;
        let (mut lineup, mut person) = Lineup::find(&self.lineups, name)?;
        let post = lineup.rotas[person].on(day);
        let member = &lineup.team.members[person];
        let wish = member.days[day].wish;
        let service = &lineup.team.services[post.service().unwrap_or(member.home)];
        let stored;
        if service.stored.contains(day) {
            stored = Lineup::as_given(Brief::new(rules, Month::of(date), Scope::Repair(&[])), &[]);
            (lineup, person) = Lineup::find(&stored, name)?;
        }
        let problem = lineup.problem();
        let question = Question {
            draft: Draft::new(&problem, lineup.rotas.clone()),
            person,
            day,
            currency: &rules.settings.currency,
        };
        let reasons = if date < rules.today {
            vec!["The day has passed, and this is its record.".to_owned()]
        } else if let Some(service) = rules.records.came_from_outside(name, date) {
            vec![format!("She comes in for {service} from outside the list.")]
        } else if let Some(cover) = rules.records.cover_by(name, date) {
            vec![format!(
                "She was chosen to cover for {}, so it stays.",
                cover.absent
            )]
        } else if rules.records.is_called_in(name, date) {
            vec!["She has been called in, so it stays.".to_owned()]
        } else {
            question.reasons()
        };
        Some(Explanation {
            name: name.clone(),
            date,
            place: lineup.team.place(post).to_string(),
            wish,
            wish_denied: wish.is_some_and(|wish| !wish.is_granted_by(post.role())),
            reasons,
        })
    }
}

struct Question<'a> {
    draft: Draft<'a>,
    person: usize,
    day: usize,
    currency: &'a Currency,
}

impl Question<'_> {
    fn who(&self) -> Who<'_> {
        self.draft.problem.team.who(self.person)
    }

    fn reasons(&self) -> Vec<String> {
        let member = self.who().member;
        let instead = self.instead();
        if member.pinned.contains(self.day) {
            return vec!["It was set by hand, so it stays until it is unpinned.".to_owned()];
        }
        let rota = self.draft.rotas()[self.person].with(self.day, instead.post);
        let limits = self.draft.problem.in_the_way(self.person, &rota, self.day);
        let mut reasons = Vec::new();
        for limit in &limits {
            let why = limit.would_be(self.who(), &rota, self.day);
            if limit.setting().is_none() {
                return vec![format!("She {why}.")];
            }
            reasons.push(format!("On duty that day, she {why}."));
        }
        if limits.is_empty() {
            reasons.push(self.alone(instead));
        }
        reasons.push(self.by_a_trade(instead));
        reasons.extend(self.others_kept_by_rest(instead));
        let duty = member.contract_days(self.draft.schedule(self.person)) as usize;
        let duty = format::count(duty, "duty day");
        reasons.push(format!("She has {duty}, and owes {}.", member.owed));
        reasons
    }

    /// What her wish asks for if it is denied; and else duty for a day off, and off for a place.
    fn instead(&self) -> Change {
        let member = self.who().member;
        let day = self.day;
        let had = self.draft.post(self.person, day);
        let wants_duty = member.days[day].wish == Some(Wish::On) && had.role() != Some(Role::Duty);
        let own = member.days[day].own_service.unwrap_or(member.home);
        let post = if had.is_off() || wants_duty {
            Post::new(own, Role::Duty)
        } else {
            Post::OFF
        };
        Change { day, post }
    }

    /// If her day changed, and nobody else's.
    fn alone(&self, instead: Change) -> String {
        let problem = self.draft.problem;
        let had = self.draft.post(self.person, self.day);
        let seat = instead.post.seat().or(had.seat());
        let service = seat.map_or(0, |Seat { service, .. }| service);
        let now = self.draft.staffing(service, self.day);
        let id = &problem.team.services[service].id;
        if self.draft.cost_of(self.person, &[instead]).is_infinite() {
            return format!("{id} is at {now}, and has no further place on duty that day.");
        }
        let mut after = self.draft.clone();
        after.apply(self.person, &[instead]);
        let then = after.staffing(service, self.day);
        if problem.shortfall(after.rotas()) > problem.shortfall(self.draft.rotas()) {
            return format!("Without her, {id} would be {then}: less than is set or needed.");
        }
        let lead = if instead.post.is_off() {
            "Without"
        } else {
            "With"
        };
        let cost = self.cost_in_words(&after, &[self.person]);
        format!("{lead} her, {id} would be {then} in place of {now}, which {cost}.")
    }

    /// The cheapest exchange with one other person: of that day, or of it and one more.
    fn by_a_trade(&self, instead: Change) -> String {
        let problem = self.draft.problem;
        let team = problem.team;
        let mut trades = Vec::new();
        for other in 0..problem.people() {
            let open = problem.movable_days(self.person) & problem.movable_days(other);
            if self.draft.post(other, self.day) != instead.post || !open.contains(self.day) {
                continue;
            }
            let unlike = self
                .draft
                .schedule(self.person)
                .days_unlike(self.draft.schedule(other));
            for second in (open & unlike).iter() {
                let days = DaySet::from_iter([self.day, second]);
                let one = self.person;
                trades.push(Trade { one, other, days });
            }
        }
        trades.sort_by_key(|trade| trade.days.count());
        let priced = trades
            .into_iter()
            .map(|trade| (self.draft.cost_of_trade(trade), trade));
        let lawful = priced.filter(|(cost, _)| cost.is_finite());
        let Some((_, trade)) = lawful.min_by(|one, other| one.0.total_cmp(&other.0)) else {
            return "Nobody can change places with her within the rules.".to_owned();
        };
        let mut after = self.draft.clone();
        after.trade(trade);
        let dates: Vec<Date> = trade.days.iter().map(|day| team.date_of(day)).collect();
        format!(
            "The cheapest swap is with {} on {}, which {}.",
            team.members[trade.other].name,
            format::days(&dates),
            self.cost_in_words(&after, &[trade.one, trade.other])
        )
    }

    fn others_kept_by_rest(&self, instead: Change) -> Vec<String> {
        if !instead.post.is_off() {
            return Vec::new();
        }
        let post = self.draft.post(self.person, self.day);
        let kept = words::kept_by_rest(&self.draft, Change { post, ..instead });
        let sentence = |obstacle: &Obstacle| format!("In her place, {obstacle}.");
        let mut sentences: Vec<String> = kept.iter().take(NAMED_OBSTACLES).map(sentence).collect();
        if kept.len() > NAMED_OBSTACLES {
            let more = kept.len() - NAMED_OBSTACLES;
            sentences.push(format!("Rest rules keep {more} more from it."));
        }
        sentences
    }

    /// `costs $1,240 more (1 extra shift)`. Any wish that it grants is in the figure.
    fn cost_in_words(&self, after: &Draft, people: &[usize]) -> String {
        let problem = self.draft.problem;
        let before = self.draft.rotas();
        let cost = problem.money(after.rotas()) - problem.money(before);
        let added = words::added(problem.team, people.iter().copied(), before, after.rotas());
        let amount = self.currency.amount(cost.abs());
        let mut words = if cost > NEGLIGIBLE {
            format!("costs {amount} more in all")
        } else if cost < -NEGLIGIBLE {
            format!("saves {amount} in all")
        } else {
            let why = if problem.team.kept_days.contains(self.day) {
                "the draft stays as it was"
            } else {
                "fairness decided"
            };
            format!("costs the same, so {why}")
        };
        if !added.words().is_empty() {
            words += &format!(" ({})", format::commas(added.words()));
        }
        words
    }
}
