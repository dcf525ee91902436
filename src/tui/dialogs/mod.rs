//! Boxes that open over a screen.

mod files;
mod form;
mod import_forms;
mod notice;
mod picker;
mod preview;

pub use files::{export_to, keep_form};
pub use form::Form;
pub use notice::{Notice, help};
pub use picker::Picker;
pub use preview::Preview;
