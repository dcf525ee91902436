//! The settings that can be tried.

use crate::error::{Result, refuse};
use crate::model::{Key, ServiceKey, SettingKey, Settings, format};
use crate::tui::context::Context;

/// Each cost's key, its name on screen, and the size of a nudge.
const COSTS: [(Key, &str, f64); 9] = [
    (Key::Call, "Call fee", 50.0),
    (Key::Overtime, "Overtime hour", 10.0),
    (Key::NotCalled, "Not called", 100.0),
    (Key::Idle, "Idle hour", 10.0),
    (Key::Threshold, "Uncalled free", 1.0),
    (Key::Standby, "Standby", 25.0),
    (Key::ShiftHours, "Shift hours", 0.5),
    (Key::MaxHours, "Longest day", 1.0),
    (Key::Uncovered, "Cover penalty", 500.0),
];

pub struct Figure {
    pub key: SettingKey,
    pub label: String,
    pub stored: String,
    step: f64,
}

/// The costs, and then each service's availability: its figure, or a difference where dates or a
/// staff list give it.
pub fn all(context: &Context) -> Vec<Figure> {
    let snapshot = &context.snapshot;
    let figure = |key: SettingKey, label, step| Figure {
        stored: snapshot.settings.get(&key),
        key,
        label,
        step,
    };
    let availability = snapshot.records.history.services().map(|service| {
        match snapshot.rules().counts_people(service, context.month()) {
            true => figure(ServiceKey::Extra.of(service), service.to_string(), 1.0),
            false => figure(ServiceKey::Available.of(service), service.to_string(), 1.0),
        }
    });
    COSTS
        .iter()
        .map(|(key, label, step)| figure((*key).into(), (*label).to_owned(), *step))
        .chain(availability)
        .collect()
}

/// The place of the first service among the figures.
pub const FIRST_SERVICE: usize = COSTS.len();

/// A stored value with its thousands separated.
pub fn spelled(value: &str) -> String {
    value
        .parse::<u32>()
        .map_or_else(|_| value.to_owned(), |whole| format::whole(whole.into()))
}

impl Figure {
    /// Whether it is added to each day's own availability.
    pub fn is_difference(&self) -> bool {
        matches!(self.key, SettingKey::Service(_, ServiceKey::Extra))
    }

    /// A typed value in the spelling that is stored.
    pub fn read(&self, typed: &str, context: &Context) -> Result<String> {
        if typed.trim().is_empty() {
            refuse!("{} is empty. Type a figure, or press r.", self.label);
        }
        let mut settings = Settings::clone(&context.snapshot.settings);
        settings.set(&self.key, typed)?;
        Ok(settings.get(&self.key))
    }

    /// One step up or down, unless that is out of range. With no limit so far, it starts from the
    /// busiest day's need.
    pub fn nudged(&self, typed: &str, up: bool, context: &Context) -> String {
        let now = self
            .read(typed, context)
            .unwrap_or_else(|_| self.stored.clone());
        let need = || {
            let SettingKey::Service(service, _) = &self.key else {
                return 0.0;
            };
            let history = context.snapshot.records.history.days(service);
            (history
                .filter_map(|(_, day)| day.booked_hours)
                .fold(0.0, f64::max)
                / context.snapshot.settings.costs.shift_hours)
                .ceil()
        };
        let nudged =
            now.parse::<f64>().unwrap_or_else(|_| need()) + if up { self.step } else { -self.step };
        spelled(
            &self
                .read(&((100.0 * nudged).round() / 100.0).to_string(), context)
                .unwrap_or(now),
        )
    }

    pub fn meaning(&self) -> String {
        format!("{}: {}.", self.key, self.key.meaning())
    }
}
