use std::collections::BTreeSet;

use chrono::Datelike;
use proptest::prelude::*;

use super::day_set::LEAD_IN_DAYS;
use super::*;
use crate::model::{Leave, Person, Settings, date};
use crate::testing::seeded_cases;

fn january() -> Month {
    Month::of(date("2027-01-01"))
}

/// The terms on which someone works.
#[derive(Clone, Copy, Debug)]
struct Terms {
    fte: f64,
    fixed_days: Option<&'static str>,
    leave: Option<Leave>,
}

const FULL_TIME: Terms = Terms {
    fte: 1.0,
    fixed_days: None,
    leave: None,
};

/// Leave from a day of January, and for some more.
fn away(from: u32, more_days: u32) -> Leave {
    Leave {
        from: january().day(from),
        to: january().day(from + more_days),
    }
}

fn staff(people: &[Terms]) -> Records {
    let mut records = Records::default();
    for (index, terms) in people.iter().enumerate() {
        let name = PersonId::from(format!("P{index:02}"));
        let days = terms.fixed_days.map(|days| days.parse().unwrap());
        let person = Person::new("A".into(), Some(terms.fte), days);
        records.people.insert(name.clone(), person);
        records.leave.insert(name, Vec::from_iter(terms.leave));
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
        .filter(|crew| role.names_in(crew).contains(name))
        .count()
}

prop_compose! {
    fn any_terms()(
        fte in prop_oneof![3 => Just(1.0), 1 => Just(0.5), 1 => 0.1..1.0],
        fixed_days in prop::option::weighted(0.15, Just("mon-wed")),
        leave in prop::option::weighted(0.3, (1..28_u32, 0..14_u32)),
    ) -> Terms {
        let leave = leave.map(|(from, more_days)| away(from, more_days));
        Terms { fte, fixed_days, leave }
    }
}

prop_compose! {
    fn any_staffing()(regular in 0..8_u32, on_call in 0..4_u32) -> Staffing {
        Staffing::new(regular, on_call)
    }
}

prop_compose! {
    fn any_department()(
        people in prop::collection::vec(any_terms(), 1..16),
        plan in prop::collection::vec(any_staffing(), 31),
    ) -> (Records, Days<Staffing>) {
        (staff(&people), january().days().zip(plan).collect())
    }
}

fn assert_filled_by_those_present(records: &Records, date: Date, wanted: Staffing, crew: &Crew) {
    let is_present = |name: &PersonId| records.is_present(name, date);
    let present = records
        .people
        .keys()
        .filter(|name| is_present(name))
        .count() as u32;
    let regular = wanted.regular.min(present);
    let on_call = wanted.on_call.min(present - regular);
    assert_eq!(crew.staffing(), Staffing::new(regular, on_call));
    assert!(crew.names().all(is_present));
    assert_eq!(
        BTreeSet::from_iter(crew.names()).len(),
        crew.names().count()
    );
}

fn assert_like_people_fare_alike(records: &Records, crews: &Days<Crew>) {
    for (one, person) in &records.people {
        for (other, colleague) in &records.people {
            if person != colleague || records.leave[one] != records.leave[other] {
                continue;
            }
            for role in Role::BOTH {
                let most = days_of(crews, other, role) + 1;
                assert!(days_of(crews, one, role) <= most, "{one} {other} {role:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded_cases(100))]

    #[test]
    fn places_are_filled_by_people_who_are_there_and_like_people_fare_alike(
        (records, plan) in any_department(),
    ) {
        let crews = filled(&records, january(), &plan, &Days::new());
        for (date, crew) in &crews {
            assert_filled_by_those_present(&records, *date, plan[date], crew);
        }
        assert_like_people_fare_alike(&records, &crews);
        prop_assert_eq!(&filled(&records, january(), &plan, &Days::new()), &crews);
    }

    #[test]
    fn later_leave_changes_only_the_days_it_must(
        (mut records, plan) in any_department(),
        from in 1..28_u32,
    ) {
        let before = filled(&records, january(), &plan, &Days::new());
        let spell = away(from, 3);
        records.leave.get_mut("P00").unwrap().push(spell);
        for (date, crew) in filled(&records, january(), &plan, &before) {
            let news = moved(&before[&date], &crew);
            let had_a_place = before[&date].names().any(|name| *name == "P00");
            if spell.covers(date) && had_a_place {
                prop_assert!(news.contains("P00") && news.len() <= 2, "{news:?}");
            } else {
                prop_assert!(news.is_empty(), "{news:?}");
            }
        }
    }
}

#[test]
fn half_time_and_half_present_each_get_half_the_days() {
    let half_time = Terms {
        fte: 0.5,
        ..FULL_TIME
    };
    let half_present = Terms {
        leave: Some(away(1, 14)),
        ..FULL_TIME
    };
    let records = staff(&[FULL_TIME, FULL_TIME, half_time, half_present]);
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
    let records = staff(&[FULL_TIME; 9]);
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
        let mut records = staff(&[FULL_TIME; 3]);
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
            .filter(|member| member.lead_in.role_on(LEAD_IN_DAYS - 1) == Some(Role::Call));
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
    let mut records = staff(&[FULL_TIME; 7]);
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
    let records = staff(&[FULL_TIME; 9]);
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
