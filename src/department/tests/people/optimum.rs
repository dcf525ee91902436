//! The plan and its bound, held against every lawful roster of a tiny department.

use std::collections::{BTreeMap, HashMap};

use proptest::prelude::*;

use super::lawful::{any_rules, broken_rest_rules};
use super::*;
use crate::model::{Span, Wish};
use crate::testing::seeded_cases;

const SERVICES: [&str; 2] = ["Main", "Side"];
/// The last of January, which hold a weekend.
const OPEN_DAYS: usize = 4;
/// The search stops once it is proved this close.
const CLOSE: f64 = 0.0025;
const TODAY: &str = "2027-01-28";

/// By open day and service.
type HeadCounts = [[[u32; 2]; SERVICES.len()]; OPEN_DAYS];

fn open_dates() -> impl Iterator<Item = Date> {
    date(TODAY).iter_days().take(OPEN_DAYS)
}

/// Every way to fill her open days, lawful or not.
fn all_months(snapshot: &Snapshot, name: &PersonId) -> Vec<Vec<Place>> {
    let mut months = vec![Vec::new()];
    for day in open_dates() {
        let posts =
            SERVICES.map(|service| Role::BOTH.map(|role| Place::new(&service.into(), role)));
        let mut places: Vec<Place> = posts.into_iter().flatten().chain([Place::Off]).collect();
        places.retain(|place| snapshot.rules().could_have(name, day, place));
        let longer = |month: &Vec<Place>| {
            Vec::from_iter(
                places
                    .iter()
                    .map(|place| [&month[..], std::slice::from_ref(place)].concat()),
            )
        };
        months = months.iter().flat_map(longer).collect();
    }
    months
}

/// What the rules charge for her month, or `None` where it breaks one.
fn price(snapshot: &Snapshot, name: &PersonId, owed: u32, open: &[Place]) -> Option<f64> {
    let records = &snapshot.records;
    let settings = snapshot.settings.staff;
    let past = january()
        .days()
        .take(31 - OPEN_DAYS)
        .map(|day| records.place_of(name, day));
    let month: BTreeMap<Date, Place> = january().days().zip(past.chain(open.to_vec())).collect();
    let roles = month
        .iter()
        .filter_map(|(&day, place)| Some((day, place.role()?)));
    let roles: BTreeMap<Date, Role> = roles.collect();
    if !broken_rest_rules(snapshot, name, &roles, &[january()]).is_empty() {
        return None;
    }
    let duty = roles.values().filter(|&&role| role == Role::Duty).count() as f64;
    let mut cost = snapshot.settings.extra_shift() * (duty - f64::from(owed)).max(0.0);
    cost += settings.unused_shift * (f64::from(owed) - duty).max(0.0);
    for (&day, place) in &month {
        let is_denied = match records.wish_of(name, day) {
            Some(Wish::Off) => place.role().is_some(),
            Some(Wish::On) => place.role() != Some(Role::Duty),
            None => false,
        };
        let is_lent = place
            .service()
            .is_some_and(|id| Some(id) != records.service_of(name, day));
        cost += settings.wish * f64::from(is_denied);
        cost += snapshot.settings.costs.lend * f64::from(is_lent);
    }
    let weekend = open_dates().filter(|&day| settings.weekend.includes(day));
    let worked: Vec<bool> = weekend.map(|day| roles.contains_key(&day)).collect();
    let is_split = worked.contains(&true) && worked.contains(&false);
    Some(cost + settings.split_weekend * f64::from(is_split))
}

/// For each set of head counts, the least that the rules charge for people who make it up.
fn cheapest_people(snapshot: &Snapshot) -> HashMap<HeadCounts, f64> {
    let mut cheapest = HashMap::from([(HeadCounts::default(), 0.0)]);
    for person in &snapshot.roster(january()).unwrap().people {
        let mut with_her = HashMap::new();
        for month in all_months(snapshot, &person.name) {
            let Some(own) = price(snapshot, &person.name, person.owed, &month) else {
                continue;
            };
            for (&counts, others) in &cheapest {
                let mut counts = counts;
                for (day, place) in month.iter().enumerate() {
                    if let Place::Post { service, role } = place {
                        counts[day][usize::from(*service == "Side")][*role as usize] += 1;
                    }
                }
                let least = with_her.entry(counts).or_insert(f64::INFINITY);
                *least = least.min(own + others);
            }
        }
        cheapest = with_her;
    }
    cheapest
}

/// The fewest open places of the minimum, and the least total with so few.
fn optimum(snapshot: &Snapshot) -> (u32, f64) {
    let plan = snapshot.numbers(january()).unwrap();
    let past = plan.days.iter().filter(|day| day.date < snapshot.today);
    let of_the_past: f64 = past.map(|day| day.expected_cost).sum();
    let minimum = snapshot.settings.of(&"Main".into()).minimum.regular;
    let mut best = (u32::MAX, f64::INFINITY);
    for (counts, of_people) in cheapest_people(snapshot) {
        let mut own = (0, of_the_past + of_people);
        for (date, services) in open_dates().zip(counts) {
            for (day, [regular, on_call]) in plan.on(date).iter().zip(services) {
                own.1 += day.cost_of(Staffing::new(regular, on_call)).unwrap();
            }
            let available = plan.on(date)[0].available.unwrap();
            own.0 += minimum.min(available).saturating_sub(services[0][0]);
        }
        if own < best {
            best = own;
        }
    }
    best
}

proptest! {
    #![proptest_config(seeded_cases(24))]

    #[test]
    fn the_plan_is_close_to_the_optimum_and_the_bound_is_not_above_it(
        hours in (6.0..30.0, 4.0..16.0),
        shifts in [0..25, 0..25, 0..25],
        rules in any_rules(),
        wishes in prop::collection::vec((0..3, 0..4_i64, any::<bool>()), 0..5),
        away in 0..8_i64,
        last_role in prop::sample::select(&["on duty", "on call"][..]),
    ) {
        let [first, second, third] = shifts;
        let people = format!(
            "name,service,also,shifts\nP0,Main,Side,{first}\nP1,Main,,{second}\nP2,Side,,{third}"
        );
        let mut department = department_of(&[("Main", hours.0), ("Side", hours.1)], &people);
        set(&mut department, &rules);
        on_day(&mut department, TODAY);
        let worked = format!("2027-01-27,Main,P0,{last_role}\n2027-01-26,Side,P2,on call");
        import(&mut department, &format!("date,service,name,role\n{worked}"));
        for (person, ahead, is_off) in wishes {
            let day = Span::only(shifted(date(TODAY), ahead));
            let wish = Some(if is_off { Wish::Off } else { Wish::On });
            commit(&mut department, |now| now.set_wish(&format!("P{person}"), day, wish));
        }
        let day = Span::only(shifted(date(TODAY), away));
        commit(&mut department, |now| now.away("P1", day, None));

        let (open_places, least) = optimum(department.snapshot());
        let plan = department.plan(january()).unwrap();
        let cost = plan.roster.unwrap();
        let coming = plan.days.iter().filter(|day| day.date >= date(TODAY));
        let of_open_days: f64 = coming.clone().map(|day| day.expected_cost).sum();
        prop_assert_eq!(coming.map(|day| day.unfilled).sum::<u32>(), open_places);
        let above = cost.total_cost - least;
        prop_assert!((-0.1..0.1 + CLOSE * of_open_days).contains(&above), "{above} above {least}");
        prop_assert!(cost.lower_bound <= least + 0.1, "{} above {least}", cost.lower_bound);
    }
}
