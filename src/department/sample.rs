//! The simulated department that is built into the program.

use std::sync::Arc;

use super::{Department, DepartmentState, Proposal, Result};
use crate::export::{csv, tables};
use crate::import;
use crate::model::{Edit, Fact, Month, PastEdits, Published};
use crate::roster::CallHistory;
use crate::simulate::{self, SimulatedPlanner};
use crate::store::Store;

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../sample_data/", $name)))),*] };
}

const FILES: [(&str, &str); 5] = built_in!(
    "simulated-history.csv",
    "simulated-people.csv",
    "simulated-leave.csv",
    "simulated-availability.csv",
    "simulated-wishes.csv"
);
/// The roster of the published month. It is built in, so that opening the sample solves nothing.
const ROSTER: [(&str, &str); 1] = built_in!("simulated-roster.csv");
/// They come after publishing, as they would have.
const BOOKINGS: [(&str, &str); 1] = built_in!("simulated-bookings.csv");

pub fn sample_files(seed: u64) -> Result<Vec<(&'static str, Vec<u8>)>> {
    let mut records = simulate::department(seed, SimulatedPlanner::default());
    let month = Month::of(simulate::TODAY);
    let mut on_the_first = DepartmentState::blank();
    on_the_first.today = month.first();
    let roster = on_the_first
        .with_records(Arc::new(records.clone()))?
        .plans()
        .roster(month)?;
    records.bookings = simulate::bookings_so_far(&records, seed);
    let tables = [
        tables::history(&records, None),
        tables::people(&records),
        tables::leave(&records),
        tables::availability(&records),
        tables::wishes(&records, None),
        tables::roster(&roster, None),
        tables::bookings(&records, None),
    ];
    let names = FILES
        .iter()
        .chain(&ROSTER)
        .chain(&BOOKINGS)
        .map(|(name, _)| *name);
    let files = names
        .zip(tables)
        .map(|(name, table)| Ok((name, csv::write(&table)?)));
    files.collect()
}

impl Department {
    /// Two simulated years of four services, in memory. Its today is 15 December 2026, and that
    /// month is published.
    ///
    /// # Errors
    /// If SQLite cannot get the memory for it.
    pub fn sample() -> crate::Result<Self> {
        Ok(Self::simulated()?)
    }

    pub(crate) fn simulated() -> Result<Self> {
        // So that its exports are the same each time.
        let mut sample = Self::with_store(Store::in_memory(Some("sample"))?)?;
        sample.state.simulated = true;
        // Its month is published on the first, since no later day could name the ones before it.
        let month = Month::of(simulate::TODAY);
        sample.set_trial(Some(month.first()), &[])?;
        sample.change(|now| {
            let mut edit = Edit::new(&now.records);
            import::read_built_in(&FILES, simulate::TODAY, &mut edit)?;
            Ok(now
                .propose_edit("Loaded the simulated sample".into(), edit)
                .editing_past(PastEdits::FIGURES))
        })?;
        sample.change(|now| publish_built_in(now, month))?;
        sample.change(|now| Ok(calls_so_far(now)))?;
        sample.set_trial(Some(simulate::TODAY), &[])?;
        sample.change(|now| {
            let mut edit = Edit::new(&now.records);
            import::read_built_in(&BOOKINGS, simulate::TODAY, &mut edit)?;
            Ok(now.propose_edit("Loaded the simulated bookings so far".into(), edit))
        })?;
        Ok(sample)
    }
}

/// As publishing would, with the names that solving gave when the files were made.
fn publish_built_in(state: &DepartmentState, month: Month) -> Result<Proposal> {
    // Read as of next month, a roster gives names and no pins.
    let mut read = Edit::new(&state.records);
    import::read_built_in(&ROSTER, month.plus(1).first(), &mut read)?;
    let mut facts = Vec::from_iter(state.publishing().contracted_facts(month));
    for day in &state.plans().numbers(month)?.days {
        let service = &day.service_id;
        let crew = read.records().crews.get(service, day.date);
        let crew = crew.cloned().unwrap_or_default();
        let recorded = state.context().fixed_staffing(service, day.date);
        let published = Published {
            staffing: recorded.unwrap_or(crew.staffing()),
            expected_cost: day.cost_of(crew.staffing()),
        };
        facts.push(Fact::Published(service.clone(), day.date, Some(published)));
        facts.push(Fact::Crew(service.clone(), day.date, Some(crew)));
    }
    Ok(state.propose(format!("Published {}", month.name()), facts))
}

/// Puts names to this month's simulated calls, so that the calling order has something to go on.
fn calls_so_far(state: &DepartmentState) -> Proposal {
    let records = &state.records;
    let mut calls = CallHistory::default();
    let mut facts = Vec::new();
    for (service, date, crew) in records.crews.iter() {
        let Some(called) = records.day(service, date).called else {
            continue;
        };
        let mut crew = crew.clone();
        calls.order(&mut crew.on_call);
        crew.call_first(called);
        calls.count(&crew);
        facts.push(Fact::Crew(service.clone(), date, Some(crew)));
    }
    state.propose(
        "Recorded who came in so far this month (simulated)".into(),
        facts,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_generator_writes_the_built_in_files() {
        for ((name, built_in), (_, generated)) in FILES
            .iter()
            .chain(&ROSTER)
            .chain(&BOOKINGS)
            .zip(sample_files(simulate::SAMPLE_SEED).unwrap())
        {
            assert!(
                built_in.as_bytes() == generated,
                "{name} is stale: run `callboard simulate sample -o sample_data`"
            );
        }
    }
}
