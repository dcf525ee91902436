//! One log's days, with those between them on which it has no case.

use std::collections::BTreeSet;

use super::case::{LogColumns, in_hours};
use super::rooms::Crowding;
use super::totals::CaseTotals;
use super::{LogIndex, snapshots};
use crate::import::field::Field;
use crate::import::message::{DateGap, FileError, TableWarning};
use crate::import::rows::day_row::{DayRow, StoredDay};
use crate::import::rows::history::store_history;
use crate::import::rows::pool::{PooledDay, ServicePool};
use crate::import::rows::reader::TableReader;
use crate::import::rows::report::TableReport;
use crate::model::calendar::{add_days, days_between};
use crate::model::{Date, DayRecord, Edit, MAX_ROOMS, Records, ServiceDay, ServiceId, format};

/// More days than this with no case in any service are a gap in the data, and not days without
/// work.
const LONGEST_LULL_DAYS: usize = 14;

/// In days: a week's log, with a day to spare.
const LONGEST_DAILY_LOG: usize = 8;
/// A service with no actual hours in so many days before a log is not one that it speaks of.
const RECENT_DAYS: i64 = 60;

pub struct CaseLog {
    index: LogIndex,
    provides: LogColumns,
    /// Those on which it has a case, or a bad row.
    days: BTreeSet<PooledDay>,
    room_header: Option<String>,
    booked_on_header: String,
    /// Whether its cases say whose they are, so that it is not plainly one service's own.
    names_services: bool,
}

struct LogWithTotals<'a> {
    log: &'a CaseLog,
    totals: &'a CaseTotals,
    has_rooms: bool,
    as_of: Date,
}

impl CaseLog {
    pub(super) fn new(
        index: LogIndex,
        provides: LogColumns,
        days: BTreeSet<PooledDay>,
        reader: &mut TableReader,
    ) -> Self {
        let table = reader.table;
        if table.timed_by_the_room > 0 {
            let cases = format::count(table.timed_by_the_room, "case");
            reader.report.note_spelling(format!(
                "{cases} without anesthesia times, timed by the room"
            ));
        }
        Self {
            index,
            provides,
            days,
            room_header: reader.has(Field::Room).then(|| table.header(Field::Room)),
            booked_on_header: table.header(Field::BookedOn),
            names_services: reader.has(Field::Service),
        }
    }

    /// Each of its days gets the totals of all logs, so their order does not matter.
    pub fn store(
        self,
        totals: &CaseTotals,
        pool: &ServicePool,
        report: &mut TableReport,
        edit: &mut Edit,
    ) -> Result<(), FileError> {
        let has_rooms = self.report_rooms(totals, report);
        self.warn_of_unknown_hours(totals, pool, report);
        self.report_repeats(totals, report);
        let summed = LogWithTotals {
            log: &self,
            totals,
            has_rooms,
            as_of: report.timing.as_of,
        };
        // A further row of a case may name a service that has no case of its own.
        let worked = self.days.iter().filter(|day| totals.days.contains_key(day));
        let mut services = Vec::from_iter(BTreeSet::from_iter(worked.map(|day| day.service)));
        services.sort_by_key(|&service| pool.name(service));
        let dates = self.covered_dates(report);
        let mut days = Vec::with_capacity(services.len() * dates.len());
        for service in services {
            days.extend(dates.iter().map(|&date| PooledDay { service, date }));
        }
        let row_of = |&day: &PooledDay| {
            let stored = pool.stored_day(day);
            DayRow::new(stored, summed.record(day, stored, edit.records()))
        };
        let mut rows = Vec::from_iter(days.iter().map(row_of));
        let idle = summed.services_without_a_case(&rows, &dates, edit.records());
        let mut rebuilt = Vec::new();
        if self.provides.booking_dates {
            let filled = days
                .iter()
                .map(|day| totals.days.get(day)?.filled.as_deref());
            rebuilt = snapshots::rebuild(
                rows.iter().zip(filled),
                &self.booked_on_header,
                edit.records(),
                report,
            );
        }
        for service in &idle {
            let empty = dates.iter().filter_map(|&date| {
                summed.day_without_a_case(StoredDay { service, date }, edit.records())
            });
            rows.extend(empty);
        }
        store_history(report, edit, rows)?;
        for day in rebuilt {
            day.store(report.timing.as_of, edit);
        }
        if totals.log_hours.len() > 1 {
            let of_log = totals.log_hours[self.index as usize];
            report.summary.booked_hours = in_hours(of_log.booked);
            report.summary.actual_hours = in_hours(of_log.actual);
        }
        Ok(())
    }

    /// Says whether any could be counted.
    fn report_rooms(&self, totals: &CaseTotals, report: &mut TableReport) -> bool {
        if report.options.ignores(Field::Rooms) {
            return false;
        }
        let mut unknown_days = 0;
        let mut crowding = Crowding::default();
        let summary = &mut report.summary.rooms;
        for day in self.days.iter().filter_map(|day| totals.days.get(day)) {
            crowding += day.crowding;
            match &day.rooms {
                Some(count) => summary.counted_by.extend(count.sources()),
                None => unknown_days += usize::from(!day.has_gap),
            }
        }
        if summary.counted_by.is_empty() {
            summary.is_uncountable = unknown_days > 0;
            return false;
        }
        if unknown_days > 0 {
            report.warn(TableWarning::RoomsUnknown { days: unknown_days });
        }
        if let Some(header) = self.room_header.clone().filter(|_| crowding.is_too_great()) {
            let front_end = report.front_end();
            report.warn(TableWarning::RoomsShared { header, front_end });
        }
        true
    }

    fn warn_of_unknown_hours(
        &self,
        totals: &CaseTotals,
        pool: &ServicePool,
        report: &mut TableReport,
    ) {
        let as_of = report.timing.as_of;
        let mut unbooked = 0;
        let mut untimed = 0;
        let mut with_bad_rows = Vec::new();
        for &day in &self.days {
            let Some(of_day) = totals.days.get(&day) else {
                continue;
            };
            if of_day.has_gap || totals.dates_with_gaps.contains(&day.date) {
                with_bad_rows.push(ServiceDay::new(pool.name(day.service), day.date));
                continue;
            }
            unbooked += usize::from(self.provides.booked && of_day.booked.is_none());
            untimed +=
                usize::from(self.provides.actual && of_day.actual.is_none() && day.date < as_of);
        }
        if !with_bad_rows.is_empty() {
            report.warn(TableWarning::DaysWithBadRows {
                days: with_bad_rows,
            });
        }
        let has_past_days = self.days.iter().any(|day| day.date < as_of);
        let front_end = report.front_end();
        for (field, days, is_lacking) in [
            (Field::Booked, unbooked, !totals.has_booked),
            (Field::Actual, untimed, !totals.has_actual && has_past_days),
        ] {
            if days > 0 {
                report.warn(TableWarning::HoursUnknown { field, days });
            } else if is_lacking && !report.options.ignores(field) {
                report.warn(TableWarning::LogLacks { field, front_end });
            }
        }
    }

    fn report_repeats(&self, totals: &CaseTotals, report: &mut TableReport) {
        let repeats = totals.repeats[self.index as usize];
        report.summary.rows_of_the_same_case = repeats.same;
        if repeats.parts > 0 {
            report.warn(TableWarning::PartsAdded {
                rows: repeats.parts,
            });
        }
        if repeats.unsure_days > 0 {
            report.warn(TableWarning::LogsAdded {
                days: repeats.unsure_days,
            });
        }
    }

    /// From the first case to the last, but for gaps, which are warned of.
    fn covered_dates(&self, report: &mut TableReport) -> Vec<Date> {
        let busy: BTreeSet<Date> = self.days.iter().map(|day| day.date).collect();
        let mut dates = Vec::new();
        let mut gaps = Vec::new();
        for date in busy {
            if let Some(&before) = dates.last() {
                let lull: Vec<Date> = days_between(before, date).collect();
                if lull.len() > LONGEST_LULL_DAYS {
                    gaps.push(DateGap {
                        before,
                        after: date,
                    });
                } else {
                    dates.extend(lull);
                }
            }
            dates.push(date);
        }
        if !gaps.is_empty() {
            report.warn(TableWarning::Gaps { gaps });
        }
        dates
    }
}

impl LogWithTotals<'_> {
    /// The department's other services, where the log is of so few `dates` that one may simply
    /// have had no case. A longer log that lacks a service is of part of the department.
    fn services_without_a_case(
        &self,
        rows: &[DayRow],
        dates: &[Date],
        records: &Records,
    ) -> Vec<ServiceId> {
        let is_daily = self.log.names_services
            && self.totals.log_hours.len() == 1
            && dates.len() <= LONGEST_DAILY_LOG;
        let Some(&first) = dates.first().filter(|_| is_daily) else {
            return Vec::new();
        };
        let recent = add_days(first, -RECENT_DAYS)..first;
        let is_at_work = |service: &&ServiceId| {
            let mut days = records.history.days(service).rev();
            days.any(|(date, day)| recent.contains(&date) && day.actual_hours.is_some())
        };
        let others = records
            .services()
            .filter(|&service| rows.iter().all(|row| row.service != service));
        others.filter(is_at_work).cloned().collect()
    }

    /// Of such a service, on a day that is over and of which no work is on record.
    fn day_without_a_case<'a>(&self, day: StoredDay<'a>, records: &Records) -> Option<DayRow<'a>> {
        let StoredDay { service, date } = day;
        let is_over = self.totals.last_worked.is_some_and(|last| date <= last);
        let is_whole = !self.totals.dates_with_gaps.contains(&date);
        let is_empty =
            !records.day(service, date).had_work() && !records.is_closed_on(service, date);
        let mut record = self.empty_day(day, records);
        record.rooms = record.rooms.filter(|_| self.has_rooms);
        (is_over && is_whole && is_empty).then(|| DayRow::new(day, record))
    }
    fn record(&self, day: PooledDay, stored: StoredDay, records: &Records) -> DayRecord {
        if self.totals.dates_with_gaps.contains(&day.date) {
            return DayRecord::default();
        }
        let mut record = match self.totals.days.get(&day) {
            Some(totals) => DayRecord {
                booked_hours: totals.booked,
                actual_hours: totals.actual,
                rooms: totals
                    .rooms
                    .as_ref()
                    .map(|count| count.rooms.min(MAX_ROOMS)),
                ..DayRecord::default()
            },
            None => self.empty_day(stored, records),
        };
        if self.totals.last_worked.is_none_or(|last| day.date > last) {
            record.actual_hours = None;
        }
        // Without hours, nothing would mark the rooms of a coming day as still filling.
        let has_hours = record.booked_hours.or(record.actual_hours).is_some();
        if !self.has_rooms || (!has_hours && day.date >= self.as_of) {
            record.rooms = None;
        }
        record
    }

    /// Zero hours, unless the history has some: the log may hold only part of a service's work.
    fn empty_day(&self, day: StoredDay, records: &Records) -> DayRecord {
        let is_still_filling = day.date > add_days(self.as_of, 1);
        let stored = if is_still_filling {
            DayRecord::default()
        } else {
            records.day(day.service, day.date)
        };
        let provides = self.log.provides;
        DayRecord {
            booked_hours: provides
                .booked
                .then_some(stored.booked_hours.unwrap_or(0.0)),
            actual_hours: provides
                .actual
                .then_some(stored.actual_hours.unwrap_or(0.0)),
            rooms: (!stored.had_work()).then_some(0),
            ..DayRecord::default()
        }
    }
}
