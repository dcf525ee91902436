//! A staff list whose names are plainly made up: colours and birds.

use std::ops::Range;

use rand::{Rng, RngExt};

use super::TODAY;
use super::services::{CARDIOTHORACIC, SERVICES, Service};
use crate::model::calendar::shifted;
use crate::model::{Leave, Person, PersonId, Records, ServiceId};

const COLOURS: [&str; 7] = ["Amber", "Blue", "Coral", "Gold", "Indigo", "Jade", "Ruby"];
const BIRDS: [&str; 13] = [
    "Auk", "Crane", "Dodo", "Egret", "Finch", "Heron", "Ibis", "Kiwi", "Lark", "Owl", "Puffin",
    "Stork", "Wren",
];

/// Everyone takes one spell of leave in these four months around today, in days from it.
const LEAVE_SEASON: Range<i64> = -45..75;
/// The turns for leave that lie between one person on a staff list and the next.
const TURNS_APART: usize = 5;
/// The days by which a spell may start after its turn.
const LEAVE_DELAY: Range<i64> = 0..4;
/// The days from the first of a spell to its last.
const LEAVE_LENGTH: Range<i64> = 4..10;

/// A conference in January, in days from today. It takes a third of the cardiothoracic team.
const CONFERENCE: Range<i64> = 35..38;
const LEFT_DURING_CONFERENCE: u32 = 7;

pub(super) fn add_staff(records: &mut Records, rng: &mut impl Rng) {
    let mut hired = 0;
    for service in &SERVICES {
        for place in 0..service.staff {
            let name = nth_name(hired);
            hired += 1;
            let leave = draw_leave(service, place, rng);
            records.leave.insert(name.clone(), vec![leave]);
            records.people.insert(name, person(service, place));
        }
    }
    let at_conference = ServiceId::from(CARDIOTHORACIC.name);
    for ahead in CONFERENCE {
        let date = shifted(TODAY, ahead);
        let available = Some(LEFT_DURING_CONFERENCE);
        records.availability.set(&at_conference, date, available);
    }
}

fn nth_name(index: usize) -> PersonId {
    let colour = COLOURS[index % COLOURS.len()];
    let bird = BIRDS[index % BIRDS.len()];
    PersonId::from(format!("{colour} {bird}"))
}

/// A few places on the longer staff lists are part time.
fn person(service: &Service, place: usize) -> Person {
    let service = ServiceId::from(service.name);
    match place {
        6 | 14 => Person::new(service, Some(0.8), None),
        17 => Person::new(service, Some(0.6), "mon-wed".parse().ok()),
        _ => Person::new(service, None, None),
    }
}

/// Each person has a turn of her own, and the turns are spread evenly over the season.
fn draw_leave(service: &Service, place: usize, rng: &mut impl Rng) -> Leave {
    let turn = (TURNS_APART * place) % service.staff;
    let season_days = LEAVE_SEASON.end - LEAVE_SEASON.start;
    let turn_starts = LEAVE_SEASON.start + season_days * turn as i64 / service.staff as i64;
    let from = shifted(TODAY, turn_starts + rng.random_range(LEAVE_DELAY));
    let to = shifted(from, rng.random_range(LEAVE_LENGTH));
    Leave { from, to }
}
