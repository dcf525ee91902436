//! A staff list whose names are plainly made up: colours and birds.

use std::ops::Range;

use rand::{Rng, RngExt};

use super::TODAY;
use super::services::{CARDIOTHORACIC, GENERAL, NEURO, PEDIATRIC, SERVICES, ServiceProfile};
use crate::model::calendar::add_days;
use crate::model::{Contract, Fact, Leave, Month, Person, PersonId, Records, ServiceId, Wish};

const COLOURS: [&str; 7] = ["Amber", "Blue", "Coral", "Gold", "Indigo", "Jade", "Ruby"];
const BIRDS: [&str; 13] = [
    "Auk", "Crane", "Dodo", "Egret", "Finch", "Heron", "Ibis", "Kiwi", "Lark", "Owl", "Puffin",
    "Stork", "Wren",
];

/// Everyone takes one leave in these four months around today, in days from it.
const LEAVE_SEASON: Range<i64> = -45..75;
/// The turns for leave that lie between one person on a staff list and the next.
const TURNS_APART: usize = 5;
/// The days by which a leave may start after its turn.
const LEAVE_DELAY: Range<i64> = 0..4;
/// The days from the first of a leave to its last.
const LEAVE_LENGTH: Range<i64> = 4..10;

/// In days from the first of this month.
const WISH_SEASON: Range<i64> = 0..90;
const WISHES: Range<u32> = 0..10;
const WISH_TO_BE_OFF: f64 = 0.85;

/// A conference in January, in days from today. It takes a third of the cardiothoracic team.
const CONFERENCE: Range<i64> = 35..38;
const LEFT_DURING_CONFERENCE: u32 = 7;

pub(super) fn add_staff(records: &mut Records, rng: &mut impl Rng) {
    let mut hired = 0;
    for service in &SERVICES {
        for index in 0..service.staff {
            let name = nth_name(hired);
            hired += 1;
            let leave = draw_leave(service, index, rng);
            records.leave.insert(name.clone(), vec![leave]);
            records.people.insert(name, person(service, index));
        }
    }
    let at_conference = ServiceId::from(CARDIOTHORACIC.name);
    for ahead in CONFERENCE {
        let date = add_days(TODAY, ahead);
        let available = Some(LEFT_DURING_CONFERENCE);
        records.availability.set(&at_conference, date, available);
    }
}

fn nth_name(index: usize) -> PersonId {
    let colour = COLOURS[index % COLOURS.len()];
    let bird = BIRDS[index % BIRDS.len()];
    PersonId::from(format!("{colour} {bird}"))
}

/// A few people in the larger services are part time, or have special contracts.
fn person(service: &ServiceProfile, index: usize) -> Person {
    let home = ServiceId::from(service.name);
    let mut contract = match index {
        6 | 14 => Contract::new(home, Some(0.8), None),
        17 => Contract::new(home, Some(0.6), "mon-wed".parse().ok()),
        _ => Contract::new(home, None, None),
    };
    contract.also = Vec::from_iter(second_service(service, index));
    match index {
        7 => contract.shifts = Some(12),
        9 => contract.max_weekends = Some(1),
        11 => contract.max_listed = Some(0),
        _ => {}
    }
    let mut person = Person::from(contract.clone());
    if index == 13 {
        let from = Month::of(TODAY).plus(2).first();
        person.set_contract(
            Some(from),
            Contract {
                fte: 0.6,
                ..contract
            },
        );
    }
    person
}

/// Every other specialist can work in General, and two of its people in a speciality.
fn second_service(service: &ServiceProfile, index: usize) -> Option<ServiceId> {
    let second = match index {
        _ if service.name != GENERAL.name => index.is_multiple_of(2).then_some(GENERAL.name)?,
        3 => NEURO.name,
        10 => PEDIATRIC.name,
        _ => return None,
    };
    Some(second.into())
}

pub(super) fn add_wishes(records: &mut Records, rng: &mut impl Rng) {
    let first = Month::of(TODAY).first();
    for name in Vec::from_iter(records.people.keys().cloned()) {
        for _ in 0..rng.random_range(WISHES) {
            let date = add_days(first, rng.random_range(WISH_SEASON));
            let wish = if rng.random_bool(WISH_TO_BE_OFF) {
                Wish::Off
            } else {
                Wish::On
            };
            if records.is_present(&name, date) {
                records.apply(Fact::Wish(name.clone(), date, Some(wish)));
            }
        }
    }
}

fn draw_leave(service: &ServiceProfile, index: usize, rng: &mut impl Rng) -> Leave {
    let turn = (TURNS_APART * index) % service.staff;
    let season_days = LEAVE_SEASON.end - LEAVE_SEASON.start;
    let turn_starts = LEAVE_SEASON.start + season_days * turn as i64 / service.staff as i64;
    let from = add_days(TODAY, turn_starts + rng.random_range(LEAVE_DELAY));
    let to = add_days(from, rng.random_range(LEAVE_LENGTH));
    Leave { from, to }
}
