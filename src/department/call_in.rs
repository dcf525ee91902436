//! The afternoon's minute: how many to call in and whom.

use std::collections::BTreeSet;

use serde::Serialize;

use super::{Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{Costs, Crew, Date, DayRecord, Fact, Month, Staffing, format, text};
use crate::solve::{CallOption, advise, best_call, pays_from};

/// Thresholds are given for at most this many calls.
const THRESHOLDS: u32 = 30;

/// What the planner has said of one service's day.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CallEntry {
    pub service: String,
    pub booked_hours: Option<f64>,
    /// Her own number, in place of the advice.
    pub called: Option<u32>,
    /// People to call only after the rest of the list.
    pub passed_over: Vec<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct CallReport {
    pub date: Date,
    pub services: Vec<ServiceCall>,
    pub warnings: Vec<String>,
}

/// Where a day's numbers on duty and on call come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Source {
    Override,
    Published,
    Recorded,
    Draft,
}

#[derive(Clone, Debug, Serialize)]
pub struct ServiceCall {
    pub service: String,
    #[serde(flatten)]
    pub staffing: Staffing,
    pub source: Source,
    pub booked_hours: Option<f64>,
    /// The advice.
    pub call: u32,
    /// The advice, or the planner's own number.
    pub called: u32,
    /// Empty until the booked hours are given.
    pub options: Vec<CallOption>,
    /// The booked hours from which the first call pays, the second, and so on; `None` for never.
    pub thresholds: Vec<Option<f64>>,
    /// The list in calling order, where there is a roster.
    pub names: Vec<String>,
    /// Asked where the hours look mistyped.
    pub question: Option<String>,
    pub warnings: Vec<String>,
    #[serde(skip)]
    crew: Option<Crew>,
}

impl ServiceCall {
    /// What to expect from the number called.
    pub fn chosen(&self) -> Option<&CallOption> {
        self.options.get(self.called as usize)
    }

    pub fn names_to_call(&self) -> &[String] {
        &self.names[..self.names.len().min(self.called as usize)]
    }

    /// Such as `The 1st call pays from 71.2 h booked, the 2nd from 80.4 h.`
    pub fn thresholds_in_words(&self) -> Option<String> {
        let nth = |nth: usize| {
            format!(
                "{nth}{}",
                ["th", "st", "nd", "rd"]
                    .get(if nth / 10 == 1 { 0 } else { nth % 10 })
                    .unwrap_or(&"th")
            )
        };
        let mut words = (1..).zip(&self.thresholds).map(|(call, hours)| {
            match (call, hours.map(format::hours)) {
                (1, Some(hours)) if hours == format::hours(0.0) => {
                    "The 1st call pays once anything is booked".to_owned()
                }
                (1, Some(hours)) => format!("The 1st call pays from {hours} h booked"),
                (1, None) => "At these costs a call never pays".to_owned(),
                (_, Some(hours)) => format!("the {} from {hours} h", nth(call)),
                (_, None) => format!("the {} never", nth(call)),
            }
        });
        words
            .next()
            .map(|first| words.fold(first, |all, next| format!("{all}, {next}")) + ".")
    }
}

impl Snapshot {
    pub fn call(&self, date: Date, entries: &[CallEntry]) -> Result<CallReport> {
        let services: Vec<ServiceCall> = entries
            .iter()
            .map(|entry| self.call_service(date, entry))
            .collect::<Result<_>>()?;
        no_repeats(services.iter().map(|call| &call.service))?;
        let draft = services.iter().any(|call| call.source == Source::Draft);
        let draft = draft.then(|| {
            format!(
                "{} is not published, so these numbers are from the draft.",
                Month::of(date).name()
            )
        });
        let demand = self.demand()?;
        let thin = services
            .iter()
            .flat_map(|call| demand[&call.service].warnings.clone());
        Ok(CallReport {
            date,
            warnings: draft.into_iter().chain(thin).collect(),
            services,
        })
    }

    /// Makes a history row of each service whose booked hours were given, and records who came.
    pub fn save_call(&self, report: &CallReport) -> Result<Proposal> {
        let (mut facts, mut calls) = (Vec::new(), Vec::new());
        for call in report
            .services
            .iter()
            .filter(|call| call.booked_hours.is_some())
        {
            let Staffing { regular, on_call } = call.staffing;
            let day = DayRecord {
                booked_hours: call.booked_hours,
                actual_hours: None,
                regular: Some(regular),
                on_call: Some(on_call),
                called: Some(call.called),
                recommended: Some(call.call),
            };
            facts.push(self.merged_day(&call.service, report.date, day));
            let crew = call.crew.clone().map(|crew| Crew {
                came: Some(call.names_to_call().to_vec()),
                ..crew
            });
            facts
                .extend(crew.map(|crew| Fact::Crew(call.service.clone(), report.date, Some(crew))));
            let stored = self
                .records
                .history
                .get(&call.service, report.date)
                .copied()
                .unwrap_or_default();
            let replaced = [
                stored
                    .called
                    .filter(|old| *old != call.called)
                    .map(|old| format!("{old} called")),
                stored
                    .booked_hours
                    .filter(|old| Some(*old) != call.booked_hours)
                    .map(|old| format!("{} h booked", format::hours(old))),
            ];
            let replaced: Vec<String> = replaced.into_iter().flatten().collect();
            let was = if replaced.is_empty() {
                String::new()
            } else {
                format!(" (was {})", replaced.join(", "))
            };
            calls.push(format!("{} {}{was}", call.service, call.called));
        }
        if calls.is_empty() {
            refuse!("There is nothing to save yet. Give a service's booked hours first.");
        }
        Ok(self.propose(
            format!(
                "Saved the call-in for {}: {}",
                format::day(report.date),
                format::list(&calls)
            ),
            facts,
        ))
    }

    fn call_service(&self, date: Date, entry: &CallEntry) -> Result<ServiceCall> {
        let service = self.records.service_named(&entry.service)?;
        let (costs, usage) = (&self.settings.costs, &self.demand()?[&service].usage);
        let (staffing, source) = self.staffing_on(&service, date)?;
        let advice = entry
            .booked_hours
            .map(|hours| advise(costs, usage, staffing, hours))
            .transpose()?;
        let (call, options) =
            advice.map_or((0, Vec::new()), |advice| (advice.call, advice.options));
        let called = entry.called.unwrap_or(call);

        let crew = self
            .crew_on(&service, date)?
            .filter(|crew| crew.on_call.len() <= staffing.on_call as usize);
        let mut names = crew
            .as_ref()
            .map(|crew| crew.on_call.clone())
            .unwrap_or_default();
        let came = crew.as_ref().and_then(|crew| crew.came.as_ref());
        names.sort_by_key(|name| came.is_some_and(|came| !came.contains(name)));
        for passed in &entry.passed_over {
            let Some(place) = names
                .iter()
                .position(|name| text::fold(name) == text::fold(passed))
            else {
                refuse!(
                    "\"{passed}\" is not on {service}'s list for {}. Check the name.",
                    format::day(date)
                );
            };
            names[place..].rotate_left(1);
        }

        let (mut warnings, limits) = (Vec::new(), self.rules().of(&service).limits(date));
        if let Some(available) = limits
            .available
            .filter(|_| !limits.has_people_for(staffing) && date >= self.today)
        {
            warnings.push(format!(
                "{service} has only {available} of the {} planned, so this advice counts people who are away. \
                 Override the day with those who can come.",
                staffing.people()
            ));
        }
        if let Some(hours) = entry.booked_hours {
            let short = costs.people_short(hours, staffing.regular + called) as usize;
            let with_one_more = Staffing::new(staffing.regular, staffing.on_call + 1);
            let one_more_pays = best_call(
                &Costs {
                    not_called: 0.0,
                    ..*costs
                },
                usage,
                with_one_more,
                hours,
            ) > staffing.on_call;
            if short > 0 {
                let short = format::count(short, "person");
                warnings.push(format!(
                    "{service} is {short} short of covering the bookings, even at {} hours each.",
                    costs.longest_day()
                ));
            } else if one_more_pays && call == staffing.on_call {
                warnings.push(format!(
                    "{service}'s list is used up, and one more person would pay."
                ));
            }
        }
        if called > staffing.on_call {
            warnings.push(format!(
                "{service} calls {called}, which is more than the {} listed.",
                staffing.on_call
            ));
        }
        Ok(ServiceCall {
            thresholds: (1..=staffing.on_call.min(THRESHOLDS))
                .map(|nth| pays_from(costs, usage, staffing, nth))
                .collect(),
            question: entry
                .booked_hours
                .and_then(|hours| self.question_about(&service, hours)),
            booked_hours: entry.booked_hours,
            service,
            staffing,
            source,
            call,
            called,
            options,
            names,
            warnings,
            crew,
        })
    }

    fn staffing_on(&self, service: &str, date: Date) -> Result<(Staffing, Source)> {
        let records = &self.records;
        let overridden = records
            .overrides
            .get(service, date)
            .map(|set| (set.staffing, Source::Override));
        let published = records
            .published
            .get(service, date)
            .map(|staffing| (*staffing, Source::Published));
        let recorded = records
            .history
            .get(service, date)
            .and_then(DayRecord::staffing)
            .map(|staffing| (staffing, Source::Recorded));
        match recorded
            .filter(|_| date < self.today)
            .or(overridden)
            .or(published)
            .or(recorded)
        {
            Some(known) => Ok(known),
            None => Ok((
                self.plan(Month::of(date))?
                    .day(service, date)
                    .map(|day| day.staffing)
                    .unwrap_or_default(),
                Source::Draft,
            )),
        }
    }

    fn crew_on(&self, service: &str, date: Date) -> Result<Option<Crew>> {
        if self.records.staff_of(service).next().is_none() {
            return Ok(None);
        }
        Ok(self.roster(Month::of(date))?.crew(service, date).cloned())
    }

    /// Asks about hours far beyond all other days of the service.
    pub fn question_about(&self, service: &str, hours: f64) -> Option<String> {
        let known = self
            .records
            .history
            .days(service)
            .flat_map(|(_, day)| [day.booked_hours, day.actual_hours])
            .flatten();
        let most = known.filter(|known| *known != hours).reduce(f64::max)?;
        (hours > 2.0 * most + self.settings.costs.shift_hours).then(|| {
            let [typed, most, in_hours] = [hours, most, hours / 60.0].map(format::hours);
            format!(
                "Is {typed} h right for {service}? Its busiest day had {most} h. \
                If those were minutes, that is {in_hours} h."
            )
        })
    }

    pub(super) fn merged_day(&self, service: &str, date: Date, day: DayRecord) -> Fact {
        let stored = self
            .records
            .history
            .get(service, date)
            .copied()
            .unwrap_or_default();
        Fact::History(service.to_owned(), date, Some(stored.updated(day)))
    }
}

pub(super) fn no_repeats<'a>(mut names: impl Iterator<Item = &'a String>) -> Result<()> {
    let mut seen = BTreeSet::new();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => refuse!("{name} is given twice. Give it once."),
        None => Ok(()),
    }
}
