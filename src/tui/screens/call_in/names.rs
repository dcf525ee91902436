//! The day's people in one list, on which she marks who declines, comes or moves.

use std::collections::BTreeSet;

use derive_more::Display;

use crate::department::{CallReport, ServiceCall};
use crate::model::{PersonId, ServiceId};
use crate::present::{Column, Table, row};

#[derive(Clone)]
pub struct Row {
    pub name: PersonId,
    /// Where she has her place, or would come.
    pub service: ServiceId,
    pub part: Part,
    pub moved_to: Option<ServiceId>,
    objection: Option<String>,
}

/// What she has to do with the day.
#[derive(Clone, Copy, PartialEq, Display)]
pub enum Part {
    #[display("to be phoned")]
    ToPhone,
    #[display("called in")]
    Called,
    #[display("off, and worth asking")]
    Asked,
    #[display("comes from outside the list")]
    FromOutside,
    #[display("on call")]
    Listed,
    #[display("declined")]
    Declined,
    #[display("on duty")]
    OnDuty,
    #[display("off")]
    Off,
}

impl Row {
    /// Those who are to be phoned come first, so that the cursor is on the next of them.
    fn rank(&self) -> u8 {
        match self.part {
            Part::ToPhone | Part::Asked => 0,
            Part::Called | Part::FromOutside | Part::Declined => 1,
            Part::OnDuty if self.moved_to.is_some() => 2,
            Part::Listed => 3,
            Part::OnDuty => 4,
            Part::Off => 5,
        }
    }

    fn in_words(&self) -> String {
        let mut words = self.part.to_string();
        words.extend(self.moved_to.iter().map(|to| format!(", moves to {to}")));
        words.extend(self.objection.iter().map(|why| format!(", but {why}")));
        words
    }
}

/// Each person once. Someone who is off stands under the busiest service that she can work in.
pub fn rows(report: &CallReport) -> Vec<Row> {
    let mut rows = Vec::new();
    for call in &report.services {
        rows.extend(with_a_part(call, report));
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
            rows.push(Row {
                name: one.name.clone(),
                service: call.service.clone(),
                part: Part::Off,
                moved_to: None,
                objection: one.objection.clone(),
            });
        }
    }
    rows.sort_by_key(Row::rank);
    rows
}

fn with_a_part(call: &ServiceCall, report: &CallReport) -> Vec<Row> {
    let row = |name: &PersonId, part| {
        let hers = report.moves.iter().find(|one| one.names.contains(name));
        Row {
            name: name.clone(),
            service: call.service.clone(),
            part,
            moved_to: hers.map(|transfer| transfer.to.clone()),
            objection: None,
        }
    };
    let of_the_list = |name| {
        let is_called = call.called_names.contains(name);
        let is_asked = call.ask.as_ref().is_some_and(|ask| ask.name == *name);
        let part = if is_called && call.saved_names.contains(name) {
            Part::Called
        } else if is_called || is_asked {
            Part::ToPhone
        } else if call.declined.contains(name) {
            Part::Declined
        } else {
            Part::Listed
        };
        row(name, part)
    };
    let mut rows = Vec::from_iter(call.names.iter().map(of_the_list));
    let asked = call
        .ask
        .iter()
        .filter(|ask| !call.names.contains(&ask.name));
    rows.extend(asked.map(|ask| row(&ask.name, Part::Asked)));
    rows.extend(
        call.from_outside
            .iter()
            .map(|name| row(name, Part::FromOutside)),
    );
    rows.extend(call.on_duty.iter().map(|name| row(name, Part::OnDuty)));
    rows
}

pub fn table(rows: &[Row]) -> Table {
    let rows = rows
        .iter()
        .map(|row| row![row.name, row.service, row.in_words()]);
    Table::new(["Name", "Service", "That day"].map(Column::text), rows)
}
