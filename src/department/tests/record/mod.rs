//! What happened stays as it was, and published changes are told. The sample's today is Tuesday 15
//! December.

mod calls;
mod past;
mod published;

use super::*;
use crate::model::{Crew, DayRecord, Fact};

const TOMORROW: &str = "2026-12-16";

fn december() -> Month {
    Month::of(date(TOMORROW))
}

fn day(department: &Department, day: &str) -> DayRecord {
    department.state().records.day(&"General".into(), date(day))
}

fn crew(department: &Department, day: &str) -> Crew {
    department.crew("General", date(day)).clone()
}

/// The sample, with one person called for tomorrow from General's list of one.
fn with_a_call() -> Department {
    let mut department = Department::sample().unwrap();
    department.save_call(TOMORROW, booked(&"General".into(), 150.0));
    assert_eq!(crew(&department, TOMORROW).came.unwrap().len(), 1);
    department
}
