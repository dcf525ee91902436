//! Publishing a month.

use super::{Proposal, Publishing, Result, StaffingChange};
use crate::model::{DayStatus, Edit, Fact, Month, Published, ServiceDay, Warning, format};
use crate::roster::contracted;
use crate::solve::{MonthPlan, PlannedDay, SolveMethod};

impl Publishing<'_> {
    pub fn is_published(&self, month: Month) -> bool {
        self.records.is_published(month)
    }

    pub fn is_day_published(&self, day: &ServiceDay) -> bool {
        self.records.published.get(&day.service, day.date).is_some()
    }

    pub fn has_kept_draft(&self, month: Month) -> bool {
        self.context().has_kept_draft(month)
    }

    /// Freezes the solver's numbers and names for the days that are still to come.
    pub fn publish(&self, month: Month, method: SolveMethod) -> Result<Proposal> {
        let plan = self.plans().plan_by(month, method)?;
        let mut edit = Edit::new(&self.records);
        for day in &plan.days {
            if let Some(published) = self.as_published(day) {
                edit.set(Fact::Published(
                    day.service_id.clone(),
                    day.date,
                    Some(published),
                ));
            }
        }
        if self.plans().has_staff_list() && month.last() >= self.today {
            edit.set_all(self.dropping_draft(month));
            edit.set_all(self.contracted_facts(month));
            // The heuristic's numbers get their names as any new numbers do.
            if method == SolveMethod::Exact {
                edit.set_crews(&self.plans().best_names(month)?.crews);
            }
        }
        let is_over = month.last() < self.today;
        Ok(self
            .propose_edit(self.summary_of_publishing(&plan), edit)
            .following_the_data()
            .warn(is_over.then_some(Warning::MonthIsOver(month))))
    }

    pub fn moves_of_publishing(&self, plan: &MonthPlan) -> Vec<StaffingChange> {
        let published = plan
            .days
            .iter()
            .filter(|day| day.published && !day.overridden);
        published
            .filter_map(|day| StaffingChange::of(day, self.as_published(day)?.staffing))
            .collect()
    }

    pub(super) fn contracted_facts(&self, month: Month) -> impl Iterator<Item = Fact> {
        let people = self.records.people.iter();
        let employed =
            people.filter(move |(_, person)| month.days().any(|date| person.is_employed_on(date)));
        employed.map(move |(name, person)| {
            let contracted = contracted::renewed(self.context(), name, person, month);
            Fact::Owed(name.clone(), month.first(), Some(contracted))
        })
    }

    fn summary_of_publishing(&self, plan: &MonthPlan) -> String {
        let mut summary = format!("Published {}", plan.month.name());
        if plan.published {
            let moved = format::count(self.moves_of_publishing(plan).len(), "service-day");
            summary += &format!(" again, moving {moved}");
        } else if plan.month.first() < self.today {
            summary += &format!(" from {}", format::day(self.today));
        }
        if plan.method != SolveMethod::Exact {
            summary += ", by the paper's heuristic";
        }
        summary + &self.trial_note()
    }

    /// `None` for a day that publishing leaves alone: one that is past, or published and already
    /// under way.
    fn as_published(&self, day: &PlannedDay) -> Option<Published> {
        let record = self.records.day(&day.service_id, day.date);
        let ctx = self.context();
        let is_under_way = !ctx.can_republish(&day.service_id, day.date);
        let keeps_recorded = match ctx.status(&day.service_id, day.date) {
            DayStatus::Past => return None,
            DayStatus::Published if is_under_way => return None,
            DayStatus::Published => false,
            DayStatus::Draft => record.staffing().is_some() && !day.overridden,
        };
        let staffing = if keeps_recorded {
            day.staffing
        } else {
            day.best
        };
        // An override lies on top of the published numbers, and the cost published is its own.
        let expected_cost = if staffing == day.staffing || day.overridden {
            day.expected_cost
        } else {
            day.best_cost
        };
        Some(Published {
            staffing,
            expected_cost: Some(expected_cost),
        })
    }
}
