//! Storing a table's days. What has happened is history; what is still filling is bookings so far;
//! and head counts for a coming day are the planner's own plan for it.

use super::bookings::store_booking;
use super::reader::Reader;
use super::schedule;
use crate::model::calendar::shifted;
use crate::model::{
    Booking, Date, DayRecord, Edit, Fact, MAX_HOURS, MAX_PEOPLE, Override, ServiceId, Staffing,
    format,
};

/// What a table says of one stored service on one day.
pub struct DayRow<'a> {
    pub service: &'a ServiceId,
    pub date: Date,
    pub record: DayRecord,
    pub rooms: Option<u32>,
}

impl DayRow<'_> {
    /// Its booked hours, where nothing says that they are final: neither actual hours nor a call.
    pub fn open_hours(&self) -> Option<f64> {
        let DayRecord {
            booked_hours,
            actual_hours,
            called,
            ..
        } = self.record;
        booked_hours.filter(|_| actual_hours.is_none() && called.is_none())
    }

    fn name(&self) -> String {
        format!("{} on {}", self.service, format::date(self.date))
    }
}

/// The days to be wary of, by name.
#[derive(Default)]
struct Doubts {
    lowered: Vec<String>,
    overcalled: Vec<String>,
    outdated_calls: Vec<String>,
}

/// Merges days into the records: what a day does not know erases nothing.
pub fn store_history(
    reader: &mut Reader,
    edit: &mut Edit,
    mut days: Vec<DayRow>,
) -> Result<(), String> {
    let as_of = reader.moment.as_of;
    let is_forward = schedule::recognise(reader, edit.records(), &mut days);
    let mut doubts = Doubts::default();
    for mut day in days
        .into_iter()
        .filter(|day| day.record != DayRecord::default())
    {
        let DayRecord {
            booked_hours,
            actual_hours,
            regular,
            on_call,
            called,
            recommended,
        } = day.record;
        check_limits(
            day.service,
            day.date,
            &[booked_hours, actual_hours],
            &[regular, on_call, called, recommended, day.rooms],
        )?;
        reader.summary.booked_hours += booked_hours.unwrap_or(0.0);
        reader.summary.actual_hours += actual_hours.unwrap_or(0.0);
        reader.summary.services.insert(day.service.clone());
        reader.saw(day.date);

        let existed = edit.records().history.get(day.service, day.date).is_some()
            || edit
                .records()
                .booked_so_far(day.service, day.date, as_of)
                .is_some();
        let facts_before = edit.facts().len();
        if is_forward {
            take_bookings(reader, edit, &mut day, &mut doubts);
        }
        take_head_counts(reader, edit, &mut day);
        merge(edit, &day, &mut doubts);
        reader.count(edit.facts().len() > facts_before, existed);
    }
    doubts.tell(reader);
    Ok(())
}

/// Of a forward schedule's row, stores the bookings so far, and leaves in it only hours that may be
/// history.
fn take_bookings(reader: &mut Reader, edit: &mut Edit, day: &mut DayRow, doubts: &mut Doubts) {
    let Some(booked_hours) = day.open_hours() else {
        return;
    };
    let as_of = reader.moment.as_of;
    let stored = edit.records().day(day.service, day.date);
    let has_begun = day.date <= reader.moment.today;
    let is_fixed = stored.booked_hours.is_some() && (has_begun || stored.called.is_some());
    // On its own day a schedule may hold only what is left, which shows as less than it held
    // before.
    let earlier = edit.records().booked_so_far(day.service, day.date, as_of);
    let least = earlier.map_or(f64::MIN_POSITIVE, |earlier| earlier.booking.booked_hours);
    let may_be_partial = day.date == as_of && booked_hours < least;
    if day.date > as_of {
        store_booking(
            reader,
            edit,
            day,
            as_of,
            Booking {
                booked_hours,
                rooms: day.rooms,
            },
        );
    }
    if is_fixed && !has_begun && stored.booked_hours != Some(booked_hours) {
        doubts.outdated_calls.push(day.name());
    }
    if is_fixed || may_be_partial || day.date > shifted(as_of, 1) {
        day.record.booked_hours = None;
    }
}

/// Makes an override of the head counts of a day that is still to be worked. Only a call's stay in
/// the history too.
fn take_head_counts(reader: &mut Reader, edit: &mut Edit, day: &mut DayRow) {
    let record = &mut day.record;
    let is_coming = day.date >= reader.moment.today && record.actual_hours.is_none();
    let Some(regular) = record.regular.filter(|_| is_coming) else {
        return;
    };
    let set = edit.records().set_staffing(day.service, day.date);
    let on_call = record.on_call.or(set.map(|set| set.on_call));
    let staffing = Staffing::new(regular, on_call.unwrap_or(0));
    let is_call = record.called.is_some() && record.booked_hours.is_some();
    if set.map_or(!is_call, |set| set != staffing) {
        let reason = "imported".to_owned();
        edit.set(Fact::Override(
            day.service.clone(),
            day.date,
            Some(Override { staffing, reason }),
        ));
        reader.summary.overrides += 1;
    }
    if !is_call {
        record.regular = None;
        record.on_call = None;
    }
}

fn merge(edit: &mut Edit, day: &DayRow, doubts: &mut Doubts) {
    if day.record == DayRecord::default() {
        return;
    }
    let stored = edit.records().day(day.service, day.date);
    let updated = stored.updated(day.record);
    let fell = |of: fn(&DayRecord) -> Option<f64>| {
        of(&stored)
            .zip(of(&updated))
            .is_some_and(|(old, new)| new < old - 1e-6)
    };
    if fell(|day| day.booked_hours) || fell(|day| day.actual_hours) {
        doubts.lowered.push(day.name());
    }
    if updated.called_more_than_listed() {
        doubts.overcalled.push(day.name());
    }
    edit.set(Fact::History(day.service.clone(), day.date, Some(updated)));
}

impl Doubts {
    fn tell(&self, reader: &mut Reader) {
        if !self.lowered.is_empty() {
            let days = format::list(&self.lowered);
            reader.warn(format!(
                "it lowers the stored hours of {days}. If it is a partial export, undo this import."
            ));
        }
        if !self.overcalled.is_empty() {
            let days = format::list(&self.overcalled);
            reader.warn(format!("more were called than listed in {days}. Those days are kept, but teach nothing about costs."));
        }
        if !self.outdated_calls.is_empty() {
            let days = format::list(&self.outdated_calls);
            reader.warn(format!("it has other hours than the saved call of {days}. That call stands until you decide it again."));
        }
    }
}

pub fn check_limits(
    service: &ServiceId,
    date: Date,
    hours: &[Option<f64>],
    people: &[Option<u32>],
) -> Result<(), String> {
    if hours.iter().any(|hours| *hours > Some(MAX_HOURS))
        || people.iter().any(|people| *people > Some(MAX_PEOPLE))
    {
        let date = format::date(date);
        return Err(format!(
            "{service} on {date} adds up to more than the limit of 10,000 hours or {MAX_PEOPLE} people. \
             Check the unit and the merged services."
        ));
    }
    Ok(())
}
