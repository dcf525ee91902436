//! A log of single cases, summed to days. Nothing of any one case is kept.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::dates::When;
use super::history::{DayRow, store_history};
use super::reader::Reader;
use crate::import::table::Table;
use crate::import::{Field, Kind, Unit, meaning};
use crate::model::calendar::shifted;
use crate::model::{Date, DayRecord, Edit, ServiceId, format};

/// More days than this with no case in any service are a gap in the data, and not days without
/// work.
const LONGEST_LULL: i64 = 14;
/// A longer case has a mistyped date or the wrong unit.
const LONGEST_CASE_HOURS: f64 = 72.0;

/// Whether a table with nothing but dates, services and durations has many rows for each day.
pub fn looks_like_cases(table: &Table) -> bool {
    let is_daily = |field: &Field| match field {
        Field::Booked | Field::Actual => meaning::unit(&table.header(*field)) == Some(Unit::Hours),
        other => !matches!(
            other,
            Field::Date | Field::Service | Field::Weekday | Field::Rooms
        ),
    };
    let distinct = |fields: &[Field]| {
        let key = |row: usize| {
            fields
                .iter()
                .filter_map(|field| Some(table.columns.get(field)?.get(row).to_string()))
                .collect::<Vec<_>>()
        };
        (0..table.lines.len().min(20_000))
            .map(key)
            .collect::<HashSet<_>>()
            .len()
    };
    let day = [Field::Date, Field::Service];
    let whole = [Field::Date, Field::Service, Field::Booked, Field::Actual];
    !table.columns.keys().any(is_daily) && 4 * distinct(&whole) >= 5 * distinct(&day)
}

/// Hours so far; `None` once any part of them is unknown.
#[derive(Clone, Copy)]
struct Totals {
    booked: Option<f64>,
    actual: Option<f64>,
}

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), String> {
    let today = reader.moment.as_of;
    reader.summary.kind = Kind::Cases;
    let services = reader.services(edit.records())?;
    let [given_dates, starts, ends] = reader.whens([Field::Date, Field::Start, Field::End])?;
    let date_field = if reader.column(Field::Date).is_some() {
        Field::Date
    } else {
        Field::Start
    };
    let dated = starts
        .iter()
        .zip(given_dates)
        .map(|(start, given)| start.filter(|start| start.date.is_some()).or(given));
    let dates = reader.required_dates(date_field, dated.collect());
    reader.reject_far_dates(
        if starts.iter().flatten().any(|start| start.date.is_some()) {
            Field::Start
        } else {
            date_field
        },
        &dates,
    );
    let booked = reader.hours(Field::Booked)?;
    let actual = reader.hours(Field::Actual)?;
    let urgent = reader.flags(Field::Urgent);
    let cancelled = reader.flags(Field::Cancelled);
    let cancelled_on = reader.dates_among_words(Field::Cancelled);

    let has = |field| reader.column(field).is_some();
    let nothing = Totals {
        booked: has(Field::Booked).then_some(0.0),
        actual: (has(Field::Actual) || has(Field::End)).then_some(0.0),
    };
    let has_ends = has(Field::End);
    let turnover = reader.options.turnover / 60.0;
    let mut days: BTreeMap<(&ServiceId, Date), Totals> = BTreeMap::new();
    let mut last_done = None;
    let mut slips = Vec::new();
    for row in reader.good_rows() {
        let Some((service, date)) = services.of_row[row].zip(dates[row]) else {
            continue;
        };
        let hours = match (actual[row], starts[row], ends[row]) {
            _ if cancelled[row] => Ok(None),
            (Some(hours), ..) => Ok(Some(hours)),
            (None, Some(start), Some(end)) => hours_between(date, start, end).map(Some),
            (None, None, Some(_)) => Err((Field::Start, "a case that ended needs its start")),
            (None, Some(start), None) if has_ends && start.clock > Some(0) && date < today => {
                Err((Field::End, "a past case that started needs its end"))
            }
            (None, ..) => Ok(None),
        };
        let too_long = |hours: Option<f64>| hours > Some(LONGEST_CASE_HOURS);
        let hours = match hours {
            Ok(hours) if too_long(hours) || too_long(booked[row]) => {
                let field = if too_long(booked[row]) {
                    Field::Booked
                } else if actual[row].is_some() {
                    Field::Actual
                } else {
                    Field::End
                };
                Err((
                    field,
                    "no case takes over 72 hours; check it, or give --unit minutes or --kind history",
                ))
            }
            other => other,
        };
        let Ok(hours) = hours.map_err(|(field, why)| reader.fault(row, field, why)) else {
            continue;
        };
        let wraps = starts[row]
            .zip(ends[row])
            .is_some_and(|(start, end)| end.date.is_none() && end.clock < start.clock);
        slips.extend((wraps && actual[row].is_none() && hours > Some(12.0)).then_some(row));
        let totals = days
            .entry((&services.names[service].1, date))
            .or_insert(nothing);
        let plus = |total: Option<f64>, hours: Option<f64>| Some(total? + hours? + turnover);
        // A case that was cancelled on its day was booked when the call was decided. An earlier one
        // was not.
        let is_withdrawn = cancelled[row] && cancelled_on[row].unwrap_or(today) < date;
        if !urgent[row] && !is_withdrawn && (booked[row].is_some() || !cancelled[row]) {
            totals.booked = plus(totals.booked, booked[row]);
        }
        if !cancelled[row] {
            totals.actual = plus(totals.actual, hours);
            last_done = last_done.max(hours.map(|_| date));
        }
    }
    reader.warn_of(
        &slips,
        "a case runs past midnight for over 12 hours. Check for a slip, or a missing PM.",
    );
    let timing = |row: usize| {
        Some((
            services.of_row[row]?,
            dates[row]?,
            starts[row]?.clock?,
            ends[row]?.clock?,
        ))
    };
    let twins: Vec<usize> = (1..reader.len())
        .filter(|&row| timing(row).is_some() && timing(row) == timing(row - 1))
        .collect();
    // Two rooms may now and then keep the same times.
    if 20 * twins.len() > reader.len() {
        reader.warn_of(
            &twins,
            "a case has the times of the row above, and both count. Export one row for each case, not each procedure.",
        );
    }
    warn_of_unknown_days(reader, &days, nothing, today);
    let records = with_empty_days(reader, edit, &days, nothing, last_done);
    store_history(reader, edit, records)
}

fn hours_between(date: Date, start: When, end: When) -> Result<f64, (Field, &'static str)> {
    const DAY: i64 = 86_400;
    let clock = |when: When, field| {
        when.clock
            .map(i64::from)
            .ok_or((field, "it needs a time of day"))
    };
    let shift = start
        .offset
        .zip(end.offset)
        .map_or(0, |(start, end)| 60 * i64::from(end - start));
    let seconds = clock(end, Field::End)? - clock(start, Field::Start)? - shift;
    let seconds = end.date.map_or(seconds.rem_euclid(DAY), |end| {
        seconds + DAY * (end - date).num_days()
    });
    if seconds < 0 {
        Err((Field::End, "the case ends before it starts"))
    } else {
        Ok(seconds as f64 / 3600.0)
    }
}

fn warn_of_unknown_days(
    reader: &mut Reader,
    days: &BTreeMap<(&ServiceId, Date), Totals>,
    nothing: Totals,
    today: Date,
) {
    let unbooked = days
        .values()
        .filter(|totals| nothing.booked.is_some() && totals.booked.is_none())
        .count();
    let untimed = days
        .iter()
        .filter(|((_, date), totals)| {
            nothing.actual.is_some() && totals.actual.is_none() && *date < today
        })
        .count();
    for (count, what) in [(unbooked, "booked"), (untimed, "actual")] {
        if count > 0 {
            let days = format::count(count, "service-day");
            reader.warn(format!(
                "on {days} a case has no {what} time, so the day's {what} hours are left unknown."
            ));
        }
    }
}

/// Adds the days on which a service had no case, as zero hours where nothing is stored.
fn with_empty_days<'a>(
    reader: &mut Reader,
    edit: &Edit,
    days: &BTreeMap<(&'a ServiceId, Date), Totals>,
    nothing: Totals,
    last_done: Option<Date>,
) -> Vec<DayRow<'a>> {
    let (services, busy): (BTreeSet<&ServiceId>, BTreeSet<Date>) = days.keys().copied().unzip();
    let mut dates = Vec::from_iter(busy.first().copied());
    let mut gaps = Vec::new();
    for (before, after) in busy.iter().zip(busy.iter().skip(1)) {
        if (*after - *before).num_days() - 1 > LONGEST_LULL {
            gaps.push(format!(
                "between {} and {}",
                format::date(*before),
                format::date(*after)
            ));
            dates.push(*after);
        } else {
            dates.extend(before.iter_days().skip(1).take_while(|date| date <= after));
        }
    }
    if !gaps.is_empty() {
        reader.warn(format!(
            "it has no cases {}. That is taken for a gap in the data, and those days stay unknown.",
            format::list(&gaps)
        ));
    }
    let tomorrow = shifted(reader.moment.as_of, 1);
    let record = |service: &ServiceId, date: Date| {
        let stored = if date <= tomorrow {
            edit.records().day(service, date)
        } else {
            DayRecord::default()
        };
        let empty = Totals {
            booked: nothing
                .booked
                .map(|zero| stored.booked_hours.unwrap_or(zero)),
            actual: nothing
                .actual
                .map(|zero| stored.actual_hours.unwrap_or(zero)),
        };
        let totals = days.get(&(service, date)).copied().unwrap_or(empty);
        // Sums are rounded, so that the same cases in another order give the very same hours.
        let tidy = |hours: f64| (hours * 3.6e6).round() / 3.6e6;
        let actual_hours = totals.actual.filter(|_| Some(date) <= last_done);
        let sums = |hours: Option<f64>| {
            if days.contains_key(&(service, date)) {
                hours.map(tidy)
            } else {
                hours
            }
        };
        DayRecord {
            booked_hours: sums(totals.booked),
            actual_hours: sums(actual_hours),
            ..DayRecord::default()
        }
    };
    services
        .into_iter()
        .flat_map(|service| dates.iter().map(move |&date| (service, date)))
        .map(|(service, date)| DayRow {
            service,
            date,
            record: record(service, date),
            rooms: None,
        })
        .collect()
}
