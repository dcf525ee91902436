//! The few things that every screen is drawn from, on top of ratatui's own. All clip to the area
//! given, so no size can make them panic.

mod charts;
mod columns;
mod field;
mod page;
mod surface;
mod tabs;
mod text;
mod viewport;

pub use charts::{Bar, histogram, marks};
pub use columns::{ColumnLayout, right};
pub use field::TextField;
pub use page::Page;
pub use surface::{FrameInfo, Surface};
pub use tabs::{Tab, draw_tabs};
pub use text::{LabelledFigure, cells, fit, shorten, widest, width};
pub use viewport::{Viewport, stacked, window};
