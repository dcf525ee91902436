//! A month's names, and what they do to its numbers and its cost.

use super::cells::set_numbers;
use super::gather::Brief;
use super::lineup::Lineup;
use super::rules::limits::is_unrested;
use super::rules::prices;
use super::schedule::Rota;
use super::shortage;
use super::team::{Team, Who};
use crate::error::Result;
use crate::model::{ByServiceDay, Crew, Date, RosterWarning, Staffing};
use crate::progress::Progress;
use crate::solve::{Choices, MonthPlan, NamedChoice, NoBound, PricedService, RosterCost, RuleCost};

pub struct Names {
    pub(super) lineups: Vec<Lineup>,
    /// Those that are stored, and those that were chosen.
    pub crews: ByServiceDay<Crew>,
    /// Of the days whose names were chosen, with any places that stay open.
    pub(super) staffings: ByServiceDay<Staffing>,
}

impl Names {
    /// `priced` may be empty where the brief has no open days.
    pub fn choose(brief: Brief, priced: &[PricedService], progress: &Progress) -> Result<Self> {
        let records = brief.rules.records;
        let lineups = Lineup::solved(brief, priced, progress)?;
        let mut crews = records.crews.of_month(brief.month);
        let mut staffings = ByServiceDay::default();
        for lineup in &lineups {
            crews.extend(lineup.open_crews(records));
            for (service, days) in lineup.team.services.iter().zip(lineup.staffings()) {
                for day in service.open.iter() {
                    staffings.set(&service.id, lineup.team.date_of(day), Some(days[day]));
                }
            }
        }
        Ok(Self {
            lineups,
            crews,
            staffings,
        })
    }

    /// Where people run out, in names that were drafted under `brief`. It solves the month again for
    /// each rule that may be in the way.
    pub fn shortages(&self, brief: Brief, progress: &Progress) -> Result<Vec<RosterWarning>> {
        shortage::warnings(brief, &self.lineups, progress)
    }

    /// Puts these numbers in place of those chosen by numbers alone. `best` is what publishing
    /// would store, as chosen under `brief`.
    pub fn lay_over(
        &self,
        best: &Self,
        brief: Brief,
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
                let is_chosen = set_numbers(brief, service, day).is_none();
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

    /// What `plan` costs with these names, and with the `best`.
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
        let of_own = RosterCost::new(plan.expected_cost, self.rule_costs(&self.crews));
        plan.add_roster(of_own.with_gap(self.gap(best, today)));
    }

    /// The most that other names could save over these, in money, by what was proved in choosing
    /// the `best`.
    fn gap(&self, best: &Self, today: Date) -> Result<f64, NoBound> {
        for (service, date, crew) in self.crews.iter() {
            let mut proofs = best.lineups.iter().flat_map(|lineup| &lineup.proof);
            if date >= today
                && !crew.left_open.is_empty()
                && !proofs.any(|proof| proof.allows_for_cover(service, date, crew.staffing()))
            {
                return Err(NoBound::Vacancies);
            }
        }
        let mut gap = 0.0;
        for (own, best) in self.lineups.iter().zip(&best.lineups) {
            let Some(proof) = &best.proof else {
                continue;
            };
            let mut members = own.team.members.iter().zip(&best.team.members);
            if members.any(|(own, best)| own.owed != best.owed) {
                return Err(NoBound::OtherContracts);
            }
            gap += proof.gap(&best.team.rotas_in(&self.crews), &best.rotas)?;
        }
        Ok(gap)
    }

    /// In money: the search may have missed the best by this much.
    pub fn search_error(&self) -> f64 {
        self.lineups.iter().map(|lineup| lineup.gap).sum()
    }

    /// The places that nobody takes, on the days whose names were chosen.
    pub fn open_places(&self) -> u32 {
        let open = self.staffings.iter().map(|(service, date, staffing)| {
            let named = self.crews.get(service, date).map(Crew::staffing);
            staffing
                .people()
                .saturating_sub(named.unwrap_or_default().people())
        });
        open.sum()
    }

    /// How many people would break a rest rule, as it is for these names, with any `crews` of the
    /// month.
    pub fn people_unrested(&self, crews: &ByServiceDay<Crew>) -> usize {
        let mut people = 0;
        for Lineup { team, .. } in &self.lineups {
            for (who, rota) in team.everyone().zip(team.rotas_in(crews)) {
                people += usize::from(is_unrested(who, rota.schedule()));
            }
        }
        people
    }

    /// What the rules, as they are for these names, charge for any `crews` of the month.
    pub fn rule_costs(&self, crews: &ByServiceDay<Crew>) -> Vec<RuleCost> {
        let teams = self.lineups.iter().map(|lineup| &lineup.team);
        let months: Vec<(&Team, Vec<Rota>)> =
            teams.map(|team| (team, team.rotas_in(crews))).collect();
        let each_person = months
            .iter()
            .flat_map(|(team, rotas)| team.everyone().zip(rotas));
        rule_costs(each_person)
    }
}

/// One for each price, summed over some people's months.
pub fn rule_costs<'a>(months: impl Iterator<Item = (Who<'a>, &'a Rota)>) -> Vec<RuleCost> {
    let mut costs = prices::ALL.map(|price| RuleCost::zero(price.setting()));
    for (who, rota) in months {
        for (price, sum) in prices::ALL.iter().zip(&mut costs) {
            let count = price.count(who, rota);
            sum.count += count;
            sum.cost += f64::from(count) * price.rate(who.team);
        }
    }
    for (price, sum) in prices::ALL.iter().zip(&mut costs) {
        sum.words = price.words(sum.count);
    }
    costs.into()
}
