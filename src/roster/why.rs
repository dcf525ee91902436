//! Why someone has an assignment: what the nearest alternatives would cost, or break.

use chrono::Datelike;
use serde::Serialize;

use super::day_set::DaySet;
use super::describe::{self, Obstacle};
use super::gather::{RosterRequest, RosterScope};
use super::month_roster::MonthRoster;
use super::person_roster::{ServiceRole, Slot};
use super::solver::{DaySlot, SearchState, Trade};
use super::team::MemberContext;
use super::team_solution::TeamSolution;
use crate::model::format::{self, Currency};
use crate::model::{Date, Month, PersonId, PlanningContext, Role, Wish};

const NAMED_OBSTACLES: usize = 4;
const NEGLIGIBLE: f64 = 0.5;

#[derive(Clone, Debug, Serialize)]
pub struct Explanation {
    pub name: PersonId,
    pub date: Date,
    pub place: String,
    pub wish: Option<Wish>,
    pub wish_denied: bool,
    pub reasons: Vec<String>,
}

impl Explanation {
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

impl MonthRoster {
    /// `None` where the person is in no team that month.
    pub fn explain(
        &self,
        ctx: PlanningContext,
        name: &PersonId,
        date: Date,
    ) -> Option<Explanation> {
        let day = date.day0() as usize;
        let (mut solution, mut person) = TeamSolution::find(&self.solutions, name)?;
        let slot = solution.rosters[person].on(day);
        let member = &solution.team.members[person];
        let wish = member.days[day].wish;
        let service = &solution.team.services[slot.service().unwrap_or(member.home)];
        let stored;
        if service.stored.contains(day) {
            stored = TeamSolution::unsolved(
                RosterRequest::new(ctx, Month::of(date), RosterScope::Repair(&[])),
                &[],
            );
            (solution, person) = TeamSolution::find(&stored, name)?;
        }
        let problem = solution.problem();
        let explainer = Explainer {
            state: SearchState::new(&problem, solution.rosters.clone()),
            person,
            day,
            currency: &ctx.settings.currency,
        };
        let reasons = if date < ctx.today {
            vec!["The day has passed, and this is its record.".to_owned()]
        } else if let Some(service) = ctx.records.came_from_outside(name, date) {
            vec![format!("She comes in for {service} from outside the list.")]
        } else if let Some(cover) = ctx.records.cover_by(name, date) {
            vec![format!(
                "She was chosen to cover for {}, so it stays.",
                cover.absent
            )]
        } else if ctx.records.is_called_in(name, date) {
            vec!["She has been called in, so it stays.".to_owned()]
        } else {
            explainer.reasons()
        };
        Some(Explanation {
            name: name.clone(),
            date,
            place: solution.team.assignment(slot).to_string(),
            wish,
            wish_denied: wish.is_some_and(|wish| !wish.is_granted_by(slot.role())),
            reasons,
        })
    }
}

struct Explainer<'a> {
    state: SearchState<'a>,
    person: usize,
    day: usize,
    currency: &'a Currency,
}

impl Explainer<'_> {
    fn context(&self) -> MemberContext<'_> {
        self.state.problem.team.context(self.person)
    }

    fn reasons(&self) -> Vec<String> {
        let member = self.context().member;
        let instead = self.instead();
        if member.pinned.contains(self.day) {
            return vec!["It was set by hand, so it stays until it is unpinned.".to_owned()];
        }
        let roster = self.state.rosters()[self.person].with(self.day, instead.slot);
        let limits = self.state.problem.blocking(self.person, &roster, self.day);
        let mut reasons = Vec::new();
        for rule in &limits {
            let why = rule.refusal(self.context(), &roster, self.day);
            if rule.setting().is_none() {
                return vec![format!("She {why}.")];
            }
            reasons.push(format!("On duty that day, she {why}."));
        }
        if limits.is_empty() {
            reasons.push(self.alone(instead));
        }
        reasons.push(self.by_a_trade(instead));
        reasons.extend(self.others_blocked(instead));
        let duty = member.contract_days(self.state.masks(self.person)) as usize;
        let duty = format::count(duty, "duty day");
        reasons.push(format!("She has {duty}, and owes {}.", member.contracted));
        reasons
    }

    /// The alternative to explain: a denied wish, or else duty for a day off, and off for an
    /// assignment.
    fn instead(&self) -> DaySlot {
        let member = self.context().member;
        let day = self.day;
        let had = self.state.slot(self.person, day);
        let wants_duty = member.days[day].wish == Some(Wish::On) && had.role() != Some(Role::Duty);
        let home = member.days[day].home_service.unwrap_or(member.home);
        let slot = if had.is_off() || wants_duty {
            Slot::new(home, Role::Duty)
        } else {
            Slot::OFF
        };
        DaySlot { day, slot }
    }

    /// What it would cost if only this person's day changed.
    fn alone(&self, instead: DaySlot) -> String {
        let problem = self.state.problem;
        let had = self.state.slot(self.person, self.day);
        let position = instead.slot.position().or(had.position());
        let service = position.map_or(0, |ServiceRole { service, .. }| service);
        let now = self.state.staffing(service, self.day);
        let id = &problem.team.services[service].id;
        if self.state.cost_of(self.person, &[instead]).is_infinite() {
            return format!("{id} is at {now}, and has no further place on duty that day.");
        }
        let mut after = self.state.clone();
        after.apply(self.person, &[instead]);
        let then = after.staffing(service, self.day);
        if problem.shortfall(after.rosters()) > problem.shortfall(self.state.rosters()) {
            return format!("Without her, {id} would be {then}: less than is set or needed.");
        }
        let lead = if instead.slot.is_off() {
            "Without"
        } else {
            "With"
        };
        let cost = self.describe_cost(&after, &[self.person]);
        format!("{lead} her, {id} would be {then} in place of {now}, which {cost}.")
    }

    /// The cheapest exchange with one other person: of that day, or of it and one more.
    fn by_a_trade(&self, instead: DaySlot) -> String {
        let problem = self.state.problem;
        let team = problem.team;
        let mut trades = Vec::new();
        for other in 0..problem.people() {
            let open = problem.movable_days(self.person) & problem.movable_days(other);
            if self.state.slot(other, self.day) != instead.slot || !open.contains(self.day) {
                continue;
            }
            let unlike = self
                .state
                .masks(self.person)
                .days_unlike(self.state.masks(other));
            for second in (open & unlike).iter() {
                let days = DaySet::from_iter([self.day, second]);
                let one = self.person;
                trades.push(Trade { one, other, days });
            }
        }
        trades.sort_by_key(|trade| trade.days.count());
        let priced = trades
            .into_iter()
            .map(|trade| (self.state.cost_of_trade(trade), trade));
        let feasible = priced.filter(|(cost, _)| cost.is_finite());
        let Some((_, trade)) = feasible.min_by(|one, other| one.0.total_cmp(&other.0)) else {
            return "Nobody can change places with her within the rules.".to_owned();
        };
        let mut after = self.state.clone();
        after.trade(trade);
        let dates: Vec<Date> = trade.days.iter().map(|day| team.date_of(day)).collect();
        format!(
            "The cheapest swap is with {} on {}, which {}.",
            team.members[trade.other].name,
            format::days(&dates),
            self.describe_cost(&after, &[trade.one, trade.other])
        )
    }

    fn others_blocked(&self, instead: DaySlot) -> Vec<String> {
        if !instead.slot.is_off() {
            return Vec::new();
        }
        let slot = self.state.slot(self.person, self.day);
        let kept = describe::blocked_by_rest(&self.state, DaySlot { slot, ..instead });
        let sentence = |obstacle: &Obstacle| format!("In her place, {obstacle}.");
        let mut sentences: Vec<String> = kept.iter().take(NAMED_OBSTACLES).map(sentence).collect();
        if kept.len() > NAMED_OBSTACLES {
            let more = kept.len() - NAMED_OBSTACLES;
            sentences.push(format!("Rest rules keep {more} more from it."));
        }
        sentences
    }

    /// `costs $1,240 more (1 extra shift)`. Any wish that it grants is in the figure.
    fn describe_cost(&self, after: &SearchState, people: &[usize]) -> String {
        let problem = self.state.problem;
        let before = self.state.rosters();
        let cost = problem.money(after.rosters()) - problem.money(before);
        let added = describe::added(
            problem.team,
            people.iter().copied(),
            before,
            after.rosters(),
        );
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
