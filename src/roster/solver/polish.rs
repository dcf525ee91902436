//! Annealing on money.

use super::dice::{Dice, Leeway, geometric};
use super::draft::{Change, Draft};
use crate::error::Result;
use crate::progress::Progress;
use crate::roster::day_set::DaySet;
use crate::roster::schedule::Post;

/// As a share of the problem's scale.
const COLDEST: f64 = 5e-4;
/// The last is at no temperature.
const STAGES: usize = 10;
/// Money below this is no reason to have a place, or to change one.
const NO_GAIN: f64 = 0.01;

/// How much of a roster the annealing may undo.
#[derive(Clone, Copy)]
pub enum Heat {
    /// It mends what a dive has left.
    Mending,
    /// It starts afresh, which helps a small team where every dive takes the same wrong turn.
    Melting,
}

impl Heat {
    /// At first, as a share of the problem's scale.
    fn temperature(self) -> f64 {
        match self {
            Self::Mending => 3e-3,
            Self::Melting => 0.3,
        }
    }
}

pub fn anneal(
    draft: &mut Draft,
    heat: Heat,
    sweeps: usize,
    dice: &mut Dice,
    progress: &Progress,
) -> Result<()> {
    let problem = draft.problem;
    let tries = sweeps * problem.sweep() / STAGES;
    for share in geometric(heat.temperature(), COLDEST, STAGES - 1).chain([0.0]) {
        progress.check()?;
        let leeway = Leeway::at(share * problem.scale);
        for _ in 0..tries {
            try_a_move(draft, &leeway, dice);
        }
    }
    settle(draft);
    Ok(())
}

/// Makes single changes for as long as one saves money, and drops places that save none.
pub fn settle(draft: &mut Draft) {
    let problem = draft.problem;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for person in 0..problem.people() {
            for day in problem.open_days[person].iter() {
                for post in problem.choices(person, day) {
                    let change = [Change { day, post }];
                    let most = if post.is_off() {
                        NO_GAIN / 2.0
                    } else {
                        -NO_GAIN
                    };
                    if post != draft.post(person, day) && draft.cost_of(person, &change) < most {
                        draft.apply(person, &change);
                        has_changed = true;
                    }
                }
            }
        }
    }
}

fn try_a_move(draft: &mut Draft, leeway: &Leeway, dice: &mut Dice) {
    let person = dice.below(draft.problem.people());
    let changes = match dice.below(10) {
        0..5 => return try_a_trade(draft, leeway, dice),
        5..9 => other_days(draft, person, dice),
        _ => another_weekend(draft, person, dice),
    };
    if !changes.is_empty() && leeway.accepts(draft.cost_of(person, &changes), dice) {
        draft.apply(person, &changes);
    }
}

fn try_a_trade(draft: &mut Draft, leeway: &Leeway, dice: &mut Dice) {
    if let Some(trade) = dice.trade(draft)
        && leeway.accepts(draft.cost_of_trade(trade), dice)
    {
        draft.trade(trade);
    }
}

/// Room for two weekends of three days.
type Changes = arrayvec::ArrayVec<Change, 6>;

/// New posts on one day or two.
fn other_days(draft: &Draft, person: usize, dice: &mut Dice) -> Changes {
    let open = draft.problem.open_days[person];
    let busy = draft.schedule(person).busy();
    let days = [dice.day_of(open & busy), dice.day_of(open)];
    let days: DaySet = days.into_iter().flatten().collect();
    new_posts(draft, person, days, dice)
}

/// She gives up one weekend for another, which a limit on weekends allows only in one move.
fn another_weekend(draft: &Draft, person: usize, dice: &mut Dice) -> Changes {
    let weekends = &draft.problem.team.weekends;
    let open = draft.problem.open_days[person];
    let busy = draft.schedule(person).busy();
    let given_up = weekends[dice.below(weekends.len())] & open & busy;
    let taken = weekends[dice.below(weekends.len())] & open;
    if given_up.is_empty() || taken.meets(busy) {
        return Changes::new();
    }
    let mut changes = new_posts(draft, person, taken, dice);
    changes.extend(given_up.iter().map(|day| Change {
        day,
        post: Post::OFF,
    }));
    changes
}

fn new_posts(draft: &Draft, person: usize, days: DaySet, dice: &mut Dice) -> Changes {
    let changes = days.iter().map(|day| Change {
        day,
        post: dice.post(draft.problem, person, day),
    });
    changes
        .filter(|change| change.post != draft.post(person, change.day))
        .collect()
}
