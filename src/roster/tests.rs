use std::collections::BTreeSet;

use chrono::Datelike;
use proptest::prelude::*;

use super::*;
use crate::model::{Leave, Person, Settings, date};
use crate::testing::seeded_cases;

type Away = (u32, u32);

fn january() -> Month {
    Month::of(date("2027-01-01"))
}

/// Each person is `(share of full time, fixed days, leave)`.
fn staff(people: &[(f64, Option<&str>, Option<Away>)]) -> Records {
    let mut records = Records::default();
    for (index, (fte, days, leave)) in people.iter().enumerate() {
        let name = PersonId::from(format!("P{index:02}"));
        records.people.insert(
            name.clone(),
            Person::new(
                "A".into(),
                Some(*fte),
                days.map(|days| days.parse().unwrap()),
            ),
        );
        let spell = leave.map(|(from, length)| Leave {
            from: january().day(from),
            to: january().day(from + length),
        });
        records.leave.insert(name, Vec::from_iter(spell));
    }
    records
}

fn filled(
    records: &Records,
    month: Month,
    plan: &Days<Staffing>,
    existing: &Days<Crew>,
) -> Days<Crew> {
    fill(
        Rules {
            records,
            settings: &Settings::default(),
            today: Date::MIN,
        },
        &"A".into(),
        month,
        plan,
        existing,
    )
}

fn every_day(month: Month, regular: u32, on_call: u32) -> Days<Staffing> {
    month
        .days()
        .map(|date| (date, Staffing::new(regular, on_call)))
        .collect()
}

/// Everyone whose place differs.
fn moved(old: &Crew, new: &Crew) -> BTreeSet<PersonId> {
    let names = old.names().chain(new.names());
    names
        .filter(|name| old.place_of(name) != new.place_of(name))
        .cloned()
        .collect()
}

fn days_of(crews: &Days<Crew>, name: &PersonId, role: Role) -> usize {
    crews
        .values()
        .filter(|crew| role.of(crew).iter().any(|own| own == name))
        .count()
}

prop_compose! {
    fn any_department()(
        people in prop::collection::vec((
            prop_oneof![3 => Just(1.0), 1 => Just(0.5), 1 => 0.1..1.0],
            prop::option::weighted(0.15, Just("mon-wed")),
            prop::option::weighted(0.3, (1..28_u32, 0..14_u32)),
        ), 1..16),
        plan in prop::collection::vec((0..8_u32, 0..4_u32), 31),
    ) -> (Records, Days<Staffing>) {
        (staff(&people), january().days().zip(plan).map(|(date, (x, y))| (date, Staffing::new(x, y))).collect())
    }
}

proptest! {
    #![proptest_config(seeded_cases(100))]

    #[test]
    fn places_are_filled_by_people_who_are_there_and_like_people_fare_alike((records, plan) in any_department()) {
        let crews = filled(&records, january(), &plan, &Days::new());
        for (date, crew) in &crews {
            let present = records.people.keys().filter(|name| records.is_present(name, *date)).count() as u32;
            let regular = plan[date].regular.min(present);
            prop_assert_eq!(crew.staffing(), Staffing::new(regular, plan[date].on_call.min(present - regular)));
            prop_assert!(crew.names().all(|name| records.is_present(name, *date)));
            prop_assert_eq!(crew.names().collect::<BTreeSet<_>>().len(), crew.names().count());
        }
        for (one, other) in records.people.keys().flat_map(|one| records.people.keys().map(move |other| (one, other))) {
            if records.people[one] == records.people[other] && records.leave[one] == records.leave[other] {
                for role in Role::BOTH {
                    prop_assert!(days_of(&crews, one, role) <= days_of(&crews, other, role) + 1, "{one} {other} {role:?}");
                }
            }
        }
        prop_assert_eq!(&filled(&records, january(), &plan, &Days::new()), &crews);
    }

    #[test]
    fn later_leave_changes_only_the_days_it_must((mut records, plan) in any_department(), from in 1..28_u32) {
        let before = filled(&records, january(), &plan, &Days::new());
        let spell = Leave { from: january().day(from), to: january().day(from + 3) };
        records.leave.get_mut("P00").unwrap().push(spell);
        for (date, crew) in filled(&records, january(), &plan, &before) {
            let news = moved(&before[&date], &crew);
            let hit = spell.covers(date) && before[&date].names().any(|name| *name == "P00");
            prop_assert!(if hit { news.contains("P00") && news.len() <= 2 } else { news.is_empty() }, "{news:?}");
        }
    }
}

#[test]
fn half_time_and_half_present_each_get_half_the_days() {
    let records = staff(&[
        (1.0, None, None),
        (1.0, None, None),
        (0.5, None, None),
        (1.0, None, Some((1, 14))),
    ]);
    let crews = filled(
        &records,
        january(),
        &every_day(january(), 1, 0),
        &Days::new(),
    );
    let days: Vec<usize> = records
        .people
        .keys()
        .map(|name| days_of(&crews, name, Role::Duty))
        .collect();
    assert!(matches!(days[..], [10..=11, 10..=11, 5, 5]), "{days:?}");
}

#[test]
fn weekends_are_even_and_nobody_is_on_call_twice_running() {
    let records = staff(&[(1.0, None, None); 9]);
    let crews = filled(
        &records,
        january(),
        &every_day(january(), 4, 2),
        &Days::new(),
    );
    let is_unsocial = |date: &Date| date.weekday().number_from_monday() > 5 || date.day() == 1;
    let weekends = |name| {
        crews
            .iter()
            .filter(|(date, crew)| is_unsocial(date) && crew.names().any(|own| own == name))
            .count()
    };
    assert!(
        records
            .people
            .keys()
            .all(|name| (7..=8).contains(&weekends(name)))
    );
    let lists: Vec<_> = crews.values().map(|crew| &crew.on_call).collect();
    assert!(
        lists
            .windows(2)
            .all(|pair| pair[0].iter().all(|name| !pair[1].contains(name)))
    );
}

#[test]
fn the_last_list_of_one_month_is_not_the_first_of_the_next() {
    for listed in ["P00", "P01", "P02"] {
        let mut records = staff(&[(1.0, None, None); 3]);
        let crew = Crew {
            on_call: vec![listed.into()],
            ..Crew::default()
        };
        records
            .crews
            .set(&"A".into(), date("2026-12-31"), Some(crew));
        let settings = Settings::default();
        let team = Team::new(
            Rules {
                records: &records,
                settings: &settings,
                today: Date::MIN,
            },
            &"A".into(),
            january(),
        );
        let was_listed = team
            .members
            .iter()
            .filter(|member| member.lead_in.has(Role::Call, 6));
        assert_eq!(
            Vec::from_iter(was_listed.map(|member| member.name.clone())),
            [listed]
        );
        let crews = filled(
            &records,
            january(),
            &every_day(january(), 0, 1),
            &Days::new(),
        );
        assert_ne!(crews[&january().first()].on_call, [listed]);
    }
}

#[test]
fn odd_days_even_out_over_the_months() {
    let mut records = staff(&[(1.0, None, None); 7]);
    for month in (0..10).map(|ahead| january().plus(ahead)) {
        for (date, crew) in filled(&records, month, &every_day(month, 2, 0), &Days::new()) {
            records.crews.set(&"A".into(), date, Some(crew));
        }
    }
    let totals = records
        .people
        .keys()
        .map(|name| days_of(&records.crews.by_service()["A"], name, Role::Duty));
    assert!(totals.clone().max().unwrap() - totals.min().unwrap() <= 1);
}

#[test]
fn moving_a_place_from_the_list_to_duty_tells_one_person() {
    let records = staff(&[(1.0, None, None); 9]);
    let day = date("2027-01-12");
    let mut plan = every_day(january(), 4, 2);
    let before = filled(&records, january(), &plan, &Days::new());
    plan.insert(day, Staffing::new(5, 1));
    let after = filled(&records, january(), &plan, &before);
    let news: Vec<_> = after
        .iter()
        .flat_map(|(date, crew)| moved(&before[date], crew))
        .collect();
    assert_eq!(news.len(), 1);
    assert!(before[&day].on_call.contains(&news[0]) && after[&day].regular.contains(&news[0]));
}

#[test]
fn the_least_called_is_called_first() {
    let names = |names: &[&str]| Vec::from_iter(names.iter().copied().map(PersonId::from));
    let mut tallies = CallTallies::default();
    tallies.count(&Crew {
        regular: vec![],
        on_call: names(&["A", "B", "C"]),
        came: Some(names(&["A", "B"])),
    });
    tallies.count(&Crew {
        regular: vec![],
        on_call: names(&["B"]),
        came: Some(vec![]),
    });
    let mut list = names(&["A", "B", "C"]);
    tallies.order(&mut list);
    assert_eq!(list, ["C", "B", "A"]);
    assert_eq!(tallies.unevenness(), Some(1.0));
}
