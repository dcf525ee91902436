//! Tables with one row per service and day: history and availability.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::history::{DayRow, check_limits, store_history};
use super::lists::{holiday_name, store_holiday};
use super::names::Services;
use super::reader::Reader;
use crate::import::{Field, Kind};
use crate::model::{Date, DayRecord, Edit, Fact, ServiceId, format, text};

const FIGURES: [Field; 7] = [
    Field::Booked,
    Field::Actual,
    Field::Regular,
    Field::OnCall,
    Field::Called,
    Field::Recommended,
    Field::Available,
];

/// One row's values, in the order of [`FIGURES`].
type Figures = [Option<f64>; 7];

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), String> {
    if let Some((Field::Service, columns)) = &reader.table.layout.grid {
        check_grid(reader, columns, edit)?;
    }
    let services = reader.services(edit.records())?;
    let dates = reader.dates()?;
    if reader.summary.kind == Kind::History {
        reader.reject_far_dates(Field::Date, &dates);
    }
    let mut columns = vec![reader.hours(Field::Booked)?, reader.hours(Field::Actual)?];
    columns.extend(FIGURES[2..].iter().map(|&field| {
        reader
            .people(field)
            .into_iter()
            .map(|people| people.map(f64::from))
            .collect()
    }));
    let rooms = rooms_by_day(reader, &services, &dates);
    let holidays = reader.values(Field::Holiday, holiday_name);

    let mut days: BTreeMap<(usize, Date), (usize, Figures)> = BTreeMap::new();
    let mut repeats = Vec::new();
    for row in reader.good_rows() {
        let Some((service, date)) = services.of_row[row].zip(dates[row]) else {
            continue;
        };
        let figures: Figures = std::array::from_fn(|index| columns[index][row]);
        let (first_row, held) = days.entry((service, date)).or_insert((row, figures));
        if let Some(index) = (0..FIGURES.len()).find(|&index| {
            held[index]
                .zip(figures[index])
                .is_some_and(|(one, other)| one != other)
        }) {
            let line = reader.table.lines[*first_row];
            let name = &services.names[service].0;
            let advice = if reader.summary.kind == Kind::History {
                ", or give --kind cases if each row is one case"
            } else {
                ""
            };
            reader.fault(
                row,
                FIGURES[index],
                &format!(
                    "line {line} says otherwise for {name} on {}; keep one of them{advice}",
                    format::date(date)
                ),
            );
            continue;
        }
        if *first_row != row
            && (0..2).any(|hours| held[hours].is_some() && figures[hours] > Some(0.0))
        {
            repeats.push(row);
        }
        *held = std::array::from_fn(|index| held[index].or(figures[index]));
        if let Some(Some(name)) = &holidays[row] {
            store_holiday(edit, date, name);
        }
    }

    reader.warn_of(
        &repeats,
        "an earlier row's hours are repeated, and count once. If each row is a room or a case, give --kind cases.",
    );

    // Services that were merged add up, and a sum with an unknown part is unknown.
    let mut merged: BTreeMap<(&ServiceId, Date), Figures> = BTreeMap::new();
    for ((service, date), (_, figures)) in days {
        match merged.entry((&services.names[service].1, date)) {
            Entry::Vacant(entry) => _ = entry.insert(figures),
            Entry::Occupied(mut sum) => {
                _ = sum.insert(std::array::from_fn(|index| {
                    Some(sum.get()[index]? + figures[index]?)
                }))
            }
        }
    }
    let mut records = Vec::new();
    let mut overstaffed = BTreeSet::new();
    for ((service, date), [booked_hours, actual_hours, people @ ..]) in merged {
        let [regular, on_call, called, recommended, available] =
            people.map(|people| people.map(|people| people as u32));
        let record = DayRecord {
            booked_hours,
            actual_hours,
            regular,
            on_call,
            called,
            recommended,
        };
        records.push(DayRow {
            service,
            date,
            record,
            rooms: rooms.get(&(service, date)).copied(),
        });
        if available.is_some() {
            check_limits(service, date, &[], &[available])?;
            let staff = edit.records().staff_of(service).count() as u32;
            overstaffed.extend((staff > 0 && available > Some(2 * staff)).then_some(service));
            let existed = edit.records().availability.get(service, date).is_some();
            reader.store(
                edit,
                Fact::Available(service.clone(), date, available),
                existed,
            );
            reader.summary.services.insert(service.clone());
            reader.saw(date);
        }
    }
    if !overstaffed.is_empty() {
        reader.warn(format!(
            "it is read as people available, and gives {} over twice the staff list. If these are hours, undo this \
             import, and give a row to each date and service.",
            format::list(&Vec::from_iter(overstaffed))
        ));
    }
    store_history(reader, edit, records)
}

/// Of each service that is stored. A cell that is no count, such as a list of rooms' names, is
/// unknown.
fn rooms_by_day<'a>(
    reader: &Reader,
    services: &'a Services,
    dates: &[Option<Date>],
) -> BTreeMap<(&'a ServiceId, Date), u32> {
    let count = |row: usize| {
        let rooms: u8 = reader
            .column(Field::Rooms)?
            .get(row)
            .to_string()
            .parse()
            .ok()?;
        Some(((services.of_row[row]?, dates[row]?), u32::from(rooms)))
    };
    let as_named: BTreeMap<(usize, Date), u32> =
        reader.good_rows().into_iter().filter_map(count).collect();
    let mut merged = BTreeMap::new();
    for ((service, date), rooms) in as_named {
        *merged
            .entry((&services.names[service].1, date))
            .or_default() += rooms;
    }
    merged
}

/// Any table of a date and other columns could be taken for a grid, so its headers must be
/// services.
fn check_grid(reader: &Reader, columns: &[usize], edit: &Edit) -> Result<(), String> {
    let records = edit.records();
    let is_service = |name: &String| {
        text::find(records.named_services(), name).is_some()
            || records.aliases.contains_key(&text::fold(name))
    };
    let is_first_import = records.named_services().is_empty() && columns.len() > 1;
    let all_counts = || {
        reader.column(Field::Available).is_some_and(|column| {
            column
                .iter()
                .all(|cell| cell.to_string().parse::<u8>().is_ok())
        })
    };
    if reader.options.kind.is_some()
        || columns
            .iter()
            .any(|&column| is_service(&reader.table.layout.names[column]))
        || (is_first_import && all_counts())
    {
        return Ok(());
    }
    Err("it has dates, but no other column that is known. Name them, as in --map service=COLUMN --map booked=COLUMN; \
        or give --kind availability for a grid of dates by services, or --kind holidays for a list of holidays."
        .to_owned())
}
