//! Whom to call first.

use std::collections::BTreeMap;

use crate::model::{Crew, Date, PersonId, Records, ServiceId};
use crate::numerics::stats;

/// For each person, the times called and the times listed, over the days whose call was recorded.
#[derive(Clone, Debug, Default)]
pub struct CallTallies(BTreeMap<PersonId, (u32, u32)>);

impl CallTallies {
    /// One service's stored calls before `date`.
    pub fn before(records: &Records, service: &ServiceId, date: Date) -> Self {
        let mut tallies = Self::default();
        records
            .crews
            .days(service)
            .take_while(|(day, _)| *day < date)
            .for_each(|(_, crew)| tallies.count(crew));
        tallies
    }

    pub fn count(&mut self, crew: &Crew) {
        let Some(came) = &crew.came else { return };
        for name in &crew.on_call {
            let (called, listed) = self.0.entry(name.clone()).or_default();
            *called += u32::from(came.contains(name));
            *listed += 1;
        }
    }

    /// Times called over times listed.
    pub fn share(&self, name: &PersonId) -> Option<f64> {
        self.0
            .get(name)
            .and_then(|&(called, listed)| stats::ratio(called.into(), listed.into()))
    }

    /// Puts a list in calling order: the least called for the times listed, and then the most often
    /// listed.
    pub fn order(&self, list: &mut [PersonId]) {
        let share = |name: &PersonId| self.share(name).unwrap_or(0.0);
        let listed = |name: &PersonId| self.0.get(name).map_or(0, |tally| tally.1);
        list.sort_by(|one, other| {
            share(one)
                .total_cmp(&share(other))
                .then(listed(other).cmp(&listed(one)))
                .then(one.cmp(other))
        });
    }

    /// The coefficient of variation of the shares across people: the paper's Table 7.
    pub fn unevenness(&self) -> Option<f64> {
        let shares: Vec<f64> = self.0.keys().filter_map(|name| self.share(name)).collect();
        stats::ratio(
            stats::deviation(&shares)?,
            stats::mean(shares.iter().copied())?,
        )
    }
}
