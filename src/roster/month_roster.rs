//! A month's names for all teams, and what they do to its numbers and its cost.

use super::cells::fixed_staffing;
use super::gather::RosterRequest;
use super::person_roster::PersonRoster;
use super::rules::hard::breaks_rest;
use super::rules::soft;
use super::shortage;
use super::team::{MemberContext, Team};
use super::team_solution::TeamSolution;
use crate::model::{ByServiceDay, Crew, Date, RosterWarning, Staffing};
use crate::progress::{Progress, Result};
use crate::solve::{Choices, MonthPlan, NamedChoice, NoBound, PricedService, RosterCost, RuleCost};

pub struct MonthRoster {
    pub(super) solutions: Vec<TeamSolution>,
    pub crews: ByServiceDay<Crew>,
    /// The staffing of the days whose names were chosen, unfilled assignments included.
    pub(super) staffings: ByServiceDay<Staffing>,
}

impl MonthRoster {
    /// `priced` may be empty where the request has no open days.
    pub fn choose(
        request: RosterRequest,
        priced: &[PricedService],
        progress: &Progress,
    ) -> Result<Self> {
        let records = request.ctx.records;
        let solutions = TeamSolution::solved(request, priced, progress)?;
        let mut crews = records.crews.of_month(request.month);
        let mut staffings = ByServiceDay::default();
        for solution in &solutions {
            crews.extend(solution.open_crews(records));
            for (service, days) in solution.team.services.iter().zip(solution.staffings()) {
                for day in service.open.iter() {
                    staffings.set(&service.id, solution.team.date_of(day), Some(days[day]));
                }
            }
        }
        Ok(Self {
            solutions,
            crews,
            staffings,
        })
    }

    /// Where people run out, in a roster drafted for `request`. It solves the month again for each
    /// rule that may be binding.
    pub fn shortages(
        &self,
        request: RosterRequest,
        progress: &Progress,
    ) -> Result<Vec<RosterWarning>> {
        shortage::warnings(request, &self.solutions, progress)
    }

    /// Puts these numbers in place of those chosen by numbers alone. `best` is what publishing
    /// would store, as chosen under `request`.
    pub fn apply_to(
        &self,
        best: &Self,
        request: RosterRequest,
        priced: &[PricedService],
        choices: &mut Choices,
    ) {
        for PricedService { service, days, .. } in priced {
            for day in days {
                let Some(crew) = self.crews.get(service, day.date) else {
                    continue;
                };
                let drafted = self.staffings.get(service, day.date).copied();
                let staffing = day.fixed.or(drafted).unwrap_or(crew.staffing());
                let is_chosen = fixed_staffing(request, service, day).is_none();
                let anew = best.staffings.get(service, day.date).copied();
                let choice = NamedChoice {
                    staffing,
                    named: crew.staffing(),
                    best: is_chosen.then(|| anew.unwrap_or(staffing)),
                };
                choices.with_names.set(service, day.date, Some(choice));
            }
        }
    }

    pub fn add_costs(&self, best: &Self, today: Date, plan: &mut MonthPlan) {
        let of_best_days = plan.days.iter().map(|day| {
            let named = best
                .crews
                .get(&day.service_id, day.date)
                .map(Crew::staffing);
            let cost = named.and_then(|named| day.cost_of(named));
            cost.unwrap_or(day.expected_cost)
        });
        let of_best = RosterCost::new(of_best_days.sum(), best.rule_costs(&best.crews));
        plan.best_roster = Some(of_best.with_gap(best.gap(best, today)));
        let as_shown = RosterCost::new(plan.expected_cost, self.rule_costs(&self.crews));
        plan.add_roster(as_shown.with_gap(self.gap(best, today)));
    }

    /// The most that other names could save over these, in money, by what was proved in choosing
    /// the `best`.
    fn gap(&self, best: &Self, today: Date) -> Result<f64, NoBound> {
        for (service, date, crew) in self.crews.iter() {
            let mut proofs = best.solutions.iter().flat_map(|solution| &solution.proof);
            if date >= today
                && !crew.left_open.is_empty()
                && !proofs.any(|proof| proof.allows_for_cover(service, date, crew.staffing()))
            {
                return Err(NoBound::Vacancies);
            }
        }
        let mut gap = 0.0;
        for (solution, best) in self.solutions.iter().zip(&best.solutions) {
            let Some(proof) = &best.proof else {
                continue;
            };
            let mut members = solution.team.members.iter().zip(&best.team.members);
            if members.any(|(member, best)| member.contracted != best.contracted) {
                return Err(NoBound::OtherContracts);
            }
            gap += proof.gap(&best.team.rosters_in(&self.crews), &best.rosters)?;
        }
        Ok(gap)
    }

    /// In money: the search may have missed the best by this much.
    pub fn search_error(&self) -> f64 {
        self.solutions.iter().map(|solution| solution.gap).sum()
    }

    pub fn vacancies(&self) -> u32 {
        let open = self.staffings.iter().map(|(service, date, staffing)| {
            let named = self.crews.get(service, date).map(Crew::staffing);
            staffing
                .people()
                .saturating_sub(named.unwrap_or_default().people())
        });
        open.sum()
    }

    pub fn count_violators(&self, crews: &ByServiceDay<Crew>) -> usize {
        let mut people = 0;
        for TeamSolution { team, .. } in &self.solutions {
            for (ctx, roster) in team.everyone().zip(team.rosters_in(crews)) {
                people += usize::from(breaks_rest(ctx, roster.masks()));
            }
        }
        people
    }

    pub fn rule_costs(&self, crews: &ByServiceDay<Crew>) -> Vec<RuleCost> {
        let teams = self.solutions.iter().map(|solution| &solution.team);
        let months: Vec<(&Team, Vec<PersonRoster>)> =
            teams.map(|team| (team, team.rosters_in(crews))).collect();
        let each_person = months
            .iter()
            .flat_map(|(team, rosters)| team.everyone().zip(rosters));
        rule_costs(each_person)
    }
}

pub fn rule_costs<'a>(
    months: impl Iterator<Item = (MemberContext<'a>, &'a PersonRoster)>,
) -> Vec<RuleCost> {
    let mut costs = soft::ALL.map(|rule| RuleCost::zero(rule.setting()));
    for (ctx, roster) in months {
        for (rule, sum) in soft::ALL.iter().zip(&mut costs) {
            let count = rule.count(ctx, roster);
            sum.count += count;
            sum.cost += f64::from(count) * rule.rate(ctx.team);
        }
    }
    for (rule, sum) in soft::ALL.iter().zip(&mut costs) {
        sum.words = rule.describe(sum.count);
    }
    costs.into()
}
