//! The day's answer: whom to phone and whom to move, a line for each thing to do.

use derive_more::Display;

use crate::department::{CallReport, ServiceCall, Transfer};
use crate::model::PersonId;
use crate::model::format::{self, Currency};

/// In the order in which they are shown: first what is still to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display)]
#[display(rename_all = "UPPERCASE")]
pub enum Verb {
    Phone,
    Ask,
    Move,
    Cancel,
    Comes,
    Called,
    Moved,
}

pub struct Step {
    pub verb: Verb,
    pub people: Vec<String>,
    /// To follow their names: `for General`.
    pub place: String,
    /// The same where there is little room: `General`.
    pub in_brief: String,
    pub remark: Option<String>,
}

impl Verb {
    /// In cells, with a gap after the longest.
    pub const WIDTH: u16 = 8;

    pub fn is_done(self) -> bool {
        self >= Self::Comes
    }
}

impl Step {
    /// `Blue Crane, from Neuro to General: saves $2,140`.
    pub fn in_words(&self) -> String {
        let mut words = format!("{}, {}", format::commas(&self.people), self.place);
        words.extend(self.remark.iter().map(|remark| format!(": {remark}")));
        words
    }
}

/// A day that `has_passed` leaves nothing to do.
pub fn all(report: &CallReport, has_passed: bool, currency: &Currency) -> Vec<Step> {
    let mut steps = Vec::new();
    for call in report
        .services
        .iter()
        .filter(|call| call.expected.is_some())
    {
        steps.extend(calls(call, has_passed));
        steps.extend(ask(call, currency));
    }
    for transfer in &report.moves {
        let is_done = transfer.is_saved || has_passed;
        let mut step = of_transfer(if is_done { Verb::Moved } else { Verb::Move }, transfer);
        step.remark = transfer
            .saving
            .map(|saving| worth(saving, transfer.is_for_cover, currency));
        steps.push(step);
    }
    for transfer in report.moves_dropped.iter().filter(|_| !has_passed) {
        steps.push(Step {
            remark: Some("no longer moves".to_owned()),
            ..of_transfer(Verb::Cancel, transfer)
        });
    }
    steps.retain(|step| !step.people.is_empty());
    steps.sort_by_key(|step| step.verb);
    steps
}

fn calls(call: &ServiceCall, has_passed: bool) -> Vec<Step> {
    let service = &call.service;
    let step = |verb, names: &[&PersonId], unnamed: usize| Step {
        verb,
        people: format::people(names, names.len() + unnamed),
        place: format!("for {service}"),
        in_brief: service.to_string(),
        remark: None,
    };
    let is_saved = |name: &&PersonId| has_passed || call.saved_names.contains(name);
    let (called, to_phone): (Vec<_>, Vec<_>) = call.called_names.iter().partition(is_saved);
    let outsiders = Vec::from_iter(&call.from_outside);
    let is_sent_home = |name: &&PersonId| {
        !has_passed
            && call.names.contains(name)
            && !call.called_names.contains(name)
            && !call.declined.contains(name)
    };
    let sent_home = Vec::from_iter(call.saved_names.iter().filter(is_sent_home));

    let unnamed = (call.called as usize).saturating_sub(call.called_names.len());
    let saved = (call.saved_calls.unwrap_or(0) as usize).saturating_sub(call.saved_names.len());
    let saved = if has_passed { unnamed } else { saved };
    let is_unknown = has_passed && call.saved_calls.is_none() && call.is_saved;
    if is_unknown {
        return Vec::new();
    }
    vec![
        step(Verb::Phone, &to_phone, unnamed.saturating_sub(saved)),
        step(Verb::Called, &called, unnamed.min(saved)),
        Step {
            remark: Some("from outside the list".to_owned()),
            ..step(Verb::Comes, &outsiders, 0)
        },
        Step {
            remark: Some("no longer needed".to_owned()),
            ..step(Verb::Cancel, &sent_home, saved.saturating_sub(unnamed))
        },
    ]
}

fn ask(call: &ServiceCall, currency: &Currency) -> Option<Step> {
    let ask = call.ask.as_ref()?;
    Some(Step {
        verb: Verb::Ask,
        people: vec![ask.name.to_string()],
        place: format!("who is off, for {}", call.service),
        in_brief: call.service.to_string(),
        remark: Some(worth(ask.saving, ask.is_for_cover, currency)),
    })
}

fn of_transfer(verb: Verb, transfer: &Transfer) -> Step {
    let Transfer { from, to, .. } = transfer;
    Step {
        verb,
        people: format::people(&transfer.names, transfer.count as usize),
        place: format!("from {from} to {to}"),
        in_brief: format!("{from} → {to}"),
        remark: None,
    }
}

/// The cover penalty is never paid, so a saving that holds it is not given as money.
fn worth(saving: f64, is_for_cover: bool, currency: &Currency) -> String {
    if is_for_cover {
        return "needed for cover".to_owned();
    }
    let verb = if saving < 0.0 { "costs" } else { "saves" };
    format!("{verb} {}", currency.amount(saving.abs()))
}
