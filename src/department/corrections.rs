//! What a change does to days that have passed, in words.

use std::collections::BTreeMap;

use super::outcome::ChangedDay;
use crate::model::rates::PAID_KEYS;
use crate::model::{
    Crew, Date, DayRecord, Edit, Fact, PersonId, Records, Rules, ServiceId, Settings, format,
};

/// With more days than this, each service's are given as a range.
const MOST_SPELLED_OUT: usize = 20;

pub struct Corrections<'a> {
    /// Whether a figure counts that was unknown before. Entering yesterday's hours corrects
    /// nothing.
    counts_new_figures: bool,
    /// In date order.
    dates: BTreeMap<&'a ServiceId, Vec<Date>>,
    sentences: Vec<String>,
}

impl<'a> Corrections<'a> {
    pub fn new(counts_new_figures: bool) -> Self {
        Self {
            counts_new_figures,
            dates: BTreeMap::new(),
            sentences: Vec::new(),
        }
    }

    /// Days come in date order.
    pub fn add(&mut self, day: &ChangedDay<'a>) {
        let mut differences = self.figures(day);
        differences.extend(plan_and_names(day));
        if differences.is_empty() {
            return;
        }
        self.dates.entry(day.service).or_default().push(day.date);
        if self.sentences.len() <= MOST_SPELLED_OUT {
            let date = format::date(day.date);
            self.sentences.push(format!(
                "{} on {date}: {}.",
                day.service,
                differences.join("; ")
            ));
        }
    }

    pub fn in_words(self) -> Vec<String> {
        if self.sentences.len() <= MOST_SPELLED_OUT {
            return self.sentences;
        }
        let range = |(service, dates): (&ServiceId, Vec<Date>)| {
            let first = format::date(*dates.first()?);
            let last = format::date(*dates.last()?);
            Some(format!(
                "{service} on {}, from {first} to {last}.",
                format::count(dates.len(), "day")
            ))
        };
        self.dates.into_iter().filter_map(range).collect()
    }

    fn figures(&self, day: &ChangedDay) -> Vec<String> {
        type Figure = fn(&DayRecord) -> Option<f64>;
        const FIGURES: [(&str, Figure); 6] = [
            ("booked hours", |day| day.booked_hours),
            ("actual hours", |day| day.actual_hours),
            ("on duty", |day| day.regular.map(f64::from)),
            ("on call", |day| day.on_call.map(f64::from)),
            ("called", |day| day.called.map(f64::from)),
            ("advised", |day| day.recommended.map(f64::from)),
        ];
        let old = day.before.day(day.service, day.date);
        let new = day.after.day(day.service, day.date);
        let counts =
            |(_, figure): &&(&str, Figure)| self.counts_new_figures || figure(&old).is_some();
        let shown = |figure: f64| ((100.0 * figure).round() / 100.0).to_string();
        let figures = FIGURES.iter().filter(counts);
        figures
            .filter_map(|(name, figure)| difference(name, figure(&old), figure(&new), shown))
            .collect()
    }
}

fn plan_and_names(day: &ChangedDay) -> Vec<String> {
    let [old, new] =
        [day.before, day.after].map(|records| records.set_staffing(day.service, day.date));
    let mut differences = Vec::from_iter(difference("plan", old, new, |staffing| {
        staffing.to_string()
    }));
    differences.extend(
        day.new_places()
            .iter()
            .map(|(name, place)| format!("{name} {place}")),
    );
    let [old, new] = day.crews();
    match (old, new) {
        (Some(_), None) => differences.push("its names go".to_owned()),
        (None, Some(_)) => differences.push("its names come back".to_owned()),
        _ => {}
    }
    let came = |crew: Option<&Crew>| crew?.came.clone();
    let names = |names: Vec<PersonId>| {
        if names.is_empty() {
            "nobody".to_owned()
        } else {
            format::whole_list(&names)
        }
    };
    differences.extend(difference("who came", came(old), came(new), names));
    differences
}

/// `booked hours 160 → 61`.
fn difference<T: PartialEq>(
    name: &str,
    old: Option<T>,
    new: Option<T>,
    show: impl Fn(T) -> String,
) -> Option<String> {
    let shown = |value: Option<T>| value.map_or("none".to_owned(), &show);
    (old != new).then(|| format!("{name} {} → {}", shown(old), shown(new)))
}

/// Each paid rate that `edit` changes for days before today.
pub fn of_rates(before: Rules, edit: &Edit) -> Vec<String> {
    let correction = |fact: &Fact| {
        let (key, first) = match fact {
            Fact::Rate(key, from, _) if *from < before.today => (key, Some(*from)),
            Fact::Setting(key, _) if PAID_KEYS.contains(&key.as_str()) => (key, None),
            _ => return None,
        };
        if first.is_none() && !before.records.has_used_rates(before.today) {
            return None;
        }
        let value = |records: &Records| {
            let stored = records.settings_on(first.unwrap_or(Date::MIN)).remove(key);
            stored.or(Settings::default().get(key).ok())
        };
        let since = first.map_or("the beginning".to_owned(), format::date);
        let difference = difference(key, value(before.records), value(edit.records()), |value| {
            value
        })?;
        Some(format!("the rates from {since}: {difference}."))
    };
    edit.facts().iter().filter_map(correction).collect()
}
