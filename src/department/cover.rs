//! Who covers an absence. Every screen and command that gives a vacancy to someone does it here.

use super::{Absences, Proposal, RestPolicy, Result};
use crate::error::refuse;
use crate::model::{
    Assignment, Cover, DateRange, Edit, Fact, Month, PersonId, Records, Refusal, Role, ServiceDay,
    Vacancy, Warning, format,
};
use crate::roster::NewAssignment;
use crate::roster::repair::{self, CoverChoice, VacancyOptions};

#[derive(Default)]
pub(super) struct CoverResult {
    /// `Ann on Tue 5 Jan`, for each that was covered.
    pub stand_ins: Vec<String>,
    pub left: Vec<Warning>,
}

impl CoverResult {
    /// The end of the summary. Someone who was chosen, and can take none of them, is refused.
    pub fn describe(&mut self, choice: &CoverChoice) -> Result<String> {
        match &self.stand_ins[..] {
            [] if *choice != CoverChoice::Best && !self.left.is_empty() => {
                refuse!(Refusal::CannotCover(Box::new(self.left.remove(0))))
            }
            [] => Ok(String::new()),
            all => Ok(format!(", covered by {}", format::list(all))),
        }
    }
}

impl Absences<'_> {
    pub fn cover(&self, vacancy: &VacancyOptions, choice: &CoverChoice) -> Result<Proposal> {
        let mut edit = Edit::new(&self.records);
        let day = DateRange::single(vacancy.date);
        let vacancies = self.vacancies(&self.records, Some(&vacancy.name), day);
        let mut covered = self.cover_all(&vacancies, choice, RestPolicy::Enforce, &mut edit)?;
        let summary = format!(
            "{} is away {day}{}",
            vacancy.name,
            covered.describe(choice)?
        );
        Ok(self
            .propose_edit(summary, edit)
            .warn(covered.left)
            .by_hand(day))
    }

    /// The coming vacancies, one person's or everyone's, with who could cover.
    pub fn vacancy_options(
        &self,
        name: Option<&PersonId>,
        range: DateRange,
    ) -> Result<Vec<VacancyOptions>> {
        let vacancies = self.vacancies(&self.records, name, range);
        if vacancies.is_empty() {
            return Ok(Vec::new());
        }
        let shown = self
            .plans()
            .with_drafts(&self.records, months_of(&vacancies))?;
        let ctx = self.context().with_records(shown.records());
        let ranked = vacancies
            .iter()
            .map(|(day, vacancy)| repair::vacancy_options(ctx, day, vacancy));
        Ok(ranked.collect())
    }

    pub(super) fn vacancies(
        &self,
        records: &Records,
        name: Option<&PersonId>,
        range: DateRange,
    ) -> Vec<(ServiceDay, Vacancy)> {
        let mut found = Vec::new();
        for (service, date, crew) in records.crews.iter() {
            let is_asked = |vacancy: &&Vacancy| {
                date >= self.today
                    && range.covers(date)
                    && name.is_none_or(|name| vacancy.name == *name)
            };
            let asked = crew.left_open.iter().filter(is_asked);
            found.extend(asked.map(|vacancy| (ServiceDay::new(service, date), vacancy.clone())));
        }
        found.sort_by_key(|(day, _)| day.date);
        found
    }

    pub(super) fn cover_all(
        &self,
        vacancies: &[(ServiceDay, Vacancy)],
        choice: &CoverChoice,
        rest: RestPolicy,
        edit: &mut Edit,
    ) -> Result<CoverResult> {
        let mut covered = CoverResult::default();
        let mut shown = self
            .plans()
            .with_drafts(edit.records(), months_of(vacancies))?;
        for (day, vacancy) in vacancies {
            let ctx = self.context().with_records(shown.records());
            let assignment = Assignment::new(&day.service, vacancy.role);
            let mut stand_in = format::day(day.date);
            let steps = match repair::cover(ctx, day, vacancy.role, choice) {
                Ok(steps) => steps,
                Err(Some(obstacle)) if obstacle.rule.is_some() && rest == RestPolicy::Override => {
                    stand_in += &format!(" anyway, though {obstacle}");
                    vec![NewAssignment::new(&obstacle.name, day.date, assignment)]
                }
                Err(obstacle) => {
                    let why = obstacle.map(|obstacle| obstacle.to_string());
                    covered.left.push(Warning::NotCovered {
                        day: day.clone(),
                        why,
                    });
                    continue;
                }
            };
            let is_short_notice = self.context().short_notice().covers(day.date);
            for edit in [&mut *edit, &mut shown] {
                give(edit, day, vacancy, &steps, is_short_notice);
            }
            covered.stand_ins.extend(
                steps
                    .first()
                    .map(|step| format!("{} on {stand_in}", step.name)),
            );
        }
        Ok(covered)
    }
}

/// Makes the `steps` that cover a `vacancy`, of which the first takes it. At short notice, each who
/// comes on duty that day from backup or from a day off earns the call fee.
pub(super) fn give(
    edit: &mut Edit,
    day: &ServiceDay,
    vacancy: &Vacancy,
    steps: &[NewAssignment],
    is_short_notice: bool,
) {
    for (index, step) in steps.iter().enumerate() {
        let (name, date) = (&step.name, &step.date);
        let had = edit.records().assignment_of(name, *date);
        edit.assign(name, *date, &step.assignment);
        let Assignment::Work { service, role } = &step.assignment else {
            continue;
        };
        let comes_in = *date == day.date && *role == Role::Duty && had.role() != Some(Role::Duty);
        let cover = Cover {
            name: name.clone(),
            absent: vacancy.name.clone(),
            role: *role,
            is_short_notice: is_short_notice && comes_in,
            was_backup: had == Assignment::new(service, Role::Backup),
        };
        if index == 0 || cover.is_short_notice {
            edit.add_cover(&ServiceDay::new(service, *date), cover);
        }
    }
    edit.close_vacancy(day, vacancy);
    recount_draft(edit, day);
}

/// A draft's day has no numbers but its history's, so those follow its names and vacancies.
fn recount_draft(edit: &mut Edit, day: &ServiceDay) {
    let ServiceDay { service, date } = day;
    let records = edit.records();
    let record = records.day(service, *date);
    if let Some(crew) = records.crews.get(service, *date)
        && record.staffing().is_some()
        && records.chosen_staffing(service, *date).is_none()
    {
        let mut count = crew.staffing();
        for vacancy in &crew.left_open {
            *count.in_role_mut(vacancy.role) += 1;
        }
        let record = record.with_staffing(count);
        edit.set(Fact::History(service.clone(), *date, Some(record)));
    }
}

fn months_of(vacancies: &[(ServiceDay, Vacancy)]) -> impl Iterator<Item = Month> {
    vacancies.iter().map(|(day, _)| Month::of(day.date))
}
