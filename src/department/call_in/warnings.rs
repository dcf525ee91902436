//! The warnings about one service's call.

use super::ServiceCall;
use super::day_state::ServiceDayState;
use super::rooms::more_rooms_warning;
use crate::department::CallIn;
use crate::model::{Booking, CallWarning, Date, StaffPool};

/// Where the rooms are not given, a chance of being short is worth a warning above this.
const WORRYING_CHANCE: f64 = 0.1;

impl CallIn<'_> {
    pub(super) fn call_warnings(
        &self,
        date: Date,
        state: &ServiceDayState,
        call: &ServiceCall,
    ) -> Vec<CallWarning> {
        let mut warnings = Vec::from_iter(self.absent_people(date, state));
        let Some(booking) = state.booking() else {
            return warnings;
        };
        let service = || call.service.clone();
        warnings.extend(fewer_come(state, call));
        if state.is_unknown(date, self.today) {
            warnings.push(CallWarning::PastCallUnknown(service()));
        }
        warnings.extend(self.schedule_warning(date, call));
        warnings.extend(self.saved_call_warning(date, state, call));
        warnings.extend(objections(call));
        let is_coming = date >= self.today;
        if let Some(uncovered) = uncovered(state, call, booking, is_coming) {
            warnings.push(uncovered);
        } else if is_coming && call.ask.is_none() && state.saving_of_one_more(call).is_some() {
            warnings.push(CallWarning::BackupsUsedUp(service()));
        }
        if call.called > call.staffing.on_call {
            warnings.push(CallWarning::CallsBeyondBackups {
                service: service(),
                called: call.called,
                backups: call.staffing.on_call,
            });
        }
        warnings
    }

    fn absent_people(&self, date: Date, state: &ServiceDayState) -> Option<CallWarning> {
        let service = state.service.clone();
        let counted = state.staffing.people();
        if let count @ 1.. = state.vacancies() {
            return Some(CallWarning::Vacancies {
                service,
                vacancies: count,
            });
        }
        let available = self
            .context()
            .service(&state.service, StaffPool::Anyone)
            .available(date)?;
        (available < counted && date >= self.today).then_some(CallWarning::CountsAbsentPeople {
            service,
            available,
            planned: counted,
        })
    }

    /// Where a schedule has come in since the call was saved, or the call rests on an old one.
    fn schedule_warning(&self, date: Date, call: &ServiceCall) -> Option<CallWarning> {
        let service = call.service.clone();
        let snapshot = call.booked_so_far?;
        let stored = self.records.day(&service, date);
        match stored.booking() {
            Some(saved_for)
                if stored.called.is_some() && snapshot.booking.differs_from(saved_for) =>
            {
                Some(CallWarning::OutOfDate {
                    service,
                    saved_for,
                    snapshot,
                })
            }
            None if snapshot.as_of < self.today
                && call.booked_hours == Some(snapshot.booking.booked_hours) =>
            {
                let as_of = snapshot.as_of;
                Some(CallWarning::OldSchedule { service, as_of })
            }
            _ => more_rooms_warning(call),
        }
    }

    /// Where new advice replaces the planner's own number, or today's call is kept though the
    /// advice is to call more.
    fn saved_call_warning(
        &self,
        date: Date,
        state: &ServiceDayState,
        call: &ServiceCall,
    ) -> Option<CallWarning> {
        let service = call.service.clone();
        let stored = self.records.day(&service, date);
        let called = stored.called?;
        if state.entry.called.is_some() || state.is_stale {
            return None;
        }
        if state.is_settled {
            let is_final = date == self.today && call.called < call.call;
            return is_final.then_some(CallWarning::CallIsFinal { service, called });
        }
        let advised = stored.recommended?;
        (state.is_reopened && called != advised && called != call.all_called()).then_some(
            CallWarning::ChoiceReplaced {
                service,
                called,
                advised,
            },
        )
    }
}

fn fewer_come(state: &ServiceDayState, call: &ServiceCall) -> Option<CallWarning> {
    let service = call.service.clone();
    if call.declined.is_empty() {
        return None;
    }
    let wanted = state.entry.called.filter(|&wanted| wanted > call.called);
    let is_short = wanted.is_some() || state.saving_of_one_more(call).is_some();
    match call.all_called() {
        0 => is_short.then_some(CallWarning::NobodyComes(service)),
        _ => wanted.map(|wanted| CallWarning::FewerCome {
            service,
            coming: call.called,
            wanted,
        }),
    }
}

fn objections(call: &ServiceCall) -> impl Iterator<Item = CallWarning> {
    let all = call.could_come.iter();
    all.filter(|one| call.from_outside.contains(&one.name))
        .filter_map(|one| {
            Some(CallWarning::ComesAnyway {
                name: one.name.clone(),
                objection: one.objection.clone()?,
            })
        })
}

fn uncovered(
    state: &ServiceDayState,
    call: &ServiceCall,
    booking: Booking,
    is_coming: bool,
) -> Option<CallWarning> {
    let service = call.service.clone();
    if call.has_nobody() {
        let hours = booking.booked_hours;
        return Some(CallWarning::NobodyIn { service, hours });
    }
    let need = state.model.need(booking);
    let people = need.least().saturating_sub(call.people_in) as usize;
    if people == 0 {
        let chance = need.shortage(call.people_in).chance;
        let is_worrying = is_coming && chance > WORRYING_CHANCE;
        return is_worrying.then_some(CallWarning::MayLackRooms { service, chance });
    }
    Some(match booking.rooms {
        Some(rooms) if state.model.people_for(rooms) == need.least() => CallWarning::ShortOfRooms {
            service,
            people,
            rooms,
        },
        _ => CallWarning::ShortOfCover {
            service,
            people,
            longest_day: state.model.costs.longest_day(),
        },
    })
}
