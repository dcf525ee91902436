//! Dates and times, with one order of day and month for each column.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Weekday};

use super::reader::Reader;
use crate::import::cell::Cell;
use crate::import::written_time::{Day, WrittenTime};
use crate::import::{DateOrder, Field, Kind};
use crate::model::{Date, Weekdays, YEARS, format};

/// Dates more than this many days from all others may have a mistyped year.
const FAR: i64 = 270;

/// A date, a time of day, or both.
#[derive(Clone, Copy, Debug)]
pub struct When {
    pub date: Option<Date>,
    /// Seconds after midnight.
    pub clock: Option<u32>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
}

type Stamps = Vec<Option<WrittenTime>>;

impl Reader<'_> {
    /// The date column, in which a blank makes a bad row.
    pub fn dates(&mut self) -> Result<Vec<Option<Date>>, String> {
        let [dates] = self.whens([Field::Date])?;
        Ok(self.required_dates(Field::Date, dates))
    }

    pub fn required_dates(&mut self, field: Field, whens: Vec<Option<When>>) -> Vec<Option<Date>> {
        let date = |(row, when): (usize, Option<When>)| {
            let date = when.and_then(|when| when.date);
            if date.is_none() {
                self.fault(row, field, "every row needs a date, such as 2025-03-14");
            }
            date
        };
        whens.into_iter().enumerate().map(date).collect()
    }

    /// Columns of dates and times, each of which may settle the others' order.
    pub fn whens<const N: usize>(
        &mut self,
        fields: [Field; N],
    ) -> Result<[Vec<Option<When>>; N], String> {
        let unreadable = || "write a date such as 2025-03-14, or a time such as 07:30".to_owned();
        let stamps = fields
            .map(|field| self.values(field, |cell| WrittenTime::of(cell).ok_or_else(unreadable)));
        let possible = stamps.each_ref().map(|stamps| self.possible_orders(stamps));
        let mut orders = [DateOrder::Dmy; N];
        for (index, own) in possible
            .iter()
            .enumerate()
            .filter(|(_, own)| !own.is_empty())
        {
            let by_others = possible
                .iter()
                .filter_map(|other| {
                    if let [order] = other[..] {
                        Some(order)
                    } else {
                        None
                    }
                })
                .find(|order| own.contains(order));
            let order = by_others.or_else(|| self.likeliest_order(&stamps[index], own, &stamps));
            orders[index] =
                order.ok_or_else(|| self.ambiguity(fields[index], &stamps[index], own))?;
            self.note(format!("dates {}", name_of(orders[index])));
            self.date_order.get_or_insert(orders[index]);
        }
        let mut columns = stamps.into_iter().zip(fields).zip(orders);
        Ok(std::array::from_fn(|_| {
            columns
                .next()
                .map(|((stamps, field), order)| self.resolve(field, stamps, order))
                .unwrap_or_default()
        }))
    }

    /// The dates in a column that may also hold words, under the order in which the table's days
    /// were read.
    pub fn dates_among_words(&self, field: Field) -> Vec<Option<Date>> {
        let date = |row: usize| {
            let stamp = WrittenTime::of(self.column(field)?.get(row))?;
            match self.date_order {
                Some(order) => stamp.date(order),
                // In doubt, the later reading.
                None => stamp.date(DateOrder::Dmy).max(stamp.date(DateOrder::Mdy)),
            }
        };
        (0..self.len()).map(date).collect()
    }

    /// Makes bad rows of the few dates that lie far from all the rest.
    pub fn reject_far_dates(&mut self, field: Field, dates: &[Option<Date>]) {
        let mut rows_by_date: BTreeMap<Date, usize> = BTreeMap::new();
        dates
            .iter()
            .flatten()
            .for_each(|date| *rows_by_date.entry(*date).or_default() += 1);
        let distinct: Vec<(Date, usize)> = rows_by_date.into_iter().collect();
        let clusters = || distinct.chunk_by(|one, next| (next.0 - one.0).num_days() <= FAR);
        let rows = |cluster: &[(Date, usize)]| cluster.iter().map(|(_, rows)| rows).sum::<usize>();
        let most = clusters().map(rows).max().unwrap_or(0);
        let strays = clusters().filter(|cluster| cluster.len() <= 3 && 2 * rows(cluster) <= most);
        let far: BTreeSet<Date> = strays.flatten().map(|(date, _)| *date).collect();
        for row in
            (0..dates.len()).filter(|&row| dates[row].is_some_and(|date| far.contains(&date)))
        {
            self.fault(
                row,
                field,
                "that is far from all the other dates; check the year",
            );
        }
    }

    /// The orders under which the fewest dates are impossible; none if no date in the column needs
    /// one.
    fn possible_orders(&self, stamps: &Stamps) -> Vec<DateOrder> {
        if numeric(stamps).next().is_none() {
            return Vec::new();
        }
        if let Some(order) = self.options.date_order {
            return vec![order];
        }
        let weekday = |row: usize| -> Option<Weekday> {
            if let Cell::Text(name) = self.column(Field::Weekday)?.get(row) {
                Weekdays::named(name)
            } else {
                None
            }
        };
        let misfits = |order| {
            let fits = |row, date: Date| {
                YEARS.contains(&date.year())
                    && weekday(row).is_none_or(|named| named == date.weekday())
            };
            numeric(stamps)
                .filter(|(row, stamp)| !stamp.date(order).is_some_and(|date| fits(*row, date)))
                .count()
        };
        let counted =
            [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].map(|order| (order, misfits(order)));
        let fewest = counted.iter().map(|(_, misfits)| *misfits).min();
        counted
            .into_iter()
            .filter(|(_, misfits)| Some(*misfits) == fewest)
            .map(|(order, _)| order)
            .collect()
    }

    /// Settles by agreement with another column's dates, or by a run of days, or where the order
    /// makes no difference.
    fn likeliest_order(
        &self,
        stamps: &Stamps,
        possible: &[DateOrder],
        columns: &[Stamps],
    ) -> Option<DateOrder> {
        let only = |holds: &dyn Fn(DateOrder) -> bool| {
            let mut holding = possible.iter().copied().filter(|order| holds(*order));
            holding.next().filter(|_| holding.next().is_none())
        };
        let agrees = |order| {
            let exact = |row: usize| {
                columns
                    .iter()
                    .filter_map(move |column| column[row])
                    .filter(|other| matches!(other.day, Day::Exact(_)))
            };
            2 * numeric(stamps)
                .filter(|(row, stamp)| {
                    exact(*row).any(|other| other.date(order) == stamp.date(order))
                })
                .count()
                > numeric(stamps).count()
        };
        let is_daily = matches!(
            self.summary.kind,
            Kind::History | Kind::Cases | Kind::Availability
        );
        let is_run = |order| {
            let dates: BTreeSet<Date> = stamps
                .iter()
                .flatten()
                .filter_map(|stamp| stamp.date(order))
                .collect();
            let near = dates
                .iter()
                .zip(dates.iter().skip(1))
                .filter(|(one, next)| (**next - **one).num_days() <= 7)
                .count();
            is_daily && near > 0 && 5 * near >= 4 * (dates.len() - 1)
        };
        // A two-digit year comes first so rarely that only evidence makes it do so.
        let usual = possible
            .iter()
            .copied()
            .filter(|order| *order != DateOrder::Ymd);
        let alike = |first: &DateOrder| {
            usual.clone().all(|order| {
                numeric(stamps).all(|(_, stamp)| stamp.date(order) == stamp.date(*first))
            })
        };
        only(&agrees)
            .or_else(|| only(&is_run))
            .or_else(|| usual.clone().next().filter(alike))
    }

    fn ambiguity(&self, field: Field, stamps: &Stamps, possible: &[DateOrder]) -> String {
        let readings = |stamp: WrittenTime| -> Vec<String> {
            possible
                .iter()
                .take(2)
                .filter_map(|order| stamp.date(*order))
                .map(format::date)
                .collect()
        };
        let telling = numeric(stamps).find(|(_, stamp)| {
            stamp.date(possible[0]) != stamp.date(possible[possible.len().min(2) - 1])
        });
        let (row, readings) =
            telling.map_or((0, Vec::new()), |(row, stamp)| (row, readings(stamp)));
        let value = self
            .column(field)
            .map(|column| column.get(row).to_string())
            .unwrap_or_default();
        let doubt = match &readings[..] {
            [one, other] => format!("could be {one} or {other}"),
            _ => "is not in the same order as other dates in its column".to_owned(),
        };
        let line = self.table.lines[row];
        let header = self.table.header(field);
        format!(
            "line {line}, column \"{header}\": \"{value}\" {doubt}. \
             Say which comes first with --date-order dmy (the day) or --date-order mdy (the month)."
        )
    }

    fn resolve(&mut self, field: Field, stamps: Stamps, order: DateOrder) -> Vec<Option<When>> {
        let when = |(row, stamp): (usize, Option<WrittenTime>)| {
            let stamp = stamp?;
            let date = stamp.date(order);
            let why = match date {
                Some(date) if !YEARS.contains(&date.year()) => {
                    "years run from 1990 to 2100".to_owned()
                }
                None if stamp.weekday.is_some() && stamp.has_date() => {
                    "no such date falls on that day of the week".to_owned()
                }
                None if stamp.has_date() => {
                    format!(
                        "there is no such date when read {}, like the rest of its column",
                        name_of(order)
                    )
                }
                _ => {
                    return Some(When {
                        date,
                        clock: stamp.clock,
                        offset: stamp.offset,
                    });
                }
            };
            self.fault(row, field, &why);
            None
        };
        stamps.into_iter().enumerate().map(when).collect()
    }
}

/// The rows whose date depends on the order.
fn numeric(stamps: &Stamps) -> impl Iterator<Item = (usize, WrittenTime)> {
    stamps.iter().enumerate().filter_map(|(row, stamp)| {
        stamp
            .filter(|stamp| matches!(stamp.day, Day::Unordered { .. }))
            .map(|stamp| (row, stamp))
    })
}

fn name_of(order: DateOrder) -> &'static str {
    match order {
        DateOrder::Dmy => "day first",
        DateOrder::Mdy => "month first",
        DateOrder::Ymd => "year first",
    }
}
