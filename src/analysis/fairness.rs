//! How evenly a policy's calls would have fallen on people: the paper's Table 7.

use super::Policy;
use super::play::PlayedDay;
use crate::model::{Days, Month, Records, Rules, ServiceId, Turnout};
use crate::roster::{self, CallTallies};

/// Plays a policy's decisions through a roster of the present staff, calling in order, and gives
/// the coefficient of variation of the people's shares called.
pub fn call_share_variation(
    rules: Rules,
    service: &ServiceId,
    policy: Policy,
    days: &[PlayedDay],
) -> Option<f64> {
    if policy == Policy::Hindsight || rules.records.staff_of(service).count() < 2 {
        return None;
    }
    let mut records = Records {
        people: rules.records.people.clone(),
        leave: rules.records.leave.clone(),
        holidays: rules.records.holidays.clone(),
        ..Records::default()
    };
    let mut tallies = CallTallies::default();
    for days in days.chunk_by(|one, next| Month::of(one.date) == Month::of(next.date)) {
        let month = Month::of(days[0].date);
        let decided = |day: &PlayedDay| Some((day.date, day.turnouts[policy]?));
        let turnouts: Days<Turnout> = days.iter().filter_map(decided).collect();
        let plan = turnouts
            .iter()
            .map(|(date, turnout)| (*date, turnout.staffing))
            .collect();
        let rules = Rules {
            records: &records,
            ..rules
        };
        for (date, mut crew) in roster::fill(rules, service, month, &plan, &Days::new()) {
            tallies.order(&mut crew.on_call);
            crew.call_first(turnouts[&date].called);
            tallies.count(&crew);
            records.crews.set(service, date, Some(crew));
        }
    }
    tallies.unevenness()
}
