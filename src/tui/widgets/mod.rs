//! The few things that every screen is drawn from. All clip to the area given, so no size can make
//! them panic.

mod canvas;
mod charts;
mod field;
mod page;
mod text;

pub use canvas::{Canvas, columns, rows, window};
pub use charts::{Bar, bars, histogram};
pub use field::Field;
pub use page::Page;
pub use text::{fit, spread, table, width};
