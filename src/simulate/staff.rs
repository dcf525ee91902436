//! A staff list whose names are plainly made up: colours and birds.

use rand::{Rng, RngExt};

use super::{SERVICES, TODAY};
use crate::model::calendar::shifted;
use crate::model::{Leave, Person, PersonId, Records};

const COLOURS: [&str; 7] = ["Amber", "Blue", "Coral", "Gold", "Indigo", "Jade", "Ruby"];
const BIRDS: [&str; 13] = [
    "Auk", "Crane", "Dodo", "Egret", "Finch", "Heron", "Ibis", "Kiwi", "Lark", "Owl", "Puffin",
    "Stork", "Wren",
];

pub(super) fn add_staff(records: &mut Records, rng: &mut impl Rng) {
    let mut names = (0..).map(|index: usize| {
        let colour = COLOURS[index % COLOURS.len()];
        let bird = BIRDS[index % BIRDS.len()];
        PersonId::from(format!("{colour} {bird}"))
    });
    for service in &SERVICES {
        for (place, name) in (0..service.staff).zip(&mut names) {
            let person = match place {
                6 | 14 => Person::new(service.name.into(), Some(0.8), None),
                17 => Person::new(service.name.into(), Some(0.6), "mon-wed".parse().ok()),
                _ => Person::new(service.name.into(), None, None),
            };
            // Everyone takes one spell in the four months around today, each in a turn of her own.
            let from = shifted(
                TODAY,
                -45 + (120 * ((5 * place) % service.staff) / service.staff) as i64
                    + rng.random_range(0..4),
            );
            records.leave.insert(
                name.clone(),
                vec![Leave {
                    from,
                    to: shifted(from, rng.random_range(4..10)),
                }],
            );
            records.people.insert(name, person);
        }
    }
    // A conference in January takes a third of the cardiothoracic team.
    for ahead in 35..38 {
        records
            .availability
            .set(&SERVICES[0].name.into(), shifted(TODAY, ahead), Some(7));
    }
}
