//! Dates and times, with one order of day and month for each column.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, NaiveTime, TimeDelta, Timelike};
use rayon::prelude::*;

use super::by_row::ByRow;
use super::date_order::{self, TimeColumn};
use super::reader::{ROWS_PER_THREAD, TableReader};
use crate::import::answers::Answer;
use crate::import::choices::DateOrder;
use crate::import::field::Field;
use crate::import::message::{CellError, FileError};
use crate::import::written_time::{Day, WrittenTime};
use crate::model::{Date, TimeZone, YEARS};

/// Dates more than this many days from all others may have a mistyped year.
const FAR_DAYS: i64 = 270;
/// More dates than this, close together, are a period of their own and no typo.
const MAX_STRAY_DATES: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct DateAndTime {
    pub date: Option<Date>,
    /// Seconds after midnight.
    pub clock: Option<u32>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
    /// Whether the offset comes from a name such as `EST`, which only labels the local time.
    is_local: bool,
}

impl DateAndTime {
    fn new(written: WrittenTime, date: Option<Date>) -> Self {
        Self {
            date,
            clock: written.clock,
            offset: written.offset,
            is_local: written.is_local,
        }
    }

    /// A date from one column, for a time from another that has none of its own.
    pub fn joined(date: Option<Date>, time: Option<Self>) -> Option<Self> {
        match time {
            Some(time) => Some(Self {
                date: time.date.or(date),
                ..time
            }),
            None => date.map(|date| Self::new(WrittenTime::default(), Some(date))),
        }
    }

    pub fn has_stated_offset(self) -> bool {
        self.offset.is_some() && !self.is_local
    }

    /// Until the department names its zone, an offset other than UTC's is taken to be of it.
    pub fn moves_to(self, zone: TimeZone) -> bool {
        let is_elsewhere = zone != TimeZone::System || self.offset == Some(0);
        self.has_stated_offset() && self.date.is_some() && is_elsewhere
    }

    /// The same moment, on the department's clocks.
    pub fn in_zone(self, zone: TimeZone) -> Self {
        let (Some(date), Some(clock), Some(offset), true) =
            (self.date, self.clock, self.offset, self.moves_to(zone))
        else {
            return self;
        };
        let written = date.and_time(NaiveTime::MIN) + TimeDelta::seconds(clock.into());
        let utc = written - TimeDelta::minutes(offset.into());
        let local = zone.local(utc);
        Self {
            date: Some(local.date()),
            clock: Some(local.num_seconds_from_midnight()),
            offset: Some((local - utc).num_minutes() as i16),
            is_local: false,
        }
    }
}

pub fn date_in(when: Option<DateAndTime>) -> Option<Date> {
    when?.date
}

impl TableReader<'_> {
    pub fn dates(&mut self) -> Result<Vec<Option<Date>>, FileError> {
        let [dates] = self.whens([Field::Date])?;
        Ok(self.required_dates(Field::Date, &dates))
    }

    pub fn required_dates(
        &mut self,
        field: Field,
        whens: &ByRow<DateAndTime>,
    ) -> Vec<Option<Date>> {
        let dates = Vec::from_iter((0..self.len()).map(|row| date_in(whens.get(row))));
        self.require_dates(field, &dates);
        dates
    }

    pub fn require_dates(&mut self, field: Field, dates: &[Option<Date>]) {
        for (row, date) in dates.iter().enumerate() {
            if date.is_none() {
                self.reject(row, field, CellError::NoDate);
            }
        }
    }

    /// Columns of dates and times, each of which may settle the others' order.
    pub fn whens<const N: usize>(
        &mut self,
        fields: [Field; N],
    ) -> Result<[ByRow<DateAndTime>; N], FileError> {
        let mut columns = fields.map(|field| TimeColumn::read(self, field));
        for index in 0..N {
            let settled = date_order::settle(self, &columns[index], &columns).or_else(|question| {
                let fits = |answer: &Answer| match *answer {
                    Answer::DateOrder(order) => columns[index].allows(order).then_some(order),
                    _ => None,
                };
                self.memory.recall(fits).map(Some).ok_or(question)
            });
            if let Some(order) = settled? {
                if self.report.options.date_order.is_some() {
                    self.memory.note_given(Answer::DateOrder(order));
                }
                columns[index].order = order;
                self.report.note_spelling(format!("dates {order}"));
                self.date_order.get_or_insert(order);
            }
        }
        Ok(columns.map(|column| self.resolve(column)))
    }

    /// By row, and empty without such a column. It is most of the work of reading a large log.
    pub fn written_times(&self, field: Field) -> Vec<Option<WrittenTime>> {
        let Some(column) = self.column(field) else {
            return Vec::new();
        };
        let rows = (0..column.len())
            .into_par_iter()
            .with_min_len(ROWS_PER_THREAD);
        rows.map(|row| WrittenTime::of(column.get(row))).collect()
    }

    /// The dates in a column that may also hold words, under the order in which the table's days
    /// were read.
    pub fn dates_among_words(&self, field: Field) -> ByRow<Date> {
        ByRow::from(self.written_times(field)).map(|written| match self.date_order {
            Some(order) => written.date(order),
            // In doubt, the later reading.
            None => written
                .date(DateOrder::Dmy)
                .max(written.date(DateOrder::Mdy)),
        })
    }

    /// The dates and times in a column that may also hold words. A date in doubt is left out.
    pub fn whens_among_words(&self, field: Field) -> ByRow<DateAndTime> {
        ByRow::from(self.written_times(field)).map(|written| {
            let date = match written.day {
                Day::Exact(date) => Some(date),
                _ => self.date_order.and_then(|order| written.date(order)),
            };
            Some(DateAndTime::new(
                written,
                date.filter(|date| YEARS.contains(&date.year())),
            ))
        })
    }

    pub fn reject_far_dates(&mut self, field: Field, dates: &[Option<Date>]) {
        let far = far_dates(dates);
        for (row, date) in dates.iter().enumerate() {
            if date.is_some_and(|date| far.contains(&date)) {
                self.reject(row, field, CellError::FarDate);
            }
        }
    }

    fn resolve(&mut self, column: TimeColumn) -> ByRow<DateAndTime> {
        let mut whens = vec![None; column.times.len()];
        for (row, written) in column.times.into_iter().enumerate() {
            let Some(written) = written else {
                continue;
            };
            match read_in_order(written, column.order) {
                Ok(when) => whens[row] = Some(when),
                Err(fault) => self.reject(row, column.field, fault),
            }
        }
        whens.into()
    }
}

fn read_in_order(written: WrittenTime, order: DateOrder) -> Result<DateAndTime, CellError> {
    match written.date(order) {
        Some(date) if !YEARS.contains(&date.year()) => Err(CellError::YearOutOfRange),
        None if written.has_date() && written.weekday.is_some() => Err(CellError::WrongWeekday),
        None if written.has_date() => Err(CellError::NoSuchDate { order }),
        date => Ok(DateAndTime::new(written, date)),
    }
}

/// The dates of small clusters, which have at most half the rows of the largest.
fn far_dates(dates: &[Option<Date>]) -> BTreeSet<Date> {
    let mut rows_by_date: BTreeMap<Date, usize> = BTreeMap::new();
    for &date in dates.iter().flatten() {
        *rows_by_date.entry(date).or_default() += 1;
    }
    let rows_in =
        |cluster: &[Date]| -> usize { cluster.iter().map(|date| rows_by_date[date]).sum() };
    let distinct: Vec<Date> = rows_by_date.keys().copied().collect();
    let clusters = distinct.chunk_by(|one, next| (*next - *one).num_days() <= FAR_DAYS);
    let most_rows = clusters.clone().map(rows_in).max().unwrap_or(0);

    let mut far = BTreeSet::new();
    for cluster in clusters {
        if cluster.len() <= MAX_STRAY_DATES && 2 * rows_in(cluster) <= most_rows {
            far.extend(cluster);
        }
    }
    far
}
