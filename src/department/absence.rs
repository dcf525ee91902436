//! Leave and sickness.

use super::cover::CoverResult;
use super::{DepartmentState, Proposal, RestPolicy};
use crate::error::{Result, refuse};
use crate::model::{
    Assignment, Date, DateRange, Edit, Fact, Leave, Month, PersonId, Refusal, Role, RosterWarning,
    ServiceDay, Warning, format,
};
use crate::roster::NewAssignment;
use crate::roster::repair::CoverChoice;

/// A substitute is pinned in drafts up to this many months beyond the next, each of which is
/// solved.
const DRAFTS_COVERED: i32 = 5;

impl DepartmentState {
    /// The person's coming assignments become vacancies, unless `cover` says who takes them.
    pub fn away(
        &self,
        name: &str,
        spell: Leave,
        cover: Option<&CoverChoice>,
        rest: RestPolicy,
    ) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let mut edit = self.with_leave(&name, spell)?;
        for date in spell.days().filter(|&date| date >= self.today) {
            self.leave_open(&name, date, &mut edit)?;
        }
        let mut summary = format!("{name} is away {spell}");
        let mut warnings = Vec::from_iter(self.past_days_warning(&name, |date| spell.covers(date)));
        warnings.extend(self.check_year(spell.to));
        let mut pins = Vec::new();
        if let Some(choice) = cover {
            let vacancies = self.vacancies(edit.records(), Some(&name), spell);
            let mut covered = self.cover_all(&vacancies, choice, rest, &mut edit)?;
            if let CoverChoice::By(stand_in) = choice {
                pins = self.cover_in_drafts(&name, spell, stand_in, &edit, &mut covered)?;
            }
            let passed = self.past_vacancy_warning(&name, spell);
            if covered.stand_ins.is_empty() && covered.left.is_empty() && passed.is_none() {
                warnings.push(Warning::NothingToCover { name, spell });
            }
            summary += &covered.describe(choice)?;
            warnings.extend(passed.into_iter().chain(covered.left));
        }
        Ok(self
            .pinning(summary, edit, &pins, rest)?
            .warn(warnings)
            .by_hand(spell))
    }

    /// At short notice someone must be phoned, so a draft's day is stored in order to record the
    /// vacancy.
    fn leave_open(&self, name: &PersonId, date: Date, edit: &mut Edit) -> Result<()> {
        let month = Month::of(date);
        if self.context().short_notice().covers(date) && self.has_drafted_names(month) {
            let roster = self.roster(month)?;
            if let Assignment::Work {
                service,
                role: Role::Duty,
            } = roster.assignment_of(name, date)
                && let Some(crew) = roster.crew(&service, date)
                && edit.records().crews.get(&service, date).is_none()
            {
                let record = edit
                    .records()
                    .day(&service, date)
                    .with_staffing(crew.staffing());
                edit.set(Fact::History(service.clone(), date, Some(record)));
                edit.set(Fact::Crew(service, date, Some(crew.clone())));
            }
        }
        edit.leave_open(name, date);
        Ok(())
    }

    /// Leave in `edit` is covered automatically, except duty today or tomorrow. Those become
    /// vacancies, with a warning each.
    pub(super) fn leave_short_notice_open(&self, edit: &mut Edit) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for fact in edit.facts().to_vec() {
            let Fact::Leave(name, _) = fact else {
                continue;
            };
            for date in self.context().short_notice().days() {
                let records = edit.records();
                if records.on_leave(&name, date)
                    && records.assignment_of(&name, date).role() == Some(Role::Duty)
                {
                    edit.leave_open(&name, date);
                    warnings.extend(edit.records().vacancy_of(&name, date).map(
                        |(day, vacancy)| {
                            Warning::Roster(RosterWarning::LeftOpen {
                                day,
                                vacancy: vacancy.clone(),
                            })
                        },
                    ));
                }
            }
        }
        warnings
    }

    /// The pins that give `stand_in` the absent person's assignments that are only drafted.
    fn cover_in_drafts(
        &self,
        name: &PersonId,
        spell: Leave,
        stand_in: &PersonId,
        edit: &Edit,
        covered: &mut CoverResult,
    ) -> Result<Vec<NewAssignment>> {
        let mut pins = Vec::new();
        let last = self.next_month().plus(DRAFTS_COVERED).last();
        for date in spell
            .days()
            .filter(|date| (self.today..=last).contains(date))
        {
            let roster = self.roster(Month::of(date))?;
            let place = roster.assignment_of(name, date);
            let Some(service) = place
                .service()
                .filter(|id| edit.records().crews.get(id, date).is_none())
            else {
                continue;
            };
            let has = roster.assignment_of(stand_in, date);
            if has == place || has.role() == Some(Role::Duty) || stand_in == name {
                covered.left.push(Warning::NotCovered {
                    day: ServiceDay::new(service, date),
                    why: Some(format!("{stand_in} is {has} that day already")),
                });
            } else {
                covered
                    .stand_ins
                    .push(format!("{stand_in} on {}", format::day(date)));
                pins.push(NewAssignment::new(stand_in, date, place));
            }
        }
        Ok(pins)
    }

    /// Removes the whole leave that covers `date`.
    pub fn cancel_leave(&self, name: &PersonId, date: Date) -> Proposal {
        let others = self.other_leave(name, date);
        let summary = format!("Cancelled {name}'s leave around {}", format::day(date));
        let spells = (!others.is_empty()).then_some(others);
        let spell = self
            .records
            .leave_on(name, date)
            .unwrap_or(DateRange::single(date));
        self.propose(summary, [Fact::Leave(name.clone(), spells)])
            .by_hand(spell)
    }

    /// Takes `days` out of the person's leave.
    pub fn clear_leave(&self, name: &str, days: DateRange) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        check_order(days)?;
        let spells = self.records.leave.get(&name).into_iter().flatten();
        let left: Vec<Leave> = spells.flat_map(|spell| spell.without(days)).collect();
        let summary = format!("{name} is not away {days}");
        Ok(self
            .propose(
                summary,
                [Fact::Leave(name, (!left.is_empty()).then_some(left))],
            )
            .by_hand(days))
    }

    /// Gives the leave that covers `date` other first and last days.
    pub fn change_leave(&self, name: &PersonId, date: Date, spell: Leave) -> Result<Proposal> {
        check_order(spell)?;
        let spells = spell.joined_to(self.other_leave(name, date));
        let past_assignments = self.past_days_warning(name, |date| spell.covers(date));
        let summary = format!(
            "Changed {name}'s leave around {} to {spell}",
            format::day(date)
        );
        let mut edit = Edit::new(&self.records);
        edit.set(Fact::Leave(name.clone(), Some(spells)));
        let left_open = self.leave_short_notice_open(&mut edit);
        let old = self.records.leave_on(name, date).unwrap_or(spell);
        let both = DateRange {
            from: old.from.min(spell.from),
            to: old.to.max(spell.to),
        };
        Ok(self
            .propose_edit(summary, edit)
            .warn(past_assignments)
            .warn(left_open)
            .by_hand(both))
    }

    fn with_leave(&self, name: &PersonId, spell: Leave) -> Result<Edit> {
        check_order(spell)?;
        let mut edit = Edit::new(&self.records);
        let spells = self.records.leave_with(name, spell);
        edit.set(Fact::Leave(name.clone(), Some(spells)));
        Ok(edit)
    }

    /// Warns of the person's vacancies that have passed unfilled.
    fn past_vacancy_warning(&self, name: &PersonId, spell: DateRange) -> Option<Warning> {
        let past = spell.days().take_while(|&date| date < self.today);
        let open = past.filter(|&date| self.records.vacancy_of(name, date).is_some());
        let dates: Vec<Date> = open.collect();
        let name = name.clone();
        (!dates.is_empty()).then_some(Warning::PastVacancy { name, dates })
    }

    /// The person's leave, without the range that covers `date`.
    fn other_leave(&self, name: &PersonId, date: Date) -> Vec<Leave> {
        let mut spells = self.records.leave.get(name).cloned().unwrap_or_default();
        spells.retain(|spell| !spell.covers(date));
        spells
    }
}

fn check_order(spell: Leave) -> Result<()> {
    if spell.to < spell.from {
        refuse!(Refusal::LeaveBackwards(spell));
    }
    Ok(())
}
