//! Whom to call first.

use std::collections::BTreeMap;

use crate::model::{Crew, Date, PersonId, Records, ServiceId};
use crate::numerics::stats;

/// Each person's calls, over the days whose call was recorded.
#[derive(Clone, Debug, Default)]
pub struct CallTallies {
    by_person: BTreeMap<PersonId, Tally>,
}

/// In days.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    called: u32,
    listed: u32,
}

impl Tally {
    fn share(self) -> Option<f64> {
        stats::ratio(self.called.into(), self.listed.into())
    }
}

impl CallTallies {
    /// One service's stored calls before `date`.
    pub fn before(records: &Records, service: &ServiceId, date: Date) -> Self {
        let mut tallies = Self::default();
        let crews = records.crews.days(service);
        for (_, crew) in crews.take_while(|(day, _)| *day < date) {
            tallies.count(crew);
        }
        tallies
    }

    /// A day on which she came from outside the list counts as one on it.
    pub fn count(&mut self, crew: &Crew) {
        if crew.came.is_none() {
            return;
        }
        for name in crew.on_call.iter().chain(&crew.from_outside) {
            let tally = self.by_person.entry(name.clone()).or_default();
            tally.called += u32::from(crew.all_called().any(|came| came == name));
            tally.listed += 1;
        }
    }

    /// Adds another service's.
    pub fn add(&mut self, other: Self) {
        for (name, Tally { called, listed }) in other.by_person {
            let tally = self.by_person.entry(name).or_default();
            tally.called += called;
            tally.listed += listed;
        }
    }

    /// Times called over times listed.
    pub fn share(&self, name: &PersonId) -> Option<f64> {
        self.of(name).share()
    }

    /// Puts a list in calling order: the least called for the times listed, and then the most often
    /// listed.
    pub fn order(&self, list: &mut [PersonId]) {
        let share = |name: &PersonId| self.share(name).unwrap_or(0.0);
        list.sort_by(|one, other| {
            let least_called = share(one).total_cmp(&share(other));
            let most_listed = self.of(other).listed.cmp(&self.of(one).listed);
            least_called.then(most_listed).then(one.cmp(other))
        });
    }

    /// The coefficient of variation of the shares across people: the paper's Table 7.
    pub fn unevenness(&self) -> Option<f64> {
        let tallies = self.by_person.values();
        let shares: Vec<f64> = tallies.filter_map(|tally| tally.share()).collect();
        let deviation = stats::deviation(&shares)?;
        stats::ratio(deviation, stats::mean(shares)?)
    }

    fn of(&self, name: &PersonId) -> Tally {
        self.by_person.get(name).copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_called_is_called_first() {
        let names = |names: &[&str]| Vec::from_iter(names.iter().map(|&name| PersonId::from(name)));
        let mut tallies = CallTallies::default();
        for came in [&["A"][..], &["A", "B"]] {
            tallies.count(&Crew {
                on_call: names(&["A", "B", "C"]),
                came: Some(names(came)),
                ..Crew::default()
            });
        }
        let mut list = names(&["A", "New", "B", "C"]);
        tallies.order(&mut list);
        assert_eq!(list, ["C", "New", "B", "A"]);
        assert_eq!(tallies.share(&"B".into()), Some(0.5));
        assert_eq!(tallies.unevenness(), Some(1.0));
    }
}
