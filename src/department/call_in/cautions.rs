//! What to be wary of in one service's call.

use super::{CallEntry, ServiceCall};
use crate::department::Snapshot;
use crate::error::Result;
use crate::model::{Costs, Date, Staffing, Warning, format};
use crate::solve::best_call;

impl Snapshot {
    pub(super) fn cautions(
        &self,
        date: Date,
        entry: &CallEntry,
        call: &ServiceCall,
    ) -> Result<Vec<Warning>> {
        let mut warnings = Vec::from_iter(self.out_of_date(date, call));
        warnings.extend(self.choice_replaced(date, entry, call));
        warnings.extend(self.shortages(date, call)?);
        Ok(warnings)
    }

    /// A warning, where a schedule has come in since the call was saved, and she has yet to take it
    /// up.
    fn out_of_date(&self, date: Date, call: &ServiceCall) -> Option<Warning> {
        let saved = self.records.day(&call.service, date);
        let saved_for = saved
            .booked_hours
            .filter(|_| saved.called.is_some() && saved.booked_hours == call.booked_hours)?;
        let so_far = call.booked_so_far?;
        let differs = format::hours(so_far.booking.booked_hours) != format::hours(saved_for);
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

    /// Where the day has too few people.
    fn shortages(&self, date: Date, call: &ServiceCall) -> Result<Vec<Warning>> {
        let service = || call.service.clone();
        let planned = call.staffing.people();
        let mut warnings = Vec::new();
        if let Some(available) = self.rules().of(&call.service).available(date)
            && available < planned
            && date >= self.today
        {
            warnings.push(Warning::CountsAbsentPeople {
                service: service(),
                available,
                planned,
            });
        }
        if let Some(hours) = call.booked_hours {
            let costs = &self.settings.costs;
            let short = costs.people_short(hours, call.staffing.regular + call.called);
            if call.has_nobody_with(call.called) {
                warnings.push(Warning::NobodyIn {
                    service: service(),
                    hours,
                });
            } else if short > 0.0 {
                warnings.push(Warning::ShortOfCover {
                    service: service(),
                    people: short as usize,
                    longest_day: costs.longest_day(),
                });
            } else if date >= self.today && self.one_more_would_pay(call, hours)? {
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
        Ok(warnings)
    }

    /// Whether the whole list is advised, and a further person would be even if passing her over
    /// cost nothing.
    fn one_more_would_pay(&self, call: &ServiceCall, booked_hours: f64) -> Result<bool> {
        let Staffing { regular, on_call } = call.staffing;
        let free_list = Costs {
            not_called: 0.0,
            ..self.settings.costs
        };
        let usage = &self.demand()?[&call.service].usage;
        let longer_list = Staffing::new(regular, on_call + 1);
        Ok(call.call == on_call
            && best_call(&free_list, usage, longer_list, booked_hours) > on_call)
    }
}
