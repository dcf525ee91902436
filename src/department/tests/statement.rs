//! The month's statement, against sums done by hand.

use super::day::{DAY, hours, save, saying, two_services};
use super::*;
use crate::analysis::{MissingFigure, PersonPay, Statement, StatementDay};

fn statement(department: &Department) -> Statement {
    department.state().reports().statement(january()).unwrap()
}

fn pay_of(statement: &Statement, name: &str) -> PersonPay {
    let mut people = statement.people.iter();
    people.find(|person| person.name == name).unwrap().clone()
}

fn day_of(statement: &Statement, service: &str, day: &str) -> StatementDay {
    let is_it = |row: &&StatementDay| row.service == service && row.date == date(day);
    statement.days.iter().find(is_it).unwrap().clone()
}

/// B3 declines, B4 is called, B6 comes on a day off, and Q1 and Q2 move to Busy.
fn after_the_day() -> Department {
    let mut department = two_services();
    department.set("call=1250.50 standby=40 overtime=200");
    let entries = saying(hours(56.0, 14.0), "B3", CallAnswer::Declines);
    save(&mut department, &saying(entries, "B6", CallAnswer::Comes));
    department.set_today("2027-01-13");
    department.import_text(&format!(
        "date,service,actual_hours\n{DAY},Busy,58.5\n{DAY},Quiet,4"
    ));
    department.set("call=9000 standby=900 overtime=1 shift_hours=10");
    department.set_today("2027-02-03");
    department
}

#[test]
fn a_day_is_paid_at_its_own_rates_for_those_who_were_really_in() {
    let statement = statement(&after_the_day());
    let busy = day_of(&statement, "Busy", DAY);
    assert_eq!((busy.calls, busy.borrowed), (Some(2), 2));
    assert_eq!((busy.call_fees, busy.standby), (Some(2501.0), Some(80.0)));
    // Seven people of eight hours each.
    assert_eq!(
        (busy.overtime_hours, busy.overtime_pay),
        (Some(2.5), Some(500.0))
    );
    assert_eq!(day_of(&statement, "Quiet", DAY).idle_hours, Some(4.0));

    for (name, amount) in [("B3", 40.0), ("B4", 1290.5), ("B6", 1250.5), ("Q1", 0.0)] {
        let items = pay_of(&statement, name).items.into_iter();
        let that_day = items.filter(|item| item.date == date(DAY));
        assert_eq!(
            that_day.map(|item| item.amount).sum::<f64>(),
            amount,
            "{name}"
        );
    }
    let periods = statement.rates.iter().map(|period| period.rates.call);
    assert_eq!(Vec::from_iter(periods), [1000.0, 1250.5, 9000.0]);
}

#[test]
fn what_is_missing_is_listed_and_counts_for_nothing() {
    let statement = statement(&after_the_day());
    let next = day_of(&statement, "Busy", "2027-01-13");
    assert_eq!(
        next.lacks,
        [MissingFigure::Call, MissingFigure::ActualHours]
    );
    assert_eq!((next.calls, next.idle_hours, next.cost), (None, None, None));
    let busy = &statement.services[0];
    assert_eq!(
        (busy.days_complete, busy.days_missing, busy.idle_hours),
        (1, 30, Some(0.0))
    );
    assert_eq!(busy.compared.unwrap().days, 1);
    assert!(!statement.is_final);
    assert!(
        statement
            .people
            .iter()
            .any(|one| one.days_unknown.contains(&next.date))
    );
    assert!(
        statement
            .people
            .iter()
            .all(|one| !one.days_unknown.contains(&date(DAY)))
    );
}

#[test]
fn the_last_days_are_the_extra_shifts_and_weekends_and_holidays_count_apart() {
    let mut department = people::department_of(&[("Main", 8.0)], "name,service,shifts\nAnn,Main,2");
    let days = [
        "2027-01-01",
        "2027-01-02",
        "2027-01-05",
        "2027-01-09",
        "2027-01-26",
    ];
    let mut plan = "date,service,regular,on_call\n".to_owned();
    for day in january().days() {
        let on_duty = u8::from(days.contains(&&*day.to_string()));
        plan += &format!("{day},Main,{on_duty},0\n");
    }
    department.import_text(&plan);
    department.apply(|now| Ok(now.overrides().mark_holiday(date(days[1]), "Founders' Day")));
    department.publish();
    department.set_today("2027-01-20");
    department.set("extra_shift=2000");
    assert_eq!(pay_of(&statement(&department), "Ann").pay, 2.0 * 1440.0);

    department.set_today("2027-02-01");
    let ann = pay_of(&statement(&department), "Ann");
    assert_eq!((ann.days.duty_days, ann.owed, ann.extra_shifts), (5, 2, 3));
    assert_eq!(ann.pay, 2.0 * 1440.0 + 2000.0);
    assert_eq!((ann.weekends.duty_days, ann.holidays.duty_days), (1, 1));
}

#[test]
fn a_sick_day_is_neither_worked_nor_contracted() {
    let mut department = two_services();
    let mut later = two_services();
    later.set_today("2027-02-01");
    let well = pay_of(&statement(&later), "B0");
    department.away_on("B0", date(DAY), None);
    department.set_today("2027-02-01");
    let statement = statement(&department);
    let sick = pay_of(&statement, "B0");
    assert_eq!(
        (sick.days.duty_days + 1, sick.owed + 1),
        (well.days.duty_days, well.owed)
    );
    assert_eq!(
        day_of(&statement, "Busy", DAY).staffing,
        Some(Staffing::new(2, 2))
    );
}

#[test]
fn a_call_that_was_never_decided_again_is_pointed_out_until_it_is_saved() {
    let mut department = two_services();
    save(&mut department, &hours(60.0, 26.0));
    department.away_on("B3", date(DAY), None);
    department.set_today("2027-02-01");
    let is_pointed_out = |department: &Department| {
        statement(department)
            .warnings
            .text()
            .contains("not decided again")
    };
    assert!(is_pointed_out(&department));
    let entries = department.state().call_in().stored_entries(date(DAY));
    save(&mut department, &entries);
    assert!(!is_pointed_out(&department));
    assert_eq!(day_of(&statement(&department), "Busy", DAY).calls, Some(1));

    department.override_day("Quiet", date(DAY), Staffing::new(4, 1));
    department.apply(|now| now.services().merge_services("Quiet", "Busy"));
    assert!(!is_pointed_out(&department));
}
