//! The plan and its bound, held against every feasible roster of a tiny department.

use std::collections::{BTreeMap, HashMap};

use proptest::prelude::*;

use super::hard_rules::{any_rules, broken_rest_rules};
use super::*;
use crate::model::{DateRange, Wish};
use crate::roster::repair::CoverChoice;
use crate::solve::{NoBound, PlannedDay};
use crate::testing::seeded_cases;

const SERVICES: [&str; 2] = ["Main", "Side"];
/// The last of January, which hold a weekend.
const OPEN_DAYS: usize = 4;
/// The search stops once it is proved this close.
const CLOSE: f64 = 0.0025;
const TODAY: &str = "2027-01-28";

/// By open day and service.
type HeadCounts = [[[u32; 2]; SERVICES.len()]; OPEN_DAYS];

fn open_dates() -> impl Iterator<Item = Date> + Clone {
    date(TODAY).iter_days().take(OPEN_DAYS)
}

/// Every way to fill one person's open days, feasible or not.
fn all_months(state: &DepartmentState, name: &PersonId) -> Vec<Vec<Assignment>> {
    let mut months = vec![Vec::new()];
    for day in open_dates() {
        let slots =
            SERVICES.map(|service| Role::BOTH.map(|role| Assignment::new(&service.into(), role)));
        let mut count: Vec<Assignment> = slots
            .into_iter()
            .flatten()
            .chain([Assignment::Off])
            .collect();
        count.retain(|assignment| state.context().is_eligible(name, day, assignment));
        let records = &state.records;
        if let Some(pin) = records.active_pin(name, day) {
            count = vec![pin.clone()];
        } else if day == state.today && records.crews.has_date(day) {
            count = vec![records.assignment_of(name, day)];
        }
        let longer = |month: &Vec<Assignment>| {
            Vec::from_iter(
                count
                    .iter()
                    .map(|assignment| [&month[..], std::slice::from_ref(assignment)].concat()),
            )
        };
        months = months.iter().flat_map(longer).collect();
    }
    months
}

/// What the rules charge for one person's month, or `None` where it breaks one.
fn price(
    state: &DepartmentState,
    name: &PersonId,
    contracted: u32,
    open: &[Assignment],
) -> Option<f64> {
    let records = &state.records;
    let settings = state.settings.staff;
    let past = january()
        .days()
        .take(31 - OPEN_DAYS)
        .map(|day| records.assignment_of(name, day));
    let month: BTreeMap<Date, Assignment> =
        january().days().zip(past.chain(open.to_vec())).collect();
    let roles = month
        .iter()
        .filter_map(|(&day, assignment)| Some((day, assignment.role()?)));
    let roles: BTreeMap<Date, Role> = roles.collect();
    if !broken_rest_rules(state, name, &roles, &[january()]).is_empty() {
        return None;
    }
    let duty = roles.values().filter(|&&role| role == Role::Duty).count() as f64;
    let mut cost = state.settings.extra_shift() * (duty - f64::from(contracted)).max(0.0);
    cost += settings.unused_shift * (f64::from(contracted) - duty).max(0.0);
    for (&day, assignment) in &month {
        let is_denied = match records.wish_of(name, day) {
            Some(Wish::Off) => assignment.role().is_some(),
            Some(Wish::On) => assignment.role() != Some(Role::Duty),
            None => false,
        };
        let is_lent = assignment
            .service()
            .is_some_and(|id| Some(id) != records.service_of(name, day));
        cost += settings.wish * f64::from(is_denied);
        cost += state.settings.costs.lend * f64::from(is_lent);
    }
    let weekend = open_dates().filter(|&day| settings.weekend.includes(day));
    let worked: Vec<bool> = weekend.map(|day| roles.contains_key(&day)).collect();
    let is_split = worked.contains(&true) && worked.contains(&false);
    Some(cost + settings.split_weekend * f64::from(is_split))
}

/// For each set of head counts, the least that the rules charge for people who make it up.
fn cheapest_people(state: &DepartmentState) -> HashMap<HeadCounts, f64> {
    let mut cheapest = HashMap::from([(HeadCounts::default(), 0.0)]);
    for person in &state.plans().roster(january()).unwrap().people {
        let mut with_person = HashMap::new();
        for month in all_months(state, &person.name) {
            let Some(person_cost) = price(state, &person.name, person.owed, &month) else {
                continue;
            };
            for (&counts, others) in &cheapest {
                let mut counts = counts;
                for (day, assignment) in month.iter().enumerate() {
                    if let Assignment::Work { service, role } = assignment {
                        counts[day][usize::from(*service == "Side")][*role as usize] += 1;
                    }
                }
                let least = with_person.entry(counts).or_insert(f64::INFINITY);
                *least = least.min(person_cost + others);
            }
        }
        cheapest = with_person;
    }
    cheapest
}

/// For each weight of required slots left open, the least total. A duty slot of the minimum
/// weighs 3, a backup slot 2, and a person for the risk 1.
fn least_totals(state: &DepartmentState) -> BTreeMap<u32, f64> {
    let plan = state.plans().numbers(january()).unwrap();
    let past = plan.days.iter().filter(|day| day.date < state.today);
    let of_the_past: f64 = past.map(|day| day.expected_cost).sum();
    let mut least = BTreeMap::new();
    for (counts, of_people) in cheapest_people(state) {
        let days = open_dates().flat_map(|date| plan.on(date));
        let staffings = counts
            .into_iter()
            .flatten()
            .map(|[regular, on_call]| Staffing::new(regular, on_call));
        let days = days.zip(staffings);
        let open = days
            .clone()
            .map(|(day, staffing)| left_open(state, day, staffing))
            .sum();
        let of_days: f64 = days
            .map(|(day, staffing)| day.cost_of(staffing).unwrap())
            .sum();
        let total: &mut f64 = least.entry(open).or_insert(f64::INFINITY);
        *total = total.min(of_the_past + of_people + of_days);
    }
    least
}

fn left_open(state: &DepartmentState, day: &PlannedDay, staffing: Staffing) -> u32 {
    let available = day.available.unwrap();
    let minimum = state.settings.of(&day.service_id).minimum;
    let regular = minimum.regular.min(available);
    let on_call = minimum.on_call.min(available - regular);
    let is_safe = |&people: &u32| {
        let chance = day.uncovered_chance_of(Staffing::new(people, 0)).unwrap();
        state
            .settings
            .risk
            .is_none_or(|risk| chance.at_least <= risk)
    };
    let people = (0..available)
        .find(is_safe)
        .unwrap_or(available)
        .max(regular + on_call);
    2 * regular.saturating_sub(staffing.regular)
        + on_call.saturating_sub(staffing.on_call)
        + people.saturating_sub(staffing.people())
}

fn left_open_now(state: &DepartmentState) -> u32 {
    let plan = state.plans().numbers(january()).unwrap();
    let roster = state.plans().roster(january()).unwrap();
    let days = open_dates().flat_map(|date| plan.on(date));
    days.map(|day| {
        left_open(
            state,
            day,
            roster.crew(&day.service_id, day.date).unwrap().staffing(),
        )
    })
    .sum()
}

/// Whether a bound is given, after holding it against every roster that leaves no more open.
fn has_a_true_bound(department: &Department) -> Result<bool, TestCaseError> {
    let state = department.state();
    let Ok(bound) = department.january().roster.unwrap().lower_bound else {
        return Ok(false);
    };
    let totals = least_totals(state);
    let least = totals
        .range(..=left_open_now(state))
        .map(|(_, total)| *total)
        .fold(f64::INFINITY, f64::min);
    prop_assert!(
        least.is_finite() && bound <= least + 0.1,
        "{bound} above {least}"
    );
    Ok(true)
}

#[test]
fn the_bound_allows_for_covering_and_is_withheld_below_a_minimum() {
    let mut department = team_of(8);
    department.publish();
    let bound = |department: &Department| department.january().roster.unwrap().lower_bound;
    assert!(bound(&department).is_ok());
    let sick = main_crew(&department, "2027-01-13").regular.remove(0);
    department.apply(|now| {
        now.absences().away(
            &sick,
            DateRange::single(date("2027-01-13")),
            None,
            RestPolicy::Enforce,
        )
    });
    let total = |department: &Department| {
        let roster = department.january().roster.unwrap();
        roster.total_cost
    };
    let (while_open, open_total) = (bound(&department).unwrap(), total(&department));
    department.set("Main.min_regular=4");
    assert_eq!(bound(&department), Err(NoBound::Vacancies));
    department.reverse(Reversal::Undo).unwrap();
    department.apply(|now| {
        let day = DateRange::single(date("2027-01-13"));
        now.absences()
            .away(&sick, day, Some(&CoverChoice::Best), RestPolicy::Enforce)
    });
    let covered = total(&department);
    assert!(while_open <= covered && covered < open_total - 100.0);
    assert!((bound(&department).unwrap() - while_open).abs() < 1.0);
    department.set("Main.min_regular=5");
    assert_eq!(bound(&department), Err(NoBound::BelowMinimum));
    assert!(
        department
            .january()
            .warnings
            .concat()
            .contains("below the minimum")
    );
}

#[test]
fn a_list_on_a_quiet_day_does_not_beat_the_bound() {
    let mut department = team_of(8);
    let days = date("2025-01-01").iter_days().take(700).zip(0..);
    let rows = days
        .map(|(day, count)| format!("{day},Rare,{0},{0}\n", if count % 130 == 0 { 7 } else { 0 }));
    department.import_text(&format!(
        "date,service,booked_hours,actual_hours\n{}",
        String::from_iter(rows)
    ));
    department.import_text("name,service\nR0,Rare");
    department.set("Rare.open_days=mon-sun uncovered=500000 idle=100000 holidays=default");
    let cost = |department: &Department| department.january().roster.unwrap();
    let before = cost(&department);
    let backup = Assignment::new(&"Rare".into(), Role::Backup);
    let quiet_day = date("2027-01-13");
    assert_eq!(
        *month_of(&department, "R0").assignment_on(quiet_day),
        Assignment::Off
    );
    department.apply(|now| {
        now.assignments()
            .pin("R0", quiet_day, &backup, RestPolicy::Enforce)
    });
    let pinned = cost(&department).total_cost;
    assert!(
        before.lower_bound.unwrap() <= pinned && pinned < before.total_cost - 100.0,
        "{pinned} {before:?}"
    );
}

#[test]
fn no_price_of_lending_outbids_a_required_slot() {
    // Each can work in the next service, so filling the last takes a chain of them all.
    let services = [
        "A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N",
    ];
    let pairs = services
        .windows(2)
        .map(|pair| format!("P{0},{0},{1}\n", pair[0], pair[1]));
    let people = format!("name,service,also\n{}", String::from_iter(pairs));
    let mut department = department_of(&services.map(|service| (service, 6.0)), &people);
    let minimums = services[1..]
        .iter()
        .map(|service| format!(" {service}.min_regular=1"));
    department.set(&format!(
        "lend=1000000 max_in_a_row=31{}",
        String::from_iter(minimums)
    ));
    department.set_today(TODAY);
    let plan = department.january();
    assert_eq!(plan.days.iter().map(|day| day.unfilled).sum::<u32>(), 0);
}

proptest! {
    #![proptest_config(seeded_cases(32))]

    #[test]
    fn the_plan_is_close_to_the_optimum_and_the_bound_is_not_above_it(
        hours in (6.0..30.0, 4.0..16.0),
        shifts in [0..25, 0..25, 0..25],
        rules in any_rules(),
        wishes in prop::collection::vec((0..3, 0..4_i64, any::<bool>()), 0..5),
        away in 0..8_i64,
        limits in prop::sample::select(&["risk=none", "risk=5%", "Side.min_on_call=1", "lend=50000"][..]),
        pin in prop::option::of((0..4_i64, any::<bool>())),
        later in prop::sample::select(&["idle=40", "wish=3000", "Side.min_regular=1", "change=5000 idle=900"][..]),
        last_role in prop::sample::select(&["on duty", "on call"][..]),
    ) {
        let [first, second, third] = shifts;
        let people = format!(
            "name,service,also,shifts\nP0,Main,Side,{first}\nP1,Main,,{second}\nP2,Side,,{third}"
        );
        let mut department = department_of(&[("Main", hours.0), ("Side", hours.1)], &people);
        department.set(&rules);
        department.set_today(TODAY);
        let worked = format!("2027-01-27,Main,P0,{last_role}\n2027-01-26,Side,P2,on call");
        department.import_text(&format!("date,service,name,role\n{worked}"));
        for (person, ahead, is_off) in wishes {
            let day = DateRange::single(add_days(date(TODAY), ahead));
            let wish = Some(if is_off { Wish::Off } else { Wish::On });
            department.apply(|now| now.assignments().set_wish(&format!("P{person}"), day, wish));
        }
        let day = add_days(date(TODAY), away);
        department.import_text(&format!("name,from,to\nP1,{day},{day}"));
        department.set(limits);
        if let Some((ahead, is_off)) = pin {
            let assignment = if is_off { Assignment::Off } else { in_main(Role::Duty) };
            // One that breaks a rule is refused.
            department.change(|now| now.assignments().pin("P0", add_days(date(TODAY), ahead), &assignment, RestPolicy::Enforce)).ok();
        }
        prop_assert!(has_a_true_bound(&department)?);

        department.apply(|now| Ok(now.publishing().start_afresh(january())));
        prop_assert!(has_a_true_bound(&department)?);
        let (open, least) = least_totals(department.state()).pop_first().unwrap();
        let plan = department.january();
        let coming = plan.days.iter().filter(|day| day.date >= date(TODAY));
        let of_open_days: f64 = coming.map(|day| day.expected_cost).sum();
        prop_assert_eq!(left_open_now(department.state()), open);
        let above = plan.roster.unwrap().total_cost - least;
        prop_assert!((-0.1..0.1 + CLOSE * of_open_days).contains(&above), "{above} above {least}");

        department.publish();
        department.set(later);
        let is_bounded = has_a_true_bound(&department)?;
        prop_assert!(is_bounded || later.contains("min_regular"));
    }
}
