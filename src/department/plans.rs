//! A month's plan: by numbers alone at once, and with names where there is a staff list.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Plans, Result};
use crate::demand::month_warnings;
use crate::error::refuse;
use crate::model::{
    Assignment, Date, Edit, Fact, Month, PersonId, Records, Refusal, RosterWarning, ServiceId,
    StaffPool, Warning, format,
};
use crate::progress::Progress;
use crate::roster::{self, Explanation, MonthRoster, RosterReport, RosterRequest, RosterScope};
use crate::solve::{
    Choices, DayInputs, MonthPlan, PlannedDay, PricedService, SolveMethod, choose,
    compare_with_hours_alone, price_month, report_month,
};

/// A draft keeps the rest rules across its start with the draft before it, up to this many months
/// from today. Each month of that chain has to be solved.
const CHAINED_MONTHS: i32 = 6;

impl Plans<'_> {
    pub fn has_staff_list(&self) -> bool {
        !self.records.people.is_empty() || !self.records.crews.is_empty()
    }

    /// Numbers and names chosen together.
    pub fn plan(&self, month: Month) -> Result<Arc<MonthPlan>> {
        self.plan_unless_cancelled(month, &Progress::default())
    }

    pub fn plan_unless_cancelled(
        &self,
        month: Month,
        progress: &Progress,
    ) -> Result<Arc<MonthPlan>> {
        if !self.has_staff_list() {
            return self.numbers(month);
        }
        self.cache.plans.get_or(month, || {
            let mut plan = self.plan_for_costs(month, progress)?;
            let shortages = self.shortage_warnings(month, progress)?;
            plan.warnings.extend(format::strings(shortages.iter()));
            plan.warnings
                .extend(format::strings(self.rest_warning(month)));
            Ok(plan)
        })
    }

    /// The plan without its warnings about people, which take further solves. A trial shows none.
    pub(super) fn plan_for_costs(&self, month: Month, progress: &Progress) -> Result<MonthPlan> {
        let priced = self.price(month, StaffPool::Anyone)?;
        let names = self.names_at(month, Some(&priced), progress)?;
        let best = self.best_names_at(month, Some(&priced), progress)?;
        let mut choices = choose(&priced, SolveMethod::Exact);
        let again = RosterRequest::new(self.context(), month, RosterScope::Republish);
        names.apply_to(&best, again, &priced, &mut choices);
        let mut plan = self.report(month, priced, &choices)?;
        if !names.crews.is_empty() {
            names.add_costs(&best, self.today, &mut plan);
        }
        Ok(plan)
    }

    /// As if contracts and rest did not count. It never waits for names.
    pub fn numbers(&self, month: Month) -> Result<Arc<MonthPlan>> {
        let solve = || self.numbers_by(month, SolveMethod::Exact, StaffPool::Anyone);
        self.cache.numbers.get_or(month, solve)
    }

    /// The paper's heuristic knows no names, so each service has only its own people.
    pub fn plan_by(&self, month: Month, method: SolveMethod) -> Result<Arc<MonthPlan>> {
        match method {
            SolveMethod::Exact => self.plan(month),
            SolveMethod::Saa { .. } => self.numbers_by(month, method, StaffPool::Own).map(Arc::new),
        }
    }

    pub fn roster(&self, month: Month) -> Result<Arc<RosterReport>> {
        self.roster_unless_cancelled(month, &Progress::default())
    }

    /// A month whose days all have names is neither fitted nor solved.
    pub fn roster_unless_cancelled(
        &self,
        month: Month,
        progress: &Progress,
    ) -> Result<Arc<RosterReport>> {
        self.cache.rosters.get_or(month, || {
            let names = self.names(month, progress)?;
            let shortages = self.shortage_warnings(month, progress)?;
            Ok(RosterReport::new(self.context(), month, &names, &shortages))
        })
    }

    /// As stored, or else as drafted.
    pub(super) fn assignment_of(&self, name: &PersonId, date: Date) -> Result<Assignment> {
        Ok(self.roster(Month::of(date))?.assignment_of(name, date))
    }

    pub fn explain_day(&self, name: &str, date: Date) -> Result<Explanation> {
        let name = self.staff().person_named(name)?;
        let month = Month::of(date);
        let names = self.names(month, &Progress::default())?;
        if date < self.today && !names.crews.has_date(date) {
            refuse!(Refusal::PastWithoutNames(date));
        }
        let shown = self.with_drafts(&self.records, [month])?;
        match names.explain(self.context().with_records(shown.records()), &name, date) {
            Some(explanation) => Ok(explanation),
            None => refuse!(Refusal::NotInMonth { name, month }),
        }
    }

    /// The stored names, and a draft of the coming days that have none.
    pub(super) fn names(&self, month: Month, progress: &Progress) -> Result<Arc<MonthRoster>> {
        if !self.has_staff_list() {
            refuse!(Refusal::NoStaffList);
        }
        if !self.records.has_services() {
            refuse!(Refusal::NoHistory);
        }
        self.names_at(month, None, progress)
    }

    /// `records` with the drafted names of `months` as if they were stored. A saved call stores
    /// one day of a draft, which must be judged among the names that are on show around it.
    pub(super) fn with_drafts(
        &self,
        records: &Records,
        months: impl IntoIterator<Item = Month>,
    ) -> Result<Edit> {
        let mut shown = Edit::new(records);
        for month in BTreeSet::from_iter(months) {
            if !self.publishing().has_drafted_names(month) {
                continue;
            }
            for (service, date, crew) in self.names(month, &Progress::default())?.crews.iter() {
                if records.crews.get(service, date).is_none() {
                    shown.set(Fact::Crew(service.clone(), date, Some(crew.clone())));
                }
            }
        }
        Ok(shown)
    }

    /// The names that publishing would store.
    pub(super) fn best_names(&self, month: Month) -> Result<Arc<MonthRoster>> {
        self.best_names_at(month, None, &Progress::default())
    }

    pub(super) fn price(&self, month: Month, pool: StaffPool) -> Result<Vec<PricedService<'_>>> {
        let ctx = self.context();
        let given = |service: &ServiceId, date| DayInputs::of(ctx, service, date);
        Ok(price_month(ctx, self.demand()?, month, pool, given))
    }

    fn names_at(
        &self,
        month: Month,
        priced: Option<&[PricedService]>,
        progress: &Progress,
    ) -> Result<Arc<MonthRoster>> {
        let choose = || self.choose_names(month, RosterScope::Draft, priced, progress);
        self.cache.names.get_or(month, choose)
    }

    fn best_names_at(
        &self,
        month: Month,
        priced: Option<&[PricedService]>,
        progress: &Progress,
    ) -> Result<Arc<MonthRoster>> {
        if !self.records.is_published(month) {
            return self.names_at(month, priced, progress);
        }
        let choose = || self.choose_names(month, RosterScope::Republish, priced, progress);
        self.cache.republished.get_or(month, choose)
    }

    fn choose_names(
        &self,
        month: Month,
        scope: RosterScope,
        priced: Option<&[PricedService]>,
        progress: &Progress,
    ) -> Result<MonthRoster> {
        let mut request = RosterRequest::new(self.context(), month, scope);
        if !request.has_open_days() {
            return Ok(MonthRoster::choose(request, &[], progress)?);
        }
        let before = self.draft_before(request, progress)?;
        request.draft_before = before.as_ref().map(|names| &names.crews);
        Ok(match priced {
            Some(priced) => MonthRoster::choose(request, priced, progress),
            None => MonthRoster::choose(request, &self.price(month, StaffPool::Anyone)?, progress),
        }?)
    }

    fn shortage_warnings(
        &self,
        month: Month,
        progress: &Progress,
    ) -> Result<Arc<Vec<RosterWarning>>> {
        self.cache.shortages.get_or(month, || {
            let names = self.names_at(month, None, progress)?;
            let mut request = RosterRequest::new(self.context(), month, RosterScope::Draft);
            let before = self.draft_before(request, progress)?;
            request.draft_before = before.as_ref().map(|names| &names.crews);
            Ok(names.shortages(request, progress)?)
        })
    }

    /// The names of the month before, where the request's are chained to them.
    fn draft_before(
        &self,
        request: RosterRequest,
        progress: &Progress,
    ) -> Result<Option<Arc<MonthRoster>>> {
        let month = request.month;
        let months_ahead = month.since(Month::of(self.today));
        let is_chained = (2..=CHAINED_MONTHS).contains(&months_ahead)
            && !self.records.is_published(month)
            && request.has_open_days();
        let before = is_chained.then(|| self.names_at(month.plus(-1), None, progress));
        before.transpose()
    }

    fn numbers_by(&self, month: Month, method: SolveMethod, pool: StaffPool) -> Result<MonthPlan> {
        let priced = self.price(month, pool)?;
        let choices = choose(&priced, method);
        self.report(month, priced, &choices)
    }

    fn report(
        &self,
        month: Month,
        priced: Vec<PricedService>,
        choices: &Choices,
    ) -> Result<MonthPlan> {
        let ctx = self.context();
        let demand = self.demand()?;
        let mut plan = report_month(ctx, month, priced, choices);
        compare_with_hours_alone(&mut plan, ctx, demand);
        let mut general = Vec::from_iter(self.drafts_warning(&plan));
        general.extend(self.settings.warning());
        general.extend(ctx.supervision_warning());
        let of_forecast = month_warnings(ctx, demand, month);
        general.extend(of_forecast.into_iter().map(Warning::Forecast));
        plan.warnings.splice(..0, format::strings(general));
        Ok(plan)
    }

    pub(super) fn rest_warning(&self, month: Month) -> Option<Warning> {
        let names = roster::rest_violators(self.context(), month);
        (month.last() >= self.today && !names.is_empty())
            .then_some(Warning::RestRuleBroken { month, names })
    }

    fn drafts_warning(&self, plan: &MonthPlan) -> Option<Warning> {
        let is_left_out =
            |day: &&PlannedDay| plan.published && !day.published && day.date >= self.today;
        let drafts = plan.days.iter().filter(is_left_out);
        let services: BTreeSet<ServiceId> = drafts.map(|day| day.service_id.clone()).collect();
        (!services.is_empty()).then(|| Warning::StillDraft(Vec::from_iter(services)))
    }
}
