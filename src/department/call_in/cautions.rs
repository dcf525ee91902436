//! What to be wary of in one service's call.

use super::ServiceCall;
use super::rooms::more_on_the_schedule;
use super::situation::Situation;
use crate::department::Snapshot;
use crate::model::{Booking, CallWarning, Date, StaffPool};

/// Where the rooms are not given, a chance of being short is worth a warning above this.
const WORRYING_CHANCE: f64 = 0.1;

impl Snapshot {
    pub(super) fn cautions(
        &self,
        date: Date,
        own: &Situation,
        call: &ServiceCall,
    ) -> Vec<CallWarning> {
        let mut warnings = Vec::from_iter(self.absent_people(date, own));
        let Some(booking) = own.booking() else {
            return warnings;
        };
        let service = || call.service.clone();
        warnings.extend(fewer_come(own, call));
        if own.is_unknown(date, self.today) {
            warnings.push(CallWarning::PastCallUnknown(service()));
        }
        warnings.extend(self.bookings_in_doubt(date, call));
        warnings.extend(self.against_the_saved_call(date, own, call));
        warnings.extend(objections(call));
        let is_coming = date >= self.today;
        if let Some(uncovered) = uncovered(own, call, booking, is_coming) {
            warnings.push(uncovered);
        } else if is_coming && call.ask.is_none() && own.saving_of_one_more(call).is_some() {
            warnings.push(CallWarning::BackupsUsedUp(service()));
        }
        if call.called > call.staffing.on_call {
            warnings.push(CallWarning::CallsBeyondBackups {
                service: service(),
                called: call.called,
                listed: call.staffing.on_call,
            });
        }
        warnings
    }

    fn absent_people(&self, date: Date, own: &Situation) -> Option<CallWarning> {
        let service = own.service.clone();
        let counted = own.staffing.people();
        if let places @ 1.. = own.open_places() {
            return Some(CallWarning::Vacancies {
                service,
                vacancies: places,
            });
        }
        let available = self
            .rules()
            .service(&own.service, StaffPool::Anyone)
            .available(date)?;
        (available < counted && date >= self.today).then_some(CallWarning::CountsAbsentPeople {
            service,
            available,
            planned: counted,
        })
    }

    /// Where a schedule has come in since the call was saved, or the call rests on an old one.
    fn bookings_in_doubt(&self, date: Date, call: &ServiceCall) -> Option<CallWarning> {
        let service = call.service.clone();
        let so_far = call.booked_so_far?;
        let stored = self.records.day(&service, date);
        match stored.booking() {
            Some(saved_for)
                if stored.called.is_some() && so_far.booking.differs_from(saved_for) =>
            {
                Some(CallWarning::OutOfDate {
                    service,
                    saved_for,
                    so_far,
                })
            }
            None if so_far.as_of < self.today
                && call.booked_hours == Some(so_far.booking.booked_hours) =>
            {
                let as_of = so_far.as_of;
                Some(CallWarning::OldSchedule { service, as_of })
            }
            _ => more_on_the_schedule(call),
        }
    }

    /// Where new advice takes the place of her own choice, or today's call is kept though the
    /// advice is to call more.
    fn against_the_saved_call(
        &self,
        date: Date,
        own: &Situation,
        call: &ServiceCall,
    ) -> Option<CallWarning> {
        let service = call.service.clone();
        let stored = self.records.day(&service, date);
        let called = stored.called?;
        if own.entry.called.is_some() || own.has_other_people {
            return None;
        }
        if own.is_settled {
            let stands = date == self.today && call.called < call.call;
            return stands.then_some(CallWarning::CallIsFinal { service, called });
        }
        let advised = stored.recommended?;
        (own.is_reopened && called != advised && called != call.all_called()).then_some(
            CallWarning::ChoiceReplaced {
                service,
                called,
                advised,
            },
        )
    }
}

/// Where people who declined leave fewer to call than are wanted.
fn fewer_come(own: &Situation, call: &ServiceCall) -> Option<CallWarning> {
    let service = call.service.clone();
    if call.declined.is_empty() {
        return None;
    }
    let wanted = own.entry.called.filter(|&wanted| wanted > call.called);
    let is_wanting = wanted.is_some() || own.saving_of_one_more(call).is_some();
    match call.all_called() {
        0 => is_wanting.then_some(CallWarning::NobodyComes(service)),
        _ => wanted.map(|wanted| CallWarning::FewerCome {
            service,
            coming: call.called,
            wanted,
        }),
    }
}

/// To those who are said to come from outside the list.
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

/// Where the people in cannot cover the `booking`, or on a coming day may well not.
fn uncovered(
    own: &Situation,
    call: &ServiceCall,
    booking: Booking,
    is_coming: bool,
) -> Option<CallWarning> {
    let service = call.service.clone();
    if call.has_nobody() {
        let hours = booking.booked_hours;
        return Some(CallWarning::NobodyIn { service, hours });
    }
    let need = own.model.need(booking);
    let people = need.least().saturating_sub(call.people_in) as usize;
    if people == 0 {
        let chance = need.shortage(call.people_in).chance;
        let is_worrying = is_coming && chance > WORRYING_CHANCE;
        return is_worrying.then_some(CallWarning::MayLackRooms { service, chance });
    }
    Some(match booking.rooms {
        Some(rooms) if own.model.people_for(rooms) == need.least() => CallWarning::ShortOfRooms {
            service,
            people,
            rooms,
        },
        _ => CallWarning::ShortOfCover {
            service,
            people,
            longest_day: own.model.costs.longest_day(),
        },
    })
}
