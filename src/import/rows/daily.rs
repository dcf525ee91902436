//! Tables with one row per service and day: history and availability.

use std::collections::{BTreeMap, BTreeSet};

use super::day_row::{DayRow, StoredDay};
use super::figures::{DayFigures, FigureColumns};
use super::history::store_history;
use super::holidays::{HolidayCell, store_holiday};
use super::names::{NamedDay, TableServices};
use super::pool::{PooledDay, PooledService, ServicePool};
use super::reader::TableReader;
use super::report::{RowChange, TableReport};
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::message::{CellError, FileError, TableWarning};
use crate::model::{Date, Edit, Fact, Records, ServiceDay};

pub struct DailyTable {
    parts: BTreeMap<NamedPart, DayFigures>,
}

/// A day of a stored service, under one of the names that count towards it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct NamedPart {
    day: PooledDay,
    written: PooledService,
}

pub struct MergedFigures {
    /// Each as the last table has it.
    parts: BTreeMap<NamedPart, DayFigures>,
    /// As the tables stored so far have them. Empty for an import of one.
    stored: BTreeMap<NamedPart, DayFigures>,
    has_several: bool,
}

struct DailyColumns {
    services: TableServices,
    dates: Vec<Option<Date>>,
    figures: FigureColumns,
    holidays: Vec<Option<HolidayCell>>,
}

struct MergedDay {
    first_row: usize,
    figures: DayFigures,
}

pub fn read(
    reader: &mut TableReader,
    edit: &mut Edit,
    pool: &mut ServicePool,
) -> Result<DailyTable, FileError> {
    let columns = DailyColumns::read(reader, edit.records())?;
    let gathered = gather_days(reader, edit, &columns);
    let pooled = pool.enter(&columns.services, reader.front_end())?;
    let part = |day: NamedDay| NamedPart {
        day: pooled.day(day),
        written: pooled.written(day.service),
    };
    let mut parts = BTreeMap::new();
    // A bad row knows nothing, and so leaves any sum that it is part of unknown.
    let bad_days = reader
        .bad_rows()
        .into_iter()
        .filter_map(|row| columns.day(row));
    parts.extend(bad_days.map(|day| (part(day), DayFigures::default())));
    parts.extend(
        gathered
            .into_iter()
            .map(|(day, day_row)| (part(day), day_row.figures)),
    );
    Ok(DailyTable { parts })
}

impl MergedFigures {
    pub fn of<'a>(tables: impl Iterator<Item = &'a DailyTable>) -> Self {
        let mut parts: BTreeMap<NamedPart, DayFigures> = BTreeMap::new();
        let mut count = 0;
        for table in tables {
            count += 1;
            for (&part, figures) in &table.parts {
                let earlier = parts.insert(part, *figures);
                if let Some((earlier, latest)) = earlier.zip(parts.get_mut(&part)) {
                    latest.fill_blanks_from(&earlier);
                }
            }
        }
        Self {
            parts,
            stored: BTreeMap::new(),
            has_several: count > 1,
        }
    }

    /// Services that were merged add up, whichever tables have them.
    fn of_merged(&self, day: PooledDay) -> Option<DayFigures> {
        let written = PooledService::FIRST;
        let from_first = self.parts.range(NamedPart { day, written }..);
        let mut parts = from_first
            .take_while(|(part, _)| part.day == day)
            .map(|(_, figures)| figures);
        let mut sum = *parts.next()?;
        sum.add(parts.next()?);
        for part in parts {
            sum.add(part);
        }
        Some(sum)
    }

    /// Whether an earlier table gave that part other hours.
    fn is_replaced_by(&mut self, part: NamedPart, figures: &DayFigures) -> bool {
        let earlier = self.has_several.then(|| self.stored.insert(part, *figures));
        let field = earlier
            .flatten()
            .and_then(|earlier| earlier.disagreement(figures));
        matches!(field, Some(Field::Booked | Field::Actual))
    }
}

impl DailyTable {
    pub fn store(
        self,
        sums: &mut MergedFigures,
        pool: &ServicePool,
        report: &mut TableReport,
        edit: &mut Edit,
    ) -> Result<(), FileError> {
        let mut days = BTreeMap::new();
        let mut replaced = Vec::new();
        for (part, figures) in self.parts {
            let day = pool.stored_day(part.day);
            if sums.is_replaced_by(part, &figures) {
                replaced.push(ServiceDay::new(day.service, day.date));
            }
            days.insert(day, sums.of_merged(part.day).unwrap_or(figures));
        }
        if !replaced.is_empty() {
            report.warn(TableWarning::TablesDisagree { days: replaced });
        }
        store_availability(report, edit, &days)?;
        let rows = days
            .into_iter()
            .map(|(day, figures)| DayRow::new(day, figures.record()));
        store_history(report, edit, rows.collect())
    }
}

impl DailyColumns {
    fn read(reader: &mut TableReader, records: &Records) -> Result<Self, FileError> {
        let services = reader.services(records)?;
        let dates = reader.dates()?;
        if reader.kind() == FileKind::History {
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
    reader: &mut TableReader,
    edit: &mut Edit,
    columns: &DailyColumns,
) -> BTreeMap<NamedDay, MergedDay> {
    let mut days = BTreeMap::new();
    let mut repeating_lines = Vec::new();
    for row in reader.good_rows() {
        let Some(day) = columns.day(row) else {
            continue;
        };
        let figures = columns.figures.row(row);
        let held = days.entry(day).or_insert(MergedDay {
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
        if let Some(HolidayCell::Holiday { name }) = &columns.holidays[row] {
            store_holiday(edit, day.date, name);
        }
    }
    if !repeating_lines.is_empty() {
        reader.report.warn(TableWarning::HoursRepeated {
            lines: repeating_lines,
            front_end: reader.front_end(),
        });
    }
    days
}

fn disagreement(
    reader: &TableReader,
    services: &TableServices,
    day: NamedDay,
    first_row: usize,
) -> CellError {
    let line = reader.line(first_row);
    let service = services.written(day.service).clone();
    let date = day.date;
    match reader.kind() {
        FileKind::History => CellError::HistoryDisagrees {
            line,
            service,
            date,
            front_end: reader.front_end(),
        },
        _ => CellError::AvailabilityDisagrees {
            line,
            service,
            date,
        },
    }
}

fn store_availability(
    report: &mut TableReport,
    edit: &mut Edit,
    days: &BTreeMap<StoredDay, DayFigures>,
) -> Result<(), FileError> {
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
        report.count_stored(RowChange { existed, differs });
        report.note_service(day.service);
        report.note_date(day.date);
    }
    if !overstaffed.is_empty() {
        let services = overstaffed.into_iter().cloned().collect();
        report.warn(TableWarning::FarMoreThanStaff { services });
    }
    Ok(())
}
