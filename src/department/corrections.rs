//! What a change does to days that have passed, in words.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::changed_day::ChangedDay;
use crate::model::{
    Crew, Date, DayRecord, Edit, Fact, Loan, PlanningContext, Records, ServiceId, SettingKey,
    Settings, format,
};

/// With more days than this, each service's are given as a range.
const MAX_SPELLED_OUT: usize = 20;

pub struct Corrections<'a> {
    /// Whether a figure counts that was unknown before. Entering yesterday's hours corrects
    /// nothing.
    counts_new_figures: bool,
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
        if self.sentences.len() <= MAX_SPELLED_OUT {
            let date = format::date(day.date);
            self.sentences.push(format!(
                "{} on {date}: {}.",
                day.service,
                differences.join("; ")
            ));
        }
    }

    pub fn describe(self) -> Vec<String> {
        if self.sentences.len() <= MAX_SPELLED_OUT {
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
        const FIGURES: [(&str, Figure); 7] = [
            ("booked hours", |day| day.booked_hours),
            ("rooms", |day| day.rooms.map(f64::from)),
            ("actual hours", |day| day.actual_hours),
            ("on duty", |day| day.regular.map(f64::from)),
            ("on call", |day| day.on_call.map(f64::from)),
            ("called", |day| day.called.map(f64::from)),
            ("advised", |day| day.recommended.map(f64::from)),
        ];
        let before = day.before.day(day.service, day.date);
        let after = day.after.day(day.service, day.date);
        let mut differences = Vec::new();
        for (name, figure) in FIGURES {
            let old = figure(&before).map(TwoDecimals);
            let new = figure(&after).map(TwoDecimals);
            if old.is_some() || self.counts_new_figures {
                differences.extend(difference(name, old, new));
            }
        }
        differences
    }
}

fn plan_and_names(day: &ChangedDay) -> Vec<String> {
    let old_plan = day.before.chosen_staffing(day.service, day.date);
    let new_plan = day.after.chosen_staffing(day.service, day.date);
    let mut differences = Vec::from_iter(difference("plan", old_plan, new_plan));
    for (name, assignment) in day.new_assignments() {
        differences.push(format!("{name} {assignment}"));
    }
    let old_crew = day.old_crew();
    let new_crew = day.new_crew();
    match (old_crew, new_crew) {
        (Some(_), None) => differences.push("its names go".to_owned()),
        (None, Some(_)) => differences.push("it gets names".to_owned()),
        _ => {}
    }
    differences.extend(difference(
        "who came",
        who_came(old_crew),
        who_came(new_crew),
    ));
    differences.extend(difference(
        "declined",
        who_declined(old_crew),
        who_declined(new_crew),
    ));
    let moves = |records: &Records| {
        let loans = records.loans(day.service, day.date);
        (!loans.is_empty()).then(|| Loan::describe(loans))
    };
    differences.extend(difference("moved", moves(day.before), moves(day.after)));
    differences
}

fn who_came(crew: Option<&Crew>) -> Option<String> {
    let crew = crew.filter(|crew| crew.came.is_some())?;
    Some(match crew.all_called().next() {
        Some(_) => format::full_list(crew.all_called()),
        None => "nobody".to_owned(),
    })
}

fn who_declined(crew: Option<&Crew>) -> Option<String> {
    let declined = &crew?.declined;
    (!declined.is_empty()).then(|| format::full_list(declined))
}

/// `booked hours 160 → 61`.
fn difference<T: PartialEq + Display>(
    name: &str,
    old: Option<T>,
    new: Option<T>,
) -> Option<String> {
    let shown = |value: &Option<T>| value.as_ref().map_or("none".to_owned(), T::to_string);
    (old != new).then(|| format!("{name} {} → {}", shown(&old), shown(&new)))
}

#[derive(PartialEq, derive_more::Display)]
#[display("{}", (100.0 * _0).round() / 100.0)]
struct TwoDecimals(f64);

/// Each dated setting that `edit` changes for days before today.
pub fn of_rates(before: PlanningContext, edit: &Edit) -> Vec<String> {
    let correction = |fact: &Fact| {
        let key = fact.setting_key().filter(SettingKey::is_dated)?;
        let from = fact.effective_date();
        let is_past = match from {
            Some(from) => from < before.today,
            None => before.records.has_used_rates(before.today),
        };
        if !is_past {
            return None;
        }
        let rate = |records: &Records| {
            let stored = records.setting_on(&key, from.unwrap_or(Date::MIN));
            stored.cloned().or(Some(Settings::default().get(&key)))
        };
        let since = from.map_or("the beginning".to_owned(), format::date);
        let difference = difference(&key.to_string(), rate(before.records), rate(edit.records()))?;
        Some(format!("the rates from {since}: {difference}."))
    };
    edit.facts().iter().filter_map(correction).collect()
}
