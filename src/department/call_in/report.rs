//! The advice for one day, as it is shown.

use serde::Serialize;

use crate::model::{
    Booking, BookingSnapshot, CallWarning, Cover, Crew, Date, Declines, HeadCounts, Loan, PersonId,
    ServiceId, Staffing, Warning, format,
};
use crate::roster::StandIn;
use crate::solve::CallOption;

#[derive(Clone, Debug, Serialize)]
pub struct CallReport {
    pub date: Date,
    /// Of all services with the calls and moves that are chosen, in money.
    pub expected_cost: f64,
    /// The least that it could be if nobody moved.
    pub cost_without_lending: f64,
    pub moves: Vec<Transfer>,
    pub moves_dropped: Vec<Transfer>,
    pub services: Vec<ServiceCall>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum StaffingSource {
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
    pub source: StaffingSource,
    pub booked_hours: Option<f64>,
    /// The most running at once, where they are given or stored.
    pub rooms: Option<u32>,
    /// What those hours usually take, where the service's rooms have been learned.
    pub usual_rooms: Option<u32>,
    /// What the latest schedule had, for a day that has not begun.
    pub booked_so_far: Option<BookingSnapshot>,
    /// The advice: how many backups to call, with lending.
    pub call: u32,
    /// The backups called: the planner's number, else that of a saved call that still holds, else
    /// the advice; less any who declined and were not replaced.
    pub called: u32,
    pub lent: u32,
    pub borrowed: u32,
    /// On duty or called, after the moves.
    pub people_in: u32,
    /// With those people in. `None` until the booked hours are given.
    pub expected: Option<CallOption>,
    /// For each number of backups who can come, if nobody moved.
    pub options: Vec<CallOption>,
    /// The booked hours from which the first call pays in those rooms, the second, and so on;
    /// `None` for never.
    pub thresholds: Vec<Option<f64>>,
    /// These have names only where there is a roster.
    pub on_duty: Vec<PersonId>,
    /// The backups, in calling order.
    pub names: Vec<PersonId>,
    pub called_names: Vec<PersonId>,
    pub declined: Vec<PersonId>,
    /// People who come in on a day off.
    pub from_outside: Vec<PersonId>,
    /// Those who are off and can work here, the best first.
    pub could_come: Vec<StandIn>,
    pub ask: Option<StandInAdvice>,
    /// Those on duty who came in at short notice for someone who is away.
    pub covers: Vec<Cover>,
    pub is_saved: bool,
    /// Asked where the hours or the rooms look mistyped.
    pub question: Option<Warning>,
    pub warnings: Vec<CallWarning>,
    #[serde(skip)]
    pub confirmed: Vec<PersonId>,
    /// How many its saved call has come in, and who.
    #[serde(skip)]
    pub saved_calls: Option<u32>,
    #[serde(skip)]
    pub saved_names: Vec<PersonId>,
    #[serde(skip)]
    pub(super) to_save: SaveAction,
}

/// Someone who is off and worth phoning, or the first choice to cover an absence.
#[derive(Clone, Debug, Serialize)]
pub struct StandInAdvice {
    pub name: PersonId,
    /// In money, if they come.
    pub saving: f64,
    /// Whether the service cannot cover its bookings without them.
    pub is_for_cover: bool,
    /// Whose vacancy they would take.
    pub covers_for: Option<PersonId>,
}

#[derive(Clone, Debug)]
pub(super) enum SaveAction {
    Nothing,
    /// The call stays as it was saved, or is not known.
    HoursOnly,
    HoursAndCall {
        decision: Box<CallDecision>,
        crew: Option<Box<Crew>>,
    },
    Erasure,
}

#[derive(Clone, Debug, Serialize)]
pub struct Transfer {
    pub from: ServiceId,
    pub to: ServiceId,
    pub count: u32,
    pub names: Vec<PersonId>,
    /// In money: how much more the day would cost without it, and with all else as it is. `None`
    /// where the other service's hours are not given.
    pub saving: Option<f64>,
    /// Whether the borrower could not cover its bookings without it. The saving then holds the
    /// penalty for that.
    pub is_for_cover: bool,
    /// Those of its people whose move is not saved yet.
    #[serde(skip)]
    pub new: Vec<Loan>,
}

#[derive(Clone, Debug, Default)]
pub struct CallDecision {
    pub counts: HeadCounts,
    /// The backups who are called, as far as they have names.
    pub came: Vec<PersonId>,
    pub loans: Vec<Loan>,
    pub declines: Declines,
}

impl CallReport {
    /// What should be asked before it is stored: likely typos, and broken rest rules.
    pub fn questions(&self) -> Vec<Warning> {
        let mut questions = Vec::from_iter(
            self.warnings
                .iter()
                .filter(|warning| warning.needs_confirming())
                .cloned(),
        );
        for call in self.services.iter().filter(|call| !call.is_saved) {
            questions.extend(call.question.clone());
            for one in call
                .could_come
                .iter()
                .filter(|one| one.breaks_a_rule && call.confirmed.contains(&one.name))
            {
                questions.extend(one.objection.clone().map(|objection| {
                    Warning::Call(CallWarning::ComesAnyway {
                        name: one.name.clone(),
                        objection,
                    })
                }));
            }
        }
        questions
    }
    pub fn is_saved(&self) -> bool {
        self.services.iter().all(|call| call.is_saved)
    }
}

impl ServiceCall {
    pub fn booking(&self) -> Option<Booking> {
        Some(Booking {
            booked_hours: self.booked_hours?,
            rooms: self.rooms,
        })
    }

    /// Backups, and people on a day off.
    pub fn all_called(&self) -> u32 {
        self.called + self.from_outside.len() as u32
    }

    pub fn sent_home(&self) -> impl Iterator<Item = &PersonId> {
        let lists = [&self.called_names, &self.from_outside, &self.declined];
        let is_left_out = move |name: &&PersonId| lists.iter().all(|list| !list.contains(name));
        self.saved_names.iter().filter(is_left_out)
    }

    /// In money; 0 without booked hours.
    pub fn expected_cost(&self) -> f64 {
        self.expected.map_or(0.0, |expected| expected.expected_cost)
    }

    pub fn best_alone(&self) -> Option<&CallOption> {
        let options = self.options.iter();
        options.min_by(|one, other| one.expected_cost.total_cmp(&other.expected_cost))
    }

    pub(super) fn least_cost_alone(&self) -> f64 {
        self.best_alone().map_or(0.0, |best| best.expected_cost)
    }

    /// Whether there is work booked and nobody in. Overtime then means nothing.
    pub fn has_nobody(&self) -> bool {
        self.people_in == 0 && self.booked_hours > Some(0.0)
    }

    /// The same under one of its `options`.
    pub fn has_nobody_with(&self, option: &CallOption) -> bool {
        let people = self.staffing.regular + option.call + self.from_outside.len() as u32;
        people == 0 && self.booked_hours > Some(0.0)
    }

    /// Such as `The 1st call pays from 71.2 h booked, the 2nd from 80.4 h.`
    pub fn describe_thresholds(&self) -> Option<String> {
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
