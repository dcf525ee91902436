//! What to be wary of in one service's call.

use super::rooms::more_on_the_schedule;
use super::{CallEntry, ServiceCall};
use crate::department::Snapshot;
use crate::model::{Booking, Date, DrawsOn, Staffing, Warning, format};
use crate::solve::CostModel;

/// Where the rooms are not given, a chance of being short is worth a warning above this.
const WORRYING_CHANCE: f64 = 0.1;

impl Snapshot {
    pub(super) fn cautions(
        &self,
        date: Date,
        entry: &CallEntry,
        call: &ServiceCall,
        model: &CostModel,
    ) -> Vec<Warning> {
        let out_of_date = self.out_of_date(date, call);
        let mut warnings = Vec::from_iter(out_of_date.or_else(|| more_on_the_schedule(call)));
        warnings.extend(self.choice_replaced(date, entry, call));
        warnings.extend(self.call_stands(date, entry, call));
        warnings.extend(self.shortages(date, call, model));
        warnings
    }

    /// A warning, where a schedule has come in since the call was saved, and she has yet to take it
    /// up.
    fn out_of_date(&self, date: Date, call: &ServiceCall) -> Option<Warning> {
        let saved = self.records.day(&call.service, date);
        let is_as_saved = saved.called.is_some() && saved.booking() == call.booking();
        let saved_for = saved.booking().filter(|_| is_as_saved)?;
        let so_far = call.booked_so_far?;
        let Booking {
            booked_hours,
            rooms,
        } = so_far.booking;
        let has_other_rooms = rooms
            .zip(saved_for.rooms)
            .is_some_and(|(new, old)| new != old);
        let differs =
            has_other_rooms || format::hours(booked_hours) != format::hours(saved_for.booked_hours);
        differs.then(|| Warning::CallOutOfDate {
            service: call.service.clone(),
            saved_for,
            so_far,
        })
    }

    /// A warning, where new advice would take the place of a saved call that was her own choice.
    fn choice_replaced(
        &self,
        date: Date,
        entry: &CallEntry,
        call: &ServiceCall,
    ) -> Option<Warning> {
        let saved = self.records.day(&call.service, date);
        let (called, advised) = saved.called.zip(saved.recommended)?;
        let is_advice =
            entry.booked_hours.is_some() && entry.called.is_none() && entry.passed_over.is_empty();
        (is_advice && called != advised && called != call.called).then(|| Warning::ChoiceReplaced {
            service: call.service.clone(),
            called,
            advised,
        })
    }

    /// A warning, where today's saved call is kept though the advice is to call more.
    fn call_stands(&self, date: Date, entry: &CallEntry, call: &ServiceCall) -> Option<Warning> {
        let called = self.records.day(&call.service, date).called?;
        let stands = date == self.today && entry.called.is_none() && call.called == called;
        (stands && called < call.call).then(|| Warning::CallStands {
            service: call.service.clone(),
            called,
        })
    }

    /// Where the day has too few people.
    fn shortages(&self, date: Date, call: &ServiceCall, model: &CostModel) -> Vec<Warning> {
        let service = || call.service.clone();
        let planned = call.staffing.people();
        let mut warnings = Vec::new();
        if let Some(available) = self
            .rules()
            .of(&call.service, DrawsOn::Anyone)
            .available(date)
            && available < planned
            && date >= self.today
        {
            warnings.push(Warning::CountsAbsentPeople {
                service: service(),
                available,
                planned,
            });
        }
        if let Some(booking) = call.booking() {
            let is_coming = date >= self.today;
            if let Some(uncovered) = uncovered(call, booking, model, is_coming) {
                warnings.push(uncovered);
            } else if is_coming && one_more_would_pay(call, booking, model) {
                warnings.push(Warning::ListUsedUp(service()));
            }
        }
        if call.called > call.staffing.on_call {
            warnings.push(Warning::CallsBeyondList {
                service: service(),
                called: call.called,
                listed: call.staffing.on_call,
            });
        }
        warnings
    }
}

/// Where the people in cannot cover the `booking`, or on a coming day may well not.
fn uncovered(
    call: &ServiceCall,
    booking: Booking,
    model: &CostModel,
    is_coming: bool,
) -> Option<Warning> {
    let service = call.service.clone();
    if call.has_nobody_with(call.called) {
        let hours = booking.booked_hours;
        return Some(Warning::NobodyIn { service, hours });
    }
    let people_in = call.staffing.regular + call.called;
    let need = model.need(booking);
    let people = need.least().saturating_sub(people_in) as usize;
    if people == 0 {
        let chance = need.shortage(people_in).chance;
        let is_worrying = is_coming && chance > WORRYING_CHANCE;
        return is_worrying.then_some(Warning::MayLackRooms { service, chance });
    }
    Some(match booking.rooms {
        Some(rooms) if model.people_for(rooms) == need.least() => Warning::ShortOfRooms {
            service,
            people,
            rooms,
        },
        _ => Warning::ShortOfCover {
            service,
            people,
            longest_day: model.costs.longest_day(),
        },
    })
}

/// Whether the whole list is advised, and a further person would be even if passing her over cost
/// nothing.
fn one_more_would_pay(call: &ServiceCall, booking: Booking, model: &CostModel) -> bool {
    let Staffing { regular, on_call } = call.staffing;
    let mut free_list = *model;
    free_list.costs.not_called = 0.0;
    let longer_list = Staffing::new(regular, on_call + 1);
    call.call == on_call && free_list.best_call(longer_list, booking) > on_call
}
