//! Small numerical tools that know nothing of hospitals.

pub mod newton;
pub mod normal;
pub mod regression;
pub mod stats;
pub mod vector;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// The generator for one independent piece of work, so that results do not depend on which thread
/// takes it.
pub fn seeded(seed: u64, piece: usize) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(piece as u64);
    rng
}
