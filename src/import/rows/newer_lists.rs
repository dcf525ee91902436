//! What a newer staff list or list of leave changes, and what it no longer has.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::message::Warning;
use crate::import::options::Options;
use crate::import::summary::{ImportSummary, Replacement};
use crate::model::{Date, Edit, Fact, Leave, Person, PersonId, Records, Span, format, text};

/// All the lists of one import count as one.
pub struct NewerLists {
    /// As they were stored before it.
    old_people: BTreeMap<PersonId, Person>,
    old_leave: BTreeMap<PersonId, Vec<Leave>>,
    /// Empty where it has no staff list.
    pub people: BTreeSet<PersonId>,
    pub leave: BTreeMap<PersonId, Vec<Leave>>,
    pub has_leave: bool,
    /// Whether bad rows were skipped, whose people would wrongly seem to be gone.
    pub is_incomplete: bool,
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
        options: &Options,
        today: Date,
        edit: &mut Edit,
        summary: &mut ImportSummary,
    ) {
        let mut options = options.clone();
        if options.replace && self.is_incomplete {
            options.replace = false;
            summary.warnings.push(Warning::NotReplaced);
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
        options: &Options,
        today: Date,
        edit: &mut Edit,
        summary: &mut ImportSummary,
    ) {
        // A list with no service column is of that one service.
        let is_in_scope = |person: &Person| {
            let service = [&person.terms_on(today).service];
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
                .push(Warning::PeopleNotListed { names, front_end });
        }
        for (name, old) in &self.old_people {
            let new = edit.records().people.get(name);
            if new != Some(old) {
                summary.replaces.push(Replacement {
                    what: name.to_string(),
                    old: old.in_words(),
                    new: new.map_or("off the staff list".to_owned(), Person::in_words),
                });
            }
        }
    }

    fn settle_leave(
        &self,
        options: &Options,
        today: Date,
        edit: &mut Edit,
        summary: &mut ImportSummary,
    ) {
        let front_end = options.front_end;
        let mut missing = Vec::new();
        for (name, old_spells) in &self.old_leave {
            let listed = Span::joined(self.leave.get(name).cloned().unwrap_or_default());
            let mut kept = listed.clone();
            for &stored in old_spells {
                let copies = Vec::from_iter(
                    listed
                        .iter()
                        .copied()
                        .filter(|spell| spell.overlaps(stored)),
                );
                let is_shortened = !stored.is_covered(&copies);
                let gets_its_end =
                    stored.end().is_none() && copies.iter().any(|spell| spell.from <= stored.from);
                // Leave that has been taken is what happened, unless the list corrects it.
                let taken = stored.without(Span {
                    from: today,
                    to: Span::NO_END,
                });
                let now = if copies.is_empty() {
                    Vec::from_iter(taken)
                } else {
                    copies.clone()
                };
                if now == [stored] {
                    kept.push(stored);
                } else if options.replace || gets_its_end || !is_shortened {
                    kept.extend(&now);
                    summary.replaces.extend(shown(name, stored, &now));
                } else {
                    kept.push(stored);
                    if copies.is_empty() {
                        missing.push((name.clone(), stored));
                    } else {
                        summary.warnings.push(Warning::LeaveStaysLonger {
                            name: name.clone(),
                            stored,
                            listed: copies,
                            front_end,
                        });
                    }
                }
                // Days that follow one another stay one spell, however the list cuts them.
                if !is_shortened {
                    kept.push(stored);
                }
            }
            if edit.records().people.contains_key(name) {
                let spells = Some(Span::joined(kept)).filter(|spells| !spells.is_empty());
                edit.set(Fact::Leave(name.clone(), spells));
            }
        }
        if !missing.is_empty() {
            summary.warnings.push(Warning::LeaveNotListed {
                spells: missing,
                front_end,
            });
        }
    }
}

/// `None` where they are the same days.
fn shown(name: &PersonId, stored: Leave, now: &[Leave]) -> Option<Replacement> {
    let is_within = now.iter().all(|spell| spell.is_covered(&[stored]));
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

/// Today is her last day. Someone who has not yet started is taken off the list.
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
