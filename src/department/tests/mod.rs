//! What the department's tests share.

mod call_in;
mod day;
mod figures;
pub mod people;
mod publishing;
mod record;
mod revising;
mod sequences;
mod services;
mod sharing;
mod statement;
mod undo;
mod what_if;

use std::collections::BTreeMap;

use super::*;
use crate::department::Failure;
use crate::model::{
    Assignment, ChangeLog, Contract, Crew, DateRange, KeyValue, Leave, NewSetting, Person,
    PersonId, Records, Reversal, ServiceId, SettingKey, Staffing, date,
};
use crate::roster::repair::{CoverChoice, VacancyOptions};
use crate::solve::SolveMethod;
use crate::testing::ToText;

impl DepartmentState {
    /// As an imported list of leave does, whose vacancies are covered at once.
    pub fn add_leave(&self, name: &PersonId, leave: Leave) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let past_assignments = self
            .staff()
            .past_days_warning(&name, |date| leave.covers(date));
        let summary = format!("Gave {name} leave on {leave}");
        let leaves = Some(self.records.leave_with(&name, leave));
        let fact = crate::model::Fact::Leave(name, leaves);
        Ok(self.propose(summary, [fact]).warn(past_assignments))
    }
}

impl Department {
    fn apply(
        &mut self,
        propose: impl FnMut(&DepartmentState) -> Result<Proposal>,
    ) -> ChangeOutcome {
        self.change(propose).unwrap()
    }

    fn import_text(&mut self, table: &str) -> ChangeOutcome {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, table).unwrap();
        self.import(&[file.path().to_owned()], &Default::default())
            .unwrap()
            .1
    }

    fn set_today(&mut self, today: &str) {
        self.set_trial(Some(date(today)), &[]).unwrap();
    }

    fn save_call(&mut self, day: &str, entry: CallEntry) -> ChangeOutcome {
        self.save_calls(date(day), &[entry])
    }

    fn save_calls(&mut self, day: Date, entries: &[CallEntry]) -> ChangeOutcome {
        self.apply(|now| now.call_in().save_call(&now.call_in().call(day, entries)?))
    }

    fn publish(&mut self) -> ChangeOutcome {
        self.apply(|now| now.publishing().publish(january(), SolveMethod::Exact))
    }

    /// `KEY=VALUE`s with spaces between them.
    fn set(&mut self, settings: &str) -> ChangeOutcome {
        let typed: Vec<KeyValue> = settings
            .split(' ')
            .map(|one| one.parse().unwrap())
            .collect();
        self.apply(|now| {
            now.config()
                .change_settings(&now.config().settings_in(&typed)?)
        })
    }

    fn reverse(&mut self, reversal: Reversal) -> Result<ChangeOutcome> {
        let pending = self.prepare_reversal(reversal)?;
        self.commit(pending)
    }

    fn submit(&mut self, seen: SeenProposal) -> Result<ChangeOutcome> {
        let pending = self.prepare(seen)?;
        self.commit(pending)
    }

    fn override_day(&mut self, service: &str, day: Date, staffing: Staffing) -> ChangeOutcome {
        self.apply(|now| {
            now.overrides()
                .override_day(&service.into(), day, staffing, "")
        })
    }

    fn away_on(&mut self, name: &str, day: Date, cover: Option<&CoverChoice>) -> ChangeOutcome {
        let leave = DateRange::single(day);
        self.apply(|now| now.absences().away(name, leave, cover, RestPolicy::Enforce))
    }

    fn call(&self, day: Date, entries: &[CallEntry]) -> Result<CallReport> {
        self.state().call_in().call(day, entries)
    }

    fn crew(&self, service: &str, day: Date) -> &Crew {
        self.state.records.crews.get(&service.into(), day).unwrap()
    }

    fn vacancies_on(&self, day: Date) -> Vec<VacancyOptions> {
        let absences = self.state().absences();
        absences
            .vacancy_options(None, DateRange::single(day))
            .unwrap()
    }

    fn january(&self) -> MonthPlan {
        self.plan(january()).unwrap()
    }
}

fn pair(key: &str, value: &str) -> [NewSetting; 1] {
    [NewSetting::new(key.parse::<SettingKey>().unwrap(), value)]
}

fn january() -> Month {
    Month::of(date("2027-01-01"))
}

fn booked(service: &ServiceId, hours: f64) -> CallEntry {
    CallEntry {
        booked_hours: Some(hours),
        ..CallEntry::blank(service.clone())
    }
}

fn declining(names: impl IntoIterator<Item = PersonId>) -> BTreeMap<PersonId, CallAnswer> {
    names
        .into_iter()
        .map(|name| (name, CallAnswer::Declines))
        .collect()
}

fn advice(department: &Department, day: &str, entry: CallEntry) -> ServiceCall {
    department
        .call(date(day), &[entry])
        .unwrap()
        .services
        .remove(0)
}

fn staffing(department: &Department) -> Vec<Staffing> {
    department
        .january()
        .days
        .iter()
        .map(|day| day.staffing)
        .collect()
}

fn facts(department: &Department) -> Records {
    Records {
        log: ChangeLog::default(),
        ..Records::clone(&department.state().records)
    }
}

fn shared() -> (tempfile::TempDir, Department, Department) {
    let folder = tempfile::tempdir().unwrap();
    let mut one = Department::sample().unwrap();
    one.save_as(&folder.path().join("shared")).unwrap();
    let mut other = Department::open(folder.path().join("shared")).unwrap();
    other.set_trial(Some(one.state().today), &[]).unwrap();
    (folder, one, other)
}
