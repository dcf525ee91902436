//! What a table says of one service on one day.

use crate::import::message::FileError;
use crate::model::{Date, DayRecord, MAX_HOURS, MAX_PEOPLE, ServiceDay, ServiceId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DayKey<Service> {
    pub service: Service,
    pub date: Date,
}

/// A day of a service as it is stored, after any merger.
pub type StoredDay<'a> = DayKey<&'a ServiceId>;

impl StoredDay<'_> {
    /// Each cell is within the limits, but a sum of cases or of merged services may not be.
    pub fn check_limits(
        self,
        hours: &[Option<f64>],
        counts: &[Option<u32>],
    ) -> Result<(), FileError> {
        let too_many_hours = hours.iter().flatten().any(|hours| *hours > MAX_HOURS);
        let too_many_people = counts.iter().flatten().any(|count| *count > MAX_PEOPLE);
        if too_many_hours || too_many_people {
            return Err(FileError::DayOverLimit {
                service: self.service.clone(),
                date: self.date,
            });
        }
        Ok(())
    }
}

pub struct DayRow<'a> {
    pub service: &'a ServiceId,
    pub date: Date,
    pub record: DayRecord,
}

impl<'a> DayRow<'a> {
    pub fn new(day: StoredDay<'a>, record: DayRecord) -> Self {
        Self {
            service: day.service,
            date: day.date,
            record,
        }
    }

    /// Its booked hours, where nothing says that they are final: neither actual hours nor a call.
    pub fn open_hours(&self) -> Option<f64> {
        let is_final = self.record.actual_hours.is_some() || self.record.called.is_some();
        if is_final {
            None
        } else {
            self.record.booked_hours
        }
    }

    pub fn says_nothing(&self) -> bool {
        self.record == DayRecord::default()
    }

    pub fn service_day(&self) -> ServiceDay {
        ServiceDay::new(self.service, self.date)
    }

    pub fn check_limits(&self) -> Result<(), FileError> {
        let record = &self.record;
        let hours = [record.booked_hours, record.actual_hours];
        let counts = [
            record.regular,
            record.on_call,
            record.called,
            record.recommended,
            record.rooms,
        ];
        let day = StoredDay {
            service: self.service,
            date: self.date,
        };
        day.check_limits(&hours, &counts)
    }
}
