//! What a column's values are like.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::cell::Cell;
use crate::import::choices::DateOrder;
use crate::import::glossary::{word_key, yes_or_no};
use crate::import::staff_names::StaffNames;
use crate::import::written_time::{SECONDS_PER_HOUR, WrittenTime};
use crate::model::duration::{DecimalMark, TypedDuration};
use crate::model::{Date, Records, ServiceId, text};
use crate::numerics::stats;

/// Enough values to know a column by.
const MAX_SEEN: usize = 400;
/// Few cases take this long, and few start earlier.
const EARLIEST_USUAL_HOUR: f64 = 6.0;

/// The names that the department has.
pub struct Known {
    pub staff: StaffNames,
    /// Folded, with those that were merged into another.
    services: BTreeSet<String>,
}

/// Each count is of the values that were seen. One value may be of several sorts: 730 is a number,
/// a duration and a time of day.
#[derive(Default)]
pub struct Profile {
    seen: usize,
    /// With or without a time, and with numbers that a spreadsheet would show as dates.
    pub dates: usize,
    /// Dates with a time other than midnight.
    pub stamps: usize,
    /// Times of day with no date.
    pub clocks: usize,
    pub numbers: usize,
    pub whole_numbers: usize,
    pub durations: usize,
    pub flags: usize,
    /// Texts that have someone on the staff list in them.
    pub staff: usize,
    pub services: usize,
    /// What is neither a date, a time nor an amount, by its [`word_key`].
    pub words: BTreeMap<String, usize>,
    /// Of the durations above zero, in hours where they show a unit.
    pub median: Option<f64>,
    median_clock_hours: Option<f64>,
    /// In whichever order of day and month makes it earlier.
    pub first_date: Option<Date>,
}

impl Known {
    pub fn of(records: &Records, new_services: &[ServiceId]) -> Self {
        let services = records.named_services().into_iter().chain(new_services);
        let named = services.map(|name| text::fold(name));
        Self {
            staff: StaffNames::of(records),
            services: named.chain(records.aliases.keys().cloned()).collect(),
        }
    }

    pub fn is_service(&self, name: &str) -> bool {
        self.services.contains(&text::fold(name))
    }

    pub fn has_services(&self) -> bool {
        !self.services.is_empty()
    }
}

impl Profile {
    /// `values` has no blanks.
    pub fn of(values: &[Cell<&str>], known: &Known) -> Self {
        let mut profile = Self::default();
        let mut amounts = Vec::new();
        let mut clock_hours = Vec::new();
        let mut texts: BTreeMap<&str, usize> = BTreeMap::new();
        for &cell in values
            .iter()
            .step_by(values.len().div_ceil(MAX_SEEN).max(1))
        {
            profile.seen += 1;
            profile.flags += usize::from(yes_or_no(cell).is_some());
            let written = WrittenTime::of(cell);
            match written {
                Some(written) if written.has_date() => profile.add_date(written),
                _ => clock_hours.extend(written.and_then(hours_on_the_clock)),
            }
            let duration = duration_in(cell);
            if let Some(TypedDuration::Bare(number)) = duration {
                profile.numbers += 1;
                profile.whole_numbers += usize::from(number.fract() == 0.0);
            }
            match (duration, cell) {
                (Some(TypedDuration::Bare(amount) | TypedDuration::Hours(amount)), _) => {
                    amounts.push(amount)
                }
                (None, Cell::Text(text)) if written.is_none() => {
                    *texts.entry(text).or_default() += 1
                }
                _ => {}
            }
        }
        for (text, count) in texts {
            *profile.words.entry(word_key(text)).or_default() += count;
            profile.staff += count * usize::from(known.staff.within(text).is_some());
            profile.services += count * usize::from(known.is_service(text));
        }
        profile.durations = amounts.len();
        profile.clocks = clock_hours.len();
        amounts.retain(|amount| *amount > 0.0);
        profile.median = stats::percentile(&mut amounts, 0.5);
        profile.median_clock_hours = stats::percentile(&mut clock_hours, 0.5);
        profile
    }

    fn add_date(&mut self, written: WrittenTime) {
        self.dates += 1;
        self.stamps += usize::from(written.clock > Some(0));
        let readings = [DateOrder::Dmy, DateOrder::Mdy].map(|order| written.date(order));
        self.first_date = readings
            .into_iter()
            .chain([self.first_date])
            .flatten()
            .min();
    }

    pub fn is_empty(&self) -> bool {
        self.seen == 0
    }

    /// Whether `count` is at least half of the values, of which there are some.
    pub fn mostly(&self, count: usize) -> bool {
        count > 0 && 2 * count >= self.seen
    }

    pub fn wholly(&self, count: usize) -> bool {
        count > 0 && count == self.seen
    }

    /// How many values are words of which `holds` is true.
    pub fn words_that(&self, holds: impl Fn(&str) -> bool) -> usize {
        let words = self.words.iter().filter(|(word, _)| holds(word));
        words.map(|(_, count)| count).sum()
    }

    pub fn is_words(&self) -> bool {
        self.mostly(self.words_that(|_| true))
    }

    pub fn is_dates(&self) -> bool {
        self.mostly(self.dates)
    }

    /// Dates that could not as well be identifiers or seconds.
    pub fn is_surely_dates(&self) -> bool {
        self.mostly(self.dates.saturating_sub(self.numbers))
    }

    /// Whether its values could be times of day, with or without their dates.
    pub fn has_clocks(&self) -> bool {
        self.stamps > 0 || self.mostly(self.clocks)
    }

    /// Whether they are that, and hardly the lengths of cases.
    pub fn is_times_of_day(&self) -> bool {
        let is_late = self.median_clock_hours >= Some(EARLIEST_USUAL_HOUR);
        self.mostly(self.clocks) && (is_late || !self.mostly(self.durations))
    }
}

fn hours_on_the_clock(written: WrittenTime) -> Option<f64> {
    Some(f64::from(written.clock?) / f64::from(SECONDS_PER_HOUR))
}

fn duration_in(cell: Cell<&str>) -> Option<TypedDuration> {
    let mut marks = DecimalMark::BOTH.into_iter();
    marks.find_map(|mark| cell.duration(mark))
}
