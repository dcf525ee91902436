//! Lists of leave.

use super::people::StaffNames;
use super::reader::{Compared, Reader};
use crate::import::field::Field;
use crate::import::message::{Fault, Problem};
use crate::model::{Edit, Fact};

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let spans = reader.spans()?;
    let staff = StaffNames::of(edit.records());
    for row in reader.good_rows() {
        let Some((name, spell)) = reader.listed_person(row, &staff).zip(spans[row]) else {
            continue;
        };
        if spell.to < spell.from {
            reader.reject(row, Field::End, Fault::LeaveBackwards);
            continue;
        }
        let spells = edit.records().leave_with(&name, spell);
        let differs = edit.set(Fact::Leave(name, Some(spells)));
        // Leave is only ever added to, so no row counts as changed.
        reader.count_stored(Compared {
            existed: false,
            differs,
        });
        reader.note_date(spell.from);
        reader.note_date(spell.to);
    }
    Ok(())
}
