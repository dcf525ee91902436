//! From divisible people to whole ones.
//!
//! Each share that stays between 0 and 1 is pulled towards the nearer of them, ever harder, while
//! the relaxation goes on. Its prices then move everyone else to make room, along chains far
//! longer than a search would find.

use fearless_simd::Simd;

use super::problem::Problem;
use super::relaxation::Relaxation;
use super::sampler::{MoveSampler, geometric};
use super::state::{DaySlot, SearchState};
use crate::progress::{Progress, Result};
use crate::roster::day_set::DAYS;
use crate::roster::person_roster::Slot;

/// What is added to the pull on a share of ½ at the first and the last stage, as shares of the
/// problem's scale.
const WEAKEST: f64 = 7e-4;
const STRONGEST: f64 = 2e-2;
const STAGES: usize = 56;
/// A share below this is none.
const TRACE: f32 = 0.01;

/// With so many `steps` of the relaxation at each stage.
pub fn dive<'a>(
    problem: &'a Problem,
    mut relaxation: Relaxation<impl Simd>,
    steps: usize,
    rng: &mut MoveSampler,
    progress: &Progress,
) -> Result<SearchState<'a>> {
    for strength in geometric(WEAKEST, STRONGEST, STAGES) {
        let undecided = relaxation.pull_apart(strength * problem.scale, rng);
        if undecided < 1.0 {
            break;
        }
        relaxation.run(steps, progress)?;
    }
    Ok(round(problem, &relaxation))
}

struct Claim {
    share: f32,
    person: usize,
    change: DaySlot,
}

/// Gives out the slots, largest share first, where that is feasible and the relaxation has a person
/// left for them.
fn round<'a>(problem: &'a Problem, relaxation: &Relaxation<impl Simd>) -> SearchState<'a> {
    let mut rosters = problem.start();
    let mut claims = Vec::new();
    let mut unclaimed = vec![[0.0; DAYS]; problem.team.slots().len()];
    for (person, roster) in rosters.iter_mut().enumerate() {
        for day in problem.open_days[person].iter() {
            roster.set(day, Slot::OFF);
            for slot in problem.choices(person, day) {
                let share = relaxation.share(person, day, slot);
                unclaimed[slot.index()][day] += share;
                let change = DaySlot { day, slot };
                claims.extend((share > TRACE).then_some(Claim {
                    share,
                    person,
                    change,
                }));
            }
        }
    }
    claims.sort_by(|one, other| other.share.total_cmp(&one.share));

    let mut state = SearchState::new(problem, rosters);
    for Claim { person, change, .. } in claims {
        let left = &mut unclaimed[change.slot.index()][change.day];
        let is_wanted = *left > 0.5 && state.slot(person, change.day).is_off();
        if is_wanted && state.cost_of(person, &[change]).is_finite() {
            state.apply(person, &[change]);
            *left -= 1.0;
        }
    }
    state
}
