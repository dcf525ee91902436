//! Leave and sickness.

use super::cover::CoverResult;
use super::{Absences, Proposal, RestPolicy, Result};
use crate::error::refuse;
use crate::model::{
    Assignment, Date, DateRange, Edit, Fact, Leave, Month, PersonId, Refusal, Role, RosterWarning,
    ServiceDay, Warning, format,
};
use crate::roster::NewAssignment;
use crate::roster::repair::CoverChoice;

/// A substitute is pinned in drafts up to this many months beyond the next, each of which is
/// solved.
const DRAFTS_COVERED: i32 = 5;

impl Absences<'_> {
    pub fn leave_on(&self, name: &PersonId, date: Date) -> Option<Leave> {
        self.records.leave_on(name, date)
    }

    pub fn vacancy_of(&self, name: &PersonId, date: Date) -> Option<Assignment> {
        let (day, vacancy) = self.records.vacancy_of(name, date)?;
        Some(Assignment::new(&day.service, vacancy.role))
    }

    /// The person's coming assignments become vacancies, unless `cover` says who takes them.
    pub fn away(
        &self,
        name: &str,
        leave: Leave,
        cover: Option<&CoverChoice>,
        rest: RestPolicy,
    ) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let mut edit = self.with_leave(&name, leave)?;
        for date in leave.days().filter(|&date| date >= self.today) {
            self.leave_open(&name, date, &mut edit)?;
        }
        let mut summary = format!("{name} is away {leave}");
        let mut warnings = Vec::from_iter(
            self.staff()
                .past_days_warning(&name, |date| leave.covers(date)),
        );
        warnings.extend(self.typo_checks().check_year(leave.to));
        let mut pins = Vec::new();
        if let Some(choice) = cover {
            let vacancies = self.vacancies(edit.records(), Some(&name), leave);
            let mut covered = self.cover_all(&vacancies, choice, rest, &mut edit)?;
            if let CoverChoice::By(stand_in) = choice {
                pins = self.cover_in_drafts(&name, leave, stand_in, &edit, &mut covered)?;
            }
            let passed = self.past_vacancy_warning(&name, leave);
            if covered.stand_ins.is_empty() && covered.left.is_empty() && passed.is_none() {
                warnings.push(Warning::NothingToCover { name, leave });
            }
            summary += &covered.describe(choice)?;
            warnings.extend(passed.into_iter().chain(covered.left));
        }
        Ok(self
            .assignments()
            .pinning(summary, edit, &pins, rest)?
            .warn(warnings)
            .by_hand(leave))
    }

    /// At short notice someone must be phoned, so a draft's day is stored in order to record the
    /// vacancy.
    fn leave_open(&self, name: &PersonId, date: Date, edit: &mut Edit) -> Result<()> {
        let month = Month::of(date);
        if self.context().short_notice().covers(date) && self.publishing().has_drafted_names(month)
        {
            let roster = self.plans().roster(month)?;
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
        leave: Leave,
        stand_in: &PersonId,
        edit: &Edit,
        covered: &mut CoverResult,
    ) -> Result<Vec<NewAssignment>> {
        let mut pins = Vec::new();
        let last = self.next_month().plus(DRAFTS_COVERED).last();
        for date in leave
            .days()
            .filter(|date| (self.today..=last).contains(date))
        {
            let roster = self.plans().roster(Month::of(date))?;
            let assignment = roster.assignment_of(name, date);
            let Some(service) = assignment
                .service()
                .filter(|id| edit.records().crews.get(id, date).is_none())
            else {
                continue;
            };
            let has = roster.assignment_of(stand_in, date);
            if has == assignment || has.role() == Some(Role::Duty) || stand_in == name {
                covered.left.push(Warning::NotCovered {
                    day: ServiceDay::new(service, date),
                    why: Some(format!("{stand_in} is {has} that day already")),
                });
            } else {
                covered
                    .stand_ins
                    .push(format!("{stand_in} on {}", format::day(date)));
                pins.push(NewAssignment::new(stand_in, date, assignment));
            }
        }
        Ok(pins)
    }

    pub fn cancel_leave(&self, name: &PersonId, date: Date) -> Proposal {
        let others = self.other_leave(name, date);
        let summary = format!("Cancelled {name}'s leave around {}", format::day(date));
        let leaves = (!others.is_empty()).then_some(others);
        let leave = self
            .records
            .leave_on(name, date)
            .unwrap_or(DateRange::single(date));
        self.propose(summary, [Fact::Leave(name.clone(), leaves)])
            .by_hand(leave)
    }

    pub fn clear_leave(&self, name: &str, days: DateRange) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        check_order(days)?;
        let leaves = self.records.leave.get(&name).into_iter().flatten();
        let left: Vec<Leave> = leaves.flat_map(|leave| leave.without(days)).collect();
        let summary = format!("{name} is not away {days}");
        Ok(self
            .propose(
                summary,
                [Fact::Leave(name, (!left.is_empty()).then_some(left))],
            )
            .by_hand(days))
    }

    pub fn change_leave(&self, name: &PersonId, date: Date, leave: Leave) -> Result<Proposal> {
        check_order(leave)?;
        let leaves = leave.joined_to(self.other_leave(name, date));
        let past_assignments = self
            .staff()
            .past_days_warning(name, |date| leave.covers(date));
        let summary = format!(
            "Changed {name}'s leave around {} to {leave}",
            format::day(date)
        );
        let mut edit = Edit::new(&self.records);
        edit.set(Fact::Leave(name.clone(), Some(leaves)));
        let left_open = self.leave_short_notice_open(&mut edit);
        let old = self.records.leave_on(name, date).unwrap_or(leave);
        let both = DateRange {
            from: old.from.min(leave.from),
            to: old.to.max(leave.to),
        };
        Ok(self
            .propose_edit(summary, edit)
            .warn(past_assignments)
            .warn(left_open)
            .by_hand(both))
    }

    fn with_leave(&self, name: &PersonId, leave: Leave) -> Result<Edit> {
        check_order(leave)?;
        let mut edit = Edit::new(&self.records);
        let leaves = self.records.leave_with(name, leave);
        edit.set(Fact::Leave(name.clone(), Some(leaves)));
        Ok(edit)
    }

    fn past_vacancy_warning(&self, name: &PersonId, leave: DateRange) -> Option<Warning> {
        let past = leave.days().take_while(|&date| date < self.today);
        let open = past.filter(|&date| self.records.vacancy_of(name, date).is_some());
        let dates: Vec<Date> = open.collect();
        let name = name.clone();
        (!dates.is_empty()).then_some(Warning::PastVacancy { name, dates })
    }

    fn other_leave(&self, name: &PersonId, date: Date) -> Vec<Leave> {
        let mut leaves = self.records.leave.get(name).cloned().unwrap_or_default();
        leaves.retain(|leave| !leave.covers(date));
        leaves
    }
}

fn check_order(leave: Leave) -> Result<()> {
    if leave.to < leave.from {
        refuse!(Refusal::LeaveBackwards(leave));
    }
    Ok(())
}
