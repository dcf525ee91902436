//! Dates and times, with one order of day and month for each column.

use std::collections::{BTreeMap, BTreeSet};

use chrono::Datelike;

use super::date_order::{self, TimeColumn};
use super::reader::Reader;
use crate::import::choices::DateOrder;
use crate::import::field::Field;
use crate::import::message::{Fault, Problem};
use crate::import::written_time::{Day, WrittenTime};
use crate::model::{Date, YEARS};

/// Dates more than this many days from all others may have a mistyped year.
const FAR_DAYS: i64 = 270;
/// More dates than this, close together, are a period of their own and no slip.
const MOST_STRAY_DATES: usize = 3;

/// A date, a time of day, or both, once the order of day and month is settled.
#[derive(Clone, Copy, Debug)]
pub struct When {
    pub date: Option<Date>,
    /// Seconds after midnight.
    pub clock: Option<u32>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
}

pub fn date_in(when: Option<When>) -> Option<Date> {
    when?.date
}

impl Reader<'_> {
    /// The date column, in which a blank makes a bad row.
    pub fn dates(&mut self) -> Result<Vec<Option<Date>>, Problem> {
        let [dates] = self.whens([Field::Date])?;
        Ok(self.required_dates(Field::Date, dates))
    }

    /// The dates of `whens`. A row that has none is bad.
    pub fn required_dates(&mut self, field: Field, whens: Vec<Option<When>>) -> Vec<Option<Date>> {
        let dates: Vec<Option<Date>> = whens.iter().copied().map(date_in).collect();
        for (row, date) in dates.iter().enumerate() {
            if date.is_none() {
                self.reject(row, field, Fault::NoDate);
            }
        }
        dates
    }

    /// Columns of dates and times, each of which may settle the others' order.
    pub fn whens<const N: usize>(
        &mut self,
        fields: [Field; N],
    ) -> Result<[Vec<Option<When>>; N], Problem> {
        let mut columns = fields.map(|field| TimeColumn::read(self, field));
        for index in 0..N {
            if let Some(order) = date_order::settle(self, &columns[index], &columns)? {
                columns[index].order = order;
                self.note_spelling(format!("dates {order}"));
                self.date_order.get_or_insert(order);
            }
        }
        Ok(columns.map(|column| self.resolve(column)))
    }

    /// The dates in a column that may also hold words, under the order in which the table's days
    /// were read.
    pub fn dates_among_words(&self, field: Field) -> Vec<Option<Date>> {
        let date = |row: usize| {
            let written = WrittenTime::of(self.table.cell(row, field))?;
            match self.date_order {
                Some(order) => written.date(order),
                // In doubt, the later reading.
                None => written
                    .date(DateOrder::Dmy)
                    .max(written.date(DateOrder::Mdy)),
            }
        };
        (0..self.len()).map(date).collect()
    }

    /// The dates and times in a column that may also hold words. A date in doubt is left out.
    pub fn whens_among_words(&self, field: Field) -> Vec<Option<When>> {
        let when = |row: usize| {
            let written = WrittenTime::of(self.table.cell(row, field))?;
            let date = match written.day {
                Day::Exact(date) => Some(date),
                _ => self.date_order.and_then(|order| written.date(order)),
            };
            Some(When {
                date: date.filter(|date| YEARS.contains(&date.year())),
                clock: written.clock,
                offset: written.offset,
            })
        };
        (0..self.len()).map(when).collect()
    }

    /// Makes bad rows of the few dates that lie far from all the rest.
    pub fn reject_far_dates(&mut self, field: Field, dates: &[Option<Date>]) {
        let far = far_dates(dates);
        for (row, date) in dates.iter().enumerate() {
            if date.is_some_and(|date| far.contains(&date)) {
                self.reject(row, field, Fault::FarDate);
            }
        }
    }

    fn resolve(&mut self, column: TimeColumn) -> Vec<Option<When>> {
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
        whens
    }
}

fn read_in_order(written: WrittenTime, order: DateOrder) -> Result<When, Fault> {
    match written.date(order) {
        Some(date) if !YEARS.contains(&date.year()) => Err(Fault::YearOutOfRange),
        None if written.has_date() && written.weekday.is_some() => Err(Fault::WrongWeekday),
        None if written.has_date() => Err(Fault::NoSuchDate { order }),
        date => Ok(When {
            date,
            clock: written.clock,
            offset: written.offset,
        }),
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
        if cluster.len() <= MOST_STRAY_DATES && 2 * rows_in(cluster) <= most_rows {
            far.extend(cluster);
        }
    }
    far
}
