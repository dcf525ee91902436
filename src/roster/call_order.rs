//! The order in which to call backups.

use std::collections::BTreeMap;

use crate::model::{Crew, Date, PersonId, Records, ServiceId};
use crate::numerics::stats;

#[derive(Clone, Debug, Default)]
pub struct CallHistory {
    by_person: BTreeMap<PersonId, CallCount>,
}

/// In days.
#[derive(Clone, Copy, Debug, Default)]
struct CallCount {
    called: u32,
    as_backup: u32,
}

impl CallCount {
    fn share(self) -> Option<f64> {
        stats::ratio(self.called.into(), self.as_backup.into())
    }
}

impl CallHistory {
    pub fn before(records: &Records, service: &ServiceId, date: Date) -> Self {
        let mut calls = Self::default();
        let crews = records.crews.days(service);
        for (_, crew) in crews.take_while(|(day, _)| *day < date) {
            calls.count(crew);
        }
        calls
    }

    /// Coming in on a day off counts as a backup day.
    pub fn count(&mut self, crew: &Crew) {
        if crew.came.is_none() {
            return;
        }
        for name in crew.on_call.iter().chain(&crew.from_outside) {
            let count = self.by_person.entry(name.clone()).or_default();
            count.called += u32::from(crew.all_called().any(|came| came == name));
            count.as_backup += 1;
        }
    }

    pub fn add(&mut self, other: Self) {
        for (
            name,
            CallCount {
                called,
                as_backup: backups,
            },
        ) in other.by_person
        {
            let count = self.by_person.entry(name).or_default();
            count.called += called;
            count.as_backup += backups;
        }
    }

    /// Times called over times as a backup.
    pub fn share(&self, name: &PersonId) -> Option<f64> {
        self.of(name).share()
    }

    /// Sorts backups into calling order: the lowest share called first, and then whoever was a
    /// backup most often.
    pub fn order(&self, list: &mut [PersonId]) {
        let share = |name: &PersonId| self.share(name).unwrap_or(0.0);
        list.sort_by(|one, other| {
            let least_called = share(one).total_cmp(&share(other));
            let most_backup = self.of(other).as_backup.cmp(&self.of(one).as_backup);
            least_called.then(most_backup).then(one.cmp(other))
        });
    }

    /// The coefficient of variation of the shares across people: the paper's Table 7.
    pub fn unevenness(&self) -> Option<f64> {
        let calls = self.by_person.values();
        let shares: Vec<f64> = calls.filter_map(|count| count.share()).collect();
        let deviation = stats::deviation(&shares)?;
        stats::ratio(deviation, stats::mean(shares)?)
    }

    fn of(&self, name: &PersonId) -> CallCount {
        self.by_person.get(name).copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_called_is_called_first() {
        let names = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| PersonId::from(name)));
        let mut calls = CallHistory::default();
        for came in [&["A"][..], &["A", "B"]] {
            calls.count(&Crew {
                on_call: names(&["A", "B", "C"]),
                came: Some(names(came)),
                ..Crew::default()
            });
        }
        let mut list = names(&["A", "New", "B", "C"]);
        calls.order(&mut list);
        assert_eq!(list, ["C", "New", "B", "A"]);
        assert_eq!(calls.share(&"B".into()), Some(0.5));
        assert_eq!(calls.unevenness(), Some(1.0));
    }
}
