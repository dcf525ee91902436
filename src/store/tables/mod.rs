//! Facts to rows of SQL, and back.

mod load;
mod write;

pub use load::load;
pub use write::write;
