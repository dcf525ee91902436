//! What a sheet holds, decided from the evidence of its first rows.
//!
//! 1. [`header_row`] finds the header, and each column under it gets a [`profile`] of its values.
//! 2. A column [`claims`] a field where its header proposes it and its values agree.
//! 3. Each kind of table gets a [`reading`]: the best claims to its fields, with a start and its
//!    own end from [`times`], and any [`grids`].
//! 4. Their [`signs`] give each kind its [`scores`], and the [`verdict`] takes one only where it is
//!    clearly best and whole. Otherwise there are [`questions`], unless [`recall()`] has her
//!    answer.

mod claims;
mod evidence;
mod grids;
mod header_row;
mod labelled;
mod leftovers;
mod profile;
mod questions;
mod reading;
mod recall;
mod scores;
mod signs;
mod times;
mod verdict;
mod wanted;

pub use evidence::{Background, Evidence};
pub use header_row::find as find_header;
pub use recall::{recall, worth_remembering};
pub use verdict::{ColumnGuess, Verdict};
