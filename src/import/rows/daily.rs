//! Tables with one row per service and day: history and availability.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::lists::{holiday_name, store_holiday};
use super::reader::Reader;
use crate::import::{Field, Kind};
use crate::model::{Date, DayRecord, Edit, Fact, MAX_HOURS, MAX_PEOPLE, format, text};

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
            let (line, name) = (reader.table.lines[*first_row], &services.names[service].0);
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
    let mut merged: BTreeMap<(&String, Date), Figures> = BTreeMap::new();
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
    let (mut records, mut overstaffed) = (Vec::new(), BTreeSet::new());
    for ((service, date), [booked_hours, actual_hours, people @ ..]) in merged {
        let [regular, on_call, called, recommended, available] =
            people.map(|people| people.map(|people| people as u32));
        records.push((
            service,
            date,
            DayRecord {
                booked_hours,
                actual_hours,
                regular,
                on_call,
                called,
                recommended,
            },
        ));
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

/// Any table of a date and other columns could be taken for a grid, so its headers must be services.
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

/// Merges days into the history: what a day does not know erases nothing.
pub fn store_history(
    reader: &mut Reader,
    edit: &mut Edit,
    days: Vec<(&String, Date, DayRecord)>,
) -> Result<(), String> {
    let (mut lowered, mut overcalled) = (Vec::new(), Vec::new());
    for (service, date, day) in days
        .into_iter()
        .filter(|(.., day)| *day != DayRecord::default())
    {
        check_limits(
            service,
            date,
            &[day.booked_hours, day.actual_hours],
            &[day.regular, day.on_call, day.called, day.recommended],
        )?;
        let stored = edit.records().history.get(service, date).copied();
        let updated = stored.unwrap_or_default().updated(day);
        let fell = |of: fn(&DayRecord) -> Option<f64>| {
            stored
                .as_ref()
                .and_then(of)
                .zip(of(&day))
                .is_some_and(|(old, new)| new < old - 1e-6)
        };
        if fell(|day| day.booked_hours) || fell(|day| day.actual_hours) {
            lowered.push(format!("{service} on {}", format::date(date)));
        }
        if updated.called_more_than_listed() {
            overcalled.push(format!("{service} on {}", format::date(date)));
        }
        reader.store(
            edit,
            Fact::History(service.clone(), date, Some(updated)),
            stored.is_some(),
        );
        reader.summary.booked_hours += day.booked_hours.unwrap_or(0.0);
        reader.summary.actual_hours += day.actual_hours.unwrap_or(0.0);
        reader.summary.services.insert(service.clone());
        reader.saw(date);
    }
    if !lowered.is_empty() {
        reader.warn(format!(
            "it lowers the stored hours of {}. If it is a partial export, undo this import.",
            format::list(&lowered)
        ));
    }
    if !overcalled.is_empty() {
        reader.warn(format!(
            "more were called than listed in {}. Those days are kept, but teach nothing about costs.",
            format::list(&overcalled)
        ));
    }
    Ok(())
}

fn check_limits(
    service: &str,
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
