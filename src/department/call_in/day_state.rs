//! One service's day as it stands, before anything is decided: its work, its people, and any call
//! that was saved.

use std::collections::BTreeSet;
use std::iter;

use super::backups::Backups;
use super::report::StaffingSource;
use super::{CallAnswer, CallEntry, ServiceCall};
use crate::department::{CallIn, Result};
use crate::model::{
    Booking, Crew, Date, Declines, HeadCounts, Month, PersonId, SavedCall, ServiceId, StaffPool,
    Staffing,
};
use crate::roster::CallHistory;
use crate::solve::{BookedDay, CallOption, CostModel};

pub struct ServiceDayState<'a> {
    pub entry: &'a CallEntry,
    pub service: ServiceId,
    pub model: CostModel,
    pub rooms: Option<u32>,
    /// `None` without booked hours. The service then takes no part in the day's decision.
    pub booked: Option<BookedDay>,
    pub planned: Staffing,
    pub source: StaffingSource,
    /// As planned, less the vacancies.
    pub staffing: Staffing,
    pub crew: Option<Crew>,
    pub backups: Backups,
    pub declines: Declines,
    /// With the staffing that it has now.
    pub saved: Option<HeadCounts>,
    /// Whether it has lost or gained people since its call was saved.
    pub is_stale: bool,
    /// Whether a coming day has other bookings than were saved, or is to be recalculated. Once a
    /// day has begun, other hours no longer reopen its call.
    pub is_reopened: bool,
    /// Whether its saved call still holds, because nothing has reopened it.
    pub is_settled: bool,
}

impl ServiceDayState<'_> {
    pub fn booking(&self) -> Option<Booking> {
        Some(Booking {
            booked_hours: self.entry.booked_hours?,
            rooms: self.rooms,
        })
    }

    /// A backup who has gone on duty leaves no vacancy.
    pub fn vacancies(&self) -> u32 {
        let missing = self.planned.people() - self.staffing.people();
        missing.saturating_sub(self.crew.as_ref().map_or(0, Crew::promoted_backups))
    }

    /// With so many backups called, and nobody moved.
    pub fn with_called(&self, backups: u32) -> HeadCounts {
        let from_outside = self.backups.from_outside.len() as u32;
        HeadCounts {
            declined: self.backups.declined.len() as u32,
            from_outside,
            ..self.staffing.with_called(backups + from_outside)
        }
    }

    /// `None` without booked hours.
    pub fn expect(&self, counts: HeadCounts) -> Option<CallOption> {
        Some(self.booked.as_ref()?.option(counts))
    }

    /// U, in money.
    pub fn cost_of(&self, counts: HeadCounts) -> f64 {
        self.expect(counts).map_or(0.0, |day| day.expected_cost)
    }

    /// G(k), in money.
    pub fn cost_with(&self, people: u32) -> f64 {
        self.booked
            .as_ref()
            .map_or(0.0, |day| day.cost_with(people))
    }

    /// In money, where the `call` has used up its backups and one more person would pay.
    pub fn saving_of_one_more(&self, call: &ServiceCall) -> Option<f64> {
        let relief = self.cost_with(call.people_in) - self.cost_with(call.people_in + 1);
        let saving = relief - self.model.costs.call;
        (call.called as usize >= self.backups.willing.len() && saving > 0.0).then_some(saving)
    }

    pub fn is_short_with(&self, people: u32) -> bool {
        let need = self.booking().map(|booking| self.model.need(booking));
        need.is_some_and(|need| people < need.least())
    }

    pub fn is_unknown(&self, date: Date, today: Date) -> bool {
        date < today
            && self.saved.is_none()
            && self.entry.called.is_none()
            && !self.entry.names_anyone()
    }

    fn has_changed(&self, saved: HeadCounts) -> bool {
        let entry = self.entry;
        let is_renumbered = entry.called.is_some() && entry.called != self.saved_calls();
        let ends_moves = !entry.may_lend && saved.lent + saved.borrowed > 0;
        self.is_reopened || self.is_stale || is_renumbered || ends_moves || entry.names_anyone()
    }

    pub fn still_called(&self) -> u32 {
        let saved = self.saved.map_or(0, HeadCounts::called_backups);
        let came = self.crew.as_ref().map_or(0, |crew| crew.called_in().len());
        saved.saturating_sub((came - self.backups.phoned) as u32)
    }

    /// `None` for each who has no name.
    pub fn on_duty(&self) -> impl Iterator<Item = Option<&PersonId>> {
        let named = self.crew.iter().flat_map(|crew| &crew.regular).map(Some);
        let everyone = named.chain(iter::repeat(None));
        everyone.take(self.staffing.regular as usize)
    }

    /// How many backups the saved call comes to, with the answers applied. A newcomer first
    /// replaces someone who declines, or a call that had no name.
    pub fn saved_calls(&self) -> Option<u32> {
        let saved = self.saved?.called_backups() as usize;
        let was_called = |name: &PersonId| {
            let mut called = self.crew.iter().flat_map(Crew::all_called);
            called.any(|called| called == name)
        };
        let answers = self.entry.answers.iter();
        let newcomers =
            answers.filter(|&(name, &answer)| answer == CallAnswer::Comes && !was_called(name));
        let (outside, backups): (Vec<_>, Vec<_>) =
            newcomers.partition(|(name, _)| self.backups.from_outside.contains(name));
        let vacant = saved.saturating_sub(self.backups.phoned + outside.len());
        Some((self.backups.phoned + vacant.max(backups.len())) as u32)
    }
}

impl CallIn<'_> {
    pub(super) fn day_state<'a>(
        &self,
        date: Date,
        entry: &'a CallEntry,
    ) -> Result<ServiceDayState<'a>> {
        let service = self.records.service_named(&entry.service)?;
        if !self.records.services_on(date).any(|open| *open == service) {
            self.records.check_is_open(&service, date)?;
        }
        let (planned, source) = self.staffing_on(&service, date)?;
        let crew = self.crew_on(&service, date)?;
        let is_recorded = source == StaffingSource::Recorded && date < self.today;
        let named = crew.as_ref().map(Crew::staffing).filter(|_| !is_recorded);
        let staffing = named.filter(|named| named.people() < planned.people());
        let mut staffing = staffing.unwrap_or(planned);
        if crew.is_none()
            && date >= self.today
            && let Some(available) = self
                .context()
                .service(&service, StaffPool::Anyone)
                .available(date)
        {
            // Without names, those who are missing are taken to be from duty, so that a backup is
            // phoned.
            let on_call = staffing.on_call.min(available);
            staffing = Staffing::new(staffing.regular.min(available - on_call), on_call);
        }
        let crew = crew.filter(|crew| crew.on_call.len() <= staffing.on_call as usize);

        let called = self.records.day(&service, date).called;
        let saved = called.map(|called| {
            self.records
                .complete_counts(staffing.with_called(called), &service, date)
        });
        let decided = self.records.calls.get(&service, date);
        let mut day_state = ServiceDayState {
            entry,
            model: CostModel::on(
                self.context().calendar().kind(date),
                &service,
                &self.demand()?[&service],
                &self.settings,
            ),
            rooms: self.rooms_of(entry, &service, date),
            booked: None,
            planned,
            source,
            staffing,
            backups: Backups::new(crew.as_ref(), staffing.on_call, &entry.answers),
            declines: entry.declines(self.records.declines(&service, date)),
            crew,
            saved,
            is_stale: decided.is_some_and(|call| Some(call.decided) != saved),
            is_reopened: false,
            is_settled: false,
            service,
        };
        day_state.booked = day_state
            .booking()
            .map(|booking| day_state.model.given(booking));
        let saved_for = self.records.booking_decided_on(&day_state.service, date);
        let has_other_work = saved_for != day_state.booking();
        day_state.is_reopened = date > self.today && (entry.recalculate || has_other_work);
        day_state.is_settled = day_state
            .saved
            .is_some_and(|saved| !day_state.has_changed(saved));
        Ok(day_state)
    }

    pub fn stale_call_days(&self) -> Vec<Date> {
        let has_changed = |&(service, date, call): &(&ServiceId, Date, &SavedCall)| {
            let named = self.records.crews.get(service, date).map(Crew::staffing);
            let has_lost_people =
                named.is_some_and(|now| now.people() < call.decided.staffing.people());
            let is_rebooked = date > self.today
                && self.records.day(service, date).booking() != Some(call.booking);
            has_lost_people || is_rebooked || self.records.is_call_stale(service, date)
        };
        let coming = self
            .records
            .calls
            .iter()
            .filter(|(_, date, _)| *date >= self.today);
        let dates: BTreeSet<Date> = coming
            .filter(has_changed)
            .map(|(_, date, _)| date)
            .collect();
        Vec::from_iter(dates)
    }

    fn staffing_on(&self, service: &ServiceId, date: Date) -> Result<(Staffing, StaffingSource)> {
        let records = &self.records;
        let recorded = records.day(service, date).staffing();
        Ok(
            if let Some(staffing) = recorded.filter(|_| date < self.today) {
                (staffing, StaffingSource::Recorded)
            } else if let Some(set) = records.overrides.get(service, date) {
                (set.staffing, StaffingSource::Override)
            } else if let Some(published) = records.published.get(service, date) {
                (published.staffing, StaffingSource::Published)
            } else if let Some(staffing) = recorded {
                (staffing, StaffingSource::Recorded)
            } else {
                let plan = self.plans().plan(Month::of(date))?;
                let drafted = plan.day(service, date).map(|day| day.staffing);
                (drafted.unwrap_or_default(), StaffingSource::Draft)
            },
        )
    }

    fn crew_on(&self, service: &ServiceId, date: Date) -> Result<Option<Crew>> {
        if let Some(stored) = self.records.crews.get(service, date) {
            let mut crew = stored.clone();
            if crew.came.is_none() {
                CallHistory::before(&self.records, service, date).order(&mut crew.on_call);
            }
            return Ok(Some(crew));
        }
        if date < self.today
            || !self
                .context()
                .service(service, StaffPool::Own)
                .gets_names_on(date)
        {
            return Ok(None);
        }
        Ok(self
            .plans()
            .roster(Month::of(date))?
            .crew(service, date)
            .cloned())
    }
}
