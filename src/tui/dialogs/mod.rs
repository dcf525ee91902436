//! Boxes that open over a screen.

mod afresh;
mod cover;
mod export;
mod form;
pub mod frame;
mod help;
mod import_forms;
mod import_question;
mod keep;
mod leave;
mod notice;
mod picker;
mod preview;
mod statement;

pub use afresh::drop_kept_draft;
pub use cover::CoverDialog;
pub use export::{Offer, export_form};
pub use form::{Answers, Chosen, Form, Typed};
pub use help::help;
pub use keep::keep_form;
pub use leave::leave_form;
pub use notice::Notice;
pub use picker::Picker;
pub use preview::{Preview, start_afresh};
pub use statement::StatementView;
