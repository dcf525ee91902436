//! Lists of leave.

use std::collections::BTreeMap;

use super::people::StaffNames;
use super::reader::{Compared, Reader};
use crate::import::field::Field;
use crate::import::message::{Doubt, Fault, Problem};
use crate::model::{Edit, Fact, Leave, PersonId};

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let spans = reader.spans()?;
    let staff = StaffNames::of(edit.records());
    let mut given: BTreeMap<PersonId, Vec<Leave>> = BTreeMap::new();
    let stored = edit.records().leave.clone();
    for row in reader.good_rows() {
        let Some((name, spell)) = reader.listed_person(row, &staff).zip(spans[row]) else {
            continue;
        };
        if spell.to < spell.from {
            reader.reject(row, Field::End, Fault::LeaveBackwards);
            continue;
        }
        let spells = edit.records().leave_with(&name, spell);
        given.entry(name.clone()).or_default().push(spell);
        let differs = edit.set(Fact::Leave(name, Some(spells)));
        // Leave is only ever added to, so no row counts as changed.
        reader.count_stored(Compared {
            existed: false,
            differs,
        });
        reader.note_date(spell.from);
        reader.note_date(spell.to);
    }
    let is_shortened = |(name, given): &(PersonId, Vec<Leave>)| {
        stored
            .get(name)
            .into_iter()
            .flatten()
            .any(|&spell| is_given_in_part(spell, given))
    };
    let names: Vec<PersonId> = given
        .into_iter()
        .filter(is_shortened)
        .map(|(name, _)| name)
        .collect();
    if !names.is_empty() {
        reader.warn(Doubt::LeaveStaysLonger { names });
    }
    Ok(())
}

fn is_given_in_part(stored: Leave, given: &[Leave]) -> bool {
    let is_given = |date| given.iter().any(|spell| spell.covers(date));
    stored.days().any(is_given) && !stored.days().all(is_given)
}
