//! Leave and sickness, and who covers.

use super::{Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{
    Date, Edit, Fact, Leave, Month, PersonId, Records, Refusal, ServiceDay, Span, Vacancy, Warning,
    format,
};
use crate::roster::repair::{self, CoverChoice, OpenPlace};

impl Snapshot {
    /// Her coming places stay open, unless `cover` says who takes them.
    pub fn away(&self, name: &str, spell: Leave, cover: Option<&CoverChoice>) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let mut edit = self.with_leave(&name, spell)?;
        for date in spell.days().filter(|&date| date >= self.today) {
            edit.leave_open(&name, date);
        }
        let mut summary = format!("{name} is away {spell}");
        let mut warnings =
            Vec::from_iter(self.past_places_warning(&name, |date| spell.covers(date)));
        warnings.extend(self.question_about_year(spell.to));
        if let Some(choice) = cover {
            let places = self.vacancies(edit.records(), Some(&name), spell);
            let passed = self.passed_open_warning(&name, spell);
            if places.is_empty() {
                warnings.push(passed.unwrap_or(Warning::NothingToCover { name, spell }));
            } else {
                warnings.extend(passed);
                let (stand_ins, left) = self.cover_all(&places, choice, &mut edit)?;
                summary += &stand_ins;
                warnings.extend(left);
            }
        }
        Ok(self.propose_edit(summary, edit).warning(warnings))
    }

    /// Gives one open place to someone.
    pub fn cover(&self, place: &OpenPlace, choice: &CoverChoice) -> Result<Proposal> {
        let mut edit = Edit::new(&self.records);
        let day = Span::only(place.date);
        let places = self.vacancies(&self.records, Some(&place.name), day);
        let (stand_ins, left) = self.cover_all(&places, choice, &mut edit)?;
        let summary = format!("{} is away {day}{stand_ins}", place.name);
        Ok(self.propose_edit(summary, edit).warning(left))
    }

    /// The coming places that were left open in `span`, hers or anyone's, with who could cover.
    pub fn open_places(&self, name: Option<&PersonId>, span: Span) -> Result<Vec<OpenPlace>> {
        let places = self.vacancies(&self.records, name, span);
        let shown = self.with_drafts(&self.records, months_of(&places))?;
        let rules = self.rules().over(shown.records());
        let ranked = places
            .iter()
            .map(|(day, vacancy)| repair::open_place(rules, day, vacancy));
        Ok(ranked.collect())
    }

    /// Removes the whole spell that covers `date`.
    pub fn cancel_leave(&self, name: &PersonId, date: Date) -> Proposal {
        let others = self.other_leave(name, date);
        let summary = format!("Cancelled {name}'s leave around {}", format::day(date));
        let spells = (!others.is_empty()).then_some(others);
        self.propose(summary, [Fact::Leave(name.clone(), spells)])
    }

    /// Takes `days` out of her leave.
    pub fn clear_leave(&self, name: &str, days: Span) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        check_order(days)?;
        let spells = self.records.leave.get(&name).into_iter().flatten();
        let left: Vec<Leave> = spells.flat_map(|spell| spell.without(days)).collect();
        let summary = format!("{name} is not away {days}");
        Ok(self.propose(
            summary,
            [Fact::Leave(name, (!left.is_empty()).then_some(left))],
        ))
    }

    /// Gives the spell that covers `date` other first and last days.
    pub fn change_leave(&self, name: &PersonId, date: Date, spell: Leave) -> Result<Proposal> {
        check_order(spell)?;
        let spells = spell.joined_to(self.other_leave(name, date));
        let past_places = self.past_places_warning(name, |date| spell.covers(date));
        let summary = format!(
            "Changed {name}'s leave around {} to {spell}",
            format::day(date)
        );
        Ok(self
            .propose(summary, [Fact::Leave(name.clone(), Some(spells))])
            .warning(past_places))
    }

    fn with_leave(&self, name: &PersonId, spell: Leave) -> Result<Edit> {
        check_order(spell)?;
        let mut edit = Edit::new(&self.records);
        let spells = self.records.leave_with(name, spell);
        edit.set(Fact::Leave(name.clone(), Some(spells)));
        Ok(edit)
    }

    /// A warning, where places that she left open have passed.
    fn passed_open_warning(&self, name: &PersonId, spell: Span) -> Option<Warning> {
        let past = spell.days().take_while(|&date| date < self.today);
        let open = past.filter(|&date| self.records.left_open_by(name, date).is_some());
        let dates: Vec<Date> = open.collect();
        let name = name.clone();
        (!dates.is_empty()).then_some(Warning::PassedOpen { name, dates })
    }

    /// Her spells, but for the one that covers `date`.
    fn other_leave(&self, name: &PersonId, date: Date) -> Vec<Leave> {
        let mut spells = self.records.leave.get(name).cloned().unwrap_or_default();
        spells.retain(|spell| !spell.covers(date));
        spells
    }

    /// In date order.
    fn vacancies(
        &self,
        records: &Records,
        name: Option<&PersonId>,
        span: Span,
    ) -> Vec<(ServiceDay, Vacancy)> {
        let mut found = Vec::new();
        for (service, date, crew) in records.crews.iter() {
            let is_asked = |vacancy: &&Vacancy| {
                date >= self.today
                    && span.covers(date)
                    && name.is_none_or(|name| vacancy.name == *name)
            };
            let asked = crew.left_open.iter().filter(is_asked);
            found.extend(asked.map(|vacancy| (ServiceDay::new(service, date), vacancy.clone())));
        }
        found.sort_by_key(|(day, _)| day.date);
        found
    }

    /// Gives the end of the summary, and a warning for each place that stays open. Someone who was
    /// chosen, and can take none of them, is refused.
    fn cover_all(
        &self,
        places: &[(ServiceDay, Vacancy)],
        choice: &CoverChoice,
        edit: &mut Edit,
    ) -> Result<(String, Vec<Warning>)> {
        let mut stand_ins = Vec::new();
        let mut left = Vec::new();
        let mut shown = self.with_drafts(edit.records(), months_of(places))?;
        for (day, vacancy) in places {
            let rules = self.rules().over(shown.records());
            let holders = |records: &Records| {
                let crew = records.crews.get(&day.service, day.date);
                crew.map_or(Vec::new(), |crew| crew.in_role(vacancy.role).to_vec())
            };
            let before = holders(edit.records());
            match repair::cover(rules, day, vacancy.role, choice) {
                Ok(crews) => {
                    shown.set_crews(&crews);
                    shown.close_vacancy(day, vacancy);
                    edit.replace_crews(&crews);
                    edit.close_vacancy(day, vacancy);
                    let new = holders(edit.records())
                        .into_iter()
                        .filter(|name| !before.contains(name));
                    stand_ins
                        .extend(new.map(|name| format!("{name} on {}", format::day(day.date))));
                }
                Err(obstacle) => left.push(Warning::NotCovered {
                    day: day.clone(),
                    why: obstacle.map(|obstacle| obstacle.to_string()),
                }),
            }
        }
        match &stand_ins[..] {
            [] if *choice != CoverChoice::Best && !left.is_empty() => {
                refuse!(Refusal::CannotCover(Box::new(left.remove(0))))
            }
            [] => Ok((String::new(), left)),
            _ => Ok((format!(", covered by {}", format::list(stand_ins)), left)),
        }
    }
}

fn check_order(spell: Leave) -> Result<()> {
    if spell.to < spell.from {
        refuse!(Refusal::LeaveBackwards(spell));
    }
    Ok(())
}

fn months_of(places: &[(ServiceDay, Vacancy)]) -> impl Iterator<Item = Month> {
    places.iter().map(|(day, _)| Month::of(day.date))
}
