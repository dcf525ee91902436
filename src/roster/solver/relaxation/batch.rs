//! Eight people's side of the relaxation, one in each lane of a vector.

use std::ops::Range;

use wide::f32x8;

use super::iterate::{Blend, Iterate, Movement};
use super::share::Share;
use super::tracks::Tracks;
use super::{COUNT_WEIGHT, PricedInequality, sum_of_lanes};
use crate::roster::day_set::DAYS;
use crate::roster::rules::{Inequalities, Inequality, Sum, Track};
use crate::roster::schedule::Post;
use crate::roster::solver::dice::Dice;
use crate::roster::solver::problem::Problem;

pub const LANES: usize = 8;
/// A place enters this many of its service-day's prices.
const COUNTS_OF_A_PLACE: f32 = 3.0;

#[derive(Clone)]
pub struct Batch {
    /// One for each post that any of them may have, and one for their weekends.
    columns: Vec<Column>,
    rows: Vec<Row>,
    /// For each lane, its inequalities.
    stated: Vec<Vec<Stated>>,
}

#[derive(Clone)]
struct Column {
    /// Off for the weekends, which no service-day counts.
    post: Post,
    track: Track,
    shares: Vec<Share>,
}

/// The inequalities of one shape. A lane that has none keeps a price of 0.
#[derive(Clone)]
struct Row {
    plus: Sum,
    minus: Sum,
    most: f32x8,
    highest_price: f32x8,
    price: Iterate<f32x8>,
    step: f32x8,
}

#[derive(Clone, Copy)]
struct Stated {
    inequality: Inequality,
    row: usize,
}

impl Batch {
    pub fn new(problem: &Problem, people: Range<usize>) -> Self {
        let team = problem.team;
        let of_post = |post| Column::new(problem, people.clone(), post);
        let weekends = Column {
            post: Post::OFF,
            track: Track::Weekend,
            shares: vec![Share::free(); team.weekends.len()],
        };
        let mut batch = Self {
            columns: team.posts().filter_map(of_post).chain([weekends]).collect(),
            rows: Vec::new(),
            stated: Vec::new(),
        };
        for person in people {
            let mut inequalities = Inequalities::of(team.who(person));
            for day in problem.open_days[person].iter() {
                inequalities.at_most(Track::Busy.at(day), 1);
            }
            batch.add_lane(inequalities);
        }
        batch.size_steps();
        batch
    }

    /// Adds those who may or may not have each post on each day.
    pub fn count_candidates(&self, candidates: &mut [[f32x8; DAYS]]) {
        for Column { post, shares, .. } in &self.columns {
            for (count, share) in candidates[post.index()].iter_mut().zip(shares) {
                *count += share.freedom();
            }
        }
    }

    /// Takes one step at the `charges` for each post and day, and adds its reflected shares to
    /// `filled`.
    pub fn step(
        &mut self,
        charges: &[[f32; DAYS]],
        filled: &mut [[f32x8; DAYS]],
        balance: f32,
        blend: Blend,
    ) {
        let mut prices = Tracks::zero();
        for row in &self.rows {
            prices.mark(row.plus, row.price.now);
            if row.minus != Sum::NOTHING {
                prices.mark(row.minus, -row.price.now);
            }
        }
        prices.spread_out();

        let pace = 1.0 / balance;
        let mut used = Tracks::zero();
        for column in &mut self.columns {
            let prices = &prices[column.track];
            let charges = &charges[column.post.index()];
            let filled = &mut filled[column.post.index()];
            let used = &mut used[column.track];
            for (day, share) in (0..DAYS).zip(&mut column.shares) {
                let reflected = share.step(prices[day] + charges[day], pace, blend);
                filled[day] += reflected;
                used[day] += reflected;
            }
        }
        used.total_up();

        for row in &mut self.rows {
            let mut excess = used.sum(row.plus) - row.most;
            if row.minus != Sum::NOTHING {
                excess -= used.sum(row.minus);
            }
            let stepped = row.price.now + row.step * balance * excess;
            let allowed = stepped.fast_max(f32x8::ZERO).fast_min(row.highest_price);
            row.price.advance(allowed, blend);
        }
    }

    pub fn pull_apart(&mut self, strength: f32, dice: &mut Dice) -> f32 {
        let mut undecided = f32x8::ZERO;
        for column in &mut self.columns {
            for share in &mut column.shares {
                let own = share.pull_apart(strength, dice);
                if !column.post.is_off() {
                    undecided += own;
                }
            }
        }
        sum_of_lanes(undecided)
    }

    pub fn restart(&mut self, moved: &mut Movement) {
        let weighed = |distance: f32x8, step: f32x8| sum_of_lanes(distance * distance / step);
        for column in &mut self.columns {
            for share in &mut column.shares {
                moved.of_shares += weighed(share.value.restart(), share.step);
            }
        }
        for row in &mut self.rows {
            moved.of_prices += weighed(row.price.restart(), row.step);
        }
    }

    /// Of a place.
    pub fn share(&self, lane: usize, day: usize, post: Post) -> f32 {
        let mut columns = self.columns.iter().filter(|column| !column.post.is_off());
        let column = columns.find(|column| column.post == post);
        column.map_or(0.0, |column| column.shares[day].value.now.as_array()[lane])
    }

    pub fn inequalities(&self, lane: usize) -> impl Iterator<Item = PricedInequality> {
        self.stated[lane]
            .iter()
            .map(move |&Stated { inequality, row }| {
                let price = f64::from(self.rows[row].price.now.as_array()[lane]);
                PricedInequality {
                    inequality,
                    price: price.clamp(0.0, inequality.price),
                }
            })
    }

    fn add_lane(&mut self, inequalities: Inequalities) {
        let lane = self.stated.len();
        let mut stated = Vec::new();
        for inequality in inequalities.0 {
            let Inequality { plus, minus, .. } = inequality;
            let is_free = |row: &Row| {
                row.plus == plus && row.minus == minus && row.highest_price.as_array()[lane] == 0.0
            };
            let row = self.rows.iter().position(is_free).unwrap_or_else(|| {
                self.rows.push(Row::new(plus, minus));
                self.rows.len() - 1
            });
            self.rows[row].most.as_mut_array()[lane] = inequality.most as f32;
            self.rows[row].highest_price.as_mut_array()[lane] = inequality.price as f32;
            stated.push(Stated { inequality, row });
        }
        self.stated.push(stated);
    }

    /// σ = 1/(the free shares in a row), and τ = 1/(the weights of the rows that hold a share).
    fn size_steps(&mut self) {
        let mut free = Tracks::zero();
        for column in &self.columns {
            for (count, share) in free[column.track].iter_mut().zip(&column.shares) {
                *count += share.freedom();
            }
        }
        free.total_up();
        let mut weights = Tracks::zero();
        for row in &mut self.rows {
            let shares = free.sum(row.plus) + free.sum(row.minus);
            row.step = f32x8::ONE / shares.max(f32x8::ONE);
            let is_stated = row.highest_price.simd_gt(f32x8::ZERO) & f32x8::ONE;
            weights.mark(row.plus, is_stated);
            weights.mark(row.minus, is_stated);
        }
        weights.spread_out();
        for column in &mut self.columns {
            let of_counts = column
                .post
                .seat()
                .map_or(0.0, |_| COUNTS_OF_A_PLACE * COUNT_WEIGHT);
            for (share, &of_rows) in column.shares.iter_mut().zip(&weights[column.track]) {
                share.step = f32x8::ONE / (of_rows + of_counts).max(f32x8::ONE);
            }
        }
    }
}

impl Column {
    /// `None` for off, and where none of `people` may ever have `post`.
    fn new(problem: &Problem, people: Range<usize>, post: Post) -> Option<Self> {
        let track = Track::of(post.role()?);
        let mut shares = vec![Share::default(); problem.team.days];
        let mut is_possible = false;
        for (lane, person) in people.enumerate() {
            for (day, share) in shares.iter_mut().enumerate() {
                let price = problem.day_price(person, day, post);
                if price.is_infinite() {
                    continue;
                }
                is_possible = true;
                if problem.open_days[person].contains(day) {
                    share.allow(lane, price - problem.day_price(person, day, Post::OFF));
                } else {
                    share.fix(lane);
                }
            }
        }
        is_possible.then_some(Self {
            post,
            track,
            shares,
        })
    }
}

impl Row {
    fn new(plus: Sum, minus: Sum) -> Self {
        Self {
            plus,
            minus,
            most: f32x8::ZERO,
            highest_price: f32x8::ZERO,
            price: Iterate::default(),
            step: f32x8::ONE,
        }
    }
}
