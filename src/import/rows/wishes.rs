//! Lists of wishes.

use std::collections::HashMap;

use super::people::StaffNames;
use super::reader::{Compared, Reader};
use crate::import::field::Field;
use crate::import::meaning::key;
use crate::import::message::{Fault, Problem};
use crate::model::{Edit, Fact, Wish};

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let spans = reader.spans()?;
    let wishes = reader.values(Field::Wish, |cell| match key(&cell.to_string()).as_str() {
        "off" | "dayoff" | "free" => Ok(Wish::Off),
        "on" | "onduty" | "duty" | "work" => Ok(Wish::On),
        _ => Err(Fault::NotAWish),
    });
    let staff = StaffNames::of(edit.records());
    let mut given = HashMap::new();
    for row in reader.good_rows() {
        let Some((name, span)) = reader.listed_person(row, &staff).zip(spans[row]) else {
            continue;
        };
        let Some(wish) = wishes[row] else {
            reader.reject(row, Field::Wish, Fault::NotAWish);
            continue;
        };
        if !span.fits_wishes() {
            reader.reject(row, Field::End, Fault::WishSpan);
            continue;
        }
        let mut earlier = span
            .days()
            .filter_map(|date| given.get(&(name.clone(), date)));
        if let Some(&(_, line)) = earlier.find(|(other, _)| *other != wish) {
            reader.reject(row, Field::Wish, Fault::WishesDisagree { line });
            continue;
        }
        let existed = edit.records().wish_of(&name, span.from).is_some();
        let mut differs = false;
        for date in span.days() {
            given.insert((name.clone(), date), (wish, reader.line(row)));
            differs |= edit.set(Fact::Wish(name.clone(), date, Some(wish)));
        }
        reader.count_stored(Compared { existed, differs });
        reader.note_date(span.from);
        reader.note_date(span.to);
    }
    Ok(())
}
