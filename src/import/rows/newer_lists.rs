//! What a newer staff list or list of leave changes, and what it no longer has.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::message::ImportWarning;
use crate::import::options::ImportOptions;
use crate::import::summary::{ImportSummary, Replacement};
use crate::model::{Date, DateRange, Edit, Fact, Leave, Person, PersonId, Records, format, text};

/// All the lists of one import count as one.
pub struct NewerLists {
    old_people: BTreeMap<PersonId, Person>,
    old_leave: BTreeMap<PersonId, Vec<Leave>>,
    /// Empty where it has no staff list.
    pub people: BTreeSet<PersonId>,
    pub leave: BTreeMap<PersonId, Vec<Leave>>,
    pub has_leave: bool,
    /// Whether bad rows were skipped, whose people would wrongly seem to be gone.
    pub is_incomplete: bool,
}

enum LeaveOutcome {
    /// It is not listed, but it is over.
    Taken,
    /// Each of its days is listed.
    Covered,
    Replaced {
        by: Vec<Leave>,
    },
    /// It stays, with a warning.
    NotListed,
    /// Only a part is listed. It stays whole, with a warning.
    StaysLonger,
}

impl NewerLists {
    pub fn over(records: &Records) -> Self {
        Self {
            old_people: records.people.clone(),
            old_leave: records.leave.clone(),
            people: BTreeSet::new(),
            leave: BTreeMap::new(),
            has_leave: false,
            is_incomplete: false,
        }
    }

    pub fn settle(
        &self,
        options: &ImportOptions,
        today: Date,
        edit: &mut Edit,
        summary: &mut ImportSummary,
    ) {
        let mut options = options.clone();
        if options.replace && self.is_incomplete {
            options.replace = false;
            summary.warnings.push(ImportWarning::NotReplaced);
        }
        if !self.people.is_empty() {
            self.settle_people(&options, today, edit, summary);
        }
        if self.has_leave {
            self.settle_leave(&options, today, edit, summary);
        }
    }

    fn settle_people(
        &self,
        options: &ImportOptions,
        today: Date,
        edit: &mut Edit,
        summary: &mut ImportSummary,
    ) {
        // A list with no service column is of that one service.
        let is_in_scope = |person: &Person| {
            let service = [&person.contract_on(today).service];
            options
                .service
                .as_ref()
                .is_none_or(|only| text::find(service, only).is_some())
        };
        let is_missing = |(name, person): &(&PersonId, &Person)| {
            !self.people.contains(*name)
                && person.ends.is_none_or(|ends| ends > today)
                && is_in_scope(person)
        };
        let names = Vec::from_iter(
            self.old_people
                .iter()
                .filter(is_missing)
                .map(|(name, _)| name.clone()),
        );
        if options.replace {
            for name in &names {
                end_person(name, today, edit);
            }
        } else if !names.is_empty() {
            let front_end = options.front_end;
            summary
                .warnings
                .push(ImportWarning::PeopleNotListed { names, front_end });
        }
        for (name, old) in &self.old_people {
            let new = edit.records().people.get(name);
            if new != Some(old) {
                summary.replaces.push(Replacement {
                    what: name.to_string(),
                    old: old.describe(),
                    new: new.map_or("off the staff list".to_owned(), Person::describe),
                });
            }
        }
    }

    fn settle_leave(
        &self,
        options: &ImportOptions,
        today: Date,
        edit: &mut Edit,
        summary: &mut ImportSummary,
    ) {
        let front_end = options.front_end;
        let mut missing = Vec::new();
        for (name, old_leaves) in &self.old_leave {
            let in_files = DateRange::joined(self.leave.get(name).cloned().unwrap_or_default());
            let mut kept = in_files.clone();
            for &stored in old_leaves {
                let copies = Vec::from_iter(
                    in_files
                        .iter()
                        .copied()
                        .filter(|leave| leave.overlaps(stored)),
                );
                match LeaveOutcome::of(stored, &copies, today, options.replace) {
                    LeaveOutcome::Taken => kept.push(stored),
                    LeaveOutcome::Covered => {
                        // Days that follow one another stay one leave, however the list cuts them.
                        kept.push(stored);
                        summary.replaces.extend(shown(name, stored, &copies));
                    }
                    LeaveOutcome::Replaced { by } => {
                        summary.replaces.extend(shown(name, stored, &by));
                        kept.extend(by);
                    }
                    LeaveOutcome::NotListed => {
                        kept.push(stored);
                        missing.push((name.clone(), stored));
                    }
                    LeaveOutcome::StaysLonger => {
                        kept.push(stored);
                        summary.warnings.push(ImportWarning::LeaveStaysLonger {
                            name: name.clone(),
                            stored,
                            in_files: copies,
                            front_end,
                        });
                    }
                }
            }
            if edit.records().people.contains_key(name) {
                let leaves = Some(DateRange::joined(kept)).filter(|leaves| !leaves.is_empty());
                edit.set(Fact::Leave(name.clone(), leaves));
            }
        }
        if !missing.is_empty() {
            summary.warnings.push(ImportWarning::LeaveNotListed {
                leaves: missing,
                front_end,
            });
        }
    }
}

impl LeaveOutcome {
    /// `copies` are the listed leaves that overlap `stored`, in order.
    fn of(stored: Leave, copies: &[Leave], today: Date, may_replace: bool) -> Self {
        if copies.is_empty() {
            Self::of_missing(stored, today, may_replace)
        } else if stored.is_covered(copies) {
            Self::Covered
        } else if may_replace || gets_its_end(stored, copies) {
            let by = copies.to_vec();
            Self::Replaced { by }
        } else {
            Self::StaysLonger
        }
    }

    /// Its days before today are what happened, and stay.
    fn of_missing(stored: Leave, today: Date, may_replace: bool) -> Self {
        if stored.to < today {
            Self::Taken
        } else if may_replace {
            let coming = DateRange {
                from: today,
                to: DateRange::NO_END,
            };
            let by = stored.without(coming).collect();
            Self::Replaced { by }
        } else {
            Self::NotListed
        }
    }
}

fn gets_its_end(stored: Leave, copies: &[Leave]) -> bool {
    stored.end().is_none() && copies.iter().any(|leave| leave.from <= stored.from)
}

/// `None` where they are the same days.
fn shown(name: &PersonId, stored: Leave, now: &[Leave]) -> Option<Replacement> {
    let is_within = now.iter().all(|leave| leave.is_covered(&[stored]));
    (!is_within || !stored.is_covered(now)).then(|| Replacement {
        what: format!("{name}'s leave"),
        old: stored.to_string(),
        new: if now.is_empty() {
            "removed".to_owned()
        } else {
            format::list(now)
        },
    })
}

/// Makes today the last day. Someone who has not yet started is taken off the list.
pub fn end_person(name: &PersonId, today: Date, edit: &mut Edit) {
    let Some(person) = edit.records().people.get(name) else {
        return;
    };
    let ended = Person {
        ends: person.ends.filter(|ends| *ends < today).or(Some(today)),
        ..person.clone()
    };
    if ended.ends_before_starting() {
        edit.remove_person(name);
    } else {
        edit.set(Fact::Person(name.clone(), Some(ended)));
    }
}
