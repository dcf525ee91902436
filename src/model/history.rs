use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Booking, Date, HeadCounts, Month, ServiceId, Staffing, format};

pub type ByDate<T> = BTreeMap<Date, T>;

/// What is known of one service on one day. `None` is unknown, never zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct DayRecord {
    pub booked_hours: Option<f64>,
    pub actual_hours: Option<f64>,
    pub regular: Option<u32>,
    pub on_call: Option<u32>,
    pub called: Option<u32>,
    /// What Callboard advised, where the call was saved with that advice in view.
    pub recommended: Option<u32>,
    /// The most rooms booked at once.
    pub rooms: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DayHours {
    pub booked: f64,
    pub actual: f64,
}

impl DayRecord {
    pub fn updated(self, newer: Self) -> Self {
        Self {
            booked_hours: newer.booked_hours.or(self.booked_hours),
            actual_hours: newer.actual_hours.or(self.actual_hours),
            regular: newer.regular.or(self.regular),
            on_call: newer.on_call.or(self.on_call),
            called: newer.called.or(self.called),
            recommended: newer.recommended.or(self.recommended),
            rooms: newer.rooms.or(self.rooms),
        }
    }

    /// `None` where nothing is known, which is how such a day is stored.
    pub fn non_empty(self) -> Option<Self> {
        (self != Self::default()).then_some(self)
    }

    pub fn with_staffing(self, staffing: Staffing) -> Self {
        Self {
            regular: Some(staffing.regular),
            on_call: Some(staffing.on_call),
            ..self
        }
    }

    /// Clears the rooms too, which are part of the bookings.
    pub fn without_bookings(self) -> Self {
        Self {
            booked_hours: None,
            rooms: None,
            ..self
        }
    }

    pub fn staffing(&self) -> Option<Staffing> {
        Some(Staffing::new(self.regular?, self.on_call?))
    }

    pub fn booking(&self) -> Option<Booking> {
        Some(Booking {
            booked_hours: self.booked_hours?,
            rooms: self.rooms,
        })
    }

    pub fn hours(&self) -> Option<DayHours> {
        Some(DayHours {
            booked: self.booked_hours?,
            actual: self.actual_hours?,
        })
    }

    pub fn head_counts(&self) -> Option<HeadCounts> {
        Some(self.staffing()?.with_called(self.called?))
    }

    pub fn had_work(&self) -> bool {
        self.booked_hours > Some(0.0) || self.actual_hours > Some(0.0)
    }

    pub fn is_overcalled(&self) -> bool {
        self.called
            .zip(self.on_call)
            .is_some_and(|(called, backups)| called > backups)
    }
}

/// `10/2, called 1, booked 96.5 h, 12 rooms, actual 99.0 h`, as far as it is known.
impl fmt::Display for DayRecord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = format::strings(self.staffing());
        if let Some(called) = self.called {
            parts.push(format!("called {called}"));
        }
        if let Some(booked) = self.booked_hours {
            parts.push(format!("booked {} h", format::hours(booked)));
        }
        parts.extend(self.rooms.map(format::rooms));
        if let Some(actual) = self.actual_hours {
            parts.push(format!("actual {} h", format::hours(actual)));
        }
        f.write_str(&parts.join(", "))
    }
}

/// Values by service, then by date. A service is present only while it has a value.
#[derive(Clone, Debug, PartialEq)]
pub struct ByServiceDay<T>(BTreeMap<ServiceId, ByDate<T>>);

impl<T> Default for ByServiceDay<T> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<T> ByServiceDay<T> {
    pub fn get(&self, service: &ServiceId, date: Date) -> Option<&T> {
        self.0.get(service)?.get(&date)
    }

    pub fn set(&mut self, service: &ServiceId, date: Date, value: Option<T>) {
        set_dated(&mut self.0, service, date, value);
    }

    pub fn services(&self) -> impl Iterator<Item = &ServiceId> {
        self.0.keys()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn on(&self, date: Date) -> impl Iterator<Item = &T> {
        self.0.values().filter_map(move |days| days.get(&date))
    }

    pub fn has_date(&self, date: Date) -> bool {
        self.on(date).next().is_some()
    }

    pub fn by_service(&self) -> &BTreeMap<ServiceId, ByDate<T>> {
        &self.0
    }

    /// One service's days in order; none if it is unknown.
    pub fn days<'a>(
        &'a self,
        service: &ServiceId,
    ) -> impl DoubleEndedIterator<Item = (Date, &'a T)> + Clone + use<'a, T> {
        self.0
            .get(service)
            .into_iter()
            .flatten()
            .map(|(date, value)| (*date, value))
    }

    pub fn dates<'a>(
        &'a self,
        service: &ServiceId,
    ) -> impl DoubleEndedIterator<Item = Date> + use<'a, T> {
        self.days(service).map(|(date, _)| date)
    }

    pub fn within<'a>(
        &'a self,
        service: &ServiceId,
        month: Month,
    ) -> impl Iterator<Item = (Date, &'a T)> + use<'a, T> {
        let days = self.0.get(service).into_iter();
        let days = days.flat_map(move |days| days.range(month.first()..=month.last()));
        days.map(|(date, value)| (*date, value))
    }

    pub fn of_month(&self, month: Month) -> Self
    where
        T: Clone,
    {
        let of_service = |service: &ServiceId| {
            let days = self.within(service, month);
            (
                service.clone(),
                days.map(|(date, value)| (date, value.clone())).collect(),
            )
        };
        Self::from(self.services().map(of_service).collect::<BTreeMap<_, _>>())
    }

    pub fn extend(&mut self, other: Self) {
        for (service, days) in other.0 {
            self.0.entry(service).or_default().extend(days);
        }
    }

    /// Every value, by service and then by date.
    pub fn iter(&self) -> impl Iterator<Item = (&ServiceId, Date, &T)> {
        self.0.iter().flat_map(|(service, days)| {
            days.iter()
                .map(move |(date, value)| (service, *date, value))
        })
    }
}

impl<T> From<BTreeMap<ServiceId, ByDate<T>>> for ByServiceDay<T> {
    fn from(mut services: BTreeMap<ServiceId, ByDate<T>>) -> Self {
        services.retain(|_, days| !days.is_empty());
        Self(services)
    }
}

pub(super) fn set_or_remove<K: Ord, V>(map: &mut BTreeMap<K, V>, key: K, value: Option<V>) {
    match value {
        Some(value) => map.insert(key, value),
        None => map.remove(&key),
    };
}

/// A key is present only while it has a value.
pub(super) fn set_dated<K: Ord + Clone, T>(
    map: &mut BTreeMap<K, ByDate<T>>,
    key: &K,
    date: Date,
    value: Option<T>,
) {
    let Some(days) = map.get_mut(key) else {
        if let Some(value) = value {
            map.insert(key.clone(), ByDate::from([(date, value)]));
        }
        return;
    };
    set_or_remove(days, date, value);
    if days.is_empty() {
        map.remove(key);
    }
}
