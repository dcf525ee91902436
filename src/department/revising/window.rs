//! The published days that a revision looks at, and why it leaves some of them alone.

use std::collections::{BTreeMap, BTreeSet};

use crate::demand::{Reading, Verdict, bookings_warnings};
use crate::model::calendar::shifted;
use crate::model::{
    Date, Month, NEAREST_LEAD, RevisionNote, Rules, ServiceDay, Span, Staffing, Warning,
};
use crate::solve::{PricedDay, PricedService};

/// Bookings that are this many days old are worth loading again.
const STALE_DAYS: i64 = 4;

pub struct Window {
    pub span: Span,
    pub warnings: Vec<Warning>,
    is_any_published: bool,
    /// Its published days that have bookings so far.
    booked: Vec<ServiceDay>,
    newest: Option<Date>,
    left: BTreeMap<LeftAlone, Vec<ServiceDay>>,
}

/// A day that may get new numbers.
pub struct Weighed<'a> {
    pub key: ServiceDay,
    pub published: Staffing,
    pub reading: Reading,
    pub service: &'a PricedService<'a>,
    pub day: &'a PricedDay,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum LeftAlone {
    Overridden,
    Called,
    OpenPlaces,
    SaysLittle,
}

impl Window {
    pub fn of(rules: Rules, days: i64) -> Self {
        let Rules { records, today, .. } = rules;
        let span = Span {
            from: shifted(today, NEAREST_LEAD),
            to: shifted(today, days.max(NEAREST_LEAD)),
        };
        let mut window = Self {
            span,
            warnings: Vec::new(),
            is_any_published: false,
            booked: Vec::new(),
            newest: None,
            left: BTreeMap::new(),
        };
        for (service, published) in records.published.by_service() {
            for (&date, _) in published.range(span.from..=span.to) {
                window.is_any_published = true;
                if let Some(snapshot) = rules.snapshot_to_plan_by(service, date) {
                    window.booked.push(ServiceDay::new(service, date));
                    window.newest = window.newest.max(Some(snapshot.as_of));
                }
            }
        }
        window.booked.sort();
        window
    }

    /// Those that must be priced.
    pub fn months(&self) -> BTreeSet<Month> {
        self.booked.iter().map(|day| Month::of(day.date)).collect()
    }

    /// In order. What it leaves out is noted.
    pub fn weigh<'a>(
        &mut self,
        rules: Rules,
        priced: &'a BTreeMap<Month, Vec<PricedService<'a>>>,
    ) -> Vec<Weighed<'a>> {
        let mut weighed: Vec<Weighed> = self
            .booked
            .iter()
            .filter_map(|key| Weighed::find(key, priced))
            .collect();
        let verdicts = weighed
            .iter()
            .map(|day| (day.key.clone(), day.reading.verdict));
        self.warnings = bookings_warnings(verdicts);
        weighed.retain(|day| {
            let why = left_alone(rules, day);
            if let Some(why) = why {
                self.left.entry(why).or_default().push(day.key.clone());
            }
            why.is_none() && day.reading.verdict.is_used()
        });
        weighed
    }

    pub fn notes(&self, rules: Rules) -> Vec<RevisionNote> {
        let Some(newest) = self.newest else {
            return vec![if self.is_any_published {
                RevisionNote::NoBookings
            } else {
                RevisionNote::NothingPublished
            }];
        };
        let is_stale = (rules.today - newest).num_days() >= STALE_DAYS;
        let mut notes = Vec::from_iter(is_stale.then_some(RevisionNote::Stale(newest)));
        for (why, days) in self.left.clone() {
            notes.push(match why {
                LeftAlone::Overridden => RevisionNote::Overridden(days),
                LeftAlone::Called => RevisionNote::Called(days),
                LeftAlone::OpenPlaces => RevisionNote::OpenPlaces(days),
                LeftAlone::SaysLittle => RevisionNote::SaysLittle(days.len()),
            });
        }
        notes
    }
}

impl<'a> Weighed<'a> {
    fn find(key: &ServiceDay, priced: &'a BTreeMap<Month, Vec<PricedService<'a>>>) -> Option<Self> {
        let services = priced.get(&Month::of(key.date))?;
        let service = services.iter().find(|own| *own.service == key.service)?;
        let day = service.days.iter().find(|day| day.date == key.date)?;
        Some(Self {
            key: key.clone(),
            published: day.fixed?,
            reading: day.reading?,
            service,
            day,
        })
    }
}

fn left_alone(rules: Rules, day: &Weighed) -> Option<LeftAlone> {
    let ServiceDay { service, date } = &day.key;
    let crew = rules.records.crews.get(service, *date);
    let is_open = day.day.forecast.is_some();
    if !day.reading.verdict.is_used() {
        let says_little = is_open && day.reading.verdict == Verdict::SaysLittle;
        says_little.then_some(LeftAlone::SaysLittle)
    } else if rules.records.overrides.get(service, *date).is_some() {
        Some(LeftAlone::Overridden)
    } else if !rules.may_be_published_again(service, *date) {
        Some(LeftAlone::Called)
    } else if crew.is_some_and(|crew| crew.staffing() != day.published) {
        Some(LeftAlone::OpenPlaces)
    } else {
        None
    }
}
