//! Days on which a table gives a service more rooms than it can be believed to run.

use super::day_row::DayRow;
use crate::model::{Records, ServiceDay};

/// With rooms stored for this many days, the most among them says what a service can run.
const ENOUGH_DAYS: usize = 20;
/// Until then, a day is implausible beyond this many times the rooms of all the others.
const FAR_MORE: u32 = 2;

/// `days` are in the order of their services.
pub fn implausible_days(days: &[DayRow], records: &Records) -> Vec<ServiceDay> {
    let mut unusual = Vec::new();
    for of_service in days.chunk_by(|one, next| one.service == next.service) {
        let Some(most) = most_believable(of_service, records) else {
            continue;
        };
        let beyond = of_service
            .iter()
            .filter(|day| day.record.rooms > Some(most));
        unusual.extend(beyond.map(DayRow::service_day));
    }
    unusual
}

/// `None` where too few days have rooms to tell.
fn most_believable(days: &[DayRow], records: &Records) -> Option<u32> {
    let stored = records.history.days(days.first()?.service);
    let mut rooms: Vec<u32> = stored.filter_map(|(_, day)| day.rooms).collect();
    rooms.retain(|&rooms| rooms > 0);
    if rooms.len() >= ENOUGH_DAYS {
        return rooms.into_iter().max();
    }
    rooms.extend(days.iter().filter_map(|day| day.record.rooms));
    rooms.retain(|&rooms| rooms > 0);
    rooms.sort_unstable();
    let next_most = rooms.iter().nth_back(1)?;
    Some(FAR_MORE * next_most + 1)
}
