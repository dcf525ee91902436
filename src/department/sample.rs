//! The simulated department that is built into the program.

use super::{Department, Proposal, Snapshot};
use crate::error::Result;
use crate::export::{csv, tables};
use crate::import;
use crate::model::{Edit, Fact, Month, Reach};
use crate::roster::CallTallies;
use crate::simulate::{self, Planner};
use crate::solve::Method;

macro_rules! built_in {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../sample_data/", $name)))),*] };
}

const FILES: [(&str, &str); 4] = built_in!(
    "simulated-history.csv",
    "simulated-people.csv",
    "simulated-leave.csv",
    "simulated-availability.csv"
);

/// The sample's files by name, as a seed gives them.
pub fn sample_files(seed: u64) -> Result<Vec<(&'static str, Vec<u8>)>> {
    let records = simulate::department(seed, Planner::default());
    let tables = [
        tables::history(&records, None),
        tables::people(&records),
        tables::leave(&records),
        tables::availability(&records),
    ];
    FILES
        .iter()
        .zip(tables)
        .map(|((name, _), table)| Ok((*name, csv::write(&table)?)))
        .collect()
}

impl Department {
    /// Two simulated years of four services, in memory. Its today is 15 December 2026, and that
    /// month is published.
    ///
    /// # Errors
    /// If SQLite cannot get the memory for it.
    pub fn sample() -> Result<Self> {
        let mut sample = Self::unsaved()?;
        sample.snapshot.simulated = true;
        // Its month is published on the first, since no later day could name the ones before it.
        let month = Month::of(simulate::TODAY);
        sample.assume(Some(month.first()), &[])?;
        sample.change(|now| {
            let mut edit = Edit::new(&now.records);
            import::read_built_in(&FILES, simulate::TODAY, &mut edit)?;
            Ok(now
                .propose_edit("Loaded the simulated sample".into(), edit)
                .reaching(Reach::Figures))
        })?;
        sample.change(|now| now.publish(month, Method::Exact))?;
        sample.change(|now| Ok(calls_so_far(now)))?;
        sample.assume(Some(simulate::TODAY), &[])?;
        Ok(sample)
    }
}

/// Puts names to this month's simulated calls, so that the calling order has something to go on.
fn calls_so_far(snapshot: &Snapshot) -> Proposal {
    let records = &snapshot.records;
    let mut tallies = CallTallies::default();
    let mut facts = Vec::new();
    for (service, date, crew) in records.crews.iter() {
        let Some(called) = records.day(service, date).called else {
            continue;
        };
        let mut crew = crew.clone();
        tallies.order(&mut crew.on_call);
        crew.call_first(called);
        tallies.count(&crew);
        facts.push(Fact::Crew(service.clone(), date, Some(crew)));
    }
    snapshot.propose(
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
            .zip(sample_files(simulate::SAMPLE_SEED).unwrap())
        {
            assert!(
                built_in.as_bytes() == generated,
                "{name} is stale: run `callboard simulate sample -o sample_data`"
            );
        }
    }
}
