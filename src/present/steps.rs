//! The day's instructions: whom to phone and whom to move.

use std::collections::BTreeMap;

use derive_more::Display;

use crate::department::{CallReport, ServiceCall, Transfer};
use crate::model::format::{self, Currency};
use crate::model::{PersonId, ServiceId};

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

pub struct CallStep {
    pub verb: Verb,
    pub people: Vec<String>,
    /// To follow their names: `for General`.
    pub target: String,
    /// The same where there is little room: `General`.
    pub short_target: String,
    pub remark: Option<String>,
}

impl Verb {
    /// In cells, with a gap after the longest.
    pub const WIDTH: u16 = 8;

    pub fn is_done(self) -> bool {
        self >= Self::Comes
    }
}

impl CallStep {
    /// `Blue Crane, from Neuro to General: saves $2,140`.
    pub fn describe(&self) -> String {
        let mut words = format!("{}, {}", format::commas(&self.people), self.target);
        words.extend(self.remark.iter().map(|remark| format!(": {remark}")));
        words
    }
}

/// A day that `has_passed` leaves nothing to do.
pub fn all(report: &CallReport, has_passed: bool, currency: &Currency) -> Vec<CallStep> {
    let mut steps = Vec::new();
    let is_unknown = |call: &ServiceCall| has_passed && call.saved_calls.is_none() && call.is_saved;
    let decided = report
        .services
        .iter()
        .filter(|call| call.expected.is_some());
    for call in decided.filter(|call| !is_unknown(call)) {
        steps.extend(calls(call, &report.moves, has_passed));
    }
    for call in &report.services {
        steps.extend(ask(call, currency));
        steps.extend(call.covers.iter().map(|cover| CallStep {
            verb: if has_passed {
                Verb::Called
            } else {
                Verb::Comes
            },
            people: vec![cover.name.to_string()],
            target: format!("for {}", call.service),
            short_target: call.service.to_string(),
            remark: Some(format!("covers for {}", cover.absent)),
        }));
    }
    for transfer in &report.moves {
        steps.extend(moves(transfer, has_passed, currency));
    }
    for transfer in report.moves_dropped.iter().filter(|_| !has_passed) {
        steps.push(CallStep {
            remark: Some("no longer moves".to_owned()),
            ..of_transfer(Verb::Cancel, transfer)
        });
    }
    steps.retain(|step| !step.people.is_empty());
    steps.sort_by_key(|step| step.verb);
    steps
}

fn calls(call: &ServiceCall, moves: &[Transfer], has_passed: bool) -> Vec<CallStep> {
    let home = &call.service;
    let step = |verb, service: &ServiceId, people| CallStep {
        verb,
        people,
        target: format!("for {service}"),
        short_target: service.to_string(),
        remark: (service != home).then(|| format!("on {home}'s list")),
    };
    let mut groups: BTreeMap<(Verb, &ServiceId), Vec<&PersonId>> = BTreeMap::new();
    for name in &call.called_names {
        let is_done = has_passed || call.saved_names.contains(name);
        let verb = if is_done {
            Verb::Called
        } else if call.confirmed.contains(name) {
            Verb::Comes
        } else {
            Verb::Phone
        };
        let transfer = moves.iter().find(|transfer| transfer.names.contains(name));
        let service = transfer.map_or(home, |transfer| &transfer.to);
        groups.entry((verb, service)).or_default().push(name);
    }

    let unnamed = (call.called as usize).saturating_sub(call.called_names.len());
    let saved = (call.saved_calls.unwrap_or(0) as usize).saturating_sub(call.saved_names.len());
    let saved = if has_passed { unnamed } else { saved };
    let mut steps = Vec::new();
    for (verb, unnamed) in [
        (Verb::Phone, unnamed.saturating_sub(saved)),
        (Verb::Called, unnamed.min(saved)),
    ] {
        let names = groups.remove(&(verb, home)).unwrap_or_default();
        steps.push(step(
            verb,
            home,
            format::people(&names, names.len() + unnamed),
        ));
    }
    for ((verb, service), names) in groups {
        steps.push(step(verb, service, format::strings(names)));
    }
    let verb = if has_passed {
        Verb::Called
    } else {
        Verb::Comes
    };
    steps.push(CallStep {
        remark: Some("from outside the list".to_owned()),
        ..step(verb, home, format::strings(&call.from_outside))
    });
    let names = Vec::from_iter(call.sent_home().filter(|_| !has_passed));
    let people = format::people(&names, names.len() + saved.saturating_sub(unnamed));
    steps.push(CallStep {
        remark: Some("no longer needed".to_owned()),
        ..step(Verb::Cancel, home, people)
    });
    steps
}

fn ask(call: &ServiceCall, currency: &Currency) -> Option<CallStep> {
    let ask = call.ask.as_ref()?;
    let service = &call.service;
    let target = match &ask.covers_for {
        Some(absent) => format!("to cover for {absent} in {service}"),
        None => format!("who is off, for {service}"),
    };
    let remark = match call.expected {
        None => None,
        Some(_) if ask.saving < 0.0 && !ask.is_for_cover => {
            Some("the bookings can do without".to_owned())
        }
        Some(_) => Some(worth(ask.saving, ask.is_for_cover, currency)),
    };
    Some(CallStep {
        verb: Verb::Ask,
        people: vec![ask.name.to_string()],
        target,
        short_target: call.service.to_string(),
        remark,
    })
}

/// Those who have yet to be told stand apart. Only a line that has them all says what they save.
fn moves(transfer: &Transfer, has_passed: bool, currency: &Currency) -> Vec<CallStep> {
    let new = if has_passed { &[][..] } else { &transfer.new };
    let is_new = |name: &&PersonId| new.iter().any(|loan| loan.is_of(name));
    let (to_tell, told): (Vec<_>, Vec<_>) = transfer.names.iter().partition(is_new);
    let step = |verb, names, number| CallStep {
        people: format::people(names, number),
        ..of_transfer(verb, transfer)
    };
    let mut steps = vec![
        step(Verb::Move, to_tell, new.len()),
        step(Verb::Moved, told, transfer.count as usize - new.len()),
    ];
    steps.retain(|step| !step.people.is_empty());
    if let [whole] = &mut steps[..] {
        let saving = transfer.saving;
        whole.remark = saving.map(|saving| worth(saving, transfer.is_for_cover, currency));
    }
    steps
}

fn of_transfer(verb: Verb, transfer: &Transfer) -> CallStep {
    let Transfer { from, to, .. } = transfer;
    CallStep {
        verb,
        people: format::people(&transfer.names, transfer.count as usize),
        target: format!("from {from} to {to}"),
        short_target: format!("{from} → {to}"),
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
