//! The settings that can be tried.

use crate::department::Result;
use crate::error::refuse;
use crate::model::{Key, ServiceKey, SettingKey, Settings, duration, format};
use crate::tui::context::Context;
use crate::tui::refusal::UiRefusal;

/// Where `none` stands among the risks, so that a nudge down gives one day in twenty.
const NO_RISK: f64 = 0.06;

pub struct Parameter {
    pub key: SettingKey,
    pub label: String,
    pub stored: String,
    pub step: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ParameterGroup {
    Department,
    People,
    Rooms,
    Roster,
}

const ROSTER_PARAMETERS: [(Key, &str, f64); 11] = [
    (Key::ShiftsPerMonth, "Shifts a month", 1.0),
    (Key::ExtraShift, "Extra shift", 100.0),
    (Key::UnusedShift, "Unused shift", 100.0),
    (Key::Wish, "Wish denied", 50.0),
    (Key::Lend, "Place lent", 25.0),
    (Key::SplitWeekend, "Split weekend", 50.0),
    (Key::Change, "Day changed", 50.0),
    (Key::MaxInARow, "Days running", 1.0),
    (Key::MaxWeekends, "Most weekends", 1.0),
    (Key::MaxListed, "Most on call", 1.0),
    (Key::ListGap, "Gap in calls", 1.0),
];
/// Where `none` stands among the limits, so that a nudge down gives one that may just bind.
const ANY_WEEKENDS: f64 = 5.0;
const ANY_LISTS: f64 = 11.0;

/// The costs and the risk. Then each service's availability: its figure, or a difference where
/// dates or a staff list give it. Then the rooms per person, of the services that have rooms, and
/// last the rules of the roster.
pub fn all(context: &Context) -> Vec<Parameter> {
    let state = &context.state;
    let parameter = |key: SettingKey, label: &str, step| Parameter {
        stored: state.settings.get(&key),
        key,
        label: label.to_owned(),
        step,
    };
    let cost = |key: Key, label, step| parameter(key.into(), label, step);
    let mut parameters = vec![
        cost(Key::Call, "Call fee", 50.0),
        cost(Key::Overtime, "Overtime hour", 10.0),
        cost(Key::NotCalled, "Not called", 100.0),
        cost(Key::Idle, "Idle hour", 10.0),
        cost(Key::Threshold, "Uncalled free", 1.0),
        cost(Key::Standby, "Standby", 25.0),
        cost(Key::ShiftHours, "Shift hours", 0.5),
        cost(Key::MaxHours, "Longest day", 1.0),
        cost(Key::Uncovered, "Cover penalty", 500.0),
        cost(Key::Risk, "Risk of short", 0.01),
    ];
    for service in state.services().all() {
        let is_counted = state.trials().has_head_counts(service, context.month());
        let key = if is_counted {
            ServiceKey::Extra
        } else {
            ServiceKey::Available
        };
        parameters.push(parameter(key.of(service), service, 1.0));
    }
    for service in state.services().all() {
        let key = ServiceKey::RoomsPerPerson.of(service);
        let is_set = state.settings.of(service).rooms.is_some();
        if is_set || state.services().has_rooms(service) || !state.config().is_default(&key) {
            parameters.push(parameter(key, service, 0.5));
        }
    }
    if state.plans().has_staff_list() {
        parameters.extend(ROSTER_PARAMETERS.map(|(key, label, step)| cost(key, label, step)));
    }
    parameters
}

/// A stored value as a number, unless it is a word such as `none`. A risk is stored as `5%`.
pub fn as_number(value: &str) -> Option<f64> {
    duration::share(value)
}

pub fn spelled(value: &str) -> String {
    match value.parse::<u32>() {
        Ok(whole) => format::whole(whole.into()),
        Err(_) => value.to_owned(),
    }
}

impl Parameter {
    pub fn group(&self) -> ParameterGroup {
        match self.key {
            SettingKey::Department(key)
                if ROSTER_PARAMETERS.iter().any(|(known, ..)| *known == key) =>
            {
                ParameterGroup::Roster
            }
            SettingKey::Department(_) => ParameterGroup::Department,
            SettingKey::Service(_, ServiceKey::RoomsPerPerson) => ParameterGroup::Rooms,
            SettingKey::Service(..) => ParameterGroup::People,
        }
    }

    pub fn needs_names(&self) -> bool {
        self.group() == ParameterGroup::Roster
    }

    /// Whether it is added to each day's own availability.
    pub fn is_difference(&self) -> bool {
        matches!(self.key, SettingKey::Service(_, ServiceKey::Extra))
    }

    /// A typed value in the spelling that is stored.
    pub fn read(&self, typed: &str, context: &Context) -> Result<String> {
        if typed.trim().is_empty() {
            refuse!(UiRefusal::EmptyFigure(self.label.clone()));
        }
        let mut settings = Settings::clone(&context.state.settings);
        settings.set(&self.key, typed)?;
        settings.check_typed(&self.key, typed)?;
        Ok(settings.get(&self.key))
    }

    /// `value` to four decimals, in the spelling that is stored, unless it is out of range.
    pub fn allowed(&self, value: f64, context: &Context) -> Option<String> {
        let rounded = format::without_negative_zero((1e4 * value).round() / 1e4);
        self.read(&rounded.to_string(), context).ok()
    }

    /// A value as a number. `no limit` counts as the people that the busiest day needed.
    pub fn number(&self, value: &str, context: &Context) -> f64 {
        if let Some(number) = as_number(value) {
            return number;
        }
        let service = match &self.key {
            SettingKey::Service(service, _) => service,
            SettingKey::Department(Key::ExtraShift) => {
                return context.state.settings.extra_shift();
            }
            SettingKey::Department(Key::MaxWeekends) => return ANY_WEEKENDS,
            SettingKey::Department(Key::MaxListed) => return ANY_LISTS,
            SettingKey::Department(_) => return NO_RISK,
        };
        context.state.trials().peak_people(service)
    }
}
