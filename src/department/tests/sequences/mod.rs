//! Long random sequences of real use by two planners on one file, with the date advancing.
//!
//! Each works from what they last saw, and may be interrupted by the other between deciding and
//! storing.

mod days;
mod invariants;
mod requests;
mod steps;
mod tables;

use std::collections::BTreeSet;

use proptest::prelude::*;
use rand::{Rng, RngExt};
use strum::VariantArray;

use super::*;
use crate::error::Error;
use crate::numerics::seeded;
use crate::testing::seeded_cases;
use steps::{Kind, Step};

const STEPS: usize = 300;
/// A sequence that has by chance stored too few kinds of change goes on, up to so many steps.
const MAX_STEPS: usize = 2 * STEPS;

struct Planner {
    department: Department,
    /// A change that is decided, and not yet stored.
    under_way: Option<(Step, PendingChange)>,
}

struct Office {
    folder: tempfile::TempDir,
    planners: Vec<Planner>,
    on_file: DepartmentState,
    today: Date,
    stored_kinds: BTreeSet<Kind>,
    conflicts: usize,
}

impl Office {
    fn new(rng: &mut impl Rng) -> Self {
        let today = date("2027-01-20");
        let mut first = Department::unsaved().unwrap();
        first.set_trial(Some(today), &[]).unwrap();
        for table in tables::first_tables(today, rng) {
            first.import_text(&table);
        }
        revising::teach(&mut first);
        let mut office = Self {
            folder: tempfile::tempdir().unwrap(),
            planners: Vec::new(),
            on_file: first.state.clone(),
            today,
            stored_kinds: BTreeSet::new(),
            conflicts: 0,
        };
        first.save_as(&office.folder.path().join("shared")).unwrap();
        for user in ["ann", "bo"] {
            let department = Department {
                user: user.to_owned(),
                ..office.opened()
            };
            office.planners.push(Planner {
                department,
                under_way: None,
            });
        }
        office
    }

    fn opened(&self) -> Department {
        let mut department = Department::open(self.folder.path().join("shared")).unwrap();
        department.set_trial(Some(self.today), &[]).unwrap();
        department
    }

    fn read_again(&mut self) -> DepartmentState {
        let now = self
            .on_file
            .updated(&self.opened().state.records, self.today)
            .unwrap()
            .unwrap();
        std::mem::replace(&mut self.on_file, now)
    }

    fn next_day(&mut self) {
        self.today = self.today.succ_opt().unwrap();
        for planner in &mut self.planners {
            planner.department.fixed_today = Some(self.today);
        }
        let before = self.read_again();
        invariants::past_rosters_stay(&before, &self.on_file, |_| false);
    }

    fn decide(&mut self, index: usize, rng: &mut impl Rng) {
        let planner = &mut self.planners[index];
        let step = Step::any(planner.department.state(), self.folder.path(), rng);
        match step.prepare(&mut planner.department) {
            Ok(pending) => planner.under_way = Some((step, pending)),
            Err(error) => self.note(error),
        }
    }

    fn store(&mut self, index: usize) {
        let Some((step, pending)) = self.planners[index].under_way.take() else {
            return;
        };
        let stored = self.planners[index].department.commit(pending);
        let before = self.read_again();
        let after = &self.on_file;
        match stored {
            Ok(outcome) if outcome.log_id.is_some() => {
                assert_eq!(
                    after.records,
                    self.planners[index].department.state().records
                );
                invariants::all_hold(&before, after, &step);
                self.undo_then_redo_changes_nothing();
                self.stored_kinds.insert(step.kind);
            }
            unstored => {
                assert_eq!(
                    after.records, before.records,
                    "{:?} failed, and changed the file",
                    step.kind
                );
                if let Err(error) = unstored {
                    self.note(error);
                }
            }
        }
    }

    fn has_stored_most_kinds(&self) -> bool {
        self.stored_kinds.len() + 3 >= Kind::VARIANTS.len()
    }

    fn note(&mut self, error: Failure) {
        match Error::from(error) {
            Error::Conflict(_) => self.conflicts += 1,
            Error::Invalid(_) | Error::Import(_) => {}
            other => panic!("{other}"),
        }
    }

    /// On a copy, so that the planners' own redos are still there to make.
    fn undo_then_redo_changes_nothing(&self) {
        let copy = self.folder.path().join("copy");
        std::fs::copy(self.folder.path().join("shared"), &copy).unwrap();
        let mut department = Department::open(copy).unwrap();
        department.set_trial(Some(self.today), &[]).unwrap();
        let before = facts(&department);
        if department
            .state()
            .records
            .log
            .target_of(Reversal::Undo)
            .is_some()
        {
            department.reverse(Reversal::Undo).unwrap();
            assert_ne!(facts(&department), before);
            department.reverse(Reversal::Redo).unwrap();
            assert_eq!(facts(&department), before);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded_cases(2) })]

    #[test]
    fn the_record_stays_true_through_weeks_of_use_by_two_planners(seed in any::<u64>()) {
        let rng = &mut seeded(seed, 0);
        let mut office = Office::new(rng);
        for step in 0..MAX_STEPS {
            if step >= STEPS && office.has_stored_most_kinds() {
                break;
            }
            if rng.random_bool(0.1) {
                office.next_day();
            }
            let index = rng.random_range(0..2);
            if office.planners[index].under_way.is_none() {
                office.decide(index, rng);
            }
            if rng.random_bool(0.8) {
                office.store(index);
            }
        }
        prop_assert!(office.has_stored_most_kinds(), "only {:?}", office.stored_kinds);
        prop_assert!(office.conflicts > 0);
    }
}
