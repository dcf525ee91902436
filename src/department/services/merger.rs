//! Two services added up, day by day. A sum with an unknown part is unknown.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Add;

use super::relabel::Relabel;
use crate::department::{DepartmentState, Result};
use crate::error::refuse;
use crate::model::{
    Booking, BookingSnapshot, BookingSnapshots, Crew, Date, DayRecord, Declines, Edit, Fact,
    MAX_HOURS, MAX_PEOPLE, MAX_ROOMS, Month, Override, Published, SavedCall, ServiceDay,
    ServiceEntry, ServiceId, ServiceKey, ServiceRefusal, ServiceWarning, StaffPool, Staffing,
    Weekdays, format,
};

struct Merger<'a> {
    now: &'a DepartmentState,
    from: &'a ServiceId,
    into: &'a ServiceId,
}

pub fn merge(
    now: &DepartmentState,
    edit: &mut Edit,
    from: &ServiceId,
    into: &ServiceId,
) -> Result<Vec<ServiceWarning>> {
    let records = &now.records;
    let merger = Merger { now, from, into };
    let relabel = Relabel {
        from,
        into,
        unnamed_before: now.settings.of(into).extra.max(0),
    };
    let overridden = merger.overridden_staffings()?;
    relabel.days(edit, &records.history, Fact::History, |date, _, _| {
        merger.day(date)
    });
    relabel.days(
        edit,
        &records.availability,
        Fact::Available,
        |date, _, _| merger.available(date),
    );
    relabel.days(
        edit,
        &records.overrides,
        Fact::Override,
        |date, one, other| {
            let reasons =
                Vec::from_iter(other.into_iter().chain(one).map(|set| set.reason.as_str()));
            Some(Override {
                staffing: overridden[&date],
                reason: format::strings(BTreeSet::from_iter(reasons)).join("; "),
            })
        },
    );
    relabel.days(edit, &records.published, Fact::Published, |date, _, _| {
        merger.published(date)
    });
    relabel.days(edit, &records.crews, Fact::Crew, |_, one, other| {
        either(one, other, crews)
    });
    relabel.days(edit, &records.drafts, Fact::Draft, |_, one, other| {
        either(one, other, crews)
    });
    relabel.days(edit, &records.calls, Fact::Call, |_, one, other| {
        either(one, other, calls)
    });
    relabel.days(edit, &records.bookings, Fact::Snapshots, |_, one, other| {
        either(one, other, snapshots)
    });
    relabel.take_settings(edit);
    edit.set_all(merger.settings());
    edit.set(Fact::Service(into.clone(), Some(merger.entry())));
    relabel.mentions(edit);
    let saved = edit.records().calls.dates(into);
    for date in Vec::from_iter(saved.take_while(|&date| date < now.today)) {
        if !merger
            .both()
            .iter()
            .any(|service| records.is_call_stale(service, date))
        {
            edit.accept_head_counts(&ServiceDay::new(into, date));
        }
    }
    if let Some(fact) = edit.facts().iter().find(|fact| is_over_the_limits(fact)) {
        refuse!(ServiceRefusal::TooLarge(fact.subject()));
    }
    Ok(merger.warnings(edit))
}

impl Merger<'_> {
    fn both(&self) -> [&ServiceId; 2] {
        [self.from, self.into]
    }

    fn day(&self, date: Date) -> Option<DayRecord> {
        let [one, other] = self.both().map(|service| self.part_of_day(service, date));
        let (Some(one), Some(other)) = (one, other) else {
            let records = &self.now.records;
            let mut stored = self.both().into_iter();
            return stored
                .find_map(|service| records.history.get(service, date))
                .copied();
        };
        // Whoever has been called for a coming day stays called.
        let is_coming = date >= self.now.today;
        let called_so_far = one.called.or(other.called).filter(|_| is_coming);
        let rooms_of = |day: DayRecord| day.rooms.or((day.booked_hours == Some(0.0)).then_some(0));
        let has_rooms = one.rooms.or(other.rooms).is_some();
        Some(DayRecord {
            booked_hours: sum(one.booked_hours, other.booked_hours),
            actual_hours: sum(one.actual_hours, other.actual_hours),
            regular: sum(one.regular, other.regular),
            on_call: sum(one.on_call, other.on_call),
            called: sum(one.called, other.called).or(called_so_far),
            recommended: sum(one.recommended, other.recommended)
                .or(one.recommended)
                .or(other.recommended),
            rooms: sum(rooms_of(one), rooms_of(other)).filter(|_| has_rooms),
        })
        .and_then(DayRecord::non_empty)
    }

    /// With what its plan says where its history is silent. `None` where it had no such day.
    fn part_of_day(&self, service: &ServiceId, date: Date) -> Option<DayRecord> {
        let records = &self.now.records;
        let named = records.crews.get(service, date).map(Crew::staffing);
        let planned = named.or(records.chosen_staffing(service, date));
        let mut day = records.day(service, date);
        if day.non_empty().is_none() && planned.is_none_or(|planned| planned.people() == 0) {
            return None;
        }
        let is_counted = |service: &&ServiceId| records.day(service, date).staffing().is_some();
        if let Some(planned) = planned.filter(|_| day.staffing().is_none())
            && self.both().iter().any(is_counted)
        {
            day = day.with_staffing(planned);
        }
        day.called = day.called.or((day.on_call == Some(0)).then_some(0));
        Some(day)
    }

    /// One that was not published counts with the numbers that are set or saved for it.
    fn published(&self, date: Date) -> Option<Published> {
        let [one, other] = self.both().map(|service| {
            let stored = self.now.records.published.get(service, date).copied();
            let fixed = self.now.context().fixed_staffing(service, date);
            stored.or(fixed.map(|staffing| Published {
                staffing,
                expected_cost: None,
            }))
        });
        either(one.as_ref(), other.as_ref(), |one, other| Published {
            staffing: Staffing::total([one.staffing, other.staffing]),
            expected_cost: sum(one.expected_cost, other.expected_cost),
        })
    }

    /// Without the `extra`, which is added on top again.
    fn available(&self, date: Date) -> Option<u32> {
        let [one, other] = self.both().map(|service| {
            let dated = self.now.records.availability.get(service, date).copied();
            let usual = self
                .now
                .context()
                .service(service, StaffPool::Own)
                .available(date);
            let extra = self.now.settings.of(service).extra;
            dated.or(usual.map(|people| people.saturating_add_signed(-extra)))
        });
        sum(one, other)
    }

    /// Of the days on which either is overridden. The other counts as it is planned.
    fn overridden_staffings(&self) -> Result<BTreeMap<Date, Staffing>> {
        let records = &self.now.records;
        let mut staffings = BTreeMap::new();
        for (date, _) in self
            .both()
            .into_iter()
            .flat_map(|id| records.overrides.days(id))
        {
            let plan = self.now.plans().numbers(Month::of(date))?;
            let planned = |service| {
                let recorded = records.day(service, date).staffing();
                let drafted = plan.day(service, date).map(|day| day.staffing);
                records
                    .chosen_staffing(service, date)
                    .or(recorded)
                    .or(drafted)
            };
            let parts = self.both().into_iter().filter_map(planned);
            staffings.insert(date, Staffing::total(parts));
        }
        Ok(staffings)
    }

    fn settings(&self) -> Vec<Fact> {
        let [one, other] = self.both().map(|service| self.now.settings.of(service));
        let minimum = Staffing::total([one.minimum, other.minimum]);
        let open_days = one.open_days.zip(other.open_days);
        let open_days = open_days.map(|(one, other)| Weekdays::union(one, other));
        let rooms = one.rooms.zip(other.rooms);
        let rooms = rooms.and_then(|(one, other)| one.plus(other));
        let unless_zero = |number: i64| (number != 0).then(|| number.to_string());
        let values = [
            (
                ServiceKey::Available,
                sum(one.available, other.available).map(|people| people.to_string()),
            ),
            (
                ServiceKey::Extra,
                unless_zero((one.extra + other.extra).into()),
            ),
            (ServiceKey::MinRegular, unless_zero(minimum.regular.into())),
            (ServiceKey::MinOnCall, unless_zero(minimum.on_call.into())),
            (ServiceKey::OpenDays, open_days.map(String::from)),
            (ServiceKey::Rooms, rooms.map(|rooms| rooms.to_string())),
        ];
        let mut facts = Vec::new();
        for (key, value) in values {
            let key = key.of(self.into);
            // Past days are merged too, so the sum holds for all of them.
            let changes = self.now.records.rate_changes(&key);
            facts.extend(changes.map(|change| Fact::Rate(key.to_string(), change.from, None)));
            facts.push(Fact::Setting(key.to_string(), value));
        }
        facts
    }

    fn entry(&self) -> ServiceEntry {
        let [one, other] = self
            .both()
            .map(|service| self.now.records.entry_of(service));
        let typical = one
            .typical
            .zip(other.typical)
            .map(|(one, other)| one.plus(other));
        let is_new = self.now.records.history.days(self.into).next().is_none();
        ServiceEntry {
            typical: typical.or(other.typical).or(one.typical.filter(|_| is_new)),
            closed_from: one
                .closed_from
                .zip(other.closed_from)
                .map(|(one, other)| one.max(other)),
            became: None,
        }
    }

    fn warnings(&self, edit: &Edit) -> Vec<ServiceWarning> {
        let records = &self.now.records;
        let into = || self.into.clone();
        let mut warnings = Vec::new();
        let [one, other] = self.both().map(|service| self.now.settings.of(service));
        if one.rooms.is_some() != other.rooms.is_some() {
            warnings.push(ServiceWarning::RoomsUnset(into()));
        }
        if one.rooms_per_person != other.rooms_per_person || one.helps != other.helps {
            warnings.push(ServiceWarning::SettingsKept {
                from: self.from.clone(),
                into: into(),
            });
        }
        let loses_hours = |&date: &Date| {
            let merged = edit.records().day(self.into, date);
            let parts = self.both().map(|service| records.day(service, date));
            parts.iter().any(|part| {
                part.booked_hours.is_some() && merged.booked_hours.is_none()
                    || part.actual_hours.is_some() && merged.actual_hours.is_none()
            })
        };
        let dates = self
            .both()
            .into_iter()
            .flat_map(|id| records.history.days(id));
        let dates = BTreeSet::from_iter(dates.map(|(date, _)| date).filter(loses_hours));
        if !dates.is_empty() {
            warnings.push(ServiceWarning::HoursUnknown(Vec::from_iter(dates)));
        }
        let [one, other] = self
            .both()
            .map(|service| records.history.days(service).count());
        if one.min(other) < one.max(other) / 2 {
            warnings.push(ServiceWarning::UnevenHistories(into()));
        }
        let is_published = |service: &ServiceId| {
            let last = records.published.days(service).next_back();
            last.is_some_and(|(date, _)| date > self.now.today)
        };
        let [one, other] = self.both().map(is_published);
        let differ_in_names = records.has_staff(self.from) != records.has_staff(self.into);
        if one != other || (one && differ_in_names) {
            warnings.push(ServiceWarning::PlansUneven(into()));
        } else if one {
            warnings.push(ServiceWarning::PlansAdded(into()));
        }
        warnings
    }
}

fn sum<T: Add<Output = T>>(one: Option<T>, other: Option<T>) -> Option<T> {
    Some(one? + other?)
}

/// Where only one of them has a value, that is the sum.
fn either<T: Clone>(one: Option<&T>, other: Option<&T>, add: fn(&T, &T) -> T) -> Option<T> {
    let both = one.zip(other).map(|(one, other)| add(one, other));
    both.or(one.or(other).cloned())
}

fn crews(one: &Crew, other: &Crew) -> Crew {
    let is_called = one.came.is_some() || other.came.is_some();
    Crew {
        regular: [&other.regular[..], &one.regular].concat(),
        on_call: [&other.on_call[..], &one.on_call].concat(),
        came: is_called.then(|| [other.called_in(), one.called_in()].concat()),
        declined: [&other.declined[..], &one.declined].concat(),
        from_outside: [&other.from_outside[..], &one.from_outside].concat(),
        left_open: [&other.left_open[..], &one.left_open].concat(),
        covers: [&other.covers[..], &one.covers].concat(),
    }
}

/// It counted on the people of one service, so a coming call is decided again.
fn calls(one: &SavedCall, other: &SavedCall) -> SavedCall {
    SavedCall {
        loans: [&other.loans[..], &one.loans].concat(),
        declines: Declines {
            stay: &one.declines.stay | &other.declines.stay,
            stay_home: &one.declines.stay_home | &other.declines.stay_home,
        },
        ..other.clone()
    }
}

/// Each snapshot of one service is added to the other's latest by then.
fn snapshots(one: &BookingSnapshots, other: &BookingSnapshots) -> BookingSnapshots {
    let merged = |&BookingSnapshot { as_of, .. }: &BookingSnapshot| {
        let latest = |all: &BookingSnapshots| Some(all.latest_by(as_of)?.booking);
        let add = |one: &Booking, other: &Booking| Booking {
            booked_hours: one.booked_hours + other.booked_hours,
            rooms: sum(one.rooms, other.rooms),
        };
        let booking = either(latest(one).as_ref(), latest(other).as_ref(), add)?;
        Some(BookingSnapshot { as_of, booking })
    };
    one.iter().chain(other.iter()).filter_map(merged).collect()
}

fn is_over_the_limits(fact: &Fact) -> bool {
    let too_long = |hours: Option<f64>| hours > Some(MAX_HOURS);
    match fact {
        Fact::History(.., Some(day)) => {
            too_long(day.booked_hours)
                || too_long(day.actual_hours)
                || day.rooms > Some(MAX_ROOMS)
                || day.regular.max(day.on_call).max(day.called) > Some(MAX_PEOPLE)
        }
        Fact::Snapshots(.., Some(all)) => all.iter().any(|BookingSnapshot { booking, .. }| {
            too_long(Some(booking.booked_hours)) || booking.rooms > Some(MAX_ROOMS)
        }),
        Fact::Available(.., people) => *people > Some(MAX_PEOPLE),
        Fact::Override(.., Some(Override { staffing, .. }))
        | Fact::Published(.., Some(Published { staffing, .. })) => staffing.people() > MAX_PEOPLE,
        _ => false,
    }
}
