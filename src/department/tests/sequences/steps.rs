//! The kinds of step that a planner takes, and the choice of the next one.

use std::path::Path;

use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use strum::VariantArray;

use super::super::*;
use crate::model::calendar::add_days;

pub const STAFFED: &str = "Staffed";
pub const SERVICES: [&str; 3] = [STAFFED, "Shared", "Newer"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, VariantArray)]
pub enum Kind {
    ImportHistory,
    ImportSchedule,
    ImportHeadCounts,
    Hire,
    Setting,
    Rate,
    Publish,
    Revise,
    Override,
    ClearOverride,
    Leave,
    CancelLeave,
    LastDay,
    Swap,
    Away,
    Cover,
    Pin,
    Afresh,
    ImportRoster,
    RestRule,
    Call,
    /// The call of all services together.
    Day,
    Actual,
    Undo,
    Redo,
}

impl Kind {
    fn frequency(self) -> u32 {
        match self {
            Self::Call | Self::Day => 5,
            Self::Undo | Self::Redo | Self::Revise => 4,
            Self::Publish
            | Self::Override
            | Self::Leave
            | Self::Swap
            | Self::Away
            | Self::Pin
            | Self::ImportSchedule => 3,
            _ => 1,
        }
    }
}

/// What is known in advance of a step, from the planner's request alone.
pub struct Step {
    pub kind: Kind,
    /// The service and date that the step names, which for most kinds is all of the past that may
    /// change.
    pub service: &'static str,
    pub date: Date,
    proposal: Option<Result<SeenProposal, String>>,
}

impl Step {
    pub fn any(seen: &DepartmentState, folder: &Path, rng: &mut impl Rng) -> Self {
        let ahead = if rng.random_bool(0.8) {
            -3..=3
        } else {
            -12..=25
        };
        let mut step = Self {
            kind: *Kind::VARIANTS
                .choose_weighted(rng, |kind| kind.frequency())
                .unwrap(),
            service: if rng.random_bool(0.6) {
                STAFFED
            } else {
                SERVICES.choose(rng).unwrap()
            },
            date: add_days(seen.today, rng.random_range(ahead)),
            proposal: None,
        };
        let proposal = match step.kind {
            Kind::Undo | Kind::Redo => return step,
            Kind::ImportHistory
            | Kind::ImportSchedule
            | Kind::ImportHeadCounts
            | Kind::ImportRoster
            | Kind::Hire => {
                let paths = [folder.join(format!("{}.csv", rng.random::<u64>()))];
                std::fs::write(&paths[0], step.table(seen.today, rng)).unwrap();
                seen.review(move |now| {
                    let (proposal, _) = now.imports().import(&paths, &Default::default())?;
                    Ok(proposal)
                })
            }
            Kind::Leave
            | Kind::CancelLeave
            | Kind::LastDay
            | Kind::Swap
            | Kind::Away
            | Kind::Cover
            | Kind::Pin => step.about_people(seen, rng),
            Kind::Day => step.about_the_day(seen, rng),
            _ => step.about_numbers(seen, rng),
        };
        step.proposal = Some(proposal.map_err(|error| error.to_string()));
        step
    }

    pub fn prepare(&self, department: &mut Department) -> Result<PendingChange> {
        match &self.proposal {
            Some(seen) => {
                department.prepare(seen.clone().map_err(|why| Failure::FrontEnd(why.into()))?)
            }
            None if self.kind == Kind::Undo => department.prepare_reversal(Reversal::Undo),
            None => department.prepare_reversal(Reversal::Redo),
        }
    }
}
