//! Numbers and names together, tried through the department's own use cases.

mod by_hand;
mod contracts;
mod cover;
mod drafts;
pub mod hard_rules;
mod kept;
mod optimum;
mod repair;

use rand::RngExt;

use super::*;
use crate::model::calendar::add_days;
use crate::model::{Crew, Role};
use crate::numerics::seeded;
use crate::roster::{PersonMonth, RosterReport};

/// On 15 December 2026, with simulated history, no holidays, and this staff list. Each service is
/// given with its usual weekday hours, of which a weekend day has a third.
pub fn department_of(services: &[(&str, f64)], people: &str) -> Department {
    let mut department = Department::unsaved().unwrap();
    department.set_today("2026-12-15");
    let mut rng = seeded(1, 0);
    let mut history = "date,service,booked_hours,actual_hours\n".to_owned();
    let weekend = department.state().settings.staff.weekend;
    for day in (-70..0).map(|back| add_days(date("2026-12-15"), back)) {
        for (service, hours) in services {
            let usual = if weekend.includes(day) {
                hours / 3.0
            } else {
                *hours
            };
            let booked = usual * rng.random_range(0.7..1.3);
            let actual = booked * rng.random_range(0.8..1.3);
            history += &format!("{day},{service},{booked:.1},{actual:.1}\n");
        }
    }
    department.import_text(&history);
    department.import_text(people);
    department.set("holidays=none");
    department
}

/// One service of 32 hours a day, with so many full-time people: P0, P1 and so on.
fn team_of(people: usize) -> Department {
    let rows = (0..people).map(|person| format!("P{person},Main\n"));
    let staff = format!("name,service\n{}", String::from_iter(rows));
    department_of(&[("Main", 32.0)], &staff)
}

fn roster(department: &Department) -> Arc<RosterReport> {
    department.state().plans().roster(january()).unwrap()
}

fn month_of(department: &Department, name: &str) -> PersonMonth {
    roster(department).person(&name.into()).unwrap().clone()
}

fn main_crew(department: &Department, day: &str) -> Crew {
    let roster = roster(department);
    roster.crew(&"Main".into(), date(day)).unwrap().clone()
}

fn in_main(role: Role) -> Assignment {
    Assignment::new(&"Main".into(), role)
}

fn refused(proposal: Result<Proposal>) -> String {
    proposal.err().unwrap().to_string()
}
