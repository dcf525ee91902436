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
    Assignment, ChangeLog, Contract, DateRange, Leave, NewSetting, Person, PersonId, Records,
    Reversal, ServiceId, SettingKey, Staffing, date,
};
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

fn pair(key: &str, value: &str) -> [NewSetting; 1] {
    [NewSetting::new(key.parse::<SettingKey>().unwrap(), value)]
}

fn january() -> Month {
    Month::of(date("2027-01-01"))
}

fn commit(
    department: &mut Department,
    propose: impl FnMut(&DepartmentState) -> Result<Proposal>,
) -> ChangeOutcome {
    department.change(propose).unwrap()
}

fn reverse(department: &mut Department, reversal: Reversal) -> Result<ChangeOutcome> {
    let pending = department.prepare_reversal(reversal)?;
    department.commit(pending)
}

fn submit(department: &mut Department, seen: SeenProposal) -> Result<ChangeOutcome> {
    let pending = department.prepare(seen)?;
    department.commit(pending)
}

fn on_day(department: &mut Department, today: &str) {
    department.set_trial(Some(date(today)), &[]).unwrap();
}

fn import(department: &mut Department, table: &str) -> ChangeOutcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    department
        .import(&[file.path().to_owned()], &Default::default())
        .unwrap()
        .1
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

fn save_call(department: &mut Department, day: &str, entry: CallEntry) -> ChangeOutcome {
    commit(department, |now| {
        now.call_in().save_call(
            &now.call_in()
                .call(date(day), std::slice::from_ref(&entry))?,
        )
    })
}

fn advice(department: &Department, day: &str, entry: CallEntry) -> ServiceCall {
    department
        .state()
        .call_in()
        .call(date(day), &[entry])
        .unwrap()
        .services
        .remove(0)
}

fn publish(department: &mut Department) -> ChangeOutcome {
    commit(department, |now| {
        now.publishing().publish(january(), SolveMethod::Exact)
    })
}

fn staffing(department: &Department) -> Vec<Staffing> {
    department
        .plan(january())
        .unwrap()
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
