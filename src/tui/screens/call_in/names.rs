//! The day's people in one list, for marking who declines, comes or moves.

use std::collections::BTreeSet;

use derive_more::Display;

use crate::department::{CallReport, ServiceCall};
use crate::model::{PersonId, ServiceId};
use crate::present::{Column, Table, row};

#[derive(Clone)]
pub struct NameRow {
    pub name: PersonId,
    /// Where the person is assigned, or would come.
    pub service: ServiceId,
    pub status: CallStatus,
    pub moved_to: Option<ServiceId>,
    objection: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Display)]
pub enum CallStatus {
    #[display("to be phoned")]
    ToPhone,
    #[display("called in")]
    Called,
    #[display("off, and worth asking")]
    Asked,
    #[display("comes from outside the list")]
    FromOutside,
    #[display("on call")]
    Backup,
    #[display("declined")]
    Declined,
    #[display("on duty")]
    OnDuty,
    #[display("off")]
    Off,
}

impl NameRow {
    /// Those who are to be phoned come first, so that the cursor is on the next of them.
    fn rank(&self) -> u8 {
        match self.status {
            CallStatus::ToPhone | CallStatus::Asked => 0,
            CallStatus::Called | CallStatus::FromOutside | CallStatus::Declined => 1,
            CallStatus::OnDuty if self.moved_to.is_some() => 2,
            CallStatus::Backup => 3,
            CallStatus::OnDuty => 4,
            CallStatus::Off => 5,
        }
    }

    fn describe(&self) -> String {
        let mut words = self.status.to_string();
        words.extend(self.moved_to.iter().map(|to| format!(", moves to {to}")));
        words.extend(self.objection.iter().map(|why| format!(", but {why}")));
        words
    }
}

/// Each person once. Someone who is off stands under the busiest service that they can work in.
pub fn rows(report: &CallReport) -> Vec<NameRow> {
    let mut rows = Vec::new();
    for call in &report.services {
        rows.extend(rostered_rows(call, report));
    }
    let overtime = |call: &ServiceCall| call.expected.map_or(-1.0, |day| day.overtime_hours);
    let mut busiest_first = Vec::from_iter(&report.services);
    busiest_first.sort_by(|one, other| overtime(other).total_cmp(&overtime(one)));
    let mut seen = BTreeSet::from_iter(rows.iter().map(|row| row.name.clone()));
    for call in busiest_first {
        for one in call
            .could_come
            .iter()
            .filter(|one| seen.insert(one.name.clone()))
        {
            rows.push(NameRow {
                name: one.name.clone(),
                service: call.service.clone(),
                status: CallStatus::Off,
                moved_to: None,
                objection: one.objection.clone(),
            });
        }
    }
    rows.sort_by_key(NameRow::rank);
    rows
}

fn rostered_rows(call: &ServiceCall, report: &CallReport) -> Vec<NameRow> {
    let row = |name: &PersonId, status| {
        let transfer = report.moves.iter().find(|one| one.names.contains(name));
        NameRow {
            name: name.clone(),
            service: call.service.clone(),
            status,
            moved_to: transfer.map(|transfer| transfer.to.clone()),
            objection: None,
        }
    };
    let backup_row = |name| {
        let is_called = call.called_names.contains(name);
        let is_asked = call.ask.as_ref().is_some_and(|ask| ask.name == *name);
        let status = if is_called && call.saved_names.contains(name) {
            CallStatus::Called
        } else if is_called || is_asked {
            CallStatus::ToPhone
        } else if call.declined.contains(name) {
            CallStatus::Declined
        } else {
            CallStatus::Backup
        };
        row(name, status)
    };
    let mut rows = Vec::from_iter(call.names.iter().map(backup_row));
    let asked = call
        .ask
        .iter()
        .filter(|ask| !call.names.contains(&ask.name));
    rows.extend(asked.map(|ask| row(&ask.name, CallStatus::Asked)));
    rows.extend(
        call.from_outside
            .iter()
            .map(|name| row(name, CallStatus::FromOutside)),
    );
    rows.extend(
        call.on_duty
            .iter()
            .map(|name| row(name, CallStatus::OnDuty)),
    );
    rows
}

pub fn table(rows: &[NameRow]) -> Table {
    let rows = rows
        .iter()
        .map(|row| row![row.name, row.service, row.describe()]);
    Table::new(["Name", "Service", "That day"].map(Column::text), rows)
}
