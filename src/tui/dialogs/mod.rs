//! Boxes that open over a screen.

mod files;
mod form;
pub mod frame;
mod help;
mod import_forms;
mod notice;
mod picker;
mod preview;

pub use files::{export_to, keep_form};
pub use form::{Answers, Chosen, Form, Typed};
pub use help::help;
pub use notice::Notice;
pub use picker::Picker;
pub use preview::Preview;
