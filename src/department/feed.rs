//! A roster as a calendar, which also cancels the days that people no longer have.

use std::collections::BTreeSet;

use super::{Department, Export};
use crate::error::Result;
use crate::export::ical::{self, Revision, Withdrawn};
use crate::model::{Fact, text};
use crate::roster::Roster;

impl Department {
    pub(super) fn calendar_feed(&self, export: &Export) -> Result<Vec<u8>> {
        let snapshot = &self.snapshot;
        let roster = export.roster(snapshot)?;
        let mut withdrawn = self.withdrawn_from(&roster)?;
        if let Some(typed) = &export.person {
            withdrawn.retain(|day| text::fold(&day.name) == text::fold(typed));
        }
        let latest = snapshot.records.log.entries().last();
        let revision = latest.map(|entry| Revision {
            number: entry.id as u32,
            when: entry.when.to_utc(),
        });
        let mut label = String::new();
        if snapshot.simulated {
            label += "Simulated: ";
        }
        if !roster.published {
            label += "Draft: ";
        }
        Ok(ical::write(
            &roster,
            &withdrawn,
            &label,
            revision.unwrap_or_default(),
        ))
    }

    /// The places that an earlier roster of the month had, and `roster` has not.
    fn withdrawn_from(&self, roster: &Roster) -> Result<Vec<Withdrawn>> {
        let mut places = BTreeSet::new();
        for fact in self.store.replaced_crews()? {
            if let Fact::Crew(_, date, Some(crew)) = fact
                && roster.month.contains(date)
            {
                places.extend(crew.names().map(|name| (date, name.clone())));
            }
        }
        for day in &roster.days {
            for name in day.crew.names() {
                places.remove(&(day.date, name.clone()));
            }
        }
        let withdrawn = places
            .into_iter()
            .map(|(date, name)| Withdrawn { name, date });
        Ok(withdrawn.collect())
    }
}
