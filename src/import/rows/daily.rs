//! Tables with one row per service and day: history and availability.

use std::collections::{BTreeMap, BTreeSet};

use super::day_row::{DayRow, StoredDay};
use super::figures::{FigureColumns, Figures};
use super::history::store_history;
use super::holidays::{Marked, store_holiday};
use super::names::{NamedDay, Services};
use super::reader::{Compared, Reader};
use crate::import::cell::Cell;
use crate::import::choices::Kind;
use crate::import::field::Field;
use crate::import::layout::Grid;
use crate::import::message::{Doubt, Fault, Problem};
use crate::model::{Date, Edit, Fact, Records, text};

/// A table's columns, each by row.
struct Columns {
    services: Services,
    dates: Vec<Option<Date>>,
    figures: FigureColumns,
    holidays: Vec<Option<Marked>>,
}

/// What the rows for one day say together.
struct Gathered {
    first_row: usize,
    figures: Figures,
}

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    if let Some(grid) = &reader.table.layout.grid
        && grid.across == Field::Service
        && !is_grid_of_services(reader, grid, edit.records())
    {
        return Err(Problem::OnlyDatesKnown {
            front_end: reader.front_end(),
        });
    }
    let columns = Columns::read(reader, edit.records())?;
    let gathered = gather_days(reader, edit, &columns);
    let days = merge_services(gathered, &columns.services);
    store_availability(reader, edit, &days)?;

    let mut rows = Vec::with_capacity(days.len());
    for (day, figures) in days {
        rows.push(DayRow::new(day, figures.record()));
    }
    store_history(reader, edit, rows)
}

impl Columns {
    fn read(reader: &mut Reader, records: &Records) -> Result<Self, Problem> {
        let services = reader.services(records)?;
        let dates = reader.dates()?;
        if reader.kind() == Kind::History {
            reader.reject_far_dates(Field::Date, &dates);
        }
        Ok(Self {
            services,
            dates,
            figures: FigureColumns::read(reader)?,
            holidays: reader.holiday_marks(Field::Holiday),
        })
    }

    fn day(&self, row: usize) -> Option<NamedDay> {
        Some(NamedDay {
            service: self.services.of_row[row]?,
            date: self.dates[row]?,
        })
    }
}

/// Rows for the same day fill each other's blanks, and must not disagree. Holidays are stored as
/// they are met.
fn gather_days(
    reader: &mut Reader,
    edit: &mut Edit,
    columns: &Columns,
) -> BTreeMap<NamedDay, Gathered> {
    let mut days = BTreeMap::new();
    let mut repeating_lines = Vec::new();
    for row in reader.good_rows() {
        let Some(day) = columns.day(row) else {
            continue;
        };
        let figures = columns.figures.row(row);
        let held = days.entry(day).or_insert(Gathered {
            first_row: row,
            figures,
        });
        if held.first_row != row {
            if let Some(field) = held.figures.disagreement(&figures) {
                let fault = disagreement(reader, &columns.services, day, held.first_row);
                reader.reject(row, field, fault);
                continue;
            }
            if figures.repeats_hours_of(&held.figures) {
                repeating_lines.push(reader.line(row));
            }
            held.figures.fill_blanks_from(&figures);
        }
        if let Some(Marked::Holiday { name }) = &columns.holidays[row] {
            store_holiday(edit, day.date, name);
        }
    }
    if !repeating_lines.is_empty() {
        reader.warn(Doubt::HoursRepeated {
            lines: repeating_lines,
            front_end: reader.front_end(),
        });
    }
    days
}

fn disagreement(reader: &Reader, services: &Services, day: NamedDay, first_row: usize) -> Fault {
    let line = reader.line(first_row);
    let service = services.written(day.service).clone();
    let date = day.date;
    match reader.kind() {
        Kind::History => Fault::HistoryDisagrees {
            line,
            service,
            date,
            front_end: reader.front_end(),
        },
        _ => Fault::AvailabilityDisagrees {
            line,
            service,
            date,
        },
    }
}

/// Services that were merged add up.
fn merge_services(
    days: BTreeMap<NamedDay, Gathered>,
    services: &Services,
) -> BTreeMap<StoredDay<'_>, Figures> {
    let mut merged = BTreeMap::new();
    for (day, Gathered { figures, .. }) in days {
        merged
            .entry(services.stored_day(day))
            .and_modify(|sum: &mut Figures| sum.add(&figures))
            .or_insert(figures);
    }
    merged
}

fn store_availability(
    reader: &mut Reader,
    edit: &mut Edit,
    days: &BTreeMap<StoredDay, Figures>,
) -> Result<(), Problem> {
    let mut overstaffed = BTreeSet::new();
    for (day, figures) in days {
        let Some(available) = figures.available() else {
            continue;
        };
        day.check_limits(&[], &[Some(available)])?;
        let staff = edit.records().staff_of(day.service).count() as u32;
        if staff > 0 && available > 2 * staff {
            overstaffed.insert(day.service);
        }
        let existed = edit
            .records()
            .availability
            .get(day.service, day.date)
            .is_some();
        let differs = edit.set(Fact::Available(
            day.service.clone(),
            day.date,
            Some(available),
        ));
        reader.count_stored(Compared { existed, differs });
        reader.note_service(day.service);
        reader.note_date(day.date);
    }
    if !overstaffed.is_empty() {
        let services = overstaffed.into_iter().cloned().collect();
        reader.warn(Doubt::FarMoreThanStaff { services });
    }
    Ok(())
}

/// Any table of a date and other columns could be taken for a grid, so its headers must be
/// services. Before any is known, several columns of small counts will do.
fn is_grid_of_services(reader: &Reader, grid: &Grid, records: &Records) -> bool {
    let names_a_service = |&column: &usize| {
        let name = &reader.table.layout.names[column];
        text::find(records.named_services(), name).is_some()
            || records.aliases.contains_key(&text::fold(name))
    };
    if reader.options.kind.is_some() || grid.columns.iter().any(names_a_service) {
        return true;
    }
    let holds_only_counts = reader
        .column(Field::Available)
        .is_some_and(|column| column.iter().all(|cell| small_count(cell).is_some()));
    records.named_services().is_empty() && grid.columns.len() > 1 && holds_only_counts
}

fn small_count(cell: Cell<&str>) -> Option<u8> {
    cell.to_string().parse().ok()
}
