//! Bookings so far, and the changes that they make worth their cost.

use super::{Column, Table, row, table_of};
use crate::demand::{SnapshotUse, SnapshotVerdict};
use crate::department::{AssignmentChange, BrokenLimit, DayChange, DayOutlook, Revision};
use crate::model::format::{self, Currency, count, or_dash};
use crate::model::{Assignment, Role, ServiceId};

const NOTABLE_RISK: f64 = 0.02;

pub const KEY: &str = "Booked is the hours so far, and Usual what such a day has by then. \
    Savings are in all: cash, and weighed costs such as idle time and the change itself.";

/// Without a full stop.
pub fn headline(revision: &Revision, currency: &Currency) -> String {
    let from = format::day(revision.days.from);
    let to = format::day(revision.days.to);
    match (revision.changes.len(), revision.days_weighed) {
        (0, 0) => format!("Nothing to revise from {from} to {to}"),
        (0, weighed) => format!(
            "No change is worth its cost on the {} weighed, from {from} to {to}",
            count(weighed, "service-day")
        ),
        _ => format!("{}, from {from} to {to}", summary(revision, currency)),
    }
}

/// `3 changes would save $4,200 in all (cash +$300)`.
pub fn summary(revision: &Revision, currency: &Currency) -> String {
    let changes = count(revision.changes.len(), "change");
    let saving = currency.saving(revision.saving);
    let cash = currency.change(
        revision
            .changes
            .iter()
            .map(|change| change.added_cash)
            .sum(),
    );
    format!("{changes} would {saving} in all (cash {cash})")
}

pub fn changes(revision: &Revision, currency: &Currency) -> Table {
    table_of! { change in &revision.changes;
        text("Day") => format::day(change.date),
        text("Service") => change.service,
        figure("Booked") => format::whole(change.filling.snapshot.booking.booked_hours),
        figure("Usual") => or_dash(change.filling.usual_hours, format::whole),
        figure("Now") => change.from,
        figure("New") => change.to,
        figure("Saves") => currency.amount(change.saving),
        figure("Tell") => people_to_tell(change),
    }
}

fn people_to_tell(change: &DayChange) -> usize {
    let by_numbers = change.from.changes_to(change.to) as usize;
    if change.tell.is_empty() && change.open_places == 0 {
        by_numbers
    } else {
        change.tell.len()
    }
}

/// A sentence for each kind of change: `Tell Ann and Bo: on duty, not off.`
pub fn notices(change: &DayChange) -> Vec<String> {
    if change.people.is_empty() {
        return Vec::from_iter(notice_by_numbers(change));
    }
    let mut groups: Vec<(String, Vec<String>)> = Vec::new();
    for person in &change.people {
        let mut notice = new_assignment(person, &change.service);
        if person.date != change.date {
            notice += &format!(", on {}", format::day(person.date));
        }
        match groups.iter_mut().find(|(other, _)| *other == notice) {
            Some((_, names)) => names.push(person.name.to_string()),
            None => groups.push((notice, vec![person.name.to_string()])),
        }
    }
    let sentence = |(notice, names): (String, Vec<String>)| {
        format!("Tell {}: {notice}.", format::full_list(names))
    };
    groups.into_iter().map(sentence).collect()
}

fn notice_by_numbers(change: &DayChange) -> Option<String> {
    let of_role = |role: Role| {
        let from = change.from.in_role(role);
        let to = change.to.in_role(role);
        let way = if to > from { "more" } else { "fewer" };
        (to != from).then(|| format!("{} {way} {role}", to.abs_diff(from)))
    };
    let notice = format::full_list(Role::BOTH.into_iter().filter_map(of_role));
    (people_to_tell(change) > 0).then(|| format!("Tell {}: {notice}.", change.service))
}

/// `on duty, not off`, or `on duty in Neuro, not in General`.
fn new_assignment(
    AssignmentChange { from, to, .. }: &AssignmentChange,
    home: &ServiceId,
) -> String {
    match (from, to) {
        (Assignment::Work { service, role }, Assignment::Work { .. })
            if Some(*role) == to.role() =>
        {
            format!("{to}, not in {service}")
        }
        (Assignment::Work { .. }, Assignment::Work { .. }) if from.service() != to.service() => {
            format!("{to}, not {from}")
        }
        _ => format!(
            "{}, not {}",
            to.describe_for(Some(home)),
            from.describe_for(Some(home))
        ),
    }
}

pub fn title(change: &DayChange) -> String {
    format!("{}: {} → {}", change.service_day(), change.from, change.to)
}

pub fn before_and_after(change: &DayChange, currency: &Currency) -> Table {
    let columns = [
        Column::text("Expected"),
        Column::figure("As it is"),
        Column::figure(format!("With {}", change.to)),
    ];
    let both = |label: &str, figure: &dyn Fn(&DayOutlook) -> String| {
        row![label, figure(&change.before), figure(&change.after)]
    };
    let rows = [
        both("Overtime", &|day| {
            format::hours_with_unit(day.overtime_hours)
        }),
        both("Idle", &|day| format::hours_with_unit(day.idle_hours)),
        both("Chance short", &|day| day.uncovered_chance.to_string()),
        both("Fees and overtime", &|day| currency.amount(day.paid_out)),
        both("With weighed costs", &|day| {
            currency.amount(day.expected_cost)
        }),
        row![
            "Cost of changing",
            format::DASH,
            currency.amount(change.change_cost)
        ],
        row!["Saving", format::DASH, currency.amount(change.saving)],
    ];
    Table::new(columns, rows)
}

pub fn sums(change: &DayChange, currency: &Currency) -> String {
    let gain = change.saving + change.change_cost;
    let direction = if gain >= 0.0 { "less" } else { "more" };
    format!(
        "With {} the day should cost {} {direction} than as it is, and changing it costs {}.",
        change.to,
        currency.amount(gain.abs()),
        currency.amount(change.change_cost)
    )
}

pub fn conditions(change: &DayChange, currency: &Currency) -> Vec<String> {
    let mut sentences = Vec::new();
    if !change.adds.is_empty() {
        sentences.push(format!("It adds {}.", format::list(&change.adds)));
    }
    if change.open_places > 0 {
        sentences.push("What is open on that day needs no cover.".to_owned());
    }
    if let Some(limit) = change.breach {
        let why = match limit {
            BrokenLimit::Availability => "takes more people than are available",
            BrokenLimit::Minimum => "is below the minimum",
            BrokenLimit::Risk => "is over your risk",
        };
        sentences.push(format!("{} {why}, which comes before money.", change.from));
    }
    let [before, after] = [change.before, change.after].map(|day| day.uncovered_chance);
    if after.at_least >= before.at_least + NOTABLE_RISK && after.is_known {
        sentences.push(format!(
            "Its chance of being short rises from {before} to {after}."
        ));
    }
    if !after.is_known && change.to.people() < change.from.people() {
        sentences
            .push("The rooms are not known, so check that enough people stay for them.".to_owned());
    }
    if !change.needs.is_empty() {
        let others = format::list(&change.needs);
        let saving = currency.saving(change.saving_with_needs);
        sentences.push(format!("It goes with {others}: together they {saving}."));
    }
    if change.saving_with_needs < 0.0 && !change.needed_by.is_empty() {
        let others = format::list(&change.needed_by);
        sentences.push(format!(
            "It is worth making only to free people for {others}."
        ));
    }
    sentences
}

/// What a day's bookings so far were taken to say, where `expected_hours` are now forecast.
pub fn snapshot_reading(snapshot_reading: &SnapshotUse, expected_hours: f64) -> String {
    let ahead = count(snapshot_reading.days_ahead as usize, "day");
    let as_of = format::day(snapshot_reading.snapshot.as_of);
    let mut words = format!(
        "{} booked on {as_of}, {ahead} ahead",
        snapshot_reading.snapshot.booking
    );
    if let Some(usual) = snapshot_reading.usual_hours {
        words += &format!(", against a usual {} h", format::whole(usual));
    }
    let now = format::whole(expected_hours);
    let before = format::whole(snapshot_reading.monthly_hours);
    let verdict = match snapshot_reading.verdict {
        SnapshotVerdict::Used if now == before => {
            format!("So the usual {now} h are expected in the end, with less doubt")
        }
        SnapshotVerdict::Used => format!("So about {now} h are expected in the end, not {before}"),
        SnapshotVerdict::FarBelowUsual | SnapshotVerdict::FarAboveUsual => {
            format!("So about {now} h are expected in the end, not {before}. Check the schedule")
        }
        SnapshotVerdict::LikeWorkingDay => {
            format!("It is filling like a working day, so about {now} h are expected")
        }
        SnapshotVerdict::SaysLittle => {
            "At that distance bookings have not foretold how such a day ends, so it is not used"
                .to_owned()
        }
        SnapshotVerdict::TooFew { snapshots_needed } => format!(
            "It is not used yet: that takes {} from about so far ahead, of days that have \
             since passed",
            count(snapshots_needed, "more snapshot")
        ),
        SnapshotVerdict::TooFewQuietDays => {
            "Too few such days have been seen filling, so it is not used".to_owned()
        }
        SnapshotVerdict::Implausible => {
            "Its import has over twice any day's hours, so it is not used. Check it".to_owned()
        }
    };
    format!("{words}. {verdict}.")
}
