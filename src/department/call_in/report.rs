//! The advice for one day, as it is shown.

use serde::Serialize;

use crate::model::{
    BookedSoFar, Booking, Crew, Date, PersonId, ServiceId, Staffing, Warning, format,
};
use crate::solve::CallOption;

#[derive(Clone, Debug, Serialize)]
pub struct CallReport {
    pub date: Date,
    pub services: Vec<ServiceCall>,
    pub warnings: Vec<Warning>,
}

/// Where a day's numbers on duty and on call come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Source {
    Override,
    Published,
    Recorded,
    Draft,
}

#[derive(Clone, Debug, Serialize)]
pub struct ServiceCall {
    pub service: ServiceId,
    #[serde(flatten)]
    pub staffing: Staffing,
    pub source: Source,
    pub booked_hours: Option<f64>,
    /// The most running at once, where they are given or stored.
    pub rooms: Option<u32>,
    /// What those hours usually take, where the service's rooms have been learned.
    pub usual_rooms: Option<u32>,
    /// What the latest schedule had, for a day that has not begun.
    pub booked_so_far: Option<BookedSoFar>,
    /// The advice.
    pub call: u32,
    /// The planner's own number, else the one saved for a day that has begun, else the advice; less
    /// any who were passed over with nobody to take their place.
    pub called: u32,
    /// Empty until the booked hours are given.
    pub options: Vec<CallOption>,
    /// The booked hours from which the first call pays in those rooms, the second, and so on;
    /// `None` for never.
    pub thresholds: Vec<Option<f64>>,
    /// The list in calling order, where there is a roster.
    pub names: Vec<PersonId>,
    /// Those of them who are called.
    pub called_names: Vec<PersonId>,
    /// Asked where the hours or the rooms look mistyped.
    pub question: Option<Warning>,
    pub warnings: Vec<Warning>,
    #[serde(skip)]
    pub(super) crew: Option<Crew>,
    #[serde(skip)]
    pub(super) saving: Saving,
}

/// What saving would store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Saving {
    Nothing,
    /// The call is one that happened, or is not known.
    HoursAlone,
    HoursAndCall,
    Erasure,
}

impl ServiceCall {
    pub fn booking(&self) -> Option<Booking> {
        Some(Booking {
            booked_hours: self.booked_hours?,
            rooms: self.rooms,
        })
    }

    /// What to expect from the number called.
    pub fn chosen(&self) -> Option<&CallOption> {
        self.options.get(self.called as usize)
    }

    /// Whether there is work booked and nobody in, with `called` people called. Overtime then means
    /// nothing.
    pub fn has_nobody_with(&self, called: u32) -> bool {
        self.staffing.regular + called == 0 && self.booked_hours > Some(0.0)
    }

    /// Such as `The 1st call pays from 71.2 h booked, the 2nd from 80.4 h.`
    pub fn thresholds_in_words(&self) -> Option<String> {
        let is_at_once =
            |hours: &&Option<f64>| hours.map(format::hours) == Some(format::hours(0.0));
        let at_once = self.thresholds.iter().take_while(is_at_once).count();
        let why = match self.rooms {
            Some(rooms) => format!("for the {} alone", format::rooms(rooms)),
            None => "once anything is booked".to_owned(),
        };
        let mut words = match (at_once, self.thresholds.first()?) {
            (0, None) => "At these costs a call never pays".to_owned(),
            (0, Some(hours)) => {
                format!("The 1st call pays from {} h booked", format::hours(*hours))
            }
            (1, _) => format!("The 1st call pays {why}"),
            (calls, _) => format!("The first {calls} calls pay {why}"),
        };
        for (call, hours) in (1..).zip(&self.thresholds).skip(at_once.max(1)) {
            let nth = format::ordinal(call);
            words += &match hours.map(format::hours) {
                Some(hours) => format!(", the {nth} from {hours} h"),
                None => format!(", the {nth} never"),
            };
        }
        Some(words + ".")
    }
}
