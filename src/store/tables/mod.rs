//! Facts to rows of SQL, and back.

mod load;
mod snapshots;
mod write;

pub use load::load;
pub use snapshots::pack_old_rows;
pub use write::write;
